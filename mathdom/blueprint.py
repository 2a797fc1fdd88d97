"""Copying and pickling a domain.

A constructor's rules are closures over the domain that it filled, so they can be neither pickled
nor shared. A copy gets these rules by calling the constructor again. Only the other rules are
carried over.
"""

import copy
import io
import pickle
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from .errors import UnpicklableError
from .patterns.forms import Blank, Pattern, walk, with_children
from .rules import USER, Constant, Rule, Rules
from .store import Construction, Store
from .values import same

S = TypeVar("S", bound=Store)

Label = tuple[str, str, str]
"""The operation, the source and the left side of a rule that will be made again."""

_NAME = re.compile(r"\b([^\W\d_][^\W_]*)[_:]")


@dataclass(frozen=True)
class Blueprint:
    """The data needed to rebuild a domain: the calls that built it, its rules and attributes."""

    steps: tuple[Construction, ...]
    rules: tuple[Rule | Label, ...]
    element: Any  # This is None if one of the steps sets `element`.
    notes: dict[str, Any]
    declared: dict[str, tuple[str, str]]
    protected: bool
    extras: dict[str, Any]  # attributes that a program has set on the object

    @classmethod
    def of(cls, domain: Store, trial: Store) -> "Blueprint":
        """Make the blueprint of a domain.

        The recorded calls are repeated on the empty domain `trial`. A rule that they produce again
        is stored only as a label.
        """
        steps = (*filter(None, [domain.construction]), *domain.additions)
        seeds = [rule for rule in _all(domain) if rule.source == USER]
        made = _replay(_on_copies(steps, {id(domain): trial}), seeds, trial)
        rules = tuple(
            _label(rule) if made and _made_again(rule, _next(made, _label(rule))) else rule
            for rule in _all(domain)
        )
        element = None if _code(domain.element) is _code(trial.element) else domain.element
        notes = {k: v for k, v in domain.notes.items() if k not in trial._attributes}
        extras = {k: v for k, v in vars(domain).items() if k not in vars(trial)}
        return cls(steps, rules, element, notes, dict(domain._declared), domain.protected, extras)

    def fill(self, domain: Store) -> None:
        """Build the described domain in the empty domain `domain`."""
        carried = [rule for rule in self.rules if isinstance(rule, Rule)]
        made = _replay(self.steps, [rule for rule in carried if rule.source == USER], domain)
        domain._rules = {}
        for entry in self.rules:
            if isinstance(entry, Rule):
                rule = entry
            elif found := _next(made, entry) or _rewritten(made, entry) or _overriding(made, entry):
                rule = found
            else:
                raise UnpicklableError(f"{domain}{entry[2]} is no longer among {entry[1]}'s rules")
            domain._rules.setdefault(rule.operation, Rules()).insert(rule)
        domain._changed()
        domain.element = self.element or domain.element
        domain.notes |= self.notes
        vars(domain).update(self.extras)
        domain._declared, domain.protected = dict(self.declared), self.protected

    def require_picklable(self, name: str) -> None:
        """Raise `UnpicklableError` with the name of the first part that cannot be pickled.

        Pickle's own error would say only that some function is local.
        """
        for step in self.steps:
            _try(step, f"{getattr(step.constructor, '__name__', 'what')}, which built {name},")
        for rule in self.rules:
            if isinstance(rule, Rule):
                _try(rule, f"the rule {rule.show(name)}")
        _try(self.element, f"{name}.element")
        _try(self.notes, f"{name}.notes")


def blank(kind: type[S], name: str) -> S:
    """Create an empty domain of the class `kind`, without calling a subclass's `__init__`."""
    domain = object.__new__(kind)
    Store.__init__(domain, name)
    return domain


def _all(domain: Store) -> Iterator[Rule]:
    return (rule for rules in domain._rules.values() for rule in rules)


