"""Fitting a Python function to a left side that is given as text."""

import inspect
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from types import FunctionType
from typing import Any

from ..errors import ArgumentError, ReadError
from ..writing.inputform import brief, input_form
from .annotations import annotated, globals_of, parameters_of
from .checks import Check, Test
from .conditions import BUILTINS, read_condition
from .forms import Blank, Defaulted, Pattern, with_children
from .heads import CLASSES, name_of
from .left import Body, LeftSide
from .notation import FROM_THE_BODY, read_notation
from .ordering import row_within
from .predicates import PREDICATES
from .syntax import Applied, Syntax, Word


@dataclass(frozen=True)
class ByName:
    """A wrapper that passes the values of a left side's names to a body as keywords."""

    body: Body
    names: tuple[str, ...]

    def __call__(self, *values: Any) -> Any:
        return self.body(**dict(zip(self.names, values, strict=True)))


@contextmanager
def _about(text: str) -> Iterator[None]:
    try:
        yield
    except (ArgumentError, ReadError) as error:
        raise type(error)(f"{text if len(text) < 80 else text[:77] + '...'}: {error}") from None


@dataclass(frozen=True)
class Context:
    """The scope in which a left side is read: the domain's name and rules, and the tests."""

    head: str
    present: Sequence[tuple[str, LeftSide]]
    """The rules that the domain has, by operation."""
    tests: Mapping[str, Test]
    body: Body | None
    only_syntax: bool = False
    """Whether to check only the syntax, as the body and its module's tests are not yet known."""

    def test(self, name: str) -> Check:
        """Look up the function for a name after `?` or `/;`."""
        own = globals_of(self.body).get(name) if self.body else None
        used = (c.function for _, left in self.present for c in left.checks if c.name == name)
        found = self.tests.get(name) or PREDICATES.get(name)
        found = found or (own if type(own) is FunctionType else next(used, None))
        if not (callable(found) or self.only_syntax):
            raise ReadError(
                f"there is no test {name}: pass it as tests={{{input_form(name)}: ...}}, "
                f"or name one of {', '.join(PREDICATES)}"
            )
        return Check(found or (lambda *_: True), name)

    def supplied(self, name: str) -> Check | None:
        """Look up a user's function that a condition calls by name, or return None.

        The text chooses the arguments of such a call, so a function of the module is not enough: it
        must be given in `tests`, now or for another condition of the same operation.
        """
        if (found := self.tests.get(name)) is None:
            if name in BUILTINS:
                return None
            called = (c for _, left in self.present for c in left.called if c.name == name)
            return next(called, None)
        if not callable(found):
            raise ArgumentError(f"the test {name} is no function, but {brief(found)}")
        return Check(found, name)


def read_left(text: str, when: Test | None, context: Context) -> tuple[str, LeftSide]:
    """Read the text of a left side, and return its operation string and its `LeftSide`."""
    with _about(text):
        if when is not None and not callable(when):
            raise ArgumentError(f"when= takes a function, not {brief(when)}")
        if when is not None:  # The text may end with the printed name of `when`, which is dropped.
            text = re.sub(rf"/;\s*{Check.of(when).name}\d*\s*$", "", text)
        operation, left = _already_there(text, context) or _parsed(text, context)
        if when is None:
            return operation, left
        if left.condition is not None:
            raise ArgumentError("it has a condition already, and when= is another")
        return operation, replace(left, condition=Check.of(when, _asked(when, left)))


def _already_there(text: str, context: Context) -> tuple[str, LeftSide] | None:
    """Find an existing rule that prints as this text. It may hold objects that text cannot name."""
    for operation, left in context.present:
        written = left.show(context.head, input_form(operation)) == text.strip()
        if written and all(_stands_for(check, left, context) for check in left.checks):
            return operation, left
    return None


def _stands_for(check: Check, left: LeftSide, context: Context) -> bool:
    if not check.name.isidentifier():
        return True
    found = context.supplied(check.name) if check in left.called else context.test(check.name)
    return found is not None and found.function is check.function


