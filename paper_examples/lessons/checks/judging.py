"""The tools that all checks share, to run a student's answer and report its first mistake."""

import io
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from functools import partial
from typing import Any

import sympy

from mathdom import DomainError
from mathdom.reading import ToExpression
from mathdom.values import same
from mathdom.writing.inputform import compact

from ..verdict import announce
from .watchdog import Overdue, renew, watched

Submitted = Callable[..., Any]
"""The function that a student hands in as the answer to an exercise."""

_ENDLESS = (
    "did not finish, so it was stopped. Look for a loop whose condition never becomes false, "
    "or whose list of work never shrinks."
)


class Wrong(Exception):
    """Raised by a test when the answer is wrong. Its message is the hint for the student."""


class Judge:
    """The check of one exercise, made from a test that raises `Wrong`.

    Attributes:
        passed: Whether the last answer was right. Later cells use the answer only if this is true.
    """

    def __init__(self, test: Callable[..., None], *, is_watched: bool = True) -> None:
        self._test, self._is_watched = test, is_watched
        self.__doc__, self.passed = test.__doc__, False

    def __call__(self, *answers: Any) -> None:
        self.passed, printed, hint = False, _Excerpt(), None
        try:
            # A warning is captured too, since nbgrader takes any standard error for a failure.
            with redirect_stdout(printed), redirect_stderr(printed):
                test = partial(self._test, *map(given, answers))
                watched(test) if self._is_watched else test()
        except Wrong as wrong:
            hint = str(wrong)
        except (Exception, Overdue) as error:  # Half-written answers raise all sorts of things.
            hint = f"Your answer {_failure(error)}"
        self.passed = hint is None
        if text := printed.getvalue().rstrip():
            print(text + "\n[The rest of the output is left out.]" * printed.is_cut)
        # JupyterLab would break a long line in the middle of a word.
        announce(hint and textwrap.fill(hint, 80, break_long_words=False, break_on_hyphens=False))


class _Excerpt(io.StringIO):
    """A stream that keeps only the start of an answer's output, since a check makes many calls."""

    is_cut = False

    def write(self, text: str) -> int:
        room = max(0, 1000 - self.tell())
        self.is_cut |= len(text) > room
        super().write(text[:room])
        return len(text)


def _failure(error: BaseException) -> str:
    if isinstance(error, Overdue):
        return _ENDLESS
    if isinstance(error, RecursionError):
        return "calls itself without end. Each call must come nearer to a case that needs no call."
    return f"raised {type(error).__name__}: {str(error)[:300].rstrip('.')}."


def given(answer: Any) -> Any:
    """Return the answer, or raise `Wrong` if it is still the placeholder `...`."""
    require(answer is not ..., "Put your answer in place of the three dots.")
    return answer


def require(holds: Any, hint: str) -> None:
    """Raise `Wrong` with the hint unless the condition holds."""
    if not holds:
        raise Wrong(hint)


def entry(answer: Any, key: str) -> Any:
    """Return one entry of an answer, or raise `Wrong` if it is not a dictionary with that key."""
    present = isinstance(answer, Mapping) and key in answer
    require(present, f'Your answer should be a dictionary with the key "{key}".')
    return given(answer[key])


def attempt(call: str, function: Callable[..., Any], *arguments: Any, advice: str = "") -> Any:
    """Call the student's function and return its result, or raise `Wrong` if the call fails.

    The hint refers to the call by the text `call`. If the function raised an error, the hint ends
    with `advice`.
    """
    renew()
    try:
        result = function(*arguments)
        result = list(result) if isinstance(result, Iterator) else result
    except (Exception, Overdue) as error:
        raise Wrong(f"{call} {_failure(error)} {advice}") from None
    require(result is not None, f"{call} returns nothing. Give the result with `return`.")
    return given(result)


def expect(
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    wanted: Any,
    why: str | Callable[[Any], str] = "",
    advice: str = "",
) -> None:
    """Raise `Wrong` unless the student's function returns `wanted` for these arguments.

    `why` explains the mistake. It is a text, or a function from the wrong result to a text.
    """
    call = f"{getattr(function, '__name__', 'answer')}({', '.join(map(shown, arguments))})"
    got = plain(attempt(call, function, *arguments, advice=advice))
    # SymPy and NumPy have truth values of their own.
    if not (got == wanted if type(wanted) is bool else same(got, wanted)):
        reason = why if isinstance(why, str) else why(got)
        if type(wanted) is bool and got not in (True, False):
            reason = "Return one truth value, True or False."
        raise Wrong(f"{call} gives {shown(got)}, and should give {shown(wanted)}. {reason}")


def plain(value: Any) -> Any:
    """Convert the lists, NumPy arrays and SymPy matrices in a value to tuples."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return tuple(map(plain, value)) if isinstance(value, list | tuple | sympy.Tuple) else value


def items(call: str, result: Any, kind: str) -> list[Any]:
    """Return a result's items, or raise `Wrong` if it is no collection. `kind` is for the hint."""
    collection = isinstance(result, Iterable) and not isinstance(result, str)
    require(collection, f"{call} gives {shown(result)}, and should give {kind}.")
    return list(result)


def shown(value: Any) -> str:
    """Write a value as the student would type it, cut off after 200 characters."""
    text = compact(value) if hasattr(value, "_as_plain_data_") else repr(value)
    return text if len(text) < 200 else text[:200] + "..."


def polynomial(answer: Any, *variables: Any) -> Any:
    """Read an answer as an expanded polynomial in these variables. An equation is accepted too."""
    if isinstance(answer, str):
        try:
            answer = ToExpression(answer)
        except DomainError as error:
            raise Wrong(f"{shown(answer)} cannot be read: {error}") from None
    elif isinstance(answer, sympy.Eq):
        answer = answer.lhs - answer.rhs
    elif isinstance(answer, sympy.Poly):
        answer = answer.as_expr()
    require(not isinstance(answer, bool), f"You give {answer}. Write the polynomial with no ==.")
    require(
        isinstance(answer, sympy.Expr | int | Fraction),
        f"{shown(answer)} is not a polynomial. Write one in SymPy's symbols, with ** for a power.",
    )
    expanded, names = sympy.expand(answer), ", ".join(map(str, variables))
    require(not expanded.has(sympy.Float), f"{expanded} has decimals: give exact fractions.")
    others = ", ".join(sorted(map(str, expanded.free_symbols - set(variables))))
    joined = any(len(str(symbol)) > 1 for symbol in expanded.free_symbols)
    advice = " Put * between two variables." * joined
    require(not others, f"{expanded} still holds {others}: it should be in {names} alone.{advice}")
    expanded = sympy.expand(sympy.cancel(expanded))
    require(
        expanded.is_polynomial(*variables),
        f"{answer} is not a polynomial: use only sums, products and whole powers of {names}.",
    )
    return expanded
