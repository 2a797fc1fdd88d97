"""Multiplying out a syntax tree."""

import math
from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpq_mpoly_ctx

from ..writing.inputform import brief
from ..writing.symbolic import Expr
from .budget import Meter, bit_length, log_height, log_norm, multisets
from .names import symbol_name
from .tree import (
    Call,
    Equation,
    Items,
    Name,
    Node,
    Noncommutative,
    Number,
    Opaque,
    Power,
    Product,
    Scalar,
    String,
    Sum,
)

Exponents = tuple[int, ...]
Expansion = dict[Exponents, Scalar]
Coefficient = int | Fraction | Expr
"""A SymPy expression is used only where an `int` or a `Fraction` cannot hold the value."""

_NO_POLYNOMIAL: dict[type[Node], str] = {
    String: "a string",
    Equation: "an equation",
    Noncommutative: "a noncommutative symbol",
}


class Expander:
    """An expander of syntax trees into polynomials in a base, with rational coefficients."""

    def __init__(self, base: Sequence[Expr], meter: Meter) -> None:
        self._base = {symbol_name(symbol): index for index, symbol in enumerate(base)}
        self._place: dict[str | Node | Expr, int] = dict(self._base.items())
        self._meter = meter
        self.origin: Exponents = (0,) * len(base)

    def coefficient_rules(self, tree: Node) -> dict[Exponents, Coefficient]:
        """Map each exponent vector to its coefficient."""
        return {vector: _python(value) for vector, value in self._expand(tree).items()}

    def _expand(self, tree: Node) -> Expansion:
        total: Expansion = {}
        for term in tree.parts if type(tree) is Sum else (tree,):
            for vector, value in self._product(term).items():
                if vector in total:
                    value += total.pop(vector)
                    self._meter.check_bits(term, bit_length(value))
                if value:
                    total[vector] = value
        return total

    def _product(self, term: Node) -> Expansion:
        """Expand one product. Numbers and powers of variables, the usual case, bypass FLINT."""
        scalar: Scalar = 1
        exponents = [0] * len(self._place)
        sums: list[tuple[Expansion, int]] = []
        for factor in term.parts if type(term) is Product else (term,):
            node, power = factor, 1
            if factor in self._place:
                exponents[self._place[factor]] += 1
                continue
            if type(factor) is Power:
                node, power = factor.parts[0], self._exponent(factor)
            if isinstance(node, Name | Opaque) and power >= 0:
                exponents[self._index(node)] += power
                continue
            if type(node) is Number:
                scalar *= self._raised(factor, node.value, power)
            elif len(terms := self._operand(node)) > 1 and power >= 0:
                sums.append((terms, power))
            else:
                vector, value = next(iter(terms.items()), ((0,) * len(exponents), 0))
                if power < 0 and (len(terms) > 1 or any(vector)):
                    raise self._meter.error(
                        factor, "dividing by a variable does not give a polynomial"
                    )
                scalar *= self._raised(factor, value, power)
                exponents = [e + power * more for e, more in zip(exponents, vector, strict=True)]
            self._meter.check_bits(factor, bit_length(scalar))
        self._meter.check_exponent(term, max(exponents, default=0))
        self._meter.store(term, 1, len(exponents), bit_length(scalar))
        monomial = {tuple(exponents): scalar}
        return self._multiply(term, [(monomial, 1), *sums]) if sums and scalar else monomial

    def _operand(self, node: Node) -> Expansion:
        if type(node) in (Sum, Product, Power, Name, Opaque, Number):
            return self._expand(node)
        what = _NO_POLYNOMIAL.get(type(node), "a list")
        what = f"{node.value}[...]" if type(node) is Call else what
        raise self._meter.error(node, f"{what} is not a polynomial")

    def _index(self, node: Name | Opaque) -> int:
        if node.value in self._place:
            return self._place[node.value]
        if type(node) is Opaque:
            raise self._meter.error(node, f"{brief(node.value)} is not a polynomial")
        variables = ", ".join(self._base)[:200]
        cause = f"{node.value[:40]} is not one of the variables {variables}"
        raise self._meter.error(node, f"{cause}: {self._hint(node.value)}")

    def _hint(self, name: str) -> str:
        return "it depends on them, so it cannot stand in a coefficient"

    def _exponent(self, power: Node) -> int:
        value = self.rational_exponent(power)
        if value.denominator != 1:
            raise self._meter.error(power, "a fractional exponent does not give a polynomial")
        return int(value.numerator)

    def rational_exponent(self, power: Node) -> Scalar:
        """Evaluate the exponent of a power, and refuse it unless it is a rational number."""
        node = power.parts[1]
        if type(node) is Number:
            value = node.value
        elif type(node) is Items:
            raise self._meter.error(node, "braces make a list: write an exponent as x^2 or x^(2)")
        else:
            terms = self._operand(node)
            value = terms.pop((0,) * len(self._place), 0)
            if terms:
                raise self._meter.error(power, "a symbolic exponent does not give a polynomial")
        self._meter.check_exponent(power, abs(value))
        return value

    def _raised(self, node: Node, value: Scalar, power: int) -> Scalar:
        if power != 1:
            if not value and power <= 0:
                raise self._meter.error(node, "division by zero" if power else "0^0 is undefined")
            self._meter.check_bits(node, log_height(value) * abs(power))
            value = fmpq(value) ** power
        return value

    def _multiply(self, node: Node, factors: Sequence[tuple[Expansion, int]]) -> Expansion:
        degrees = [0] * len(self._place)
        lowest = highest = 0
        for terms, power in factors:
            tops = map(max, zip(*terms, strict=True))
            degrees = [degree + power * top for degree, top in zip(degrees, tops, strict=True)]
            lowest += power * min(map(sum, terms))
            highest += power * max(map(sum, terms))
        sizes = [multisets(len(terms), power) for terms, power in factors]
        norms = [log_norm(terms.values()) for terms, _ in factors]
        bits = sum(power * norm for (_, power), norm in zip(factors, norms, strict=True))
        self._meter.check_exponent(node, max(degrees))
        self._meter.check_bits(node, bits)
        used = sum(map(bool, degrees))
        count = min(
            math.prod(sizes),
            math.prod(float(degree + 1) for degree in degrees),
            multisets(used + 1, highest),
            multisets(used, highest) * (highest - lowest + 1),
        )
        self._meter.store(node, count, len(degrees), bits)
        context = fmpq_mpoly_ctx.get(("v", len(self._place)))
        values = []
        for (terms, power), size, norm in zip(factors, sizes, norms, strict=True):
            if power > 1:
                self._meter.work(node, len(terms) * min(count, size), norm, power * norm)
            values.append((context.from_dict(terms) ** power, power * norm))
        while len(values) > 1:  # Pairing keeps a long product of small factors near linear.
            pairs = list(zip(values[::2], values[1::2], strict=False))
            for (f, f_bits), (g, g_bits) in pairs:
                self._meter.work(node, len(f) * len(g), f_bits, g_bits)
            values = [(f * g, a + b) for (f, a), (g, b) in pairs] + values[2 * len(pairs) :]
        return {tuple(map(int, vector)): value for vector, value in values[0][0].terms()}


def _python(value: Scalar) -> int | Fraction:
    if value.denominator == 1:
        return int(value.numerator)
    return Fraction(int(value.numerator), int(value.denominator))
