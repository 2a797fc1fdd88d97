"""The checks that a value is an exponent vector. They make no dispatches."""

import math
from collections.abc import Callable
from typing import Any

import sympy

from mathdom import ArgumentError, Domain
from mathdom.patterns.annotations import UncheckedList
from mathdom.values import List, exact
from mathdom.writing.inputform import brief

Vector = UncheckedList
"""The pattern of a vector. The rule checks each exponent, so the dispatch does not."""


def finite(v: List) -> List:
    """Refuse the sentinel where a monomial is needed."""
    if math.inf in v or -math.inf in v:
        raise ArgumentError(f"{brief(v)} is a sentinel, not a monomial")
    return v


def vector_check(V: Domain, symbols: List) -> Callable[[Any], List]:
    """Return the `element` function of V, which checks a vector and returns its normal form."""
    size, infinity = len(symbols), math.inf

    def vector(v: Any) -> List:
        if type(v) is tuple and len(v) == size:
            for exponent in v:
                if type(exponent) is not int and exponent is not infinity:
                    break
            else:
                return v
        if not isinstance(v, tuple | list) or len(v) != size:
            raise ArgumentError(
                f"{brief(v)} is not a vector of {V}: the base {brief(symbols)} "
                f"needs a list of length {size}"
            )
        return tuple(map(_exponent, v))

    return vector


def _exponent(value: Any) -> int | float:
    if type(number := exact(value)) is int:
        return number
    if isinstance(value, float | sympy.Expr) and value in (math.inf, -math.inf):
        return math.inf if value > 0 else -math.inf
    raise ArgumentError(f"the exponent {brief(value)} is not an integer")
