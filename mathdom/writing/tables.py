"""Tables of text, written for a terminal, a notebook, Markdown or LaTeX."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from prettytable import PrettyTable

WIDTH = 80
_LATEX_WIDTH, _LATEX_ROWS = 84, 30

_LATEX = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\texttt{\char34}",
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "\n": " ",
    }
)
_MARKDOWN = str.maketrans({c: "\\" + c for c in "\\`*_[]<>|&$"} | {"\n": " "})


def latex_text(text: str) -> str:
    """Escape text for LaTeX."""
    return text.translate(_LATEX)


def markdown_text(text: str) -> str:
    """Escape text for Markdown."""
    return text.translate(_MARKDOWN)


@dataclass(frozen=True, repr=False)
class Grid:
    """A table of text, as `Recording.summary` and `Description.grid` return it.

    It prints as aligned columns, and appears as an HTML table in a notebook. Every format escapes
    the cells, so their text is never interpreted as markup.

    Attributes:
        header: The title of each column.
        rows: The cells of each row, as strings.
        labels: The number of columns, from the first, that are aligned left. The others are aligned
            right.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1

    def __repr__(self) -> str:
        table = self._pretty(self.header, self.rows)
        table.border, table.preserve_internal_border = False, True
        table.vertical_char, table.junction_char = " ", " "
        table.left_padding_width, table.right_padding_width = 0, 1
        table.max_width = dict(zip(self.header, self._fitted(WIDTH), strict=True))
        return "\n".join(line.rstrip() for line in table.get_string().splitlines())

    def markdown(self) -> str:
        """Return the table as Markdown text.

        >>> from mathdom import Domain, Trace
        >>> from ports import DomZ
        >>> print(Trace[DomZ[Domain("Z")], "+", 1, 2].summary().markdown())
        | domain | operation | dispatches |
        ...
        """
        from prettytable import TableStyle

        escaped = [[markdown_text(cell) for cell in row] for row in (self.header, *self.rows)]
        table = self._pretty(escaped[0], escaped[1:])
        table.set_style(TableStyle.MARKDOWN)
        return table.get_string()

    def latex(self) -> str:
        """Return the table as LaTeX text, which needs the package `booktabs`.

        Wide columns are wrapped, and a long table is split into several, so that each fits a page.

        >>> from mathdom import Domain, Trace
        >>> from ports import DomZ
        >>> "toprule" in Trace[DomZ[Domain("Z")], "+", 1, 2].summary().latex()
        True
        """
        natural, fitted = self._widths(), self._fitted(_LATEX_WIDTH)
        columns = "".join(
            rf"p{{{width / _LATEX_WIDTH:.2f}\linewidth}}"
            if width < wanted
            else "lr"[i >= self.labels]
            for i, (width, wanted) in enumerate(zip(fitted, natural, strict=True))
        )
        head, *body = (
            " & ".join(map(latex_text, row)) + r" \\" for row in (self.header, *self.rows)
        )
        begin = (
            r"{\footnotesize\setlength{\tabcolsep}{3pt}\noindent",
            rf"\begin{{tabular}}{{{columns}}}",
        )
        # A tabular cannot break across pages.
        parts = [body[i : i + _LATEX_ROWS] for i in range(0, len(body) or 1, _LATEX_ROWS)]
        return "\n\n".join(
            "\n".join(
                [*begin, r"\toprule", head, r"\midrule", *part, r"\bottomrule", r"\end{tabular}}"]
            )
            for part in parts
        )

    def _repr_html_(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            cells = (
                f'<{tag} style="text-align:{"left" if i < self.labels else "right"}">'
                f"{html.escape(cell)}</{tag}>"
                for i, cell in enumerate(row)
            )
            return f"<tr>{''.join(cells)}</tr>"

        body = "\n".join(line("td", row) for row in self.rows)
        return f"<table><thead>{line('th', self.header)}</thead><tbody>{body}</tbody></table>"

    def _widths(self) -> list[int]:
        return [max(map(len, column)) for column in zip(self.header, *self.rows, strict=True)]

    def _fitted(self, room: int) -> list[int]:
        """Return the column widths, narrowing the widest columns until the table fits `room`."""
        widths = [min(width, room) for width in self._widths()]
        while sum(widths) + 2 * len(widths) > room and max(widths) > 12:
            widths[widths.index(max(widths))] -= 1
        return widths

    def _pretty(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> "PrettyTable":
        from prettytable import PrettyTable

        table = PrettyTable(header)
        table.add_rows([list(row) for row in rows])
        for index, name in enumerate(header):
            table.align[name] = "l" if index < self.labels else "r"
        return table
