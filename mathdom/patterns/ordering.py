"""Deciding whether one pattern is more specific than another, which orders a domain's rules.

A pattern is within another if every value that it matches also matches the other. The functions
here answer True only when they can prove that. A row is a tuple of consecutive patterns.
"""

import math
from collections.abc import Iterator, Mapping, Sequence

from ..values import same
from .checks import Check
from .forms import (
    Blank,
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
    bare,
    is_any,
    names_in,
    walk,
    with_children,
)
from .heads import kind_within
from .matching import Matcher, Path
from .predicates import PREDICATES
from .showing import options

Row = tuple[Pattern, ...]

_UNROLLED = 30
"""A repetition with a count up to this is compared by writing out its pattern that many times."""

_COMPARISONS = 20_000
"""The search for a proof that one row covers another gives up after so many pairs of rows."""


def row_within(narrow: Row, wide: Row) -> bool:
    """Tell whether every row of values that matches the first matches the second."""
    if not _covered(_informed(narrow), wide):
        return False
    repeats = [paths for paths in places(wide).values() if len(paths) > 1]
    return all(_forced_equal(narrow, wide, paths) for paths in repeats) or alike(narrow, wide)


def alike(one: Row, other: Row) -> bool:
    """Tell whether two rows differ at most in how their names are spelt."""
    same_places = list(places(one).values()) == list(places(other).values())
    return same_places and _parallel(one, other)


def same_condition(one: Check, one_row: Row, other: Check, other_row: Row) -> bool:
    """Tell whether the first row's condition implies the second row's.

    That is so if the two conditions compute the same, and a match of the first row passes the same
    values to its condition as a match of the second would.
    """
    if one.takes is None or other.takes is None:
        return one.takes is other.takes and one.same(other)
    if len(one.takes) != len(other.takes) or not one.same(other):
        return False
    if _same_names(one, one_row, other, other_row) and alike(one_row, other_row):
        return True
    partners = dict(zip(other.takes, one.takes, strict=True))
    return _bound_alike(one_row, other_row, partners) and row_within(one_row, other_row)


def _same_names(one: Check, one_row: Row, other: Check, other_row: Row) -> bool:
    ours = list(map(list(names_in(one_row)).index, one.takes or ()))
    return ours == list(map(list(names_in(other_row)).index, other.takes or ()))


def _bound_alike(narrow: Row, wide: Row, partners: Mapping[str, str]) -> bool:
    """Tell whether each name in `partners` gets the same value in `wide` as its partner does."""
    asked = [i for i, q in enumerate(wide) if partners.keys() & names_in([q]).keys()]
    count = asked[-1] + 1 if asked else 0
    pairs = zip(narrow[:count], wide[:count], strict=False)
    return (
        len(narrow) >= count
        and all(_binds_alike(p, q, partners) for p, q in pairs)
        and _covered(narrow[count:], wide[count:])
    )


def _binds_alike(p: Pattern, q: Pattern, partners: Mapping[str, str]) -> bool:
    if not partners.keys() & names_in([q]).keys():
        return _covered((p,), (q,))
    match p, q:
        case Named(), Named() if partners.get(q.label) == p.label:
            return p.single == q.single and _binds_alike(p.inner, q.inner, partners)
        case _, Named() if q.label not in partners:
            return _binds_alike(p, q.inner, partners)
        case _, Preferred():
            return _binds_alike(p, q.inner, partners)
        case ((Named() | Preferred() | Tested() | Conditioned()), _):
            return _binds_alike(p.inner, q, partners)
        case Defaulted(), Defaulted():
            return same(p.default, q.default) and _binds_alike(p.inner, q.inner, partners)
        case Compound(), Compound():
            return p.kind == q.kind and _bound_alike(p.items, q.items, partners)
    return False


def _parallel(one: Row, other: Row) -> bool:
    """Tell whether two rows are equivalent pattern by pattern, including names and defaults."""
    return len(one) == len(other) and all(map(_twins, one, other))


def _twins(p: Pattern, q: Pattern) -> bool:
    if not places((p, q)):
        return _covered((p,), (q,)) and _covered((q,), (p,))
    match p, q:
        case Conditioned(), Conditioned():
            agree = p.check.same(q.check) and _same_names(p.check, p.children, q.check, q.children)
        case Tested(), Tested():
            agree = p.check.same(q.check)
        case Compound(), Compound():
            agree = p.kind == q.kind
        case Repeated(), Repeated():
            agree = (p.least, p.most) == (q.least, q.most)
        case Defaulted(), Defaulted():
            agree = p.default is q.default or same(p.default, q.default)
        case _:
            agree = type(p) is type(q)
    return agree and _parallel(p.children, q.children)


