"""Macaulay2's names: their values, subscripts and ranges, and the variables that a ring binds."""

import itertools
import math
import re
import string
from dataclasses import replace

from lark import Token

from mathdom.reading.names import names_of, variable_name
from mathdom.reading.source import Source
from mathdom.reading.tree import Name

from ....options import Options
from ..arithmetic import Arithmetic
from ..interpreter import NO_RING, Phrase, computes
from ..objects import Ideal, Polynomial, ScriptRing, Unknown, Value
from .rings import INTEGERS, RATIONALS, BindingField, Symbol

LETTERS = string.ascii_lowercase + string.ascii_uppercase


class Names(Arithmetic):
    """The part of the Macaulay2 reader that looks up and binds names.

    A Macaulay2 list is held as a Python list, and a sequence as a tuple.
    """

    def __init__(self, source: Source, asked: Options) -> None:
        super().__init__(source, asked)
        self.restart()

    def restart(self) -> None:
        """Forget all names but those that the user has declared."""
        asked, self.unused = self.asked, {}
        self.ring = ScriptRing(Options()) if asked.declared else None
        self.names: dict[str, Value] = {"QQ": RATIONALS, "ZZ": INTEGERS}
        self.locals: set[str] = set()
        """The names that were given a value with :=."""
        self._bind(asked.coefficients, None)
        self._bind((asked.declared or set()) - asked.coefficients, self.ring)

    def use(self, ring: ScriptRing) -> ScriptRing:
        """Make a ring current, and bind the names of its own generators to its elements."""
        if isinstance(ring, BindingField):
            cause = "GF gives a the value of a generator of the field: write ZZ/p for the field"
            self.names["a"] = Symbol(self.statement.error(cause), "a")
        source = ring
        while source.base and not source.options.vars:
            source = source.base
        self._bind(set(names_of(source.options.vars)), ring)
        self.ring = ring if ring.options.vars else self.ring
        return ring

    def _bind(self, names: set[str], ring: ScriptRing | None) -> None:
        self.names |= {name: Polynomial(Name(None, (), name), ring) for name in names}
        for name in names & self.locals:
            cause = f"{name} was defined with :=, which may hide this ring's variable: rename one"
            self.names[name] = Unknown(self.statement.error(cause))

    def named(self, node: Phrase, name: str) -> Value:
        """Return the value of a name, or a `Symbol` if it has no value."""
        if name not in self.names:
            cause = f"{name[:40]} is not one of the variables, and has no value that we know"
            return Symbol(self.span(node).error(cause if self.ring else NO_RING), name)
        self.unused.pop(name, None)
        if name == "oo":  # In Macaulay2, oo is the value of the previous statement.
            self.unused = {k: v for k, v in self.unused.items() if v[1] is not self.names[name]}
        return self.names[name]

    def variable(self, node: Phrase, value: Value) -> str:
        """Return the variable name that a symbol, or a variable of an earlier ring, spells."""
        if (name := _spelling(value)) is None or variable_name(name) != name:
            if type(value) is Unknown:
                raise value.error
            raise self.span(node).error(f'"{self.span(node)}" is not the name of a variable')
        return name

    def on_name(self, token: Token) -> Value:
        """Evaluate a name."""
        return self.named(token, str(token))

    def on_symbol(self, node: Phrase) -> Value:
        """Evaluate `symbol x`, which gives the name itself, whatever its value."""
        return Symbol(computes(self.span(node)), str(node.children[1]))

    def on_subscript(self, node: Phrase) -> Value:
        """Evaluate `x_1`, an item of a list or an ideal, a variable of a ring, or `1_R`."""
        value, index = self.value(node.children[0]), self.value(node.children[2])
        if isinstance(value, Symbol) and (spelled := _subscript(index)):
            return self.named(node, f"{value.name}_{spelled}")
        if isinstance(index, ScriptRing) and isinstance(value, int | Polynomial):
            element = self.polynomial(value)
            is_promoted = index.base and index.takes_in(element.ring)
            return replace(element, ring=index) if is_promoted else self.unknown(node)
        if isinstance(value, ScriptRing) and value.options.vars and type(index) is int:
            value = [Polynomial(Name(None, (), x), value) for x in names_of(value.options.vars)]
        if isinstance(value, ScriptRing) or isinstance(index, ScriptRing):
            raise computes(self.span(node))
        if isinstance(value, Ideal) and type(index) is int and index < 0:
            self.tolerate(node, "a negative index of an ideal")
        return self.item(node, _generators(value) or value, index)

    def on_generators(self, node: Phrase) -> Value:
        """Evaluate `I_*`, the list of an ideal's generators."""
        value = self.value(node.children[0])
        return _generators(value) or self.unknown(node, value)

    def item(self, node: Phrase, items: Value, index: Value) -> Value:
        """Return an item of a list, counted from 0, or from the end if the index is negative."""
        if not isinstance(items, list | tuple) or type(index) is not int:
            return self.unknown(node, items, index)
        if not -len(items) <= index < len(items):
            raise self.span(node).error(f'the index of "{self.span(node)}" is out of range')
        return items[index]

    def range(self, node: Phrase, first: Value, last: Value) -> Value:
        """Evaluate `1..3`, `a..d` or `x_(1,1)..x_(2,3)`. The last index runs fastest."""
        if type(first) is int and type(last) is int:
            self.check_length(node, last - first + 1)
            return tuple(range(first, last + 1))
        low, high = _spelling(first) or "?", _spelling(last) or "?"
        # Between two variables of a ring, the range runs through the letters and not the ring.
        if len(low + high) == 2 and low in LETTERS and high in LETTERS:
            names = list(LETTERS[LETTERS.index(low) : LETTERS.index(high) + 1])
        else:
            names = self._indexed_range(node, low, high)
        if isinstance(first, Symbol) or isinstance(last, Symbol):
            return tuple(Symbol(computes(self.span(node)), name) for name in names)
        found = tuple(self.named(node, name) for name in names)
        if all(_spelling(v) == name for v, name in zip(found, names, strict=True)):
            return found
        return self.unknown(node)

    def _indexed_range(self, node: Phrase, low: str, high: str) -> list[str]:
        lows, highs = (re.split(r"(?<=[_(\[,])([0-9]{1,9})\b", name) for name in (low, high))
        if len(lows) < 2 or lows[::2] != highs[::2]:
            raise self.span(node).error(f'"{self.span(node)}" is no range of variables')
        runs = [range(int(a), int(b) + 1) for a, b in zip(lows[1::2], highs[1::2], strict=True)]
        self.check_length(node, math.prod(map(len, runs)))
        template = "{}".join(lows[::2])
        return [template.format(*indices) for indices in itertools.product(*runs)]


def _generators(value: Value) -> list[Polynomial] | None:
    if not isinstance(value, Ideal) or not value.numbered:
        return None
    return [replace(generator, ring=value.ring) for generator in value.generators]


def _spelling(value: Value) -> str | None:
    if isinstance(value, Polynomial) and isinstance(value.tree, Name):
        return str(value.tree.value)
    return value.name if isinstance(value, Symbol) else None


def _subscript(index: Value) -> str | None:
    """Write an index as part of a variable's name. `x_{1,2}` gets the name `x_[1,2]`."""
    if isinstance(index, Symbol):
        return index.name
    items = index if isinstance(index, list | tuple) else [index]
    if not items or not all(type(item) is int and abs(item) < 10**9 for item in items):
        return None
    text = ",".join(map(str, items))
    return f"[{text}]" if isinstance(index, list) else text if text.isdigit() else f"({text})"
