"""Time `GroebnerBasis` against SymPy, with elimination, parameters and algebraic numbers.

Both times run from expressions to expressions, and the bases must agree. SymPy has no option to
eliminate, so it is given a block order, and the rest of its basis is dropped. A row
counts towards the mean only if SymPy took a second or more.
"""

import statistics
from dataclasses import dataclass
from itertools import combinations_with_replacement
from random import Random
from typing import Any

import sympy
from sympy.polys.orderings import ProductOrder, grevlex

from mathdom.writing.tables import Grid
from paper_examples.harness.figures import duration
from paper_examples.harness.measuring import Disagreement, Task
from ports import GroebnerBasis

from .systems import System, cyclic, eco, katsura, noon

ROUNDS = 3
a, b = sympy.symbols("a b")


@dataclass(frozen=True)
class Row:
    """A system to solve in grevlex, after eliminating its first `gone` variables."""

    kind: str
    name: str
    system: System
    gone: int = 0
    parameters: tuple[Any, ...] = ()

    def ours(self) -> Any:
        """Compute the basis with `GroebnerBasis`, after clearing SymPy's cache."""
        polys, base = self.system
        sympy.core.cache.clear_cache()
        options: dict[str, Any] = {"eliminate": base[: self.gone], "parameters": self.parameters}
        return GroebnerBasis(polys, base[self.gone :], order="grevlex", **options)

    def sympys(self) -> list[Any]:
        """Compute the basis with SymPy, which sorts it by descending leading monomial."""
        (polys, base), gone = self.system, self.gone
        sympy.core.cache.clear_cache()
        blocks = ProductOrder((grevlex, lambda v: v[:gone]), (grevlex, lambda v: v[gone:]))
        basis = sympy.groebner(polys, *base, order=blocks if gone else grevlex, **self._field())
        return [p for p in basis.exprs if not p.has(*base[:gone])]

    def check(self, ours: Any, theirs: Any) -> None:
        """Raise unless the bases agree up to constant factors, at one value of a and b."""
        base, point = self.system[1][self.gone :], {a: sympy.Integer(1009), b: sympy.Integer(-733)}
        special = [p.xreplace(point) for p in (*ours, *theirs)]
        polys = sympy.parallel_poly_from_expr(special, *base, extension=True)[0]
        monic = [p.to_field().monic() for p in polys]
        if len(ours) != len(theirs) or monic[: len(ours)] != monic[len(ours) :][::-1]:
            raise Disagreement(f"the bases of {self.name} differ")

    def _field(self) -> dict[str, Any]:
        if self.parameters:
            return {"domain": sympy.ZZ.frac_field(*self.parameters)}
        return {"extension": True} if self.kind == "extension" else {}


def shifted(system: System, *constants: Any) -> System:
    """Add the constants to the last polynomials of a system, one to each."""
    polys, base = system
    padded = [0] * (len(polys) - len(constants)) + list(constants)
    return [p + c for p, c in zip(polys, padded, strict=True)], base


def seeded(seed: int, size: int, terms: int, *constants: Any) -> System:
    """Draw `size` quadrics in `size` variables. About half of the terms get one of `constants`."""
    random, base = Random(seed), sympy.symbols(f"x0:{size}")
    monomials = [u * v for u, v in combinations_with_replacement((*base, sympy.S.One), 2)]
    factors = [*constants, *[1] * len(constants)]
    rows = (random.sample(monomials, terms) for _ in base)
    return [
        sum(random.randint(1, 5) * random.choice(factors) * m for m in row) for row in rows
    ], base


ROWS = [
    Row("elimination", "katsura-4, less 3 variables", katsura(4), 3),
    Row("elimination", "cyclic-5, less 2 variables", cyclic(5), 2),
    Row("elimination", "noon-4, less 1 variable", noon(4), 1),
    Row("parameters", "katsura-4 with a, b", shifted(katsura(4), a, b), 0, (a, b)),
    Row("parameters", "cyclic-5 with a", shifted(cyclic(5), a), 0, (a,)),
    Row("parameters", "noon-4 with a, b", shifted(noon(4), a, b), 0, (a, b)),
    Row("parameters", "eco-6 with a, b", shifted(eco(6), a, b), 0, (a, b)),
    Row("parameters", "3 random quadrics with a, b", seeded(1, 3, 5, a, b), 0, (a, b)),
    Row("extension", "5 random quadrics with sqrt(2)", seeded(1, 5, 6, sympy.sqrt(2))),
    Row("extension", "katsura-5 with sqrt(2)", shifted(katsura(5), sympy.sqrt(2))),
    Row("extension", "cyclic-5 with I", shifted(cyclic(5), sympy.I)),
    Row("extension", "noon-4 with 2^(1/3)", shifted(noon(4), sympy.cbrt(2))),
    Row("extension", "eco-7 with sqrt(2), I", shifted(eco(7), sympy.sqrt(2), sympy.I)),
]


def race(row: Row) -> tuple[float, float]:
    """Return our median time and SymPy's time, in seconds. SymPy is too slow to run twice."""
    theirs: list[Any] = []
    slow = Task(lambda: theirs.extend(row.sympys())).seconds()
    row.check(row.ours(), theirs)
    return statistics.median(Task(row.ours).seconds() for _ in range(ROUNDS)), slow


def main() -> None:
    """Print the table."""
    lines = []
    for kind in dict.fromkeys(row.kind for row in ROWS):
        ratios = []
        for row in (row for row in ROWS if row.kind == kind):
            ours, theirs = race(row)
            ratios += [theirs / ours] * (theirs >= 1)
            lines.append((kind, row.name, duration(ours), duration(theirs), f"{theirs / ours:.1f}"))
        mean = f"{statistics.geometric_mean(ratios):.1f}" if ratios else "none"
        lines.append((kind, "geometric mean", "", "", mean))
    print(Grid(("option", "system", "ours", "SymPy", "SymPy / ours"), lines, 2).markdown())


if __name__ == "__main__":
    main()
