"""Draw the plots of a report, in Okabe and Ito's colours, which colour-blind readers can use."""

import base64
import io
import math
import textwrap
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_MARKERS = "os^Dv<>P"  # One more than the colours, so that the combinations repeat late.
_HATCHES = ("", "//", "..", "\\\\", "xx")
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_SETTINGS: Any = {
    "text.parse_math": False,
    "svg.hashsalt": "mathdom",
    "font.size": 10,
    "axes.titlesize": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.fontsize": 8.5,
}


@dataclass(frozen=True)
class Panel:
    """One plot: its title, what to see in it, and the function that draws it on Matplotlib axes."""

    title: str
    caption: str
    draw: Callable[[Any], None]


def style(index: int) -> dict[str, str]:
    """The colour and marker of the nth line."""
    return {"color": _COLOURS[index % len(_COLOURS)], "marker": _MARKERS[index % len(_MARKERS)]}


def log_axes(axes: Any, x_label: str, y_label: str, x_ticks: Sequence[float] = ()) -> None:
    """Make both axes logarithmic, with plain numbers for labels."""
    axes.set(xscale="log", yscale="log", xlabel=x_label, ylabel=y_label)
    if x_ticks:
        axes.set_xticks(x_ticks)
        axes.set_xticks([], minor=True)
    low, high = axes.get_ylim()
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
        axis.set_minor_formatter(lambda value, _: "")
    if high / low < 20:  # One decade may hold no more than one major tick.
        axes.yaxis.set_minor_formatter(lambda v, _: f"{v:,.10g}" if f"{v:e}"[0] in "2357" else "")
    axes.grid(alpha=0.25)


def dispatch_shares(bars: Mapping[str, Counter[str]], caption: str) -> list[Panel]:
    """Plot each operation's share of the dispatches. Return no panel if there are no bars."""
    if not bars:
        return []
    return [Panel("Where the dispatches go", caption, lambda axes: _draw_shares(axes, bars))]


def _draw_shares(axes: Any, bars: Mapping[str, Counter[str]]) -> None:
    """Stack the share of each of the commonest operations, one bar for each label."""
    weight: Counter[str] = Counter()
    for counts in bars.values():
        weight.update({name: n * 1000 // counts.total() for name, n in counts.items()})
    leading = [name for name, _ in weight.most_common(4)]
    left = [0.0] * len(bars)
    for index, name in enumerate([*leading, "other"]):
        shares = [
            100 * counts[name] / counts.total() if name in leading else 100 - done
            for counts, done in zip(bars.values(), left, strict=True)
        ]
        colour = _COLOURS[index] if name in leading else "#BBBBBB"
        hatch = _HATCHES[index] if name in leading else ""
        axes.barh(list(bars), shares, left=left, label=name, color=colour, hatch=hatch, ec="white")
        left = [a + b for a, b in zip(left, shares, strict=True)]
    axes.invert_yaxis()
    axes.set(xlabel="share of dispatches (%)", xlim=(0, 100))
    axes.legend(loc="upper center", bbox_to_anchor=(0.35, -0.17), ncols=3, frameon=False)


def picture(panels: Sequence[Panel], format: str, captions: bool = True) -> bytes:
    """Draw panels in a grid, as png, svg or pdf. The same panels give the same bytes."""
    import matplotlib
    from matplotlib.figure import Figure

    columns = 2 if len(panels) == 4 else 4 if len(panels) > 6 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    texts = [textwrap.wrap(panel.caption, 68) if captions else [] for panel in panels]
    lines = max(map(len, texts))
    out = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS):
        size = 4.8 * columns, (4.1 + 0.16 * lines) * rows
        figure = Figure(figsize=size, layout="constrained")
        cells = figure.subfigures(rows, columns, squeeze=False).flat
        for panel, text, cell in zip(panels, texts, cells, strict=False):
            cell.suptitle(panel.title, fontsize=11)
            if lines:
                padded = "\n".join(text + [" "] * (lines - len(text)))
                cell.supxlabel(padded, x=0.04, ha="left", fontsize=8.5, color="#444444")
            panel.draw(cell.add_subplot())
        figure.savefig(out, format=format, dpi=130, metadata=_UNDATED.get(format))
    return out.getvalue()


def data_uri(panel: Panel) -> str:
    """Draw one panel as an image to embed in HTML. The page shows the caption as text."""
    image = picture([panel], "svg", captions=False)
    return "data:image/svg+xml;base64," + base64.b64encode(image).decode()
