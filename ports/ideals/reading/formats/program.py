"""Reading scripts of Mathematica and Maple: named polynomials and lists, and a call for a basis."""

import re
from collections import ChainMap
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from mathdom import ReadError
from mathdom.reading.names import ELEMENTARY_FUNCTIONS, NAME, names_of, variable_name
from mathdom.reading.source import Source
from mathdom.reading.tree import Call, Equation, Leaf, Name, Node, walk, with_leaves

from ...options import Options
from .. import words
from ..parsed import ParsedInput, Routine, name_counts, natural_key, with_imaginary_unit
from .equations import pairs_of_sides
from .fields import characteristic, checked_characteristic
from .span import Span, distinct
from .values import Values

NOT_RUN = "not run: "
"""The start of each note that names a part of a script that was left out."""
_ONLY_SHOWS = r"(?:(?:\w++|print\s*\(\w+\))[^\S\n]*+(?:[;:\n]\s*+|\Z))++"
_APPLIED = re.compile(rf"(?:(?P<name>{NAME.pattern})|[0-9.)\]])\s*+(?P<bracket>\()?")
_SUBSCRIPT = re.compile(r"Subscript\[[^][,]*+,(?P<indices>[^][]*+)\]")
_UNNAMED = "the value at "


def does_more(statement: Span) -> ReadError:
    """Make the error for a statement that would have to be run to be understood."""
    return statement.error(f'"{statement}" does more than state a system: remove it')


def computes_variables(item: Span) -> ReadError:
    """Make the error for a function call in the place of the variables."""
    return item.error(f'"{item}" computes the variables: write them out')


def until_request(
    statements: Iterable[Span], ending: str, has_request: Callable[[], bool], notes: list[str]
) -> Iterator[Span]:
    """Yield statements until one has asked for a basis, or one matches `ending`.

    The text that is left need not be well formed. A note says which lines it takes up.
    """
    for statement in statements:
        if statement.match(ending):
            reason = f'"{statement}" ends the script'
        else:
            yield statement
            if not has_request():
                continue
            line = statement.source.line(statement.start)
            reason = f"reading stops at the first request for a basis, on line {line}"
        after = Span.of(statement.source, statement.end).match(r"[\s;:]*+(.*)")
        if after and (rest := after[1]) and not rest.match(rf"(?:{ending})[\s;:]*"):
            note = f'{NOT_RUN}{rest.lines} ("{rest}"), because {reason}'
            notes.append(Routine(note) if rest.match(_ONLY_SHOWS) else note)
        return


def _refuse_applications(span: Span, known: Container[str]) -> None:
    """Refuse `2(x + 1)` and `x(y + 1)`, in which the bracket holds the argument of a call."""
    for found in _APPLIED.finditer(span.source.clean, span.start, span.end):
        if found["bracket"] and (not found["name"] or found["name"] in known):
            cause = "a bracket here calls a function: write * before it for a product"
            raise span.source.error(found.start("bracket"), cause)


@dataclass(frozen=True)
class Language:
    """The syntax of lists and of polynomials in Mathematica or Maple.

    `check` refuses text that the language reads differently from the grammar of `mathdom.reading`.
    """

    opening: str
    check: Callable[[Span], None]
    separator: str = ","
    has_imaginary_unit: bool = False
    brackets_multiply: bool = False
    threads_equations: bool = False


