"""Options and output that several commands share."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click
from click.core import ParameterSource

from mathdom import ArgumentError

from ..reporting.files import check_writable

if TYPE_CHECKING:
    from tqdm import tqdm

F = TypeVar("F", bound=Callable[..., Any])

INTERRUPTED = 130
TIMED_OUT = 124
TABLE_FORMATS = ("text", "markdown", "csv", "latex", "json")
SEARCHES = ("front", "back", "binary", "lookup")
PICTURES = (".png", ".svg", ".pdf")
PAGES = (".html", ".htm")


def choice(flag: str, *choices: str, help: str) -> Callable[[F], F]:
    """Make an option with fixed choices, of which the first is the default."""
    return click.option(
        flag, type=click.Choice(choices), default=choices[0], show_default=True, help=help
    )


def format_option(*formats: str) -> Callable[[F], F]:
    """Make the `--format` option for these formats."""
    return choice("--format", *formats, help="The format of the output.")


order_option = choice("--order", "lex", "grlex", "grevlex", help="The monomial order.")
quiet_option = click.option("--quiet", is_flag=True, help="Do not show the progress bar.")


def given(*names: str) -> list[str]:
    """Return those of the named options that the user gave on the command line."""
    source = click.get_current_context().get_parameter_source
    return [name for name in names if source(name) is not ParameterSource.DEFAULT]


def words(_context: click.Context, _option: click.Parameter, texts: tuple[str, ...]) -> list[str]:
    """Collect the values of an option, which may be repeated or separated by commas."""
    return [word.strip() for text in texts for word in text.split(",")]


def file_option(flag: str, suffixes: tuple[str, ...], help: str) -> Callable[[F], F]:
    """Make an option that names an output file. The name is checked before any work starts."""

    def check(_context: click.Context, _option: click.Parameter, path: Path | None) -> Path | None:
        if path is not None:
            if path.suffix.lower() not in suffixes:
                raise ArgumentError(
                    f"{flag} needs a file ending in {', '.join(suffixes)}, not {path}"
                )
            check_writable(path)
        return path

    return click.option(flag, type=Path, metavar="FILE", callback=check, help=help)


def progress_bar(quiet: bool, layout: str, **options: Any) -> "tqdm[NoReturn]":
    """Make a progress bar on standard error. Outside a terminal it is redrawn less often."""
    from tqdm import tqdm

    interval = 0.1 if sys.stderr.isatty() else 2
    return tqdm(
        disable=quiet, bar_format=layout, leave=False, mininterval=interval, miniters=0, **options
    )


def workbench_options(command: F) -> F:
    """Add the options with which `info` and `trace` choose their domains."""
    command = order_option(command)
    form_help = "How the domain Pol stores a polynomial: in two lists, in a table, or in FLINT."
    command = choice("--representation", "list", "table", "flint", help=form_help)(command)
    command = click.option(
        "--base",
        "--vars",
        default="x,y,z",
        show_default=True,
        help="The variables, greatest first.",
    )(command)
    ring_help = (
        "The coefficient domain: Z, Q, integers modulo n such as Z7, or matrices such as M2. "
        "The name Z then refers to this domain."
    )
    return click.option("--ring", default="Z", show_default=True, help=ring_help)(command)
