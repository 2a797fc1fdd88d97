"""The categories of rings, commutative rings and integral domains."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, NoRuleError
from mathdom.values import exact, same
from mathdom.writing.inputform import brief

from .category import Block, Categories, Category, Law, blocks, require
from .external import (
    SYMBOLS_COMMUTE,
    by_parts,
    is_compound,
    known_as,
    ordered_rules,
    refuse_lost_order,
)
from .groups import GrupCom, Monoid, commutes


@Category
def Inel(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Ring: declare that a domain has a sum and a product that satisfy the ring axioms.

    A ring is an abelian group under the sum and a monoid under the product, and the product
    distributes over the sum. The product need not be commutative.

    The domain must define `"+"`, `"0"` and `"*"`, either `"-"` or `"Neg"`, and either `"1"` or
    `"Inp"`. The category supplies the other one of each pair, and also `"Times"`, `"Pow"` and
    `"Out"`. Any ring can serve as the coefficient domain of polynomials.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import Inel
    >>> R = Inel(Domain("R"))  # The integers modulo 6.
    >>> R["0"], R["1"] = 0, 1
    >>> _ = R.rule("+")(lambda a, b: (a + b) % 6)
    >>> _ = R.rule("Neg")(lambda a: -a % 6)
    >>> _ = R.rule("*")(lambda a, b: a * b % 6)
    >>> R["-", 1, 2], R["Pow", 2, 5], R["Inp", 100]
    (5, 2, 4)
    """
    plus, times = add.op, mul.op
    c.inherits(GrupCom, add)
    c.inherits(Monoid, mul)
    c.requires_one_of(mul.neutral, "Inp")
    c.axiom(
        f"a {times} (b {plus} c) = a {times} b {plus} a {times} c",
        lambda a, b, c: D["=", D[times, a, D[plus, b, c]], D[plus, D[times, a, b], D[times, a, c]]],
    )
    c.axiom(
        f"(a {plus} b) {times} c = a {times} c {plus} b {times} c",
        lambda a, b, c: D["=", D[times, D[plus, a, b], c], D[plus, D[times, a, c], D[times, b, c]]],
    )

    @c.default(mul.neutral)
    def one() -> Any:
        """The neutral element of the product."""
        return D["Inp", 1]

    @c.default("Inp")
    def read(e: Any) -> Any:
        """The element given by the external form e, evaluated with the ring's operations."""
        if isinstance(e, str) and not isinstance(D[add.neutral], str):
            return D["Inp", exact(ordered_rules(D, e).get((), 0))]
        if (known := known_as(D, e := exact(e))) is not e and known != e:
            return D["Inp", known]
        if D.defines(mul.neutral) and type(e) is int:
            return D[add.repeat, D[mul.neutral], e]
        if D.defines(mul.neutral) and type(e) is Fraction and mul.undo in D:
            a, b = D["Inp", e.numerator], D["Inp", e.denominator]
            return checked_quotient(D, a, b, D[mul.undo, a, b], times)
        if D.defines(mul.neutral) and is_compound(e):
            if not SYMBOLS_COMMUTE.of(D):
                refuse_lost_order(D, e, times=times)
            return by_parts(D, e, partial(D, "Inp"), add, mul)
        # Anything else must be an element already. A rule without patterns may raise any error.
        with suppress(TypeError, LookupError, AttributeError, NoRuleError):
            element = D[plus, D[add.neutral], e]
            if not isinstance(e, sympy.Basic) or same(element, e):
                return element
        lacking = mul.neutral if type(e) is int else "Inp"
        raise ArgumentError(f'{brief(e)} is not an element of {D}: it needs a rule for "{lacking}"')

    @c.default("Out")
    def write(a: Any) -> Any:
        """The external form of the element a."""
        return a


@Category
def InelCom(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Commutative ring: declare that a domain is a ring whose product is commutative.

    The paper calls this an abelian ring, and uses it for the coefficients in sections 2.2 and 2.3.
    The domain must define the same operations as for `Inel`.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, InelCom, Matrice
    >>> Mat = InelCom(Matrice(Domain("Mat"), 2))  # The paper makes this false claim.
    >>> CheckAxioms(Mat, samples=10)
    Mat breaks an axiom of InelCom: a * b = b * a
    ...
    """
    c.inherits(Inel, add, mul)
    c.axiom(*commutes(D, mul.op))
    SYMBOLS_COMMUTE.set(D, True)


@Category
def DomIntegritate(c: Block, D: Domain, add: Law, mul: Law) -> None:
    """Integral domain: declare that a domain is a commutative ring without zero divisors.

    The elements 0 and 1 must differ. The domain must define the same operations as for `Inel`.

    Args:
        domain: The domain to declare, which is also returned.
        plus: The operation string of the sum.
        times: The operation string of the product.
        zero: The operation string of the neutral element of the sum.
        one: The operation string of the neutral element of the product.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, DomIntegritate, Zmod
    >>> CheckAxioms(DomIntegritate(Zmod(Domain("Z6"), 6)))
    Z6 breaks an axiom of DomIntegritate: a * b = 0 only if a or b is 0
      counterexample: a = 2, b = 3
    ...
    """
    zero = zero_test(D, add)
    c.inherits(InelCom, add, mul)
    c.axiom(
        f"a {mul.op} b = {add.neutral} only if a or b is {add.neutral}",
        lambda a, b: zero(a) or zero(b) or not zero(D[mul.op, a, b]),
    )
    c.axiom(f"{mul.neutral} <> {add.neutral}", lambda: not zero(D[mul.neutral]))


def require_ring(D: Domain, purpose: str) -> None:
    """Refuse a domain that is not a ring.

    A domain that has the rules of a ring but no category is declared a ring here.
    """
    if not blocks(D) and all(operation in D for operation in ("+", "*", "0")):
        Inel(D)
    require(D, Inel, purpose)


def exact_quotient(D: Domain, a: Any, c: Any) -> Any:
    """Divide with "/", or with "Inv" in a ring that has only that, as a ring of matrices does."""
    inverts = D.defines("Inv") and D.find("/", a, c) is None
    return D["*", a, D["Inv", c]] if inverts else D["/", a, c]


def checked_quotient(D: Domain, a: Any, b: Any, quotient: Any, times: str = "*") -> Any:
    """Refuse a quotient that leaves a remainder, as a user's `a // b` may outside a field."""
    if "Corp" not in Categories(D) and not D["=", D[times, quotient, b], a]:
        raise ArgumentError(f"{brief(D['Out', b])} does not divide {brief(D['Out', a])} in {D}")
    return quotient


def zero_test(D: Domain, add: Law) -> Callable[[Any], bool]:
    """Return a function that tests whether an element is zero."""
    return lambda a: D["=", a, D[add.neutral]]
