"""The types of the engine's arrays, and two helpers for arrays of indices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

IntArray = NDArray[Any]
Residues = NDArray[np.float64]
"""Residues as floats, between about -p / 2 and p / 2. The first axis runs over the primes."""

CACHED_CELLS = 2**15
"""Temporary arrays of this size stay in the processor's cache."""


def ranges(starts: IntArray, lengths: IntArray) -> IntArray:
    """Concatenate the ranges of integers that have these starts and lengths.

    >>> ranges(np.array([10, 3]), np.array([2, 3])).tolist()
    [10, 11, 3, 4, 5]
    """
    result: IntArray = (starts - (lengths.cumsum() - lengths)).repeat(lengths)
    result += np.arange(len(result))
    return result


def with_room(array: IntArray, size: int) -> IntArray:
    """Return the array, or a longer copy if its last axis is shorter than `size`."""
    if size <= array.shape[-1]:
        return array
    longer = np.zeros((*array.shape[:-1], 2 * size), array.dtype)
    longer[..., : array.shape[-1]] = array
    return longer
