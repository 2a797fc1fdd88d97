"""Statistics for noisy timings: medians, confidence intervals and fitted exponents."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

NO_DIFFERENCE = "no clear difference"
WIDEST_INTERVAL = 2
"""A timing is noisy if the upper end of its interval exceeds the lower by more than this factor."""
FEWEST_SAMPLES = 6
"""With fewer samples, even their full range is not a 95% confidence interval for the median."""

# Memory layout alone moves a timing by a few percent, in every round alike.
_SMALLEST_EFFECT = 1.05


@dataclass(frozen=True)
class Estimate:
    """A median, with an interval that contains the true median with at least 95% confidence.

    With fewer than 6 samples the interval is only their range, and the confidence is lower.

    Attributes:
        median: The median of the samples.
        low: The lower end of the interval.
        high: The upper end of the interval.
    """

    median: float
    low: float
    high: float

    @classmethod
    def of(cls, samples: Sequence[float]) -> "Estimate":
        """Estimate the median from order statistics, which assume no distribution.

        With fewer than 6 samples, the interval is only their range.
        """
        ordered, n = sorted(samples), len(samples)
        trim = sum(sum(math.comb(n, i) for i in range(k + 1)) <= 0.025 * 2**n for k in range(1, n))
        return cls(statistics.median(ordered), ordered[trim], ordered[-1 - trim])

    @classmethod
    def ratio(cls, ours: Sequence[float], theirs: Sequence[float]) -> "Estimate":
        """Estimate the ratio of paired samples, in which slow drift of the machine cancels."""
        return cls.of([a / b for a, b in zip(ours, theirs, strict=True)])

    @classmethod
    def geometric(cls, ratios: Sequence[float]) -> "Estimate":
        """Estimate the geometric mean, with Student's interval on the logarithms.

        For a single ratio, the interval has no width.
        """
        logs = list(map(math.log, ratios))
        mean, margin = statistics.fmean(logs), _margin(logs)
        return cls(math.exp(mean), math.exp(mean - margin), math.exp(mean + margin))

    @property
    def noisy(self) -> bool:
        """Whether the interval is too wide for the estimate to be used."""
        return self.high > WIDEST_INTERVAL * self.low

    def faster(self, numerator: str, denominator: str) -> str:
        """Given that this is a ratio of two times, name the faster side or `NO_DIFFERENCE`."""
        if self.high < 1 and self.median < 1 / _SMALLEST_EFFECT:
            return numerator
        return denominator if self.low > 1 and self.median > _SMALLEST_EFFECT else NO_DIFFERENCE


def growth(sizes: Sequence[int], costs: Sequence[float]) -> float | None:
    """Fit the exponent k in cost = c size^k to the last four sizes. Return None if under three."""
    if len(set(sizes[-4:])) < 3:
        return None
    xs, ys = ([math.log(value) for value in values[-4:]] for values in (sizes, costs))
    return statistics.linear_regression(xs, ys).slope


def rms_factor(ratios: Sequence[float]) -> float:
    """Return the typical factor by which ratios differ from 1, as exp of the RMS of their logs."""
    return math.exp(math.sqrt(statistics.fmean(math.log(ratio) ** 2 for ratio in ratios)))


def excludes_zero(values: Sequence[float], tests: int = 1) -> bool:
    """Test whether the 95% interval of the mean excludes zero, with Bonferroni's correction."""
    return abs(statistics.fmean(values)) > _margin(values, 0.05 / tests)


def _margin(values: Sequence[float], risk: float = 0.05) -> float:
    """Return half the width of Student's confidence interval for the mean."""
    from scipy.special import stdtrit

    n = len(values)
    if n < 2:
        return 0
    return float(stdtrit(n - 1, 1 - risk / 2)) * statistics.stdev(values) / math.sqrt(n)
