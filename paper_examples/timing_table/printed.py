"""The figures that the paper prints: Mathematica 3.0 on a 100 MHz Pentium, one time a cell."""

from collections.abc import Mapping
from typing import NamedTuple


class Column(NamedTuple):
    """One column of the timing table."""

    domain: str
    operation: str
    terms: int

    def __str__(self) -> str:
        return f"{self.domain} {self.operation} {self.terms}"

    @property
    def group(self) -> tuple[str, int]:
        """The operation and the size. The columns of a group differ only in their ring."""
        return self.operation, self.terms


COLUMNS = tuple(
    Column(domain, operation, terms)
    for domain, sizes in (("Z", (2, 7, 10)), ("Z7", (2, 7, 10)), ("M2", (2, 5)))
    for operation in ("sum", "product")
    for terms in sizes
)

_ROWS = {
    "builtin": "<.01 <.01 <.01 .06 <.01 .06 - - - - - - - - - -",
    "list": ".11 .27 .49 .05 2.2 8 .11 .28 .49 .11 2.3 6.8 .16 .44 16 1.5",
    "table": ".16 .22 .66 .05 2 7.2 .22 .28 .44 .16 2 6.4 .11 .22 .06 .22",
}
IMPLEMENTATIONS = tuple(_ROWS)

PRINTED = {
    (column, row): text
    for row, texts in _ROWS.items()
    for column, text in zip(COLUMNS, texts.split(), strict=True)
}
"""The text of each cell, in seconds."""

MISPRINT = Column("M2", "product", 2), "list"
"""The cell that is printed as 16 s. Five terms take only 1.5 s, so it is very likely .16 s."""

TICK_MS = 55
"""The step of the paper's clock. It is not stated, but every time under 1 s is a multiple of it."""

GROEBRED_SECONDS = 40, 50

FORMS = ("list", "table")
ROW_NAMES = {"builtin": "built-in", "list": "polinom.m", "table": "polin.m"}

SECONDS = {
    (column, form): float(PRINTED[column, form])
    for column in COLUMNS
    for form in FORMS
    if (column, form) != MISPRINT
}
"""The paper's 31 times of the two forms, without the misprint."""

TABLE_OVER_LIST = {
    column: SECONDS[column, "table"] / SECONDS[column, "list"]
    for column in COLUMNS
    if column != MISPRINT[0]
}

LONG = {cell: seconds for cell, seconds in SECONDS.items() if cell[0].terms > 2}
"""The 20 times for more than two terms. The others are only 1 to 4 ticks of the paper's clock."""


def z7_over_z(printed: Mapping[tuple[Column, str], float]) -> list[float]:
    """Divide each Z7 time by its Z time. The work is nearly the same, so the ratios show noise."""
    return [
        printed[column._replace(domain="Z7"), form] / seconds
        for (column, form), seconds in printed.items()
        if column.domain == "Z"
    ]


Z7_OVER_Z = z7_over_z(SECONDS)
