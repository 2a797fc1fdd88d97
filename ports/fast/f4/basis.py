"""Faugère's F4, "A new efficient algorithm for computing Gröbner bases" (1999)."""

import numpy as np

from ...vectoriexp.orders import Order
from .arrays import IntArray
from .elimination import eliminate
from .pairs import PairArrays
from .run import PrimeRun
from .substitution import Substitution
from .symbolic import Multiples, preprocess

_TAILS_AT_ONCE = 128


def groebner(
    run: PrimeRun, generators: IntArray, order: Order, *, at_once: bool = False
) -> IntArray:
    """Compute a Gröbner basis by F4, and return the numbers of its polynomials in the store.

    Each round reduces all the pairs and generators of least degree in one matrix. With `at_once`,
    all generators enter the first matrix, whatever their degrees.
    """
    store, pairs = run.store, PairArrays(run.store)
    degrees = np.zeros(len(generators)) if at_once else store.degrees(generators)[1].astype(float)
    while (least := min(pairs.least_degree(), degrees.min())) < np.inf:
        lcms, halves = pairs.take(int(least))
        # Of the multiples with one leading monomial, the first reduces the others.
        first = np.diff(lcms, prepend=0) > 0
        given = generators[degrees == least]
        degrees[degrees == least] = np.inf
        targets = Multiples(
            np.concatenate([given, halves[~first]]),
            np.concatenate([store.leads(given), lcms[~first]]),
        )
        matrix = preprocess(store, targets, pairs.active, Multiples(halves[first], lcms[first]))
        run.report(f"degree {least:.0f}, {matrix}")
        new = eliminate(run, matrix, order)
        if len(new) and store.leads(new)[-1] == 1:
            return new[-1:]
        if len(new):
            pairs.add(new)
    return pairs.active


def inter_reduced(run: PrimeRun, basis: IntArray, order: Order) -> IntArray:
    """Turn a Gröbner basis into the reduced basis, in ascending order of leading monomials."""
    store, table = run.store, run.store.table
    basis = basis[table.ascending(table.words(store.leads(basis)), order)]
    leads = store.leads(basis)
    basis = basis[table.first_divisors(leads, table.words(leads)) == np.arange(len(basis))]
    return _with_reduced_tails(run, basis, _unreduced(run, basis), order)


def resorted(run: PrimeRun, basis: IntArray, order: Order) -> IntArray | None:
    """Convert a reduced basis to another order, or return None if a leading monomial changes."""
    store, table, lengths = run.store, run.store.table, run.store.lengths[basis]
    used, where = np.unique(store.monomials[store.places(basis)], return_inverse=True)
    ranks, firsts = (
        table.ascending(table.words(used), order).argsort()[where],
        lengths.cumsum() - lengths,
    )
    if (np.maximum.reduceat(ranks, firsts) > ranks[firsts]).any():
        return None
    basis = basis[ranks[firsts].argsort()]
    return _with_reduced_tails(run, basis, np.flatnonzero(store.lengths[basis] > 1), order)


def _unreduced(run: PrimeRun, basis: IntArray) -> IntArray:
    """Return the indices of the polynomials in a basis whose tails are reducible."""
    store, lengths = run.store, run.store.lengths[basis]
    monomials = store.monomials[store.places(basis)]
    reducible = np.zeros(store.table.count, bool)
    reducible[monomials] = True
    used = np.flatnonzero(reducible)
    reducible[used] = store.table.first_divisors(store.leads(basis), store.table.words(used)) >= 0
    counts = np.add.reduceat(reducible[monomials], lengths.cumsum() - lengths, dtype=np.intp)
    return np.flatnonzero(counts > 1)


def _with_reduced_tails(run: PrimeRun, basis: IntArray, places: IntArray, order: Order) -> IntArray:
    """Reduce the tails of the polynomials at these indices of a minimal basis, in blocks."""
    store = run.store
    for i in range(0, len(places), _TAILS_AT_ONCE):
        chosen = places[i : i + _TAILS_AT_ONCE]
        leads = store.leads(basis[chosen])
        matrix = preprocess(store, Multiples(basis[chosen], leads), basis, tails=True)
        run.report(f"inter-reducing, {matrix}")
        descending = store.table.ascending(matrix.free, order)[::-1]
        solve = Substitution.of(matrix, descending)
        tails = solve.remainders(run.field, store.coefficients)
        free = store.table.numbers_of_words(matrix.free[:, descending])
        basis[chosen] = run.keep_tails(leads, tails, free, solve.remainders, solve)
    return basis
