"""The player: an HTML page that shows traces step by step, without other files or a network.

This module packs the traces as JSON, and fills `player.html` with that data, the style sheet and
the three scripts in this folder.
"""

import html
import json
from collections.abc import Sequence
from importlib.resources import files
from string import Template
from typing import Any, NamedTuple

from ..record import Dispatch

# A framed page takes its light or dark colours from its frame. These are the marks that JupyterLab,
# VS Code and the themes of Sphinx put on a page.
_THEMES = """<style>
:is([data-jp-theme-light=true], .vscode-light, [data-theme=light]) .mathdom-player
{ color-scheme: light }
:is([data-jp-theme-light=false], .vscode-dark, [data-theme=dark]) .mathdom-player
{ color-scheme: dark }
</style>"""


class Track(NamedTuple):
    """One trace to play. `total` counts all its dispatches, including those not in the tree."""

    title: str
    root: Dispatch
    total: int


class Player:
    """A player of one or more traces, side by side, as `Recording.beside` returns it.

    A notebook shows the player itself. Elsewhere, save the text of `page` and open it in a browser.
    The runs are kept in step: at each result that is drawn as a picture, a run waits for the
    others.
    """

    def __init__(self, runs: Sequence[Track]) -> None:
        self._runs = runs

    def page(self) -> str:
        """Return the player as the text of an HTML page, which needs no other file or network.

        >>> from mathdom import Trace, domains
        >>> from ports import DomQ, DomZ
        >>> Z, Q = domains("Z Q")
        >>> player = Trace[DomZ[Z], "+", 1, 2].beside(Trace[DomQ[Q], "+", 1, 2])
        >>> player.page().lower().startswith("<!doctype html>")
        True
        """
        page, style, *scripts = (
            (files(__name__) / name).read_text("utf-8")
            for name in ("player.html", "player.css", "timeline.js", "panels.js", "controls.js")
        )
        runs = tuple((run.title, run.total, _steps(run.root)) for run in self._runs)
        # Escaping "<" keeps the data from closing its script element, whatever text it holds.
        data = json.dumps(_packed(runs), separators=(",", ":")).replace("<", r"\u003c")
        return Template(page).substitute(style=style, script="\n".join(scripts), data=data)

    def __repr__(self) -> str:
        return "\n".join(f"{run.title}: {run.total:,} dispatches" for run in self._runs)

    def _repr_html_(self) -> str:
        # A frame keeps the notebook's styles and keyboard shortcuts apart from the player's. Its
        # height leaves room for a notebook's menus, so that the whole player is on the screen.
        drawn = any(step.scene for run in self._runs for step in run.root.walk())
        height = f"clamp(440px, 100vh - 140px, {640 if drawn else 480}px)"
        style = f"width:100%;height:{height};box-sizing:border-box;border:1px solid #8886"
        return (
            f'{_THEMES}<iframe class="mathdom-player" title="Trace player" sandbox="allow-scripts" '
            f'style="{style}" srcdoc="{html.escape(self.page())}"></iframe><div></div>'
        )


def _steps(root: Dispatch) -> tuple[Any, ...]:
    """List the dispatches in the order of the calls, in the format of `readRun` in timeline.js."""
    return tuple(
        (
            len(step.children),
            (step.call, step.name, step.operands, step.parts, step.tried),
            (step.rule is not None, step.meaning, step.body, step.aliases),
            step.origin,
            (step.result, step.mathematics, step.failed, step.changed, step.drawn, step.hidden),
            (step.message, step.raised_at),
            step.scene,
            step.ending,
        )
        for step in list(root.walk())[1:]
    )


def _packed(data: tuple[Any, ...]) -> list[Any]:
    """Flatten nested tuples into a table of distinct values, whose last entry is `data` itself.

    A tuple is stored as the indices of its items in the table. So a rule's source, a polynomial or
    a picture appears in the page once, however many steps show it.
    """
    places: dict[tuple[type, Any], int] = {}
    met: dict[int, int] = {}  # Steps share most of their objects, and `data` keeps these alive.

    def place(value: Any) -> int:
        if id(value) not in met:
            entry = tuple(map(place, value)) if isinstance(value, tuple) else value
            met[id(value)] = places.setdefault((type(entry), entry), len(places))
        return met[id(value)]

    place(data)
    return [entry for _, entry in places]
