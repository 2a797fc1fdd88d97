"""Square matrices."""

import itertools
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, Function
from mathdom.values import List, exact, same
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, to_sympy

from ..hiermath import Inel
from ..hiermath.category import ancestry, require_distinct
from ..hiermath.external import SYMBOLS_COMMUTE, ordered_rules
from .entries import Square, entries_of
from .numbers import PACKAGE


@Function
def Matrice(Mat: Domain, n: int, over: Domain | None = None) -> Domain:
    """Build the ring of square matrices with `n` rows.

    *Matrice* is Romanian for "matrix" (section 2.3 of the paper). A matrix is a tuple of rows. The
    paper declares this ring commutative, which is wrong, so here it is declared only as an `Inel`.
    Besides the ring operations it has `"Det"`, `"Inv"` and `"Transp"`.

    Args:
        Mat: The domain to fill with rules. Of its earlier rules, only your own are kept.
        n: The number of rows and of columns.
        over: The ring of the entries. By default they are numbers or SymPy expressions.

    Returns:
        The domain `Mat`.

    >>> from mathdom import Domain
    >>> from ports import Matrice
    >>> Mat = Matrice(Domain("Mat"), 2)
    >>> a, b = [[1, 2], [3, 4]], [[0, 1], [1, 0]]
    >>> Mat["*", a, b], Mat["*", b, a]
    (((2, 1), (4, 3)), ((3, 4), (1, 2)))
    >>> Mat["Det", a]
    -2
    """
    if n < 1:
        raise ArgumentError(f"a matrix must have at least 1 row, not {brief(n)}")
    require_distinct(Mat, *ancestry(over))
    E = entries_of(over)
    Mat.rebuild(Matrice, n, *([over] if over else []))
    matrix = Mat.element = partial(_square, Mat, n, E.element)
    rule = partial(Mat.rule, source=PACKAGE)
    Inel(Mat, "+", "*")
    SYMBOLS_COMMUTE.set(Mat, over is None or SYMBOLS_COMMUTE.of(over))

    def entrywise(operation: Callable[..., Any], *matrices: Square) -> Square:
        return tuple(tuple(map(operation, *rows)) for rows in zip(*matrices, strict=True))

    def diagonal(entry: Any) -> Square:
        zero = E.read(0)
        return tuple(tuple(entry if i == j else zero for j in range(n)) for i in range(n))

    @rule("+")
    def add(a: List, b: List) -> Square:
        """The sum a + b."""
        return entrywise(partial(E.apply, "+"), matrix(a), matrix(b))

    @rule("-")
    def subtract(a: List, b: List) -> Square:
        """The difference a - b."""
        return entrywise(partial(E.apply, "-"), matrix(a), matrix(b))

    @rule("*")
    def multiply(a: List, b: List) -> Square:
        """The matrix product of a and b, which is not commutative."""
        columns = list(zip(*matrix(b), strict=True))
        return tuple(tuple(E.dot(row, column) for column in columns) for row in matrix(a))

    @rule("*")
    def scale(k: Fraction | sympy.Expr, a: List) -> Square:
        """The product of the scalar k and the matrix a."""
        return entrywise(partial(E.apply, "*", E.read(k)), matrix(a))

    @rule("Inv")
    def inverse(a: List) -> Square:
        """The inverse of the matrix a."""
        return E.inverse(matrix(a))

    @rule("Transp")
    def transpose(a: List) -> Square:
        """The transpose of a."""
        return tuple(zip(*matrix(a), strict=True))

    @rule("Det")
    def determinant(a: List) -> Any:
        """The determinant of a."""
        return E.determinant(matrix(a))

    zero, one = diagonal(E.read(0)), diagonal(E.read(1))

    @rule("0")
    def zero_matrix() -> Square:
        """The zero matrix."""
        return zero

    @rule("1")
    def identity() -> Square:
        """The identity matrix."""
        return one

    @rule("=")
    def equal(a: List, b: List) -> bool:
        """Whether a and b have equal entries. Symbolic entries are simplified first."""
        if all(isinstance(item, tuple) for item in (*a, *b)):
            return all(itertools.chain(*entrywise(partial(E.apply, "="), matrix(a), matrix(b))))
        return same(a, b)  # The zero that the paper prints is a single row.

    @rule("Inp")
    def read(e: Any) -> Square:
        """The matrix given by the external form e. A scalar k means k times the identity."""
        if isinstance(e, str):
            e = ordered_rules(over or Mat, e).get((), 0)
        e = e.tolist() if isinstance(e, sympy.MatrixBase) else exact(e)
        return _square(Mat, n, E.read, e) if isinstance(e, tuple | list) else diagonal(E.read(e))

    @rule("Out")
    def write(a: List) -> Expr:
        """The matrix a as a SymPy matrix."""
        return sympy.Matrix([[to_sympy(E.write(entry)) for entry in row] for row in matrix(a)])

    @rule("Random")
    def sample(random: Random, size: int) -> Square:
        """A matrix with random entries, each within the given size."""
        return entrywise(lambda _: E.sample(random, size), zero)

    return Mat


def _square(Mat: Domain, n: int, entry: Callable[[Any], Any], rows: Any) -> Square:
    if isinstance(rows, tuple | list) and all(isinstance(row, tuple | list) for row in rows):
        if len(rows) == n and all(len(row) == n for row in rows):
            return tuple(tuple(map(entry, row)) for row in rows)
        if len(set(map(len, rows))) > 1:
            raise ArgumentError(f"{brief(rows)} is ragged: its rows differ in length")
    raise ArgumentError(f"{brief(rows)} is not a {n} by {n} matrix, as {Mat} needs")
