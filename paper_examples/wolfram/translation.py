"""Translate Wolfram patterns to the kernel's pattern forms. Mathics3 evaluates their tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from mathics.core.atoms import Integer, Rational, Real, String
from mathics.core.attributes import A_ONE_IDENTITY
from mathics.core.expression import Expression
from mathics.core.symbols import Symbol, SymbolTrue, strip_context

from mathdom import ArgumentError
from mathdom.patterns import forms
from mathdom.patterns.checks import Check
from mathdom.patterns.heads import Head

from .convert import Element, Foreign, Translator
from .language.overriding import built, system_head
from .language.patterns import BLANKS, counts, has_pattern
from .language.scoping import mentions, numbered, pattern_names, sequence, slot, substitute
from .terms import OtherTerm, as_element, as_term

_ATOMS = {
    f"System`{head}" for head in ["Integer", "Rational", "Real", "Complex", "String", "Symbol"]
}
_UNSUPPORTED = "KeyValuePattern", "OrderlessPatternSequence"
_ANY_CALL = "h_[...]"
"""The head under which a pattern such as `h_[x_]` is ordered, with `h_` as its first item."""


class Translation:
    """The translation of one rule's patterns, with a record of what the kernel cannot match.

    Attributes:
        complete: Whether the kernel can match the forms. Otherwise they serve only for ordering.
        heads: The heads that have patterns under them. A `Flat` or `Orderless` one needs Mathics3.
        has_head_pattern: Whether a pattern is used as a head.
        needs_kernel: A construct in the patterns that Mathics3 cannot match, if there is one.
        labels: The name under which the kernel binds each symbol.
        options: Each `OptionsPattern`, by the name under which its options are bound.
    """

    def __init__(self, convert: Translator, heads_as_items: bool = False) -> None:
        self._convert, self._heads_as_items = convert, heads_as_items
        self.complete = True
        self.heads: set[str] = set()
        self.has_head_pattern = False
        self.needs_kernel = ""
        self.labels: dict[str, str] = {}
        self.options: dict[str, Element] = {}

    def row(self, patterns: Sequence[Element]) -> tuple[forms.Pattern, ...]:
        """Translate a sequence of patterns."""
        return tuple(map(self._form, patterns))

    def condition(self, test: Element, names: Sequence[str]) -> Check:
        """Translate a condition on these names. Conditions that differ only in names are equal."""
        takes = tuple(name for name in names if mentions(test, [name]))
        function = _Condition(Foreign(numbered(test, takes)), self._convert)
        labels = tuple(map(self._label, takes))
        return Check(function, self._convert.written(test), takes=labels, in_sequences=True)

    def _label(self, name: str) -> str:
        short = strip_context(name)
        return self.labels.setdefault(name, name if short in self.labels.values() else short)

    def _form(self, pattern: Element) -> forms.Pattern:
        if not has_pattern(pattern):
            return self._literal(pattern)
        match head := system_head(pattern), pattern.elements:
            case _, [] | [Symbol()] if head in BLANKS:
                one = self._blank(pattern.elements[0]) if pattern.elements else forms.Blank()
                return one if head == "Blank" else forms.Repeated(one, int(head == "BlankSequence"))
            case "Pattern", [Symbol() as name, inner]:
                return forms.Named(self._form(inner), self._label(name.name))
            case "HoldPattern", [inner]:
                return self._form(inner)
            case "Verbatim", [inner]:
                return self._literal(inner)
            case "Alternatives", [_, *_]:
                return forms.Either(self.row(pattern.elements))
            case "Optional", [inner, default]:
                return forms.Defaulted(self._form(inner), as_term(default, self._convert), True)
            case "Optional", [inner]:  # Its default depends on the head around it.
                self.complete = False
                return forms.Defaulted(self._form(inner), None, True)
            case "PatternTest", [inner, test]:
                return forms.tested(self._form(inner), self._test(test))
            case "Condition", [inner, test]:
                check = self.condition(test, pattern_names(inner))
                return forms.Conditioned(self._form(inner), check)
            case "Repeated" | "RepeatedNull", [inner, *_] if bounds := counts(pattern):
                return forms.Repeated(self._form(inner), *bounds)
            case "Except", [_] | [_, _]:
                return forms.Except((*self.row(pattern.elements), forms.Blank())[:2])
            case "PatternSequence", _:
                self.needs_kernel = head
                return forms.PatternSequence(self.row(pattern.elements))
            case "Longest" | "Shortest", [inner] | [inner, Integer() | Rational() | Real()]:
                self.needs_kernel = head
                priority = pattern.elements[1].value if pattern.elements[1:] else math.inf
                return forms.Preferred(self._form(inner), head == "Longest", priority)
            case "OptionsPattern", [] | [_]:
                self.options[name := f"options_{len(self.options) + 1}"] = pattern
                option = forms.Tested(forms.Blank(), Check(_is_option, "OptionQ"))
                return forms.Named(forms.Repeated(option, 0), name)
        return self._compound(pattern)

    def _literal(self, element: Element) -> forms.Pattern:
        if self._heads_as_items and isinstance(element, Expression):
            return forms.Compound(tuple(map(self._literal, _head_first(element))), _ANY_CALL)
        return forms.Exactly(as_term(element, self._convert))

    def _blank(self, head: Symbol) -> forms.Pattern:
        if self._heads_as_items and head.name not in _ATOMS:
            return self._compound(Expression(head, built("BlankNullSequence")))
        return forms.Blank(_kernel_head(head))

    def _compound(self, pattern: Element) -> forms.Pattern:
        head = pattern.head
        if isinstance(head, Symbol) and strip_context(head.name) in _UNSUPPORTED:
            raise ArgumentError(f"the pattern {strip_context(head.name)} is not supported")
        if head.has_form("Verbatim", 1):
            head = head.elements[0]
        elif isinstance(head, Symbol):
            self.heads.add(head.name)
            self.complete &= not (pattern.has_form(BLANKS, None) or self._may_vanish(pattern))
        if isinstance(head, Symbol) and not self._heads_as_items:
            return forms.Compound(self.row(pattern.elements), _kernel_head(head))
        self.complete, self.has_head_pattern = False, True
        return forms.Compound(self.row(_head_first(pattern)), _ANY_CALL)

    def _may_vanish(self, pattern: Element) -> bool:
        """Tell whether a value can match without the pattern's head, as `x` matches `x_^n_:1`."""
        attributes = pattern.head.get_attributes(self._convert.evaluation.definitions)
        optional = any(part.has_form("Optional", 1, 2) for part in pattern.elements)
        return bool(optional and attributes & A_ONE_IDENTITY)

    def _test(self, test: Element) -> Check:
        name = self._convert.written(test)
        function = _Test(Foreign(test), self._convert)
        return Check(function, name if isinstance(test, Symbol) else f"({name})")


