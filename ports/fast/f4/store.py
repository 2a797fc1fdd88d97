"""The polynomials of a computation modulo one prime, end to end in two arrays."""

from collections.abc import Iterator, Sequence

import numpy as np

from mathdom.collector import collector_paused

from ...groebred.routes import homogenized
from ...polynomials.terms import Terms
from .arrays import IntArray, Residues, ranges, with_room
from .field import Field
from .monomials import MonomialTable


def first_coefficients(system: Sequence[Terms]) -> list[int]:
    """Return a store's first coefficients: 0 for absent entries, 1, and the generators'."""
    return [0, 1, *(c for terms in system for _, c in terms)]


class TermStore:
    """The storage for all polynomials of a run, each of which is identified by a number.

    Number 0 is the polynomial 1, and then come the generators as they were given. All later
    polynomials are monic, with their terms in descending order.
    """

    def __init__(self, system: Sequence[Terms], prime: int) -> None:
        self.field = Field([prime])
        exponents = np.array([(*v, 0) for terms in system for v, _ in terms], object).T
        self.table = MonomialTable(len(exponents))
        self.monomials: IntArray = np.concatenate([[1, 1], self.table.numbers(exponents)])
        self.coefficients = self.field.residues(first_coefficients(system))
        self.lengths = np.array([1, *map(len, system)])
        self.starts = self.lengths.cumsum() - self.lengths + 1
        self.size = len(self.monomials)

    def add(self, rows: Residues, monomials: IntArray) -> IntArray:
        """Store dense rows, given each column's or entry's monomial, and return their numbers."""
        present = rows[0] != 0
        lengths = present.sum(axis=1)
        start, self.size = self.size, self.size + int(lengths.sum())
        self.monomials = with_room(self.monomials, self.size)
        self.monomials[start : self.size] = np.broadcast_to(monomials, present.shape)[present]
        self.coefficients = with_room(self.coefficients, self.size)
        self.coefficients[0, start : self.size] = rows[0][present]
        self.starts = np.concatenate([self.starts, start + lengths.cumsum() - lengths])
        self.lengths = np.concatenate([self.lengths, lengths])
        return np.arange(len(self.starts) - len(lengths), len(self.starts))

    def leads(self, polynomials: IntArray) -> IntArray:
        """Return the numbers of the leading monomials of these polynomials."""
        return np.asarray(self.monomials[self.starts[polynomials]])

    def places(self, polynomials: IntArray) -> IntArray:
        """Return the indices at which the terms of these polynomials are stored."""
        return ranges(self.starts[polynomials], self.lengths[polynomials])

    def degrees(self, polynomials: IntArray) -> tuple[IntArray, IntArray]:
        """Return the least and the greatest degree of a term, for each polynomial."""
        degrees = self.table.exponents(self.monomials[self.places(polynomials)]).sum(axis=0)
        firsts = self.lengths[polynomials].cumsum() - self.lengths[polynomials]
        return np.minimum.reduceat(degrees, firsts), np.maximum.reduceat(degrees, firsts)

    def homogenize(self, polynomials: IntArray) -> None:
        """Homogenize polynomials with the last variable, in place."""
        raised = [v for terms in self.plain(polynomials) for v, _ in homogenized(terms)]
        self.monomials[self.places(polynomials)] = self.table.numbers(np.array(raised).T)

    def dehomogenize(self, polynomials: IntArray) -> None:
        """Set the last variable to 1, in place."""
        places = self.places(polynomials)
        exponents = self.table.exponents(self.monomials[places])
        exponents[-1] = 0
        self.monomials[places] = self.table.numbers(exponents)

    def plain(self, polynomials: IntArray) -> list[Terms]:
        """Return polynomials as lists of terms, with coefficients from 1 to p - 1."""
        natural = self.field.natural(self.coefficients[:, self.places(polynomials)])
        return self.with_coefficients(polynomials, iter(natural[0].tolist()))

    def with_coefficients(self, polynomials: IntArray, coefficients: Iterator[int]) -> list[Terms]:
        """Return polynomials as lists of terms, with their coefficients taken from an iterator."""
        monomials, used = self.monomials[self.places(polynomials)], np.zeros(self.table.count, bool)
        used[monomials] = True
        vectors = np.empty(self.table.count, object)
        exponents = self.table.exponents(used.nonzero()[0])[:-1]
        with collector_paused():
            vectors[used] = np.fromiter(zip(*exponents.tolist(), strict=True), object)
            parts = np.split(vectors[monomials], self.lengths[polynomials].cumsum()[:-1])
            return [list(zip(part.tolist(), coefficients, strict=False)) for part in parts]
