"""Measuring one series at one size, under one search."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import median
from time import perf_counter

from mathdom import Domain
from mathdom.values import same
from ports import PolinomFlint

from ..harness.estimates import FEWEST_SAMPLES, Estimate
from ..harness.interpreters import Interpreter
from ..harness.measuring import Disagreement, OutOfTime, Task, interleave, steadiest_timer
from .copying import counting_copies
from .forms import PAPER_FORMS, Form
from .results import BASELINE, Curve, Measurement, SearchCount, StoragePoint
from .workloads import WORKLOADS, Inputs

ROUNDS = 9
LONG = 50_000
"""A call of this many dispatches is timed in the fewest rounds that give a 95% interval."""


@dataclass
class Trial:
    """A trial runs the same inputs in every representation. The first is the list form.

    With an `interpreter`, the times come from that interpreter, and the counts from the ports.
    """

    curve: Curve
    terms: int
    inputs: Inputs
    domains: Mapping[Form, Domain]
    interpreter: Interpreter | None = None
    counts: dict[Form, Counter[str]] = field(default_factory=dict)
    copied: dict[Form, int | None] = field(default_factory=dict)
    samples: dict[Form, list[float]] = field(default_factory=dict)
    yardstick: list[float] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._workload = WORKLOADS[self.curve.series.operation]
        self._tasks = {
            form: replace(self._workload.task(Pol, self.inputs), timer=steadiest_timer())
            for form, Pol in self.domains.items()
        }
        self._baseline = next(iter(self.domains))

    @property
    def dispatches(self) -> int:
        """The dispatches of one call in the list form."""
        return self.counts[self._baseline].total()

    def count(self) -> None:
        """Count the dispatches and copies of one call in each form, and check that they agree."""
        results = {}
        for form, Pol in self.domains.items():
            task = self._tasks[form]
            # Prepare the arguments first, so that copying them is not counted as part of the call.
            call = Task(partial(task.call, *task.arguments()))
            with counting_copies(Pol, in_wolfram=self.interpreter is not None) as copied:
                outcome, self.counts[form] = call.counted()
            self.copied[form] = copied.elements
            results[form] = self._workload.plain(Pol, outcome)
            if not same(results[form], results[self._baseline]):
                raise Disagreement(
                    f"{form.name} (search {form.search}) and {BASELINE} disagree on "
                    f"{', '.join(self.curve.series)} at {self.terms} terms"
                )

    def time(self, seconds: float) -> None:
        """Time the domains against each other, in as many rounds as fit into `seconds`."""
        end = perf_counter() + seconds
        slow = self.interpreter or self.dispatches > LONG
        self._add_rounds(FEWEST_SAMPLES if slow else ROUNDS, seconds)
        # With six rounds the interval is their range, so one stall spoils it. Nine allow for one.
        noisy = any(self._measurement(form).noisy for form in self.domains)
        if slow and noisy and (left := end - perf_counter()) > seconds / 3:
            with suppress(OutOfTime):
                self._add_rounds(ROUNDS - FEWEST_SAMPLES, left)

    def _add_rounds(self, rounds: int, seconds: float) -> None:
        if self.interpreter:
            operation, ring, _ = self.curve.series
            call = ring, operation, self.curve.search, self.inputs.p, self.inputs.q
            timed = self.interpreter.interleave(*call, rounds, seconds, limit=2 * seconds)
        else:
            tasks = {form.name: task for form, task in self._tasks.items()}
            slow = {form.name for form, counts in self.counts.items() if counts.total() > LONG / 10}
            fixed = "".join(tasks)  # No form has this name.
            tasks[fixed] = Task(_fixed_work, timer=steadiest_timer())
            timed = interleave(tasks, rounds, seconds, slow)
            self.yardstick += timed[fixed]
        for form in self.domains:
            self.samples.setdefault(form, []).extend(timed[form.name])

    def search_counts(self) -> list[SearchCount]:
        """The dispatches of each form."""
        return [
            SearchCount(self.curve.series, self.terms, *form, counts.total())
            for form, counts in self.counts.items()
        ]

    def measurements(self) -> list[Measurement]:
        """Return a measurement for each form, including its memory if it was timed in Python."""
        measured = []
        for form in self.domains:
            peak, stored = self._memory(form) if self.yardstick else (None, None)
            measured.append(replace(self._measurement(form), peak_bytes=peak, stored_bytes=stored))
        return measured

    def storage(self) -> list[StoragePoint]:
        """Compare the list with the table. Return nothing if the caller has replaced either one."""
        forms = [Form(name, self.curve.search) for name in PAPER_FORMS]
        copied_list, copied_table = map(self.copied.get, forms)
        if copied_list is None or copied_table is None:
            return []
        point = StoragePoint(self.curve, self.terms, self.dispatches, copied_list, copied_table)
        point = replace(point, rounds=len(self.samples.get(forms[0], ())))
        lists, table = map(self._measurement, forms)
        if lists.noisy or table.noisy or not lists.seconds or not table.seconds:
            return [replace(point, noisy=bool(self.samples))]
        return [
            replace(
                point,
                ratio=table.ratio_to_list,
                seconds_list=lists.seconds.median,
                seconds_table=table.seconds.median,
                yardstick=median(self.yardstick) if self.yardstick else None,
            )
        ]

    def _measurement(self, form: Form) -> Measurement:
        counts = self.counts[form]
        untimed = replace(
            Measurement(
                self.curve.series, self.terms, form.name, None, None, None, counts, None, None
            ),
            search=form.search,
            copied=self.copied[form],
            dispatch_ratio=counts.total() / self.dispatches,
        )
        if not (own := self.samples.get(form)):
            return untimed
        time, ratio = Estimate.of(own), Estimate.ratio(own, self.samples[self._baseline])
        return replace(
            untimed,
            seconds=time,
            yardsticks=Estimate.ratio(own, self.yardstick) if self.yardstick else None,
            ratio_to_list=ratio,
            noisy=time.noisy or ratio.noisy or len(own) < FEWEST_SAMPLES,
        )

    def _memory(self, form: Form) -> tuple[int | None, int | None]:
        Pol = self.domains[form]
        if Pol.construction and Pol.construction.constructor is PolinomFlint:
            return None, None
        stored = Task(partial(Pol, "FromTerms", self.inputs.p)).memory()[1]
        return self._tasks[form].memory()[0], stored


def _fixed_work() -> object:
    return [max((i, 1), (1, i)) for i in range(200)]
