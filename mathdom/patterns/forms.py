"""The classes of patterns. Text and annotations are both read into trees of these.

A row is the list of the arguments of a call, or of the items of a list, or of their patterns.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import NoneType
from typing import Any

from ..values import exact, freeze, same
from .checks import Check
from .heads import Converter, Head, Kind, converter, unchanged, undecided


class Pattern:
    """The base class of patterns, each of which matches one argument or a sequence of them."""

    @property
    def span(self) -> tuple[int, float]:
        """The least and the greatest number of arguments that the pattern matches."""
        return 1, 1

    @property
    def single(self) -> bool:
        """Whether the pattern is for one argument, and not for a sequence, even of length 1."""
        return True

    @property
    def name(self) -> str:
        """The name that the whole pattern is bound to, if any."""
        return ""

    @property
    def children(self) -> tuple["Pattern", ...]:
        """The patterns directly inside."""
        return ()

    def converter(self, kind: type) -> Converter | None:
        """Return the function that converts a value of this type for the rule's body.

        The result is None if no such value matches, and `undecided` if that depends on the value.
        """
        return undecided

    def convert(self, value: Any) -> Any:
        """Convert a value that has matched to the form in which the rule's body receives it."""
        return (self.converter(type(value)) or freeze)(value)


@dataclass(frozen=True, eq=False)
class Blank(Pattern):
    """The pattern `_`, which matches any value, or `_head`, which matches one type or head."""

    kind: Kind = object
    frozen: bool = True
    """Whether lists inside a tuple are converted to tuples. `UncheckedList` turns this off."""
    number: int = 0
    """A suffix for the printed head, if another rule of the operation would print the same."""

    def converter(self, kind: type) -> Converter | None:
        found = converter(self.kind, kind)
        return unchanged if found and kind is tuple and not self.frozen else found

    def convert(self, value: Any) -> Any:
        if not isinstance(self.kind, Head):
            return super().convert(value)
        if self.kind.name in ("Integer", "Rational") and not self.kind.test:
            return exact(value)
        return freeze(value)


@dataclass(frozen=True, eq=False)
class Exactly(Pattern):
    """A literal: a pattern that matches only one value."""

    value: Any

    def converter(self, kind: type) -> Converter | None:
        own = type(self.value)
        if own is NoneType:
            return unchanged if kind is NoneType else None
        apart = own is not kind and {own, kind} <= {int, str, tuple, bool, NoneType}
        return None if apart else undecided

    def convert(self, value: Any) -> Any:
        return self.value if isinstance(self.value, int) else freeze(value)


@dataclass(frozen=True, eq=False)
class _Several(Pattern):
    items: tuple[Pattern, ...]

    @property
    def children(self) -> tuple[Pattern, ...]:
        return self.items


@dataclass(frozen=True, eq=False)
class Compound(_Several):
    """The pattern `{p, q}` for a list, or `f[p, q]` for an applied SymPy function."""

    head: str | Head = "List"

    @property
    def kind(self) -> Head:
        """The head that a value must have."""
        return Head(self.head) if isinstance(self.head, str) else self.head

    def converter(self, kind: type) -> Converter | None:
        return undecided if converter(self.kind, kind) else None

    def convert(self, value: Any) -> Any:
        each = spread(self.items, len(value)) if type(value) in (tuple, list) else None
        if each is None or may_skip(self.items, len(value)):
            return freeze(value)
        return tuple(pattern.convert(item) for pattern, item in zip(each, value, strict=True))


@dataclass(frozen=True, eq=False)
class Either(_Several):
    """The pattern `p | q`, which matches whatever one of its alternatives matches."""

    @cached_property
    def span(self) -> tuple[int, float]:
        return min(p.span[0] for p in self.items), max(p.span[1] for p in self.items)

    @cached_property
    def single(self) -> bool:
        return all(p.single for p in self.items)

    def converter(self, kind: type) -> Converter | None:
        return next(filter(None, (p.converter(kind) for p in self.items)), None)

    def convert(self, value: Any) -> Any:
        possible = [p for p in self.items if p.converter(type(value))]
        if len(possible) == 1:
            return possible[0].convert(value)
        certain = (p for p in possible if p.converter(type(value)) is not undecided)
        return next(certain, Blank()).convert(value)


