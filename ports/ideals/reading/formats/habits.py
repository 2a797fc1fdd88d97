"""Rewriting textbook notation that Singular and Macaulay2 reject, but that has only one meaning.

Each public function takes the tokens of a statement, and yields the tokens that the program would
need. For each change it calls `tolerate`, which warns the user that the script would not run.
The argument `known` holds the names that the script has defined so far.
"""

import re
import unicodedata
from collections.abc import Callable, Container, Iterator

from lark import Token

Tolerate = Callable[[Token, str], None]

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_POWERS = re.compile(f"([0-9]*)([^{_RAISED}]*)([{_RAISED}]*)")
_OPERANDS = {"NAME", "INTEGER", "MONOMIAL"}
_DIVISIONS = {"/", "//", "%", "div", "mod"}
_CARETS = {"^", "**"}
_BEFORE_A_SIGN = {*_DIVISIONS, *_CARETS, "+", "-"}


def without_last_commas(tokens: list[Token], tolerate: Tolerate) -> Iterator[Token]:
    """Drop the comma after the last generator of an ideal, as in `ideal(x, y,)`."""
    of_ideal = "ideal" in tokens
    for token, after in zip(tokens, [*tokens[1:], ")"], strict=False):
        if of_ideal and token == "," and after in (")", "}"):
            tolerate(token, "a comma after the last generator")
        else:
            yield token


def with_carets(tokens: list[Token], known: Container[str], tolerate: Tolerate) -> Iterator[Token]:
    """Rewrite raised exponents with `^`, so that `2x²y` becomes `2*x^2*y`.

    The base must be a known name or a bracket, because Singular would square all of `xy` in `xy^2`.
    """
    if "".join(tokens).isascii():  # Most statements have no raised digit, and some are very long.
        yield from tokens
        return
    doubts = _doubts(tokens, _DIVISIONS | _CARETS)
    for before, token, after, doubt in zip(
        ["", *tokens], tokens, [*tokens[1:], ""], doubts, strict=False
    ):
        if token.type not in _OPERANDS or token.isascii() or token in known:
            yield token
            continue
        factors = [found for found in _POWERS.finditer(token) if found[0]]
        raises_bracket = before == ")" and token[0] in _RAISED
        is_clear = all(f[2] in known for f in factors[raises_bracket:])
        if not (is_clear and factors[0][3]) or doubt or (after in _CARETS and factors[-1][3]):
            yield token
            continue
        tolerate(token, "a raised exponent")
        for f in factors:
            if f.start():
                yield _part(token, "TIMES", "*", f.start())
            if f[1]:
                yield from (_part(token, "INTEGER", f[1], f.start()), _part(token, "TIMES", "*"))
            if f[2]:
                yield _part(token, "NAME", f[2], f.start(2))
            if f[3]:
                digits = unicodedata.normalize("NFKC", f[3])
                yield from (_part(token, "CARET", "^"), _part(token, "INTEGER", digits, f.start(3)))


def with_stars(tokens: list[Token], known: Container[str], tolerate: Tolerate) -> Iterator[Token]:
    """Insert the `*` that Singular needs in `2(x + 1)`, `(x + 1)(y + 1)` and `2x(1)x(2)`.

    No `*` is inserted in a divisor, because `x/2(y + 1)` can be grouped in two ways.
    """
    opened, is_factor = list[bool | None](), False  # None stands for the brackets of a call.
    for place, (token, doubt) in enumerate(zip(tokens, _doubts(tokens, _DIVISIONS), strict=True)):
        before, after = tokens[max(place - 1, 0)], tokens[min(place + 1, len(tokens) - 1)]
        if before == ")" and token.type in _OPERANDS:
            is_product = _touch(before, token)
        elif token == "(" and place and before == ")":
            is_product = is_factor
        else:
            is_product = token == "(" and before.type in ("INTEGER", "MONOMIAL")
            is_product &= _touch(before, token) and not _indexed(before, known)
        if is_product and not doubt:
            tolerate(token, "a product without *")
            yield _part(token, "TIMES", "*")
        # Singular reads (x)(1) as x(1), so brackets are a factor only if they hold an operator.
        if token == "(":
            is_call = not is_product and (before.type in _OPERANDS or before == ")")
            opened.append(None if is_call else False)
        elif token == ")" and opened:
            is_factor = bool(opened.pop())
        elif token.type in ("PLUS", "MINUS", "TIMES", "CARET") and opened[-1:] == [False]:
            opened[-1] = True
        if after == "(" and (parts := _indexed(token, known)) and not doubt:
            tolerate(token, "a product without *")
            yield from (_part(token, "INTEGER", parts[1]), _part(token, "TIMES", "*"))
            token = _part(token, "NAME", parts[2], parts.start(2))
        yield token


def _doubts(tokens: list[Token], signs: Container[str]) -> Iterator[bool]:
    """Tell for each token whether it may belong to the right operand of one of these signs."""
    doubts = [False]
    for before, token in zip(["", *tokens], tokens, strict=False):
        yield doubts[-1]
        if token == "(":
            doubts.append(False)
        elif token == ")" and len(doubts) > 1:
            doubts.pop()
        elif token in signs:
            doubts[-1] = True
        elif token in ("+", "-", "*", ",", "==") and before not in _BEFORE_A_SIGN:
            doubts[-1] = False


def _indexed(token: Token, known: Container[str]) -> re.Match[str] | None:
    """Split the token `2x` of `2x(1)` into its number and its name; None for any other token."""
    parts = re.fullmatch(r"([0-9]+)([A-Za-z]\w*)", token) if token.type == "MONOMIAL" else None
    return parts if parts and parts[2] not in known else None


def _touch(first: Token, second: Token) -> bool:
    return (first.start_pos or 0) + len(first) == second.start_pos


def _part(token: Token, kind: str, text: str, offset: int = 0) -> Token:
    return Token(kind, text, (token.start_pos or 0) + offset)
