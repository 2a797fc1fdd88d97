"""The lessons: their sources, the checks of their exercises, and `check` for one of your own."""

from collections.abc import Callable

from .verdict import announce

__all__ = ["check"]


def check(test: Callable[[], object], hint: str) -> None:
    """Print whether an exercise of your own is solved, as the checks of the course do.

    A wrong answer only prints the hint, so that "Run All" reaches the end of a notebook. Unlike the
    checks of the course, this one has no time limit.

    Args:
        test: A function without arguments that returns true if the answer is right. If it raises
            an error, the answer counts as wrong, and the error is printed after the hint.
        hint: The text to print for a wrong answer.

    Raises:
        AssertionError: The answer is wrong, and nbgrader is running the notebook.

    >>> from paper_examples.lessons import check
    >>> answer = 27
    >>> check(lambda: answer == 3, "A clock starts again at 0 after 23.")
    Not yet. A clock starts again at 0 after 23.
    >>> answer = 3
    >>> check(lambda: answer == 3, "A clock starts again at 0 after 23.")
    Right.
    """
    try:
        fault = None if test() else hint
    except Exception as error:  # Half-written answers raise all sorts of things.
        fault = f"{hint}\n{type(error).__name__}: {error}"
    announce(fault)
