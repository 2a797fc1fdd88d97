"""Exact algebraic numbers: a minimal polynomial over Q, and a ball that isolates one root.

A ball is a certified enclosure from FLINT's Arb, so no decision rests on a rounded value. Where
the balls are too wide to decide, `Imprecise` is raised, and `certified` starts again with more
bits. Johansson's "Calcium: computing in exact real and complex fields" (2021) describes this
representation.
"""

import itertools
import math
import operator
import threading
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache, reduce
from typing import Any, TypeVar

import flint
import sympy
from flint import acb, acb_poly, arb, fmpq, fmpz_poly

from mathdom import ArgumentError, ReadError
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

T = TypeVar("T")

HIGHEST_FACTORED_DEGREE = 2_048
_PRECISIONS = [2**k for k in range(8, 19)]
_TRIGONOMETRIC = {sympy.sin: acb.sin_pi, sympy.cos: acb.cos_pi, sympy.tan: acb.tan_pi}
_RECIPROCALS = {sympy.csc: sympy.sin, sympy.sec: sympy.cos, sympy.cot: sympy.tan}
_precision_lock = threading.RLock()  # FLINT has one precision for all threads.


class Imprecise(Exception):
    """The balls are too wide for a decision at the present precision."""


class TooLarge(Exception):
    """A decision needs too many bits, or the factors of a polynomial of too high a degree."""


def certified(computation: Callable[[], T]) -> T:
    """Run a computation on balls, doubling the precision until `Imprecise` is not raised."""
    for bits in _PRECISIONS:
        with _precision_lock, flint.ctx.workprec(bits):
            try:
                return computation()
            except Imprecise:
                continue
    raise TooLarge


def only(candidates: Iterable[T]) -> T:
    """Return the one candidate that the balls have not ruled out."""
    if len(left := list(candidates)) != 1:
        raise Imprecise
    return left[0]


def integer(ball: acb) -> Any:
    """Return the value of a ball that is known to enclose an integer."""
    if (value := ball.unique_fmpz()) is None:
        raise Imprecise
    return value


def polynomial_with_roots(roots: Sequence[acb]) -> fmpz_poly:
    """Return the monic polynomial whose roots are algebraic integers closed under conjugation."""
    return fmpz_poly([integer(c) for c in acb_poly.from_roots(roots).coeffs()])


def irreducible_factors(polynomial: fmpz_poly) -> list[fmpz_poly]:
    """Return the distinct irreducible factors over Q."""
    return _factors(tuple(polynomial.coeffs()))


@lru_cache(maxsize=64)
def _factors(coefficients: tuple[Any, ...]) -> list[fmpz_poly]:
    """Cache the factors, since a retry with more bits factors the same polynomials."""
    return [factor for factor, _ in fmpz_poly(list(coefficients)).factor()[1]]


def may_vanish(polynomial: fmpz_poly, ball: acb) -> bool:
    """Return False only if the polynomial is proved to have no root in the ball."""
    return bool(acb_poly(polynomial)(ball).contains(0))


def check_degree(degree: int) -> None:
    """Refuse to build a polynomial that would take too long to factor."""
    if degree > HIGHEST_FACTORED_DEGREE:
        raise TooLarge


