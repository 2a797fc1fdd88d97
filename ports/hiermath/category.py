"""Defining a category, declaring a domain to be a member, and testing membership."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from mathdom import ArgumentError, CategoryError, Domain, Function
from mathdom.domain import CATEGORY_NAMES
from mathdom.rules import Rank
from mathdom.store import Attribute
from mathdom.values import List, freeze, same
from mathdom.writing.inputform import brief

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Law:
    """The operation strings that belong to one binary operation, such as a sum or a product.

    A category such as `Monoid` is written once, in terms of a law, and so applies to both the sum
    and the product of a ring. The body of your own `Category` receives a law for each parameter
    that is annotated `Law`.

    Attributes:
        op: The binary operation, such as `"+"` or `"*"`.
        neutral: Its neutral element, such as `"0"` or `"1"`.
        repeat: The operation that combines n copies of an element, such as `"Times"` or `"Pow"`.
        inverse: The operation that inverts an element, such as `"Neg"` or `"Inv"`.
        undo: The operation that combines one element with the inverse of another, such as `"-"`
            or `"/"`.

    >>> from ports import Law
    >>> Law.multiplicative()
    Law(op='*', neutral='1', repeat='Pow', inverse='Inv', undo='/')
    >>> Law.named("Join", "Bottom").repeat
    'JoinPow'
    """

    op: str
    neutral: str
    repeat: str
    inverse: str
    undo: str

    @classmethod
    def additive(cls, op: str = "+", neutral: str = "0") -> "Law":
        """Return a law that is written as a sum, with `"Times"`, `"Neg"` and `"-"`.

        Args:
            op: The string of the binary operation.
            neutral: The string of its neutral element.
        """
        return cls(op, neutral, "Times", "Neg", "-")

    @classmethod
    def multiplicative(cls, op: str = "*", neutral: str = "1") -> "Law":
        """Return a law that is written as a product, with `"Pow"`, `"Inv"` and `"/"`.

        Args:
            op: The string of the binary operation.
            neutral: The string of its neutral element.
        """
        return cls(op, neutral, "Pow", "Inv", "/")

    @classmethod
    def named(cls, op: str = "+", neutral: str | None = None) -> "Law":
        """Return the usual law for `"+"` or `"*"`, or else a law with strings derived from `op`.

        The law of `"Join"` has `"JoinNeutral"`, `"JoinPow"`, `"JoinInv"` and `"JoinUndo"`. These
        do not clash with the strings of the sum and the product, so one domain can have all three.

        Args:
            op: The string of the binary operation.
            neutral: The string of its neutral element, to replace the usual or derived one.
        """
        usual = {"+": cls.additive(), "*": cls.multiplicative()}.get(op)
        law = usual or cls(op, f"{op}Neutral", f"{op}Pow", f"{op}Inv", f"{op}Undo")
        return replace(law, neutral=neutral or law.neutral)


@dataclass(frozen=True)
class Axiom:
    """A statement about all elements of a domain, with the function that tests it.

    Attributes:
        category: The name of the category that states the axiom.
        statement: The axiom as text, such as `"a + b = b + a"`.
        holds: A function that receives one element for each variable of the statement, and
            returns whether the statement is true of them.
    """

    category: str
    statement: str
    holds: Callable[..., bool] = field(compare=False)


@dataclass
class Block:
    """The record of what one category requires of one domain, and of what it supplies.

    The body of a `Category` receives a block as its first argument, usually named `c`, and calls
    its methods to state the parents, operations, default rules and axioms of the category.
    """

    category: "Category"
    domain: Domain
    arguments: List = ()
    parents: list["Category"] = field(default_factory=list)
    required: list[str] = field(default_factory=list)
    alternatives: list[tuple[str, ...]] = field(default_factory=list)
    optional: dict[str, str] = field(default_factory=dict)
    defaults: list[str] = field(default_factory=list)
    definitions: list[tuple[str, Callable[..., Any], bool]] = field(default_factory=list)
    axioms: list[Axiom] = field(default_factory=list)

    def inherits(self, parent: "Category", *arguments: Any) -> None:
        """Inherit the required operations, the axioms and the default rules of another category.

        Args:
            parent: The category to inherit from.
            *arguments: The parent's arguments that follow the domain, as in
                `c.inherits(MonoidCom, "Join", "Bottom")`.
        """
        if not isinstance(parent, Category):
            raise ArgumentError(f"{self.category} cannot inherit from {brief(parent)}: no category")
        self.parents.append(parent)
        parent.declare(self.domain, *arguments)

    def requires(self, operation: str, meaning: str = "") -> None:
        """State that a domain of this category must define an operation.

        Args:
            operation: The operation string.
            meaning: One line that describes the operation, for `Information` and `mathdom info`.
        """
        self.required.append(operation)
        self.domain.declare(operation, meaning, self.category.__name__)

    def requires_one_of(self, *operations: str) -> None:
        """State that a domain must define at least one of several operations.

        Args:
            *operations: Operation strings whose default rules call one another, as those of `"-"`
                and `"Neg"` do.
        """
        self.alternatives.append(operations)

    def allows(self, operation: str, meaning: str = "") -> None:
        """Name an optional operation, which the category uses if the domain defines it.

        Args:
            operation: The operation string.
            meaning: One line that describes the operation.
        """
        self.optional[operation] = meaning

    def default(self, operation: str, under: str = "", *, unique: bool = False) -> Callable[[F], F]:
        """Return a decorator that supplies a default rule, which a domain may override.

        Args:
            operation: The operation string of the rule.
            under: An operation string to put in place of `{}` in the docstring of the rule.
            unique: Whether the default's result is the only correct one. If so, `CheckAxioms`
                compares a domain's own rule with the default.
        """
        self.defaults.append(operation)
        rule = self.domain.rule(operation, source=self.category.__name__, rank=Rank.DEFAULT)

        def define(body: F) -> F:
            body.__doc__ = (body.__doc__ or "").replace("{}", f'"{under}"')
            self.definitions.append((operation, body, unique))
            return rule(body)

        return define

    def axiom(self, statement: str, holds: Callable[..., bool]) -> None:
        """State an axiom, for `CheckAxioms` to test.

        Args:
            statement: The axiom as text, such as `"a + b = b + a"`.
            holds: A function that receives one element for each variable of the statement, and
                returns whether the statement is true of them.
        """
        self.axioms.append(Axiom(self.category.__name__, statement, holds))


class Category(Function[Domain]):
    """A decorator that turns a function into a category, such as that of rings or of ordered sets.

    A category states which operations a domain must define and which axioms they satisfy, and it
    supplies default rules for further operations. Calling the category on a domain declares the
    domain a member, adds the default rules, and returns the domain. The declaration is only a
    claim, which `CheckAxioms` can test.

    Further parameters of the body become parameters of the category. For a parameter that is
    annotated `Law`, the caller passes an operation and its neutral element, as in
    `MonoidCom(V, "+", "0")`. For two laws, the caller passes both operations and then both neutral
    elements, as in `InelCom(Z, "+", "*", "0", "1")`. These strings may be left out.

    Args:
        body: A function `body(c, D)` that describes the category for the domain `D`, by calling
            the methods of the `Block` `c`. Its docstring begins with the English name of the
            category, followed by a colon or a full stop.

    >>> from mathdom import Domain
    >>> from ports import Category, CheckAxioms
    >>> @Category
    ... def Preordered(c, D):
    ...     "Preordered set: a set with a reflexive and transitive relation."
    ...     c.requires("<=", "Whether a is at most b.")
    ...     c.axiom("a <= a", lambda a: D["<=", a, a])
    ...     c.default(">=")(lambda a, b: D["<=", b, a])
    ...
    >>> N = Preordered(Domain("N"))
    >>> _ = N.rule("<=")(lambda a, b: b % a == 0)  # Order the numbers by divisibility.
    >>> N[">=", 12, 4]
    True
    >>> CheckAxioms(N, [1, 2, 3, 6])
    N: no counterexample in 200 samples
    """

    def __init__(self, body: Callable[..., None]) -> None:
        named = inspect.isfunction(body) and list(inspect.signature(body).parameters.values())
        if not named or len(named) < 2:
            raise ArgumentError("a category is a function of a block and a domain: def Name(c, D)")
        self._define, self._parameters = body, named[2:]
        self._laws = sum(p.annotation in (Law, "Law") for p in self._parameters)
        if self._laws and not self._laws == len(self._parameters) <= 2:
            raise ArgumentError(f"{body.__name__} may take one Law or two, and then nothing else")
        super().__init__((self._of_no_law(), self._of_one_law, self._of_two_laws)[self._laws])
        self.__name__, self.__qualname__ = body.__name__, body.__qualname__
        self.__module__, self.__doc__ = body.__module__, body.__doc__
        title = re.split(r"[:.\n]", (body.__doc__ or "").strip())[0]
        self.english = (title or body.__name__).lower().replace("euclid", "Euclid")
        _KNOWN[self.__module__, self.__name__] = self

    def declare(self, domain: Domain, *arguments: Any) -> None:
        """Declare a domain a member, unless it is already one with the same arguments.

        Args:
            domain: The domain, which receives the default rules of the category.
            *arguments: The further arguments of the category, such as its operation strings.
        """
        arguments = self._completed(arguments)
        if (self, arguments) in _BLOCKS.of(domain):
            return
        block = Block(self, domain, arguments)
        self._define(block, domain, *arguments)
        if not block.parents:
            _equality_rules(block, domain)
        _BLOCKS.set(domain, _BLOCKS.of(domain) | {(self, arguments): block})
        CATEGORY_NAMES.set(domain, Categories(domain))

    @cached_property
    def blocks(self) -> list[Block]:
        """The `Block` of each ancestor of this category, followed by the category's own block."""
        needed = [p for p in self._parameters if p.default is p.empty and not self._laws]
        stand_ins = (p.name if p.annotation in (str, "str") else Domain(p.name) for p in needed)
        return blocks(self(Domain("D"), *stand_ins))

    def _completed(self, given: List) -> List:
        """Return the arguments for the body, with defaults filled in and strings made into laws."""
        if not self._laws:
            rest = self._parameters[len(given) :]
            defaults = (p.default for p in rest if p.default is not p.empty)
            return tuple(map(freeze, (*given, *defaults)))
        if len(given) == self._laws and all(isinstance(law, Law) for law in given):
            return given
        if len(given) > 2 * self._laws or not all(isinstance(name, str) for name in given):
            raise ArgumentError(f"{self} takes operation strings, not {brief(given)}")
        if self._laws == 1:
            return (Law.named(*given),)
        plus, times, zero, one = given + ("+", "*", "0", "1")[len(given) :]
        return Law.additive(plus, zero), Law.multiplicative(times, one)

    def _of_no_law(self) -> Callable[..., Domain]:
        def declare(domain: Domain, *arguments: Any) -> Domain:
            self.declare(domain, *arguments)
            return domain

        domain = inspect.Parameter("domain", inspect.Parameter.POSITIONAL_ONLY, annotation=Domain)
        vars(declare)["__signature__"] = inspect.Signature([domain, *self._parameters])
        return declare

    def _of_one_law(self, domain: Domain, op: str = "+", neutral: Any = None) -> Domain:
        make = Law.additive if op == "+" else Law.multiplicative
        named = isinstance(neutral, str) and (neutral in ("0", "1") or neutral in domain)
        law = make(op, neutral) if named else make(op)
        if neutral is not None and not named:
            domain[law.neutral] = neutral
        self.declare(domain, law)
        return domain

    def _of_two_laws(
        self, domain: Domain, plus: str = "+", times: str = "*", zero: str = "0", one: str = "1"
    ) -> Domain:
        self.declare(domain, plus, times, zero, one)
        return domain


