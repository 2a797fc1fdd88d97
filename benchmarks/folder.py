"""Time `GroebnerBasis` against Singular and msolve on a folder of input files, in grevlex.

A file is solved modulo the prime that it declares, or else modulo 32003 and over Q. The folder may
have a `moduli.json`, such as {"cyclic": [7, 0]}, which gives the moduli for a file by its name
without the suffix. A file that declares another order is left out, with a line on standard error.

Times are CPU times. Ours runs from the text to SymPy expressions, and that of a peer (Singular or
msolve) covers its whole run. Only the peers are stopped after --cap seconds. They receive the
system as mathdom has read it, and each of our bases must equal Singular's.
"""

import json
import multiprocessing
import os
import resource
import shutil
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median
from subprocess import CalledProcessError
from typing import Any, NamedTuple

import click
import sympy
from sympy.core.cache import clear_cache

from mathdom import DomainError
from mathdom.writing.tables import Grid
from paper_examples.harness.figures import duration
from ports import GroebnerBasis
from ports.ideals import Options, pose
from ports.ideals.writing.expressions import expressions
from ports.polynomials.terms import without_denominators

from .groebner import FIELDS, ROUNDS, Ratio, mean, timed
from .peers import Timed, msolve_program, normal_form, with_msolve, with_whole_singular
from .systems import System

_LONG = 0.5  # A peer that takes more seconds than this runs only once.
_UNREADABLE = DomainError, OSError, UnicodeError
_PRELOADED = ["benchmarks.groebner", "numpy.random", "ports.fast.f4", "scipy.sparse"]


class Result(NamedTuple):
    """Our time on one file over one field, its ratio to each peer's, and our peak memory in MB."""

    name: str
    modulus: int
    seconds: float
    ratios: dict[str, Ratio]
    peak: float
    checked: bool


def cases(folder: Path) -> Iterator[tuple[Path, int]]:
    """Yield each input file of a folder, once with each of its moduli."""
    listing = folder / "moduli.json"
    files = sorted(f for f in folder.iterdir() if f.is_file() and f != listing and f.name[0] != ".")
    try:
        moduli = json.loads(listing.read_text()) if listing.exists() else {}
    except ValueError as error:
        raise click.ClickException(f"{listing} is not JSON: {error}") from None
    if not isinstance(moduli, dict) or not all(
        isinstance(own, list) and all(type(m) is int for m in own) for own in moduli.values()
    ):
        raise click.ClickException(f"{listing} must give a list of moduli for each name")
    if absent := set(moduli) - {file.stem for file in files}:
        raise click.ClickException(f"{listing} names {min(absent)}, which is not in the folder")
    for file in files:
        own = moduli[file.stem] if file.stem in moduli else _own_moduli(file)
        yield from ((file, modulus) for modulus in own)


def _own_moduli(file: Path) -> list[int]:
    with suppress(*_UNREADABLE):  # `race` reports these.
        if modulus := pose(file.read_text("utf-8"), Options()).modulus:
            return [modulus]
    return list(FIELDS.values())


def system_of(text: str, modulus: int) -> System:
    """Read a system for the peers, clearing its denominators and renaming its variables."""
    problem = pose(text, Options(modulus=modulus, order="grevlex"))
    constants = problem.coefficient_symbols or problem.algebraics or problem.adjoined
    if constants or problem.eliminated or problem.strong:
        raise DomainError("the peers are only asked for a plain basis over Q or modulo a prime")
    if modulus >= 2**31:  # Singular would take another prime in its place.
        raise DomainError("the peers are only asked for primes below 2^31")
    whole = (without_denominators(list(p.items()))[0] for p in problem.polynomials)
    # msolve fails on a polynomial that is zero in the field.
    polynomials = [p for p in whole if any(c % modulus if modulus else c for _, c in p)]
    if not (polynomials and problem.variables):
        raise DomainError("it has no polynomial that is not constant")
    base = sympy.symbols(f"x:{len(problem.variables)}")
    return expressions(polynomials, base), base


