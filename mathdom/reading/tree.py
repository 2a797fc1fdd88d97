"""The syntax tree that text and SymPy expressions are both read into.

A node's `at` is its offset in the text, or None if the node came from SymPy.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy
from flint import fmpq
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from ..errors import ReadError
from ..values import exact
from ..writing.inputform import brief
from ..writing.symbolic import Expr
from .names import is_variable, symbol_name

Scalar = Any
"""An `int` or FLINT's `fmpq`, which stays fast where `Fraction` is quadratic."""


@dataclass(slots=True, eq=False)
class Node:
    """Any part of an expression."""

    at: int | None
    parts: Sequence["Node"]


@dataclass(slots=True, eq=False)
class Leaf(Node):
    """A part that holds a value."""

    value: Any


class Sum(Node):
    """The sum of its parts."""

    __slots__ = ()


class Product(Node):
    """The product of its parts."""

    __slots__ = ()


class Power(Node):
    """A base and an exponent. A quotient is a product with the power -1."""

    __slots__ = ()


class Equation(Node):
    """An equation, whose parts are its two sides."""

    __slots__ = ()


class Items(Node):
    """A list."""

    __slots__ = ()


class Call(Leaf):
    """A call `head[parts]`, whose `value` is the head."""

    __slots__ = ()


class Number(Leaf):
    """A rational number, held as a `Scalar`."""

    __slots__ = ()


class Name(Leaf):
    """A symbol, by its name."""

    __slots__ = ()


class Noncommutative(Leaf):
    """A SymPy symbol that keeps its place in a product."""

    __slots__ = ()


class String(Leaf):
    """Quoted text."""

    __slots__ = ()


class Opaque(Leaf):
    """A SymPy value that is no polynomial in its symbols, such as `sqrt(2)` or `sin(a)`."""

    __slots__ = ()


def negated(node: Node) -> Node:
    """Return the tree for the negative of a node."""
    if type(node) is Number:
        return Number(node.at, (), -node.value)
    factors = node.parts if type(node) is Product else (node,)
    return Product(node.at, [Number(node.at, (), -1), *factors])


def walk(*roots: Node) -> Iterator[Node]:
    """Yield these nodes and all their descendants, in reading order."""
    stack = list(reversed(roots))
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(node.parts))


def with_leaves(tree: Node, change: Callable[[Leaf], Node]) -> Node:
    """Return a copy of a tree in which each leaf has been passed through `change`."""
    if isinstance(tree, Leaf):
        return change(tree)
    return type(tree)(tree.at, [with_leaves(part, change) for part in tree.parts])


def from_value(value: object, symbols: dict[str, Expr]) -> Node:
    """Convert a number, a list or a SymPy value to a tree, and add its symbols to `symbols`."""
    if is_variable(value):
        name = symbol_name(value)
        if symbols.setdefault(name, value) != value:
            raise ReadError(f"two different symbols are both named {name}")
        return Name(None, (), name)
    if isinstance(value, sympy.Symbol):
        return Noncommutative(None, (), value)
    if isinstance(value, sympy.MatrixBase | sympy.MatrixExpr):
        matrix = value if isinstance(value, sympy.MatrixBase) else value.as_explicit()
        return from_value(matrix.tolist(), symbols)
    if isinstance(value, sympy.Add | sympy.Mul):
        kind = Sum if value.is_Add else Product
        return kind(None, [from_value(part, symbols) for part in value.args])
    if isinstance(value, sympy.Pow) and value.exp.is_Integer:
        return Power(None, (from_value(value.base, symbols), Number(None, (), int(value.exp))))
    if type(number := exact(value)) is int:
        return Number(None, (), number)
    if type(number) is Fraction:
        return Number(None, (), fmpq(number.numerator, number.denominator))
    if isinstance(value, tuple | list):
        return Items(None, [from_value(item, symbols) for item in value])
    if isinstance(value, sympy.Equality):
        return Equation(None, [from_value(side, symbols) for side in value.args])
    if value is sympy.true or value is sympy.false:  # what Eq(x, x) and Eq(0, 1) become
        return Equation(None, [Number(None, (), 0), Number(None, (), int(not value))])
    if isinstance(value, sympy.Poly | PolyElement | FracElement):
        return from_value(value.as_expr(), symbols)
    return Opaque(None, (), _exact_expression(value))


def _exact_expression(value: Expr) -> Expr:
    if isinstance(value, bool):
        raise ReadError(f"{value} is not a polynomial: Python's == compares, so write Eq(a, b)")
    if isinstance(value, float) and value == math.inf:
        raise ReadError('Infinity is not a polynomial: if this is an internal form, apply "Out"')
    symbolic = isinstance(value, sympy.Expr) and value.is_commutative
    if isinstance(value, float) or (symbolic and value.has(sympy.Float)):
        raise ReadError(
            f"{brief(value)} is floating-point: give a fraction, or text, where decimals are exact"
        )
    if not symbolic or value.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ReadError(f"{brief(value)} (of type {type(value).__name__}) is not a polynomial")
    return value
