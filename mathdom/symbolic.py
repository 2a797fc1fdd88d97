"""Building and writing SymPy expressions. No text reaches SymPy, which would evaluate it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cmp_to_key
from typing import Any

import sympy
from sympy import Add, Basic, Mul, S
from sympy.printing.str import StrPrinter

from .errors import ArgumentError
from .inputform import brief, digits
from .values import List, exact

Expr = Any
"""A SymPy expression or matrix. SymPy ships no types."""

_BY_SYMPY_ORDER = cmp_to_key(Basic.compare)


def to_sympy(value: Any) -> Expr:
    """Return an exact number or a SymPy value as a SymPy value, and refuse the rest."""
    if type(value) is int:
        return sympy.Integer(value)
    if isinstance(value, Basic | sympy.MatrixBase):
        return value
    if type(number := exact(value)) in (int, Fraction):
        return sympy.Rational(number.numerator, number.denominator)
    raise ArgumentError(
        f'{brief(value)} is neither an exact number nor a SymPy expression: its domain needs an "Out"'
        " rule that returns one"
    )


def power_product(symbols: Sequence[Expr], exponents: Sequence[int]) -> Expr:
    """The product of the symbols, each to its power."""
    return Mul(*[symbol**power for symbol, power in zip(symbols, exponents, strict=True) if power])


def linear_combination(terms: Iterable[tuple[Any, Expr]]) -> Expr:
    """Sum coefficient times monomial. Matrix coefficients give one matrix of sums."""
    pairs = [(to_sympy(coefficient), monomial) for coefficient, monomial in terms]
    if pairs and isinstance(first := pairs[0][0], sympy.MatrixBase):
        entries = [linear_combination((c[i], m) for c, m in pairs) for i in range(len(first))]
        return sympy.Matrix(*first.shape, entries)
    if _sorting_matches_sympy() and (quick := _sorted_sum(pairs)) is not None:
        return quick
    return _evaluated_sum(pairs)


def _evaluated_sum(pairs: Sequence[tuple[Expr, Expr]]) -> Expr:
    return Add(*[part * monomial for c, monomial in pairs for part in Add.make_args(c)])


def _sorted_sum(pairs: Sequence[tuple[Expr, Expr]]) -> Expr | None:
    """Assemble what `Add` and `Mul` would build, or None if there is anything to simplify.

    Their own flattening and sorting take far longer than computing a Gröbner basis.
    """
    factors_of = {monomial: Mul.make_args(monomial) for _, monomial in pairs}
    powers = {factor for factors in factors_of.values() for factor in factors} - {S.One}
    simple = all(f.is_Symbol or (f.is_Pow and f.base.is_Symbol) for f in powers)
    if not simple or len(factors_of) < len(pairs) or not all(c.is_Rational for c, _ in pairs):
        return None
    rank = {factor: 10 + index for index, factor in enumerate(sorted(powers, key=_BY_SYMPY_ORDER))}
    keyed: list[tuple[List, Expr]] = []
    for c, monomial in pairs:
        if c is S.Zero:
            continue
        if monomial is S.One:
            keyed.append(((0,), c))
            continue
        factors = factors_of[monomial]
        ranks = map(rank.__getitem__, factors)
        if c is S.One:
            keyed.append(((len(factors), *ranks), monomial))
        else:
            kind = 1 if c is S.Half else 2 if c is S.NegativeOne else 3 if c.q == 1 else 4
            term = Mul._from_args((c, *factors), True)
            keyed.append(((len(factors) + 1, kind, c.p, c.q, *ranks), term))
    keyed.sort(key=lambda item: item[0])
    return Add._from_args([term for _, term in keyed], True)


@cache
def _sorting_matches_sympy() -> bool:
    """Guard the shortcut against a SymPy that orders its terms differently."""
    x, y = sympy.Symbol("x"), sympy.Symbol("y")
    numbers = [S.One, S.Half, S.NegativeOne, sympy.Rational(-7, 3), sympy.Integer(5)]
    monomials = [y, x**2, x, S.One, x * y, y**2, x**3, x**2 * y, y**3, x * y**2]
    pairs = list(zip([S.One, *numbers, *numbers[1:]], monomials, strict=True))
    try:
        return bool(_sorted_sum(pairs) == _evaluated_sum(pairs))
    except (AttributeError, TypeError):
        return False


class _WolframPrinter(StrPrinter):  # type: ignore[misc]
    def _print_Integer(self, number: Expr) -> str:
        return digits(exact(number))

    _print_Rational = _print_Integer

    def _print_Pow(self, power: Expr, rational: bool = True) -> str:
        return str(super()._print_Pow(power, rational=True)).replace("**", "^")

    def _print_Function(self, call: Expr) -> str:
        name = call.func.__name__
        name = name if isinstance(call, sympy.core.function.AppliedUndef) else name.capitalize()
        return f"{name}[{self.stringify(call.args, ', ')}]"

    def _print_Pi(self, _: Expr) -> str:
        return "Pi"

    def _print_Infinity(self, _: Expr) -> str:
        return "Infinity"

    def _print_NegativeInfinity(self, _: Expr) -> str:
        return "-Infinity"


def wolfram_text(expression: Expr) -> str:
    """Write an expression with Mathematica's `^` and square brackets."""
    return str(_WolframPrinter().doprint(expression))
