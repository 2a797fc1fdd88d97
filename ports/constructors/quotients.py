"""The field of fractions of a gcd domain."""

import math
from fractions import Fraction
from functools import lru_cache, partial
from operator import attrgetter
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, Function
from mathdom.values import List, exact
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import to_sympy

from ..domcoef.entries import BEST_UNDIVIDED
from ..domcoef.numbers import constant_in
from ..hiermath import CorpCom, DomGcd
from ..hiermath.category import ancestry, require, require_distinct
from ..polynomials.ring import sum_of_products
from .checked import Checked, checked_type


@Function
def QuotientField(K: Domain, R: Domain) -> Domain:
    """Build the field of fractions of a gcd domain.

    An element is a pair `(numerator, denominator)` in lowest terms. Over the integers the result is
    the field of the rationals, and over a polynomial ring it is a field of rational functions.

    Args:
        K: The domain to fill with rules. Of its earlier rules, only your own are kept.
        R: The ring of the numerators and denominators, which must be a gcd domain (`DomGcd`).

    Returns:
        The domain `K`.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, QuotientField
    >>> Z, V, R, K = domains("Z V R K")
    >>> QuotientField(K, DomZ(Z))["+", (1, 6), (1, 3)]
    (1, 2)
    >>> K = QuotientField(K, Polinom(R, Z, V, "t"))
    >>> K["Out", K["Inp", "(t^2 - 1)/(t^2 + t)"]]
    (t - 1)/t
    """
    require(R, DomGcd, "QuotientField")
    require_distinct(K, *ancestry(R))
    K.rebuild(QuotientField, R)
    rule = partial(K.rule, source="QuotientField")
    CorpCom(K)

    floors, revision = ancestry(R), attrgetter("revision")

    @lru_cache(maxsize=1)
    def neutral(*revisions: int) -> tuple[Any, Any]:
        """Return 0 and 1 for comparisons only, so that no result shares a table with them."""
        return R["0"], R["1"]

    def is_zero(a: Any) -> Any:
        return R["=", a, neutral(*map(revision, floors))[0]]

    def is_one(a: Any) -> Any:
        return R["=", a, neutral(*map(revision, floors))[1]]

    def times(a: Any, b: Any) -> Any:
        return b if is_one(a) else a if is_one(b) else sum_of_products(R, a, b)

    def divided(a: Any, b: Any, divisor: Any) -> tuple[Any, Any]:
        return (a, b) if is_one(divisor) else (R["/", a, divisor], R["/", b, divisor])

    def cancelled(a: Any, b: Any) -> tuple[Any, Any]:
        return (a, b) if is_one(b) or is_one(a) else divided(a, b, R["GCD", a, b])

    def of_coprime(a: Any, b: Any) -> Checked:
        if is_zero(b):
            raise ArgumentError(f"division by zero in {K}")
        unit = b if is_zero(a) else R["Unit", b]
        return checked_type(R.revision)(divided(a, b, unit))

    def pair(x: Any) -> Checked:
        if type(x) is checked_type(R.revision):
            return x
        if not isinstance(x, tuple | list) or len(x) != 2:
            raise ArgumentError(f"{brief(x)} is not a numerator and a denominator, as {K} needs")
        a, b = map(R.element, x)
        return of_coprime(a, b) if is_zero(b) else of_coprime(*cancelled(a, b))

    K.element = pair
    # Gcds are costly in many variables, so a matrix of polynomials should avoid divisions.
    if sum(len(floor["DomVectExp"]["Base"]) for floor in floors if "DomVectExp" in floor) > 2:
        BEST_UNDIVIDED.set(K, lambda x: bool(is_one(x[1])))

    @rule("0")
    def zero() -> Checked:
        """The fraction 0/1."""
        return checked_type(R.revision)((R["0"], R["1"]))

    @rule("1")
    def one() -> Checked:
        """The fraction 1/1."""
        return checked_type(R.revision)((R["1"], R["1"]))

    @rule("+")
    def add(x: List, y: List) -> Checked:
        """The sum x + y, in lowest terms.

        Only the gcd of the denominators can cancel (Knuth, volume 2, 4.5.1).
        """
        (a, b), (c, d) = x, y = pair(x), pair(y)
        if is_zero(a) or is_zero(c):
            return y if is_zero(a) else x
        if R["=", b, d]:
            return of_coprime(*cancelled(R["+", a, c], b))
        shared = R["GCD", b, d]
        b, d = divided(b, d, shared)
        top, shared = cancelled(sum_of_products(R, a, d, c, b), shared)
        return of_coprime(top, times(times(b, d), shared))

    @rule("Neg")
    def negate(x: List) -> Checked:
        """The negative of x."""
        a, b = pair(x)
        return checked_type(R.revision)((R["Neg", a], b))

    @rule("*")
    def multiply(x: List, y: List) -> Checked:
        """The product of x and y, in lowest terms."""
        (a, b), (c, d) = x, y = pair(x), pair(y)
        if is_zero(a) or is_zero(c):
            return x if is_zero(a) else y
        (a, d), (c, b) = cancelled(a, d), cancelled(c, b)
        return of_coprime(times(a, c), times(b, d))

    @rule("Inv")
    def inverse(x: List) -> Checked:
        """The reciprocal of x."""
        return of_coprime(*reversed(pair(x)))

    @rule("=")
    def equal(x: List, y: List) -> Any:
        """Whether the fractions x and y are equal, by cross-multiplication."""
        (a, b), (c, d) = pair(x), pair(y)
        if R["=", b, d] or is_zero(a) or is_zero(c):
            return R["=", a, c]
        return R["=", times(a, d), times(c, b)]

    @rule("Inp")
    def read(e: Any) -> Checked:
        """The fraction given by e, a pair {numerator, denominator} or an external form."""
        if isinstance(e := constant_in(K, e), tuple):
            return pair(e)
        whole = not isinstance(e, Fraction | sympy.Expr)
        return pair(
            [R["Inp", exact(x)] for x in ((e, 1) if whole else to_sympy(e).as_numer_denom())]
        )

    @rule("Out")
    def write(x: List) -> Any:
        """The fraction x in external form, as its numerator divided by its denominator."""
        a, b = (to_sympy(R["Out", part]) for part in pair(x))
        return exact(a / b)

    if "Residue" in R:

        @rule("Residue")
        def residue(x: List, prime: int) -> Any:
            """The residue of the fraction x modulo a prime, or None if it has no residue."""
            a, b = (R["Residue", part, prime] for part in pair(x))
            if a is None or b is None or math.gcd(b, prime) > 1:
                return None
            return a * pow(b, -1, prime) % prime

    if "Random" in R:

        @rule("Random")
        def sample(random: Random, size: int) -> Checked:
            """A fraction with a random numerator and denominator, each within the given size."""
            a, b = R["Random", random, size], R["Random", random, (size + 5) // 6]
            return pair((a, R["1"] if is_zero(b) else b))

    return K
