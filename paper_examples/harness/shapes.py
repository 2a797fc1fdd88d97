"""Check that data read from a file has the keys and types, or "shape", of a saved run."""

from dataclasses import dataclass
from typing import Any

from mathdom import ArgumentError
from mathdom.writing.inputform import brief


@dataclass(frozen=True)
class Between:
    """The shape of a number from `low` to `high`, whose type is one of `kinds`."""

    low: float
    high: float
    kinds: tuple[type, ...] = (int, float)


@dataclass(frozen=True)
class Optional:
    """The shape of a value that is either null or fits `shape`."""

    shape: Any


POSITIVE = Between(1e-12, 1e15)
NUMBER = Between(-1e15, 1e15)
COUNT = Between(1, 1e15, (int,))
SIZE = Between(0, 1e15, (int,))

_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number, without a point",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def check(value: Any, shape: Any, place: str = "") -> None:
    """Raise `ArgumentError` if a value does not fit a shape. The message names the faulty key.

    A shape is a type, a `Between`, an `Optional`, a tuple of allowed values, a list that holds the
    shape of every item, or a dictionary with the shape of each required key. In a dictionary, the
    key `str` gives the shape of all values.
    """
    if isinstance(shape, Optional):
        if value is not None:
            check(value, shape.shape, place)
    elif isinstance(shape, list) and type(value) is list:
        for index, item in enumerate(value):
            check(item, shape[0], f"{place}[{index}]")
    elif isinstance(shape, dict) and type(value) is dict:
        for key, inner in (dict.fromkeys(value, shape[str]) if str in shape else shape).items():
            if key not in value:
                raise ArgumentError(f'{place or "it"} lacks the key "{key}"')
            check(value[key], inner, f"{place}.{key}".removeprefix("."))
    elif not _fits(value, shape):
        raise ArgumentError(f"{place or 'it'} cannot be {brief(value)}: {_wanted(shape)}")


def _wanted(shape: Any) -> str:
    if isinstance(shape, Between):
        kind = "a number" if float in shape.kinds else "a whole number, without a point,"
        return f"it must be {kind} from {shape.low:g} to {shape.high:g}"
    if isinstance(shape, tuple):
        choices = " or ".join(map(brief, shape[:4]))
        return f"it must be {choices}" + " or the like" * (len(shape) > 4)
    return f"it must be {_KINDS[shape if isinstance(shape, type) else type(shape)]}"


def _fits(value: Any, shape: Any) -> bool:
    if isinstance(shape, Between):
        return type(value) in shape.kinds and bool(shape.low <= value <= shape.high)
    if shape is str and type(value) is str:
        # JSON can contain half of a surrogate pair, which cannot be encoded for output.
        return not any("\ud800" <= character <= "\udfff" for character in value)
    return value in shape if isinstance(shape, tuple) else type(value) is shape
