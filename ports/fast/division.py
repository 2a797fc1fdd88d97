"""The rules of `PolinomFlint` that divide: contents, quotients, remainders and bases."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..groebred.outcome import Outcome, Request
from .basis import fastest_basis
from .rings import Ring
from .value import FlintPolynomial


def division_rules(Pol: Domain, ring: Callable[[], Ring], source: str) -> None:
    """Add the division rules to Pol. `ring` returns the FLINT ring that Pol currently uses."""
    rule, held = partial(Pol.rule, source=source), Pol.element

    def nonzero(polynomials: List) -> list[FlintPolynomial]:
        """Check polynomials and drop the zeros, on which FLINT would abort."""
        own = ring()
        for p in polynomials:
            if type(p) is not FlintPolynomial or p.ring is not own or p.shift:
                raise ArgumentError(f"{brief(held(p))} has negative exponents")
        return [p for p in polynomials if p.size]

    @rule("Content")
    def content(p: Any) -> int | Fraction:
        return ring().python(ring().content(held(p).mpoly))

    @rule("Primitive")
    def primitive(p: Any) -> FlintPolynomial:
        return FlintPolynomial(ring(), ring().primitive(held(p).mpoly), p.shift)

    @rule("Unit")
    def unit(p: Any) -> FlintPolynomial:
        return FlintPolynomial(ring(), ring().context.constant(ring().unit(held(p).mpoly)))

    @rule("SPol")
    def s_polynomial(p: Any, q: Any) -> FlintPolynomial:
        if len(nonzero((p, q))) < 2:
            raise ArgumentError("the zero polynomial has no leading term")
        return ring().s_polynomial(p, q)

    @rule("Remainder")
    def remainder(p: Any, divisors: List) -> List:
        nonzero((p,))
        mpoly, factor = ring().remainder(p, nonzero(divisors))
        return FlintPolynomial(ring(), mpoly), factor

    @rule("Reduce")
    def reduce(p: Any, divisors: List) -> Any:
        checked = nonzero(divisors)
        return ring().reduce(p, checked) if nonzero((p,)) else p

    @rule("Basis")
    def basis(generators: List, request: Request) -> Outcome:
        """The reduced Gröbner basis of the generators. A large system is solved by F4."""
        return fastest_basis(Pol, ring(), tuple(nonzero(generators)), request)

    @rule("GCD")
    def gcd(p: Any, q: Any) -> FlintPolynomial:
        """The greatest common divisor of p and q, with its leading coefficient normalized."""
        nonzero((p, q))
        return FlintPolynomial(ring(), ring().gcd(p.mpoly, q.mpoly))

    def long_division(p: Any, q: Any) -> tuple[FlintPolynomial, FlintPolynomial]:
        nonzero((p,))
        if not nonzero((q,)):
            raise ArgumentError(f"division by zero in {Pol}")
        whole, rest = divmod(p.mpoly, q.mpoly)
        return FlintPolynomial(ring(), whole), FlintPolynomial(ring(), rest)

    @rule("/")
    def quotient(p: Any, q: Any) -> Any:
        """The exact quotient p / q. It is an error if q does not divide p."""
        if held(p).shift and held(q).size == 1 and not any(q.leading):
            return Pol["/", p, q.leading, q.coefficient(0)]
        whole, rest = long_division(p, q)
        if rest.size:
            raise ArgumentError(
                f"{brief(Pol['Out', q])} does not divide {brief(Pol['Out', p])} in {Pol}"
            )
        return whole

    if "Cat" in Pol:  # Pol is a Euclidean domain: one variable, over a field.

        @rule("Cat")
        def whole_part(p: Any, q: Any) -> FlintPolynomial:
            return long_division(p, q)[0]

        @rule("Mod")
        def left_over(p: Any, q: Any) -> FlintPolynomial:
            return long_division(p, q)[1]
