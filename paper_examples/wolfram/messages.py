"""Report errors of the ports as messages of Wolfram Language."""

from collections.abc import Callable

from mathics.core.atoms import String
from mathics.core.element import BaseElement

from mathdom import DomainError

from .convert import Element, Translator

_FROM_A_STRANGE_VALUE = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
"""The exceptions that Python code may raise when it is given an unexpected expression."""


def guarded(name: str, run: Callable[[], object], convert: Translator) -> Element | None:
    """Run Python code and convert its result. On an error, issue a message and return None."""
    try:
        result = run()
        return result if isinstance(result, BaseElement) else convert.to_wolfram(result)
    except DomainError as error:
        refuse(name, str(error), convert)
    except _FROM_A_STRANGE_VALUE as error:
        refuse(name, f"Python cannot use an argument: {error}", convert)
    return None


def refuse(name: str, reason: str, convert: Translator) -> None:
    """Issue the message `name::mathdom`."""
    convert.evaluation.message(name, "mathdom", String(reason))
