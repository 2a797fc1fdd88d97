"""Buchberger's algorithm as it is done by hand, so that each step can be checked on its own.

The inputs keep their numbers, no polynomial changes before the end, and every pair is considered.
The chain criterion uses only pairs that have already been processed.
"""

from typing import Any

from mathdom import Domain
from mathdom.values import List

from ..polynomials.parameters import parameters
from ..polynomials.steps import Step, StepKind, Watcher
from .pairs import PairQueue


def textbook_basis(Pol: Domain, generators: List, watch: Watcher) -> List:
    """Compute the reduced basis. A zero generator gets a number, but is otherwise ignored."""
    work = _Work(Pol, watch)
    for number, p in enumerate(generators, 1):
        work.add(number, p)
        work.tell("generator", before=p, result=p, number=number)
    while work.pairs.waiting:
        j, i, lcm = work.pairs.pop()
        work.settle(i, j, lcm)
    return work.inter_reduced()


class _Work:
    def __init__(self, Pol: Domain, watch: Watcher) -> None:
        self.Pol, self.DVect, self.watch = Pol, parameters(Pol)[1], watch
        self.pairs = PairQueue(self.DVect)
        self.basis: dict[int, Any] = {}
        self.leading: dict[int, List] = {}

    def tell(self, kind: StepKind, **facts: Any) -> None:
        self.watch(Step(kind, len(self.leading), len(self.pairs.waiting), **facts))

    def add(self, number: int, p: Any) -> None:
        self.basis[number] = p
        if not self.Pol["Nul", p]:
            v = self.Pol["MonomGrMax", p]
            for older, u in self.leading.items():
                self.pairs.add(number, older, u, v)
            self.leading[number] = v

    def settle(self, i: int, j: int, lcm: List) -> None:
        """Skip a pair by a criterion, or else reduce its S-polynomial."""
        if self.pairs.coprime(self.leading[i], self.leading[j], lcm):
            return self.tell("skip", pair=(i, j), criterion="product")
        for k, v in self.leading.items():
            if self.pairs.chained(i, j, k) and self.DVect["|", v, lcm]:
                return self.tell("skip", pair=(i, j), criterion="chain", via=k)
        s, divisors = self.Pol["SPol", self.basis[i], self.basis[j]], self.ascending()
        r, new = self.remainder(s, divisors), None
        if not self.Pol["Nul", r]:
            self.add(new := len(self.basis) + 1, r)
        return self.tell("pair", pair=(i, j), before=s, result=r, number=new, divisors=divisors)

    def ascending(self) -> tuple[int, ...]:
        """Sort the divisors' numbers by leading monomial, which keeps the coefficients small."""
        return tuple(sorted(self.leading, key=lambda k: self.pairs.key(self.leading[k])))

    def remainder(self, p: Any, divisors: tuple[int, ...]) -> Any:
        return self.Pol["Reduce", p, tuple(self.basis[k] for k in divisors)]

    def inter_reduced(self) -> List:
        minimal, reduced = list[int](), []
        for i in self.ascending():
            dividing = (k for k in minimal if self.DVect["|", self.leading[k], self.leading[i]])
            if via := next(dividing, None):
                self.tell("drop", before=self.basis[i], number=i, via=via)
            else:
                minimal.append(i)
        for place, i in enumerate(minimal):
            p, divisors = self.basis[i], tuple(minimal[:place])
            reduced.append(result := self.remainder(p, divisors))
            self.tell("keep", before=p, result=result, number=i, divisors=divisors)
        return tuple(reduced)
