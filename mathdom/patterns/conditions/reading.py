"""Reading a condition or a pure function from its parsed text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Protocol

from ...errors import LimitError, ReadError
from .. import literals
from ..checks import Check, Steps
from ..forms import Pattern, names_in
from ..predicates import PREDICATES
from ..syntax import RECIPROCAL, Applied, Atom, Syntax, Word
from .formula import Builtin, Formula, Given, Literal, Supplied, Term, Variable
from .operations import ARITIES, BUILTINS

_CONSTANTS = ("True", "False", "Null", "Infinity", "Pi", "E", "I")
_FUNCTIONS = ("Length", "Mod", "Abs", *PREDICATES)


class KnownTests(Protocol):
    """The interface for looking up the Python functions that a left side names."""

    def test(self, name: str) -> Check:
        """Look up the function for a name after `?`."""

    def supplied(self, name: str) -> Check | None:
        """Look up a user's function that a condition calls by name, or return None."""


def read_condition(
    tree: Syntax, patterns: Sequence[Pattern], known: KnownTests, part: bool = False
) -> Check:
    """Read the condition on a whole row of patterns, or on a part of a left side."""
    scope = "the pattern before /;" if part else "the left side"
    hint = ". To use other names, put the condition after the last bracket" if part else ""
    names = {name: named.single for name, named in names_in(patterns).items()}
    reader = _Reader(known, names, f"{scope} binds {', '.join(names) or 'nothing'}{hint}")
    formula = Formula(reader.term(tree), tuple(reader.used))
    return Check(formula, formula.text, formula.names, in_sequences=True)


def read_test(tree: Syntax, known: KnownTests) -> Check:
    """Read what follows `?`, which is the name of a test or a pure function."""
    match tree:
        case Word(name) if not name.startswith("#"):
            return known.test(name)
        case Applied("Function", [body]):
            slots = ["#", "#1"]
        case Applied("Function", [Word(name) | Applied("List", [Word(name)]), body]):
            slots = [name]
        case _:
            raise ReadError(
                "a test is a name or a pure function in parentheses, as in a_?(# > 0 &)"
            )
    cause = (
        f"a test sees only its argument {slots[0]}. To use other names, write a condition with /;"
    )
    reader = _Reader(known, dict.fromkeys(slots, True), cause, pure=True)
    formula = Formula(reader.term(body), None)
    return Check(formula, formula.text)


@dataclass
class _Reader:
    known: KnownTests
    names: Mapping[str, bool]
    """The names in scope, each with whether it is bound to one value and not a sequence."""
    scope: str
    pure: bool = False
    used: dict[str, int] = field(default_factory=dict)
    steps: Steps = field(default_factory=Steps)

    def term(self, tree: Syntax) -> Term:
        match tree:
            case Atom(Fraction() as value):  # It is printed as a quotient, and so is read as one.
                over = Applied(RECIPROCAL, (Atom(value.denominator),))
                return self.term(Applied("Times", (Atom(value.numerator), over)))
            case Atom(value):
                return Literal.of(value)
            case Word(name) if name in self.names:
                return Variable(0 if self.pure else self.used.setdefault(name, len(self.used)))
            case Word(name) if name in _CONSTANTS:
                return Literal.of(literals.symbol(name))
            case Word(name):
                raise ReadError(f"the name {name} is unknown: {self.scope}")
        if supplied := None if tree.infix else self.known.supplied(tree.head):
            return Supplied(tuple(map(self.term, tree.parts)), supplied)
        self._require_known(tree)
        term = Builtin(tuple(map(self.term, tree.parts)), tree.head)
        return self._folded(term) if all(isinstance(p, Literal) for p in term.parts) else term

    def _require_known(self, tree: Applied) -> None:
        head, parts = tree.head, tree.parts
        if head in ("Function", "Condition", "PatternTest", "Pattern", "Optional", "Alternatives"):
            raise ReadError(
                "a condition cannot hold a pattern or a pure function; 'or' is written ||"
            )
        if head not in BUILTINS or (head == "Inequality" and not tree.infix):
            raise ReadError(
                f'there is no function {head} in a condition: pass it as tests={{"{head}": ...}}, '
                f"or use one of {', '.join(_FUNCTIONS)}"
            )
        sequences = [p.text for p in parts if isinstance(p, Word) and not self.names.get(p.text, 1)]
        if sequences and head == "Length":
            name = sequences[0]
            raise ReadError(f"{name} is a sequence, so its length is Length[{{{name}}}]")
        if not sequences and len(parts) != (wanted := ARITIES.get(head, len(parts))):
            raise ReadError(f"{head} takes {wanted} argument{'s' * (wanted > 1)}, not {len(parts)}")

    def _folded(self, term: Builtin) -> Term:
        """Compute a constant once, so that one such as 9^9^9 is refused at definition."""
        try:
            return Literal(term.evaluate(Given((), self.steps)), term)
        except LimitError as error:
            shown = term.written(())[0].removeprefix(RECIPROCAL)
            raise LimitError(f"{shown[:70]} is too large to compute: {error}") from None
