"""DomCoef: the coefficient domains Z, Z mod n and square matrices (section 2.3)."""

import itertools
import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, TypeVar

import sympy

from mathdom import ArgumentError, Domain, Function
from mathdom.inputform import brief
from mathdom.reading.polynomials import coefficient_rules
from mathdom.symbolic import Expr, to_sympy
from mathdom.values import List, exact, same

from .category import require_distinct
from .entries import Matrix, entries_of
from .hiermath import CorpCom, DomGcd, Inel, InelCom

PACKAGE = "DomCoef"

N = TypeVar("N", int, Fraction)


@Function
def DomZ(Z: Domain) -> Domain:
    """Make Z the gcd domain of the integers."""
    Z.rebuild(DomZ)
    integer = Z.element = partial(_integer, Z)
    rule = partial(Z.rule, source=PACKAGE)
    DomGcd(Z, "+", "*", "0", "1")

    @rule("+")
    def add(a: int, b: int) -> int:
        """The sum."""
        return a + b

    @rule("-")
    def subtract(a: int, b: int) -> int:
        """The difference."""
        return a - b

    @rule("*")
    def multiply(a: int, b: int) -> int:
        """The product."""
        return a * b

    @rule("Cat")
    def quotient(a: int, b: int) -> int:
        """The quotient, rounded toward minus infinity."""
        return a // nonzero(Z, b)

    @rule("Mod")
    def remainder(a: int, b: int) -> int:
        """The remainder, with the sign of the divisor."""
        return a % nonzero(Z, b)

    @rule("GCD")
    def gcd(a: int, b: int) -> int:
        """The greatest common divisor."""
        return math.gcd(a, b)

    @rule("LCM")
    def lcm(a: int, b: int) -> int:
        """The least common multiple."""
        return math.lcm(a, b)

    @rule("/")
    def divide(a: int, b: int) -> int:
        """The exact quotient."""
        whole, rest = divmod(a, nonzero(Z, b))
        if rest:
            raise ArgumentError(f"{brief(a)}/{brief(b)} is a fraction, which is not in {Z}")
        return whole

    @rule("Unit")
    def sign(a: int) -> int:
        """The sign, by which a leading coefficient is made positive."""
        return -1 if a < 0 else 1

    @rule("Inp")
    def read(e: Any) -> int:
        """The integer that an external form stands for."""
        return integer(constant(e))

    number_rules(Z, PACKAGE)
    return Z


@Function
def Zmod(Zm: Domain, n: int) -> Domain:
    """Make Zm the abelian ring of the integers mod n, which is a field for a prime n."""
    if n < 2:
        raise ArgumentError(f"a modulus must be at least 2, not {brief(n)}")
    prime = sympy.isprime(n)
    Zm.rebuild(Zmod, n)
    Zm.element = lambda value: _integer(Zm, value) % n
    rule = partial(Zm.rule, source=PACKAGE)
    (CorpCom if prime else InelCom)(Zm, "+", "*", "0", "1")

    @rule("+")
    def add(a: int, b: int) -> int:
        """The sum mod n."""
        return (a + b) % n

    @rule("-")
    def subtract(a: int, b: int) -> int:
        """The difference mod n."""
        return (a - b) % n

    @rule("*")
    def multiply(a: int, b: int) -> int:
        """The product mod n."""
        return a * b % n

    @rule("Catm")
    def integer_quotient(a: int, b: int) -> int:
        """The integer quotient of a + n by b, mod n."""
        return (a + n) // nonzero(Zm, b) % n

    @rule("Cat")
    def quotient(a: int, b: int) -> int:
        """The smallest residue that gives a when multiplied by b."""
        common = math.gcd(b, n)
        if a % common:
            cause = "division by zero" if common == n else "no quotient"
            raise ArgumentError(f"{cause} in {Zm}: {brief(a)}/{brief(b)} mod {brief(n)}")
        return a // common * pow(b // common, -1, n // common) % (n // common)

    @rule("/")
    def divide(a: int, b: int) -> Any:
        """The quotient mod n."""
        return Zm["Cat", a, b]

    @rule("Mod")
    def remainder(a: int, b: int) -> Any:
        """What the quotient leaves over: zero wherever there is a quotient."""
        return (a - b * Zm["Cat", a, b]) % n

    @rule("GCD")
    def gcd(a: int, b: int) -> int:
        """A greatest common divisor: in a field, the first argument that is not zero."""
        if a % n == 0 or b % math.gcd(a, n) == 0:
            return a % n or b % n
        return math.gcd(a, b, n)

    @rule("LCM")
    def lcm(a: int, b: int) -> Any:
        """A least common multiple."""
        if prime:
            return Zm["Cat", Zm["*", a, b], Zm["GCD", a, b]]
        # With zero divisors the product can vanish though a common multiple does not.
        return math.lcm(math.gcd(a, n), math.gcd(b, n)) % n

    @rule("Inp")
    def read(e: Any) -> Any:
        """The residue of an integer, or of a fraction whose denominator has an inverse."""
        if type(number := constant(e)) is not Fraction:
            return Zm.element(number)
        if math.gcd(number.denominator, n) > 1:
            raise ArgumentError(f"the denominator of {brief(number)} has no inverse mod {brief(n)}")
        return Zm["/", number.numerator, number.denominator]

    number_rules(Zm, PACKAGE)
    return Zm


