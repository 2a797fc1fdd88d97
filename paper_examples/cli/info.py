"""The command `mathdom info`, which describes domains, functions and categories."""

import inspect
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from mathdom import ArgumentError, Domain, Function, Information

from ..reporting.files import write_whole
from .options import PICTURES, file_option, format_option, given, workbench_options


@click.command()
@click.argument("topic", required=False)
@click.option(
    "--search",
    default="",
    help="Show only the operations whose name or description contains this text.",
)
@workbench_options
@format_option("text", "json")
@file_option(
    "--plot",
    PICTURES,
    "Also draw the hierarchy of categories in this .png, .svg or .pdf file. If TOPIC is a domain "
    "or a category, it is highlighted.",
)
def info(topic: str | None, search: str, format: str, plot: Path | None, **setting: str) -> None:
    """Describe a domain, a function or a category.

    TOPIC may be a domain: Pol for the polynomials, V for their exponent vectors, or Z for their
    coefficients. It may also be a function such as Zmod, a category such as Inel, or "categories"
    for the whole hierarchy. Any other word is searched for among the operations. Without a TOPIC,
    the command shows the hierarchy and all three domains.
    """
    import ports
    from ports.hiermath.category import known_categories
    from ports.views.hierarchy import category_card

    from .workbench import Workbench

    category = {str(c): c for c in known_categories()}.get(topic or "")
    named = getattr(ports, topic) if topic in ports.__all__ else None
    bench = Workbench(**setting)
    marked = category or bench.domains.get(topic or "")
    if plot and not marked and topic not in (None, "categories"):
        raise ArgumentError(f"--plot marks a domain or a category, and {topic} is neither")
    if category or isinstance(named, Function) or topic == "categories":
        idle = given(*setting) + given("search") * (not category)
        if idle:
            click.echo(f"--{idle[0]} has no bearing on {topic}.", err=True)
    if category:
        data = {"categories": _rows(ports.Hierarchy(category))[-1:], "domains": []}
        text = category_card(category, search)
    elif isinstance(named, Function):
        data, text = _function(named)
    elif topic == "categories":
        data, text = _domains([], "", overview=True)
    elif topic is not None and (search or topic in bench.domains):
        data, text = _domains([bench.domain(topic)], search, overview=False)
    else:
        word = topic or search
        data, text = _domains([bench.Pol, bench.V, bench.DCoef], word, overview=not word)
    click.echo(json.dumps(data, indent=2) if format == "json" else text)
    if plot:
        write_whole(plot, ports.CategoryGraph(marked).image(plot.suffix[1:].lower()))


def _rows(grid: Any) -> list[dict[str, str]]:
    return [dict(zip(grid.header, row, strict=True)) for row in grid.rows]


def _function(function: Function[Any]) -> tuple[dict[str, Any], str]:
    usage, meaning = function.left.show(function.__name__), inspect.getdoc(function)
    return {"function": usage, "meaning": meaning}, f"{usage}\n\n{meaning}"


def _domains(shown: list[Domain], search: str, overview: bool) -> tuple[dict[str, Any], str]:
    from ports.views.hierarchy import Hierarchy, hierarchy_tree

    found = [d for domain in shown if (d := Information(domain, search)).entries]
    if shown and not found:
        raise ArgumentError(
            f'nothing is named "{search}", and no operation mentions it. '
            "Try Pol, V, Z or categories"
        )
    data = {"categories": _rows(Hierarchy()) * overview, "domains": list(map(asdict, found))}
    parts = [hierarchy_tree(details=not shown)] * overview + list(map(repr, found))
    return data, "\n\n".join(parts)
