"""Matching with backtracking. As in Mathematica, earlier sequences are as short as they can be."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ..values import freeze, same
from ..writing.inputform import brief
from .checks import Check, Steps
from .forms import (
    Compound,
    Conditioned,
    Defaulted,
    Either,
    Exactly,
    Except,
    Named,
    Pattern,
    PatternSequence,
    Preferred,
    Repeated,
    Tested,
    binds,
    is_any,
    is_instance,
    names_in,
    total_span,
)
from .lengths import possible_ends, preferred_lengths
from .showing import show

_FAILURES_SHOWN = 3

Path = tuple[int, ...]
"""An argument's index, and then the index in each list on the way down."""

AFTER = sys.maxsize
"""The last index of the path of a condition, which is tried after every part that it is on."""


class Bound(NamedTuple):
    """The slice of a row that is bound to a name. It is copied only when its items are needed."""

    pattern: Pattern | None  # This is None for a default value.
    row: Sequence[Any]
    start: int
    end: int

    def items(self) -> tuple[Any, ...]:
        """Return the values in the slice, converted for the rule's body."""
        stretch = self.row[self.start : self.end]
        return tuple(map(self.pattern.convert if self.pattern else freeze, stretch))


Bindings = dict[str, Bound]
Ways = Iterator[tuple[int, Bindings]]
"""An iterator over matches, each as the index at which it ends and the bindings so far."""


