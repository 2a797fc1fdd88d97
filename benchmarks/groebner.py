"""Time `GroebnerBasis` against SymPy and, where they are installed, Singular and msolve.

Each of our bases must agree with those of these programs, the peers. Times are CPU times on one
thread. Ours and SymPy's run from expressions to expressions, and msolve's from file to file.
Singular's time comes from its own clock around `std`, so it excludes start-up, reading and writing.
"""

import multiprocessing
import os
import resource
import shutil
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from itertools import count
from statistics import geometric_mean, median
from time import perf_counter, process_time
from typing import Any, NamedTuple

import click
import sympy

from mathdom.writing.tables import Grid
from paper_examples.harness.figures import duration, times
from ports import GroebnerBasis

from .peers import Timed, check, msolve_program, normal_form, with_msolve, with_singular
from .systems import System, named

SMALL = "katsura-5", "katsura-6", "cyclic-5", "noon-4", "noon-5", "eco-7"
LARGE = "katsura-8", "katsura-9", "cyclic-7", "eco-10", "noon-7"
HARD = (  # the system, the modulus, the order, and the order of the input if that is a basis
    ("katsura-10", 32003, "grevlex", None),
    ("katsura-7", 32003, "lex", None),
    ("katsura-6", 0, "lex", None),
    ("cyclic-6", 0, "lex", None),
    ("katsura-6", 0, "grevlex", "lex"),
)
FIELDS = {"32003": 32003, "Q": 0}
ROUNDS = 3
_LONG = 3  # A peer that takes more seconds than this runs only once.

_serial = count()

Peer = Callable[[System, int], Timed]


class Ratio(NamedTuple):
    """Our time divided by a peer's. If the peer was stopped, the ratio is only an upper bound."""

    value: float
    bound: bool

    def __str__(self) -> str:
        return "< " * self.bound + times(self.value)


def mean(ratios: Sequence[Ratio]) -> Ratio:
    """Return the geometric mean of ratios, which is an upper bound if any of them is one."""
    return Ratio(geometric_mean(r.value for r in ratios), any(r.bound for r in ratios))


def renamed(system: System) -> System:
    """Rewrite a system in new symbols, so that no cache can speed up a repeated run."""
    polys, base = system
    fresh = sympy.symbols(f"v{next(_serial)}x0:{len(base)}")
    return [p.xreplace(dict(zip(base, fresh, strict=True))) for p in polys], fresh


def timed(call: Callable[[], Any], clock: Callable[[], float] = process_time) -> tuple[float, Any]:
    """Run a call, and return its time in seconds and its result."""
    start, result = clock(), call()
    return clock() - start, result


def with_sympy(system: System, modulus: int) -> Timed:
    """Time SymPy's computation of a grevlex basis, with no time limit."""
    field = {"modulus": modulus} if modulus else {}
    seconds, basis = timed(
        lambda: sympy.groebner(system[0], *system[1], order="grevlex", **field).exprs
    )
    return Timed(seconds, ",".join(map(str, basis)))


def race(name: str, modulus: int, peers: Sequence[Peer], wall: bool) -> tuple[float, list[Ratio]]:
    """Time mathdom and the peers in turn, and return our median and its ratio to each peer's."""
    ours, theirs, system = [], [list[Timed]() for _ in peers], named(name)
    for _ in range(ROUNDS):
        polys, base = renamed(system)
        call = partial(GroebnerBasis, polys, base, modulus, "grevlex")
        seconds, basis = timed(call, perf_counter if wall else process_time)
        ours.append(seconds)
        if len(ours) == 1:
            found = normal_form(basis, base, modulus)
        del basis
        for peer, runs in zip(peers, theirs, strict=True):
            if not runs or runs[0].seconds < _LONG:
                runs.append(peer(system, modulus))
    bases = [runs[0].basis for runs in theirs if runs[0].basis is not None]
    if not bases:
        click.echo(f"{name}: no peer finished, so this basis is not checked", err=True)
    if any(normal_form([text], system[1], modulus) != found for text in bases):
        raise click.ClickException(f"the bases of {name} differ modulo {modulus}")
    medians = (median(run.elapsed if wall else run.seconds for run in runs) for runs in theirs)
    stopped = (runs[0].basis is None for runs in theirs)
    return median(ours), [Ratio(median(ours) / t, s) for t, s in zip(medians, stopped, strict=True)]