_BLOCKS = Attribute[dict[tuple[Category, List], Block]]("blocks", {})

_KNOWN: WeakValueDictionary[tuple[str, str], Category] = WeakValueDictionary()


def known_categories() -> list[Category]:
    """Return every category, including the user's. A redefined category replaces the old one."""
    return list(_KNOWN.values())


def _equality_rules(c: Block, D: Domain) -> None:
    """Supply defaults for "=" and "<>". Axioms need them, so every root category has them."""
    supplied = {operation for block in (*blocks(D), c) for operation in block.defaults}

    def equal(a: Any, b: Any) -> bool:
        """Whether a and b are equal."""
        return same(a, b)

    def unequal(a: Any, b: Any) -> bool:
        """Whether a and b differ."""
        return not D["=", a, b]

    for operation, body in ("=", equal), ("<>", unequal):
        if operation not in supplied:
            c.default(operation)(body)


def blocks(domain: Domain) -> list[Block]:
    """Return the block of each category of the domain, parents first."""
    return list(_BLOCKS.of(domain).values())


def open_choices(declared: list[Block]) -> list[tuple[Block, tuple[str, ...]]]:
    """Return the groups from `requires_one_of` for which no later category supplies a default."""
    return [
        (block, group)
        for place, block in enumerate(declared, 1)
        for group in block.alternatives
        if not any(op in later.defaults for later in declared[place:] for op in group)
    ]


