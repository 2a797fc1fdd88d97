"""Interpreting a script of Singular or Macaulay2 up to its first request for a basis.

Each statement is parsed by the grammar of its language, and evaluated to the objects of
`objects.py`. A value that the reader does not compute becomes an `Unknown`, which is an error only
if the system depends on it.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, ClassVar, NoReturn

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from mathdom import LimitError, ReadError, limits
from mathdom.reading.source import Source
from mathdom.reading.tree import Node, Number

from ...options import Options
from ..parsed import ParsedInput
from .objects import Ideal, Polynomial, ScriptRing, Unknown, Value
from .program import NOT_RUN, until_request
from .span import Span

Phrase = Any
"""A Lark tree with all its tokens, or a single token. For a message it may also be a `Span`."""

REJECTED = "would not run as written: "
"""The start of each note on a text that we read, though its own program reports an error."""
NO_RING = "no ring comes before this: add one, or declare the variables"


class _Requested(Exception):
    """Raised to leave the statement in which the script requests a basis."""


@cache
def _parser(program: str) -> Lark:
    path = Path(__file__).parent / program.lower() / "grammar.lark"
    options = {"keep_all_tokens": True, "maybe_placeholders": False}
    return Lark(path.read_text("utf-8"), parser="lalr", lexer="basic", **options)


def computes(span: Span) -> ReadError:
    """Make the error for a piece of script that would have to be run to be understood."""
    return span.error(f'"{span}" does more than state a system: remove it, or write out its result')


def listed(children: Sequence[Phrase]) -> list[Phrase]:
    """Return the items among the children of a tree, without the commas and the brackets."""
    return [child for child in children if isinstance(child, Tree) or child not in "(){}[],"]


class ScriptReader:
    """The base class of the interpreters for Singular and Macaulay2.

    `read` runs the statements in turn. The method `on_x` evaluates the grammar rule or token `x`.
    """

    PROGRAM: ClassVar[str]

    def __init__(self, source: Source, asked: Options) -> None:
        self.source, self.asked, self.notes = source, asked, list[str]()
        self.statement = Span.of(source)
        self.ring = ScriptRing(Options()) if asked.declared else None
        """The current ring. Until the script declares one, the user's options take its place."""
        self.unused: dict[str, tuple[Span, Value]] = {}
        """The values that no later statement has used, with the statements that gave them."""
        self.whole: Phrase = None
        """The expression whose value the current statement only shows or assigns."""
        self._skipped: list[tuple[Span, ReadError]] = []
        self._rejections: set[str] = set()
        self._system: Ideal | None = None

    def read(self, statements: Iterable[Span], ending: str) -> ParsedInput:
        """Interpret the statements, and return the system that they define."""
        for statement in until_request(statements, ending, lambda: bool(self._system), self.notes):
            self.statement = statement
            try:
                self.run()
            except _Requested:
                continue
        system = self._system or self._system_without_request()
        if not system.ring:
            self.ring_in_use()
            raise self.statement.error("this ideal holds only numbers, so it is in no ring")
        options, trees = self.options_of(system.ring), [p.tree for p in system.generators]
        return ParsedInput(self.source, trees, options, notes=[*self._omissions(), *self.notes])

    def run(self) -> None:
        """Interpret the current statement."""
        raise NotImplementedError

    def options_of(self, ring: ScriptRing) -> Options:
        """Return the options that the ring of the system declares."""
        return ring.options

    def ring_in_use(self) -> ScriptRing:
        """Return the current ring, or raise an error if there is none."""
        if not self.ring:
            raise self.statement.error(NO_RING)
        return self.ring

    # Syntax

    def parsed(self) -> Phrase:
        """Parse the current statement, and return its syntax tree."""
        start = self.statement.start
        try:
            # Lark.lex would build a new lexer for each statement.
            parser = _parser(self.PROGRAM).parse_interactive(self.statement.text)
            lexer: Any = parser.lexer_thread
            tokens = list(lexer.lex(parser.parser_state))
            for token in self.mended(tokens):
                parser.feed_token(token)
            return parser.feed_token(Token("$END", "", tokens[-1].start_pos if tokens else 0))
        except UnexpectedCharacters as error:
            at, cause = error.pos_in_stream, f"unexpected character {error.char!r}"
        except UnexpectedToken as error:
            at, cause = error.token.start_pos, f"unexpected {error.token[:30]}"
            if error.token.type == "$END":
                cause = "this statement ends in the middle of an expression"
            elif error.token[0].isalnum():
                cause = "a comma, a semicolon or an operator is missing here"
        raise self.source.error(start + (at or 0), cause)

    def mended(self, tokens: list[Token]) -> Iterable[Token]:
        """Rewrite the textbook notation in a statement's tokens, by the functions of `habits`."""
        raise NotImplementedError

    def span(self, node: Phrase) -> Span:
        """Return the source span of a part of the current statement."""
        if isinstance(node, Span):
            return node
        first = last = node
        while isinstance(first, Tree):
            first = first.children[0]
        while isinstance(last, Tree):
            last = last.children[-1]
        return Span(self.source, self.at(first), self.at(last) + len(last))

    def at(self, token: Token) -> int:
        """Return the offset of a token in the source."""
        return self.statement.start + (token.start_pos or 0)

    def value(self, node: Phrase) -> Value:
        """Evaluate a part of the current statement."""
        return getattr(self, f"on_{node.data if type(node) is Tree else node.type.lower()}")(node)

    # What is left out

    def unknown(self, node: Phrase, *operands: Value) -> Unknown:
        """Return the `Unknown` that results from an operation that the reader does not compute."""
        earlier = (operand.error for operand in operands if isinstance(operand, Unknown))
        return Unknown(next(earlier, None) or computes(self.span(node)))

    def skip(self, value: Unknown) -> None:
        """Pass over the current statement, which is allowed if a request for a basis follows."""
        if not self._skipped or self._skipped[-1][0] is not self.statement:
            self._skipped.append((self.statement, value.error))

    def tolerate(self, node: Phrase, what: str) -> None:
        """Add a note, once for each kind, on unambiguous text that the program itself rejects."""
        if what not in self._rejections:
            self._rejections.add(what)
            span = self.span(node)
            self.notes.append(f'{REJECTED}{self.PROGRAM} rejects {what} ({span.lines}: "{span}")')

    def request(self, call: Phrase, system: Ideal) -> NoReturn:
        """Stop reading at this call, which requests a basis of the system."""
        self._system = system
        if call is not self.whole:
            rest = f'the rest of "{self.statement}" on {self.statement.lines}'
            self.notes.append(f'{NOT_RUN}{rest}, because reading stops at "{self.span(call)}"')
        raise _Requested

    def _system_without_request(self) -> Ideal:
        """Take as the system the one unused ideal, or else all the unused polynomials."""
        if self._skipped:
            raise self._skipped[0][1]
        keys = [key for key, (_, v) in self.unused.items() if isinstance(v, Ideal | list | tuple)]
        if len(keys) > 1:
            cause = "this may be a second system: keep one, or ask for the basis of one"
            raise self.unused[keys[1]][0].error(cause)
        keys = keys or [k for k, (_, v) in self.unused.items() if _ring_of(v)]
        values = []
        for key in keys:
            value = self.unused.pop(key)[1]
            values += value if isinstance(value, list) else [value]
        system = self.ideal(values)
        return system if values else replace(system, ring=self.ring)

    def _omissions(self) -> Iterator[str]:
        skipped = [f'{span.lines} ("{span}")' for span, _ in self._skipped[:20]]
        if skipped:
            yield f"{NOT_RUN}{_some(skipped, len(self._skipped))}, which the system does not need"
        if self.unused:
            names = _some(list(self.unused)[:20], len(self.unused))
            yield f"defined, but no part of the system: {names}"

    def define(self, name: str, value: Value) -> None:
        """Record that the current statement gives a name this value."""
        old = self.unused.pop(name, None)
        if old and _ring_of(old[1]) and _ring_of(value) not in (None, _ring_of(old[1])):
            self.unused[f"{name} of {old[0].lines}"] = old
        items = value if isinstance(value, list | tuple) else [value]
        if isinstance(value, Unknown):
            self.skip(value)
        elif any(isinstance(item, Polynomial | Ideal) for item in items):
            self.unused[name] = self.statement, value

    # Conversions

    def flattened(self, values: Iterable[Value], kinds: Any = tuple) -> list[Value]:
        """Flatten the values, replacing each container of these kinds by its items."""
        found, stack = list[Value](), list(values)[::-1]
        for _ in range(limits.TEXT_BYTES // 2):
            if not stack:
                return found
            if isinstance(value := stack.pop(), kinds):
                stack += reversed(value)
            else:
                found.append(value)
        raise self._too_large()

    def check_length(self, node: Phrase, length: int) -> None:
        """Refuse a range that is longer than any list of variables or of weights may be."""
        if length > limits.VARIABLES:
            cause = f"this has more entries than the limit of {limits.VARIABLES:,}"
            raise self.span(node).error(cause, LimitError)

    def expect(self, value: Value, kind: Any, node: Phrase, what: str) -> Value:
        """Return a value if it is of this kind, or else raise an error that expects `what`."""
        if isinstance(value, Unknown):
            raise value.error
        if not isinstance(value, kind):
            raise self.span(node).error(f'expected {what}, not "{self.span(node)}"')
        return value

    def integers(self, value: Value, node: Phrase) -> list[int]:
        """Return the integers in a value, which must be an integer or a list of them."""
        items = self.flattened([value], list | tuple)
        return [self.expect(item, int, node, "whole numbers") for item in items]

    def polynomial(self, value: Value) -> Polynomial:
        """Convert a polynomial or an integer to a `Polynomial`, and refuse any other value."""
        if isinstance(value, int):
            return Polynomial(Number(self.statement.start, (), int(value)))
        if isinstance(value, Polynomial):
            return value
        if isinstance(value, Unknown):
            raise value.error
        raise self.statement.error(f'"{self.statement}" holds something that is no polynomial')

    def ideal(self, values: Iterable[Value]) -> Ideal:
        """Build the ideal that these polynomials and ideals generate."""
        parts = [v if isinstance(v, Ideal) else self.polynomial(v) for v in self.flattened(values)]
        generators = [g for p in parts for g in (p.generators if isinstance(p, Ideal) else [p])]
        self._size(generators)
        numbered = all(part.numbered for part in parts if isinstance(part, Ideal))
        ring = self._common_ring(parts)
        if any(generator.divides for generator in generators):
            self.require_field(ring)
        return Ideal(tuple(generators), ring, numbered)

    def combined(self, tree: Node, *operands: Polynomial) -> Polynomial:
        """Wrap a tree that was built from the operands as a `Polynomial` in their common ring."""
        ring, divides = self._common_ring(operands), any(part.divides for part in operands)
        if divides and ring is self.ring:
            self.require_field(ring)
        return Polynomial(tree, ring, self._size(operands), divides)

    def require_field(self, ring: ScriptRing | None) -> None:
        """Refuse a division in this ring if its coefficients are the integers."""
        if ring and ring.options.over:
            raise self.statement.error(f"over the integers, {self.PROGRAM} does not divide exactly")

    def _common_ring(self, parts: Iterable[Polynomial | Ideal]) -> ScriptRing | None:
        common = None
        for part in parts:
            if part.ring is common or part.ring is None:
                continue
            if part.ring.takes_in(common):
                common = part.ring
            elif not (common and common.takes_in(part.ring)):
                raise self.statement.error("this mixes the elements of two different rings")
        return common

    def _size(self, parts: Iterable[Polynomial]) -> int:
        if (size := sum(part.size for part in parts)) > limits.TEXT_BYTES // 2:
            raise self._too_large()
        return size

    def _too_large(self) -> ReadError:
        cause = f"written out, this is larger than the limit of {limits.TEXT_BYTES:,} bytes"
        return self.statement.error(cause, LimitError)


def _ring_of(value: Value) -> ScriptRing | None:
    return value.ring if isinstance(value, Polynomial | Ideal) else None


def _some(shown: Sequence[str], count: int) -> str:
    return ", ".join(shown) + f" and {count - len(shown)} more" * (count > len(shown))
