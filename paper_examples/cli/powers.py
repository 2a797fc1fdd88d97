"""Limits on "Pow" in `mathdom trace`, where a short call could otherwise run almost for ever."""

from typing import Any

from mathdom import Domain, LimitError, limits
from mathdom.domain import Dispatcher
from mathdom.values import List
from mathdom.watching.observers import unobserved
from mathdom.writing.inputform import input_form

MOST_DISPATCHES = 3_000_000
MOST_SYMBOLIC = 20_000
"""The most characters in a symbolic power. SymPy multiplies those slowly, within one dispatch."""


class PowerGuard:
    """An observer that stops a power when its products or its dispatches exceed a limit."""

    def __init__(self) -> None:
        self._raising: Domain | None = None
        self._dispatches = 0

    def __call__(self, domain: Domain, call: List, proceed: Dispatcher) -> Any:
        if self._raising is None:
            self._raising, self._dispatches = domain if call[:1] == ("Pow",) else None, 0
            try:
                return proceed(domain, call)
            finally:
                self._raising = None
        self._dispatches += 1
        if self._dispatches > MOST_DISPATCHES:
            raise LimitError(f"this power takes more than {MOST_DISPATCHES:,} dispatches")
        result = proceed(domain, call)
        if domain is self._raising and call[:1] == ("*",):
            most = MOST_SYMBOLIC if _symbolic(result) else limits.DIGITS
            with unobserved():
                if len(input_form(result, most + 1)) > most:
                    raise LimitError(f"this power is longer than {most:,} characters")
        return result


def _symbolic(value: Any) -> bool:
    if isinstance(value, tuple):
        return any(map(_symbolic, value))
    return bool(getattr(value, "free_symbols", None))
