"""Refusing titles, line numbers and headers, which would otherwise be read as polynomials."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from mathdom.reading.names import NAME, greek_letter, normal_name
from mathdom.reading.source import Source
from mathdom.reading.tree import Items, Name, Node, Number, Product, walk

from .parsed import name_counts

_ALGEBRA = re.compile(r"[+*^/=\[{⁰¹²³⁴-⁹]|\s-\s")
_BRACKETED = r"\((?:[0-9]{1,4}\.)?(?P<number>[0-9]{1,4})\)"
_NUMBERINGS = (
    re.compile(rf"^[ \t]*(?P<label>{_BRACKETED})[ \t]+[\w(-]", re.M),
    re.compile(
        rf"(?<![-+*/^=\s])[^\S\n]++(?P<label>{_BRACKETED})(?=[^\S\n]*+[,;.]?[^\S\n]*+$)", re.M
    ),
    re.compile(r"^[ \t]*(?P<label>(?P<number>[0-9]{1,4})\.)[ \t]", re.M),
    re.compile(r"^[ \t]*(?P<label>\((?P<number>[a-hA-H]|i+|I+)\))[ \t]+[\w(-]", re.M),
    re.compile(r"^[ \t]*(?P<label>(?P<number>[0-9]{1,4}))\t", re.M),
)
_LABEL_ALONE = re.compile(rf"(?<=\w)[^\S\n]++(?P<label>{_BRACKETED})(?=[^\S\n]*+$)", re.M)
_HEADING = re.compile(r"QQ|ZZ|[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]+/[0-9]+/[0-9]{4}|[A-Z][a-z] [0-9.]+")
_NUMBERS_ALONE = re.compile(r"^[ 0-9]*[0-9] *+\n(?=(?P<below>.*))", re.M)
_NUMBER_ALONE = re.compile(r"[0-9]+[^\S\n]*(?:\n|\Z)")
_PLAIN = "or name the format as plain"


def refuse_titles(source: Source, declared: Collection[str] | None) -> None:
    """Refuse a line of words, which would read as a product of new variables."""
    lines = [line for line in re.finditer(r"[^\n]+", source.clean) if not line[0].isspace()]
    suspects = [line for line in lines if not _ALGEBRA.search(line[0]) or ":" in line[0]]
    uses = (
        Counter(word for line in lines for word in set(NAME.findall(line[0]))) if suspects else {}
    )

    def is_prose(word: str) -> bool:
        known = normal_name(word) in (declared or ()) or greek_letter(word)
        return bool(re.match(r"[^\W\d_]{3}", word)) and uses[word] == 1 and not known

    titles = [line for line in lines[:1] if _HEADING.fullmatch(line[0].strip())]
    titles += (line for line in suspects if any(map(is_prose, NAME.findall(line[0]))))
    if len(lines) > 1 and titles and titles[0][0].strip() not in (declared or ()):
        raise source.error(
            titles[0].end() - len(titles[0][0].lstrip()),
            f'"{titles[0][0].strip()[:40]}" looks like a title: put # before it, or declare '
            "the variables if it is a polynomial",
        )


def refuse_numbering(source: Source) -> None:
    """Refuse the numbers of a problem sheet, `(1)`, `(a)` or `1.`, which would read as factors."""
    # A single number may be a coefficient, since Mathematica prints a real one as "1. x". So look
    # for two consecutive ones.
    pairs = (
        pair for kind in _NUMBERINGS for pair in itertools.pairwise(kind.finditer(source.clean))
    )
    counted = (
        first for first, then in pairs if _count(then["number"]) == _count(first["number"]) + 1
    )
    if found := next(counted, None) or _LABEL_ALONE.search(source.clean):
        raise source.error(
            found.start("label"),
            f"{found['label']} may be the number of this line: remove the numbers, "
            "or write * if they are factors",
        )


def _count(label: str) -> int:
    return int(label) if label.isdigit() else len(label) if label[0] in "iI" else ord(label)


def refuse_raised_exponents(source: Source, end: int | None = None) -> None:
    """Refuse two-dimensional terminal output, in which exponents are on the line above."""
    for line in _NUMBERS_ALONE.finditer(source.clean, 0, end or len(source.clean)):
        number = re.search("[0-9]+", line[0])
        assert number is not None
        start, stop = number.span()
        below = line["below"].ljust(stop + 1)[max(start - 1, 0) : stop + 1]
        if start and re.fullmatch(r"[\w)\]] +[ ,;:)\]}]", below):
            raise source.error(
                line.start() + start,
                "this line seems to hold the exponents of the next: write x^2, as InputForm, "
                "lprint and toString do",
            )


def refuse_headers(source: Source, trees: Sequence[Node]) -> None:
    """Refuse a count, a characteristic or a list of the variables among the polynomials."""
    if len(trees) < 2:
        return
    for index, tree in enumerate(trees):
        if not _is_number_alone(source, tree):
            continue
        at = tree.at or 0
        leads = all(map(_is_names, trees[:index])) and index + 1 < len(trees)
        indented = index + 1 < len(trees) and _indent(source, at) > _indent(
            source, trees[index + 1].at or 0
        )
        if (leads and (index or _is_nonzero(tree))) or indented:
            raise source.error(
                at,
                "a number alone on this line may be a count, a characteristic or an exponent: "
                f"remove it, or put a comma after it if it is a polynomial, {_PLAIN}",
            )
    for tree in trees:
        if type(tree) is Items and tree.parts and _is_names(tree):
            _refuse_variables(source, tree.parts, trees)
    for line in _outer_lines(source, trees):
        if 1 < len(line) < len(trees) and all(type(tree) is Name for tree in line):
            _refuse_variables(source, line, trees)


def _refuse_variables(source: Source, names: Sequence[Node], trees: Sequence[Node]) -> None:
    own = set(names)
    listed = {name.value for name in names if type(name) is Name}
    others = [node for node in walk(*trees) if type(node) is Name and node not in own]
    if listed and listed <= {node.value for node in others if type(node) is Name}:
        raise source.error(
            names[0].at or 0,
            "these may be the variables, and not polynomials: remove them and declare the "
            f"variables, {_PLAIN}",
        )


def doubts(source: Source, trees: Sequence[Node]) -> Iterator[str]:
    """Yield a note for each line whose plain reading is likely, but not the only possible one."""
    if len(trees) < 2:
        return
    for tree in trees:
        if _is_number_alone(source, tree) and _is_nonzero(tree):
            yield f"line {source.line(tree.at or 0)} is a number alone, read as a polynomial"
            break
    first = trees[0]
    if type(first) is Product and _is_names(first) and _holds_all_names(first, trees):
        line = re.compile(r"[^\n]*").match(source.clean, first.at or 0)
        if line and not re.search("[*,;]", line[0]):
            yield f"line {source.line(line.start())} is read as a product, not as the variables"
    if len(re.findall(r"^[ \t]*- ", source.clean, re.M)) == len(trees):
        yield "the dash that starts each line is read as a minus sign, not as a bullet"


def _holds_all_names(tree: Node, trees: Sequence[Node]) -> bool:
    return name_counts(tree).keys() == name_counts(*trees).keys()


def _outer_lines(source: Source, trees: Sequence[Node]) -> Iterator[list[Node]]:
    """Yield the expressions that start on the first line, and then those on the last."""
    first_end = source.clean.find("\n", trees[0].at or 0)
    last_start = source.clean.rfind("\n", 0, trees[-1].at or 0)
    yield [tree for tree in trees if (tree.at or 0) < first_end]
    yield [tree for tree in trees if (tree.at or 0) > last_start]


def _is_names(tree: Node) -> bool:
    parts = tree.parts if type(tree) in (Items, Product) else (tree,)
    return all(type(part) is Name for part in parts)


def _is_nonzero(tree: Node) -> bool:
    return type(tree) is Number and tree.value != 0


def _is_number_alone(source: Source, tree: Node) -> bool:
    at = tree.at or 0
    if type(tree) is not Number or not _NUMBER_ALONE.match(source.clean, at):
        return False
    return not source.clean[source.clean.rfind("\n", 0, at) + 1 : at].strip()


def _indent(source: Source, at: int) -> int:
    line = source.clean[source.clean.rfind("\n", 0, at) + 1 : at + 1]
    return len(line) - len(line.lstrip())
