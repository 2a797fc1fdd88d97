"""The first screen: the paper's times, which of them we reproduce, and the five verdicts."""

import math
from collections.abc import Sequence

from mathdom.writing.tables import Grid

from ...harness.estimates import FEWEST_SAMPLES, NO_DIFFERENCE, Estimate
from ...harness.figures import duration, times
from ...harness.records import Record
from ...timing_table.model import BASELINE, STEPS_BY_TERMS, own_model
from ...timing_table.printed import COLUMNS, FORMS, MISPRINT, PRINTED, SECONDS, Column
from ...timing_table.record import column_of
from ..document import Piece
from ..numbered import Numbered
from ..runs import Run, for_each
from ..wide import Wide

NEXT = (
    "Next, add --full for the evidence and the method, or run mathdom compare to see when the "
    "list or the table is faster on larger inputs."
)
_SEARCHES = {
    "front": ", a scan from the lowest term",
    "back": ", a scan from the highest term",
    "binary": ", which halves the range",
    "lookup": ", a look-up and then a scan",
}
_LABELS = {"builtin": "built-in", "list": "list", "table": "table"}


def first_screen(runs: Sequence[Run]) -> list[Piece]:
    """Write the blocks that a reader sees first. Each term is defined before it is used."""
    printed = {label: {c: _printed(c, name) for c in COLUMNS} for name, label in _LABELS.items()}
    return [
        "Alina Andreica's paper times the sum and the product of two polynomials in x, y, z with 2 "
        "to 10 terms each. The coefficients are integers (Z), integers mod 7 (Z7) or 2 by 2 "
        "matrices (M2). The paper has two representations of a polynomial, a list (polinom.m) and "
        "a look-up table (polin.m), and sets them beside Mathematica's built-in one. These are its "
        "times in seconds. We take the time marked * for a misprint, and leave it out.",
        Wide([("seconds", printed)]),
        *for_each(runs, _method),
        *for_each(runs, _table),
        *for_each(runs, _outcome),
        *for_each(runs, _timings),
        *for_each(runs, _claims),
    ]


def _printed(column: Column, implementation: str) -> str:
    return PRINTED[column, implementation] + "*" * ((column, implementation) == MISPRINT)


def _method(data: Record) -> list[Piece]:
    text = (
        "We repeat each case on random inputs and count its dispatches. A dispatch is one call of "
        'a named operation, such as Z["+", a, b]. The count depends on the search, the way that a '
        "new term's place is found, which the paper omits."
    )
    if search := data["settings"]["search"]:
        text += f' Here list and table both use the search "{search}"{_SEARCHES.get(search, "")}.'
    if data["coverage"]:
        text += (
            " To predict a time, we multiply its count by one cost per dispatch, fitted to the "
            "paper's other times. If that model is right, 95% of the paper's times fall in the "
            "predicted range of seconds. The columns list and table mark the paper's times as in "
            "that range or OUT."
        )
    return [text, *data["notes"]]


def _table(data: Record) -> list[Piece]:
    cells = {(column_of(cell), cell["implementation"]): cell for cell in data["cells"]}
    timed = any(cell["seconds"] for cell in data["cells"])
    header = ["case", "dispatches"]
    header += ["predicted", *FORMS] * bool(data["coverage"])
    header += [f"our {form}" for form in FORMS] * timed
    rows = []
    for column in COLUMNS:
        both = [cells[column, form] for form in FORMS]
        row = [str(column), " / ".join(dict.fromkeys(f"{c['dispatches']:,}" for c in both))]
        if data["coverage"]:
            low, high = (_as_printed(both[0][key]) for key in ("predicted_low", "predicted_high"))
            row += [f"{low} to {high}", *map(_marked, both)]
        rows.append(row + list(map(_measured, both)) * timed)
    return [Grid(header, rows)]


def _as_printed(seconds: float) -> str:
    return f"{seconds:.2f}".removeprefix("0") if seconds < 1 else f"{seconds:.1f}"


def _marked(cell: Record) -> str:
    mark = {True: " in ", False: " OUT", None: "   "}[cell["paper_is_inside"]]
    return _printed(column_of(cell), cell["implementation"]) + mark


