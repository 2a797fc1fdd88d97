"""Link the examples of a page marked `<!-- playground -->` to the playground."""

import doctest
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx

from .marks import PLAYGROUND, marks, way_to_root


def program(earlier: list[str], block: str) -> str:
    """Turn a `pycon` block into a program, after the earlier blocks whose names it may need.

    An earlier example that raises an exception is left out, because it would end the program.
    """
    parse = doctest.DocTestParser().get_examples
    parts = [[example for example in parse(text) if not example.exc_msg] for text in earlier]
    sources = ("".join(map(_source, examples)).strip() for examples in (*parts, parse(block)))
    return "\n\n".join(filter(None, sources)) + "\n"


def _source(example: doctest.Example) -> str:
    """Return the code of an example, with a blank line after a function or another block."""
    return example.source + "\n" * ("\n " in example.source)


def _add_links(app: Sphinx, document: nodes.document) -> None:
    if not marks(document, "playground"):
        return
    playground = way_to_root(app.env.docname) + PLAYGROUND
    earlier: dict[nodes.Element, list[str]] = {}
    for block in list(document.findall(nodes.literal_block)):
        if block.get("language") == "pycon":
            before = earlier.setdefault(_main_section(block), [])
            address = f"{playground}#code={quote(program(before, block.astext()), safe='')}"
            link = nodes.reference(text="Open this example in the playground", refuri=address)
            place = block.parent.index(block) + 1
            block.parent.insert(place, nodes.paragraph("", "", link, classes=["playground-link"]))
            before.append(block.astext())


def _main_section(node: nodes.Element) -> nodes.Element:
    """Return the `##` section that holds a node, or the whole page for its introduction."""
    sections = []
    while node.parent:
        if isinstance(node := node.parent, nodes.section):
            sections.append(node)
    return sections[-2:][0]


def setup(app: Sphinx) -> None:
    """Register the extension with Sphinx."""
    app.connect("doctree-read", _add_links)
