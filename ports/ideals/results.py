"""What `GroebnerBasis` and `PolynomialReduce` return: tuples that also say what they rest on."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Self

import sympy

from mathdom import InputForm
from mathdom.reading.names import variables_in
from mathdom.values import List, exact
from mathdom.writing.symbolic import Expr

from ..polynomials.typeset import Basis, Division
from ..vectoriexp.orders import order_key
from .options import DECLARABLE, Options
from .posing import pose, pose_dividend, with_divisors
from .problem import Expanded, Problem
from .reading.carried import BasisWithSetting
from .solving.solver import Solver
from .solving.staircase import Staircase
from .writing.expressions import expressions


class _Noted:
    """Shows its notes after itself at a prompt."""

    nonzero: List = ()
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return str(self) + "".join(f"  # {note}" for note in self.notes)

    def __str__(self) -> str:
        try:
            return super().__repr__()
        except ValueError:  # Python refuses to write an integer of thousands of digits.
            return InputForm(self)

    def _with_notes(self, latex: str | None) -> str | None:
        if latex is None or not self.notes:
            return latex
        assumed = "".join(rf",\; {sympy.latex(factor)} \ne 0" for factor in self.nonzero)
        return rf"{latex} $\quad\text{{generic}}{assumed}$"


class Reduction(_Noted, Division):
    """The pair `(quotients, remainder)` that `PolynomialReduce` and `IdealBasis.reduce` return.

    Unpack or index the pair to get its two parts. The dividend equals the remainder plus the sum of
    each quotient times its divisor. A notebook typesets the pair as that equation.

    Attributes:
        nonzero: The polynomials in the parameters that the division assumed not to be zero.
        notes: Sentences that state such assumptions. A prompt shows them after the pair.

    >>> from ports import PolynomialReduce
    >>> division = PolynomialReduce("x^2", ["a x - 1"], "x", parameters="a")
    >>> division[1], division.nonzero
    (a**(-2), (a,))
    """

    @classmethod
    def computed(cls, problem: Problem, divisors: Sequence[Expr] | None = None) -> Self:
        """Divide the first polynomial of a problem by the others.

        Args:
            problem: The dividend and the divisors, with their variables, field and order.
            divisors: The divisors as SymPy expressions, if the caller has them already. They are
                used only to display the result.
        """
        solver = Solver(problem)
        (results, nonzero), base = solver.divide(), problem.variables
        *quotients, remainder = expressions(results, base)
        unwritten = problem.polynomials if divisors is None else problem.polynomials[:1]
        operands = *expressions((tuple(p.items()) for p in unwritten), base), *(divisors or ())
        result = cls.of(Basis(operands, base, problem.order), quotients, remainder)
        result.nonzero, result.notes = nonzero, solver.notes("division", nonzero)
        return result

    def _repr_latex_(self) -> str | None:
        return self._with_notes(super()._repr_latex_())


class IdealBasis(_Noted, BasisWithSetting):
    """The tuple of polynomials that `GroebnerBasis` returns, with methods to study their ideal.

    With parameters, the methods answer for the generic basis. After an elimination, they answer for
    the ideal in the remaining variables.

    Attributes:
        variables: The variables as SymPy symbols, greatest first.
        order: The name of the monomial order, or the rows of its weight matrix.
        cofactors: None, unless you passed `cofactors=True`. Then polynomial `i` of the basis is
            the sum of `cofactors[i][j]` times input polynomial `j`, over all `j`.
        nonzero: The polynomials in the parameters that were assumed not to be zero.
        notes: Sentences that state those assumptions, and any other caveat about the result.
        proved: False if the computation made random choices, so that the basis has a small chance
            of being wrong.

    >>> from ports import GroebnerBasis
    >>> basis = GroebnerBasis("x^2 + y^2 = 5, x y = 2")
    >>> len(basis), basis[0], basis.proved
    (2, y**4 - 5*y**2 + 4, True)
    """

    cofactors: List | None = None
    proved: bool = True

    def reduce(self, polynomial: str | Expr) -> Reduction:
        """Divide a polynomial by the basis, and return the quotients and the remainder.

        Args:
            polynomial: The dividend, as text or as a SymPy expression.

        Returns:
            A `Reduction`, whose remainder is the normal form of the polynomial.

        >>> from ports import GroebnerBasis
        >>> GroebnerBasis("x^2 - 2, y^2 - 3").reduce("x^3 + y^2")
        ((1, x), 2*x + 3)
        """
        return Reduction.computed(self._division(polynomial), self)

    def contains(self, polynomial: str | Expr) -> bool:
        """Test whether a polynomial belongs to the ideal that the basis generates.

        The operator `in` is different: it tests whether a value is an item of the tuple.

        Args:
            polynomial: A polynomial or an equation, as text or as a SymPy object.

        >>> from ports import GroebnerBasis
        >>> basis = GroebnerBasis("x^2 - y, x y - 1")
        >>> basis.contains("x^3 = 1"), basis.contains("x = 1")
        (True, False)
        """
        return Solver(self._division(polynomial)).reduces_to_zero()

    @property
    def dimension(self) -> int:
        """The dimension of the set of solutions, or -1 if there are no solutions.

        Solutions lie in the algebraic closure of the field, so complex ones count. A basis over Z
        has no dimension, and raises an `ArgumentError`.

        >>> from ports import GroebnerBasis
        >>> GroebnerBasis("x^2 + y^2 + z^2 = 1").dimension
        2
        """
        return self._staircase.dimension

    @property
    def solution_count(self) -> int | float:
        """The number of solutions, counted with multiplicity, or `math.inf` if it is infinite.

        Solutions lie in the algebraic closure of the field, so complex ones count. A basis over Z
        has no such number, and raises an `ArgumentError`.

        >>> from ports import GroebnerBasis
        >>> GroebnerBasis("x^2 + y^2 = 1, x y = 0").solution_count
        4
        """
        return self._staircase.count

    @cached_property
    def _staircase(self) -> Staircase:
        self.setting.require_field()
        leading = (max(p, key=order_key(self.order)) for p in self._expanded)
        return Staircase(leading, len(self.variables))

    @cached_property
    def _expanded(self) -> list[Expanded]:
        """The terms of each polynomial. The reader is slower, and has limits that a basis lacks."""
        places = {symbol: place for place, symbol in enumerate(self.variables)}

        @cache
        def split(factors: List) -> tuple[List, Expr]:
            v, constants = [0] * len(places), []
            for factor in factors:
                symbol, exponent = factor.args if factor.is_Pow else (factor, 1)
                if symbol in places:
                    v[places[symbol]] = int(exponent)
                else:
                    constants.append(factor)
            return tuple(v), exact(sympy.Mul(*constants))

        def expanded(polynomial: Expr) -> Expanded:
            parts: dict[List, list[Expr]] = {}
            for term in sympy.Add.make_args(polynomial):
                number, factors = term.as_coeff_mul()
                v, constant = split(factors)
                parts.setdefault(v, []).append(exact(number) * constant)
            return {v: cs[0] if len(cs) == 1 else sympy.Add(*cs) for v, cs in parts.items()}

        return list(map(expanded, self))

    @cached_property
    def _ring(self) -> Problem:
        """A problem that has the variables, the coefficients and the order of the basis."""
        coefficients = (c for p in self._expanded for c in p.values() if isinstance(c, sympy.Basic))
        own_symbols = [*self.variables, *set().union(*map(variables_in, coefficients))]
        return pose(
            own_symbols, Options(self.variables or None, order=self.order).completed(self.setting)
        )

    def _division(self, polynomial: str | Expr) -> Problem:
        return with_divisors(pose_dividend(polynomial, self._ring), self._expanded)

    def __getstate__(self) -> dict[str, object]:
        """Leave out the caches, so that a pickle names none of their classes."""
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __setstate__(self, state: dict[str, object]) -> None:
        """Convert the `mathdom.reading.setting.Setting` that a pickle of version 0.1.0 holds."""
        vars(self).update(state)
        self.setting = Options(**{name: getattr(self.setting, name) for name in DECLARABLE})

    def _repr_latex_(self) -> str | None:
        latex = super()._repr_latex_()
        return self._with_notes(latex) if self.setting.parameters else latex