def _parsed(text: str, context: Context) -> tuple[str, LeftSide]:
    operation, patterns, conditions = read_notation(text, context.head, context)
    left = LeftSide(patterns, by_name=True)
    if not conditions:
        return operation, left
    tree = conditions[0] if len(conditions) == 1 else Applied("And", conditions, infix=True)
    if (name := _function_name(tree, left, context)) is None:
        return operation, replace(left, condition=read_condition(tree, patterns, context))
    condition = context.test(name)
    # A condition of an annotated rule takes the arguments by position.
    with suppress(ArgumentError):
        condition = replace(condition, takes=_asked(condition.function, left))
    return operation, replace(left, condition=condition)


def _function_name(condition: Syntax, left: LeftSide, context: Context) -> str | None:
    """Return the name if a condition is just the name of a function, as `when=` is printed."""
    if not isinstance(condition, Word) or condition.text in ("True", "False"):
        return None
    return (
        condition.text
        if condition.text in context.tests or condition.text not in left.names
        else None
    )


def fitted(text: str, left: LeftSide, body: Body) -> tuple[LeftSide, Body]:
    """Fit a left side to its body, and return both.

    The left side gets the body's defaults. The body is wrapped if its parameters are in another
    order than the names in the pattern.
    """
    with _about(text):
        parameters = parameters_of(body)
        if left_out := left.names.keys() - set(_asked(body, left, "the body")):
            raise ArgumentError(f"the body has no parameter {min(left_out)}")
        for parameter in parameters:
            _refuse_contradiction(left, body, parameter)
        defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        patterns = tuple(_with_defaults(p, defaults) for p in left.patterns)
    left, names = replace(left, patterns=patterns, by_name=True), tuple(left.names)
    in_order = tuple(p.name for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD)
    if in_order[: len(names)] == names:
        return left, body
    if any(p.kind is p.POSITIONAL_ONLY for p in parameters):
        raise ArgumentError(f"{text}: bindings arrive by name, so the body can have no /")
    return left, ByName(body, names)


def _asked(function: Test, left: LeftSide, what: str = "the condition") -> tuple[str, ...]:
    """Return the pattern names that a function takes, and refuse any other required parameter."""
    parameters = parameters_of(function)
    for p in parameters:
        if p.kind is p.VAR_POSITIONAL:
            raise ArgumentError(f"{what} takes *{p.name}, but a sequence arrives as one tuple")
        if p.name not in left.names and p.default is p.empty and p.kind is not p.VAR_KEYWORD:
            bound = ", ".join(left.names) or "nothing"
            raise ArgumentError(f"{what} takes {p.name}, but the pattern binds {bound}")
    if any(p.kind is p.VAR_KEYWORD for p in parameters):
        return tuple(left.names)
    return tuple(p.name for p in parameters if p.name in left.names)


def _refuse_contradiction(left: LeftSide, body: Body, parameter: inspect.Parameter) -> None:
    """Raise `ArgumentError` if a parameter's annotation contradicts its pattern in the text."""
    named = left.names.get(parameter.name)
    if named and isinstance(named.inner, Blank) and name_of(named.inner.kind) in CLASSES:
        try:
            hint: Sequence[Pattern] = (annotated(body, parameter),)
        except ArgumentError:
            return
        if not (row_within((named,), tuple(hint)) or row_within(tuple(hint), (named,))):
            raise ArgumentError(f"the annotation of {parameter.name} contradicts its pattern")


def _with_defaults(p: Pattern, defaults: Mapping[str, Any]) -> Pattern:
    if isinstance(p, Defaulted) and p.default is FROM_THE_BODY:
        if p.name and p.name not in defaults:
            raise ArgumentError(f"{p.name} needs a default: in the body, or as in {p.name}_:0")
        p = replace(p, default=defaults.get(p.name))
    return with_children(p, lambda child: _with_defaults(child, defaults))
