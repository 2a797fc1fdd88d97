"""Expanding for coefficients that do not commute. The variables of the base commute with all."""

import operator
from functools import cache, reduce

import sympy

from ..values import exact
from ..writing.symbolic import Expr, to_sympy
from .expansion import Coefficient, Exponents
from .names import symbol_name
from .parameters import SymbolicExpander
from .tree import (
    Leaf,
    Name,
    Node,
    Noncommutative,
    Number,
    Opaque,
    Power,
    Product,
    Sum,
    walk,
    with_leaves,
)

Words = dict[Exponents, Expr]

# The estimated bytes for each node of a coefficient. Shared nodes are charged every time, because
# whatever reads the coefficient visits each occurrence.
_PART_BYTES = 100


class OrderedExpander(SymbolicExpander):
    """An expander that keeps the order of the factors in each coefficient.

    Coefficients are built from noncommutative symbols, with brackets and powers as they were
    written. A term in one symbol has no order to keep, and gets the commutative symbol. A SymPy
    product of commutative symbols has already lost its order, so it is passed on unchanged, for the
    coefficient domain to accept or refuse.
    """

    def coefficient_rules(self, tree: Node) -> dict[Exponents, Coefficient]:
        """Map each exponent vector to its coefficient."""
        own = any(type(node) is Noncommutative for node in walk(tree))
        if len(self._letters(tree)) < 2 and not own:
            return self._commuted(tree)
        # A commutative expansion first checks the limits, and reports errors with their positions.
        self._commuted(self._undivided(tree))
        self._size = cache(lambda e: 1 + sum(map(self._size, e.args)))
        words = self._words(tree)
        from_text = self._meter.source is not None
        return {v: exact(_plain(c) if from_text else c) for v, c in words.items() if c != 0}

    def _commuted(self, tree: Node) -> dict[Exponents, Coefficient]:
        return super().coefficient_rules(with_leaves(tree, _named))

    def _undivided(self, node: Node) -> Node:
        """Replace division by symbols with multiplication, for the commutative trial expansion.

        Otherwise a divisor such as `i j - j i` would be reported as a division by zero.
        """
        if isinstance(node, Leaf):
            return node
        parts = list(map(self._undivided, node.parts))
        if type(node) is Power and type(parts[1]) is Number and self._letters(parts[0]):
            parts[1] = Number(parts[1].at, (), abs(parts[1].value))
        return type(node)(node.at, parts)

    def _letters(self, tree: Node) -> set[str | Expr]:
        leaves = (_named(node) for node in walk(tree) if isinstance(node, Leaf))
        return {leaf.value for leaf in leaves if type(leaf) in (Name, Opaque)} - self._base.keys()

    def _words(self, node: Node) -> Words:
        if not self._letters(node):
            return {vector: to_sympy(c) for vector, c in self._commuted(node).items()}
        if type(node) is Name:
            if self._meter.source is None:
                return {self.origin: self._symbol(node.value)}
            return {self.origin: sympy.Symbol(node.value, commutative=False)}
        if isinstance(node, Leaf):
            return {self.origin: node.value}
        if type(node) is Sum:
            terms = [term for part in node.parts for term in self._words(part).items()]
            return self._collected(node, terms)
        if type(node) is Product:
            factors = list(map(self._words, node.parts))
        else:
            below, exponent = self._words(node.parts[0]), self._whole(node)
            if exponent < 0 and all(c == 0 for c in below.values()):
                raise self._meter.error(node, "division by zero")
            if list(below) == [self.origin]:
                return {self.origin: below[self.origin] ** exponent}
            if exponent < 0:
                raise self._meter.error(node, "dividing by a variable does not give a polynomial")
            factors = [{self.origin: sympy.S.One}] + [below] * exponent
        return reduce(lambda left, right: self._times(node, left, right), factors)

    def _whole(self, power: Node) -> int:
        if self._letters(power.parts[1]):
            raise self._meter.error(power, "a symbolic exponent does not give a polynomial")
        exponent = self._commuted(power.parts[1]).get(self.origin, 0)
        if type(exponent) is not int:
            raise self._meter.error(power, "a fractional exponent does not give a polynomial")
        return exponent

    def _times(self, node: Node, left: Words, right: Words) -> Words:
        self._meter.charge(node, _PART_BYTES * len(left) * len(right))
        terms = [
            (tuple(map(operator.add, u, v)), _product(a, b))
            for u, a in left.items()
            for v, b in right.items()
        ]
        return self._collected(node, terms)

    def _collected(self, node: Node, terms: list[tuple[Exponents, Expr]]) -> Words:
        groups: dict[Exponents, list[Expr]] = {}
        for vector, c in terms:
            groups.setdefault(vector, []).append(c)
        words = {vector: sympy.Add(*group) for vector, group in groups.items()}
        self._meter.charge(node, _PART_BYTES * sum(map(self._size, words.values())))
        return words


def _named(leaf: Leaf) -> Leaf:
    return Name(leaf.at, (), symbol_name(leaf.value)) if type(leaf) is Noncommutative else leaf


def _product(a: Expr, b: Expr) -> Expr:
    """Multiply two coefficients without letting SymPy sort them, which would cancel `i j - j i`."""
    lost = a.is_commutative and b.is_commutative and not (a.is_Rational or b.is_Rational)
    return sympy.Mul(a, b, evaluate=False) if lost else a * b


def _plain(coefficient: Expr) -> Expr:
    def plain(term: Expr) -> Expr:
        symbols = term.free_symbols
        return term.xreplace({s: sympy.Symbol(s.name) for s in symbols if len(symbols) == 1})

    return sympy.Add(*map(plain, sympy.Add.make_args(coefficient)))
