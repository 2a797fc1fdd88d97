"""Conditions: `left /; test := right`, `left := right /; test`, and `pattern /; test`.

On the right, a condition may also end the body of a `Module`, `With` or `Block`, where it sees
the locals. Mathics3 would leave such a condition in the result.
"""

from collections.abc import Mapping
from typing import Any

from mathics.builtin.patterns.restrictions import Condition
from mathics.builtin.scoping import dynamic_scoping, get_scoping_vars
from mathics.core.attributes import A_HOLD_ALL_COMPLETE, A_SEQUENCE_HOLD
from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.interrupt import ReturnInterrupt
from mathics.core.rules import Rule, RuleApplicationFailed
from mathics.core.symbols import SymbolTrue

from .overriding import Element, built, system_head
from .scoping import SymbolValues, module_body, names_in_test, with_body

_AROUND_A_CALL = {"Condition": 0, "PatternTest": 0, "Pattern": 1}
"""The heads that may wrap the call in a left side, and the place of the call in each."""

_evaluate_elements = Expression.evaluate_elements


def mend(definitions: Definitions) -> None:
    """Make every rule honour its conditions."""
    Rule.apply_rule = _apply_rule
    Condition.match = _match_condition
    Condition.get_match_count = _count_under_condition
    Expression.evaluate_elements = evaluate_left


def right_side(
    right: Element, values: SymbolValues, options: Mapping[str, Element], evaluation: Evaluation
) -> Element | None:
    """The right side of a rule for one match, or None if one of its conditions fails."""
    result = right.replace_vars(values)  # Without values, it stays marked as evaluated.
    if is_conditional(right):
        outer, evaluation.options = evaluation.options, options or evaluation.options
        try:
            result = _past_conditions(result, evaluation)
        except ReturnInterrupt as returned:
            result = returned.expr
        finally:
            evaluation.options = outer
    if options and isinstance(result, Expression):
        result = result.copy(reevaluate=True)
        result.options = options
    return result


def is_conditional(right: Element) -> bool:
    """Tell whether a right side ends in a condition, so that its rule may decline a call."""
    while _ends_in_its_last_part(right):
        right = right.elements[-1]
    return bool(right.has_form("Condition", 2))


def guard(right: Element) -> Element:
    """Extract the test from a conditional right side, leaving out the value that it guards."""
    *first, last = right.elements
    if not right.has_form("Condition", 2):
        return Expression(right.head, *first, guard(last))
    return built("And", last, guard(first[0])) if is_conditional(first[0]) else last


def call_in(left: Element) -> Element:
    """The call in a left side, without the names and conditions around it."""
    if left.has_form("HoldPattern", 1):
        return call_in(left.elements[0])
    place = _place_of_call(left)
    return left if place is None else call_in(left.elements[place])


def evaluate_left(left: Element, evaluation: Evaluation) -> Element:
    """Evaluate the head and the arguments of the call in a left side, but never the call."""
    if (place := _place_of_call(left)) is not None:
        parts = list(left.elements)
        if isinstance(parts[place], Expression):
            parts[place] = evaluate_left(parts[place], evaluation)
        return Expression(left.head, *parts)
    call = _evaluate_elements(left, evaluation)
    holds = call.head.get_attributes(evaluation.definitions) & (
        A_SEQUENCE_HOLD | A_HOLD_ALL_COMPLETE
    )
    return call if holds else call.flatten_sequence(evaluation)


def _place_of_call(left: Element) -> int | None:
    return _AROUND_A_CALL.get(system_head(left)) if len(left.get_elements()) == 2 else None


def _ends_in_its_last_part(right: Element) -> bool:
    scope = right.has_form(("Module", "With", "Block"), 2)
    return bool(scope or right.has_form("CompoundExpression", 1, None))


def _past_conditions(right: Element, evaluation: Evaluation) -> Element | None:
    """Evaluate a right side as far as its last condition, and return the value that it guards."""
    if not is_conditional(right):
        return right
    *first, last = right.elements
    match system_head(right):
        case "Condition":
            holds = last.evaluate(evaluation) is SymbolTrue
            return _past_conditions(first[0], evaluation) if holds else None
        case "Module":
            return _past_conditions(module_body(right, evaluation), evaluation)
        case "With":
            return _past_conditions(with_body(right, evaluation), evaluation)
        case "Block":

            def inside(evaluation: Evaluation) -> Element | None:
                value = _past_conditions(last, evaluation)
                return None if value is None else value.evaluate(evaluation)

            locals_ = dict(get_scoping_vars(first[0], "Block", evaluation))
            return dynamic_scoping(inside, locals_, evaluation)
    for statement in first:
        statement.evaluate(evaluation)
    return _past_conditions(last, evaluation)


def _match_condition(condition: Condition, expression: Element, pattern_context: Any) -> None:
    """Match `pattern /; test`, giving the test only the names that this pattern binds."""

    def if_it_holds(values: SymbolValues, rest: object) -> None:
        names = names_in_test(condition.expr)
        test = condition.test.replace_vars({n: values[n] for n in names if n in values})
        if test.evaluate(pattern_context["evaluation"]) is SymbolTrue:
            pattern_context["yield_func"](values, rest)

    condition.pattern.match(expression, pattern_context | {"yield_func": if_it_holds})


def _count_under_condition(condition: Condition, values: SymbolValues | None = None) -> Any:
    """Let `x__ /; test` match as many items as `x__` does. Mathics3 would allow only one."""
    return condition.pattern.get_match_count(values)


def _apply_rule(
    rule: Rule,
    call: Element,
    values: SymbolValues,
    options: Mapping[str, Element],
    evaluation: Evaluation,
) -> Element:
    if (result := right_side(rule.replace, values, options, evaluation)) is None:
        raise RuleApplicationFailed
    return result
