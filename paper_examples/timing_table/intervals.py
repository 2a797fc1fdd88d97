"""A 95% prediction interval for each time that the paper prints.

The model says that a time is the number of dispatches times one constant, as read on the paper's
clock. An interval allows for the three things that this model leaves open:

- The inputs are unknown. The logarithm of the count is taken as normal, with the mean and the
  variance that it has over our random inputs.
- The constant is fitted, to the columns of other operations or sizes only. Its standard error
  counts each of those columns as one observation.
- The clock advances in ticks, and an operation starts anywhere between two of them.

No allowance is made for the model being wrong. A time outside its interval is evidence that it is.
"""

import itertools
import math
import statistics
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..harness.records import Record
from .printed import COLUMNS, SECONDS, TICK_MS, Column

ColumnCounts = Mapping[Column, Sequence[float]]
"""For each column, the dispatches of several pairs of inputs."""

_TAIL = 0.025
_PHASES = [(i + 0.5) / 20 for i in range(20)]


class Prediction(NamedTuple):
    """The ends of the 95% prediction interval for a printed time, in seconds."""

    low: float
    high: float

    def holds(self, seconds: float) -> bool:
        """Whether a printed time is inside the interval."""
        return self.low <= seconds <= self.high


def predict(
    counts: ColumnCounts,
    printed: Mapping[tuple[Column, str], float] = SECONDS,
    exact_constant: bool = False,
) -> dict[Column, Prediction]:
    """Compute the interval of each column. `exact_constant` leaves out the constant's error."""
    logs = {column: list(map(math.log, counts[column])) for column in COLUMNS}
    log_costs: dict[Column, list[float]] = {}
    for (column, _), seconds in printed.items():
        log_costs.setdefault(column, []).append(math.log(seconds) - statistics.fmean(logs[column]))
    predictions = {}
    for column, own in logs.items():
        costs = [statistics.fmean(log_costs[c]) for c in log_costs if c.group != column.group]
        # Each part is a variance, and the degrees of freedom with which it is known.
        parts = [(statistics.variance(own) * (1 + 1 / len(own)), len(own) - 1)]
        if not exact_constant:
            parts.append((statistics.variance(costs) / len(costs), len(costs) - 1))
        predictions[column] = _on_the_clock(statistics.fmean(own) + statistics.fmean(costs), parts)
    return predictions


def score(name: str, predictions: Mapping[Column, Prediction]) -> Record:
    """Count the printed times inside their intervals, and say how wide the intervals are.

    The width is the geometric mean of high / low beyond two terms, where no interval starts at 0.
    """
    ratios = [p.high / max(p.low, 0.01) for column, p in predictions.items() if column.terms > 2]
    inside = sum(predictions[column].holds(seconds) for (column, _), seconds in SECONDS.items())
    return {"name": name, "inside": inside, "width": statistics.geometric_mean(ratios)}


def rescaled(counts: ColumnCounts, work: Mapping[Column, int]) -> ColumnCounts:
    """Centre the counts of each column on another model's work, and keep their spread."""
    scales = {
        column: work[column] / statistics.geometric_mean(counts[column]) for column in COLUMNS
    }
    return {column: [n * scale for n in counts[column]] for column, scale in scales.items()}


def _on_the_clock(log_seconds: float, parts: Sequence[tuple[float, int]]) -> Prediction:
    from scipy.special import stdtr

    parts = [(max(variance, 1e-12), freedom) for variance, freedom in parts]
    variance = sum(v for v, _ in parts)
    freedom = variance**2 / sum(v**2 / f for v, f in parts)  # Welch and Satterthwaite's rule

    def at_most(ticks: int) -> float:
        """The probability that the clock advances by no more than so many ticks."""
        limits = (math.log((ticks + phase) * TICK_MS / 1000) for phase in _PHASES)
        standard = [(limit - log_seconds) / math.sqrt(variance) for limit in limits]
        return float(stdtr(freedom, standard).mean())

    low = next(ticks for ticks in itertools.count() if at_most(ticks) > _TAIL)
    high = next(ticks for ticks in itertools.count(low) if at_most(ticks) >= 1 - _TAIL)
    # One tick is printed as .05 or as .06, so the ends are rounded outward to hundredths.
    hundredths = math.floor(low * TICK_MS / 10), math.ceil(high * TICK_MS / 10)
    return Prediction(*(n / 100 if n < 100 else round(n / 10) / 10 for n in hundredths))
