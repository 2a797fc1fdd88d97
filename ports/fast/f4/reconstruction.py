"""Reconstructing a primitive polynomial over Z from its monic images modulo primes.

The coefficients of the monic polynomial share a denominator. Lattice reduction finds it from three
of them, once the modulus has a third more digits than the denominator. Rational reconstruction of
each coefficient alone would need twice as many digits.
"""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

import flint
import numpy as np

from .arrays import IntArray

_MARGIN = 24  # A residue counts as an integer if it is this many bits below the modulus.
_PROBES = 3
_VERY_LONG = 50_000  # From so many bits on, the lattice of a single probe is far faster.
_LONG = 4_000  # From so many bits on, FLINT's integers are faster than Python's.


class Remainders:
    """The Chinese remainder theorem for some primes, by a tree of products."""

    def __init__(self, primes: Sequence[int], random: Random) -> None:
        self._primes = np.array(primes, np.int64)[:, None]
        self._generator = np.random.default_rng(random.getrandbits(128))
        kind = flint.fmpz if sum(p.bit_length() for p in primes) > _LONG else int
        self._tree = [self._primes]
        while len(level := self._tree[-1]) > 1:
            if len(self._tree) == 2:
                level = self._tree[-1] = np.array([[kind(int(m))] for m in level[:, 0]], object)
            even = len(level) // 2 * 2
            self._tree.append(np.concatenate([level[0:even:2] * level[1:even:2], level[even:]]))
        self.modulus = kind(math.prod(primes))
        self._probes = _PROBES if self.modulus.bit_length() < _VERY_LONG else 1
        self._bound, self._guess = self.modulus >> _MARGIN, 1
        self._inverses = np.array([[pow(int(self.modulus // p % p), -1, p)] for p in primes])

    def polynomial(self, images: IntArray) -> list[int] | None:
        """Reconstruct the coefficients from a row of images per prime, or None if too few primes.

        The denominators of earlier polynomials often give a multiple of the next one. That guess is
        tried first, to save the lattice reduction.
        """
        weights = self._generator.integers(1, 2**8, (images.shape[1], self._probes))
        probes = images @ weights % self._primes
        guess = self._guess
        if guess > self._bound or self._large(self._combined(probes, guess)):
            guess = self._denominator(self._combined(probes, 1))
        while 0 < guess <= self._bound:
            values = self._combined(images, guess)
            if not (large := self._large(values)):
                common = math.gcd(*(numbers := list(map(int, values))))
                self._remember(numbers[0] // common)
                return numbers if common == 1 else [c // common for c in numbers]
            factor = self._denominator(large[: self._probes])
            guess *= factor if factor > 1 else 0
        return None

    def _remember(self, denominator: int) -> None:
        both = math.lcm(self._guess, denominator)
        self._guess = both if both <= denominator << _MARGIN else denominator

    def _combined(self, images: IntArray, factor: int) -> list[int]:
        """Combine the images, multiplied by `factor`, into the integers of least absolute value."""
        scales = (factor % self._primes.astype(object)).astype(np.int64) * self._inverses
        sums = images * (scales % self._primes) % self._primes
        for moduli in self._tree[:-1]:
            even = len(moduli) // 2 * 2
            left, right = slice(0, even, 2), slice(1, even, 2)
            paired = sums[left] * moduli[right] + sums[right] * moduli[left]
            sums = np.concatenate([paired, sums[even:]])
        modulus, half = self.modulus, self.modulus // 2
        return [(value + half) % modulus - half for value in sums[0].tolist()]

    def _large(self, values: list[int]) -> list[int]:
        return [value for value in values if abs(value) > self._bound]

    def _denominator(self, values: list[int]) -> int:
        """Find by LLL the multiplier that makes the values small, or 0 if none is clearly best."""
        size = len(values)
        rows: list[Any] = [
            [0] + [self.modulus * int(i == j) for j in range(size)] for i in range(size)
        ]
        first, second, *_ = flint.fmpz_mat([[1, *values], *rows]).lll().tolist()
        stands_out = max(map(abs, first)) << _MARGIN // 2 < max(map(abs, second))
        return abs(int(first[0])) if stands_out else 0
