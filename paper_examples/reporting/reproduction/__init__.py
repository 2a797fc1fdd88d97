"""The report of `mathdom reproduce`: a first screen, then the evidence and the method."""

from collections.abc import Sequence

from ...timing_table import Reproduction
from ...timing_table.record import record
from ..document import Document, Heading, Piece, section
from ..runs import Run, document, for_each, provenance
from . import findings, method, plots, summary, tables


def report(run: Reproduction) -> Document:
    """Build the report of a result that `reproduce` has just returned."""
    return describe([Run("", record(run))])


def describe(runs: Sequence[Run]) -> Document:
    """The report of one run, or of several overlaid."""
    first = summary.first_screen(runs)
    blocks: list[Piece] = [
        *first,
        *section(
            "Which printed times we reproduce",
            [*for_each(runs, findings.of_intervals), *plots.intervals(runs)],
        ),
        Heading("Models of the printed times"),
        *for_each(runs, findings.of_models),
        *for_each(runs, tables.models),
        plots.errors(runs),
        plots.fit(runs),
        *for_each(runs, tables.refits),
        *plots.shares(runs),
        *section("Noticed after seeing the data", for_each(runs, findings.in_hindsight)),
        Heading("Our times and counts, in the paper's layout"),
        *tables.timing_table(runs),
        *for_each(runs, findings.of_timings),
        *plots.growth(runs),
        Heading("The evidence for the verdicts"),
        *for_each(runs, findings.of_claims),
        Heading("The reduced Groebner basis (the paper's Groebred)"),
        *for_each(runs, tables.groebred),
        Heading("Method"),
        method.SOURCE,
        *for_each(runs, method.of_timing),
        *for_each(runs, method.of_intervals),
        *method.OF_MODELS,
        *for_each(runs, provenance),
    ]
    return document("The paper's timing table, reproduced", blocks, runs, [*first, summary.NEXT])
