"""The classic notation in `ideal"x2y-3/2z,xy"`, which has one letter for each variable."""

import re

from lark import Token

from mathdom.reading.tree import Sum

from ..interpreter import Phrase
from ..objects import Polynomial
from .names import Names

_FACTOR = re.compile(r"([A-Za-z])(?:\[([0-9]+(?:,[0-9]+)*)\])?([0-9]*)")
_TERM = re.compile(rf"(^|[-+]|,[-+]?)(?=\w)(?:([0-9]+)(?:/([0-9]+))?)?((?:{_FACTOR.pattern})*+)")


def classic_polynomials(script: Names, node: Phrase, string: str) -> list[Polynomial]:
    """Read the polynomials in a string, which may have brackets only for indices."""
    text, at = "".join(string[1:-1].split()), script.span(node).start
    if not isinstance(node, Token) or text[:1] in "," or _TERM.sub("", text):
        raise script.span(node).error("this string is not read: write the polynomials with * and ^")

    sums: list[list[Polynomial]] = [[]]
    for sign, top, bottom, letters, *_ in _TERM.findall(text):
        number = script.whole_number(top or "1", node) * (-1 if "-" in sign else 1)
        factors = [script.polynomial(number)]
        if bottom:
            factors.append(
                script.power(at, script.polynomial(script.whole_number(bottom, node)), -1)
            )
        for letter, index, digits in _FACTOR.findall(letters):
            name = f"{letter}_({index})" if "," in index else f"{letter}_{index}".rstrip("_")
            base = script.polynomial(script.named(node, name))
            factors.append(script.power(at, base, script.whole_number(digits or "1", node)))
        sums += [[]] * ("," in sign)
        sums[-1].append(script.product(*factors))
    return [script.combined(Sum(at, [term.tree for term in terms]), *terms) for terms in sums]
