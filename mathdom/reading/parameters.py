"""Expanding with symbolic coefficients: parameters, their denominators and algebraic numbers."""

import math
from collections.abc import Mapping, Sequence
from copy import copy

import sympy

from .. import limits
from ..errors import LimitError
from ..values import exact
from ..writing.symbolic import Expr, linear_combination, power_product, to_sympy
from .budget import Meter
from .expansion import Coefficient, Expander, Exponents
from .names import check_count, is_variable, symbol_name, symbol_of
from .tree import Name, Node, Number, Opaque, Power, walk


class SymbolicExpander(Expander):
    """An expander that allows any expression free of the base variables in a coefficient.

    Each such expression is treated as an extra variable during the expansion. `symbols` maps names
    to the user's own SymPy symbols.
    """

    def __init__(self, base: Sequence[Expr], meter: Meter, symbols: Mapping[str, Expr]) -> None:
        super().__init__(base, meter)
        self._symbols = symbols
        self._denominator_bytes: dict[Node, float] = {}

    def coefficient_rules(self, tree: Node) -> dict[Exponents, Coefficient]:
        """Map each exponent vector to its coefficient: a number, or a SymPy expression."""
        self._place, self._denominator_bytes = dict(self._base.items()), {}
        extras = self._find_parameters(tree)
        terms = super().coefficient_rules(tree)
        if not extras:
            return terms
        # Terms share a denominator in memory, but a traversal visits it in each, so charge for
        # each.
        for node, cost in self._denominator_bytes.items():
            self._meter.charge(node, cost * sum(bool(v[self._place[node]]) for v in terms))
        size = len(self._base)
        product = power_product if all(map(is_variable, extras)) else _evaluated_product
        groups: dict[Exponents, list[tuple[Coefficient, Expr]]] = {}
        for vector, value in terms.items():
            groups.setdefault(vector[:size], []).append((value, product(extras, vector[size:])))
        sums = ((vector, exact(linear_combination(group))) for vector, group in groups.items())
        return {vector: total for vector, total in sums if total != 0}

    def _find_parameters(self, tree: Node) -> list[Expr]:
        """Add each symbol, function value, root and denominator as a variable after the base."""
        extras: dict[str | Node | Expr, Expr] = {}
        stack = [tree]
        while stack:
            node = stack.pop()
            if type(node) is Name:
                if node.value not in extras and self._is_coefficient(node):
                    extras[node.value] = self._symbol(node.value)
            elif type(node) is Opaque:
                if self._is_coefficient(node):
                    extras[node.value] = node.value
            elif type(node) is Power and not _is_natural(node.parts[1]):
                if (value := self._quotient_or_root(node)) is not None:
                    extras[node] = value
                else:
                    stack.extend(node.parts)
            else:
                stack.extend(node.parts)
        self._place |= {key: len(self._base) + index for index, key in enumerate(extras)}
        if extras:
            check_count(len(self._base) + sum(map(is_variable, extras.values())))
        return list(extras.values())

    def _symbol(self, name: str) -> Expr:
        return self._symbols[name] if name in self._symbols else symbol_of(name)

    def _is_coefficient(self, leaf: Name | Opaque) -> bool:
        if leaf.value in self._base:
            return False
        value = self._symbol(leaf.value) if type(leaf) is Name else leaf.value
        inside = filter(is_variable, sympy.preorder_traversal(value))
        return self._base.keys().isdisjoint(map(symbol_name, inside))

    def _quotient_or_root(self, power: Node) -> Expr | None:
        """Evaluate a root or a symbolic denominator that is free of the base, or return None."""
        below, above = power.parts
        if _leaves(above):
            return None
        exponent = Expander((), self._meter).rational_exponent(power)
        is_root = exponent.denominator != 1
        leaves = _leaves(below)
        symbolic = leaves or any(map(_may_be_root, walk(below)))
        if not (is_root or (symbolic and exponent < 0)) or not all(
            map(self._is_coefficient, leaves)
        ):
            return None
        before, inner = self._meter.bytes, copy(self)
        inner._base = {}  # Using a copy keeps a subclass's restrictions on coefficients.
        value = to_sympy(SymbolicExpander.coefficient_rules(inner, below).get((), 0))
        self._denominator_bytes[power] = before - self._meter.bytes
        if is_root:
            self._check_root(power, value, int(exponent.denominator))
        self._meter.check_bits(power, _bits(value.as_coeff_Mul()[0]) * int(abs(exponent)))
        if exponent < 0:
            self._divide_by(power, value)
        return value ** sympy.Rational(int(exponent.numerator), int(exponent.denominator))

    def _check_root(self, power: Node, value: Expr, degree: int) -> None:
        if not value.is_number:
            raise self._meter.error(power, "a fractional exponent does not give a polynomial")
        if degree > limits.ROOT_DEGREE:
            cause = f"the degree of this root is over the limit of {limits.ROOT_DEGREE:,}"
            raise self._meter.error(power, cause, LimitError)
        if _bits(value) > limits.ROOT_DIGITS * math.log2(10):
            cause = f"a number under this root is over the limit of {limits.ROOT_DIGITS:,} digits"
            raise self._meter.error(power, cause, LimitError)

    def _divide_by(self, power: Node, value: Expr) -> None:
        if value == 0:
            raise self._meter.error(power, "division by zero")


def _leaves(tree: Node) -> list[Name | Opaque]:
    return [node for node in walk(tree) if isinstance(node, Name | Opaque)]


def _is_natural(node: Node) -> bool:
    return type(node) is Number and type(node.value) is int and node.value >= 0


def _may_be_root(node: Node) -> bool:
    if type(node) is not Power:
        return False
    exponent = node.parts[1]
    return type(exponent) is not Number or exponent.value.denominator != 1


def _bits(value: Expr) -> float:
    return max((math.log2(max(abs(n.p), n.q)) for n in value.atoms(sympy.Rational)), default=0)


def _evaluated_product(factors: Sequence[Expr], exponents: Sequence[int]) -> Expr:
    """Multiply powers with SymPy's `Mul`, so that roots and denominators can cancel."""
    return sympy.Mul(*(factor**e for factor, e in zip(factors, exponents, strict=True) if e))
