"""Writing exact numbers of any length, and floats."""

from fractions import Fraction

_SAFE_BITS = 2_000  # Python refuses to print long integers; its limit is at least 640 digits.
_SAFE_DIGITS = 600  # Python has the same limit for parsing integers.


def digits(number: int | Fraction) -> str:
    """Write an exact number of any length."""
    if number.denominator != 1:
        return f"{digits(number.numerator)}/{digits(number.denominator)}"
    if number.numerator.bit_length() < _SAFE_BITS:
        return str(number)
    from flint import fmpz

    return str(fmpz(number.numerator))


def from_digits(text: str) -> int:
    """Read a whole number of any length."""
    if len(text) < _SAFE_DIGITS:
        return int(text)
    from flint import fmpz

    return int(fmpz(str(text)))  # FLINT takes no subclass of str, such as a parser's token.


def real(text: str) -> str:
    """Convert a float from Python's notation to Mathematica's, which reads `1e-07` as `1 e - 7`."""
    mantissa, _, scale = text.lower().partition("e")
    if "inf" in mantissa or "nan" in mantissa:
        return "Indeterminate" if "nan" in mantissa else "-" * ("-" in mantissa) + "Infinity"
    return mantissa + "." * ("." not in mantissa) + (f"*^{int(scale)}" if scale else "")