def value_of(items: Sequence[Any]) -> Element:
    """Return the expression to substitute for a name that is bound to these terms."""
    return as_element(items[0]) if len(items) == 1 else sequence(list(map(as_element, items)))


@dataclass(frozen=True)
class _Test:
    """The function after a `?`."""

    function: Foreign
    convert: Translator = field(compare=False)

    def __call__(self, term: Any) -> bool:
        call = Expression(self.function.element, as_element(term))
        return call.evaluate(self.convert.evaluation) is SymbolTrue


@dataclass(frozen=True)
class _Condition:
    """The test after a `/;`, with a numbered symbol in the place of each name."""

    test: Foreign
    convert: Translator = field(compare=False)

    def __call__(self, *bound: Sequence[Any]) -> bool:
        values = {slot(number): value_of(items) for number, items in enumerate(bound)}
        return substitute(self.test.element, values).evaluate(self.convert.evaluation) is SymbolTrue


@dataclass(frozen=True)
class _HasHead:
    """A test of a head's full name, so that other contexts and Python classes do not match."""

    name: str

    def __call__(self, term: Any) -> bool:
        return isinstance(term, OtherTerm) and term.element.get_head_name() == self.name


def _kernel_head(head: Symbol) -> Head:
    short = strip_context(head.name)
    return Head(short) if head.name.startswith("System`") else Head(short, _HasHead(head.name))


def _head_first(element: Element) -> tuple[Element, ...]:
    return element.head, *element.elements


def _is_option(term: Any) -> bool:
    if isinstance(term, tuple):
        return all(map(_is_option, term))
    rule = as_element(term)
    return rule.has_form(("Rule", "RuleDelayed"), 2) and isinstance(
        rule.elements[0], Symbol | String
    )
