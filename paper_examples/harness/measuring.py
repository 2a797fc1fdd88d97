"""Measure the time, the dispatches and the memory of a call, for experiments and benchmarks."""

import gc
import math
import tracemalloc
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from time import perf_counter, process_time
from typing import Any

from mathdom import Domain, counting, observing
from mathdom.collector import collector_paused
from mathdom.domain import Dispatcher
from mathdom.values import List

_BATCH_SECONDS = 0.0005


class OutOfTime(Exception):
    """A measurement passed its deadline."""


class Disagreement(Exception):
    """Two implementations gave different results, so their times must not be compared."""


@dataclass(frozen=True)
class Task:
    """A call to be measured. The function `arguments` prepares each call, and is not timed."""

    call: Callable[..., Any]
    arguments: Callable[[], Sequence[Any]] = tuple
    timer: Callable[[], float] = perf_counter

    def run(self) -> Any:
        """Make the call once."""
        return self.call(*self.arguments())

    def seconds(self, batch: int = 1) -> float:
        """Time a batch of calls with garbage collection paused, and return the mean time."""
        call, prepared = self.call, [self.arguments() for _ in range(batch)]
        with collector_paused():
            start = self.timer()
            for arguments in prepared:
                call(*arguments)
            return (self.timer() - start) / batch

    def counted(self) -> tuple[Any, Counter[str]]:
        """Make the call, and return its result and its dispatch count for each `Domain["op"]`."""
        arguments = self.arguments()
        with counting() as counts:
            result = self.call(*arguments)
        return result, Counter({f'{name}["{op}"]': n for (name, op), n in counts.items()})

    def memory(self) -> tuple[int, int]:
        """Return the peak bytes allocated during the call, and the bytes that its result keeps."""
        arguments, already_on = self.arguments(), tracemalloc.is_tracing()
        _empty_free_lists()
        tracemalloc.start()
        try:
            tracemalloc.reset_peak()
            before = tracemalloc.get_traced_memory()[0]
            _result = self.call(*arguments)
            _empty_free_lists()
            kept, peak = tracemalloc.get_traced_memory()
            return peak - before, max(kept - before, 0)
        finally:
            if not already_on:
                tracemalloc.stop()


@cache
def steadiest_timer() -> Callable[[], float]:
    """Return the timer for this process's CPU time, which other programs hardly affect.

    Some systems advance that timer only every few milliseconds. On those, return the wall clock.
    """
    readings = {process_time() for _ in range(200)}
    return process_time if len(readings) > 20 else perf_counter


def _empty_free_lists() -> None:
    """Empty Python's free lists. Tracemalloc misses reused objects, so results would vary."""
    gc.freeze()  # A full collection empties the lists, and with nothing to scan it is quick.
    gc.collect()
    gc.unfreeze()


def interleave(
    tasks: Mapping[str, Task], rounds: int, seconds: float = math.inf, slow: Container[str] = ()
) -> dict[str, list[float]]:
    """Time each task once per round, in rotating order, and return the times of each task.

    A first run of each task decides how many calls make up one timed batch. The tasks named in
    `slow` need no batch, and skip that run. No further round begins once `seconds` have passed.
    """
    batches, end = dict.fromkeys(tasks, 1), perf_counter() + seconds
    for name, task in tasks.items():
        if name not in slow:
            start = perf_counter()
            task.run()
            batches[name] = math.ceil(_BATCH_SECONDS / max(perf_counter() - start, 1e-6))
    names = list(tasks)
    samples: dict[str, list[float]] = {name: [] for name in names}
    for _ in range(rounds):
        for name in names:
            samples[name].append(tasks[name].seconds(batches[name]))
        names.append(names.pop(0))
        if perf_counter() > end:
            break
    return samples


class Clock:
    """The wall clock, by which the time budget of a run is measured."""

    def now(self) -> float:
        """Return the seconds since an arbitrary fixed moment."""
        return perf_counter()

    @contextmanager
    def deadline(self, seconds: float) -> Iterator[None]:
        """Raise `OutOfTime` from the first dispatch after the time is up."""
        end = self.now() + seconds

        def check(domain: Domain, call: List, proceed: Dispatcher) -> Any:
            if self._tick() > end:
                raise OutOfTime
            return proceed(domain, call)

        with observing(check):
            yield

    def _tick(self) -> float:
        return perf_counter()


class DispatchClock(Clock):
    """A clock that advances with each dispatch under a deadline, equally on every machine."""

    RATE = 250_000
    """The number of dispatches that count as one second."""

    def __init__(self) -> None:
        self._dispatches = 0

    def now(self) -> float:
        return self._dispatches / self.RATE

    def _tick(self) -> float:
        self._dispatches += 1
        return self._dispatches / self.RATE
