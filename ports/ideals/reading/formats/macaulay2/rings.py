"""Macaulay2's rings: coefficient fields, and polynomial rings with their options."""

from dataclasses import dataclass, replace

from mathdom import LimitError
from mathdom.reading.names import names_of

from .....vectoriexp.orders import Order
from ....options import Options
from ..fields import checked_characteristic, minimal_polynomial
from ..interpreter import Phrase, ScriptReader
from ..objects import ScriptRing, Unknown, Value
from ..orders import Blocks
from ..span import Span

INTEGERS = ScriptRing(Options(modulus=0, over="Z"))
RATIONALS = ScriptRing(Options(modulus=0))
_ORDERS = {"Lex": "lex", "GRevLex": "grevlex"}


@dataclass(frozen=True)
class Symbol(Unknown):
    """A name without a value, which may become a variable or name an option."""

    name: str


@dataclass(frozen=True)
class Option:
    """An option `key => value`."""

    key: str
    value: Value


class BindingField(ScriptRing):
    """The field `GF p`. Unlike `ZZ/p`, it binds the name `a` when it is made or put in use."""


def prime_field(span: Span, number: int) -> ScriptRing:
    """Build the field `ZZ/p`, or the integers if p is 0."""
    if number.bit_length() > 10_000:
        raise span.error("this characteristic is too large to test", LimitError)
    return ScriptRing(Options(modulus=checked_characteristic(span, number))) if number else INTEGERS


def fraction_field(span: Span, ring: ScriptRing) -> ScriptRing:
    """Build the field `frac R`, in which the variables of R are parameters."""
    options = ring.options
    if ring.relations:
        return extension_field(span, ring)
    if not options.vars:
        return RATIONALS if ring is INTEGERS else ring
    if options.coefficients:
        raise span.error("Macaulay2 has no fractions over these coefficients: use one ring for all")
    return ScriptRing(Options(modulus=options.modulus, parameters=options.vars), ring)


def extension_field(span: Span, ring: ScriptRing) -> ScriptRing:
    """Build the field `toField(K[a]/f)`."""
    options, names = ring.options, names_of(ring.options.vars)
    if len(ring.relations) != 1 or options.over or options.extension:
        raise span.error("expected a field such as toField(QQ[a]/(a^2 - 2))")
    if len(names) > 1:
        raise span.error("an extension has one generator")
    extension = minimal_polynomial(span, ring.relations[0].tree, names[0])
    return ScriptRing(replace(options, vars=None, order=None, extension=extension), ring)


def polynomial_ring(
    script: ScriptReader,
    node: Phrase,
    field: ScriptRing,
    names: tuple[str, ...],
    options: list[Option],
) -> ScriptRing:
    """Build the ring `K[x, y, options]`. Its order is None if there are no options."""
    span, given = script.span(node), {option.key: option.value for option in options}
    if field.options.vars:
        raise span.error(
            "the coefficients are a polynomial ring or a quotient of one, not a field: "
            "write frac(QQ[a]) or toField(...), or list all the variables in one ring"
        )
    if shared := field.options.coefficients & set(names):
        raise span.error(f"the variable {min(shared)} is declared twice")
    for key in given.keys() - {"MonomialOrder", "Weights", "Degrees", "MonomialSize"}:
        raise span.error(f"the option {key} is not supported")
    order = _order(script, node, len(names), given) if given else None
    return ScriptRing(replace(field.options, vars=names, order=order), field)


def _order(script: ScriptReader, node: Phrase, size: int, given: dict[str, Value]) -> Order:
    span = script.span(node)
    degrees = _row(script, node, given.get("Degrees", [1] * size), "Degrees")
    if len(degrees) != size or min(degrees) < 1:
        raise span.error(
            "the option Degrees is read only with one positive degree for each variable"
        )
    blocks = Blocks(span, size)
    # The option Weights comes before MonomialOrder, wherever it is written.
    rows = script.expect(given.get("Weights", []), list | tuple, node, "a list of weights")
    for row in rows if all(isinstance(row, list) for row in rows) else [list(rows)]:
        if len(weights := _row(script, node, row, "Weights")) != size:
            raise span.error("the option Weights needs one weight for each variable")
        blocks.weigh(weights)
    for item in script.flattened([given.get("MonomialOrder", [])], list | tuple):
        _add_item(script, node, blocks, item, degrees[size - blocks.left :])
    if blocks.left:
        _add_item(script, node, blocks, blocks.left, degrees[size - blocks.left :])
    return blocks.order()


def _row(script: ScriptReader, node: Phrase, value: Value, key: str) -> list[int]:
    row = script.flattened(script.expect(value, list | tuple, node, f"a list after {key}"))
    if key == "Degrees":
        row = [item[0] if isinstance(item, list) and len(item) == 1 else item for item in row]
    return [script.expect(item, int, node, f"one whole number a variable in {key}") for item in row]


def _add_item(
    script: ScriptReader, node: Phrase, blocks: Blocks, item: Value, degrees: list[int]
) -> None:
    """Add an item of MonomialOrder. `degrees` are those of the variables that are left."""
    match item:
        case int():
            _add_item(script, node, blocks, Option("GRevLex", item), degrees)
        case Symbol(name="GLex"):
            blocks.block("grlex", blocks.left)
        case Option("GLex", int(count)):
            script.tolerate(node, "GLex with a size")
            blocks.block("grlex", count)
        case Symbol(name=name) if name in _ORDERS:
            _add_item(script, node, blocks, Option(name, blocks.left), degrees)
        case Option("GRevLex", int(count)) if set(degrees[:count]) - {1} and count <= len(degrees):
            blocks.block("grevlex", count, degrees[:count])
        case Option(name, int(count)) if name in _ORDERS:
            blocks.block(_ORDERS[name], count)
        case Option("GRevLex", list()) if (
            min(row := _row(script, node, item.value, "GRevLex"), default=0) > 0
        ):
            blocks.block("grevlex", len(row), row)
        case Option("Weights", value):
            blocks.weigh(_row(script, node, value, "Weights"))
        case Option("Eliminate n", int(count)) if count >= 0:
            script.check_length(node, count)
            blocks.weigh([1] * count)
        case Option("Position", Symbol(name="Up" | "Down")) | Option("MonomialSize", int()):
            pass
        case _:
            cause = "this order is not made of Lex, GLex, GRevLex, Weights and Eliminate"
            raise script.span(node).error(cause)
