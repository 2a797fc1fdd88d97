"""Filters between the lexer and the parser, for line breaks, nesting and ambiguous text."""

import re
from collections.abc import Collection, Iterable, Iterator

from lark import Token

from .. import limits
from ..errors import LimitError
from .names import BRACKETS, variable_name
from .source import Source

CLOSER = {"OPEN": ")", "OPEN_BRACE": "}", "OPEN_SQUARE": "]", "HEAD": "]"}
CLOSING = {"CLOSE", "CLOSE_BRACE", "CLOSE_SQUARE"}
_STARTS_OPERAND = {"ROOT", "NUMBER", "NAME", "STRING", *CLOSER}
ENDS_OPERAND = {"NUMBER", "NAME", "STRING", "SUPERSCRIPT", *CLOSING}
_OTHER_BRACKETS = str.maketrans("[]", "()")
_SCIENTIFIC = re.compile(r"([0-9.]+)([eE][0-9]*)")

DECIMAL_COMMA = (
    "this comma may be a decimal comma: write decimals with a point, as in 1.5, "
    "or put a space after a comma that separates"
)


def whole_names(
    tokens: Iterable[Token], source: Source, declared: Collection[str]
) -> Iterator[Token]:
    """Merge a declared variable such as `f(t)` into one token, and mark `sqrt(` as a root."""
    text, resume = source.clean, 0
    for token in tokens:
        at = token.start_pos or 0
        if at < resume:
            continue
        end = at + len(token) - (token.type == "HEAD")
        if token.type in ("NAME", "HEAD") and text.startswith(("(", "["), end):
            if token == "sqrt" and token not in declared:
                token = token.update("ROOT")
            elif found := BRACKETS.match(text, end):
                typed = variable_name(text[at : found.end()]) or ""
                # InputForm writes f(t) as f[t].
                for name in typed, typed.translate(_OTHER_BRACKETS):
                    if name in declared and at >= resume:
                        token, resume = token.update("NAME", name), found.end()
        yield token


def screened(
    tokens: Iterable[Token],
    source: Source,
    declared: Collection[str] | None,
    listed: bool,
) -> Iterator[Token]:
    """Pass the tokens on, refusing what is ambiguous.

    Line breaks are dropped. With `listed`, the tokens are the inside of a list.
    """
    text = source.clean
    opened: list[Token] = []
    before = last = Token("_SEPARATOR", "", 0)
    broken = False
    for token in tokens:
        kind, at = token.type, token.start_pos or 0
        if token == "\n":
            broken = True
            continue
        if kind in _STARTS_OPERAND and last.type in ENDS_OPERAND:
            if broken:
                raise source.error(at, "a comma or an operator is missing before this line")
            if kind == "NUMBER" and (last.type == "NUMBER" or token.startswith(".")):
                raise source.error(at, "a number is split, or an operator is missing before it")
        if before.type == "ROOT" and before == "√" and kind in _STARTS_OPERAND - {"ROOT"}:
            _check_reach(last, token, source)
        if kind in CLOSER:
            opened.append(token)
            if len(opened) > limits.NESTING:
                cause = f"brackets nest deeper than the limit of {limits.NESTING}"
                raise source.error(at, cause, LimitError)
        elif kind in CLOSING:
            if not opened or CLOSER[opened.pop().type] != token:
                raise source.error(at, f"this {token} closes no bracket of its kind")
        elif kind == "NUMBER":
            _check_scientific(token, source, declared)
        elif token == "," and last.type == "NUMBER" and before.type != "CARET":
            in_list = opened[-1].type != "OPEN" if opened else listed
            if not in_list and text[at - 1].isdigit() and text[at + 1 : at + 2].isdigit():
                raise source.error(at, DECIMAL_COMMA)
        yield token
        before, last, broken = last, token, False
    if opened:
        raise source.error(opened[-1].start_pos or 0, f"this {opened[-1][-1]} is never closed")


def _check_reach(radicand: Token, following: Token, source: Source) -> None:
    at = following.start_pos or 0
    if radicand.type == "NUMBER" and not source.clean[at - 1].isspace():
        raise source.error(at, "the root may reach over this too: write brackets, or a *")


def _check_scientific(token: Token, source: Source, declared: Collection[str] | None) -> None:
    found = _SCIENTIFIC.match(token)
    if found and (declared is None or found[2] in declared):
        raise source.error(
            token.start_pos or 0,
            f"{token[:30]} is a number in Python and a product with {found[2][:30]} in "
            "Mathematica: write * for the product, or *10^ for the number",
        )
