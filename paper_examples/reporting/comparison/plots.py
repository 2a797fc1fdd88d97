"""The evidence of a comparison, as plots. A form or a search keeps its colour in all of them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import chain, count
from statistics import median
from typing import Any, NamedTuple

from ports.polynomials.search import SEARCHES

from ...comparison import Series
from ...comparison.model import CostModel
from ...comparison.record import series_of
from ...comparison.results import BASELINE
from ...harness.records import Record
from ..plots import Panel, dispatch_shares, log_axes, style
from ..runs import Run
from .rows import cost_model, leading, storage_ratio

Lines = Mapping[str, Mapping[str, Sequence[tuple[int, float]]]]
"""The points of each line, by its label and by the shape of its inputs."""
Styles = Mapping[str, Mapping[str, str]]
"""The colour and the marker of each label."""

# The list and the table have the colours that they have in the plots of `reproduce`.
_FORM_STYLES, _SEARCH_STYLES = (0, 1, 6), (5, 3, 2, 4)


class _RatioLine(NamedTuple):
    label: str
    rows: list[Record]
    model: CostModel | None


def ratios(runs: Sequence[Run]) -> list[Panel]:
    """The main picture: the table's time over the list's as the inputs grow, under each search.

    Where nothing was timed, it shows the elements that the list copies for each dispatch.
    """
    by_series: dict[Series, list[_RatioLine]] = {}
    for run in runs:
        for curve, rows in leading(run.data).items():
            line = _RatioLine(run.label(curve.search), rows, cost_model(run.data))
            by_series.setdefault(curve.series, []).append(line)
    styles, panels = _search_styles(runs), []
    steady = [
        r for own in by_series.values() for line in own for r in line.rows if storage_ratio(r)
    ]
    for series, own in by_series.items():
        title = f"{series.operation} over {series.domain}, {series.shape} inputs"
        rows = [row for line in own for row in line.rows]
        if any(map(storage_ratio, rows)):
            caption = (
                "The table's time over the list's under each search, with 95% intervals. Below 1 "
                "the table is faster."
                + " Dashed lines are the model, which leaves out the list's overhead on each call."
                * any(line.model for line in own)
                + _left_out(sum(row["noisy"] for row in rows))
            )
            extremes = [row["ratio"] for row in steady]
            panels.append(Panel(title, caption, partial(_draw_ratios, own, styles, extremes)))
        elif any(row["copied_list"] for row in rows):
            lines = {
                line.label: {"": points}
                for line in own
                if (points := [_copies(row) for row in line.rows if row["copied_list"]])
            }
            caption = "The more the list copies for each dispatch, the more its storage can matter."
            cost = "elements copied per dispatch"
            panels.append(Panel(title, caption, partial(_draw, lines, styles, cost)))
    return panels


def growth(runs: Sequence[Run], operation: str) -> Panel:
    """Plot one operation's times against the size, or its counts if a run has no times.

    Only the first coefficient domain is shown.
    """
    everything = [(run, m) for run in runs for m in run.data["measurements"]]
    rows = [(run, m) for run, m in everything if m["operation"] == operation]
    domain = rows[0][1]["domain"]
    rows = [(run, m) for run, m in rows if m["domain"] == domain]
    steady = [(run, m) for run, m in rows if m["seconds"] and not m["noisy"]]
    timed = {run.name for run, _ in steady} == {run.name for run, _ in rows}
    usual = {run.name: _usual_yardstick(run.data) for run in runs}
    lines: dict[str, dict[str, list[tuple[int, float]]]] = {}
    for run, m in steady if timed else rows:
        cost = _microseconds(m, usual[run.name]) if timed else m["dispatches"]
        own = lines.setdefault(run.label(m["representation"]), {})
        own.setdefault(m["shape"], []).append((m["terms"], cost))
    caption = (
        f"The {'time' if timed else 'dispatches'} of one call as the inputs grow. Dashed lines "
        "are sparse inputs. Lines that lie on each other cost the same."
        + _left_out(len(rows) - len(steady))
        * timed
    )
    styles = _styles((run.label(m["representation"]) for run, m in everything), _FORM_STYLES)
    draw = partial(_draw, lines, styles, "time (microseconds)" if timed else "dispatches")
    return Panel(f"{operation} over {domain}", caption, draw)


def searches(runs: Sequence[Run]) -> list[Panel]:
    """Plot the dispatches of one series under each search, preferring a product."""
    rows = [(r, c) for r in runs for c in r.data["searches"] if c["representation"] == BASELINE]
    if not rows:
        return []
    series = min((series_of(row) for _, row in rows), key=lambda s: s.operation != "product")
    lines: dict[str, dict[str, list[tuple[int, float]]]] = {}
    for run, row in rows:
        if series_of(row) == series:
            points = lines.setdefault(run.label(row["search"]), {"": []})[""]
            points.append((row["terms"], row["dispatches"]))
    caption = (
        f"The list form's dispatches for {series.operation} over {series.domain} "
        f"({series.shape}) under each search. The storage does not change."
    )
    draw = partial(_draw, lines, _search_styles(runs), "dispatches")
    return [Panel("The effect of the search", caption, draw)]


def shares(runs: Sequence[Run]) -> list[Panel]:
    """Plot each operation's share of the list form's dispatches, for the runs that recorded it."""
    bars: dict[str, Counter[str]] = {}
    for run in runs:
        for curve in run.data["growth"]:
            if curve["representation"] == BASELINE and sum(curve["shares"].values()) > 10:
                bars.setdefault(run.label(curve["operation"]), Counter(curve["shares"]))
    caption = (
        "The list form's dispatches on the first input of each operation, at its largest size. "
        'V["<"] and the V["Rel"] behind it are mostly the search.'
    )
    return dispatch_shares(bars, caption)


def _styles(labels: Iterable[str], first: Sequence[int]) -> Styles:
    indices = chain(first, (index for index in count() if index not in first))
    return dict(zip(dict.fromkeys(labels), map(style, indices), strict=False))


def _search_styles(runs: Sequence[Run]) -> Styles:
    labels: list[str] = []
    for run in runs:
        used = [
            *(c.search for c in leading(run.data)),
            *(c["search"] for c in run.data["searches"]),
        ]
        labels += map(run.label, [*SEARCHES, *used])
    return _styles(labels, _SEARCH_STYLES)


def _left_out(noisy: int) -> str:
    return f" Left out as too noisy: {noisy} point{'s' * (noisy != 1)}." * bool(noisy)


def _copies(row: Record) -> tuple[int, float]:
    return row["terms"], row["copied_list"] / row["dispatches"]


def _usual_yardstick(data: Record) -> float:
    rows = [row for row in data["measurements"] if row["seconds"] and row["yardsticks"]]
    return float(median(row["seconds"] / row["yardsticks"] for row in rows)) if rows else 0


def _microseconds(m: Record, usual_yardstick: float) -> float:
    """Return a time, corrected for drift in the machine's speed if the run measured that drift."""
    return float(1e6 * (m["yardsticks"] * usual_yardstick if m["yardsticks"] else m["seconds"]))


