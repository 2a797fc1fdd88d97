"""The hierarchy of the categories as a graph, drawn in layers."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise
from statistics import fmean
from typing import Any

from mathdom import Domain, Function

from ..hiermath.category import Category, blocks, known_categories
from .hierarchy import hierarchy_tree, parents, with_ancestors
from .picture import BLUE, GREY, ORANGE, PALE_BLUE, Picture

Point = tuple[float, float]
_COLUMN, _ROW = 1.7, 0.62  # inches


@Function
def CategoryGraph(marked: Domain | Category | None = None) -> Picture:
    """Draw the hierarchy of the categories, with each category below its parents.

    The graph includes the categories that you have defined.

    Args:
        marked: A domain whose categories are shaded, or a category that is shaded together with
            its ancestors.

    Returns:
        A `Picture`. A notebook shows the drawing, and a terminal shows a tree as text.

    >>> from mathdom import Domain
    >>> from ports import CategoryGraph, VectExp
    >>> CategoryGraph(VectExp(Domain("V"), "x y"))
    Semigrup (semigroup)
    +-- Monoid (monoid)
        +-- MonoidCom (commutative monoid)
    ...
    V: MonoidCom, Monoid, Semigrup
    """
    own = marked.blocks if isinstance(marked, Category) else blocks(marked) if marked else []
    members = list(dict.fromkeys(block.category for block in own))
    lowest = [c for c in members if not any(c in block.parents for block in own)]
    shown = with_ancestors([*known_categories(), *members])
    places, routes = _layout(shown)
    left, right = (bound(x for x, _ in places.values()) for bound in (min, max))
    rows = max(y for _, y in places.values())
    caption = "A line leads from a category down to one that inherits from it."
    if marked:
        caption += f"\nShaded: the categories of {marked}{'' if members else ', which has none'}."

    def draw(figure: Any) -> None:
        axes = figure.add_subplot(xlim=(left - 1, right + 1), ylim=(rows + 0.5, -0.5))
        axes.set_axis_off()
        figure.supxlabel(caption, fontsize=8, color=GREY)
        for (_, child), route in routes.items():
            colour = BLUE if child in members else GREY
            axes.plot(*zip(*(places[stop] for stop in route), strict=True), color=colour, lw=1)
        for category in shown:
            box = {"boxstyle": "round,pad=0.35", "fc": "white", "ec": GREY}
            box |= {"fc": PALE_BLUE, "ec": BLUE} if category in members else {}
            label = f"{category}\n{category.english}"
            if category in lowest and isinstance(marked, Domain):
                label = f"{marked} ∈ {label}"
            thick = {"ec": ORANGE, "lw": 2} if category in lowest else {}
            axes.text(*places[category], label, ha="center", va="center", bbox=box | thick)

    text = hierarchy_tree(categories=shown)
    if marked:
        text += f"\n\n{marked}: {', '.join(map(str, reversed(members))) or 'no category'}"
    return Picture(draw, (_COLUMN * (right - left + 2), _ROW * (rows + 1) + 0.5), text)


def _layout(
    shown: list[Category],
) -> tuple[dict[Hashable, Point], dict[tuple[Category, Category], list[Hashable]]]:
    """Lay the graph out in Sugiyama's layers. A long edge gets a point in each, to avoid boxes."""
    level: dict[Hashable, int] = {}
    above, routes = defaultdict[Hashable, list[Hashable]](list), {}
    for child in shown:
        level[child] = max((level[parent] + 1 for parent in parents(child)), default=0)
        for parent in parents(child):
            stops = {(parent, child, y): y for y in range(level[parent] + 1, level[child])}
            level.update(stops.items())
            routes[parent, child] = route = list[Hashable]([parent, *stops, child])
            for upper, lower in pairwise(route):
                above[lower].append(upper)
    places: dict[Hashable, Point] = {}
    for y in range(max(level.values()) + 1):
        layer = [node for node in level if level[node] == y]
        wishes = {node: fmean([places[up][0] for up in above[node]] or [0]) for node in layer}
        places.update((node, (x, y)) for node, x in _spread(wishes).items())
    return places, routes


def _spread(wishes: dict[Hashable, float]) -> dict[Hashable, float]:
    """Return positions near the desired ones and in the same order, with room for each box."""
    places: dict[Hashable, float] = {}
    edge = -float("inf")
    for node in sorted(wishes, key=wishes.__getitem__):
        half = 0.5 if isinstance(node, Category) else 0.15
        places[node] = max(wishes[node], edge + half)
        edge = places[node] + half
    shift = fmean(wishes.values()) - fmean(places.values())
    return {node: x + shift for node, x in places.items()}
