"""The arithmetic of conditions. Each operation counts its cost before it starts.

A step is about a microsecond, or a thousand products of machine words. Small numbers cost nothing.
SymPy is loaded only for a symbol or for a number that is neither rational nor a float.
"""

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ...values import exact, is_real_type, is_symbolic, is_truth_type
from ..checks import Steps

_PYTHON = (int, Fraction, float)
_TOLERANCE = Fraction(1, 2**46)  # Mathematica compares floats without their last seven bits.
_HUGE = 2**10_000  # This replaces any magnitude that is too large to estimate.
_SYMBOLIC_STEPS = 10  # for each node of a SymPy expression
_PRECISION = (
    30  # The digits to which two constants are compared; SymPy may work with ten times more.
)


def plain(value: Any) -> Any:
    """Turn another library's number or truth value into Python's own, and a list into a tuple."""
    kind = type(value)
    if kind is int or kind is bool or kind is tuple or kind is str or kind is float:
        return value
    if isinstance(value, tuple | list):
        return tuple(value)
    if is_truth_type(kind):
        return bool(value)
    if type(value := exact(value)) in _PYTHON:
        return value
    if is_symbolic(kind):
        machine = kind.__name__ == "Float" and value._prec <= 53 and _size(value) < 1000
        special = kind.__name__ in ("Infinity", "NegativeInfinity", "NaN")
        return float(value) if machine or special else value
    if is_real_type(kind):
        return float(value)
    return _symbolic(complex(value)) if isinstance(value, numbers.Complex) else value


def is_operand(value: Any) -> bool:
    """Tell whether a plain value is a number or a SymPy expression."""
    if type(value) in _PYTHON:
        return True
    if not is_symbolic(type(value)):
        return False
    import sympy

    return isinstance(value, sympy.Expr) and not value.is_Matrix


def is_number(value: Any) -> bool:
    """Tell whether a plain value is a number, or an expression without symbols such as Pi/2."""
    return type(value) in _PYTHON or (is_operand(value) and bool(value.is_number))


