"""The report of `mathdom errata`, which is also the manual's page of errata."""

import html
import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from mathdom.writing.tables import WIDTH, Grid, latex_text, markdown_text

from ..errata.erratum import Erratum
from .document import Document, Heading, Piece

_MARKDOWN_WIDTH = 100

_INTRODUCTION = (
    "These are the places where Alina Andreica's paper is wrong or leaves something unsaid. Each "
    "entry says what the paper prints and what mathdom does. It then runs one example twice: as "
    "printed, and corrected.",
    "By default, mathdom uses the corrected rules. For some entries, `AsPrinted[domain]` restores "
    "the printed rule in a domain, and the entry says so. For the other entries, a few lines of "
    "Python imitate the printed behaviour.",
    "The examples are in Mathematica's notation, where braces enclose a list. `Z` is the domain of "
    "the integers, `V` that of the exponent vectors, and `Pol` that of the polynomials. A result "
    'that is "left unevaluated" is a call that no rule matches: Mathematica raises no error for '
    "such a call, and returns the call itself.",
)


@dataclass(frozen=True, repr=False)
class _Prose:
    """A paragraph with code between backticks, which each format sets in its own way."""

    text: str

    def __repr__(self) -> str:
        return textwrap.fill(_plain(self.text), WIDTH, break_on_hyphens=False)

    def markdown(self) -> str:
        text = self._written(markdown_text, lambda code: f"`{code}`")
        return textwrap.fill(text, _MARKDOWN_WIDTH, break_on_hyphens=False)

    def latex(self) -> str:
        return self._written(latex_text, lambda code: rf"\texttt{{{latex_text(code)}}}")

    def _repr_html_(self) -> str:
        text = self._written(html.escape, lambda code: f"<code>{html.escape(code)}</code>")
        return f"<p>{text}</p>"

    def _written(self, words: Callable[[str], str], code: Callable[[str], str]) -> str:
        parts = self.text.split("`")
        return "".join(code(part) if i % 2 else words(part) for i, part in enumerate(parts))


def report(entries: Sequence[Erratum]) -> Document:
    """Describe each erratum, and run its example both as printed and corrected."""
    blocks: list[Piece] = [*map(_Prose, _INTRODUCTION)]
    records = []
    for entry in entries:
        printed, corrected = entry.outcome(True), entry.outcome(False)
        blocks += [
            Heading(f"{entry.number}. {entry.title}"),
            *map(_Prose, _paragraphs(entry)),
            Grid(
                ("call", entry.call), [("as printed", printed), ("corrected", corrected)], labels=2
            ),
        ]
        records.append(_record(entry) | {"as_printed": printed, "corrected": corrected})
    return Document("Errata", blocks, {"errata": records}, records)


def _paragraphs(entry: Erratum) -> list[str]:
    sections = re.sub(r", ([^,]*)$", r" and \1", entry.section)
    where = f"sections {sections}" if "," in entry.section else f"section {sections}"
    switch = " `AsPrinted` restores the printed behaviour." if entry.switchable else ""
    paragraphs = [f"In the paper ({where}): {entry.fault}", f"In mathdom: {entry.remedy}{switch}"]
    return [*paragraphs, entry.note] if entry.note else paragraphs


def _record(entry: Erratum) -> dict[str, Any]:
    """Return the fields of an erratum that the JSON and CSV formats have."""
    return {
        "number": entry.number,
        "section": entry.section,
        "place": entry.place,
        "fault": _plain(entry.fault),
        "remedy": _plain(entry.remedy),
        "call": entry.call,
        "switchable": entry.switchable,
    }


def _plain(text: str) -> str:
    return text.replace("`", "")
