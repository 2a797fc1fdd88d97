"""The checks of lesson 6, on reproducing the paper."""

import math
import statistics
from collections.abc import Mapping
from numbers import Real
from typing import Any

from mathdom import Domain, counting
from ports import DomZ, Polinom

from ...harness.estimates import rms_factor
from ...timing_table.model import by_counts
from ...timing_table.printed import SECONDS, TICK_MS
from .judging import Judge, Submitted, attempt, entry, expect, items, require, shown

_PRINTED = {
    "times": (True, "the table above is the paper's"),
    "inputs": (False, "the paper gives the number of terms, and no polynomial"),
    "loops": (True, 'the paper lists "+" and "*", with their loops'),
    "search": (False, 'the paper names "AdaugMonom", and omits its body'),
    "machine": (True, "the paper names Mathematica 3.0 and a 100 MHz Pentium"),
}
_SUPPORTED = {
    "growth": (True, "over Z, from 2 terms to 10, a list product grows 160 times and a sum 4.5"),
    "search": (False, "several searches miss the printed times about equally"),
    "storage": (False, "equal counts follow from shared code, and do not see the storage"),
    "constant": (False, "the fitted constant moves with the search, which is our choice"),
    "baseline": (
        False,
        "the power law ties in one test, and the counts' lead in the other may be luck",
    ),
}
_REPRODUCED = {
    "products": (
        True,
        'under "front", all eight products of 7 and 10 terms are in their intervals',
    ),
    "complete": (False, "a right model would have about 29 of the 31 times inside"),
    "widen": (False, "a method that is changed until it scores well no longer tests anything"),
}


def _judge(answer: dict[str, Any], facts: dict[str, tuple[bool, str]]) -> None:
    for name, (true, reason) in facts.items():
        got = entry(answer, name)
        require(got in (True, False), f'Answer True or False for "{name}".')
        require(got == true, f'You say {got} for "{name}", but {reason}.')


def _expect_near(call: str, got: Any, wanted: float, hint: str) -> None:
    is_number = isinstance(got, Real) or getattr(got, "is_real", False)
    require(is_number, f"{call} gives {shown(got)}, and should give one number.")
    # The tolerance lets in an answer that minimises the error numerically.
    is_near = math.isclose(got, wanted, rel_tol=1e-3)
    require(is_near, f"{call} gives {float(got):.4g}, and not {wanted:.4g}. {hint}")


@Judge
def printed(answer: dict[str, Any]) -> None:
    """Check the true-or-false answers on what the paper prints."""
    _judge(answer, _PRINTED)


@Judge
def dispatches(answer: Submitted) -> None:
    """Check a function that counts the dispatches of one operation, and of nothing else."""
    for search, operation in ("front", "+"), ("front", "*"), ("binary", "*"):
        Pol = Polinom(Domain("Pol"), DomZ(Domain("Z")), Domain("V"), "x y z", search=search)
        texts = "x + 2 y + z^2", "x y - 3"
        with counting() as reading:
            p, q = (Pol["Inp", text] for text in texts)
        with counting() as counts:
            Pol[operation, p, q]

        def why(got: Any, both: int = reading.total() + counts.total()) -> str:
            if got == both:
                return "You count the reading of the inputs too."
            return "Return the total of all dispatches, on every domain, for the given operation."

        expect(answer, (Pol, operation, *texts), counts.total(), why)


@Judge
def error_factor(answer: Submitted) -> None:
    """Check a function that computes the root-mean-square error factor of some ratios."""
    cases = {
        (2.0,): "One ratio of 2 is a miss by the factor 2: exp undoes the natural logarithm.",
        (
            2.0,
            0.5,
        ): "Too high and too low must not cancel: take the mean of the squared logarithms.",
        (1.0, 4.0): "Square the logarithms, take their mean, and then its root.",
        (0.3, 1.1, 5.0): "The mean divides by the number of ratios.",
    }
    for ratios, hint in cases.items():
        call = f"error_factor({list(ratios)})"
        _expect_near(call, attempt(call, answer, list(ratios)), rms_factor(ratios), hint)


@Judge
def fit(answer: Submitted) -> None:
    """Check a function that fits the cost of a dispatch by least squares on logarithms."""
    for seconds, work in (
        ([2.0], [10]),
        ([1.0, 400.0], [1, 100]),
        ([0.1, 0.5, 8.0], [98, 698, 8174]),
    ):
        call = f"fit({seconds}, {work})"
        wanted = statistics.geometric_mean(s / w for s, w in zip(seconds, work, strict=True))
        hint = (
            "Each ratio of time to count weighs alike, and as a logarithm: average the logarithms."
        )
        _expect_near(call, attempt(call, answer, seconds, work), wanted, hint)


@Judge
def held_out(answer: Submitted) -> None:
    """Check the predictions for held-out times against those of `mathdom reproduce`."""
    for power in 1, 2:
        work = {column: column.terms**power for column, _ in SECONDS}
        call = "held_out(work)"
        found = attempt(call, answer, dict(work))
        got = items(call, found.values() if isinstance(found, Mapping) else found, "a list")
        wanted = by_counts("", {cell: work[cell[0]] for cell in SECONDS})["held_out_seconds"]
        require(
            len(got) == len(wanted), f"{call} gives {len(got)} predictions for {len(wanted)} times."
        )
        for (column, form), ours, theirs in zip(SECONDS, wanted, got, strict=True):
            hint = (
                "Leave out both times of that column, and no other. Fit c as in exercise 4, and "
                "multiply it by the column's work."
            )
            test = f"We let work[column] be its number of terms{' squared' * (power - 1)}."
            case = f"{form} form in the column {column}"
            _expect_near(f"{test} For the {case}, your function", theirs, ours, hint)


@Judge
def readings(answer: Submitted) -> None:
    """Check a function that lists the times that a coarse clock can show for one duration."""
    for milliseconds in 20, 90, 110, 400:
        ticks = milliseconds / TICK_MS
        wanted = {TICK_MS * math.floor(ticks), TICK_MS * math.ceil(ticks)}
        call = f"readings({milliseconds})"
        got = set(items(call, attempt(call, answer, milliseconds), "a set"))
        hint = "The call may start just after a tick, or just before one. Count the ticks it meets."
        require(got == wanted, f"{call} gives {sorted(got)}, and not {sorted(wanted)}. {hint}")


@Judge
def reproduced(answer: dict[str, Any]) -> None:
    """Check the true-or-false answers on what the prediction intervals show."""
    _judge(answer, _REPRODUCED)


@Judge
def supported(answer: dict[str, Any]) -> None:
    """Check the true-or-false answers on which claims the data support."""
    _judge(answer, _SUPPORTED)
