"""The critical pairs of Buchberger's algorithm: which to skip, and which comes next.

There are two ways to apply the product criterion and the chain criterion, and they skip different
pairs. `Pairs` applies the criteria when a polynomial joins the basis, which is faster. `PairQueue`
applies them when a pair is selected, so that the reason for each skip can be checked on its own.
"""

import heapq
from bisect import insort
from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from mathdom import Domain
from mathdom.values import List

Skipped = tuple[int, int, Literal["product", "chain"]]


class LeadingMonomial(NamedTuple):
    """The leading monomial of a polynomial of the basis."""

    vector: List
    excess: int
    """The polynomial's sugar minus the degree of this monomial."""


class CriticalPair(NamedTuple):
    """The indices of two polynomials. Pairs sort in the order in which they are selected."""

    sugar: int
    key: Any
    i: int
    j: int


class Pairs:
    """The pending pairs, and the `active` polynomials, which no later one has made redundant.

    The criteria are those of Gebauer and Möller, "On an installation of Buchberger's algorithm"
    (1988). The next pair is the one with the least lcm. With `by_sugar`, the least sugar decides
    first (Giovini, Mora, Niesi, Robbiano and Traverso, 1991).

    Each power of a variable that occurs in a leading monomial has a bit, and a monomial's mask has
    the bits of the powers that divide it. So an lcm is one `|`, however high the exponents are.
    """

    def __init__(self, DVect: Domain, by_sugar: bool) -> None:
        self.leading: list[LeadingMonomial] = []
        self.active: list[int] = []
        self.waiting: list[CriticalPair] = []
        self._DVect, self._key = DVect, DVect["Key"]
        self._by_sugar = by_sugar
        self._masks: list[int] = []
        self._bits: dict[tuple[int, int], int] = {}

    def add(self, v: List, sugar: int) -> list[Skipped]:
        """Add the next leading monomial, and return the pairs that the criteria skip."""
        masks, mask = self._masks, self._mask(v)
        masks.append(mask)
        self.leading.append(lead := LeadingMonomial(v, sugar - sum(v)))
        skipped = [*self._drop_old_pairs(mask), *sorted(self._form_new_pairs(lead, mask))]
        self.waiting.sort(reverse=True)
        self.active = [i for i in self.active if mask & ~masks[i]]
        insort(self.active, len(self.leading) - 1, key=lambda i: self._key(self.leading[i].vector))
        return skipped

    def _mask(self, v: List) -> int:
        """Return the mask of a new leading monomial, and add any new bits to the older masks."""
        for place, exponent in enumerate(v):
            if exponent and (place, exponent) not in self._bits:
                bit = self._bits[place, exponent] = 1 << len(self._bits)
                for i, older in enumerate(self.leading):
                    self._masks[i] |= bit * (older.vector[place] >= exponent)
        return sum(bit for (place, exponent), bit in self._bits.items() if v[place] >= exponent)

    def _drop_old_pairs(self, mask: int) -> Iterator[Skipped]:
        pairs, self.waiting, masks = self.waiting, [], self._masks
        for pair in pairs:
            lcm = (left := masks[pair.i]) | (right := masks[pair.j])
            if lcm & mask == mask and left | mask != lcm != right | mask:
                yield pair.i, pair.j, "chain"
            else:
                self.waiting.append(pair)

    def _form_new_pairs(self, lead: LeadingMonomial, mask: int) -> Iterator[Skipped]:
        new, minimal, masks = len(self.leading) - 1, list[int](), self._masks
        # A divisor sorts before its multiples, and a coprime pair before others with the same lcm.
        for lcm, shares, i in sorted(
            (masks[i] | mask, masks[i] & mask > 0, i) for i in self.active
        ):
            if lcm in map(lcm.__or__, minimal):
                yield i, new, "chain" if shares else "product"
                continue
            minimal.append(lcm)
            if shares:
                other = self.leading[i]
                vector = self._DVect["LCM", other.vector, lead.vector]
                sugar = sum(vector) + max(other.excess, lead.excess) if self._by_sugar else 0
                self.waiting.append(CriticalPair(sugar, self._key(vector), i, new))
            else:
                yield i, new, "product"


class PairQueue:
    """A queue of all pairs, with the least lcm first, and the criteria as a textbook states them.

    See Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 2.
    """

    def __init__(self, DVect: Domain) -> None:
        self._DVect = DVect
        self.key: Callable[[List], Any] = DVect["Key"]
        self.waiting: set[frozenset[int]] = set()
        self._heap: list[tuple[Any, int, int, List]] = []

    def add(self, i: int, j: int, u: List, v: List) -> None:
        """Queue the pair i, j with the leading monomials u, v. Ties are broken by i, then by j."""
        lcm = self._DVect["LCM", u, v]
        heapq.heappush(self._heap, (self.key(lcm), i, j, lcm))
        self.waiting.add(frozenset((i, j)))

    def pop(self) -> tuple[int, int, List]:
        """Remove the next pair, and return it with its lcm."""
        _, i, j, lcm = heapq.heappop(self._heap)
        self.waiting.remove(frozenset((i, j)))
        return i, j, lcm

    def coprime(self, u: List, v: List, lcm: List) -> bool:
        """Apply the product criterion: test whether two monomials share no variable."""
        return bool(lcm == self._DVect["+", u, v])

    def chained(self, i: int, j: int, k: int) -> bool:
        """Apply the chain criterion to the pair i, j, where k's leading term divides its lcm."""
        return k not in (i, j) and self.waiting.isdisjoint((frozenset((i, k)), frozenset((j, k))))
