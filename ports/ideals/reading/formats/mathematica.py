"""Mathematica: lists, assignments and `GroebnerBasis[...]`, as copied from a notebook."""

import re
from dataclasses import replace

from mathdom import ReadError
from mathdom.reading.names import names_of, symbols_of
from mathdom.reading.source import Source
from mathdom.reading.tree import Name, walk

from ...options import Options
from ..layout import refuse_raised_exponents
from ..parsed import ParsedInput, Routine, blank, join_continued_lines, natural_key, respell
from ..unlisted import with_unlisted
from .orders import Blocks, weights_of
from .program import Language, Program, computes_variables, does_more
from .span import END_OF_LINE, Span

CONSTANTS = (
    *("GoldenRatio", "GoldenAngle", "Degree", "Catalan", "EulerGamma", "Glaisher", "Khinchin"),
    *("MachinePrecision", "Infinity", "ComplexInfinity", "Indeterminate", "Undefined"),
)
"""Names that cannot serve as free parameters, as the transcendental `Pi` and `E` can."""

_MAKES_A_LIST = (
    r"(?:Array|Table|Variables|Reverse|Sort|Join|Union|Complement|Flatten|Rest|Most|Take|Drop)"
    r"\s*\[.*"
)
_COMMENTS = re.compile(r'"[^"\n]*"|^[ \t]*#[^\n]*|\(\*', re.M)
_SPELLINGS = {
    r"\\\[(?:Long)?Equal\]": "==",
    "[\uf431\uf7d9\u2a75]": "\N{TWO CONSECUTIVE EQUALS SIGNS}",
    r"\\\[And\]": "&&",
    r"\\\[Rule\]": "->",
    r"\\\[(?:IndentingNewLine|NewLine)\]": "\n",
    r"\\\[Times\]": "*",
    r"\\\[(?:InvisibleSpace|InvisibleTimes)\]": " ",
    r"\\\[Imaginary[IJ]\]|[\u2148\u2149\uf74e\uf74f]": "I",
    r"\\\[ExponentialE\]|[\u2147\uf74d]": "E",
    r"// *(?:Input|Table|Column|Matrix|Traditional)Form\b": "",
}
# A terminal prints the exponents of a result on a line above its label.
_CELL = re.compile(
    r"^(?:\n {7}[ 0-9]*+\n(?=Out))?[ \t]*"
    r"(?P<label>(?P<kind>In|Out)\[(?P<number>[0-9]*)\](?://\w+)? *:?=)",
    re.M,
)
_ENDING = r"(?:Quit|Exit)(?:\[\s*[0-9]*\s*\])?"
_CALL = re.compile(r"GroebnerBasis\s*\[")
_STATEMENT = re.compile(rf"{_CALL.pattern}|(?<![=<>!])=(?!=)")
_RULE = r"(\w+)\s*(?:->|:>|→|\uf522)(.*)"
_EMPTY = r"\{\s*\}"
_MARKS = r"GroebnerBasis\s*\[|&&|\\\[(?:Equal|LongEqual|And)\]|[\uf431\uf7d9\u2a75\u2227]"
_NAME = r"(?:[^\W\d]\w*+|\\\[\w+\])(?:\[[\w, ]*\])?"
_VARIABLES = rf"\{{\s*+{_NAME}(?:\s*+,\s*+{_NAME})*+\s*+\}}"
MONOMIAL_ORDERS = {
    "Lexicographic": "lex",
    "DegreeLexicographic": "grlex",
    "DegreeReverseLexicographic": "grevlex",
}


def recognises(source: Source) -> bool:
    """Tell whether the text has Mathematica's syntax, or names a list's variables or items."""
    text = source.clean
    if _CELL.search(text) or re.search(_MARKS, text):
        return True
    if ":=" in text or "{" not in text:
        return False
    try:
        parts = Span.of(source).split(rf"[,;]|{END_OF_LINE}")
    except ReadError:
        return False
    pairs = list(map(_assignment, parts))
    lists = {value for _, value in pairs if value.inside(r"\{") is not None}
    if len(lists) > 1 and any(value.match(_VARIABLES) for value in lists):
        return True
    names = {name.text for name, value in pairs if name and value not in lists}
    return bool(names) and any(item.text in names for value in lists for item in value.items(r"\{"))