@Function
def Categories(domain: Domain) -> tuple[str, ...]:
    """Return the names of the categories of a domain, the most specific first.

    Args:
        domain: Any domain.

    >>> from mathdom import Domain
    >>> from ports import Categories, VectExp
    >>> Categories(VectExp(Domain("V"), "x y"))
    ('MonoidCom', 'Monoid', 'Semigrup')
    """
    return tuple(dict.fromkeys(block.category.__name__ for block in blocks(domain)))[::-1]


@Function
def IsA(domain: Domain, category: Category) -> bool:
    """Test whether a domain is declared to belong to a category, directly or by inheritance.

    This function looks only at the declaration. `CheckAxioms` tests whether the axioms hold.

    Args:
        domain: Any domain.
        category: A category, such as `Inel`.

    >>> from mathdom import Domain
    >>> from ports import CorpCom, IsA, Zmod
    >>> IsA(Zmod(Domain("Z7"), 7), CorpCom), IsA(Zmod(Domain("Z6"), 6), CorpCom)
    (True, False)
    """
    return any(block.category is category for block in blocks(domain))


def require_built(domain: Domain, purpose: str) -> None:
    """Refuse a domain that has no rules."""
    if not domain.rules:
        raise CategoryError(
            f"{purpose} needs {domain}, which is not built yet: "
            "pass it to a constructor first, or give it rules"
        )


