"""Convert a reproduction to plain data. `reopening.py` reads that data back."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict

from ..harness.estimates import Estimate
from ..harness.records import (
    Record,
    opening,
    portable,
    timing_keys,
)
from . import claims, hindsight, intervals, model
from .experiment import ROUNDS, SEEDS, Cell, Reproduction
from .inputs import HIGHEST_EXPONENT, PAIRS, STAND_INS
from .printed import COLUMNS, FORMS, GROEBRED_SECONDS, SECONDS, Column

NO_INTERVAL: Record = dict.fromkeys(("predicted_low", "predicted_high", "paper_is_inside"))

Samples = Mapping[tuple[Column, str], Sequence[float]]


def record(run: Reproduction) -> Record:
    """Convert the result of `reproduce` to the data that `--format json` saves."""
    samples = {(cell.column, cell.implementation): cell.samples for cell in run.cells}
    timed = [str(column) for column in COLUMNS if samples[column, "list"]]
    settings = {
        "seed": run.seed,
        "search": run.search,
        "counts_only": not timed,
        "engine": "Python",
        "timed": timed,
        "pairs": PAIRS,
        "rounds": ROUNDS,
        "highest_exponent": HIGHEST_EXPONENT,
        "seeds": SEEDS,
    }
    fits = [
        (seed, model.by_counts(search, {cell: counts[cell[0]] for cell in SECONDS}))
        for (search, seed), counts in run.surveys.items()
    ]
    counted = run.pair_counts.get(run.search)
    predictions = intervals.predict(counted) if counted else {}
    found = {
        "builtin": "SymPy",
        "interpreter": None,
        "seconds_per_dispatch": run.seconds_per_dispatch,
        "cells": [
            _cell(run, cell)
            | times(samples, cell.column, cell.implementation)
            | _interval(predictions.get(cell.column), cell)
            for cell in run.cells
        ],
        "models": [fit for seed, fit in fits if seed == run.seed] + model.baselines(),
        "noise": model.noise(),
        "coverage": _coverage(run) if counted else None,
        "hindsight": hindsight.observed(run.pair_counts) if counted else None,
        "control": asdict(run.control) if run.control and timed else None,
        "refits": [
            {"seed": seed} | {k: fit[k] for k in ("name", "held_out_rms", "seconds_per_dispatch")}
            for seed, fit in fits
        ],
        "shares": {
            operation: sum(run.cell(Column("Z", operation, 10), "list").counts, Counter[str]())
            for operation in ("sum", "product")
        },
        "groebred": {
            "paper_seconds": GROEBRED_SECONDS,
            "systems": STAND_INS,
            "runs": list(map(asdict, run.stand_ins)),
        },
        "claims": list(map(asdict, claims.verdicts(run.search))),
    }
    return dict(portable(opening("reproduce", settings) | found))


def column_of(row: Record) -> Column:
    """The column of a cell's record."""
    return Column(row["domain"], row["operation"], row["terms"])


def times(samples: Samples, column: Column, implementation: str) -> Record:
    """Return the keys of a cell that hold our measured times."""
    own, lists = (samples.get((column, name), ()) for name in (implementation, "list"))
    seconds = Estimate.of(own) if own else None
    ratio = Estimate.ratio(own, lists) if own else None
    noisy = any(estimate.noisy for estimate in (seconds, ratio) if estimate)
    return timing_keys(seconds, ratio) | {"pairs_timed": len(own), "noisy": noisy}


def _cell(run: Reproduction, cell: Cell) -> Record:
    return cell.column._asdict() | {
        "implementation": cell.implementation,
        "paper_seconds": cell.paper_seconds,
        "paper_is_upper_bound": cell.printed.startswith("<"),
        "paper_is_misprint": cell.misprinted,
        **dict.fromkeys(("seconds", "seconds_low", "seconds_high")),
        "dispatches": cell.dispatches,
        "predicted_seconds": run.predicted(cell),
        "search": run.search if cell.implementation in FORMS else None,
    }


def _interval(prediction: intervals.Prediction | None, cell: Cell) -> Record:
    if prediction is None or cell.implementation not in FORMS:
        return NO_INTERVAL
    printed = SECONDS.get((cell.column, cell.implementation))
    return {
        "predicted_low": prediction.low,
        "predicted_high": prediction.high,
        "paper_is_inside": None if printed is None else prediction.holds(printed),
    }


def _coverage(run: Reproduction) -> Record:
    """Count the printed times inside their intervals, for each search and for the baseline."""
    own = run.pair_counts[run.search]
    rivals = {**run.pair_counts, model.BASELINE: intervals.rescaled(own, model.STEPS_BY_TERMS)}
    narrower = intervals.score(run.search, intervals.predict(own, exact_constant=True))
    return {
        "pairs": len(own[COLUMNS[0]]),
        "scores": [intervals.score(name, intervals.predict(n)) for name, n in rivals.items()],
        "inside_with_exact_constant": narrower["inside"],
    }
