"""FLINT's polynomial rings over Z, Q and Z mod p, behind one interface."""

import math
import operator
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import flint

from mathdom import CategoryError, Domain
from mathdom.inputform import input_form
from mathdom.values import List

from ..category import IsA
from ..domcoef import DomZ, Zmod
from ..hiermath import CorpCom
from ..vectoriexp import Primi, reordered
from .domq import DomQ

Mpoly = Any
"""One of FLINT's four types of polynomial, which have no common type."""

_ORDERINGS = {"lex": "lex", "grlex": "deglex", "grevlex": "degrevlex"}


class FlintPolynomial:
    """An immutable polynomial held by FLINT, which allows no negative exponent.

    Its value is `mpoly` times the monomial `shift`, which is None unless an exponent is negative.
    """

    description = "a FLINT polynomial"

    def __init__(self, ring: "Ring", mpoly: Mpoly, shift: List | None = None) -> None:
        if shift is not None:
            lowest = _vector(mpoly.term_content().monomial(0)) if mpoly else None
            spare = tuple(min(low, -s) for low, s in zip(lowest or (), shift, strict=False))
            mpoly = mpoly / ring.context.term(1, spare) if mpoly else mpoly
            shift = tuple(map(operator.add, shift, spare))
        self.ring, self.mpoly, self.shift = ring, mpoly, shift if shift and any(shift) else None

    def monomial(self, place: int) -> List:
        """The exponents at a place, counted from the leading term at 0."""
        v = _vector(self.mpoly.monomial(place))
        return v if self.shift is None else tuple(map(operator.add, v, self.shift))

    def terms(self) -> List:
        """The pairs of monomial and coefficient, ascending."""
        vectors: Any = map(_vector, reversed(self.mpoly.monoms()))
        if (shift := self.shift) is not None:
            vectors = (tuple(map(operator.add, v, shift)) for v in vectors)
        return tuple(
            zip(vectors, map(self.ring.python, reversed(self.mpoly.coeffs())), strict=True)
        )

    @cached_property
    def leading(self) -> List:
        """The leading monomial of a polynomial that is not zero."""
        return self.monomial(0)

    @cached_property
    def number(self) -> int:
        """The prime encoding of the leading monomial."""
        return _encoded(self.leading)

    @cached_property
    def twin(self) -> Mpoly:
        """A constant multiple in the other of Z and Q, which each have an algorithm to offer."""
        return self.ring.twin(self.mpoly)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FlintPolynomial) and self.terms() == other.terms()

    def __hash__(self) -> int:
        return hash(self.terms())

    def __repr__(self) -> str:
        return input_form(self)

    def _as_plain_data_(self) -> List:
        terms = self.terms()
        sentinel = (math.inf,) * self.ring.context.nvars()
        return (*(v for v, _ in terms), sentinel), tuple(c for _, c in terms)


