"""Converting terms to SymPy expressions, which can take longer than computing the basis."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache

import sympy

from mathdom.collector import collector_paused
from mathdom.values import List
from mathdom.writing.symbolic import (
    Expr,
    linear_combination,
    monomial_writer,
    polynomial_writer,
    scaled_product,
    to_sympy,
)

from ...polynomials.terms import Terms


def expressions(polynomials: Iterable[Terms], base: Sequence[Expr]) -> list[Expr]:
    """Convert polynomials to SymPy expressions. The base may contain algebraic numbers."""
    with collector_paused():  # The writer's caches are freed before the collector could walk them.
        return list(map(_writer(base), polynomials))


def _writer(base: Sequence[Expr]) -> Callable[[Terms], Expr]:
    monomial = monomial_writer(base)
    rational = (
        _algebraic_writer(base) if any(e.is_number for e in base) else polynomial_writer(base)
    )

    def write(terms: Terms) -> Expr:
        coefficients = [c for _, c in terms]
        if {int, Fraction}.issuperset(map(type, coefficients)) and all(coefficients):
            return rational(terms)
        return linear_combination((c, monomial(v)) for v, c in terms)

    return write


def _algebraic_writer(base: Sequence[Expr]) -> Callable[[Terms], Expr]:
    """Return a writer for a base with algebraic numbers, whose products SymPy must evaluate."""
    numbers = [e.is_number for e in base]
    monomial = monomial_writer(base)

    @cache
    def constant(v: List) -> List:
        product = sympy.Mul(*(e**n for e, n in zip(base, v, strict=True))).expand()
        return tuple(sympy.Add.make_args(product))

    @cache
    def parts(v: List) -> List:
        powers = tuple(n * own for n, own in zip(v, numbers, strict=True))
        rest = monomial(tuple(n - m for n, m in zip(v, powers, strict=True)))
        return tuple((c * rest).as_coeff_mul() for c in constant(powers))

    def write(terms: Terms) -> Expr:
        scaled = [(to_sympy(c) * a, factors) for v, c in terms for a, factors in parts(v)]
        # SymPy's comparison is slow, and it needs few if the terms are nearly in its order.
        scaled.sort(key=lambda term: (len(term[1]), term[0].q != 1, term[0].p))
        return sympy.Add(*(scaled_product(c, factors) for c, factors in scaled))

    return write
