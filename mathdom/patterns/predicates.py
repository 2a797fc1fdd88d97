"""Mathematica's usual predicates, for `?test` in a pattern."""

from fractions import Fraction
from typing import Any

from ..values import exact, is_real_type, is_symbolic, is_truth_type
from .checks import Test
from .heads import CLASSES, head_of

PREDICATES: dict[str, Test] = {}


def _predicate(test: Test) -> Test:
    PREDICATES[test.__name__] = test
    return test


def _sign(value: Any) -> int | None:
    """Return the sign of a real number, or None for any other value, even a positive symbol."""
    if type(value := exact(value)) is Fraction:
        value = value.numerator
    if type(value) is int or type(value) is float or is_real_type(type(value)):
        return int(value > 0) - int(value < 0) if value == value else None
    if is_symbolic(type(value)) and getattr(value, "is_comparable", False):
        return 1 if value.is_extended_positive else -1 if value.is_extended_negative else 0
    return None


@_predicate
def Positive(value: Any) -> bool:
    return value > 0 if type(value) is int else _sign(value) == 1


@_predicate
def Negative(value: Any) -> bool:
    return value < 0 if type(value) is int else _sign(value) == -1


@_predicate
def NonNegative(value: Any) -> bool:
    return value >= 0 if type(value) is int else _sign(value) in (0, 1)


@_predicate
def NonPositive(value: Any) -> bool:
    return value <= 0 if type(value) is int else _sign(value) in (0, -1)


@_predicate
def IntegerQ(value: Any) -> bool:
    return type(exact(value)) is int


@_predicate
def EvenQ(value: Any) -> bool:
    return type(number := exact(value)) is int and number % 2 == 0


@_predicate
def OddQ(value: Any) -> bool:
    return type(number := exact(value)) is int and number % 2 == 1


@_predicate
def PrimeQ(value: Any) -> bool:
    from sympy import isprime

    return type(number := exact(value)) is int and bool(isprime(abs(number)))


@_predicate
def NumberQ(value: Any) -> bool:
    return head_of(value) in ("Integer", "Rational", "Real", "Complex")


@_predicate
def NumericQ(value: Any) -> bool:
    constant = is_symbolic(type(value)) and getattr(value, "is_number", False) and value.is_finite
    return bool(constant or NumberQ(value))


@_predicate
def StringQ(value: Any) -> bool:
    return isinstance(value, str)


@_predicate
def ListQ(value: Any) -> bool:
    return isinstance(value, tuple | list)


@_predicate
def VectorQ(value: Any) -> bool:
    return bool(ListQ(value)) and not any(map(ListQ, value))


@_predicate
def MatrixQ(value: Any) -> bool:
    return bool(ListQ(value)) and all(map(VectorQ, value)) and len(set(map(len, value))) == 1


@_predicate
def AtomQ(value: Any) -> bool:
    if (head := head_of(value)) in (*CLASSES, "Symbol", "Complex", "DirectedInfinity"):
        return head not in ("List", "DirectedInfinity")
    return not is_symbolic(type(value))


@_predicate
def BooleanQ(value: Any) -> bool:
    return is_truth_type(type(value))


@_predicate
def TrueQ(value: Any) -> bool:
    return is_truth_type(type(value)) and bool(value)
