"""Cutting another program's file into statements and arguments that keep their positions."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from mathdom import LimitError, ReadError, limits
from mathdom.reading.names import check_count, variable_name
from mathdom.reading.parser import parse
from mathdom.reading.source import Source
from mathdom.reading.tree import Node

END_OF_LINE = r"""(?<=[\w)\]}".])[^\S\n]*+\n"""
"""A regular expression for a line break after a complete expression."""
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


@dataclass(frozen=True)
class Span:
    """A part of a source, without the blanks around it."""

    source: Source
    start: int
    end: int

    @classmethod
    def of(cls, source: Source, start: int = 0, end: int | None = None) -> Self:
        """Make the span from `start` to `end` of a source, by default of all of it."""
        text = source.clean[start:end]
        start += len(text) - len(text.lstrip())
        return cls(source, start, start + len(text.strip()))

    @property
    def text(self) -> str:
        """The text of the span, with comments blanked."""
        return self.source.clean[self.start : self.end]

    @property
    def lines(self) -> str:
        """The lines that the span touches, as "line 3" or "lines 3 to 5"."""
        first, last = self.source.line(self.start), self.source.line(self.end - 1)
        return f"line {first}" if first == last else f"lines {first} to {last}"

    def __bool__(self) -> bool:
        return self.start < self.end

    def __str__(self) -> str:
        text = " ".join(self.text[:200].split())
        return text if len(text) <= 40 else text[:37] + "..."

    def error(self, cause: str, kind: type[ReadError] = ReadError) -> ReadError:
        """Make an error that points to the start of the span."""
        return self.source.error(self.start, cause, kind)

    def match(self, pattern: str) -> "list[Span] | None":
        """Match a pattern against the whole span. Return the span and its groups, or None."""
        found = re.compile(pattern, re.S).fullmatch(self.source.clean, self.start, self.end)
        if not found:
            return None
        places = (found.span(group) for group in range(found.re.groups + 1))
        return [Span.of(self.source, max(start, 0), max(end, 0)) for start, end in places]

    def split(self, separator: str = ",") -> "list[Span]":
        """Split the span at separators outside all brackets, leaving out empty parts."""
        return list(self.parts(separator))

    def parts(self, separator: str) -> "Iterator[Span]":
        """Yield the parts of `split` one at a time, so that later text may be malformed."""
        start = self.start
        for mark, depth in self._marks(separator):
            if mark.lastgroup == "cut" and not depth:
                if part := Span.of(self.source, start, mark.start()):
                    yield part
                start = mark.end()
        if part := Span.of(self.source, start, self.end):
            yield part

    def inside(self, opening: str) -> "Span | None":
        """Return the inside of a span that is one bracket opened by `opening`, or else None."""
        found = re.compile(opening).match(self.source.clean, self.start, self.end)
        if not found:
            return None
        rest = Span(self.source, found.end() - 1, self.end)
        closing = next(mark for mark, depth in rest._marks("(?!)") if not depth)
        return (
            Span.of(self.source, found.end(), self.end - 1) if closing.end() == self.end else None
        )

    def items(self, opening: str) -> "list[Span]":
        """Return the items in the bracket that `opening` opens, or else the span alone."""
        inner = self.inside(opening)
        return [self] if inner is None else inner.split()

    def integer(self, what: str) -> int:
        """Read the span as an integer. `what` names it in the error message."""
        if not re.fullmatch(r"-?[0-9]{1,4000}", self.text):
            raise self.error(f'{what} must be a whole number, not "{self}"')
        return int(self.text)

    def name(self) -> str:
        """Read the span as the name of a variable."""
        if (name := variable_name(self.text)) is None:
            raise self.error(f'"{self}" is not the name of a variable')
        return name

    def expression(self, declared: Collection[str] | None) -> Node:
        """Parse the span as exactly one polynomial or equation."""
        trees = parse(self.source, declared, span=(self.start, self.end))
        if len(trees) != 1:
            raise self.error(f"expected one polynomial here, found {len(trees)}")
        return trees[0]

    def refuse(self, pattern: str, cause: str) -> None:
        """Raise an error at the first match of a pattern, if there is one."""
        if found := re.compile(pattern).search(self.source.clean, self.start, self.end):
            raise self.source.error(found.start(), cause)

    def _marks(self, separator: str) -> Iterator[tuple[re.Match[str], int]]:
        """Yield each bracket and separator, with the number of brackets open after it."""
        marks = re.compile(rf'"[^"\n]*"|(?P<cut>{separator})|[][(){{}}]')
        opened: list[re.Match[str]] = []
        for mark in marks.finditer(self.source.clean, self.start, self.end):
            if mark[0] in _CLOSERS:
                opened.append(mark)
                if len(opened) > limits.NESTING:
                    cause = f"brackets nest deeper than the limit of {limits.NESTING}"
                    raise self.source.error(mark.start(), cause, LimitError)
            elif mark[0] in _CLOSERS.values() and mark[0] != (opened and _CLOSERS[opened.pop()[0]]):
                raise self.source.error(
                    mark.start(), f"this {mark[0]} closes no bracket of its kind"
                )
            yield mark, len(opened)
        if opened:
            raise self.source.error(opened[-1].start(), f"this {opened[-1][0]} is never closed")


def distinct(span: Span, names: Sequence[str]) -> tuple[str, ...]:
    """Return the variables that a span declares, refusing none, too many, or a repeated one."""
    if not names:
        raise span.error("no variable is declared here")
    check_count(len(names))
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise span.error(f"the variable {twice} is declared twice")
    return tuple(names)
