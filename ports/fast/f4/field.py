"""Exact arithmetic modulo primes below 2^31 in `float64`, which is what BLAS multiplies fast.

A float holds every integer up to 2^53. Where a sum of products could exceed that, one factor is
split into limbs, which are its digits in a large base. See Dumas, Giorgi and Pernet, "Dense linear
algebra over word-size prime fields".
"""

from collections.abc import Sequence

import numpy as np

from .arrays import IntArray, Residues

_EXACT = 2**53 - 2**32  # Reducing a sum rounds it to a multiple of p, which must be exact too.


def widest_prime(terms: int) -> int:
    """Return the most bits that a prime may have if a sum of `terms` products needs no limbs."""
    return ((_EXACT // (terms + 2)).bit_length() + 1) // 2


class Field:
    """Z mod p for several primes at once, so that small matrices share the cost of each call.

    Attributes:
        unlucky: For each prime, whether the computation went astray, as by dividing by zero.
    """

    def __init__(self, primes: Sequence[int]) -> None:
        self.primes = list(primes)
        self.unlucky = np.zeros(len(primes), bool)
        # NumPy multiplies by an array of no axes faster than it broadcasts.
        self._p = np.array(primes, float).reshape((-1, 1, 1) if len(primes) > 1 else ())
        self._reciprocal = np.asarray(1 / self._p)
        self._largest = max(primes) // 2 + 1

    def residues(self, numbers: Sequence[int]) -> Residues:
        """Reduce integers of any size modulo the primes, giving one row for each prime."""
        rows = np.array(numbers, object) % np.array(self.primes, object)[:, None]
        return self.reduce(rows.astype(float)[:, None])[:, 0]

    def natural(self, rows: Residues) -> IntArray:
        """Convert one row of residues for each prime to integers from 0 to p - 1."""
        return np.where(rows < 0, rows + self._p.reshape(-1, 1), rows).astype(np.int32)

    def reduce(self, matrices: Residues) -> Residues:
        """Subtract the nearest multiple of p from each entry, in place."""
        multiples = matrices * self._reciprocal
        np.rint(multiples, out=multiples)
        multiples *= self._p
        matrices -= multiples
        return matrices

    def limbs(self, terms: int) -> tuple[int, int]:
        """Return the number of limbs, and their base, that keep a sum of `terms` products exact."""
        room = _EXACT // ((terms + 2) * self._largest)
        if room >= self._largest:
            return 1, 0
        bits = room.bit_length()
        return -(-(self._largest.bit_length() + 1) // bits), 2**bits

    def split(self, matrices: Residues, count: int, base: int) -> Residues:
        """Split matrices into limbs along a new first axis, the least significant first."""
        if count == 1:
            return matrices[None]
        limbs = np.empty((count, *matrices.shape))
        for i in range(count - 1):
            rest = np.rint(matrices * (1 / base), out=limbs[i + 1])
            np.subtract(matrices, rest * base, out=limbs[i])
            matrices = rest
        return limbs

    def join(self, products: Residues, base: int) -> Residues:
        """Combine the products of the limbs, in place. The result is not yet reduced."""
        total: Residues = products[-1]
        for i in range(len(products) - 2, -1, -1):
            self.reduce(total)
            total *= base
            total += products[i]
        return total

    def product(self, left: Residues, right: Residues) -> Residues:
        """Multiply two matrices modulo each prime."""
        return self.reduce(self._product(left, right))

    def minus_product(self, start: Residues, left: Residues, right: Residues) -> Residues:
        """Compute `start - left @ right` modulo each prime."""
        product = self._product(left, right)
        return self.reduce(np.subtract(start, product, out=product))

    def monic(self, row: Residues, pivot: int) -> Residues:
        """Divide a matrix of one row by its entry in the column `pivot`."""
        entries = row[:, 0, pivot].tolist()
        if 0 in entries:
            self.unlucky |= row[:, 0, pivot] == 0
        inverses = [pow(int(c) or 1, -1, p) for c, p in zip(entries, self.primes, strict=True)]
        scaled = row.astype(np.int64) * np.array(inverses, np.int64).reshape(-1, 1, 1)
        if self._largest > 2**25:
            scaled %= self._p.astype(np.int64)
        return self.reduce(scaled.astype(float))

    def _product(self, left: Residues, right: Residues) -> Residues:
        count, base = self.limbs(left.shape[2])
        multiply = np.multiply if left.shape[2] == 1 else np.matmul
        return self.join(multiply(left, self.split(right, count, base)), base)
