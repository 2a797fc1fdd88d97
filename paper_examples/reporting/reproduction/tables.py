"""The evidence of a run, as tables with their legends."""

from collections.abc import Callable, Sequence

from mathdom.writing.tables import Grid

from ...harness.estimates import WIDEST_INTERVAL
from ...harness.figures import duration, rough, times
from ...harness.records import Record
from ...timing_table.model import misses, own_model
from ...timing_table.printed import (
    COLUMNS,
    FORMS,
    GROEBRED_SECONDS,
    MISPRINT,
    PRINTED,
    ROW_NAMES,
    SECONDS,
)
from ...timing_table.record import column_of
from ..document import Piece
from ..runs import Run
from ..wide import Rows, Wide


def timing_table(runs: Sequence[Run]) -> list[Piece]:
    """The printed times, and under them each run's times and counts."""
    printed = {
        label: {c: PRINTED[c, name] + "*" * ((c, name) == MISPRINT) for c in COLUMNS}
        for name, label in ROW_NAMES.items()
    }
    groups: list[tuple[str, Rows]] = [("paper, s", printed)]
    for run in runs:
        if seconds := [cell["seconds"] for cell in run.data["cells"] if cell["seconds"]]:
            unit, scale = ("us", 1e6) if max(seconds) < 0.1 else ("ms", 1e3)
            rows = _rows(run.data, list(ROW_NAMES), lambda cell, scale=scale: _time(cell, scale))
            groups.append((run.label(f"measured, {unit}"), rows))
        counts = _rows(run.data, FORMS, lambda cell: f"{cell['dispatches']:,}")
        if counts not in [rows for _, rows in groups]:
            groups.append((run.label("dispatches"), counts))
    legend = (
        "polinom.m is the list form and polin.m the table form, and a column gives the terms of "
        "each operand. * is very likely a misprint of .16, and enters no fit. A dash has no time."
    )
    if any(cell["noisy"] for run in runs for cell in run.data["cells"]):
        legend += (
            f" A time marked ? is noisy: its interval spans more than {times(WIDEST_INTERVAL)}."
        )
    return [Wide(groups), legend]


def _rows(data: Record, names: Sequence[str], write: Callable[..., str]) -> Rows:
    return {
        ROW_NAMES[name]: {
            column_of(c): write(c) for c in data["cells"] if c["implementation"] == name
        }
        for name in names
    }


def _time(cell: Record, scale: float) -> str:
    return rough(scale * cell["seconds"]) + "?" * cell["noisy"] if cell["seconds"] else "-"


def models(data: Record) -> list[Piece]:
    """Tabulate each model's held-out error, beside the noise floor."""
    grouped = bool(own_model(data)["grouped_rms"])
    rows = [
        (
            f"counts, {m['name']}" if m["seconds_per_dispatch"] else m["name"],
            str(m["constants"]),
            times(m["held_out_rms"]),
            *[times(m["grouped_rms"] or 1)] * grouped,
            f"{sum(0.5 <= miss <= 2 for miss in misses(m))} of {len(SECONDS)}",
            times(m["long"]["held_out_rms"]),
        )
        for m in data["models"]
    ]
    whole, long = (times(part["floor_rms"]) for part in (data["noise"], data["noise"]["long"]))
    rows.append(("noise floor", "", whole, *[whole] * grouped, "", long))
    header = "model", "constants", "held out", *["grouped"] * grouped, "within 2x", "past 2 terms"
    return [
        Grid(header, rows),
        "The power law fits c n^k to each operation, for n terms. The paper's Z and Z7 times, for "
        f"nearly the same work, differ by {times(data['noise']['z7_against_z_rms'])} in the root "
        "mean square. Both times are noisy, so one alone is off by a smaller factor, the noise "
        "floor. The last column is the held-out error without the two-term columns.",
    ]


def refits(data: Record) -> list[Piece]:
    """Tabulate the fitted cost of a dispatch for each search and seed."""
    by_search: dict[str, dict[int, str]] = {}
    for fit in data["refits"]:
        cell = f"{1000 * fit['seconds_per_dispatch']:.2f} ms, {times(fit['held_out_rms'])}"
        by_search.setdefault(fit["name"], {})[fit["seed"]] = cell
    seeds = list(dict.fromkeys(fit["seed"] for fit in data["refits"]))
    rows = [(name, *(own.get(seed, "-") for seed in seeds)) for name, own in by_search.items()]
    lead = f"The cost of a dispatch, fitted to all {len(SECONDS)} cells, and the held-out error:"
    return [lead, Grid(("search", *(f"seed {seed}" for seed in seeds)), rows)] if rows else []


def groebred(data: Record) -> list[Piece]:
    """Tabulate our stand-ins for the Groebred example, of which the paper gives only a time."""
    cost = own_model(data)["seconds_per_dispatch"]
    rows = [
        (
            *(s["system"], s["implementation"], str(s["basis_size"]), f"{s['dispatches']:,}"),
            duration(s["seconds"]["median"]) if s["seconds"] else "-",
            f"{rough(s['dispatches'] * cost)} s",
        )
        for s in data["groebred"]["runs"]
    ]
    low, high = GROEBRED_SECONDS
    return [
        f"The paper reports {low} to {high} s for three polynomials of 6 to 7 terms, and prints "
        "neither them nor the code. These systems and this algorithm are ours (lex, over Z), so "
        "the predicted times neither confirm nor contradict it.",
        *(
            f"{name} = {{{', '.join(polys)}}}"
            for name, polys in data["groebred"]["systems"].items()
        ),
        Grid(("system", "form", "basis size", "dispatches", "in Python", "predicted"), rows, 2),
    ]
