"""Refusing text that parses, but most likely does not mean what it would be parsed as."""

import re
from collections.abc import Collection, Sequence

from mathdom import ReadError
from mathdom.reading.names import NAME, normal_name
from mathdom.reading.source import Source
from mathdom.reading.tokens import DECIMAL_COMMA
from mathdom.reading.tree import Items, Name, Node, Number, walk

_INDEXED = re.compile(r"\w++\([0-9]+\)")
_SHORT = re.compile(r"(?:[A-Za-z](?:[2-9]|[1-9][0-9]+)?)+")
_LONG_NOTATION = re.compile(r"[*^⁰¹²³⁴-⁹]")
# The second forms of theta, phi, pi, kappa, rho and epsilon, and the script l.
_VARIANT = re.compile("[\u03d1\u03d5\u03d6\u03f0\u03f1\u03f5\u2113]")
_LONGEST_RUN = 40  # A longer name is unlikely to be a mistyped product.


def refuse_run_together(
    source: Source, trees: Sequence[Node], names: Collection[str], declared: Collection[str]
) -> None:
    """Refuse `xy` beside `x` and `y`: it may be a third variable or their product."""
    products = {
        name: parts for name in names if name not in declared and (parts := as_product(name, names))
    }
    for node in walk(*trees) if products else ():
        if type(node) is Name and node.value in products:
            raise source.error(
                node.at or 0,
                f"{node.value} is ambiguous: write {products[node.value]} for the product, "
                "or declare the variables if it is one of them",
            )


def refuse_indices(source: Source, trees: Sequence[Node]) -> None:
    """Refuse `x(1)`, which would read as x times 1."""
    for node in walk(*trees):
        if type(node) is not Name or not node.value.isidentifier():
            continue
        if typed := _INDEXED.match(source.clean, node.at or 0):
            raise source.error(
                typed.start(),
                f"{typed[0][:40]} may be an indexed variable: declare it as one, "
                "or write * for the product",
            )


def refuse_short_notation(source: Source, trees: Sequence[Node], names: Collection[str]) -> None:
    """Refuse Singular's `x2y` for x^2 y, where the other `names` suggest that it is meant."""
    short = [name for name in names if len(name) <= _LONGEST_RUN and _SHORT.fullmatch(name)]
    if any(re.search("[0-9]", name) for name in set(names).difference(short)):
        return  # If there is a name such as k1f, then k2r is a name too.
    long_hand = bool(_LONG_NOTATION.search(source.clean))
    suspects = {name for name in short if _is_short_hand(name, names, long_hand)}
    for node in walk(*trees) if suspects else ():
        if type(node) is Name and node.value in suspects:
            product = "*".join(re.findall(r".[0-9]*", node.value))
            raise source.error(
                node.at or 0,
                f"{node.value} may be Singular's short notation for "
                f"{re.sub('([0-9]+)', lambda m: '^' + m[0], product)}: write that, give the "
                "ring, or declare the variables",
            )


def _is_short_hand(name: str, names: Collection[str], long_hand: bool) -> bool:
    letters = re.findall("[A-Za-z]", name)
    if name in letters or len(set(letters)) < len(letters):
        return False
    if len(letters) == 1:  # x2 beside x, in a text with no sign for a power
        return not long_hand and name[0] in names
    if long_hand:
        return not name.isalpha() and all(letter in names for letter in letters)
    powers = {other[0] for other in names if not other[1:] or other[1:].isdigit()}
    if name.isalpha():
        return powers.issuperset(letters)
    return bool(re.search("[0-9][A-Za-z]", name)) or not powers.isdisjoint(letters)


def as_product(word: str, names: Collection[str]) -> str | None:
    """Write a name such as `xy` as `x*y` if it consists of other names, or else return None."""
    if len(word) > _LONGEST_RUN:
        return None
    splits: dict[int, list[str]] = {0: []}
    for end in range(1, len(word) + 1):
        for start in list(splits):
            if (part := word[start:end]) != word and part in names:
                splits[end] = [*splits[start], part]
    return "*".join(splits[len(word)]) if len(word) in splits else None


def refuse_decimal_commas(source: Source, trees: Sequence[Node]) -> None:
    """Refuse `{0,5*x}`, whose comma is more likely a decimal comma than a separator."""
    for node in (item for tree in trees if type(tree) is Items for item in tree.parts):
        if type(node) is Number and (
            found := re.compile(r"[0-9]+,[0-9]").match(source.clean, node.at or 0)
        ):
            raise source.error(found.end() - 2, DECIMAL_COMMA)


def refuse_variant_letters(sources: Sequence[Source]) -> None:
    """Refuse a text with both forms of a letter such as phi, which would be read as one name."""
    if not any(_VARIANT.search(source.clean) for source in sources):
        return
    typed = {name for source in sources for name in NAME.findall(source.clean)}
    for name in sorted(filter(_VARIANT.search, typed)):
        if (usual := _VARIANT.sub(lambda m: normal_name(m[0]) or m[0], name)) in typed:
            raise ReadError(f"{name} and {usual} are read as the same name: rename one of them")