@dataclass(frozen=True, eq=False)
class PatternSequence(_Several):
    """`PatternSequence[p, q]`: several patterns in a row, taken as one."""

    @cached_property
    def span(self) -> tuple[int, float]:
        return total_span(self.items)

    @property
    def single(self) -> bool:
        return False

    def convert(self, value: Any) -> Any:
        return Either(self.items).convert(value)


@dataclass(frozen=True, eq=False)
class Except(_Several):
    """The pattern `Except[p, q]`, which matches a value that matches q but not p."""

    def converter(self, kind: type) -> Converter | None:
        return undecided if self.items[1].converter(kind) else None

    def convert(self, value: Any) -> Any:
        return self.items[1].convert(value)


@dataclass(frozen=True, eq=False)
class Wrapper(Pattern):
    """The base class of the patterns that wrap one other pattern."""

    inner: Pattern

    @property
    def span(self) -> tuple[int, float]:
        return self.inner.span

    @property
    def single(self) -> bool:
        return self.inner.single

    @property
    def name(self) -> str:
        return self.inner.name

    @property
    def children(self) -> tuple[Pattern, ...]:
        return (self.inner,)

    def converter(self, kind: type) -> Converter | None:
        return self.inner.converter(kind)

    def convert(self, value: Any) -> Any:
        return self.inner.convert(value)


@dataclass(frozen=True, eq=False)
class Named(Wrapper):
    """`name:p`, of which `name_` is the short form."""

    label: str

    @property
    def name(self) -> str:
        return self.label


@dataclass(frozen=True, eq=False)
class Guarded(Wrapper):
    """A pattern with a check, so that the type of a value never settles the match alone."""

    check: Check

    def converter(self, kind: type) -> Converter | None:
        return undecided if self.inner.converter(kind) else None


@dataclass(frozen=True, eq=False)
class Tested(Guarded):
    """The pattern `p?test`, for a p of one argument. The function `tested` handles sequences."""


@dataclass(frozen=True, eq=False)
class Repeated(Wrapper):
    """`Repeated[p, {least, most}]`, of which `p..`, `p...`, `__` and `___` are short forms."""

    least: int
    most: float = math.inf

    @cached_property
    def span(self) -> tuple[int, float]:
        least, most = self.inner.span
        return self.least * least, self.most * most if self.most and most else 0

    @property
    def single(self) -> bool:
        return False

    @property
    def plain(self) -> bool:
        """Whether this is `p..` or `p...`, for a p of one argument."""
        return self.least < 2 and self.most == math.inf and self.inner.single


@dataclass(frozen=True, eq=False)
class Conditioned(Guarded):
    """The pattern `p /; condition`, whose condition may use the names in p."""


@dataclass(frozen=True, eq=False)
class Preferred(Wrapper):
    """`Longest[p]` or `Shortest[p]`. The one with the higher priority chooses its length first."""

    longest: bool
    priority: float = math.inf

    @cached_property
    def throughout(self) -> Pattern:
        """The inner pattern, with the same preference on every sequence inside it."""

        def mark(p: Pattern) -> Pattern:
            if isinstance(p, Preferred) or (p.single and not p.children):
                return p
            return Preferred(p, self.longest)

        return self.inner if isinstance(self.inner, Preferred) else with_children(self.inner, mark)


