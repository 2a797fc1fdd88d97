"""The command `mathdom compare`, which measures the list form against the table form."""

from pathlib import Path
from time import perf_counter
from typing import Any

import click

from mathdom import ArgumentError

from .experiments import engine_option, every_size_option, experiment_options, publish, several
from .options import (
    INTERRUPTED,
    given,
    progress_bar,
)


@click.command()
@several(
    "--operations",
    "The operations to measure. Choose from sum, product, add-new (add a term with a new "
    "monomial), add-existing, lookup (read a coefficient), copy, normal-form and groebner.  "
    "[default: all; sum,product with --engine]",
)
@several(
    "--domains",
    "The coefficient domains: Z, Q, integers modulo n such as Z7, finite fields such as GF9, "
    "matrices such as M2 (M2sym has symbolic entries), or domains built on these, such as Q(t), "
    "Q[a]/(a^3-2) and M2(GF4).  "
    "[default: Z,Z7,M2,M2sym; Z with --polynomials or --engine]",
)
@several(
    "--shapes",
    "The kinds of random input: dense polynomials have most of the low-degree monomials, and "
    "sparse ones have few monomials in common.  [default: both; sparse with --engine]",
)
@several("--sizes", "The numbers of terms in each input.  [default: 2,4,8,...,2048]")
@click.option(
    "--budget",
    type=float,
    help="The time allowed for the whole run, in seconds.  [default: 55; 120 with --engine]",
)
@click.option(
    "--polynomials",
    nargs=2,
    metavar="P Q",
    help="Use these two polynomials instead of random inputs.",
)
@click.option(
    "--vars",
    "base",
    default="x,y,z",
    show_default=True,
    help="The variables of the two polynomials that --polynomials gives.",
)
@engine_option
@every_size_option
@experiment_options
def compare(
    sizes: list[str],
    every_size: bool,
    format: str,
    full: bool,
    plot: Path | None,
    report: Path | None,
    quiet: bool,
    **choices: Any,
) -> None:
    """Compare the list and table forms of a polynomial.

    The command times both forms on inputs of growing size, until its time budget is spent. It
    starts with sums and products over the first coefficient domain, which it measures with all
    four searches. The remaining time goes to the other operations and domains, and to a third
    representation that uses the FLINT library. These are measured with one search only, which
    --search chooses.

    Press Ctrl-C to stop early and print the results so far.
    """
    from .. import comparison
    from ..comparison.experiment import BUDGET, WOLFRAM_BUDGET
    from ..reporting.comparison import report as describe

    if choices["polynomials"] and (sizes or choices["shapes"]):
        raise ArgumentError("--polynomials fixes the inputs, so --sizes and --shapes do not apply")
    if given("base") and not choices["polynomials"]:
        click.echo("--vars is for --polynomials: the drawn inputs are in x, y, z.", err=True)
    choices["sizes"] = [int(s) if s.isdecimal() and len(s) < 20 else s for s in sizes]
    if choices["budget"] is None:
        choices["budget"] = BUDGET if choices["engine"] == "python" else WOLFRAM_BUDGET
    start = perf_counter()
    with progress_bar(quiet, f"{{n:.0f}} of {choices['budget']:g} s{{postfix}}", delay=0.2) as bar:

        def show(series: comparison.Series, size: int) -> None:
            bar.set_postfix_str(f"{' '.join(series)}, {size} terms", refresh=False)
            bar.update(perf_counter() - start - bar.n)

        result = comparison.compare(progress=show, **{k: v for k, v in choices.items() if v != []})
    if format == "csv":
        click.echo(
            f"The CSV holds the search {result.search} alone, which --search changes. "
            '--format json has all four, under "storage".',
            err=True,
        )
    if not result.interrupted:
        publish(describe(result, every_size), format, full, plot, report)
        return
    publish(describe(result, every_size), format, full, None, None)
    click.echo("Interrupted" + ", so no file was written" * bool(plot or report) + ".", err=True)
    raise SystemExit(INTERRUPTED)
