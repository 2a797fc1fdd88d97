"""The elimination step of F4: the echelon form of the remainders of a matrix's target rows.

Most targets reduce to zero. So random combinations of all of them are reduced instead, until
enough of these have brought nothing new, as in Monagan and Pearce, "A compact parallel
implementation of F4" (2015).
"""

import math

import numpy as np

from ...vectoriexp.orders import Order
from .arrays import IntArray, Residues
from .echelon import Echelon, cleared, with_pivots
from .field import Field
from .run import PrimeRun, Unlucky
from .substitution import Substitution
from .symbolic import SparseMatrix

SURE_BITS = 73
"""The number of bits that p^s must have before the elimination stops.

Stopping after s combinations that gave no new row misses a row with a probability below 2 / p^s.
With this many bits, the sum of the probabilities stays below 2^-40 for fewer than 2^32 matrices.
"""

_GREATEST_BLOCK = 120


def eliminate(run: PrimeRun, matrix: SparseMatrix, order: Order) -> IntArray:
    """Reduce a matrix, store its new polynomials in descending order, and return their numbers."""
    new = np.zeros(0, np.intp)
    if not matrix.free.size:
        return new
    # A witness would detect a missed row, so with one a single spare combination is enough.
    whole, spare = Substitution.of(matrix), 1 if run.witness else _spare(run.field)
    combined = not run.certify and matrix.targets > _few(matrix) + spare
    form, columns = _span(run, matrix, order, whole, spare if combined else None)
    if form.pivots:
        useful, pivots, part = form.origins, form.pivots, whole
        if run.witness:
            if combined:
                useful, pivots = _useful(run, whole.transposed(matrix, columns[pivots]), pivots)
            part = Substitution.of(matrix.only(np.array(useful), columns))
        descending = np.argsort(pivots)

        def again(field: Field, coefficients: Residues) -> Residues:
            return with_pivots(field, part.remainders(field, coefficients), pivots)[:, descending]

        monomials = run.store.table.numbers_of_words(matrix.free[:, columns])
        new = run.keep(form.rows[:, np.argsort(form.pivots)], monomials, again, part)
    _confirm(run, whole, columns, sorted(form.pivots))
    return new


def _few(matrix: SparseMatrix) -> int:
    """Return the number of extra rows in a block that cost about as much as another block."""
    nodes = len(matrix.lengths) + matrix.free.shape[1]
    return min(max(2**18 // nodes, 4), 24)


def _spare(field: Field) -> int:
    return math.ceil(SURE_BITS / math.log2(field.primes[0]))


def _random_weights(run: PrimeRun, field: Field, count: int, targets: int) -> Residues:
    weights = run.generator.integers(field.primes[0], size=(1, count, targets))
    return field.reduce(weights.astype(float))


def _span(
    run: PrimeRun, matrix: SparseMatrix, order: Order, whole: Substitution, spare: int | None
) -> tuple[Echelon, IntArray]:
    """Compute the echelon form of the targets' remainders, and return it with its columns.

    Blocks of random combinations are reduced until `spare` of them have given no new row. If
    `spare` is None, every target is reduced instead. In a sparse system most free columns cancel,
    so the form has only the other columns, in descending order.
    """
    field, targets = run.field, matrix.targets
    solve = whole.solver(field, run.store.coefficients)
    form, columns, tried = Echelon.empty(0), np.zeros(0, np.intp), 0
    while (rank := len(form.pivots)) < min(targets, whole.outputs):
        if spare is None and tried < targets:
            weights = np.eye(min(_GREATEST_BLOCK, targets - tried), targets, tried)[None]
        elif spare is not None and tried - rank < spare:
            hoped = min(max(_few(matrix), rank), _GREATEST_BLOCK, targets - rank) * (tried == rank)
            weights = _random_weights(run, field, hoped + spare - (tried - rank), targets)
        else:
            run.proved &= spare is None
            break
        rows = solve(weights)
        further = rows[0].any(axis=0)
        further[columns] = False
        if further.any():
            both = np.concatenate([columns, further.nonzero()[0]])
            descending = run.store.table.ascending(matrix.free.take(both, axis=1), order)[::-1]
            form = form.widened(descending.argsort()[: len(columns)], len(both))
            columns = both[descending]
        form = form.extended(field, np.ascontiguousarray(rows[:, :, columns]), tried)
        tried += weights.shape[1]
    return form, columns


def _useful(
    run: PrimeRun, transposed: Substitution, pivots: list[int]
) -> tuple[list[int], list[int]]:
    """Select targets that span the same space as the combinations, each with its pivot."""
    columns = transposed.remainders(run.field, run.store.coefficients)
    form = Echelon.empty(len(pivots)).extended(run.field, columns.transpose(0, 2, 1).copy())
    return form.origins, [pivots[i] for i in form.pivots]


def _confirm(run: PrimeRun, whole: Substitution, columns: IntArray, pivots: list[int]) -> None:
    """Raise `Unlucky` unless the new rows of a witness span the remainders of all its targets."""
    if witness := run.witness:
        field = witness.field
        weights = _random_weights(run, field, _spare(field), whole.inputs)
        rows = whole.solver(field, witness.coefficients)(weights)
        if pivots:
            rows[:, :, columns] = cleared(field, rows[:, :, columns], witness.latest, pivots)
        if rows.any():
            raise Unlucky
