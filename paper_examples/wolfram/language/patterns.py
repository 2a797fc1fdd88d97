"""Add the features that Mathics3's patterns and common pattern tests lack."""

import math
from functools import partial
from typing import Any

from mathics.builtin.patterns.composite import Repeated
from mathics.builtin.patterns.defaults import Optional
from mathics.core import pattern as mathics_patterns
from mathics.core.atoms import Integer
from mathics.core.attributes import A_PROTECTED
from mathics.core.definitions import Definition, Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.pattern import BasePattern
from mathics.core.symbols import SymbolFalse, SymbolTrue

from .overriding import Element, built, override, system_head

BLANKS = "Blank", "BlankSequence", "BlankNullSequence"

_PATTERN_HEADS = {
    *BLANKS,
    *("Pattern", "Alternatives", "Optional", "PatternTest", "Condition", "Except", "Verbatim"),
    *("Repeated", "RepeatedNull", "PatternSequence", "OptionsPattern", "Longest", "Shortest"),
    "HoldPattern",
}

_SIGN_TESTS = {"Positive": 1, "NonNegative": 1, "Negative": -1, "NonPositive": -1}
"""Each test, with the direction of the infinity that passes it."""

_mathics_init_optional, _mathics_match_optional = Optional.init, Optional.match
_mathics_match_without_head = mathics_patterns.match_expression_with_one_identity


def mend(definitions: Definitions) -> None:
    """Add counts up to `Infinity`, defaults of another head, and the signs of infinities."""
    name = "System`PatternSequence"
    definitions.builtin.setdefault(name, Definition(name, attributes=A_PROTECTED))
    Repeated.init = _init_repeated
    Optional.init, Optional.match = _init_optional, _match_optional
    mathics_patterns.match_expression_with_one_identity = _match_without_head
    for test, direction in _SIGN_TESTS.items():
        override(definitions, test, partial(_sign_of_infinity, direction))
    override(definitions, "VectorQ", _empty_vector)


def has_pattern(element: Element) -> bool:
    """Tell whether an expression, read as a pattern, can match anything other than itself."""
    return isinstance(element, Expression) and (
        system_head(element) in _PATTERN_HEADS
        or any(has_pattern(part) for part in (element.head, *element.elements))
    )


def counts(repeated: Element) -> tuple[int, float] | None:
    """The least and the greatest count of a `Repeated` or `RepeatedNull`, or None if malformed."""
    least = int(repeated.get_head_name() == "System`Repeated")
    if len(repeated.elements) != 2:
        return (least, math.inf) if len(repeated.elements) == 1 else None
    given = repeated.elements[1]
    bounds = given.elements if given.has_form("List", 1, 2) else (Integer(least), given)
    low, high = bounds[0].get_int_value(), bounds[-1].get_int_value()
    if _direction(bounds[-1]) == 1 or bounds[-1].get_name() == "System`Infinity":
        high = math.inf
    return None if low is None or high is None or min(low, high) < 0 else (low, high)


def option_values(
    pattern: Element, head: Element, given: Element, evaluation: Evaluation
) -> dict[str, Element]:
    """The options that an `OptionsPattern` under `head` sets: its defaults, and those given."""
    found: dict[str, Element] = {}
    context = {"head": head, "evaluation": evaluation, "vars_dict": {}}
    context["yield_func"] = lambda values, _: found.update(values)
    BasePattern.create(pattern).match(given, context)
    return {name.removeprefix("_option_"): value for name, value in found.items()}


def _init_repeated(
    pattern: Repeated, expr: Element, min_idx: int = 1, evaluation: Evaluation | None = None
) -> None:
    if (found := counts(expr)) is None:
        pattern.error("range", 2, expr)
        return
    pattern.expr = expr
    pattern.pattern = BasePattern.create(expr.elements[0], evaluation=evaluation)
    pattern.min, pattern.max = found[0], None if found[1] == math.inf else found[1]


def _init_optional(optional: Optional, expr: Element, evaluation: Evaluation | None = None) -> None:
    """Keep a default as a plain value, which Mathics3 binds directly under `OneIdentity`."""
    _mathics_init_optional(optional, expr, evaluation)
    optional.elements[1:] = expr.elements[1:]


def _match_optional(optional: Optional, expression: Element, pattern_context: Any) -> None:
    if optional.default is None or not expression.has_form("Sequence", 0):
        _mathics_match_optional(optional, expression, pattern_context)
        return
    inner, anything = optional.expr.elements[0], built("Blank")
    if inner.has_form("Pattern", 2):
        anything = built("Pattern", inner.elements[0], anything)
    BasePattern.create(anything).match(optional.default, pattern_context)


def _match_without_head(pattern: BasePattern, expression: Element, context: dict[str, Any]) -> None:
    """Match on a copy of the bindings, so that trying `x_^n_.` does not leave `n = 1` bound."""
    own = context | {"vars_dict": dict(context["vars_dict"])}
    _mathics_match_without_head(pattern, expression, own)


def _direction(value: Element) -> int | None:
    """Return 1 for `Infinity`, -1 for `-Infinity`, and None for a value that is not infinite."""
    return value.elements[0].get_int_value() if value.has_form("DirectedInfinity", 1) else None


def _sign_of_infinity(passing: int, call: Element, evaluation: Evaluation) -> Element | None:
    if len(call.elements) != 1 or (direction := _direction(call.elements[0])) is None:
        return None
    return SymbolTrue if direction == passing else SymbolFalse


def _empty_vector(call: Element, evaluation: Evaluation) -> Element | None:
    is_empty = call.has_form("VectorQ", 1, 2) and call.elements[0].has_form("List", 0)
    return SymbolTrue if is_empty else None
