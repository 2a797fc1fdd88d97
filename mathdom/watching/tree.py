"""Writing the tree of a trace: in full, folded to fit a screen, or as HTML."""

import html
import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from .record import Dispatch

_WORTH_A_LINE = 4
"""A repeated call keeps its own line if it makes this many dispatches, as a scan does."""


def full_lines(parent: Dispatch, indent: str = "") -> Iterator[str]:
    """Yield the lines for every recorded dispatch, each with its rule."""
    for step in parent.children:
        yield f"{indent}{step.call} -> {step.result}"
        yield f"{indent}:   {step.chosen}"
        yield from full_lines(step, indent + "| ")
    yield from _left_out(parent, indent)


def short_lines(root: Dispatch, room: int | None) -> tuple[list[str], bool]:
    """Return the lines of the tree, naming each rule once, and whether any calls were folded.

    Repeated calls are folded until the tree fits in `room` lines. The first use of a rule is never
    folded. If these first uses alone do not fit, the end is cut off.
    """
    plans: list[tuple[float, float]] = [(math.inf, 0)]
    if room is not None:
        plans += [(n, least) for least in (_WORTH_A_LINE, math.inf) for n in range(room, -1, -1)]
    for unfolded, least in plans:
        folder = _Folder(root, unfolded, least)
        lines = list(folder.lines(root, ""))
        if room is None or len(lines) <= room:
            return lines, folder.folded
    assert room is not None
    return [*lines[: room - 1], f"... {len(lines) - room + 1:,} more lines"], True


class _Folder:
    """A writer that shows the first `unfolded` dispatches, and then folds the repeated ones."""

    def __init__(self, root: Dispatch, unfolded: float, least: float) -> None:
        steps = list(root.walk())[1:]
        self._first = {id(step) for step in {s.chosen: s for s in reversed(steps)}.values()}
        self._open: set[int] = set()
        for place, step in reversed(list(enumerate(steps))):
            within = any(id(child) in self._open for child in step.children)
            if within or place < unfolded or id(step) in self._first or step.failed:
                self._open.add(id(step))
        self._least, self.folded = least, False

    def lines(self, parent: Dispatch, indent: str) -> Iterator[str]:
        for shown, group in groupby(parent.children, self._has_a_line):
            steps = list(group)
            if shown or len(steps) == 1:
                for step in steps:
                    yield from self._call(step, indent)
            else:
                self.folded = True
                yield f"{indent}... {_tally(steps)}"
        yield from _left_out(parent, indent)

    def _has_a_line(self, step: Dispatch) -> bool:
        return id(step) in self._open or _within(step) >= self._least

    def _call(self, step: Dispatch, indent: str) -> Iterator[str]:
        line = f"{indent}{step.call} -> {step.result}"
        if id(step) not in self._open and step.children:
            self.folded = True
            yield f"{line}  (+{_within(step):,} within)"
            return
        yield line
        if id(step) in self._first:
            yield f"{indent}:   {step.chosen}"
        yield from self.lines(step, indent + "| ")


def _within(step: Dispatch) -> int:
    return sum(1 + inner.hidden for inner in step.walk()) - 1


def _tally(steps: list[Dispatch]) -> str:
    names = Counter(step.name for step in steps)
    parts = [f"{n} {name}" for name, n in names.most_common(4)]
    others = len(steps) - sum(n for _, n in names.most_common(4))
    within = sum(map(_within, steps))
    text = ", ".join(parts) + f" and {others} more" * bool(others)
    return text + f"  (+{within:,} within)" * bool(within)


def _left_out(parent: Dispatch, indent: str) -> list[str]:
    return [f"{indent}... {parent.hidden:,} more"] if parent.hidden else []


def html_tree(parent: Dispatch, opened: bool = False) -> str:
    """Write the tree as nested HTML `details` elements, which open and close without a script."""
    parts = []
    for step in parent.children:
        label = (
            f"<code>{html.escape(step.call)}</code> &rarr; <code>{html.escape(step.result)}</code>"
            f' <small style="opacity:.7">{html.escape(step.chosen)}</small>'
        )
        if step.children or step.hidden:
            inner = f'<div style="margin-left:1.5em">{html_tree(step)}</div>'
            parts.append(f"<details{' open' * opened}><summary>{label}</summary>{inner}</details>")
        else:
            parts.append(f"<div>{label}</div>")
    if parent.hidden:
        parts.append(f"<div>&hellip; {parent.hidden:,} more</div>")
    return "".join(parts)
