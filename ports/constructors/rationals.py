"""The field of the rational numbers."""

import math
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from mathdom import Domain, Function
from mathdom.values import exact

from ..domcoef.numbers import constant, nonzero, not_a_number, number_rules
from ..hiermath import CorpCom
from ..hiermath.external import WITHIN_RATIONALS


@Function
def DomQ(Q: Domain) -> Domain:
    """Build the field of the rational numbers.

    An element is an `int` if it is a whole number, and a `fractions.Fraction` otherwise. The paper
    does not have this domain.

    Args:
        Q: The domain to fill with rules. Of its earlier rules, only your own are kept.

    Returns:
        The domain `Q`.

    >>> from mathdom import Domain
    >>> from ports import DomQ
    >>> Q = DomQ(Domain("Q"))
    >>> Q["/", 2, 6], Q["*", Q["Inp", "2/3"], 3]
    (Fraction(1, 3), 2)
    """

    def rational(value: Any) -> int | Fraction:
        number: int | Fraction = exact(value)
        if type(number) not in (int, Fraction):
            raise not_a_number(Q, number, "rational numbers")
        return number

    Q.rebuild(DomQ)
    Q.element = rational
    rule = partial(Q.rule, source="DomQ")
    CorpCom(Q, "+", "*", "0", "1")
    WITHIN_RATIONALS.set(Q, True)
    number_rules(Q, "DomQ")

    @rule("+")
    def add(a: Fraction, b: Fraction) -> int | Fraction:
        """The sum a + b."""
        return exact(a + b)

    @rule("-")
    def subtract(a: Fraction, b: Fraction) -> int | Fraction:
        """The difference a - b."""
        return exact(a - b)

    @rule("*")
    def multiply(a: Fraction, b: Fraction) -> int | Fraction:
        """The product of a and b."""
        return exact(a * b)

    @rule("/")
    def divide(a: Fraction, b: Fraction) -> int | Fraction:
        """The quotient a / b."""
        return exact(a / nonzero(Q, b))

    @rule("Neg")
    def negate(a: Any) -> Any:
        """The negative of a."""
        return Q["-", 0, a]

    @rule("Residue")
    def residue(a: Fraction, prime: int) -> int | None:
        """The residue of a modulo a prime, or None if the prime divides the denominator."""
        if math.gcd(a.denominator, nonzero(Q, prime)) > 1:
            return None
        return a.numerator * pow(a.denominator, -1, prime) % prime

    @rule("Inp")
    def read(e: Any) -> int | Fraction:
        """The rational number given by the external form e."""
        return rational(constant(e))

    @rule("Random")
    def sample(random: Random, size: int) -> int | Fraction:
        """A fraction with a random numerator and denominator, each within the given size."""
        return exact(Fraction(random.randint(-size, size), random.randint(1, max(size, 1))))

    return Q
