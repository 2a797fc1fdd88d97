"""The remainder of a FLINT polynomial on division by several others, over a field."""

import operator
from collections.abc import Sequence
from itertools import cycle

from mathdom.values import List

from .storage import Mpoly, Storage
from .value import FlintPolynomial

_HIGH_POWER = 500
_FEW_TERMS = 200


def field_remainder(mpoly: Mpoly, divisors: Sequence[Mpoly]) -> Mpoly:
    """Divide by each divisor in turn, until none of them changes the remainder."""
    clean = 0  # This counts the latest divisors that have nothing left to reduce.
    for divisor in cycle(divisors):
        mpoly, before = mpoly % divisor, mpoly
        clean = clean + 1 if mpoly == before else 1
        if clean == len(divisors) or not mpoly:
            break
    return mpoly


def has_high_powers(p: FlintPolynomial, divisors: Sequence[FlintPolynomial]) -> bool:
    """Tell whether `p` is short, and a divisor could reduce it very many times in a row."""
    if p.size > _FEW_TERMS or p.mpoly.total_degree() <= _HIGH_POWER:
        return False
    degrees = p.ring.exponents(p.mpoly.degrees())
    return any(
        all(
            d >= shared + _HIGH_POWER * (e - shared)
            for d, e, shared in zip(degrees, g.leading, _shared(p.ring, g.mpoly), strict=True)
        )
        for g in divisors
        if g.size > 1
    )


def without_high_powers(ring: Storage, mpoly: Mpoly, divisors: Sequence[Mpoly]) -> Mpoly:
    """Reduce each monomial of a polynomial by repeated squaring.

    Ordinary division builds the quotient, which for x^100000 by x - 2 has a billion digits. To
    reduce x^100000 y by x y - 2 y, the factor y is first set aside in both.
    """
    context = mpoly.context()

    def monomial(v: List) -> Mpoly:
        return context.term(1, ring.stored(v))

    def reduced(v: List, divisors: Sequence[Mpoly]) -> Mpoly | None:
        """Reduce a monomial, or return None if the squares grow long and division may be faster."""
        if max(v) <= 1:
            return field_remainder(monomial(v), divisors)
        root = reduced(tuple(e // 2 for e in v), divisors)
        if root is None or len(root) > _FEW_TERMS:
            return None
        return field_remainder(root**2 * monomial(tuple(e % 2 for e in v)), divisors)

    total, factors = context.constant(0), [_shared(ring, g) for g in divisors]
    most = [min(max(own), _HIGH_POWER) for own in zip(*factors, strict=True)]
    for stored, c in mpoly.terms():
        aside = tuple(map(min, v := ring.exponents(stored), most))
        parts = (monomial(tuple(map(min, factor, aside))) for factor in factors)
        rest = tuple(map(operator.sub, v, aside))
        power = reduced(rest, list(map(operator.truediv, divisors, parts)))
        total += c * (monomial(v) if power is None else power * monomial(aside))
    return total


def _shared(ring: Storage, mpoly: Mpoly) -> List:
    """Return the greatest monomial that divides every term."""
    return ring.exponents(mpoly.term_content().monomial(0))
