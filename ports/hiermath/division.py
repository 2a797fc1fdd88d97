"""The categories with a division: gcd domains, Euclidean domains, division rings and fields."""

from functools import partial
from typing import Any

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from .category import Block, Category, IsA, Law
from .groups import inverse_rules
from .rings import DomIntegritate, Inel, zero_test

_MOST_BLIND_STEPS = 20_000
"""The limit on the steps of Euclid's algorithm, which detects an endless loop without a "Norm"."""


def divides(D: Domain, add: Law, mul: Law, d: Any, a: Any) -> bool:
    """Test whether d divides a. If it does not, the domain's "/" may raise an error instead."""
    zero = zero_test(D, add)
    return bool(zero(a) or (not zero(d) and D["=", D[mul.op, D[mul.undo, a, d], d], a]))


@Category
def DomGcd(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Gcd domain: declare that a domain is an integral domain with greatest common divisors.

    Besides the operations of a ring, the domain must define `"GCD"` and the exact quotient `"/"`.
    The category supplies `"LCM"` and `"Unit"`. Gröbner bases need coefficients of this category.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> import math
    >>> from mathdom import Domain
    >>> from ports import DomGcd
    >>> D = DomGcd(Domain("D"))
    >>> D["0"], D["1"] = 0, 1
    >>> _ = D.rule("*")(lambda a, b: a * b)  # "LCM" needs only these three rules.
    >>> _ = D.rule("/")(lambda a, b: a // b)
    >>> _ = D.rule("GCD")(lambda a, b: math.gcd(a, b))
    >>> D["LCM", 4, 6]
    12
    """
    zero, times, over = zero_test(D, add), mul.op, mul.undo
    c.inherits(DomIntegritate, add, mul)
    c.requires("GCD", "A greatest common divisor.")
    c.requires(over, "The exact quotient.")

    is_divisor = partial(divides, D, add, mul)
    c.axiom(
        "GCD[a, b] divides a and b",
        lambda a, b: is_divisor(D["GCD", a, b], a) and is_divisor(D["GCD", a, b], b),
    )
    c.axiom(
        f"c divides GCD[a {times} c, b {times} c]",
        lambda a, b, c: is_divisor(c, D["GCD", D[times, a, c], D[times, b, c]]),
    )

    @c.default("LCM")
    def lcm(a: Any, b: Any) -> Any:
        """A least common multiple of a and b."""
        return a if zero(a) else D[over, D[times, a, b], D["GCD", a, b]]

    @c.default("Unit")
    def unit(a: Any) -> Any:
        """The unit by which a is divided to normalize it. By default it is 1."""
        return D[mul.neutral]


@Category
def DomEuclid(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Euclidean domain: declare that a domain is a gcd domain with a division with remainder.

    Besides the operations of a ring, the domain must define only the quotient `"Cat"`. The category
    derives `"Mod"`, `"/"`, `"GCD"`, `"ExtendedGCD"` and `"LCM"` from it. If the domain also defines
    `"Norm"`, Euclid's algorithm checks that each remainder has a smaller norm than its divisor.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import DomEuclid
    >>> D = DomEuclid(Domain("D"))
    >>> D["0"], D["1"] = 0, 1
    >>> _ = D.rule("+")(lambda a, b: a + b)
    >>> _ = D.rule("-")(lambda a, b: a - b)
    >>> _ = D.rule("*")(lambda a, b: a * b)
    >>> _ = D.rule("Cat")(lambda a, b: a // b)
    >>> D["Mod", 17, 5], D["GCD", 12, 18]
    (2, 6)
    """
    zero, plus, minus, times, over = zero_test(D, add), add.op, add.undo, mul.op, mul.undo
    c.inherits(DomGcd, add, mul)
    c.requires("Cat", "The quotient of a division with remainder.")
    c.allows("Norm", "The Euclidean norm. A remainder has a smaller norm than its divisor.")

    def smaller(rest: Any, divisor: Any) -> bool:
        return bool(zero(rest) or "Norm" not in D or D["Norm", rest] < D["Norm", divisor])

    def bezout(a: Any, b: Any) -> Any:
        g, (s, t) = D["ExtendedGCD", a, b]
        return D["=", g, D[plus, D[times, s, a], D[times, t, b]]] and (
            zero(a) and zero(b) if zero(g) else zero(D["Mod", D["GCD", a, b], g])
        )

    c.axiom(
        f"a = Cat[a, b] {times} b {plus} Mod[a, b] unless b is {add.neutral}",
        lambda a, b: zero(b) or D["=", a, D[plus, D[times, D["Cat", a, b], b], D["Mod", a, b]]],
    )
    c.axiom(
        f'Mod[a, b] is {add.neutral} or smaller than b, if there is a "Norm"',
        lambda a, b: zero(b) or smaller(D["Mod", a, b], b),
    )
    c.axiom(f"ExtendedGCD[a, b] writes a gcd as s {times} a {plus} t {times} b", bezout)

    def less_multiple(a: Any, q: Any, b: Any) -> Any:
        return D[minus, a, D[times, q, b]]

    def normal(a: Any, gcd: Any, steps: int) -> Any:
        # The gcd can be 0 only if the loop made no step, and "Unit" of 0 need not be a unit.
        return a if not steps and zero(gcd) else D[over, a, D["Unit", gcd]]

    def check_progress(rest: Any, divisor: Any, steps: int) -> None:
        if not smaller(rest, divisor) or (steps > _MOST_BLIND_STEPS and "Norm" not in D):
            raise CategoryError(
                f'Euclid\'s algorithm does not end in {D}: "Cat" must leave a remainder that is '
                'smaller than the divisor, by the rule "Norm"'
            )

    @c.default("Mod")
    def remainder(a: Any, b: Any) -> Any:
        """The remainder of a divided by b, which is a - q b for the quotient q of "Cat"."""
        return less_multiple(a, D["Cat", a, b], b)

    @c.default("GCD")
    def gcd(a: Any, b: Any) -> Any:
        """The greatest common divisor of a and b, by Euclid's algorithm."""
        steps = 0
        while not zero(b):
            a, b, steps = b, D["Mod", a, b], steps + 1
            check_progress(b, a, steps)
        return normal(a, a, steps)

    @c.default("ExtendedGCD")
    def extended_gcd(a: Any, b: Any) -> List:
        """The list {g, {s, t}}, where g = s a + t b is a greatest common divisor of a and b."""
        old, new = [a, D[mul.neutral], D[add.neutral]], [b, D[add.neutral], D[mul.neutral]]
        steps = 0
        while not zero(new[0]):
            q, steps = D["Cat", old[0], new[0]], steps + 1
            old, new = new, [less_multiple(u, q, v) for u, v in zip(old, new, strict=True)]
            check_progress(new[0], old[0], steps)
        g, s, t = (normal(part, old[0], steps) for part in old)
        return g, (s, t)

    if not IsA(D, Corp):  # A field derives "/" from "Inv", and "Cat" from "/".

        @c.default(over)
        def divide(a: Any, b: Any) -> Any:
            """The exact quotient a / b. It is an error if b does not divide a."""
            if zero(b):
                raise ArgumentError(f"division by zero in {D}")
            if not zero(less_multiple(a, q := D["Cat", a, b], b)):
                raise ArgumentError(f"{brief(b)} does not divide {brief(a)} in {D}")
            return q


@Category
def Corp(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Division ring: declare that a domain is a ring in which every nonzero element has an inverse.

    The product need not be commutative, although the paper calls this a field. Besides the
    operations of a ring, the domain must define either `"/"` or `"Inv"`, and the category supplies
    the other one.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, Corp, Zmod
    >>> CheckAxioms(Corp(Zmod(Domain("Z4"), 4)))  # 2 has no inverse modulo 4.
    Z4 breaks an axiom of Corp: a * Inv[a] = 1 unless a is 0
      counterexample: a = 2
    ...
    """
    zero, one = zero_test(D, add), mul.neutral
    c.inherits(Inel, add, mul)
    c.axiom(
        f"a {mul.op} {mul.inverse}[a] = {one} unless a is {add.neutral}",
        lambda a: zero(a) or D["=", D[mul.op, a, D[mul.inverse, a]], D[one]],
    )
    c.axiom(f"{one} <> {add.neutral}", lambda: not zero(D[one]))
    inverse_rules(c, D, mul, has_none=zero)


@Category
def CorpCom(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Field: declare that a domain is a division ring whose product is commutative.

    The paper calls this an abelian field. The domain must define the same operations as for `Corp`.
    A field is also a Euclidean domain, so Gröbner bases can be computed over it.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import CorpCom
    >>> F = CorpCom(Domain("F"))  # The integers modulo 5.
    >>> F["0"], F["1"] = 0, 1
    >>> _ = F.rule("+")(lambda a, b: (a + b) % 5)
    >>> _ = F.rule("Neg")(lambda a: -a % 5)
    >>> _ = F.rule("*")(lambda a, b: a * b % 5)
    >>> _ = F.rule("Inv")(lambda a: pow(a, -1, 5))
    >>> F["/", 3, 2], F["Inp", "1/3"]
    (4, 2)
    """
    zero = zero_test(D, add)
    c.inherits(Corp, add, mul)
    c.inherits(DomEuclid, add, mul)

    @c.default("Cat")
    def quotient(a: Any, b: Any) -> Any:
        """The quotient a / b. Division in a field leaves no remainder."""
        return D[mul.undo, a, b]

    @c.default("GCD")
    def gcd(a: Any, b: Any) -> Any:
        """A greatest common divisor. In a field it is a, or b if a is zero."""
        return b if zero(a) else a

    @c.default("Unit")
    def unit(a: Any) -> Any:
        """The unit by which a is divided to normalize it, which in a field makes it 1."""
        return D[mul.neutral] if zero(a) else a
