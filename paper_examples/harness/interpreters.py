"""Timing both forms in an interpreter of the Wolfram Language, which runs as a separate program."""

import importlib.util
import math
import queue
import re
import shutil
import subprocess
import sys
import sysconfig
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import IO, Self

from mathdom import ArgumentError, InputForm
from mathdom.values import List
from mathdom.writing.inputform import brief

from .measuring import Disagreement, OutOfTime

ENGINES = ("woxi", "mathics")
RINGS = ("Z", "Z7", "M2")

_TITLES = {"woxi": "Woxi", "mathics": "Mathics3"}
_START_SECONDS = 180
_SHORTEST_TIMING = 0.02
_FINISHED = "mathdom: finished"
_PROMPTS = re.compile(r"^(\s*In\[\d+\]:=)+")


class InterpreterFailed(Exception):
    """The interpreter did not start, stopped early, or printed something unexpected."""


def require_mathics(subject: str) -> None:
    """Raise `ArgumentError` if Mathics3, which the feature `subject` needs, is not installed."""
    if importlib.util.find_spec("mathics") is None:
        raise ArgumentError(
            f"{subject} needs Mathics3, the optional extra wolfram. In your clone of mathdom, "
            'run: pip install ".[wolfram]"'
        )


def require(engine: str) -> list[str]:
    """Return the command that starts an interpreter, or say how to install a missing one."""
    if engine not in ENGINES:
        raise ArgumentError(f"the engine must be {' or '.join(ENGINES)}, not {brief(engine)}")
    if engine == "mathics":
        require_mathics("--engine mathics")
        return [sys.executable, "-u", "-m", "mathics", "-q", "--no-readline", "--colors=None"]
    # A virtual environment that was never activated has its programs off the PATH.
    program = shutil.which("woxi") or shutil.which("woxi", path=sysconfig.get_path("scripts"))
    if program is None:
        raise ArgumentError(
            "--engine woxi needs the program woxi, which is not on the PATH. Run: pip install woxi"
        )
    return [str(Path(program).absolute()), "repl"]


def engine_name(version: str) -> str:
    """Shorten an interpreter's `$Version` to its name and number.

    Mathematica's version string has no name, and begins with the number.

    >>> engine_name("14.1.0 for Linux x86 (64-bit) (July 16, 2024)"), engine_name("Woxi 0.3.0")
    ('Mathematica 14.1.0', 'Woxi 0.3.0')
    """
    words = version.split()
    for index, word in enumerate(words):
        if re.match(r"v?\d+\.\d", word):
            return " ".join(words[: index + 1] if index else ["Mathematica", word])
    return " ".join(words) or "an unnamed interpreter"


def definitions() -> str:
    """Return the Wolfram Language text that defines both forms and the code that times them."""
    return files(__package__).joinpath("forms.wl").read_text("utf-8")


def case(ring: str, operation: str, p: List, q: List) -> str:
    """Write the terms of two operands and of their sum or product, as `forms.wl` takes them."""
    from .rings import coefficient_domain  # Imported late, to keep SymPy out of `mathdom --help`.

    R = coefficient_domain(ring)
    result: dict[List, object] = {}
    products = ((_plus(u, v), R["*", a, b]) for u, a in p for v, b in q)
    for v, c in (*p, *q) if operation == "sum" else products:
        result[v] = R["+", result[v], c] if v in result else c
    right = [(v, c) for v, c in result.items() if not R["=", c, R["0"]]]
    return str(InputForm([sorted(p), sorted(q), sorted(right)]))


def _plus(u: List, v: List) -> List:
    return tuple(a + b for a, b in zip(u, v, strict=True))


