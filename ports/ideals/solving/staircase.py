"""The dimension and the number of solutions, from the leading monomials of a Gröbner basis.

An ideal shares both with the ideal of its leading monomials (Cox, Little and O'Shea, chapter 9).
That ideal is split into smaller ones, so neither the monomials outside it nor the subsets of the
variables are ever listed.

A monomial is held as a set of bits. Each variable has one bit for each of its exponents that
occurs, and a power sets that bit and the variable's lower ones. So one monomial divides another
if its bits are a subset, and two have a variable in common if they have a bit in common.
"""

import math
import operator
from collections import Counter
from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from functools import cached_property, reduce
from itertools import groupby

from mathdom.values import List

Monomials = frozenset[int]
"""The minimal generators of a monomial ideal."""

Recursion = Generator[Monomials, int, int]
"""A recursive function of an ideal, as a generator that yields each ideal to recurse on."""


class Staircase:
    """The monomials in `size` variables that none of the `leading` monomials divides.

    >>> staircase = Staircase([(3, 0), (1, 1), (0, 2)], 2)
    >>> staircase.dimension, staircase.count
    (0, 4)
    """

    def __init__(self, leading: Iterable[List], size: int) -> None:
        vectors, self._size = list(leading), size
        self._exponents: dict[int, int] = {0: 0}
        """The exponent of each power of a variable."""
        self._variables: dict[int, int] = {}
        """All the bits of each variable, by its lowest bit."""
        monomials, lowest = [0] * len(vectors), 1
        for column in zip(*vectors, strict=True):
            powers = {e: lowest * (2**i - 1) for i, e in enumerate(sorted({0, *column}))}
            monomials = [m | powers[e] for m, e in zip(monomials, column, strict=True)]
            self._exponents |= {power: e for e, power in powers.items()}
            if highest := powers[max(column)]:
                self._variables[lowest], lowest = highest, lowest + highest
        self._monomials, self._lowest = _minimal(monomials), sum(self._variables)

    @cached_property
    def dimension(self) -> int:
        """The dimension of the ideal, which is -1 for the unit ideal.

        It is the size of the largest set of variables such that no leading monomial is a product of
        these variables alone.
        """
        if 0 in self._monomials:
            return -1
        return self._size - _evaluate(_cover, _minimal(m & self._lowest for m in self._monomials))

    @cached_property
    def count(self) -> int | float:
        """The number of standard monomials, and so of solutions. It may be `math.inf`."""
        if self.dimension:
            return math.inf if self.dimension > 0 else 0
        return _evaluate(self._count, self._monomials)

    def _count(self, ideal: Monomials) -> Recursion:
        """Count the standard monomials in layers, by the ranges of powers of one variable."""
        if len(ideal) == 1:
            return self._exponents[min(ideal)]
        if len(parts := _components(ideal)) != 1:
            return math.prod((yield from _each(parts)))
        variable = self._variables[_commonest(m & self._lowest for m in ideal)]
        total, below, layer = 0, 0, Monomials()
        for power, group in groupby(sorted(ideal, key=variable.__and__), key=variable.__and__):
            if power:
                total += (self._exponents[power] - below) * (yield layer)
            below, layer = self._exponents[power], _joined(layer, [m ^ power for m in group])
        return total


def _cover(ideal: Monomials) -> Recursion:
    """Return the size of the smallest set of variables that meets each square-free monomial."""
    if len(ideal) == 1:
        return 1
    if len(parts := _components(ideal)) != 1:
        return sum((yield from _each(parts)))
    holding: dict[int, list[int]] = {}
    for m in ideal:
        for bit in _bits(m):
            holding.setdefault(bit, []).append(m)
    # A variable that occurs only together with another is needless, since the other covers more.
    needless = 0
    for bit, monomials in holding.items():
        if reduce(operator.and_, monomials) & ~needless != bit:
            needless |= bit
    if needless:
        return (yield _without(ideal, needless))
    # If u v is a generator, and so is u m beside every other v m, some least cover holds u.
    pairs = (
        (m ^ v, v) for v, monomials in holding.items() for m in monomials if m.bit_count() == 2
    )
    safe = next((u for u, v in pairs if all(m & u or m ^ v | u in ideal for m in holding[v])), 0)
    variable = safe or _commonest(ideal)
    taken = 1 + (yield frozenset(m for m in ideal if not m & variable))
    if safe or _disjoint_count(rest := _without(ideal, variable)) >= taken:
        return taken
    return min(taken, (yield rest))


def _evaluate(function: Callable[[Monomials], Recursion], ideal: Monomials) -> int:
    """Run a recursion once for each ideal, on a stack that may be deeper than Python's."""
    known: dict[Monomials, int] = {}
    stack, value = [(ideal, function(ideal))], None
    while stack:
        argument, call = stack[-1]
        try:
            smaller = next(call) if value is None else call.send(value)
        except StopIteration as result:
            known[argument] = value = result.value
            stack.pop()
        else:
            if (value := known.get(smaller)) is None:
                stack.append((smaller, function(smaller)))
    return known[ideal]


def _each(ideals: list[Monomials]) -> Generator[Monomials, int, list[int]]:
    values = []
    for ideal in ideals:
        values.append((yield ideal))  # A comprehension cannot yield.
    return values


def _components(ideal: Monomials) -> list[Monomials]:
    """Split the generators into as many groups as possible that have no variable in common."""
    groups: list[int] = []
    for m in sorted(ideal):
        apart = [bits for bits in groups if not bits & m]
        groups = [*apart, m | sum(bits for bits in groups if bits & m)]
    return [frozenset(m for m in ideal if m & bits) for bits in groups]


def _commonest(supports: Iterable[int]) -> int:
    """Return a variable that occurs in the most monomials.

    A tie goes to the index that is divisible by the highest power of 2, so that similar ideals are
    split at the same variable.
    """
    counts = Counter(bit.bit_length() - 1 for m in supports for bit in _bits(m))
    return 1 << max(counts, key=lambda place: (counts[place], place & -place))


def _disjoint_count(ideal: Monomials) -> int:
    """Bound `_cover` from below, by counting generators that have no variable in common."""
    used = count = 0
    for m in sorted(ideal, key=int.bit_count):
        if not m & used:
            used, count = used | m, count + 1
    return count


def _without(ideal: Monomials, bits: int) -> Monomials:
    """Return the ideal that results from setting some variables to 1."""
    return _joined(
        (m for m in ideal if not m & bits), _minimal(m & ~bits for m in ideal if m & bits)
    )


def _joined(old: Iterable[int], new: Collection[int]) -> Monomials:
    """Return the minimal generators of a sum of ideals, if no old generator divides a new one."""
    return frozenset((*new, *(m for m in old if all(n & m != n for n in new))))


def _minimal(monomials: Iterable[int]) -> Monomials:
    kept: list[int] = []
    for _, equally_large in groupby(sorted(set(monomials), key=int.bit_count), key=int.bit_count):
        kept += [m for m in equally_large if all(n & m != n for n in kept)]
    return frozenset(kept)


def _bits(m: int) -> Iterator[int]:
    while m:
        yield (bit := m & -m)
        m ^= bit
