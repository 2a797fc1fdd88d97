"""The detailed findings of a reproduction. Their wording is computed from the run's figures."""

import math
import statistics

from mathdom.writing.tables import Grid
from ports.polynomials.search import SEARCHES

from ...harness.estimates import FEWEST_SAMPLES, Estimate
from ...harness.figures import duration, span, times, with_interval
from ...harness.records import Record
from ...timing_table.claims import LONG_GAP, SHORT_GAP
from ...timing_table.hindsight import SLOW_SECONDS
from ...timing_table.model import (
    BASELINE,
    POWER_LAW,
    Contest,
    Printed,
    compared,
    compared_by_groups,
    misses,
    own_model,
)
from ...timing_table.printed import LONG, SECONDS
from ...timing_table.record import column_of
from ..document import Piece
from ..numbered import Numbered
from .summary import wrapper_share


def of_intervals(data: Record) -> list[Piece]:
    """Say where the printed times leave their intervals, and how other searches would do."""
    if not (coverage := data["coverage"]):
        return []
    outside = [cell for cell in data["cells"] if cell["paper_is_inside"] is False]
    above = [c for c in outside if SECONDS[column_of(c), c["implementation"]] > c["predicted_high"]]
    below = [cell for cell in outside if cell not in above]

    def where(cells: list[Record]) -> str:
        names = dict.fromkeys(str(column_of(cell)) for cell in cells)
        return f" (in {', '.join(names)})" if cells else ""

    rows = [
        (
            f"counts, {score['name']}" if score["name"] in SEARCHES else score["name"],
            f"{score['inside']} of {len(SECONDS)}",
            times(score["width"]),
        )
        for score in coverage["scores"]
    ]
    return [
        "The predicted range is a 95% prediction interval. It allows for the unknown inputs, the "
        "tick of the paper's clock and the error of the fitted cost of a dispatch. Of the printed "
        f"times, {len(above)} are above their interval{where(above)}, and {len(below)} are below "
        f"it{where(below)}. If the fitted cost were taken as exact, "
        f"{coverage['inside_with_exact_constant']} would be inside.",
        Grid(("model", "times inside", "width"), rows),
        "A wider interval is easier to hit, so the width stands beside each score. It is the "
        "typical ratio of an interval's upper end to its lower end, beyond two terms. The model "
        '"terms alone" takes 2n steps for a sum of n terms and n^2 for a product.',
    ]


def of_models(data: Record) -> list[Piece]:
    """Say which models and searches the paper's times can tell apart, and which they cannot."""
    models, own = {model["name"]: model for model in data["models"]}, own_model(data)
    terms, power = models[BASELINE], models[POWER_LAW]
    blocks: list[Piece] = [
        "A model is fitted with one column of the paper's table left out, and then predicts that "
        "column. If every dispatch costs the same, a prediction from the counts is typically "
        f"off by a factor of {own['held_out_rms']:.2f} (the root mean square), and at worst by "
        f"{max(max(miss, 1 / miss) for miss in misses(own)):.1f}. "
        "The paper's times are noisy themselves, so "
        f"no model can be expected to beat {data['noise']['floor_rms']:.2f}. The number of terms "
        f"alone, with one constant, reaches {terms['held_out_rms']:.2f} "
        f"({_nearer(compared(own, terms), 'columns')}). A power law in the number of terms, with "
        f"four constants, reaches {power['held_out_rms']:.2f} "
        f"({_nearer(compared(own, power), 'columns')})."
    ]
    if own["grouped_rms"]:
        blocks.append(
            "When a Z column is left out, its twin over Z7 stays in the fit. So a second test "
            "leaves out a whole group: all columns of one operation and size. The error of the "
            f"counts is then {own['grouped_rms']:.2f}, that of the terms alone "
            f"{terms['grouped_rms']:.2f} ({_nearer(compared_by_groups(own, terms), 'groups')}), "
            f"and that of the power law {power['grouped_rms']:.2f} "
            f"({_nearer(compared_by_groups(own, power), 'groups')})."
        )
    if searches := [models[name] for name in SEARCHES if name in models]:
        costs = [1000 * model["seconds_per_dispatch"] for model in searches]
        whole = {model["name"]: model for model in searches}
        long = {model["name"]: model["long"] for model in searches}
        blocks += [
            f"The paper's table as a whole {_on_searches(whole, SECONDS)}. The fitted cost of a "
            f"dispatch moves with the search, from {min(costs):.2f} to {max(costs):.2f} ms, so it "
            "is no measurement of Mathematica.",
            "Most of the noise is at two terms, where a time is a few ticks of the paper's clock. "
            "After seeing the errors, we repeated the test without those columns. The rest of the "
            f"table has a noise floor of {times(data['noise']['long']['floor_rms'])}, and "
            f"{_on_searches(long, LONG)}.",
        ]
    return blocks


def _nearer(contest: Contest, parts: str) -> str:
    clear = "a clear" if contest.clear else "no clear"
    wins = f"{contest.wins} of {contest.columns} {parts}"
    return f"the counts predict better in {wins}, which is {clear} difference"


