"""The options and the result of a computation of a reduced basis."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic

from mathdom.values import List

from ..polynomials.steps import Step, Watcher, ignore

Progress = Callable[[str], object]


@dataclass(frozen=True)
class Outcome:
    """A reduced basis of internal forms.

    Attributes:
        proved: False if it rests on random choices, and so has a small chance of being wrong.
        method: "buchberger", "f4" or "modular f4".
    """

    basis: List
    proved: bool = True
    method: str = "buchberger"


@dataclass
class Request:
    """How a basis is to be computed.

    Attributes:
        certify: Whether the result must be proved.
        progress: Takes lines of text about a long run.
        watcher: Takes each `Step` of Buchberger's algorithm.
        direct: Whether to do without any change of order.
    """

    certify: bool = False
    progress: Progress | None = None
    watcher: Watcher = ignore
    direct: bool = False
    _last_word = float("-inf")

    def report(self, line: str) -> None:
        """Pass a line to `progress`, but no more than ten lines a second."""
        if self.progress and monotonic() - self._last_word > 0.1:
            self._last_word = monotonic()
            self.progress(line)

    def watch(self, step: Step) -> None:
        """Report a step of Buchberger's algorithm, and pass it to the watcher."""
        self.report(f"pairs left: {step.pairs_left}, basis size: {step.size}")
        self.watcher(step)
