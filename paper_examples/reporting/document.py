"""A report that can be written in every format. Each format escapes the text that a user typed."""

import csv
import html
import io
import json
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from mathdom.writing.tables import WIDTH, latex_text, markdown_text

from .plots import Panel, data_uri

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 60rem; margin: 0 auto; padding: 1rem; }
h1 { font-size: 1.6rem; line-height: 1.2; } h2 { font-size: 1.2rem; margin-top: 2rem; }
p, h2, figcaption { overflow-wrap: anywhere; }
.scroll { overflow-x: auto; /* The shadow at the edge shows until the last column is in view. */
          background: linear-gradient(#fff, #fff) right / 2rem 100% no-repeat local,
                      linear-gradient(to left, #999, #fff) right / 1rem 100% no-repeat; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .5rem; border-bottom: 1px solid #ddd; }
th { border-bottom: 2px solid #555; vertical-align: bottom; }
.wide td { text-align: right; white-space: nowrap; } .wide th { border-left: 4px solid #fff; }
.wide tr > :first-child { text-align: left; }
figure { max-width: 32rem; margin: 1.5rem 0; } figure img { width: 100%; height: auto; }
figcaption { font-size: .875rem; color: #444; }
@media (max-width: 56rem) {
  .wide { display: none; } .narrow { display: block; }
  .narrow table { width: 100%; margin: 1rem 0; }
}
@media (max-width: 32rem) { table { font-size: .72rem; } th, td { padding: .2rem; } }
"""

# The tables use the LaTeX package booktabs, and fall back on plain rules if it is not loaded.
_RULES = (
    "% Best with \\usepackage{booktabs}.\n"
    r"\providecommand{\toprule}{\hline}\providecommand{\midrule}{\hline}"
    "\n"
    r"\providecommand{\bottomrule}{\hline}\providecommand{\cmidrule}{\cline}"
)


class Tabular(Protocol):
    """A table that can be written in every format. Its `repr` is the text for a terminal."""

    def markdown(self) -> str: ...
    def latex(self) -> str: ...
    def _repr_html_(self) -> str: ...


class Heading(str):
    """The title of a section."""

    __slots__ = ()


Piece = Heading | str | Tabular | Panel


def section(title: str, blocks: list[Piece]) -> list[Piece]:
    """Put a heading before some blocks. A section with no blocks is left out altogether."""
    return [Heading(title), *blocks] if blocks else []


@dataclass(frozen=True, repr=False)
class Document:
    """A report: `blocks` of text, tables and plots, with `data` for JSON and `records` for CSV.

    `summary` holds the blocks of a shorter text, which a terminal shows in place of `blocks`.
    """

    title: str
    blocks: Sequence[Piece]
    data: Any
    records: Sequence[dict[str, Any]] = ()
    summary: Sequence[Piece] = ()

    @property
    def panels(self) -> list[Panel]:
        """The plots among the blocks, which only HTML shows in place."""
        return [block for block in self.blocks if isinstance(block, Panel)]

    def render(self, format: str, full: bool = True) -> str:
        """Return the report as a string.

        Args:
            format: "text", "markdown", "csv", "latex", "json" or "html".
            full: If false, the text format shows only the summary. The others are always complete.
        """
        if format == "text" and self.summary and not full:
            return repr(replace(self, blocks=self.summary))
        writers = {
            "text": self.__repr__,
            "markdown": self._markdown,
            "csv": self._csv,
            "latex": self._latex,
            "json": lambda: json.dumps(self.data, indent=2, allow_nan=False),
            "html": self._page,
        }
        return writers[format]()

    def __repr__(self) -> str:
        return f"{self.title}\n{'=' * len(self.title)}\n\n" + self._join(
            lambda heading: f"{textwrap.fill(heading, WIDTH)}\n{'-' * min(len(heading), WIDTH)}",
            lambda paragraph: textwrap.fill(paragraph, WIDTH, break_on_hyphens=False),
            repr,
        )

    def _markdown(self) -> str:
        body = self._join(
            lambda h: f"## {markdown_text(h)}", markdown_text, lambda table: table.markdown()
        )
        return f"# {markdown_text(self.title)}\n\n{body}"

    def _latex(self) -> str:
        body = self._join(
            lambda heading: rf"\subsection*{{{latex_text(heading)}}}",
            latex_text,
            lambda table: f"\\medskip\n{table.latex()}\\medskip",
        )
        return f"{_RULES}\n\\section*{{{latex_text(self.title)}}}\n\n{body}"

    def _csv(self) -> str:
        out = io.StringIO()
        writer = csv.writer(out, lineterminator="\n")
        keys = list(dict.fromkeys(key for record in self.records for key in record))
        writer.writerows([map(_inert, keys)] * bool(keys))
        writer.writerows([_inert(record.get(key)) for key in keys] for record in self.records)
        return out.getvalue().removesuffix("\n")

    def _repr_html_(self) -> str:
        return self._join(
            lambda heading: f"<h2>{html.escape(heading)}</h2>",
            lambda paragraph: f"<p>{html.escape(paragraph)}</p>",
            lambda table: f'<div class="scroll">{table._repr_html_()}</div>',
            lambda panel: (
                f'<figure><img alt="{html.escape(panel.title)}" src="{data_uri(panel)}">'
                f"<figcaption>{html.escape(panel.caption)}</figcaption></figure>"
            ),
        )

    def _page(self) -> str:
        title = html.escape(self.title)
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{title}</title><style>{_STYLE}</style></head>\n<body><h1>{title}</h1>\n"
            f"{self._repr_html_()}</body></html>\n"
        )

    def _join(
        self,
        heading: Callable[[str], str],
        paragraph: Callable[[str], str],
        table: Callable[[Tabular], str],
        figure: Callable[[Panel], str] = lambda panel: "",
    ) -> str:
        def write(block: Piece) -> str:
            if isinstance(block, str):
                return heading(block) if isinstance(block, Heading) else paragraph(block)
            return figure(block) if isinstance(block, Panel) else table(block)

        return "\n\n".join(filter(None, map(write, self.blocks)))


def _inert(value: Any) -> Any:
    """Keep a spreadsheet from running a cell as a formula."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky else value
