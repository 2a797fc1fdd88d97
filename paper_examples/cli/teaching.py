"""`mathdom info`, `trace` and `wolfram`."""

import importlib.util
import inspect
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from mathdom import ArgumentError, Function, Information, InputForm, Trace

from .options import F, choice, format_option, order_option, words


def _workbench_options(command: F) -> F:
    command = order_option(command)
    command = choice("--representation", "list", "table", "flint", help="The form of Pol.")(command)
    command = click.option(
        "--base", "--vars", default="x,y,z", show_default=True, help="The variables."
    )(command)
    ring_help = "The coefficients: Z, Q, Zn such as Z7, or Mn such as M2."
    return click.option("--ring", default="Z", show_default=True, help=ring_help)(command)


@click.command()
@click.argument("topic", required=False)
@click.option("--search", default="", help="Show only operations whose name or meaning has this.")
@_workbench_options
@format_option("text", "json")
def info(topic: str | None, search: str, format: str, **setting: str) -> None:
    """Show what the domains can do, and the categories.

    TOPIC is a domain (Pol, V, Z), a function (Zmod), "categories", or a word to search for.
    """
    import ports
    from ports.category import Category
    from ports.extras.views import hierarchy_tree

    from ..workbench import Workbench

    named = getattr(ports, topic) if topic in ports.__all__ else None
    if isinstance(named, Category):
        topic = "categories"
    elif isinstance(named, Function):
        usage, meaning = named.left.show(named.__name__), inspect.getdoc(named)
        described = json.dumps({"function": usage, "meaning": meaning}, indent=2)
        click.echo(described if format == "json" else f"{usage}\n\n{meaning}")
        return
    bench = Workbench(**setting)
    shown = [bench.Pol, bench.V, bench.DCoef]
    if topic == "categories":
        shown = []
    elif topic is not None and (search or topic in bench.domains):
        shown = [bench.domain(topic)]
    else:
        search = topic or search
    found = [d for domain in shown if (d := Information(domain, search)).entries]
    if shown and not found:
        raise ArgumentError(
            f'nothing is named "{search}", and no operation mentions it. '
            "Try Pol, V, Z or categories"
        )
    overview, grid = topic == "categories" or not (topic or search), ports.Hierarchy()
    if format == "json":
        categories = [dict(zip(grid.header, row, strict=True)) for row in grid.rows] * overview
        click.echo(
            json.dumps({"categories": categories, "domains": list(map(asdict, found))}, indent=2)
        )
    else:
        parts = [hierarchy_tree(details=not shown)] * overview + list(map(repr, found))
        click.echo("\n\n".join(parts))


@click.command()
@click.argument("call")
@_workbench_options
@click.option("--depth", type=int, help="Levels of the tree to show.  [default: all]")
@click.option("--size", default=200, show_default=True, help="Dispatches to show; all are counted.")
@click.option("--domain", multiple=True, callback=words, help="Show only these domains.")
@click.option("--operation", multiple=True, callback=words, help="Show only these operations.")
@format_option("text", "json")
def trace(
    call: str,
    depth: int | None,
    size: int,
    domain: list[str],
    operation: list[str],
    format: str,
    **setting: str,
) -> None:
    """Show the tree of dispatches behind one call.

    CALL is on Pol, V or Z, or is one of the paper's Gröbner functions. Polynomials and
    monomials in it are converted before the trace starts.

    \b
      mathdom trace 'Pol["+", x + y, x - 1]' --depth 2
    """
    from ..workbench import Workbench

    bench = Workbench(**setting)
    callee, arguments = bench.read_call(call)
    only = [bench.domain(name) for name in domain]
    recording = Trace(
        callee, *arguments, depth=depth, size=size, domains=only, operations=operation
    )
    result = InputForm(recording.result)
    if format == "text":
        click.echo(f"{recording!r}\n\nresult: {result}")
        return
    counts = [
        {"domain": name, "operation": op, "dispatches": n}
        for (name, op), n in recording.counts.most_common()
    ]
    tree: dict[str, Any] = asdict(recording.root)
    data = {"result": result, "calls": tree["children"], "hidden": tree["hidden"], "counts": counts}
    click.echo(json.dumps(data, indent=2))


@click.command()
@click.argument(
    "file", required=False, type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
def wolfram(file: Path | None) -> None:
    """Use the domains from Wolfram Language, in Mathics3.

    Runs FILE, or standard input, or a prompt, and prints each result that no semicolon hides.
    A .m file is a program: run only what you trust.
    """
    if importlib.util.find_spec("mathics") is None:
        raise ArgumentError(
            "this command needs Mathics3, the optional extra wolfram. In your clone of mathdom, "
            'run: pip install ".[wolfram]"'
        )
    from ..wolfram.shell import run

    raise SystemExit(run(file))
