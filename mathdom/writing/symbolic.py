"""Building SymPy expressions quickly. SymPy is never given text, which it would run as Python.

`Add` and `Mul` are slow to flatten and sort a long sum, so this module assembles expressions with
SymPy's private constructors. No other module may use them. Each use is guarded by the check
`_sorting_matches_sympy`, and falls back to the public constructors.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import compress
from operator import itemgetter
from typing import Any

import sympy
from sympy import Add, Basic, Mul, S

from ..errors import ArgumentError
from ..values import List, exact
from .evaluating import evaluating
from .inputform import brief

Expr = Any
"""A SymPy expression or matrix. SymPy ships no types."""

_CACHED_MONOMIALS = 16_384
_SYMBOL = 5  # The first item in the sort key of a symbol. Numbers have smaller ones.


def to_sympy(value: Any) -> Expr:
    """Convert an exact number or a SymPy value to SymPy, and raise `ArgumentError` for others."""
    if type(value) is int:
        return S.One if value == 1 else S.NegativeOne if value == -1 else sympy.Integer(value)
    if isinstance(value, Basic | sympy.MatrixBase):
        return value
    if type(number := exact(value)) in (int, Fraction):
        return sympy.Rational(number.numerator, number.denominator)
    raise ArgumentError(
        f"{brief(value)} is neither an exact number nor a SymPy expression: "
        'its domain needs an "Out" rule that returns one'
    )


@evaluating
def power_product(symbols: Sequence[Expr], exponents: Sequence[int]) -> Expr:
    """Return the product of distinct symbols, each raised to its exponent."""
    if not _sorting_matches_sympy():
        return Mul(*(symbol**e for symbol, e in zip(symbols, exponents, strict=True) if e))
    keys, factors = _in_order([_power(s, e) for s, e in zip(symbols, exponents, strict=True) if e])
    return Mul._from_args(factors, True) if all(keys) else Mul(*factors)


def scaled_product(c: Expr, factors: Sequence[Expr]) -> Expr:
    """Multiply the factors of an evaluated product, in their order, by a nonzero rational."""
    if _sorting_matches_sympy():
        return Mul._from_args(factors if c is S.One else (c, *factors), True)
    return Mul(c, *factors)


def monomial_writer(symbols: Sequence[Expr]) -> Callable[[List], Expr]:
    """Return a cached function from an exponent vector to the monomial in these symbols."""
    return lru_cache(maxsize=_CACHED_MONOMIALS)(partial(power_product, symbols))


@evaluating
def polynomial_writer(symbols: Sequence[Expr]) -> Callable[[Sequence[List]], Expr]:
    """Return a function that builds a SymPy polynomial from (exponent vector, coefficient) pairs.

    The vectors must be distinct, and the coefficients nonzero rationals. A result may have a
    million terms, so the factors and sort keys of each monomial are cached.
    """
    if not (_sorting_matches_sympy() and all(map(_factor_key, symbols))):
        monomial = monomial_writer(symbols)
        return lambda terms: linear_combination((c, monomial(v)) for v, c in terms)
    ranks = {s: rank for rank, s in enumerate(sorted(symbols, key=_factor_key), _SYMBOL)}

    @lru_cache(_CACHED_MONOMIALS)
    def power(place: int, exponent: int) -> List:
        """Return the sort key of a power of a symbol. The key's last item is the power itself."""
        key, factor = _power(symbol := symbols[place], exponent)
        return ranks[symbol] + len(ranks) * (exponent != 1), key[-1], factor

    places, last = range(len(symbols)), itemgetter(-1)

    @lru_cache(_CACHED_MONOMIALS)
    def parts(v: List) -> List:
        keys = sorted(map(power, compress(places, v), filter(None, v)))
        return keys, tuple(map(last, keys))

    return evaluating(partial(_sorted_sum, parts=parts))