def race(file: Path, modulus: int, cap: int, rounds: int) -> Result | str:
    """Time mathdom and the peers on one file, or return the reason for leaving the file out."""
    try:
        return _race(file, modulus, cap, rounds)
    except _UNREADABLE as error:
        cause = str(error)
    except CalledProcessError as error:
        cause = f"{Path(error.cmd[0]).name} failed with status {error.returncode}"
    return f"{file.name} is left out over {modulus or 'Q'}: {cause}"


def _race(file: Path, modulus: int, cap: int, rounds: int) -> Result:
    system = system_of(text := file.read_text("utf-8"), modulus)
    peers = {"Singular": with_whole_singular}
    if msolve_program():
        peers["msolve"] = with_msolve
    ours, theirs = list[float](), {name: list[Timed]() for name in peers}
    for _ in range(rounds):
        basis: Any = None  # Free the previous basis before the clock starts.
        clear_cache()
        seconds, basis = timed(partial(GroebnerBasis, text, None, modulus, "grevlex"))
        if not ours:
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024  # kilobytes, on Linux
        ours.append(seconds)
        for name, runs in theirs.items():
            if not runs or runs[0].seconds < _LONG:
                runs.append(peers[name](system, modulus, cap))
    if (expected := theirs["Singular"][0].basis) is not None:
        if "?" in expected:  # Singular prints an error in this way, and exits with 0.
            raise DomainError(f"Singular says: {expected.split('?')[1].strip()}")
        found = normal_form(basis, basis.variables, modulus)
        if found != normal_form([expected], system[1], modulus):
            raise click.ClickException(f"the bases of {file.name} differ over {modulus or 'Q'}")
    ratios = {
        name: Ratio(median(ours) / median(run.seconds for run in runs), runs[0].basis is None)
        for name, runs in theirs.items()
    }
    return Result(file.stem, modulus, median(ours), ratios, peak, expected is not None)


def table(results: Sequence[Result]) -> Grid:
    """Tabulate the results, with the geometric means and the worst values for each field."""
    peers, rows = list(dict.fromkeys(name for r in results for name in r.ratios)), []
    for modulus in sorted({r.modulus for r in results}, reverse=True):
        field, own = str(modulus or "Q"), [r for r in results if r.modulus == modulus]
        for r in own:
            name, ratios = r.name + " (not checked)" * (not r.checked), map(r.ratios.get, peers)
            cells = (str(ratio or "") for ratio in ratios)
            rows.append((name, field, duration(r.seconds), *cells, f"{r.peak:.0f} MB"))
        columns = [[r.ratios[name] for r in own if name in r.ratios] for name in peers]
        means = (str(mean(column)) if column else "" for column in columns)
        worst = (str(max(column, default="")) for column in columns)
        rows.append((f"geometric mean of {len(own)}", field, "", *means, ""))
        rows.append(("worst", field, "", *worst, f"{max(r.peak for r in own):.0f} MB"))
    header = "system", "field", "ours", *(f"ours / {name}" for name in peers), "peak of the process"
    return Grid(header, rows, 2)


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--cap", default=60, type=click.IntRange(1), help="The CPU seconds for a peer.")
@click.option("--rounds", default=ROUNDS, type=click.IntRange(1), help="The runs for a median.")
def main(folder: Path, cap: int, rounds: int) -> None:
    if not shutil.which("Singular"):
        raise click.ClickException("Singular is not installed, so no basis could be checked")
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    context, results = multiprocessing.get_context("forkserver"), []
    context.set_forkserver_preload(_PRELOADED)
    for file, modulus in cases(folder):
        # A new process gives each case its own peak memory, and may print integers of any length.
        with ProcessPoolExecutor(1, context, sys.set_int_max_str_digits, (0,)) as worker:
            try:
                result = worker.submit(race, file, modulus, cap, rounds).result()
            except BrokenExecutor:
                raise click.ClickException(f"the process for {file.name} was killed") from None
        if isinstance(result, str):
            click.echo(result, err=True)
        else:
            results.append(result)
    if not results:
        raise click.ClickException(f"{folder} holds no system to solve")
    print(table(results).markdown())


if __name__ == "__main__":
    main()