def require(domain: Domain, category: Category, purpose: str) -> None:
    """Raise a `CategoryError` that says what the domain lacks, unless it is of the category."""
    require_built(domain, purpose)
    wanted = category.blocks
    lacks = [
        f"the operation {brief(operation)}"
        for operation in dict.fromkeys(op for block in wanted for op in block.required)
        if operation not in domain
    ]
    member = IsA(domain, category)
    if member and not lacks:
        return
    for block in wanted:
        if not IsA(domain, block.category):
            name = f"{block.category.english} ({block.category})"
            lacks.append(f"{name}: {block.axioms[0].statement}" if block.axioms else name)
    held = blocks(domain)
    status = f"{domain} is declared {held[-1].category}" if held else f"{domain} has no category"
    raise CategoryError(
        f"{purpose} needs {domain} to be of the category {category} ({category.english}). "
        f"{status} and lacks {'; '.join(lacks)}."
    )


def require_distinct(*domains: Domain) -> None:
    """Refuse one domain in two roles, since building it for one role erases the other's rules."""
    if len(set(domains)) < len(domains):
        raise ArgumentError(f"{brief(domains)} must be different domains")


def ancestry(domain: Domain | None) -> list[Domain]:
    """Return a domain and all the domains that it is built on, directly or indirectly."""
    if domain is None:
        return []
    parameters = domain.construction.parameters if domain.construction else ()
    below = (d for part in parameters if isinstance(part, Domain) for d in ancestry(part))
    return list(dict.fromkeys([domain, *below]))
