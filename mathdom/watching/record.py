"""The records in a trace. They hold values as text, since a table may change after the call."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, NamedTuple, Protocol

from ..domain import Domain
from ..store import Attribute
from ..values import List

Mathematics = tuple[str | tuple[tuple[str, ...], ...], ...]
"""A value as a textbook writes it: a row of texts and of matrices of texts. Empty if unknown."""

TYPESETTERS: list[Callable[[Domain, List, int, Any], Mathematics]] = []
"""Functions that typeset a value of a call, or return `()` if they do not recognise it.

Each takes the domain, the call, the value's place in the call (0 for the result), and the value.
They are not attributes of a domain, because they also serve the domains that no package built.
"""


class Box(NamedTuple):
    """One cell in the picture of a list or a table. The cell of the sentinel has no value."""

    position: int
    key: str
    value: str | None
    meaning: Mathematics


class Strip(NamedTuple):
    """A picture of a list or a table at one moment. A long one is shown only in part."""

    title: str
    form: str
    length: int
    cells: tuple[Box, ...]
    cursor: int | None = None
    visited: tuple[int, ...] = ()
    name: str = "p"
    mathematics: Mathematics = ()


class Stage(Protocol):
    """An object that follows one dispatch, and draws its arguments' storage for the player."""

    def see(self, domain: Domain, call: List) -> None:
        """Update the stage for its own dispatch, or for one nested within it."""

    def strips(self, inner: Sequence["Stage"]) -> list[Strip]:
        """Draw the arguments as they are now, except those that the stages of inner calls draw."""

    def outcome(self, result: Any) -> list[Strip]:
        """Draw the arguments and the result. The list is empty if the result cannot be drawn."""


StageMaker = Callable[[Domain, List, Sequence[str], Sequence[Stage]], Stage]
"""A function of the domain, the call, the argument names, and the stages of the outer calls."""

STAGE = Attribute[StageMaker | None]("stage", None)
"""The function that creates the `Stage` for a call on a domain, if the domain has one."""


class Operand(NamedTuple):
    """A value as text, with the name that the rule's pattern binds it to, or an empty name."""

    name: str
    text: str
    mathematics: Mathematics = ()


class Excerpt(NamedTuple):
    """The source of one function, without its decorators and its docstring."""

    text: str
    note: str = ""
    """A remark for the reader, such as the reason why there is no source."""


Mark = tuple[int, int]
"""Where an expression begins and ends in the text of an excerpt."""


class Origin(NamedTuple):
    """The position in the source code from which a call was made."""

    mark: Mark | None = None
    """The place in the body of the calling rule."""
    through: tuple[str, ...] = ()
    """The names of the functions between that body and the call, the outermost first."""
    helper: Excerpt | None = None
    """The source of the last function in `through`."""
    helper_mark: Mark | None = None
    choosing: bool = False
    """Whether a test or a condition made the call, before any body had been chosen."""


def frame_key(frame: FrameType) -> tuple[int, int]:
    """Identify a running Python frame without keeping its variables alive."""
    return id(frame), id(frame.f_code)


class Tried(NamedTuple):
    """The outcome of matching one rule against a call, as text."""

    rule: str
    source: str
    outcome: str
    reason: str


@dataclass
class Dispatch:
    """The record of one call in a trace, with the calls that it made as its children."""

    call: str
    rule: str | None
    source: str | None
    result: str = ""
    children: list["Dispatch"] = field(default_factory=list)
    hidden: int = 0
    """The number of dispatches below this one that the trace's limits left out."""
    name: str = ""
    """The domain and the operation."""
    failed: bool = False
    tried: tuple[Tried, ...] = ()
    scene: tuple[Strip, ...] = ()
    ending: tuple[Strip, ...] = ()
    """The pictures when the call returns, including the result if that can be drawn."""
    drawn: bool = False
    """Whether the result is drawn. Runs side by side wait for each other at such results."""
    meaning: str = ""
    body: Excerpt | None = None
    aliases: tuple[tuple[str, str], ...] = ()
    """Pairs of a variable in the body and the domain or operation that it refers to."""
    origin: Origin | None = None
    operands: tuple[Operand, ...] = ()
    """The arguments of the call, in order."""
    parts: tuple[Operand, ...] = ()
    """The other values that the pattern binds: sequences, items of a list, and defaults."""
    mathematics: Mathematics = ()
    """The result, typeset as mathematics."""
    changed: tuple[tuple[int, Operand], ...] = ()
    """Each argument that the call has changed in place: its place from 1, and its new value."""
    message: str = ""
    """The error message, if the call failed."""
    raised_at: Mark | None = None
    """The place in the body at which the error arose, or through which it passed."""

    @property
    def chosen(self) -> str:
        """A phrase that names the rule that ran, or says that none matched."""
        return f"by {self.rule} ({self.source})" if self.rule else "no rule matches"

    def walk(self) -> Iterator["Dispatch"]:
        """Yield this dispatch and all recorded dispatches within it, in the order of the calls."""
        waiting = [self]
        while waiting:
            yield (step := waiting.pop())
            waiting += reversed(step.children)


Step, Cell = Dispatch, Box  # Traces that version 0.1.0 pickled use these names.
