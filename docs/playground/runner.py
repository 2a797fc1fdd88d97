"""Runs a reader's program, and reports what it shows. The playground's worker calls `run`."""

import ast
import builtins
import io
import itertools
import linecache
import re
import sys
import traceback
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from types import CodeType, ModuleType
from typing import Any, NoReturn

from mathdom.watching.player import Player
from mathdom.watching.trace import Recording
from ports.hiermath.category import _KNOWN
from ports.views.picture import Picture

MOST_CHARACTERS, MOST_PLAYERS, MOST_FRAMES = 100_000, 10, 30

_INSTALL = "To use it, install mathdom on your own computer."
_LIBRARIES = {"numpy": "NumPy", "scipy": "SciPy", "matplotlib": "Matplotlib", "mathics": "Mathics3"}
_runs = itertools.count(1)


def run(code: str, emit: Callable[[str, str], None]) -> None:
    """Run a program in a fresh namespace, and show the values of expressions as `>>>` does.

    Args:
        code: A Python program, or an example with `>>>` prompts.
        emit: Called with a kind and a text for each piece of output. The kind is "out" for
            printed text and values, "error" for a traceback, "note" for a warning or a remark
            of the playground, and "player" for the HTML page that plays a trace.
    """
    output = _Output(emit)
    with _fresh_start(output) as namespace:
        try:
            for part in _compiled(code):
                try:
                    exec(part, namespace)  # noqa: S102
                except Exception as error:
                    output.fail(error)
        except SystemExit as stop:
            if stop.code not in (None, 0):
                output.write("error", f"SystemExit: {stop.code}\n")
        except BaseException as error:
            output.fail(error)


def _compiled(code: str) -> list[CodeType]:
    """Compile a program whole, or an example by statements, since a prompt survives an error."""
    is_example = bool(re.match(r"(\s*#.*\n)*\s*>>>", code))
    source = _without_prompts(code) if is_example else code
    # The player caches source by file name, so each run needs a name of its own.
    name, lines = f"<run {next(_runs)}>", io.StringIO(source + "\n", None).readlines()
    linecache.cache[name] = len(source), None, lines, name
    body = ast.parse(source, name).body
    match body:
        case [ast.Expr(ast.Constant(str())) as first, *rest] if not is_example:
            if lines[first.lineno - 1].lstrip("r").startswith(('"""', "'''")):
                body = rest  # A docstring describes the program, and is no value to show.
    parts = [[statement] for statement in body] if is_example else [body]
    return [compile(ast.Interactive(part), name, "single") for part in parts]


def _without_prompts(example: str) -> str:
    """Remove the prompts, and blank the expected output, so that each line keeps its number."""
    lines, prompts = [], ">>>"
    for line in example.split("\n"):
        typed = re.match(rf"\s*(?:{prompts})(?: |$)(.*)", line)
        lines.append(typed[1] if typed else "")
        prompts = r">>>|\.\.\." if typed else ">>>"
    return "\n".join(lines)


class _Output:
    """The output of one run. It is bounded, so that an endless loop cannot flood the page."""

    def __init__(self, emit: Callable[[str, str], None]) -> None:
        self._emit = emit
        self._used = Counter[str]()

    def write(self, kind: str, text: str) -> None:
        """Emit text. Each kind has its own bound, so an error shows after any amount of print."""
        room = MOST_CHARACTERS - self._used[kind]
        self._used[kind] += len(text)
        if text and room > 0:
            self._emit(kind, text[:room])
        if 0 <= room < len(text):
            self._emit("note", f"Output beyond {MOST_CHARACTERS:,} characters is not shown.\n")

    def show(self, value: object) -> None:
        """Show the value of an expression. Only mathdom's own traces become more than text."""
        if value is None:
            return
        print(repr(value))
        vars(builtins)["_"] = value
        if type(value) is Recording or type(value) is Player:
            self._play(value)
        elif type(value) is Picture:
            self.write("note", f"The picture needs Matplotlib, which is not here. {_INSTALL}\n")

    def _play(self, trace: Recording | Player) -> None:
        self._used["player"] += 1
        if self._used["player"] <= MOST_PLAYERS:
            self._emit("player", trace.page())
        elif self._used["player"] == MOST_PLAYERS + 1:
            self._emit("note", f"Only the first {MOST_PLAYERS} traces get a player.\n")

    def fail(self, error: BaseException) -> None:
        """Show a traceback without the runner's frames, or say what the playground lacks."""
        report = traceback.TracebackException.from_exception(error)
        own = {run.__code__.co_filename, ast.parse.__code__.co_filename}
        report.stack[:] = [frame for frame in report.stack if frame.filename not in own]
        # Python folds the frames of a recursion only if they are equal, which a rule's are not.
        if len(report.stack.format()) > MOST_FRAMES:
            self.write("note", f"Only the last {MOST_FRAMES} calls of the traceback are shown.\n")
            del report.stack[:-MOST_FRAMES]
        self.write("error", "".join(report.format()))
        if missing := _missing(error):
            self.write("note", f"The playground does not have {missing}. {_INSTALL}\n")


def _missing(error: BaseException) -> str | None:
    """Name the part of a full installation that a failed import needed, if there is one."""
    package = (error.name or "").partition(".")[0] if isinstance(error, ImportError) else ""
    if package == "paper_examples":
        return "the package's experiments, lessons and commands, which need NumPy or Matplotlib"
    return _LIBRARIES.get(package)


class _Stream(io.TextIOBase):
    """A standard stream, which writes to the output and has nothing to read."""

    encoding = "utf-8"

    def __init__(self, output: _Output, kind: str) -> None:
        self._output, self._kind = output, kind

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        self._output.write(self._kind, text)
        return len(text)

    def read(self, size: int | None = -1) -> NoReturn:
        raise EOFError("the playground has no keyboard input, so put the value in the program")

    readline = read


@contextmanager
def _fresh_start(output: _Output) -> Iterator[dict[str, Any]]:
    """Supply a new `__main__` and new streams, and afterwards undo the program's settings."""
    main = ModuleType("__main__")
    replacements: list[tuple[dict[str, Any], str, object]] = [
        (sys.modules, "__main__", main),
        (vars(sys), "stdin", _Stream(output, "out")),
        (vars(sys), "stdout", _Stream(output, "out")),
        (vars(sys), "stderr", _Stream(output, "note")),
        (vars(sys), "displayhook", output.show),
    ]
    with ExitStack() as undo:
        for names, name, value in replacements:
            undo.callback(names.__setitem__, name, names[name])
            names[name] = value
        undo.enter_context(warnings.catch_warnings())
        undo.callback(_forget_categories)
        undo.callback(vars(builtins).pop, "_", None)
        undo.callback(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
        undo.callback(sys.setrecursionlimit, sys.getrecursionlimit())
        undo.callback(vars(main).clear)  # This ends a trace that the program has left open.
        yield vars(main)


def _forget_categories() -> None:
    """Remove the program's categories, which `Hierarchy` would show until they are collected."""
    for module, name in list(_KNOWN):
        if module == "__main__":
            _KNOWN.pop((module, name), None)
