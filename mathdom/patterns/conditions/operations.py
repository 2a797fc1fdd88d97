"""The built-in functions of conditions, with Mathematica's meaning.

What Mathematica would leave unevaluated, such as `x > 0` or `"a" + 1`, becomes an `Inert` value.
"""

import itertools
import math
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from ...values import is_symbolic, same
from ..checks import Steps
from ..predicates import PREDICATES
from ..syntax import RECIPROCAL, RELATIONS
from . import arithmetic
from .arithmetic import is_number, is_operand, plain


@dataclass(frozen=True, eq=False)
class Inert:
    """An unevaluated call. It is neither True nor False, and equals only an identical call."""

    head: str
    args: tuple[Any, ...]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Inert) and self.head == other.head and same(self.args, other.args)


Operation = Callable[[Sequence[Any], Steps], Any]
"""A built-in function, which returns the value of a call, or None to leave the call unevaluated."""


def apply(head: str, arguments: Sequence[Any], steps: Steps) -> Any:
    """Evaluate a call of a built-in function."""
    if head == "List":
        return arguments
    if head in _OF_INTEGERS and len(arguments) == 2:
        a, b = arguments
        if type(a) is int and type(b) is int and -_SMALL < a < _SMALL and -_SMALL < b < _SMALL:
            return _OF_INTEGERS[head](a, b)
    if len(arguments) != ARITIES.get(head, len(arguments)):
        return Inert(head, tuple(arguments))
    arguments = tuple(map(plain, arguments))
    if head in _LISTABLE and any(isinstance(argument, tuple) for argument in arguments):
        result = _threaded(head, arguments, steps)
    else:
        result = BUILTINS[head](arguments, steps)
    return Inert(head, arguments) if result is None else result


def connect(head: str, parts: Iterable[Any]) -> Any:
    """Evaluate `And` or `Or`, stopping at the first part that decides the result."""
    decisive, undecided = head == "Or", []
    for part in map(plain, parts):
        if part is decisive:
            return decisive
        if type(part) is not bool:
            undecided.append(part)
    if len(undecided) > 1:
        return Inert(head, tuple(undecided))
    return undecided[0] if undecided else not decisive


def _threaded(head: str, arguments: Sequence[Any], steps: Steps) -> Any:
    """Apply a function to lists item by item, as in `{1, 2} + 1`."""
    size, *others = {len(argument) for argument in arguments if isinstance(argument, tuple)}
    if others:
        return None
    steps.spend(size * len(arguments))
    columns = (a if isinstance(a, tuple) else itertools.repeat(a) for a in arguments)
    return tuple(apply(head, row, steps) for row in zip(*columns, strict=False))


def _fold(combine: Callable[[Any, Any, Steps], Any], neutral: int) -> Operation:
    def fold(arguments: Sequence[Any], steps: Steps) -> Any:
        if not all(map(is_operand, arguments)):
            if neutral == 1 and any(type(a) is int and a == 0 for a in arguments):
                return 0
            rest = [a for a in arguments if not (type(a) is int and a == neutral)]
            return rest[0] if len(rest) == 1 else None
        result = arguments[0] if arguments else neutral
        for argument in arguments[1:]:
            result = combine(result, argument, steps)
        return result

    return fold


def _numeric(function: Callable[..., Any]) -> Operation:
    return lambda arguments, steps: (
        function(*arguments, steps) if all(map(is_operand, arguments)) else None
    )