def table(
    names: Sequence[str], fields: Sequence[str], peers: dict[str, Peer], wall: bool = False
) -> Grid:
    """Time each system over each field, and tabulate the results with their geometric means."""
    rows = []
    for field in fields:
        results = [race(name, FIELDS[field], list(peers.values()), wall) for name in names]
        for name, (seconds, ratios) in zip(names, results, strict=True):
            rows.append((name, field, duration(seconds), *map(str, ratios)))
        means = map(mean, zip(*(ratios for _, ratios in results), strict=True))
        rows.append(("geometric mean", field, "", *map(str, means)))
    return Grid(("system", "field", "ours", *(f"ours / {peer}" for peer in peers)), rows, 2)


def alone(name: str, modulus: int, order: str, given: str | None, cap: int) -> tuple[str, ...]:
    """Time one run, imports included, and report the peak memory. Call this in a new process."""
    polys, base = system = named(name)
    polys = list(GroebnerBasis(polys, base, modulus, given)) if given else polys
    seconds, basis = timed(partial(GroebnerBasis, polys, base, modulus, order))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024  # kilobytes, on Linux
    peer, theirs = "nobody", None
    if order == "grevlex" and msolve_program():
        peer, theirs = "msolve", with_msolve(system, modulus, cap).basis
    elif shutil.which("Singular"):
        peer, theirs = "Singular", with_singular(system, modulus, order, cap, order == "lex").basis
    if theirs is not None:
        check(basis, [theirs], base, modulus)
    source = f"{name}, its {given} basis" if given else name
    checked = "nobody" if theirs is None else peer
    return source, order, str(modulus or "Q"), checked, duration(seconds), f"{peak:.0f} MB"


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(["small", "large", "hard"]))
@click.option("--system", "names", multiple=True, help="In place of a part's own, as cyclic-6.")
@click.option("--field", "fields", multiple=True, type=click.Choice(list(FIELDS)))
@click.option("--cap", default=60, show_default=True, help="The CPU seconds that a peer may take.")
@click.option("--threads", default=1, help="With more, the large part compares elapsed times.")
def main(
    parts: Sequence[str], names: Sequence[str], fields: Sequence[str], cap: int, threads: int
) -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = str(threads)
    parts, fields = parts or ("small", "large", "hard"), fields or list(FIELDS)
    if "hard" in parts:  # First, since a child inherits the peak memory of its parent.
        cases = [(*case, cap) for case in HARD if not names or case[0] in names]
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            rows = pool.starmap(alone, [c for c in cases if str(c[1] or "Q") in fields], 1)
        header = "system", "order", "field", "checked by", "ours", "peak of the process"
        print(Grid(header, rows, 4).markdown(), end="\n\n", flush=True)
    import_module("scipy.sparse")  # The peers are not timed on loading libraries either.
    singular: dict[str, Peer] = {}
    if shutil.which("Singular"):
        singular["Singular"] = partial(with_singular, order="grevlex", cap=cap)
    if "small" in parts:
        small = table(names or SMALL, fields, {"SymPy": with_sympy} | singular)
        print(small.markdown(), end="\n\n", flush=True)
    if "large" in parts:
        peers = dict(singular) if threads == 1 else {}
        if msolve_program():
            peers["msolve"] = partial(with_msolve, cap=cap, threads=threads)
        print(table(names or LARGE, fields, peers, wall=threads > 1).markdown())


if __name__ == "__main__":
    main()
