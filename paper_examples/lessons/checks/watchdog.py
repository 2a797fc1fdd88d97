"""Stopping a student's function that never returns.

A second thread raises `Overdue` in the thread that runs the function. That needs no signal, so it
does not depend on the operating system. The allowance is CPU time, so a busy machine does not use
it up, and it grows on a slow machine. Like Ctrl-C, it cannot stop a loop that runs wholly in C.
"""

import ctypes
import threading
import time
from collections.abc import Callable
from contextlib import suppress

SECONDS = 4.0
"""The CPU time allowed for one call, on a machine that has at least the usual speed."""

_USUAL_SPEED = 1e7  # Squares summed in a second, in the loop of `_slowness`.
_NAP = 0.05
_IDLE_SHARE = 0.1  # Waiting is charged at this rate, so that a loop that sleeps is stopped too.

_renewals = 0


class Overdue(BaseException):
    """Raised inside a function that has run too long. An `except Exception` does not catch it."""


def renew() -> None:
    """Restart the time allowance, because another call of the student's function begins."""
    global _renewals
    _renewals += 1


def watched(task: Callable[[], None]) -> None:
    """Run a task, and raise `Overdue` in it if it goes too long without a call of `renew`."""
    running = threading.Lock()
    running.acquire()
    watcher = threading.Thread(target=_watch, args=(threading.get_ident(), running), daemon=True)
    watcher.start()

    def dismiss() -> None:
        with suppress(RuntimeError):
            running.release()
        watcher.join()

    try:
        try:
            task()
        finally:
            dismiss()
    finally:
        dismiss()  # `Overdue` may have arrived during the first attempt.


def _watch(thread: int, running: threading.Lock) -> None:
    seen, start, naps, allowed, slowness = _renewals, time.process_time(), 0, SECONDS, 0.0
    while not running.acquire(timeout=_NAP):
        if seen != _renewals:
            seen, start, naps, allowed = _renewals, time.process_time(), 0, SECONDS
        naps += 1
        spent = max(time.process_time() - start, naps * _NAP * _IDLE_SHARE)
        if spent <= allowed * (slowness or 1):
            continue
        if not slowness:
            slowness = max(1.0, _slowness())
            continue
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread), ctypes.py_object(Overdue)
        )
        # A bare `except` may swallow `Overdue`, so raise it again after a pause for unwinding.
        allowed = spent / slowness + _NAP


def _slowness() -> float:
    """Measure how many times slower than `_USUAL_SPEED` this machine runs Python."""
    start, squares = time.thread_time(), 0
    while (seconds := time.thread_time() - start) < 0.06:  # Windows' clock ticks every 16 ms.
        sum(n * n for n in range(10_000))
        squares += 10_000
    return _USUAL_SPEED * seconds / squares
