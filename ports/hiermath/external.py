"""Reading an external form with the operations of a ring, keeping the order of its factors."""

import itertools
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, DomainError, ReadError
from mathdom.reading.budget import Meter
from mathdom.reading.names import is_variable, names_of, symbol_name
from mathdom.reading.parameters import SymbolicExpander
from mathdom.reading.polynomials import coefficient_rules, parse_one
from mathdom.reading.tree import Node, Number, Power
from mathdom.rules import Rank
from mathdom.store import Attribute
from mathdom.values import List, exact
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from .category import Law, ancestry

GENERATORS = Attribute[List]("generators", ())
"""The symbols that a domain adds to those of the domains that it is built on."""

SYMBOLS_COMMUTE = Attribute("symbols commute", False)
"""Whether the symbols of an external form commute. They do even among numeric matrices."""

WITHIN_RATIONALS = Attribute("within the rationals", False)
"""Whether the domain is Z or Q, in which the reader itself detects every division by zero."""

_SUM, _PRODUCT = Law.additive(), Law.multiplicative()
_MAY_DIVIDE = re.compile(r"[/.\\[]|(\^|\*\*)\s*[^\s\d]|\d[eE]-")
_BY_INTEGER = re.compile(r"/ *(\d{1,99})(?![\w.]|\s*(?:\^|\*\*))")


def is_compound(e: Any) -> bool:
    """Test whether a value is a sum, a product or an integer power."""
    return isinstance(e, sympy.Add | sympy.Mul) or (isinstance(e, sympy.Pow) and e.exp.is_Integer)


def by_parts(
    D: Domain, e: Expr, read: Callable[[Any], Any], add: Law = _SUM, mul: Law = _PRODUCT
) -> Any:
    """Read the operands of a sum, product or power, and combine them with the operations of D."""
    if e.is_Pow:
        return D[mul.repeat, read(e.base), e.exp]
    return reduce(partial(D, add.op if e.is_Add else mul.op), map(read, e.args))


def ordered_rules(D: Domain, e: Any, base: List = ()) -> dict[List, Any]:
    """Call `coefficient_rules`, keeping the order of the factors unless they commute in D."""
    if SYMBOLS_COMMUTE.of(D):
        rules = coefficient_rules(e, base)
    else:
        refuse_lost_order(D, e, base)
        rules = coefficient_rules(e, base, ordered=True)
    refuse_division_by_zero(D, e, base)
    return rules


def refuse_division_by_zero(D: Domain, e: Any, base: List = ()) -> None:
    """Refuse an external form that divides, at any depth, by something that is zero in D.

    Reading simplifies over the rationals, and that can hide such a divisor: modulo 3, the form
    1/(t + 1/3) would become 3/(3 t + 1), which is 0.
    """
    if WITHIN_RATIONALS.of(D):
        return
    plain = isinstance(e, str) and e.isascii() and not _MAY_DIVIDE.search(_BY_INTEGER.sub(" ", e))
    if plain and not any(_is_zero_in(D, int(n)) for n in set(_BY_INTEGER.findall(e))):
        return  # Most text divides by plain integers at most, and need not be parsed again.
    for divisor in dict.fromkeys(_text_divisors(e, base) if isinstance(e, str) else _divisors(e)):
        if _is_zero_in(D, divisor):
            raise ArgumentError(
                f"division by zero in {D}: {brief(e)} divides by {brief(divisor)}, which is 0 there"
            )


def _is_zero_in(D: Domain, divisor: Any) -> bool:
    """Test whether a divisor's numerator is zero in D. Its denominator was tested earlier."""
    symbolic = isinstance(divisor, sympy.Expr)
    top = exact(divisor.as_numer_denom()[0]) if symbolic else divisor.numerator
    if type(top) is not int and not SYMBOLS_COMMUTE.of(D):
        return False  # Factors that do not commute are read as they were written.
    try:
        element = D["Inp", top]
    # A user's rule may raise any of these.
    except (DomainError, TypeError, ValueError, LookupError):
        return False  # The divisor is not an element of D, although the whole form may be one.
    return bool(D["=", element, D["0"]])


def _divisors(e: Any) -> Iterator[Any]:
    """Yield the divisors that occur in a number, a list or a SymPy value, the inner ones first."""
    for part in _parts(e):
        if not isinstance(part, sympy.Symbol | sympy.Integer):
            yield from _divisors(part)
    if isinstance(e, Fraction | sympy.Rational) and e.denominator != 1:
        yield int(e.denominator)
    elif isinstance(e, sympy.Pow) and e.exp.is_Integer and e.exp.is_negative:
        yield e.base


