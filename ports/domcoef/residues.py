"""The integers mod n."""

import math
from fractions import Fraction
from functools import partial
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, Function
from mathdom.writing.inputform import brief

from ..hiermath import CorpCom, InelCom
from ..hiermath.external import refuse_division_by_zero
from .numbers import PACKAGE, constant, nonzero, number_rules, whole_number


@Function
def Zmod(Zm: Domain, n: int) -> Domain:
    """Build the ring of the integers modulo `n`, which is a field if `n` is prime.

    The elements are the integers from 0 to `n - 1` (section 2.3 of the paper). For a composite `n`
    the domain is only a commutative ring, so it supports polynomials but not Gröbner bases.

    Args:
        Zm: The domain to fill with rules. Of its earlier rules, only your own are kept.
        n: The modulus, which is at least 2.

    Returns:
        The domain `Zm`.

    >>> from mathdom import Domain
    >>> from ports import Zmod
    >>> Z7 = Zmod(Domain("Z7"), 7)
    >>> Z7["*", 3, 5], Z7["/", 1, 3]
    (1, 5)
    """
    if n < 2:
        raise ArgumentError(f"a modulus must be at least 2, not {brief(n)}")
    prime = sympy.isprime(n)
    Zm.rebuild(Zmod, n)
    Zm.element = lambda value: whole_number(Zm, value) % n
    rule = partial(Zm.rule, source=PACKAGE)
    (CorpCom if prime else InelCom)(Zm, "+", "*", "0", "1")

    @rule("+")
    def add(a: int, b: int) -> int:
        """The sum a + b, modulo n."""
        return (a + b) % n

    @rule("-")
    def subtract(a: int, b: int) -> int:
        """The difference a - b, modulo n."""
        return (a - b) % n

    @rule("*")
    def multiply(a: int, b: int) -> int:
        """The product of a and b, modulo n."""
        return a * b % n

    @rule("Catm")
    def integer_quotient(a: int, b: int) -> int:
        """The quotient of the integer a + n by b, rounded down and reduced modulo n."""
        return (a + n) // nonzero(Zm, b) % n

    @rule("Cat")
    def quotient(a: int, b: int) -> int:
        """The smallest residue q for which b q = a modulo n. It is an error if none exists."""
        common = math.gcd(b, n)
        if a % common:
            cause = "division by zero" if common == n else "no quotient"
            raise ArgumentError(f"{cause} in {Zm}: {brief(a)}/{brief(b)} mod {brief(n)}")
        return a // common * pow(b // common, -1, n // common) % (n // common)

    @rule("/")
    def divide(a: int, b: int) -> Any:
        """The quotient a / b modulo n, as "Cat" computes it."""
        return Zm["Cat", a, b]

    @rule("Mod")
    def remainder(a: int, b: int) -> Any:
        """The remainder of a divided by b, which is 0 whenever "Cat" finds a quotient."""
        return (a - b * Zm["Cat", a, b]) % n

    @rule("GCD")
    def gcd(a: int, b: int) -> int:
        """A greatest common divisor. In a field it is a, or b if a is zero."""
        if a % n == 0 or b % math.gcd(a, n) == 0:
            return a % n or b % n
        return math.gcd(a, b, n)

    @rule("LCM")
    def lcm(a: int, b: int) -> Any:
        """A least common multiple of a and b."""
        if prime:
            return Zm["Cat", Zm["*", a, b], Zm["GCD", a, b]]
        # With zero divisors the product can vanish though a common multiple does not.
        return math.lcm(math.gcd(a, n), math.gcd(b, n)) % n

    if not prime:

        @rule("Nilpotent")
        def nilpotent(a: int) -> bool:
            """Whether some power of the residue a is zero."""
            return pow(a, n.bit_length(), n) == 0

    @rule("Inp")
    def read(e: Any) -> Any:
        """The residue of e, an integer or a fraction whose denominator is invertible mod n."""
        number = constant(e)
        if type(number) is Fraction and math.gcd(number.denominator, n) > 1:
            raise ArgumentError(f"the denominator of {brief(number)} has no inverse mod {brief(n)}")
        if isinstance(e, str):
            refuse_division_by_zero(Zm, e)
        if type(number) is not Fraction:
            return Zm.element(number)
        return Zm["/", number.numerator, number.denominator]

    number_rules(Zm, PACKAGE)
    return Zm
