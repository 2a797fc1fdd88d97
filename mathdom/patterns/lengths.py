"""The lengths that each pattern in a row may match, and the order in which they are tried."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from .checks import Steps
from .forms import (
    Blank,
    Conditioned,
    Exactly,
    Named,
    Pattern,
    Preferred,
    Repeated,
    Wrapper,
    bare,
    is_any,
    is_instance,
)


def possible_ends(
    patterns: Sequence[Pattern], lengths: Mapping[int, int], ends: range
) -> list[range]:
    """Return the range of indices at which each pattern may end, if the last ends in `ends`."""
    spans = [_span(p, lengths.get(index)) for index, p in enumerate(patterns)]
    room, low, high = [], ends[0], ends[-1]
    for least, most in reversed(spans):
        room.append(range(low, high + 1))
        low, high = int(max(0, low - most)), high - least
    return room[::-1]


def preferred_lengths(
    patterns: Sequence[Pattern], row: Sequence[Any], fewest: int, most: int, steps: Steps
) -> Iterator[dict[int, int]]:
    """Yield the choices of length for the `Longest` and `Shortest` patterns, the best first."""
    marked = [(i, mark) for i, p in enumerate(patterns) if (mark := _preference(p))]
    marked.sort(key=lambda pair: -pair[1].priority)
    longest = {index: _longest_run(mark, row) for index, mark in marked}

    def choose(chosen: dict[int, int]) -> Iterator[dict[int, int]]:
        if len(chosen) == len(marked):
            yield chosen
            return
        index, mark = marked[len(chosen)]
        others = [_span(p, chosen.get(i)) for i, p in enumerate(patterns) if i != index]
        low = max(mark.span[0], fewest - sum(span[1] for span in others))
        high = min(longest[index], most - sum(span[0] for span in others))
        lengths = range(int(low), int(high) + 1)
        for length in reversed(lengths) if mark.longest else lengths:
            yield from choose(chosen | {index: length})
            steps.spend(1)

    return choose({})


def _span(p: Pattern, length: int | None) -> tuple[int, float]:
    return p.span if length is None else (length, length)


def _preference(p: Pattern) -> Preferred | None:
    if isinstance(p, Named | Conditioned):
        return _preference(p.inner)
    return p if isinstance(p, Preferred) and not p.single else None


def _longest_run(p: Preferred, row: Sequence[Any]) -> float:
    """Bound the length of a sequence. For `__head`, the bound is the longest run with that head."""
    if not (isinstance(run := bare(p.inner), Repeated) and run.inner.single):
        return p.span[1]
    each = run.inner
    while isinstance(each, Wrapper):
        each = each.inner
    if not isinstance(each, Blank | Exactly) or is_any(each):
        return p.span[1]
    runs = groupby(row, key=partial(is_instance, each))
    return min(p.span[1], max((sum(1 for _ in items) for fits, items in runs if fits), default=0))
