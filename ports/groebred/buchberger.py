"""Buchberger's algorithm, with the criteria and a basis that is kept reduced."""

from collections.abc import Callable, Sequence
from typing import Any

from mathdom import Domain
from mathdom.values import List

from ..polynomials.parameters import parameters
from ..polynomials.steps import Step, StepKind, ignore
from ..vectoriexp.orders import ORDER, reordered
from .outcome import Request
from .pairs import Pairs

Swollen = Callable[[Any], bool]
"""A function that tests whether the coefficients of a polynomial have grown too long."""


class Swelling(Exception):
    """The coefficients grow so fast that another route is the better choice."""


class Buchberger:
    """Buchberger's algorithm, as an object that `routes` runs on one or more domains.

    Most of the work goes through `reduce` and `combine`, which a subclass may override.

    Attributes:
        waiting: How many pairs wait behind the one that is being reduced.
    """

    waiting = 0

    def __init__(self, request: Request) -> None:
        self.watch = request.watch if request.progress else request.watcher
        self._direct = request.direct

    def reduce(self, Pol: Domain, p: Any, divisors: List) -> Any:
        """Return the primitive part of a remainder of p."""
        return Pol["Reduce", p, divisors]

    def combine(self, Pol: Domain, *parts: tuple[Any, List, Any]) -> Any:
        """Return the sum of c v p over the triples (c, v, p). A change of order calls this."""
        return Pol["Combine", parts]

    def basis(self, Pol: Domain, generators: List, swollen: Swollen | None = None) -> List:
        """Compute the reduced basis of nonzero generators.

        `swollen` is called on each new polynomial whose degree is lower than its sugar. If it
        returns true, `Swelling` is raised.
        """
        DVect, self.waiting = parameters(Pol)[1], 0
        generators = by_leading_monomial(Pol, generators)
        degrees = [{sum(v) for v, _ in Pol["Terms", p]} for p in generators]
        # Under lex, selecting pairs by sugar lets the coefficients explode on small inhomogeneous
        # systems. The same holds for an elimination matrix, and possibly for a user's own order.
        # The matrices that the routes and the extensions choose are suitable for sugar.
        order = ORDER.of(DVect)
        eliminates = self._direct and not isinstance(order, str) and 0 in order[0]
        like_lex = order == "lex" or eliminates or reordered(DVect)
        pairs = Pairs(DVect, by_sugar=not like_lex or all(len(own) == 1 for own in degrees))
        basis: list[Any] = []
        divisors: List = ()
        watch = self.watch

        def tell(kind: StepKind, used: Sequence[int] = (), **facts: Any) -> None:
            if watch is not ignore:
                numbers = tuple(index + 1 for index in used)
                watch(Step(kind, len(pairs.active), len(pairs.waiting), divisors=numbers, **facts))

        def take(kind: StepKind, p: Any, sugar: int, pair: tuple[int, int] | None = None) -> None:
            nonlocal divisors
            used, remainder = pairs.active, self.reduce(Pol, p, divisors)
            if Pol["Nul", remainder]:
                tell(kind, used, pair=pair, before=p, result=remainder)
                return
            new, leading = len(basis), Pol["MonomGrMax", remainder]
            if swollen and sum(leading) < sugar and swollen(remainder):
                raise Swelling
            basis.append(remainder)
            skipped = pairs.add(leading, sugar)
            tell(kind, used, pair=pair, before=p, result=remainder, number=new + 1)
            for i, j, criterion in skipped if watch is not ignore else ():
                tell("skip", pair=(i + 1, j + 1), criterion=criterion)
            # Short tails keep the coefficients small. Only a greater polynomial has terms that
            # the new one can reduce.
            for index in pairs.active[pairs.active.index(new) + 1 :]:
                if Pol["|", leading, old := basis[index]]:
                    basis[index] = self.reduce(Pol, old, (remainder,))
                    tell("tail", [new], before=old, result=basis[index], number=index + 1)
            divisors = tuple(basis[index] for index in pairs.active)

        for generator, own in zip(generators, degrees, strict=True):
            take("generator", generator, max(own))
        while pairs.waiting:
            sugar, _, i, j = pairs.waiting.pop()
            self.waiting = len(pairs.waiting)
            take("pair", Pol["SPol", basis[i], basis[j]], sugar, (i + 1, j + 1))
        return self.inter_reduced(Pol, divisors)

    def inter_reduced(self, Pol: Domain, ascending: List) -> List:
        """Compute the reduced basis from a Gröbner basis that is sorted by leading monomial."""
        reduced: List = ()
        for p in ascending:
            if not Pol["Nul", remainder := self.reduce(Pol, p, reduced)]:
                reduced = (*reduced, remainder)
        return reduced


def by_leading_monomial(Pol: Domain, polynomials: List) -> List:
    """Sort nonzero polynomials, the least leading monomial first."""
    key = parameters(Pol)[1]["Key"]
    return tuple(sorted(polynomials, key=lambda p: key(Pol["MonomGrMax", p])))
