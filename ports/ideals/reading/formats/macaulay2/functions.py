"""Macaulay2's functions: those that the reader computes, and those that it may skip."""

from dataclasses import dataclass, replace

from lark import Token

from mathdom.reading.names import names_of

from ...parsed import Routine
from ..interpreter import Phrase, computes
from ..objects import Ideal, Polynomial, ScriptRing, Unknown, Value
from . import rings
from .classic import classic_polynomials
from .names import LETTERS, Names
from .rings import Option, Symbol

_REQUESTS = {"gb", "groebnerBasis"}
_METHODS = {"Strategy", "Algorithm", "ChangeMatrix"}
SHOWING = {
    *("gens", "generators", "entries", "flatten", "transpose", "print"),
    *("toString", "toExternalString", "netList"),
}
_QUERIES = {
    *SHOWING,
    *("basis", "betti", "codim", "coker", "cokernel", "decompose", "degree", "degrees"),
    *("describe", "det", "diff", "dim", "eliminate", "factor", "hilbertFunction", "image"),
    *("intersect", "isHomogeneous", "isPrime", "jacobian", "ker", "kernel", "leadTerm", "matrix"),
    *("mingens", "minors", "numgens", "options", "radical", "rank", "res", "resolution"),
    *("saturate", "syz", "vars", "assert", "genericMatrix", "hilbertPolynomial", "hilbertSeries"),
    *("homogenize", "isSubset", "minimalPrimes", "monomialIdeal", "primaryDecomposition"),
    *("quotient", "random", "setRandomSeed", "sub", "substitute"),
}
"""Functions that bind no name and return no ring, so a call of one may be left out."""
PROTECTED = _REQUESTS | _QUERIES | {"ideal", "QQ", "ZZ", "frac", "use", "pi", "ii", "zeta", "Gamma"}
"""Some of the names to which a script cannot give a value."""


@dataclass(frozen=True)
class RowMatrix:
    """A matrix of one row, whose basis is that of the ideal of its entries."""

    ideal: Ideal


@dataclass(frozen=True)
class Equality(Unknown):
    """The test `f == g`, which as a generator of an ideal can only mean f - g."""

    sides: tuple[Value, Value]
    minus: Token


def called(script: Names, node: Phrase, name: str, argument: Value) -> Value:
    """Evaluate a call of a Macaulay2 function. A request for a basis ends the reading."""
    span = script.span(node)
    match name, argument:
        case "gb" | "groebnerBasis", _:
            _request(script, node, argument)
        case "ideal", RowMatrix(ideal):
            return ideal
        case "ideal", str():
            return _ideal(script, node, classic_polynomials(script, node.children[1], argument))
        case "ideal", _:
            if isinstance(argument, Ideal):
                script.tolerate(node, "ideal I, where I is an ideal already")
            return _ideal(script, node, argument if isinstance(argument, list) else [argument])
        case "gens" | "generators", Ideal():
            return RowMatrix(argument)
        case "matrix", list([list(row)]) if not any(isinstance(v, Ideal | tuple) for v in row):
            entries = _ideal(script, node, row)
            return RowMatrix(entries) if isinstance(entries, Ideal) else entries
        case "frac", ScriptRing():
            return rings.fraction_field(span, argument)
        case "toField", ScriptRing():
            return rings.extension_field(span, argument)
        case ("GF", int(prime)) | ("GF", (int(prime), 1)) if prime:
            return script.use(rings.BindingField(rings.prime_field(span, prime).options))
        case "use", ScriptRing():
            return script.use(argument)
        case "ring", Ideal(ring=ScriptRing() as ring) | Polynomial(ring=ScriptRing() as ring):
            return ring
        case "numgens", ScriptRing() if argument.options.vars:
            return len(names_of(argument.options.vars))
        case "vars", tuple() if all(type(i) is int and 0 <= i < len(LETTERS) for i in argument):
            return tuple(Symbol(computes(span), LETTERS[index]) for index in argument)
        case "vars", int() if 0 <= argument < len(LETTERS):
            return Symbol(computes(span), LETTERS[argument])
        case "toList", tuple() | list():
            return list(argument)
        case "Eliminate", int():
            return Option("Eliminate n", argument)
        case "ProductOrder", list():
            return [Option("GRevLex", size) for size in argument]
    if name not in _QUERIES:
        raise computes(span)
    return script.unknown(node, argument)


def _ideal(script: Names, node: Phrase, items: list[Value]) -> Ideal | Unknown:
    items = script.flattened(items)
    for place, item in enumerate(items):
        if isinstance(item, Equality):
            script.tolerate(node, "an equation as a generator")
            items[place] = script.operate(node, item.minus, *item.sides)
    if not all(isinstance(item, int | Polynomial | Ideal) for item in items):
        return script.unknown(node, *items)
    if not (ideal := script.ideal(items)).ring:
        cause = "this ideal holds only numbers, so it is not in the ring: write 1_R for 1"
        return Unknown(script.span(node).error(cause))
    return replace(ideal, numbered=not any(isinstance(item, Ideal) for item in items))


def _request(script: Names, node: Phrase, argument: Value) -> None:
    system, *options = argument if isinstance(argument, tuple) and argument else [argument]
    for option in options:
        key = script.expect(option, Option, node, "one ideal, and then options").key
        if key not in _METHODS:
            raise script.span(node).error(f"the option {key} may change the result: remove it")
        script.notes.append(Routine(f"{key} is left out: the basis is the same without it"))
    if isinstance(system, list):
        script.tolerate(node, "gb of a list, unlike gb ideal {...}")
        system = _ideal(script, node, system)
    ideal = system.ideal if isinstance(system, RowMatrix) else system
    script.request(node, script.expect(ideal, Ideal, node.children[1], "an ideal"))