@evaluating
def linear_combination(terms: Iterable[tuple[Any, Expr]]) -> Expr:
    """Return the sum of each coefficient times its monomial. Matrix coefficients give a matrix."""
    pairs = [(monomial, to_sympy(coefficient)) for coefficient, monomial in terms]
    if pairs and isinstance(first := pairs[0][1], sympy.MatrixBase):
        entries = [linear_combination((c[i], m) for m, c in pairs) for i in range(len(first))]
        return sympy.Matrix(*first.shape, entries)
    plain = all(c.is_Rational and c.p and all(_parts(monomial)[0]) for monomial, c in pairs)
    if plain and _sorting_matches_sympy() and len(dict(pairs)) == len(pairs):
        return _sorted_sum(pairs, _parts)
    return Add(*[part * monomial for monomial, c in pairs for part in Add.make_args(c)])


def _sorted_sum(terms: Iterable[List], parts: Callable[[Any], List]) -> Expr:
    """Build the sum that `Add` and `Mul` would, from distinct monomials and nonzero rationals.

    `parts` gives the sort keys of a monomial's factors, and the factors themselves. The loop runs
    for up to a million terms, so it fills in a `Mul` without any call to SymPy.
    """
    keyed: list[List] = []
    numbers: dict[Any, List] = {}
    new, assumptions = object.__new__, Mul.default_assumptions
    for monomial, c in terms:
        keys, factors = parts(monomial)
        if c == 1 and factors:
            keyed.append((len(keys), keys[0], keys[1:], Mul._from_args(factors, True)))
            continue
        key, number = numbers.get(c) or numbers.setdefault(c, _number(c))
        if factors:
            term = new(Mul)
            term._args, term._assumptions, term._mhash = number + factors, assumptions, None
            term.is_commutative = True
            keyed.append((len(keys) + 1, key, keys, term))
        else:
            keyed.append((0, *number))
    keyed.sort()
    return Add._from_args([entry[-1] for entry in keyed], True)


def _number(c: Any) -> tuple[List, List]:
    """Return the sort key of a nonzero rational, and a tuple that holds it as a SymPy number."""
    if type(c) is not int or c in (1, -1):
        return _number_key(number := to_sympy(c)), (number,)
    number = object.__new__(sympy.Integer)
    number.p, number._args, number._mhash = c, (), None
    number._assumptions = sympy.Integer.default_assumptions
    return (3, c, 1), (number,)


def _in_order(powers: list[tuple[List, Expr]]) -> List:
    """Sort factors that come with their keys, and return the keys and the factors."""
    return tuple(zip(*sorted(powers, key=itemgetter(0)), strict=True)) or ((), ())


@lru_cache(maxsize=_CACHED_MONOMIALS)
def _power(symbol: Expr, exponent: int) -> tuple[List, Expr]:
    return _factor_key(factor := symbol**exponent), factor


@lru_cache(maxsize=_CACHED_MONOMIALS)
def _parts(monomial: Expr) -> tuple[List, List]:
    """Return the sort keys of a monomial's factors, and the factors."""
    factors = () if monomial is S.One else Mul.make_args(monomial)
    return tuple(map(_factor_key, factors)), factors


@lru_cache(maxsize=4096)
def _factor_key(factor: Expr) -> List:
    """Return a key that sorts powers of symbols as `Basic.compare` does, or `()` for the rest."""
    base, exponent = factor.as_base_exp()
    if type(base) is not sympy.Symbol or not (base.is_commutative and exponent.is_Integer):
        return ()
    content = base._hashable_content()
    return _SYMBOL + (exponent is not S.One), len(content), content, _number_key(exponent)


def _number_key(c: Expr) -> List:
    return 1 if c is S.Half else 2 if c is S.NegativeOne else 3 if c.q == 1 else 4, c.p, c.q


@cache
def _sorting_matches_sympy() -> bool:
    """Check on a sample that `_sorted_sum` agrees with the installed version of SymPy."""
    x, y = sympy.Symbol("x"), sympy.Symbol("y")
    numbers = [1, S.Half, -1, sympy.Rational(-7, 3), 5]
    monomials = [y, x**2, x, S.One, x * y, y**2, x**3, x**2 * y, y**3, x * y**2]
    terms = list(zip(monomials, [1, *numbers, *numbers[1:]], strict=True))
    try:
        quick, slow = _sorted_sum(terms, _parts), Add(*(c * m for m, c in terms))
        filled = Basic.__slots__ == ("_mhash", "_args", "_assumptions")
        return bool(filled and quick == slow and 2 * quick == 2 * slow)
    except (AttributeError, TypeError):
        return False
