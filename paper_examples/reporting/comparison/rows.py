"""Picking rows from the record of a comparison."""

from collections import Counter
from collections.abc import Iterable

from ...comparison import Series
from ...comparison.model import MATTERS, CostModel
from ...comparison.record import curve_of, series_of
from ...comparison.results import BASELINE, Curve
from ...harness.estimates import FEWEST_SAMPLES, NO_DIFFERENCE, Estimate
from ...harness.records import Record, ratio_of

Size = tuple[Series, int]
Curves = dict[Curve, list[Record]]
"""The rows of `storage` on each curve, by ascending size. A curve that never began has none."""

UNMEASURED = "not measured"
NOISY = "noisy"
OVERHEAD = 0.9
"""For a form to win, the whole interval of its time divided by the other's must be below this."""


def by_size(rows: list[Record], every_size: bool = False) -> dict[Size, list[Record]]:
    """The rows at the largest size of each series, or at every size."""
    groups: dict[Size, list[Record]] = {}
    for row in rows:
        groups.setdefault((series_of(row), row["terms"]), []).append(row)
    largest = dict(sorted(groups))
    return {key: own for key, own in groups.items() if every_size or largest[key[0]] == key[1]}


def curves(data: Record) -> Curves:
    """Every curve of the list against the table that the run set out to measure."""
    found: Curves = {}
    for row in data["storage"] or _from_measurements(data):
        found.setdefault(curve_of(row), []).append(row)
    for skip in data["storage_skipped"]:
        found.setdefault(curve_of(skip), [])
    if not data["storage"] and not data["storage_skipped"]:
        begun = {curve.series for curve in found}
        for series in map(series_of, data["skipped"]):
            if series not in begun:
                found[Curve(series, data["settings"]["search"] or "")] = []
    return {curve: sorted(rows, key=lambda row: row["terms"]) for curve, rows in found.items()}


def leading(data: Record) -> Curves:
    """The curves of sums and products over the first domain, which the report opens with."""
    arithmetic = {curve: rows for curve, rows in curves(data).items() if curve.series.is_arithmetic}
    domains = Counter(curve.series.domain for curve in arithmetic)
    first = max(domains, key=domains.__getitem__, default=None)  # Only it runs every search.
    return {curve: rows for curve, rows in arithmetic.items() if curve.series.domain == first}


def storage_ratio(row: Record) -> Estimate | None:
    """The table's time over the list's in a row of `storage`, if it was measured steadily."""
    parts = row["ratio"], row["ratio_low"], row["ratio_high"]
    return None if None in parts else Estimate(*parts)


def outcome(rows: list[Record]) -> str:
    """Name the form that wins a curve at its largest size, or say why neither is named.

    A win must be larger than the overhead of our list form, which alone gives ratios near 0.9.
    """
    if not (ratio := storage_ratio(rows[-1]) if rows else None):
        return UNMEASURED
    if ratio.median < 1 - MATTERS and ratio.high < OVERHEAD:
        return "table"
    return (
        BASELINE if 1 / ratio.median < 1 - MATTERS and 1 / ratio.low < OVERHEAD else NO_DIFFERENCE
    )


def outcomes(own: Iterable[list[Record]]) -> Counter[str]:
    """Count the curves with each outcome."""
    return Counter(map(outcome, own))


def why_no_ratio(rows: list[Record]) -> str:
    """Say why a curve's largest size has no ratio: the times were noisy, or the budget ran out."""
    enough = rows and (rows[-1]["rounds"] is None or rows[-1]["rounds"] >= FEWEST_SAMPLES)
    return NOISY if enough else "out of time"


def cost_model(data: Record) -> CostModel | None:
    """The fitted costs, if they explain the times."""
    if not (model := data["model"]) or not model["explains"]:
        return None
    return CostModel(model["seconds_per_dispatch"], model["seconds_per_element"])


def steady_ratio(row: Record) -> Estimate | None:
    """Return a row's time divided by the list's, or None if it was not measured or was noisy."""
    return None if row["noisy"] else ratio_of(row)


def label(size: Size) -> str:
    """The input, as in "Z dense 32"."""
    return f"{size[0].domain} {size[0].shape} {size[1]}"


def _from_measurements(data: Record) -> list[Record]:
    """Rows like those of `storage`, for a run that counted no copies, as earlier releases did."""
    rows = []
    for (series, terms), own in by_size(data["measurements"], every_size=True).items():
        named = {m["representation"]: m for m in own}
        if (lists := named.get(BASELINE)) and (table := named.get("table")):
            ratio = None if lists["noisy"] else steady_ratio(table)
            rows.append(
                series._asdict()
                | {
                    "search": "/".join(dict.fromkeys([lists["search"], table["search"]])),
                    "terms": terms,
                    "dispatches": lists["dispatches"],
                    "copied_list": None,
                    "copied_table": None,
                    "ratio": ratio and ratio.median,
                    "ratio_low": ratio and ratio.low,
                    "ratio_high": ratio and ratio.high,
                    "rounds": None,
                    "noisy": lists["noisy"] or table["noisy"],
                }
            )
    return rows
