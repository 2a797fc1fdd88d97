"""Strong Gröbner bases over the integers, which divide out no constant, and cofactors.

The algorithm is that of Kandri-Rody and Kapur, "Computing a Gröbner basis of a polynomial ideal
over a Euclidean domain" (1988). Over a field it is Buchberger's. It works on rows. A row is a
polynomial followed by its cofactors, if any, which undergo the same operations.
"""

import itertools
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

from mathdom import ArgumentError, Domain
from mathdom.values import List

from ..hiermath import CorpCom
from ..hiermath.category import IsA
from ..polynomials.parameters import parameters
from .outcome import Request
from .pairs import PairQueue

_HIGH_POWER = 500


class Reducer(NamedTuple):
    """A row, with the leading monomial and the normalized leading coefficient of its polynomial."""

    monomial: List
    coefficient: Any
    row: List


def strong_basis(Pol: Domain, generators: Sequence[Any], request: Request) -> List:
    """Compute the reduced strong basis, whose leading terms divide those of the ideal's members."""
    reducers = _Completion(Pol, request).run([(p,) for p in generators])
    return tuple(g.row[0] for g in reducers)


def strong_division(Pol: Domain, p: Any, divisors: Sequence[Any]) -> tuple[List, Any]:
    """Return the quotients and the remainder of p, with coefficients divided with remainder too."""
    rows = _RowArithmetic(Pol)
    reducers = [rows.reducer(row) for row in rows.tagged(divisors) if not Pol["Nul", row[0]]]
    return rows.divided(p, reducers, len(divisors))


def cofactors_of(
    Pol: Domain, members: Sequence[Any], generators: Sequence[Any], request: Request
) -> List:
    """Express each member of the ideal as a combination of the generators, by its cofactors."""
    rows = _RowArithmetic(Pol)
    reducers = _Completion(Pol, request).run(rows.tagged(generators))
    divisions = [rows.divided(p, reducers, len(generators)) for p in members]
    if not all(Pol["Nul", remainder] for _, remainder in divisions):
        raise ArgumentError("a polynomial has no cofactors: it is not in the ideal")
    return tuple(quotients for quotients, _ in divisions)


class _RowArithmetic:
    """The arithmetic of rows."""

    def __init__(self, Pol: Domain) -> None:
        self.Pol, (self.DCoef, self.DVect) = Pol, parameters(Pol)
        self.field, self.origin = IsA(self.DCoef, CorpCom), self.DVect["0"]

    def tagged(self, polynomials: Sequence[Any]) -> list[List]:
        """Return a row for each polynomial, whose cofactors are a unit vector."""
        places, Pol = range(len(polynomials)), self.Pol
        return [(polynomials[i], *(Pol["1" if i == j else "0"] for j in places)) for i in places]

    def reducer(self, row: List) -> Reducer:
        Pol = self.Pol
        unit = self.DCoef["Unit", Pol["CoefGrMax", row[0]]]
        row = tuple(Pol["/", p, self.origin, unit] for p in row)
        return Reducer(Pol["MonomGrMax", row[0]], Pol["CoefGrMax", row[0]], row)

    def divides(self, a: Any, b: Any) -> bool:
        return self.field or self.DCoef["=", self.DCoef["Mod", b, a], self.DCoef["0"]]

    def size(self, g: Reducer) -> int:
        return 0 if self.field else self.DCoef["Norm", g.coefficient]

    def combined(self, parts: Sequence[tuple[Any, List, List]], columns: range) -> List:
        """Return the given columns of the sum of c v row, over the triples (c, v, row)."""
        return tuple(self.Pol["Combine", [(c, v, row[i]) for c, v, row in parts]] for i in columns)

    def reduced(self, row: List, reducers: Sequence[Reducer], kept: int = 0) -> List:
        """Reduce all but the `kept` leading terms of a row. A zero result has no cofactors."""
        p, steps = self._steps(row[0], reducers, kept, squaring=len(row) == 1)
        if self.Pol["Nul", p]:
            return (p,)
        return p, *self.combined([(self.DCoef["1"], self.origin, row), *steps], range(1, len(row)))

    def divided(self, p: Any, reducers: Sequence[Reducer], count: int) -> tuple[List, Any]:
        """Divide p by the reducers, and return its cofactors and the remainder."""
        remainder, steps = self._steps(p, reducers, 0)
        negated = [(self.DCoef["Neg", c], v, row) for c, v, row in steps]
        return self.combined(negated, range(1, count + 1)), remainder

    def _steps(
        self, p: Any, reducers: Sequence[Reducer], kept: int, squaring: bool = False
    ) -> tuple[Any, list[Any]]:
        """Return the remainder of p, and the reduction steps that lead to it.

        With `squaring`, a high power is reduced by the domain's "Remainder" and no steps are
        recorded for it. That uses only the reducers that introduce no fractions.
        """
        Pol, DCoef, steps = self.Pol, self.DCoef, []
        one, zero = DCoef["1"], DCoef["0"]
        while (place := Pol["Nr", p] - kept) > 0:
            v = Pol["Monom", place, p]
            if fitting := [g for g in reducers if _under(g.monomial, v)]:
                c = Pol["Coef", place, p]
                if squaring and max(v) > _HIGH_POWER and self._exact(fitting, c):
                    term = Pol["MonomInPol", v, c]
                    rest, _ = Pol["Remainder", term, self._exact(reducers, c)]
                    p = Pol["+", Pol["-", p, term], rest]
                    continue
                exact = (g for g in fitting if self.divides(g.coefficient, c))
                g = next(exact, None) or min(fitting, key=self.size)
                if not DCoef["=", q := DCoef["Cat", c, g.coefficient], zero]:
                    step = DCoef["Neg", q], self.DVect["-", v, g.monomial]
                    p = Pol["Combine", ((one, self.origin, p), (*step, g.row[0]))]
                    steps.append((*step, g.row))
                    continue
            kept += 1
        return p, steps

    def _exact(self, reducers: Sequence[Reducer], c: Any) -> List:
        """Return the reducers' polynomials that are a monic polynomial times a divisor of c."""
        dividing = (g for g in reducers if self.divides(g.coefficient, c))
        return tuple(
            g.row[0] for g in dividing if self.divides(g.coefficient, self.Pol["Content", g.row[0]])
        )


