"""Decoding a user's bytes into clean text, keeping each character's position for errors."""

import codecs
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from .. import limits
from ..errors import ArgumentError, LimitError, ReadError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–‐‑－", "-")
    | dict.fromkeys("·×⋅∙∗•\u2062", "*")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\x1a", " ")
    | dict.fromkeys("\u2028\u2029\x85", "\n")
    | {"ˆ": "^", "＋": "+", "＝": "=", "（": "(", "）": ")", "，": ",", "；": ";"}
)
PLAIN_COMMENTS = re.compile(r'"[^"\n]*"|#[^\n]*|\(\*')
_NESTED = re.compile(r"\(\*|\*\)")


def file_bytes(path: Path | str | None) -> bytes:
    """Read a file, or standard input for None, but only until it is too large for `decode`."""
    try:
        with nullcontext(sys.stdin.buffer) if path is None else open(path, "rb") as stream:
            return stream.read(limits.TEXT_BYTES + 1)
    except OSError as error:
        name = "standard input" if path is None else str(path)[:300]
        raise ArgumentError(f"cannot read {name}: {error.strerror}") from None


def decode(data: bytes) -> str:
    """Decode a file's bytes. Invalid UTF-8 is kept as escapes, so it is harmless in a comment."""
    check_size(len(data))
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0\0\0" in data[:8]:
        encoding = "utf-32-le" if data[0] else "utf-32-be"
    if encoding is None and b"\0" in data[:200] and (data.count(0) > 1 or len(data) == 2):
        # Recognise UTF-16 without a mark by the zero bytes of ASCII text. One zero is not enough.
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    if encoding is None:
        return data.decode("utf-8-sig", "surrogateescape")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise ReadError(f"the input is not text, or is damaged {encoding.upper()}") from None


def check_size(size: int) -> None:
    """Refuse an input beyond the size limit."""
    if size > limits.TEXT_BYTES:
        raise LimitError(f"the input is larger than the limit of {limits.TEXT_BYTES:,} bytes")


class Source:
    """An input text, prepared for the parser, which can report errors by line and column.

    `text` has look-alike characters replaced by ASCII. `clean` has the same length, with the
    comments blanked out.

    The pattern `comments` matches each comment, but only the opening of `(* *)`, since these nest.
    It matches strings too, which are kept. Its group `open` matches a comment that never ends.
    """

    def __init__(self, text: str, comments: re.Pattern[str] = PLAIN_COMMENTS) -> None:
        check_size(len(text))
        self.text = re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff")).translate(_LOOK_ALIKES)
        pieces, done = [], 0
        for start, end in self._comments(comments):
            pieces += [self.text[done:start], " " * (end - start)]
            done = end
        self.clean = "".join([*pieces, self.text[done:]])

    def line(self, offset: int) -> int:
        """Return the number of the line that contains `offset`."""
        return self.text.count("\n", 0, offset) + 1

    def error(self, offset: int, cause: str, kind: type[ReadError] = ReadError) -> ReadError:
        """Make an error that gives the line and column of `offset`."""
        column = offset - self.text.rfind("\n", 0, offset)
        return kind(f"line {self.line(offset)}, column {column}: {cause}")

    def _comments(self, comments: re.Pattern[str]) -> Iterator[tuple[int, int]]:
        position = 0
        while found := comments.search(self.text, position):
            if found.lastgroup == "open":
                raise self.error(found.start(), "this comment is never closed")
            position = self._end_of_comment(found.start()) if found[0] == "(*" else found.end()
            if not found[0].startswith('"'):
                yield found.start(), position

    def _end_of_comment(self, start: int) -> int:
        depth = 0
        for mark in _NESTED.finditer(self.text, start):
            depth += 1 if mark[0] == "(*" else -1
            if not depth:
                return mark.end()
        raise self.error(start, "this comment is never closed with *)")