def read(text: str, asked: Options) -> ParsedInput:
    """Read a notebook's cells up to its first call. The output of an input is skipped."""
    source = Source(text, _COMMENTS)
    join_continued_lines(source)
    for pattern, spelling in _SPELLINGS.items():
        respell(source, pattern, spelling)
    if re.search(r"π|\\\[Pi\]", source.clean):  # One constant must have one name.
        respell(source, r"(?<!\\\[)(?<![^\W\d])Pi\b", "π")
    language = Language(
        r"\{|List\[|And\[|\((?=[^()]*(?:==|\u2a75))",
        _check,
        separator=",|&&|\N{LOGICAL AND}",
        has_imaginary_unit=True,
        brackets_multiply=True,
        threads_equations=True,
    )
    program = Program(source, language, asked)
    cells = _cells(source, program)
    _refuse_raised_exponents(source, cells)
    statements = (s for cell in cells for s in cell.parts(rf";|{END_OF_LINE}(?!\s*&&)"))
    rules: dict[str, Span] = {}
    for statement in program.run(statements, _ENDING):
        rules = _statement(program, statement)
    program.take_list_of_variables()
    return _with_unlisted(source, program, rules, asked) if program.argument else program.parsed()


def _cells(source: Source, program: Program) -> list[Span]:
    marks = list(_CELL.finditer(source.clean))
    ends = [*(mark.start() for mark in marks), len(source.clean)]
    inputs = {mark["number"] for mark in marks if mark["kind"] == "In"}
    places, hidden = [(0, ends[0])], []
    for mark, end in zip(marks, ends[1:], strict=True):
        if mark["kind"] == "Out" and (number := mark["number"]) in inputs:
            note = f"Out[{number}] is skipped, as the result of In[{number}]"
            # An input that was added below it without a label is skipped with it.
            unlabelled = _STATEMENT.search(source.clean, mark.end(), end)
            more = f", and so is line {source.line(unlabelled.start())}" if unlabelled else ""
            program.notes.append(note + more if more else Routine(note))
            hidden.append((mark.start(), end))
        else:
            hidden.append(mark.span("label"))
            places.append((mark.end(), end))
    blank(source, hidden)
    return [Span.of(source, *place) for place in places]


def _refuse_raised_exponents(source: Source, cells: list[Span]) -> None:
    """Refuse raised exponents up to the first call, whose result may be pasted below it."""
    calls = (part for cell in cells for part in cell.parts(END_OF_LINE) if _CALL.search(part.text))
    refuse_raised_exponents(source, next(calls, cells[-1]).end + 1)


def _with_unlisted(
    source: Source, program: Program, rules: dict[str, Span], asked: Options
) -> ParsedInput:
    """Return the system of a call, giving a role to each symbol that is not a listed variable."""
    last = _variables(program, rules["ParameterVariables"]) if "ParameterVariables" in rules else ()
    file = program.parsed()
    if file.options.vars is None and asked.vars is not None and not last:
        return file
    known = {*names_of(file.options.vars), *names_of(file.options.eliminate), *asked.coefficients}
    unlisted = {n.value: n for n in walk(*file.trees) if type(n) is Name and n.value not in known}
    for name, node in unlisted.items():
        head, *indices = re.findall(r"\w+", name)
        is_call = re.fullmatch("[A-Z][A-Za-z]+|[DN]", head) or any(
            i in known or i in program.values for i in indices
        )
        if name not in last and ((indices and is_call) or name in ("True", "False", "Null")):
            cause = (
                f"{name} does more than state a system: write its value, or list it as a variable"
            )
            raise source.error(node.at or 0, cause)
    notes, domain = list(file.notes), rules.get("CoefficientDomain")
    options = with_unlisted(
        file.options,
        symbols_of(sorted(unlisted.keys() - set(last), key=natural_key)),
        symbols_of([name for name in last if name not in asked.coefficients]),
        bool(domain and domain.text == "RationalFunctions"),
        notes.append,
    )
    parameters = options.parameters and (*asked.parameter_names, *names_of(options.parameters))
    options = replace(options, vars=names_of(options.vars) or None, parameters=parameters)
    return replace(file, options=options, notes=notes)


def _assignment(statement: Span) -> tuple[Span | None, Span]:
    parts = statement.match(rf"({_NAME})\s*:?=(?!=)(.*)")
    return (parts[1], parts[2]) if parts else (None, statement)


