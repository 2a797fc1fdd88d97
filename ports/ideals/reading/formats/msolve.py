"""msolve: a line of variables, a line with the characteristic, and polynomials with commas."""

import re

from mathdom.reading.parser import parse
from mathdom.reading.source import Source

from ...options import Options
from ..ambiguity import refuse_indices
from ..parsed import ParsedInput, respell
from .fields import characteristic
from .span import Span, distinct

_NAME = r"[^\W\d]\w*+(?:\[[0-9]+\])?"
_HEADER = rf"({_NAME}(?:[^\S\n]*+,[^\S\n]*+{_NAME})*+),?[^\S\n]*+\n\s*+([0-9]+|ZZ)[^\S\n]*+\n(.+)"
# The output of `msolve -g 2` has its header in comments, and then a list that ends in a colon.
_OUTPUT = re.compile(r"^#field characteristic: *([0-9]+)\s*^#variable order: *(.*)", re.M)


def recognises(source: Source) -> bool:
    """Tell whether the text starts with names and then a number, each on a line."""
    return bool(Span.of(source).match(_HEADER) or _OUTPUT.search(source.text))


def read(text: str, asked: Options) -> ParsedInput:
    """Read an input file of msolve, or a basis that it wrote."""
    source = Source(text)
    if found := _OUTPUT.search(source.text):
        respell(source, r":\s*\Z", "")
        body, comments = Span.of(source), Source(text, re.compile("(?!)"))
        number, listed = (Span.of(comments, *found.span(group)) for group in (1, 2))
    elif parts := Span.of(source).match(_HEADER):
        _, listed, number, body = parts
    else:
        raise Span.of(source).error(
            "expected a line of variables, a line with the characteristic, and then polynomials"
        )
    names = distinct(listed, [item.name() for item in listed.split()])
    modulus, over = (0, "Z") if number.text == "ZZ" else (characteristic(number), None)
    body.refuse(r"--\s", "-- is no comment here: write #")
    body.refuse(r"(?<=[\w)])[^\S\n]++[\w(]", "a comma or an operator is missing here")
    trees = parse(source, names, span=(body.start, body.end))
    refuse_indices(source, trees)
    graded = found and re.search(r"^#monomial order: *graded reverse", source.text, re.M)
    return ParsedInput(
        source, trees, Options(names, modulus, "grevlex" if graded else None, over=over)
    )
