"""List against table, and against any other representation, at growing sizes."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.inputform import brief
from mathdom.values import same
from ports import DomGcd, IsA, PolinomFlint
from ports.polynomial_category import parameters

from .measuring import Disagreement, Estimate, OutOfTime, Task, deadline, growth, interleave
from .rings import BASE, REPRESENTATIONS, Constructor, coefficient_domain, polynomial_domain
from .workloads import OWN, SHAPES, WORKLOADS, Inputs, draw

__all__ = ["Comparison", "Measurement", "Series", "Skip", "compare"]

DOMAINS = ("Z", "Z7", "M2", "M2sym")
SIZES = tuple(2**k for k in range(1, 11))
BUDGET = 40.0
LARGEST_SIZE = 1_000_000
ROUNDS = 9
BASELINE = "list"

_RUNS = ROUNDS + 3  # a size's whole cost in trial runs: the rounds, the warm-up and the memory
_YARDSTICK = "(yardstick)"


class Series(NamedTuple):
    """One operation on one kind of input, to be measured at growing sizes."""

    operation: str
    domain: str
    shape: str


@dataclass(frozen=True)
class Measurement:
    """One representation at one size. Memory is None where Python cannot see it.

    `yardsticks` is the time in units of a fixed task that runs in the same rounds. Sizes are
    measured seconds apart, and a shared machine can change its speed twofold in between.
    """

    series: Series
    terms: int
    representation: str
    seconds: Estimate
    yardsticks: Estimate
    ratio_to_list: Estimate
    counts: Counter[str]
    peak_bytes: int | None
    stored_bytes: int | None

    @property
    def dispatches(self) -> int:
        """The dispatches of one call."""
        return self.counts.total()

    @property
    def winner(self) -> str:
        """This representation or "list", or "no clear difference"."""
        return self.ratio_to_list.faster(self.representation, BASELINE)


class Skip(NamedTuple):
    """Sizes of a series that were not measured, and why."""

    series: Series
    sizes: tuple[int, ...]
    reason: str


@dataclass
class Comparison:
    """All that `compare` measured, and all that it left out."""

    seed: int
    budget: float
    polynomials: tuple[str, ...] = ()
    measurements: list[Measurement] = field(default_factory=list)
    skipped: list[Skip] = field(default_factory=list)
    interrupted: bool = False

    def curves(self) -> dict[tuple[Series, str], list[Measurement]]:
        """The measurements of each series and representation, by ascending size."""
        curves: dict[tuple[Series, str], list[Measurement]] = {}
        for m in self.measurements:
            curves.setdefault((m.series, m.representation), []).append(m)
        return curves


def time_growth(curve: Sequence[Measurement]) -> float | None:
    """The fitted exponent of time against terms."""
    return growth([m.terms for m in curve], [m.yardsticks.median for m in curve])


def compare(
    *,
    operations: Iterable[str] = tuple(WORKLOADS),
    domains: Iterable[str | Domain] | None = None,
    representations: Mapping[str, Constructor] | None = None,
    shapes: Iterable[str] = SHAPES,
    sizes: Iterable[int] = SIZES,
    polynomials: Sequence[Any] | None = None,
    base: Any = BASE,
    seed: int = 0,
    budget: float = BUDGET,
    progress: Callable[[Series, int], object] = lambda series, size: None,
) -> Comparison:
    """Measure each representation against the list form, within `budget` seconds.

    `domains` are names or built coefficient domains. `representations` adds constructors like
    `Polinom` to "list", "table" and "flint". Two `polynomials` over `base` replace the drawn
    inputs. On Ctrl-C the result holds what was measured so far.
    """
    operations = _chosen("operation", operations, WORKLOADS)
    shapes = [OWN] if polynomials is not None else _chosen("shape", shapes, SHAPES)
    sizes = _checked_sizes(sizes)
    if not isinstance(budget, int | float) or not 0 < budget < math.inf:
        raise ArgumentError(f"the budget must be a positive number of seconds, not {brief(budget)}")
    forms = REPRESENTATIONS | dict(representations or {})
    given = domains if domains is not None else DOMAINS if polynomials is None else ["Z"]
    rings = {str(d): d if isinstance(d, Domain) else coefficient_domain(d) for d in _listed(given)}
    pending = []
    for name, DCoef in rings.items():
        built = _build(forms, DCoef, BASE if polynomials is None else base)
        own = None if polynomials is None else _read(built[BASELINE], polynomials)
        pending += [
            _Pending(
                Series(operation, name, shape), DCoef, built, own, [len(own.p)] if own else [*sizes]
            )
            for operation in operations
            for shape in shapes
            if IsA(DCoef, DomGcd) or not WORKLOADS[operation].needs_gcd
        ]
    if not pending:
        raise ArgumentError(
            "nothing to compare: normal-form and groebner need a gcd domain such as Z"
        )
    result = Comparison(seed, budget, tuple(map(str, polynomials or ())))
    order = {
        item.series: (operations.index(item.series.operation), i) for i, item in enumerate(pending)
    }
    try:
        _schedule(pending, result, progress)
    except KeyboardInterrupt:
        result.interrupted = True
        result.skipped += [
            Skip(p.series, tuple(p.sizes), "interrupted") for p in pending if p.sizes
        ]
    result.measurements.sort(key=lambda m: (order[m.series], m.terms))
    result.skipped.sort(key=lambda skip: order[skip.series])
    return result


@dataclass
class _Pending:
    """A series on its way, with what its last size cost."""

    series: Series
    DCoef: Domain
    forms: dict[str, Domain]
    own: Inputs | None
    sizes: list[int]
    done: list[int] = field(default_factory=list)
    dispatches: list[int] = field(default_factory=list)
    setup_seconds: float = 0
    trial_seconds: float = 0

    def expected_seconds(self) -> float:
        """How long the next size should take. Counts, unlike times, extrapolate without noise."""
        if not self.done:
            return 0
        step, exponent = self.sizes[0] / self.done[-1], 1.0
        if len(self.done) > 1:
            exponent = math.log(
                self.dispatches[-1] / self.dispatches[-2], self.done[-1] / self.done[-2]
            )
        trial = self.trial_seconds * math.pow(step, min(max(exponent, 1), 4))
        return self.setup_seconds * step + _RUNS * trial


def _schedule(
    pending: list[_Pending], result: Comparison, progress: Callable[[Series, int], object]
) -> None:
    """Always take the cheapest next size, so that a short run still covers every series."""
    end = perf_counter() + result.budget
    while waiting := [item for item in pending if item.sizes]:
        item = min(waiting, key=_Pending.expected_seconds)
        progress(item.series, item.sizes[0])
        try:
            result.measurements += _measure(item, result.seed, end - perf_counter())
            item.sizes.pop(0)
        except OutOfTime:
            result.skipped.append(Skip(item.series, tuple(item.sizes), "over the budget"))
            item.sizes.clear()


def _measure(item: _Pending, seed: int, seconds_left: float) -> list[Measurement]:
    size, workload = item.sizes[0], WORKLOADS[item.series.operation]
    if item.expected_seconds() >= seconds_left:
        raise OutOfTime
    counts, results = {}, []
    began = perf_counter()
    with deadline(seconds_left / 4):
        random = Random(f"{seed} {item.series.domain} {item.series.shape} {size}")
        inputs = item.own or draw(item.DCoef, item.series.shape, size, random)
        tasks = {name: workload.task(Pol, inputs) for name, Pol in item.forms.items()}
    item.setup_seconds = perf_counter() - began
    with deadline((seconds_left - item.setup_seconds) / _RUNS):
        for name, Pol in item.forms.items():
            outcome, counts[name] = tasks[name].counted()
            results.append((name, Pol, outcome))
    item.trial_seconds = perf_counter() - began - item.setup_seconds
    item.done.append(size)
    item.dispatches.append(counts[BASELINE].total())
    expected, *others = (workload.plain(Pol, outcome) for _, Pol, outcome in results)
    for (name, _, _), other in zip(results[1:], others, strict=True):
        if not same(other, expected):
            raise Disagreement(
                f"{name} and {BASELINE} disagree on {', '.join(item.series)} at {size} terms"
            )
    samples = interleave(tasks | {_YARDSTICK: Task(_fixed_work)}, ROUNDS)
    # A first trial may have paid for an import, which says nothing of the next size.
    item.trial_seconds = min(item.trial_seconds, 2 * sum(max(samples[name]) for name in tasks))
    measured = []
    for name, Pol in item.forms.items():
        visible = Pol.construction is None or Pol.construction.constructor is not PolinomFlint
        peak = tasks[name].memory()[0] if visible else None
        stored = Task(partial(Pol, "FromTerms", inputs.p)).memory()[1] if visible else None
        times = Estimate.of(samples[name])
        yardsticks = Estimate.ratio(samples[name], samples[_YARDSTICK])
        ratio = Estimate.ratio(samples[name], samples[BASELINE])
        measured.append(
            Measurement(
                item.series, size, name, times, yardsticks, ratio, counts[name], peak, stored
            )
        )
    return measured


def _fixed_work() -> object:
    return [max((i, 1), (1, i)) for i in range(200)]


def _build(forms: Mapping[str, Constructor], DCoef: Domain, base: Any) -> dict[str, Domain]:
    built = {}
    for name, constructor in forms.items():
        try:
            built[name] = polynomial_domain(constructor, DCoef, base)
        except CategoryError:
            if name == BASELINE:
                raise
    return built


def _read(Pol: Domain, polynomials: Sequence[Any]) -> Inputs:
    if isinstance(polynomials, str) or len(polynomials) != 2:
        raise ArgumentError("give exactly two polynomials to compare on")
    try:
        p, q = (Pol["Terms", Pol["Inp", external]] for external in polynomials)
    except ArgumentError as error:
        base = brief(parameters(Pol)[1]["Base"])
        raise ArgumentError(f"{error} (the base is {base}; --vars sets another)") from None
    if not p or not q:
        raise ArgumentError(f"a polynomial to compare on is zero over {Pol['DomCoef']}")
    return Inputs(p, q, own=True)


def _listed(given: Any) -> list[Any]:
    return list(dict.fromkeys([given] if isinstance(given, str | int | Domain) else given))


def _chosen(kind: str, given: Iterable[str], known: Iterable[str]) -> list[str]:
    chosen = _listed(given)
    if unknown := [name for name in chosen or [""] if name not in known]:
        raise ArgumentError(f"unknown {kind} {brief(unknown[0])}: choose from {', '.join(known)}")
    return chosen


def _checked_sizes(given: Iterable[int]) -> list[int]:
    sizes = _listed(given)
    for size in sizes or [None]:
        if type(size) is not int or not 1 <= size <= LARGEST_SIZE:
            raise ArgumentError(
                f"a size is a number of terms from 1 to {LARGEST_SIZE:,}, not {brief(size)}"
            )
    return sorted(sizes)
