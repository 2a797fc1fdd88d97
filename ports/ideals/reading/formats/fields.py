"""The coefficients that a file declares."""

import sympy

from mathdom.reading.budget import Meter
from mathdom.reading.parameters import SymbolicExpander
from mathdom.reading.tree import Node
from mathdom.writing.symbolic import Expr

from .span import Span


def characteristic(span: Span) -> int:
    """Return the characteristic written in a span, which must be 0 or a prime."""
    return checked_characteristic(span, span.integer("the characteristic"))


def checked_characteristic(span: Span, number: int) -> int:
    """Return `number`, the value of a span, and refuse it unless it is 0 or a prime."""
    if number and not sympy.isprime(number):
        raise span.error(f"the characteristic {span} is neither 0 nor a prime")
    return number


def minimal_polynomial(span: Span, tree: Node, generator: str) -> Expr:
    """Convert a tree to a SymPy polynomial, which must be in the one symbol `generator`."""
    value: Expr = SymbolicExpander((), Meter(span.source), {}).coefficient_rules(tree).get((), 0)
    if {str(symbol) for symbol in getattr(value, "free_symbols", ())} != {generator}:
        raise span.error(f"the minimal polynomial must be one in {generator} alone")
    if not value.is_polynomial():
        raise span.error(f"the minimal polynomial divides by an expression in {generator}")
    return value
