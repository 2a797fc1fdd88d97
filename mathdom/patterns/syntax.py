"""Parsing Mathematica's notation into a tree of calls. The text is never evaluated."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, Tree, UnexpectedInput, v_args
from lark.exceptions import VisitError

from .. import limits
from ..errors import LimitError, ReadError
from . import literals

_DEEPEST = limits.NESTING // 2  # A level of a pattern takes several Python frames to match.

RELATIONS = {
    "==": "Equal",
    "!=": "Unequal",
    "<": "Less",
    "<=": "LessEqual",
    ">": "Greater",
    ">=": "GreaterEqual",
    "===": "SameQ",
    "=!=": "UnsameQ",
}

RECIPROCAL = "1/"
"""The head that marks a divisor in a product. No text can name this head."""

NO_UP_VALUES = (
    'up-values are not supported: a rule belongs to its domain, as in D["+", a_Point, b_]'
)
NO_ATTRIBUTES = (
    "the attributes Flat and Orderless are not supported: "
    "write a rule for each order of the arguments, and use a sequence such as a__ for any number"
)


@dataclass(frozen=True)
class Word:
    """A symbol, a blank such as `a_Integer`, or the slot `#`."""

    text: str


@dataclass(frozen=True)
class Atom:
    """A number or a string."""

    value: Any


@dataclass(frozen=True)
class Applied:
    """A call: a head with its parts, as in Mathematica's `FullForm`."""

    head: str
    parts: tuple["Syntax", ...]
    infix: bool = False
    """Whether the call was written as a comparison or with a logical operator."""


Syntax = Word | Atom | Applied


def parse(text: str) -> Syntax:
    """Parse one expression."""
    try:
        parsed: Syntax = _Builder().transform(_shallow(_parser().parse(text)))
    except UnexpectedInput as error:
        ended = getattr(getattr(error, "token", None), "type", "") == "$END"
        raise ReadError(
            _unexpected(text, len(text) if ended else error.pos_in_stream or 0)
        ) from None
    except VisitError as error:
        raise error.orig_exc from None
    return parsed


def _shallow(tree: Tree[Token]) -> Tree[Token]:
    level = [tree]
    for _ in range(_DEEPEST):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        raise LimitError(f"a pattern nests deeper than the limit of {_DEEPEST}")
    return tree


@cache
def _parser() -> Lark:
    return Lark.open("notation.lark", __file__, parser="lalr")


def _unexpected(text: str, at: int) -> str:
    if re.match(r"\^:?=|/:", text[max(0, at - 1) :]) or text.startswith("/:", at):
        return NO_UP_VALUES
    if text.startswith(":=", max(0, at - 1)) or re.match(r":?=", text[at:]):
        hint = ". To compare two values, write ==" if "/;" in text[:at] else ""
        return f"give only the left side: the decorated function is the right one{hint}"
    if at == len(text):
        unclosed = sum(map(text.count, "[{(")) > sum(map(text.count, "]})"))
        return "it ends before its brackets close" if unclosed else "it ends too early"
    if text.startswith("[[", max(0, at - 1)):
        return "a[[1]] is not supported: name the part in the pattern, as in {first_, ___}"
    return f"unexpected {text[at]} at column {at + 1}"


@v_args(inline=True)
class _Builder(Transformer[Token, Syntax]):
    """The builder of the syntax tree, with one method for each rule of `notation.lark`."""

    def function(self, body: Syntax) -> Syntax:
        return Applied("Function", (body,))

    def condition(self, pattern: Syntax, test: Syntax) -> Syntax:
        return Applied("Condition", (pattern, test))

    def colon(self, first: Syntax, second: Syntax, third: Syntax | None) -> Syntax:
        is_name = isinstance(first, Word) and "_" not in first.text
        if third is not None and not is_name:
            raise ReadError("a pattern cannot have two defaults")
        pair = Applied("Pattern" if is_name else "Optional", (first, second))
        return pair if third is None else Applied("Optional", (pair, third))

    def either(self, *options: Syntax) -> Syntax:
        return Applied("Alternatives", options)

    def repeated(self, pattern: Syntax, dots: str) -> Syntax:
        return Applied("Repeated" if dots == ".." else "RepeatedNull", (pattern,))

    def disjunction(self, *parts: Syntax) -> Syntax:
        return Applied("Or", parts, infix=True)

    def conjunction(self, *parts: Syntax) -> Syntax:
        return Applied("And", parts, infix=True)

    def negated(self, part: Syntax) -> Syntax:
        return Applied("Not", (part,), infix=True)

    def sameness(self, *chain: Any) -> Syntax:
        if len(set(chain[1::2])) > 1:
            raise ReadError("=== and =!= cannot form one chain: join the comparisons with &&")
        return self.comparison(*chain)

    def comparison(self, *chain: Any) -> Syntax:
        if len(set(chain[1::2])) == 1:
            return Applied(RELATIONS[chain[1]], chain[::2], infix=True)
        parts = (Atom(str(part)) if isinstance(part, Token) else part for part in chain)
        return Applied("Inequality", tuple(parts), infix=True)

    def sum(self, first: Syntax, *rest: Any) -> Syntax:
        pairs = zip(rest[::2], rest[1::2], strict=True)
        others = (self.with_sign(sign, part) if sign == "-" else part for sign, part in pairs)
        return Applied("Plus", (first, *others))

    def product(self, *chain: Any) -> Syntax:
        factors = (
            Applied(RECIPROCAL, (part,)) if before == "/" else part
            for before, part in zip(("*", *chain), chain, strict=False)
            if not isinstance(part, Token)
        )
        return Applied("Times", tuple(factors))

    def with_sign(self, sign: str, part: Syntax) -> Syntax:
        return Applied("Minus" if sign == "-" else "Plus", (part,))

    def raised(self, base: Syntax, exponent: Syntax) -> Syntax:
        return Applied("Power", (base, exponent))

    def tested(self, pattern: Syntax, test: Syntax) -> Syntax:
        return Applied("PatternTest", (pattern, test))

    def number(self, text: str) -> Syntax:
        return Atom(literals.number(text))

    def string(self, text: str) -> Syntax:
        return Atom(literals.string(text))

    def word(self, text: str) -> Syntax:
        return Word(str(text))

    def optional(self, text: str) -> Syntax:
        return Applied("Optional", (Word(str(text)),))

    def items(self, *items: Syntax) -> Syntax:
        return Applied("List", items)

    def call(self, head: str, *parts: Syntax) -> Syntax:
        return Applied(str(head), parts)