@Function
def Matrice(Mat: Domain, n: int, over: Domain | None = None) -> Domain:
    """Make Mat the ring of n by n matrices, numeric or symbolic, or over a given ring."""
    if n < 1:
        raise ArgumentError(f"a matrix must have at least 1 row, not {brief(n)}")
    require_distinct(Mat, *ancestry(over))
    E = entries_of(over)
    Mat.rebuild(Matrice, n, *([over] if over else []))
    matrix = Mat.element = partial(_square, Mat, n, E.element)
    rule = partial(Mat.rule, source=PACKAGE)
    Inel(Mat, "+", "*")

    def entrywise(operation: Callable[..., Any], *matrices: Matrix) -> Matrix:
        return tuple(tuple(map(operation, *rows)) for rows in zip(*matrices, strict=True))

    def diagonal(entry: Any) -> Matrix:
        zero = E.read(0)
        return tuple(tuple(entry if i == j else zero for j in range(n)) for i in range(n))

    @rule("+")
    def add(a: List, b: List) -> Matrix:
        """The sum."""
        return entrywise(partial(E.apply, "+"), matrix(a), matrix(b))

    @rule("-")
    def subtract(a: List, b: List) -> Matrix:
        """The difference."""
        return entrywise(partial(E.apply, "-"), matrix(a), matrix(b))

    @rule("*")
    def multiply(a: List, b: List) -> Matrix:
        """The matrix product, which does not commute."""
        columns = list(zip(*matrix(b), strict=True))
        return tuple(tuple(E.dot(row, column) for column in columns) for row in matrix(a))

    @rule("*")
    def scale(k: Fraction | sympy.Expr, a: List) -> Matrix:
        """The product of a scalar and a matrix."""
        return entrywise(partial(E.apply, "*", E.read(k)), matrix(a))

    @rule("Inv")
    def inverse(a: List) -> Matrix:
        """The inverse."""
        return E.inverse(matrix(a))

    @rule("Transp")
    def transpose(a: List) -> Matrix:
        """The transpose."""
        return tuple(zip(*matrix(a), strict=True))

    @rule("Det")
    def determinant(a: List) -> Any:
        """The determinant."""
        return E.determinant(matrix(a))

    zero, one = diagonal(E.read(0)), diagonal(E.read(1))

    @rule("0")
    def zero_matrix() -> Matrix:
        """The zero matrix."""
        return zero

    @rule("1")
    def identity() -> Matrix:
        """The identity matrix."""
        return one

    @rule("=")
    def equal(a: List, b: List) -> bool:
        """Whether all entries are equal, symbolic ones after cancelling."""
        if all(isinstance(item, tuple) for item in (*a, *b)):
            return all(itertools.chain(*entrywise(partial(E.apply, "="), matrix(a), matrix(b))))
        return same(a, b)  # The printed "0" is a single row.

    @rule("Inp")
    def read(e: Any) -> Matrix:
        """The matrix of an external form; a scalar stands for that multiple of the identity."""
        e = e.tolist() if isinstance(e, sympy.MatrixBase) else constant(e)
        return _square(Mat, n, E.read, e) if isinstance(e, tuple | list) else diagonal(E.read(e))

    @rule("Out")
    def write(a: List) -> Expr:
        """The matrix as a SymPy matrix."""
        return sympy.Matrix([[to_sympy(E.write(entry)) for entry in row] for row in matrix(a)])

    @rule("Random")
    def sample(random: Random, size: int) -> Matrix:
        """A random matrix with entries up to a size."""
        return entrywise(lambda _: E.sample(random, size), zero)

    return Mat


