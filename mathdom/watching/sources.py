"""Finding the source of a function, and in it the expression that a frame is running.

`inspect.getsource` gives whole lines, so it cannot tell two lambdas on one line apart, and it gives
the wrong text once a file has been edited. Here the file is compiled again, and its text is used
only if that yields the code that is running. Nothing is executed, and no file name is kept.
"""

import ast
import dis
import inspect
import linecache
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from types import CodeType, FrameType, FunctionType, MethodType
from typing import Any, NamedTuple

from ..domain import Domain
from ..rules import Constant, Rule
from ..writing.inputform import compact, with_infinity_sign
from .record import Excerpt, Mark

WRITTEN = "This rule is written in Wolfram Language."
_ASSIGNED = "This rule was made by assignment, and always gives this value."
_NO_SOURCE = (
    "Python has no source for this function. It is not from a file, or its file has changed."
)
_NOT_PYTHON = "This body is not a Python function, so it has no source."
_CALL = re.compile(r"(?<![\w.])([\w.]+)\[\s*([\w.]*)")

_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda


class _Found(NamedTuple):
    """An excerpt with its line map: by line number, the text and the offset of its column 0."""

    excerpt: Excerpt
    lines: dict[int, tuple[str, int]]

    def offset(self, line: int, column: int) -> int:
        text, start = self.lines[line]
        return start + len(text.encode()[:column].decode())  # Python counts columns in bytes.


def body_of(rule: Rule) -> Excerpt:
    """Return the source of a rule's body, or a note that says why there is none."""
    # Rules that were defined at the Wolfram prompt have this attribute.
    if written := getattr(rule.left, "written_rule", None):
        return Excerpt(with_infinity_sign(written()), WRITTEN)
    if isinstance(rule.body, Constant):
        return Excerpt(compact(rule.body.value, 200), _ASSIGNED)
    if (function := _function_in(rule.body)) is None:
        return Excerpt("", _NOT_PYTHON)
    return _find(function.__code__, function.__globals__).excerpt


def aliases_in(rule: Rule, body: Excerpt) -> tuple[tuple[str, str], ...]:
    """Resolve the outer variables in a body's calls, such as `D` and `law.op` in `D[law.op, a]`."""
    if body.note or (function := _function_in(rule.body)) is None:
        return ()
    code, cells = function.__code__, function.__closure__ or ()
    enclosing = dict(zip(code.co_freevars, cells, strict=True))

    def value_of(path: str) -> Any:
        name, *attributes = path.split(".")
        if name in code.co_varnames + code.co_cellvars:
            return None
        with suppress(ValueError):  # The enclosing function has not set the name yet.
            value = (
                enclosing[name].cell_contents
                if name in enclosing
                else function.__globals__.get(name)
            )
            for attribute in attributes:
                value = inspect.getattr_static(value, attribute, None)
            return value
        return None

    aliases = {}
    for head, first in _CALL.findall(body.text):
        if isinstance(domain := value_of(head), Domain):
            aliases[head] = domain.name
            if isinstance(operation := value_of(first), str):
                aliases[first] = compact(operation, 30)
    return tuple((name, text) for name, text in aliases.items() if name != text)


