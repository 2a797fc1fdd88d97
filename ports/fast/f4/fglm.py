"""The change of order of Faugère, Gianni, Lazard and Mora (1993), on matrices.

The algorithm walks through the monomials in the new order. If the normal form of a monomial depends
linearly on those before it, the monomial leads a polynomial of the new basis. The walk runs ahead
by a block of monomials, which are then tested together.
"""

import heapq
from collections import Counter
from typing import NamedTuple

import numpy as np

from ...vectoriexp.orders import Order
from . import memory
from .arrays import IntArray, Residues
from .echelon import Echelon, with_pivots
from .field import Field
from .monomials import sort_keys
from .run import PrimeRun
from .substitution import Solve, Substitution
from .symbolic import Multiples, preprocess

_BLOCK = 64
_RARE_USES, _GREATEST_DENSE = 4, 1_500


class Visit(NamedTuple):
    """A monomial of the walk, as a variable times the earlier monomial at index `parent`."""

    key: list[int]
    variable: int
    parent: int
    exponents: tuple[int, ...]


def staircase(run: PrimeRun, basis: IntArray, most: int) -> IntArray | None:
    """Return the standard monomials of a basis, from 1 on, or None if they exceed `most`."""
    table, leads = run.store.table, run.store.leads(basis)
    present = table.exponents(leads)[:-1] > 0
    if not present[:, present.sum(axis=0) == 1].any(axis=1).all():
        return None
    steps = np.eye(table.variables, dtype=np.int64)[:-1, :, None]
    levels, count = [np.array([1])], 1
    while len(levels[-1]):
        level = table.exponents(levels[-1])
        above = np.unique(np.concatenate([table.numbers(level + step) for step in steps]))
        levels.append(above[table.first_divisors(leads, table.words(above)) < 0])
        if (count := count + len(levels[-1])) > most:
            return None
    return np.concatenate(levels)


class Quotient:
    """The ring modulo a zero-dimensional ideal, as vectors over the staircase of its basis."""

    def __init__(self, run: PrimeRun, basis: IntArray, standard: IntArray) -> None:
        self._store, self._basis, self._standard = run.store, basis, standard
        self.size = len(standard)
        self.products: dict[int, tuple[Substitution, IntArray]] = {}

    def times(self, variable: int) -> tuple[Substitution, IntArray]:
        """Return the substitution that multiplies by a variable, and its outputs' coordinates."""
        if variable not in self.products:
            table = self._store.table
            exponents = table.exponents(self._standard)
            exponents[variable] += 1
            rows = Multiples(np.zeros(self.size, np.intp), table.numbers(exponents))
            matrix = preprocess(self._store, rows, self._basis)
            free, sorter = table.numbers_of_words(matrix.free), self._standard.argsort()
            coordinates = sorter[self._standard.searchsorted(free, sorter=sorter)]
            self.products[variable] = Substitution.of(matrix), coordinates
        return self.products[variable]


class NormalForms:
    """The normal forms of the walk's monomials, as vectors modulo some primes, starting with 1."""

    def __init__(self, quotient: Quotient, field: Field, coefficients: Residues) -> None:
        self._quotient, self._field, self._coefficients = quotient, field, coefficients
        self._solves: dict[int, Solve] = {}
        self._uses = Counter[int]()
        self.vectors = [np.zeros((len(coefficients), 1, quotient.size))]
        self.vectors[0][:, 0, 0] = 1

    def add(self, visit: Visit) -> None:
        """Compute and append the normal form of the next monomial."""
        substitution, coordinates = self._quotient.times(variable := visit.variable)
        self._uses[variable] += 1
        if self._uses[variable] == 1:
            self._solves[variable] = substitution.solver(self._field, self._coefficients)
        elif self._uses[variable] == _RARE_USES and self._quotient.size <= _GREATEST_DENSE:
            matrix, field = substitution.remainders(self._field, self._coefficients), self._field
            self._solves[variable] = lambda vector: field.product(vector, matrix)
        self.vectors.append(np.zeros_like(self.vectors[0]))
        self.vectors[-1][:, :, coordinates] = self._solves[variable](self.vectors[visit.parent])


def fglm(run: PrimeRun, quotient: Quotient, order: Order) -> IntArray:
    """Convert a zero-dimensional basis to the reduced basis in a new order, ascending."""
    memory.require(64 * quotient.size**2, f"changing the order with {quotient.size:,} solutions")
    forms = NormalForms(quotient, run.field, run.store.coefficients)
    visits, form, leading = _walk(run, forms, order)
    standard, pivots = form.origins, form.pivots

    def tails(field: Field, vectors: list[Residues]) -> Residues:
        columns = np.concatenate([vectors[i] for i in standard + leading], axis=1)[:, :, pivots]
        solved = with_pivots(field, columns.transpose(0, 2, 1).copy(), list(range(len(standard))))
        return -solved[:, ::-1, len(standard) :].transpose(0, 2, 1)

    def again(field: Field, coefficients: Residues) -> Residues:
        forms = NormalForms(quotient, field, coefficients)
        for visit in visits[1:]:
            forms.add(visit)
        return tails(field, forms.vectors)

    numbers = run.store.table.numbers(np.array([visit.exponents for visit in visits]).T)
    solves = (substitution for substitution, _ in quotient.products.values())
    found = tails(run.field, forms.vectors)
    return run.keep_tails(numbers[leading], found, numbers[standard[::-1]], again, *solves)


def _walk(
    run: PrimeRun, forms: NormalForms, order: Order
) -> tuple[list[Visit], Echelon, list[int]]:
    """Walk through the monomials in the new order, testing their normal forms for dependence.

    The result holds the monomials visited, the echelon form of their normal forms, and the indices
    of the new leading monomials.
    """
    variables, size = run.store.table.variables, forms.vectors[0].shape[2]
    steps = np.eye(variables, variables - 1, dtype=np.int64)
    keys = sort_keys(steps, order).T.tolist()
    # A monomial is reached by its least variable, so that one matrix does most of the work.
    greatest_first = sorted(range(variables - 1), key=keys.__getitem__, reverse=True)
    visits = [Visit([0] * len(keys[0]), greatest_first[0], 0, (0,) * variables)]
    queue: list[Visit] = []
    form, leading, leads = Echelon.empty(size), list[int](), np.zeros((0, variables), np.int64)

    def divisible(visit: Visit) -> bool:
        return bool((leads <= visit.exponents).all(axis=1).any())

    def push_multiples(visit: Visit) -> None:
        for i in greatest_first[greatest_first.index(visit.variable) :]:
            key = [a + b for a, b in zip(visit.key, keys[i], strict=True)]
            v = visit.exponents
            heapq.heappush(queue, Visit(key, i, len(visits) - 1, (*v[:i], v[i] + 1, *v[i + 1 :])))

    push_multiples(visits[0])
    tested = 0
    while queue:
        block = min(_BLOCK, size + 1 - len(form.pivots), 2 + tested)
        while queue and len(visits) < tested + block:
            if not divisible(visit := heapq.heappop(queue)):
                visits.append(visit)
                forms.add(visit)
                push_multiples(visit)
        if tested < len(visits):
            form = form.extended(run.field, np.concatenate(forms.vectors[tested:], axis=1), tested)
        for i in sorted(set(range(tested, len(visits))).difference(form.origins)):
            if not divisible(visits[i]):
                leading.append(i)
                leads = np.vstack([leads, visits[i].exponents])
        tested = len(visits)
        run.report(f"changing the order, {len(form.pivots)} of {size} monomials")
    return visits, form, leading
