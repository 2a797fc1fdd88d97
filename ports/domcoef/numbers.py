"""The rules and checks that the domains Z, Q and Z mod n share."""

import itertools
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, TypeVar

import sympy

from mathdom import ArgumentError, Domain
from mathdom.reading.polynomials import coefficient_rules
from mathdom.values import List, exact, same
from mathdom.writing.inputform import brief

from ..hiermath.external import refuse_division_by_zero

PACKAGE = "DomCoef"

N = TypeVar("N", int, Fraction)
_PLAIN = frozenset((int, Fraction))


def number_rules(D: Domain, package: str) -> None:
    """Define what the domains of numbers have in common."""
    rule = partial(D.rule, source=package)

    @rule("/")
    def divide_each(a: List, b: Fraction) -> List:
        """The list a with each item divided by the number b."""
        return tuple(D["/", item, exact(b)] for item in a)

    @rule("0")
    def zero() -> int:
        """The number 0."""
        return 0

    @rule("1")
    def one() -> int:
        """The number 1."""
        return 1

    @rule("=")
    def equal(a: Any, *b: Any) -> bool:
        """Whether all the arguments are the same."""
        # Nearly every call has two arguments.
        if len(b) == 1 and type(a) in _PLAIN and type(b[0]) in _PLAIN:
            return bool(a == b[0])
        return all(same(a, other) for other in b)

    @rule("<>")
    def unequal(a: Any, *b: Any) -> bool:
        """Whether no two arguments are the same."""
        return not any(itertools.starmap(same, itertools.combinations((a, *b), 2)))

    @rule("Random")
    def sample(random: Random, size: int) -> Any:
        """A random element within the given size."""
        return D.element(random.randint(-size, size))


def constant(e: Any) -> Any:
    """Evaluate an external form without variables, which may be text."""
    return exact(coefficient_rules(e, ()).get((), 0) if isinstance(e, str) else e)


def constant_in(D: Domain, e: Any) -> Any:
    """Evaluate like `constant`, but refuse a divisor that is zero in D although it is not in Q."""
    value = constant(e)
    if isinstance(e, str | Fraction | sympy.Expr):
        refuse_division_by_zero(D, e)
    return value


def nonzero(D: Domain, divisor: N) -> N:
    """Refuse a divisor of zero."""
    if not divisor:
        raise ArgumentError(f"division by zero in {D}")
    return divisor


def not_a_number(D: Domain, value: Any, wanted: str) -> ArgumentError:
    """Return the error for a value that is not an element of a domain of numbers."""
    if symbols := getattr(value, "free_symbols", None):
        return ArgumentError(
            f"the symbol {min(map(str, symbols))} is outside the base, and not in {D}"
        )
    kind = "a fraction" if type(value) is Fraction else f"of type {type(value).__name__}"
    return ArgumentError(f"{brief(value)} is {kind}, but {D} holds {wanted}")


def whole_number(D: Domain, value: Any) -> int:
    """Return the value if it is an integer, and raise an `ArgumentError` otherwise."""
    if type(number := exact(value)) is not int:
        raise not_a_number(D, number, "integers")
    return number