def running(frame: FrameType, instruction: int | None = None) -> tuple[Excerpt, Mark | None]:
    """Return the source of a frame's function, and the position of the expression being evaluated.

    `instruction` selects an earlier position, as from a traceback. A comprehension counts as a part
    of the function in which it is written.
    """
    found = _find(frame.f_code, frame.f_globals)
    instruction = frame.f_lasti if instruction is None else instruction
    position = next(islice(frame.f_code.co_positions(), instruction // 2, None))
    first, last, start, end = position
    if first not in found.lines or last not in found.lines:
        return found.excerpt, None
    if start is None or end is None:  # Python was started with -X no_debug_ranges.
        start, end = 0, len(found.lines[last][0].encode())
    return found.excerpt, (max(found.offset(first, start), 0), found.offset(last, end))


def _function_in(body: Any) -> FunctionType | None:
    """Unwrap a rule's body down to its Python function, or return None if it has none."""
    body = inspect.unwrap(body)
    if isinstance(body, FunctionType):
        return body
    from ..patterns.definition import ByName  # This import loads Lark, which few traces need.

    if isinstance(body, ByName):
        return _function_in(body.body)
    if isinstance(body, partial):
        return _function_in(body.func)
    if isinstance(body, MethodType):
        return _function_in(body.__func__)
    method = inspect.getattr_static(type(body), "__call__", None)
    return _function_in(method) if isinstance(method, FunctionType) else None


def _find(code: CodeType, names: dict[str, Any]) -> _Found:
    linecache.lazycache(code.co_filename, names)  # The module may come from an archive.
    return _found(code, code.co_filename)


@lru_cache(maxsize=1024)
def _found(code: CodeType, file: str) -> _Found:
    """Find the source of a code object. `file` is in the cache key, as code equality ignores it."""
    for _ in range(2):
        text = "".join(linecache.getlines(file))
        if definition := _definition(code, text):
            return _cut_out(definition, text.split("\n"))
        linecache.checkcache(file)  # The module may have been edited and imported again.
    parameters = ", ".join(code.co_varnames[: code.co_argcount])
    name = code.co_name
    head = f"lambda {parameters}".strip() if name == "<lambda>" else f"def {name}({parameters})"
    return _Found(Excerpt(f"{head}: ...", _NO_SOURCE), {})


def _definition(code: CodeType, text: str) -> _Definition | None:
    """Find the definition in `text` that compiles to `code`, or that encloses it."""
    definitions, codes = _compiled(text)
    twins = (twin for twin in codes if twin.co_firstlineno == code.co_firstlineno)
    if not any(_essence(twin) == _essence(code) for twin in twins):
        return None
    if not code.co_name.startswith("<"):
        named = (d for d in definitions if not isinstance(d, ast.Lambda) and d.name == code.co_name)
        line = code.co_firstlineno
        return next((d for d in named if [*d.decorator_list, d][0].lineno == line), None)
    places = [(a, c) for a, _, c, d in code.co_positions() if a and c is not None and d]
    around = [d for d in definitions if places and all(_holds(d, place) for place in places)]
    return around[-1] if around else None  # The innermost comes last.


def _holds(definition: _Definition, place: tuple[int, int]) -> bool:
    body = [definition.body] if isinstance(definition, ast.Lambda) else definition.body
    return (body[0].lineno, body[0].col_offset) <= place < _end(definition)


def _end(node: ast.stmt | ast.expr) -> tuple[int, int]:
    return node.end_lineno or 0, node.end_col_offset or 0


@lru_cache(maxsize=32)
def _compiled(text: str) -> tuple[list[_Definition], list[CodeType]]:
    with suppress(SyntaxError, ValueError, RecursionError), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        tree = ast.parse(text)
        code = compile(text, "", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
        return [n for n in ast.walk(tree) if isinstance(n, _Definition)], list(_within(code))
    return [], []


def _within(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _within(constant)


def _essence(code: CodeType) -> Any:
    """Return a fingerprint of a code object that is equal for two compilations of one function.

    The bytecode itself can differ, since a notebook compiles each statement of a cell alone.
    """
    loads = "LOAD_CONST", "LOAD_SMALL", "LOAD_FAST", "LOAD_DEREF", "LOAD_GLOBAL"
    telling = *loads, "BINARY", "COMPARE", "UNARY", "STORE", "RETURN"
    steps = [
        (i.opname, i.positions, _essence(i.argval) if isinstance(i.argval, CodeType) else i.argval)
        for i in dis.get_instructions(code)
        if i.opname.startswith(telling) or i.opname.endswith("_OP")
    ]
    return code.co_name, code.co_varnames, code.co_names, code.co_freevars, steps


def _cut_out(definition: _Definition, file: list[str]) -> _Found:
    first, (last, end) = definition.lineno, _end(definition)
    margin = len(file[first - 1]) - len(file[first - 1].lstrip())
    shown: list[str] = []
    lines, offset = {}, 0
    for number in sorted(set(range(first, last + 1)) - set(_docstring_lines(definition, file))):
        line = file[number - 1]
        if number == last and isinstance(definition, ast.Lambda):
            line = line.encode()[:end].decode()
        skipped = min(margin, len(line) - len(line.lstrip()))
        if number == first:
            skipped = len(line.encode()[: definition.col_offset].decode())
        lines[number] = line, offset - skipped
        shown.append(line[skipped:])
        offset += len(shown[-1]) + 1
    return _Found(Excerpt("\n".join(shown)), lines)


def _docstring_lines(definition: _Definition, file: list[str]) -> range:
    """Return the lines that hold only the docstring, which the player shows separately."""
    if isinstance(definition, ast.Lambda) or ast.get_docstring(definition) is None:
        return range(0)
    docstring, *rest = definition.body
    last, before = _end(docstring)[0], file[docstring.lineno - 1][: docstring.col_offset]
    alone = rest and rest[0].lineno > last and not before.strip()
    return range(docstring.lineno, last + 1) if alone else range(0)
