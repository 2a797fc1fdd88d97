"""Maple: assignments with `:=`, ended by `;` or `:`, and a call of `Basis`."""

import itertools
import re

from mathdom.reading.source import Source

from ...options import Options
from ..layout import refuse_raised_exponents
from ..parsed import ParsedInput, Routine, blank, join_continued_lines, respell
from .orders import Blocks, weights_of
from .program import Language, Program, does_more
from .span import Span, distinct

_CALL = r"(?:Groebner\s*:-\s*Basis|Groebner\[Basis\]|Basis|gbasis)\s*\("
_IDEAL = r"PolynomialIdeal\s*\("
_ENDING = r"quit|done|stop|`(?:quit|done|stop)`\s*\(\s*[0-9]+\s*\)"
_LOADS = r"with\s*\(\s*(?:Groebner|PolynomialIdeals)\s*(?:,\s*\w+\s*)*\)"
# These settings affect only the display, except the one that renames the imaginary unit.
_INTERFACE = r"interface\s*\((?!.*imaginaryunit)[^()]*\)"
_RESERVED = (
    r"\b(?:and|assuming|break|by|catch|description|do|done|elif|else|end|error|export|fi|finally"
    r"|for|from|global|if|implies|in|intersect|local|minus|mod|module|next|not|od|option|options"
    r"|or|proc|quit|read|return|save|stop|subset|then|to|try|union|use|uses|while|xor)\b"
)
_SEPARATOR = r";|:(?![-=])"
_PROMPT = r"(?m)^[ \t]*>"
_ORDERS = {"plex": "lex", "grlex": "grlex", "tdeg": "grevlex"}


def recognises(source: Source) -> bool:
    """Tell whether the text has one of Maple's statements, or ends a formula with a colon."""
    closed = re.search(r"[-+*^\]}][^\n]*\s*:\Z", source.clean.rstrip()[-200:])
    ending = rf"[:;][\s>]*+(?:{_ENDING})\s*+(?:[;:]|\Z)"
    signs = rf":=|\b(?:{_CALL}|{_LOADS}|interface\s*\(\s*\w+\s*=)|{ending}"
    return bool(closed or re.search(signs, source.clean))


def read(text: str, asked: Options) -> ParsedInput:
    """Read a script up to its first `Basis`. A symbol that its order omits is a parameter."""
    source = Source(text)
    language = Language(rf"[\[{{]|{_IDEAL}", _check, has_imaginary_unit=True)
    program = Program(source, language, asked)
    program.notes += _skip_output(source)
    request = re.search(rf"\b{_CALL}[^;:]*", source.clean)
    refuse_raised_exponents(source, request.end() + 1 if request else None)
    join_continued_lines(source)
    respell(source, _PROMPT, "")
    for statement in program.run(Span.of(source).parts(_SEPARATOR), _ENDING):
        _statement(program, statement)
    ordered = program.options.vars is not None
    program.take_list_of_variables()
    return program.parsed(others_are_parameters=ordered)


def _skip_output(source: Source) -> list[str]:
    """Blank what Maple printed in a transcript, and return a note on it.

    Output has no prompt and no terminator, and follows a statement that ends with a semicolon.
    """
    starts = [prompt.start() for prompt in re.finditer(_PROMPT, source.clean)]
    outputs = []
    for start, end in itertools.pairwise([*starts, len(source.clean)]):
        parts = Span(source, start, end).match(r"(.*[;:][^\S\n]*\n)(.*)")
        if parts and ";" in parts[1].text and parts[2]:
            is_input = re.search(rf"\b{_CALL}|[;:]\Z", parts[2].text) or parts[2].match(_ENDING)
            outputs += [] if is_input else [parts[2]]
    if not outputs:
        return []
    note = f"skipped as Maple's output: {', '.join(output.lines for output in outputs)}"
    blank(source, ((output.start, output.end) for output in outputs))
    # Without a call, a last polynomial that lacks its terminator looks like output too.
    return [Routine(note) if re.search(_CALL, source.clean) else note]


