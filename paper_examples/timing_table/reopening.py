"""Checking a saved reproduction, and upgrading one that an earlier release saved."""

from mathdom import ArgumentError

from ..harness.estimates import Estimate
from ..harness.interpreters import engine_name
from ..harness.records import (
    FORMAT_VERSION,
    OLD_SEARCHES,
    Record,
    portable,
    seconds_of,
    timing_keys,
    upgraded_opening,
)
from ..harness.shapes import COUNT, POSITIVE, SIZE, Between, Optional, check
from . import claims, model
from .inputs import PAIRS
from .printed import COLUMNS, FORMS, IMPLEMENTATIONS, LONG, SECONDS, Column
from .record import NO_INTERVAL, column_of

CLOCKS = "CPU", "wall-clock"

_TIME = Optional(POSITIVE)
_NOT_NEGATIVE = Between(0, 1e15)
_ESTIMATE: Record = dict.fromkeys(("median", "low", "high"), POSITIVE)
_SECONDS_KEYS = "seconds_low", "seconds", "seconds_high"
_RATIO_KEYS = "ratio_low", "ratio_to_list", "ratio_high"

# The shape of each version is that of the one before, with more keys.
_CELL_1: Record = {
    "domain": str,
    "operation": str,
    "terms": COUNT,
    "implementation": str,
    "dispatches": Optional(COUNT),
    "paper_is_upper_bound": bool,
    "paper_is_misprint": bool,
    **dict.fromkeys(("paper_seconds", "predicted_seconds", *_SECONDS_KEYS), _TIME),
}
_CLAIM_1: Record = {"claim": str, "verdict": str, "evidence": str}
_STAND_IN = {
    "system": str,
    "implementation": str,
    "seconds": Optional(_ESTIMATE),
    "dispatches": COUNT,
    "basis_size": SIZE,
}
_VERSION_1: Record = {
    "seed": int,
    "versions": {str: str},
    "builtin": str,
    "seconds_per_dispatch": POSITIVE,
    "cells": [_CELL_1],
    "groebred": {"systems": {str: [str]}, "runs": [_STAND_IN]},
    "claims": [_CLAIM_1],
}

_CELL_2 = _CELL_1 | dict.fromkeys(_RATIO_KEYS, _TIME) | {"pairs_timed": SIZE, "noisy": bool}
_CLAIM_2 = _CLAIM_1 | {"rests_on": str}
_NOISE: Record = {"z7_against_z_rms": POSITIVE, "floor_rms": POSITIVE}
_HELD_OUT: Record = {"held_out_rms": POSITIVE, "held_out_seconds": [POSITIVE]}
_MODEL_2 = _HELD_OUT | {
    "name": str,
    "constants": COUNT,
    "seconds_per_dispatch": _TIME,
    "long": _HELD_OUT,
}
_VERSION_2 = _VERSION_1 | {
    "command": ("reproduce",),
    "settings": {"search": Optional(str), "counts_only": bool, "engine": str},
    "cpu": Optional(str),
    "notes": [str],
    "cells": [_CELL_2],
    "models": [_MODEL_2],
    "noise": _NOISE | {"long": _NOISE},
    "refits": [
        {"name": str, "held_out_rms": POSITIVE, "seed": int, "seconds_per_dispatch": POSITIVE}
    ],
    "shares": {str: {str: COUNT}},
    "claims": [_CLAIM_2],
}

_INSIDE = Between(0, len(SECONDS), (int,))
_NEW_IN_CELL = {
    "predicted_low": Optional(_NOT_NEGATIVE),
    "predicted_high": _TIME,
    "paper_is_inside": Optional(bool),
}
_NEW_IN_MODEL = {"grouped_rms": _TIME, "grouped_seconds": Optional([POSITIVE])}
_NEW_IN_RUN = {
    "interpreter": Optional({"clock": CLOCKS, "wrapper_seconds": _NOT_NEGATIVE}),
    "control": Optional(_ESTIMATE),
    "coverage": Optional(
        {
            "pairs": COUNT,
            "scores": [{"name": str, "inside": _INSIDE, "width": POSITIVE}],
            "inside_with_exact_constant": _INSIDE,
        }
    ),
    "hindsight": Optional(
        {
            "ten_over_seven_printed": [POSITIVE],
            "ten_over_seven": [_ESTIMATE | {"search": str}],
            "slow_table_over_list": [POSITIVE],
        }
    ),
}
_VERSION_3 = {
    **_VERSION_2,
    **_NEW_IN_RUN,
    "cells": [_CELL_2 | _NEW_IN_CELL],
    "models": [_MODEL_2 | _NEW_IN_MODEL],
    "claims": [_CLAIM_2 | {"summary": Optional(str)}],
}


def checked(data: Record) -> Record:
    """Return a saved reproduction, or raise `ArgumentError` if it is malformed or inconsistent."""
    check(data, _VERSION_3)
    _dispatches(data)
    _check_models(data)
    for cell in data["cells"]:
        _check_times(cell)
        _check_interval(cell, expected=bool(data["coverage"]))
    if len(data["claims"]) != 5:
        raise ArgumentError(f"it judges {len(data['claims'])} claims, and the paper makes 5")
    if data["hindsight"] and not all(data["hindsight"].values()):
        raise ArgumentError('a list under "hindsight" is empty')
    if data["coverage"]:
        scores = {score["name"]: score["inside"] for score in data["coverage"]["scores"]}
        inside = sum(bool(cell["paper_is_inside"]) for cell in data["cells"])
        if model.BASELINE not in scores or scores.get(data["settings"]["search"]) != inside:
            raise ArgumentError('the scores under "coverage" do not match its cells')
    return data


