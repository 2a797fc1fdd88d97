"""Rules, and the order in which they are tried."""

import itertools
import os
import threading
from abc import ABCMeta, get_cache_token
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from .patterns import LeftSide
from .patterns.annotations import globals_of
from .patterns.classes import renewed
from .patterns.left import Body as Body
from .values import hash_key
from .writing.inputform import input_form

USER = "user"
"""The source of a rule that no package or category defined."""

changing = threading.RLock()
"""The lock held while rules or a cache change. A call that is in the cache never waits for it."""

if hasattr(os, "register_at_fork"):  # A child must not inherit the lock from another thread.
    os.register_at_fork(
        before=changing.acquire, after_in_parent=changing.release, after_in_child=changing.release
    )


class Rank(IntEnum):
    """The group in which a rule is tried. A lower rank comes first, even if it is less specific.

    Attributes:
        ORDINARY: A rule of a user or of a constructor.
        DEFAULT: A rule that a category supplies for the domains that have none of their own.
    """

    ORDINARY = 1
    DEFAULT = 2


@dataclass(frozen=True, eq=False)
class Constant:
    """The body of a rule that was made by assignment."""

    value: Any

    def __call__(self, *_: Any) -> Any:
        return self.value


@dataclass(frozen=True)
class Rule:
    """One rule of a domain, as `Domain.find` and `Domain.rules` return it.

    Attributes:
        operation: The operation string.
        left: The patterns of the arguments, and the condition.
        body: The function that computes the result.
        meaning: One line that says what the rule computes, from the body's docstring.
        source: The package or category that defined the rule, or `"user"`.
        rank: Whether this is an ordinary rule or a category's default.
        overrides: The source of the rule that this one replaced or takes precedence over, or None.
    """

    operation: str
    left: LeftSide
    body: Body
    meaning: str = ""
    source: str = USER
    rank: Rank = Rank.ORDINARY
    overrides: str | None = None

    def show(self, head: str) -> str:
        """Write the rule's left side in Mathematica's notation.

        Args:
            head: The name of the domain, which is written before the bracket.
        """
        return self.left.show(head, input_form(self.operation))

    def displaces(self, other: "Rule") -> bool:
        """Tell whether adding this rule to a domain must remove another rule.

        The domain uses this method itself, and a program has no need to.

        Args:
            other: A rule of the same operation.
        """
        if self.rank == other.rank:
            return self.left.replaces(other.left) or self._runs_again(other)
        if self.rank is Rank.ORDINARY and other.rank is Rank.DEFAULT:
            # A package's patterns cover every valid argument, so a wrong argument must not fall
            # through to the default. A user's rule may be just a special case.
            same_arity = self.left.takes(other.left.arity)
            return same_arity if self.source != USER else other.left.within(self.left)
        return False

    def _runs_again(self, other: "Rule") -> bool:
        """Tell whether this rule redefines `other`, as when a notebook cell is run again.

        If the cell also defines a class, the two patterns refer to different classes of one name.
        """
        pairs = itertools.product(self.left.classes, other.left.classes)
        if not any(new is not old and new.__name__ == old.__name__ for new, old in pairs):
            return False
        if getattr(self.body, "__name__", None) != getattr(other.body, "__name__", None):
            return False
        if getattr(self.body, "__code__", self) is getattr(other.body, "__code__", other):
            return False  # A loop runs the same code again, but a cell is compiled anew.
        patterns = renewed(other.left.patterns, self.left.classes, globals_of(self.body))
        return self.left.replaces(replace(other.left, patterns=patterns))


