"""Protecting results, and the caches that hold them, from SymPy's global evaluation flags."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


def evaluating(function: Callable[P, R]) -> Callable[P, R]:
    """Decorate a function to run with SymPy's default flags, even in `sympy.evaluate(False)`."""

    @wraps(function)
    def run(*arguments: P.args, **options: P.kwargs) -> R:
        # If SymPy is not loaded, no flag can have been changed.
        loaded = sys.modules.get("sympy.core.parameters")
        if loaded is None or ((now := loaded.global_parameters).evaluate and now.distribute):
            return function(*arguments, **options)
        with loaded.evaluate(True), loaded.distribute(True):
            return function(*arguments, **options)

    return run
