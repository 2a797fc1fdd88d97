"""A rule in Wolfram Language as an entry of a domain's table.

The kernel orders and matches the rule, and Mathics3 evaluates its tests and its right side. Only
a rule whose patterns the kernel cannot represent, such as `a_ + b_`, is matched by Mathics3.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from mathics.core.atoms import String
from mathics.core.attributes import A_FLAT, A_ORDERLESS
from mathics.core.expression import Expression
from mathics.core.interrupt import ReturnInterrupt
from mathics.core.rules import Rule as MathicsRule

from mathdom import ArgumentError
from mathdom.patterns import LeftSide, forms
from mathdom.patterns.checks import Check
from mathdom.patterns.heads import Converter, undecided
from mathdom.patterns.predicates import PREDICATES
from mathdom.rules import Rule
from mathdom.values import List

from .convert import Element, Translator
from .language.conditions import call_in, guard, is_conditional, right_side
from .language.overriding import built
from .language.patterns import BLANKS, option_values
from .language.replacing import same_left
from .language.scoping import pattern_names
from .terms import as_term
from .translation import Translation, value_of


@dataclass(frozen=True, eq=False, kw_only=True)
class WolframLeft(LeftSide):
    """The left side of a Mathics3 rule. A match returns the right side, ready to evaluate.

    The patterns and the condition decide the order of the rule, and `matcher` does the matching.
    """

    rule: MathicsRule
    right: Element
    """The right side, with the conditions of the left side around it."""
    matcher: LeftSide
    translation: Translation
    convert: Translator

    def rewrite(self, call: Element, terms: Sequence[Any]) -> Element | None:
        """The right side for a call whose parts are these terms, or None if it does not match."""
        evaluation = self.convert.evaluation
        if not self.kernel_can_match():
            return self.rule.apply(call, evaluation, fully=False)
        for found in self.matcher.matches(terms[self._start :]):
            values = {name: value_of(found[label]) for name, label in self._labels}
            values |= dict.fromkeys(self._names_of_call, call)
            options: dict[str, Element] = {}
            for label, pattern in self.translation.options.items():
                options |= option_values(pattern, call.head, value_of(found[label]), evaluation)
            if (right := right_side(self.right, values, options, evaluation)) is not None:
                return right
        return None

    def kernel_can_match(self) -> bool:
        """Tell whether the kernel can match the rule now. A head may gain an attribute later."""
        attributes = self.convert.evaluation.definitions.get_attributes
        heads = self._call.get_head_name(), *self.translation.heads
        rearranged = any(attributes(head) & (A_FLAT | A_ORDERLESS) for head in heads if head)
        return self.translation.complete and not rearranged

    def converters(self, kinds: Sequence[type]) -> list[Converter] | None:
        return [undecided] if self.takes(len(kinds)) or not self.kernel_can_match() else None

    def bind(self, arguments: Sequence[Any]) -> List | None:
        right = self.rewrite(*self._call_with(arguments))
        return None if right is None else (right,)

    def explain(self, arguments: Sequence[Any]) -> tuple[dict[str, Any] | None, str]:
        call, terms = self._call_with(arguments)
        sees_more = self.condition and (self._names_of_call or self.translation.options)
        if sees_more or not self.kernel_can_match():
            failed = self.rewrite(call, terms) is None
            return (None, "a pattern does not match, or a condition fails") if failed else ({}, "")
        try:
            return replace(self.matcher, condition=self.condition).explain(terms[self._start :])
        except ReturnInterrupt:  # The body returned before it reached its condition.
            return {}, ""

    def show(self, head: str, *leading: str) -> str:
        left = self.rule.pattern.expr
        if is_conditional(self.rule.replace):
            left = built("Condition", left, guard(self.rule.replace))
        return self.convert.written(left)

    def written_rule(self) -> str:
        """The whole rule in Wolfram Language, which the trace player shows as its code."""
        left, right = map(self.convert.written, (self.rule.pattern.expr, self.rule.replace))
        return f"{left} := {right}"

    def within(self, other: LeftSide) -> bool:
        if isinstance(other, WolframLeft) and other.translation.has_head_pattern:
            return self._with_heads_as_items.within(other._with_heads_as_items)
        return super().within(other)

    def yields_to(self, other: LeftSide) -> bool:
        """Tell whether a rule that names no operation, such as `K[_, 0]`, is tried before this."""
        if not (isinstance(other, WolframLeft) and other.rule.entry < self.rule.entry):
            return False
        return self.literals is None and not self._with_operation.within(other)

    def reads(self, left: Element) -> bool:
        """Tell whether this was typed as the left side, apart from the names of its patterns."""
        return same_left(left, self.rule.pattern.expr)

    @cached_property
    def _call(self) -> Element:
        return call_in(self.rule.pattern.expr)

    @cached_property
    def _start(self) -> int:
        """The index in a call of the first argument that the patterns match."""
        return len(self._call.elements) - len(self.patterns)

    @cached_property
    def _labels(self) -> list[tuple[str, str]]:
        return [(n, label) for n, label in self.translation.labels.items() if label in self.names]

    @cached_property
    def _names_of_call(self) -> list[str]:
        """The names that are bound to the whole call, such as `e` in `e:F["f", x_]`."""
        inner = pattern_names(self._call)
        return [name for name in pattern_names(self.rule.pattern.expr) if name not in inner]

    @cached_property
    def _with_operation(self) -> LeftSide:
        operation = forms.Exactly(self._call.elements[0].value)
        return LeftSide((operation, *self.patterns), self.condition, by_name=True)

    @cached_property
    def _with_heads_as_items(self) -> LeftSide:
        """This left side with heads as items, so that `h_[x_]` is more general than `Sin[x_]`."""
        translation = Translation(self.convert, heads_as_items=True)
        patterns = translation.row(self._call.elements[self._start :])
        return LeftSide(patterns, self.condition, by_name=True)

    def _call_with(self, arguments: Sequence[Any]) -> tuple[Element, list[Any]]:
        """The call that a port makes with these Python values, and its parts as terms."""
        convert = self.convert
        given = (convert.to_wolfram(value).evaluate(convert.evaluation) for value in arguments)
        call = Expression(self._call.head, self._call.elements[0], *given)
        return call, [as_term(part, convert) for part in call.elements]


@dataclass(frozen=True)
class _Evaluated:
    """The Python body of a Mathics3 rule, which evaluates the rule's right side."""

    convert: Translator

    def __call__(self, right: Element) -> Any:
        try:
            return self.convert.to_python(right.evaluate(self.convert.evaluation))
        except ReturnInterrupt as returned:
            return self.convert.to_python(returned.expr)


