"""Multiplying out a syntax tree, with the size of each step judged before it is taken."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy
from flint import fmpq, fmpq_mpoly_ctx, fmpz

from .. import limits
from ..errors import LimitError, ReadError
from ..inputform import brief
from ..symbolic import Expr, linear_combination, power_product
from .ambiguity import as_product
from .names import check_count, symbol_name
from .source import Source
from .tree import (
    Call,
    Equation,
    Items,
    Name,
    Node,
    Number,
    Opaque,
    Power,
    Product,
    Scalar,
    String,
    Sum,
    walk,
)

Vector = tuple[int, ...]
Terms = dict[Vector, Scalar]

_BITS = limits.DIGITS * math.log2(10) + 1
_TERM_BYTES = 200  # what Python spends on a dictionary entry, its key and its value


class Budget:
    """The memory and the work that the expansions of one input may still take."""

    def __init__(self) -> None:
        self.bytes: float = limits.EXPANSION_BYTES
        self.steps: float = limits.EXPANSION_STEPS


class Expander:
    """Expands trees as polynomials in a base.

    With `parameters`, which maps names to the user's symbols, whatever is free of the base
    goes into the coefficients. Without, it is refused.
    """

    def __init__(
        self,
        base: Sequence[Expr],
        source: Source | None = None,
        *,
        parameters: Mapping[str, Expr] | None = None,
        modulus: int = 0,
        budget: Budget | None = None,
    ) -> None:
        self._base = {symbol_name(symbol): index for index, symbol in enumerate(base)}
        self._source, self._parameters, self._modulus = source, parameters, modulus
        self._budget = budget or Budget()
        self._place: dict[Any, int] = {}
        self._denominator_bytes: dict[Node, float] = {}
        self.origin: Vector = (0,) * len(base)

    def coefficient_rules(self, tree: Node) -> dict[Vector, Any]:
        """Map each exponent vector to its coefficient: a number, or a SymPy expression."""
        self._place, self._denominator_bytes = {**self._base}, {}
        extras = self._find_parameters(tree) if self._parameters is not None else []
        terms = self._expand(tree)
        if not extras:
            return {vector: _python(value) for vector, value in terms.items()}
        # Terms share a denominator in memory, but whatever walks the result meets it in each.
        for node, cost in self._denominator_bytes.items():
            self._charge(node, cost * sum(bool(vector[self._place[node]]) for vector in terms))
        size = len(self._base)
        groups: dict[Vector, list[tuple[Any, Expr]]] = {}
        for vector, value in terms.items():
            term = _python(value), power_product(extras, vector[size:])
            groups.setdefault(vector[:size], []).append(term)
        return {vector: linear_combination(group) for vector, group in groups.items()}

    def _find_parameters(self, tree: Node) -> list[Expr]:
        """Give each symbol, function value and denominator outside the base a place after it."""
        extras: dict[Any, Expr] = {}
        known = self._parameters or {}
        stack = [tree]
        while stack:
            match node := stack.pop():
                case Name(value=name) if name not in self._base:
                    extras[name] = known[name] if name in known else sympy.Symbol(name)
                case Opaque(value=value) if self._free_of_base(node):
                    extras[value] = value
                case Power(parts=[below, Number(value=power)]) if (
                    power < 0
                    and any(type(part) in (Name, Opaque) for part in walk(below))
                    and self._free_of_base(below)
                ):
                    inner = Expander((), self._source, parameters=known, budget=self._budget)
                    before = self._budget.bytes
                    denominator = inner.coefficient_rules(below).get((), 0)
                    if denominator == 0:
                        raise self._error(node, "division by zero")
                    if isinstance(denominator, sympy.Basic) and not denominator.is_Rational:
                        extras[node] = denominator ** self._exponent(node)
                        self._denominator_bytes[node] = before - self._budget.bytes
                    else:
                        stack.append(below)
                case _:
                    stack.extend(node.parts)
        self._place |= {key: len(self._base) + index for index, key in enumerate(extras)}
        check_count(len(self._place))
        return list(extras.values())

    def _free_of_base(self, tree: Node) -> bool:
        for node in walk(tree):
            if type(node) is Name and node.value in self._base:
                return False
            if type(node) is Opaque and self._base.keys() & map(
                symbol_name, node.value.atoms(sympy.Symbol)
            ):
                return False
        return True

    def _expand(self, tree: Node) -> Terms:
        total: Terms = {}
        for term in tree.parts if type(tree) is Sum else (tree,):
            for vector, value in self._product(term).items():
                if vector in total:
                    value += total.pop(vector)
                    self._check_bits(term, _bits(value))
                if value:
                    total[vector] = value
        return total

    def _product(self, term: Node) -> Terms:
        """Expand one product. Numbers and powers of variables, the usual case, bypass FLINT."""
        scalar: Scalar = 1
        exponents = [0] * len(self._place)
        sums: list[tuple[Terms, int]] = []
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
                    raise self._error(factor, "dividing by a variable does not give a polynomial")
                scalar *= self._raised(factor, value, power)
                exponents = [e + power * more for e, more in zip(exponents, vector, strict=True)]
            self._check_bits(factor, _bits(scalar))
        self._check_exponent(term, max(exponents, default=0))
        self._spend(term, 1, _bits(scalar))
        monomial = {tuple(exponents): scalar}
        return self._multiply(term, [(monomial, 1), *sums]) if sums and scalar else monomial

    def _operand(self, node: Node) -> Terms:
        if type(node) in (Sum, Product, Power, Name, Opaque, Number):
            return self._expand(node)
        what = {String: "a string", Equation: "an equation"}.get(type(node), "a list")
        what = f"{node.value}[...]" if type(node) is Call else what
        raise self._error(node, f"{what} is not a polynomial")

    def _index(self, node: Name | Opaque) -> int:
        if node.value in self._place:
            return self._place[node.value]
        if type(node) is Opaque:
            over = " with rational coefficients" * (self._parameters is None)
            raise self._error(node, f"{brief(node.value)} is not a polynomial{over}")
        product = as_product(node.value, self._base)
        hint = f": write {product} for the product" if product else ""
        variables = ", ".join(self._base)[:200]
        raise self._error(node, f"{node.value[:40]} is not one of the variables {variables}{hint}")

    def _exponent(self, power: Node) -> int:
        node = power.parts[1]
        if type(node) is Number:
            value = node.value
        elif type(node) is Items:
            raise self._error(node, "braces make a list: write an exponent as x^2 or x^(2)")
        else:
            terms = self._operand(node)
            value = terms.pop((0,) * len(self._place), 0)
            if terms:
                raise self._error(power, "a symbolic exponent does not give a polynomial")
        if value.denominator != 1:
            raise self._error(power, "a fractional exponent does not give a polynomial")
        self._check_exponent(power, abs(value))
        return int(value.numerator)

    def _raised(self, node: Node, value: Scalar, power: int) -> Scalar:
        if power != 1:
            if not value and power <= 0:
                raise self._error(node, "division by zero" if power else "0^0 is undefined")
            self._check_bits(node, _log_height(value) * abs(power))
            value = fmpq(value) ** power
        if self._modulus and value.denominator % self._modulus == 0:
            raise self._error(node, f"this denominator vanishes modulo {brief(self._modulus)}")
        return value

    def _multiply(self, node: Node, factors: Sequence[tuple[Terms, int]]) -> Terms:
        degrees = [0] * len(self._place)
        lowest = highest = 0
        for terms, power in factors:
            tops = map(max, zip(*terms, strict=True))
            degrees = [degree + power * top for degree, top in zip(degrees, tops, strict=True)]
            lowest += power * min(map(sum, terms))
            highest += power * max(map(sum, terms))
        sizes = [_multisets(len(terms), power) for terms, power in factors]
        norms = [_log_norm(terms) for terms, _ in factors]
        bits = sum(power * norm for (_, power), norm in zip(factors, norms, strict=True))
        self._check_exponent(node, max(degrees))
        self._check_bits(node, bits)
        used = sum(map(bool, degrees))
        count = min(
            math.prod(sizes),
            math.prod(float(degree + 1) for degree in degrees),
            _multisets(used + 1, highest),
            _multisets(used, highest) * (highest - lowest + 1),
        )
        self._spend(node, count, bits)
        context = fmpq_mpoly_ctx.get(("v", len(self._place)), "lex")
        values = []
        for (terms, power), size, norm in zip(factors, sizes, norms, strict=True):
            if power > 1:
                self._work(node, len(terms) * min(count, size), norm, power * norm)
            values.append((context.from_dict(terms) ** power, power * norm))
        while len(values) > 1:  # Pairing keeps a long product of small factors near linear.
            pairs = list(zip(values[::2], values[1::2], strict=False))
            for (f, f_bits), (g, g_bits) in pairs:
                self._work(node, len(f) * len(g), f_bits, g_bits)
            values = [(f * g, a + b) for (f, a), (g, b) in pairs] + values[2 * len(pairs) :]
        return {tuple(map(int, vector)): value for vector, value in values[0][0].terms()}

    def _spend(self, node: Node, terms: float, bits: float) -> None:
        self._charge(node, terms * (_TERM_BYTES + 8 * len(self._place) + bits / 8))

    def _charge(self, node: Node, cost: float) -> None:
        self._budget.bytes -= cost
        if self._budget.bytes < 0:
            cause = f"expanding this would pass the limit of {limits.EXPANSION_BYTES // 10**6} MB"
            raise self._error(node, cause, LimitError)

    def _work(self, node: Node, products: float, *bits: float) -> None:
        """A small result can still be slow to reach, when many products fall on each term."""
        shorter, longer = sorted(1 + size / 64 for size in bits)
        self._budget.steps -= products * (3 + longer * math.sqrt(shorter))
        if self._budget.steps < 0:
            cause = f"expanding this would pass the limit of {limits.EXPANSION_STEPS:,} steps"
            raise self._error(node, cause, LimitError)

    def _check_exponent(self, node: Node, exponent: Scalar) -> None:
        if exponent > limits.EXPONENT:
            raise self._error(
                node, f"an exponent is over the limit of {limits.EXPONENT:,}", LimitError
            )

    def _check_bits(self, node: Node, bits: float) -> None:
        if bits > _BITS:
            cause = f"a number here would pass the limit of {limits.DIGITS:,} digits"
            raise self._error(node, cause, LimitError)

    def _error(self, node: Node, cause: str, kind: type[ReadError] = ReadError) -> ReadError:
        if self._source is None or node.at is None:
            return kind(cause)
        return self._source.error(node.at, cause, kind)


def _python(value: Scalar) -> int | Fraction:
    if value.denominator == 1:
        return int(value.numerator)
    return Fraction(int(value.numerator), int(value.denominator))


def _bits(value: Scalar) -> int:
    return value.bit_length() if type(value) is int else int(value.height_bits())


def _log_height(value: Scalar) -> float:
    return math.log2(int(max(abs(value.numerator), value.denominator)))


def _log_norm(terms: Terms) -> float:
    """The bits that each power of a polynomial can add to a coefficient."""
    denominator = fmpz(1)
    for value in terms.values():
        denominator = denominator.lcm(value.denominator)
        if denominator.bit_length() > _BITS:
            return math.inf
    return _log_height(max(denominator, sum(abs(value) * denominator for value in terms.values())))


def _multisets(kinds: int, size: int) -> float:
    """The number of ways to pick `size` things of `kinds` kinds, capped far above any limit."""
    if not size:
        return 1
    logarithm = math.lgamma(kinds + size) - math.lgamma(size + 1) - math.lgamma(kinds)
    return math.exp(min(logarithm, 100))
