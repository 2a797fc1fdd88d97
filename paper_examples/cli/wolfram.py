"""The command `mathdom wolfram`, which runs Wolfram Language with the domains loaded."""

from pathlib import Path

import click

from ..harness.interpreters import require_mathics


@click.command()
@click.argument(
    "file", required=False, type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
def wolfram(file: Path | None) -> None:
    """Use the domains from Wolfram Language.

    The command runs FILE, or the text that is piped into it, or else opens a prompt. It prints the
    value of every expression that does not end in a semicolon. It needs the free interpreter
    Mathics3, which is installed with mathdom's optional extra "wolfram".

    A .m file is a program that can read and write files, so run only files that you trust.
    """
    require_mathics("this command")
    from ..wolfram.shell import run

    raise SystemExit(run(file))
