"""The options and the output that `mathdom reproduce`, `compare` and `report` share."""

import re
from collections.abc import Callable
from pathlib import Path

import click

from mathdom import ArgumentError

from ..harness.interpreters import ENGINES
from ..reporting.document import Document
from ..reporting.files import write_whole
from ..reporting.plots import picture
from .options import (
    PAGES,
    PICTURES,
    SEARCHES,
    TABLE_FORMATS,
    F,
    choice,
    file_option,
    format_option,
    quiet_option,
)


def output_options(command: F) -> F:
    """Add the options that say where and in which format a report is written."""
    full_help = (
        "Add the evidence and the method to the text output. Markdown, LaTeX, JSON and HTML "
        "output always include both."
    )
    command = click.option("--full", is_flag=True, help=full_help)(command)
    report_help = "Also write the full report to this HTML file, which needs no other files."
    command = file_option("--report", PAGES, report_help)(command)
    plot_help = "Also draw the plots in this .png, .svg or .pdf file."
    command = file_option("--plot", PICTURES, plot_help)(command)
    return format_option(*TABLE_FORMATS)(command)


def experiment_options(command: F) -> F:
    """Add the options that `reproduce` and `compare` share, including the output options."""
    command = output_options(quiet_option(command))
    counts_help = "Count the work without timing it, so that every run gives the same output."
    command = click.option("--counts-only", is_flag=True, help=counts_help)(command)
    search_help = (
        "How both forms find the position of a new term, which the paper does not say: scan from "
        "the front or from the back, bisect, or look the monomial up before scanning."
    )
    command = choice("--search", *SEARCHES, help=search_help)(command)
    seed_help = "The seed from which the random inputs are generated."
    return click.option("--seed", default=0, show_default=True, help=seed_help)(command)


def publish(
    document: Document, format: str, full: bool, plot: Path | None, report: Path | None
) -> None:
    """Print a document, then write the files that were asked for."""
    click.echo(document.render(format, full))
    if report:
        write_whole(report, document.render("html").encode(errors="backslashreplace"))
    if plot and not document.panels:
        raise ArgumentError(f"nothing was measured, so {plot} was not written")
    if plot:
        write_whole(plot, picture(document.panels, plot.suffix[1:].lower()))


def several(flag: str, help: str) -> Callable[[F], F]:
    """Make an option that takes several names, either repeated or separated by commas."""

    def split(_context: click.Context, _option: click.Parameter, texts: list[str]) -> list[str]:
        # A comma within brackets, as in Q(s, t), belongs to the name.
        return [word.strip() for text in texts for word in re.split(r",(?![^][()]*[])])", text)]

    return click.option(flag, multiple=True, callback=split, metavar="A,B", help=help)


engine_option = choice(
    "--engine",
    "python",
    *ENGINES,
    help="What to time: the Python code, or a Wolfram Language version of the experiment in the "
    "named interpreter, which must be installed.",
)
every_size_option = click.option(
    "--every-size",
    is_flag=True,
    help="Show the results of a comparison at every size, not only the largest.",
)
