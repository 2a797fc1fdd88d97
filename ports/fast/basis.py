"""The rule "Basis" of `PolinomFlint`: Buchberger's algorithm while a system is small, then F4."""

from contextlib import suppress
from fractions import Fraction

from mathdom import Domain
from mathdom.values import List, exact

from ..groebred.buchberger import Buchberger
from ..groebred.outcome import Outcome, Request
from ..groebred.routes import by_best_route
from ..polynomials.terms import Terms, without_denominators
from .budget import BudgetedBuchberger, OverBudget
from .rings import Rationals, Ring
from .value import FlintPolynomial

GREATEST_MODULUS = 2**31

# Where one of these is missing, as in a browser, Buchberger's algorithm finishes every system.
_LIBRARIES_OF_F4 = "numpy", "scipy", "threadpoolctl"


def fastest_basis(Pol: Domain, ring: Ring, generators: List, request: Request) -> Outcome:
    """Compute the reduced Gröbner basis of nonzero generators, by the fastest method that suits."""
    if generators and ring.modulus < GREATEST_MODULUS and (ring.modulus or not request.certify):
        with suppress(OverBudget):
            return Outcome(by_best_route(Pol, generators, BudgetedBuchberger(ring, generators)))
        try:
            if outcome := _by_matrices(ring, generators, request):
                return outcome
        except ModuleNotFoundError as missing:
            if (missing.name or "").partition(".")[0] not in _LIBRARIES_OF_F4:
                raise
    return Outcome(by_best_route(Pol, generators, Buchberger(request)))


def _by_matrices(ring: Ring, generators: List, request: Request) -> Outcome | None:
    """Compute the basis by F4, or return None if F4 does not suit the system."""
    from .f4 import Unsuited, matrix_basis

    system = [without_denominators(g.terms())[0] for g in generators]
    try:
        basis, proved = matrix_basis(
            system, ring.order, ring.modulus, certify=request.certify, report=request.report
        )
    except Unsuited:
        return None
    polynomials = tuple(_polynomial(ring, terms) for terms in basis)
    return Outcome(polynomials, proved, "f4" if ring.modulus else "modular f4")


def _polynomial(ring: Ring, descending: Terms) -> FlintPolynomial:
    """Convert a result of F4 to a polynomial. Over Q, its integer coefficients are made monic."""
    if isinstance(ring, Rationals):
        descending = [(v, exact(Fraction(c, descending[0][1]))) for v, c in descending]
    return FlintPolynomial.from_terms(ring, tuple(descending[::-1]))