def _statement(program: Program, statement: Span) -> dict[str, Span]:
    """Process a statement. If it is the call for a basis, return its options by name."""
    name, value = _assignment(statement)
    if name and "_" in name.text.partition("[")[2]:
        raise does_more(statement)
    arguments = value.inside(_CALL.pattern)
    if arguments is None and not name and value.match(rf"\{{.*\}}\s*,\s*{_VARIABLES}(?:\s*,.*)?"):
        arguments = value
    if arguments is not None:
        system, *others = arguments.split() or [arguments]
        program.argument = system
        return _arguments(program, statement, others)
    statement.refuse(
        _CALL.pattern, "what stands around this call does more than state a system: remove that"
    )
    if statement.inside(r"(?:Clear|ClearAll|Remove)\[") is not None:
        if program.values:
            raise does_more(statement)
    elif sides := statement.match(rf"({_VARIABLES})\s*=(?!=)(.*)"):
        names, values = sides[1].items(r"\{"), sides[2].items(r"\{")
        if len(names) != len(values) or sides[2].inside(r"\{") is None:
            raise statement.error("the right side must be a list with a value for each name")
        for pair in zip(names, values, strict=True):
            program.define(*pair)
    else:
        for part in statement.split():
            program.define(*_assignment(part))
    return {}


def _arguments(program: Program, statement: Span, arguments: list[Span]) -> dict[str, Span]:
    arguments = [item for argument in arguments for item in _spliced(program, argument)]
    rules = [argument.match(_RULE) for argument in arguments]
    lists = [argument for argument, rule in zip(arguments, rules, strict=True) if not rule]
    if len(lists) > 2:
        raise lists[2].error(f'"{lists[2]}" is neither a list of variables nor an option')
    for key, span in zip(("vars", "eliminate"), lists, strict=False):
        if not program.values.resolved(span).match(_EMPTY):
            program.declare(**{key: _variables(program, span)})
        elif key == "vars":
            program.declare(vars=())
    options = {rule[1].text: program.values.resolved(rule[2]) for rule in rules if rule}
    if len(options) + len(lists) < len(arguments):
        raise statement.error("an option is given twice")
    for key, value in options.items():
        _option(program, key, value)
    return {key: value for key, value in options.items() if not value.match(_EMPTY)}


def _spliced(program: Program, argument: Span) -> list[Span]:
    """Return the items of an argument that is a list of options, or else the argument alone."""
    value = program.values.resolved(argument)
    return value.items(r"\{") if value.match(rf"\{{?\s*{_RULE}") else [argument]


def _variables(program: Program, span: Span) -> tuple[str, ...]:
    for item in program.values.members(span):
        if item.match(_MAKES_A_LIST):
            raise computes_variables(item)
    return program.variables(span)


def _option(program: Program, key: str, value: Span) -> None:
    match key, value.text:
        case "Modulus", _:
            program.declare_characteristic(value)
        case "MonomialOrder", name if name in MONOMIAL_ORDERS:
            program.declare(order=MONOMIAL_ORDERS[name])
        case "MonomialOrder", "EliminationOrder" if program.options.eliminate:
            program.declare(order="grevlex")
        case "MonomialOrder", _ if value.inside(r"\{"):
            rows = [weights_of(row.items(r"\{")) for row in value.items(r"\{")]
            blocks = Blocks(value, max(map(len, rows), default=0))
            blocks.matrix(rows)
            program.declare(order=blocks.order())
        case "CoefficientDomain", "Integers":
            program.declare(over="Z")
        case "CoefficientDomain", "Automatic" | "Rationals" | "RationalFunctions":
            pass
        case ("ParameterVariables", _) | ("Sort", "False"):
            pass
        case "Method", _:
            program.notes.append(Routine("Method is left out: the basis is the same by any method"))
        case _:
            raise value.error(f"the option {key} -> {value} is not supported")


def _check(span: Span) -> None:
    span.refuse(r"(?<!=)=(?!=)", "= assigns in Mathematica: write == for an equation")
    span.refuse(
        rf"\b(?:{'|'.join(CONSTANTS)})\b",
        "this is a constant in Mathematica: write its value, or a symbol with any equation for it",
    )
    span.refuse(r"//|/\.|/@|@|\|\||!=|->|\*\*|--|\+\+", "this does more than state a system")
    span.refuse(
        r"(?<![\w.])[0-9.]++[eE][-+]?[0-9]", "Mathematica reads 2e3 as a product: write * or *^"
    )
