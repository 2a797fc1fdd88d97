"""The values that may be written in a pattern. SymPy is loaded only for a symbolic one."""

import math
import operator
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .. import limits
from ..errors import LimitError, ReadError
from ..values import exact, is_symbolic
from ..writing.inputform import brief
from ..writing.numbers import from_digits

_CONSTANTS = {"True": True, "False": False, "Null": None, "Infinity": math.inf}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", '"': '"', "\\": "\\"}
_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}


def number(text: str) -> int | Fraction | float:
    """Read a number such as `12`, `1.5` or `1.*^-7`."""
    digits, _, scale = text.partition("*^")
    if "." in digits:
        return float(f"{digits}e{scale or 0}")
    if len(digits) > limits.DIGITS or len(scale) > 9:
        raise LimitError(f"a number is over the limit of {limits.DIGITS:,} digits")
    scaled: int | Fraction = computed(from_digits(digits), "*", computed(10, "^", int(scale or 0)))
    return scaled


def string(text: str) -> str:
    """Read a string in double quotes, and resolve its escapes."""

    def character(escape: re.Match[str]) -> str:
        if len(code := escape[1]) > 1:
            return chr(int(code[1:], 16))
        if code not in _ESCAPES:
            raise ReadError(f"the escape {escape[0]} is not supported")
        return _ESCAPES[code]

    return re.sub(r"\\(:[0-9a-fA-F]{4}|.)", character, text[1:-1])


def symbol(name: str) -> Any:
    """Return the value of a name: one of Mathematica's constants, or else a SymPy symbol."""
    if name in _CONSTANTS:
        return _CONSTANTS[name]
    import sympy

    return {"I": sympy.I, "E": sympy.E, "Pi": sympy.pi}.get(name) or sympy.Symbol(name)


def computed(a: Any, sign: str, b: Any) -> Any:
    """Apply the arithmetic operator `sign` to two literals."""
    _require_arithmetic(sign, (a, b))
    if sign == "^" and type(b) in (int, Fraction) and abs(b) * _digits(a) > limits.DIGITS:
        raise LimitError(f"a power is over the limit of {limits.DIGITS:,} digits")
    if sign == "^" and type(b) is Fraction:
        from ..writing.symbolic import to_sympy

        a, b = a if type(a) is float else to_sympy(a), to_sympy(b)
    try:
        return exact(_OPERATORS[sign](Fraction(a) if type(a) is int else a, b))
    except ArithmeticError:
        raise ReadError(f"{brief(a)} {sign} {brief(b)} has no value") from None


def is_function(head: str) -> bool:
    """Tell whether this is Mathematica's name for one of SymPy's functions."""
    from ..writing.wolfram import FUNCTIONS

    return head in FUNCTIONS.values()


def applied(head: str, arguments: Sequence[Any]) -> Any:
    """Apply a SymPy function to literals, without evaluating the call."""
    from ..writing.wolfram import applied_function

    _require_arithmetic(f"{head}[...]", arguments)
    try:
        return applied_function(head, arguments, evaluate=False)
    except TypeError as error:
        raise ReadError(str(error)) from None


def _require_arithmetic(what: str, values: Sequence[Any]) -> None:
    for value in values:
        if type(value) not in (int, Fraction, float) and not is_symbolic(type(value)):
            raise ReadError(f"{what} takes numbers and symbols, not {brief(value)}")


def _digits(base: Any) -> float:
    """Estimate the number of digits that each further factor `base` adds to a power."""
    if type(base) in (int, Fraction):
        return math.log10(max(abs(base.numerator), base.denominator))
    return len(str(base))
