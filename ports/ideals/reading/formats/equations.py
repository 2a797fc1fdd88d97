"""Mathematica's equations, which may be chained and may stand between lists."""

import itertools
from collections.abc import Iterator

from .span import Span
from .values import Values, within_limit

_EQUALS = "(?:==|\N{TWO CONSECUTIVE EQUALS SIGNS})"
_LIST = r"\{|List\["


def pairs_of_sides(span: Span, values: Values) -> list[tuple[Span, Span]] | None:
    """Split `x == y == z` or `{x, y} == {1, 2}` into equations. Simpler text gives None."""
    sides = span.split(_EQUALS)
    if len(sides) < 2 or (len(sides) == 2 and all(_items(s, values) is None for s in sides)):
        return None
    span.refuse(rf"{_EQUALS}\s*{_EQUALS}", "a side of this equation is missing")
    if (sides[0].start, sides[-1].end) != (span.start, span.end):
        raise span.error("a side of this equation is missing")
    pairs = [p for left, right in itertools.pairwise(sides) for p in _threaded(left, right, values)]
    # One side is repeated for each item of the other.
    for length in itertools.accumulate(values.use(side) for pair in pairs for side in pair):
        within_limit(span, length)
    return pairs


def _items(side: Span, values: Values) -> list[Span] | None:
    inner = values.resolved(side).inside(_LIST)
    return None if inner is None else inner.split()


def _threaded(left: Span, right: Span, values: Values) -> Iterator[tuple[Span, Span]]:
    match _items(left, values), _items(right, values):
        case None, None:
            yield left, right
            return
        case list(lefts), list(rights):
            if len(lefts) != len(rights):
                raise left.error("the sides of this equation differ in length")
        case list(lefts), None:
            rights = [right] * len(lefts)
        case None, list(rights):
            lefts = [left] * len(rights)
    for pair in zip(lefts, rights, strict=True):
        yield from _threaded(*pair, values)
