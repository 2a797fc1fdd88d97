"""The change of order of Faugère, Gianni, Lazard and Mora (1993), on any polynomial domain."""

import heapq
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from mathdom import Domain
from mathdom.values import List

from ..polynomials.parameters import parameters
from ..polynomials.reduction import cofactors
from .buchberger import Buchberger

# The algorithm is cubic in the number of solutions, however simple the system is.
MOST_SOLUTIONS = 5_000


def _divisible(v: List, leading: list[List]) -> bool:
    return any(all(map(operator.le, u, v)) for u in leading)


def count_solutions(leading: list[List], most: int = MOST_SOLUTIONS) -> int | None:
    """Count the monomials under the staircase, stopping above `most`. Return None if infinite."""
    size = len(leading[0])
    if not all(any(sum(v) == v[i] for v in leading) for i in range(size)):
        return None
    count, level = 0, {(0,) * size}
    while level and count <= most:
        level = {v for v in level if not _divisible(v, leading)}
        count += len(level)
        level = {(*v[:i], v[i] + 1, *v[i + 1 :]) for v in level for i in range(size)}
    return count


def fglm(Pol: Domain, basis: List, key: Callable[[List], Any], buchberger: Buchberger) -> List:
    """Convert the basis of a zero-dimensional ideal to the order of `key`, as polynomials of Pol.

    The algorithm visits the monomials in that order until their normal forms become linearly
    dependent. Each row pairs a normal form with a polynomial that reduces to it, so that no
    division is needed.
    """
    DCoef, DVect = parameters(Pol)
    origin, one = DVect["0"], DCoef["1"]
    combine = partial(buchberger.combine, Pol)
    steps = [(*origin[:i], 1, *origin[i + 1 :]) for i in range(len(origin))]
    pivots: dict[List, tuple[Any, Any]] = {}
    found: dict[List, Any] = {}
    seen, queue = {origin}, [(key(origin), origin, origin, Pol["1"], one)]
    while queue:
        _, monomial, step, previous, scale = heapq.heappop(queue)
        if _divisible(monomial, list(found)):
            continue
        normal, factor = Pol["Remainder", combine((one, step, previous)), basis]
        scale = DCoef["*", scale, factor]
        normal, witness = _without_content(Pol, normal, Pol["MonomInPol", monomial, scale])
        value, scale = normal, Pol["CoefGrMax", witness]
        while not Pol["Nul", value] and (row := pivots.get(Pol["MonomGrMax", value])):
            a, b = cofactors(DCoef, Pol["CoefGrMax", row[0]], Pol["CoefGrMax", value])
            value = combine((a, origin, value), (b, origin, row[0]))
            witness = combine((a, origin, witness), (b, origin, row[1]))
            if not DCoef["=", a, one]:
                value, witness = _without_content(Pol, value, witness)
        if Pol["Nul", value]:
            found[monomial] = witness
            continue
        pivots[Pol["MonomGrMax", value]] = value, witness
        for step in steps:
            if (following := DVect["+", monomial, step]) not in seen:
                seen.add(following)
                heapq.heappush(queue, (key(following), following, step, normal, scale))
    return tuple(found.values())


def _without_content(Pol: Domain, p: Any, q: Any) -> tuple[Any, Any]:
    DCoef, DVect = parameters(Pol)
    common = Pol["Content", q]
    if not Pol["Nul", p]:
        common = DCoef["GCD", common, Pol["Content", p]]
    return Pol["/", p, DVect["0"], common], Pol["/", q, DVect["0"], common]
