"""Macaulay2's statements: assignments, values that stand alone, and settings."""

import itertools
import re
from dataclasses import replace

from lark import Token, Tree

from mathdom.reading.source import Source

from ....options import Options
from ..interpreter import Phrase, computes
from ..objects import Ideal, ScriptRing, Unknown, Value
from .expressions import Macaulay2Expressions, loose
from .functions import PROTECTED, SHOWING
from .rings import Symbol

_HARMLESS = r'(?:needsPackage|loadPackage)[\s(]*"\w+"[\s)]*|(?:gbTrace|printWidth)\s*=\s*[0-9]+'
_EMPTY_STATEMENT = re.compile(r"(?:\A|[;\n])[^\S\n]*;\s*\Z")
_CONTROL = re.compile(r'"[^"]*"|(->|\b(?:if|for|while|try|and|or|not|new|return|do)\b)')

# The body of a function is not parsed, and these quoting forms may hide where it ends.
_QUOTING = re.compile(r"///|\b(?:symbol|local|global)\b(?![ \t]+\w)")


class Macaulay2Statements(Macaulay2Expressions):
    """The interpreter of a Macaulay2 script."""

    def __init__(self, source: Source, asked: Options) -> None:
        super().__init__(source, asked)
        self._unnamed = itertools.count(1)

    def run(self) -> None:
        """Interpret the current statement."""
        if timed := self.statement.match(r"(?:time|elapsedTime)\b(.+)"):
            self.statement = timed[1]
        statement = self.statement
        start = statement.start
        if _EMPTY_STATEMENT.search(self.source.clean, max(start - 80, 0), start):
            self.tolerate(statement, "a semicolon with nothing before it")
        if statement.text == "restart":
            self.restart()
        elif parts := statement.match(r"([^\W_]+)\s*:?=\s*(?:\w+|\([\w\s,]*\))\s*->.*"):
            if len(statement.split()) > 1 or _QUOTING.search(statement.text):
                raise computes(statement)
            self.names["oo"] = function = Unknown(computes(statement))
            self._assign(parts[1].text, function)
        elif not statement.match(_HARMLESS):
            self._evaluate()

    def _evaluate(self) -> None:
        statement = self.statement
        if any(found[1] for found in _CONTROL.finditer(statement.text)):
            raise computes(statement)
        node = self.parsed()
        is_assignment = isinstance(node, Tree) and node.data == "assignment"
        source = node.children[2] if is_assignment else node
        self.whole = _shown(source, {*SHOWING, "ideal", "first"})
        if isinstance(shown := _shown(node, SHOWING), Token) and shown in self.names:
            self.names["oo"] = self.names[shown] if node is shown else self.unknown(node)
            return
        value = self.value(node)
        if isinstance(value, Symbol) and not is_assignment:
            raise computes(statement)  # A name alone may be a command, such as clearAll.
        self.names["oo"] = value
        if isinstance(value, Ideal) and not is_assignment:
            self.define(f"ideal {next(self._unnamed)} without a name", value)
        elif not is_assignment and (not isinstance(value, ScriptRing | str) or _is_quotient(value)):
            self.skip(self.unknown(node, value))

    def options_of(self, ring: ScriptRing) -> Options:
        """Return a polynomial ring's options. The user's order overrides the default, grevlex."""
        if ring.relations:
            raise self.statement.error("this ideal is in a quotient ring, not a polynomial ring")
        if ring.base and not ring.options.vars:
            raise self.statement.error("this ideal is in a field, not a polynomial ring")
        if ring.options.order or self.asked.order or not ring.base:
            return ring.options
        return replace(ring.options, order="grevlex")

    def on_assignment(self, node: Phrase) -> Value:
        """Evaluate `name = value` or `f_1 = value`. A ring assigned with = becomes current."""
        target, sign, source = node.children
        if isinstance(target, Token) and target.type == "NAME":
            name = str(target)
        elif isinstance(target, Tree) and target.data == "subscript" and sign == "=":
            head, index = self.value(target.children[0]), self.value(target.children[2])
            if not isinstance(head, Symbol) or type(index) is not int or not 0 <= index < 10**9:
                raise computes(self.statement)
            name = f"{head.name}_{index}"
        else:
            raise computes(self.statement)
        value = loose(self.value(source))
        if isinstance(value, ScriptRing) and sign == "=" and "_" not in name:
            self.use(value)
        if sign == ":=" and not isinstance(value, Symbol):
            self.locals.add(name)
        self._assign(name, value)
        return value

    def _assign(self, name: str, value: Value) -> None:
        if name in PROTECTED:
            raise self.statement.error(f"Macaulay2 protects the name {name}: choose another")
        if isinstance(value, Symbol) and value.name == name:
            self.names = {k: v for k, v in self.names.items() if k.partition("_")[0] != name}
        else:
            self.names[name] = value
            self.define(name, value)


def _is_quotient(value: Value) -> bool:
    return isinstance(value, ScriptRing) and bool(value.relations)


def _shown(node: Phrase, functions: set[str]) -> Phrase:
    """Strip an expression of the brackets and the calls of these functions around it."""
    while isinstance(node, Tree) and (
        node.data == "group" or (node.data == "application" and node.children[0] in functions)
    ):
        node = node.children[1]
    return node
