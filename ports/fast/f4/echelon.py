"""The reduced row echelon form of dense rows, by recursive halving and matrix products."""

from typing import NamedTuple

import numpy as np

from .arrays import IntArray, Residues
from .field import Field


class Echelon(NamedTuple):
    """Rows modulo one prime, each with a leading 1 in a column where the others have 0.

    Attributes:
        pivots: That column, for each row.
        origins: For each row, the number of the given row that first brought it in.
    """

    rows: Residues
    pivots: list[int]
    origins: list[int]

    @staticmethod
    def empty(width: int) -> "Echelon":
        """Return the echelon form that has no rows."""
        return Echelon(np.zeros((1, 0, width)), [], [])

    def widened(self, places: IntArray, width: int) -> "Echelon":
        """Insert columns of zeros, so that the existing columns move to the indices `places`."""
        rows = np.zeros((1, len(self.pivots), width))
        rows[:, :, places] = self.rows
        return Echelon(rows, places[self.pivots].tolist(), self.origins)

    def extended(self, field: Field, rows: Residues, first: int = 0) -> "Echelon":
        """Return the echelon form with further rows added, which are numbered from `first`."""
        return _extended(field, self, rows, list(range(first, first + rows.shape[1])))


def _extended(field: Field, old: Echelon, rows: Residues, numbers: list[int]) -> Echelon:
    if old.pivots:
        rows = cleared(field, rows, old.rows, old.pivots)
    alive = rows[0].any(axis=1).tolist()
    if not any(alive):
        return old
    if not all(alive):
        rows, numbers = rows[:, alive], [n for n, kept in zip(numbers, alive, strict=True) if kept]
    new = _of_nonzero(field, rows, numbers)
    if not old.pivots:
        return new
    both = np.concatenate([cleared(field, old.rows, new.rows, new.pivots), new.rows], axis=1)
    return Echelon(both, old.pivots + new.pivots, old.origins + new.origins)


def _of_nonzero(field: Field, rows: Residues, numbers: list[int]) -> Echelon:
    if len(numbers) == 1:
        pivot = int((rows != 0).argmax())
        return Echelon(field.monic(rows, pivot), [pivot], numbers)
    half = len(numbers) // 2
    upper = _of_nonzero(field, rows[:, :half], numbers[:half])
    return _extended(field, upper, rows[:, half:], numbers[half:])


def with_pivots(field: Field, rows: Residues, pivots: list[int]) -> Residues:
    """Compute the reduced echelon form of rows with known pivots, modulo each of the primes."""
    if (size := len(pivots)) == 1:
        return field.monic(rows, pivots[0])
    if size > 4 and rows.shape[2] > 4 * size:  # Invert the square part, and multiply only once.
        identity = np.broadcast_to(np.eye(size), (len(rows), size, size))
        both = np.concatenate([rows.take(pivots, axis=2), identity], axis=2)
        return field.product(with_pivots(field, both, list(range(size)))[:, :, size:], rows)
    half = size // 2
    upper = with_pivots(field, rows[:, :half], pivots[:half])
    lower = with_pivots(field, cleared(field, rows[:, half:], upper, pivots[:half]), pivots[half:])
    return np.concatenate([cleared(field, upper, lower, pivots[half:]), lower], axis=1)


def cleared(field: Field, rows: Residues, reduced: Residues, pivots: list[int]) -> Residues:
    """Subtract multiples of the `reduced` rows from `rows`, to clear the pivot columns."""
    return field.minus_product(rows, rows.take(pivots, axis=2), reduced)
