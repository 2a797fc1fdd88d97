"""A table in the paper's own layout: 16 columns, under rings and operations."""

import html
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from mathdom.writing.tables import WIDTH, Grid, latex_text

from ..timing_table.printed import COLUMNS, Column

Rows = Mapping[str, Mapping[Column, str]]

_RINGS = {"Z": "Z[x,y,z]", "Z7": "Z7[x,y,z]", "M2": "M2[x,y,z]"}
_LEVELS: Sequence[tuple[str, Callable[[Column], str]]] = (
    ("ring", lambda column: _RINGS[column.domain]),
    ("operation", lambda column: column.operation),
    ("terms", lambda column: str(column.terms)),
)


@dataclass(frozen=True, repr=False)
class Wide:
    """A table with the paper's 16 columns. Each group of rows has a title that gives its unit."""

    groups: Sequence[tuple[str, Rows]]

    def __repr__(self) -> str:
        whole = self._in_one_piece()
        if len(self.groups) == 1 and max(map(len, whole)) <= WIDTH:
            return "\n".join(whole)
        return "\n\n".join(map(repr, self._by_ring()))

    def markdown(self) -> str:
        """Write a pipe table, which has one line of headings."""
        return self._grid("ring, operation, terms", COLUMNS, str).markdown()

    def latex(self) -> str:
        """Write a `booktabs` table as wide as the text."""
        lines = [
            r"{\scriptsize\setlength{\tabcolsep}{0pt}\noindent",
            rf"\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}l{'r' * len(COLUMNS)}}}",
            r"\toprule",
        ]
        for depth, (label, _) in enumerate(_LEVELS[:-1]):
            cells, rules, start = [label], [], 2
            for text, span in _spans(depth):
                cells.append(rf"\multicolumn{{{span}}}{{c}}{{{latex_text(text)}}}")
                rules.append(rf"\cmidrule{{{start}-{start + span - 1}}}")
                start += span
            lines += [" & ".join(cells) + r" \\", "".join(rules)]
        lines.append(" & ".join(["terms", *(str(column.terms) for column in COLUMNS)]) + r" \\")
        for title, rows in self.groups:
            across = rf"\multicolumn{{{len(COLUMNS) + 1}}}{{l}}{{\itshape {latex_text(title)}}} \\"
            lines += [r"\midrule", across]
            for name, row in rows.items():
                # Sixteen columns leave no room for separators of thousands.
                cells = [name, *(row[column].replace(",", "") for column in COLUMNS)]
                lines.append(" & ".join(map(latex_text, cells)) + r" \\")
        return "\n".join([*lines, r"\bottomrule", r"\end{tabular*}}"])

    def _repr_html_(self) -> str:
        head = "".join(
            f"<tr><th>{label}</th>"
            + "".join(f'<th colspan="{span}">{text}</th>' for text, span in _spans(depth))
            + "</tr>"
            for depth, (label, _) in enumerate(_LEVELS)
        )
        body = []
        for title, rows in self.groups:
            body.append(
                f'<tr><td colspan="{len(COLUMNS) + 1}"><i>{html.escape(title)}</i></td></tr>'
            )
            for name, row in rows.items():
                cells = [name, *map(row.__getitem__, COLUMNS)]
                body.append(f"<tr>{''.join(f'<td>{html.escape(c)}</td>' for c in cells)}</tr>")
        whole = f'<table class="wide"><thead>{head}</thead><tbody>{"".join(body)}</tbody></table>'
        # On a narrow screen, the report's style sheet shows these smaller tables instead.
        parts = "".join(grid._repr_html_() for grid in self._by_ring())
        return f'{whole}<div class="narrow" hidden>{parts}</div>'

    def _in_one_piece(self) -> list[str]:
        """Lay out the first group as lines of text, since PrettyTable has no spanning headings."""
        rows = {"terms": {column: str(column.terms) for column in COLUMNS}, **self.groups[0][1]}
        widths = {
            column: max(3, *(len(row[column]) for row in rows.values())) for column in COLUMNS
        }

        def line(label: str, depth: int, write: Callable[[list[Column]], str]) -> str:
            rings = (groupby(ring, lambda c: c[: depth + 1]) for ring in _parts(0))
            text = "  ".join(" ".join(write(list(own)) for _, own in ring) for ring in rings)
            return f"{label:{max(map(len, rows))}} {text}"

        def heading(depth: int, own: list[Column]) -> str:
            width = sum(widths[column] + 1 for column in own) - 1
            return _LEVELS[depth][1](own[0]).center(width, "-")

        def entry(row: Mapping[Column, str], own: list[Column]) -> str:
            return row[own[0]].rjust(widths[own[0]])

        headings = [line("", depth, partial(heading, depth)) for depth in (0, 1)]
        return headings + [line(label, 2, partial(entry, row)) for label, row in rows.items()]

    def _by_ring(self) -> list[Grid]:
        return [
            self._grid(
                title,
                [c for c in COLUMNS if c.domain == ring],
                lambda c: f"{c.operation} {c.terms}",
            )
            for ring, title in _RINGS.items()
        ]

    def _grid(self, corner: str, columns: Sequence[Column], name: Callable[[Column], str]) -> Grid:
        lines = []
        for title, rows in self.groups:
            lines.append([f"{title}:", *[""] * len(columns)])
            lines += [[f"  {label}", *map(row.__getitem__, columns)] for label, row in rows.items()]
        return Grid([corner, *map(name, columns)], lines)


def _spans(depth: int) -> list[tuple[str, int]]:
    """The headings of one level, each with the number of columns under it."""
    return [(_LEVELS[depth][1](own[0]), len(own)) for own in _parts(depth)]


def _parts(depth: int) -> list[list[Column]]:
    return [list(own) for _, own in groupby(COLUMNS, lambda column: column[: depth + 1])]
