"""Writing values the way Mathematica's `InputForm` does."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..values import exact, is_symbolic
from .numbers import digits, real


def input_form(value: Any, width: int | None = None) -> str:
    """Write a value in Mathematica's notation, stopping after `width` characters.

    Text with a `width` is for people to read, so a symbol such as `x_1` then keeps its name.
    """
    return _cut(_pieces(value, as_typed=width is not None), width)


def brief(value: Any) -> str:
    """Write a value short enough for an error message."""
    return input_form(value, 70)


def compact(value: Any, width: int | None = None) -> str:
    """Write a value as `input_form` does, but with ∞ for Infinity, to keep sentinels short."""
    text = with_infinity_sign(input_form(value, None if width is None else 4 * width))
    return _cut(iter([text]), width)


def with_infinity_sign(text: str) -> str:
    """Write ∞ for each Infinity in a text in Mathematica's notation, except inside its strings."""
    return re.sub(r'("(?:\\.|[^"\\])*"?)|\bInfinity\b', lambda found: found[1] or "∞", text)


def call_form(head: str, arguments: Iterable[Any], width: int | None = None) -> str:
    """Write `head[arguments]`, with each argument cut to `width`."""
    return f"{head}[{', '.join(input_form(argument, width) for argument in arguments)}]"


def _cut(pieces: Iterator[str], width: int | None) -> str:
    if width is None:
        return "".join(pieces)
    text = ""
    for piece in pieces:
        text += piece
        if len(text) > width:
            return text[: width - 3] + "..."
    return text


def _pieces(value: Any, as_typed: bool) -> Iterator[str]:
    value = exact(value)
    if hasattr(type(value), "_as_plain_data_"):
        value = value._as_plain_data_()
    elif hasattr(value, "tolist") and not isinstance(value, type):  # arrays and matrices
        value = value.tolist()
    if isinstance(value, tuple | list):
        yield "{"
        for index, item in enumerate(value):
            yield ", " if index else ""
            yield from _pieces(item, as_typed)
        yield "}"
    elif isinstance(value, dict) and not is_symbolic(type(value)):
        yield "<|"
        for index, (key, item) in enumerate(value.items()):
            yield f"{', ' if index else ''}{input_form(key)} -> "
            yield from _pieces(item, as_typed)
        yield "|>"
    else:
        yield _atom(value, as_typed)


def _atom(value: Any, as_typed: bool) -> str:
    if value is None:
        return "Null"
    if isinstance(value, str):
        return '"' + re.sub(r'["\\\x00-\x1f]', _escape, value) + '"'
    if isinstance(value, int | Fraction):
        return digits(value)
    if isinstance(value, float | Decimal):
        return real(repr(value) if isinstance(value, float) else str(value))
    if isinstance(value, complex):
        return f"Complex[{real(repr(value.real))}, {real(repr(value.imag))}]"
    if is_symbolic(type(value)) and not isinstance(value, type):
        from .wolfram import wolfram_text

        return wolfram_text(value, as_typed)
    try:
        return str(value)
    except Exception:
        if not as_typed:
            raise
        # A trace or a message must not fail on an object that is only half built.
        return f"<{type(value).__name__}>"


def _escape(found: re.Match[str]) -> str:
    short = {'"': '"', "\\": "\\", "\n": "n", "\t": "t", "\r": "r"}
    return "\\" + short.get(found[0], f":{ord(found[0]):04x}")
