"""The critical pairs, on arrays: the criteria of Gebauer and Möller, and selection by degree."""

from itertools import pairwise

import numpy as np

from .arrays import IntArray
from .store import TermStore

_CELLS_AT_ONCE = 2**18


class PairArrays:
    """The queue of critical pairs, and the `active` polynomials, which are not yet redundant."""

    def __init__(self, store: TermStore) -> None:
        self._store, self._table = store, store.table
        self.active = np.zeros(0, np.intp)
        self._waiting = np.zeros((4, 0), np.intp)  # older, newer, their lcm, its degree

    def least_degree(self) -> float:
        """Return the least degree of a waiting pair, or infinity if there is none."""
        return self._waiting[3].min() if self._waiting.size else np.inf

    def take(self, degree: int) -> tuple[IntArray, IntArray]:
        """Remove the pairs of one degree, and return their distinct halves.

        A half is one polynomial of a pair with the pair's lcm. The result is an array of the lcms
        and an array of the polynomials.
        """
        chosen = self._waiting[3] == degree
        older, newer, lcms, _ = self._waiting[:, chosen]
        self._waiting = self._waiting[:, ~chosen]
        size = len(self._store.starts)
        halves = np.sort(np.concatenate([lcms * size + older, lcms * size + newer]))
        return np.divmod(halves[np.diff(halves, prepend=-1) > 0], size)

    def add(self, polynomials: IntArray) -> None:
        """Update the pairs for new polynomials, which must be in descending order."""
        leads = self._table.exponents(self._store.leads(np.arange(len(self._store.starts))))
        leads = leads.astype(np.min_scalar_type(leads.max()))  # Short integers are faster.
        step = 1 + _CELLS_AT_ONCE // (len(leads) * (len(self.active) + len(polynomials)))
        parts = [polynomials[i : i + step] for i in range(0, len(polynomials), step)]
        older, newer = np.concatenate([self._pairs(leads, part) for part in parts], axis=1)
        lcms = np.maximum(leads[:, older], leads[:, newer])
        formed = np.array([older, newer, self._table.numbers(lcms), _degrees(lcms)])
        self._waiting = np.concatenate([self._waiting, formed], axis=1)
        for i in range(0, len(polynomials), 64):
            self._drop_chains(leads, polynomials[i : i + 64])

    def _pairs(self, leads: IntArray, new: IntArray) -> IntArray:
        """Pair each new polynomial with the active ones of minimal lcm, unless they are coprime.

        The tables have a row for each new polynomial, and a column for each possible partner.
        """
        others = np.concatenate([self.active, new])
        ours, theirs = leads[:, new, None], leads.take(others, axis=1)[:, None]
        quotients = np.maximum(theirs, ours) - ours
        degrees, possible = _degrees(quotients), others < new[:, None]
        shares = degrees < _degrees(theirs)
        # A polynomial stops being active once a new leading monomial divides its own.
        retires = possible & (degrees + _degrees(ours) == _degrees(theirs))
        self.active = others[~retires.any(axis=0)]
        possible[1:] &= ~np.logical_or.accumulate(retires)[:-1]
        # Most quotients are multiples of one that is a single variable.
        single, occurs = possible & (degrees == 1), quotients > 0
        multiple = (occurs & (occurs & single).any(axis=2, keepdims=True)).any(axis=0)
        rest = np.array((single | (possible & ~multiple)).nonzero())
        # Divisors come before their multiples, and a coprime pair before others of its lcm.
        rows, columns = rest[:, np.lexsort([(2 * degrees + shares)[*rest], rest[0]])]
        kept = shares[rows, columns] & self._minimal(quotients[:, rows, columns], rows)
        return np.array([others[columns[kept]], new[rows[kept]]])

    def _minimal(self, exponents: IntArray, groups: IntArray) -> IntArray:
        """Mark the monomials that no earlier one in their group divides. The groups must ascend."""
        words, firsts = self._table.pack(exponents), np.zeros(len(groups), np.intp)
        starts = np.flatnonzero(np.diff(groups, prepend=-1)).tolist()
        for start, stop in pairwise([*starts, len(groups)]):
            own = words[:, start:stop]
            firsts[start:stop] = start + self._table.divides(own, own).argmax(axis=0)
        return np.asarray(firsts == np.arange(len(groups)))

    def _drop_chains(self, leads: IntArray, polynomials: IntArray) -> None:
        """Drop each pair whose lcm is a proper multiple of its lcms with a later polynomial."""
        divisors, lcms = map(self._table.words, (self._store.leads(polynomials), self._waiting[2]))
        which, pairs = self._table.divides(divisors, lcms).nonzero()
        older, newer, _, degrees = self._waiting[:, pairs]
        middle = polynomials[which]
        chained = middle > newer
        for end in (older, newer):
            shorter = np.maximum(leads.take(end, axis=1), leads.take(middle, axis=1))
            chained &= _degrees(shorter) < degrees
        self._waiting = np.delete(self._waiting, pairs[chained], axis=1)


def _degrees(exponents: IntArray) -> IntArray:
    return np.asarray(exponents.sum(axis=0, dtype=np.int64))
