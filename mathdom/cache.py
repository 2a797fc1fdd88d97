"""The cache that makes dispatch fast, and the switch that lets observers see every call.

Nothing here changes the result of a call, which `Domain._dispatch` defines. The cache remembers
what to run for each operation string and each combination of argument types.
"""

import threading
import weakref
from abc import get_cache_token
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

from .rules import Body, changing
from .shortcuts import depends_on_registrations, shortcut
from .store import Store
from .values import List, is_lasting

_MOST_ARGUMENTS = 12
"""A call with more arguments is not cached, since few calls would share all their types."""

_MOST_ENTRIES = 10_000

Tables = tuple[dict[str, Any], ...]
"""For each number of arguments, nested dictionaries: by operation, and then by each type."""

_NOTHING: Tables = tuple({} for _ in range(_MOST_ARGUMENTS + 1))


class Cached(Store):
    """A table of rules whose calls go through the cache. A change of rules empties the cache."""

    __slots__ = ("_binary", "_bodies")  # A slot is read faster than an entry of `__dict__`.

    _known: Tables
    _bodies: Tables  # This is `_known` while no observer is active, and otherwise empty.
    _binary: dict[str, Any]  # This is `_bodies[2]`, which saves the commonest call a step.
    _entries: int

    def __getitem__(self, call: Any) -> Any:
        """Run the call `D[operation, *arguments]`, and return the result of the matching rule."""
        # Spelling out the common numbers of arguments halves their cost. Testing that the call is a
        # tuple would add a tenth, so a list that begins with an operation is a call too.
        match call:
            case (operation, a, b):
                try:
                    body = self._binary[operation][type(a)][type(b)]
                except (KeyError, TypeError):
                    pass
                else:
                    return body(a, b)
            case (operation, a):
                try:
                    body = self._bodies[1][operation][type(a)]
                except (KeyError, TypeError):
                    pass
                else:
                    return body(a)
            case (operation, a, b, c):
                try:
                    body = self._bodies[3][operation][type(a)][type(b)][type(c)]
                except (KeyError, TypeError):
                    pass
                else:
                    return body(a, b, c)
            case (_, *_):
                if (body := _looked_up(self._bodies, call := _as_tuple(call))) is not None:
                    return body(*call[1:])
            case _:
                try:
                    body = self._bodies[0][call]
                except (KeyError, TypeError):
                    pass
                else:
                    return body()
        if self._bodies is _NOTHING:
            _shortcuts.open(self)
        return dispatcher.get()(self, call if type(call) is tuple else _as_tuple(call))

    def _dispatch(self, call: List) -> Any:
        raise NotImplementedError

    def unmatched(self, *call: Any) -> Any:
        raise NotImplementedError

    def _changed(self, operation: str | None = None) -> None:
        with changing:
            if not hasattr(self, "_known"):
                self._known, self._entries = tuple({} for _ in _NOTHING), 0
                self._use(_NOTHING)
            if self._entries:  # A constructor adds its rules before any call is cached.
                self._drop(operation)
            super()._changed(operation)

    def _use(self, tables: Tables) -> None:
        self._bodies, self._binary = tables, tables[2]

    def _drop(self, operation: str | None) -> None:
        for table in self._known:
            if operation is None:
                table.clear()
            else:
                table.pop(operation, None)

    def _remember(self, operation: str, kinds: Sequence[type]) -> None:
        """Choose the function to run for arguments of these types, and store it in the cache."""
        revision, registrations = self.revision, get_cache_token()
        rules = self.rules_of(operation)
        body = shortcut(rules, kinds, partial(self.unmatched, operation))
        if depends_on_registrations(rules, kinds):
            body = partial(self._while_valid, registrations, operation, body)
        named = {id(kind) for rule in rules.general for kind in rule.left.classes}
        with changing:
            if revision != self.revision:  # Another thread has changed the rules meanwhile.
                return
            if self._entries == _MOST_ENTRIES:
                self._drop(None)
            self._entries = self._entries % _MOST_ENTRIES + 1
            table = self._known[len(kinds)]
            table[operation] = _with_entry(table.get(operation), kinds, body, named)

    def _while_valid(
        self, registrations: object, operation: str, body: Body, *arguments: Any
    ) -> Any:
        """Run a cached body, or dispatch afresh if an abstract class has gained a subclass."""
        if registrations == get_cache_token():
            return body(*arguments)
        with changing:
            self._drop(operation)
        return self._dispatch((operation, *arguments))


