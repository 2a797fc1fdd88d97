"""A Mathics3 session with our packages, in which no input ends in a traceback."""

import sys
from functools import partial

from mathics.core.atoms import String
from mathics.core.builtin import PatternError
from mathics.core.evaluation import Evaluation, Output, _Out
from mathics.core.interrupt import AbortInterrupt
from mathics.core.parser import MathicsLineFeeder

from . import language
from .bridge import Bridge
from .language.overriding import Element, built
from .language.recursion import on_a_deep_stack

_ABORTED = "$Aborted"


class MalformedInput(Exception):
    """The input has a syntax error, which a message has described."""


class _Terminal(Output):  # type: ignore[misc]
    def out(self, item: _Out) -> None:
        if item.is_message:
            print(f"{item.symbol}::{item.tag}: {item.text}", file=sys.stderr)
        else:
            print(item.text, flush=True)


class Session:
    """Reads and evaluates one input after another. A process can hold only one session."""

    def __init__(self) -> None:
        self._definitions = language.start()
        self._bridge = Bridge(self._evaluation())

    @property
    def line_number(self) -> int:
        """The number of the next input, as in `In[1]`."""
        return int(self._definitions.get_line_no()) + 1

    def read(self, lines: MathicsLineFeeder) -> Element | None:
        """Parse the next expression. A blank line or a comment gives None."""
        evaluation = self._evaluation()
        try:
            query, _, messages = evaluation.parse_feeder_returning_code_and_messages(lines)
        except Exception as error:
            _report(error, evaluation)
            raise MalformedInput from None
        if query is None and messages:
            raise MalformedInput
        return query

    def answer(self, query: Element, interactive: bool) -> str | None:
        """Evaluate an expression, and return the text of its value unless that is Null.

        In an interactive session, Ctrl-C aborts only this evaluation.
        """
        evaluation = self._evaluation()
        self._bridge.begin(evaluation)
        try:
            return on_a_deep_stack(partial(_evaluated, query, evaluation), interactive)
        except KeyboardInterrupt:
            if not interactive:
                raise
        except BrokenPipeError:
            raise
        except AbortInterrupt:
            pass
        except Exception as error:
            _report(error, self._evaluation())
        return _ABORTED

    def _evaluation(self) -> Evaluation:
        return Evaluation(self._definitions, _Terminal(), "unformatted", catch_interrupt=False)


def _evaluated(query: Element, evaluation: Evaluation) -> str | None:
    if (result := evaluation.evaluate(query).result) is None:
        return None
    if isinstance(result, String):
        return str(result.value)
    evaluation.stopped = False
    is_form = result.get_head() in evaluation.definitions.outputforms
    return str(evaluation.format_output(result if is_form else built("InputForm", result), "text"))


def _report(error: Exception, evaluation: Evaluation) -> None:
    """Report a Python exception as a message of Wolfram Language."""
    if isinstance(error, RecursionError):
        symbol, text = "$RecursionLimit", "The recursion is too deep for Python's stack."
    elif isinstance(error, PatternError):
        symbol, text = error.name, "This pattern has the wrong number or kind of arguments."
    else:
        symbol, text = "General", f"Mathics3 failed here with {type(error).__name__}: {error}"
    evaluation.message(symbol, "mathdom", String(text))
