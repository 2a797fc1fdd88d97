"""The integers."""

import math
from functools import partial
from typing import Any

from mathdom import ArgumentError, Domain, Function
from mathdom.writing.inputform import brief

from ..hiermath import DomEuclid
from ..hiermath.external import WITHIN_RATIONALS
from .numbers import PACKAGE, constant, nonzero, number_rules, whole_number


@Function
def DomZ(Z: Domain) -> Domain:
    """Build the domain of the integers.

    The name is short for "domain Z" (section 2.3 of the paper). The elements are Python's `int`.
    The domain is Euclidean: `"Cat"` (Romanian for "quotient") and `"Mod"` divide with remainder,
    whereas `"/"` divides exactly and raises an `ArgumentError` if the result is a fraction.

    Args:
        Z: The domain to fill with rules. Of its earlier rules, only your own are kept.

    Returns:
        The domain `Z`, ready to be passed to `Polinom` or `Polin` as the coefficients.

    >>> from mathdom import Domain
    >>> from ports import DomZ
    >>> Z = DomZ(Domain("Z"))
    >>> Z["+", 2, 3]
    5
    >>> Z["Cat", 17, 5], Z["Mod", 17, 5]
    (3, 2)
    >>> Z["ExtendedGCD", 12, 18]  # The category supplies this rule: 6 = -1 * 12 + 1 * 18.
    (6, (-1, 1))
    """
    Z.rebuild(DomZ)
    integer = Z.element = partial(whole_number, Z)
    rule = partial(Z.rule, source=PACKAGE)
    DomEuclid(Z, "+", "*", "0", "1")
    WITHIN_RATIONALS.set(Z, True)

    @rule("+")
    def add(a: int, b: int) -> int:
        """The sum a + b."""
        return a + b

    @rule("-")
    def subtract(a: int, b: int) -> int:
        """The difference a - b."""
        return a - b

    @rule("*")
    def multiply(a: int, b: int) -> int:
        """The product of a and b."""
        return a * b

    @rule("Cat")
    def quotient(a: int, b: int) -> int:
        """The quotient of a by b, rounded toward minus infinity."""
        return a // nonzero(Z, b)

    @rule("Mod")
    def remainder(a: int, b: int) -> int:
        """The remainder of a divided by b, which has the sign of b."""
        return a % nonzero(Z, b)

    @rule("Norm")
    def size(a: int) -> int:
        """The absolute value of a, which is the Euclidean norm of the integers."""
        return abs(a)

    @rule("GCD")
    def gcd(a: int, b: int) -> int:
        """The greatest common divisor of a and b."""
        return math.gcd(a, b)

    @rule("LCM")
    def lcm(a: int, b: int) -> int:
        """The least common multiple of a and b."""
        return math.lcm(a, b)

    @rule("/")
    def divide(a: int, b: int) -> int:
        """The exact quotient a / b. It is an error if b does not divide a."""
        whole, rest = divmod(a, nonzero(Z, b))
        if rest:
            raise ArgumentError(f"{brief(a)}/{brief(b)} is a fraction, which is not in {Z}")
        return whole

    @rule("Unit")
    def sign(a: int) -> int:
        """The sign of a. Dividing a leading coefficient by its sign makes it positive."""
        return -1 if a < 0 else 1

    @rule("Residue")
    def residue(a: int, prime: int) -> int:
        """The residue of a modulo a prime."""
        return a % nonzero(Z, prime)

    @rule("Inp")
    def read(e: Any) -> int:
        """The integer given by the external form e."""
        return integer(constant(e))

    number_rules(Z, PACKAGE)
    return Z
