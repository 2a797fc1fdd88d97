"""Macaulay2: `R = QQ[x, y]`, `I = ideal(...)`, and a call of `gb`."""

import re

from mathdom.reading.source import Source

from ....options import Options
from ...layout import refuse_raised_exponents
from ...parsed import ParsedInput
from ..span import Span
from ..transcripts import macaulay2_input
from .statements import Macaulay2Statements

_STRING = r'"(?:[^"\\]|\\.)*+"'
_COMMENTS = re.compile(rf"{_STRING}|(?:--|^[ \t]*#)[^\n]*|-\*.*?\*-|(?P<open>-\*)", re.S | re.M)
_ENDING = r"end|(?:exit|quit)(?:[\s(]+[0-9]*\)?)?"
_NEED_AN_OPERAND = (
    "if then else for from to in when while do list try catch shield new of and or xor not "
    "time timing elapsedTime elapsedTiming"
)
# A line break ends a statement after a value or a postfix operator, but not after those keywords.
_END_OF_STATEMENT = (
    r""";|(?:(?<=[^\W_]|[)\]}"'!~])|(?<=[0-9]\.|[_^]\*))(?=[^\S\n]*+\n)"""
    + "".join(rf"(?<!\b{word})" for word in _NEED_AN_OPERAND.split())
    + r"\s"
)


def recognises(source: Source) -> bool:
    """Tell whether the text builds a ring or an ideal."""
    field = r"(?:QQ|ZZ|RR|CC|ZZ ?/ ?[0-9]+|GF ?\(?[0-9, ^]+\)?)\)? *\["
    ring = rf"(?:^|=|\(|\bfrac )\s{{0,9}}{field}"
    ideal = r"(?:^|=|\bgb) *ideal *[({\"]|= *ideal +\w|\bgens +gb\b|= *ZZ */ *[0-9]"
    return bool(re.search(rf"{ring}|{ideal}|^ *i[0-9]+ : ", source.clean, re.M))


def read(text: str, asked: Options) -> ParsedInput:
    """Read a script or a session. Without a ring, the user must have declared the variables."""
    source = Source(macaulay2_input(text), _COMMENTS)
    source.clean = re.sub(_STRING, _on_one_line, source.clean, flags=re.S)
    script = Macaulay2Statements(source, asked)
    try:
        return script.read(Span.of(source).parts(_END_OF_STATEMENT), _ENDING)
    finally:  # Exponents on their own line may be the cause of an error, or be misread as a number.
        refuse_raised_exponents(source, script.statement.end + 1)


def _on_one_line(string: re.Match[str]) -> str:
    """Blank the line breaks and quotes inside a string, so that they cannot end a statement."""
    return '"' + re.sub(r'[\n"]', " ", string[0][1:-1]) + '"'
