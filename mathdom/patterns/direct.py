"""Compiling patterns that need no backtracking into closures. Most patterns are of this kind."""

from abc import ABCMeta
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..values import List, freeze, is_lasting, same
from .checks import Check, Interpreted, Steps
from .forms import (
    Blank,
    Compound,
    Conditioned,
    Either,
    Exactly,
    Named,
    Pattern,
    Repeated,
    Tested,
    binds,
    checks_in,
    is_any,
    is_instance,
    names_in,
)
from .heads import Head, unchanged, undecided

Binder = Callable[[Sequence[Any]], List | None]
"""A function from a call's arguments to the body's values, or to None if they do not match."""

Part = Callable[[Any, Any], Any]
"""A compiled pattern: a function of a value and of the list of the values bound so far.

It appends the values of any new names to the list, and returns the converted value, or `FAILS`.
"""

FAILS = object()


class _Counted(list[Any], Steps):
    """The list of bound values, combined with a step counter for conditions read from text."""


class _Backtracks(Exception):
    """The compiler raises this when a pattern may match in more than one way."""


def direct_binder(
    patterns: Sequence[Pattern], condition: Check | None, by_name: bool
) -> Binder | None:
    """Compile a left side, or return None if matching it may have to backtrack."""
    compiler = _Compiler(names_in(patterns))
    checks = [*checks_in(patterns), *filter(None, [condition])]
    new = _Counted if any(isinstance(check.function, Interpreted) for check in checks) else list
    try:
        if by_name and condition is None and all(pattern.single for pattern in patterns):
            return _names_only([compiler.part(pattern) for pattern in patterns], new)
        row = compiler.row(patterns)
    except _Backtracks:
        return None
    if condition is not None:
        row = compiler.conditioned(row, condition)

    def bind(arguments: Sequence[Any]) -> List | None:
        found: list[Any] = new()
        if (converted := row(arguments, found)) is FAILS:
            return None
        return tuple(found) if by_name else tuple(converted)

    return bind


def _names_only(parts: Sequence[Part], new: Callable[[], list[Any]]) -> Binder:
    """Build the binder for the commonest left side, whose body needs only the bound values."""
    count, numbered = len(parts), list(enumerate(parts))

    def bind(arguments: Sequence[Any]) -> List | None:
        if len(arguments) != count:
            return None
        found = new()
        for index, part in numbered:
            if part(arguments[index], found) is FAILS:
                return None
        return tuple(found)

    return bind


class _Compiler:
    """A compiler of patterns into `Part` closures.

    Without backtracking, names are bound in a fixed order. So the index of each name in the list of
    bound values is known at compile time.
    """

    def __init__(self, names: dict[str, Named]) -> None:
        self._names = names
        self._places: dict[str, int] = {}

    def row(self, patterns: Sequence[Pattern]) -> Part:
        """Compile the patterns of a list, of which at most one may be a sequence."""
        labels = {p.label for p in patterns if isinstance(p, Named) and is_any(p.inner)}
        if len(labels - self._places.keys()) == len(patterns):
            for label in names_in(patterns):
                self._places[label] = len(self._places)
            return _new_names(len(patterns))
        parts = [self.part(pattern) for pattern in patterns]
        match [index for index, pattern in enumerate(patterns) if not pattern.single]:
            case []:
                return _each(parts)
            case [at]:
                return _around(parts, at)
        raise _Backtracks

    def conditioned(self, inner: Part, check: Check) -> Part:
        """Add a condition to a part that has been compiled."""
        asked = [
            (self._places[name], check.in_sequences and self._names[name].single)
            for name in check.takes or ()
        ]

        def conditioned(value: Any, found: Any) -> Any:
            if (value := inner(value, found)) is FAILS:
                return FAILS
            if check.takes is None:
                return value if check.decide(value, found) else FAILS
            given = [(found[place],) if wrapped else found[place] for place, wrapped in asked]
            return value if check.decide(given, found) else FAILS

        return conditioned

    def part(self, pattern: Pattern) -> Part:
        """Compile one pattern. The part for a sequence receives its whole slice of the row."""
        match pattern:
            case Blank() | Exactly():
                return _leaf(pattern)
            case Named(inner, name) if name not in self._places:
                self._places[name] = len(self._places)
                return _named(self.part(inner))
            case Named(inner, name) if pattern.single == self._names[name].single:
                if name not in names_in(self._names[name].children):
                    return _named_again(self.part(inner), self._places[name])
            case Tested(inner, check):
                return _tested(self.part(inner), check)
            case Conditioned(inner, check):
                return self.conditioned(self.part(inner), check)
            case Compound(items, "List"):
                return _listed(self.row(items))
            case Either(items) if pattern.single and not binds(pattern):
                return _first([self.part(item) for item in items])
            case Repeated(inner, least, most) if inner.single and not binds(inner):
                return _run(None if is_any(inner) else self.part(inner), least, most)
        raise _Backtracks


