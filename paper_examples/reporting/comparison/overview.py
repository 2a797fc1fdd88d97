"""The small tables of a comparison's first screen."""

from mathdom.writing.tables import Grid
from ports.polynomials.search import SEARCHES

from ...comparison.model import MATTERS
from ...comparison.record import curve_of
from ...comparison.results import BASELINE, Curve
from ...harness.figures import span, times
from ...harness.records import Record
from .rows import UNMEASURED, Curves, outcomes, why_no_ratio

_ONSETS = {
    "interpolated": ("{:,}", ""),
    "extrapolated": ("{:,}?", ""),
    "never": ("never?", ' "never?" means that the search grows as fast as the copying.'),
    "below": ("<={:,}", " <=n means from n terms or fewer."),
    "beyond": (">{:,}", " >n means that it takes less up to n terms."),
}


def ratios(first: Curves, onsets: list[Record]) -> Grid:
    """A row for each operation and search, with the ratio at the largest size of each shape."""
    shapes = sorted({curve.series.shape for curve in first})
    starts = {curve_of(row): _ONSETS[row["basis"]][0].format(row["terms"]) for row in onsets}
    groups: dict[tuple[str, str], dict[str, Curve]] = {}
    for curve in sorted(first, key=_place):
        groups.setdefault((curve.series.operation, curve.search), {})[curve.series.shape] = curve
    rows = [
        (
            *key,
            *(_largest(first[own[shape]]) if shape in own else "-" for shape in shapes),
            " / ".join(starts.get(own[shape], "-") for shape in shapes if shape in own),
        )
        for key, own in groups.items()
    ]
    header = "operation", "search", *(f"{shape} inputs" for shape in shapes), "copying matters"
    shown = len(header) - (not onsets)
    return Grid(header[:shown], [row[:shown] for row in rows], labels=2)


def legend(onsets: list[Record]) -> list[str]:
    """What the last column of `ratios` means, if it has that column."""
    if not onsets:
        return []
    shapes = " / ".join(sorted({row["shape"] for row in onsets}))
    used = {row["basis"] for row in onsets}
    marks = "".join(meaning for basis, (_, meaning) in _ONSETS.items() if basis in used)
    return [
        f"The last column is the number of terms ({shapes}) from which copying takes {MATTERS:.0%} "
        f"of the list's time, by the model below. A ? marks an extrapolation.{marks}"
    ]


def counts(own: Curves) -> tuple[str, Grid]:
    """The counts at the largest size of each curve, for one domain and one shape."""
    begun = sorted((curve for curve in own if own[curve]), key=_place)
    series = max((curve.series for curve in begun), key=lambda series: series.shape)
    last = [own[curve][-1] for curve in begun if curve.series[1:] == series[1:]]
    keys = "terms", "dispatches", "copied_list", "copied_table"
    rows = [
        (row["operation"], row["search"], *("-" if row[k] is None else f"{row[k]:,}" for k in keys))
        for row in last
    ]
    lead = (
        "These are the dispatches of one call, and the elements that the list (polinom.m) and the "
        f"table (polin.m) copy or move in it, on {series.shape} inputs over {series.domain}:"
    )
    header = "operation", "search", "terms", "dispatches", "copied: list", "copied: table"
    return lead, Grid(header, rows, labels=2)


def by_operation(everything: Curves) -> Grid:
    """For each operation, the range of its sizes and ratios, and a tally of its outcomes."""
    groups: dict[str, list[list[Record]]] = {}
    for curve, rows in everything.items():
        groups.setdefault(curve.series.operation, []).append(rows)
    lines = []
    for operation, own in groups.items():
        found = outcomes(own)
        ratios = span(rows[-1]["ratio"] for rows in own if rows and rows[-1]["ratio"])
        tally = (f"{found[name]} of {len(own)}" for name in ("table", BASELINE, UNMEASURED))
        sizes = sorted(rows[-1]["terms"] for rows in own if rows)
        terms = " to ".join(f"{n:,}" for n in dict.fromkeys(sizes[:1] + sizes[-1:]))
        lines.append((operation, terms or "-", ratios or "-", *tally))
    return Grid(("operation", "terms", "ratios", "table wins", "list wins", "no ratio"), lines)


def _largest(rows: list[Record]) -> str:
    if not rows:
        return UNMEASURED
    row = rows[-1]
    found = times(row["ratio"]) if row["ratio"] else why_no_ratio(rows)
    return f"{found} at {row['terms']:,} term{'s' * (row['terms'] != 1)}"


def _place(curve: Curve) -> tuple[bool, str, int]:
    """Return a sort key that puts sums first, and the searches in their usual order."""
    operation, known = curve.series.operation, [*SEARCHES, curve.search]
    return operation != "sum", operation, known.index(curve.search)