class Program:
    """A collector of a file's statements, which finds the one system that they define."""

    def __init__(self, source: Source, language: Language, asked: Options) -> None:
        self.options, self.notes = Options(), list[str]()
        self._source, self._language, self._asked = source, language, asked
        self.values = Values(language.opening, language.separator)
        self._trees: dict[str, Node] = {}
        self.argument: Span | None = None
        """The system in the call for a basis, once that call has been met."""

    def run(self, statements: Iterable[Span], ending: str = "(?!)") -> Iterator[Span]:
        """Yield the statements up to the one that sets `argument`: see `until_request`."""
        return until_request(statements, ending, lambda: self.argument is not None, self.notes)

    def declare(self, **options: Any) -> None:
        """Record what the file says about the variables, the coefficients or the order."""
        self.options = replace(self.options, **options)

    def declare_characteristic(self, span: Span) -> None:
        """Record a characteristic that is written as a number, or in the form 2^31 - 1."""
        span = self.values.resolved(span)
        if parts := span.match(r"([0-9]{1,2})\s*\^\s*([0-9]{1,3})\s*([-+]\s*[0-9]{1,99})"):
            base, exponent, offset = (int("".join(part.text.split())) for part in parts[1:])
            self.declare(modulus=checked_characteristic(span, base**exponent + offset))
        else:
            self.declare(modulus=characteristic(span))

    def define(self, name: Span | None, value: Span) -> None:
        """Record `name = value`, or a value that stands alone."""
        if name is None and value.text in self.values:
            return  # The statement only displays a value.
        key = name.name() if name else f"{_UNNAMED}{value.start}"
        if key in self.values:
            raise does_more(Span(self._source, (name or value).start, value.end))
        self.values[key] = value

    def variables(self, span: Span) -> tuple[str, ...]:
        """Return the names in a list of variables."""
        items = list(self.values.members(span))
        for item in items:
            words = re.findall(r"\w+", item.text)
            lists = (word for word in words if word in self.values and self.values.is_list(word))
            if any(lists) or any(index in self.values for index in words[1:]):
                raise computes_variables(item)
        return distinct(span, [item.name() for item in items])

    def take_list_of_variables(self) -> None:
        """In a file without a call, take a second list that holds only names as the variables."""
        roots = [] if self.argument else self.values.unused()
        lists = [key for key in roots if self.values.is_list(key) and self._holds_variables(key)]
        if lists and len(roots) > 1:
            key = next((key for key in lists if "var" in key.lower()), lists[-1])
            self.declare(vars=self.variables(self.values[key]))
            self.values.used.add(key)

    def polynomial(self, span: Span) -> Node:
        """Parse one polynomial, and replace the names in it by their values."""
        self.values.use(span)
        self._language.check(span)
        declared = self._declared()
        known = ChainMap(self.values, dict.fromkeys(declared or (), span))
        if not self._language.brackets_multiply:
            _refuse_applications(span, known)
        for found in _SUBSCRIPT.finditer(span.source.clean, span.start, span.end):
            if any(index.strip() in self.values for index in found["indices"].split(",")):
                raise span.source.error(found.start(), "an index here has a value: write it out")
        tree = span.expression(known)
        for node in walk(tree):
            if type(node) is Call:
                raise does_more(Span.of(self._source, node.at or 0, span.end))
        names = name_counts(tree) if self._language.brackets_multiply else ()
        factors = [name for name in names if name.lower() not in ELEMENTARY_FUNCTIONS]
        words.refuse_non_variables(self._source, [tree], declared, factors)
        return with_leaves(tree, self._leaf)

    def parsed(self, others_are_parameters: bool = False) -> ParsedInput:
        """Return the system, after all statements have been recorded."""
        declared = self._declared() or set()
        if assigned := declared & self.values.keys():
            raise self.values[min(assigned)].error(f"the variable {min(assigned)} is given a value")
        trees = [tree for span in self._system() for tree in self._generators(span)]
        self._mention_the_rest()
        names = set(name_counts(*trees)) - declared
        bare = [tree for tree in trees if type(tree) is Name]
        if self.argument and declared and bare and declared.isdisjoint(name_counts(*trees)):
            cause = f"{bare[0].value} has no value: paste the line that defines it too"
            raise self._source.error(bare[0].at or 0, cause)
        if self._language.has_imaginary_unit and "I" in names:
            trees = with_imaginary_unit(trees, "I")
            self.notes.append(Routine("I is the imaginary unit"))
            names.remove("I")
        if others_are_parameters and names:
            named = names_of(self.options.parameters) or self._asked.parameter_names
            self.declare(parameters=(*named, *sorted(names, key=natural_key)))
        return ParsedInput(self._source, trees, self.options, notes=self.notes)

    def _generators(self, span: Span) -> Iterator[Node]:
        for item in self.values.members(span):
            pairs = pairs_of_sides(item, self.values) if self._language.threads_equations else None
            if pairs is None:
                yield self.polynomial(item)
            for left, right in pairs or ():
                yield Equation(left.start, (self._side(left), self._side(right)))

    def _side(self, span: Span) -> Node:
        if type(tree := self.polynomial(span)) is Equation:
            raise span.error("an equation cannot be a side of another")
        return tree

    def _mention_the_rest(self) -> None:
        rest = self.values.unused()
        for key in rest:
            # An unused value must still be a valid polynomial.
            list(self._generators(self.values[key]))
        shown = [str(self.values[key]) if key.startswith(_UNNAMED) else key for key in rest[:20]]
        if rest:
            more = f" and {len(rest) - 20} more" * (len(rest) > 20)
            self.notes.append(f"defined, but no part of the system: {', '.join(shown)}{more}")

    def _declared(self) -> set[str] | None:
        if self.options.vars is None:
            return self._asked.declared
        return {*(self.options.declared or ()), *self._asked.coefficients}

    def _system(self) -> list[Span]:
        if self.argument:
            self.values.use(self.argument)
            return [self.argument]
        roots = [key for key in self.values.unused() if not self._is_setting(key)]
        lists = [key for key in roots if self.values.is_list(key)]
        alone = [key for key in roots if key.startswith(_UNNAMED)]
        if len(lists) > 1 or (alone and len(roots) > (1 if lists else len(alone))):
            cause = "this may be a second system: keep one, or put all in one list"
            raise self.values[lists[1] if lists[1:] else roots[1]].error(cause)
        self.values.used.update(lists or roots)
        return [self.values[key] for key in lists or roots]

    def _is_setting(self, key: str) -> bool:
        """Tell whether a value is a named number, such as a characteristic, and so no generator."""
        named = not key.startswith(_UNNAMED) and not self.values.is_list(key)
        return named and self.values[key].text.isdigit()

    def _holds_variables(self, key: str) -> bool:
        items = list(self.values.members(self.values[key]))
        return bool(items) and all(variable_name(item.text[:200]) for item in items)

    def _leaf(self, leaf: Leaf) -> Node:
        if type(leaf) is not Name:
            return leaf
        key, head = leaf.value, re.split(r"[\[(]", leaf.value)[0]
        if key not in self.values and head not in self.values:
            return leaf
        if key not in self.values or self.values.is_list(key):
            cause = f"computing with the list {head} does more than state a system"
            raise self._source.error(leaf.at or 0, cause)
        if key not in self._trees:
            self._trees[key] = self.polynomial(self.values[key])
        return self._trees[key]