def _on_searches(fits: dict[str, Record], printed: Printed) -> str:
    best = min(fits.values(), key=lambda fit: fit["held_out_rms"])

    def worse(tests: int) -> str:
        return " and ".join(
            n for n, fit in fits.items() if compared(best, fit, tests, printed).clear
        )

    errors = ", ".join(f"{name} {times(fit['held_out_rms'])}" for name, fit in fits.items())
    # The best search was chosen among all four, so correct for all pairs of searches.
    if beaten := worse(math.comb(len(SEARCHES), 2)):
        return f"speaks against the search {beaten} ({errors})"
    verdict = f"cannot tell the searches apart ({errors})"
    if doubted := worse(1):
        verdict += f"; {doubted} fits worse only if we do not correct for testing several pairs"
    return verdict


def in_hindsight(data: Record) -> list[Piece]:
    """Report the two patterns that were noticed after seeing the data, and say that they were."""
    if not (seen := data["hindsight"]):
        return []
    printed, slow = seen["ten_over_seven_printed"], seen["slow_table_over_list"]
    rows = [
        (
            own["search"],
            times(own["median"]),
            span((own["low"], own["high"])),
            f"{sum(own['low'] <= ratio <= own['high'] for ratio in printed)} of {len(printed)}",
        )
        for own in seen["ten_over_seven"]
    ]
    return [
        "Both patterns below were noticed after seeing the data. They are hints, and not tests.",
        "The ratio of the 10-term product to the 7-term product needs no fitted constant. In the "
        f"paper's times it is {span(printed)}. In our dispatch counts it depends on the search:",
        Grid(("search", "median", "95% of our inputs", "printed ratios inside"), rows),
        f"The clock's tick hardly matters in the {len(slow)} products that take {SLOW_SECONDS} s "
        f"or more. The paper's table form is the faster in {sum(ratio < 1 for ratio in slow)} of "
        f"them, and takes {times(statistics.geometric_mean(slow))} the list's time on average.",
    ]


def of_timings(data: Record) -> list[Piece]:
    """Report our own measured times, and say what they are evidence of."""
    timed = [cell for cell in data["cells"] if cell["ratio_to_list"]]
    tables = [cell for cell in timed if cell["implementation"] == "table"]
    counts = [
        [c["dispatches"] for c in data["cells"] if c["implementation"] == form]
        for form in ("table", "list")
    ]
    ratios = span(table / lists for table, lists in zip(*counts, strict=True))
    said = (
        "Both forms make the same dispatches, because they share the search and the arithmetic."
        if ratios == times(1)
        else f"The table form makes {ratios} the list form's dispatches."
    )
    steady = [cell for cell in tables if not cell["noisy"]]
    if 2 * len(steady) <= len(tables):
        return [said]
    mean = Estimate.geometric([cell["ratio_to_list"] for cell in steady])
    said += (
        f" In {data['settings']['engine']} the table takes {with_interval(mean)} the list's time, "
        f"over {len(steady)} column{'s' * (len(steady) > 1)}. A ratio of 0.50x means half as much, "
        "and its 95% interval follows in brackets."
    )
    if (fewest := min(cell["pairs_timed"] for cell in steady)) < FEWEST_SAMPLES:
        said += f" A column rests on as few as {fewest} of the pairs of inputs."
    if builtin := [c["ratio_to_list"] for c in timed if c["implementation"] == "builtin"]:
        said += f" The built-in row is {data['builtin']}, at {span(builtin)} the list's time."
    return [said, *_cautions(data)]


def _cautions(data: Record) -> list[Piece]:
    if control := data["control"]:
        ratio = Estimate(control["median"], control["low"], control["high"])
        return [
            'As a control we time "Nr", which only returns the number of terms, and neither '
            f"searches nor copies. There the table takes {with_interval(ratio)} the list's time. "
            "Any gap in the control is a constant overhead of our Python classes, so a like gap in "
            "sums and products is no support for the paper's claims."
        ]
    if not (interpreter := data["interpreter"]):
        earlier = (
            "The file of that release compared monomials with the built-in Order. Today's file "
            "uses a loop, as the paper does, so its times are not comparable with these."
        )
        return [earlier] * (data["builtin"] != "SymPy")
    said = f"The interpreter reports {interpreter['clock']} time."
    if cost := interpreter["wrapper_seconds"]:
        said += (
            " It cannot assign to a table that was passed as an argument. The wrapper that works "
            f"around this was measured at {duration(cost)} for each assignment, which is at most "
            f"{wrapper_share(data):.1%} of any time of the table form. It has not been subtracted."
        )
    return [said]


def of_claims(data: Record) -> list[Piece]:
    """Give the evidence for each verdict, as the run recorded it."""
    lead = (
        "The paper's own Z and Z7 times, for nearly the same work, differ by up to "
        f"{times(SHORT_GAP)} at two terms and {times(LONG_GAP)} beyond. So a smaller gap in one "
        "column counts as noise."
    )
    items = [
        f"{c['claim']}: {c['verdict'].upper()}. Rests on {c['rests_on']}. {c['evidence']}"
        for c in data["claims"]
    ]
    return [*[lead] * bool(data["settings"]["search"]), Numbered(items)]
