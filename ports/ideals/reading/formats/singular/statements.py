"""Singular's statements: declarations, assignments, settings and changes of the ring."""

import re
from dataclasses import replace

from lark import Token, Tree

from mathdom import limits

from ..fields import minimal_polynomial
from ..interpreter import Phrase, computes, listed
from ..objects import Ideal, Polynomial, ScriptRing, Unknown, Value
from .expressions import IN_A_RING, RESERVED, TYPES, BigInt, IntMat, SingularExpressions
from .rings import DEFAULT, declared_ring

# These options choose a strategy or a display, and do not change the reduced basis.
_OPTION = (
    r"\s*(?:none|(?:no)?(?:redSB|redTail|redThrough|returnSB|intStrategy|contentSB|prot|mem|fastHC"
    r"|sugarCrit|notSugar|notBuckets|weightM|infRedTail|notRegularity|qringNF|redefine|loadLib"
    r"|loadProc|debugLib|defRes|usage|warn|Imap|reading|prompt|notWarnSB|cancelunit|lazy|length"
    r"|intersectElim|intersectSyz|teach|redTailSyz))\s*"
)
_HARMLESS = (
    rf'LIB\s*(?:"[^"]*"|\(\s*"[^"]*"\s*\))|option\s*\((?:{_OPTION}(?:,{_OPTION})*|\s*)\)'
    r"|(?:short|echo|printlevel|timer|rtimer|pagewidth)\s*=\s*-?[0-9]+"
    r"|(?:degBound|multBound)\s*=\s*0"
)
_CLOCK = re.compile(r'system\s*\(\s*"--(?:ticks-per-sec|min-time)"\s*,[\s"0-9.]+\)')
_CONTROL = r"(?:if|else|for|while|return|break|continue)\b.*|[{<~].*|\w+\s*(?:\+\+|--)"


