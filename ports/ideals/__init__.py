"""The general Gröbner tool: `GroebnerBasis` and `PolynomialReduce`, with no domain to build.

A system passes through this package once. `pose` has the inputs read by `reading` and states a
`Problem`, `solving` finds its basis, and `writing` turns that into SymPy expressions or text.
The two functions here and the command `mathdom groebner` only fill in the `Options`.
"""

import inspect
import itertools
import traceback
import warnings
from typing import Any

from mathdom import ArgumentError, Function
from mathdom.reading.names import Symbols, is_variable
from mathdom.writing.inputform import brief

from .options import Options, Polynomials
from .posing import pose
from .reading.parsed import Routine
from .results import IdealBasis, Reduction
from .solving.solver import Solver
from .writing.expressions import expressions

__all__ = ["GroebnerBasis", "Options", "PolynomialReduce", "pose"]


# The annotation of a positional argument is a pattern. These are Any, so that a wrong value
# reaches the checks of the options, whose messages say more than a failed match does.
@Function
def GroebnerBasis(
    polys: Any,
    vars: Any = None,
    modulus: Any = None,
    order: Any = None,
    *,
    eliminate: Symbols | None = None,
    parameters: Symbols | None = None,
    extension: Polynomials | None = None,
    over: str | None = None,
    cofactors: bool = False,
    certify: bool = False,
) -> IdealBasis:
    """Compute the reduced Gröbner basis of a system of polynomials, with no domains to build.

    By default the coefficients are rational and the order is lexicographic. If the system then has
    finitely many solutions, the basis begins with a polynomial in the last variable alone. Options
    that you leave out are taken from the input where it has them, as a SymPy `Poly` does.

    Args:
        polys: The polynomials or equations, as text, as SymPy expressions, `Eq` or `Poly` objects,
            or as a list of these.
        vars: The variables, greatest first. By default they are all the symbols, sorted by name
            with `x2` before `x10`.
        modulus: A prime to compute modulo, or 0 for the rationals. As in Mathematica, a list in
            this position is taken as `eliminate`.
        order: The monomial order, which is `"lex"`, `"grlex"`, `"grevlex"`, or a weight matrix
            given as a list of rows.
        eliminate: Variables to eliminate. The result is a basis of those polynomials of the ideal
            that do not contain them.
        parameters: Symbols that belong to the coefficients. The result is the generic basis, and
            its attribute `nonzero` lists the expressions that were assumed not to be zero.
        extension: The minimal polynomial of a root to adjoin to the coefficients, such as
            `"a^2 + 1"`, or a list of such polynomials.
        over: `"Z"` for a strong basis over the integers, or `"Q"` for the rationals.
        cofactors: Whether also to express each polynomial of the basis in terms of the input.
        certify: Whether the result must be proved. Otherwise a large system may be solved with
            random choices, and the attribute `proved` of the result is then False.

    Returns:
        An `IdealBasis`, which is a tuple of SymPy expressions in ascending order of their leading
        monomials. It is empty for the zero ideal, and `(1,)` for the unit ideal. Over the
        rationals, each polynomial is scaled to have coprime integer coefficients, as in `2*x - 1`.

    >>> from ports import GroebnerBasis
    >>> basis = GroebnerBasis(["x^2 = y", "x y = 1"], ["x", "y"])
    >>> basis
    (y**3 - 1, x - y**2)
    >>> basis.solution_count
    3
    >>> GroebnerBasis("x = t^3, y = t^5", "x, y", eliminate="t")
    (x**5 - y**3,)
    """
    if is_variable(modulus):
        raise ArgumentError(
            f"the third argument is a modulus or a list to eliminate, not {brief(modulus)}: "
            "give the variables as one list"
        )
    if isinstance(modulus, tuple | list):
        if eliminate is not None:
            raise ArgumentError("the variables to eliminate are given twice")
        modulus, eliminate = None, modulus
    options = Options(
        vars, modulus, order, eliminate, parameters, extension, over, cofactors, certify
    )
    problem = pose(polys, options, tell=_warn, warn=_warn)
    answer = Solver(problem).solve()
    externals = expressions(answer.spread, (*problem.variables, *answer.coefficients.constants))
    basis = IdealBasis(externals, problem.variables, problem.order)
    basis.nonzero, basis.notes, basis.proved = answer.nonzero, answer.notes, answer.proved
    basis.setting = Options(
        modulus=problem.modulus or None,
        parameters=problem.parameters or None,
        extension=problem.options.extension,
        over=problem.options.over,
    )
    if answer.cofactors is not None:
        basis.cofactors = tuple(tuple(expressions(r, problem.base)) for r in answer.cofactors)
    return basis


@Function
def PolynomialReduce(
    poly: Any,
    polys: Any,
    vars: Any = None,
    modulus: Any = None,
    order: Any = None,
    *,
    parameters: Symbols | None = None,
    extension: Polynomials | None = None,
    over: str | None = None,
) -> Reduction:
    """Divide a polynomial by a list of polynomials, and return the quotients and the remainder.

    The remainder can depend on the order of the divisors, unless they are a Gröbner basis for the
    same variables, monomial order and coefficients. If `polys` is a result of `GroebnerBasis`, it
    supplies the options that you leave out.

    Args:
        poly: The dividend, as text or as a SymPy object.
        polys: The divisors, in any form that `GroebnerBasis` accepts.
        vars: The variables, greatest first.
        modulus: A prime to compute modulo, or 0 for the rationals.
        order: The monomial order, by name or as a weight matrix. The default is `"lex"`.
        parameters: Symbols that belong to the coefficients.
        extension: The minimal polynomial of a root to adjoin to the coefficients, or a list of
            such polynomials.
        over: `"Z"` to divide the coefficients with remainder, or `"Q"` for the rationals.

    Returns:
        A `Reduction`, the pair `(quotients, remainder)` with one quotient for each divisor.

    >>> from ports import PolynomialReduce
    >>> quotients, remainder = PolynomialReduce("x^2 y + 1", ["2 x y - 1"], "x, y")
    >>> quotients, remainder  # x^2 y + 1 = x/2 (2 x y - 1) + x/2 + 1
    ((x/2,), x/2 + 1)
    """
    options = Options(vars, modulus, order, None, parameters, extension, over)
    return Reduction.computed(pose(polys, options, dividends=[poly], tell=_warn, warn=_warn))


def _warn(note: str) -> None:
    """Warn of a note on the input, at the user's own line: the first outside these packages."""
    if not isinstance(note, Routine):
        frames = (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))
        packages = (frame.f_globals.get("__name__", "").partition(".")[0] for frame in frames)
        ours = itertools.takewhile({"ports", "mathdom"}.__contains__, packages)
        warnings.warn(note, stacklevel=len(list(ours)) + 1)
