"""Give each source file that the manual or the API reference links to a page in the site."""

import html
import inspect
import pkgutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, find_lexer_class_for_filename
from sphinx import addnodes
from sphinx.application import Sphinx

from . import DOCS, ROOT
from .marks import PLAYGROUND, way_to_root

_linked: set[Path] = set()


def _page_of(path: Path) -> str:
    return f"_source/{path.relative_to(ROOT).as_posix()}"


def _address(app: Sphinx, path: Path) -> str:
    _linked.add(path)
    return f"{way_to_root(app.env.docname)}{_page_of(path)}.html"


def _file_links(app: Sphinx, document: nodes.document) -> Iterator[tuple[nodes.Element, Path]]:
    """Yield each link to a file that is not a page of the manual, with that file's path."""
    for download in document.findall(addnodes.download_reference):
        yield download, Path(app.env.relfn2path(download["reftarget"])[1]).resolve()
    for link in document.findall(addnodes.pending_xref):
        # MyST takes every Markdown file for a page, and names one outside docs/ by its full path.
        if link.get("refdomain") == "doc" and Path(link["reftarget"]).is_absolute():
            yield link, Path(f"{link['reftarget']}.md").resolve()


def _link_files(app: Sphinx, document: nodes.document) -> None:
    for link, path in list(_file_links(app, document)):
        if path == DOCS / PLAYGROUND:  # The reader wants to use this page, not to see its source.
            address = way_to_root(app.env.docname) + PLAYGROUND
        else:
            address = _address(app, path)
        link.replace_self(nodes.reference("", "", *link.children, refuri=address))


def _link_definitions(app: Sphinx, document: nodes.document) -> None:
    """Add a link to its source to each function, class and method of the API reference."""
    for signature in document.findall(addnodes.desc_signature):
        if signature.parent["objtype"] in ("function", "class", "exception", "method"):
            value = pkgutil.resolve_name(f"{signature['module']}:{signature['fullname']}")
            value = inspect.unwrap(getattr(value, "_define", value))  # A category keeps its body.
            path, line = Path(inspect.getfile(value)), inspect.getsourcelines(value)[1]
            label = nodes.inline(text="[source]", classes=["viewcode-link"])
            signature += nodes.reference("", "", label, refuri=f"{_address(app, path)}#L-{line}")


def _pages(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    for path in sorted(_linked):
        lexer = find_lexer_class_for_filename(path.name) or TextLexer
        code = highlight(path.read_text("utf-8"), lexer(), HtmlFormatter(linespans="L"))
        title = html.escape(path.relative_to(ROOT).as_posix())
        body = f'<h1 class="source-file">{title}</h1>{code}'
        yield _page_of(path), {"title": title, "body": body}, "page.html"


def setup(app: Sphinx) -> None:
    """Register the extension with Sphinx."""
    app.connect("doctree-read", _link_files, priority=100)  # Before Sphinx collects downloads.
    app.connect("doctree-read", _link_definitions)
    app.connect("html-collect-pages", _pages)
