"""Reading the patterns and the condition of a left side from its parsed text."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import ReadError
from ..writing.inputform import input_form
from . import literals
from .conditions import KnownTests, read_condition, read_test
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
    tested,
)
from .heads import CLASSES, OTHER_HEADS, Head, is_known
from .showing import show
from .syntax import NO_ATTRIBUTES, NO_UP_VALUES, RECIPROCAL, Applied, Atom, Syntax, Word, parse

_BLANK = re.compile(r"((?:[^_]+(?:_[^_]+)*?)?)(_{1,3})([^\W\d_][^_]*)?")
_BLANKS = {"Blank": "_", "BlankSequence": "__", "BlankNullSequence": "___"}
_LARGEST_COUNT = 10**9

FROM_THE_BODY = object()
"""A placeholder for the default of `a_.`, which is later taken from the body's signature."""


class WrittenLeft(NamedTuple):
    """The parts of a left side in text: its operation, its patterns and its parsed conditions."""

    operation: str
    patterns: tuple[Pattern, ...]
    conditions: tuple[Syntax, ...]


_WRAPPERS = r"(\s*(?:(?:HoldPattern|Condition)\s*\[|\())*?"
"""What may come before the domain's name in a left side."""


def read_notation(text: str, head: str, known: KnownTests) -> WrittenLeft:
    """Read a left side of the domain that is named `head`."""
    opening = re.match(rf"{_WRAPPERS}\s*({re.escape(head)})\s*\[", text)
    if not opening:
        raise ReadError(_not_a_rule(text, head))
    # A domain may have any name, so the parser sees a symbol of the same width in its place.
    tree = parse(text[: opening.start(2)] + "D".rjust(len(head)) + text[opening.end(2) :])
    conditions: tuple[Syntax, ...] = ()
    while True:
        match tree:
            case Applied("HoldPattern", [inner]):
                tree = inner
            case Applied("Condition", [inner, condition]):
                tree, conditions = inner, (condition, *conditions)
            case Applied("D", [Atom(str(operation)), *parts]):
                return WrittenLeft(operation, _Reader(known).row(parts), conditions)
            case Applied("D"):
                raise ReadError(f'an operation string comes first, as in {head}["+", ...]')
            case Applied("Function"):
                raise ReadError("a condition after /; takes no &")
            case _:
                raise ReadError(f"{head}[...] must be the whole left side, since {NO_UP_VALUES}")


def _not_a_rule(text: str, head: str) -> str:
    """Explain why a text that does not begin with the domain's name is no left side."""
    expected = f'a rule of {head} begins with {head}["operation", ...]'
    if other := re.match(rf'{_WRAPPERS}\s*(\w+)\s*\[\s*"', text):
        return f"this domain is named {head}, not {other[2]}: {expected}"
    if re.search(r"\b(Flat|Orderless|SetAttributes|Attributes)\b", text):
        return NO_ATTRIBUTES
    # An up-value has a tag, or the domain inside another call, or an operator after a pattern.
    if re.search(rf"/:|\^:?=|(?<!\w){re.escape(head)}\s*\[|^\s*\w*_\w*\s*[-+*/^.]", text):
        return f"{expected}, since {NO_UP_VALUES}"
    return expected


@dataclass(frozen=True)
class _Reader:
    known: KnownTests

    def row(self, parts: Sequence[Syntax]) -> tuple[Pattern, ...]:
        return tuple(map(self.pattern, parts))

    def pattern(self, tree: Syntax) -> Pattern:
        match tree:
            case Atom(value):
                return Exactly(value)
            case Word(text):
                return _word(text)
            case Applied(infix=True):
                raise ReadError("a comparison is no pattern: write a condition, as in a_ /; a > 0")
            case Applied("Pattern", [Word(name), inner]):
                return _named(self.pattern(inner), name)
            case Applied(head, [] | [Word()] as parts) if head in _BLANKS:
                return _blank(_BLANKS[head], "".join(p.text for p in parts if isinstance(p, Word)))
            case Applied("PatternTest", [inner, test]):
                return tested(self.pattern(inner), read_test(test, self.known))
            case Applied("Condition", [inner, condition]):
                pattern = self.pattern(inner)
                return Conditioned(
                    pattern, read_condition(condition, [pattern], self.known, part=True)
                )
            case Applied("Function", [Applied("PatternTest")] | [Applied("Condition")]):
                raise ReadError("a pure function needs parentheses, as in a_?(# > 0 &)")
            case Applied("Function"):
                raise ReadError("a pure function is read only as a test, as in a_?(# > 0 &)")
            case Applied("Plus" | "Times" | "Minus" | "Power" | "Sqrt"):
                return Exactly(self._computed(tree))
        return _call(tree.head, self.row(tree.parts))

    def _computed(self, tree: Applied) -> Any:
        """Evaluate arithmetic in a pattern, whose operands must all be literals."""

        def value(part: Syntax) -> Any:
            if isinstance(pattern := self.pattern(part), Exactly):
                return pattern.value
            if tree.head in ("Power", "Sqrt"):
                raise ReadError("a pattern inside a power is not supported: use _Power with a test")
            raise ReadError(
                f"{show(pattern)} stands in a sum or a product, or a comma is missing. "
                f"A sum or a product cannot be matched, since {NO_ATTRIBUTES}"
            )

        match tree.head, tree.parts:
            case "Power", [base, exponent]:
                return literals.computed(value(base), "^", value(exponent))
            case "Sqrt", [base]:
                return literals.computed(value(base), "^", Fraction(1, 2))
            case "Minus", [part]:
                return literals.computed(-1, "*", value(part))
            case "Plus" | "Times", _:
                sign, result = ("+", 0) if tree.head == "Plus" else ("*", 1)
                for part in tree.parts:
                    if isinstance(part, Applied) and part.head == RECIPROCAL:
                        result = literals.computed(result, "/", value(part.parts[0]))
                    else:
                        result = literals.computed(result, sign, value(part))
                return result
        raise ReadError(f"{tree.head}[...] has the wrong number of arguments")