class Rules:
    """The rules of one operation, in the order in which they are tried.

    As in Mathematica, literal rules, which are for fixed arguments, come first and are hashed.
    """

    def __init__(self) -> None:
        self.literal: dict[Hashable, list[Rule]] = {}
        self._general: list[Rule] = []
        self._registrations = get_cache_token()

    def __iter__(self) -> Iterator[Rule]:
        return itertools.chain(*list(self.literal.values()), self.general)

    def __bool__(self) -> bool:
        return bool(self.literal or self._general)

    @property
    def general(self) -> list[Rule]:
        """The rules with patterns, the most specific first."""
        if self._registrations != get_cache_token():  # `register` can make a class more specific.
            with changing:
                registrations = get_cache_token()
                self._general, self._registrations = _sorted_again(self._general), registrations
        return self._general

    def candidates(self, arguments: Sequence[Any]) -> Sequence[Rule]:
        """Return the rules to try on these arguments, in order."""
        hashed = self.literal.get(hash_key(arguments)) if self.literal else None
        return [*hashed, *self.general] if hashed else self.general

    def like(self, left: LeftSide) -> list[Rule]:
        """Return the rules that have this left side."""
        rules = self.candidates(left.literals) if left.literals else self.general
        alike = [rule for rule in rules if rule.left.within(left) and left.within(rule.left)]
        # `_Point` is as specific as any class named Point, so prefer the rules that match exactly.
        exact = [rule for rule in alike if rule.left.replaces(left) and left.replaces(rule.left)]
        return exact or alike[:1]

    def add(self, new: Rule) -> None:
        """Add a rule as Mathematica does.

        The rule replaces one with the same left side, or else goes before the first more general
        rule.
        """
        if not (self or new.left.checks):
            self.insert(new)
            return
        if (key := _key(new)) is not None:
            rivals = [*self.literal.get(key, ()), *(r for r in self.general if r.rank > new.rank)]
        elif new.rank is Rank.DEFAULT and any(r.rank < new.rank and r.displaces(new) for r in self):
            return
        else:
            rivals = self.general
        displaced = [old for old in rivals if new.displaces(old)]
        for old in rivals:
            if old in displaced or (new.rank < old.rank and new.left.within(old.left)):
                overrides = old.overrides if old.source == new.source else old.source
                new = replace(new, meaning=new.meaning or old.meaning, overrides=overrides)
                break
        staying = [old.left for old in rivals if not any(old is gone for gone in displaced)]
        left = new.left
        if left.checks:
            left = left.named_apart([check for other in staying for check in other.checks])
        if (left := left.written_apart(staying)) is not new.left:
            new = replace(new, left=left)
        self.insert(new, _place(self.general, new) if key is None else None)
        for old in displaced:
            self.remove(old)

    def insert(self, rule: Rule, place: int | None = None) -> None:
        """Insert a rule at an index, or last, into a new list: a call may be reading the old."""
        if (key := _key(rule)) is not None:
            self.literal[key] = [*self.literal.get(key, ()), rule]
        else:
            place = len(self.general) if place is None else place
            self._general = [*self.general[:place], rule, *self.general[place:]]

    def remove(self, rule: Rule) -> None:
        """Remove a rule."""
        if (key := _key(rule)) is None:
            self._general = [other for other in self.general if other is not rule]
        elif rest := [other for other in self.literal[key] if other is not rule]:
            self.literal[key] = rest
        else:
            del self.literal[key]


def _key(rule: Rule) -> Hashable | None:
    literals = rule.left.literals if rule.rank is Rank.ORDINARY else None
    return hash_key(literals) if literals else None


def _sorted_again(rules: list[Rule]) -> list[Rule]:
    """Reorder the rules after `register` has made a class a subclass of an abstract class."""
    if not any(isinstance(kind, ABCMeta) for rule in rules for kind in rule.left.classes):
        return rules
    result: list[Rule] = []
    for rule in rules:
        wider = (
            index
            for index, old in enumerate(result)
            if old.rank == rule.rank
            and any(isinstance(kind, ABCMeta) for kind in old.left.classes)
            and rule.left.within(old.left)
            and not old.left.within(rule.left)
        )
        result.insert(next(wider, len(result)), rule)
    return result


def _place(rules: Sequence[Rule], new: Rule) -> int:
    for index, old in enumerate(rules):
        if old.rank > new.rank or (old.rank == new.rank and new.left.within(old.left)):
            return index
    return len(rules)
