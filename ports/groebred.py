"""Groebred: the reduced Gröbner basis. The paper names the package and prints none of it.

The algorithm is generic. All of its arithmetic is "SPol" and "Reduce", which the polynomial
category supplies and a representation may override.
"""

from functools import partial
from typing import Any

from mathdom import Domain, Function
from mathdom.values import List

from .extras.lex import lex_through_grevlex
from .groebner import solve
from .pairs import Pairs
from .polynomial_category import parameters
from .reduction import inter_reduced
from .steps import Step, Watcher, ignore


@Function
def BazaGroebnerRedusa(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    externals: List,
    *,
    watch: Watcher = ignore,
    direct: bool = False,
) -> List:
    """The reduced Gröbner basis, ascending by leading monomial.

    A lex basis is found by way of grevlex, unless `direct` is set. `watch` is called with a
    `Step` for each polynomial and each pair; only with `direct` are these sure to be in Pol.
    """
    algorithm = partial(reduced_basis, direct=direct)
    return solve(algorithm, Pol, DCoef, DVect, base, externals, watch)


def reduced_basis(
    Pol: Domain, generators: List, watch: Watcher = ignore, *, direct: bool = False
) -> List:
    """The reduced basis of internal forms."""
    generators = tuple(p for p in generators if not Pol["Nul", p])
    run = partial(buchberger, watch=watch)
    return (None if direct else lex_through_grevlex(Pol, generators, run)) or run(Pol, generators)


def buchberger(Pol: Domain, generators: List, watch: Watcher = ignore) -> List:
    """Buchberger's algorithm on nonzero generators, with the basis kept reduced throughout."""
    DVect = parameters(Pol)[1]
    key, pairs = DVect["Key"], Pairs(DVect)
    basis: list[Any] = []
    divisors: List = ()

    def take(p: Any, sugar: int, pair: tuple[int, int] | None = None) -> None:
        nonlocal divisors
        remainder = Pol["Reduce", p, divisors]
        skipped = []
        if not Pol["Nul", remainder]:
            basis.append(remainder)
            skipped = pairs.add(Pol["MonomGrMax", remainder], sugar)
            # Short tails keep the coefficients small. Only a greater polynomial has terms
            # that the new one can reduce.
            for index in pairs.active[pairs.active.index(len(basis) - 1) + 1 :]:
                basis[index] = Pol["Reduce", basis[index], (remainder,)]
            divisors = tuple(basis[index] for index in pairs.active)
        if watch is not ignore:
            sizes = len(pairs.active), len(pairs.waiting)
            watch(Step("pair" if pair else "generator", *sizes, pair, p, remainder))
            for i, j, criterion in skipped:
                watch(Step("skip", *sizes, (i + 1, j + 1), criterion=criterion))

    for generator in sorted(generators, key=lambda p: key(Pol["MonomGrMax", p])):
        take(generator, max(sum(v) for v, _ in Pol["Terms", generator]))
    while pairs.waiting:
        sugar, _, i, j, _ = pairs.waiting.pop()
        take(Pol["SPol", basis[i], basis[j]], sugar, (i + 1, j + 1))
    return inter_reduced(Pol, divisors)
