"""Singular's declaration of a ring: coefficients, variables and blocks of orders."""

import math
from dataclasses import replace

from lark import Tree

from mathdom.reading.names import variable_name

from .....vectoriexp.orders import Order
from ....options import Options
from ..fields import checked_characteristic
from ..interpreter import Phrase, computes, listed
from ..orders import Blocks
from ..span import distinct
from .expressions import RESERVED, BigInt, SingularExpressions

DEFAULT = Options(("x", "y", "z"), 32003, "grevlex")
_ORDERS = {"lp": "lex", "Dp": "grlex", "dp": "grevlex", "rp": "invlex", "ip": "invlex"}
_WEIGHTED = {"Wp": "grlex", "wp": "grevlex"}


def declared_ring(script: SingularExpressions, values: Phrase) -> Options:
    """Return the options that a declaration such as `0, (x, y), dp` or `QQ[x, y]` gives."""
    match listed(values.children):
        case [field, variables, order]:
            names = _names(script, [variables])
            ordering = _order(script, order, len(names))
        case [Tree(data="index", children=[field, _, variables, _])]:
            names, ordering = _names(script, listed(variables.children)), "grevlex"
        case [
            Tree(children=["ZZ", "/", Tree(data="index", children=[field, _, variables, _])])
        ] if isinstance(field, str) and field not in ("QQ", "ZZ", "integer"):
            script.tolerate(values, "ZZ/p without brackets before the variables")
            names, ordering = _names(script, listed(variables.children)), "grevlex"
        case [Tree(data="call") as call]:
            raise computes(script.span(call))
        case _:
            raise script.statement.error("expected a ring's coefficients, variables and order")
    options = _coefficients(script, field)
    distinct(script.span(variables), [*options.parameter_names, *names])
    return replace(options, vars=names, order=ordering)


def _items(node: Phrase) -> list[Phrase]:
    """Return the items in brackets, or else the node as the only item."""
    if isinstance(node, Tree) and node.data == "group":
        return [item for child in listed(node.children[1].children) for item in _items(child)]
    return [node]


def _names(script: SingularExpressions, nodes: list[Phrase]) -> tuple[str, ...]:
    names = []
    for item in (item for node in nodes for item in _items(node)):
        for name in script.names(item):
            if name in script.scopes[None] or name in RESERVED:
                raise script.span(item).error(f"{name} has a meaning already: rename the variable")
            if variable_name(name) != name:
                raise script.span(item).error(f'"{name}" is not the name of a variable')
            names.append(name)
    return distinct(script.span(nodes[0]), names)


def _coefficients(script: SingularExpressions, node: Phrase) -> Options:
    field, *others = _items(node)
    span = script.span(field)
    if span.text in ("integer", "ZZ") and not others:
        return Options(modulus=0, over="Z")
    if span.match(r"integer|ZZ|real|complex|flintQ?\b.*"):
        cause = f'the coefficients "{script.span(node)}" are not Q, Z or a prime field'
        raise span.error(cause)
    if span.match(r"ZZ\s*/.*") and len(field.children) == 3:
        field = field.children[2]
    number = 0 if span.text == "QQ" else script.value(field)
    if type(script.expect(number, int, field, "a characteristic")) is BigInt:
        raise span.error("Singular takes primes up to 2^31 - 1")
    parameters = _names(script, others) if others else None
    return Options(modulus=checked_characteristic(span, number), parameters=parameters)


def _order(script: SingularExpressions, node: Phrase, size: int) -> Order:
    blocks = Blocks(script.span(node), size)
    # c and C order the components of a module, which an ideal lacks.
    items = [item for item in _items(node) if item not in ("c", "C")]
    if len(items) < len(_items(node)) - 1:
        raise script.span(node).error("an order may hold c or C only once")
    follows_lex = False
    for item in items:
        span = script.span(item)
        is_call = isinstance(item, Tree) and item.data == "call" and len(item.children) == 4
        kind = script.span(item.children[0]).text if is_call else span.text
        numbers = script.integers(script.value(item.children[2]), item) if is_call else []
        side = math.isqrt(len(numbers))
        if kind == "lp" and follows_lex and max(numbers, default=1) > 1 and item is not items[-1]:
            cause = "Singular 4.3.1 gives this block one variable only: join it with the one before"
            raise span.error(cause)
        follows_lex = kind == "lp" or (kind in (*_ORDERS, *_WEIGHTED) and numbers == [1])
        if kind in _ORDERS and len(numbers) < 2:
            # A block without a size has one variable, and the last block grows to take the rest.
            count = numbers[0] if numbers else 1
            if count < 1:
                raise span.error("a block needs one variable or more")
            blocks.block(_ORDERS[kind], max(count, blocks.left) if item is items[-1] else count)
        elif kind in _WEIGHTED and min(numbers, default=0) > 0:
            blocks.block(_WEIGHTED[kind], len(numbers), numbers)
        elif kind == "a" and numbers:
            blocks.weigh(numbers)
        elif kind == "M" and numbers and side * side == len(numbers):
            blocks.matrix([numbers[i : i + side] for i in range(0, len(numbers), side)])
        else:
            raise span.error(f'"{span}" is no global order: lp, dp, Dp, rp, wp, Wp, a or M')
    order = blocks.order()
    if not isinstance(order, str) and len(order) < size:
        raise script.span(node).error("the matrix of this order is singular")
    return order
