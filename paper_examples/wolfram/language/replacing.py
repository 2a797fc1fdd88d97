"""Find the rule that an assignment replaces or `Unset` removes, among Mathics3's own rules.

Mathics3 compares left sides literally. That is not enough once `x_` may have become `x$_`.
"""

import bisect
from types import SimpleNamespace
from typing import Any

from mathics.core.definitions import Definition, get_tag_position
from mathics.core.rules import Rule
from mathics.core.symbols import SymbolTrue

from .conditions import is_conditional
from .overriding import Element, built
from .scoping import numbered, pattern_names


def mend() -> None:
    """Make the names of patterns irrelevant, and count a condition inside `Module` as one."""
    Definition.add_rule_at = _add_rule_at
    Definition.remove_rule = _remove_rule


def same_left(one: Element, other: Element) -> bool:
    """Tell whether two left sides differ at most in the names of their patterns."""
    return bool(_nameless(one).sameQ(_nameless(other)))


def _nameless(left: Element) -> Element:
    return numbered(left, names) if (names := pattern_names(left)) else left


def _nameless_left(rule: Rule) -> Element:
    """Return the left side with numbered names, cached because each later assignment needs it."""
    if not hasattr(rule, "nameless_left"):
        rule.nameless_left = _nameless(rule.pattern.expr)
    return rule.nameless_left


def _add_rule_at(definition: Definition, rule: Rule, position: str) -> bool:
    rules = definition.get_values_list(position)
    if _always_applies(rule):
        left = _nameless_left(rule)
        rules[:] = [r for r in rules if not (left.sameQ(_nameless_left(r)) and _always_applies(r))]
    bisect.insort_left(rules, rule, key=_precedence)
    return True


def _remove_rule(definition: Definition, left: Element) -> bool:
    position = get_tag_position(left, definition.name)
    rules = definition.get_values_list(position) if position else []
    wanted = _nameless(left)
    for place, rule in enumerate(rules):
        if wanted.sameQ(_nameless_left(rule)):
            del rules[place]
            return True
    return False


def _always_applies(rule: Rule) -> bool:
    return isinstance(rule, Rule) and not is_conditional(rule.replace)


def _precedence(rule: Rule) -> Any:
    """Mathics3's rank of a rule, in which only an outermost condition counts."""
    if isinstance(rule, Rule) and is_conditional(rule.replace):
        right = built("Condition", rule.replace, SymbolTrue)
        outermost = SimpleNamespace(pattern=rule.pattern, system=rule.system, replace=right)
        return Rule.pattern_precedence.fget(outermost)
    return rule.pattern_precedence
