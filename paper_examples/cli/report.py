"""The command `mathdom report`, which presents the saved results of experiments."""

from pathlib import Path
from typing import Any

import click

from .experiments import every_size_option, output_options, publish


@click.command()
@click.argument("runs", nargs=-1, required=True, type=Path, metavar="RUN.json...")
@every_size_option
@output_options
def report(runs: tuple[Path, ...], every_size: bool, **output: Any) -> None:
    """Report on saved runs, without measuring again.

    To save a run, send the output of "mathdom reproduce" or "mathdom compare" to a file, with
    --format json. The Wolfram Language program from "mathdom reproduce --export-wolfram" saves
    such a file too. If you give several runs, the report shows them together.
    """
    from ..reporting import saved

    loaded = saved.load(runs)
    publish(saved.report(loaded, every_size), **output)
    if output["format"] == "csv" and any(run.data.get("storage") for run in loaded):
        click.echo(
            "The CSV holds only one search of a comparison. "
            '--format json has the others, under "storage".',
            err=True,
        )
