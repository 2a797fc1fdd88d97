"""Deciding whether a SymPy expression is zero, with a proof either way.

An expression is not zero if a ball of FLINT's interval arithmetic encloses its value and excludes
zero. An algebraic number is zero if its ball lies below the bound of Burnikel, Funke, Mehlhorn,
Schirra and Schmitt, "A separation bound for real algebraic expressions" (2001), whose argument
holds for complex roots too. No rounded value is ever trusted.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import reduce
from random import Random
from typing import Any

import flint
import sympy
from flint import acb, arb
from sympy.core.function import AppliedUndef

from mathdom.reading.names import is_variable, variables_in
from mathdom.writing.evaluating import evaluating
from mathdom.writing.symbolic import Expr

_PRECISIONS = 64, 512, 4096, 32768, 262144
_POINTS = 8

_CONSTANTS: dict[Expr, Callable[[], Any]] = {
    sympy.I: lambda: acb(0, 1),
    sympy.pi: acb.pi,
    sympy.E: lambda: acb(1).exp(),
    sympy.EulerGamma: lambda: acb(arb.const_euler()),
    sympy.Catalan: lambda: acb(arb.const_catalan()),
}
_NAMED_ALIKE = """
    exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch sinc
    gamma erf erfc erfi Si Shi zeta conjugate
