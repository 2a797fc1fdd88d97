"""SymbolicData's XML: `<vars>` and a `<basis>` of `<poly>`, in `<INTPS>` or `<ModPS>`."""

import re
from xml.parsers import expat

from mathdom.reading.source import Source

from ...options import Options
from ..ambiguity import refuse_indices
from ..parsed import ParsedInput
from .fields import characteristic
from .span import Span, distinct

_COMMENTS = re.compile(r"<!--.*?-->|(?P<open><!--)|<!\[CDATA\[|\]\]>", re.S)
_CONTENT = {"vars", "basedomain", "basis", "basis/poly"}
_REMARKS = {"Comment", "ChangeLog"}


def recognises(source: Source) -> bool:
    """Tell whether the text starts as XML does."""
    return bool(re.match(r"\s*<(?:[?!]|[A-Za-z]{3,}(?:>|\s+[\w:]+\s*=))", source.text))


def read(text: str, asked: Options) -> ParsedInput:
    """Read a system. An `<INTPS>` file usually declares no field, and then allows any modulus."""
    source = Source(text, _COMMENTS)
    found = _elements(source)
    if len(found["vars"]) != 1 or len(found["basis"]) != 1 or len(found["basedomain"]) > 1:
        raise Span.of(source).error("expected one <vars> and one <basis>")
    listed = found["vars"][0]
    names = distinct(listed, [item.name() for item in listed.split()])
    trees = [span.expression(names) for span in found["basis/poly"]]
    refuse_indices(source, trees)
    modulus = None
    for domain in found["basedomain"]:
        if not (parts := domain.match(r"GF\(([0-9]+)\)")):
            raise domain.error(f'the coefficients "{domain}" are not GF(p)')
        modulus = characteristic(parts[1])
    return ParsedInput(source, trees, Options(names, modulus))


def _elements(source: Source) -> dict[str, list[Span]]:
    """Return the content of the elements that define the system, by their path below the root."""
    found: dict[str, list[Span]] = {path: [] for path in _CONTENT}
    opened: list[tuple[str, int]] = []
    shift = len(source.text) - len(source.text.lstrip())
    parser = expat.ParserCreate("utf-8")

    def start(tag: str, _attributes: object) -> None:
        at = shift + parser.CurrentByteIndex
        opened.append((tag, source.text.index(">", at) + 1))
        if len(opened) == 1 and tag not in ("INTPS", "ModPS"):
            raise source.error(at, f"<{tag[:40]}> is neither <INTPS> nor <ModPS>")
        if len(opened) > 1 and opened[1][0] not in _REMARKS and path() not in _CONTENT:
            raise source.error(at, f"<{tag[:40]}> is no part of a polynomial system")

    def path() -> str:
        return "/".join(tag for tag, _ in opened[1:4])

    def end(_tag: str) -> None:
        if path() in _CONTENT:
            found[path()].append(Span.of(source, opened[-1][1], shift + parser.CurrentByteIndex))
        opened.pop()

    def between(data: str) -> None:
        if data.strip() and path() in ("", "basis"):
            raise source.error(shift + parser.CurrentByteIndex, "this text is outside <poly>")

    def doctype(*_: object) -> None:
        cause = "a DOCTYPE may define entities, which are never expanded: remove it"
        raise source.error(source.text.find("<!DOCTYPE"), cause)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = between, doctype
    try:
        # In ASCII, byte and character offsets agree, whatever encoding the file declares.
        parser.Parse(re.sub(r"[^\0-\x7f]", "x", source.text[shift:]).encode(), True)
    except expat.ExpatError as error:
        at = shift + max(parser.ErrorByteIndex, 0)
        raise source.error(at, f"this is not XML: {expat.ErrorString(error.code)}") from None
    return found
