"""Models of the paper's times. Each is tested on columns that were left out of its fit."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..harness.estimates import excludes_zero, rms_factor
from ..harness.records import Record
from .printed import COLUMNS, LONG, SECONDS, Column, z7_over_z

Place = tuple[Column, str]
"""The position of a cell in the paper's table: its column and its form."""

Printed = Mapping[Place, float]

Fit = Callable[[Sequence[Place], Place], float]
"""A function that fits a model to some cells, and predicts the seconds of another cell."""

RELEASED = "list front, table lookup"
"""The name of the model for a file of version 1, in which the two forms used different searches."""
BASELINE = "terms alone"
POWER_LAW = "terms alone, power law"

STEPS_BY_TERMS = {c: 2 * c.terms if c.operation == "sum" else c.terms**2 for c in COLUMNS}
"""The work that the baseline assumes: the number of steps in the paper's loop."""


def by_counts(name: str, dispatches: Mapping[Place, int]) -> Record:
    """Fit and test the model in which every dispatch takes the same time."""
    constant = _constant(dispatches, list(SECONDS))
    return _judged(name, _proportional(dispatches), 1) | {"seconds_per_dispatch": constant}


def baselines() -> list[Record]:
    """Fit and test the two models that use only the operation and the number of terms."""
    work = {cell: STEPS_BY_TERMS[cell[0]] for cell in SECONDS}
    judged = _judged(BASELINE, _proportional(work), 1), _judged(POWER_LAW, _power_law, 4)
    return [model | {"seconds_per_dispatch": None} for model in judged]


def noise() -> Record:
    """Measure how far the paper's Z and Z7 times differ, and derive the noise floor from that.

    Both times of a pair are noisy, so their log ratio has sqrt(2) times the noise of either one. A
    model predicts a single time, so the floor is that smaller noise.
    """

    def of(printed: Printed) -> Record:
        apart = rms_factor(z7_over_z(printed))
        return {"z7_against_z_rms": apart, "floor_rms": math.pow(apart, math.sqrt(0.5))}

    return of(SECONDS) | {"long": of(LONG)}


def misses(model: Record, printed: Printed = SECONDS) -> list[float]:
    """Return each printed time divided by the model's held-out prediction of it."""
    return [a / b for a, b in zip(printed.values(), model["held_out_seconds"], strict=True)]


class Contest(NamedTuple):
    """The number of columns in which a model beats its rival, and whether they clearly differ."""

    wins: int
    columns: int
    clear: bool


def compared(model: Record, rival: Record, tests: int = 1, printed: Printed = SECONDS) -> Contest:
    """Compare two models' squared errors by column, correcting for `tests` such comparisons."""
    parts = [column for column, _ in printed]
    return _contest(parts, misses(model, printed), misses(rival, printed), tests)


def compared_by_groups(model: Record, rival: Record) -> Contest:
    """Compare the squared errors of the grouped test, taking each group as one observation."""
    ours, theirs = (misses({"held_out_seconds": m["grouped_seconds"]}) for m in (model, rival))
    return _contest([column.group for column, _ in SECONDS], ours, theirs, 1)


def _contest(
    parts: Sequence[object], ours: Sequence[float], theirs: Sequence[float], tests: int
) -> Contest:
    gains = dict.fromkeys(parts, 0.0)
    for part, own, other in zip(parts, ours, theirs, strict=True):
        gains[part] += math.log(other) ** 2 - math.log(own) ** 2
    clear = excludes_zero(list(gains.values()), tests)
    return Contest(sum(gain > 0 for gain in gains.values()), len(gains), clear)


def own_model(data: Record) -> Record:
    """Return the model for the search that a run used, or an empty record if there is none."""
    name = data["settings"]["search"] or RELEASED
    return next((model for model in data["models"] if model["name"] == name), {})


def _judged(name: str, fit: Fit, constants: int) -> Record:
    """Test a model in three ways, always on cells that were left out of its fit.

    `held_out_rms` leaves out one column at a time, and `grouped_rms` all columns of one operation
    and size. `long` repeats the first test without the two-term cells, which are only a few ticks
    of the paper's clock.
    """

    def on(printed: Printed, part: Callable[[Column], object]) -> Record:
        held_out = [
            fit([seen for seen in printed if part(seen[0]) != part(cell[0])], cell)
            for cell in printed
        ]
        predictions = {"held_out_seconds": held_out}
        return {"held_out_rms": rms_factor(misses(predictions, printed))} | predictions

    # The two cells of a column share their inputs, so one must not help to predict the other.
    whole, long = on(SECONDS, str), on(LONG, str)
    # A Z column has a twin over Z7 with nearly the same time, which flatters a flexible model.
    grouped = on(SECONDS, lambda column: column.group)
    return {
        "name": name,
        "constants": constants,
        **whole,
        "long": long,
        "grouped_rms": grouped["held_out_rms"],
        "grouped_seconds": grouped["held_out_seconds"],
    }


def _constant(work: Mapping[Place, int], seen: Sequence[Place]) -> float:
    return statistics.geometric_mean(SECONDS[cell] / work[cell] for cell in seen)


def _proportional(work: Mapping[Place, int]) -> Fit:
    return lambda seen, cell: _constant(work, seen) * work[cell]


def _power_law(seen: Sequence[Place], cell: Place) -> float:
    """Predict a cell by seconds = c terms^k, with c and k fitted to the cells of its operation."""
    alike = [other for other in seen if other[0].operation == cell[0].operation]
    slope, intercept = statistics.linear_regression(
        [math.log(column.terms) for column, _ in alike], [math.log(SECONDS[c]) for c in alike]
    )
    return math.exp(intercept + slope * math.log(cell[0].terms))