class Matcher(Steps):
    """The state of one backtracking match of a left side against a call.

    A matcher counts its steps against the limit. With `explaining`, it also keeps the position and
    the cause of the furthest failure in `failure`.
    """

    def __init__(self, explaining: bool = False) -> None:
        self.failure: tuple[Path, str] | None = None
        self._explaining = explaining
        self._stops: dict[tuple[int, int, int], tuple[int, object]] = {}
        self._unmet: dict[tuple[Check, bool | None], list[str]] = {}

    def row(
        self, patterns: Sequence[Pattern], row: Sequence[Any], known: Bindings, path: Path = ()
    ) -> Iterator[Bindings]:
        """Yield the bindings of each match of a whole row of values, in Mathematica's order."""
        least, most = total_span(patterns)
        if least <= len(row) <= most:
            for _, found in self._several(patterns, row, 0, _only(len(row)), known, path):
                yield found
        elif self._explaining:
            self._fail(path, _miscount(len(row), least, most, "item" if path else "argument"))

    def accepts(self, pattern: Pattern, value: Any, known: Bindings) -> bool:
        """Tell whether a pattern matches one value."""
        return next(self.row((pattern,), (value,), known), None) is not None

    def meets(
        self, check: Check, given: Sequence[Any], named: Mapping[str, Any], path: Path
    ) -> bool:
        """Tell whether a condition holds for the given values, and record the failure if not."""
        if verdict := self._decide(check, given):
            return True
        if self._explaining:
            cases = self._unmet.setdefault((check, verdict), [])
            shown = named if check.takes is None else {name: named[name] for name in check.takes}
            case = ", ".join(f"{name} = {brief(value)}" for name, value in shown.items())
            if case not in cases and len(cases) <= _FAILURES_SHOWN:
                cases.append(case)
            self._fail(path, _unmet(check, verdict, cases))
        self.spend(1)
        return False

    def _decide(self, check: Check, given: Sequence[Any]) -> bool | None:
        if self.spent:  # Once the match backtracks, charge for the length of the formula.
            self.spend(len(check.name) // 10)
        return check.decide(given, self)

    def condition(
        self, check: Check, names: Mapping[str, Named], known: Bindings, path: Path
    ) -> bool:
        """Tell whether a condition that takes names holds for their bindings."""
        asked = {name: names[name] for name in check.takes or ()}
        if self.spent:  # Each try copies the sequences that the condition takes.
            copied = sum(known[n].end - known[n].start for n in asked if n in known)
            self.spend(copied // (2 if check.in_sequences else 10))
        items = sequences_of(asked, known)
        named = values_of(asked, items)
        return self.meets(
            check, tuple((items if check.in_sequences else named).values()), named, path
        )

    def _several(
        self,
        patterns: Sequence[Pattern],
        row: Sequence[Any],
        at: int,
        ends: range,
        known: Bindings,
        path: Path,
    ) -> Ways:
        """Yield the matches of consecutive patterns from index `at` to one of `ends`."""
        if not (patterns and ends):
            yield from [(at, known)] * (at in ends)
            return
        for lengths in preferred_lengths(patterns, row, ends[0] - at, ends[-1] - at, self):
            room = possible_ends(patterns, lengths, ends)
            stack: list[Ways] = [iter([(at, known)])]
            while stack:
                if (way := next(stack[-1], None)) is None:
                    stack.pop()
                elif (done := len(stack) - 1) == len(patterns):
                    yield way
                else:
                    start, found = way
                    fitting = room[done]
                    if done in lengths:
                        fitting = (
                            _only(end) if (end := start + lengths[done]) in fitting else range(0)
                        )
                    stack.append(self._ways(patterns[done], row, start, fitting, found, path))

    def _ways(
        self, p: Pattern, row: Sequence[Any], at: int, ends: range, known: Bindings, path: Path
    ) -> Ways:
        """Yield the matches of one pattern from index `at` to one of `ends`."""
        if not ends:
            return
        if isinstance(p, Named):
            for end, found in self._ways(p.inner, row, at, ends, known, path):
                if bound := self._bind(p.label, Bound(p, row, at, end), found, path):
                    yield end, bound
        elif isinstance(p, Either):
            for option in p.items:
                yield from self._retried(self._ways(option, row, at, ends, known, path))
            failed_here = self._explaining and self.failure and self.failure[0] == (*path, at)
            if failed_here and p.single and at < len(row) and not self._unmet:
                self._fail((*path, at), f"{brief(row[at])} is none of {show(p)}")
        elif isinstance(p, Defaulted):
            yield from self._retried(self._ways(p.inner, row, at, ends, known, path))
            if at in ends and not p.name:
                yield at, known
            elif at in ends and (bound := self._bind(p.name, _default(p), known, path)):
                yield at, bound
        elif isinstance(p, Repeated):
            run = self._run if p.inner.single else self._run_of_sequences
            yield from self._retried(run(p, row, at, ends, known, path))
        elif isinstance(p, PatternSequence):
            yield from self._several(p.items, row, at, ends, known, path)
        elif isinstance(p, Preferred):
            within = range(max(ends.start, at + p.span[0]), int(min(ends[-1], at + p.span[1])) + 1)
            for end in reversed(within) if p.longest else within:
                yield from self._ways(p.throughout, row, at, _only(end), known, path)
                self.spend(len(within) > 1)
        elif isinstance(p, Conditioned):
            names = names_in(p.children)
            for end, found in self._ways(p.inner, row, at, ends, known, path):
                # A condition is tested after its subpatterns, so its failure counts as further.
                if self.condition(p.check, names, found, (*path, max(at, end - 1), AFTER)):
                    yield end, found
        elif at + 1 in ends:
            for found in self._one(p, row, at, known, path):
                yield at + 1, found

    def _retried(self, ways: Ways) -> Ways:
        for way in ways:
            yield way
            self.spend(1)

    def _run(
        self, p: Repeated, row: Sequence[Any], at: int, ends: range, known: Bindings, path: Path
    ) -> Ways:
        """Yield the matches of a repeated pattern, each repetition of which is one argument."""
        first, stop = max(ends.start, at + p.least), int(min(ends.stop, at + p.most + 1))
        if is_any(p.inner):
            yield from ((end, known) for end in range(first, stop))
            return
        # `Longest` tries one length after another, so remember the index at which a run failed.
        named, states, key = binds(p), [known], (id(p.inner), id(row), at)
        stop = min(stop, self._stops.get(key, (stop, row))[0])
        for end in range(at, stop if first < stop else at):
            if end > at:
                self.spend(len(states) if self.spent else 0)  # The first pass is no backtracking.
                step = _only(end)
                ways = (w for s in states for w in self._ways(p.inner, row, end - 1, step, s, path))
                if not (states := [found for _, found in islice(ways, None if named else 1)]):
                    if not named:
                        self._stops[key] = end, row  # Holding the row keeps its `id` valid.
                    return
            if end >= first:
                yield from ((end, state) for state in states)

    def _run_of_sequences(
        self, p: Repeated, row: Sequence[Any], at: int, ends: range, known: Bindings, path: Path
    ) -> Ways:
        """Yield the matches of a repeated sequence, merging attempts that reach the same state."""
        waiting = {at: {(0, id(known)): known}}  # by place, and by the number of repetitions
        varies = p.inner.span[0] != p.inner.span[1]
        while waiting:
            start = min(waiting)
            states = [(count, found) for (count, _), found in reversed(waiting.pop(start).items())]
            given: set[int] = set()
            for count, found in states:  # An empty repetition adds to this list.
                if count >= p.least and start in ends and id(found) not in given:
                    given.add(id(found))
                    yield start, found
                if count >= p.most:
                    continue
                further = range(start + (count >= p.least), ends.stop)
                counted = min(count + 1, p.least) if p.most == math.inf else count + 1
                for end, more in self._ways(p.inner, row, start, further, found, path):
                    self.spend(varies or end == start)
                    if end == start:
                        states.append((counted, more))
                    else:
                        waiting.setdefault(end, {}).setdefault((counted, id(more)), more)

    def _one(
        self, p: Pattern, row: Sequence[Any], at: int, known: Bindings, path: Path
    ) -> Iterator[Bindings]:
        """Yield the bindings of each match of one value against a pattern without alternatives."""
        value, here = row[at], (*path, at)
        if isinstance(p, Compound) and p.kind.heads(value):
            parts = value if isinstance(value, tuple | list) else getattr(value, "args", ())
            yield from () if parts is None else self.row(p.items, parts, known, here)
        elif isinstance(p, Tested | Except):
            for _, found in self._ways(p.children[-1], row, at, _only(at + 1), known, path):
                if isinstance(p, Tested) and not self._decide(p.check, (p.convert(value),)):
                    self._refuse(here, value, f"fails the test {p.check.name}")
                elif isinstance(p, Except) and self._excludes(p.items[0], value, found):
                    self._refuse(here, value, "is excluded by", p)
                else:
                    yield found
        elif is_instance(p, value):
            yield known
        else:
            self._refuse(here, value, "is not" if isinstance(p, Exactly) else "does not match", p)

    def _excludes(self, p: Pattern, value: Any, known: Bindings) -> bool:
        """Tell whether the excluded pattern of an `Except` matches, without recording failures."""
        explaining, self._explaining = self._explaining, False
        excluded = self.accepts(p, value, known)
        self._explaining = explaining
        return excluded

    def _bind(self, name: str, new: Bound, known: Bindings, path: Path) -> Bindings | None:
        if (old := known.get(name)) is None:
            return known | {name: new}
        if old.end - old.start == new.end - new.start:
            self.spend(new.end - new.start if self.spent else 0)
            if same(old.row[old.start : old.end], new.row[new.start : new.end]):
                return known
        if self._explaining:
            first, second = (", ".join(map(brief, b.items())) or "empty" for b in (old, new))
            self._fail((*path, new.start), f"{name} is already {first}, not {second}")
        return None

    def _refuse(self, path: Path, value: Any, cause: str, p: Pattern | None = None) -> None:
        if self._explaining:
            self._fail(path, f"{brief(value)} {cause} {show(p) if p else ''}".rstrip())

    def _fail(self, path: Path, cause: str) -> None:
        if self.failure is None or path >= self.failure[0]:
            self.failure = path, cause


def sequences_of(names: Mapping[str, Named], known: Bindings) -> dict[str, tuple[Any, ...]]:
    """Map each name to its items. As in Mathematica, a name in an unused alternative has none."""
    return {name: known[name].items() if name in known else () for name in names}


def values_of(names: Mapping[str, Named], items: Mapping[str, tuple[Any, ...]]) -> dict[str, Any]:
    """Map each name to its value, which for a sequence is the tuple of its items."""
    return {n: v[0] if names[n].single and len(v) == 1 else v for n, v in items.items()}


def _only(end: int) -> range:
    return range(end, end + 1)


def _unmet(check: Check, verdict: bool | None, cases: Sequence[str]) -> str:
    subject = "the condition" if check.name.isidentifier() else f"the condition {check.name}"
    text = f"{subject} {'cannot be decided' if verdict is None else 'is false'}"
    shown = "; ".join(cases[:_FAILURES_SHOWN]) + "; and others" * (len(cases) > _FAILURES_SHOWN)
    return f"{text} for {shown}" if shown else text


def _default(p: Defaulted) -> Bound:
    return Bound(None, (p.default,), 0, 1)


def _miscount(count: int, least: int, most: float, noun: str) -> str:
    wanted = f"at least {least}" if count < least else f"at most {most}"
    return f"{count} {noun}{'s' * (count != 1)} where it takes {least if least == most else wanted}"
