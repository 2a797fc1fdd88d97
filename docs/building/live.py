"""Run the commands of a block that `<!-- live -->` follows, and show their results in the page."""

import html
import shlex
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from . import CACHE, BuildError, digest, output_of
from .marks import marks, way_to_root

# This file is written last, so a folder of results without it belongs to an interrupted run.
_PRINTED = "printed.txt"


def _show_results(app: Sphinx, document: nodes.document) -> None:
    for mark in marks(document, "live"):
        block = mark.previous_sibling()
        try:
            if not isinstance(block, nodes.literal_block):
                raise BuildError("<!-- live --> follows no block of commands")
            lines = block.astext().splitlines()
            mark.replace_self([node for line in lines for node in _results(app, line)])
        except BuildError as error:  # Sphinx would report an exception as a fault of its own.
            logging.getLogger(__name__).warning("%s", error, location=mark)


def _results(app: Sphinx, line: str) -> Iterator[nodes.Node]:
    """Yield the files that a command writes, or else the text that it prints."""
    folder = _run(line, app.config.reuse_live_results)
    files = sorted(path for path in folder.iterdir() if path.name != _PRINTED)
    if not files:
        printed = (folder / _PRINTED).read_text("utf-8")
        yield nodes.literal_block(printed, printed, language="text")
    for path in files:
        address = f"_live/{folder.name}/{path.name}"
        (app.outdir / address).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, app.outdir / address)
        yield nodes.raw("", _shown(way_to_root(app.env.docname) + address, line), format="html")


def _run(line: str, reuse: bool) -> Path:
    """Run one `mathdom` command in an empty folder, and return that folder."""
    name, *arguments = shlex.split(line, comments=True) or [""]
    if name != "mathdom":
        raise BuildError(f"only a mathdom command can be shown live, not: {line}")
    folder = CACHE / "live" / digest([line.encode()])
    if not (reuse and (folder / _PRINTED).exists()):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        printed = output_of(
            sys.executable, "-Xutf8", "-m", "paper_examples", *arguments, cwd=folder
        )
        (folder / _PRINTED).write_text(printed, "utf-8")
    return folder


def _shown(address: str, line: str) -> str:
    """Return the HTML that shows a written file, with a link that opens the file by itself."""
    address, title = html.escape(address), html.escape(f"The result of {line}")
    if address.endswith(".html"):
        shown = f'<iframe src="{address}" title="{title}" loading="lazy"></iframe>'
    else:
        shown = f'<img src="{address}" alt="{title}">'
    caption = f'<a href="{address}">Open {Path(address).name} on a page of its own</a>'
    return f'<figure class="live">{shown}<figcaption>{caption}</figcaption></figure>'


def setup(app: Sphinx) -> None:
    """Register the extension with Sphinx."""
    app.add_config_value("reuse_live_results", False, "env")
    app.connect("doctree-read", _show_results)
