"""Buchberger's algorithm over an algebraic extension, on flattened polynomials in FLINT.

The general routes treat the roots as variables of degree one, and must then change the order. In a
graded order it is at least ten times faster to keep the roots out of the leading terms.
"""

from collections.abc import Sequence
from typing import Any

from mathdom import Domain
from mathdom.values import List

from ...groebred.buchberger import Buchberger
from ...groebred.outcome import Request
from ...polynomials.terms import Terms
from .coefficients import Coefficients
from .domains import from_terms

_SWOLLEN_BITS = 3_000


class _WithRoots(Buchberger):
    """Buchberger's algorithm in a domain whose last variables are the roots.

    `relations` are the minimal polynomials of the roots, and stay out of the basis.
    """

    def __init__(self, Pol: Domain, C: Coefficients, relations: List, request: Request) -> None:
        super().__init__(request)
        self._C, self._relations = C, relations
        self._size = len(Pol["DomVectExp"]["Base"]) - len(C.roots)

    def reduce(self, Pol: Domain, p: Any, divisors: List) -> Any:
        """Return a remainder whose leading coefficient contains no root."""
        C, size, p = self._C, self._size, Pol["Reduce", p, (*self._relations, *divisors)]
        if Pol["Nul", p] or not any((leading := Pol["MonomGrMax", p])[size:]):
            return p
        head = [(v, c) for v, c in Pol["Terms", p] if v[:size] == leading[:size]]
        ((origin, pivot),) = C.gathered([((0,) * size + v[size:], c) for v, c in head])
        inverse = C.flattened([(origin, C.field["Inv", C.read(pivot)])])[0]
        return p.ring.reduce(Pol["*", from_terms(Pol, inverse), p], self._relations)


def basis_with_roots(
    Pol: Domain,
    C: Coefficients,
    system: Sequence[Terms],
    relations: Sequence[Terms],
    request: Request,
) -> list[Terms]:
    """Compute the reduced basis, or raise `Swelling` if the modular engine is the better choice."""

    def swollen(p: Any) -> bool:
        return Pol["CoefGrMax", p].bit_length() > _SWOLLEN_BITS and not request.certify

    given, minimal = (tuple(from_terms(Pol, p) for p in some) for some in (system, relations))
    buchberger = _WithRoots(Pol, C, minimal, request)
    nonzero = tuple(p for p in given if not Pol["Nul", p])
    return [Pol["Terms", p] for p in buchberger.basis(Pol, nonzero, swollen)]