class InterpreterProcess:
    """A running interpreter, with a temporary folder as its current directory."""

    def __init__(self, engine: str) -> None:
        command = require(engine)
        self.title = _TITLES[engine]
        self._temporary = TemporaryDirectory(prefix="mathdom-", ignore_cleanup_errors=True)
        self.folder = Path(self._temporary.name)
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        try:
            self._child = subprocess.Popen(
                command,
                cwd=self.folder,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            self._temporary.cleanup()
            raise InterpreterFailed(f"cannot start {command[0]}: {error.strerror}") from None
        threading.Thread(target=self._listen, args=[self._child.stdout], daemon=True).start()
        try:
            self.run("", _START_SECONDS)
        except BaseException as error:
            self.close()
            if isinstance(error, OutOfTime):
                said = f"{self.title} did not answer within {_START_SECONDS} s of its start"
                raise InterpreterFailed(said) from None
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the interpreter, and remove its folder."""
        self._child.kill()
        self._child.wait()
        if self._child.stdin:
            with suppress(OSError):
                self._child.stdin.close()
        self._temporary.cleanup()

    def run(
        self, text: str, limit: float = math.inf, show: Callable[[str], object] = str
    ) -> list[str]:
        """Evaluate a program and return the lines that it prints, passing each to `show` at once.

        Raise `OutOfTime` after `limit` seconds, and `Disagreement` if it reports a wrong result.
        """
        end, said = perf_counter() + limit, list[str]()
        (self.folder / "program.wl").write_text(text or "Null", "utf-8")
        with suppress(OSError):  # If the interpreter has ended, report its output, not the pipe.
            request = f'Get["program.wl"];\nPrint["{_FINISHED}"]'
            print(request, file=self._child.stdin, flush=True)
        while (line := self._next_line(end)) != _FINISHED:
            if line is None:
                raise self.failure("stopped before it had finished", said)
            if line.startswith("WRONG: "):
                raise Disagreement(f"in {self.title}, {line.removeprefix('WRONG: ').rstrip('.')}")
            if line:
                said.append(line)
                show(line)
        return said

    def failure(self, what: str, said: list[str]) -> InterpreterFailed:
        """Make the error that says what went wrong, and quotes the last lines that were printed."""
        quoted = f"It said: {' '.join(said[-4:])[-500:]}" if said else "It printed nothing."
        return InterpreterFailed(f"{self.title} {what}. {quoted}")

    def _next_line(self, end: float) -> str | None:
        while perf_counter() < end:
            # Waiting in short steps lets Ctrl-C through on Windows.
            with suppress(queue.Empty):
                return self._lines.get(timeout=0.05)
        raise OutOfTime

    def _listen(self, stream: IO[str]) -> None:
        with stream:
            for line in stream:
                self._lines.put(_PROMPTS.sub("", line).strip())
        self._lines.put(None)


class Interpreter:
    """An interpreter that has loaded both forms, and times their sums and products.

    `name` and `version` say which it is, and `clock` whether it reports "CPU" or "wall-clock" time.
    `wrapper_seconds` is what a workaround adds to each assignment to a table, or 0 without one.
    """

    def __init__(self, engine: str) -> None:
        self._engine = engine
        self._process: InterpreterProcess | None = None
        try:
            self.version, self.clock, wrapper = self._ask(
                '$Version, "|", timing`clock[], "|", timing`wrapperCost[]', r"(.*)\|(.+)\|(\d+)"
            )
        except BaseException:
            self.close()
            raise
        self.name, self.wrapper_seconds = engine_name(self.version), int(wrapper) / 1e9

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the interpreter. A later timing would start it again."""
        if self._process:
            self._process.close()
        self._process = None

    def interleave(
        self,
        ring: str,
        operation: str,
        search: str,
        p: List,
        q: List,
        rounds: int = 7,
        seconds: float = math.inf,
        limit: float = math.inf,
    ) -> dict[str, list[float]]:
        """Time the sum or product of two lists of terms in both forms, once a round.

        Return the seconds of a call, for each form and round. No further round begins once
        `seconds` have passed. After `limit` seconds the interpreter is ended with `OutOfTime`.
        """
        if ring not in RINGS or operation not in ("sum", "product"):
            raise ArgumentError(
                f"an interpreter times sums and products over {', '.join(RINGS)} only, "
                f"not {operation} over {ring}"
            )
        process = self._started()
        data = f"timing`search = {InputForm(search)}; timing`case = {case(ring, operation, p, q)};"
        start, names = perf_counter(), ["list", "table"]
        samples: dict[str, list[float]] = {name: [] for name in names}
        try:
            process.run(data, limit)
            for _ in range(rounds):
                for name in names:
                    arguments = f'"{name}", "{ring}", "{operation}", timing`case'
                    call = f"timing`timeForm[{arguments}, {_SHORTEST_TIMING}]"
                    (time,) = self._ask(call, r"(\d+)", start + limit - perf_counter())
                    samples[name].append(int(time) / 1e9)
                names.reverse()
                if perf_counter() > start + seconds:
                    break
        except BaseException:
            self.close()  # Otherwise a late answer could be read as that of the next request.
            raise
        if self._engine == "woxi":
            self.close()  # Woxi never frees a Module's variables, and restarting it is quick.
        return samples

    def _started(self) -> InterpreterProcess:
        if self._process is None:
            self._process = InterpreterProcess(self._engine)
            if said := self._process.run(definitions()):
                raise self._process.failure("could not load the definitions", said)
        return self._process

    def _ask(self, expressions: str, shape: str, limit: float = math.inf) -> tuple[str, ...]:
        process = self._started()
        # Mathics3 counts the steps of a whole product toward this limit, as if they were one loop.
        said = process.run(f"Block[{{$IterationLimit = Infinity}}, Print[{expressions}]]", limit)
        if not (answer := re.fullmatch(shape, "\n".join(said))):
            raise process.failure("did not give the answer that was expected", said)
        return answer.groups()