@dataclass(frozen=True, eq=False)
class Defaulted(Wrapper):
    """The optional pattern `p:default`, whose name gets the default if the argument is missing."""

    default: Any
    written: bool = False
    """Whether the default was written in the pattern's text, and not in a Python signature."""

    @property
    def span(self) -> tuple[int, float]:
        return 0, self.inner.span[1]

    @property
    def single(self) -> bool:
        return False


def tested(pattern: Pattern, check: Check) -> Pattern:
    """Build `pattern?check`. A sequence is tested item by item."""
    if isinstance(pattern, Named) or not pattern.single:
        return with_children(pattern, lambda child: tested(child, check))
    return Tested(pattern, check)


def with_children(pattern: Pattern, change: Callable[[Pattern], Pattern]) -> Pattern:
    """Return a copy of a pattern with `change` applied to each of its children."""
    if isinstance(pattern, Wrapper):
        return replace(pattern, inner=change(pattern.inner))
    if isinstance(pattern, _Several):
        return replace(pattern, items=tuple(map(change, pattern.items)))
    return pattern


def walk(patterns: Sequence[Pattern]) -> Iterator[Pattern]:
    """Yield these patterns and all their subpatterns, in the order in which they are written."""
    for pattern in patterns:
        yield pattern
        yield from walk(pattern.children)


def binds(pattern: Pattern) -> bool:
    """Tell whether the pattern binds any name."""
    return any(isinstance(part, Named) for part in walk([pattern]))


def is_any(pattern: Pattern) -> bool:
    """Tell whether this is the plain `_`."""
    return isinstance(pattern, Blank) and pattern.kind is object


def is_instance(p: Pattern, value: Any) -> bool:
    """Tell whether a value is this literal, or has this blank's head."""
    if isinstance(p, Exactly):
        return same(value, p.value)
    if not isinstance(p, Blank) or (convert := p.converter(type(value))) is None:
        return False
    return convert is not undecided or (isinstance(p.kind, Head) and p.kind.heads(value))


def bare(pattern: Pattern) -> Pattern:
    """Return the pattern without the names around it."""
    return bare(pattern.inner) if isinstance(pattern, Named) else pattern


def names_in(patterns: Sequence[Pattern]) -> dict[str, Named]:
    """Map each name in the patterns, in written order, to the pattern of its first use."""
    found: dict[str, Named] = {}
    for pattern in walk(patterns):
        if isinstance(pattern, Named):
            found.setdefault(pattern.label, pattern)
    return found


def checks_in(patterns: Sequence[Pattern]) -> list[Check]:
    """Return the tests and conditions inside the patterns."""
    return [p.check for p in walk(patterns) if isinstance(p, Guarded)]


def total_span(patterns: Sequence[Pattern]) -> tuple[int, float]:
    """Return the least and the greatest number of arguments that a row of patterns matches."""
    return sum(p.span[0] for p in patterns), sum(p.span[1] for p in patterns)


def spread(patterns: Sequence[Pattern], count: int) -> tuple[Pattern, ...] | None:
    """Assign a pattern to each of `count` arguments, or return None if the count does not decide.

    Optional patterns at the end are filled from the left. If `may_skip` is true and this assignment
    does not match, another one still may.
    """
    least, most = total_span(patterns)
    if not least <= count <= most:
        return None
    loose = [index for index, p in enumerate(patterns) if not p.single]
    if all(
        isinstance(p, Defaulted) and p.inner.single for p in patterns[len(patterns) - len(loose) :]
    ):
        return tuple(patterns[:count])
    if len(loose) == 1 and isinstance(run := bare(patterns[at := loose[0]]), Repeated):
        middle = [patterns[at]] * (count - len(patterns) + 1)
        return (*patterns[:at], *middle, *patterns[at + 1 :]) if run.inner.single else None
    return None


def may_skip(patterns: Sequence[Pattern], count: int) -> bool:
    """Tell whether `count` arguments can fill the optional patterns in more ways than one."""
    least, most = total_span(patterns)
    return least < count < most and any(isinstance(p, Defaulted) for p in patterns)
