"""Monomial orders: three by name, and any other as a weight matrix. The paper has only lex."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import flint
import sympy

from mathdom import ArgumentError, Domain
from mathdom.reading import ToExpression
from mathdom.store import Attribute
from mathdom.values import List, exact, freeze
from mathdom.writing.inputform import brief

Matrix = tuple[tuple[int, ...], ...]
"""The rows of a weight matrix. The first row that gives two monomials different weights decides."""

Order = str | Matrix

ORDERS: dict[str, Callable[[List], List]] = {
    "lex": lambda v: v,
    "grlex": lambda v: (sum(v), v),
    "grevlex": lambda v: (sum(v), tuple(map(operator.neg, reversed(v)))),
}
"""The sort key of each named order. The sentinel is greatest under all of them."""


ORDER = Attribute[Order]("order", "lex")
"""The order that `VectExp` built a domain with."""


def check_order(order: Any, size: int | None = None) -> Order:
    """Return an order in normal form, or say why it is no monomial order on so many variables.

    >>> check_order("1/2, 1; 0, -1"), check_order([[1, 0], [0, 1]], 2)
    (((1, 2), (0, -1)), 'lex')
    """
    if isinstance(order, str) and order in ORDERS:
        return order
    rows = _whole_rows(order)
    if size is not None and len(rows[0]) != size:
        raise ArgumentError(
            f"the weight matrix {brief(rows)} needs a column for each variable: "
            f"{size}, not {len(rows[0])}"
        )
    _require_monomial_order(rows)
    return next((name for name in ORDERS if size and as_matrix(name, size) == rows), rows)


def order_key(order: Order) -> Callable[[List], List]:
    """Return a Python sort key for exponent vectors, under which the sentinel is greatest."""
    if isinstance(order, str):
        return ORDERS[order]

    def weights(v: List) -> List:
        if math.inf in v or -math.inf in v:  # Weighing a sentinel would give NaN.
            return (math.inf if math.inf in v else -math.inf,)
        return tuple([sum(map(operator.mul, row, v)) for row in order])

    return weights


def as_matrix(order: Order, size: int) -> Matrix:
    """Return the weight matrix of an order, which may be given by name."""
    if not isinstance(order, str):
        return order
    identity = tuple((0,) * i + (1,) + (0,) * (size - 1 - i) for i in range(size))
    if order == "lex" or not size:
        return identity
    if order == "grlex":
        return (1,) * size, *identity[:-1]
    return (1,) * size, *(tuple(map(operator.neg, row)) for row in identity[:0:-1])


def block_order(*blocks: tuple[Order, int]) -> Order:
    """Return the order that compares blocks of variables in turn, each given as (order, size)."""
    filled = [block for block in blocks if block[1]]
    if len(filled) == 1:
        return filled[0][0]
    total, before = sum(size for _, size in filled), 0
    rows: list[tuple[int, ...]] = []
    for order, size in filled:
        after = total - before - size
        rows += [(0,) * before + row + (0,) * after for row in as_matrix(order, size)]
        before += size
    return "lex" if tuple(rows) == as_matrix("lex", total) else tuple(rows)


def is_graded(order: Order) -> bool:
    """Tell whether an order, a name or a weight matrix, compares total degrees first."""
    return order != "lex" if isinstance(order, str) else min(order[0]) == max(order[0]) > 0


def reordered(V: Domain) -> bool:
    """Tell whether a user has replaced the monomial order that V was built with."""
    return V.redefined("Rel", "<")


def _whole_rows(order: Any) -> Matrix:
    """Convert lists, text or an array to a matrix, with each row scaled to whole numbers."""
    rows = order.tolist() if hasattr(order, "tolist") else order
    if isinstance(rows, str) and any(map(str.isdigit, rows)) and not any(map(str.isalpha, rows)):
        text = rows.strip().replace("[", "{").replace("]", "}")
        rows = ToExpression(text if "{" in text else "{{" + text.replace(";", "},{") + "}}")
    rows = freeze(rows)
    if not (isinstance(rows, tuple) and rows and all(type(row) is tuple and row for row in rows)):
        raise ArgumentError(
            f"the order must be a string, one of {', '.join(ORDERS)}, or a weight matrix "
            f"given as a list of rows, not {brief(order)}"
        )
    if len(set(map(len, rows))) > 1:
        raise ArgumentError(f"the weight matrix {brief(rows)} is ragged: its rows differ in length")
    return tuple(map(_whole_row, rows))


def _whole_row(row: List) -> tuple[int, ...]:
    weights = [exact(weight) for weight in row]
    for weight in weights:
        if type(weight) not in (int, Fraction):
            raise ArgumentError(f"the weight {brief(weight)} is not an integer or a fraction")
    scale = math.lcm(*(weight.denominator for weight in weights))
    return tuple(int(weight * scale) for weight in weights)


def _require_monomial_order(rows: Matrix) -> None:
    """Refuse a matrix under which two monomials tie, or a variable is not greater than 1."""
    refusal = f"the weight matrix {brief(rows)} is not a monomial order"
    for place, column in enumerate(zip(*rows, strict=True), 1):
        if next(filter(None, column), 0) < 0:
            raise ArgumentError(
                f"{refusal}: the first weight that is not zero in column {place} is negative, "
                "so the powers of that variable descend for ever"
            )
    if (rank := flint.fmpz_mat(list(map(list, rows))).rank()) < len(rows[0]):
        difference = _whole_row(tuple(sympy.Matrix(rows).nullspace()[0]))
        u, v = (tuple(max(sign * e, 0) for e in difference) for sign in (1, -1))
        raise ArgumentError(
            f"{refusal}: its rank is {rank}, not {len(rows[0])}, so the exponents "
            f"{brief(u)} and {brief(v)} tie. Add rows that break the tie"
        )
