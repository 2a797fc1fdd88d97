"""FLINT's polynomial rings over Z, Q and Z mod p, behind one interface.

python-flint can reduce by many divisors in one call only over Z, so the ring over Q clears
denominators and reduces over Z.
"""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any

import flint

from mathdom import CategoryError, Domain
from mathdom.values import List

from ..constructors.rationals import DomQ
from ..constructors.words import modular_contexts
from ..domcoef import DomZ, Zmod
from ..vectoriexp.orders import ORDER, Order, reordered
from .remainders import field_remainder, has_high_powers, without_high_powers
from .storage import Mpoly, Storage
from .value import FlintPolynomial

_INSTEAD = "Polinom and Polin can: they take any ring and any order"

Divisors = Sequence[FlintPolynomial]


class Ring(Storage):
    """The polynomial ring over Z mod p, and the base class of the rings over Z and Q.

    The methods are written for a field. No divisor, and no argument of `s_polynomial`, may be zero.
    """

    def __init__(self, modulus: int, variables: int, order: Order) -> None:
        self.modulus = modulus
        super().__init__(self._contexts(), variables, order)

    def _contexts(self) -> Callable[..., Any]:
        return partial(modular_contexts(self.modulus).get, modulus=self.modulus)

    def __reduce__(self) -> List:
        return _the_ring, (type(self), self.modulus, self.variables, self.order)

    def content(self, mpoly: Mpoly) -> Any:
        """Return a greatest common divisor of the coefficients."""
        return mpoly.leading_coefficient()

    def primitive(self, mpoly: Mpoly) -> Mpoly:
        """Return the normal associate of a polynomial: monic over a field, and primitive over Z."""
        return mpoly / mpoly.leading_coefficient() if mpoly else mpoly

    def unit(self, mpoly: Mpoly) -> Any:
        """Return the unit to divide by so that the leading coefficient is in normal form."""
        return mpoly.leading_coefficient() if mpoly else 1

    def gcd(self, f: Mpoly, g: Mpoly) -> Mpoly:
        """Return the gcd: monic over a field, and with a positive leading coefficient over Z."""
        common = f.gcd(g)
        if isinstance(self.order, str):
            return common
        # The gcd of the stored weights need not be the weight of the gcd, so store it afresh.
        return self.polynomial(FlintPolynomial(self, common).terms())

    def s_polynomial(self, p: FlintPolynomial, q: FlintPolynomial) -> FlintPolynomial:
        """Return a constant multiple of the S-polynomial of `p` and `q`."""
        f, g, common = p.mpoly, q.mpoly, tuple(map(max, p.leading, q.leading))
        left = self.term(g.leading_coefficient(), tuple(map(operator.sub, common, p.leading)))
        right = self.term(f.leading_coefficient(), tuple(map(operator.sub, common, q.leading)))
        return FlintPolynomial(self, left * f - right * g)

    def remainder(self, p: FlintPolynomial, divisors: Divisors) -> tuple[Mpoly, int]:
        """Return a remainder of c p and the constant c, which is 1 over a field."""
        f, rest = self._over_field(p.mpoly), [self._over_field(g.mpoly) for g in divisors]
        if has_high_powers(p, divisors):
            f = without_high_powers(self, f, rest)
        return field_remainder(f, rest), 1

    def reduce(self, p: FlintPolynomial, divisors: Divisors) -> FlintPolynomial:
        """Return the normal associate of a remainder of `p` on division by the divisors."""
        if self.modulus or has_high_powers(p, divisors):
            return FlintPolynomial(self, self.primitive(self.remainder(p, divisors)[0]))
        rest = p.integral
        if divisors:
            vector = flint.fmpz_mpoly_vec([g.integral for g in divisors], rest.context())
            rest = rest.reduction_primitive_part(vector)
        return FlintPolynomial(self, self.primitive(self._from_integral(rest)))

    def _over_field(self, mpoly: Mpoly) -> Mpoly:
        return mpoly

    def _from_integral(self, mpoly: Mpoly) -> Mpoly:
        return mpoly


class Integers(Ring):
    """The polynomial ring over Z."""

    def _contexts(self) -> Callable[..., Any]:
        return flint.fmpz_mpoly_ctx.get

    def content(self, mpoly: Mpoly) -> Any:
        return mpoly.content()

    def unit(self, mpoly: Mpoly) -> Any:
        return -1 if mpoly.leading_coefficient() < 0 else 1

    def primitive(self, mpoly: Mpoly) -> Mpoly:
        mpoly = mpoly.primitive()[1]
        return -mpoly if mpoly.leading_coefficient() < 0 else mpoly

    def remainder(self, p: FlintPolynomial, divisors: Divisors) -> tuple[Mpoly, int]:
        return _cleared(super().remainder(p, divisors)[0], self.context)

    def _over_field(self, mpoly: Mpoly) -> Mpoly:
        return flint.fmpq_mpoly(mpoly)


class Rationals(Ring):
    """The polynomial ring over Q."""

    def _contexts(self) -> Callable[..., Any]:
        return flint.fmpq_mpoly_ctx.get

    def python(self, c: flint.fmpq) -> int | Fraction:
        return int(c.p) if c.q == 1 else Fraction(int(c.p), int(c.q))

    def native(self, c: int | Fraction) -> flint.fmpq:
        return flint.fmpq(c.numerator, c.denominator)

    def integral(self, mpoly: Mpoly) -> Mpoly:
        return _cleared(mpoly, flint.fmpz_mpoly_ctx.from_context(self.context))[0]

    def _from_integral(self, mpoly: Mpoly) -> Mpoly:
        return flint.fmpq_mpoly(mpoly)


def check_parameters(DCoef: Domain, DVect: Domain) -> None:
    """Raise `CategoryError` if FLINT does not support these coefficients or this order."""
    built = DCoef.construction
    numbers = built is not None and (
        built.constructor in (DomZ, DomQ)
        or (built.constructor is Zmod and flint.fmpz(built.parameters[0]).is_probable_prime())
    )
    if not numbers or DCoef.redefined("+", "-", "*", "/", "0", "1", "="):
        raise CategoryError(
            f"PolinomFlint cannot hold {DCoef}: FLINT has only DomZ, DomQ and Zmod of a prime, "
            f"with their own arithmetic. {_INSTEAD}"
        )
    if reordered(DVect):
        raise CategoryError(
            f"PolinomFlint cannot follow the order redefined in {DVect}. {_INSTEAD}"
        )


def ring_for(DCoef: Domain, DVect: Domain) -> Ring:
    """Return the FLINT ring for a coefficient domain and a domain of exponent vectors."""
    check_parameters(DCoef, DVect)
    assert DCoef.construction is not None
    build, shape = DCoef.construction.constructor, (len(DVect["Base"]), ORDER.of(DVect))
    if build is Zmod:
        return _the_ring(Ring, DCoef.construction.parameters[0], *shape)
    return _the_ring(Integers if build is DomZ else Rationals, 0, *shape)


@cache
def _the_ring(kind: type[Ring], modulus: int, variables: int, order: Order) -> Ring:
    """Return the one instance of a ring, so that rings compare by identity, even if unpickled."""
    return kind(modulus, variables, order)


def _cleared(rational: Mpoly, integers: flint.fmpz_mpoly_ctx) -> tuple[Mpoly, int]:
    """Clear the denominators of a polynomial over Q. Return the result and the multiplier."""
    coefficients = rational.coeffs()
    scale = math.lcm(*(int(c.q) for c in coefficients))
    terms = zip(rational.monoms(), ((c * scale).p for c in coefficients), strict=True)
    return integers.from_dict(dict(terms)), scale
