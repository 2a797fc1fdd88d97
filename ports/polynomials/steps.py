"""The steps that the Gröbner algorithms report to the function given as `watch`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

StepKind = Literal["generator", "pair", "tail", "skip", "drop", "keep"]


@dataclass(frozen=True)
class Step:
    """A record of one step of Buchberger's algorithm.

    `BazaGroebner` and `BazaGroebnerRedusa` pass each step to their function `watch`, and the
    result of `GroebnerSteps` lists them as `steps`. The polynomials are in internal form, and are
    numbered from 1 as they join the basis.

    Attributes:
        kind: What happened. For `"generator"` an input polynomial was processed, and for `"pair"`
            an S-polynomial was reduced; the result joins the basis unless it is zero. For
            `"tail"` an older polynomial was reduced by the newest one. For `"skip"` a criterion
            showed that a pair needs no reduction. Only `GroebnerSteps` reports the final
            inter-reduction, with a `"drop"` or a `"keep"` for each polynomial.
        size: The number of polynomials in the basis.
        pairs_left: The number of pairs that remain to be processed.
        pair: The numbers of the two polynomials of the pair.
        before: The polynomial before its reduction.
        result: The polynomial after its reduction.
        number: The number of `result` in the basis, or None if `result` is zero.
        divisors: The numbers of the divisors, if the step called the operation `"Reduce"`.
        criterion: The criterion by which the pair was skipped, `"product"` or `"chain"`.
        via: In `GroebnerSteps`, the number of the third polynomial of the chain criterion, or of
            the polynomial that makes a dropped one redundant.

    >>> from mathdom import domains
    >>> from ports import BazaGroebner, DomZ
    >>> Z, V, Pol = domains("Z V Pol")
    >>> steps = []
    >>> _ = BazaGroebner(Pol, DomZ(Z), V, "x y", ["x^2 - y", "x y - 1"], watch=steps.append)
    >>> step = steps[2]
    >>> step.kind, step.pair, step.number, Pol["Out", step.result]
    ('pair', (1, 2), 3, x - y**2)
    """

    kind: StepKind
    size: int
    pairs_left: int
    pair: tuple[int, int] | None = None
    before: Any = None
    result: Any = None
    number: int | None = None
    divisors: tuple[int, ...] = ()
    criterion: Literal["product", "chain"] | None = None
    via: int | None = None


Watcher = Callable[[Step], object]


def ignore(step: Step) -> None:
    """The watcher that does nothing."""
