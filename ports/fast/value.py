"""The internal form of `PolinomFlint`."""

import math
import operator
from fractions import Fraction
from functools import cached_property

from mathdom.values import List
from mathdom.writing.inputform import input_form

from .storage import Mpoly, Storage


class FlintPolynomial:
    """An immutable polynomial that is stored in FLINT.

    FLINT allows no negative exponents. So the value is `mpoly` times the monomial `shift`, which is
    None unless an exponent is negative.
    """

    description = "a FLINT polynomial"
    shift: List | None = None
    _terms: tuple[tuple[List, int | Fraction], ...] | None = None

    def __init__(self, ring: Storage, mpoly: Mpoly, shift: List | None = None) -> None:
        if shift is not None and mpoly:
            lowest = ring.exponents(mpoly.term_content().monomial(0))
            spare = tuple(map(min, lowest, map(operator.neg, shift)))
            mpoly = mpoly / ring.term(1, spare)
            shift = tuple(map(operator.add, shift, spare))
            self.shift = shift if any(shift) else None
        self.ring, self.size = ring, len(mpoly)
        self.mpoly = mpoly

    @classmethod
    def from_terms(cls, ring: Storage, terms: List) -> "FlintPolynomial":
        """Build a polynomial from valid, ascending terms, converting to FLINT only on demand."""
        p = cls.__new__(cls)
        p.ring, p.size, p._terms = ring, len(terms), terms
        return p

    @cached_property
    def mpoly(self) -> Mpoly:
        """The polynomial in the ring's own type."""
        return self.ring.polynomial(self.terms())

    @cached_property
    def integral(self) -> Mpoly:
        """Over Z and Q, a multiple with integer coefficients."""
        return self.ring.integral(self.mpoly)

    @cached_property
    def leading(self) -> List:
        """The leading monomial of a polynomial that is not zero."""
        return self._terms[-1][0] if self._terms else self._exponents(self.mpoly.monomial(0))

    def monomial(self, place: int) -> List:
        """Return the exponent vector of the term at an index. The leading term has index 0."""
        return self._exponents(self.mpoly.monomial(place)) if place else self.leading

    def coefficient(self, place: int) -> int | Fraction:
        """Return the coefficient of the term at an index. The leading term has index 0."""
        if self._terms is not None:
            return self._terms[-1 - place][1]
        return self.ring.python(self.mpoly.coefficient(place))

    def terms(self) -> List:
        """Return the pairs of monomial and coefficient, in ascending order."""
        if self._terms is not None:
            return self._terms
        vectors = map(self._exponents, self.mpoly.monoms())
        return tuple(zip(vectors, map(self.ring.python, self.mpoly.coeffs()), strict=True))[::-1]

    def has_multiple_of(self, v: List) -> bool:
        """Tell whether the monomial `v` divides any term."""
        if self.shift is not None or min(v) < 0 or max(v) == math.inf:
            return any(all(map(operator.le, v, u)) for u, _ in self.terms())
        return bool(self.mpoly // self.ring.term(1, v))

    def _exponents(self, stored: List) -> List:
        v = self.ring.exponents(stored)
        return v if self.shift is None else tuple(map(operator.add, v, self.shift))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FlintPolynomial) and self.terms() == other.terms()

    def __hash__(self) -> int:
        return hash(self.terms())

    def __repr__(self) -> str:
        return input_form(self)

    def __reduce__(self) -> List:
        return of_terms, (self.ring, self.terms())

    def _as_plain_data_(self) -> List:
        terms, sentinel = self.terms(), (math.inf,) * self.ring.variables
        return (*(v for v, _ in terms), sentinel), tuple(c for _, c in terms)


def of_terms(ring: Storage, terms: List) -> FlintPolynomial:
    """Build a polynomial from valid terms with distinct monomials, allowing negative exponents."""
    lowest = tuple(map(min, zip(*(v for v, _ in terms), strict=True)))
    if min(lowest, default=0) >= 0:
        return FlintPolynomial(ring, ring.polynomial(terms))
    shift = tuple(min(exponent, 0) for exponent in lowest)
    shifted = ((tuple(map(operator.sub, v, shift)), c) for v, c in terms)
    return FlintPolynomial(ring, ring.polynomial(shifted), shift)
