"""The Mathics3 definition of a symbol whose rules are stored in a domain's table."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from mathics.core.attributes import A_FLAT, A_ORDERLESS, A_PROTECTED
from mathics.core.definitions import Definition, get_tag_position
from mathics.core.evaluation import Evaluation
from mathics.core.rules import Rule as MathicsRule
from mathics.core.symbols import SymbolNull

from mathdom import ArgumentError, Domain, DomainError, NoRuleError
from mathdom.cache import is_watched
from mathdom.rules import Rule, Rules

from .convert import Element, Translator
from .language.patterns import has_pattern
from .messages import guarded, refuse
from .rules import WolframLeft, operation_of, table_rule
from .terms import as_term


class DomainDefinition(Definition):  # type: ignore[misc]
    """A definition that stores its rules in a domain, where Python and Mathics3 both find them.

    Assignment, `Unset`, `Clear` and `Protect` act on the domain, and `DownValues` shows it.

    Attributes:
        declared: Whether the symbol has been passed to one of our functions as a domain. Until
            then it is an ordinary function, and a call that matches nothing gets no message.
    """

    def __init__(self, old: Definition, domain: Domain, convert: Translator) -> None:
        self.__dict__ = dict(vars(old))
        self.domain, self._convert = domain, convert
        self.declared = False
        self._others = Rules()  # such as K[op_, a_], which name no operation
        for rule in sorted(old.downvalues, key=attrgetter("entry")):
            self.add_rule_at(rule, "downvalues")
        self.attributes = old.attributes

    @property
    def attributes(self) -> int:
        return int(self._attributes | A_PROTECTED * self.domain.protected)

    @attributes.setter
    def attributes(self, attributes: int) -> None:
        self._attributes = attributes & ~A_PROTECTED
        self.domain.protected = bool(attributes & A_PROTECTED)

    @property
    def downvalues(self) -> list[MathicsRule]:
        """The user's rules: the literal ones sorted, then the rest in the order they are tried."""
        lefts = [rule.left for rule in self._every_rule() if isinstance(rule.left, WolframLeft)]
        literal = [left.rule for left in lefts if left.literals is not None]
        literal.sort(key=lambda rule: rule.pattern.expr.element_order)
        return [*literal, *(left.rule for left in lefts if left.literals is None)]

    @downvalues.setter
    def downvalues(self, rules: Iterable[MathicsRule]) -> None:
        """Replace all rules, including those of the ports. Only `Clear` uses this setter."""
        self.domain.clear()
        self.set_values_list("downvalues", rules)

    def set_values_list(self, position: str, rules: Iterable[MathicsRule]) -> None:
        """Carry out `DownValues[F] = rules`, which leaves the rules of the ports in place."""
        if position != "downvalues":
            super().set_values_list(position, rules)
            return
        self.domain.discard(lambda rule: isinstance(rule.left, WolframLeft))
        self._others = Rules()
        for rule in rules:
            self.add_rule_at(rule, position)

    def add_rule_at(self, rule: MathicsRule, position: str) -> bool:
        if position != "downvalues":
            return bool(super().add_rule_at(rule, position))
        try:
            entry = table_rule(rule, self._convert)
            (self._others if operation_of(rule.pattern.expr) is None else self.domain).add(entry)
        except DomainError as error:
            refuse(self.name, str(error), self._convert)
            return False
        return True

    def remove_rule(self, left: Element) -> bool:
        """Remove the rule with this left side, or else those that add a condition on the right."""
        if self.domain.protected:
            return False
        if get_tag_position(left, self.name) != "downvalues":
            return bool(super().remove_rule(left))
        operation = operation_of(left)
        rules = self._others if operation is None else self.domain.rules_of(operation)
        wanted = table_rule(MathicsRule(left, SymbolNull), self._convert).left
        found = rules.like(wanted) or [
            rule for rule in rules if isinstance(rule.left, WolframLeft) and rule.left.reads(left)
        ]
        for rule in found:
            (self._others if operation is None else self.domain).remove(rule)
        return bool(found)

    def unset(self, left: Element) -> None:
        """Remove a rule, and raise an error if there is none or the domain is protected."""
        self.domain.require_unprotected()
        if not self.remove_rule(left):
            raise ArgumentError(f"there is no rule {self._convert.written(left)} to remove")

    def rewrite(self, call: Element, evaluation: Evaluation) -> Element | None:
        """Apply the first matching rule, and return its right side or its Python result."""
        terms = tuple(as_term(part, self._convert) for part in call.elements)
        operation = terms[0] if terms and isinstance(terms[0], str) else None
        values = None
        try:
            for rule in self._candidates(operation, terms):
                if isinstance(rule.left, WolframLeft):
                    if (right := rule.left.rewrite(call, terms)) is not None:
                        return right
                    continue
                values = values or tuple(map(self._convert.to_python, call.elements))
                if (bound := rule.left.bind(values[1:])) is not None:
                    return self._run(rule, bound, values)
            # A call with a pattern in it may be the left side of a replacement.
            if self.declared and (self.domain.rules or operation) and not has_pattern(call):
                self._refuse_unmatched(call)
        except DomainError as error:
            refuse(self.name, str(error), self._convert)
        return None

    def _refuse_unmatched(self, call: Element) -> None:
        if not self.domain.rules:  # The kernel's advice for this case is about Python.
            advice = "Pass it to a constructor, or give it rules with :=."
            raise NoRuleError(f"{self.domain} is not built yet: it has no rules. {advice}")
        self.domain.unmatched(*map(self._convert.to_python, call.elements))

    def _run(self, rule: Rule, bound: Sequence[object], call: tuple[object, ...]) -> Element | None:
        """Run a matched rule. Dispatch again only for an observer, as that repeats conditions."""
        if is_watched():
            return guarded(self.name, lambda: self.domain[call], self._convert)
        return guarded(self.name, lambda: rule.body(*bound), self._convert)

    def _candidates(self, operation: str | None, terms: Sequence[object]) -> Iterable[Rule]:
        if self._attributes & (A_FLAT | A_ORDERLESS):  # The string may stand anywhere in the call.
            every = self._every_rule()
            return (r for r in every if isinstance(r.left, WolframLeft) or r.operation == operation)
        own = self.domain.rules_of(operation).candidates(terms[1:])
        return _merged(own, self._others.candidates(terms)) if self._others else own

    def _every_rule(self) -> Iterator[Rule]:
        """Merge the rules of all operations by order of entry, keeping each operation's order."""
        rules = heapq.merge(*self.domain.rules.values(), key=_entry)
        return _merged(rules, list(self._others))


def _entry(rule: Rule) -> int:
    return int(rule.left.rule.entry) if isinstance(rule.left, WolframLeft) else -1


def _merged(rules: Iterable[Rule], others: Sequence[Rule]) -> Iterator[Rule]:
    """Place the rules without an operation among those with one. Each kind keeps its order."""
    tried = 0
    for rule in rules:
        if isinstance(left := rule.left, WolframLeft):
            ahead = (n for n, other in enumerate(others, 1) if left.yields_to(other.left))
            needed = max(ahead, default=0)
            yield from others[tried:needed]
            tried = max(tried, needed)
        yield rule
    yield from others[tried:]
