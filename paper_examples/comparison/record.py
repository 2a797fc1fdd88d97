"""Convert a comparison to plain data, check a saved one, and upgrade one of an older format."""

from collections.abc import Sequence
from time import process_time

from mathdom import ArgumentError
from ports.polynomials.search import SEARCHES

from ..harness.estimates import growth
from ..harness.measuring import steadiest_timer
from ..harness.records import (
    FORMAT_VERSION,
    OLD_SEARCHES,
    Record,
    opening,
    portable,
    ratio_of,
    seconds_of,
    timing_keys,
    upgraded_opening,
)
from ..harness.shapes import COUNT, NUMBER, POSITIVE, SIZE, Between, Optional, check
from .model import BASES, assess, modelled, onset
from .results import (
    BASELINE,
    OWN_SEARCH,
    Comparison,
    Curve,
    Measurement,
    Series,
    Skip,
    StoragePoint,
    time_growth,
)
from .trial import ROUNDS

PYTHON = "Python"
"""The engine of a run that timed the ports themselves."""

_OLD_NORMAL_FORM = "Its normal-form reduced the input itself, and today's reduces x y times it."


def record(result: Comparison) -> Record:
    """Convert the result of `compare` to the data that `--format json` saves."""
    curves = list(result.curves().values())
    clock = "CPU" if steadiest_timer() is process_time else "wall-clock"
    settings = {
        "seed": result.seed,
        "search": result.search,
        "counts_only": result.counts_only,
        "budget": result.budget,
        "rounds": ROUNDS,
        "engine": PYTHON,
        "wrapper_seconds": 0,
        "clock": None if result.counts_only else clock,
    }
    found = {
        "budget": result.budget,
        "polynomials": result.polynomials,
        "interrupted": result.interrupted,
        "measurements": list(map(_measurement, result.measurements)),
        "searches": [
            c.series._asdict() | {k: v for k, v in c._asdict().items() if k != "series"}
            for c in result.search_counts
        ],
        "storage": list(map(_storage, result.storage)),
        **_model(result.storage),
        "growth": list(map(_growth, curves)),
        "skipped": list(map(_skip, result.skipped)),
        "storage_skipped": [{"search": used} | _skip(s) for used, s in result.storage_skipped],
    }
    return dict(portable(opening("compare", settings | result.settings) | found))


def series_of(row: Record) -> Series:
    """Return the series to which a row of a record belongs."""
    return Series(row["operation"], row["domain"], row["shape"])


def curve_of(row: Record) -> Curve:
    """Return the curve, that is the series and the search, to which a row belongs."""
    return Curve(series_of(row), row["search"])


def _curve(curve: Curve) -> Record:
    return {"search": curve.search} | curve.series._asdict()


def _skip(skip: Skip) -> Record:
    return skip.series._asdict() | {"sizes": skip.sizes, "reason": skip.reason}


def _storage(point: StoragePoint) -> Record:
    return _curve(point.curve) | {
        "terms": point.terms,
        "dispatches": point.dispatches,
        "copied_list": point.copied_list,
        "copied_table": point.copied_table,
        "ratio": point.ratio and point.ratio.median,
        "ratio_low": point.ratio and point.ratio.low,
        "ratio_high": point.ratio and point.ratio.high,
        "seconds_list": point.seconds_list,
        "seconds_table": point.seconds_table,
        "yardstick_seconds": point.yardstick,
        "rounds": point.rounds,
        "noisy": point.noisy,
    }


def _model(points: Sequence[StoragePoint]) -> Record:
    curves = modelled(points)
    if not (found := assess(curves.values())):
        return {"model": None, "onsets": []}
    model = {
        "seconds_per_dispatch": found.model.per_dispatch,
        "seconds_per_element": found.model.per_element,
        "held_out_rms": found.errors.time,
        "held_out_ratio_rms": found.errors.ratio,
        "dispatches_alone_rms": found.dispatches_alone.time,
        "dispatches_alone_ratio_rms": found.dispatches_alone.ratio,
        "fitted": found.fitted,
        "judged": found.judged,
        "explains": found.explains,
    }
    onsets = [
        _curve(curve) | onset(found.model, own)._asdict()
        for curve, own in curves.items()
        if found.explains
    ]
    return {"model": model, "onsets": onsets}


def _measurement(m: Measurement) -> Record:
    return m.series._asdict() | {
        "terms": m.terms,
        "representation": m.representation,
        **timing_keys(m.seconds, m.ratio_to_list),
        "winner": None if m.representation == BASELINE or not m.seconds else m.winner,
        "dispatches": m.dispatches,
        "peak_bytes": m.peak_bytes,
        "stored_bytes": m.stored_bytes,
        "search": m.search,
        "noisy": m.noisy,
        "yardsticks": m.yardsticks and m.yardsticks.median,
        "copied": m.copied,
    }


def _growth(curve: Sequence[Measurement]) -> Record:
    return curve[0].series._asdict() | {
        "representation": curve[0].representation,
        "time_exponent": _rounded(time_growth(curve)),
        "dispatch_exponent": _rounded(
            growth([m.terms for m in curve], [m.dispatches for m in curve])
        ),
        "shares": curve[-1].counts,
    }


