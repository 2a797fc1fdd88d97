"""The arithmetic of matrix entries, which are numbers, expressions or elements of a domain."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, NoRuleError
from mathdom.store import Attribute
from mathdom.values import List, exact
from mathdom.writing.evaluating import evaluating
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from ..hiermath import CorpCom, DomGcd, InelCom, require_ring
from ..hiermath.category import IsA, require
from ..hiermath.external import read_in_order
from ..polynomials.ring import reciprocal, sum_of_products
from .doubts import warn_of_doubt

Square = tuple[List, ...]
WorkingRows = list[list[Any]]

BEST_UNDIVIDED = Attribute[Callable[[Any], bool] | None]("best undivided", None)
"""A field's test for entries that are too costly to divide, so that elimination is avoided."""


class Entries(ABC):
    """A ring of matrix entries, with the linear algebra that uses only its operations."""

    @abstractmethod
    def apply(self, operation: str, a: Any, b: Any) -> Any:
        """Compute "+", "-", "*", "/" or "=" of two entries."""

    @abstractmethod
    def element(self, value: Any) -> Any:
        """Check an entry and return its normal form."""

    @abstractmethod
    def read(self, external: Any) -> Any:
        """Convert an external form to an entry."""

    @abstractmethod
    def write(self, entry: Any) -> Any:
        """Convert an entry to its external form."""

    @abstractmethod
    def sample(self, random: Random, size: int) -> Any:
        """Draw a random entry."""

    def dot(self, row: Sequence[Any], column: Sequence[Any]) -> Any:
        """Compute the dot product of two nonempty sequences."""
        products = (self.apply("*", a, b) for a, b in zip(row, column, strict=True))
        return reduce(lambda a, b: self.apply("+", a, b), products)

    def determinant(self, matrix: Square) -> Any:
        """Compute the determinant, by the fastest method that the entries allow."""
        if (determinant := self._eliminated(matrix, list(map(list, matrix)))) is not None:
            return determinant
        last = self._characteristic(matrix)[-1]
        return self._negative(last) if len(matrix) % 2 else last

    def inverse(self, matrix: Square) -> Square:
        """Compute the inverse, by the fastest method that the entries allow."""
        n, zero, one = len(matrix), self.read(0), self.read(1)
        rows = [
            [*row, *(one if i == j else zero for j in range(n))] for i, row in enumerate(matrix)
        ]
        if (determinant := self._eliminated(matrix, rows)) is None:
            return self._by_cayley_hamilton(matrix)
        self._require_nonzero(matrix, determinant)
        if self._elimination(matrix) == self._gauss_jordan:
            return tuple(tuple(row[n:]) for row in rows)
        factor = self._inverse_of_determinant(matrix, determinant)
        return tuple(tuple(self.apply("*", factor, entry) for entry in row[n:]) for row in rows)

    @abstractmethod
    def _elimination(self, matrix: Square) -> Callable[[WorkingRows], Any] | None:
        """Return the method of elimination that is valid for these entries, or None."""

    @abstractmethod
    def _reciprocal(self, entry: Any) -> Any:
        """Invert a nonzero entry, or raise an `ArgumentError` if it has no inverse."""

    def _eliminated(self, matrix: Square, rows: WorkingRows) -> Any:
        """Run the elimination and return the determinant, or None if a division is not possible.

        A division can fail even in a gcd domain: a polynomial with negative exponents has no "/".
        """
        if (eliminate := self._elimination(matrix)) is not None:
            with suppress(ArgumentError, NoRuleError):
                return eliminate(rows)
        return None

    def _is_zero(self, entry: Any) -> bool:
        return bool(self.apply("=", entry, self.read(0)))

    def _bring_up_pivot(self, rows: WorkingRows, k: int) -> bool:
        """Move a nonzero pivot up to row k, and negate the other row to keep the determinant."""
        found = next((i for i in range(k, len(rows)) if not self._is_zero(rows[i][k])), None)
        if found is not None and found != k:
            rows[k], rows[found] = rows[found], list(map(self._negative, rows[k]))
        return found is not None

    def _gauss_jordan(self, rows: WorkingRows) -> Any:
        """Return the determinant of A over a field, and turn B in the rows [A B] into A^-1 B."""
        determinant, apply, zero = self.read(1), self.apply, self.read(0)
        for k in range(len(rows)):
            if not self._bring_up_pivot(rows, k):
                return zero
            top = rows[k]
            determinant = apply("*", determinant, top[k])
            columns = [j for j in range(k + 1, len(top)) if not apply("=", top[j], zero)]
            for j in columns:
                top[j] = apply("/", top[j], top[k])
            for row in _rows_to_clear(rows, k):
                if not apply("=", row[k], zero):
                    for j in columns:
                        row[j] = apply("-", row[j], apply("*", row[k], top[j]))
        return determinant

    def _by_cayley_hamilton(self, matrix: Square) -> Square:
        """Invert a matrix over any commutative ring, dividing only by the determinant."""
        *leading, last = self._characteristic(matrix)
        odd = len(matrix) % 2
        self._require_nonzero(matrix, determinant := self._negative(last) if odd else last)
        factor = self._inverse_of_determinant(matrix, determinant)
        factor = factor if odd else self._negative(factor)
        columns = []
        for index in range(len(matrix)):
            column = [self.read(0)] * len(matrix)
            for coefficient in leading:
                column = [self.dot(row, column) for row in matrix]
                column[index] = self.apply("+", column[index], coefficient)
            columns.append([self.apply("*", factor, entry) for entry in column])
        return tuple(zip(*columns, strict=True))

    def _require_nonzero(self, matrix: Square, determinant: Any) -> None:
        if self._is_zero(determinant):
            raise ArgumentError(f"{self._shown(matrix)} is singular")

    def _inverse_of_determinant(self, matrix: Square, determinant: Any) -> Any:
        try:
            return self._reciprocal(determinant)
        except ArgumentError:
            raise ArgumentError(
                f"{self._shown(matrix)} is singular: "
                f"its determinant {brief(self.write(determinant))} has no inverse"
            ) from None

    def _shown(self, matrix: Square) -> str:
        return brief([list(map(self.write, row)) for row in matrix])

    def _negative(self, entry: Any) -> Any:
        return self.apply("-", self.read(0), entry)

    def _characteristic(self, matrix: Square) -> list[Any]:
        """The characteristic polynomial, highest power first, by Berkowitz's algorithm (1984)."""
        polynomial = [self.read(1)]
        for size, row in enumerate(matrix):
            minor = [above[:size] for above in matrix[:size]]
            column = [above[size] for above in matrix[:size]]
            series = [self.read(1), self._negative(row[size])]
            for _ in range(size):
                series.append(self._negative(self.dot(row[:size], column)))
                column = [self.dot(line, column) for line in minor]
            polynomial.append(self.read(0))
            polynomial = [self.dot(series[k::-1], polynomial[: k + 1]) for k in range(size + 2)]
        return polynomial