class Ring:
    """Z mod p, and what the three rings share."""

    def __init__(self, context: Any) -> None:
        self.context = context

    def python(self, c: Any) -> Any:
        """A coefficient as the coefficient domain holds it."""
        return int(c)

    def native(self, c: Any) -> Any:
        """A coefficient as FLINT takes it."""
        return c

    def twin(self, mpoly: Mpoly) -> Mpoly:
        """See `FlintPolynomial.twin`."""
        return mpoly

    def primitive(self, mpoly: Mpoly) -> Mpoly:
        """The normal associate of a polynomial that is not zero."""
        return mpoly / mpoly.leading_coefficient()

    def remainder(self, p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> List:
        """A remainder of c p, and c."""
        return _remainder(p.mpoly, [g.mpoly for g in divisors]), 1

    def reduce(self, p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> Mpoly:
        """A constant multiple of a remainder."""
        return self.remainder(p, divisors)[0]


class Integers(Ring):
    """Z, where FLINT reduces by many divisors in one call."""

    def twin(self, mpoly: Mpoly) -> Mpoly:
        return flint.fmpq_mpoly(mpoly)

    def primitive(self, mpoly: Mpoly) -> Mpoly:
        mpoly = mpoly.primitive()[1]
        return -mpoly if mpoly.leading_coefficient() < 0 else mpoly

    def remainder(self, p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> List:
        return _cleared(_remainder(p.twin, [g.twin for g in divisors]), self.context)

    def reduce(self, p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> Mpoly:
        return _quasi_remainder(p.mpoly, [g.mpoly for g in divisors])


class Rationals(Ring):
    """Q, which borrows the reduction of Z."""

    def python(self, c: Any) -> Any:
        return int(c.p) if c.q == 1 else Fraction(int(c.p), int(c.q))

    def native(self, c: Any) -> Any:
        return flint.fmpq(c.numerator, c.denominator)

    def twin(self, mpoly: Mpoly) -> Mpoly:
        return _cleared(mpoly, flint.fmpz_mpoly_ctx.from_context(self.context))[0]

    def reduce(self, p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> Mpoly:
        return flint.fmpq_mpoly(_quasi_remainder(p.twin, [g.twin for g in divisors]))


def ring_for(DCoef: Domain, DVect: Domain | None = None) -> Ring:
    """FLINT's ring for these parameters. Without DVect, only DCoef is checked."""
    built = DCoef.construction
    constructor = built.constructor if built else None
    instead = "Polinom and Polin can: they take any ring and any order"
    prime = (
        constructor is Zmod
        and IsA(DCoef, CorpCom)
        and flint.fmpz(built.parameters[0]).is_probable_prime()
        if built
        else False
    )
    if not (constructor in (DomZ, DomQ) or prime) or DCoef.redefined(
        "+", "-", "*", "/", "0", "1", "="
    ):
        raise CategoryError(
            f"PolinomFlint cannot hold {DCoef}: FLINT has only DomZ, DomQ and Zmod of a prime, "
            f"with their own arithmetic. {instead}"
        )
    if DVect is not None and reordered(DVect):
        raise CategoryError(f"PolinomFlint cannot follow the order redefined in {DVect}. {instead}")
    names = ("v", 1 if DVect is None else len(DVect["Base"]))
    ordering = _ORDERINGS["lex" if DVect is None else DVect.notes["order"]]
    if constructor is DomZ:
        return Integers(flint.fmpz_mpoly_ctx.get(names, ordering))
    if constructor is DomQ:
        return Rationals(flint.fmpq_mpoly_ctx.get(names, ordering))
    assert built is not None
    modulus = built.parameters[0]
    contexts: Any = flint.nmod_mpoly_ctx if modulus < 2**63 else flint.fmpz_mod_mpoly_ctx
    return Ring(contexts.get(names, modulus=modulus, ordering=ordering))


def _vector(exponents: Sequence[Any]) -> List:
    return tuple(map(int, exponents))


def _encoded(exponents: Sequence[Any]) -> int:
    return int(math.prod(map(pow, Primi, exponents)))


def _remainder(mpoly: Mpoly, divisors: Sequence[Mpoly]) -> Mpoly:
    """Over a field python-flint divides by one polynomial at a time, so go round until none acts."""
    before = None
    while mpoly and mpoly != before:
        before = mpoly
        for divisor in divisors:
            mpoly %= divisor
    return mpoly


def _quasi_remainder(mpoly: Mpoly, divisors: Sequence[Mpoly]) -> Mpoly:
    if not mpoly or not divisors:
        return mpoly
    return mpoly.reduction_primitive_part(flint.fmpz_mpoly_vec(divisors, mpoly.context()))


def _cleared(rational: Mpoly, integers: Any) -> tuple[Mpoly, int]:
    """A polynomial over Q times its common denominator, and that denominator."""
    coefficients = rational.coeffs()
    scale = math.lcm(*(int(c.q) for c in coefficients))
    terms = zip(rational.monoms(), ((c * scale).p for c in coefficients), strict=True)
    return integers.from_dict(dict(terms)), scale