def _rounded(exponent: float | None) -> float | None:
    """Round an exponent, so that a true zero does not show machine-dependent rounding error."""
    return None if exponent is None else round(exponent, 6) + 0.0


_SERIES: Record = dict.fromkeys(Series._fields, str)
_ROW = _SERIES | {"terms": COUNT, "representation": str, "dispatches": COUNT}
_OLD_MEASUREMENT = (
    _ROW
    | dict.fromkeys(timing_keys(None, None), Optional(POSITIVE))
    | {"winner": Optional(str), "peak_bytes": Optional(SIZE)}
)
_OLD_GROWTH = _SERIES | {"representation": str}
_OLD_GROWTH |= dict.fromkeys(("time_exponent", "dispatch_exponent"), Optional(NUMBER))
_OLD = {
    "seed": int,
    "budget": NUMBER,
    "versions": {str: str},
    "polynomials": [str],
    "interrupted": bool,
    "measurements": [_OLD_MEASUREMENT],
    "growth": [_OLD_GROWTH],
    "skipped": [_SERIES | {"sizes": [COUNT], "reason": str}],
}
_VERSION_2 = _OLD | {
    "settings": {"search": Optional(str), "counts_only": bool},
    "cpu": Optional(str),
    "notes": [str],
    "measurements": [
        _OLD_MEASUREMENT | {"search": str, "noisy": bool, "yardsticks": Optional(POSITIVE)}
    ],
    "searches": [_ROW | {"search": str}],
    "growth": [_OLD_GROWTH | {"shares": {str: COUNT}}],
}
_CURVE = _SERIES | {"search": tuple(SEARCHES)}
_TIMES = "ratio", "ratio_low", "ratio_high", "seconds_list", "seconds_table"
_ERRORS = "held_out_rms", "held_out_ratio_rms", "dispatches_alone_rms", "dispatches_alone_ratio_rms"
_SHAPE = _VERSION_2 | {
    "settings": {
        "search": Optional(str),
        "counts_only": bool,
        "engine": str,
        "wrapper_seconds": Between(0, 1e15),
        "clock": Optional(str),
    },
    "storage": [
        _CURVE
        | {"terms": COUNT, "dispatches": COUNT, "copied_list": SIZE, "copied_table": SIZE}
        | dict.fromkeys(_TIMES, Optional(POSITIVE))
        | {"rounds": SIZE, "noisy": bool}
    ],
    "storage_skipped": [_CURVE | {"sizes": [COUNT], "reason": str}],
    "model": Optional(
        dict.fromkeys(("seconds_per_dispatch", *_ERRORS), POSITIVE)
        | {"seconds_per_element": Between(0, 1e15), "fitted": COUNT, "judged": COUNT}
        | {"explains": bool}
    ),
    "onsets": [_CURVE | {"terms": COUNT, "basis": BASES}],
}


def checked(data: Record) -> Record:
    """Return a saved comparison, or raise `ArgumentError` if it is malformed or inconsistent."""
    check(data, _SHAPE)
    seen = set()
    for index, row in enumerate(data["storage"]):
        low, ratio, high = row["ratio_low"], row["ratio"], row["ratio_high"]
        if (key := (curve_of(row), row["terms"])) in seen:
            raise ArgumentError(f"storage[{index}] repeats an earlier row")
        seen.add(key)
        if len({row[name] is None for name in _TIMES}) > 1:
            raise ArgumentError(f"storage[{index}] must have all of {', '.join(_TIMES)}, or none")
        if ratio and row["noisy"]:
            raise ArgumentError(f"storage[{index}] is noisy, so it cannot have a ratio")
        if ratio and not low <= ratio <= high:
            raise ArgumentError(f"storage[{index}].ratio is not between ratio_low and ratio_high")
    return data


def from_version_2(old: Record) -> Record:
    """Upgrade a record of version 2 to the current format. Missing data becomes empty or null."""
    check(old, _VERSION_2)
    clock = None if old["settings"]["counts_only"] else "wall-clock"
    settings = old["settings"] | {"engine": PYTHON, "wrapper_seconds": 0, "clock": clock}
    lacking: Record = {"storage": [], "model": None, "onsets": [], "storage_skipped": []}
    return checked(old | lacking | {"format_version": FORMAT_VERSION, "settings": settings})


def upgraded(old: Record) -> Record:
    """Upgrade a record of version 1 to the current format, keeping all of its keys and values."""
    check(old, _OLD)
    measurements = [
        row
        | {
            "search": OLD_SEARCHES.get(row["representation"], OWN_SEARCH),
            "noisy": any(e.noisy for e in (seconds_of(row), ratio_of(row)) if e),
            "yardsticks": None,
        }
        for row in old["measurements"]
    ]
    new = upgraded_opening("compare", {"seed": old["seed"], "budget": old["budget"]})
    if any(m["operation"] == "normal-form" and m["shape"] != "own" for m in measurements):
        new["notes"].append(_OLD_NORMAL_FORM)
    curves = [row | {"shares": {}} for row in old["growth"]]
    return from_version_2(
        new | old | {"measurements": measurements, "searches": [], "growth": curves}
    )
