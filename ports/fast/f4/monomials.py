"""The monomials of a computation, numbered, and packed so that a product is a sum.

An exponent takes a field of an `int64` word, whose top bit, the guard, stays clear. So a sum of
two never spills into the next field, and a borrow from the guard shows that one monomial does not
divide another. An exponent that reaches the guard widens the fields, into more words if need be.
"""

import numpy as np

from ...vectoriexp.orders import Order
from . import memory
from .arrays import CACHED_CELLS, IntArray
from .numbering import Numbering

HIGHEST_EXPONENT = 2**30 - 1


class Unsuited(Exception):
    """F4 cannot handle this system, so the caller must use Buchberger's algorithm."""


class MonomialTable:
    """A table that gives each monomial a number. Number 1 is the monomial 1.

    In an array of exponents or of packed words, each column is one monomial. Packed words are valid
    only until the fields are next widened.
    """

    def __init__(self, variables: int) -> None:
        self.variables = variables
        self._repack(np.zeros((variables, 1), np.int64), 1)

    @property
    def count(self) -> int:
        """One more than the greatest number."""
        return self._table.count

    def numbers(self, exponents: IntArray) -> IntArray:
        """Return the numbers of monomials given by exponents, adding any that are new."""
        self._make_room(int(exponents.max(initial=0)))
        return self.numbers_of_words(self.pack(exponents))

    def numbers_of_words(self, words: IntArray) -> IntArray:
        """Return the numbers of packed monomials, adding any that are new."""
        return self._table.numbers(words)

    def words(self, numbers: IntArray) -> IntArray:
        """Return the packed monomials that have these numbers."""
        return self._table.words.take(numbers, axis=1)

    def exponents(self, numbers: IntArray) -> IntArray:
        """Return the exponents of the monomials that have these numbers."""
        return self.unpack(self.words(numbers))

    def pack(self, exponents: IntArray) -> IntArray:
        """Pack monomials into words. Their exponents must fit the fields."""
        shifted = exponents.astype(np.int64, copy=False) << self._shifts
        return np.add.reduceat(shifted, self._firsts, axis=0)

    def unpack(self, words: IntArray) -> IntArray:
        """Return the exponents of packed monomials."""
        memory.require(24 * self.variables * words.shape[1], "a table of exponents")
        fields = words.take(self._word_of, axis=0)
        fields >>= self._shifts
        fields &= 2 * self._guard - 1
        return fields

    def widened_for(self, products: IntArray) -> bool:
        """Widen the fields if a packed product has reached a guard, and tell whether one has."""
        if reached := bool((products & self._guards).any()):
            self._make_room(self._guard)
        return reached

    def divides(self, divisors: IntArray, multiples: IntArray) -> IntArray:
        """Return a boolean table whose entry (i, j) says whether divisor i divides multiple j."""
        borrows = multiples[0] - divisors[0, :, None]
        for i in range(1, len(divisors)):
            borrows |= multiples[i] - divisors[i, :, None]
        borrows &= self._guards
        return np.asarray(borrows == 0)

    def first_divisors(self, candidates: IntArray, words: IntArray) -> IntArray:
        """Return the index of the first candidate that divides each packed monomial, or -1."""
        places, waiting, first = np.full(words.shape[1], -1), np.arange(words.shape[1]), 0
        # Test the candidates in batches, because the first few divide most of the monomials.
        while first < len(candidates) and len(waiting):
            count = min(max(8, first, CACHED_CELLS // len(waiting)), len(candidates) - first, 255)
            divisors, step = self.words(candidates[first : first + count]), CACHED_CELLS // count
            # The greatest score marks the first divisor, and is found faster than by `argmax`.
            scores = np.arange(count, 0, -1, dtype=np.uint8)[:, None]
            tables = (
                self.divides(divisors, words[:, i : i + step]) for i in range(0, len(waiting), step)
            )
            best = np.concatenate([(table * scores).max(axis=0) for table in tables])
            first, found, left = first + count, best.nonzero()[0], (best == 0).nonzero()[0]
            places[waiting[found]] = first - best[found].astype(np.intp)
            waiting, words = waiting[left], words.take(left, axis=1)
        return places

    def ascending(self, words: IntArray, order: Order) -> IntArray:
        """Return the permutation that sorts packed monomials in ascending order."""
        keys = sort_keys(self.unpack(words), order)
        return np.lexsort(_fewer_rows(keys)[::-1] if words.shape[1] > 300 else keys[::-1])

    def _make_room(self, exponent: int) -> None:
        if exponent >= self._guard:
            self._repack(self.exponents(np.arange(1, self.count)), exponent)

    def _repack(self, known: IntArray, exponent: int) -> None:
        """Repack into the fewest words that hold this exponent, with the widest fields that fit."""
        if exponent > HIGHEST_EXPONENT:
            raise Unsuited
        words = -(-self.variables // (63 // (exponent.bit_length() + 1)))
        fields = -(-self.variables // words)
        width = min(63 // fields, HIGHEST_EXPONENT.bit_length() + 1)
        self._word_of, places = np.divmod(np.arange(self.variables), fields)
        self._shifts, self._firsts = width * places[:, None], np.flatnonzero(places == 0)
        self._guard = 2 ** (width - 1)
        self._guards = sum(self._guard << width * place for place in range(fields))
        self._table = Numbering(self.pack(known))


def sort_keys(exponents: IntArray, order: Order) -> IntArray:
    """Return sort keys, as columns that compare lexicographically as the monomials do.

    The last variable is ignored. It only homogenizes, among monomials of one degree.
    """
    exponents = exponents[:-1]
    if order == "lex":
        return exponents
    if isinstance(order, str):
        ties = exponents if order == "grlex" else -exponents[::-1]
        return np.vstack([exponents.sum(axis=0), ties])
    if max(sum(map(abs, row)) for row in order) * int(exponents.max(initial=1)) >= 2**62:
        raise Unsuited
    return np.array(order, np.int64) @ exponents


def _fewer_rows(keys: IntArray) -> list[IntArray]:
    """Compress sort keys by packing as many rows into one word as fit, keeping their order."""
    keys = keys - keys.min(axis=1, keepdims=True)
    words, room = list[IntArray](), 0
    for row, span in zip(keys, (keys.max(axis=1) + 1).tolist(), strict=True):
        if span > room:
            words.append(row)
            room = 2**63
        else:
            words[-1] = words[-1] * span + row
        room //= span
    return words
