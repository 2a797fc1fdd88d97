"""A warning for a result that rests on an assumption that could not be decided."""

import inspect
import itertools
import warnings
from traceback import walk_stack


def warn_of_doubt(message: str) -> None:
    """Issue a `RuntimeWarning` that points to the user's line, at any depth of calls."""
    frames = walk_stack(inspect.currentframe())
    modules = (frame.f_globals.get("__name__", "") for frame, _ in frames)
    own = itertools.takewhile(lambda name: name.startswith(("mathdom.", "ports.")), modules)
    warnings.warn(message, RuntimeWarning, stacklevel=len(list(own)) + 1)
