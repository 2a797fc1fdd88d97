"""Time short inputs with algebraic numbers or huge exponents, against a target of one second.

Both times run from expressions to expressions. Our basis must be SymPy's, and SymPy is left out
where its dense polynomials would hold a million coefficients for each variable.
"""

from typing import Any

import sympy

from mathdom.writing.tables import Grid
from paper_examples.harness.figures import duration
from paper_examples.harness.measuring import Disagreement, Task
from ports import GroebnerBasis

TARGET_SECONDS = 1
MILLION = 10**6
t, x, y, z = sympy.symbols("t x y z")

ALGEBRAIC = {
    "(x - 2^(1/3)) (x - 2^(1/4))": (x - sympy.root(2, 3)) * (x - sympy.root(2, 4)),
    "(x - 2^(1/3)) (x - 3^(1/2))": (x - sympy.root(2, 3)) * (x - sympy.sqrt(3)),
    "x CRootOf(t^5 - t - 1, 1) - 1": x * sympy.CRootOf(t**5 - t - 1, 1) - 1,
}


def timed(compute: Any) -> tuple[float, Any]:
    """Return the seconds of one run without SymPy's cache, and its result."""
    results: list[Any] = []
    sympy.core.cache.clear_cache()
    return Task(lambda: results.append(compute())).seconds(), results[0]


def row(name: str, ours: float, theirs: float | None) -> tuple[str, ...]:
    """Return a line of the table, which says whether the time meets the target."""
    verdict = "met" if ours <= TARGET_SECONDS else f"missed by {duration(ours - TARGET_SECONDS)}"
    peer = ("", "") if theirs is None else (duration(theirs), f"{ours / theirs:.2g}")
    return name, duration(ours), *peer, verdict


def algebraic_row(name: str, p: Any) -> tuple[str, ...]:
    """Time one polynomial in x, whose basis is the polynomial made monic."""
    ours, (mine,) = timed(lambda: GroebnerBasis([p]))
    theirs, (other,) = timed(lambda: sympy.groebner([p], x, extension=True).exprs)
    if sympy.Poly(mine, x, extension=True).monic() != sympy.Poly(other, x, extension=True).monic():
        raise Disagreement(f"the bases of {name} differ")
    return row(name, ours, theirs)


def exponent_row() -> tuple[str, ...]:
    """Time a system that is its own basis, since its leading monomials are coprime."""
    polys = [v**MILLION - 1 for v in (x, y, z)]
    seconds, basis = timed(lambda: GroebnerBasis(polys, order="grevlex"))
    if set(basis) != set(polys):
        raise Disagreement("the basis of the powers is wrong")
    return row(f"x^{MILLION} - 1, and the same in y and z", seconds, None)


def main() -> None:
    """Print the table."""
    GroebnerBasis([x - sympy.sqrt(5)])  # Neither side is charged for its imports.
    sympy.groebner([x - sympy.sqrt(5)], x, extension=True)
    lines = [*(algebraic_row(name, p) for name, p in ALGEBRAIC.items()), exponent_row()]
    print(Grid(("input", "ours", "SymPy", "ours / SymPy", "1 s target"), lines, 1).markdown())


if __name__ == "__main__":
    main()
