"""Mathematica's values in Python: lists, exact numbers, sameness and canonical order."""

import numbers
import operator
import sys
from collections.abc import Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

List = tuple[Any, ...]
"""A Mathematica list. As an annotation it is the pattern `_List`."""

# The pattern `_List` also matches a Python list, and converts it to a tuple. A public function uses
# the annotation `ListLike`, since a type checker would otherwise refuse a list.
if TYPE_CHECKING:
    ListLike = List | list[Any]
else:
    ListLike = List

_HEAP_TYPE = 1 << 9  # The flag of a class that can be garbage collected.


def freeze(value: Any) -> Any:
    """Convert lists to tuples at any depth, but leave subclasses of tuple unchanged."""
    kind = type(value)
    if kind is tuple:
        for item in value:
            if type(item) is tuple or type(item) is list:
                break
        else:
            return value
    elif kind is not list:
        return value
    return tuple(map(freeze, value))


def is_integer_type(kind: type) -> bool:
    """Tell whether this is `int` or another library's integer. `bool` is not."""
    if issubclass(kind, int):
        return kind is not bool
    if not hasattr(kind, "__index__") or is_truth_type(kind):
        return False
    # NumPy's arrays have __index__ too. `_defines` ignores methods that only the metaclass has.
    return _defines(kind, "__index__") and not _defines(kind, "__len__")


def _defines(kind: type, method: str) -> bool:
    if not hasattr(kind, method):
        return False
    return not hasattr(type(kind), method) or any(method in vars(base) for base in kind.__mro__)


def is_real_type(kind: type) -> bool:
    """Tell whether this is `float` or another type of inexact reals, such as NumPy's `float32`."""
    return issubclass(kind, float | Decimal | numbers.Real) and not (
        issubclass(kind, int | numbers.Rational) or is_integer_type(kind)
    )


def is_truth_type(kind: type) -> bool:
    """Tell whether this is `bool`, or the type of NumPy's or SymPy's True and False."""
    return kind.__name__ in ("bool", "bool_", "BooleanTrue", "BooleanFalse")


def is_symbolic(kind: type) -> bool:
    """Tell whether this is one of SymPy's types, without loading SymPy."""
    return any(str(base.__module__).startswith("sympy.") for base in kind.__mro__)


def is_rational_type(kind: type) -> bool:
    """Tell whether values of this type are integers or exact fractions."""
    return kind is not bool and (is_integer_type(kind) or issubclass(kind, numbers.Rational))


def named_in(names: Mapping[str, Any], kind: type) -> bool:
    """Tell whether looking up a class's qualified name in the globals `names` finds that class."""
    first, *inner = kind.__qualname__.split(".")
    found = names.get(first)
    for name in inner:
        found = getattr(found, name, None)
    return found is kind


def is_lasting(kind: type) -> bool:
    """Tell whether a cache may keep a reference to a class, because it would stay alive anyway.

    That is true of a class of an imported module, but not of one made in a function or a notebook.
    A class that is made at run time can opt in by setting `_is_lasting_ = True`.
    """
    if not kind.__flags__ & _HEAP_TYPE or getattr(kind, "_is_lasting_", None) is True:
        return True
    module = sys.modules.get(kind.__module__) if kind.__module__ != "__main__" else None
    return named_in(getattr(module, "__dict__", {}), kind)


@overload
def exact(value: Fraction) -> int | Fraction: ...
@overload
def exact(value: object) -> Any: ...
def exact(value: Any) -> Any:
    """Return an exact number as `int` or `Fraction`, and any other value as it is."""
    kind = type(value)
    if kind is int or kind is float or kind is str or kind is tuple:
        return value
    if kind is Fraction:
        return value.numerator if value.denominator == 1 else value
    if not is_rational_type(kind):
        return value
    if is_integer_type(kind):
        return operator.index(value)
    if value.denominator == 1:
        return int(value.numerator)
    return Fraction(int(value.numerator), int(value.denominator))


def same(a: Any, b: Any) -> bool:
    """Compare two values as Mathematica's `SameQ` does, for which 1 is neither 1.0 nor True."""
    if type(a) is int and type(b) is int:
        return a == b
    if isinstance(a, tuple | list) and isinstance(b, tuple | list):
        return len(a) == len(b) and all(map(same, a, b))
    a, b = exact(a), exact(b)
    if is_truth_type(type(a)) or is_truth_type(type(b)):
        return is_truth_type(type(a)) and is_truth_type(type(b)) and bool(a) == bool(b)
    if hasattr(a, "ndim") or hasattr(b, "ndim"):  # NumPy's == compares item by item.
        if getattr(a, "ndim", 0) != getattr(b, "ndim", 0):
            return False
        plain = [v.tolist() if hasattr(v, "ndim") else v for v in (a, b)]
        # `tolist` does not convert a long double, which would recurse for ever.
        if (type(plain[0]), type(plain[1])) != (type(a), type(b)):
            return same(*plain)
    return _inexactness(a) == _inexactness(b) and bool(a == b)


def _inexactness(value: Any) -> type | None:
    """Return `float`, `complex` or None, to distinguish 1.0, 1 + 0j and 1, which are `==`."""
    if isinstance(value, float | Decimal) or type(value).__name__ == "longdouble":
        return float
    return complex if isinstance(value, complex) else None


def hash_key(value: Any) -> Hashable:
    """Return a hashable key that is equal for values that are the `same`, and seldom for others."""
    kind = type(value)
    if kind is int or kind is str or kind is float:
        return hash(value)
    if kind is tuple or isinstance(value, tuple | list):
        return tuple([hash(item) if type(item) is int else hash_key(item) for item in value])
    if kind is Fraction:
        return hash(value)
    try:
        return hash(bool(value) if is_truth_type(type(value)) else exact(value))
    except TypeError:
        return None


def canonical_key(value: Any) -> List:
    """Return a key that sorts values in Mathematica's canonical order, as its `Sort` does.

    Numbers come first, then strings, then other values such as symbols, and lists last. Strings are
    in alphabetical order, with a small letter before its capital. A shorter list comes before a
    longer one, and lists of the same length are compared element by element. The other values are
    ordered by their text, with plain names first.

    Args:
        value: The value to be sorted.

    >>> from mathdom import canonical_key
    >>> sorted([(1, 1), "b", (2,), 3, "B", "a"], key=canonical_key)
    [3, 'a', 'b', 'B', (2,), (1, 1)]
    """
    value = exact(value)
    if isinstance(value, int | Fraction | float):
        return 0, value
    if isinstance(value, str):
        return 1, value.lower(), value.swapcase()
    if isinstance(value, tuple | list):
        return 3, len(value), tuple(map(canonical_key, value))
    text = str(value)
    return 2, not text.isidentifier(), text.lower(), text.swapcase()
