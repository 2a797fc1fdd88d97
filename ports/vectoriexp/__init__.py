"""The package VectoriExp, which represents monomials as exponent vectors (section 2.1)."""

import math
import operator
from collections.abc import Callable
from functools import cmp_to_key, lru_cache, partial
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, Function, limits
from mathdom.reading.names import variables
from mathdom.reading.polynomials import coefficient_rules
from mathdom.values import List, is_rational_type
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, monomial_writer

from ..hiermath import MonoidCom
from .orders import ORDER, check_order, order_key, reordered
from .vectors import Vector, finite, vector_check

PACKAGE = "VectoriExp"


def _relations(D: Domain, kind: Any) -> None:
    """Define "<", ">", "=" and "<>" through "Rel", for arguments of one type."""
    rule = partial(D.rule, source=PACKAGE)

    @rule("<")
    def before(u: kind, v: kind) -> Any:
        """Whether u is less than v."""
        return D["Rel", u, v] == -1

    @rule(">")
    def after(u: kind, v: kind) -> Any:
        """Whether u is greater than v."""
        return D["Rel", u, v] == 1

    @rule("=")
    def equal(u: kind, v: kind) -> Any:
        """Whether u and v are equal."""
        return D["Rel", u, v] == 0

    @rule("<>")
    def unequal(u: kind, v: kind) -> Any:
        """Whether u and v differ."""
        return D["Rel", u, v] != 0


@Function
def _Strings(D: Domain) -> Domain:
    @D.rule("Rel", source=PACKAGE)
    def compare(u: str, v: str) -> int:
        """Either -1, 0 or 1, for a string u that is less than, equal to or greater than v."""
        return (u > v) - (u < v)

    _relations(D, str)
    return D


string = _Strings(Domain("string"))
"""The domain that compares strings in lexicographic order (section 2.1 of the paper).

`string["Rel", u, v]` returns -1, 0 or 1 as `u` is less than, equal to or greater than `v`. The
operations `"<"`, `">"`, `"="` and `"<>"` are derived from `"Rel"`.
"""

Primi: tuple[int, ...] = tuple(map(int, sympy.sieve[1 : limits.VARIABLES + 1]))
"""The first prime numbers, with which `VectExp` encodes an exponent vector as one integer.

*Primi* is Romanian for "primes". Section 2.1 of the paper lists eleven of them. This tuple has one
for each variable that a base may have, which is `mathdom.limits.VARIABLES`.
"""

Intreg = Domain("Intreg")
"""The domain that holds the bounds of an exponent (section 2.1 of the paper).

*Intreg* is Romanian for "integer". `Intreg["Max"]` is `math.inf`, from which `VectExp` makes the
sentinel, and `Intreg["Min"]` is `-math.inf`. For arithmetic on integers, see `DomZ`.
"""


@Intreg.rule("Max", source=PACKAGE)
def _greatest() -> float:
    """Infinity, which is greater than every integer."""
    return math.inf


@Intreg.rule("Min", source=PACKAGE)
def _least() -> float:
    """Minus infinity, which is less than every integer."""
    return -math.inf


