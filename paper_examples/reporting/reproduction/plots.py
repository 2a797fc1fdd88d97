"""The evidence of a run, as plots."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from ports.polynomials.search import SEARCHES

from ...harness.figures import times
from ...harness.records import Record
from ...timing_table.model import own_model
from ...timing_table.printed import COLUMNS, FORMS, SECONDS
from ...timing_table.record import column_of
from ..plots import Panel, dispatch_shares, log_axes, style
from ..runs import Run

_NAMES = {"list": "list (polinom.m)", "table": "table (polin.m)", "builtin": "built-in"}
_LEFT_EDGE = 0.03


def intervals(runs: Sequence[Run]) -> list[Panel]:
    """Plot the printed times over their prediction intervals, for each run that has any."""
    panels: dict[str, Panel] = {}
    for run in (run for run in runs if run.data["coverage"]):
        cells = [cell for cell in run.data["cells"] if cell["paper_is_inside"] is not None]
        caption = (
            "Each grey bar is the 95% prediction interval from our dispatch counts, under the "
            f'search "{run.data["settings"]["search"]}". Of the paper\'s {len(cells)} times, '
            f"{sum(cell['paper_is_inside'] for cell in cells)} are inside (filled), and the others "
            "are outside (hollow)."
        )
        title = run.label("Which printed times we reproduce")
        # Runs of one seed and search, timed by different engines, have the same intervals.
        key = repr([(cell["predicted_low"], cell["predicted_high"]) for cell in cells])
        panels.setdefault(key, Panel(title, caption, partial(_draw_intervals, cells)))
    return list(panels.values())


def errors(runs: Sequence[Run]) -> Panel:
    """Plot each model's held-out error."""
    caption = (
        "The typical factor by which each model misses a printed time that it was not fitted to. "
        "Shorter is better, and the dashed line is the paper's own noise. Grey models count no "
        "dispatches."
    )
    if any(own_model(run.data)["grouped_rms"] for run in runs):
        caption += " The paler bar leaves out all columns of one operation and size together."
    return Panel("Error on columns left out of the fit", caption, partial(_draw_errors, runs))


def fit(runs: Sequence[Run]) -> Panel:
    """Plot the printed times against the predicted ones."""
    caption = (
        "Each point is a printed time, against its dispatch count times a cost fitted without its "
        'column. The band is a factor of 2 either way. The printed "16 s" is left out.'
    )
    return Panel("Printed times against dispatch counts", caption, partial(_draw_fit, runs))


def growth(runs: Sequence[Run]) -> list[Panel]:
    """Plot our times over Z against the number of terms, if anything was timed."""
    if not any(cell["seconds"] and cell["domain"] == "Z" for r in runs for cell in r.data["cells"]):
        return []
    caption = "The times measured over Z. Solid lines are products, and dashed lines sums."
    if any(cell["noisy"] and cell["domain"] == "Z" for r in runs for cell in r.data["cells"]):
        caption += " A pale cross is a time too noisy to rely on, and the lines leave it out."
    return [Panel("Measured growth", caption, partial(_draw_growth, runs))]


def shares(runs: Sequence[Run]) -> list[Panel]:
    """Plot each operation's share of the dispatches, for the runs that recorded it."""
    bars = {
        run.label(operation): Counter(counts)
        for run in runs
        for operation, counts in run.data["shares"].items()
        if counts
    }
    caption = (
        'The dispatches of the 10-term columns over Z. V["<"] and the V["Rel"] behind it are '
        "mostly the search, which the paper does not print."
    )
    return dispatch_shares(bars, caption)


def _draw_intervals(cells: Sequence[Record], axes: Any) -> None:
    columns = sorted(COLUMNS, key=lambda column: (column.operation != "sum", column.terms))
    for cell in cells:
        column, form = column_of(cell), cell["implementation"]
        row, look = columns.index(column), _look(form)
        if form == "table":
            ends = max(cell["predicted_low"], _LEFT_EDGE), cell["predicted_high"]
            axes.hlines(row, *ends, color="#E2E2E2", linewidth=9, zorder=1)
        face = look["color"] if cell["paper_is_inside"] else "white"
        shift = 0.13 if form == "table" else -0.13
        axes.plot(SECONDS[column, form], row + shift, ls="", ms=5, mfc=face, mew=1.3, **look)
    for form in FORMS:
        axes.plot([], [], ls="", ms=4.5, label=_NAMES[form], **_look(form))
    axes.set(xscale="log", xlabel="time printed in the paper (s)", xlim=(_LEFT_EDGE, 15))
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    axes.set_yticks(range(len(columns)), map(str, columns), fontsize=8.5)
    axes.invert_yaxis()
    axes.legend(loc="upper right")