def _draw_ratios(
    lines: Sequence[_RatioLine], styles: Styles, extremes: Sequence[float], axes: Any
) -> None:
    axes.axhline(1, color="#888888", lw=0.8)
    for label, rows, model in lines:
        if points := [(row["terms"], ratio) for row in rows if (ratio := storage_ratio(row))]:
            sizes, found = zip(*points, strict=True)
            axes.vlines(
                sizes,
                [r.low for r in found],
                [r.high for r in found],
                styles[label]["color"],
                lw=0.8,
                alpha=0.6,
            )
            axes.plot(sizes, [r.median for r in found], ms=4, lw=1.3, label=label, **styles[label])
        if model and rows and all(row["copied_list"] is not None for row in rows):
            predicted = [
                model.ratio(row["dispatches"], row["copied_list"], row["copied_table"])
                for row in rows
            ]
            sizes = tuple(row["terms"] for row in rows)
            axes.plot(sizes, predicted, ls="--", lw=1, color=styles[label]["color"])
    if any(line.model for line in lines):
        axes.plot([], [], ls="--", lw=1, color="#444444", label="model, without overhead")
    # All panels share one scale, so that they can be compared by eye.
    low, high = min(*extremes, 0.8) / 1.25, max(*extremes, 1) * 1.15
    axes.set_ylim(low, high)
    _finish(axes, "table's time / list's time", (r["terms"] for line in lines for r in line.rows))
    if high / low < 20:
        marks = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 3, 5, 10)
        axes.set_yticks([mark for mark in marks if low <= mark <= high])
        axes.set_yticks([], minor=True)


def _draw(lines: Lines, styles: Styles, cost: str, axes: Any) -> None:
    for label, own in lines.items():
        for place, (shape, points) in enumerate(own.items()):
            look = {"ls": "--" if shape == "sparse" else "-", "label": None if place else label}
            axes.plot(*zip(*points, strict=True), ms=5, fillstyle="none", **look, **styles[label])
    _finish(axes, cost, (n for own in lines.values() for points in own.values() for n, _ in points))


def _finish(axes: Any, cost: str, sizes: Iterable[int]) -> None:
    ticks = sorted(set(sizes))
    log_axes(axes, "terms of each input", cost, ticks[::-1][:: 1 + len(ticks) // 8])
    labels = axes.get_legend_handles_labels()[1]
    width = sum(map(len, labels))
    columns = len(labels) if width < 32 else 3 if width < 48 else 2
    axes.legend(
        loc="upper center",
        bbox_to_anchor=(0.42, -0.18),
        ncols=columns,
        frameon=False,
        columnspacing=1,
    )
