"""The class `Domain`: a table of rules, looked up by operation string and argument pattern.

`Domain._dispatch`, the first method below, defines what `D["+", 1, 2]` means. Python passes the
tuple `("+", 1, 2)` to `D.__getitem__`, which is inherited from `cache.py`. The first call with
given argument types goes on to `_dispatch`. Later calls find the same rule through the cache, so
they do not reach a breakpoint in `_dispatch`. The file `rules.py` keeps each operation's rules in
order, and `patterns/` matches a rule's left side against the arguments.
"""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Self, TypeVar, cast

from .blueprint import Blueprint, blank
from .cache import Cached
from .errors import ArgumentError, NoRuleError
from .patterns import LeftSide
from .patterns.annotations import from_annotations, require_fit
from .patterns.checks import Test
from .rules import USER, Body, Constant, Rank, Rule, changing
from .store import Attribute
from .unmatched import diagnose, listed, unmatched
from .values import List, freeze
from .writing.description import Description, Entry
from .writing.inputform import brief, call_form, input_form

F = TypeVar("F", bound=Body)


class Domain(Cached):
    """A domain is a table of rules that define the operations of one algebraic structure.

    A rule has an operation string such as `"+"`, a pattern for each argument, and a body, which is
    a Python function. The string and the patterns are the rule's left side. A new domain has no
    rules, like a fresh symbol in Mathematica. Add rules with `rule` or `define`, or pass the domain
    to a constructor such as `DomZ`, which adds them for you.

    **Calling.** `D["+", a, b]` tries the rules of the operation `"+"`, the most specific first, and
    runs the body of the first one that matches `a` and `b`. One such call is a dispatch.
    `D("+", a, b)` means the same. If no rule matches, the call raises `NoRuleError`.

    **Assigning.** `D["0"] = 0` defines a constant, and `D["Inv", 2] = 4` defines the result for
    exactly these arguments. Such a rule is tried before the rules with patterns. A list is stored
    as a tuple. `del D["Inv", 2]` removes the rule again.

    **Testing for an operation.** `"+" in D` is true if `D` has at least one rule for `"+"`. A
    domain is not iterable: use `D.rules` to list its operations.

    **Copying.** `copy.copy`, `copy.deepcopy` and `pickle` build the domain again. They call its
    constructor and its categories, and then carry over the rules that you added or removed, and the
    notes. `copy.copy` shares the domains that this one is built on, such as its coefficients, and
    the other two copy those as well. A body that you wrote still calls the domain that it names,
    not the copy, unless it is defined inside a constructor that is decorated with `Function`.

    Args:
        name: The name under which the domain is printed, in traces and error messages too.

    Attributes:
        name: The name that the domain was given.
        notes: A dictionary for your program's own use, which is emptied when the domain is cleared
            or rebuilt. Constructors also leave facts here for you to read, such as
            `notes["categories"]`. The package never reads them back.
        element: A function that checks a value and returns it in the domain's normal form, or
            raises `ArgumentError`. A constructor sets it, and its rules call it on their arguments.
            The default accepts every value, and turns lists into tuples. Calling it is not a
            dispatch, so these checks do not change what the experiments count.
        protected: Whether changes to the rules are refused. `Protect` and `Unprotect` set it.
        construction: The constructor that built the domain, in a record with the fields
            `constructor`, `parameters` and `options`. It is None if no constructor did.
        additions: The same kind of record for each function that added to the domain afterwards,
            such as a category, in the order of the calls.
        revision: A number that changes whenever a rule does. No two domains share a value.

    >>> from mathdom import Domain
    >>> B = Domain("B")
    >>> @B.rule("+")
    ... def add(a: int, b: int):
    ...     return (a + b) % 2
    ...
    >>> B["0"] = 0
    >>> B["+", 1, 1] == B["0"]
    True
    >>> del B["0"]
    >>> "+" in B, "0" in B
    (True, False)
    """

    def _dispatch(self, call: List) -> Any:
        """Run `D[operation, *arguments]`: look up the string, try its rules, run the body."""
        if not call:
            return self.unmatched()
        operation, arguments = call[0], call[1:]
        rules = self.rules_of(operation)
        for rule in rules.candidates(arguments):  # The most specific rule comes first.
            values = rule.left.bind(arguments)  # None means that the patterns do not match.
            if values is not None:
                return rule.body(*values)
        return self.unmatched(*call)

    def __call__(self, *call: Any) -> Any:
        """Run a call that is written with round brackets: `D("+", 1, 2)` is `D["+", 1, 2]`."""
        return self[call]

    def __setitem__(self, call: Any, value: Any) -> None:
        """Define the result for exactly these arguments, as in `D["0"] = 0` or `D["f", 2] = 4`."""
        operation, *literals = call if type(call) is tuple else (call,)
        self.add(Rule(_checked(operation), LeftSide.literal(literals), Constant(freeze(value))))

    def __delitem__(self, call: Any) -> None:
        """Remove the rule for exactly these arguments, as Mathematica's `D["0"] =.` does."""
        operation, *literals = call if type(call) is tuple else (call,)
        self._unset(_checked(operation), LeftSide.literal(literals))

    def rule(
        self,
        operation: str,
        *,
        when: Test | None = None,
        source: str = USER,
        rank: Rank = Rank.ORDINARY,
    ) -> Callable[[F], F]:
        """Return a decorator that adds a function to the domain as a rule for `operation`.

        The function's annotations are the patterns: `a: int` matches an integer, and a parameter
        without an annotation matches anything. The first line of the function's docstring is the
        rule's meaning, which `Information` shows. The new rule replaces any rule with the same left
        side. The decorator returns the function unchanged.

        Args:
            operation: The operation string, such as `"+"`.
            when: A condition. This function is called with the arguments in order, and the rule
                matches only if the result is true.
            source: The origin that `Information` and traces show for the rule. Only a constructor
                or a category needs to set it. Rebuilding a domain keeps the rules with the default
                source, `"user"`, and removes the others.
            rank: Only for categories, whose default rules have `Rank.DEFAULT` and so are tried
                after all ordinary rules.

        Raises:
            ArgumentError: An annotation cannot be tested, or `when` does not fit the arguments.

        >>> from mathdom import Domain
        >>> F = Domain("F")
        >>> @F.rule("Abs")
        ... def itself(n: int):
        ...     return n
        ...
        >>> @F.rule("Abs", when=lambda n: n < 0)
        ... def negated(n: int):
        ...     return -n
        ...
        >>> F["Abs", 3], F["Abs", -3]
        (3, 3)
        """
        _checked(operation)

        def define(body: F) -> F:
            require_fit(left := from_annotations(body, when), body)
            self.add(Rule(operation, left, body, _meaning(body), source, rank))
            return body

        return define

    def define(
        self,
        pattern: str,
        *,
        when: Test | None = None,
        tests: Mapping[str, Test] | None = None,
        source: str = USER,
    ) -> Callable[[F], F]:
        """Return a decorator that adds a rule whose left side is written in Mathematica's notation.

        The decorated function is the rule's body. It must have a parameter for every name in the
        pattern, in any order. A name for a sequence, such as `rest___`, receives a tuple. The text
        is parsed, and never run as Python. As with `rule`, the first line of the body's docstring
        is the rule's meaning, and a rule with the same left side is replaced.

        Args:
            pattern: The left side, such as `'F["gcd", a_Integer, b_Integer] /; a < b'`.
            when: A Python function as the condition, in place of one after `/;`. Its parameters may
                be any of the names in the pattern.
            tests: Functions that the text may refer to, by name. A condition after `/;` may call
                these and the built-in tests, such as `EvenQ`. A test after `?` may also be a
                function of the module that defines the body.
            source: The origin that is shown for the rule, as for `rule`.

        Raises:
            ReadError: The text is not a left side that the package supports.
            ArgumentError: The parameters of the body or of `when` do not fit the pattern.

        >>> from mathdom import Domain
        >>> F = Domain("F")
        >>> @F.define('F["ends", {first_, ___, last_}]')
        ... def ends(first, last):
        ...     return first, last
        ...
        >>> F["ends", [1, 2, 3, 4]]
        (1, 4)
        """
        from .patterns.definition import fitted  # Import Lark only if a pattern is text.

        def define(body: F) -> F:
            operation, left = self._read(pattern, when, tests, body)
            self.add(Rule(operation, *fitted(pattern, left, body), _meaning(body), source))
            return body

        self._read(pattern, when, tests, None, only_syntax=True)
        return define

    def unset(
        self, pattern: str, *, when: Test | None = None, tests: Mapping[str, Test] | None = None
    ) -> None:
        """Remove the rule that has the given left side, as Mathematica's `=.` does.

        The names in the pattern need not be those of the definition. Any left side that
        `Information`, `Why` or a trace prints for this domain is accepted, also for a rule that was
        made by `rule`. Removing a rule does not bring back one that it replaced.

        Args:
            pattern: The left side in Mathematica's notation, as for `define`.
            when: The rule's condition, if that was given as a Python function.
            tests: Functions that the text refers to, by name, as for `define`.

        Raises:
            NoRuleError: The domain has no rule with this left side.

        >>> from mathdom import Domain
        >>> F = Domain("F")
        >>> @F.rule("Double")
        ... def double(n: int):
        ...     return 2 * n
        ...
        >>> F.unset('F["Double", _Integer]')
        >>> "Double" in F
        False
        """
        self._unset(*self._read(pattern, when, tests, None))

    def describe(self, search: str = "") -> Description:
        """List the domain's rules, each with its left side, its meaning and its origin.

        `D.describe(search)` is the same as `Information[D, search]`.

        Args:
            search: List only the rules whose operation string or meaning contains this text, in
                upper or lower case. By default all rules are listed.

        Returns:
            A `Description`, which prints as text and appears as a table in a notebook.

        >>> from mathdom import Domain
        >>> B = Domain("B")
        >>> B["0"], B["1"] = 0, 1
        >>> [entry.pattern for entry in B.describe().entries]
        ['B["0"]', 'B["1"]']
        """
        entries = []
        for operation, rules in sorted(self._rules.items()):
            declared, declared_by = self.declaration(operation)
            for rule in rules:
                meaning = rule.meaning or declared
                if search.casefold() in f"{operation} {meaning}".casefold():
                    asker = declared_by if declared_by not in ("", rule.source) else None
                    facts = rule.show(self.name), meaning, rule.source, asker, rule.overrides
                    entries.append(Entry(operation, *facts))
        title = self.name
        if built := self.construction:
            title = call_form(built.constructor.__name__, (self, *built.parameters))
        return Description(title, CATEGORY_NAMES.of(self), tuple(entries))

    def unmatched(self, *call: Any) -> Any:
        """Treat a call as one that no rule matches.

        The domain calls this method itself when it runs out of rules. A rule's body may return its
        result to reject arguments that the patterns let through. No further rule is tried.

        Args:
            *call: The operation string, and then the arguments.

        Returns:
            An `Unevaluated` that holds the call, but only inside a `with unevaluated()` block.

        Raises:
            NoRuleError: Always, outside such a block. The message lists the operation's rules.

        >>> from mathdom import Domain, unevaluated
        >>> F = Domain("F")
        >>> @F.rule("Half")
        ... def half(n: int):
        ...     return F.unmatched("Half", n) if n % 2 else n // 2
        ...
        >>> with unevaluated():
        ...     F["Half", 4], F["Half", 5]
        ...
        (2, F["Half", 5])
        """
        return unmatched(self.name, call, diagnose(self.name, self._rules.copy(), call))

    def _read(
        self,
        text: str,
        when: Test | None,
        tests: Mapping[str, Test] | None,
        body: Body | None,
        only_syntax: bool = False,
    ) -> tuple[str, LeftSide]:
        from .patterns.definition import Context, read_left

        if not isinstance(text, str):
            raise ArgumentError(f"""a pattern is text such as '{self}["+", a_, b_]'""")
        named = (name for name in list(self._rules) if input_form(name) in text)
        present = [(name, rule.left) for name in named for rule in self.rules_of(name)]
        return read_left(text, when, Context(self.name, present, tests or {}, body, only_syntax))

    def _unset(self, operation: str, left: LeftSide) -> None:
        self.require_unprotected()
        with changing:
            if rules := self.rules_of(operation).like(left):
                self.remove(*rules)
                return
        others = listed(self.name, self.rules_of(operation))
        hint = f"The rules are: {others}. " if others else ""
        raise NoRuleError(
            f"there is no rule {left.show(self.name, input_form(operation))} to remove. "
            f"{hint}One with patterns is removed by {self}.unset(its left side)."
        )

    # Without this, Python would iterate by calling domain[0], domain[1], and so on. The type lets
    # a checker accept `Z, V = domains("Z V")`, although it cannot count the names in the string.
    __iter__: ClassVar[Callable[[Any], Iterator["Domain"]]] = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        blueprint = Blueprint.of(self, Domain(self.name))
        blueprint.require_picklable(self.name)
        return blank, (type(self), self.name), blueprint

    def __setstate__(self, blueprint: Blueprint) -> None:
        blueprint.fill(self)

    def __copy__(self) -> Self:
        """Return a domain with its own table of rules, built on the same parameter domains."""
        Blueprint.of(self, Domain(self.name)).fill(twin := blank(type(self), self.name))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """Return a domain with its own table of rules, built on copies of the parameter domains."""
        twin = memo[id(self)] = blank(type(self), self.name)
        blueprint = Blueprint.of(self, Domain(self.name))
        own = {name: getattr(blueprint, name) for name in ("steps", "notes", "extras")}
        replace(blueprint, **copy.deepcopy(own, memo)).fill(twin)
        return twin

    def _ipython_key_completions_(self) -> list[str]:
        return list(self._rules)

    def _repr_html_(self) -> str:
        return self.describe()._repr_html_()


