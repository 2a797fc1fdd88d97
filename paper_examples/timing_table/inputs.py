"""Our inputs for the timing table, since the paper prints none, and the parser of `--cells`."""

import re
from collections.abc import Iterable
from random import Random

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..harness.rings import from_cube, with_coefficients
from .printed import COLUMNS, Column

PAIRS = 9
HIGHEST_EXPONENT = 3

STAND_INS = {
    "A": (
        "x^2 y + 2 x y + 3 x^2 - y + 4 x - 9",
        "x y^2 - 2 x^2 + x y + y^2 - 3 x + 2",
        "x^3 + 2 x^2 y - y^2 + x y - 5 x + 3 y - 1",
    ),
    "B": (
        "x^2 + y^2 + z^2 + x + y - 4",
        "x y + 2 y z - z^2 + x - y + 1",
        "x z - y^2 + 3 y z + 2 x - z + y - 2",
    ),
}
"""Systems of our own for the Groebred experiment: three polynomials of 6 to 7 terms each."""


def draw_pairs(DCoef: Domain, column: Column, seed: int) -> list[tuple[List, List]]:
    """Draw the pairs of inputs for a column. Columns of one size get the same monomials."""
    shapes, values = Random(f"{seed} {column.terms}"), Random(f"{seed} {column.domain}")

    def draw() -> List:
        monomials = from_cube(HIGHEST_EXPONENT + 1, column.terms, shapes)
        return with_coefficients(DCoef, monomials, values)

    return [(draw(), draw()) for _ in range(PAIRS)]


def choose(patterns: Iterable[str]) -> tuple[Column, ...]:
    """Select the columns that match a pattern such as "Z7" or "Z:sum:2". No patterns give all."""
    chosen: set[Column] = set()
    for pattern in patterns:
        words = set(re.split(r"[:\s]+", pattern.strip()))
        if not (matching := {column for column in COLUMNS if words <= set(map(str, column))}):
            raise ArgumentError(
                f"no cell matches {brief(pattern)}: give a ring (Z, Z7, M2), an operation (sum, "
                "product), a number of terms (2, 7, 10; for M2, 2, 5), or several as in Z:sum:2"
            )
        chosen |= matching
    return tuple(column for column in COLUMNS if column in chosen) or COLUMNS