def places(row: Row) -> dict[str, list[Path]]:
    """Map each name to the paths at which it occurs. A name under `..` counts twice."""
    found: dict[str, list[Path]] = {}

    def visit(pattern: Pattern, path: Path, repeated: bool) -> None:
        if isinstance(pattern, Named):
            found.setdefault(pattern.label, []).extend([path, (*path, -1)][: 1 + repeated])
        for index, child in enumerate(pattern.children):
            step = (index,) if isinstance(pattern, Compound | PatternSequence) else ()
            visit(child, (*path, *step), repeated or isinstance(pattern, Repeated))

    for index, pattern in enumerate(row):
        visit(pattern, (index,), False)
    return found


def _informed(row: Row) -> Row:
    """Copy the pattern of a repeated name to its other uses: `a_Integer, a_` is two integers."""
    known: dict[str, Pattern] = {}

    def learn(p: Pattern) -> None:
        if isinstance(p, Named) and p.single and not is_any(p.inner):
            known.setdefault(p.label, p.inner)
        for child in p.children if isinstance(p, Named | Compound) else ():
            learn(child)

    def tell(p: Pattern) -> Pattern:
        if isinstance(p, Named) and is_any(p.inner):
            return known.get(p.label, p)
        return with_children(p, tell) if isinstance(p, Named | Compound) else p

    for pattern in row:
        learn(pattern)
    return tuple(map(tell, row))


def _forced_equal(narrow: Row, wide: Row, paths: Sequence[Path]) -> bool:
    """Tell whether the narrow row has the same name, or the same literal, at all these paths."""
    found = [_at(narrow, path) if _at(wide, path) else None for path in paths]
    if not (patterns := [p for p in found if p]) or None in found:
        return False
    first, names = bare(patterns[0]), {p.name for p in patterns}
    return (len(names) == 1 and names != {""}) or all(
        isinstance(first, Exactly) and isinstance(p, Exactly) and same(first.value, p.value)
        for p in map(bare, patterns)
    )


def _at(row: Row, path: Path) -> Pattern | None:
    """Return the pattern at a path, or None if a sequence could shift its position."""
    index, *deeper = path
    if not 0 <= index < len(row) or not all(p.single for p in row[: index + 1]):
        return None
    if not deeper:
        return row[index]
    inner = _opened(bare(row[index]))
    return _at(inner.items, tuple(deeper)) if isinstance(inner, Compound) else None


def _covered(narrow: Row, wide: Row) -> bool:
    """Tell whether `narrow` is within `wide`, ignoring that a repeated name forces equal values."""
    if all(p.single for p in (*narrow, *wide)):
        return len(narrow) == len(wide) and all(map(_within, narrow, wide))

    return _Covering().covered(narrow, wide)


class _Covering:
    """A search for a proof that one row is within another, where the rows contain sequences."""

    def __init__(self) -> None:
        self._proved: dict[tuple[Row, Row], bool] = {}
        self._remaining: dict[Repeated, Repeated] = {}

    def covered(self, ps: Row, qs: Row) -> bool:
        """Tell whether the row `qs` provably matches everything that the row `ps` matches."""
        if (ps, qs) not in self._proved and len(self._proved) < _COMPARISONS:
            self._proved[ps, qs] = False  # A proof must not rest on itself.
            self._proved[ps, qs] = self._prove(ps, qs)
        return self._proved.get((ps, qs), False)

    def _prove(self, ps: Row, qs: Row) -> bool:
        covered = self.covered
        p, q = (_plain(row[0]) if row else None for row in (ps, qs))
        if p and q and _same_shape_within(p, q) and covered(ps[1:], qs[1:]):
            return True
        if p and not p.single and not (isinstance(p, Repeated) and p.plain):
            return all(covered((*branch, *ps[1:]), qs) for branch in self._at_least(p))
        if q is None:
            return p is None
        each = p.inner if isinstance(p, Repeated) else p
        if isinstance(q, Repeated) and q.plain and not q.least:
            return covered(ps, qs[1:]) or bool(
                each and _within(each, q.inner) and covered(ps[1:], qs)
            )
        if not q.single:
            return any(covered(ps, (*branch, *qs[1:])) for branch in self._at_most(q))
        if each is None or not _within(each, q):
            return False
        if isinstance(p, Repeated):
            rest = self._after_one(p), *ps[1:]
            return bool(p.least or covered(ps[1:], qs)) and covered(rest, qs[1:])
        return covered(ps[1:], qs[1:])

    def _at_least(self, p: Pattern) -> Iterator[Row]:
        """Yield simpler rows that together match all that a sequence matches, and perhaps more."""
        if isinstance(p, Conditioned):
            yield p.children
        elif isinstance(p, Repeated) and p.most > _UNROLLED:
            each = Either(tuple(_items(p.inner)))
            yield (*[each] * min(p.span[0], _UNROLLED), Repeated(each, 0))
        else:
            yield from self._at_most(p)

    def _at_most(self, p: Pattern) -> Iterator[Row]:
        """Yield simpler rows that match only what a sequence matches."""
        if isinstance(p, Defaulted) or (isinstance(p, Repeated) and not p.least):
            yield ()
        if isinstance(p, PatternSequence):
            yield p.items
        elif isinstance(p, Defaulted | Either):
            yield from ((child,) for child in p.children)
        elif isinstance(p, Repeated) and p.most and p.least <= _UNROLLED:
            yield p.inner, self._after_one(p)

    def _after_one(self, p: Repeated) -> Repeated:
        if not p.least and p.most == math.inf:
            return p
        most = p.most if p.most == math.inf else min(p.most, _UNROLLED)
        return self._remaining.setdefault(p, Repeated(p.inner, max(0, p.least - 1), most - 1))


