"""Blanking the prompts and the output in a pasted session, so that its input is left."""

import re

from mathdom.reading.source import Source

from ..parsed import Routine

_SINGULAR_PROMPT = re.compile(r"^[ \t]*+(?:>(?!=)[ \t]*+|\.(?:[ \t]++|$))++", re.M)
_SINGULAR_MARKED = re.compile(r"^[ \t]*+(?:==>|[↦→]).*", re.M)
_MACAULAY2_PROMPT = re.compile(r"^[ \t]*+i[0-9]++ :(?= |$)", re.M)
_MACAULAY2_BANNER = re.compile(
    r"^[ \t]*+Macaulay2, version .*(?:\n *with packages: .*(?:(?<=,)\n.*)*)?", re.M
)
_MACAULAY2_OUTPUT = re.compile(r"([ \t]*+)o[0-9]++ [=:](?: |$)")


def blanked(text: str) -> str:
    """Replace a text by spaces, keeping its line breaks, so that later positions stay valid."""
    return re.sub(r"[^\n]", " ", text)


def blank(pattern: re.Pattern[str], text: str) -> str:
    """Replace each match of a pattern in a text by spaces."""
    return pattern.sub(lambda found: blanked(found[0]), text)


def without_marked_output(text: str) -> str:
    """Blank the lines that Singular's manual marks as output with an arrow."""
    return blank(_SINGULAR_MARKED, _with_plain_line_ends(text))


def singular_input(source: Source) -> list[str]:
    """Blank all but the input typed at Singular's prompts, and return a note on the rest.

    Text counts as output if it lies between a finished statement and the next prompt, and has no
    semicolon.
    """
    text, outputs = source.clean, list[int]()
    if re.search(r"^[ \t]*+>", text, re.M):
        pieces, is_finished, at = re.split(r"(?m)(^[ \t]*+[>.].*)", text), True, 0
        for index, piece in enumerate(pieces):
            typed = pieces[index] = blank(_SINGULAR_PROMPT, piece)
            if typed.strip() and index % 2 == 0 and is_finished and ";" not in typed:
                pieces[index] = blanked(piece)
                outputs.append(at + len(piece) - len(piece.lstrip()))
            elif typed.strip():
                is_finished = typed.rstrip()[-1] in ";}"
            at += len(piece)
        text = "".join(pieces)
    source.clean = text
    lines = ", ".join(str(source.line(at)) for at in outputs[:20]) + ", ..." * (len(outputs) > 20)
    note = f"skipped as Singular's output: the text without a prompt from line {lines}"
    return [Routine(note)] if outputs else []


def macaulay2_input(text: str) -> str:
    """Blank all but the input typed at Macaulay2's prompts.

    An output has a label such as `o3 =`. Its other lines, above and below, are indented further.
    """
    if not _MACAULAY2_PROMPT.search(text := _with_plain_line_ends(text)):
        return text
    lines = blank(_MACAULAY2_BANNER, text).split("\n")
    for index, line in enumerate(lines):
        if not (label := _MACAULAY2_OUTPUT.match(line)):
            continue
        indent, first, last = label[1] + "  ", index, index + 1
        while last < len(lines) and (lines[last].startswith(indent) or not lines[last].strip()):
            if _MACAULAY2_PROMPT.match(lines[last]):
                break
            last += 1
        while first and lines[first - 1].startswith(indent) and lines[first - 1].strip():
            first -= 1
        # With no empty line above, these lines may continue the input, unless they are exponents.
        if first and lines[first - 1].strip():
            first = index - bool(re.fullmatch(r"[0-9 ]+", lines[index - 1]))
        lines[first:last] = map(blanked, lines[first:last])
    return blank(_MACAULAY2_PROMPT, "\n".join(lines))


def _with_plain_line_ends(text: str) -> str:
    """Normalize line ends and look-alikes, but keep comments: output may seem to open one."""
    return Source(text.replace("\N{NO-BREAK SPACE}", " "), re.compile("(?!)")).text