def _equal(a: Any, b: Any, steps: Steps) -> bool | None:
    """Evaluate Mathematica's `Equal`. None means undecided, as for two different symbols."""
    if is_number(a) and is_number(b):
        return arithmetic.equal(a, b, steps)
    if isinstance(a, tuple) and isinstance(b, tuple):
        steps.spend(len(a) // 4)
        items = (_equal(plain(p), plain(q), steps) for p, q in zip(a, b, strict=True))
        return len(a) == len(b) and _all(items)
    if _same(a, b, steps):
        return True
    data = all(isinstance(v, str) or PREDICATES["NumberQ"](v) for v in (a, b))
    return False if data or type(a) is type(b) is bool else None


def _unequal(a: Any, b: Any, steps: Steps) -> bool | None:
    equal = _equal(a, b, steps)
    return None if equal is None else not equal


def _same(a: Any, b: Any, steps: Steps) -> bool:
    if isinstance(a, tuple) and isinstance(b, tuple):
        steps.spend(len(a) // 4)
        return len(a) == len(b) and all(
            _same(plain(p), plain(q), steps) for p, q in zip(a, b, strict=True)
        )
    indeterminate = type(a) is type(b) is float and math.isnan(a) and math.isnan(b)
    return a is b or indeterminate or same(a, b)


def _ordered(holds: Callable[[int, int], bool], a: Any, b: Any, steps: Steps) -> bool | None:
    sign = arithmetic.compare(a, b, steps) if is_number(a) and is_number(b) else None
    return None if sign is None else holds(sign, 0)


def _all(verdicts: Iterable[bool | None]) -> bool | None:
    result: bool | None = True
    for verdict in verdicts:
        if verdict is False:
            return False
        result = result and verdict
    return result


_RELATIONS: dict[str, Callable[[Any, Any, Steps], bool | None]] = {
    "==": _equal,
    "!=": _unequal,
    "<": partial(_ordered, operator.lt),
    "<=": partial(_ordered, operator.le),
    ">": partial(_ordered, operator.gt),
    ">=": partial(_ordered, operator.ge),
    "===": _same,
    "=!=": lambda a, b, steps: not _same(a, b, steps),
}


def _chain(sign: str, arguments: Sequence[Any], steps: Steps) -> bool | None:
    """Evaluate a chain such as `a < b < c`. A chain of `!=` compares all pairs of values."""
    relation = _RELATIONS[sign]
    if len(arguments) == 2:
        return relation(arguments[0], arguments[1], steps)
    pairs: Iterable[tuple[Any, Any]] = itertools.pairwise(arguments)
    if "!" in sign:
        steps.spend(len(arguments) ** 2 // 10)
        pairs = itertools.combinations(arguments, 2)
    return _all(relation(a, b, steps) for a, b in pairs)


def _inequality(chain: Sequence[Any], steps: Steps) -> bool | None:
    """Evaluate a chain of different comparisons, in which values and signs alternate."""
    signs = chain[1::2]
    if len(chain) % 2 == 0 or not all(isinstance(s, str) and s in _RELATIONS for s in signs):
        return None  # A spliced sequence has shifted the signs.
    links = zip(chain[::2], signs, chain[2::2], strict=False)
    return _all(_RELATIONS[sign](a, b, steps) for a, sign, b in links)


def _length(arguments: Sequence[Any], steps: Steps) -> int:
    (value,) = arguments
    if isinstance(value, tuple):
        return len(value)
    compound = isinstance(value, Inert) or (
        is_symbolic(type(value)) and not PREDICATES["AtomQ"](value)
    )
    return len(getattr(value, "args", ())) if compound else 0


def _sign_test(sign: str, arguments: Sequence[Any], steps: Steps) -> bool | None:
    """Compare a number with 0. For a symbol, both `Positive[x]` and its negation are undecided."""
    (value,) = arguments
    return bool(_RELATIONS[sign](value, 0, steps)) if is_number(value) else None


def _predicate(name: str, arguments: Sequence[Any], steps: Steps) -> bool:
    (value,) = arguments
    if name == "PrimeQ" and type(value) is int:
        steps.spend(arithmetic.primality_steps(value.bit_length()))
    if name in ("VectorQ", "MatrixQ") and isinstance(value, tuple):
        steps.spend(sum(len(item) if isinstance(item, tuple) else 1 for item in value) // 10)
    return not isinstance(value, Inert) and bool(PREDICATES[name](value))


_SMALL = 2**64
_OF_INTEGERS = {
    "Plus": operator.add,
    "Times": operator.mul,
    "Equal": operator.eq,
    "Unequal": operator.ne,
    "Less": operator.lt,
    "LessEqual": operator.le,
    "Greater": operator.gt,
    "GreaterEqual": operator.ge,
}
"""Fast paths for two small integers, the commonest case, whose cost need not be counted."""

_SIGNS = {"Positive": ">", "Negative": "<", "NonNegative": ">=", "NonPositive": "<="}
_times = _fold(arithmetic.multiply, 1)

BUILTINS: dict[str, Operation] = {
    **{name: partial(_predicate, name) for name in PREDICATES},
    **{name: partial(_sign_test, sign) for name, sign in _SIGNS.items()},
    **{head: partial(_chain, sign) for sign, head in RELATIONS.items()},
    "Inequality": _inequality,
    "And": lambda arguments, _: connect("And", arguments),
    "Or": lambda arguments, _: connect("Or", arguments),
    "Not": lambda arguments, _: not arguments[0] if type(arguments[0]) is bool else None,
    "List": lambda arguments, _: arguments,
    "Length": _length,
    "Plus": _fold(arithmetic.add, 0),
    "Times": _times,
    "Minus": lambda arguments, steps: _times((-1, *arguments), steps),
    RECIPROCAL: _numeric(lambda a, steps: arithmetic.power(a, -1, steps)),
    "Power": _numeric(arithmetic.power),
    "Sqrt": _numeric(lambda a, steps: arithmetic.power(a, Fraction(1, 2), steps)),
    "Mod": _numeric(arithmetic.modulo),
    "Abs": _numeric(arithmetic.absolute),
}

ARITIES = {"Power": 2, "Mod": 2} | dict.fromkeys(
    [*PREDICATES, "Not", "Length", "Abs", "Sqrt", RECIPROCAL], 1
)
"""The number of arguments of each function for which that number is fixed."""

_LISTABLE = {
    *_SIGNS,
    "EvenQ",
    "OddQ",
    "PrimeQ",
    "Plus",
    "Times",
    "Minus",
    RECIPROCAL,
    "Power",
    "Sqrt",
    "Mod",
    "Abs",
}
