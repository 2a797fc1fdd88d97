"""The names of variables as LaTeX and Mathematica need them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from mathdom.reading.names import greek_letter
from mathdom.writing.tables import latex_text

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_COMMANDS = {
    spelling: "\\" + name
    for name in _GREEK.split()
    for spelling in (name, greek_letter(name, capital=name[0].isupper()))
} | {"ς": r"\varsigma"}
# The characters that pdfLaTeX can typeset without a package: accents, by their combining marks, and
# a few letters.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
) | {"\u0326": "textcommabelow"}
_LETTERS = dict(zip("ßæÆœŒøØłŁ", ("ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L"), strict=True))
_COMPOUND = re.compile(r"([^\[(]+)([\[(].*)")
_RESERVED = {"C", "D", "E", "I", "K", "N", "O", "π", "Pi", "Gamma", "Beta", "Zeta", "Degree"}


def latex_name(name: str) -> str:
    """Write a name for LaTeX's math mode, with its number or its indices as a subscript."""
    if found := _COMPOUND.fullmatch(name):
        indices = ",".join(map(latex_name, re.findall(r"[^][(),]+", found[2])))
        head = latex_name(found[1].rstrip("_") or "_")
        if found[2].startswith("(") and not found[1].endswith("_"):
            return f"{head}({indices})"
        return f"{{{head}}}_{{{indices}}}" if "_" in head else f"{head}_{{{indices}}}"
    found = re.fullmatch(r"([^\W\d_]+)(?:_([^\W_]+)|([0-9]+))", name)
    return f"{_word(found[1])}_{{{_word(found[2] or found[3])}}}" if found else _word(name)


def _word(text: str) -> str:
    if text in _COMMANDS:
        return _COMMANDS[text]
    if text.isascii():
        plain = len(text) == 1 or text.lstrip("-").isdigit()
        return latex_text(text) if plain else rf"\mathit{{{latex_text(text)}}}"
    letters = (_letter(c) or rf"\langle\mathrm{{U{ord(c):04X}}}\rangle" for c in text)
    return rf"\mathit{{{''.join(f'{{{letter}}}' for letter in letters)}}}"


def _letter(character: str) -> str | None:
    if character.isascii():
        return latex_text(character)
    if character in _LETTERS:
        return rf"\textit{{\{_LETTERS[character]}}}"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\textit{{\{_ACCENTS[marks[0]]}{{{letter}}}}}"
    return _COMMANDS.get(character)


def wolfram_name(name: str) -> str:
    """Write a name for Mathematica, which would read `x_1` as a pattern and `f(t)` as a product."""
    if found := _COMPOUND.fullmatch(name):
        brackets = re.sub(r"[^][(),]+", lambda index: wolfram_name(index[0]), found[2])
        return wolfram_name(found[1].rstrip("_") or "_") + brackets.replace("(", "[").replace(
            ")", "]"
        )
    if "_" not in name:
        return name
    number = "(?:0|[1-9][0-9]{0,5})"
    found = re.fullmatch(rf"([^\W_]+)_({number}(?:_{number})*|[^\W\d_][^\W_]*)", name)
    return (
        f"Subscript[{found[1]}, {found[2].replace('_', ', ')}]" if found else name.replace("_", "$")
    )


def warnings(names: Sequence[str], format: str) -> Iterator[str]:
    """Yield warnings about names that a format reserves or cannot write."""
    if format == "wolfram":
        words = dict.fromkeys(
            w for name in names for w in re.findall(r"[\w$]+", wolfram_name(name))
        )
        if taken := [word for word in words if word in _RESERVED]:
            yield f"Mathematica has its own meaning for {', '.join(taken)}"
        # Each of Mathematica's thousands of built-in names is a capitalized word.
        capitalized = filter(re.compile("[A-Z][A-Za-z]+").fullmatch, words)
        if like := [word for word in capitalized if word not in (*taken, "Subscript")]:
            yield f"Mathematica may have its own meaning for {', '.join(like)}"
    if format == "latex":
        letters = dict.fromkeys("".join(names))
        if lost := [letter for letter in letters if _letter(letter) is None]:
            yield f"pdfLaTeX cannot set {', '.join(lost)}: each is written as its code point"
