"""Reading the Markdown source of a lesson, from which its notebooks and the guide are made.

A fenced block of Python is a cell. A word after the fence's language gives a block another role:

    python picture    a cell that only draws, and whose code is folded away
    python blank      the cell of an exercise, as the student gets it
    python solution   the code that replaces the blank's line `return ...` or `# Your ...`;
                      if the blank has no such line, the code is appended
    python check      the cell that judges the answer
    text mistakes     the common mistakes in that exercise, for the guide
    text answer       the answer to the paragraph before it, which begins "**To discuss.**"
    text minutes      our estimate of the time for the part whose heading comes before it

A part is marked for skipping in a short course by "(optional)" at the end of its heading.
"""

import re
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

_FENCE = re.compile(r"^```(?:python|text) ?(\w*)\n(.*?)\n```$", re.M | re.S)
_NEW_CELL = re.compile(r"\n\n(?=#+ |\*\*To discuss\.\*\*)")


class Passage(NamedTuple):
    """One piece of a lesson's source, which is either prose or a fenced block.

    Attributes:
        role: "text" for prose, "code" for a plain block, or the word after the block's language.
        source: The text of the passage.
        heading: The heading that begins the passage, or else the last heading before it.
    """

    role: str
    source: str
    heading: str


def sources() -> dict[str, list[Passage]]:
    """Read the passages of every lesson, and return them by the lesson's name."""
    paths = sorted((files(__package__) / "sources").iterdir(), key=lambda path: path.name)
    return {
        path.name.removesuffix(".md"): list(passages_of(path.read_text("utf-8")))
        for path in paths
        if path.name.endswith(".md")
    }


def passages_of(text: str) -> Iterator[Passage]:
    """Split a lesson's source into passages, at its fences, headings and questions."""
    parts, heading = _FENCE.split(text), ""
    for place in range(0, len(parts), 3):
        for prose in filter(None, _NEW_CELL.split(parts[place].strip())):
            if prose.startswith("#"):
                heading = prose.partition("\n")[0].lstrip("# ")
            yield Passage("text", prose, heading)
        if block := parts[place + 1 : place + 3]:
            yield Passage(block[0] or "code", block[1], heading)