def add(a: Any, b: Any, steps: Steps) -> Any:
    """Add two operands."""
    if type(a) is int and type(b) is int:
        steps.spend((a.bit_length() + b.bit_length()) // 20_000)
        return a + b
    return _combined(operator.add, a, b, steps)


def multiply(a: Any, b: Any, steps: Steps) -> Any:
    """Multiply two operands."""
    return _combined(operator.mul, a, b, steps)


def power(base: Any, exponent: Any, steps: Steps) -> Any:
    """Raise one operand to the power of another. The result is NaN where that is undefined."""
    if base == 0 and type(exponent) in _PYTHON:
        return base if exponent > 0 else math.nan
    if base == -math.inf and type(exponent) is not int:
        return math.nan  # It is infinite in a complex direction.
    if type(base) is int and type(exponent) is int and abs(base) == 1:
        return base if exponent % 2 else 1
    if type(base) in _PYTHON and type(exponent) in _PYTHON:
        if (
            type(base) is float
            and math.isinf(base)
            and type(exponent) is not float
            and exponent < 0
        ):
            return 0
        if float in (type(base), type(exponent)):
            try:
                return plain(float(base) ** float(exponent))
            except OverflowError:
                pass  # SymPy's floats have no such bound.
        elif type(exponent) is int:
            steps.spend(_product_steps(bits := _bits(base) * abs(exponent) // 2, bits))
            return (
                base**exponent
                if exponent >= 0 and type(base) is int
                else exact(Fraction(base) ** exponent)
            )
    base, exponent = _symbolic(base), _symbolic(exponent)
    steps.spend(_cost(base) + _cost(exponent))
    steps.spend(_product_steps(bits := _size(base) * _magnitude(exponent), bits))
    if not exponent.is_Integer:  # SymPy factors a number under a root, and may raise it first.
        numerators = (min(abs(r.p), r.q) for r in _rationals(exponent))
        steps.spend(primality_steps(sum(map(_bits, _rationals(base))) * max(numerators, default=0)))
    return _tidied(base**exponent, base, exponent)


def modulo(a: Any, b: Any, steps: Steps) -> Any:
    """Return the remainder, with the sign of the divisor, or None if it cannot be determined."""
    if type(a) in _PYTHON and type(b) in _PYTHON:
        finite = not any(type(v) is float and not math.isfinite(v) for v in (a, b))
        return _combined(operator.mod, a, b, steps) if b and finite else math.nan
    quotient = multiply(a, power(b, -1, steps), steps)
    if not is_number(quotient) or compare(quotient, 0, steps) is None:
        return None
    quotient = _symbolic(quotient)
    if not quotient.is_finite:
        return math.nan
    steps.spend(primality_steps(_magnitude(quotient).bit_length()))
    whole = exact(quotient // 1)
    return add(a, multiply(b, -whole, steps), steps) if type(whole) is int else None


def absolute(a: Any, steps: Steps) -> Any:
    """Return the absolute value of an operand."""
    if type(a) in _PYTHON:
        return abs(a)
    import sympy

    if is_number(a) and (sign := compare(a, 0, steps)) is not None:
        return multiply(a, sign, steps)
    if parts := sympy.core.evalf.pure_complex(a):
        real, imaginary = (power(plain(part), 2, steps) for part in parts)
        return power(add(real, imaginary, steps), Fraction(1, 2), steps)
    return sympy.Abs(a, evaluate=False)


def compare(a: Any, b: Any, steps: Steps) -> int | None:
    """Return the sign of `a - b`, or None if a number is not real or the sign is undecided."""
    if type(a) is int and type(b) is int:
        return (a > b) - (a < b)
    if type(a) not in _PYTHON or type(b) not in _PYTHON:
        values = [_approximated(v, steps) for v in (a, b)]
        if any(v is None or not v.is_extended_real for v in values):
            return None
        if not all(v.is_finite for v in values):
            a, b = (0 if v.is_finite else float(v) for v in values)
        elif float in (type(a), type(b)) and all(_size(v) < 1000 for v in values):
            a, b = map(float, values)
        else:
            difference = _approximated(add(a, multiply(b, -1, steps), steps), steps)
            return (
                None
                if difference is None
                else int(bool(difference > 0)) - int(bool(difference < 0))
            )
    if a != a or b != b:
        return None
    steps.spend(_product_steps(_bits(a), _bits(b)))
    if float in (type(a), type(b)) and math.inf not in (abs(a), abs(b)):
        a, b = Fraction(a), Fraction(b)
        if abs(a - b) <= _TOLERANCE * max(abs(a), abs(b)):
            return 0
    return int(a > b) - int(a < b)


def equal(a: Any, b: Any, steps: Steps) -> bool | None:
    """Tell whether two numbers, which may be complex, are equal. None means undecided."""
    if (sign := compare(a, b, steps)) is not None:
        return sign == 0
    difference = _approximated(add(a, multiply(b, -1, steps), steps), steps)
    return None if difference is None else bool(difference.is_zero)


def primality_steps(bits: int) -> int:
    """Estimate the steps that a primality test takes on a number with this many bits."""
    return bits * _product_steps(bits, bits) * 4


def _product_steps(bits: int, other_bits: int) -> int:
    return (bits + 30) * (other_bits + 30) // 900_000


def _bits(number: Any) -> int:
    if type(number) is float:
        return 0
    return int(number.numerator.bit_length() + number.denominator.bit_length() - 1)


def _combined(combine: Callable[[Any, Any], Any], a: Any, b: Any, steps: Steps) -> Any:
    if type(a) in _PYTHON and type(b) in _PYTHON:
        steps.spend(_product_steps(_bits(a), _bits(b)))
        try:
            result = exact(combine(a, b))
        except OverflowError:
            pass
        else:  # If a float has overflowed to infinity, compute with SymPy instead.
            if type(result) is not float or not math.isinf(result) or math.inf in (abs(a), abs(b)):
                return result
    a, b = _symbolic(a), _symbolic(b)
    steps.spend(_cost(a) + _cost(b) + _product_steps(_size(a), _size(b)))
    if combine is operator.mul:  # SymPy merges roots, and then factors the radicand.
        roots = (p for v in (a, b) for p in _nodes(v) if p.is_Pow and p.base.is_Rational)
        steps.spend(primality_steps(sum(_bits(p.base) * getattr(p.exp, "q", 1) for p in roots)))
    return _tidied(combine(a, b), a, b)


def _symbolic(value: Any) -> Any:
    import sympy

    return sympy.sympify(value, strict=True)  # Only operands come here, never a string.


def _tidied(result: Any, *operands: Any) -> Any:
    """Multiply out complex numbers, as Mathematica does and SymPy does not."""
    import sympy

    if result is sympy.zoo:
        return math.nan
    complex_only = all(sympy.core.evalf.pure_complex(v, or_real=True) for v in operands)
    if complex_only and result.has(sympy.I) and (result.is_Mul or operands[-1].is_Integer):
        result = _gaussian(result)
    # One float operand makes the result a float.
    if result.is_number and any(v.is_Float for v in operands):
        result = sympy.Float(0) if result.is_zero else result.evalf()
    return plain(result)


def _gaussian(number: Any) -> Any:
    """Expand a complex product or power, by repeated squaring and not the binomial theorem."""
    if not (number.is_Pow and number.exp.is_Integer and number.exp > 2):
        return number.expand() if number.is_Mul or number.is_Pow else number
    half = _gaussian(number.base ** (number.exp // 2))
    return ((half * half).expand() * number.base ** (number.exp % 2)).expand()


def _nodes(expression: Any) -> Any:
    import sympy

    return sympy.preorder_traversal(expression)


def _rationals(expression: Any) -> list[Any]:
    return [node for node in _nodes(expression) if node.is_Rational]


def _cost(expression: Any) -> int:
    return _SYMBOLIC_STEPS * sum(1 for _ in _nodes(expression))


def _size(expression: Any) -> int:
    """Estimate the number of bits in the numbers of an expression, once it is evaluated."""
    if expression.is_Rational:
        return _bits(expression)
    if expression.is_Float:
        return abs(int(expression._mpf_[2] + expression._mpf_[3])) + 1
    if expression.is_Pow or type(expression).__name__ == "exp":
        base, exponent = expression.as_base_exp()
        return _size(base) * _magnitude(exponent)
    return sum(map(_size, expression.args)) if expression.args else 2 * expression.is_number


def _magnitude(expression: Any) -> int:
    """Return an upper estimate of the absolute value of the numbers in an exponent."""
    if expression.is_Rational:
        return int(abs(expression.p) // expression.q + 1)
    if expression.is_number and _size(expression) > _HUGE.bit_length() ** 2:
        return _HUGE
    if expression.is_number and (value := abs(expression.evalf(5))).is_Float:
        return int(value) + 1 if _size(value) < 10_000 or value < 1 else _HUGE
    return max(map(_magnitude, expression.args), default=1)


def _approximated(number: Any, steps: Steps) -> Any:
    """Evaluate a constant numerically, or return None if its digits cannot be trusted."""
    import sympy

    number = _symbolic(number)
    steps.spend(10 * _cost(number) + _size(number) // 1000)
    try:
        value = number.evalf(_PRECISION, maxn=10 * _PRECISION, strict=True)
    except sympy.core.evalf.PrecisionExhausted:
        return None
    return (
        value
        if sympy.core.evalf.pure_complex(value, or_real=True) and value is not sympy.nan
        else None
    )
