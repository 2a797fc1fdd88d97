"""Indirect routes to a reduced basis, which avoid the worst cases of Buchberger's algorithm.

For an order that ignores degrees, such as lex, a basis is first computed under grevlex. For a
graded order, the system is homogenized if the coefficients begin to swell.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import sympy

from mathdom import Domain, InputForm, domains, limits
from mathdom.values import List

from ..polinom import Polinom, PolynomialCategory
from ..polynomials.parameters import parameters
from ..polynomials.terms import Terms
from ..vectoriexp import VectExp
from ..vectoriexp.orders import ORDER, Order, block_order, is_graded, reordered
from .buchberger import Buchberger, Swelling, by_leading_monomial
from .fglm import MOST_SOLUTIONS, count_solutions, fglm
from .outcome import Request
from .pairs import Pairs

# A coefficient is swollen if its text is longer than _SWOLLEN_LENGTH, and also longer than
# _SWOLLEN_RATIO times the longest coefficient of the input.
_SWOLLEN_LENGTH, _SWOLLEN_RATIO = 300, 4

HUGE_DEGREE = 5_000
"""The highest degree at which a system is homogenized, which may add a polynomial per degree."""


def by_best_route(Pol: Domain, generators: List, buchberger: Buchberger) -> List:
    """Compute the reduced basis of nonzero generators."""
    DVect = parameters(Pol)[1]
    # A domain under another order would not have the user's own rules.
    if reordered(DVect) or Pol.redefined(*Pol.rules) or len(DVect["Base"]) == 1:
        return buchberger.basis(Pol, generators)
    route = _graded_basis if is_graded(ORDER.of(DVect)) else _ungraded_basis
    return route(Pol, generators, buchberger)


def _ungraded_basis(Pol: Domain, generators: List, buchberger: Buchberger) -> List:
    if _is_basis(Pol, generators):
        return Buchberger(Request()).inter_reduced(Pol, by_leading_monomial(Pol, generators))
    Graded = _sibling(Pol, "grevlex")
    graded = _graded_basis(Graded, _moved(Pol, Graded, generators), buchberger)
    solutions = count_solutions(leading := [Graded["MonomGrMax", g] for g in graded])
    if solutions is None and max(map(sum, leading)) <= HUGE_DEGREE:
        # Homogenizing a graded basis gives generators of the whole homogenized ideal, so the new
        # basis has no polynomial of needlessly high degree.
        return _by_homogenizing(Pol, _moved(Graded, Pol, graded), buchberger)
    if solutions is None or solutions > MOST_SOLUTIONS:
        return buchberger.basis(Pol, generators)
    DVect = parameters(Pol)[1]
    changed = fglm(Graded, graded, tuple if ORDER.of(DVect) == "lex" else DVect["Key"], buchberger)
    return tuple(Pol["Primitive", g] for g in _moved(Graded, Pol, changed))


def _graded_basis(Pol: Domain, generators: List, buchberger: Buchberger) -> List:
    """Compute a basis under a graded order, and homogenize the system if the coefficients swell.

    After a fall in degree, the coefficients may double in length with each new polynomial. A
    homogenized system has no such fall, but is up to twice as slow where nothing swells.
    """
    DCoef, DVect = parameters(Pol)

    def length(c: Any) -> int:
        return len(InputForm(DCoef["Out", c]))

    @cache
    def given() -> int:
        return max(length(c) for g in generators for _, c in Pol["Terms", g])

    def swollen(p: Any) -> bool:
        size = length(Pol["Coef", 1, p])
        return size > _SWOLLEN_LENGTH and size > _SWOLLEN_RATIO * given()

    with suppress(Swelling):
        return buchberger.basis(Pol, generators, swollen)
    if ORDER.of(DVect) == "grevlex":
        return _by_homogenizing(Pol, generators, buchberger)
    # Homogenizing does not preserve grlex. Start from a grevlex basis, after which the degree does
    # not fall.
    Other = _sibling(Pol, "grevlex")
    graded = _by_homogenizing(Other, _moved(Pol, Other, generators), buchberger)
    return buchberger.basis(Pol, _moved(Other, Pol, graded))


def _by_homogenizing(Pol: Domain, generators: List, buchberger: Buchberger) -> List:
    """Compute a basis of the homogenized system, and set the new variable to 1. Not for grlex."""
    assert Pol.construction is not None
    _, DVect, base = Pol.construction.parameters
    if len(base) >= limits.VARIABLES:  # The base cannot take one more variable.
        return buchberger.basis(Pol, generators)
    order = ORDER.of(DVect)
    if not isinstance(order, str):
        order = block_order((order, len(base)), ("lex", 1))
    Homogeneous = _sibling(Pol, order, sympy.Dummy("h"))
    basis = buchberger.basis(Homogeneous, _moved(Pol, Homogeneous, generators, homogenized))
    restored = _moved(Homogeneous, Pol, basis, dehomogenized)
    return buchberger.inter_reduced(Pol, by_leading_monomial(Pol, restored))


def homogenized(terms: Terms) -> Terms:
    """Raise all the terms to the degree of the polynomial, by powers of a new last variable."""
    degree = max(sum(v) for v, _ in terms)
    return [((*v, degree - sum(v)), c) for v, c in terms]


def dehomogenized(terms: Terms) -> Terms:
    """Set the last variable of a homogeneous polynomial to 1."""
    return [(v[:-1], c) for v, c in terms]


def _is_basis(Pol: Domain, generators: List) -> bool:
    """Test cheaply whether the generators are already a basis, and so need no other order."""
    pairs = Pairs(parameters(Pol)[1], by_sugar=False)
    for g in generators:
        pairs.add(Pol["MonomGrMax", g], 0)
    # A pair of unreduced generators may be costly, and rarely reduces to zero.
    if pairs.waiting and any(
        Pol["|", leading.vector, g]
        for i, leading in enumerate(pairs.leading)
        for g in generators[:i] + generators[i + 1 :]
    ):
        return False
    return all(
        Pol["Nul", Pol["Reduce", Pol["SPol", generators[i], generators[j]], generators]]
        for _, _, i, j in reversed(pairs.waiting)
    )


def _sibling(Pol: Domain, order: Order, *more_variables: sympy.Symbol) -> Domain:
    """Build a domain like Pol under another order, or with more variables."""
    DCoef, DVect = parameters(Pol)
    assert Pol.construction is not None
    build, base = Pol.construction.constructor, (*DVect["Base"], *more_variables)
    name = order if isinstance(order, str) else "matrix"
    Other, V = domains(f"Pol_{name} V_{name}")
    VectExp(V, base, order=order)
    return (Polinom if build is PolynomialCategory else build)(
        Other, DCoef, V, base, **Pol.construction.options
    )


def _moved(
    source: Domain, target: Domain, polynomials: List, change: Callable[[Terms], Terms] = tuple
) -> List:
    return tuple(target["FromTerms", change(source["Terms", p])] for p in polynomials)
