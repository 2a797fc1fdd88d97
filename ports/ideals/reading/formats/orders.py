"""The block and weight orders of other systems, as weight matrices."""

from collections.abc import Sequence

from flint import fmpz_mat

from ....vectoriexp.orders import Order
from .span import Span


class Blocks:
    """A builder of a monomial order from blocks of variables, from left to right."""

    def __init__(self, span: Span, size: int) -> None:
        self._span, self._size = span, size
        self._rows: list[tuple[int, ...]] = []
        self._named: list[str | None] = []
        self.left = size
        """The number of variables that no block has taken yet."""

    def weigh(self, weights: Sequence[int]) -> None:
        """Add a row of weights on the next variables, without using those variables up."""
        self._named.append(None)
        self._add(weights)

    def matrix(self, rows: Sequence[Sequence[int]]) -> None:
        """Add a block that compares the next variables by these rows of weights."""
        if len({len(row) for row in rows}) != 1:
            raise self._span.error("the rows of this weight matrix differ in length")
        for row in rows:
            self.weigh(row)
        self.left -= len(rows[0])

    def block(self, name: str, size: int, weights: Sequence[int] | None = None) -> None:
        """Add a block in lex, grlex, grevlex or invlex, which is lex from the last variable."""
        if not 0 <= size <= self.left:
            raise self._too_many()
        self._named.append(None if weights or name == "invlex" else name)
        if name.startswith("gr"):
            self._add(weights or [1] * size)
        for place in range(size) if name in ("lex", "grlex") else reversed(range(size)):
            self._add([0] * place + [-1 if name == "grevlex" else 1])
        self.left -= size

    def order(self) -> Order:
        """Return the order as a name if it has one, and else as a matrix without redundant rows."""
        if self.left:
            raise self._span.error("this order leaves out some of the variables")
        if self._named[0] and (len(self._named) == 1 or set(self._named) == {"lex"}):
            return self._named[0]
        echelon, _, rank = fmpz_mat(self._rows).transpose().rref()
        pivots = (next(i for i, e in enumerate(row) if e) for row in echelon.tolist()[:rank])
        rows = tuple(self._rows[pivot] for pivot in pivots)
        if any(next(filter(None, column), 0) <= 0 for column in zip(*self._rows, strict=True)):
            raise self._span.error("this is no global order: some variable is not greater than 1")
        return rows

    def _add(self, weights: Sequence[int]) -> None:
        if len(weights) > self.left:
            raise self._too_many()
        before = (0,) * (self._size - self.left)
        self._rows.append((*before, *weights, *(0,) * (self.left - len(weights))))

    def _too_many(self) -> Exception:
        return self._span.error(f"this order needs more than the {self._size} variables")


def weights_of(items: Sequence[Span]) -> list[int]:
    """Read a row of integer weights."""
    return [item.integer("a weight") for item in items]