def _label(rule: Rule) -> Label:
    if any(isinstance(p, Blank) and p.number for p in walk(rule.left.patterns)):
        rule = replace(
            rule, left=replace(rule.left, patterns=tuple(map(_unnumbered, rule.left.patterns)))
        )
    return rule.operation, rule.source, rule.show("")


def _unnumbered(p: Pattern) -> Pattern:
    """Remove the numbers that tell classes of one name apart, which depend on the other rules."""
    return replace(p, number=0) if isinstance(p, Blank) else with_children(p, _unnumbered)


def _on_copies(steps: tuple[Construction, ...], memo: dict[int, Any]) -> tuple[Construction, ...]:
    """Return the steps with copies of their parameter domains, which a step might rebuild."""

    def spare(value: Any) -> Any:
        return copy.deepcopy(value, memo) if isinstance(value, Store) else value

    return tuple(
        Construction(
            step.constructor,
            tuple(map(spare, step.parameters)),
            {name: spare(value) for name, value in step.options.items()},
        )
        for step in steps
    )


def _replay(
    steps: tuple[Construction, ...], seeds: list[Rule], domain: Store
) -> dict[Label, list[Rule]]:
    """Repeat the recorded calls on a domain, and return the rules that they add, by label.

    The user's rules, `seeds`, are inserted first, because a category may require them.
    """
    for rule in seeds:
        domain._rules.setdefault(rule.operation, Rules()).insert(rule)
    for step in steps:
        step.constructor(domain, *step.parameters, **step.options)
    given = set(map(id, seeds))
    made: dict[Label, list[Rule]] = {}
    for rule in _all(domain):
        if id(rule) not in given:
            made.setdefault(_label(rule), []).append(rule)
    return made


def _next(made: dict[Label, list[Rule]], label: Label) -> Rule | None:
    """Pop the first rule with this label. Rules for two classes of one name share a label."""
    return made[label].pop(0) if made.get(label) else None


def _rewritten(made: dict[Label, list[Rule]], label: Label) -> Rule | None:
    """Pop the rule that a pickle from an older version labels differently.

    That version wrote `Sequence` as a list, and left out a default before `*rest`. The rule is
    recognised by the names in its patterns, which are the same.
    """
    for other, rules in made.items():
        widened = "_Sequence" in other[2] or "___" in other[2]
        if (
            rules
            and widened
            and other[:2] == label[:2]
            and _NAME.findall(other[2]) == _NAME.findall(label[2])
        ):
            return rules.pop(0)
    return None


def _overriding(made: dict[Label, list[Rule]], label: Label) -> Rule | None:
    """Pop the constructor's rule that now overrides a default rule named in an older pickle."""
    for (operation, _, _), rules in made.items():
        if rules and (operation, rules[0].overrides) == label[:2]:
            return rules.pop(0)
    return None


def _made_again(rule: Rule, made: Rule | None) -> bool:
    if made is not None and isinstance(rule.body, Constant) and isinstance(made.body, Constant):
        return rule.source != USER or same(rule.body.value, made.body.value)
    return made is not None and _code(rule.body) is _code(made.body)


def _code(function: Any) -> Any:
    """Return the code behind a closure, partial function or method, to compare two of them."""
    for wrapped in "func", "__func__", "__wrapped__", "body":
        if hasattr(function, wrapped):
            return _code(getattr(function, wrapped))
    named = hasattr(function, "__name__")
    return getattr(function, "__code__", function if named else type(function))


class _Trial(pickle.Pickler):
    def persistent_id(self, value: Any) -> str | None:
        # A domain is checked when it is pickled itself, so skip it here.
        return value.name if isinstance(value, Store) else None


def _try(value: Any, what: str) -> None:
    try:
        _Trial(io.BytesIO()).dump(value)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise UnpicklableError(
            f"{what} cannot be pickled: {error}. Define its functions at the top of a module, "
            "or in a constructor that is marked with @Function"
        ) from None