class BuiltIn(Entries):
    """Entries that are numbers or SymPy expressions. As in the paper, they need no dispatch."""

    def apply(self, operation: str, a: Any, b: Any) -> Any:
        if operation == "=":
            return bool(a == b or _vanishes(self.element(a - b)))
        if operation == "/":
            return self.element((Fraction(a) if type(a) is int else a) / b)
        return self.element(_ARITHMETIC[operation](a, b))

    def element(self, value: Any) -> Any:
        if type(value) is int or type(value := exact(value)) in (int, Fraction):
            return value
        if isinstance(value, sympy.Expr) and not value.is_Matrix:
            return _cancelled(value)
        raise ArgumentError(
            f"the entry {brief(value)} is neither an exact number nor a SymPy expression"
        )

    def read(self, external: Any) -> Any:
        return self.element(external)

    def write(self, entry: Any) -> Any:
        return entry

    def sample(self, random: Random, size: int) -> Any:
        return random.randint(-size, size)

    def _elimination(self, matrix: Square) -> Callable[[WorkingRows], Any] | None:
        # With symbols, each pivot would need a test for zero, and each quotient a gcd.
        rational = all(type(entry) in (int, Fraction) for row in matrix for entry in row)
        return self._gauss_jordan if rational else None

    def _reciprocal(self, entry: Any) -> Any:
        return self.apply("/", 1, entry)

    def _require_nonzero(self, matrix: Square, determinant: Any) -> None:
        if _vanishes(determinant) is None:
            from .vanishing import seems_zero

            doubt = f"it could not be decided whether its determinant {brief(determinant)} is zero"
            if seems_zero(determinant):
                raise ArgumentError(f"{self._shown(matrix)} is not inverted, because {doubt}")
            warn_of_doubt(f"{self._shown(matrix)} is taken to be invertible, but {doubt}")
        super()._require_nonzero(matrix, determinant)


