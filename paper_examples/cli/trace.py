"""The command `mathdom trace`, which shows the dispatches that one call leads to."""

import json
from pathlib import Path
from typing import Any

import click

from mathdom import ArgumentError, DomainError, InputForm, observing
from mathdom.watching.record import Dispatch
from mathdom.watching.trace import Recording

from ..reporting.files import write_whole
from .options import PAGES, SEARCHES, file_option, format_option, words, workbench_options
from .powers import PowerGuard

_FORMS = ("list", "table")
_ALL, _PLAYED = 100_000, 2_000
_HINT = "--all shows every dispatch, and --report FILE.html plays them."


@click.command()
@click.argument("call")
@workbench_options
@click.option(
    "--search",
    type=click.Choice(SEARCHES),
    help='How the operation "AdaugMonom" finds the position of a new term.  '
    "[default: front, but lookup for the table form without --beside]",
)
@click.option(
    "--beside",
    type=click.Choice(SEARCHES + _FORMS),
    multiple=True,
    help="Trace the call again for comparison, changing only the search or the representation to "
    "this one. The option may be repeated.",
)
@click.option(
    "--all", "everything", is_flag=True, help="Show every dispatch, with the rule that it chose."
)
@click.option("--depth", type=int, help="Show only this many levels of the tree.  [default: all]")
@click.option(
    "--size",
    type=int,
    help="Show up to this many dispatches, and do not fold repeated calls together. The totals "
    "always count every dispatch.  "
    f"[default: 200, folded; {_PLAYED:,} with --report; {_ALL:,} with --all]",
)
@click.option(
    "--domain",
    multiple=True,
    callback=words,
    help="Show only the calls on these domains, such as V,Z.",
)
@click.option(
    "--operation", multiple=True, callback=words, help="Show only the calls of these operations."
)
@format_option("text", "json")
@file_option("--report", PAGES, "Also write this HTML file, which plays the call step by step.")
def trace(
    call: str,
    beside: tuple[str, ...],
    everything: bool,
    depth: int | None,
    size: int | None,
    domain: list[str],
    operation: list[str],
    format: str,
    report: Path | None,
    **setting: Any,
) -> None:
    """Show the dispatches that one call leads to.

    A dispatch is one call on a domain. Write CALL in Mathematica's notation, as a call on Pol (the
    polynomials), V (their exponent vectors) or Z (their coefficients), or as a call of one of the
    paper's Gröbner functions. You can write polynomials and monomials in the usual way: they are
    converted to their internal form before the trace starts.

    \b
      mathdom trace 'Pol["+", x + y, x - 1]'
      mathdom trace 'Pol["*", x + y + 1, x + y]' --beside binary --report scan.html
    """
    from .workbench import Workbench

    kept = size if size is not None else _ALL if everything else _PLAYED if report else None
    recordings, errors = [], []
    for own in _settings(setting, beside):
        bench = Workbench(**own)
        only = [bench.domain(name) for name in domain]
        recording = Recording(
            depth, kept, domains=only, operations=operation, playable=bool(report)
        )
        recording.title, recording.folds = _title(own), size is None
        with observing(PowerGuard()):
            callee, arguments = bench.read_call(call)
            try:
                with observing(recording.observe):
                    recording.result = callee(*arguments)
            except DomainError as error:
                if not (report and recording.root.children):
                    raise
                errors.append(error)
        recordings.append(recording)
    first, *others = recordings
    if errors and report:  # The page shows how the error arose.
        write_whole(report, first.beside(*others).page().encode())
        raise errors[0]
    if format == "json":
        more = {"beside": [{"title": r.title} | _data(r) for r in others]} if others else {}
        click.echo(json.dumps(_data(first) | more, indent=2))
    else:
        click.echo("\n\n".join(_text(r, everything, titled=bool(others)) for r in recordings))
    if report:
        write_whole(report, first.beside(*others).page().encode())


def _settings(given: dict[str, Any], beside: tuple[str, ...]) -> list[dict[str, Any]]:
    """List the settings of the runs. Each differs from the first in one setting only."""
    if not beside:
        return [given]
    first = given | {"search": given["search"] or "front"}
    others = [first | {"representation" if v in _FORMS else "search": v} for v in beside]
    if first in others:
        raise ArgumentError(f"--beside repeats the first run, which is the {_title(first)}")
    return [first, *others]


def _title(setting: dict[str, Any]) -> str:
    search = f", search {setting['search']}" if setting["search"] else ""
    return f"{setting['representation']} form{search}"


def _text(recording: Recording, everything: bool, titled: bool) -> str:
    tree = recording.full() if everything else recording.short(_HINT)
    return f"{recording.title}:\n" * titled + f"{tree}\n\nresult: {InputForm(recording.result)}"


def _data(recording: Recording) -> dict[str, Any]:
    counts = [
        {"domain": name, "operation": op, "dispatches": n}
        for (name, op), n in recording.counts.most_common()
    ]
    root = _tree(recording.root)
    result = InputForm(recording.result)
    return {"result": result, "calls": root["children"], "hidden": root["hidden"], "counts": counts}


def _tree(step: Dispatch) -> dict[str, Any]:
    own = {"call": step.call, "rule": step.rule, "source": step.source, "result": step.result}
    return own | {"children": list(map(_tree, step.children)), "hidden": step.hidden}
