"""The arithmetic that Singular and Macaulay2 have in common.

Integers are computed at once, because both languages treat them differently from polynomials. A
polynomial is only assembled as a tree, and is multiplied out later, within a budget.
"""

import operator
from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from lark import Token

from mathdom import LimitError, limits
from mathdom.reading.tree import Number, Power, Product, Sum, negated
from mathdom.writing.numbers import from_digits

from .interpreter import Phrase, ScriptReader
from .objects import Ideal, Polynomial, Value

_LARGEST_BITS = 65536  # Larger whole numbers are left to the expansion, which has a budget.
_EXACT = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_ROUNDING = {"//": operator.floordiv, "div": operator.floordiv}
_ROUNDING |= {"%": operator.mod, "mod": operator.mod}


class Arithmetic(ScriptReader):
    """The part of a script reader that evaluates numbers, sums, products, quotients and powers."""

    JOINED_DIVISOR: ClassVar[str]
    """How the program reads a divisor that is a product without `*`, for an error message."""

    def whole_number(self, digits: str, token: Token) -> int:
        """Convert digits of a token to an integer, and refuse too many digits."""
        if len(digits) > limits.DIGITS:
            cause = f"a number is over the limit of {limits.DIGITS:,} digits"
            raise self.span(token).error(cause, LimitError)
        return from_digits(digits)

    def on_decimal(self, token: Token) -> Value:
        """Read a number with a decimal point, as an exact fraction."""
        self.tolerate(token, "a floating-point number in an exact ring")
        return Polynomial(self.span(token).expression(None))

    def square_root(self, node: Phrase) -> Polynomial | None:
        """Read a call such as `sqrt(2)` as an algebraic number; return None for any other text."""
        if not self.span(node).match(r"sqrt\s*\(\s*-?[0-9]+\s*\)"):
            return None
        self.tolerate(node, "a square root in an exact ring")
        return Polynomial(self.span(node).expression(None))

    def on_string(self, token: Token) -> Value:
        """Evaluate a string token, keeping its quotes."""
        return str(token)

    def on_sum(self, node: Phrase) -> Value:
        """Evaluate a sum. Its terms go into one node, since a file may hold a million of them."""
        signs, (total, *terms) = node.children[1::2], map(self.value, node.children[::2])
        are_polynomials = ":" not in signs and all(isinstance(t, int | Polynomial) for t in terms)
        for done, (sign, term) in enumerate(zip(signs, terms, strict=True)):
            if are_polynomials and isinstance(total, Polynomial):
                return self._sum(total, signs[done:], terms[done:])
            total = self.operate(node, sign, total, term)
        return total

    def on_chain(self, node: Phrase) -> Value:
        """Evaluate operators of equal precedence, which both languages apply from the left."""
        value = self.value(node.children[0])
        for sign, operand in zip(node.children[1::2], node.children[2::2], strict=True):
            value = self.operate(node, sign, value, self.value(operand))
        return value

    def on_signed(self, node: Phrase) -> Value:
        """Evaluate a value with a sign before it."""
        sign, value = node.children[0], self.value(node.children[1])
        if not isinstance(value, int | Polynomial):
            return self.unknown(node, value)
        if sign == "+":
            return value
        if isinstance(value, int):
            return self.operate(node, sign, 0, value)
        return replace(value, tree=negated(value.tree))

    def operate(self, node: Phrase, sign: Token, left: Value, right: Value) -> Value:
        """Apply one of the operators of `node`."""
        if (number := _on_integers(sign, left, right)) is not None:
            return number
        if not (isinstance(left, int | Polynomial) and isinstance(right, int | Polynomial)):
            if sign == "+" and all(type(v) in (int, Polynomial, Ideal) for v in (left, right)):
                return replace(self.ideal([left, right]), numbered=False)
            return self.unknown(node, left, right)
        first, at = self.polynomial(left), self.at(sign)
        if sign in ("+", "-"):
            return self._sum(first, [sign], [right])
        if sign == "^" and type(right) is int:
            return self.power(at, first, right)
        if sign == "^":
            raise self.source.error(at, f"in {self.PROGRAM}, this exponent is not an integer")
        second = self.polynomial(right)
        if sign == "*":
            return self.product(first, second)
        if sign != "/":
            return self.unknown(node)
        if second.is_joined:
            cause = f"{self.PROGRAM} takes {self.JOINED_DIVISOR}: write * and brackets"
            raise self.source.error(at, cause)
        return self.product(first, self.power(at, second, -1))

    def power(self, at: int, base: Polynomial, exponent: int) -> Polynomial:
        """Build a power of a polynomial. `at` is the offset of the operator in the source."""
        tree = Power(at, (base.tree, Number(at, (), exponent)))
        return Polynomial(tree, base.ring, base.size, base.divides or exponent < 0)

    def product(self, *factors: Polynomial) -> Polynomial:
        """Build the product of polynomials."""
        trees = [
            t for p in factors for t in (p.tree.parts if type(p.tree) is Product else [p.tree])
        ]
        return self.combined(Product(trees[0].at, trees), *factors)

    def _sum(self, first: Polynomial, signs: Sequence[str], values: Sequence[Value]) -> Polynomial:
        terms = list(map(self.polynomial, values))
        trees = list(first.tree.parts) if type(first.tree) is Sum else [first.tree]
        trees += (
            p.tree if s == "+" else negated(p.tree) for s, p in zip(signs, terms, strict=True)
        )
        return self.combined(Sum(first.tree.at, trees), first, *terms)


def _on_integers(sign: str, left: Value, right: Value) -> int | None:
    """Compute an integer result, or return None if it is huge or the programs may differ."""
    if not (isinstance(left, int) and isinstance(right, int)):
        return None
    if sign in _EXACT and (sign != "*" or left.bit_length() + right.bit_length() <= _LARGEST_BITS):
        return int(_EXACT[sign](left, right))
    if sign == "^" and right >= 0 and left.bit_length() * right <= _LARGEST_BITS:
        return int(left**right)
    if sign in _ROUNDING and left >= 0 and right > 0:
        return int(_ROUNDING[sign](left, right))
    return None