class _Completion(_RowArithmetic):
    """A basis that is kept reduced, and the pairs that remain to be processed."""

    def __init__(self, Pol: Domain, request: Request) -> None:
        super().__init__(Pol)
        self.request, self.pairs = request, PairQueue(self.DVect)
        self.reducers: dict[int, Reducer] = {}
        self.numbers = itertools.count()

    def run(self, rows: Sequence[List]) -> list[Reducer]:
        self._take([row for row in rows if not self.Pol["Nul", row[0]]])
        while left := len(self.pairs.waiting):
            self.request.report(f"pairs left: {left}, basis size: {len(self.reducers)}")
            i, j, _ = self.pairs.pop()
            if i in self.reducers and j in self.reducers:
                self._take(self._of_pair(i, j))
        return self._ascending()

    def _ascending(self) -> list[Reducer]:
        return sorted(self.reducers.values(), key=lambda g: self.pairs.key(g.monomial))

    def _of_pair(self, i: int, j: int) -> list[List]:
        """Return a pair's S-polynomial and gcd polynomial, unless a criterion skips them."""
        DCoef, DVect = self.DCoef, self.DVect
        (u, a, f), (v, b, g) = self.reducers[i], self.reducers[j]
        lcm, factors = DVect["LCM", u, v], []
        common, bezout = (a, None) if self.field else DCoef["ExtendedGCD", a, b]
        if bezout and not self._dividing(lcm, common):
            factors.append(bezout)
        coprime = self.pairs.coprime(u, v, lcm) and self.divides(common, DCoef["1"])
        chained = any(self.pairs.chained(i, j, k) for k in self._dividing(lcm, DCoef["LCM", a, b]))
        if not (coprime or chained):
            factors.append((DCoef["/", b, common], DCoef["Neg", DCoef["/", a, common]]))
        u, v, columns = DVect["-", lcm, u], DVect["-", lcm, v], range(len(f))
        return [self.combined([(s, u, f), (t, v, g)], columns) for s, t in factors]

    def _dividing(self, v: List, c: Any) -> list[int]:
        reducers = self.reducers.items()
        return [k for k, (u, a, _) in reducers if _under(u, v) and self.divides(a, c)]

    def _take(self, rows: list[List]) -> None:
        """Add rows to the basis, the least first, and requeue each row that a new one displaces."""
        Pol = self.Pol
        while rows := [row for row in rows if not Pol["Nul", row[0]]]:
            rows.sort(key=lambda row: self.pairs.key(Pol["MonomGrMax", row[0]]), reverse=True)
            row = self.reduced(rows.pop(), self._ascending())
            if Pol["Nul", row[0]]:
                continue
            if (better := self._with_least_coefficient(new := self.reducer(row))) is not new:
                rows.append(row)
            rows += self._add(better)

    def _with_least_coefficient(self, new: Reducer) -> Reducer:
        """Lower the leading coefficient to its gcd with an older one. Reducing is slower."""
        fitting = (g for g in self.reducers.values() if _under(g.monomial, new.monomial))
        old = min(fitting, key=self.size, default=None)
        if old is None or self.divides(new.coefficient, old.coefficient):
            return new
        s, t = self.DCoef["ExtendedGCD", new.coefficient, old.coefficient][1]
        shift = self.DVect["-", new.monomial, old.monomial]
        row = self.combined([(s, self.origin, new.row), (t, shift, old.row)], range(len(new.row)))
        return self.reducer(self.reduced(row, self._ascending(), 1))

    def _add(self, new: Reducer) -> list[List]:
        displaced = [
            k
            for k, g in self.reducers.items()
            if _under(new.monomial, g.monomial) and self.size(new) <= self.size(g)
        ]
        rows, number = [self.reducers.pop(k).row for k in displaced], next(self.numbers)
        for k, g in self.reducers.items():
            self.pairs.add(k, number, g.monomial, new.monomial)
        self.reducers[number] = new
        for k, g in self.reducers.items():
            if self.Pol["|", new.monomial, g.row[0]]:
                self.reducers[k] = g._replace(row=self.reduced(g.row, self._ascending(), 1))
        return rows


def _under(u: List, v: List) -> bool:
    return all(map(operator.le, u, v))
