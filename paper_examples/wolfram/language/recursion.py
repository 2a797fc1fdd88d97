"""Allow recursion as deep as Mathematica does, and issue a message at the limit."""

import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

from mathics.core.atoms import Integer, String
from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.rules import Rule
from mathics.core.symbols import Symbol
from mathics.eval.assignments import assignment

from .overriding import Element, built

T = TypeVar("T")

_RECURSION_LIMIT = 1024
_LEAST_LIMIT = 20
_STACK_BYTES = 255 * 2**20  # Windows allows less than 256 MiB.
_PYTHON_FRAMES = 100_000  # so that Python raises RecursionError well before the stack is full


def mend(definitions: Definitions) -> None:
    """Give `$RecursionLimit` Mathematica's default, and let a program raise it."""
    limit = definitions.builtin["System`$RecursionLimit"]
    limit.ownvalues = [Rule(Symbol(limit.name), Integer(_RECURSION_LIMIT), system=True)]
    refusal = "Cannot set $RecursionLimit to `1`; it must be Infinity or an integer of at least 20."
    name = built("MessageName", Symbol(limit.name), String("limset"))
    limit.messages.insert(0, Rule(name, String(refusal), system=True))
    definitions.clear_cache()
    assignment.EVAL_ASSIGN_SPECIAL_SYMBOLS[limit.name] = _check_limit
    # Mathics3 counts every look-up of a variable in one input against $IterationLimit, so a
    # long loop would be aborted. It counts the iterations of a call separately.
    Evaluation.iteration_count = property(lambda _: 0, lambda _, count: None)


def on_a_deep_stack(work: Callable[[], T], forward_interrupts: bool) -> T:
    """Run a function in a thread that has a large stack and a high recursion limit.

    Python delivers Ctrl-C to the main thread, which can forward it to the function.
    """
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            with _recursion_limit(_PYTHON_FRAMES):
                result = work()
            outcome.set_result(result)
        except BaseException as error:
            outcome.set_exception(error)

    usual = threading.stack_size(_STACK_BYTES)
    (thread := threading.Thread(target=run, daemon=True)).start()
    threading.stack_size(usual)
    while True:
        try:
            return outcome.result()
        except KeyboardInterrupt:
            if outcome.done() or not forward_interrupts:
                raise
            target = ctypes.c_ulong(thread.ident or 0)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(target, ctypes.py_object(KeyboardInterrupt))


@contextmanager
def _recursion_limit(frames: int) -> Iterator[None]:
    """Raise Python's recursion limit temporarily, as the main thread's stack needs the usual."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(frames)
    try:
        yield
    finally:
        sys.setrecursionlimit(usual)


def _check_limit(_: object, left: Element, limit: Element, evaluation: Evaluation) -> bool:
    infinite = limit.sameQ(built("DirectedInfinity", Integer(1)))
    if not (infinite or (isinstance(limit, Integer) and limit.value >= _LEAST_LIMIT)):
        evaluation.message("$RecursionLimit", "limset", limit)
        raise assignment.AssignmentException(left, None)
    return True
