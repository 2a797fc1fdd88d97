"""Typeset the formulas with KaTeX during the build.

A faulty formula then fails the build, and no page needs MathJax, which Sphinx would load from
another host.
"""

import json
import shutil
from functools import cache
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from . import npm, output_of

_TYPESET = """
const katex = require("katex");
const formulas = JSON.parse(require("fs").readFileSync(0, "utf8"));
function typeset([tex, displayMode]) {
  try {
    return [katex.renderToString(tex, { displayMode }), ""];
  } catch (error) {
    return ["", error.message];
  }
}
console.log(JSON.stringify(formulas.map(typeset)));
"""


@cache
def _packages() -> Path:
    return npm.installed(Path(__file__).parent)


def _typeset_page(app: Sphinx, document: nodes.document, page: str) -> None:
    if found := [*document.findall(nodes.math), *document.findall(nodes.math_block)]:
        formulas = json.dumps([(n.astext(), isinstance(n, nodes.math_block)) for n in found])
        answer = output_of(npm.program("node"), "-e", _TYPESET, cwd=_packages(), input=formulas)
        for node, (typeset, fault) in zip(found, json.loads(answer), strict=True):
            if fault:
                logging.getLogger(__name__).warning("%s", fault, location=node)
            node.replace_self(nodes.raw("", typeset, format="html"))


def _copy_style(app: Sphinx, *_: Any) -> None:
    source, target = _packages() / "katex" / "dist", app.outdir / "_static" / "katex"
    # Every browser that runs the rest of the site takes the first of the three font formats.
    older = shutil.ignore_patterns("*.woff", "*.ttf")
    shutil.copytree(source / "fonts", target / "fonts", ignore=older, dirs_exist_ok=True)
    shutil.copy(source / "katex.min.css", target)


def setup(app: Sphinx) -> None:
    """Register the extension with Sphinx."""
    app.add_css_file("katex/katex.min.css")
    app.connect("builder-inited", _copy_style)
    app.connect("doctree-resolved", _typeset_page)
