"""Comments by which a page speaks to the build. A reader of the Markdown does not see them."""

from docutils import nodes

PLAYGROUND = "playground/index.html"


def marks(document: nodes.document, word: str) -> list[nodes.raw]:
    """Return the places in a page where the comment `<!-- word -->` appears."""
    return [
        raw for raw in document.findall(nodes.raw) if raw.astext().strip() == f"<!-- {word} -->"
    ]


def way_to_root(page: str) -> str:
    """Return the relative address of the site's top folder, as seen from a page."""
    return "../" * page.count("/")
