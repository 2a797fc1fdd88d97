"""A model of the measured times: one cost for each dispatch, and one for each element copied."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..harness.estimates import rms_factor
from .results import Curve, StoragePoint

MATTERS = 0.2
"""Copying matters once it takes this share of the list form's time."""
FARTHEST = 8
"""No size is extrapolated beyond this multiple of the largest one that was counted."""
LEVEL = 0.5
"""Copies per dispatch have levelled off if they grow more slowly than this power of the size.

From 8 to 32 terms, the curves that keep growing had a power above 0.6 for every seed tried.
"""
TREND = 32
"""Nothing is extrapolated from a curve that ends below this number of terms."""
FEWEST_SIZES = 3
"""The model needs two sizes of a curve for fitting, and a third for testing."""


@dataclass(frozen=True)
class CostModel:
    """The seconds that one dispatch takes, and the seconds that one copied element takes."""

    per_dispatch: float
    per_element: float

    def seconds(self, dispatches: int, copied: int) -> float:
        """The predicted time of a call."""
        return self.per_dispatch * dispatches + self.per_element * copied

    def ratio(self, dispatches: int, copied_list: int, copied_table: int) -> float:
        """The predicted time of the table form over that of the list form."""
        return self.seconds(dispatches, copied_table) / self.seconds(dispatches, copied_list)


class Errors(NamedTuple):
    """The typical factors by which a model mispredicts the times, and the table-to-list ratios."""

    time: float
    ratio: float


class Assessment(NamedTuple):
    """The cost model's errors on the largest sizes, beside those of a model without copying.

    Both models are fitted to the smaller sizes of each curve. `shows` is true if the ratio of some
    curve fell by the share `MATTERS` from its smallest size to its largest.
    """

    model: CostModel
    errors: Errors
    dispatches_alone: Errors
    fitted: int
    judged: int
    shows: bool

    @property
    def explains(self) -> bool:
        """Whether copying shows in the times, and improves the predictions of times and ratios.

        If copying does not show, the fitted cost of an element only absorbs overhead and noise.
        """
        pairs = zip(self.errors, self.dispatches_alone, strict=True)
        return self.shows and all(with_copies < without for with_copies, without in pairs)


class Onset(NamedTuple):
    """The number of terms from which copying matters, and how that number was found.

    `basis` is "interpolated" between two sizes that were counted, "extrapolated" past the largest,
    or "below" if copying matters at the smallest already. It is "beyond" if copying does not matter
    up to `terms`, the largest size counted, and "never" if its share had also levelled off by then.
    """

    terms: int
    basis: str


BASES = ("interpolated", "extrapolated", "below", "beyond", "never")


def assess(curves: Iterable[Sequence[StoragePoint]]) -> Assessment | None:
    """Fit and test the models with and without copying. Return None if too few times are steady."""
    small, largest, shows = [], [], False
    for curve in curves:
        if len(timed := [point for point in curve if point.ratio]) >= FEWEST_SIZES:
            small += timed[:-1]
            largest.append(timed[-1])
            ratios = [point.ratio for point in timed if point.ratio]
            shows |= ratios[-1].high < (1 - MATTERS) * ratios[0].median
    if not largest:
        return None
    # Sizes are measured seconds apart, and a shared machine changes its speed in between.
    usual = statistics.median(point.yardstick or 1 for point in small)
    calls = _calls(small, usual)
    # For a given ratio of the two costs the best scale is known, which leaves one unknown.
    weights = [0, *(10 ** (step / 100) for step in range(-600, 101))]
    model = min((_scaled(calls, w) for w in weights), key=lambda model: _miss(model, calls))
    errors = [_errors(one, largest, usual) for one in (model, _scaled(calls, 0))]
    return Assessment(model, errors[0], errors[1], len(small), len(largest), shows)


def onset(model: CostModel, curve: Sequence[StoragePoint]) -> Onset:
    """Find the size at which the model gives copying the share `MATTERS` of the list's time."""
    needed = MATTERS / (1 - MATTERS) * model.per_dispatch / model.per_element
    points = [(point.terms, max(point.copied_list, 1) / point.dispatches) for point in curve]
    reached = next((i for i, (_, copies) in enumerate(points) if copies >= needed), None)
    if reached == 0:
        return Onset(points[0][0], "below")
    size, copies = points[reached or -1]
    # Over one doubling, or on the smallest inputs, the trend depends too much on the seed.
    earlier = points[:reached] if reached else [p for p in points if 4 * p[0] <= size >= TREND]
    if not earlier:
        return Onset(size, "beyond")
    slope = math.log(copies / earlier[-1][1], size / earlier[-1][0])
    if reached is None and slope < LEVEL:
        return Onset(size, "never")
    if (doublings := math.log2(needed / copies) / slope) > math.log2(FARTHEST):
        return Onset(size, "beyond")
    terms = round(float(f"{size * 2**doublings:.2g}"))
    return Onset(terms, "interpolated" if reached else "extrapolated")


def modelled(points: Iterable[StoragePoint]) -> dict[Curve, list[StoragePoint]]:
    """Select the curves for the model: the sums and products over the first domain that has any.

    The cost of a dispatch includes the coefficient arithmetic, so one model fits only one domain.
    """
    curves: dict[Curve, list[StoragePoint]] = {}
    for point in points:
        domain = next(iter(curves), point.curve).series.domain
        if point.curve.series.is_arithmetic and point.curve.series.domain == domain:
            curves.setdefault(point.curve, []).append(point)
    return curves


class _Call(NamedTuple):
    dispatches: int
    copied: int
    seconds: float


def _calls(points: Iterable[StoragePoint], usual: float) -> list[_Call]:
    return [
        _Call(point.dispatches, copied, seconds * usual / (point.yardstick or 1))
        for point in points
        for copied, seconds in [
            (point.copied_list, point.seconds_list),
            (point.copied_table, point.seconds_table),
        ]
        if seconds
    ]


def _scaled(calls: Sequence[_Call], weight: float) -> CostModel:
    """Fit the model by least squares on logarithms, with an element worth `weight` dispatches."""
    scale = statistics.geometric_mean(c.seconds / (c.dispatches + weight * c.copied) for c in calls)
    return CostModel(scale, scale * weight)


def _miss(model: CostModel, calls: Sequence[_Call]) -> float:
    return rms_factor([c.seconds / model.seconds(c.dispatches, c.copied) for c in calls])


def _errors(model: CostModel, points: Sequence[StoragePoint], usual: float) -> Errors:
    ratios = [
        p.ratio.median / model.ratio(p.dispatches, p.copied_list, p.copied_table)
        for p in points
        if p.ratio
    ]
    return Errors(_miss(model, _calls(points, usual)), rms_factor(ratios))