def number_rules(D: Domain, package: str) -> None:
    """Define what the domains of numbers have in common."""
    rule = partial(D.rule, source=package)

    @rule("/")
    def divide_each(a: List, b: Fraction) -> List:
        """Each item of a list divided by the same number."""
        return tuple(D["/", item, exact(b)] for item in a)

    @rule("0")
    def zero() -> int:
        """Zero."""
        return 0

    @rule("1")
    def one() -> int:
        """One."""
        return 1

    @rule("=")
    def equal(a: Any, *b: Any) -> bool:
        """Whether all the arguments are the same."""
        return all(same(a, other) for other in b)

    @rule("<>")
    def unequal(a: Any, *b: Any) -> bool:
        """Whether no two arguments are the same."""
        return not any(itertools.starmap(same, itertools.combinations((a, *b), 2)))

    @rule("Random")
    def sample(random: Random, size: int) -> Any:
        """A random element up to a size."""
        return D.element(random.randint(-size, size))


def constant(e: Any) -> Any:
    """The value of an external form, which may be text."""
    return exact(coefficient_rules(e, ()).get((), 0) if isinstance(e, str) else e)


def nonzero(D: Domain, divisor: N) -> N:
    """Refuse a divisor of zero."""
    if not divisor:
        raise ArgumentError(f"division by zero in {D}")
    return divisor


def ancestry(domain: Domain | None) -> list[Domain]:
    """A domain and all those that it is built on."""
    if domain is None:
        return []
    parameters = domain.construction.parameters if domain.construction else ()
    below = (d for part in parameters if isinstance(part, Domain) for d in ancestry(part))
    return list(dict.fromkeys([domain, *below]))


def not_a_number(D: Domain, value: Any, wanted: str) -> ArgumentError:
    """The error for a value that is not in a domain of numbers."""
    if symbols := getattr(value, "free_symbols", None):
        return ArgumentError(
            f"the symbol {min(map(str, symbols))} is outside the base, and not in {D}"
        )
    kind = "a fraction" if type(value) is Fraction else f"of type {type(value).__name__}"
    return ArgumentError(f"{brief(value)} is {kind}, but {D} holds {wanted}")


def _integer(D: Domain, value: Any) -> int:
    if type(number := exact(value)) is not int:
        raise not_a_number(D, number, "integers")
    return number


def _square(Mat: Domain, n: int, entry: Callable[[Any], Any], rows: Any) -> Matrix:
    if isinstance(rows, tuple | list) and all(isinstance(row, tuple | list) for row in rows):
        if len(rows) == n and all(len(row) == n for row in rows):
            return tuple(tuple(map(entry, row)) for row in rows)
        if len(set(map(len, rows))) > 1:
            raise ArgumentError(f"{brief(rows)} is ragged: its rows differ in length")
    raise ArgumentError(f"{brief(rows)} is not a {n} by {n} matrix, as {Mat} needs")
