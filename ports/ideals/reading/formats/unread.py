"""Recognising scripts of Sage, Magma and CoCoA, which are not read, to give a helpful error."""

import re

from mathdom.reading.source import Source

_COMMENTS = re.compile(r"(?:#|//|--)[^\n]*|\(\*.*?(?:\*\)|\Z)|/\*.*?(?:\*/|\Z)|-\*.*?\*-", re.S)
_GENERATORS = r"<[\w\s,\[\]]{1,2000}>"
_SIGNS = {
    "Sage": (
        rf"^[ \t]*(?:sage:|from sage\b|\w++[ \t]*=[ \t]*(?:Boolean)?PolynomialRing\()"
        rf"|\w\.{_GENERATORS}\s*=|\.(?:groebner_basis|ideal)\(|\bvar\(['\"]|\bpolygens?\("
        r"|\b(?:QQ|ZZ|GF\([0-9]+\))\['"
    ),
    "Magma": (
        rf"\w[ \t]?{_GENERATORS}\s*:=|\bideal\s*<\s*\w+\s*\|"
        r"|:=\s*PolynomialRing\(\s*\w+\([0-9]*\)\s*,\s*[0-9]|:=\s*[A-Za-z]\w*+\.[0-9]++\s*;"
        r"|\bGroebner(?:Basis)?\(\w+\)\s*;|\bAssignNames\("
    ),
    "CoCoA": (
        r"::=|\b(?:(?:Reduced)?GBasis|NewPolyRing)\("
        r"|\b[Uu]se[ \t]+(?:QQ?|ZZ?[ \t]*/[ \t]*\([0-9]+\))[ \t]*\["
    ),
}


def refuse_unread_system(text: str) -> None:
    """Refuse a script of Sage, Magma or CoCoA, and say what to give in its place."""
    source = Source(text, _COMMENTS)
    for system, sign in _SIGNS.items():
        if found := re.search(sign, source.clean, re.M):
            raise source.error(
                found.start(),
                f"this looks like a {system} script, which mathdom does not read: paste only its "
                "polynomials, with commas between them, and give the variables, the modulus and "
                "the order as options, such as --vars x,y --modulus 7 --order grevlex",
            ) from None
