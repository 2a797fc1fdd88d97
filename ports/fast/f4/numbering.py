"""A hash table that numbers whole arrays of keys at once."""

import numpy as np

from .arrays import CACHED_CELLS, IntArray, with_room

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # Knuth's multiplier for hashing


class Numbering:
    """A table that numbers keys from 1 on. A key is a column of nonnegative `int64` words.

    Attributes:
        words: The key of each number below `count`. Number 0 marks a free slot, and is no key.
    """

    def __init__(self, keys: IntArray) -> None:
        """Start with distinct keys, which are numbered in their order."""
        self.words: IntArray = np.concatenate([np.full((len(keys), 1), -1, np.int64), keys], axis=1)
        self.count: int = self.words.shape[1]
        self._slots = np.zeros(0, np.int32)

    def numbers(self, keys: IntArray) -> IntArray:
        """Return the numbers of keys, adding any that are new."""
        starts = range(0, keys.shape[1] or 1, CACHED_CELLS)
        return np.concatenate([self._probe(keys[:, i : i + CACHED_CELLS]) for i in starts])

    def _probe(self, keys: IntArray) -> IntArray:
        """Look up keys by linear probing, advancing all unfinished searches together."""
        if (least := 4 * self.count + 2 * keys.shape[1]) > len(self._slots):
            self._rehash(least)
        slots = self._hash(keys)
        numbers, waiting = self._try(keys, slots)
        while len(waiting):
            slots[waiting] = tried = (slots.take(waiting) + 1) & (len(self._slots) - 1)
            numbers[waiting], wrong = self._try(keys.take(waiting, axis=1), tried)
            waiting = waiting.take(wrong)
        return numbers

    def _try(self, keys: IntArray, slots: IntArray) -> tuple[IntArray, IntArray]:
        """Probe one slot for each key, filling free ones. Return numbers and collisions."""
        numbers = self._slots.take(slots).astype(np.intp)
        if len(free := (numbers == 0).nonzero()[0]):
            # If several keys hash to one free slot, the last to write to it gets it.
            self._slots[wanted := slots.take(free)] = free
            winners = free[self._slots.take(wanted) == free]
            first, self.count = self.count, self.count + len(winners)
            self._slots[slots.take(winners)] = np.arange(first, self.count)
            self.words = with_room(self.words, self.count)
            self.words[:, first : self.count] = keys.take(winners, axis=1)
            numbers[free] = self._slots.take(wanted)
        wrong = self.words[0].take(numbers) != keys[0]
        for own, word in zip(self.words[1:], keys[1:], strict=True):
            wrong |= own.take(numbers) != word
        return numbers, wrong.nonzero()[0]

    def _hash(self, keys: IntArray) -> IntArray:
        mixed: IntArray = keys[0].view(np.uint64) * _GOLDEN
        for word in keys[1:]:
            mixed = (mixed ^ (mixed >> np.uint64(32)) ^ word.view(np.uint64)) * _GOLDEN
        mixed >>= np.uint64(65 - len(self._slots).bit_length())
        return mixed.view(np.int64)

    def _rehash(self, least: int) -> None:
        self._slots = np.zeros(2 ** max(15, least.bit_length() + 1), np.int32)
        numbers, slots = np.arange(1, self.count), self._hash(self.words[:, 1 : self.count])
        while len(numbers):
            free = self._slots.take(slots) == 0
            self._slots[slots[free]] = numbers[free]
            lost = self._slots.take(slots) != numbers
            numbers, slots = numbers[lost], (slots[lost] + 1) & (len(self._slots) - 1)