def _measured(cell: Record) -> str:
    if not cell["seconds"]:
        return "-"
    rough = "~" if cell["pairs_timed"] < FEWEST_SAMPLES else ""
    return rough + duration(cell["seconds"]) + ("?" if cell["noisy"] else "")


def _outcome(data: Record) -> list[Piece]:
    error = f"a factor of {own_model(data)['held_out_rms']:.2f}"
    if not data["coverage"]:
        unequal = "" if data["settings"]["search"] else " The list's count is given first."
        return [
            f"A typical prediction from the counts that this run recorded is off by {error}."
            f"{unequal} An earlier release saved the run, so it has no range for each time."
        ]
    scores = {score["name"]: score["inside"] for score in data["coverage"]["scores"]}
    inside, expected = scores[data["settings"]["search"]], round(0.95 * len(SECONDS))
    # A right model leaves more than 4 of 31 times outside with a probability under 2%.
    enough = "" if len(SECONDS) - inside <= 4 else ", so the counts are not the whole story"
    return [
        f"We reproduce {inside} of the {len(SECONDS)} times. A perfect model would reproduce about "
        f"{expected}{enough}. A prediction from the number of terms alone reproduces "
        f"{scores[BASELINE]}. A typical prediction from the counts is off by {error}."
    ]


def _timings(data: Record) -> list[Piece]:
    tables = [c for c in data["cells"] if c["implementation"] == "table" and c["ratio_to_list"]]
    if not tables:
        return ["Nothing was timed."]
    engine, steady = data["settings"]["engine"], [cell for cell in tables if not cell["noisy"]]
    text = f"The last two columns are our times in {engine}."
    if (fewest := min(cell["pairs_timed"] for cell in tables)) < FEWEST_SAMPLES:
        inputs = "a single timing" if fewest == 1 else f"{fewest} inputs"
        text += f" A time with ~ is rough: it may rest on just {inputs}."
    if any(cell["noisy"] for cell in data["cells"] if cell["implementation"] in FORMS):
        text += " A time with ? is too noisy to rely on."
    if noisy := len(tables) - len(steady):
        text += f" The timings of {noisy} of the {len(tables)} cases are too noisy to compare."
    if 2 * len(steady) <= len(tables):
        return [f"{text} Rely on the counts, and run it again when the machine is idle."]
    mean = Estimate.geometric([cell["ratio_to_list"] for cell in steady])
    roughly = "roughly " * (fewest < FEWEST_SAMPLES)
    text += f" The table takes {roughly}{times(mean.median)} the list's time"
    if len(steady) == 1:
        text += " in the one case that was measured."
    else:
        unclear = mean.faster("table", "list") == NO_DIFFERENCE
        text += " on average" + f", which is {NO_DIFFERENCE}" * unclear + "."
    control = data["control"]["median"] if data["control"] else 1
    if control <= math.sqrt(mean.median) < 1 or control >= math.sqrt(mean.median) > 1:
        text += (
            " That looks like a fixed overhead of our code, because a trivial call, which does no "
            f"arithmetic, also shows {times(control)}."
        )
    if share := wrapper_share(data):
        text += f" A workaround adds up to {share:.0%} to the table's time."
    return [f"{text} Our times are no evidence about the paper's Mathematica 3.0."]


def wrapper_share(data: Record) -> float:
    """Bound the share of a table's time that the wrapper around its assignments can take.

    Each step of the paper's loop adds at most one term, with at most two assignments.
    """
    cost = data["interpreter"]["wrapper_seconds"] if data["interpreter"] else 0
    tables = (c for c in data["cells"] if c["implementation"] == "table" and c["seconds"])
    return max((2 * STEPS_BY_TERMS[column_of(c)] * cost / c["seconds"] for c in tables), default=0)


def _claims(data: Record) -> list[Piece]:
    lead = (
        "The paper makes five claims. Its times over Z and over Z7 measure nearly the same work, "
        "so the gaps between them show how noisy its times are. We call a difference "
        '"clear" if it is larger than that noise.'
        if all(claim["summary"] for claim in data["claims"])
        else "The paper makes five claims. These are the verdicts of that release."
    )
    items = [
        f"{c['claim']}: {c['verdict'].upper()}. " + (c["summary"] or f"Rests on {c['rests_on']}.")
        for c in data["claims"]
    ]
    return [lead, Numbered(items)]
