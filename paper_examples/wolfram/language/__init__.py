"""Correct Mathics3 where it differs from Mathematica in ways that affect rules and packages.

Some corrections change Mathics3's classes, so they hold for the whole process.
"""

from mathics import settings
from mathics.core.definitions import Definitions
from mathics.core.load_builtin import import_and_load_builtins

from . import (
    conditions,
    control,
    lists,
    parsing,
    patterns,
    printing,
    recursion,
    replacing,
    scoping,
    upvalues,
)


def start() -> Definitions:
    """Load Mathics3, correct it, and return its built-in definitions."""
    import mathics.format.render  # noqa: F401  (importing it registers the output formats)

    settings.SYSTEM_CHARACTER_ENCODING = "ASCII"
    import_and_load_builtins()
    definitions = Definitions(add_builtin=True)
    lists.mend()
    parsing.mend()
    replacing.mend()
    upvalues.mend()
    for subject in scoping, conditions, control, recursion, patterns, printing:
        subject.mend(definitions)
    return definitions