def from_version_2(old: Record) -> Record:
    """Upgrade a record of version 2 to the current format. Missing data becomes null."""
    check(old, _VERSION_2)
    settings = old["settings"]
    if "Wolfram Language" in old["versions"]:  # That release called Woxi "Mathematica Woxi".
        settings = settings | {"engine": engine_name(old["versions"]["Wolfram Language"])}
    changed = {
        "format_version": FORMAT_VERSION,
        "settings": settings,
        "cells": [cell | NO_INTERVAL for cell in old["cells"]],
        "models": [fit | dict.fromkeys(_NEW_IN_MODEL) for fit in old["models"]],
        "claims": [claim | {"summary": None} for claim in old["claims"]],
    }
    return checked(old | changed | dict.fromkeys(_NEW_IN_RUN))


def upgraded(old: Record) -> Record:
    """Upgrade a record of version 1 to the current format, keeping all of its keys and values."""
    check(old, _VERSION_1)
    dispatches = _dispatches(old)
    lists = {column_of(c): c["seconds"] for c in old["cells"] if c["implementation"] == "list"}
    cells = []
    for cell in old["cells"]:
        # The samples were not saved, so the ratio is one of medians, and has no interval.
        seconds, base = seconds_of(cell), lists[column_of(cell)]
        ratio = Estimate.of([seconds.median / base]) if seconds and base else None
        search = OLD_SEARCHES.get(cell["implementation"])
        facts = {
            "search": search,
            "pairs_timed": PAIRS if seconds else 0,
            "noisy": bool(seconds and seconds.noisy),
        }
        cells.append(cell | timing_keys(seconds, ratio) | facts)
    grounds = dict(enumerate([claims.PYTHON] * 3 + [claims.CHOICE, claims.CHECK]))
    added = {
        "cells": cells,
        "models": portable([model.by_counts(model.RELEASED, dispatches), *model.baselines()]),
        "noise": portable(model.noise()),
        "refits": [],
        "shares": {},
        "claims": [c | {"rests_on": grounds.get(i, "")} for i, c in enumerate(old["claims"])],
    }
    settings = {"seed": old["seed"], "engine": "Python"}
    return from_version_2(upgraded_opening("reproduce", settings) | old | added)


def _dispatches(data: Record) -> dict[tuple[Column, str], int]:
    counts = {(column_of(c), c["implementation"]): c["dispatches"] for c in data["cells"]}
    wanted = [(column, name) for column in COLUMNS for name in IMPLEMENTATIONS]
    if list(counts) != wanted or len(data["cells"]) != len(wanted):
        raise ArgumentError(f"its cells are not the {len(wanted)} of the paper's table")
    if not all(counts[column, form] for column in COLUMNS for form in FORMS):
        raise ArgumentError("a cell lacks its dispatches")
    return counts


def _check_models(data: Record) -> None:
    models = data["models"]
    whole = {
        m["name"]
        for m in models
        if [len(part["held_out_seconds"]) for part in (m, m["long"])] == [len(SECONDS), len(LONG)]
    }
    baselines = {model.BASELINE, model.POWER_LAW}
    priced = all(m["seconds_per_dispatch"] or m["name"] in baselines for m in models)
    own = model.own_model(data).get("seconds_per_dispatch")
    grouped = {(bool(m["grouped_rms"]), len(m["grouped_seconds"] or ())) for m in models}
    if not (
        own
        and priced
        and baselines <= whole
        and len(whole) == len(models)
        and grouped in ({(True, len(SECONDS))}, {(False, 0)})
    ):
        raise ArgumentError("its models are incomplete")


def _check_times(cell: Record) -> None:
    for keys in _SECONDS_KEYS, _RATIO_KEYS:
        values = [cell[key] for key in keys]
        if any(values) and not (all(values) and values == sorted(values)):
            raise ArgumentError(f"in {_named(cell)}, {', '.join(keys)} are not in ascending order")
    if len({bool(cell[key]) for key in ("seconds", "ratio_to_list", "pairs_timed")}) > 1:
        raise ArgumentError(f"{_named(cell)} has only some of seconds, ratio_to_list, pairs_timed")


def _check_interval(cell: Record, expected: bool) -> None:
    low, high, inside = (cell[key] for key in NO_INTERVAL)
    printed = SECONDS.get((column_of(cell), cell["implementation"]))
    if not expected or cell["implementation"] not in FORMS:
        sound = low is high is inside is None
    elif low is None or high is None or low > high:
        sound = False
    else:
        sound = inside is (None if printed is None else low <= printed <= high)
    if not sound:
        raise ArgumentError(f"the prediction interval of {_named(cell)} does not fit the rest")


def _named(cell: Record) -> str:
    return f"the {cell['implementation']} cell of {column_of(cell)}"