def _statement(program: Program, statement: Span) -> None:
    if statement.match(f"{_LOADS}|{_INTERFACE}") or (
        statement.text == "restart" and not program.values
    ):
        return
    _, name, value = statement.match(r"([\w\[\], ]+):=(.*)") or (None, None, statement)
    statement.refuse(_RESERVED, "this word of Maple's does more than state a system")
    statement.refuse(r"<[^<>]*+>", "write the generators of an ideal in [...], not in <...>")
    if arguments := value.inside(_CALL):
        system, *options = arguments.split() or [arguments]
        _options(program, statement, options)
        if program.options.modulus and program.values.resolved(system).inside(_IDEAL):
            raise system.error("an ideal has its own characteristic: give Basis a list [...]")
        program.argument = system
    elif not name and re.match(r"[A-Za-z]{2,}\s*\(|restart\Z", value.text):
        raise does_more(statement)
    else:
        for part in [value] if name else value.split():
            program.define(name, part)


def _options(program: Program, statement: Span, options: list[Span]) -> None:
    if not options:
        raise statement.error("expected a monomial order, such as plex(x, y), after the list")
    order = program.values.resolved(options[0])
    pieces = _pieces(program, order)
    names = distinct(order, [name for _, listed, _ in pieces for name in listed])
    blocks = Blocks(order, len(names))
    for kind, listed, rows in pieces:
        if any(len(row) != len(listed) for row in rows):
            raise order.error("this order needs one weight for each variable")
        if kind == "matrix":
            blocks.matrix(rows)
        else:
            blocks.block(kind, len(listed), rows[0] if rows else None)
    program.declare(vars=names, order=blocks.order())
    for option in options[1:]:
        if parts := option.match(r"'?characteristic'?\s*=(.*)"):
            program.declare_characteristic(parts[1])
        elif option.match(r"method\s*=\s*\w+"):
            program.notes.append(
                Routine(f"{option} is left out: the basis is the same by any method")
            )
        else:
            raise option.error(f'the option "{option}" is not supported')


def _pieces(program: Program, order: Span) -> list[tuple[str, tuple[str, ...], list[list[int]]]]:
    """Split an order into blocks, each with its kind, its variables and its rows of weights."""
    parts = order.match(r"'?(\w+)'?\s*\((.*)\)") or [order] * 3
    kind, items = parts[1].text, [program.values.resolved(item) for item in parts[2].split()]
    if kind in _ORDERS:
        listed = parts[2].inside(r"op\s*\(") or parts[2]
        return [(_ORDERS[kind], _variables(program, listed), [])]
    if kind == "lexdeg":
        return [("grevlex", _variables(program, item), []) for item in items]
    if kind == "prod":
        return [piece for item in items for piece in _pieces(program, item)]
    if kind == "wdeg" and len(items) == 2:
        return [("grevlex", _variables(program, items[1]), [weights_of(items[0].items(r"\["))])]
    if kind == "matrix" and len(items) == 2:
        rows = [weights_of(row.items(r"\[")) for row in items[0].items(r"\[")]
        return [("matrix", _variables(program, items[1]), rows)]
    raise order.error(
        f'"{order}" is not plex, grlex, tdeg, lexdeg, wdeg, prod or matrix of variables'
    )


def _variables(program: Program, span: Span) -> tuple[str, ...]:
    for item in span.split():
        if (members := program.values.resolved(item).inside(r"\{")) and members.split()[1:]:
            raise item.error("a set has no order of its own: write the variables in [...]")
    return program.variables(span)


def _check(span: Span) -> None:
    span.refuse(":=", "a ; or a : is missing before this assignment")
    span.refuse(r"--\s", "-- is no comment here: write #")
    span.refuse(
        r"\b(?:NULL|FAIL|infinity|undefined|true|false)\b",
        "this is a constant in Maple, and no part of a polynomial",
    )
    span.refuse(
        r"\b(?:characteristic|variables|parameters|known_groebner_bases)\s*=",
        "an option of an ideal is not read: give Basis a list [...], an order and any "
        "characteristic",
    )