class SingularStatements(SingularExpressions):
    """The interpreter of a Singular script."""

    def run(self) -> None:
        """Interpret the current statement."""
        statement = self.statement
        if statement.match(_HARMLESS) or self._only_shows():
            return
        if statement.match(r"qring\b.*"):
            raise statement.error("a quotient ring is not read: add its ideal to the system")
        if statement.match(r"(?:degBound|multBound|noether|option)\b.*"):
            raise statement.error(f'"{statement}" may change what std computes: remove it')
        if statement.match(_CONTROL):
            raise computes(statement)
        if parts := statement.match(r"(?:static\s+)?proc\s+(\w+)[^=]*\{.*"):
            self.scopes[None][parts[1].text] = procedure = Unknown(computes(statement))
            self.skip(procedure)
            return
        if parts := statement.match(r"setring\b[\s(]*(\w+)[\s)]*"):
            name = parts[1].text
            self.use(self.expect(self.scopes[None].get(name), ScriptRing, parts[1], "a ring"))
            return
        node = self.parsed()
        last = node if node.data == "values" else node.children[-1]
        self.whole = last.children[0] if len(last.children) == 1 else None
        value = self.value(node)
        if node.data == "values":
            self.skip(self.unknown(node, *value))

    def _only_shows(self) -> bool:
        """Tell whether the statement prints a name or a string, or sets the clock's unit."""
        statement = self.statement
        shown = statement.inside(r"print\s*\(") or statement
        if shown.match(r'"[^"]*"') or self.scope_of(shown.text) is not None:
            return True
        return bool(_CLOCK.fullmatch(self.source.text, statement.start, statement.end))

    def on_declaration(self, node: Phrase) -> None:
        """Run a declaration: a type, names and any values. `setring` and `kill` look the same."""
        kind, targets, *rest = node.children
        targets, values = listed(targets.children), rest[1] if rest else None
        if kind == "ring" and len(targets) == 1:
            self._declare_ring(self.names(targets[0])[0], values)
        elif kind == "setring" and len(targets) == 1 and not values:
            self.use(self.expect(self.value(targets[0]), ScriptRing, targets[0], "a ring"))
        elif kind == "kill" and not values:
            self._kill(targets)
        elif kind in ("matrix", "intmat") and len(targets) == 1:
            self._declare_matrix(kind, targets[0], values)
        elif kind in TYPES:
            self._declare_all(kind, [name for t in targets for name in self.names(t)], values)
        else:
            raise computes(self.statement)

    def on_assignment(self, node: Phrase) -> None:
        """Assign new values to declared names, or to a generator of an ideal."""
        targets, values = listed(node.children[0].children), node.children[2]
        if targets == ["minpoly"]:
            self._set_minimal_polynomial(values)
            return
        if isinstance(first := targets[0], Token) and self.scope_of(first) is None:
            self.tolerate(first, "an assignment to a name that was not declared")
        if len(targets) > 1 and _names_in(node.children[0]) & _names_in(values):
            cause = "Singular assigns these one after another: write a statement for each"
            raise self.statement.error(cause)
        for target, share in zip(targets, self._shares(len(targets), values), strict=True):
            is_entry = isinstance(target, Tree) and target.data == "index"
            name, *others = self.names(target.children[0] if is_entry else target)
            scope = self.scope_of(name)
            if scope is None or others or isinstance(old := scope[name], ScriptRing):
                cause = f"{name} was not declared as a poly, an ideal or an int"
                raise self.span(target).error(cause)
            # An `Unknown` stays unknown, since its type is unknown too.
            if is_entry and not isinstance(old, Unknown):
                scope[name] = self._with_entry(old, target, share)
            elif not isinstance(old, Unknown):
                scope[name] = self.converted(_type_of(old), share, node)
            self.define(name, scope[name])

    def _declare_all(self, kind: str, names: list[str], values: Phrase) -> None:
        for name in names:
            # Singular makes the new object first, so its value cannot use an old one of that name.
            self._declare(name, kind, Unknown(self.statement.error(f"{name} is defined by itself")))
        default = ('""' if kind == "string" else 0,)
        shares = self._shares(len(names), values) if values else [default] * len(names)
        for name, share in zip(names, shares, strict=True):
            actual = _type_of(share[0]) if kind == "def" and values and len(share) == 1 else kind
            self._declare(name, actual, value := self.converted(actual, share, self.statement))
            self.define(name, value)

    def _shares(self, count: int, node: Phrase) -> list[tuple[Value, ...]]:
        """Evaluate a right side, and distribute its values among `count` names."""
        values = self.value(node)
        if count not in (1, len(values)):
            raise self.statement.error(f"{count} names are given {len(values)} values")
        return [values] if count == 1 else [(value,) for value in values]

    def _declare(self, name: str, kind: str, value: Value) -> None:
        if name in self.symbols and kind != "ring":
            raise self.statement.error(f"the variable {name} is given a value")
        old = (self.scope_of(name) or {}).pop(name, None)
        if name in RESERVED or not (old is None or _type_of(old) in (kind, "def") or kind == "def"):
            raise self.statement.error(f"Singular has another use for the name {name} already")
        self.scopes[self.ring_in_use() if kind in IN_A_RING else None][name] = value

    def _declare_matrix(self, kind: str, target: Phrase, values: Phrase) -> None:
        """Declare a matrix. Only a complete `intmat` keeps its entries, for the order `M`."""
        size = 1
        while isinstance(target, Tree) and target.data == "index":
            size *= self.integers(self.value(target.children[2]), target)[0]
            target = target.children[0]
        entries = self.value(values) if values else ()
        value: Value = self.unknown(self.statement, *entries)
        if kind == "intmat" and len(entries) == size and set(map(type, entries)) == {int}:
            value = IntMat(entries)
        self._declare(name := self.names(target)[0], kind, value)
        self.define(name, value)

    def _with_entry(self, old: Value, target: Phrase, share: tuple[Value, ...]) -> Value:
        places = self.value(target.children[2])
        entry = self.converted("poly" if isinstance(old, Ideal) else "int", share, target)
        items = list(old.generators) if isinstance(old, Ideal) and old.numbered else old
        if (
            isinstance(entry, Unknown)
            or type(items) is not list
            or list(map(type, places)) != [int]
        ):
            return self.unknown(target, entry, *places)
        if not 0 < (place := places[0]) <= len(items) + limits.VARIABLES:
            raise self.span(target).error(f'the index of "{self.span(target)}" is out of range')
        items = [*items[: place - 1], *[0] * (place - 1 - len(items)), entry, *items[place:]]
        return self.converted(_type_of(old), tuple(items), target)

    def _declare_ring(self, name: str, values: Phrase) -> None:
        ring = ScriptRing(declared_ring(self, values) if values else DEFAULT)
        self._declare(name, "ring", ring)
        self.use(ring)

    def _kill(self, targets: list[Phrase]) -> None:
        for name in (name for target in targets for name in self.names(target)):
            if (scope := self.scope_of(name)) is None:
                raise self.statement.error(f"{name} has no value to kill")
            self.unused.pop(name, None)
            if scope.pop(name) is self.ring:
                self.ring, self.symbols = None, {}

    def _set_minimal_polynomial(self, node: Phrase) -> None:
        old, span = self.ring_in_use(), self.span(node)
        if span.text == "0" and not old.options.extension:
            return
        if len(names := old.options.parameter_names) != 1:
            raise self.statement.error("a minimal polynomial needs a ring with one parameter")
        value = self.polynomial(self.converted("number", self.value(node), node))
        extension = minimal_polynomial(span, value.tree, names[0])
        self.use(ring := ScriptRing(replace(old.options, extension=extension, parameters=None)))
        deleted = self.statement.error("minpoly deletes the ring's objects: put it before them")
        if self.scopes[old].keys() & self.unused.keys():
            raise deleted
        self.scopes[ring] = dict.fromkeys(self.scopes[old], Unknown(deleted))
        self.scopes[None] = {k: ring if v is old else v for k, v in self.scopes[None].items()}


def _names_in(node: Phrase) -> set[str]:
    return set(node.scan_values(lambda token: token.type == "NAME"))


def _type_of(value: Value) -> str:
    if isinstance(value, Polynomial):
        return "poly" if value.ring else "number"
    if isinstance(value, ScriptRing):
        return "ring"
    names = {int: "int", BigInt: "bigint", list: "intvec", Ideal: "ideal", str: "string"}
    return names.get(type(value), "def")
