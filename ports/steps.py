"""What the Gröbner algorithms tell a watcher as they run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Step:
    """One step. Polynomials are internal forms, numbered from 1 as they join the basis.

    Attributes:
        kind: "generator" and "pair" give a `result`, which joins the basis unless it is zero.
            "skip" gives the `criterion` that spared a pair.
        size: The polynomials in the basis.
        pairs_left: The pairs that wait.
        pair: The numbers of the two polynomials.
        before: The generator or the S-polynomial, before its reduction.
    """

    kind: Literal["generator", "pair", "skip"]
    size: int
    pairs_left: int
    pair: tuple[int, int] | None = None
    before: Any = None
    result: Any = None
    criterion: Literal["product", "chain"] | None = None


Watcher = Callable[[Step], object]


def ignore(step: Step) -> None:
    """The watcher that does nothing."""
