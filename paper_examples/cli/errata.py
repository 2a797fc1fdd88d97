"""The command `mathdom errata`, which demonstrates the paper's mistakes."""

import click

from mathdom import ArgumentError

from .options import TABLE_FORMATS, format_option


@click.command()
@click.argument("numbers", nargs=-1, type=int)
@format_option(*TABLE_FORMATS)
def errata(numbers: tuple[int, ...], format: str) -> None:
    """Show the paper's mistakes and our corrections.

    An erratum is a place where the paper is wrong or leaves something unsaid. Each has an example,
    which is run twice: as the paper prints it, and corrected. Give NUMBERS to see only those
    errata, as in: mathdom errata 1 7
    """
    from ..errata import ERRATA
    from ..reporting.errata import report as describe

    if wrong := [number for number in numbers if not 1 <= number <= len(ERRATA)]:
        raise ArgumentError(f"there is no erratum {wrong[0]}: they run from 1 to {len(ERRATA)}")
    click.echo(describe([ERRATA[number - 1] for number in numbers] or ERRATA).render(format))
