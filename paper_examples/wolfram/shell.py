"""Run a file or an interactive prompt in Mathics3."""

import contextlib
import io
import sys
from pathlib import Path

from mathics.core.parser import MathicsLineFeeder
from mathics_scanner.location import ContainerKind

from mathdom.reading.source import decode, file_bytes

from .session import MalformedInput, Session


class _Lines(MathicsLineFeeder):  # type: ignore[misc]
    """A source of input lines: those of `text`, or those typed at a prompt if it is None."""

    def __init__(self, name: str, text: str | None) -> None:
        super().__init__(name, ContainerKind.STREAM)
        self.prompt = ""
        self._lines = None if text is None else io.StringIO(text + "\n", newline=None)
        self._ended = False

    def feed(self) -> str:
        try:
            line = input(self.prompt) + "\n" if self._lines is None else self._lines.readline()
        except EOFError:
            line = ""
        self.prompt, self._ended = " " * len(self.prompt), not line
        self.lineno += bool(line)
        return line

    def empty(self) -> bool:
        return self._ended


def run(file: Path | None) -> int:
    """Run a file, or else standard input, and return the exit status."""
    if file is not None or not sys.stdin.isatty():
        program = _read(file)
        return run_program(Session(), program, str(file or "input"))
    session = Session()
    with contextlib.suppress(ImportError):
        import readline  # noqa: F401  (importing it gives input() line editing)
    print("Mathics3 with the packages of mathdom. Leave with Quit[] or Ctrl-D.")
    _converse(session)
    return 0


def run_program(session: Session, program: str, name: str) -> int:
    """Evaluate each expression and print its result. A syntax error ends it with status 2."""
    lines = _Lines(name, program)
    while not lines.empty():
        try:
            query = session.read(lines)
        except MalformedInput:
            return 2
        if query is not None and (text := session.answer(query, interactive=False)) is not None:
            print(text, flush=True)
    return 0


def _converse(session: Session) -> None:
    lines = _Lines("input", None)
    while not lines.empty():
        number = session.line_number
        lines.prompt = f"In[{number}]:= "
        try:
            query = session.read(lines)
        except MalformedInput:
            continue
        except KeyboardInterrupt:
            print()
            continue
        if query is not None and (text := session.answer(query, interactive=True)) is not None:
            print(f"Out[{number}]= {text}", flush=True)


def _read(file: Path | None) -> str:
    text = decode(file_bytes(file))
    return text.encode(errors="surrogateescape").decode(errors="replace")
