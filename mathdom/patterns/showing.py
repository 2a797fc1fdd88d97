"""Writing patterns in Mathematica's notation, so that `define` reads them back."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..values import same
from ..writing.inputform import input_form
from .forms import (
    Blank,
    Compound,
    Conditioned,
    Defaulted,
    Either,
    Exactly,
    Except,
    Named,
    Pattern,
    PatternSequence,
    Preferred,
    Repeated,
    Tested,
    bare,
)
from .heads import Head, head_of, name_of

_PLAIN_NAME = re.compile(r"[^\W_]+(_[^\W_]+)*")


def options(pattern: Pattern) -> list[Pattern]:
    """Return the alternatives of a pattern. `Fraction` and `bool` each become two."""
    match pattern:
        case Either(items):
            return [option for item in items for option in options(item)]
        case Blank(kind) if kind is Fraction:
            return [Blank(Head("Integer")), Blank(Head("Rational"))]
        case Blank(kind) if kind is bool:
            return [Exactly(True), Exactly(False)]
    return [pattern]


def show_all(patterns: Iterable[Pattern]) -> str:
    """Write patterns with commas between them."""
    return ", ".join(map(show, patterns))


def show(pattern: Pattern) -> str:
    """Write one pattern."""
    if short := _blanks(pattern):
        return short
    match pattern:
        case Exactly(value):
            return input_form(value)
        case Compound(items):
            head = pattern.kind.name
            return f"{{{show_all(items)}}}" if head == "List" else f"{head}[{show_all(items)}]"
        case PatternSequence(items):
            return f"PatternSequence[{show_all(items)}]"
        case Conditioned(inner, check):
            return f"{show(inner)} /; {check.name}"
        case Preferred(inner, longest, priority):
            rank = "" if priority == math.inf else f", {input_form(priority)}"
            return f"{'Longest' if longest else 'Shortest'}[{show(inner)}{rank}]"
        case Repeated(inner, least, most) if least > 1 or most < math.inf:
            counts = (least,) if least == most else (least, most)
            return f"Repeated[{show(inner)}, {input_form(counts)}]"
        case Except(items):
            return f"Except[{show_all(items[:1] if _blanks(items[1]) == '_' else items)}]"
        case Named(inner, name):
            return _named(inner, name)
        case Tested(Exactly() as inner, check) if re.fullmatch(r"\w*[/-][\w/-]*", show(inner)):
            return f"({show(inner)})?{check.name}"
        case Tested(inner, check):
            return f"{_grouped(inner)}?{check.name}"
        case Repeated(inner, least):
            return f"{_grouped(inner)} {'..' if least else '...'}"
        case Defaulted(inner, default, written):
            return _defaulted(inner, default, written)
        case Blank() if len(options(pattern)) == 1:
            return f"Blank[{_head(pattern)}]"
    return " | ".join(dict.fromkeys(map(_grouped, options(pattern))))


def _blanks(pattern: Pattern, blank: str = "_") -> str:
    """Return the short form of a pattern, such as `__Integer?Positive`, or "" if it has none."""
    match pattern:
        case Blank(kind) if len(options(pattern)) == 1 and "_" not in name_of(kind):
            return blank + _head(pattern)
        case Tested(Blank() as inner, check) if short := _blanks(inner, blank):
            return f"{short}?{check.name}"
        case Repeated(Blank() | Tested() as inner, least) if pattern.plain:
            return _blanks(inner, "__" if least else "___")
    return ""


def _head(blank: Blank) -> str:
    return f"{name_of(blank.kind)}{blank.number or ''}"


def _grouped(pattern: Pattern) -> str:
    text = show(pattern)
    called = isinstance(pattern, Compound | Except | PatternSequence | Preferred)
    closed = called or re.fullmatch(r'[\w/-]+|"[^"]*"', text)
    return text if closed else f"({text})"


def _named(inner: Pattern, name: str) -> str:
    if not name.strip("_"):
        return show(inner)
    if not _PLAIN_NAME.fullmatch(name) or ("_" in name and not _blanks(inner)):
        return f"Pattern[{name}, {show(inner)}]"
    return name + short if (short := _blanks(inner)) else f"{name}:{_grouped(inner)}"


def _defaulted(inner: Pattern, default: Any, written: bool) -> str:
    text = show(inner)
    if not (written or (_is_writable(default) and _surely_takes(bare(inner), default))):
        return f"{text}." if _blanks(bare(inner)) == "_" else f"Optional[{text}]"
    if re.fullmatch(r"\w+(:[^?]+)?", text) and not isinstance(inner, Exactly | Conditioned):
        return f"{text}:{input_form(default)}"
    return f"Optional[{text}, {input_form(default)}]"


def _surely_takes(pattern: Pattern, value: Any) -> bool:
    """Tell whether a default certainly matches its pattern, so that it can be written after `:`."""
    return any(
        same(option.value, value)
        if isinstance(option, Exactly)
        else isinstance(option, Blank) and name_of(option.kind) in ("", head_of(value))
        for option in options(pattern)
    )


def _is_writable(value: Any) -> bool:
    if type(value) is tuple:
        return all(map(_is_writable, value))
    plain = value is None or type(value) in (bool, int, str, Fraction)
    return plain or (type(value) is float and not math.isnan(value))
