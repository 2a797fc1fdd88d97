"""The command `mathdom groebner`: its options, its input, and its progress and timeout."""

import math
import os
import re
import sys
from collections.abc import Sequence
from time import monotonic
from typing import TYPE_CHECKING, Any, NoReturn

import click

from mathdom import ArgumentError

from .options import (
    INTERRUPTED,
    TIMED_OUT,
    choice,
    format_option,
    given,
    progress_bar,
    quiet_option,
)
from .worker import Work, running

if TYPE_CHECKING:
    from tqdm import tqdm

# Named here so that --help need not load the readers, and SymPy with them.
INPUT_FORMATS = (
    "plain",
    "msolve",
    "phcpack",
    "symbolicdata",
    "mathematica",
    "singular",
    "macaulay2",
    "maple",
)
_PATIENCE = 3
_TRY_REDUCED = "The paper's algorithm is slow by design: --algorithm reduced is far faster."
_LIKE_A_PATH = re.compile(r"[^#(]*\.[A-Za-z]\w{0,4}|[.~]*/.*")
_LIKE_A_WORD = re.compile(r"(?=.*[A-Za-z]{3})[^\W\d][\w/\\]{0,200}")


# Unknown options pass through because a polynomial may start with a minus sign.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("sources", nargs=-1, metavar="[FILE | POLYNOMIAL...]")
@click.option(
    "--vars",
    help="The variables, greatest first, such as x,y,z.  "
    "[default: all symbols, sorted by name with x2 before x10]",
)
@click.option(
    "--modulus",
    type=int,
    help="Compute modulo this prime, or over the rationals if it is 0.  [default: 0]",
)
@click.option(
    "--order",
    metavar="ORDER",
    help="The monomial order: lex, grlex, grevlex, or a weight matrix such as '1,1; 0,-1'.  "
    "[default: lex]",
)
@click.option(
    "--eliminate",
    metavar="NAMES",
    multiple=True,
    help="Eliminate these variables: give a basis of the polynomials in the ideal that do not "
    "contain them.",
)
@click.option(
    "--parameters",
    metavar="NAMES",
    multiple=True,
    help="Treat these symbols as part of the coefficients, and not as variables.",
)
@click.option(
    "--extension",
    metavar="POLYNOMIAL",
    multiple=True,
    help="Extend the coefficients by a root of this irreducible polynomial, such as 'a^2 - 2'.",
)
@click.option(
    "--over",
    type=click.Choice(["Q", "Z"]),
    help="Compute over the rationals (Q), or compute a strong basis over the integers (Z).",
)
@click.option(
    "--cofactors",
    is_flag=True,
    help="Also express each polynomial of the basis in terms of the input.",
)
@click.option(
    "--reduce",
    metavar="POLYNOMIAL",
    multiple=True,
    help="Also divide this polynomial by the basis. The remainder is 0 exactly when the "
    "polynomial is in the ideal.",
)
@click.option(
    "--dimension",
    is_flag=True,
    help="Also give the dimension of the solution set, and the number of solutions.",
)
@click.option(
    "--certify",
    is_flag=True,
    help="Require a proved result. Without this flag, a large system may be solved by a "
    "probabilistic method. Over the rationals, a proved result can take much longer.",
)
@choice(
    "--algorithm",
    "reduced",
    "paper",
    help="Compute the reduced basis, or run the paper's much slower algorithm, whose basis is "
    "not reduced.",
)
@click.option(
    "--steps",
    is_flag=True,
    help="Show each step of Buchberger's algorithm: every pair that is reduced or skipped, and "
    "the final reduction of the basis.",
)
@click.option(
    "--timeout",
    type=float,
    metavar="SECONDS",
    help="Stop after this many seconds, with exit status 124.",
)
@click.option(
    "--from",
    "origin",
    type=click.Choice(INPUT_FORMATS, case_sensitive=False),
    metavar="FORMAT",
    help=f"The format of the input: {', '.join(INPUT_FORMATS)}.  "
    "[default: detected from the input]",
)
@click.option(
    "--to",
    "target",
    type=click.Choice(["msolve", "singular"], case_sensitive=False),
    help="Convert the system to an input file for this program, instead of computing a basis.",
)
@format_option("text", "json", "latex", "wolfram")
@quiet_option
def groebner(sources: tuple[str, ...], timeout: float | None, quiet: bool, **flags: Any) -> None:
    """Compute a Gröbner basis.

    Give the polynomials or equations as arguments, in a file, or on standard input. If the file
    was written for another algebra program, such as Singular, the variables, the field and the
    monomial order are read from the file too.

    \b
      mathdom groebner 'x^2 = y' 'x y = 1' --vars x,y
      mathdom groebner 'x - t^3, y - t^5' --eliminate t
    """
    if timeout is not None and not 0 < timeout < math.inf:
        raise ArgumentError(f"--timeout must be a positive number of seconds, not {timeout:g}")
    idle = given("cofactors", "certify", "algorithm", "steps", "format", "reduce", "dimension")
    if flags["target"] and idle:
        raise ArgumentError(f"--to computes nothing, so it cannot be had with --{idle[0]}")
    from ports.ideals import Options

    from .groebner_job import Job

    options = Options(
        **{
            name: flags.pop(name)
            for name in ("vars", "modulus", "order", "over", "cofactors", "certify")
        },
        eliminate=", ".join(flags.pop("eliminate")) or None,
        parameters=", ".join(flags.pop("parameters")) or None,
        extension=flags.pop("extension") or None,
    )
    job = Job(_texts(sources, declared=options.vars is not None), options, **flags)
    _supervise(job, timeout, quiet or job.steps, advice=[_TRY_REDUCED] * (job.algorithm == "paper"))


