"""Results that a program can use as plain tuples, and that a notebook shows as mathematics."""

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

import sympy

from mathdom import Domain
from mathdom.values import List
from mathdom.writing.symbolic import Expr, to_sympy

from ..vectoriexp.orders import ORDER, order_key
from .parameters import parameters

_MOST_TERMS = 1000
"""A browser needs seconds to typeset more terms, so a longer result is shown as text."""


class Basis(tuple[Expr, ...]):
    """A tuple of polynomials as SymPy expressions, which records its variables and monomial order.

    `BazaGroebner` and `BazaGroebnerRedusa` return one. A notebook typesets it with one polynomial
    on each line, and with the leading term first.

    Attributes:
        variables: The variables as SymPy symbols, greatest first.
        order: The name of the monomial order, or the rows of its weight matrix.

    >>> from mathdom import domains
    >>> from ports import BazaGroebnerRedusa, DomZ
    >>> Z, V, Pol = domains("Z V Pol")
    >>> basis = BazaGroebnerRedusa(Pol, DomZ(Z), V, "x y", ["x^2 - y", "x y - 1"])
    >>> basis.variables, basis.order, basis.latex()
    ((x, y), 'lex', ['y^{3} - 1', 'x - y^{2}'])
    """

    variables: List
    order: Any

    def __new__(
        cls, polynomials: Iterable[Expr] = (), variables: Sequence[Expr] = (), order: Any = "lex"
    ) -> Self:
        basis = super().__new__(cls, polynomials)
        basis.variables, basis.order = tuple(variables), order
        return basis

    @classmethod
    def of(cls, Pol: Domain, externals: Iterable[Expr]) -> Self:
        """Make a basis with the variables and the order of a domain, without making a dispatch.

        Args:
            Pol: The polynomial domain.
            externals: The polynomials, as SymPy expressions.
        """
        assert Pol.construction is not None
        _, DVect, variables = Pol.construction.parameters[:3]
        return cls(externals, variables, ORDER.of(DVect))

    def latex(self) -> list[str] | None:
        """Write each polynomial in LaTeX, with its leading term first.

        Returns:
            A list of strings, or None if the basis has more than 1,000 terms or an integer that
            is too long for Python to write.
        """
        if sum(len(sympy.Add.make_args(p)) for p in self) > _MOST_TERMS:
            return None
        try:
            return [self._latex(p) for p in self]
        except ValueError:  # Python refuses to write an integer of thousands of digits.
            return None

    def _latex(self, p: Expr) -> str:
        terms: dict[List, Expr] = {}
        for term in sympy.Add.make_args(p):
            powers = term.as_powers_dict()
            v = tuple(powers.get(x, 0) for x in self.variables)
            terms[v] = terms.get(v, 0) + term / _monomial(self.variables, v)
        descending = sorted(terms, key=order_key(self.order), reverse=True)
        return _spelled(((terms[v], _monomial(self.variables, v)) for v in descending), LATEX)

    def _repr_latex_(self) -> str | None:
        if (lines := self.latex()) is None:
            return None
        rows = r" \\ ".join(lines)
        body = rf"\left\{{\begin{{array}}{{l}}{rows}\end{{array}}\right\}}"
        return rf"$\displaystyle {body}$" if lines else r"$\emptyset$"


class Division(tuple[List, Expr]):
    """The pair `(quotients, remainder)`, which a notebook typesets as the division's equation.

    Attributes:
        given: The dividend, followed by the divisors.
    """

    given: Basis

    @classmethod
    def of(cls, given: Basis, quotients: Iterable[Expr], remainder: Expr) -> Self:
        """Make the pair from the result of a division.

        Args:
            given: The dividend, followed by the divisors.
            quotients: One quotient for each divisor.
            remainder: The remainder.
        """
        division = cls((Basis(quotients, given.variables, given.order), remainder))
        division.given = given
        return division

    def _repr_latex_(self) -> str | None:
        quotients, remainder = self
        given = self.given
        parts = Basis((*given, *quotients, remainder), given.variables, given.order).latex()
        if parts is None:
            return None
        dividend, *divisors = parts[: len(given)]
        products = zip(parts[len(given) : -1], divisors, strict=True)
        rows = [rf"\left({q}\right) \cdot \left({g}\right)" for q, g in products]
        rows.append(rf"\underbrace{{{parts[-1]}}}_{{\text{{remainder}}}}")
        right = r" \\ &\quad + ".join(rows)
        return rf"$\displaystyle \begin{{aligned}} {dividend} &= {right} \end{{aligned}}$"


Spelling = tuple[Callable[[Expr], str], str]
"""A function that writes a SymPy expression, and the text to put between two factors."""

LATEX: Spelling = sympy.latex, " "


def written(Pol: Domain, spelling: Spelling, p: Any) -> str:
    """Write a polynomial of Pol, over any coefficients, with its leading term first."""
    DCoef, DVect = parameters(Pol)
    terms = reversed(Pol["Terms", p])
    return _spelled(((to_sympy(DCoef["Out", c]), DVect["Out", v]) for v, c in terms), spelling)


def written_sum(terms: Iterable[tuple[str, Sequence[str]]], times: str) -> str:
    """Write a sum in the order given. A term is its signed coefficient and its other factors.

    >>> written_sum([("-1", ["x", "y"]), ("2", ["z"]), ("-1", [])], "*")
    '-x*y + 2*z - 1'
    """
    products = [
        c[:-1] + times.join(factors) if factors and c in ("1", "-1") else times.join((c, *factors))
        for c, factors in terms
    ]
    return " + ".join(products).replace("+ -", "- ") or "0"


def _spelled(terms: Iterable[tuple[Expr, Expr]], spelling: Spelling) -> str:
    """Write a sum of terms, each a coefficient and a monomial that are SymPy expressions."""
    write, times = spelling

    def coefficient(c: Expr, alone: bool) -> str:
        if c.is_Add:
            return write(c) if alone else f"({write(c)})"
        return "-" + coefficient(-c, alone) if c.could_extract_minus_sign() else write(c)

    return written_sum(((coefficient(c, m == 1), [write(m)] * (m != 1)) for c, m in terms), times)


def _monomial(variables: List, v: List) -> Expr:
    return sympy.Mul(*map(operator.pow, variables, v))
