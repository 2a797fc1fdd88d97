"""Handling a call that no rule matches: raising an error that says why, or returning the call."""

import difflib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from .errors import NoRuleError
from .rules import Rule
from .values import List, freeze
from .writing.inputform import brief, call_form

_LISTED = 10
_inert: ContextVar[bool] = ContextVar("inert", default=False)


@dataclass(frozen=True, repr=False)
class Unevaluated:
    """A call that no rule matched, as it is returned inside `with unevaluated():`.

    It prints as the call. Using it as a truth value raises `NoRuleError`, so that an `if` or a
    `while` cannot mistake it for True.

    Attributes:
        head: The name of the domain or function that was called.
        arguments: What was between the brackets, including the operation string.
        reason: The message of the `NoRuleError` that the call would have raised.

    >>> from mathdom import Domain, unevaluated
    >>> with unevaluated():
    ...     call = Domain("F")["+", 1, 2]
    ...
    >>> call
    F["+", 1, 2]
    >>> call.head, call.arguments
    ('F', ('+', 1, 2))
    """

    head: str
    arguments: List
    reason: str = field(compare=False)
    _is_unevaluated_ = True  # As the result of a condition, it is neither True nor False.

    def __repr__(self) -> str:
        return call_form(self.head, self.arguments)

    def __bool__(self) -> bool:
        # If this counted as true, the paper's While loops would never end.
        raise NoRuleError(self.reason)


@contextmanager
def inert() -> Iterator[None]:
    """Open a `with` block in which `unmatched` returns an `Unevaluated` instead of raising."""
    token = _inert.set(True)
    try:
        yield
    finally:
        _inert.reset(token)


def unmatched(head: str, arguments: Sequence[Any], cause: str) -> Unevaluated:
    """Raise `NoRuleError` for a call that matches no rule, or return it unevaluated in `inert`."""
    reason = f"{call_form(head, arguments, 50)}: {cause}"
    if _inert.get():
        return Unevaluated(head, freeze(tuple(arguments)), reason)
    raise NoRuleError(reason)


def diagnose(name: str, table: Mapping[str, Iterable[Rule]], call: List) -> str:
    """Return a message that says why no rule of a domain matches a call, with the choices."""
    if not table:
        return (
            f"{name} is not built yet: it has no rules. "
            f"Pass it to a constructor, or add rules with @{name}.rule(...)."
        )
    if not call or not isinstance(call[0], str):
        return f'the first argument must be an operation string, as in {name}["{min(table)}", ...].'
    operation, arguments = call[0], call[1:]
    if operation not in table:
        by_lower = {known.lower(): known for known in table}
        nearest = difflib.get_close_matches(operation.lower(), by_lower, n=1)
        hint = f" Did you mean {brief(by_lower[nearest[0]])}?" if nearest else ""
        known = ", ".join(map(brief, table))
        return f"{name} has no operation {brief(operation)}.{hint} Its operations: {known}."
    rules = table[operation]
    if any(rule.left.takes(len(arguments)) for rule in rules):
        kinds = ", ".join(type(argument).__name__ for argument in arguments)
        cause = f"no rule matches these arguments (of type {kinds})"
    else:
        cause = f"no rule takes {len(arguments)} argument{'s' * (len(arguments) != 1)}"
    return f"{cause}. The rules are: {listed(name, rules)}."


def listed(name: str, rules: Iterable[Rule]) -> str:
    """Join the left sides of rules for an error message, showing at most ten literal rules."""
    rules = list(rules)
    literal = [rule for rule in rules if rule.left.literals]
    shown = [rule.show(name) for rule in literal[:_LISTED]]
    shown += [f"{len(literal) - _LISTED:,} more literal ones"] * (len(literal) > _LISTED)
    return "; ".join([*shown, *(rule.show(name) for rule in rules if not rule.left.literals)])
