"""Combine one or several runs in a document. The reports of both experiments use this."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..harness.records import FORMAT_VERSION, Record
from .document import Document, Piece


class Run(NamedTuple):
    """The record of a run, and its name in a report. The name is empty if there is only one run."""

    name: str
    data: Record

    def label(self, text: str) -> str:
        """Put the run's name before a text, if the run has a name."""
        return f"{self.name}: {text}" if self.name else text


def for_each(runs: Sequence[Run], describe: Callable[[Record], Sequence[Piece]]) -> list[Piece]:
    """Describe each run under its name. If all descriptions are equal, give only one."""
    said = [list(describe(run.data)) for run in runs]
    if all(blocks == said[0] for blocks in said):
        return said[0]
    named: list[Piece] = []
    for run, blocks in zip(runs, said, strict=True):
        if blocks and isinstance(blocks[0], str):
            named += [run.label(blocks[0]), *blocks[1:]]
        elif blocks:
            named += [f"{run.name}:", *blocks]
    return named


def provenance(data: Record) -> list[Piece]:
    """Return the line with the seed, the versions and the CPU, from which a run can be repeated."""
    versions = ", ".join(f"{name} {value}" for name, value in data["versions"].items())
    cpu = f"; CPU {data['cpu']}" if data["cpu"] else ""
    return [f"Seed {data['seed']}; {versions}{cpu}."]


def document(
    title: str, blocks: Sequence[Piece], runs: Sequence[Run], summary: Sequence[Piece] = ()
) -> Document:
    """Build a document from its blocks, with the runs as its JSON and their rows as its CSV."""
    rows = [
        ({"run": run.name} if run.name else {}) | row
        for run in runs
        for row in run.data["cells" if run.data["command"] == "reproduce" else "measurements"]
    ]
    if len(runs) == 1:
        return Document(title, blocks, runs[0].data, rows, summary)
    several = [run._asdict() for run in runs]
    data = {"format_version": FORMAT_VERSION, "command": "report", "runs": several}
    return Document(title, blocks, data, rows, summary)
