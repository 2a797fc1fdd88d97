"""Plain text: polynomials or equations, and nothing else."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from lark import Token

from mathdom.reading.parser import parse
from mathdom.reading.source import Source
from mathdom.reading.tokens import CLOSER, CLOSING, ENDS_OPERAND
from mathdom.reading.tree import Equation, Items, Name, Node

from ...options import Options
from .. import ambiguity, layout, words
from ..parsed import ParsedInput, join_continued_lines


def recognises(source: Source) -> bool:
    """Any text may be tried as plain."""
    return True


def read(text: str, asked: Options, headers: bool = True) -> ParsedInput:
    """Read plain text. With `headers`, refuse lines that look like counts or variable lists."""
    source, declared = Source(text), asked.declared
    if re.search(r"[0-9]\\\n[0-9]", source.clean):
        join_continued_lines(source)
    layout.refuse_raised_exponents(source)
    words.refuse_dashes(source, declared)
    layout.refuse_titles(source, declared)
    layout.refuse_numbering(source)
    lines = partial(_one_a_line, source) if "\n" in source.clean.strip() else iter
    named = parse(source, declared, rewrite=lines)
    trees = list(map(_unnamed, named))
    if declared is None:
        _refuse_assignments(source, named)
        words.refuse_labels(source, trees)
    ambiguity.refuse_decimal_commas(source, trees)
    words.refuse_non_variables(source, trees, declared)
    words.refuse_gaps(source)
    # Over Z a constant is an ordinary generator, and most bases start with one.
    if not headers or asked.over == "Z":
        return ParsedInput(source, trees)
    layout.refuse_headers(source, trees)
    return ParsedInput(source, trees, notes=list(layout.doubts(source, trees)))


def _one_a_line(source: Source, tokens: Iterable[Token]) -> Iterator[Token]:
    """Turn each line break after a complete expression outside all brackets into a separator."""
    uses_separators = re.search(r"[,;][^\S\n]*\n", source.clean)
    depth, last, broken = 0, "", None
    for token in tokens:
        if not depth and token == "\n":
            broken = token if last in ENDS_OPERAND else None
            continue
        if broken and token.type != "_SEPARATOR":
            at = token.start_pos or 0
            if token == "+" or (token == "-" and (uses_separators or _hangs(source.clean, at))):
                raise source.error(
                    at,
                    f"a line that starts with {token} may go on from the line above: move the "
                    f"{token} to the end of that line, or end that line with a comma",
                )
            yield broken.update(value=";")
        yield token
        last, broken = token.type, None
        depth += (last in CLOSER) - (last in CLOSING)


def _hangs(text: str, at: int) -> bool:
    """Tell whether this line is indented further than the one above, as a continuation is."""
    start = text.rfind("\n", 0, at) + 1
    above = text[text.rfind("\n", 0, start - 1) + 1 : start - 1]
    return text[at + 1 : at + 2].isspace() and at - start > len(above) - len(above.lstrip())


def _refuse_assignments(source: Source, trees: Sequence[Node]) -> None:
    """Refuse `p = 7` in a text that also names a list with `=`, since it may be an assignment."""
    equations = [tree for tree in trees if type(tree) is Equation and type(tree.parts[0]) is Name]
    others = [tree for tree in equations if _unnamed(tree) is tree]
    if 0 < len(others) < len(equations):
        raise source.error(
            others[0].at or 0,
            "this = may assign, as the one before the list does: put an equation in the list, "
            "or name the format as mathematica",
        )


def _unnamed(tree: Node) -> Node:
    """Return the list in `polys = {...}`, and any other tree unchanged."""
    match tree:
        case Equation(parts=[Name(), Items() as items]):
            return items
    return tree
