"""Writing polynomials as text, with the greatest term first."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import starmap

import sympy

from mathdom.reading.names import is_variable, symbol_name
from mathdom.values import exact
from mathdom.writing.inputform import input_form
from mathdom.writing.numbers import digits
from mathdom.writing.symbolic import Expr

from ...polynomials.terms import Terms
from ...polynomials.typeset import written_sum
from .spelling import latex_name, wolfram_name

COMMENT = {"text": "# {}", "wolfram": "(* {} *)", "json": "{}"}
"""The template for a comment line in each format."""

_ROOTS = {"text": "sqrt({})", "wolfram": "Sqrt[{}]", "latex": r"\sqrt{{{}}}"}


class Writer:
    """A writer of polynomials as text, LaTeX or Wolfram Language. `spell` converts each name."""

    def __init__(
        self, names: Sequence[str], format: str = "text", spell: Callable[[str], str] | None = None
    ) -> None:
        self._spell = spell or {"latex": latex_name, "wolfram": wolfram_name}.get(format, str)
        self._names, self._latex = [self._spell(name) for name in names], format == "latex"
        self._times, power = (" ", "{}^{{{}}}") if self._latex else ("*", "{}^{}")
        self._power = cache(power.format)
        self._root = _ROOTS.get(format, _ROOTS["text"])

    def polynomial(self, terms: Terms) -> str:
        """Write a polynomial from ascending terms, with numbers or SymPy values as coefficients."""
        return written_sum(starmap(self._term, reversed(terms)), self._times)

    def _term(self, v: Sequence[int], c: int | Fraction | Expr) -> tuple[str, list[str]]:
        powers = zip(self._names, v, strict=False)
        factors = [name if e == 1 else self._power(name, e) for name, e in powers if e]
        if type(c) is int or type(c) is Fraction:
            return digits(c), factors
        bracketed = factors and isinstance(c, sympy.Add)
        return self._factor(c) if bracketed else self.expression(c), factors

    def expression(self, e: Expr) -> str:
        """Write a coefficient that is built from parameters and algebraic numbers."""
        if e.is_Add:
            return written_sum(((self.expression(t), ()) for t in e.as_ordered_terms()), "")
        number, rest = e.as_coeff_Mul()
        above, below = list[str](), list[str]()
        for factor in rest.as_ordered_factors() if rest != 1 else ():
            divides = factor.is_Pow and factor.exp.is_negative
            (below if divides else above).append(self._factor(1 / factor if divides else factor))
        top = written_sum([(digits(abs(exact(number))), above)], self._times)
        if below and self._latex:
            top, below = rf"\frac{{{top}}}{{{self._times.join(below)}}}", []
        return "-" * bool(number < 0) + "/".join([top, *below])

    def _factor(self, e: Expr) -> str:
        if is_variable(e):
            return self._spell(symbol_name(e))
        if e is sympy.I:
            return r"\mathrm{i}" if self._latex else "I"
        if e.is_Pow and e.exp is sympy.S.Half:
            return self._root.format(self.expression(e.base))
        if e.is_Pow:
            whole = self._latex or e.exp.is_Integer
            return self._power(self._factor(e.base), e.exp if whole else f"({e.exp})")
        if e.is_Integer and e > 0:
            return digits(int(e))
        return f"({self.expression(e)})" if e.is_Add or e.is_Mul or e.is_Rational else input_form(e)
