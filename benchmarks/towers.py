"""Time `CheckAxioms` and the inversion of matrices over towers of constructors.

Every polynomial ring here is the paper's list form, so all arithmetic is done by dispatches.
Each time is the least CPU time of three runs, and the two sides of a comparison alternate.
"""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from time import process_time
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from mathdom import Domain
from mathdom.writing.tables import Grid
from paper_examples.harness.figures import duration
from paper_examples.harness.measuring import Disagreement, Task
from ports import (
    AlgebraicExtension,
    CheckAxioms,
    DomQ,
    DomZ,
    GaloisField,
    Matrice,
    Polinom,
    QuotientField,
    Zmod,
)

ROUNDS = 3
Line = tuple[str, ...]
a, t, x, y = sympy.symbols("a t x y")


def polynomials(R: Domain, base: str) -> Domain:
    """Build the ring of polynomials over R, in list form."""
    return Polinom(Domain(f"{R}[{base}]"), R, Domain("V"), base)


def fractions(R: Domain, base: str) -> Domain:
    """Build the field of rational functions over R."""
    return QuotientField(Domain(f"{R}({base})"), polynomials(R, base))


def least_seconds(*calls: Callable[[], Any]) -> list[float]:
    """Return the least CPU time of each call, over several alternating rounds."""
    tasks = [Task(call, timer=process_time) for call in calls]
    rounds = [[task.seconds() for task in tasks] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def verdict(value: float, target: float | None, unit: str = "") -> str:
    """Say whether a figure meets its target, or else by what factor it misses."""
    if target is None:
        return ""
    return f"{target:g}{unit}: " + (
        "met" if value <= target else f"missed by {value / target:.1f}x"
    )


def check(D: Domain, samples: int) -> None:
    """Clear SymPy's cache and run `CheckAxioms`, raising `Disagreement` if an axiom fails."""
    sympy.core.cache.clear_cache()
    if not (finding := CheckAxioms(D, samples=samples)):
        raise Disagreement(repr(finding))


def axiom_lines() -> Iterator[Line]:
    """Yield rows that time `CheckAxioms` on a tower and on Z[t], with equally many samples."""
    Z, Q = DomZ(Domain("Z")), DomQ(Domain("Q"))
    root = AlgebraicExtension(Domain("Q(sqrt 2)"), Q, "a^2 - 2")
    Qt, GF9 = fractions(Q, "t"), GaloisField(Domain("GF9"), 3, 2)
    rows = [
        (Qt, 200, 3, None),
        (fractions(Qt, "s"), 6, None, 1),
        *((fractions(F, "t"), 50, None, None) for F in (Z, Zmod(Domain("Z7"), 7), GF9, root)),
        (fractions(Z, "x y"), 50, None, None),
        (polynomials(Qt, "x"), 6, None, None),
        (Matrice(Domain("M2(Q(t))"), 2, Qt), 6, None, None),
    ]
    for D, samples, ratio, seconds in rows:
        ours, peer = least_seconds(*(partial(check, R, samples) for R in (D, polynomials(Z, "t"))))
        target = verdict(ours / peer, ratio) or verdict(ours, seconds, " s")
        yield str(D), str(samples), duration(ours), duration(peer), f"{ours / peer:.1f}", target


def inverse_lines() -> Iterator[Line]:
    """Yield rows that time the inverse of a random matrix, in mathdom and in SymPy.

    `DomainMatrix` is the fastest way in SymPy. The target is for the usual one, `Matrix.inv`.
    """
    Z, Q = DomZ(Domain("Z")), DomQ(Domain("Q"))
    root = AlgebraicExtension(Domain("Q(sqrt 2)"), Q, "a^2 - 2")
    rows = [
        (Q, 20, 9, None),
        (Q, 20, 9, sympy.QQ),
        (Q, 40, 9, sympy.QQ),
        (root, 10, 9, sympy.QQ.algebraic_field(sympy.sqrt(2))),
        (fractions(Q, "t"), 5, 3, sympy.QQ.frac_field(t)),
        (fractions(Z, "x y"), 3, 3, sympy.ZZ.frac_field(x, y)),
    ]
    for F, n, size, field in rows:
        Mat = Matrice(Domain("Mat"), n, F)
        ours = Mat["Random", Random(1), size]
        pair = [Mat["Out", m].subs(a, sympy.sqrt(2)) for m in (ours, Mat["Inv", ours])]
        theirs, inverse = (_over(field, m) for m in pair) if field else pair
        if theirs.inv() != inverse:
            raise Disagreement(f"the inverses over {F} differ")
        own, peer = least_seconds(partial(Mat, "Inv", ours), theirs.inv)
        name, target = "DomainMatrix" if field else "Matrix", None if field else 10
        times = duration(own), duration(peer), f"{own / peer:.1f}"
        yield str(F), name, str(n), *times, verdict(own / peer, target)


def _over(field: Any, matrix: Any) -> Any:
    rows = [list(map(field.from_sympy, row)) for row in matrix.tolist()]
    return DomainMatrix(rows, matrix.shape, field)


def main() -> None:
    """Print the two tables."""
    heads = "CheckAxioms on", "samples", "time", "Z[t]", "ratio", "target"
    print(Grid(heads, list(axiom_lines()), 1).markdown(), end="\n\n")
    heads_of_inverses = "inverse over", "SymPy's", "rows", "ours", "SymPy", "ratio", "target"
    print(Grid(heads_of_inverses, list(inverse_lines()), 2).markdown())


if __name__ == "__main__":
    main()