def _plain(p: Pattern) -> Pattern:
    """Strip a pattern of its names and of `Longest` and `Shortest`, which restrict no value."""
    return _plain(p.inner) if isinstance(p, Named | Preferred) else p


def _items(p: Pattern) -> Iterator[Pattern]:
    """Yield the patterns of one argument that a sequence is made of."""
    if p.single:
        yield p
    else:
        for child in p.children:
            yield from _items(child)


def _same_shape_within(p: Pattern, q: Pattern) -> bool:
    """Tell whether the sequence `p` is within `q`, if both are of the same class of pattern."""
    if p.single or q.single:
        return False
    match p, q:
        case Repeated(), Repeated():
            return q.least <= p.least and p.most <= q.most and _covered(p.children, q.children)
        case Conditioned(), Conditioned():
            return same_condition(p.check, p.children, q.check, q.children)
        case (Defaulted(), Defaulted()) | (PatternSequence(), PatternSequence()):
            return _covered(p.children, q.children)
        case Either(), Either():
            return all(any(_covered((a,), (b,)) for b in q.items) for a in p.items)
    return False


def _within(p: Pattern, q: Pattern, passed: tuple[Check, ...] = ()) -> bool:
    """Tell whether `p`, with the tests `passed`, is within `q`. Both are for one argument."""
    p, q = _plain(p), _plain(q)
    if isinstance(p, Tested):
        return _within(p.inner, q, (*passed, p.check))
    if isinstance(p, Conditioned):
        return _meets(p, q, passed) or _within(p.inner, q, passed)
    if isinstance(p, Blank) and isinstance(q, Blank) and kind_within(p.kind, q.kind):
        return True
    if len(branches := options(p)) > 1 or isinstance(p, Either):
        return all(_within(branch, q, passed) for branch in branches)
    literal = isinstance(p, Exactly) and all(map(_is_safe_to_run, walk([q])))
    if literal and isinstance(p, Exactly) and Matcher().accepts(q, p.value, {}):
        return True
    if literal and not passed:
        return False
    if isinstance(q, Tested):
        if isinstance(p, Compound) and (listed := getattr(q.check.function, "_as_list_", None)):
            return _within(p, listed) and _within(p, q.inner)
        return any(check.implies(q.check) for check in passed) and _within(p, q.inner, passed)
    if isinstance(q, Either):
        return any(_within(p, option, passed) for option in q.items)
    if isinstance(p, Except):
        narrower = isinstance(q, Except) and row_within(q.items[:1], p.items[:1])
        return _within(p.items[1], q.children[1] if narrower else q, passed)
    p = _opened(p)
    if isinstance(p, Compound) and isinstance(q, Compound):
        return p.kind == q.kind and _covered(p.items, q.items)
    return isinstance(p, Compound) and isinstance(q, Blank) and kind_within(p.kind, q.kind)


def _meets(p: Conditioned, q: Pattern, passed: tuple[Check, ...]) -> bool:
    """Tell whether `q`, or one of its alternatives, has the condition and the pattern of `p`."""
    match q := _plain(q):
        case Conditioned():
            return same_condition(p.check, p.children, q.check, q.children)
        case Tested():
            return any(check.implies(q.check) for check in passed) and _meets(p, q.inner, passed)
        case Either():
            return any(_meets(p, option, passed) for option in q.items)
    return False


def _opened(p: Pattern) -> Pattern:
    """Rewrite a literal list as a list pattern of literals. Other patterns are unchanged."""
    if isinstance(p, Exactly) and isinstance(p.value, tuple):
        return Compound(tuple(map(Exactly, p.value)))
    return p


def _is_safe_to_run(p: Pattern) -> bool:
    if isinstance(p, Conditioned):
        return False
    return not isinstance(p, Tested) or PREDICATES.get(p.check.name) is p.check.function
