"""PHCpack: the number of polynomials, each of them ended by `;`, and then any prose."""

import re

from mathdom.reading.source import Source

from ...options import Options
from .. import layout, words
from ..parsed import ParsedInput, Routine, name_counts, with_imaginary_unit
from .span import Span

_COUNTS = re.compile(r"\s*+([1-9][0-9]{0,8})(?:[^\S\n]++([0-9]{1,9}))?[^\S\n]*+\n")
_COMMENTS = re.compile(r"#[^\n]*")
_POWER = r"\s*+(?:\^|\*\*)"
_STARTS_WITH_E = re.compile(rf"(?:\A|[-+(]|\)(?:{_POWER}\s*+[0-9]++)?\s*+\*)\s*+([eE]\w*)")
# Text that `phc -g` accepts with an unusual meaning, in PHCpack 2.4.86.
_READ_OTHERWISE = {
    rf"(?<![\w.])(?:[0-9.]++(?:[eE][-+]?[0-9]++)?|[iI]){_POWER}|\^\s*+\([0-9]++\){_POWER}": (
        "PHCpack ignores a power of a number or of an exponent: write its value, or use brackets"
    ),
    r"\*\s*+[-+]|-\s*+[-+]": "PHCpack starts a new term at this sign: put it in brackets",
    r"\+\s*+-\s*+\(": "PHCpack ignores a minus between + and a bracket: remove the +",
    "=": "PHCpack takes = for part of a name: subtract the right side",
}


def recognises(source: Source) -> bool:
    """Tell whether a line of counts is followed by something that ends in a semicolon."""
    return bool(_COUNTS.match(source.clean)) and ";" in source.clean


def read(text: str, asked: Options) -> ParsedInput:
    """Read a system. Its decimals are exact, and `i` and `I` are the imaginary unit."""
    source = Source(text, _COMMENTS)
    if not (counts := _COUNTS.match(source.clean)):
        raise Span.of(source).error("expected the number of polynomials, alone on its line")
    spans, start = list[Span](), counts.end()
    while len(spans) < int(counts[1]):
        end = source.clean.find(";", start)
        if end < 0 or ":" in source.clean[start:end]:
            cause = f"this announces {counts[1]} polynomials, but {len(spans)} end with ;"
            raise source.error(counts.start(1), cause)
        spans.append(Span.of(source, start, end))
        start = end + 1
    layout.refuse_raised_exponents(source, start)
    _refuse_another(rest := Span.of(source, start), counts[1])
    for span in spans:
        for pattern, cause in _READ_OTHERWISE.items():
            span.refuse(pattern, cause)
    trees = [span.expression(()) for span in spans]
    words.refuse_non_variables(source, trees, asked.declared)
    names = set(name_counts(*trees))
    units = sorted(names & {"i", "I"})
    if taken := set(units) & (asked.declared or set()):
        raise Span.of(source).error(f"{min(taken)} is the imaginary unit here, and no variable")
    if counts[2] and int(counts[2]) != (found := len(names) - len(units)):
        cause = f"this announces {counts[2]} variables, but the polynomials have {found}"
        raise source.error(counts.start(2), cause)
    # Unless the count leaves room for one more variable, PHCpack fails and reads nothing else.
    for span in spans if not counts[2] and len(names) - len(units) < len(spans) else ():
        span.refuse(
            rf"(?<![\w.])[A-Za-z]\w*+(?:{_POWER}\s*+[0-9]++)?\s*+\*\s*+[iI]\b",
            "PHCpack takes an i after a variable for another variable: put the i first",
        )
    notes: list[str] = [Routine(f"{unit} is the imaginary unit") for unit in units]
    if any("." in span.text for span in spans):
        notes.append(Routine("decimals are taken as exact fractions"))
    # PHCpack's own example s9_1 starts a term with e, so read such a file as it was meant.
    if dropped := next(filter(None, (_STARTS_WITH_E.search(span.text) for span in spans)), None):
        notes.append(
            f"{dropped[1]} is read as a variable, but PHCpack takes its first letter for part of "
            "a number and solves another system: rename the variable to compare the results"
        )
    if rest:
        note = f"not read: {rest.lines}, after the {counts[1]} announced polynomials"
        is_system = _COUNTS.match(rest.text) and ";" in rest.text
        notes.append(note if is_system else Routine(note))
    return ParsedInput(source, with_imaginary_unit(trees, *units) if units else trees, notes=notes)


def _refuse_another(rest: Span, count: str) -> None:
    """Refuse what may be a further polynomial beyond the announced count.

    Prose has words, a set structure has braces, and a list of variables has no operator.
    """
    line = rest.text.partition("\n")[0]
    formula = re.search("[A-Za-z]", line) and re.search(r"[-+*^]", line)
    wordless = formula and not re.search("[A-Za-z]{3}|[:{]", line)
    if wordless or re.fullmatch(r"(?!.*\w\s+\w)[-+*/^().\w\s]+;\s*", line):
        raise rest.error(f"this looks like a further polynomial, after the {count} announced")