def operation_of(left: Element) -> str | None:
    """The operation string with which a left side begins, if it does."""
    parts = call_in(left).get_elements()
    return str(parts[0].value) if parts and isinstance(parts[0], String) else None


def table_rule(rule: MathicsRule, convert: Translator) -> Rule:
    """Convert a Mathics3 rule to a `Rule`. With no operation string, it matches all arguments."""
    left, right = rule.pattern.expr, rule.replace
    operation, call, translation = operation_of(left), call_in(left), Translation(convert)
    if call.has_form(BLANKS, 1):  # `_F := ...` is a rule for every call of F.
        translation.complete = False
        patterns = translation.row([built("BlankNullSequence")])
    else:
        patterns = translation.row(call.elements[operation is not None :])
    while left is not call:
        if left.has_form("Condition", 2):
            right = built("Condition", right, left.elements[1])
        elif left.has_form("PatternTest", 2):
            right = built("Condition", right, Expression(left.elements[1], call))
            translation.complete = False
        left = left.elements[-1 if left.has_form("Pattern", 2) else 0]
    conditional = is_conditional(right)
    side = WolframLeft(
        tuple(map(_with_known_tests, patterns)),
        translation.condition(guard(right), pattern_names(call)) if conditional else None,
        by_name=True,
        rule=rule,
        right=right,
        matcher=LeftSide(patterns, by_name=True),
        translation=translation,
        convert=convert,
    )
    if translation.needs_kernel and not side.kernel_can_match():
        raise ArgumentError(
            f"{translation.needs_kernel} is not supported in a rule that also has a pattern as a "
            f"head, the default x_., or a head such as Plus: {side.show('')}"
        )
    return Rule(operation or "", side, _Evaluated(convert))


def _with_known_tests(pattern: forms.Pattern) -> forms.Pattern:
    """Use the kernel's built-in tests, so that it ranks `1` as more specific than `_?Positive`."""
    pattern = forms.with_children(pattern, _with_known_tests)
    if isinstance(pattern, forms.Tested) and (name := pattern.check.name) in PREDICATES:
        return replace(pattern, check=Check(PREDICATES[name], name))
    return pattern
