"""The experiment in Wolfram Language: writing its file, running it, and reading its times."""

import json
from collections.abc import Callable, Sequence
from importlib.resources import files

from mathdom import ArgumentError, InputForm

from ..harness.interpreters import InterpreterProcess, case, definitions, engine_name
from ..harness.records import FORMAT_VERSION, Record, opening, portable
from ..harness.rings import coefficient_domain
from ..harness.shapes import COUNT, SIZE, check
from .inputs import PAIRS, draw_pairs
from .printed import COLUMNS, FORMS, IMPLEMENTATIONS, Column
from .record import column_of, times
from .reopening import CLOCKS, checked, from_version_2

_TIMES_OF_VERSION_2: Record = {
    "engine": str,
    "cpu": str,
    "search": str,
    "seconds_per_column": SIZE,
    "times": [{"column": tuple(map(str, COLUMNS)), "nanoseconds": {str: [COUNT]}}],
    "counts": dict,
}
_TIMES = _TIMES_OF_VERSION_2 | {"clock": CLOCKS, "wrapper_nanoseconds": SIZE}


def program(counts: Record, columns: Sequence[Column]) -> str:
    """Return the text of the exported file. It includes the counts, so it can save a whole run."""
    inputs = []
    for column in columns:
        pairs = draw_pairs(coefficient_domain(column.domain), column, counts["seed"])
        lines = ",\n".join(f"    {case(column.domain, column.operation, p, q)}" for p, q in pairs)
        inputs.append(f"  {{{InputForm(tuple(column))[1:-1]}, {{\n{lines}}}}}")
    data = [
        f"(* Drawn from the seed {counts['seed']}. For another seed or search, export again. *)",
        f"timing`search = {InputForm(counts['settings']['search'])};",
        "timing`columns = {\n" + ",\n".join(inputs) + "};",
        f"timing`formatVersion = {FORMAT_VERSION};",
        f"timing`countsAsJson = {InputForm(json.dumps(counts))};",
    ]
    template = files(__package__).joinpath("timing_table.wl").read_text("utf-8")
    return template.replace("(* FORMS *)\n", definitions()).replace("(* DATA *)", "\n".join(data))


def run_in(engine: str, text: str, progress: Callable[[str], object]) -> Record:
    """Run the exported file in an interpreter, without our packages, and return the record."""
    with InterpreterProcess(engine) as process:
        said = process.run(text, show=lambda line: line.startswith("Timing ") and progress(line))
        if not any(line.startswith("Saved ") for line in said):
            raise process.failure("did not finish the experiment", said)
        try:
            saved = json.loads((process.folder / "mathdom-times.json").read_text("utf-8"))
            run = from_times(saved)
        except (OSError, ValueError, ArgumentError) as error:
            raise process.failure(f"saved no times that can be read ({error})", said) from None
    here = opening("reproduce", run["settings"])
    return run | {"cpu": here["cpu"], "versions": run["versions"] | here["versions"]}


def from_times(saved: Record) -> Record:
    """Convert the times that the exported file saved to a run, as `reproduce` would record it."""
    check(saved, {"format_version": (2, FORMAT_VERSION)})
    old = saved["format_version"] == 2
    check(saved, _TIMES_OF_VERSION_2 if old else _TIMES)
    check(saved["counts"], {"format_version": (saved["format_version"],)}, "counts")
    try:
        counts = (from_version_2 if old else checked)(saved["counts"])
    except ArgumentError as error:
        raise ArgumentError(f'within "counts", {error}') from None
    if saved["search"] != counts["settings"]["search"]:
        raise ArgumentError("its times and its counts are of different searches: export it again")
    samples = _samples(saved["times"])
    cells = [row | times(samples, column_of(row), row["implementation"]) for row in counts["cells"]]
    settings = counts["settings"] | {
        "counts_only": False,
        "engine": engine_name(saved["engine"]),
        "timed": [entry["column"] for entry in saved["times"]],
        "rounds": 1,
        "seconds_per_column": saved["seconds_per_column"],
    }
    changed = {
        "settings": settings,
        "cpu": saved["cpu"],
        "builtin": "Expand",
        "cells": cells,
        "versions": counts["versions"] | {"Wolfram Language": saved["engine"]},
        "interpreter": None
        if old
        else {"clock": saved["clock"], "wrapper_seconds": saved["wrapper_nanoseconds"] / 1e9},
    }
    return checked(portable(counts | changed))


def _samples(entries: Sequence[Record]) -> dict[tuple[Column, str], list[float]]:
    if not entries:
        raise ArgumentError('its "times" are empty')
    by_name, samples = {str(column): column for column in COLUMNS}, {}
    for entry in entries:
        column, timed = by_name[entry["column"]], entry["nanoseconds"]
        if (column, "list") in samples:
            raise ArgumentError(f"it has the times of {column} twice")
        lengths = set(map(len, timed.values()))
        if not set(FORMS) <= timed.keys() <= set(IMPLEMENTATIONS) or len(lengths) > 1:
            raise ArgumentError(
                f'the times of {column} do not pair up: it needs equally many for "list" and '
                '"table", and may have as many for "builtin"'
            )
        if not 1 <= (pairs := lengths.pop()) <= PAIRS:
            raise ArgumentError(f"{column} has {pairs} times for each form, and needs 1 to {PAIRS}")
        for name, nanoseconds in timed.items():
            samples[column, name] = [n / 1e9 for n in nanoseconds]
    return samples
