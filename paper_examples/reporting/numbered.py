"""A numbered list, in every format."""

import html
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from mathdom.writing.tables import WIDTH, latex_text, markdown_text


@dataclass(frozen=True, repr=False)
class Numbered:
    """A list of short paragraphs, numbered from 1. A `Document` accepts it in place of a table."""

    items: Sequence[str]

    def __repr__(self) -> str:
        return "\n".join(
            textwrap.fill(f"{i}. {item}", WIDTH, subsequent_indent="   ", break_on_hyphens=False)
            for i, item in enumerate(self.items, 1)
        )

    def markdown(self) -> str:
        """Write an ordered list."""
        return "\n".join(f"{i}. {markdown_text(item)}" for i, item in enumerate(self.items, 1))

    def latex(self) -> str:
        """Write an `enumerate` environment."""
        items = (rf"\item {latex_text(item)}" for item in self.items)
        return "\n".join([r"\begin{enumerate}\raggedright", *items, r"\end{enumerate}"])

    def _repr_html_(self) -> str:
        return f"<ol>{''.join(f'<li>{html.escape(item)}</li>' for item in self.items)}</ol>"
