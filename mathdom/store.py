"""The data of a domain: its rules, and the record of how it was built."""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .errors import ProtectedError
from .rules import USER, Rank, Rule, Rules, changing
from .values import List, freeze

T = TypeVar("T")

_revisions = itertools.count()


@dataclass(frozen=True)
class Construction:
    """A call of a constructor or a category, recorded so that a copy of the domain can repeat it.

    Attributes:
        constructor: The function that was called.
        parameters: Its positional arguments, without the first, which was the domain.
        options: Its keyword arguments.
    """

    constructor: Callable[..., Any]
    parameters: List
    options: Mapping[str, Any] = field(default_factory=dict)


class Store:
    """The base class of `Domain` that holds the rules, and has the methods that change them.

    `Cached` and `Domain` add the ability to call the rules. The docstring of `Domain` describes the
    public attributes.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.construction: Construction | None = None
        self.additions: tuple[Construction, ...] = ()
        self.element: Callable[[Any], Any] = freeze
        self.notes: dict[str, Any] = {}
        self.protected = False
        self._attributes: dict[str, Any] = {}
        self._rules: dict[str, Rules] = {}
        self._declared: dict[str, tuple[str, str]] = {}
        self._changed()

    def __contains__(self, operation: str) -> bool:
        """Tell whether the domain has any rule for an operation, as in `"+" in D`."""
        return operation in self._rules

    def __repr__(self) -> str:
        return self.name

    @property
    def rules(self) -> Mapping[str, tuple[Rule, ...]]:
        """A dictionary from each operation string to its rules, in the order that they are tried.

        The dictionary is a snapshot, so changing it does not change the domain.
        """
        return {operation: tuple(rules) for operation, rules in self._rules.copy().items()}

    def rules_of(self, operation: Any) -> Rules:
        """Return the rules of one operation, as an iterable that is empty if there are none.

        This is for authors of constructors and tools. Unlike `rules`, it copies nothing, so the
        result must not be changed.

        Args:
            operation: The operation string.
        """
        return (isinstance(operation, str) and self._rules.get(operation)) or Rules()

    def find(self, operation: str, *arguments: Any) -> Rule | None:
        """Return the rule that a call would run, or None if no rule matches.

        Tests and conditions are evaluated, but the rule's body is not run. `Why` also reports why
        the earlier rules do not match.

        Args:
            operation: The operation string.
            *arguments: The arguments of the call.

        >>> from mathdom import Domain
        >>> from ports import DomZ
        >>> Z = DomZ[Domain("Z")]
        >>> Z.find("+", 1, 2).show("Z")
        'Z["+", a_Integer, b_Integer]'
        >>> Z.find("+", 1, "two") is None
        True
        """
        rules = self.rules_of(operation).candidates(arguments)
        return next((rule for rule in rules if rule.left.bind(arguments) is not None), None)

    def defines(self, operation: str) -> bool:
        """Tell whether the domain has a rule of its own for an operation.

        A default rule that a category supplies does not count here, although it does for `in`.

        Args:
            operation: The operation string.

        >>> from mathdom import Domain
        >>> from ports import DomZ
        >>> Z = DomZ[Domain("Z")]
        >>> Z.defines("+")
        True
        >>> "Pow" in Z, Z.defines("Pow")
        (True, False)
        """
        return any(rule.rank is not Rank.DEFAULT for rule in self._rules.get(operation, ()))

    def redefined(self, *operations: str) -> bool:
        """Tell whether any of these operations has a rule whose source is `"user"`.

        This is for authors of constructors. A shortcut that bypasses an operation can check first
        that the user has not given that operation another meaning.

        Args:
            *operations: The operation strings.
        """
        return any(rule.source == USER for name in operations for rule in self._rules.get(name, ()))

    def declare(self, operation: str, meaning: str, source: str) -> None:
        """Record that a category requires an operation, and what the operation means.

        This is for authors of categories. It adds no rule. `Information` shows the meaning for each
        rule of the operation that has no docstring of its own.

        Args:
            operation: The operation string.
            meaning: One line that says what the operation computes.
            source: The name of the category.
        """
        self.require_unprotected()
        self._declared[operation] = meaning, source

    def declaration(self, operation: str) -> tuple[str, str]:
        """Return the meaning and the source that `declare` recorded, or two empty strings.

        This is for authors of categories and tools.

        Args:
            operation: The operation string.
        """
        return self._declared.get(operation, ("", ""))

    def require_unprotected(self) -> None:
        """Raise `ProtectedError` if the domain is protected.

        This is for authors of constructors, to call before a change other than to the rules. The
        methods that change rules call it themselves.
        """
        if self.protected:
            raise ProtectedError(f"{self} is protected: Unprotect[{self}] lets its rules change")

    def add(self, rule: Rule) -> None:
        """Insert a rule at its place in the order, replacing any rule with the same left side.

        This is for authors of constructors and categories. `rule` and `define` are the usual ways
        to add a rule, and both call this method.

        Args:
            rule: The `Rule` to insert.
        """
        self.require_unprotected()
        with changing:
            (rules := self.rules_of(rule.operation)).add(rule)
            self._rules[rule.operation] = rules
            self._changed(rule.operation)

    def remove(self, *rules: Rule) -> None:
        """Remove the given rules from the domain.

        This is for authors of constructors. `unset` and `del` are the usual ways to remove a rule.

        Args:
            *rules: Rules of this domain, as `find` and `rules` return them.
        """
        self.require_unprotected()
        with changing:
            for rule in rules:
                self._rules[rule.operation].remove(rule)
                if not self._rules[rule.operation]:
                    del self._rules[rule.operation]
            self._changed()

    def discard(self, unwanted: Callable[[Rule], bool]) -> None:
        """Remove every rule for which a function returns true.

        This is for authors of constructors.

        Args:
            unwanted: A function that is called with each `Rule` of the domain.
        """
        with changing:
            self.remove(*(r for rules in self._rules.values() for r in rules if unwanted(r)))

    def clear(self) -> None:
        """Remove all rules, as Mathematica's `Clear` does, so that the domain is empty again.

        The domain keeps its name. It loses its categories, its `notes`, its `element` function and
        the record of its constructor.

        >>> from mathdom import Domain
        >>> from ports import DomZ
        >>> Z = DomZ[Domain("Z")]
        >>> Z.clear()
        >>> Z.rules
        {}
        """
        self._forget(lambda rule: True)

    def rebuild(self, constructor: Callable[..., Any], *parameters: Any, **options: Any) -> None:
        """Prepare the domain to be filled by a constructor, and record that constructor's call.

        This is for authors of constructors, which call it before they add any rule. It does what
        `clear` does, but keeps the rules whose source is `"user"`. It does not call the
        constructor.

        Args:
            constructor: The constructor that is running.
            *parameters: Its positional arguments, without the domain.
            **options: Its keyword arguments.
        """
        self._forget(lambda rule: rule.source != USER)
        self.construction = Construction(constructor, parameters, options)

    def recording(self, call: Construction, run: Callable[[], T]) -> T:
        """Run a function on the domain, and record the call if it changes and returns the domain.

        A copy of the domain repeats the recorded calls. `Function` calls this method for every
        function whose first argument is a domain, so a program has no need to. It is not related to
        traces.

        Args:
            call: The record of the call.
            run: A function without parameters that makes the call.

        Returns:
            The result of `run`.
        """
        built, additions = self.construction, self.additions
        before = self.revision, self._attributes, len(self._declared)
        result = run()
        revision, attributes, declared = before
        same = (revision, declared) == (self.revision, len(self._declared))
        if result is not self or (same and attributes is self._attributes):
            return result
        if self.construction is built or self.construction is None:
            self.additions = (*additions, call)
        else:  # A constructor may leave the rebuilding to a helper, and pass itself as an option.
            makers = call.constructor, *call.options.values()
            own = any(maker is self.construction.constructor for maker in makers)
            self.additions = () if own else (call,)
        return result

    def _forget(self, unwanted: Callable[[Rule], bool]) -> None:
        self.discard(unwanted)
        self.construction, self.additions, self.element = None, (), freeze
        self.notes, self._attributes, self._declared = {}, {}, {}

    def _changed(self, operation: str | None = None) -> None:
        """Record that the rules of one operation have changed. None means any operation."""
        self.revision = next(_revisions)


@dataclass(frozen=True)
class Attribute(Generic[T]):
    """A typed piece of data that a module attaches to domains, such as their list of categories.

    Reading it is not a dispatch, so it changes no count. Rebuilding a domain resets it to the
    default. The value is also copied to the domain's `notes`, for users to read.
    """

    name: str
    default: T

    def of(self, domain: Store) -> T:
        """Return this attribute's value for a domain, or the default if none was set."""
        value: T = domain._attributes.get(self.name, self.default)
        return value

    def set(self, domain: Store, value: T) -> None:
        """Set this attribute's value for a domain."""
        domain._attributes = domain._attributes | {self.name: value}
        domain.notes[self.name] = value
