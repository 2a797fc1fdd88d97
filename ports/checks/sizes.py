"""Limits on the size of elements and on running time, so that a check ends on any domain."""

import gc
import math
import numbers
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

import sympy

from mathdom import Domain
from mathdom.rules import USER
from mathdom.values import is_symbolic

from ..hiermath import CATEGORIES
from ..hiermath.category import Law, ancestry, blocks

_MOST_PARTS = 5_000
_RUNGS = 80
_STEEP_SECONDS = 0.02
_LIBRARIES = {"mathdom", "ports", "sympy", "mpmath", "numpy", "flint", *sys.stdlib_module_names}


def parts(value: Any) -> list[Any]:
    """Return a value and the objects that it contains, stopping after a few thousand."""
    found = [value]
    for part in found:
        if len(found) > _MOST_PARTS:
            break
        if isinstance(part, dict):
            found += (*part, *part.values())
        elif not (isinstance(part, int | str) or callable(part) or is_symbolic(type(part))):
            found += (x for x in gc.get_referents(part) if not isinstance(x, type | Domain))
    return found


def weight(value: Any) -> float:
    """Estimate the machine words of an element, or return infinity if it is unsafe to enlarge.

    Floats and decimals round, NumPy's integers overflow, and a function may hide any work.
    """
    found = parts(value)
    return math.inf if len(found) > _MOST_PARTS else sum(map(_own_weight, found))


def _own_weight(part: Any) -> float:
    if isinstance(part, float) and math.isinf(part):  # the sentinel of a polynomial
        return 1
    if isinstance(part, int):
        return 1 + part.bit_length() // 64
    if is_symbolic(type(part)):
        rounds = hasattr(part, "has") and part.has(sympy.Float)
        return math.inf if rounds else 1 + len(str(part)) // 16
    rounds = isinstance(part, numbers.Number) and not isinstance(part, numbers.Rational)
    if rounds or hasattr(part, "dtype") or callable(part):
        return math.inf
    return 1 if gc.get_referents(part) else 1 + len(repr(part)) // 16


def room(value: Any) -> float:
    """Return the greatest weight that the multiples or the powers of an element may reach."""
    own = weight(value)
    return 4 * own + 60 if own < math.inf else 0


def repeated(D: Domain, op: str, a: Any, n: int, limit: float | None = None) -> Any:
    """Combine n >= 1 copies of a with `op`. Raise `TooLargeError` if the weight passes `limit`."""
    result, limit = a, room(a) if limit is None else limit
    for bit in f"{n:b}"[1:]:
        if n > 3 and weight(result) > limit:
            raise TooLargeError
        result = D[op, result, result]
        result = D[op, result, a] if bit == "1" else result
    return result


class TooLargeError(Exception):
    """A value that a check wanted to compute would be too large."""


class TooSlowError(BaseException):
    """A user's code has run too many lines. Its `except Exception` cannot catch this."""


def has_users_code(domain: Domain) -> bool:
    """Test whether a user wrote a rule or a category of the domain, or of one it is built on."""
    return any(
        D.construction is None
        or any(rule.source == USER for rules in D.rules.values() for rule in rules)
        or any(block.category not in CATEGORIES for block in blocks(D))
        for D in ancestry(domain)
    )


def grows_steeply(D: Domain, laws: tuple[Law, ...], start: Any) -> bool:
    """Test whether a user's rule gets so slow on multiples of `start` that it might never return.

    A line limit cannot stop `sum([a] * b)`, or a library's factoring. So each rule is timed on
    arguments that grow a few bits at a time. A slow rule is not reported as a fault; the check only
    omits its large samples. A rule must be slow twice, since one delay may have another cause.
    """
    arities = dict.fromkeys(("=", "GCD", "LCM", "Cat", "Mod"), 2) | {"Norm": 1, "Unit": 1}
    for law in laws:
        arities |= {law.op: 2, law.undo: 2, law.inverse: 1}
    below, plus, limit = ancestry(D), laws[0].op, room(start)
    watched = {op: n for op, n in arities.items() if any(R.redefined(op) for R in below)}
    usual, delays, value = dict[str, float](), Counter[str](), start
    # If this loop fails, computing the large samples will stop at the same size.
    with suppress(Exception, TooSlowError):
        for _ in range(_RUNGS if watched else 0):
            if weight(value) > limit:
                break
            last, began, factor = value, time.thread_time(), 2 if delays.total() else 8
            with line_limit():
                value = D[plus, repeated(D, plus, value, factor, limit), start]
            pairs = (value, last), (value, start), (start, value)
            for op, arity in list(watched.items()):
                try:
                    with line_limit(10_000):
                        for arguments in pairs if arity == 2 else [(value,)]:
                            with suppress(Exception):
                                D(op, *arguments)
                except TooSlowError:  # The line limit can stop this rule, so it needs no timing.
                    del watched[op]
                spent = time.thread_time() - began
                delays[op] += spent > _STEEP_SECONDS + 10 * usual.setdefault(op, spent)
                if delays[op] > 1:
                    return True
                began += spent
    return False


@contextmanager
def line_limit(lines: int = 300_000) -> Iterator[None]:
    """Raise `TooSlowError` in a user's code once it has run too many lines.

    A gcd by trial division is right, but would never finish on large numbers. Counting lines
    instead of seconds gives the same finding on every machine.
    """
    left = lines

    def count(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal left
        left -= 1
        if left < 0:
            raise TooSlowError
        return count

    def enter(frame: FrameType, event: str, argument: Any) -> Any:
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        return None if package in _LIBRARIES else count

    before = sys.gettrace()
    sys.settrace(enter)
    try:
        yield
    finally:
        sys.settrace(before)
