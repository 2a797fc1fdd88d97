"""The command `mathdom reproduce`, which repeats the paper's timing experiment."""

from pathlib import Path
from typing import Any

import click

from mathdom import ArgumentError

from ..harness.interpreters import require
from ..reporting.files import write_whole
from .experiments import engine_option, experiment_options, publish, several
from .options import (
    file_option,
    given,
    progress_bar,
)


@click.command()
@several(
    "--cells",
    "Time only these columns of the paper's table. Name a ring (Z7), an operation (sum), a "
    "number of terms (2), or a combination (Z:product:10).  [default: all]",
)
@engine_option
@file_option(
    "--export-wolfram",
    (".wl", ".m", ".wls"),
    "Write the experiment to this file as a Wolfram Language program. The program is run only "
    "if --engine names an interpreter.",
)
@experiment_options
def reproduce(
    cells: list[str],
    engine: str,
    export_wolfram: Path | None,
    seed: int,
    search: str,
    counts_only: bool,
    quiet: bool,
    **output: Any,
) -> None:
    """Repeat the paper's timing experiment.

    The paper times sums and products of polynomials in two representations, the list form and the
    table form. This command times the same operations, and counts their dispatches (calls on a
    domain). The report says which of the paper's times those counts predict, and gives a verdict
    on the paper's claims.
    """
    from ..reporting.reproduction import describe
    from ..reporting.runs import Run
    from ..timing_table import experiment, export, inputs, record

    columns, interpreted = inputs.choose(cells), engine != "python"
    in_wolfram = interpreted or export_wolfram is not None
    if counts_only and (cells or in_wolfram):
        raise ArgumentError(
            "--counts-only times nothing, so --cells, --engine and --export-wolfram do not apply"
        )
    if interpreted:
        require(engine)
    elif export_wolfram and (idle := given("engine", *output)):
        raise ArgumentError(
            f"--export-wolfram only writes its file, so --{idle[0]} needs --engine mathics or "
            "--engine woxi"
        )
    timed = () if counts_only or in_wolfram else columns
    layout = f"{'measuring' if timed else 'counting'} {{n}}/{{total}} |{{bar:30}}|"
    with progress_bar(quiet, layout, total=experiment.STEPS) as bar:
        data = record.record(experiment.reproduce(seed, bar.update, search=search, timed=timed))
    program = export.program(data, columns) if in_wolfram else ""
    if export_wolfram:
        write_whole(export_wolfram, program.encode())
        click.echo(
            f"Wrote {export_wolfram}. Load it with Get in Mathematica, Mathics3 or Woxi.", err=True
        )
    if interpreted:
        layout = f"{engine} {{n}}/{{total}}, {{elapsed}}{{postfix}}"
        with progress_bar(quiet, layout, total=len(columns)) as bar:

            def show(column: str) -> None:
                bar.n += 1
                bar.set_postfix_str(column)

            data = export.run_in(engine, program, show)
    if interpreted or not export_wolfram:
        publish(describe([Run("", data)]), **output)
