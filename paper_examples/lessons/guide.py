"""The lecturer's guide: a preface, and each lesson's timings, common mistakes and answers."""

from collections.abc import Iterator
from importlib.resources import files
from itertools import pairwise
from typing import NamedTuple

from .passages import Passage

_OPTIONAL = " (optional)"


class _Part(NamedTuple):
    title: str
    minutes: int
    exercises: list[str]

    @property
    def is_optional(self) -> bool:
        return self.title.endswith(_OPTIONAL)


def guide(lessons: dict[str, list[Passage]]) -> str:
    """Return the text of guide.md for these lessons."""
    preface = (files(__package__) / "preface.md").read_text("utf-8")
    rows = []
    for name, passages in lessons.items():
        parts = _parts(passages)
        short = [part for part in parts if not part.is_optional]
        rows.append(f"| `{name}` | {passages[0].heading[3:]} | {_size(parts)} | {_size(short)} |")
    chapters = ["\n\n".join(_chapter(passages)) for passages in lessons.values()]
    return (
        "\n\n".join([preface.replace("<!-- lessons -->", "\n".join(rows)).strip(), *chapters])
        + "\n"
    )


def _parts(passages: list[Passage]) -> list[_Part]:
    parts: list[_Part] = []
    for role, source, heading in passages:
        if role == "minutes":
            parts.append(_Part(heading, int(source), []))
        elif role == "check":
            parts[-1].exercises.append(heading.removeprefix("Exercise "))
    return parts


def _size(parts: list[_Part]) -> str:
    exercises = sum(len(part.exercises) for part in parts)
    return f"{sum(part.minutes for part in parts)} minutes, {exercises} exercises"


def _chapter(passages: list[Passage]) -> Iterator[str]:
    yield f"## Lesson {passages[0].heading}"
    paragraphs = passages[0].source.split("\n\n")
    needs = next(text for text in paragraphs if text.startswith("**You need**"))
    yield needs.replace("**You need**", "**Students need**")
    rows = [
        "| part | exercises | minutes (our estimate) | in a short course |",
        "|---|---|--:|---|",
    ]
    for part in _parts(passages):
        title, advice = part.title.removesuffix(_OPTIONAL), "skip" if part.is_optional else "keep"
        rows.append(f"| {title} | {', '.join(part.exercises)} | {part.minutes} | {advice} |")
    yield "\n".join(rows)
    yield "### Common mistakes"
    yield from (f"**{p.heading}.** {p.source}" for p in passages if p.role == "mistakes")
    yield '### Answers to "To discuss"'
    for question, answer in pairwise(passages):
        if answer.role == "answer":
            yield "> " + question.source.removeprefix("**To discuss.** ").replace("\n", "\n> ")
            yield answer.source
