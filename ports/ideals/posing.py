"""Building a `Problem` from the polynomials and the options that a user gives."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import sympy

from mathdom import ArgumentError
from mathdom.reading.names import names_of, symbol_name, symbols_of, variables
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from ..vectoriexp.orders import Order, check_order
from .options import GivenOrder, Options, Polynomials
from .problem import Expanded, Problem
from .reading.carried import BasisWithSetting, check_field, inputs_of, with_basis, with_objects
from .reading.expansion import algebraic_numbers
from .reading.extension import read_extension
from .reading.files import read_files
from .reading.parsed import Tell, silent
from .reading.systems import System, constants_taken


def pose(
    polys: Polynomials,
    options: Options,
    *,
    dividends: Sequence[str | Expr] = (),
    format: str | None = None,
    tell: Tell = silent,
    warn: Tell = silent,
) -> Problem:
    """Read each input once, and build the `Problem` that the inputs and the options describe.

    For a division, `dividends` holds the polynomial to divide, which then comes first in the
    problem. `format` names the format of the texts, and `tell` is told how they were read.
    `warn` is told of a name such as E that a text uses and that is taken as a variable.

    >>> pose(["x - t^2, y - t"], Options(eliminate="t")).base
    (t, x, y)
    """
    # Complete the options by what the inputs declare.
    given, leading = [*dividends, *inputs_of(polys)], ()
    if isinstance(polys, BasisWithSetting):
        options = with_basis(options, polys, bool(dividends))
        leading = polys.variables if dividends and options.vars is None else ()
    asked = options.normalized()
    inputs, options = read_files(given, asked, format, tell)
    # Only the SymPy basis as a whole carries the order, not its polynomials.
    whole = [polys] if isinstance(polys, sympy.GroebnerBasis) else []
    options = with_objects(options, [*whole, *given], bool(dividends), leading)
    if asked.modulus == 0 and options.modulus:
        raise ArgumentError(f"the input is modulo {brief(options.modulus)}, but the modulus is 0")
    options.check()

    # Find the symbols of the coefficients, parse the remaining inputs, and find the variables.
    modulus = options.modulus or 0
    parameters = symbols_of(options.parameters)
    roots, adjoined = read_extension(options.extension, parameters, modulus)
    known = replace(options, parameters=(*parameters, *roots), extension=None)
    system = System(inputs, known, tell, headers=format is None)
    eliminated, kept = _variables(system, known, leading, warn)
    base = *eliminated, *kept
    for symbols, role in (tuple(roots), "the root of the extension"), (parameters, "a parameter"):
        if symbols and (shared := set(names_of(base)) & set(names_of(symbols))):
            raise ArgumentError(f"{min(shared)} is both a variable and {role}")

    # Multiply out, and refuse what the options do not allow.
    constants = *parameters, *roots
    polynomials, algebraics, denominators = system.expanded(base, constants, modulus)
    own = dict(zip(constants, system.own(constants), strict=True))
    problem = Problem(
        polynomials=polynomials,
        eliminated=eliminated,
        variables=kept,
        order=_order(options.order or "lex", len(kept), len(eliminated)),
        parameters=system.own(parameters),
        extension={own[root]: m.xreplace(own) for root, m in roots.items()},
        adjoined=adjoined,
        algebraics=algebraics,
        denominators=denominators,
        modulus=modulus,
        options=options,
    )
    if problem.strong:
        _require_integers(problem)
    if dividends and eliminated:
        raise ArgumentError("the input asks to eliminate variables, which a division cannot do")
    if dividends and system.sizes[0] != 1:
        raise ArgumentError(f"{brief(dividends[0])} is not one polynomial")
    return problem


def pose_dividend(polynomial: str | Expr, system: Problem) -> Problem:
    """Read one polynomial to divide, in the variables and coefficients of an existing problem."""
    base, constants = system.variables, system.coefficient_symbols
    check_field([polynomial], system.modulus)
    known = Options(base, system.modulus, parameters=constants)
    given = System([polynomial], known, headers=False)
    if given.sizes != [1]:
        raise ArgumentError(f"{brief(polynomial)} is not one polynomial")
    if gone := given.names & set(names_of(system.eliminated)):
        raise ArgumentError(f"{min(gone)} is eliminated, so the basis says nothing about it")
    given.symbols |= zip(names_of(constants), constants, strict=True)
    polynomials, algebraics, denominators = given.expanded(base, constants, system.modulus)
    problem = replace(
        system,
        polynomials=polynomials,
        eliminated=(),
        algebraics=algebraics,
        denominators=denominators,
    )
    if problem.strong:
        _require_integers(problem)
    return problem


def with_divisors(dividend: Problem, divisors: Sequence[Expanded]) -> Problem:
    """Append already expanded divisors, such as a basis, to the result of `pose_dividend`."""
    numbers = algebraic_numbers(c for p in divisors for c in p.values())
    return replace(
        dividend,
        polynomials=(*dividend.polynomials, *divisors),
        algebraics=tuple(sorted({*dividend.algebraics, *numbers}, key=sympy.default_sort_key)),
    )


def _variables(
    system: System, known: Options, leading: tuple[Expr, ...], warn: Tell
) -> tuple[tuple[Expr, ...], tuple[Expr, ...]]:
    """Return the variables to eliminate and those to keep, which start with `leading`."""
    eliminated, gone = symbols_of(known.eliminate), names_of(known.eliminate)
    if known.vars is not None:
        others = symbols_of(known.vars) if gone else variables(known.vars)
        if names_of(others[: len(leading)]) != names_of(leading):
            raise ArgumentError(
                f"the dividend's variables must start with those of the basis, {brief(leading)}"
            )
    else:
        others = system.variables(known.coefficients)
        for sentence in constants_taken(n for n in names_of(others) if n not in system.symbols):
            warn(sentence)
        if absent := set(gone) - set(names_of(others)):
            raise ArgumentError(
                f"{min(absent)} is to be eliminated, but is no variable of the input"
            )
    placed = {*gone, *names_of(leading)}
    kept = *leading, *(symbol for symbol in others if symbol_name(symbol) not in placed)
    return system.own(eliminated), system.own(kept)


def _order(given: GivenOrder, kept: int, gone: int) -> Order:
    """Check an order, dropping a Mathematica matrix's columns for the eliminated variables."""
    order = check_order(given)
    if gone and not isinstance(order, str) and len(order[0]) == kept + gone:
        return check_order([row[:kept] for row in order], kept) if kept else "lex"
    return check_order(order, kept)


def _require_integers(problem: Problem) -> None:
    if constants := (*problem.coefficient_symbols, *problem.numbers):
        raise ArgumentError(
            "a basis over Z cannot have parameters or an extension: "
            f"make {brief(constants[0])} a variable"
        )
    for c in (c for polynomial in problem.polynomials for c in polynomial.values()):
        if type(c) is Fraction:
            raise ArgumentError(f"{brief(c)} is a fraction, which a basis over Z cannot have")