def _text_divisors(text: str, base: List) -> Iterator[Any]:
    """Yield the divisors in a text, except those in exponents, which are always rational."""
    source, tree = parse_one(text, set(names_of(base)))
    expander = SymbolicExpander((), Meter(source), {})

    def value(node: Node) -> Any:
        if type(node) is Number and type(node.value) is int:
            return node.value
        return exact(expander.coefficient_rules(node).get((), 0))

    nodes = [tree]
    for node in nodes:
        nodes += node.parts[:1] if type(node) is Power else node.parts
    for node in reversed(nodes):
        if type(node) is Number and node.value.denominator != 1:
            yield int(node.value.denominator)
        elif type(node) is Power:
            # A divisor that does not commute may fail or cancel here, and is left to its domain.
            with suppress(ReadError):
                if value(node.parts[1]) < 0 and (divisor := value(node.parts[0])) != 0:
                    yield divisor


def read_in_order(D: Domain, e: Any) -> Any:
    """Convert e to an element of D, multiplying noncommuting factors from left to right.

    A user's rule "Inp" therefore never receives a product whose order matters.
    """
    passes_on = SYMBOLS_COMMUTE.of(D) or len(ancestry(D)) > 1
    if passes_on or not isinstance(e, sympy.Expr) or e.is_Matrix:
        return D["Inp", e]
    refuse_lost_order(D, e)
    leaves = _leaves(e)
    if all(_commute(D, u, v) for u, v in itertools.combinations(leaves, 2)):
        return D["Inp", e.xreplace({leaf: known_as(D, leaf) for leaf in leaves})]
    return by_parts(D, e, lambda part: read_in_order(D, exact(part)))


def known_as(D: Domain, e: Any) -> Any:
    """Return the commutative symbol of this name, unless D reads only the noncommutative one."""
    if type(e) is not sympy.Symbol:
        return e
    plain = e if e.is_commutative else sympy.Symbol(e.name)
    for symbol in plain, sympy.Symbol(e.name, commutative=False):
        if (rule := D.find("Inp", symbol)) is not None and rule.rank is not Rank.DEFAULT:
            return symbol
    return plain


def refuse_lost_order(D: Domain, e: Any, base: List = (), times: str = "*") -> None:
    """Refuse a SymPy product of symbols that do not commute in D, because SymPy has sorted it.

    It is not enough to test whether the factors commute: SymPy turns i j i into i^2 j, and i^2
    commutes with j.
    """
    central = set(names_of(base))
    for pair in dict.fromkeys(_sorted_pairs(e)):
        if not any(is_variable(u) and symbol_name(u) in central for u in pair) and not _commute(
            D, *pair, times
        ):
            raise ReadError(
                f"{brief(pair[0])} and {brief(pair[1])} do not commute in {D}, and SymPy has not "
                f"kept their order in {brief(e)}: give text, or symbols with commutative=False"
            )


def _commute(D: Domain, u: Expr, v: Expr, times: str = "*") -> Any:
    a, b = (D["Inp", known_as(D, leaf)] for leaf in (u, v))
    return D["=", D[times, a, b], D[times, b, a]]


def _sorted_pairs(e: Any) -> Iterator[tuple[Expr, Expr]]:
    """Yield the pairs of leaves from two factors of a product that SymPy may have reordered."""
    parts = _parts(e)
    if isinstance(e, sympy.Mul):
        for f, g in itertools.combinations(parts, 2):
            if f.is_commutative or g.is_commutative:
                yield from ((u, v) for u in _leaves(f) for v in _leaves(g) if u != v)
    for part in parts:
        yield from _sorted_pairs(part)


def _parts(e: Any) -> Any:
    """Return the items of a list or a matrix, or the operands of a sum, product or power."""
    if is_compound(e):
        return e.args
    if isinstance(e, tuple | list | sympy.MatrixBase):
        return e
    if isinstance(e, sympy.Poly | sympy.polys.rings.PolyElement | sympy.polys.fields.FracElement):
        return [e.as_expr()]
    return e.as_explicit() if isinstance(e, sympy.MatrixExpr) else ()


def _leaves(e: Expr) -> list[Expr]:
    if is_compound(e):
        return list(dict.fromkeys(leaf for part in e.args for leaf in _leaves(part)))
    return [] if e.is_Rational else [e]
