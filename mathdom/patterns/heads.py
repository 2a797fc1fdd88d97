"""The kinds of value that a blank can require: a Python class, or one of Mathematica's heads."""

import math
import numbers
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..values import (
    exact,
    freeze,
    is_integer_type,
    is_rational_type,
    is_real_type,
    is_symbolic,
    is_truth_type,
)

Converter = Callable[[Any], Any]


@dataclass(frozen=True)
class Head:
    """The head in a pattern such as `_Integer`: one of Mathematica's, or the name of a class."""

    name: str
    test: Callable[[Any], bool] | None = None
    """An optional test for the head, for the case that different heads have the same name."""

    def heads(self, value: Any) -> bool:
        """Tell whether this is the head of a value."""
        return head_of(value) == self.name if self.test is None else self.test(value)


Kind = type | Head

CLASSES = {"Integer": int, "List": tuple, "String": str, "Rational": Fraction, "Real": float}
"""The heads that stand for one of Python's own classes."""

OTHER_HEADS = ("Symbol", "Complex", "Plus", "Times", "Power", "DirectedInfinity")

_NAMES = {kind: name for name, kind in CLASSES.items()} | {list: "List"}


def unchanged(value: Any) -> Any:
    """Return the value itself. This is the converter for a value that needs no conversion."""
    return value


def undecided(value: Any) -> Any:
    """A marker used in place of a converter when the type alone does not decide the match."""
    return freeze(value)


def name_of(kind: Kind) -> str:
    """Return the name that is written after a blank for this kind, such as `Integer` for `int`."""
    if isinstance(kind, Head):
        return kind.name
    return "" if kind is object else _NAMES.get(kind, kind.__name__)


def converter(wanted: Kind, kind: type) -> Converter | None:
    """Return the converter for a value of type `kind` in a blank for `wanted`.

    The result is None if no such value matches, and `undecided` if that depends on the value.
    """
    if isinstance(wanted, Head):
        return undecided if wanted.test else _head_converter(wanted.name, kind)
    if kind is tuple or kind is list:
        if wanted is list or issubclass(tuple, wanted):
            return freeze
    elif wanted is list:
        return unchanged if issubclass(kind, tuple | list) else None
    elif wanted is tuple and issubclass(kind, list):
        return lambda value: freeze(tuple(value))
    if wanted is int:
        return unchanged if kind is int else operator.index if is_integer_type(kind) else None
    if wanted is Fraction and is_rational_type(kind):
        return unchanged if kind is Fraction else lambda value: Fraction(exact(value))
    if wanted is bool and is_truth_type(kind):
        return bool
    if wanted is float and kind.__module__ == "numpy" and kind.__name__ in ("float16", "float32"):
        return float
    return unchanged if issubclass(kind, wanted) else None


def _head_converter(name: str, kind: type) -> Converter | None:
    if name == "List":
        return converter(list, kind)
    if name == "String" or (name in CLASSES and is_integer_type(kind)):
        return None if name == "Rational" else converter(CLASSES[name], kind)
    if name not in CLASSES and _is_named(kind, name):
        return converter(object, kind)
    return None if kind in (int, tuple, list, str) else undecided


def _is_named(kind: type, name: str) -> bool:
    """Tell whether a class or one of its bases has this name.

    The classes of the module `numbers` are skipped, or every number would match `_Complex`.
    """
    return any(base.__name__ == name for base in kind.__mro__ if base.__module__ != "numbers")


def head_of(value: Any) -> str:
    """Return Mathematica's `Head` of a value, or else the name of the value's class."""
    kind = type(value := exact(value))
    if kind is int or kind is Fraction or kind is tuple or (kind is float and math.isfinite(value)):
        return _NAMES[kind]
    if value is None or is_truth_type(type(value)):
        return "Symbol"
    if isinstance(value, tuple | list):
        return "List"
    if is_symbolic(type(value)):
        from ..writing.wolfram import symbolic_head

        return symbolic_head(value)
    if is_real_type(type(value)):
        infinite = abs(value) == math.inf
        return "Symbol" if value != value else "DirectedInfinity" if infinite else "Real"
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return "Complex"
    own = getattr(value, "_head_name_", type(value).__name__)
    return next((name for name, plain in CLASSES.items() if isinstance(value, plain)), own)


def is_known(name: str) -> bool:
    """Tell whether a name is a built-in head, a SymPy function or an existing class."""
    if name in CLASSES or name in OTHER_HEADS:
        return True
    seen, waiting = set(), [object]
    while waiting:
        if (kind := waiting.pop()).__name__ == name:
            return True
        seen.add(id(kind))
        waiting += [below for below in type.__subclasses__(kind) if id(below) not in seen]
    from ..writing.wolfram import FUNCTIONS

    return name in FUNCTIONS.values()


def kind_within(narrow: Kind, wide: Kind) -> bool:
    """Tell whether a blank for the first kind is at least as specific as one for the second."""
    if narrow is wide or wide is object:
        return True
    if isinstance(wide, Head):
        if isinstance(narrow, Head) or wide.test:
            return narrow == wide
        if wide.name not in CLASSES:
            return _is_named(narrow, wide.name)
        return wide.name != "Rational" and kind_within(narrow, CLASSES[wide.name])
    if isinstance(narrow, Head):
        own = CLASSES.get(narrow.name)
        return not narrow.test and (kind_within(own, wide) if own else narrow.name == wide.__name__)
    if narrow in (tuple, list) and wide in (tuple, list):
        return True
    # Two different classes must never each be within the other. The second test ensures that,
    # although `issubclass` says that `object` is Hashable, and `int` matches any Integral.
    return converter(wide, narrow) is not None and not issubclass(wide, narrow)
