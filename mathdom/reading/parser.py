"""Parsing text into syntax trees, by the grammar in `grammar.lark`."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from typing import Any

from flint import fmpq, fmpz
from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken

from .. import limits
from ..errors import LimitError, ReadError
from ..writing.numbers import from_digits
from .names import ELEMENTARY_FUNCTIONS, variable_name
from .source import Source
from .tokens import screened, whole_names
from .tree import Call, Equation, Items, Name, Node, Number, Power, Product, String, Sum, negated

_NUMBER = re.compile(r"([0-9]*)\.?([0-9]*)(?:(?:\*\^|[eE])([+-]?[0-9]+))?")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


class _Refused(Exception):
    """An error in building the tree, which `parse` turns into a `ReadError` with a position."""

    def __init__(self, token: Token, cause: str, kind: type[ReadError] = ReadError) -> None:
        self.at, self.cause, self.kind = token.start_pos or 0, cause, kind


class _Builder(Transformer[Token, list[Node]]):
    """The builder of the syntax tree, with one method for each rule of `grammar.lark`."""

    def start(self, items: list[Node]) -> list[Node]:
        return items

    def equation(self, parts: list[Any]) -> Node:
        return Equation(parts[1].start_pos, (parts[0], parts[2]))

    def sum(self, parts: list[Any]) -> Node:
        signed = zip(parts[1::2], parts[2::2], strict=True)
        return Sum(parts[0].at, [parts[0], *(negated(t) if s == "-" else t for s, t in signed)])

    def with_sign(self, parts: list[Any]) -> Node:
        node: Node = parts.pop()
        return negated(node) if parts.count("-") % 2 else node

    def product(self, parts: list[Any]) -> Node:
        factors: list[Node] = []
        for previous, part in zip([None, *parts], parts, strict=False):
            if type(previous) is Token and previous.type == "OVER":
                factors.append(Power(previous.start_pos, (part, Number(part.at, (), -1))))
            elif type(part) is not Token:
                factors.append(part)
        return Product(parts[0].at, factors)

    def power(self, parts: list[Any]) -> Node:
        return Power(parts[1].start_pos, (parts[0], parts[2]))

    def superscript(self, parts: list[Any]) -> Node:
        base, token = parts
        exponent = _integer(token.translate(_RAISED), token)
        return Power(token.start_pos, (base, Number(token.start_pos, (), exponent)))

    def number(self, parts: list[Token]) -> Node:
        token, at = parts[0], parts[0].start_pos
        if token.isdigit():
            return Number(at, (), _integer(token, token))
        whole, fraction, scale = _NUMBER.findall(token)[0]
        value = fmpq(_integer(whole + fraction, token), fmpz(10) ** len(fraction))
        if not scale:
            return Number(at, (), value)
        shift = Power(at, (Number(at, (), 10), Number(at, (), _integer(scale.lstrip("+"), token))))
        return Product(at, (Number(at, (), value), shift))

    def name(self, parts: list[Token]) -> Node:
        token = parts[0]
        if (name := variable_name(str(token))) is None:
            raise _Refused(token, f"{token[:30]} is neither a number nor a variable's name")
        return Name(token.start_pos, (), name)

    def string(self, parts: list[Token]) -> Node:
        return String(parts[0].start_pos, (), parts[0][1:-1])

    def group(self, parts: list[Any]) -> Any:
        return parts[1]

    def items(self, parts: list[Any]) -> Node:
        return Items(parts[0].start_pos, parts[1:-1])

    def root(self, parts: list[Any]) -> Node:
        at = parts[0].start_pos
        return Power(at, (parts[1], Number(at, (), fmpq(1, 2))))

    def call(self, parts: list[Any]) -> Node:
        at, head, arguments = parts[0].start_pos, parts[0][:-1], parts[1:-1]
        if head == "Sqrt" and len(arguments) == 1:
            return self.root(parts)
        if _is_indexed(head, arguments):
            indices = ",".join(str(argument.value) for argument in arguments)
            if name := variable_name(f"{head}[{indices}]"):
                return Name(at, (), name)
        return Call(at, arguments, head)


def _is_indexed(head: str, arguments: list[Any]) -> bool:
    """Tell an indexed variable such as `x[1]` from a call such as `Sin[1]` or `f[x]`."""
    whole = [
        type(a) is Number and type(a.value) is int and abs(a.value) < 10**18 for a in arguments
    ]
    if head == "Subscript":
        named = all(w or type(a) is Name for a, w in zip(arguments, whole, strict=True))
        return named and len(whole) > 1 and not whole[0]
    return (
        all(whole)
        and head.lower() not in ELEMENTARY_FUNCTIONS
        and not re.match("[A-Z][A-Za-z]", head)
    )


def _integer(text: str, token: Token) -> int:
    if len(text) > limits.DIGITS:
        raise _Refused(token, f"a number is over the limit of {limits.DIGITS:,} digits", LimitError)
    return from_digits(text)


@cache
def _parser() -> Lark:
    return Lark.open("grammar.lark", __file__, parser="lalr", lexer="basic", transformer=_Builder())


def parse(
    source: Source,
    declared: Collection[str] | None,
    span: tuple[int, int] | None = None,
    rewrite: Callable[[Iterable[Token]], Iterable[Token]] = iter,
) -> list[Node]:
    """Parse a text, and return the syntax tree of each expression in it.

    `declared` are the variables, if they are known. A `span` is the part of the text to read. It is
    treated as the inside of a list, where a comma always separates. `rewrite` may change the tokens
    before they are parsed.
    """
    start, end = span or (0, len(source.clean))
    parser = _parser().parse_interactive(source.clean[start:end])
    tokens = parser.lexer_thread.lex(parser.parser_state)  # type: ignore[no-untyped-call]
    try:
        placed = whole_names(_shifted(tokens, start) if start else tokens, source, declared or ())
        for token in screened(rewrite(placed), source, declared, listed=span is not None):
            parser.feed_token(token)
        trees: list[Node] = parser.feed_eof()  # type: ignore[no-untyped-call]
    except _Refused as refused:
        raise source.error(refused.at, refused.cause, refused.kind) from None
    except UnexpectedCharacters as error:
        raise source.error(start + (error.pos_in_stream or 0), _stray(error.char)) from None
    except UnexpectedToken as error:
        if error.token.type == "$END":
            last = len(source.clean[:end].rstrip()) - 1
            what = "this polynomial" if span else "the input"
            raise source.error(last, f"{what} ends in the middle of an expression") from None
        raise source.error(error.token.start_pos or 0, f"unexpected {error.token[:30]}") from None
    return trees


def _shifted(tokens: Iterable[Token], offset: int) -> Iterator[Token]:
    for token in tokens:
        token.start_pos = (token.start_pos or 0) + offset
        yield token


def _stray(character: str) -> str:
    if "\udc80" <= character <= "\udcff":
        return f"the byte 0x{ord(character) - 0xDC00:02X} is not UTF-8: save the file as UTF-8"
    shown = character if character.isprintable() else f"U+{ord(character):04X}"
    return f"unexpected character {shown}"
