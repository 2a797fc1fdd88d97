"""Watching dispatches. While nobody watches, `Domain` runs without any test for it."""

import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from .domain import Domain
from .values import List

Dispatcher = Callable[[Domain, List], Any]
Observer = Callable[[Domain, List, Dispatcher], Any]
"""Takes the domain, the call and `proceed`, and returns `proceed(domain, call)`."""

_plain: Dispatcher = Domain.__getitem__
_current: ContextVar[Dispatcher] = ContextVar("dispatcher", default=_plain)
_lock = threading.Lock()
_watchers = 0


def _observed(domain: Domain, call: Any) -> Any:
    return _current.get()(domain, call if type(call) is tuple else (call,))


def _count_watchers(change: int) -> None:
    global _watchers
    with _lock:
        _watchers += change
        Domain.__getitem__ = _observed if _watchers else _plain  # type: ignore[method-assign]


@contextmanager
def _dispatching_by(dispatcher: Dispatcher) -> Iterator[None]:
    token = _current.set(dispatcher)
    try:
        yield
    finally:
        _current.reset(token)


@contextmanager
def observing(observer: Observer) -> Iterator[None]:
    """Pass every dispatch of this thread through `observer`. Blocks may nest."""
    proceed = _current.get()
    _count_watchers(1)
    try:
        with _dispatching_by(lambda domain, call: observer(domain, call, proceed)):
            yield
    finally:
        _count_watchers(-1)


@contextmanager
def unobserved() -> Iterator[None]:
    """Hide this block's dispatches from every observer."""
    with _dispatching_by(_plain):
        yield


@contextmanager
def counting() -> Iterator[Counter[tuple[str, str]]]:
    """Count this thread's dispatches by domain name and operation.

    >>> B = Domain("B")
    >>> B["0"] = 0
    >>> with counting() as counts:
    ...     _ = B["0"], B["0"]
    >>> counts.total(), counts["B", "0"]
    (2, 2)
    """
    counts: Counter[tuple[str, str]] = Counter()

    def count(domain: Domain, call: List, proceed: Dispatcher) -> Any:
        counts[domain.name, str(call[0]) if call else ""] += 1
        return proceed(domain, call)

    with observing(count):
        yield counts
