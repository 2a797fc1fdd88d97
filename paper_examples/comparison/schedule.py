"""Decide which curve to measure next, so that the budget goes to the most informative sizes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from mathdom import Domain

from ..harness.interpreters import Interpreter
from ..harness.measuring import Clock, DispatchClock, OutOfTime
from .forms import Form
from .results import OWN_SEARCH, Comparison, Curve, Series, Skip
from .trial import Trial
from .workloads import WORKLOADS, Inputs, draw

LEADING_SHARE = 0.75
"""The share of the budget in which sums and products over the first domain have priority."""

_QUICKEST_FIRST = ("binary", "back", "lookup", "front")
_ELEMENTS_PER_DISPATCH = 500
"""Roughly how many elements are copied in the time of one dispatch. Only the planning uses it."""


class _Done(NamedTuple):
    terms: int
    dispatches: int
    copied: int

    @property
    def work(self) -> float:
        return self.dispatches + self.copied / _ELEMENTS_PER_DISPATCH


@dataclass
class Pending:
    """A curve that is being measured, with its remaining sizes and the cost of the finished ones.

    `asked` is true if the curve uses the search that the caller chose. `first_domain` is true if
    its coefficient domain is the first one, which is measured under every search. `seconds` is the
    time that the last size took, and `spent` is the time that all sizes took.
    """

    curve: Curve
    DCoef: Domain
    forms: dict[Form, Domain]
    own: Inputs | None
    sizes: list[int]
    asked: bool
    first_domain: bool
    done: list[_Done] = field(default_factory=list)
    seconds: float = 0
    spent: float = 0

    @property
    def leads(self) -> bool:
        """Whether the curve is one of those that are measured first."""
        return self.first_domain and self.curve.series.is_arithmetic

    @property
    def compared(self) -> bool:
        """Whether to time the forms. An operation with no search is timed under one search only."""
        return self.asked or WORKLOADS[self.curve.series.operation].searches

    def expected_seconds(self) -> float:
        """Estimate the time of the next size from the growth of the counts, which have no noise."""
        if not self.done:
            return 0
        last, exponent = self.done[-1], 1.0
        if len(self.done) > 1:
            exponent = math.log(last.work / self.done[-2].work, last.terms / self.done[-2].terms)
        growth = math.pow(self.sizes[0] / last.terms, min(max(exponent, 1), 4))
        # Round, so that floating-point differences cannot change the sizes of a counts-only run.
        return round(self.seconds * growth, 7)

    def rank(self, leading: bool) -> tuple[bool, bool, float]:
        """Return the key by which the next curve is chosen: the least key goes first.

        Curves that have not begun come first, starting with those of the caller's search. After
        that, the curves share the time. A leading curve gets a larger share the more it copies per
        dispatch, because the forms differ there, and a slow search would otherwise use the budget.
        """
        if not self.done:
            return False, not self.asked, _QUICKEST_FIRST.index(self.curve.search)
        worth = math.sqrt(1 + self.done[-1].copied / self.done[-1].dispatches) if leading else 1
        return True, False, round(self.spent + self.expected_seconds(), 7) / worth

    def give_up(self, result: Comparison, reason: str) -> None:
        """Record the remaining sizes as skipped."""
        skip = Skip(self.curve.series, tuple(self.sizes), reason)
        result.skipped += [skip] * self.asked
        result.storage_skipped += [(self.curve.search, skip)] * self.compared
        self.sizes.clear()


def schedule(
    pending: list[Pending],
    result: Comparison,
    progress: Callable[[Series, int], object],
    interpreter: Interpreter | None = None,
) -> None:
    """Fill `result` until every size is measured or skipped."""
    clock = DispatchClock() if result.counts_only else Clock()
    end = clock.now() + result.budget
    turn = end - (1 - LEADING_SHARE) * result.budget * any(not item.leads for item in pending)
    while waiting := [item for item in pending if item.sizes]:
        now = clock.now()
        leading = [item for item in waiting if item.leads and now + item.expected_seconds() < turn]
        rivals = leading or waiting
        item = min(rivals, key=lambda item: item.rank(bool(leading)))
        # A size that proves far too large must leave the other curves much of the budget.
        shares = (
            min(sum(other.asked and not other.done for other in rivals), 4) if item.asked else 4
        )
        seconds = ((turn if leading else end) - now) / (1 if item.done else shares)
        progress(item.curve.series, item.sizes[0])
        try:
            if item.expected_seconds() >= seconds:
                raise OutOfTime
            # An unfinished measurement is useless, so one that was expected to fit may overrun.
            _measure(item, result, clock, max(seconds, 2 * item.expected_seconds()), interpreter)
            item.sizes.pop(0)
        except OutOfTime:
            item.give_up(result, "over the budget")


def _measure(
    item: Pending, result: Comparison, clock: Clock, seconds: float, interpreter: Interpreter | None
) -> None:
    series, size, began = item.curve.series, item.sizes[0], clock.now()
    with clock.deadline(seconds):
        random = Random(f"{result.seed} {series.domain} {series.shape} {size}")
        inputs = item.own or draw(item.DCoef, series.shape, size, random)
        trial = Trial(item.curve, size, inputs, item.forms, interpreter)
        trial.count()
    counted = clock.now()
    # Counting takes about as long as four rounds, and a 95% interval needs at least six rounds.
    hopeless = not item.asked and counted - began > 0.4 * seconds and not item.done
    if item.compared and not result.counts_only and not hopeless:
        trial.time(max(began + seconds - counted, 0))
    measurements = trial.measurements() if item.asked else []
    item.seconds = clock.now() - began
    if not item.done and trial.samples:  # The first count may include the time of an import.
        item.seconds = min(item.seconds, 2 * (clock.now() - counted))
    item.spent += item.seconds
    item.done.append(_Done(size, trial.dispatches, next(iter(trial.copied.values())) or 0))
    result.measurements += measurements
    result.storage += trial.storage() if item.compared else []
    if item.first_domain:
        result.search_counts += [c for c in trial.search_counts() if c.search != OWN_SEARCH]
