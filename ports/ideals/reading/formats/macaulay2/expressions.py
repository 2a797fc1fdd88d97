"""Macaulay2's expressions: lists, operators, applications and polynomial rings."""

from collections.abc import Iterable
from dataclasses import replace

from lark import Token

from mathdom.reading.tree import Name

from .. import habits
from ..interpreter import Phrase, computes, listed
from ..objects import Polynomial, ScriptRing, Unknown, Value
from ..span import distinct
from . import rings
from .functions import PROTECTED, Equality, called
from .names import Names
from .rings import INTEGERS, Option, Symbol


class Macaulay2Expressions(Names):
    """The part of the Macaulay2 reader that evaluates expressions."""

    PROGRAM = "Macaulay2"
    JOINED_DIVISOR = "1/2x as 1/(2x)"

    def mended(self, tokens: list[Token]) -> Iterable[Token]:
        """Rewrite last commas and raised exponents. The grammar itself accepts `2x` and `x y`."""
        tokens = list(habits.without_last_commas(tokens, self.tolerate))
        return habits.with_carets(tokens, self.names, self.tolerate)

    def on_integer(self, token: Token) -> Value:
        """Evaluate an integer."""
        return self.whole_number(token, token)

    def on_group(self, node: Phrase) -> Value:
        """Evaluate an expression in brackets."""
        return loose(self.value(node.children[1]))

    def on_list(self, node: Phrase) -> Value:
        """Evaluate a list `{a, b}`."""
        return [loose(self.value(item)) for item in listed(node.children)]

    def on_sequence(self, node: Phrase) -> Value:
        """Evaluate a sequence `(a, b)`."""
        return tuple(self.on_list(node))

    def on_option(self, node: Phrase) -> Value:
        """Evaluate an option `key => value`."""
        key, value = self.value(node.children[0]), self.value(node.children[2])
        return Option(key.name, value) if isinstance(key, Symbol) else self.unknown(node, key)

    def on_polynomial_ring(self, node: Phrase) -> Value:
        """Evaluate `K[x, y]`, which also makes the new ring the current one."""
        head, *items = listed(node.children)
        fractions = self.span(head).match(r"frac\s+(\w+)")
        inner = self.names.get(fractions[1].text) if fractions else None
        if isinstance(inner, ScriptRing) and not inner.options.vars:
            cause = "Macaulay2 reads frac QQ[a] as (frac QQ)[a]: write frac(QQ[a]) for the field"
            raise self.span(node).error(cause)
        if isinstance(field := self.value(head), Symbol) or self.span(head).match(r"(?:RR|CC)_.*"):
            cause = "are not QQ, ZZ, ZZ/p, frac(...) or toField(...)"
            raise self.span(head).error(f'the coefficients "{self.span(head)}" {cause}')
        self.expect(field, ScriptRing, head, "a ring of coefficients")
        names, options = list[str](), list[Option]()
        for item in items:
            for value in self.flattened([self.value(item)], list | tuple):
                if isinstance(value, Option):
                    options.append(value)
                else:
                    names.append(self.variable(item, value))
        heads = {name.partition("_")[0] for name in names if "_" in name}
        if taken := (PROTECTED | heads).intersection(names):
            raise self.span(node).error(f"{min(taken)} has a meaning already: rename the variable")
        variables = distinct(self.span(node), names)
        return self.use(rings.polynomial_ring(self, node, field, variables, options))

    def on_application(self, node: Phrase) -> Value:
        """Evaluate a function applied to its argument, or two factors without `*`."""
        function, argument = map(self.value, node.children)
        if isinstance(function, Symbol):
            return self.square_root(node) or called(self, node, function.name, argument)
        if isinstance(function, Unknown):
            raise function.error
        if not isinstance(function, int | Polynomial) or isinstance(
            argument, ScriptRing | list | tuple
        ):
            raise computes(self.span(node))
        name = self.span(node.children[0]).match(r"[^\W\d]\w*")
        is_variable = isinstance(function, Polynomial) and isinstance(function.tree, Name)
        if name and not is_variable and self.span(node.children[1]).text[0] == "(":
            cause = f"{name[0]} is no function: write * for a product, or write out the value"
            raise self.span(node).error(cause)
        self.tolerate(node, "a product without *")
        return replace(self.product(*map(self.polynomial, (function, argument))), is_joined=True)

    def operate(self, node: Phrase, sign: Token, left: Value, right: Value) -> Value:
        """Apply an operator, which may also build a ring or a sequence."""
        if sign == "/" and isinstance(left, ScriptRing):
            return self._quotient(node, left, right)
        if any(isinstance(v, ScriptRing) for v in (left, right)) and sign != "^":
            raise computes(self.span(node))
        if sign == "..":
            return self.range(node, left, right)
        if sign == "==" and all(isinstance(v, int | Polynomial) for v in (left, right)):
            return Equality(computes(self.span(node)), (left, right), sign.update(value="-"))
        if sign == "**":
            cause = "** is Macaulay2's tensor product: write ^ for a power"
            return Unknown(self.source.error(self.at(sign), cause))
        if sign == "|" and isinstance(left, list) and isinstance(right, list):
            self.check_length(node, len(left) + len(right))
            return left + right
        if sign == "#":
            return self.item(node, left, right)
        if sign == ":" and type(left) is int:
            self.check_length(node, left)
            return (right,) * left
        if sign == "/" and type(left) is type(right) is int and right and left % right == 0:
            # The quotient is rational, so it cannot be an exponent, but every ring contains it.
            return self.polynomial(left // right)
        if sign == "^" and isinstance(left, Polynomial) and type(right) is int and right < 0:
            left = self._divisor(node, sign, left)
        if sign == "/" and isinstance(right, Polynomial) and not right.is_joined:
            right = self._divisor(node, sign, right)
            field = getattr(right, "ring", None)
            if field and isinstance(left, Polynomial) and not field.takes_in(left.ring):
                self.tolerate(node, "dividing a polynomial by a parameter, unlike (1/a)*x")
        return super().operate(node, sign, left, right)

    def _divisor(self, node: Phrase, sign: Token, value: Polynomial) -> Polynomial | Unknown:
        """Convert a divisor to an element of the coefficient field, or else to an `Unknown`."""
        if not value.ring or not (value.ring.options.vars or value.ring is self.ring):
            return value
        field = self.ring.base if self.ring else None
        if not field or not field.takes_in(value.ring):
            return Unknown(self.source.error(self.at(sign), "this quotient is not a polynomial"))
        if field.options.extension:
            self.tolerate(node, "dividing by the root of a field that has no name")
        return replace(value, ring=field)

    def _quotient(self, node: Phrase, ring: ScriptRing, divisor: Value) -> ScriptRing:
        span = self.span(node)
        if ring is INTEGERS and type(divisor) is int:
            return rings.prime_field(span, divisor)
        ideal = self.ideal(divisor if isinstance(divisor, list) else [divisor])
        if ideal.ring is not ring or not ring.options.vars:
            raise computes(span)
        return ScriptRing(ring.options, ring, (*ring.relations, *ideal.generators))


def loose(value: Value) -> Value:
    """Clear the flag `is_joined`, for a value that is in brackets or has been given a name."""
    return replace(value, is_joined=False) if isinstance(value, Polynomial) else value
