"""Helpers for overriding Mathics3's built-in functions with Python code."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from mathics.core.definitions import Definition, Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.symbols import Symbol

Element = Any
"""A Mathics3 expression or atom."""

Rewriting = Callable[[Element, Evaluation], Element | None]
"""A function that rewrites a call, or returns None so that the next rule is tried."""


@dataclass(frozen=True)
class PythonRule:
    """A Mathics3 rule without a pattern: its function is given every call."""

    answer: Rewriting

    def apply(self, call: Element, evaluation: Evaluation, fully: bool = True) -> Element | None:
        return self.answer(call, evaluation)


def override(
    definitions: Definitions, name: str, answer: Rewriting, position: str = "downvalues"
) -> None:
    """Put a rule before the rules of a built-in symbol, which is created if need be.

    A rule in Wolfram Language would make the symbol a user's function, and so stop `Return`.
    """
    definition = definitions.builtin.setdefault(f"System`{name}", Definition(f"System`{name}"))
    definition.get_values_list(position).insert(0, PythonRule(answer))
    definitions.clear_cache(name)


def built(head: str, *parts: Element) -> Element:
    """The expression `head[parts]`, for a built-in head."""
    return Expression(Symbol(f"System`{head}"), *parts)


def system_head(element: Element) -> str:
    """The head of a compound expression without its context, or "" unless it is built in."""
    name: str = element.get_head_name() if isinstance(element, Expression) else ""
    return name.removeprefix("System`") if name.startswith("System`") else ""
