"""The report of `mathdom compare`: the result, then the evidence, then the method."""

from collections.abc import Sequence
from functools import partial

from ...comparison import Comparison
from ...comparison.record import record
from ..document import Document, Heading, Piece, section
from ..runs import Run, document, for_each, provenance
from . import findings, method, plots, tables

__all__ = ["report"]

_NEXT = "Add --full for the evidence and the method, or --report FILE.html for plots."


def report(result: Comparison, every_size: bool = False) -> Document:
    """Turn the result of `compare` into a report with conclusions, tables and plots.

    Args:
        result: The `Comparison` that `compare` returned.
        every_size: If true, the tables show every size, and not only the largest of each series.

    Returns:
        A `Document`, whose method `render` returns the report as a string in a format that you
        choose. A notebook displays the document with its plots.

    Example:
        >>> from paper_examples.comparison import compare
        >>> from paper_examples.reporting.comparison import report
        >>> result = compare(operations=["sum"], domains=["Z"], sizes=[4], counts_only=True)
        >>> print(report(result).render("markdown"))
        # List against table
        ...
    """
    return describe([Run("", record(result))], every_size)


def describe(runs: Sequence[Run], every_size: bool = False) -> Document:
    """Build the report of one run, or of several overlaid. `every_size` omits the short summary."""
    result = [*for_each(runs, findings.result), *for_each(runs, findings.setting)]
    conclusions = section("Conclusions", for_each(runs, findings.conclusions))
    blocks: list[Piece] = [
        *result,
        *plots.ratios(runs),
        *conclusions,
        *section("The storage", for_each(runs, partial(tables.storage, every_size))),
        *section("The search: dispatches", for_each(runs, partial(tables.searches, every_size))),
        *plots.searches(runs),
        *plots.shares(runs),
    ]
    for operation in dict.fromkeys(m["operation"] for r in runs for m in r.data["measurements"]):
        details = for_each(runs, partial(tables.details, operation, every_size))
        blocks += [Heading(operation), *details, plots.growth(runs, operation)]
    blocks += section("Skipped", for_each(runs, tables.skipped))
    blocks += [Heading("Method"), *for_each(runs, method.describe), *for_each(runs, provenance)]
    summary = () if every_size else [*result, *conclusions, _NEXT]
    return document("List against table", blocks, runs, summary)