CATEGORY_NAMES = Attribute[tuple[str, ...]]("categories", ())
"""The names of a domain's categories, from the most special to the most general."""


Dispatcher = Callable[[Domain, List], Any]
"""A function that runs a call on a domain."""


def domains(names: str) -> Domain:
    """Create empty domains with the given names, as SymPy's `symbols` creates symbols.

    Args:
        names: One or more names, separated by spaces or commas.

    Returns:
        A `Domain` for one name, and a tuple of domains for several.

    >>> from mathdom import domains
    >>> Z, V = domains("Z V")
    >>> Z, domains("Pol")
    (Z, Pol)
    """
    words = names.replace(",", " ").split() if isinstance(names, str) else []
    if not words:
        raise ArgumentError(f'domains takes names such as "Z V Pol", not {brief(names)}')
    made = tuple(map(Domain, words))
    return cast(Domain, made) if len(made) > 1 else made[0]


def _checked(operation: Any) -> str:
    if not isinstance(operation, str):
        raise ArgumentError(f'an operation is a string such as "+", not {brief(operation)}')
    return operation


def _meaning(body: Body) -> str:
    """Return the first line of the docstring of a rule's body, or of the function that it wraps."""
    documented = body.func if isinstance(body, partial) else body
    return (documented.__doc__ or "").strip().partition("\n")[0]
