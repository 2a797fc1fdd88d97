"""The `mathdom` command. Each subcommand imports what it needs, so that `--help` is quick."""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import Any, NoReturn

import click

from mathdom import ArgumentError, DomainError

from ..harness.interpreters import InterpreterFailed
from ..harness.measuring import Disagreement
from .compare import compare
from .errata import errata
from .groebner import groebner
from .info import info
from .lessons import lessons
from .options import INTERRUPTED
from .report import report
from .reproduce import reproduce
from .trace import trace
from .wolfram import wolfram

__all__ = ["main"]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def main(self, *arguments: Any, **options: Any) -> Any:
        _prepare_streams()
        # On Windows, Click would take the * in a polynomial for a pattern of file names.
        options["windows_expand_args"] = False
        try:
            return super().main(*arguments, **options)
        except OSError as error:
            _fail(error)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except MemoryError as error:  # The engine's guard raises one that is a DomainError too.
            click.echo(f"Error: {str(error) or 'there is no memory left'}", err=True)
            ctx.exit(1)
        except (DomainError, Disagreement, InterpreterFailed) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, DomainError) else 1)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


class _Closed(io.RawIOBase):
    """A replacement for a closed standard input, which fails only if a command reads it."""

    def readable(self) -> bool:
        return True

    def readinto(self, _buffer: object) -> NoReturn:
        raise ArgumentError("standard input is closed: give a file or an argument")


def _prepare_streams() -> None:
    """Write UTF-8 to files and pipes, and escape the characters that a terminal cannot show."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    if sys.stdin is None:
        sys.stdin = io.TextIOWrapper(io.BufferedReader(_Closed()))
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115 - open until the end
    if sys.stdout is None:
        sys.exit("Error: standard output is closed")


def _fail(error: OSError) -> NoReturn:
    """Report an error of the operating system, such as a full disk, and exit."""
    writing = error.errno in (errno.ENOSPC, errno.EFBIG, errno.EBADF) and not error.filename
    subject = "cannot write the output" if writing else error.filename or "the system refused"
    with suppress(OSError):
        click.echo(f"Error: {subject}: {error.strerror or error}", err=True)
    # Python flushes these streams at exit, and would report the same error again.
    for stream in sys.stdout, sys.stderr:
        with suppress(OSError):
            stream.close()
    sys.exit(1)


@click.group(
    cls=_Commands,
    commands=[reproduce, compare, report, errata, groebner, info, trace, lessons, wolfram],
)
@click.version_option(package_name="mathdom")
def main() -> None:
    """Explore Alina Andreica's parameterized domains for Mathematica, ported to Python.

    "The paper" is her "Parameterized Type Definitions in Mathematica: Methods and Advantages". A
    domain is a table of rules, and a dispatch is one call on a domain, such as Z["+", 1, 2].

    Start with: mathdom reproduce
    """