def _word(text: str) -> Pattern:
    if text.startswith("#"):
        raise ReadError("# belongs in a pure function, as in a_?(# > 0 &)")
    if "_" not in text:
        return Exactly(literals.symbol(text))
    if not (found := _BLANK.fullmatch(text)):
        raise ReadError(f"{text} is no blank: write _, __ or ___, and then a head or nothing")
    name, blanks, head = found.groups()
    return Named(_blank(blanks, head), name) if name else _blank(blanks, head)


def _blank(blanks: str, head: str | None) -> Pattern:
    if head and not is_known(head):
        known = ", ".join([*CLASSES, *OTHER_HEADS])
        raise ReadError(f"no value has the head {head}: name a class, or one of {known}")
    one = Blank(Head(head)) if head else Blank()
    return one if blanks == "_" else Repeated(one, 3 - len(blanks))


def _named(pattern: Pattern, name: str) -> Pattern:
    if name.startswith("#") or name in ("True", "False", "Null", "Infinity"):
        raise ReadError(f"{name} before a colon is neither a name nor a pattern")
    if isinstance(pattern, Defaulted):  # The name is bound to the default too.
        return Defaulted(Named(pattern.inner, name), pattern.default, pattern.written)
    return Named(pattern, name)


def _call(head: str, parts: tuple[Pattern, ...]) -> Pattern:
    values = [part.value for part in parts if isinstance(part, Exactly)]
    literal = len(values) == len(parts)
    match head, parts:
        case "List", _:
            return Exactly(tuple(values)) if literal else Compound(parts)
        case "HoldPattern", [pattern]:
            return pattern
        case "Alternatives", [_, *_]:
            return Either(parts)
        case "PatternSequence", _:
            return PatternSequence(parts)
        case "Repeated" | "RepeatedNull", [pattern, *count] if len(count) < 2:
            return _repeated(pattern, int(head == "Repeated"), *count)
        case "Longest" | "Shortest", [pattern]:
            return Preferred(pattern, head == "Longest")
        case "Longest" | "Shortest", [pattern, priority]:
            if not (
                isinstance(priority, Exactly) and type(priority.value) in (int, Fraction, float)
            ):
                raise ReadError(f"a priority is a number, not {show(priority)}")
            return Preferred(pattern, head == "Longest", priority.value)
        case "Optional", [pattern]:
            return Defaulted(pattern, FROM_THE_BODY)
        case "Optional", [pattern, default]:
            return _defaulted(pattern, default)
        case "Except", [_] | [_, _]:
            return Except(tuple(map(_single, (*parts, Blank())[:2])))
        case "Subscript", [Exactly(name), Exactly(index)]:
            return Exactly(literals.symbol(f"{name}_{index}"))
        case "Complex", [Exactly(float(real)), Exactly(float(imaginary))]:
            return Exactly(complex(real, imaginary))
        case "OrderlessPatternSequence", _:
            raise ReadError(NO_ATTRIBUTES)
    if re.search(r"^_|__|_$|_Symbol$", head):
        raise ReadError(f"a pattern as a head, as in {head}[...], is not supported")
    if head[0].isupper() and not literals.is_function(head):
        raise ReadError(f"{head}[...] is not supported in a pattern")
    return Exactly(literals.applied(head, values)) if literal else Compound(parts, head)


def _repeated(pattern: Pattern, least: int, count: Pattern | None = None) -> Pattern:
    most: Any = math.inf
    match count:
        case None:
            pass
        case Exactly((only,)):
            least = most = only
        case Exactly((low, high)):
            least, most = low, high
        case _:
            most = count.value if isinstance(count, Exactly) else None
    counts = (least,) if most == math.inf else (least, most)
    if not all(type(n) is int and 0 <= n <= _LARGEST_COUNT for n in counts) or least > most:
        raise ReadError(
            f"a count is n, {{n}} or {{least, most}}, with whole numbers from 0 to "
            f"{input_form(_LARGEST_COUNT)} in ascending order, not {show(count or pattern)}"
        )
    return Repeated(pattern, least, most)


def _single(pattern: Pattern) -> Pattern:
    if not pattern.single:
        raise ReadError(f"Except is supported for a pattern of one argument, not {show(pattern)}")
    return pattern


def _defaulted(pattern: Pattern, default: Pattern) -> Pattern:
    if not isinstance(default, Exactly):
        raise ReadError(f"a default is a value, not {show(default)}")
    if isinstance(pattern, Exactly):
        raise ReadError(f"{show(pattern)} before a colon is neither a name nor a pattern")
    return Defaulted(pattern, default.value, written=True)
