"""The values that a script names, and which of them it uses."""

import re
from collections.abc import Collection, Iterator

from mathdom import LimitError, limits
from mathdom.reading.names import BRACKETS, NAME, variable_name

from .span import Span

_MENTION = re.compile(rf"({NAME.pattern})(?:{BRACKETS.pattern})?")


class Values(dict[str, Span]):
    """The text of each value, by its name. A list starts with `opening`, or has a `separator`."""

    def __init__(self, opening: str, separator: str) -> None:
        super().__init__()
        self.used: set[str] = set()
        self._opening, self._separator = opening, separator
        self._lengths: dict[str, int] = {}

    def resolved(self, span: Span) -> Span:
        """Follow a name to the span of its value. Any other span is returned unchanged."""
        self.use(span)
        while span.text in self:
            span = self[span.text]
        return span

    def members(self, span: Span) -> Iterator[Span]:
        """Yield the items of a list, resolving names and flattening inner lists."""
        for part in map(self.resolved, span.split(self._separator)):
            inner = part.inside(self._opening)
            if inner is None and len(part.split(self._separator)) == 1:
                yield part
            else:
                yield from self.members(part if inner is None else inner)

    def unused(self) -> list[str]:
        """Return the names that no other value or statement mentions."""
        for value in self.values():
            self.use(value)
        return [key for key in self if key not in self.used]

    def is_list(self, key: str) -> bool:
        """Tell whether a name's value is a list, and not one polynomial."""
        value = self[key]
        if value.text in self:
            return self.is_list(value.text)
        return value.inside(self._opening) is not None or len(value.split(self._separator)) > 1

    def use(self, span: Span, within: Collection[str] = ()) -> int:
        """Mark the names in a span as used, and return its length with their values written out."""
        length = span.end - span.start
        for found in _MENTION.finditer(span.text) if self else ():
            whole = variable_name(found[0]) or ""
            key = whole if whole in self else found[1]
            if key in within:
                raise span.error(f"{key} is defined by itself")
            if key in self:
                if key not in self._lengths:
                    self._lengths[key] = self.use(self[key], {*within, key})
                self.used.add(key)
                length += self._lengths[key]
        return within_limit(span, length)


def within_limit(span: Span, length: int) -> int:
    """Return the length of a span with its names written out, or refuse it as too large."""
    if length > limits.TEXT_BYTES:
        cause = f"written out, this is larger than the limit of {limits.TEXT_BYTES:,} bytes"
        raise span.error(cause, LimitError)
    return length
