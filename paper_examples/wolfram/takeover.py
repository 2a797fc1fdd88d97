"""Give a symbol a table of rules as soon as one of its rules begins with an operation string."""

import itertools
from collections.abc import Sequence

from mathics.core.evaluation import Evaluation
from mathics.core.rules import Rule as MathicsRule
from mathics.core.symbols import Symbol, strip_context

from mathdom import ArgumentError, Domain

from .convert import HANDLE, Element, Translator
from .definitions import DomainDefinition
from .handles import HandleDefinition
from .language.conditions import call_in, evaluate_left
from .language.overriding import PythonRule, built, override
from .messages import guarded
from .rules import operation_of


class Takeover:
    """A hook on a session's definitions, which installs a `DomainDefinition` where one is needed.

    Each rule is numbered in its attribute `entry`, since Mathics3 does not keep the order of entry.
    """

    def __init__(self, convert: Translator) -> None:
        self._convert, self._entries = convert, itertools.count()
        definitions = self._definitions = convert.evaluation.definitions
        self._mathics_add_rule = definitions.add_rule
        self._mathics_set_values = definitions.set_values
        definitions.add_rule = self._add_rule
        definitions.set_values = self._set_values
        definitions.get_downvalues = self._rules_to_try
        self._handles = HandleDefinition(convert)
        definitions.add_user_definition(HANDLE, self._handles)
        override(definitions, "Unset", self._unset)

    def declare(self, name: str, given: Domain | None = None) -> Domain:
        """Declare a symbol a domain and return the domain, which is `given` if that is not None."""
        if given is None and not self._can_have_table(name):
            raise ArgumentError(f"{strip_context(name)} is built in, so it cannot name a domain")
        definition = self._with_table(name, given)
        definition.declared = True
        self._definitions.mark_changed(definition)
        self._convert.symbols[definition.domain] = name
        return definition.domain

    def _can_have_table(self, name: str) -> bool:
        if isinstance(self._definitions.user.get(name), DomainDefinition):
            return True
        built_in = name in self._definitions.builtin or name in self._definitions.pymathics
        return not (built_in or name.startswith("System`"))

    def _with_table(self, name: str, given: Domain | None = None) -> DomainDefinition:
        definition = self._definitions.get_user_definition(name)
        if not isinstance(definition, DomainDefinition):
            domain = Domain(self._definitions.shorten_name(name)) if given is None else given
            definition = DomainDefinition(definition, domain, self._convert)
            self._definitions.add_user_definition(name, definition)
        return definition

    def _notice(self, name: str, rule: MathicsRule) -> None:
        left = rule.pattern.expr
        own = operation_of(left) is not None and call_in(left).get_head_name() == name
        if own and self._can_have_table(name):
            self._with_table(name)

    def _add_rule(self, name: str, rule: MathicsRule, position: str | None = None) -> bool:
        if position in (None, "downvalues"):
            self._notice(name, rule)
        rule.entry = next(self._entries)
        return bool(self._mathics_add_rule(name, rule, position))

    def _set_values(self, name: str, kind: str, rules: Sequence[MathicsRule]) -> None:
        for rule in rules if kind == "System`DownValues" else ():
            self._notice(name, rule)
            rule.entry = next(self._entries)
        self._mathics_set_values(name, kind, rules)

    def _rules_to_try(self, name: str) -> Sequence[MathicsRule | PythonRule]:
        definition = self._definitions.get_definition(name)
        if isinstance(definition, DomainDefinition):
            return [PythonRule(definition.rewrite)]
        rules: Sequence[MathicsRule] = definition.downvalues
        return rules

    def _unset(self, call: Element, evaluation: Evaluation) -> Element | None:
        """Carry out `Unset`. Mathics3 would not evaluate the left side or handle a condition."""
        if len(call.elements) != 1 or not isinstance(call_in(call.elements[0]).get_head(), Symbol):
            return None
        head = call_in(call.elements[0]).get_head().evaluate(evaluation)
        owner = self._definitions.user.get(head.get_lookup_name())
        if not isinstance(owner, DomainDefinition | HandleDefinition):
            return None
        left = evaluate_left(call.elements[0], evaluation)
        self._definitions.mark_changed(owner)
        if isinstance(owner, HandleDefinition) or owner.declared or owner.domain.protected:
            done = guarded("System`Unset", lambda: owner.unset(left), self._convert)
            return Symbol("System`$Failed") if done is None else done
        if owner.remove_rule(left):
            return Symbol("System`Null")
        evaluation.message("Unset", "norep", built("HoldForm", left), Symbol(owner.name))
        return Symbol("System`$Failed")
