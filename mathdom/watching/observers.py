"""Observers: functions that see every dispatch, on which counts and traces are built.

While no observer is active, a call on a domain pays nothing for this feature.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ..cache import dispatcher, shortcuts_closed, unobserved_dispatch
from ..domain import Dispatcher, Domain
from ..values import List

Observer = Callable[[Domain, List, Dispatcher], Any]
"""A function of the domain, the call and `proceed`, which returns `proceed(domain, call)`."""


@contextmanager
def _dispatching_by(chosen: Dispatcher) -> Iterator[None]:
    token = dispatcher.set(chosen)
    try:
        yield
    finally:
        dispatcher.reset(token)


@contextmanager
def observing(observer: Observer) -> Iterator[None]:
    """Open a `with` block in which every call on a domain is passed through a function of yours.

    `counting` and `tracing` are built on this. The observer also sees the calls that rules make,
    but only those of the current thread. Blocks may be nested, and the observer of the innermost
    block is called first.

    Args:
        observer: A function with three parameters: `domain`, `call` and `proceed`. The `call` is a
            tuple of the operation string and the arguments. `proceed(domain, call)` runs the call.
            Whatever the observer returns becomes the result of the call.

    >>> from mathdom import Domain, observing
    >>> from ports import DomZ
    >>> Z = DomZ[Domain("Z")]
    >>> def announce(domain, call, proceed):
    ...     print(domain, call)
    ...     return proceed(domain, call)
    ...
    >>> with observing(announce):
    ...     Z["*", 2, Z["+", 3, 4]]
    ...
    Z ('+', 3, 4)
    Z ('*', 2, 7)
    14
    """
    proceed = dispatcher.get()
    with shortcuts_closed(), _dispatching_by(lambda domain, call: observer(domain, call, proceed)):
        yield


@contextmanager
def unobserved() -> Iterator[None]:
    """Hide this block's dispatches from every observer."""
    with _dispatching_by(unobserved_dispatch):
        yield


@contextmanager
def counting() -> Iterator[Counter[tuple[str, str]]]:
    """Open a `with` block in which the calls on all domains are counted.

    Every dispatch of the current thread is counted, including those that rules make. Unlike
    `tracing`, this keeps no arguments or results.

    Yields:
        A `collections.Counter` whose keys are pairs of a domain's name and an operation string. Its
        method `total()` returns the number of all dispatches.

    >>> from mathdom import Domain, counting
    >>> from ports import DomZ
    >>> Z = DomZ[Domain("Z")]
    >>> with counting() as counts:
    ...     Z["+", Z["*", 3, 3], Z["*", 4, 4]]
    ...
    25
    >>> counts["Z", "*"], counts.total()
    (2, 3)
    """
    counts: Counter[tuple[str, str]] = Counter()

    def count(domain: Domain, call: List, proceed: Dispatcher) -> Any:
        counts[domain.name, str(call[0]) if call else ""] += 1
        return proceed(domain, call)

    with observing(count):
        yield counts