class _WeakLevel(dict[type, Any]):
    """One level of the cache, which can hold entries for classes without keeping them alive."""

    def __init__(self, lasting: dict[type, Any]) -> None:
        super().__init__(lasting)
        self.passing: dict[int, tuple[Any, object]] = {}

    def __missing__(self, kind: type) -> Any:
        return self.passing[id(kind)][0]

    def hold(self, kind: type, entry: Any) -> None:
        """Store an entry until its class is collected, which is before its `id` can be reused."""
        self.passing[id(kind)] = entry, weakref.ref(kind, partial(self.passing.pop, id(kind)))


def _with_entry(level: Any, kinds: Sequence[type], body: Body, named: set[int]) -> Any:
    """Add a body to the nested dictionaries, under the argument types `kinds`.

    `named` holds the ids of the classes in the rules' patterns. The rules keep those alive anyway,
    so they need no weak reference.
    """
    if not kinds:
        return body
    kind, level = kinds[0], {} if level is None else level
    hashed_by_identity = type(kind).__hash__ is type.__hash__
    if hashed_by_identity and (id(kind) in named or is_lasting(kind)):
        level[kind] = _with_entry(level.get(kind), kinds[1:], body, named)
        return level
    level = level if isinstance(level, _WeakLevel) else _WeakLevel(level)
    inner, _ = level.passing.get(id(kind), (None, None))
    level.hold(kind, _with_entry(inner, kinds[1:], body, named))
    return level


def _as_tuple(call: Any) -> List:
    """Convert the subscript of `D[...]` to a tuple of the operation and its arguments."""
    match call:
        case (str(), *_):
            return tuple(call)
    return call if type(call) is tuple else (call,)


def _looked_up(tables: Tables, call: List) -> Body | None:
    try:
        level = tables[len(call) - 1][call[0]]
        for argument in call[1:]:
            level = level[type(argument)]
    except (LookupError, TypeError):
        return None
    body: Body = level
    return body


def unobserved_dispatch(domain: Cached, call: List) -> Any:
    """Run a call without observers. On a cache miss, fill the cache and use `_dispatch`."""
    if (body := _looked_up(domain._known, call)) is not None:
        return body(*call[1:])
    if 0 < len(call) <= _MOST_ARGUMENTS + 1 and isinstance(call[0], str) and call[0] in domain:
        domain._remember(call[0], tuple(map(type, call[1:])))
    return domain._dispatch(call)


dispatcher: ContextVar[Callable[[Any, List], Any]] = ContextVar(
    "dispatcher", default=unobserved_dispatch
)
"""The function that runs a call that misses the cache in this thread. `observing` replaces it."""


def is_watched() -> bool:
    """Tell whether an observer, such as a trace or a count, sees the dispatches of this thread."""
    return dispatcher.get() is not unobserved_dispatch


class _Shortcuts:
    """The set of domains whose `__getitem__` may use the cache directly, bypassing `dispatcher`.

    The set is empty while any observer is active, so an ordinary call need not test for observers.
    Swapping `__getitem__` would have the same effect, but Python 3.13.0 stops noticing after a
    thousand swaps.
    """

    def __init__(self) -> None:
        self._open: weakref.WeakSet[Cached] = weakref.WeakSet()
        self._lock, self._watchers = threading.Lock(), 0

    def open(self, domain: Cached) -> None:
        """Let a domain's next calls use the cache directly, unless an observer is active."""
        if not self._watchers:
            with self._lock:
                if not self._watchers:
                    self._open.add(domain)
                    domain._use(domain._known)

    @contextmanager
    def closed(self) -> Iterator[None]:
        """Within this block every call, in any thread, goes to that thread's `dispatcher`."""
        with self._lock:
            for domain in self._open:
                domain._use(_NOTHING)
            self._open.clear()
            self._watchers += 1
        try:
            yield
        finally:
            with self._lock:
                self._watchers -= 1


_shortcuts = _Shortcuts()
shortcuts_closed = _shortcuts.closed
