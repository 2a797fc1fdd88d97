"""The file formats in which a system of polynomials can be read.

Each format is a module with `recognises(source)` and `read(text, asked)`. The result is always
syntax trees of the kind that `mathdom.reading` defines.
"""

import re
from typing import Protocol

from mathdom.reading.source import Source

from ...options import Options
from ..parsed import ParsedInput
from . import macaulay2, maple, mathematica, msolve, phcpack, plain, singular, symbolicdata


class Format(Protocol):
    """The interface that the module of each format implements."""

    def recognises(self, source: Source) -> bool:
        """Tell whether a text, with its comments blanked, is in this format."""

    def read(self, text: str, asked: Options) -> ParsedInput:
        """Read a text. `asked` are the user's options, which may declare the names in it."""


# The first format that recognises a text reads it.
FORMATS: dict[str, Format] = {
    "symbolicdata": symbolicdata,
    "msolve": msolve,
    "phcpack": phcpack,
    "singular": singular,
    "macaulay2": macaulay2,
    "mathematica": mathematica,
    "maple": maple,
    "plain": plain,
}
_ANY_COMMENT = re.compile(
    r'"[^"\n]*+"|(?:#|//(?!\w*Form)|--\s|^--)[^\n]*'
    r"|\(\*.+?(?:\*\)|\Z)|/\*.*?(?:\*/|\Z)|^[ \t]*+-\*.*?(?:\*-|\Z)",
    re.S | re.M,
)


def recognised(text: str) -> str:
    """Return the name of the format that a text is in."""
    source = Source(text, _ANY_COMMENT)
    return next(name for name, format in FORMATS.items() if format.recognises(source))
