"""Singular's expressions: its two kinds of integer, its short monomials and its functions."""

import math
import re
from collections import ChainMap
from collections.abc import Iterable
from dataclasses import replace

from lark import Token, Tree

from mathdom import LimitError, ReadError
from mathdom.reading.names import names_of
from mathdom.reading.source import Source
from mathdom.reading.tree import Name, Node, Number, Power, Product, Sum

from ....options import Options
from ...parsed import Routine
from .. import habits
from ..arithmetic import Arithmetic
from ..interpreter import Phrase, computes, listed
from ..objects import Ideal, Polynomial, ScriptRing, Unknown, Value

REQUESTS = {"std", "groebner", "slimgb", "modStd", "sba", "stdfglm", "stdhilb"}
CONVERSIONS = {"int", "bigint", "number", "poly", "ideal", "intvec"}
QUERIES = {
    *("betti", "char", "charstr", "coef", "coeffs", "deg", "degree", "det", "diff", "dim"),
    *("eliminate", "factorize", "gcd", "gen", "hilb", "homog", "interred", "intersect", "jacob"),
    *("jet", "kbase", "lead", "leadcoef", "leadexp", "leadmonom", "list", "matrix", "maxideal"),
    *("minor", "module", "mres", "mult", "ncols", "nrows", "ord", "ordstr", "print", "quotient"),
    *("reduce", "res", "resultant", "simplify", "size", "string", "subst", "syz", "transpose"),
    *("typeof", "varstr", "vdim", "NF", "dbprint", "listvar", "printf", "random", "sprintf"),
}
"""Functions of Singular itself that change no name and no setting, so a call may be left out."""
IN_A_RING = {"number", "poly", "ideal", "matrix", "vector", "module", "map", "resolution"}
TYPES = {*IN_A_RING, "int", "bigint", "intvec", "intmat", "string", "list", "def"}
_READINGS = {"timer", "rtimer", "voice", "printlevel", "echo", "short", "minpoly", "newline"}
RESERVED = {*TYPES, *QUERIES, *REQUESTS, *_READINGS, "ring", "basering", "var", "nvars", "kill"}
_LARGEST_INT = 2**31 - 1
_ADVICE = "write * and brackets to say what is meant"
_MONOMIAL = re.compile(r"([0-9]*)(?:/([0-9]+))?(.*)")


class BigInt(int):
    """Singular's `bigint`. Unlike its `int`, it does not overflow."""


class IntMat(list[int]):
    """The entries of an `intmat`, row by row."""