def _new_names(count: int) -> Part:
    def new_names(row: Any, found: Any) -> Any:
        if len(row) != count:
            return FAILS
        found += (row := freeze(tuple(row)))
        return row

    return new_names


def _each(parts: Sequence[Part]) -> Part:
    count = len(parts)

    def each(row: Any, found: Any) -> Any:
        if len(row) != count:
            return FAILS
        converted: list[Any] = []
        for part in parts:
            if (value := part(row[len(converted)], found)) is FAILS:
                return FAILS
            converted.append(value)
        return tuple(converted)

    return each


def _around(parts: Sequence[Part], at: int) -> Part:
    each, after = _each(parts), len(parts) - at - 1

    def around(row: Any, found: Any) -> Any:
        if (end := len(row) - after) < at:
            return FAILS
        if (values := each((*row[:at], row[at:end], *row[end:]), found)) is FAILS:
            return FAILS
        return (*values[:at], *values[at], *values[at + 1 :])

    return around


def _run(part: Part | None, least: int, most: float) -> Part:
    def run(items: Any, found: Any) -> Any:
        if not least <= len(items) <= most:
            return FAILS
        if part is None:
            return freeze(tuple(items))
        converted = []
        for item in items:
            if (value := part(item, found)) is FAILS:
                return FAILS
            converted.append(value)
        return tuple(converted)

    return run


def _leaf(pattern: Pattern) -> Part:
    known: dict[int, Any] = {}  # Converters by `id`, for classes that outlive the pattern.
    wanted = getattr(pattern, "kind", None)
    fits = wanted.heads if isinstance(wanted, Head) else partial(is_instance, pattern)

    def leaf(value: Any, found: Any) -> Any:
        convert: Any = known.get(id(kind := type(value)))
        if convert is None:
            convert = pattern.converter(kind) or FAILS
            # A failure is not final for an abstract class, which may register the type later.
            final = convert is not FAILS or not isinstance(wanted, ABCMeta)
            if final and (kind is wanted or is_lasting(kind)):
                known[id(kind)] = convert
        if convert is unchanged:
            return value
        if convert is undecided:
            return pattern.convert(value) if fits(value) else FAILS
        return FAILS if convert is FAILS else convert(value)

    if isinstance(pattern, Exactly) and type(own := pattern.value) in (int, str):
        return lambda v, found: (
            (own if v == own else FAILS) if type(v) is type(own) else leaf(v, found)
        )
    return leaf


def _named(inner: Part) -> Part:
    def named(value: Any, found: Any) -> Any:
        place = len(found)
        found.append(None)  # The names inside come after this one.
        found[place] = value = inner(value, found)
        return value

    return named


def _named_again(inner: Part, place: int) -> Part:
    def named_again(value: Any, found: Any) -> Any:
        if (value := inner(value, found)) is FAILS:
            return FAILS
        return value if found[place] is value or same(found[place], value) else FAILS

    return named_again


def _tested(inner: Part, check: Check) -> Part:
    def tested(value: Any, found: Any) -> Any:
        value = inner(value, found)
        return value if value is not FAILS and check.decide((value,), found) else FAILS

    return tested


def _listed(row: Part) -> Part:
    def listed(value: Any, found: Any) -> Any:
        if type(value) is tuple or type(value) is list:
            return row(value, found)
        if not isinstance(value, tuple | list) or row(tuple(value), found) is FAILS:
            return FAILS
        return value  # An instance of a subclass is not converted.

    return listed


def _first(options: Sequence[Part]) -> Part:
    def first(value: Any, found: Any) -> Any:
        return next((v for option in options if (v := option(value, found)) is not FAILS), FAILS)

    return first