@Function
def VectExp(V: Domain, base: Any, *, order: Any = "lex") -> Domain:
    """Build the domain of exponent vectors, which represent the monomials in given variables.

    The name is short for "exponent vectors" (section 2.1 of the paper). Over the variables x, y
    and z, the monomial `x^2 z` is the vector `(2, 0, 1)`. Adding two vectors multiplies their
    monomials, so the domain is a commutative monoid. It also compares vectors, tests divisibility,
    and computes greatest common divisors and least common multiples.

    A vector can also be encoded as one integer, the product of the first primes raised to its
    exponents. `"Gcd"` and `"Lcm"` use this encoding, and `"GCD"` and `"LCM"` use the vectors.

    Args:
        V: The domain to fill with rules. Of its earlier rules, only your own are kept.
        base: The variables, greatest first, as text such as `"x y z"` or as a list of symbols.
        order: The monomial order, which is `"lex"`, `"grlex"`, `"grevlex"`, or a weight matrix
            given as a list of rows. The paper has only `"lex"`.

    Returns:
        The domain `V`.

    >>> from mathdom import Domain
    >>> from ports import VectExp
    >>> V = VectExp(Domain("V"), "x y z")
    >>> u, v = V["Inp", "x^2 z"], V["Inp", "y^5"]
    >>> u, v
    ((2, 0, 1), (0, 5, 0))
    >>> V["Out", V["+", u, v]]
    x**2*y**5*z
    >>> V[">", u, v]  # In lexicographic order the exponent of x decides first.
    True
    >>> V["ListaInVectorNr", u]  # 2^2 * 3^0 * 5^1
    20
    """
    symbols = variables(base)
    order = check_order(order, len(symbols))
    size, key = len(symbols), order_key(order)
    V.rebuild(VectExp, symbols, order=order)
    ORDER.set(V, order)
    vector = V.element = vector_check(V, symbols)
    rule = partial(V.rule, source=PACKAGE)
    greatest, least = (Intreg["Max"],) * size, (Intreg["Min"],) * size
    MonoidCom(V, "+", "0")

    @rule("0")
    def neutral() -> List:
        """The vector of zeros, which represents the monomial 1."""
        return (0,) * size

    @rule("ListaInVectorNr")
    def encode(v: List) -> int:
        """The prime encoding of v: the product of the first primes raised to its exponents."""
        v = vector(v)
        if min(v) < 0 or sum(v) > 10 * limits.EXPONENT:
            raise ArgumentError(
                f"{brief(v)} has exponents too large or negative to encode by primes"
            )
        return int(math.prod(map(pow, Primi, v)))

    @rule("VectorNrInLista")
    def decode(number: int) -> List:
        """The vector whose prime encoding is the given number."""
        exponents = tuple(sympy.multiplicity(p, number) if number > 0 else 0 for p in Primi[:size])
        if math.prod(map(pow, Primi, exponents)) != number:
            raise ArgumentError(
                f"{brief(number)} is not a product of the primes {brief(Primi[:size])}"
            )
        return tuple(map(int, exponents))

    @rule("+")
    def add(u: Vector, v: Vector) -> List:
        """The sum u + v, which represents the product of the two monomials."""
        return vector(tuple(map(operator.add, vector(u), vector(v))))

    @rule("-")
    def subtract(u: Vector, v: Vector) -> List:
        """The difference u - v, which divides the monomials. Exponents may become negative."""
        return vector(tuple(map(operator.sub, vector(u), vector(v))))

    @rule("Pozitiv")
    def positive(v: List) -> bool:
        """Whether every exponent of v is greater than zero."""
        return bool(min(vector(v)) > 0)

    @rule("Gcd")
    def gcd_of_numbers(u: Vector, v: Vector) -> Any:
        """The greatest common divisor of u and v, computed from their prime encodings."""
        return V["VectorNrInLista", math.gcd(V["ListaInVectorNr", u], V["ListaInVectorNr", v])]

    @rule("GCD")
    def gcd(u: Vector, v: Vector) -> List:
        """The greatest common divisor of u and v: the smaller exponent of each variable."""
        return tuple(map(min, vector(u), vector(v)))

    @rule("Lcm")
    def lcm_of_numbers(u: Vector, v: Vector) -> Any:
        """The least common multiple of u and v, computed from their prime encodings."""
        return V["VectorNrInLista", math.lcm(V["ListaInVectorNr", u], V["ListaInVectorNr", v])]

    @rule("LCM")
    def lcm(u: Vector, v: Vector) -> List:
        """The least common multiple of u and v: the larger exponent of each variable."""
        return tuple(map(max, vector(u), vector(v)))

    @rule("Rel")
    def compare(u: Vector, v: Vector) -> int:
        """Either -1, 0 or 1, for a monomial u that is less than, equal to or greater than v."""
        u, v = (vector(u), vector(v)) if order == "lex" else (key(vector(u)), key(vector(v)))
        return -1 if u < v else 1 if u > v else 0

    _relations(V, Vector)

    @rule("<=")
    def at_most(u: Vector, v: Vector) -> Any:
        """Whether u is less than or equal to v."""
        return V["<", u, v] or V["=", u, v]

    @rule(">=")
    def at_least(u: Vector, v: Vector) -> Any:
        """Whether u is greater than or equal to v."""
        return V[">", u, v] or V["=", u, v]

    @rule("|")
    def divides(u: Vector, v: Vector) -> bool:
        """Whether the monomial u divides the monomial v."""
        return all(map(operator.le, vector(u), vector(v)))

    monomial = monomial_writer(symbols)

    @rule("Out")
    def write(v: List) -> Expr:
        """The monomial v as a SymPy expression."""
        return monomial(finite(vector(v)))

    @rule("Inp")
    def read(e: Any) -> List:
        """The exponent vector of the monomial e, which is text or a SymPy expression."""
        terms = coefficient_rules(e, symbols)
        if len(terms) != 1 or not all(is_rational_type(type(c)) for c in terms.values()):
            raise ArgumentError(f"{brief(e)} is not a monomial in the base {brief(symbols)}")
        return next(iter(terms))

    @rule("Max")
    def sentinel() -> List:
        """The sentinel, a vector that is greater than every monomial."""
        return greatest

    @rule("Min")
    def first() -> List:
        """A vector that is less than every monomial."""
        return least

    @rule("Base")
    def own_base() -> List:
        """The variables, greatest first."""
        return symbols

    is_reordered = lru_cache(maxsize=1)(lambda revision: reordered(V))

    @rule("Key")
    def sort_key() -> Callable[[List], Any]:
        """A Python sort key for the monomial order. It respects a redefined comparison."""
        if is_reordered(V.revision):
            return cmp_to_key(lambda u, v: -1 if V["<", u, v] else int(u != v))
        return key

    @rule("Random")
    def sample(random: Random, size: int) -> List:
        """A vector with random exponents, each within the given size."""
        return tuple(random.randint(0, size) for _ in symbols)

    return V


def ensure_vectors(V: Domain, base: Any) -> None:
    """Build V, unless it is built over this base already."""
    built, symbols = V.construction, variables(base)
    if built is None or built.constructor is not VectExp or built.parameters != (symbols,):
        VectExp(V, symbols)