class Algebraic:
    """The root of the irreducible polynomial `minimal` that lies in the ball `enclosure()`."""

    def __init__(self, minimal: fmpz_poly, enclosure: Callable[[], acb]) -> None:
        self.minimal, self._enclosure = minimal, enclosure

    @cached_property
    def scale(self) -> Any:
        """An integer whose product with this number is an algebraic integer.

        The leading coefficient would do, but its needless factors would swell every trace and norm.
        """
        leading, *others = reversed(self.minimal.coeffs())
        denominators = [fmpq(c, leading).q for c in others]
        scale = leading
        for p, _ in leading.factor_smooth():
            while scale % p == 0 and all(
                pow(scale // p, k, d) == 0 for k, d in enumerate(denominators, 1)
            ):
                scale //= p
        return scale

    @cached_property
    def conjugates(self) -> list[acb]:
        """All roots of the minimal polynomial. A real one has exactly 0 as its imaginary part."""
        roots: Any = self.minimal.complex_roots()  # FLINT's stub omits the multiplicities.
        return [root for root, _ in roots]

    @cached_property
    def value(self) -> acb:
        """The ball of this number among its conjugates. Locating it may be slow, so it is lazy."""
        enclosure = self._enclosure()
        return only(root for root in self.conjugates if root.overlaps(enclosure))


def algebraic(e: Expr) -> Algebraic:
    """Evaluate a SymPy number exactly. A root is the principal one, as in SymPy.

    >>> w = sympy.root(-1, 3) ** 2 - sympy.root(-1, 3)
    >>> certified(lambda: algebraic(sympy.sqrt(w) - sympy.I)).minimal
    x
    """
    if e.is_Rational:
        return Algebraic(fmpz_poly([-e.p, e.q]), lambda: acb(fmpq(e.p, e.q)))
    if e.is_Add or e.is_Mul:
        operation = operator.add if e.is_Add else operator.mul
        return reduce(lambda a, b: _combined(operation, a, b), map(algebraic, e.args))
    if isinstance(e, sympy.CRootOf):
        return _indexed_root(e)
    if isinstance(e, sympy.exp) and (turn := e.exp / (sympy.pi * sympy.I)).is_Rational:
        return _power(sympy.S.NegativeOne, turn)
    if (e.is_Pow or e is sympy.I) and (parts := e.as_base_exp())[1].is_Rational:
        return _power(*parts)
    if type(e) in _TRIGONOMETRIC and (turn := e.args[0] / sympy.pi).is_Rational:
        return _trigonometric(_TRIGONOMETRIC[type(e)], fmpq(turn.p, turn.q))
    if type(e) in _RECIPROCALS:
        return _power(_RECIPROCALS[type(e)](*e.args), sympy.S.NegativeOne)
    plainer = e.as_expr() if isinstance(e, sympy.AlgebraicNumber) else e.expand(func=True)
    if plainer == e:
        raise ReadError(f"no minimal polynomial of {brief(e)} is known")
    return algebraic(plainer)


def _root_of(polynomial: fmpz_poly, ball: acb) -> Algebraic:
    minimal = only(f for f in irreducible_factors(polynomial) if may_vanish(f, ball))
    return Algebraic(minimal, lambda: ball)


def _among(candidates: Iterable[acb], scale: Any, ball: acb) -> Algebraic:
    """Return the candidate in the ball. Each is an algebraic integer divided by `scale`."""
    scaled = polynomial_with_roots([scale * candidate for candidate in candidates])
    return _root_of(scaled(fmpz_poly([0, scale])), ball)


def _combined(operation: Callable[[acb, acb], acb], a: Algebraic, b: Algebraic) -> Algebraic:
    check_degree(a.minimal.degree() * b.minimal.degree())
    candidates = itertools.starmap(operation, itertools.product(a.conjugates, b.conjugates))
    return _among(candidates, a.scale * b.scale, operation(a.value, b.value))


def _power(base: Expr, exponent: Expr) -> Algebraic:
    a, power, index = algebraic(base), abs(exponent.p), exponent.q
    if a.minimal.is_gen():
        if exponent < 0:
            raise ArgumentError(f"the input divides by {brief(base)}, which is 0")
        return a
    # On the branch cut the base is real, so its ball does not straddle the cut.
    ball = a.value.root(index) ** power
    check_degree(a.minimal.degree() * index)
    raised = _among((z**power for z in a.conjugates), a.scale**power, a.value**power)
    polynomial = raised.minimal.inflate(index)
    if exponent < 0:
        return _root_of(fmpz_poly(polynomial.coeffs()[::-1]), 1 / ball)
    return _root_of(polynomial, ball)


def _trigonometric(function: Callable[[acb], acb], turn: fmpq) -> Algebraic:
    """Evaluate sin, cos or tan at a rational multiple of pi.

    The conjugates are among the function's values at multiples of pi with the same denominator.
    """
    q = int(turn.q)
    check_degree(q)
    candidates = (function(acb(fmpq(k, q))) for k in range(2 * q) if math.gcd(k, q) == 1)
    return _among(candidates, q if function is acb.tan_pi else 2, function(acb(turn)))


def _indexed_root(e: Expr) -> Algebraic:
    """Evaluate a `CRootOf`. SymPy must identify the root, but is too slow to refine it far."""

    def enclosure() -> acb:
        gap = min(abs(u - v).lower() for u, v in itertools.combinations(a.conjugates, 2))
        mantissa, exponent = gap.man_exp()
        bits = int(mantissa.bit_length() + exponent) - 4  # No other root is nearly so close.
        step = sympy.Integer(2) ** bits
        parts = e.eval_rational(step, step).as_real_imag()
        return acb(*(arb(fmpq(part.p, part.q), arb(2) ** bits) for part in parts))

    a = Algebraic(fmpz_poly([int(c) for c in reversed(e.poly.all_coeffs())]), enclosure)
    return a
