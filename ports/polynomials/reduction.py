"""The operations of the polynomial category that the package Groebred uses.

They are fraction-free, so they work over any gcd domain, and they avoid the search of "AdaugMonom".
A representation may override them with faster rules.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief


def reduction_rules(Pol: Domain, DCoef: Domain, DVect: Domain, source: str) -> None:
    """Define the operations of reduction on Pol."""
    rule = partial(Pol.rule, source=source)

    @rule("Combine")
    def combine(parts: List) -> Any:
        """The sum of the products c v p, for triples {coefficient, monomial, polynomial}."""
        one, origin, terms = DCoef["1"], DVect["0"], []
        for c, v, p in triples(parts):
            scaled, shifted = not DCoef["=", c, one], v != origin
            terms += [
                (DVect["+", v, u] if shifted else u, DCoef["*", c, a] if scaled else a)
                for u, a in Pol["Terms", p]
            ]
        return Pol["FromTerms", terms]

    @rule("Content")
    def content(p: Any) -> Any:
        """The content of p, which is the greatest common divisor of its coefficients."""
        terms = Pol["Terms", p]
        # Starting from zero would be shorter, but the paper's "GCD" mod n fails on zero.
        divisor = terms[-1][1] if terms else DCoef["0"]
        for _, c in reversed(terms):
            divisor = DCoef["GCD", divisor, c]
        return divisor

    @rule("Primitive")
    def primitive(p: Any) -> Any:
        """The primitive part of p: p divided by its content, and then normalized."""
        if Pol["Nul", p]:
            return Pol["Init"]
        divisor = Pol["Content", p]
        unit = DCoef["Unit", DCoef["/", Pol["CoefGrMax", p], divisor]]
        return Pol["/", p, DVect["0"], DCoef["*", divisor, unit]]

    @rule("SPol")
    def s_polynomial(p: Any, q: Any) -> Any:
        """The S-polynomial of p and q up to a constant, computed without negative exponents."""
        u, v = Pol["MonomGrMax", p], Pol["MonomGrMax", q]
        a, b = cofactors(DCoef, Pol["CoefGrMax", q], Pol["CoefGrMax", p])
        common = DVect["LCM", u, v]
        return Pol["Combine", ((a, DVect["-", common, u], p), (b, DVect["-", common, v], q))]

    @rule("Divide")
    def divide(p: Any, divisors: List) -> List:
        """The list {{q1, q2, ...}, r, c}, with c p = r + q1 d1 + q2 d2 + ... for divisors di."""
        remainder, steps = _divide(Pol, DCoef, DVect, p, divisors)
        scale = DCoef["1"]
        quotients: list[list[Any]] = [[] for _ in divisors]
        for index, shift, a, b in reversed(steps):
            quotients[index].append((shift, DCoef["Neg", DCoef["*", scale, b]]))
            scale = DCoef["*", scale, a]
        return tuple(Pol["FromTerms", terms] for terms in quotients), remainder, scale

    @rule("Remainder")
    def remainder(p: Any, divisors: List) -> List:
        """The pair {r, c}, where r is a remainder of c p and c is a nonzero constant."""
        return tuple(Pol["Divide", p, divisors][1:])

    @rule("Reduce")
    def reduce(p: Any, divisors: List) -> Any:
        """The primitive part of a remainder of p on division by the divisors."""
        return Pol["Primitive", _divide(Pol, DCoef, DVect, p, divisors)[0]]


def cofactors(DCoef: Domain, pivot: Any, target: Any) -> tuple[Any, Any]:
    """Return the smallest a and b with a target + b pivot = 0. In a field, a is 1."""
    common = DCoef["GCD", pivot, target]
    return DCoef["/", pivot, common], DCoef["Neg", DCoef["/", target, common]]


def triples(parts: List) -> List:
    """Check the argument of "Combine"."""
    for part in parts:
        if type(part) is not tuple or len(part) != 3:
            raise ArgumentError(f"{brief(part)} is not a coefficient, a monomial and a polynomial")
    return parts


def _divide(
    Pol: Domain, DCoef: Domain, DVect: Domain, p: Any, divisors: Sequence[Any]
) -> tuple[Any, list[List]]:
    """Return the remainder and the steps of the division (Cox, Little and O'Shea, chapter 2)."""
    heads = [
        (index, Pol["MonomGrMax", g], Pol["CoefGrMax", g], g)
        for index, g in enumerate(map(Pol.element, divisors))
        if not Pol["Nul", g]
    ]
    p, origin, steps = Pol["Copy", p], DVect["0"], []
    irreducible = 0
    while place := Pol["Nr", p] - irreducible:
        monomial = Pol["Monom", place, p]
        for index, leading, pivot, g in heads:
            if DVect["|", leading, monomial]:
                a, b = cofactors(DCoef, pivot, Pol["Coef", place, p])
                shift = DVect["-", monomial, leading]
                p = Pol["Combine", ((a, origin, p), (b, shift, g))]
                steps.append((index, shift, a, b))
                break
        else:
            irreducible += 1
    return p, steps
