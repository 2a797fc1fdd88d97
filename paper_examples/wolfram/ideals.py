"""`GroebnerBasis` and `PolynomialReduce`, with Mathematica's arguments and options."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any

import sympy

from mathdom import ArgumentError, Function, ReadError
from mathdom.reading.names import is_variable, names_of, symbol_name, symbols_of
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr
from ports import GroebnerBasis, PolynomialReduce
from ports.ideals.options import Options
from ports.ideals.reading.carried import inputs_of
from ports.ideals.reading.parsed import Routine, Tell
from ports.ideals.reading.systems import System
from ports.ideals.reading.unlisted import with_unlisted

from .coefficients import Screen
from .convert import Foreign, Translator
from .options import keywords

FUNCTIONS = GroebnerBasis, PolynomialReduce

_ROLES = "order", "eliminate", "parameters", "extension"
"""The options that, with the variables, decide what an unlisted symbol is."""
_UNLISTED = " (an unlisted symbol is a variable, unless CoefficientDomain -> RationalFunctions)"
_ONLY_DEFAULT = {"method": "Automatic", "sort": "False", "tolerance": "0"}


def call(
    function: Function[Any],
    given: list[Any],
    options: dict[str, Any],
    convert: Translator,
    note: Callable[[str], None],
) -> Any:
    """Run `GroebnerBasis` or `PolynomialReduce`, and issue its notes as messages."""
    dividing = function is PolynomialReduce
    if dividing and given and isinstance(given[0], tuple):
        return tuple(call(function, [p, *given[1:]], options, convert, note) for p in given[0])
    if len(given) > dividing:
        given[dividing] = _polynomials(given[dividing])
    count, options = 1 + dividing, dict(options)
    variables = _names((*given[count : count + 2], options.get("vars"), options.get("eliminate")))
    last = options.pop("parametervariables", ())
    screen = Screen(convert, variables, _names((options.get("parameters"), last)))
    given[:count] = screen(given[:count])
    if "extension" in options:
        options["extension"] = screen(options["extension"])
    if not dividing and str(options.pop("method", "Automatic")) != "Automatic":
        note("Method is left out: the basis is the same by any method")
    if not dividing and len(given) > 2 and type(given[2]) is not int:
        if "eliminate" in options:
            raise ArgumentError("the variables to eliminate are given twice")
        options["eliminate"] = given[2]
        given[2:] = [None, *given[3:]] if given[3:] else []  # The modulus shares this position.
    field = str(options.pop("coefficientdomain", "Automatic"))
    named = keywords(function, _translated(options, field))
    if len(given) == count:
        given.append(named.pop("vars", None))
    hint = ""
    if given[count:]:
        listed = Options(given[count], **{name: named[name] for name in _ROLES if name in named})
        # Only PolynomialReduce has rational functions as its coefficients by default.
        rational = field == "RationalFunctions" or (dividing and field == "Automatic")
        settled = _with_unlisted(given[:count], listed, symbols_of(last), rational, note)
        given[count], named["parameters"] = settled.vars, settled.parameters
        hint = _UNLISTED * (len(names_of(settled.vars)) > len(names_of(listed.vars)))
    try:
        result = function(*given, **named)
    except ReadError as error:
        raise type(error)(f"{error}{hint}") from None
    for sentence in result.notes:
        note(sentence)
    cofactors = getattr(result, "cofactors", None)
    return result if cofactors is None else (result, cofactors)


def _with_unlisted(
    inputs: list[Any], listed: Options, last: Sequence[Expr], rational: bool, note: Tell
) -> Options:
    """Find the symbols that a call does not list, and make them variables or parameters."""
    known = {*names_of(listed.vars), *names_of(listed.eliminate), *names_of(last)}
    system = System([item for part in inputs for item in inputs_of(part)], listed)
    unlisted = system.undeclared(known | listed.coefficients)
    return with_unlisted(
        listed, unlisted, last, rational, lambda line: isinstance(line, Routine) or note(line)
    )


def _names(listed: Any) -> list[str]:
    """Collect the variable names in an argument. The port validates the argument later."""
    if isinstance(listed, tuple):
        return [name for part in listed for name in _names(part)]
    if isinstance(listed, str):
        return listed.replace(",", " ").split()
    return [symbol_name(listed)] if is_variable(listed) else []


def _polynomials(value: Any) -> list[Any]:
    """Flatten equations to polynomials. One may be a chain, equate lists, or be True or False."""
    if isinstance(value, tuple):
        return [p for part in value for p in _polynomials(part)]
    if isinstance(value, Foreign) and value.element.has_form("Equal", 2, None):
        return [p for pair in itertools.pairwise(value.args) for p in _differences(value, pair)]
    return [int(not value) if isinstance(value, bool) else value]


def _differences(equation: Foreign, sides: Sequence[Any]) -> list[Any]:
    if sizes := {len(side) for side in sides if isinstance(side, tuple)}:
        if len(sizes) > 1:
            raise ArgumentError(f"the sides of {brief(equation)} differ in length")
        columns = (side if isinstance(side, tuple) else [side] * max(sizes) for side in sides)
        return [p for pair in zip(*columns, strict=True) for p in _differences(equation, pair)]
    if any(isinstance(side, Foreign | str | bool | None) for side in sides):
        return [equation]
    return [sympy.Add(sides[0], -sides[1])]


def _translated(options: dict[str, Any], field: str) -> dict[str, Any]:
    for name, default in _ONLY_DEFAULT.items():
        if str(value := options.pop(name, default)) != default:
            raise ArgumentError(f"{name.capitalize()} can only be {default}, not {brief(value)}")
    if type(modulus := options.get("modulus", 0)) is not int:
        raise ArgumentError(f"Modulus must be an integer, not {brief(modulus)}")
    if str(options.get("order")) == "EliminationOrder":
        if "eliminate" not in options:
            raise ArgumentError("EliminationOrder needs a list of variables to eliminate")
        options["order"] = "grevlex"
    excluded = {
        "Automatic": (),
        "RationalFunctions": ("over",),
        "Rationals": ("over", "parameters", "extension", "modulus"),
        "Integers": ("over",),
    }
    if field not in excluded:
        raise ArgumentError(f"CoefficientDomain is one of {', '.join(excluded)}, not {field}")
    if other := next((name for name in excluded[field] if options.get(name, 0) != 0), None):
        raise ArgumentError(f"CoefficientDomain -> {field} excludes {other.capitalize()}")
    if field == "Integers":
        options["over"] = "Z"
    return options
