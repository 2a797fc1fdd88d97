"""The first screen of a comparison: the result, what explains it, and what it does not cover."""

import textwrap
from collections import Counter

from ports.polynomials.search import SEARCHES

from ...comparison.model import MATTERS
from ...comparison.record import PYTHON
from ...comparison.results import BASELINE, OWN_SEARCH
from ...harness.figures import duration, rough, span, times
from ...harness.records import Record
from ..document import Piece
from . import overview
from .rows import (
    NOISY,
    UNMEASURED,
    Curves,
    by_size,
    curves,
    leading,
    outcome,
    outcomes,
    steady_ratio,
    why_no_ratio,
)

_TERMS = (
    "The list form keeps a list of monomials and one of coefficients, and copies them to add a "
    "term. The table form maps each monomial to its coefficient, and is changed in place. The "
    "search is how a new term finds its place: by a scan from the front or the back, by bisection, "
    "or by a lookup before a scan from the front. Dense inputs share many monomials, and sparse "
    "ones few."
)
_OVERHEAD = (
    f"A ratio between {1 - MATTERS:g} and 1 need not come from the storage, because our list form "
    "has a higher overhead on every call."
)
_CASES = (
    "For each operation, a case is one domain, kind of input and search, at its largest size. A "
    f"form wins a case if it is clearly over {MATTERS:.0%} faster:"
)


def result(data: Record) -> list[Piece]:
    """The verdict, the table behind it, and the terms that a reader needs for them."""
    first, everything = leading(data), curves(data)
    opening, engine = "The run was interrupted. " * data["interrupted"], data["settings"]["engine"]
    if not any(everything.values()):
        return [f"{opening}Nothing was measured."]
    if data["settings"]["counts_only"]:
        lead, table = overview.counts(first if any(first.values()) else everything)
        return [opening + lead, table, _TERMS]
    means = f"A ratio is the table's time divided by the list's, in {engine}"
    overhead = [_OVERHEAD] * (engine == PYTHON)
    if not any(first.values()):
        lead = f"{opening}{_verdict(everything, 'In all')} {means}. {_CASES}"
        return [lead, overview.by_operation(everything), *overhead, _TERMS]
    operations = dict.fromkeys(f"{curve.series.operation}s" for curve in first)
    scope = f"In {' and '.join(operations)} over {next(iter(first)).series.domain}"
    lead = f"{opening}{_verdict(first, scope)} {means}, at the largest size measured:"
    notes = " ".join([*overhead, *overview.legend(data["onsets"])])
    return [lead, overview.ratios(first, data["onsets"]), *[notes] * bool(notes), _TERMS]


def setting(data: Record) -> list[Piece]:
    """Describe anything unusual about the run that a reader needs in order to interpret it."""
    asked = data["settings"]["search"]
    blocks: list[Piece] = list(data["notes"])
    if data["measurements"] and not data["storage"] and not data["storage_skipped"]:
        blocks.append(
            "This run counted no copies and measured one search, so it does not show what the "
            "storage costs under the others."
        )
    for name, search in {m["representation"]: m["search"] for m in data["measurements"]}.items():
        if asked and search not in (asked, OWN_SEARCH):
            blocks.append(f'{name} is fixed to the search "{search}", not "{asked}".')
    given = zip("pq", data["polynomials"], strict=False)
    inputs = [f"{name} = {textwrap.shorten(text, 60, placeholder=' ...')}" for name, text in given]
    return blocks + [f"The inputs are {' and '.join(inputs)}."] * bool(inputs)


def conclusions(data: Record) -> list[Piece]:
    """Why the forms differ, what the search costs, the other cases, and the limits of the run."""
    first, everything = leading(data), curves(data)
    if not any(everything.values()):
        return ["No size was finished in time. Give smaller --sizes, or a larger --budget."]
    timed = not data["settings"]["counts_only"]
    blocks: list[Piece] = [_sentences(_copies(first, timed), _search(first)), _model(data)]
    if timed and any(first.values()) and len(everything) > len(first):
        blocks += [_CASES, overview.by_operation(everything)]
    blocks += [_sentences(_unmeasured(everything) * timed, _others(data)), _engine(data)]
    return [block for block in blocks if block != ""]


def _sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def _verdict(own: Curves, scope: str) -> str:
    """The outcome of every case, and the table's largest gain if it has one."""
    found = outcomes(own.values())
    if found[UNMEASURED] == len(own):
        return "No case has a steady time at its largest size, so neither form is named faster."
    said = (
        f"{scope}, the table form (polin.m) is clearly over {MATTERS:.0%} faster in "
        f"{found['table']} of {len(own)} case{'s' * (len(own) != 1)}, and the list form "
        f"(polinom.m) in {found[BASELINE] or 'none'}"
    )
    if missing := found[UNMEASURED]:
        said += f"; {missing} {'was' if missing == 1 else 'were'} not measured"
    if any(curve.search not in SEARCHES for curve in own if own[curve]):
        return f"{said}. But the two used different searches, so more than the storage differs."
    if not (wins := [rows for rows in own.values() if outcome(rows) == "table"]):
        return f"{said}."
    best = min(wins, key=lambda rows: rows[-1]["ratio"])
    *smaller, last = [row for row in best if row["ratio"]]
    growing = ", and its gain is still growing" * bool(
        smaller and last["ratio_high"] < smaller[-1]["ratio"]
    )
    return f"{said}. At best the table is {rough(1 / last['ratio'])} times as fast{growing}."