class SingularExpressions(Arithmetic):
    """The part of the Singular reader that evaluates expressions.

    An `intvec` is held as a Python list, and several values separated by commas as a tuple.
    """

    PROGRAM = "Singular"
    JOINED_DIVISOR = "x/2y as x/(2y), and x/2/3 as x/(2/3)"

    def __init__(self, source: Source, asked: Options) -> None:
        super().__init__(source, asked)
        self.scopes: dict[ScriptRing | None, dict[str, Value]] = {None: {}}
        """The values of names, by scope: a ring for polynomials and ideals, and else None."""
        self.symbols: dict[str, Polynomial] = {}
        """The variables and the parameters of the ring in use."""
        if self.ring:
            self.use(self.ring)

    def use(self, ring: ScriptRing) -> None:
        """Make a ring the current one."""
        self.ring, declared = ring, ring.options.declared or self.asked.declared or ()
        constants = ring.options.coefficients | self.asked.coefficients
        self.scopes.setdefault(ring, {})
        self.symbols = {
            name: Polynomial(Name(None, (), name), None if name in constants else ring)
            for name in (*declared, *constants)
        }

    def scope_of(self, name: str) -> dict[str, Value] | None:
        """Return the scope that defines a name, or None."""
        scopes = self.scopes[self.ring], self.scopes[None]
        return next((scope for scope in scopes if name in scope), None)

    def mended(self, tokens: list[Token]) -> Iterable[Token]:
        """Rewrite last commas, raised exponents and products without `*` as Singular needs them."""
        known = ChainMap(self.scopes[self.ring], self.scopes[None], self.symbols)
        tokens = list(habits.without_last_commas(tokens, self.tolerate))
        tokens = list(habits.with_carets(tokens, known, self.tolerate))
        return habits.with_stars(tokens, known, self.tolerate)

    def names(self, node: Phrase) -> list[str]:
        """Expand `x`, `x(n + 1)` or `x(1..2)(1..3)` to names. The last index runs fastest."""
        if isinstance(node, Token) and node.type == "NAME":
            return [str(node)]
        if not isinstance(node, Tree) or node.data != "call" or len(node.children) < 4:
            raise self.span(node).error(f'"{self.span(node)}" is not the name of a variable')
        heads, values = self.names(node.children[0]), self.value(node.children[2])
        if len(values) > 1:
            indices = [",".join(str(self.expect(v, int, node, "whole indices")) for v in values)]
        else:
            indices = list(map(str, self.integers(values, node.children[2])))
        self.check_length(node, len(heads) * len(indices))
        return [f"{head}({index})" for head in heads for index in indices]

    def converted(self, kind: str, values: tuple[Value, ...], node: Phrase) -> Value:
        """Convert values to one object of a Singular type, or to an `Unknown` if unsupported."""
        only = values[0] if len(values) == 1 else None
        if any(isinstance(value, Unknown) for value in values):
            return self.unknown(node, *values)
        if kind == "ideal" and all(isinstance(v, int | Polynomial | Ideal) for v in values):
            return replace(self.ideal(values or [0]), ring=self.ring_in_use())
        if kind in ("poly", "number") and isinstance(only, int | Polynomial):
            ring, value = self.ring_in_use(), self.polynomial(only)
            if kind == "poly" or not value.ring:
                return replace(value, ring=ring if kind == "poly" else None, is_joined=False)
        if kind == "intvec" and all(type(value) in (int, list) for value in values):
            self.check_length(node, len(numbers := self.integers(values, node)))
            return numbers
        if kind == "bigint" and isinstance(only, int):
            return BigInt(only)
        if (kind, type(only)) in (("int", int), ("string", str), ("ring", ScriptRing)):
            return only
        return self.unknown(node)

    def on_values(self, node: Phrase) -> tuple[Value, ...]:
        """Evaluate values that are separated by commas."""
        return tuple(self.flattened(map(self.value, node.children[::2])))

    def on_group(self, node: Phrase) -> Value:
        """Evaluate values in brackets."""
        first, *others = values = self.value(node.children[1])
        if others:
            return values
        return replace(first, is_joined=False) if isinstance(first, Polynomial) else first

    def on_vector(self, node: Phrase) -> Value:
        """Evaluate a vector, an element of a module, to an `Unknown`."""
        self.value(node.children[1])
        return Unknown(self.span(node).error("this is a vector, and we read only ideals"))

    def on_integer(self, token: Token) -> Value:
        """Evaluate an integer, which is a `bigint` if it does not fit Singular's `int`."""
        number = self.whole_number(token, token)
        return number if number <= _LARGEST_INT else BigInt(number)

    def on_name(self, token: Token) -> Value:
        """Evaluate a name, or else a short monomial such as `x2y`."""
        if token in _READINGS:
            return self.unknown(token)
        if token == "basering":
            return self.ring_in_use()
        value = self._named(token)
        if isinstance(value, ScriptRing) and token in self.symbols:
            self.tolerate(token, "a variable that stands alone and has the name of a ring")
            return self.symbols[token]
        return self.on_monomial(token) if value is None else value

    def on_monomial(self, token: Token) -> Value:
        """Evaluate a short monomial such as `3x2y`: a coefficient, and letters with exponents."""
        self.ring_in_use()
        top, bottom, letters = _MONOMIAL.findall(token)[0]
        at, powers = self.at(token), re.findall(r"(.)([0-9]*)", letters)
        factors = [self.polynomial(self.whole_number(top, token))] if top else []
        if bottom:
            denominator = self.whole_number(bottom, token)
            if self._divides_exactly(factors[0], denominator):
                self.tolerate(token, "a fraction over the integers")
                factors = [self.polynomial(self.whole_number(top, token) // denominator)]
            else:
                factors.append(self.power(at, self.polynomial(denominator), -1))
        if all(letter in self.symbols for letter, _ in powers):
            for letter, digits in powers:
                symbol, power = self.symbols[letter], self.whole_number(digits or "1", token)
                if not symbol.ring and factors and factors[-1].ring:
                    self.tolerate(token, "a parameter after a variable in a short monomial")
                factors.append(self.power(at, symbol, power))
        elif top and (named := self._named(letters)) is not None:
            self.tolerate(token, "a number joined to a name without *")
            factors.append(self.polynomial(named))
        else:
            raise self._undefined(token, letters)
        return replace(self.product(*factors), is_joined=bool(top))

    def on_signed(self, node: Phrase) -> Value:
        """Evaluate a value with a sign before it."""
        if node.children[0] == "+":
            self.tolerate(node, "a + with nothing before it")
        return super().on_signed(node)

    def on_chain(self, node: Phrase) -> Value:
        """Evaluate operators of equal precedence. Singular reads `x^2/3` as `x^(2/3)`."""
        base, sign, last = node.children[:3]
        if sign.type != "CARET" or not re.fullmatch(r"[0-9]+/[0-9]+", self.span(last).text):
            return super().on_chain(node)
        self.tolerate(node, "x^2/3, in which it takes 2/3 for the exponent")
        power, divisor = (self.whole_number(digits, last) for digits in last.split("/"))
        value = self.operate(node, sign, self.value(base), power)
        value = self.operate(node, last.update(value="/"), value, self.polynomial(divisor))
        return replace(value, is_joined=True) if isinstance(value, Polynomial) else value

    def on_index(self, node: Phrase) -> Value:
        """Evaluate a generator of an ideal or an entry of an `intvec`, counted from 1."""
        value, indices = self.value(node.children[0]), self.value(node.children[2])
        items = value.generators if isinstance(value, Ideal) and value.numbered else value
        if type(value) is tuple or type(items) not in (list, tuple) or len(indices) > 1:
            return self.unknown(node, value, *indices)
        places = self.integers(indices, node.children[2])
        if not all(1 <= place <= len(items) for place in places):
            raise self.span(node).error(f'the index of "{self.span(node)}" is out of range')
        found = [items[place - 1] for place in places]
        if isinstance(value, Ideal):
            found = [replace(item, ring=value.ring, is_joined=False) for item in found]
        return found[0] if len(found) == 1 else tuple(found)

    def on_call(self, node: Phrase) -> Value:
        """Evaluate a call of a function, or a name with indices."""
        head, *inner = listed(node.children)
        if self.span(node).match(r"option\s*\(\s*get\s*\)"):
            return self.unknown(node)
        arguments: tuple[Value, ...] = self.value(inner[0]) if inner else ()
        name, first = self.span(head).text, arguments[0] if len(arguments) == 1 else None
        if self.scope_of(name) is not None or not re.match(r"[^\W\d]|@", name):
            value = self.value(head)
            cause = "an operator is missing before the bracket"
            raise value.error if isinstance(value, Unknown) else self.span(node).error(cause)
        if name in REQUESTS and arguments:
            self._request(node, name, arguments)
        if name in CONVERSIONS:
            return self.converted(name, arguments, node)
        if name == "nvars" and isinstance(first, ScriptRing) and first.options.vars:
            return len(names_of(first.options.vars))
        if name == "var" and type(first) is int:
            variables = names_of(self.ring_in_use().options.vars)
            return (
                self.symbols[variables[first - 1]]
                if 0 < first <= len(variables)
                else self.unknown(node)
            )
        if name in QUERIES:
            return Unknown(computes(self.span(node)))
        if not arguments or not all(type(argument) in (int, list) for argument in arguments):
            raise computes(self.span(node))
        values = tuple(map(self._named, self.names(node)))
        if None in values:
            if root := self.square_root(node):
                return root
            raise self._undefined(node, self.span(node).text)
        return values[0] if len(values) == 1 else values

    def operate(self, node: Phrase, sign: Token, left: Value, right: Value) -> Value:
        """Apply an operator, and refuse an expression that Singular reads in a surprising way."""
        sign, at = sign.update(value="^") if sign == "**" else sign, self.at(sign)
        if sign == "^" and isinstance(left, Polynomial) and left.is_joined:
            cause = f"Singular reads 2x^3 as (2x)^3, and 3/4^2 as (3/4)^2: {_ADVICE}"
            raise self.source.error(at, cause)
        if sign == "^" and type(right) is BigInt:
            raise self.source.error(at, "Singular does not take a bigint as an exponent")
        is_number = isinstance(left, Polynomial) and not left.ring
        if sign == "^" and type(right) is int and right < 0 and not is_number:
            raise self.source.error(at, "Singular takes a negative exponent only for a number")
        if sign == "/" and isinstance(left, Polynomial) and self._divides_exactly(left, right):
            inverse = super().power(at, self.polynomial(right), -1)
            return self.product(left, replace(inverse, divides=False))
        if not (isinstance(left, int) and isinstance(right, int)):
            return super().operate(node, sign, left, right)
        if sign in ("..", ":") and type(left) is type(right) is int:
            self.check_length(node, abs(right - left) + 1 if sign == ".." else right)
            step = 1 if left <= right else -1
            return list(range(left, right + step, step)) if sign == ".." else [left] * right
        return self._on_integers(node, sign, left, right)

    def _divides_exactly(self, p: Polynomial, n: Value) -> bool:
        """Tell whether the coefficients are integers, and n provably divides those of p."""
        over_integers = self.ring and self.ring.options.over
        return bool(over_integers and type(n) is int and n and _common_factor(p.tree, n) == abs(n))

    def _on_integers(self, node: Phrase, sign: Token, left: int, right: int) -> Value:
        at, kind = self.at(sign), BigInt if BigInt in (type(left), type(right)) else int
        if sign == "/" and type(left) is not type(right):
            return super().operate(node, sign, left, right)
        if sign == "/" and (not right or left % right):
            cause = "Singular rounds this quotient of integers: write 3/2, with nothing between"
            raise self.source.error(at, cause if right else "division by zero")
        value = left // right if sign == "/" else super().operate(node, sign, left, right)
        if isinstance(value, Unknown):
            return value
        if kind is int and not (
            isinstance(value, int) and -1 - _LARGEST_INT <= value <= _LARGEST_INT
        ):
            cause = "this overflows Singular's int: write bigint(2)^40, or all the digits"
            raise self.source.error(at, cause)
        if not isinstance(value, int):
            raise self.source.error(at, "this bigint is too large: make it a number", LimitError)
        return kind(value)

    def power(self, at: int, base: Polynomial, exponent: int) -> Polynomial:
        """Build a power. A division that fails in Singular is refused even if it is unused."""
        if exponent < 0:
            self.require_field(ring := self.ring_in_use())
            divisor = base.tree.value if isinstance(base.tree, Number) else 1
            if (modulus := ring.options.modulus) and divisor.numerator % modulus == 0:
                raise self.source.error(at, f"this denominator vanishes modulo {modulus}")
        return super().power(at, base, exponent)

    def _named(self, name: str) -> Value:
        if (scope := self.scope_of(name)) is None:
            return self.symbols.get(name)
        self.unused.pop(name, None)
        return scope[name]

    def _undefined(self, node: Phrase, name: str) -> ReadError:
        heads = {symbol.partition("(")[0] for symbol in self.symbols}
        if isinstance(node, Tree) and name.partition("(")[0] not in heads:
            return computes(self.span(node))
        return self.span(node).error(f"{name[:40]} is not one of the variables, and has no value")

    def _request(self, node: Phrase, name: str, arguments: tuple[Value, ...]) -> None:
        system, *others = arguments
        if others and (name not in ("groebner", "stdfglm") or set(map(type, others)) != {str}):
            raise self.span(node).error(f"{name} is read with one argument only, the ideal")
        if others:
            self.notes.append(Routine(f"the method of {name} is left out: all give one basis"))
        ideal = self.expect(self.converted("ideal", (system,), node), Ideal, node, "an ideal")
        self.request(node, ideal)


def _common_factor(tree: Node, n: int) -> int:
    """Return a divisor of n that divides every coefficient of the polynomial `tree`.

    The polynomial is not multiplied out, so the divisor need not be the greatest one.
    """
    match tree:
        case Number(value=int(value)):
            return math.gcd(value, n)
        case Sum():
            return math.gcd(*(_common_factor(part, n) for part in tree.parts))
        case Product() if not any(map(_is_inverse, tree.parts)):
            return math.gcd(math.prod(_common_factor(part, n) for part in tree.parts), n)
        case Power(parts=[base, Number(value=int(exponent))]) if exponent >= 0:
            return math.gcd(pow(_common_factor(base, n), exponent, n), n)
    return 1


def _is_inverse(tree: Node) -> bool:
    return type(tree) is Power and isinstance(last := tree.parts[1], Number) and last.value < 0