class OverDomain(Entries):
    """Entries that are elements of a ring, and are combined by dispatching its operations."""

    def __init__(self, ring: Domain) -> None:
        require_ring(ring, "Matrice")
        self._ring = ring

    def apply(self, operation: str, a: Any, b: Any) -> Any:
        return self._ring[operation, a, b]

    def element(self, value: Any) -> Any:
        return self._ring.element(value)

    def read(self, external: Any) -> Any:
        return read_in_order(self._ring, external)

    def write(self, entry: Any) -> Any:
        if isinstance(external := self._ring["Out", entry], sympy.MatrixBase):
            raise ArgumentError("a matrix of matrices has no external form")
        return external

    def sample(self, random: Random, size: int) -> Any:
        return self._ring["Random", random, size]

    def _elimination(self, matrix: Square) -> Callable[[WorkingRows], Any] | None:
        require(self._ring, InelCom, "A determinant or an inverse")
        if IsA(self._ring, CorpCom):
            best_undivided = BEST_UNDIVIDED.of(self._ring)
            if best_undivided and all(best_undivided(entry) for row in matrix for entry in row):
                return None
            return self._gauss_jordan
        return self._bareiss if IsA(self._ring, DomGcd) else None  # A gcd domain has "/".

    def _reciprocal(self, entry: Any) -> Any:
        return reciprocal(self._ring, entry)

    def _bareiss(self, rows: WorkingRows) -> Any:
        """Return the determinant of A, and turn B in the rows [A B] into adj(A) B.

        Every entry on the way is a minor, so each division is exact (Bareiss, 1968).
        """
        R = self._ring
        previous = R["1"]
        for k in range(len(rows)):
            if not self._bring_up_pivot(rows, k):
                return R["0"]
            top = rows[k]
            for row in _rows_to_clear(rows, k):
                factor = R["Neg", row[k]]
                for j in range(k + 1, len(top)):
                    row[j] = R["/", sum_of_products(R, top[k], row[j], factor, top[j]), previous]
            previous = top[k]
        return previous


def _rows_to_clear(rows: WorkingRows, k: int) -> WorkingRows:
    """Return the rows to clear with pivot k: all others, or for a determinant only those below."""
    return rows[k + 1 :] if len(rows[k]) == len(rows) else rows[:k] + rows[k + 1 :]


def entries_of(ring: Domain | None) -> Entries:
    """Return the arithmetic of entries in a ring, or of numbers and expressions if it is None."""
    return BuiltIn() if ring is None else OverDomain(ring)


_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


@lru_cache(maxsize=4096)
def _vanishes(entry: Any) -> bool | None:
    """Tell whether a cancelled entry is zero. None means that this could not be decided."""
    if not isinstance(entry, sympy.Expr):
        return bool(entry == 0)
    from .vanishing import vanishes  # Only symbolic entries need this module.

    return vanishes(entry)


@lru_cache(maxsize=4096)
@evaluating
def _cancelled(entry: Expr) -> Any:
    if entry.has(sympy.Float, sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ArgumentError(f"the entry {brief(entry)} is not exact and finite")
    divisors = _divisors(entry)
    # Test the divisors before expanding, because SymPy expands 1/(1 + 1/0) to 0.
    if any(_vanishes(_cancelled(divisor)) for divisor in divisors):
        raise ArgumentError(f"division by zero in the entry {brief(entry)}")
    if (expanded := entry.expand()) != entry:
        divisors = _divisors(expanded)
    return exact(sympy.cancel(expanded) if divisors else expanded)


def _divisors(e: Expr) -> list[Expr]:
    """Return the bases of the negative powers in an expression."""
    own = [e.base] if e.is_Pow and e.exp.is_negative else []
    return own + [divisor for part in e.args if part.args for divisor in _divisors(part)]
