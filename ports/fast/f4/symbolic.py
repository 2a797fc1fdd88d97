"""Symbolic preprocessing: building the matrix with every reducer that some rows will need."""

from typing import NamedTuple

import numpy as np

from . import memory
from .arrays import IntArray, ranges
from .monomials import Unsuited
from .numbering import Numbering
from .store import TermStore

_BYTES_PER_ENTRY = 64
# The longest chain of reducers. A longer one comes from a huge exponent, and adds just one row in
# each round.
_DEEPEST = 5_000


class SparseMatrix(NamedTuple):
    """A sparse matrix as a graph, in which each row points to its columns.

    The nodes are the `targets`, which are the rows to reduce; then the reducers, each of them one
    node with the column of its leading monomial, which it does not point to; then the free columns.

    Attributes:
        lengths: How many entries each row has.
        columns: The node of each entry, row after row.
        places: Where the store has the coefficient of each entry.
        free: The packed monomials of the free columns, in no order.
    """

    targets: int
    lengths: IntArray
    columns: IntArray
    places: IntArray
    free: IntArray

    def __str__(self) -> str:
        rows = len(self.lengths)
        return f"matrix {rows} x {rows - self.targets + self.free.shape[1]}"

    def only(self, targets: IntArray, free: IntArray) -> "SparseMatrix":
        """Return the submatrix of some targets and free columns, with the reducers needed."""
        rows, nodes = len(self.lengths), len(self.lengths) + self.free.shape[1]
        starts, needed = self.lengths.cumsum() - self.lengths, np.zeros(nodes, bool)
        latest = targets
        while len(latest):
            before = needed[:rows].copy()
            needed[self.columns[ranges(starts[latest], self.lengths[latest])]] = True
            latest = (needed[:rows] > before).nonzero()[0]
        kept = np.concatenate([targets, needed[:rows].nonzero()[0]])
        renumbered = np.full(nodes, -1, np.intp)
        renumbered[np.concatenate([kept, rows + free])] = np.arange(len(kept) + len(free))
        entries = ranges(starts[kept], self.lengths[kept])
        columns = renumbered.take(self.columns.take(entries))
        inside = (columns >= 0).nonzero()[0]
        lengths = np.diff(inside.searchsorted(self.lengths[kept].cumsum()), prepend=0)
        places = self.places.take(entries.take(inside))
        return SparseMatrix(len(targets), lengths, columns.take(inside), places, self.free[:, free])


class Multiples(NamedTuple):
    """Multiples of stored polynomials, each given by a polynomial and a new leading monomial."""

    polynomials: IntArray
    leads: IntArray


def preprocess(
    store: TermStore,
    targets: Multiples,
    basis: IntArray,
    chosen: Multiples | None = None,
    *,
    tails: bool = False,
) -> SparseMatrix:
    """Build the matrix for some targets, adding reducers until no new monomial appears.

    The reducers are multiples of `basis`, and `chosen` are reducers to start with. With `tails`,
    the targets lack their leading terms. The matrix has its own numbering of monomials, since few
    of them will ever be stored.
    """
    # Prefer short reducers, which bring in few new monomials.
    basis = basis[store.lengths[basis].argsort(kind="stable")]
    table, heads, count = store.table, store.leads(basis), len(targets.leads)
    first = chosen or Multiples(basis[:0], basis[:0])
    met = Numbering(table.words(first.leads))
    polynomials, numbers = map(np.concatenate, zip(targets, first, strict=True))
    # A reducer has no entry for its leading term, since it is one node with that column.
    skipped: IntArray | bool = (np.arange(len(numbers)) >= count) | tails
    leads, reduced = table.words(numbers), [np.ones(len(first.leads), bool)]
    generations, entries = list[tuple[IntArray, ...]](), 0
    while len(polynomials):
        if len(generations) > _DEEPEST:
            raise Unsuited
        lengths, known = store.lengths[polynomials] - skipped, met.count
        entries += int(lengths.sum())
        memory.require(_BYTES_PER_ENTRY * entries, f"a matrix of {entries:,} entries or more")
        places = ranges(store.starts[polynomials] + skipped, lengths)
        products = table.words(store.monomials.take(places))
        products += (leads - table.words(store.leads(polynomials))).repeat(lengths, axis=1)
        generations.append((lengths, met.numbers(products), places))
        if table.widened_for(new := met.words[:, known : met.count]):
            return preprocess(store, targets, basis, chosen, tails=tails)
        divisors = table.first_divisors(heads, new)
        reduced.append(found := divisors >= 0)
        polynomials, leads, skipped = basis[divisors[found]], new[:, found], True
    lengths, monomials, places = map(np.concatenate, zip(*generations, strict=True))
    columns = 1 + (~np.concatenate(reduced)).argsort(kind="stable")
    nodes = np.zeros(met.count, np.intp)
    nodes[columns] = count + np.arange(len(columns))
    free = met.words.take(columns[len(lengths) - count :], axis=1)
    return SparseMatrix(count, lengths, nodes.take(monomials), places, free)
