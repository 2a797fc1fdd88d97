"""PolinomFlint: a third representation, with storage and arithmetic on python-flint."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from mathdom import ArgumentError, Domain, Function
from mathdom.collector import collector_paused
from mathdom.values import List
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import polynomial_writer

from ..hiermath.category import require_built
from ..polinom import PolynomialCategory
from ..polynomials.parameters import require_own_base
from ..polynomials.reduction import triples
from ..polynomials.terms import collect, offset, term
from .division import division_rules
from .rings import Ring, check_parameters, ring_for
from .storage import Storage
from .value import FlintPolynomial, of_terms

SOURCE = "PolinomFlint"


@Function
def PolinomFlint(Pol: Domain, DCoef: Domain, DVect: Domain, base: Any) -> Domain:
    """Build a ring of polynomials whose storage and arithmetic use the FLINT library.

    This third representation is not in the paper. It has the operations of `Polinom`, and is much
    faster on large polynomials. Its arithmetic runs inside FLINT, so a trace does not show the
    operations on coefficients and monomials.

    Args:
        Pol: The domain to fill with rules. Of its earlier rules, only your own are kept.
        DCoef: The domain of the coefficients, built by `DomZ`, by `DomQ`, or by `Zmod` with a
            prime modulus. For other coefficients, use `Polinom` or `Polin`.
        DVect: The domain of the exponent vectors, as for `Polinom`.
        base: The variables, greatest first, as text such as `"x y z"` or as a list of symbols.

    Returns:
        The domain `Pol`.

    >>> from mathdom import domains
    >>> from ports import DomZ, PolinomFlint
    >>> Z, V, Pol = domains("Z V Pol")
    >>> p = PolinomFlint(Pol, DomZ(Z), V, "x y z")["Inp", "1 + x + y + z"]
    >>> Pol["Nr", Pol["Pow", p, 20]]  # The number of terms of p^20.
    1771
    """
    require_built(DCoef, SOURCE)
    check_parameters(DCoef, DVect)
    PolynomialCategory(Pol, DCoef, DVect, base, constructor=PolinomFlint)

    @lru_cache(maxsize=1)
    def ring_at(*revisions: int) -> Ring:
        return ring_for(DCoef, DVect)

    def ring() -> Ring:
        """Binding is late: follow DCoef and DVect if they are rebuilt."""
        return ring_at(DCoef.revision, DVect.revision)

    def held(p: Any) -> FlintPolynomial:
        if type(p) is not FlintPolynomial or p.ring is not ring():
            raise ArgumentError(
                f'{brief(p)} is not a FLINT polynomial of {Pol}. {Pol}["Inp", ...] converts an '
                "external form"
            )
        return p

    Pol.element = held
    _storage_rules(Pol, DCoef, DVect, ring)
    _arithmetic_rules(Pol, DCoef, DVect, ring)
    division_rules(Pol, ring, SOURCE)
    return Pol


def _storage_rules(Pol: Domain, DCoef: Domain, DVect: Domain, ring: Callable[[], Ring]) -> None:
    rule, held = partial(Pol.rule, source=SOURCE), Pol.element

    @rule("Init")
    def zero() -> FlintPolynomial:
        return FlintPolynomial(ring(), ring().context.constant(0))

    @rule("Nr")
    def count(p: Any) -> int:
        return int(held(p).size)

    @rule("Monom")
    def monomial(i: int, p: Any) -> Any:
        size = held(p).size
        return DVect["Max"] if offset(i, size + 1) == size else p.monomial(size - i)

    @rule("Coef")
    def coefficient_at(i: int, p: Any) -> Any:
        place = held(p).size - 1 - offset(i, math.inf)
        return p.coefficient(place) if place >= 0 else DCoef["0"]

    @rule("AdaugMonom")
    def add_term(p: Any, v: List, c: Any) -> FlintPolynomial:
        return _sum(held(p), _monomial(ring(), *term(DCoef, DVect, v, c)))

    @rule("Copy")
    def copy(p: Any) -> Any:
        return held(p)

    @rule("Coefficient")
    def coefficient(v: List, p: Any) -> Any:
        v = DVect.element(v)
        if (shift := held(p).shift) is not None:
            v = tuple(map(operator.sub, v, shift))
        if min(v) < 0 or max(v) == math.inf:
            return DCoef["0"]
        return p.ring.python(p.mpoly[p.ring.stored(v)])

    @rule("Delete")
    def delete(i: int, p: Any) -> FlintPolynomial:
        mpoly = held(p).mpoly
        place = len(mpoly) - 1 - offset(i, len(mpoly))
        removed = p.ring.context.term(mpoly.coefficient(place), mpoly.monomial(place))
        return FlintPolynomial(p.ring, mpoly - removed, p.shift)

    @rule("Terms")
    def terms(p: Any) -> Any:
        return held(p).terms()

    @rule("FromTerms")
    def from_terms(terms: List) -> FlintPolynomial:
        return of_terms(ring(), tuple(collect(DCoef, DVect, terms).items()))


def _arithmetic_rules(Pol: Domain, DCoef: Domain, DVect: Domain, ring: Callable[[], Ring]) -> None:
    rule, held = partial(Pol.rule, source=SOURCE), Pol.element

    @rule("+")
    def add(p: Any, q: Any) -> FlintPolynomial:
        """The sum p + q."""
        return _sum(held(p), held(q))

    @rule("-")
    def subtract(p: Any, q: Any) -> FlintPolynomial:
        """The difference p - q."""
        return _sum(held(p), FlintPolynomial(ring(), -held(q).mpoly, q.shift))

    @rule("Neg")
    def negate(p: Any) -> FlintPolynomial:
        """The negative of p."""
        return FlintPolynomial(ring(), -held(p).mpoly, p.shift)

    @rule("=")
    def equal(p: Any, q: Any) -> bool:
        """Whether p and q have the same terms."""
        return bool(held(p).mpoly == held(q).mpoly and p.shift == q.shift)

    @rule("*")
    def multiply(p: Any, q: Any) -> FlintPolynomial:
        """The product of p and q."""
        return _product(held(p), held(q))

    @rule("&")
    def scale(c: Any, p: Any) -> FlintPolynomial:
        return FlintPolynomial(ring(), held(p).mpoly * ring().native(DCoef["Inp", c]), p.shift)

    @rule("/")
    def divide(p: Any, v: List, c: Any) -> FlintPolynomial:
        v, c = term(DCoef, DVect, v, c)
        if not c:
            raise ArgumentError(f"division by zero in {Pol}")
        quotient, rest = divmod(held(p).mpoly, p.ring.native(c))
        if rest:
            raise ArgumentError(f"dividing by {brief(c)} gives a fraction, which is not in {DCoef}")
        result = FlintPolynomial(p.ring, quotient, p.shift)
        return _product(result, _monomial(p.ring, tuple(-e for e in v), 1)) if any(v) else result

    @rule("|")
    def divides_a_term(v: List, p: Any) -> bool:
        return bool(held(p).has_multiple_of(DVect.element(v)))

    generic_write = Pol.rules["Out"][-1].body
    writer = lru_cache(maxsize=1)(polynomial_writer)

    @rule("Out")
    def write(p: Any) -> Any:
        if DVect.redefined("Out") or DCoef.redefined("Out"):
            return generic_write(p)
        require_own_base(Pol)
        with collector_paused():
            return writer(DVect["Base"])(held(p).terms())

    @rule("Combine")
    def combine(parts: List) -> FlintPolynomial:
        total: FlintPolynomial = Pol["Init"]
        for c, v, p in triples(parts):
            total = _sum(total, _product(_monomial(ring(), *term(DCoef, DVect, v, c)), held(p)))
        return total


def _monomial(ring: Storage, v: List, c: int | Fraction) -> FlintPolynomial:
    return of_terms(ring, ((v, c),))


def _product(p: FlintPolynomial, q: FlintPolynomial) -> FlintPolynomial:
    both = tuple(map(operator.add, p.shift, q.shift)) if p.shift and q.shift else None
    return FlintPolynomial(p.ring, p.mpoly * q.mpoly, both or p.shift or q.shift)


def _sum(p: FlintPolynomial, q: FlintPolynomial) -> FlintPolynomial:
    if p.shift is None and q.shift is None:
        return FlintPolynomial(p.ring, p.mpoly + q.mpoly)
    origin, make = (0,) * p.ring.variables, p.ring.term
    shift = tuple(map(min, p.shift or origin, q.shift or origin))
    f, g = (r.mpoly * make(1, tuple(map(operator.sub, r.shift or origin, shift))) for r in (p, q))
    return FlintPolynomial(p.ring, f + g, shift)