"""
_BESSEL = {getattr(sympy, f"bessel{kind}"): getattr(acb, f"bessel_{kind}") for kind in "jyik"}
_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    **{getattr(sympy, name): getattr(acb, name.lower()) for name in _NAMED_ALIKE.split()},
    sympy.airyai: acb.airy_ai,
    sympy.airybi: acb.airy_bi,
    sympy.LambertW: acb.lambertw,
    sympy.arg: lambda z: acb(z.arg()),
    sympy.Abs: lambda z: acb(abs(z)),
    sympy.re: lambda z: acb(z.real),
    sympy.im: lambda z: acb(z.imag),
    sympy.factorial: lambda z: (z + 1).gamma(),
}


class _Unknown(Exception):
    """The expression has a part for which no enclosing ball, or no bound, can be computed."""


@evaluating
def vanishes(e: Expr) -> bool | None:
    """Tell whether an expanded and cancelled expression is zero; None if neither is proved.

    An expression with symbols is zero if it is so for all of their values.

    >>> from sympy import sqrt
    >>> vanishes(sqrt(3 + 2 * sqrt(2)) - sqrt(2) - 1), vanishes(sqrt(10**40 + 1) - 10**20)
    (True, False)
    """
    if _is_rational_function(e):
        return bool(e == 0)
    if any(map(_excludes_zero, _sampled_balls(e))):
        return False
    verdict = _by_coefficients(e)
    # Rewriting with exp proves identities such as sin^2 + cos^2 - 1 = 0.
    if verdict is None and _by_coefficients(e.rewrite(sympy.exp).expand()):
        return True
    return verdict


@evaluating
def seems_zero(e: Expr) -> bool:
    """Test whether an undecided expression has a sampled value that rounding could mistake for 0.

    The result is false if a part of the expression, such as an integral, cannot be enclosed. A
    value of exactly zero does not count, since a step function has that value at many points.
    """
    return any(z.is_finite() and not z.is_exact() for z in _sampled_balls(e))


def _is_rational_function(e: Expr) -> bool:
    if e.is_Add or e.is_Mul:
        return all(map(_is_rational_function, e.args))
    if e.is_Pow and e.exp.is_Integer:
        return _is_rational_function(e.base)
    return bool(e.is_Rational or e.is_Symbol)


def _sampled_balls(e: Expr) -> Iterator[acb]:
    """Yield balls that enclose e at random values of its symbols, within their assumptions."""
    random = Random(0)
    for name in sorted({call.func for call in e.atoms(AppliedUndef)}, key=str):
        e = e.replace(name, _some_function(random.randint(2, 999))).doit(integrals=False)
    symbols = sorted(variables_in(e), key=str)
    for _ in range(_POINTS if symbols else 1):
        # SymPy raises the last two for an argument outside a function's domain.
        with suppress(_Unknown, TypeError, ValueError):
            point = {symbol: _some_value(symbol, random) for symbol in symbols}
            for precision in _PRECISIONS[:3]:
                with flint.ctx.workprec(precision):
                    z = _ball(e, point)
                yield z


def _some_function(seed: int) -> Any:
    def value(*arguments: Expr) -> Expr:
        mixed = sum(a / sympy.Integer(seed + i) for i, a in enumerate(arguments))
        return sympy.exp(mixed) + sympy.exp(mixed**2) + seed

    return value


def _some_value(symbol: Expr, random: Random) -> Expr:
    for _ in range(100):
        value = sympy.Rational(random.randint(-99, 99), random.choice((1, 17, 19, 23)))
        value *= random.choice((1, 1, 1, sympy.I, 1 + sympy.I))
        facts = symbol.assumptions0.items() if symbol.is_Symbol else [("real", True)]
        if all(getattr(value, f"is_{fact}", None) is holds for fact, holds in facts):
            return value
    raise _Unknown


def _by_coefficients(e: Expr) -> bool | None:
    """Decide whether e is zero, from the algebraic coefficients in its numerator."""
    groups: dict[Expr, list[Expr]] = {}
    for term in sympy.Add.make_args(e.as_numer_denom()[0].expand()):
        numbers, others = sympy.sift(sympy.Mul.make_args(term), _is_algebraic, binary=True)
        groups.setdefault(sympy.Mul(*others), []).append(sympy.Mul(*numbers))
    verdicts = [_number_vanishes(sympy.Add(*numbers)) for numbers in groups.values()]
    if all(verdicts):
        return True
    # Monomials in symbols and pi are linearly independent. Other parts may not be.
    independent = all(_is_rational_function(m.xreplace({sympy.pi: sympy.Dummy()})) for m in groups)
    return False if independent and False in verdicts else None


def _is_algebraic(e: Expr) -> bool:
    with suppress(_Unknown):
        return bool(_heights(_in_radicals(e), {}))
    return False


def _in_radicals(e: Expr) -> Expr:
    """Rewrite algebraic numbers such as cos(pi/7) in terms of radicals."""

    def turn(angle: Expr) -> Expr:
        return sympy.Pow(-1, angle / sympy.pi)

    def is_rational_turn(part: Expr, kinds: Any, unit: Expr) -> bool:
        return isinstance(part, kinds) and bool((part.args[0] / unit).is_Rational)

    circular = sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc
    e = e.replace(lambda f: is_rational_turn(f, circular, sympy.pi), lambda f: f.rewrite(sympy.exp))
    e = e.replace(
        lambda f: is_rational_turn(f, sympy.exp, sympy.pi * sympy.I),
        lambda f: turn(f.args[0] / sympy.I),
    )
    e = e.replace(lambda f: isinstance(f, sympy.AlgebraicNumber), lambda f: f.as_expr())
    return e.xreplace({sympy.GoldenRatio: (1 + sympy.sqrt(5)) / 2})


def _number_vanishes(e: Expr) -> bool | None:
    e = _in_radicals(e)
    for precision in _PRECISIONS:
        with flint.ctx.workprec(precision), suppress(_Unknown):
            if _excludes_zero(z := _ball(e, {})):
                return False
            if abs(z) < _separation(e):
                return True
    return None


def _excludes_zero(z: acb) -> bool:
    return z.is_finite() and not z.contains(acb(0))


def _separation(e: Expr, of_imaginary_part: bool = False) -> arb:
    """Return a lower bound on |e|, or on its imaginary part, that holds unless that is zero."""
    degrees: dict[Expr, int] = {}
    top, bottom = _heights(e, degrees)
    degree = math.prod(degrees.values())
    if of_imaginary_part:  # The imaginary part is half the difference of e and its conjugate.
        top, bottom, degree = top + bottom + 1, 2 * bottom + 1, degree**2
    if (bits := top * (degree - 1) + bottom) > _PRECISIONS[-1]:
        raise _Unknown
    return arb(2) ** -(bits + 1)


def _heights(e: Expr, degrees: dict[Expr, int]) -> tuple[int, int]:
    """Write e as a quotient of algebraic integers, and bound the bits of all their conjugates.

    `degrees` collects numbers whose product bounds the degree of e.
    """
    if e.is_Rational:
        return int(e.p).bit_length(), (int(e.q) - 1).bit_length()
    if e is sympy.I:
        degrees[sympy.S.NegativeOne] = math.lcm(degrees.get(sympy.S.NegativeOne, 1), 2)
        return 0, 0
    if isinstance(e, sympy.CRootOf):
        degrees[e.func, e] = e.poly.degree()
        return int(e.poly.l1_norm()).bit_length(), int(e.poly.LC()).bit_length()
    if e.is_Add or e.is_Mul:
        parts = [_heights(part, degrees) for part in e.args]
        bottom = sum(b for _, b in parts)
        if e.is_Mul:
            return sum(t for t, _ in parts), bottom
        return max(t - b for t, b in parts) + bottom + len(parts).bit_length(), bottom
    if not (e.is_Pow and e.exp.is_Rational):
        raise _Unknown
    p, q = int(e.exp.p), int(e.exp.q)
    # All the radicals of one base are powers of a single radical.
    degrees[e.base] = math.lcm(degrees.get(e.base, 1), q)
    top, bottom = _heights(e.base, degrees)
    top = -(-(top + (q - 1) * bottom) // q)
    return (p * top, p * bottom) if p >= 0 else (-p * bottom, -p * top)


def _ball(e: Expr, point: Mapping[Expr, Expr]) -> Any:
    """Return a ball that encloses e, with principal roots, at FLINT's current precision."""
    if e.is_Rational:
        return acb(flint.fmpq(int(e.p), int(e.q)))
    if is_variable(e):
        return _ball(point[e], {})
    if e in _CONSTANTS:
        return _CONSTANTS[e]()
    if isinstance(e, sympy.CRootOf):
        return _root_ball(e)
    if e.func in _BESSEL:
        return _BESSEL[e.func](_ball(e.argument, point), _ball(e.order, point))
    if not (e.is_Add or e.is_Mul or e.is_Pow or (e.func in _FUNCTIONS and len(e.args) == 1)):
        # Rewriting with log handles asin and the other inverse functions.
        for other in _in_radicals(e), e.rewrite(sympy.log):
            if other.func is not e.func:
                return _ball(other, point)
        arguments = [part.xreplace(point) for part in e.args]
        exact = arguments and all(part.is_Rational for part in arguments)
        if exact and (value := e.func(*arguments)).is_Rational:
            return _ball(value, {})  # SymPy computes floor, sign or Max of fractions exactly.
        raise _Unknown
    parts = [_ball(part, point) for part in e.args]
    if not e.is_Pow:
        if e.func in _FUNCTIONS:
            return _FUNCTIONS[e.func](*parts)
        return reduce(operator.add if e.is_Add else operator.mul, parts)
    z, exponent = parts
    if e.exp.is_Integer:
        return z ** int(e.exp)
    with suppress(_Unknown):  # On the branch cut, the ball would hold the roots of both sides.
        if z.real < 0 and z.imag.contains(0) and abs(z.imag) < _separation(e.base, True):
            z = acb(z.real)
    return z**exponent


def _root_ball(e: Expr) -> Any:
    """Return FLINT's ball for the root that lies in SymPy's isolating rectangle for e."""
    roots: Any = flint.fmpz_poly([int(c) for c in reversed(e.poly.all_coeffs())]).complex_roots()
    for bits in 4, 16, 64:
        side = sympy.Rational(1, 2**bits)
        radius = arb(0, arb(2) ** -bits)
        rectangle = _ball(e.eval_rational(side, side), {}) + acb(radius, radius)
        if len(near := [root for root, _ in roots if root.overlaps(rectangle)]) == 1:
            return near[0]
    raise _Unknown
