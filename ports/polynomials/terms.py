"""Checking and collecting terms, for every representation."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NoReturn

from mathdom import ArgumentError, Domain
from mathdom.errors import OperatorError
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..vectoriexp.vectors import finite

Terms = Sequence[tuple[List, Any]]
"""A polynomial as plain data: pairs of an exponent vector and a coefficient."""


def term(DCoef: Domain, DVect: Domain, v: Any, c: Any) -> tuple[List, Any]:
    """Check a monomial and a coefficient before they are stored."""
    return finite(DVect.element(v)), DCoef.element(c)


def is_element(DCoef: Domain, c: Any) -> bool:
    """Test whether a value is already a coefficient in internal form."""
    try:
        return DCoef.find("*", DCoef.element(c), DCoef["0"]) is not None
    except ArgumentError:
        return False


def as_coefficient(DCoef: Domain, c: Any) -> Any:
    """Convert a coefficient to internal form, unless it is in that form already."""
    return c if is_element(DCoef, c) else DCoef["Inp", c]


def collect(DCoef: Domain, DVect: Domain, terms: Iterable[Any]) -> dict[List, Any]:
    """Check terms, add up like ones, drop the zeros and sort the rest."""
    sums: dict[List, Any] = {}
    for pair in terms:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ArgumentError(f"{brief(pair)} is not a pair of monomial and coefficient")
        v, c = term(DCoef, DVect, *pair)
        sums[v] = DCoef["+", sums[v], c] if v in sums else c
    zero = DCoef["0"]
    return {v: sums[v] for v in sorted(sums, key=DVect["Key"]) if not DCoef["=", sums[v], zero]}


def _refusal(meant: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any) -> NoReturn:
        raise OperatorError(f"an internal form has no arithmetic of its own: write {meant}")

    return refuse


class NoArithmetic:
    """An internal form that refuses Python's operators, and names the operation string to use."""

    __slots__ = ()
    __add__ = __radd__ = _refusal('Pol["+", p, p]')
    __sub__ = __rsub__ = _refusal('Pol["-", p, p]')
    __mul__ = __rmul__ = _refusal('Pol["*", p, q], or Pol["&", 2, p] for a number')
    __neg__, __pow__ = _refusal('Pol["Neg", p]'), _refusal('Pol["Pow", p, 2]')


def offset(index: int, last: float) -> int:
    """Turn the paper's index, which starts at 1, into Python's."""
    if not 1 <= index <= last:
        end = f" and end at {last}" * isinstance(last, int)
        raise ArgumentError(f"the index {brief(index)} is out of range: indices start at 1{end}")
    return index - 1


def position(v: List, monomials: list[List] | List) -> int:
    """Return the index of a monomial, counted from 1 as in the paper."""
    try:
        return monomials.index(v) + 1
    except ValueError:
        raise ArgumentError(f"the polynomial has no monomial {brief(v)}") from None


def without_denominators(terms: Terms) -> tuple[Terms, int]:
    """Multiply rational terms by their common denominator, and return both."""
    scale = math.lcm(*(c.denominator for _, c in terms))
    return [(v, int(c * scale)) for v, c in terms], scale