def _copies(first: Curves, timed: bool) -> str:
    """Describe the counts of one case: of those the table wins, the one with most copying.

    Copying is measured per dispatch. If nothing was timed, every case is a candidate.
    """
    shown = [rows for rows in first.values() if rows and (not timed or outcome(rows) == "table")]
    same = "Both forms make the same dispatches, or calls on a domain."
    if not (last := [rows[-1] for rows in shown if rows[-1]["copied_list"]]):
        return same * any(rows[-1]["copied_list"] for rows in first.values() if rows)
    row = max(last, key=lambda row: row["copied_list"] / row["dispatches"])
    return (
        f"{same} In a {row['operation']} of {row['terms']:,} terms ({row['shape']}, "
        f"{row['search']}), each makes {row['dispatches']:,}, but the list copies "
        f"{row['copied_list']:,} elements (monomials and coefficients) and the table only "
        f"{row['copied_table']:,}."
    )


def _model(data: Record) -> str:
    if not (model := data["model"]):
        fits = data["storage"] and not data["polynomials"] and not data["settings"]["counts_only"]
        if fits and any(leading(data).values()):
            return "Too few sizes have steady times to fit a cost to the copying."
        return ""
    errors = (
        "It was fitted to the smaller sizes and tested on the largest. There its times are "
        f"typically off by a factor of {model['held_out_rms']:.2f}, and its ratios by "
        f"{model['held_out_ratio_rms']:.2f}. A model of dispatches alone is off by "
        f"{model['dispatches_alone_rms']:.2f} and {model['dispatches_alone_ratio_rms']:.2f}."
    )
    if not model["explains"]:
        return (
            "A model with a cost for each dispatch and each copied element does not show that "
            f"copying matters at these sizes, so no size is given for that. {errors}"
        )
    return (
        f"The model charges {_cost(model['seconds_per_dispatch'])} for a dispatch, "
        f"{_cost(model['seconds_per_element'])} for a copied element, and nothing for overhead. "
        f"{errors}"
    )


def _cost(seconds: float) -> str:
    return f"{rough(seconds * 1e9)} ns" if 0 < seconds < 1e-6 else duration(seconds)


def _search(first: Curves) -> str:
    """Describe the largest difference in dispatches between two searches on the same input."""
    by_input = by_size([row for rows in first.values() for row in rows], every_size=True)
    gaps = [
        (max(rows, key=_dispatches), min(rows, key=_dispatches))
        for rows in by_input.values()
        if len(rows) > 1
    ]
    if not gaps:
        return ""
    most, least = max(gaps, key=lambda pair: _dispatches(pair[0]) / _dispatches(pair[1]))
    return (
        f"The search decides the dispatches: in a {most['operation']} of {most['terms']:,} terms, "
        f"{most['search']} makes {times(_dispatches(most) / _dispatches(least))} as many as "
        f"{least['search']}."
    )


def _dispatches(row: Record) -> int:
    return int(row["dispatches"])


def _others(data: Record) -> str:
    """Describe the representations other than the list form and the table form."""
    rows: dict[str, list[Record]] = {}
    for own in by_size(data["measurements"]).values():
        for m in own:
            if m["representation"] not in (BASELINE, "table"):
                rows.setdefault(m["representation"], []).append(m)
    said = []
    for name, own in rows.items():
        if steady := [ratio.median for m in own if (ratio := steady_ratio(m))]:
            subject = f"The form {name}" + ", with its own search," * (
                own[0]["search"] == OWN_SEARCH
            )
            if name == "flint":
                subject = "PolinomFlint, which computes in the C library FLINT,"
            said.append(f"{subject} takes {span(steady)} the list's time.")
    return " ".join(said)


def _unmeasured(everything: Curves) -> str:
    reasons = Counter(why_no_ratio(r) for r in everything.values() if outcome(r) == UNMEASURED)
    if not reasons:
        return ""
    parts = [f"{reasons.total() - reasons[NOISY]} did not fit into --budget"]
    parts = parts * (reasons.total() > reasons[NOISY])
    parts += [f"the machine was too busy for {reasons[NOISY]}"] * bool(reasons[NOISY])
    return f"Of all {len(everything)} cases, {' and '.join(parts)}."


def _engine(data: Record) -> str:
    if data["settings"]["counts_only"]:
        return "Nothing was timed, so this run names no form as the faster one."
    if (engine := data["settings"]["engine"]) != PYTHON:
        wrapper = data["settings"]["wrapper_seconds"]
        return (
            f"These are the times of {engine}, which is not Mathematica. The elements counted are "
            "those of the lists that Insert, ReplacePart and Delete return. But in Woxi 0.3 and "
            "Mathics3 10, merely passing a list to a rule takes time in proportion to its length, "
            "so a gain of the table there is no evidence of one in Mathematica."
            + f" A workaround adds {duration(wrapper)} to each assignment to a table."
            * bool(wrapper)
        )
    return (
        "These ratios need not hold in Mathematica, where inserting a term copies the table's "
        "monomials too. Python inserts them in place."
    )
