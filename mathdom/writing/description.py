"""The result of `Information`: a domain's rules, laid out for a terminal or a notebook."""

import html
import textwrap
from dataclasses import dataclass

from .tables import WIDTH, Grid


@dataclass(frozen=True)
class Entry:
    """The description of one rule in a `Description`.

    Attributes:
        operation: The operation string.
        pattern: The rule's left side, in Mathematica's notation.
        meaning: One line that says what the rule computes. It may be empty.
        source: The package or category that defined the rule, or `"user"`.
        declared_by: The category that requires the operation. It is None if there is none, or if
            that category is the source.
        overrides: The source of the rule that this one replaced or takes precedence over, or None.
    """

    operation: str
    pattern: str
    meaning: str
    source: str
    declared_by: str | None
    overrides: str | None

    @property
    def origin(self) -> str:
        """The source as it is printed, followed by what the rule overrides or what requires it."""
        if self.overrides:
            return f"{self.source}, overrides {self.overrides}"
        return f"{self.source}, required by {self.declared_by}" if self.declared_by else self.source


@dataclass(frozen=True, repr=False)
class Description:
    """The list of a domain's rules that `Information` and `Domain.describe` return.

    It prints as text, and appears as a table in a notebook.

    Attributes:
        title: The call of the constructor that built the domain, or else the domain's name.
        categories: The names of the domain's categories, from the most special to the most general.
        entries: An `Entry` for each rule.

    >>> from mathdom import Domain, Information
    >>> from ports import Zmod
    >>> description = Information[Zmod[Domain("Z7"), 7]]
    >>> description.title, description.categories[0]
    ('Zmod[Z7, 7]', 'CorpCom')
    """

    title: str
    categories: tuple[str, ...]
    entries: tuple[Entry, ...]

    def grid(self) -> Grid:
        """Return the entries as a `Grid`, with columns for the left side, meaning and origin.

        >>> from mathdom import Domain, Information
        >>> B = Domain("B")
        >>> B["0"] = 0
        >>> Information[B].grid().rows
        [('B["0"]', '', 'user')]
        """
        rows = [(entry.pattern, entry.meaning, entry.origin) for entry in self.entries]
        return Grid(("rule", "meaning", "from"), rows, labels=3)

    def __repr__(self) -> str:
        lines = textwrap.wrap(self._heading(), WIDTH)
        for entry in self.entries:
            lines.append("  " + entry.pattern)
            text = f"{entry.meaning} ({entry.origin})".strip()
            lines += textwrap.wrap(text, WIDTH, initial_indent=" " * 6, subsequent_indent=" " * 6)
        return "\n".join(lines if self.entries else [*lines, "  no rules"])

    def _repr_html_(self) -> str:
        return f"<p><b>{html.escape(self._heading())}</b></p>{self.grid()._repr_html_()}"

    def _heading(self) -> str:
        return f"{self.title}: {', '.join(self.categories)}" if self.categories else self.title
