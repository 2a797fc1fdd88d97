"""Read and change a polynomial in table form, with `t[v]`, `t[v] = c` and `t[v] =.`."""

from collections.abc import Iterable

from mathics.core.definitions import Definition
from mathics.core.evaluation import Evaluation
from mathics.core.rules import Rule as MathicsRule

from mathdom import ArgumentError
from ports.polin import Table

from .convert import HANDLE, Element, Translator
from .language.overriding import PythonRule
from .language.patterns import has_pattern
from .messages import guarded


class HandleDefinition(Definition):  # type: ignore[misc]
    """The definition of `MathdomObject`. It has no rules, as each table stores its own entries."""

    def __init__(self, convert: Translator) -> None:
        self._convert = convert
        super().__init__(HANDLE)

    @property
    def subvalues(self) -> list[PythonRule]:
        return [PythonRule(self._look_up)]

    @subvalues.setter
    def subvalues(self, rules: Iterable[MathicsRule]) -> None:
        """There is nothing to clear."""

    def add_rule_at(self, rule: MathicsRule, position: str) -> bool:
        if position != "subvalues":
            return bool(super().add_rule_at(rule, position))

        def assign() -> None:
            table, key = self._entry(rule.pattern.expr)
            table[key] = self._convert.to_python(rule.replace.evaluate(self._convert.evaluation))

        return guarded(HANDLE, assign, self._convert) is not None

    def unset(self, left: Element) -> None:
        """Remove the entry `t[v]` from its table."""
        table, key = self._entry(left)
        del table[key]

    def _look_up(self, call: Element, evaluation: Evaluation) -> Element | None:
        def read() -> object:
            table, key = self._entry(call)
            return table[key]

        return guarded(HANDLE, read, self._convert) if call.head.has_form(HANDLE, 2) else None

    def _entry(self, call: Element) -> tuple[Table, object]:
        table = self._convert.to_python(call.head)
        if not isinstance(table, Table) or len(call.elements) != 1 or has_pattern(call):
            raise ArgumentError("only a table takes an argument: 0 or one monomial")
        return table, self._convert.to_python(call.elements[0])
