"""Matrices whose entries are indices into a `TermStore`, multiplied by blocks of rows.

A place is the index of a term in the store. A matrix of places can be filled with the coefficients
modulo any prime.
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import numpy as np

from .arrays import IntArray, Residues

PlacedEntries = tuple[IntArray, IntArray, IntArray]
"""The row, the column and the place of each entry."""

BlockProduct = Callable[[int, int, Residues], Residues]
"""A function that multiplies a range of rows by a dense matrix, for each limb and prime."""

_DENSE_CELLS = 2**14  # A matrix up to this size is faster dense,
_CELLS_WITHOUT_SCIPY = 2**20  # and up to this size dense rows cost less than importing SciPy.


class DenseBlocks:
    """A small matrix, stored densely. An absent entry has place 0, where a store holds a zero.

    Attributes:
        places: What it takes from a store.
        terms: The most products in a sum.
    """

    def __init__(self, entries: PlacedEntries, shape: tuple[int, int]) -> None:
        self.places, self.terms = np.zeros(shape, np.int32), shape[1]
        self.places[entries[:2]] = entries[2]

    def filled(self, coefficients: Residues) -> BlockProduct:
        """Return the product function for this matrix, filled with a store's coefficients."""
        return lambda first, stop, values: coefficients.take(self.places[first:stop], 1) @ values


class SparseBlocks:
    """A large matrix with the interface of `DenseBlocks`, stored in SciPy's compressed rows."""

    def __init__(self, entries: PlacedEntries, shape: tuple[int, int]) -> None:
        from scipy.sparse import csr_array

        rows, columns, places = (array.astype(np.int32, copy=False) for array in entries)
        whole = csr_array((places, (rows, columns)), shape)
        self.places, self._starts, self._columns = whole.data, whole.indptr, whole.indices
        self.terms = int(np.diff(self._starts).max())

    def filled(self, coefficients: Residues) -> BlockProduct:
        """Return the product function for this matrix, filled with a store's coefficients."""
        matrices, add = coefficients.take(self.places, axis=1), _kernel()

        def product(first: int, stop: int, values: Residues) -> Residues:
            limbs, primes, width, vectors = values.shape
            sums = np.zeros((limbs, primes, stop - first, vectors))
            rows = stop - first, width, vectors, self._starts[first : stop + 1], self._columns
            for i in range(primes):
                for limb in range(limbs):
                    add(*rows, matrices[i], values[limb, i], sums[limb, i])
            return sums

        return product


def blocks(entries: PlacedEntries, shape: tuple[int, int]) -> DenseBlocks | SparseBlocks:
    """Build a dense or a sparse matrix, whichever suits the size."""
    most = _DENSE_CELLS if "scipy.sparse" in sys.modules else _CELLS_WITHOUT_SCIPY
    return (DenseBlocks if shape[0] * shape[1] <= most else SparseBlocks)(entries, shape)


@cache
def _kernel() -> Callable[..., None]:
    """Return SciPy's private function behind `@` if it passes a test, else `_public_kernel`.

    Most blocks are so small that making a SciPy array of one takes longer than its product.
    """
    with suppress(ImportError, TypeError, ValueError):
        from scipy.sparse._sparsetools import csr_matvecs

        starts, columns = np.array([1, 3], np.int32), np.array([0, 0, 2], np.int32)
        values, sums = np.arange(6.0).reshape(3, 2), np.zeros((1, 2))
        csr_matvecs(1, 3, 2, starts, columns, np.array([9.0, 7, 5]), values, sums)
        if sums.tolist() == [[20, 32]]:
            return csr_matvecs  # type: ignore[no-any-return]
    return _public_kernel


def _public_kernel(height: int, width: int, _: int, *arrays: IntArray) -> None:
    from scipy.sparse import csr_array

    starts, columns, entries, values, sums = arrays
    part = slice(starts[0], starts[-1])
    sums += csr_array((entries[part], columns[part], starts - starts[0]), (height, width)) @ values
