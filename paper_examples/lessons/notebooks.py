"""Making the student's and the lecturer's notebook from the passages of one lesson.

Both copies carry nbgrader's metadata, with the same `grade_id`s. The lecturer's copy marks its
solutions as nbgrader expects, so that `nbgrader generate_assignment` takes all of them out.
"""

import json
import re
import textwrap
from collections.abc import Iterator
from typing import Any

from .passages import Passage

_GAP = re.compile(r"^( *)(?:return \.\.\.|# Your .*)$", re.M)
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def notebook(passages: list[Passage], solutions: bool) -> str:
    """Return the text of a lesson's .ipynb file, for the lecturer if `solutions` is true."""
    cells = [cell | {"id": f"cell-{n}"} for n, cell in enumerate(_cells(passages, solutions), 1)]
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    data = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(data, indent=1, ensure_ascii=False) + "\n"


def filled(blank: str, answer: str) -> str:
    """Insert an answer into the gap in an exercise's cell, or append it if there is no gap."""
    if gap := _GAP.search(blank):
        return blank[: gap.start()] + textwrap.indent(answer, gap[1]) + blank[gap.end() :]
    return f"{blank}\n{answer}"


def _cells(passages: list[Passage], solutions: bool) -> Iterator[dict[str, Any]]:
    blank, discussions = "", 0
    for role, source, heading in passages:
        name = heading.lower().replace(" ", "-")
        match role:
            case "text":
                yield _cell("markdown", source)
            case "code":
                yield _cell("code", source)
            case "picture":
                yield _cell("code", source, jupyter={"source_hidden": True})
            case "blank":
                blank = source
            case "solution":
                solved = filled(blank, f"### BEGIN SOLUTION\n{source}\n### END SOLUTION")
                text, tag = (solved, "solution") if solutions else (blank, "blank")
                yield _cell("code", text, tags=[tag], nbgrader=_grading(name, solution=True))
            case "check":
                grading = _grading(f"{name}-check", solution=False, points=1)
                yield _cell("code", source, tags=["check"], nbgrader=grading)
            case "answer":
                discussions += 1
                grading = _grading(f"discussion-{discussions}", solution=True, points=0)
                invitation = "*Double-click here to write your answer.*"
                text = f"**Answer.** {source}" if solutions else invitation
                yield _cell("markdown", text, nbgrader=grading)


def _grading(grade_id: str, *, solution: bool, points: int | None = None) -> dict[str, Any]:
    kind = {"solution": solution, "grade": points is not None, "locked": not solution}
    worth = {} if points is None else {"points": points}
    return {"schema_version": 3, "grade_id": grade_id, "task": False} | kind | worth


def _cell(kind: str, source: str, **metadata: Any) -> dict[str, Any]:
    cell = {"cell_type": kind, "metadata": metadata, "source": source.splitlines(keepends=True)}
    unrun: dict[str, Any] = {"execution_count": None, "outputs": []}
    return cell | unrun if kind == "code" else cell