def _supervise(job: Work, timeout: float | None, quiet: bool, advice: list[str]) -> None:
    """Run a job and print its messages, until it ends, times out or is interrupted."""
    start, ending = monotonic(), None
    with (
        running(job) as messages,
        progress_bar(quiet, "{elapsed}{postfix}", delay=1) as bar,
    ):
        try:
            for kind, content in messages:
                if kind == "progress":
                    bar.set_postfix_str(content, refresh=False)
                elif kind != "idle":
                    _say(bar, content, to_stderr=kind == "note")
                if kind == "result":
                    break
                bar.update(0)
                if timeout is not None and monotonic() - start > timeout:
                    ending = TIMED_OUT, f"Timed out after {timeout:g} s"
                    break
                if advice and monotonic() - start > _PATIENCE:
                    _say(bar, advice.pop(), to_stderr=True)
        except KeyboardInterrupt:
            ending = INTERRUPTED, "Interrupted"
        state = f" ({bar.postfix})" if getattr(bar, "postfix", None) else ""
    if ending:
        click.echo(" ".join([f"{ending[1]}{state}.", *advice]), err=True)
        raise SystemExit(ending[0])


def _say(bar: "tqdm[NoReturn]", text: str, to_stderr: bool) -> None:
    if bar.format_dict["elapsed"] > 1:
        bar.clear()
    click.echo(text, err=to_stderr)


def _texts(sources: Sequence[str], declared: bool) -> list[str]:
    """Return the input: the arguments, the text of the file they name, or standard input."""
    from mathdom.reading.source import decode, file_bytes

    for source in sources:
        if re.match(r"--[A-Za-z]{2}", source):
            raise click.NoSuchOption(source.partition("=")[0])
    if not sources and sys.stdin.isatty():
        raise click.UsageError("give a file or polynomials, or - to type them")
    if list(sources) in ([], ["-"]):
        return [decode(file_bytes(None))]
    if len(sources) > 1:
        if files := [source for source in sources if _LIKE_A_PATH.fullmatch(source)]:
            raise ArgumentError(f"{files[0]} looks like a file: give one file, or only polynomials")
        return list(sources)
    source = sources[0]
    named = _LIKE_A_PATH.fullmatch(source) or (not declared and _LIKE_A_WORD.fullmatch(source))
    return [decode(file_bytes(source)) if named or os.path.exists(source) else source]
