"""Recognising the two lists of the paper's list form in what a user gives to "Inp"."""

import re
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.reading.polynomials import ToExpression
from mathdom.values import List, freeze
from mathdom.writing.inputform import brief, input_form

from ..hiermath.external import refuse_division_by_zero
from .terms import is_element


def listed_terms(DCoef: Domain, e: Any) -> List | None:
    """Return the terms of `{monomials, coefficients}`, whose sentinel is optional, or else None."""
    if isinstance(e, str) and re.match(r"\s*([{\[]\s*){3}", e):
        refuse_division_by_zero(DCoef, e)
        e = ToExpression(e)
    match e:
        case ([*monomials], [*coefficients]) if all(map(_is_flat_list, monomials)):
            if DCoef.element is not freeze and is_element(DCoef, e):
                return None  # A 2 by 2 matrix of pairs has the same shape.
        case _:
            return None
    if monomials and set(map(input_form, monomials[-1])) == {"Infinity"}:
        monomials.pop()
    if len(monomials) != len(coefficients):
        raise ArgumentError(f"in {brief(e)}, each monomial but the sentinel needs one coefficient")
    return tuple(zip(monomials, coefficients, strict=True))


def _is_flat_list(v: Any) -> bool:
    return isinstance(v, tuple | list) and not any(isinstance(part, tuple | list) for part in v)