def _look(implementation: str, run: int = 0) -> dict[str, str]:
    """Choose a colour by the form, as the plots of `compare` do, and a marker by the run."""
    index = list(_NAMES).index(implementation)
    return style(len(SEARCHES) + index) | {"marker": style(index + len(_NAMES) * run)["marker"]}


def _draw_errors(runs: Sequence[Run], axes: Any) -> None:
    found: dict[tuple[str, float], tuple[str, Record]] = {}
    # Where two runs have the same model, the one with the grouped test is drawn.
    for run in sorted(runs, key=lambda run: not own_model(run.data)["grouped_rms"]):
        for model in run.data["models"]:
            name = model["name"]
            label = (
                f"counts, {name}" if model["seconds_per_dispatch"] else name.replace(", ", ",\n")
            )
            taken = any(name == other for other, _ in found)
            found.setdefault(
                (name, model["held_out_rms"]), (run.label(label) if taken else label, model)
            )
    widest = 1.0
    for row, (_, model) in enumerate(found.values()):
        values = [model[key] for key in ("held_out_rms", "grouped_rms") if model[key]]
        colour = style(3)["color"] if model["seconds_per_dispatch"] else "#888888"
        for place, value in enumerate(values):
            middle = row + 0.4 * place - 0.2 * (len(values) - 1)
            bar = axes.barh(middle, value - 1, 0.38, 1, color=colour, alpha=1 - 0.55 * place)
            axes.bar_label(bar, [times(value)], padding=3, fontsize=8.5)
        widest = max(widest, *values)
    axes.set_yticks(range(len(found)), [label for label, _ in found.values()])
    axes.axvline(runs[0].data["noise"]["floor_rms"], color="black", ls="--", lw=1)
    axes.set(xlabel="root-mean-square factor", xlim=(1, 1.1 * widest))
    axes.invert_yaxis()


def _draw_fit(runs: Sequence[Run], axes: Any) -> None:
    ends = [0.03, 20]
    axes.fill_between(ends, [e / 2 for e in ends], [e * 2 for e in ends], color="#EEEEEE")
    axes.plot(ends, ends, color="#777777", linewidth=1)
    for index, run in enumerate(runs):
        predicted = dict(zip(SECONDS, own_model(run.data)["held_out_seconds"], strict=True))
        for form in FORMS:
            xs, ys = ([own[c] for c in SECONDS if c[1] == form] for own in (predicted, SECONDS))
            label, look = run.label(_NAMES[form]), _look(form, index)
            axes.plot(xs, ys, ls="", alpha=0.75, label=label, **look)
    log_axes(axes, "predicted (s)", "printed in the paper (s)")
    axes.legend(loc="upper left")


def _points(cells: Sequence[Record]) -> tuple[list[int], list[float]]:
    return [cell["terms"] for cell in cells], [1e6 * cell["seconds"] for cell in cells]


def _draw_growth(runs: Sequence[Run], axes: Any) -> None:
    for index, run in enumerate(runs):
        timed = [cell for cell in run.data["cells"] if cell["domain"] == "Z" and cell["seconds"]]
        for name in _NAMES:
            look, own = _look(name, index), [c for c in timed if c["implementation"] == name]
            for operation, line in ("sum", "--"), ("product", "-"):
                steady = [c for c in own if c["operation"] == operation and not c["noisy"]]
                axes.plot(*_points(steady), ls=line, fillstyle="none", **look)
            noisy = [cell for cell in own if cell["noisy"]]
            axes.plot(*_points(noisy), ls="", marker="x", color=look["color"], alpha=0.5)
            if own:
                axes.plot([], [], fillstyle="none", label=run.label(_NAMES[name]), **look)
    log_axes(axes, "terms in each operand", "time (microseconds)", (2, 7, 10))
    axes.legend(
        loc="upper center",
        bbox_to_anchor=(0.45, -0.17),
        ncols=3 if len(runs) == 1 else 2,
        frameon=False,
    )
