"""Polynomials with parameters: the list form over a `PolinomFlint`, reduced in FLINT's types."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from mathdom import Domain, Function
from mathdom.values import List

from ..polinom import Polinom
from ..polynomials.reduction import triples
from .storage import Mpoly
from .value import FlintPolynomial

TermDict = dict[List, Mpoly]
"""The coefficient of each monomial, as FLINT holds it."""

_HIGH_POWER, _FEW_TERMS = 500, 20


@Function
def PolinomParametric(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    *,
    divided_out: Callable[[FlintPolynomial], object] | None = None,
    **options: Any,
) -> Domain:
    """Make Pol as `Polinom` does, where DCoef is a `PolinomFlint` over Z or Z mod p.

    `divided_out` is called with each content that "Reduce" removes, unless it is a constant.
    """
    Polinom(Pol, DCoef, DVect, base, **options)
    assert Pol.construction is not None
    options = {**Pol.construction.options, "divided_out": divided_out}
    Pol.construction = replace(Pol.construction, constructor=PolinomParametric, options=options)
    rule, key, one = partial(Pol.rule, source="PolinomParametric"), cache(DVect["Key"]), DCoef["1"]
    held = partial(FlintPolynomial, one.ring)

    def native(p: Any) -> list[tuple[List, Mpoly]]:
        return [(v, c.mpoly) for v, c in Pol["Terms", p]]

    def divide(p: Any, divisors: List) -> tuple[TermDict, Mpoly]:
        nonzero = list(filter(None, map(native, divisors)))
        return _remainder(dict(native(p)), nonzero, key, one.mpoly)

    def polynomial(terms: TermDict) -> Any:
        """Build the list form of these terms, without checking them."""
        monomials, zero = sorted(terms, key=key), Pol["Init"]
        return type(zero)(((*monomials, *zero[0]), tuple(held(terms[v]) for v in monomials)))

    @rule("Combine")
    def combine(parts: List) -> Any:
        total: TermDict = {}
        for c, shift, p in triples(parts):
            _add_multiple(total, DCoef.element(c).mpoly, DVect.element(shift), native(p))
        return polynomial(total)

    @rule("Content")
    def content(p: Any) -> Any:
        return held(_content([DCoef["0"].mpoly, *(c.mpoly for _, c in Pol["Terms", p])]))

    @rule("Remainder")
    def remainder(p: Any, divisors: List) -> List:
        terms, scale = divide(p, divisors)
        return polynomial(terms), held(scale)

    @rule("Reduce")
    def reduce(p: Any, divisors: List) -> Any:
        if not (terms := divide(p, divisors)[0]):
            return Pol["Init"]
        common = _content(terms.values())
        if divided_out and not common.is_constant():
            divided_out(held(common))
        common *= DCoef["Unit", held(next(iter(terms.values())) / common)].mpoly
        return polynomial({v: c / common for v, c in terms.items()})

    return Pol


def _remainder(
    rest: TermDict,
    divisors: list[list[tuple[List, Mpoly]]],
    key: Callable[[List], List],
    scale: Mpoly,
) -> tuple[TermDict, Mpoly]:
    """Divide without fractions. Return the remainder, descending, and the dividend's multiplier."""
    done: TermDict = {}
    short = len(rest) <= _FEW_TERMS
    # Prefer a short leading coefficient, since it multiplies the rest.
    divisors.sort(key=lambda g: len(g[-1][1]))
    while rest:
        c = rest.pop(v := max(rest, key=key))
        g = next((g for g in divisors if all(map(operator.le, g[-1][0], v))), None)
        if g is None:
            done[v] = c
            continue
        *tail, (leading, pivot) = g
        shift = tuple(map(operator.sub, v, leading))
        if short and tail and max(v) > _HIGH_POWER:
            # To reduce x^100000 y by x y - a y, the factor y is first set aside in both.
            aside = tuple(map(min, *(u for u, _ in g)))
            bare = [(tuple(map(operator.sub, u, aside)), a) for u, a in g]
            if all(_HIGH_POWER * e <= room for e, room in zip(bare[-1][0], shift, strict=True)):
                others = [bare if h is g else h for h in divisors]
                squared = _by_squaring(tuple(map(operator.sub, v, aside)), others, key, pivot**0)
                short = squared is not None
                if squared:
                    shift, (tail, pivot) = aside, squared
        common = pivot.gcd(c)
        a, b = pivot / common, -c / common
        if not a.is_one():
            scale = scale * a
            done, rest = ({u: a * c for u, c in part.items()} for part in (done, rest))
        _add_multiple(rest, b, shift, tail)
    return done, scale


def _by_squaring(
    v: List, divisors: list[list[tuple[List, Mpoly]]], key: Callable[[List], List], one: Mpoly
) -> tuple[list[tuple[List, Mpoly]], Mpoly] | None:
    """Find by repeated squaring a member of the ideal whose leading monomial is `v`.

    The result is its tail and its leading coefficient. It is None if the squares grow long, since
    ordinary division may then be faster.
    """
    root, scale = _remainder({tuple(e // 2 for e in v): one}, divisors, key, one)
    if len(root) > _FEW_TERMS:
        return None
    tail: TermDict = {}
    for u, c in root.items():
        _add_multiple(
            tail, -c, tuple(a + e % 2 for a, e in zip(u, v, strict=True)), [*root.items()]
        )
    return list(tail.items()), scale**2


def _add_multiple(total: TermDict, b: Mpoly, shift: List, terms: list[tuple[List, Mpoly]]) -> None:
    for u, c in terms:
        u = tuple(map(operator.add, u, shift))
        if value := (total.pop(u) + b * c if u in total else b * c):
            total[u] = value


def _content(coefficients: Iterable[Mpoly]) -> Mpoly:
    common, *others = sorted(coefficients, key=len)
    for c in others:
        if common.is_one():
            break
        common = common.gcd(c)
    return common
