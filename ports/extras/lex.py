"""Lex bases by way of grevlex, where Buchberger's algorithm is far cheaper."""

import heapq
import operator
from collections.abc import Callable
from typing import Any

import sympy

from mathdom import Domain, domains
from mathdom.values import List

from ..polinom import Polinom
from ..polynomial_category import PolynomialCategory, parameters
from ..reduction import cofactors, inter_reduced
from ..vectoriexp import VectExp, reordered

Buchberger = Callable[[Domain, List], List]

_MOST_SOLUTIONS = 5_000  # FGLM is cubic in their number, however simple the system is.


def lex_through_grevlex(Pol: Domain, generators: List, buchberger: Buchberger) -> List | None:
    """The reduced lex basis, or None where the detour does not apply or would not pay."""
    DVect = parameters(Pol)[1]
    # A sibling domain would not have the user's own rules.
    if DVect.notes.get("order") != "lex" or reordered(DVect) or Pol.redefined(*Pol.rules):
        return None
    leading = [Pol["MonomGrMax", p] for p in generators]
    coprime = all(sum(map(bool, column)) <= 1 for column in zip(*leading, strict=True))
    if coprime or len(DVect["Base"]) == 1:
        return None
    Graded = _sibling(Pol, DVect["Base"], "grevlex")
    graded = buchberger(Graded, tuple(_moved(Pol, Graded, p) for p in generators))
    solutions = _count_solutions([Graded["MonomGrMax", g] for g in graded])
    if solutions is None:
        return _by_homogenizing(Pol, Graded, graded, buchberger)
    if solutions > _MOST_SOLUTIONS:
        return None
    return tuple(Pol["Primitive", _moved(Graded, Pol, g)] for g in _fglm(Graded, graded))


def _sibling(Pol: Domain, base: List, order: str) -> Domain:
    """A domain like Pol under another base and order."""
    DCoef = parameters(Pol)[0]
    assert Pol.construction is not None
    build = Pol.construction.constructor
    Other, V = domains(f"Pol_{order} V_{order}")
    VectExp(V, base, order=order)
    return (Polinom if build is PolynomialCategory else build)(Other, DCoef, V, base)


def _moved(source: Domain, target: Domain, p: Any) -> Any:
    return target["FromTerms", source["Terms", p]]


def _divisible(v: List, leading: list[List]) -> bool:
    return any(all(map(operator.le, u, v)) for u in leading)


def _count_solutions(leading: list[List]) -> int | None:
    """The monomials under the staircase, counted up to the cap; None if they have no end."""
    size = len(leading[0])
    if not all(any(sum(v) == v[i] for v in leading) for i in range(size)):
        return None
    count, level = 0, {(0,) * size}
    while level and count <= _MOST_SOLUTIONS:
        level = {v for v in level if not _divisible(v, leading)}
        count += len(level)
        level = {(*v[:i], v[i] + 1, *v[i + 1 :]) for v in level for i in range(size)}
    return count


def _fglm(Pol: Domain, basis: List) -> list[Any]:
    """The lex basis of a zero-dimensional ideal, as polynomials of the domain of `basis`.

    Faugère, Gianni, Lazard and Mora (1993): walk the monomials in lex order until their
    normal forms become linearly dependent. A row is a normal form beside a polynomial that
    has it, so that no division is needed.
    """
    DCoef, DVect = parameters(Pol)
    origin, one = DVect["0"], DCoef["1"]
    steps = [(*origin[:i], 1, *origin[i + 1 :]) for i in range(len(origin))]
    pivots: dict[List, tuple[Any, Any]] = {}
    found: dict[List, Any] = {}
    seen, queue = {origin}, [(origin, origin, Pol["1"], one)]
    while queue:
        monomial, step, previous, scale = heapq.heappop(queue)
        if _divisible(monomial, list(found)):
            continue
        normal, factor = Pol["Remainder", Pol["Combine", ((one, step, previous),)], basis]
        scale = DCoef["*", scale, factor]
        normal, witness = _without_content(Pol, normal, Pol["MonomInPol", monomial, scale])
        value, scale = normal, Pol["CoefGrMax", witness]
        while not Pol["Nul", value] and (row := pivots.get(Pol["MonomGrMax", value])):
            a, b = cofactors(DCoef, Pol["CoefGrMax", row[0]], Pol["CoefGrMax", value])
            value = Pol["Combine", ((a, origin, value), (b, origin, row[0]))]
            witness = Pol["Combine", ((a, origin, witness), (b, origin, row[1]))]
            if not DCoef["=", a, one]:
                value, witness = _without_content(Pol, value, witness)
        if Pol["Nul", value]:
            found[monomial] = witness
            continue
        pivots[Pol["MonomGrMax", value]] = value, witness
        for step in steps:
            if (following := DVect["+", monomial, step]) not in seen:
                seen.add(following)
                heapq.heappush(queue, (following, step, normal, scale))
    return list(found.values())


def _without_content(Pol: Domain, p: Any, q: Any) -> tuple[Any, Any]:
    DCoef, DVect = parameters(Pol)
    common = Pol["Content", q]
    if not Pol["Nul", p]:
        common = DCoef["GCD", common, Pol["Content", p]]
    return Pol["/", p, DVect["0"], common], Pol["/", q, DVect["0"], common]


def _by_homogenizing(Pol: Domain, Graded: Domain, graded: List, buchberger: Buchberger) -> List:
    """The lex basis of any ideal, one degree at a time.

    A graded basis, homogenized, generates the homogenized ideal. Its lex basis never holds a
    polynomial of needlessly high degree, and gives ours when the new variable is set to 1.
    """
    DVect = parameters(Pol)[1]
    Homogeneous = _sibling(Pol, (*DVect["Base"], sympy.Dummy("h")), "lex")

    def homogenized(g: Any) -> Any:
        degree = sum(Graded["MonomGrMax", g])
        return Homogeneous["FromTerms", [((*v, degree - sum(v)), c) for v, c in Graded["Terms", g]]]

    basis = [
        Pol["FromTerms", [(v[:-1], c) for v, c in Homogeneous["Terms", g]]]
        for g in buchberger(Homogeneous, tuple(map(homogenized, graded)))
    ]
    return inter_reduced(Pol, tuple(sorted(basis, key=lambda g: Pol["MonomGrMax", g])))
