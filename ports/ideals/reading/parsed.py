"""One input after parsing, and the helpers that the readers of all formats share."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import sympy

from mathdom import ReadError
from mathdom.reading.polynomials import bounded_depth
from mathdom.reading.source import Source
from mathdom.reading.tree import Items, Leaf, Name, Node, Opaque, walk, with_leaves

from ..options import Options

Tell = Callable[[str], object]
"""A callback that receives each note that tells the user how an input was read."""

_CONTINUED = re.compile(r"(?:\\\n[\w.]*[\[(*^]*)+")


class Routine(str):
    """A note on an ordinary reading. The command prints it, but Python issues no warning for it."""


@dataclass(frozen=True)
class ParsedInput:
    """The syntax trees of one input, the options that it declares, and notes for the user."""

    source: Source | None
    trees: Sequence[Node]
    options: Options = field(default_factory=Options)
    format: str = "plain"
    notes: Sequence[str] = ()


def silent(sentence: str) -> None:
    """Ignore a note. This is the `Tell` for a caller that shows no notes."""


@contextmanager
def naming(index: int, count: int) -> Iterator[None]:
    """Prefix a `ReadError` with the number of its input, if there are several inputs."""
    try:
        with bounded_depth():
            yield
    except ReadError as error:
        raise (type(error)(f"input {index + 1}: {error}") if count > 1 else error) from None


def respell(source: Source, pattern: str, spelling: str) -> None:
    """Rewrite a format's own spelling in `source.clean`. The new one must not be longer."""
    source.clean = re.sub(pattern, lambda m: m.expand(spelling).ljust(len(m[0])), source.clean)


def blank(source: Source, places: Iterable[tuple[int, int]]) -> None:
    """Replace some parts of a source, in ascending order, by blanks. Line breaks stay."""
    pieces, done = [], 0
    for start, end in places:
        pieces += [source.clean[done:start], re.sub(".", " ", source.clean[start:end])]
        done = end
    source.clean = "".join([*pieces, source.clean[done:]])


def join_continued_lines(source: Source) -> None:
    """Join the parts of a number or a name that a backslash continues on the next line."""
    source.clean = _CONTINUED.sub(lambda m: m[0].replace("\\\n", "").ljust(len(m[0])), source.clean)


def natural_key(name: str) -> tuple[list[tuple[int, str] | str], str]:
    """Return a sort key that puts x2 before x10."""
    parts = re.split(r"([0-9]+)", name)
    return [
        (len(p.lstrip("0")), p.lstrip("0")) if i % 2 else p.casefold() for i, p in enumerate(parts)
    ], name


def name_counts(*roots: Node) -> Counter[str]:
    """Count the occurrences of each name in these trees."""
    return Counter(node.value for node in walk(*roots) if type(node) is Name)


def with_imaginary_unit(trees: Sequence[Node], *names: str) -> list[Node]:
    """Return the trees with these names replaced by the imaginary unit."""

    def change(leaf: Leaf) -> Node:
        return Opaque(leaf.at, (), sympy.I) if type(leaf) is Name and leaf.value in names else leaf

    return [with_leaves(tree, change) for tree in trees]


def members(trees: Sequence[Node]) -> Iterator[Node]:
    """Yield the expressions of a system, replacing each list by its items."""
    for tree in trees:
        yield from tree.parts if type(tree) is Items else (tree,)
