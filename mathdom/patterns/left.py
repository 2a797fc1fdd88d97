"""The left side of a rule: the patterns of its arguments, and its condition."""

import itertools
from abc import get_cache_token
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Any

from ..errors import LimitError
from ..values import List, freeze, is_lasting
from .checks import Check, Interpreted
from .classes import accounts_for, classes_in, numbered
from .direct import Binder, direct_binder
from .forms import (
    Defaulted,
    Exactly,
    Guarded,
    Named,
    Pattern,
    bare,
    checks_in,
    may_skip,
    names_in,
    spread,
    total_span,
    walk,
    with_children,
)
from .heads import Converter, undecided
from .matching import AFTER, Bindings, Matcher, sequences_of, values_of
from .ordering import Row, places, row_within, same_condition
from .showing import show_all
from .typed import typed_binder

Body = Callable[..., Any]
"""The right side of a rule: the function that runs when the left side matches."""


@lru_cache(maxsize=1024)
def _remembered_within(narrow: Row, wide: Row, registrations: object) -> bool:
    """Cache `row_within`, since a constructor compares the same patterns for every domain."""
    return row_within(narrow, wide)


@dataclass(frozen=True, eq=False)
class LeftSide:
    """The left side of a rule: the patterns of all its arguments, and its condition.

    `bind` matches a call against it, `within` compares two left sides for the order of the rules,
    and `show` writes it in Mathematica's notation.
    """

    patterns: tuple[Pattern, ...] = ()
    condition: Check | None = None
    by_name: bool = False
    """Whether the body receives one value for each of `names`, instead of the arguments."""

    @classmethod
    def literal(cls, values: Sequence[Any]) -> "LeftSide":
        """Build the left side that matches only these arguments."""
        return cls(tuple(Exactly(freeze(value)) for value in values))

    @cached_property
    def names(self) -> dict[str, Named]:
        """The names in the order of writing, each with the pattern of its first use."""
        return names_in(self.patterns)

    @cached_property
    def literals(self) -> List | None:
        """The fixed arguments of a literal rule, or None if the left side is more general."""
        values = [p.value for p in map(bare, self.patterns) if isinstance(p, Exactly)]
        whole = len(values) == self.arity and self.condition is None and not self._repeats
        return tuple(values) if whole else None

    @property
    def arity(self) -> int:
        """The number of patterns, in which a sequence counts as one."""
        return len(self.patterns)

    @cached_property
    def checks(self) -> list[Check]:
        """The Python functions that decide a match, each with its printed name."""
        own = [check for check in self._all_checks if not isinstance(check.function, Interpreted)]
        return [*own, *self.called]

    @cached_property
    def called(self) -> list[Check]:
        """The Python functions that are called by conditions written as text."""
        formulas = (c.function for c in self._all_checks if isinstance(c.function, Interpreted))
        return [check for formula in formulas for check in formula.functions]

    @cached_property
    def classes(self) -> tuple[type, ...]:
        """The Python classes that the patterns test for."""
        return classes_in(self.patterns)

    @cached_property
    def lasting(self) -> bool:
        """Whether a global cache may hold the patterns, without keeping a user's objects alive."""
        values = [p.value for p in walk(self.patterns) if isinstance(p, Exactly)]
        values += [p.default for p in walk(self.patterns) if isinstance(p, Defaulted)]
        plain = all(value is None or type(value) in (int, str, bool) for value in values)
        return plain and not checks_in(self.patterns) and all(map(is_lasting, self.classes))

    @cached_property
    def span(self) -> tuple[int, float]:
        """The least and the greatest number of arguments."""
        return total_span(self.patterns)

    def takes(self, count: int) -> bool:
        """Tell whether a call with so many arguments can match."""
        return self.span[0] <= count <= self.span[1]

    def spread(self, count: int) -> tuple[Pattern, ...] | None:
        """Assign a pattern to each of `count` arguments, or return None if that needs matching."""
        return spread(self.patterns, count)

    def in_order(self, count: int) -> "LeftSide":
        """Return the left side for `count` arguments, filling optional patterns from the left."""
        patterns = (
            p.inner if isinstance(p, Defaulted) else p
            for index, p in enumerate(self.patterns)
            if index < count or not isinstance(p, Defaulted)
        )
        return replace(self, patterns=tuple(patterns))

    def converters(self, kinds: Sequence[type]) -> list[Converter] | None:
        """Return a converter for each argument type, or None if such arguments cannot match.

        If the list contains `undecided`, the match depends on the values, and `bind` must be
        called.
        """
        if (patterns := self.spread(len(kinds))) is None:
            return [undecided] if self.takes(len(kinds)) else None
        found = []
        for pattern, kind in zip(patterns, kinds, strict=True):
            if (convert := pattern.converter(kind)) is None:
                return [undecided] if may_skip(self.patterns, len(kinds)) else None
            found.append(convert)
        return found if self._takes_the_arguments else [undecided]

    def bind(self, arguments: Sequence[Any]) -> List | None:
        """Match the arguments, and return the values for the body, or None if the match fails."""
        if direct := self._direct:
            try:
                return direct(arguments)
            except LimitError as error:
                raise self._naming(error) from None
        if self.converters(tuple(map(type, arguments))) is None:
            return None
        if (found := next(self._ways(arguments, Matcher()), None)) is None:
            return None
        return (
            tuple(self._values(found).values()) if self.by_name else self._given(arguments, found)
        )

    def binder(self, kinds: Sequence[type]) -> Binder:
        """Return the fastest equivalent of `bind` for arguments of these types."""
        interpreted = any(isinstance(c.function, Interpreted) for c in checks_in(self.patterns))
        if type(self).bind is not LeftSide.bind or self.condition or interpreted:
            return self.bind
        return typed_binder(self.patterns, self.by_name, kinds) or self._direct or self.bind

    def match(self, arguments: Sequence[Any], matcher: Matcher) -> dict[str, Any] | None:
        """Return the value of each name in the first match that meets the condition, or None."""
        return next(map(self._values, self._ways(arguments, matcher)), None)

    def matches(self, arguments: Sequence[Any]) -> Iterator[dict[str, List]]:
        """Yield every match that meets the condition, as a map from names to their items."""
        return (sequences_of(self.names, found) for found in self._ways(arguments, Matcher()))

    def sequences(self, arguments: Sequence[Any]) -> dict[str, List] | None:
        """Return the first result of `matches`, or None."""
        return next(self.matches(arguments), None)

    def explain(self, arguments: Sequence[Any]) -> tuple[dict[str, Any] | None, str]:
        """Return the value of each name and "", or else None and the reason for the failure.

        The reason describes the furthest place that any attempt reached.
        """
        matcher = Matcher(explaining=True)
        if (found := self.match(arguments, matcher)) is not None:
            return found, ""
        path, cause = matcher.failure or ((), "the arguments cannot be shared among the patterns")
        steps = [
            f"{'item' if depth else 'argument'} {i + 1}"
            for depth, i in enumerate(path)
            if i != AFTER
        ]
        return None, f"{', '.join(steps)}: {cause}" if steps else cause

    def within(self, other: "LeftSide") -> bool:
        """Tell whether every call that matches this left side matches the other."""
        ours, theirs = self.condition, other.condition
        if theirs and not (ours and same_condition(ours, self.patterns, theirs, other.patterns)):
            return False
        if self.lasting and other.lasting:
            return _remembered_within(self.patterns, other.patterns, get_cache_token())
        return row_within(self.patterns, other.patterns)

    def replaces(self, other: "LeftSide") -> bool:
        """Tell whether two left sides are equivalent, so that the new rule replaces the other."""
        return (
            self.within(other)
            and other.within(self)
            and accounts_for(self.patterns, other.patterns)
        )

    def named_apart(self, others: Collection[Check]) -> "LeftSide":
        """Add a number to the name of each test that would print like a different test."""
        known = list(others)

        def apart(check: Check) -> Check:
            if isinstance(check.function, Interpreted):
                return check.function.renamed(check, apart)
            if not check.name.isidentifier():
                return check
            names = (f"{check.name}{number}" for number in itertools.count(2))
            taken = {other.name for other in known if not other.same(check)}
            name = next(n for n in itertools.chain([check.name], names) if n not in taken)
            known.append(replace(check, name=name))
            return known[-1]

        def visit(p: Pattern) -> Pattern:
            p = with_children(p, visit)
            return replace(p, check=apart(p.check)) if isinstance(p, Guarded) else p

        patterns = tuple(map(visit, self.patterns))
        return replace(self, patterns=patterns, condition=self.condition and apart(self.condition))

    def written_apart(self, others: Sequence["LeftSide"]) -> "LeftSide":
        """Number the classes, as in `_Point2`, if this left side would print like another."""
        if all(kind in (object, int, str, tuple) for kind in self.classes):
            return self
        taken = {other.show(""): other for other in others}
        if (twin := taken.get(self.show(""))) is None:
            return self
        tries = (
            replace(self, patterns=numbered(self.patterns, twin.patterns, n))
            for n in range(2, len(taken) + 2)
        )
        return next((left for left in tries if left.show("") not in taken), self)

    def show(self, head: str, *leading: str) -> str:
        """Write `head[leading, patterns]` in Mathematica's notation."""
        text = f"{head}[{', '.join(filter(None, [*leading, self._text]))}]"
        return text if self.condition is None else f"{text} /; {self.condition.name}"

    def __getstate__(self) -> dict[str, Any]:
        # Leave out the cached closures.
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def _all_checks(self) -> list[Check]:
        return [*checks_in(self.patterns), *filter(None, [self.condition])]

    @cached_property
    def _direct(self) -> Binder | None:
        return direct_binder(self.patterns, self.condition, self.by_name)

    @cached_property
    def _text(self) -> str:
        return show_all(self.patterns)

    @cached_property
    def _repeats(self) -> bool:
        return any(len(paths) > 1 for paths in places(self.patterns).values())

    @cached_property
    def _takes_the_arguments(self) -> bool:
        """Whether the body's values are just the arguments, converted."""
        own = [p.name if p.single else None for p in self.patterns]
        return not self.by_name or (own == list(self.names) and not self._repeats)

    def _ways(self, arguments: Sequence[Any], matcher: Matcher) -> Iterator[Bindings]:
        """Yield the bindings of every match that meets the condition, in Mathematica's order."""
        try:
            for found in matcher.row(self.patterns, arguments, {}):
                if (check := self.condition) is None:
                    yield found
                elif check.takes is not None:
                    if matcher.condition(check, self.names, found, (AFTER,)):
                        yield found
                elif matcher.meets(
                    check,
                    self._completed(self._given(arguments, found), check),
                    self._values(found),
                    (AFTER,),
                ):
                    yield found
                else:
                    matcher.spend(sum(b.end - b.start for b in found.values()) // 10)
        except LimitError as error:
            raise self._naming(error) from None

    def _naming(self, error: LimitError) -> LimitError:
        condition = f" /; {self.condition.name}" if self.condition else ""
        return LimitError(f"in the rule for {show_all(self.patterns)}{condition}: {error}")

    def _values(self, found: Bindings) -> dict[str, Any]:
        return values_of(self.names, sequences_of(self.names, found))

    def _completed(self, given: List, check: Check) -> List:
        """Append the body's defaults for omitted arguments that the condition requires."""
        missing = self.patterns[len(given) : check.required]
        return (*given, *(p.default for p in missing if isinstance(p, Defaulted)))

    def _given(self, arguments: Sequence[Any], found: Bindings) -> List:
        """Return the converted arguments for an annotated body, with defaults for skipped ones."""
        patterns = self.spread(len(arguments))
        if patterns is not None and not may_skip(self.patterns, len(arguments)):
            return tuple(p.convert(value) for p, value in zip(patterns, arguments, strict=True))
        if self.by_name or not all(p.name in found for p in self.patterns):
            return tuple(map(freeze, arguments))
        given: list[Any] = []
        skipped: list[Any] = []
        for bound in (found[p.name] for p in self.patterns):
            if bound.pattern is None:
                skipped += bound.row
            elif bound.end > bound.start:
                given, skipped = [*given, *skipped, *bound.items()], []
        return tuple(given)
