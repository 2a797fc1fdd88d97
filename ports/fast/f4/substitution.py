"""Applying the reducers of a matrix: a sparse triangular solve on a dense block of vectors.

The matrix is seen as a graph (see `SparseMatrix`), and each target row is given a weight. The value
of any other node is minus the sum, over the entries that point to it, of the coefficient times the
value of the entry's row. At a reducer, this value is the multiple of the reducer to add. At the
free columns, it is minus the remainder of the weighted sum of the targets.

Reducers that do not point to one another form a level, which takes one matrix product.
"""

from collections.abc import Callable
from itertools import accumulate, pairwise

import numpy as np

from . import memory
from .arrays import CACHED_CELLS, IntArray, Residues, ranges
from .blocks import blocks
from .field import Field
from .symbolic import SparseMatrix

Solve = Callable[[Residues], Residues]
"""A function from rows of weights to the rows of the remainders."""

_WIDEST_BLOCK = 128


class Substitution:
    """The structure of a triangular solve, which can be run with coefficients modulo any prime.

    Args:
        entries: Where each entry comes from, what it points to, and where its coefficient is.
        levels: The nodes in the order of work: first the inputs, and last the outputs.
    """

    def __init__(self, entries: tuple[IntArray, IntArray, IntArray], levels: list[IntArray]):
        sources, columns, places = entries
        self.levels, self.inputs, self.outputs = levels, len(levels[0]), len(levels[-1])
        ordered = np.concatenate(levels[1:])
        self._nodes = int(np.concatenate(levels[:-1]).max()) + 1
        ranks = np.zeros(int(ordered.max(initial=0)) + 1, np.int32)
        ranks[ordered] = np.arange(len(ordered))
        self._bounds = list(pairwise(accumulate(map(len, levels[1:]), initial=0)))
        self._blocks = blocks((ranks.take(columns), sources, places), (len(ordered), self._nodes))
        self.terms = self._blocks.terms
        self.cells = self._blocks.places.size + self._nodes * self.inputs

    @staticmethod
    def of(matrix: SparseMatrix, outputs: IntArray | None = None) -> "Substitution":
        """Build the solve that reduces a matrix's targets. `outputs` permutes the free columns."""
        outputs = np.arange(matrix.free.shape[1]) if outputs is None else outputs
        rows = len(matrix.lengths)
        sources = np.repeat(np.arange(rows, dtype=np.int32), matrix.lengths)
        levels = [*_levels(matrix), rows + outputs]
        return Substitution((sources, matrix.columns, matrix.places), levels)

    def transposed(self, matrix: SparseMatrix, outputs: IntArray) -> "Substitution":
        """Build the transposed solve, which gives a few columns of all the targets' remainders."""
        rows = len(matrix.lengths)
        inputs = rows + outputs
        wanted = np.arange(rows + matrix.free.shape[1]) < rows
        wanted[inputs] = True
        kept = np.flatnonzero(wanted[matrix.columns])
        sources = np.repeat(np.arange(rows), matrix.lengths)
        entries = matrix.columns[kept], sources[kept], matrix.places[kept]
        return Substitution(entries, [inputs, *self.levels[-2::-1]])

    def solver(self, field: Field, coefficients: Residues) -> Solve:
        """Return the function that runs this solve with the coefficients of a store."""
        product, (limbs, base) = self._blocks.filled(coefficients), field.limbs(self.terms)

        def solve_block(weights: Residues) -> Residues:
            primes, count, _ = weights.shape
            values = np.zeros((limbs, primes, self._nodes, count))
            values[:, :, self.levels[0]] = field.split(weights.transpose(0, 2, 1), limbs, base)

            def sums(first: int, stop: int) -> Residues:
                return field.reduce(field.join(product(first, stop, values), base))

            for level, bounds in zip(self.levels[1:-1], self._bounds, strict=False):
                values[:, :, level] = field.split(-sums(*bounds), limbs, base)
            (first, stop), step = self._bounds[-1], 1 + CACHED_CELLS // count
            outputs = np.empty((primes, stop - first, count))
            for i in range(0, stop - first, step):
                outputs[:, i : i + step] = sums(first + i, min(first + i + step, stop))
            return outputs.transpose(0, 2, 1)

        def solve(weights: Residues) -> Residues:
            count, step = weights.shape[1], _WIDEST_BLOCK // limbs
            cells = limbs * min(count, step) * self._nodes + 4 * count * self.outputs
            memory.require(8 * len(weights) * cells, f"reducing {count:,} rows")
            parts = [solve_block(weights[:, i : i + step]) for i in range(0, count, step)]
            return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)

        return solve

    def remainders(self, field: Field, coefficients: Residues) -> Residues:
        """Return the outputs for each single input, such as the remainder of each target."""
        shape = len(coefficients), self.inputs, self.inputs
        weights = np.broadcast_to(np.eye(self.inputs), shape)
        return np.ascontiguousarray(self.solver(field, coefficients)(weights))


def _levels(matrix: SparseMatrix) -> list[IntArray]:
    """Group the rows into levels by Kahn's topological sort, starting with the targets."""
    rows = len(matrix.lengths)
    inner = (matrix.columns < rows).nonzero()[0]
    columns, stops = matrix.columns.take(inner), inner.searchsorted(matrix.lengths.cumsum())
    lengths = np.diff(stops, prepend=0)
    starts, waiting = stops - lengths, np.bincount(columns, minlength=rows)
    levels, level = [], np.arange(matrix.targets)
    while len(level):
        levels.append(level)
        waiting[level] = -1
        waiting -= np.bincount(columns[ranges(starts[level], lengths[level])], minlength=rows)
        level = (waiting == 0).nonzero()[0]
    return levels
