"""Link each public name that a page writes as code, such as `Polinom`, to the API reference."""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import mathdom
import ports

_MODULE_OF = {name: module.__name__ for module in (mathdom, ports) for name in module.__all__}
_NO_LINK_INSIDE = nodes.reference, nodes.title, addnodes.pending_xref, addnodes.desc_signature


def _link_names(app: Sphinx, document: nodes.document) -> None:
    for code in list(document.findall(nodes.literal)):
        name = code.astext()
        if name in _MODULE_OF and not isinstance(code.parent, _NO_LINK_INSIDE):
            target = f"{_MODULE_OF[name]}.{name}"
            link = addnodes.pending_xref(
                "", code.deepcopy(), refdomain="py", reftype="obj", reftarget=target, refwarn=True
            )
            code.parent.replace(code, link)


def setup(app: Sphinx) -> None:
    """Register the extension with Sphinx."""
    app.connect("doctree-read", _link_names)
