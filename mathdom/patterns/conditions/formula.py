"""A condition as a tree of terms: how it is evaluated, compared and written."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ...values import is_truth_type
from ...writing.inputform import input_form
from ..checks import Check, Interpreted, Steps, is_undecidable
from ..syntax import RECIPROCAL, RELATIONS
from .operations import Inert, apply, connect

# How tightly each kind of term binds, from the loosest to the tightest.
_OR, _AND, _NOT, _SAME, _COMPARED, _SUM, _PRODUCT, _SIGNED, _POWER, _CLOSED = range(10)

_INFIX = {
    **{head: (sign, _SAME if len(sign) == 3 else _COMPARED) for sign, head in RELATIONS.items()},
    "Or": ("||", _OR),
    "And": ("&&", _AND),
}

Written = tuple[str, int]
"""The text of a term, and how tightly it binds."""


@dataclass(slots=True)
class Given:
    """The context of an evaluation: the items bound to each variable, and the step counter."""

    sequences: Sequence[Sequence[Any]]
    steps: Steps


class Term:
    """A part of a condition."""

    def evaluate(self, given: Given) -> Any:
        """Compute the value of the term."""
        raise NotImplementedError

    def written(self, names: Sequence[str]) -> Written:
        """Write the term, with these names for its variables."""
        raise NotImplementedError

    def grouped(self, names: Sequence[str], tightness: int) -> str:
        """Write the term, in parentheses if it binds more loosely than this."""
        text, own = self.written(names)
        return text if own >= tightness else f"({text})"


@dataclass(frozen=True)
class Literal(Term):
    """A constant, with the text or the term that it was computed from."""

    value: Any = field(compare=False)
    source: "str | Builtin"

    @classmethod
    def of(cls, value: Any) -> "Literal":
        """Make the literal for a number, a string or one of Mathematica's constants."""
        return cls(value, input_form(value))

    def evaluate(self, given: Given) -> Any:
        return self.value

    def written(self, names: Sequence[str]) -> Written:
        if isinstance(self.source, Builtin):
            return self.source.written(names)
        return self.source, _CLOSED


@dataclass(frozen=True)
class Variable(Term):
    """A name from the pattern, stored as an index so that renaming gives an equal condition."""

    index: int

    def evaluate(self, given: Given) -> Any:
        items = given.sequences[self.index]
        return items[0] if len(items) == 1 else Inert("Sequence", tuple(items))

    def written(self, names: Sequence[str]) -> Written:
        return names[self.index], _CLOSED


@dataclass(frozen=True)
class _Call(Term):
    parts: tuple[Term, ...]

    def _arguments(self, given: Given) -> Iterator[Any]:
        """Yield the evaluated arguments, splicing in a sequence's items as Mathematica does."""
        for part in self.parts:
            if type(part) is Variable:
                yield from given.sequences[part.index]
            else:
                yield part.evaluate(given)

    def _row(self, names: Sequence[str]) -> str:
        return ", ".join(part.written(names)[0] for part in self.parts)


@dataclass(frozen=True)
class Builtin(_Call):
    """One of Mathematica's functions or operators, applied to terms."""

    head: str

    def evaluate(self, given: Given) -> Any:
        if self.head in ("And", "Or"):  # These stop at the first part that decides them.
            return connect(self.head, self._arguments(given))
        return apply(self.head, tuple(self._arguments(given)), given.steps)

    def written(self, names: Sequence[str]) -> Written:
        match self.head, self.parts:
            case "List", _:
                return f"{{{self._row(names)}}}", _CLOSED
            case "Not", [part]:
                return f"!{part.grouped(names, _CLOSED)}", _NOT
            case "Minus", [part]:
                return f"-{part.grouped(names, _POWER)}", _SIGNED
            case "Power", [base, exponent]:
                return f"{base.grouped(names, _CLOSED)}^{exponent.grouped(names, _POWER)}", _POWER
            case "Plus", [first, _, *_]:
                rest = (
                    _after(part, "Minus", " - ", " + ", names, _PRODUCT) for part in self.parts[1:]
                )
                return first.grouped(names, _PRODUCT) + "".join(rest), _SUM
            case "Times", [first, _, *_]:
                rest = (
                    _after(part, RECIPROCAL, "/", "*", names, _POWER) for part in self.parts[1:]
                )
                return first.grouped(names, _SIGNED) + "".join(rest), _PRODUCT
            case "Inequality", parts:
                texts = [part.grouped(names, _SUM) for part in parts]
                texts[1::2] = [sign.strip('"') for sign in texts[1::2]]
                return " ".join(texts), _COMPARED
            case head, [_, _, *_] if head in _INFIX:
                sign, level = _INFIX[head]
                inside = _SUM if level == _SAME else level + 1
                return f" {sign} ".join(part.grouped(names, inside) for part in self.parts), level
        return f"{self.head}[{self._row(names)}]", _CLOSED


def _after(
    part: Term, inverse: str, minus: str, plus: str, names: Sequence[str], level: int
) -> str:
    """Write a later term of a sum or factor of a product, with the operator before it."""
    call = part.source if isinstance(part, Literal) else part
    if isinstance(call, Builtin) and call.head == inverse and len(call.parts) == 1:
        return minus + call.parts[0].grouped(names, level)
    return plus + part.grouped(names, level)


@dataclass(frozen=True, eq=False)
class Supplied(_Call):
    """A Python function from `tests=`, applied to terms."""

    check: Check

    def evaluate(self, given: Given) -> Any:
        arguments = tuple(self._arguments(given))
        if not any(isinstance(argument, Inert) for argument in arguments):
            try:
                result = self.check.function(*arguments)
            except TypeError as error:
                if not is_undecidable(error, arguments):
                    raise
            else:
                return bool(result) if is_truth_type(type(result)) else result
        return Inert(self.check.name, arguments)

    def written(self, names: Sequence[str]) -> Written:
        return f"{self.check.name}[{self._row(names)}]", _CLOSED

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Supplied)
            and self.parts == other.parts
            and self.check.same(other.check)
        )

    def __hash__(self) -> int:
        return hash(self.parts)


@dataclass(frozen=True)
class Formula(Interpreted):
    """A whole condition, or a pure function. Two are equal if they differ only in their names."""

    term: Term
    names: tuple[str, ...] | None = field(compare=False)
    """The names of its variables, or None for a pure function of `#`."""

    @property
    def text(self) -> str:
        """The formula as it is written after `/;` or `?`."""
        if self.names is None:
            return f"({self.term.written('#')[0]} &)"
        return self.term.written(self.names)[0]

    @cached_property
    def functions(self) -> tuple[Check, ...]:  # type: ignore[override]
        return tuple(_supplied(self.term))

    def decide(self, values: Sequence[Any], steps: Steps) -> bool | None:
        result = self.term.evaluate(Given((values,) if self.names is None else values, steps))
        return bool(result) if type(result) is bool or is_truth_type(type(result)) else None

    def renamed(self, check: Check, rename: Callable[[Check], Check]) -> Check:
        def visit(term: Term) -> Term:
            if isinstance(term, Supplied):
                term = replace(term, check=rename(term.check))
            return (
                replace(term, parts=tuple(map(visit, term.parts)))
                if isinstance(term, _Call)
                else term
            )

        formula = replace(self, term=visit(self.term))
        return replace(check, function=formula, name=formula.text)


def _supplied(term: Term) -> Iterator[Check]:
    if isinstance(term, Supplied):
        yield term.check
    for part in term.parts if isinstance(term, _Call) else ():
        yield from _supplied(part)
