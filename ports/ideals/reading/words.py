"""Refusing labels, keywords and remarks, which would otherwise be read as variables."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Sequence

from mathdom.reading.names import NAME, greek_letter
from mathdom.reading.polynomials import refuse_functions
from mathdom.reading.source import Source
from mathdom.reading.tree import Equation, Name, Node, Number, Product, walk

from .ambiguity import refuse_indices
from .parsed import members, name_counts

_LABEL = re.compile(r"(?i:[fgp]|eqn?|poly)_?[0-9]+|(?:_|[fgijFGIJ]|eqn?|gb)\[[0-9]+\]")
_SETTINGS = re.compile(
    r"(?i:var|vars|variables|unknowns|param(?:eter)?s|order(?:ing)?|mod(?:ulus)?|prime"
    r"|char(?:acteristic)?|ring|ideal|basis|gens|polys?|polynomials|eqn?s|equations|system)"
)
_KEYWORDS = re.compile(
    r"(?i:and|or|not|mod|modulo|over|where|with|for|let|the|in|is|of|if|then|solve|ring|ideal"
    r"|poly|vars?|variables|return|print|end|div|times|plus|minus|equals)"
)
_NO_VALUES = {
    "True",
    "False",
    "None",
    "Null",
    "nan",
    "NaN",
    "oo",
    "zoo",
    "Infinity",
    "Indeterminate",
}
# If a text writes products with *, a space is less likely to be a product.
_TIMES = re.compile(r"(?<!\*)\*(?!\*)")
_WORD = re.compile(r"[A-Za-z]{3,}")
_DASHES = re.compile(r"--(?=[\s-]|\Z|(?P<word>[A-Za-z]{3}\w*))|^[ \t]*--", re.M)
# A number after a blank, a tab, or a wide gap, between two things that would be multiplied
_GAP = re.compile(r"(?<=[\w)])(?:(?P<lowered> +(?=[0-9]))|[ ]*+\t[ \t]*+|[ ]{3,}+)(?=[\w(])")


def refuse_dashes(source: Source, declared: Collection[str] | None) -> None:
    """Refuse a comment after `--`, which would read as two minus signs."""
    dashes = list(_DASHES.finditer(source.clean))
    uses = Counter(NAME.findall(source.clean) if dashes else ())
    for found in dashes:
        if found["word"] not in (declared or ()) and uses[found["word"]] < 2:
            raise source.error(
                found.end() - 2,
                "-- may start a comment: write # for a comment, or + for two minus signs",
            )


def refuse_gaps(source: Source) -> None:
    """Refuse polynomials in columns, and `x 2` for a power that lost its superscript."""
    starred, raised = _TIMES.search(source.clean), re.search(r"\^|\*\*", source.clean)
    for gap in _GAP.finditer(source.clean):
        if source.text[gap.start() : gap.end()].strip():  # It is a comment.
            continue
        if gap["lowered"] and (starred or not raised):
            cause = "this number may be an exponent or start another polynomial: write ^, * or ,"
            raise source.error(gap.end(), cause)
        if starred or "\t" in gap[0]:
            cause = "this gap may separate two polynomials, or a remark: write a comma, # or *"
            raise source.error(gap.end(), cause)


def refuse_non_variables(
    source: Source,
    trees: Sequence[Node],
    declared: Collection[str] | None,
    factors: Collection[str] = (),
) -> None:
    """Refuse names that would read as variables, but look like functions or words.

    The `factors` are names which multiply a bracket that follows them, even if undeclared.
    """
    refuse_indices(source, trees)
    refuse_functions(source, trees, {*(declared or ()), *factors})
    if declared is None:
        _refuse_remarks(source, trees)


def refuse_labels(source: Source, trees: Sequence[Node]) -> None:
    """Refuse `f1 = ...` if f1 occurs nowhere else, since it is probably a label."""
    items = list(members(trees))
    sides = [item.parts[0] for item in items if type(item) is Equation]
    uses = name_counts(*trees) if sides else {}
    once = [side for side in sides if type(side) is Name and uses[side.value] == 1]
    names = [side.value for side in once]
    labels = [side for side in once if _SETTINGS.fullmatch(side.value)]
    if len(once) == len(sides) and (
        all(map(_LABEL.fullmatch, names))
        or names in (["f", "g"], ["f", "g", "h"])
        or (names in (["I"], ["J"], ["F"], ["G"]) and len(items) > 1 and once[0] in items[0].parts)
    ):
        labels = once
    if labels:
        raise source.error(
            labels[0].at or 0,
            f"{labels[0].value[:20]} may be a name for what follows: remove it with its =, "
            "or declare the variables if it is one of them",
        )


def _refuse_remarks(source: Source, trees: Sequence[Node]) -> None:
    """Refuse the words in `x - y mod 7` and `x*y - 1 hyperbola`, which would read as factors."""
    uses = name_counts(*trees)
    if not any(name[:2].isalpha() and name[1:] for name in uses):
        return
    starred = _TIMES.search(source.clean)
    for node in walk(*trees):
        if type(node) is Name and node.value in _NO_VALUES:
            raise _remark(source, node)
        for left, right in itertools.pairwise(node.parts if type(node) is Product else ()):
            for word, other in (left, right), (right, left):
                if type(word) is not Name or not _stands_apart(source, right):
                    continue
                once = uses[word.value] == 1 and _WORD.fullmatch(word.value)
                bracketed = _WORD.fullmatch(word.value) and _is_bracketed(source, word)
                lone = once and not greek_letter(word.value) and type(other) is not Number
                if _KEYWORDS.fullmatch(word.value) or (lone and (starred or bracketed)):
                    raise _remark(source, word)


def _stands_apart(source: Source, factor: Node) -> bool:
    """Tell whether only a blank joins this factor to the one before it."""
    while factor.parts:
        factor = factor.parts[0]
    at = factor.at or 0
    return bool(re.search(r"[\w)]\s+\(?\Z", source.clean[max(at - 80, 0) : at]))


def _is_bracketed(source: Source, word: Name) -> bool:
    typed = NAME.match(source.clean, word.at or 0)
    return bool(typed and source.clean[typed.start() - 1 : typed.end() + 1] == f"({typed[0]})")


def _remark(source: Source, word: Name) -> Exception:
    return source.error(
        word.at or 0,
        f'"{word.value[:40]}" looks like a word, not a variable: remove it or put # before it, '
        "or declare the variables if it is one of them",
    )
