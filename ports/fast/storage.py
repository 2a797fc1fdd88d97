"""Converting monomials and coefficients between Python and FLINT.

FLINT has no order by a weight matrix W. For such an order, a monomial v is stored as (W v, v) under
lex. As long as no weight is negative, this preserves products, divisibility and the order.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, SupportsInt

from mathdom.values import List

from ..vectoriexp.orders import Matrix, Order

Mpoly = Any
"""One of FLINT's four types of polynomial, which have no common type."""

_ORDERINGS = {"lex": "lex", "grlex": "deglex", "grevlex": "degrevlex"}


class Storage:
    """A FLINT context for a number of variables and an order, given by name or weight matrix."""

    def __init__(self, contexts: Callable[..., Any], variables: int, order: Order) -> None:
        self.variables, self.order = variables, order
        self._weights = [] if isinstance(order, str) else _without_negatives(order)
        ordering = _ORDERINGS[order] if isinstance(order, str) else "lex"
        self.context = contexts(("v", len(self._weights) + variables), ordering=ordering)

    def python(self, c: Any) -> int | Fraction:
        """Convert a coefficient from FLINT to the form that the coefficient domain uses."""
        return int(c)

    def native(self, c: int | Fraction) -> Any:
        """Convert a coefficient to the form that FLINT accepts."""
        return c

    def integral(self, mpoly: Mpoly) -> Mpoly:
        """Over Z and Q, return a multiple of the polynomial that has integer coefficients."""
        return mpoly

    def stored(self, v: List) -> List:
        """Convert an exponent vector to the form in which FLINT stores it."""
        if not self._weights:
            return v
        return (*(sum(map(operator.mul, row, v)) for row in self._weights), *v)

    def exponents(self, stored: Sequence[SupportsInt]) -> List:
        """Convert FLINT's stored exponents to an exponent vector."""
        return tuple(map(int, stored[-self.variables :]))

    def term(self, native: Any, v: List) -> Mpoly:
        """Build the term with a FLINT coefficient and an exponent vector."""
        return self.context.term(native, self.stored(v))

    def polynomial(self, terms: Iterable[List]) -> Mpoly:
        """Build a FLINT polynomial from terms with distinct monomials."""
        return self.context.from_dict({self.stored(v): self.native(c) for v, c in terms})


def _without_negatives(matrix: Matrix) -> list[list[int]]:
    """Return a matrix without negative weights that defines the same order.

    Every negative weight has a positive one above it, so a multiple of the rows above is added.
    """
    rows, above = [], [0] * len(matrix[0])
    for row in matrix:
        times = max(0, -min(row))
        rows.append([weight + times * total for weight, total in zip(row, above, strict=True)])
        if any(weight and not total for weight, total in zip(row, above, strict=True)):
            above = [total + weight for total, weight in zip(above, rows[-1], strict=True)]
    return rows
