"""The laws of the operations that a category supplies, for a domain that overrides them.

A default is right by construction, so these laws are tried only where one is overridden.
"""

import copy
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from mathdom.writing.inputform import input_form

from ..hiermath import CATEGORIES, Corp, CorpCom, DomEuclid, DomGcd, Grup, Monoid, Semigrup
from ..hiermath.category import Axiom, Block, IsA, Law, blocks
from ..hiermath.division import divides
from ..hiermath.rings import zero_test
from .samples import Case, LawCases, Sampler, sample
from .sizes import line_limit, repeated

_OURS = {str(category) for category in CATEGORIES}

_DIVISION_AXIOMS = 2
"""The number of axioms at the start of `DomEuclid` that use only "Cat", "Mod" and "Norm"."""


class BlockTrials:
    """The axioms of one block and the laws of its operations, with the most basic first."""

    def __init__(self, block: Block, samples: Sampler) -> None:
        self.block, self.D, self.samples = block, block.domain, samples

    def __iter__(self) -> Iterator[LawCases]:
        laws: dict[Any, Callable[..., Iterator[LawCases]]] = {
            Semigrup: self._semigroup,
            Monoid: self._monoid,
            Grup: self._group,
            DomGcd: self._gcd_domain,
            DomEuclid: self._euclidean_domain,
            Corp: self._division_ring,
            CorpCom: self._field,
        }
        if self.block.category in laws:
            return laws[self.block.category](*self.block.arguments)
        return self._axioms()

    def _axioms(self) -> Iterator[LawCases]:
        small = self.block.category not in CATEGORIES
        return (self.samples.trial(axiom, small=small) for axiom in self.block.axioms)

    def _law(self, statement: str, holds: Any, cases: Iterable[Case] | None = None) -> LawCases:
        axiom = Axiom(str(self.block.category), statement, holds)
        return self.samples.trial(axiom) if cases is None else (axiom, list(cases))

    def _overrides(self, *operations: str) -> bool:
        return any(rule.source not in _OURS for op in operations for rule in self.D.rules_of(op))

    def _closure(self, law: Law, op: str, arity: int, divisor: bool = False) -> Iterator[LawCases]:
        """Yield the law that a user's rule for `op` returns an element of the domain.

        The axioms miss a result such as -3 mod 7, which gives the right value in every sum,
        although "=" tells it from 4.
        """
        D, zero = self.D, zero_test(self.D, law)

        def is_element(*arguments: Any) -> Any:
            if divisor and zero(arguments[-1]):
                return True
            result = D(op, *arguments)
            return D["=", D[law.op, result, D[law.neutral]], result]

        if D.redefined(op):
            call = f"{op}[{', '.join('ab'[:arity])}]" if op.isalpha() else f"a {op} b"
            statement = f"{call} gives an element r, so that r {law.op} {law.neutral} = r"
            holds = (lambda a: is_element(a)) if arity == 1 else (lambda a, b: is_element(a, b))
            yield self._law(statement, holds)

    def _power(self, law: Law, a: Any, n: int) -> Any:
        return repeated(self.D, law.op, a, n) if n else self.D[law.neutral]

    def _semigroup(self, law: Law) -> Iterator[LawCases]:
        D = self.D

        def keeps_arguments(a: Any, b: Any) -> bool:
            # A deep copy may not be a valid element. The axioms report a rule that really raises.
            with suppress(Exception):
                copies = copy.deepcopy(a), copy.deepcopy(b)
                before = list(map(input_form, copies))
                D(law.op, *copies)
                after = zip((a, b), copies, before, strict=True)
                return all(input_form(new) == text or D["=", old, new] for old, new, text in after)
            return True

        # A rule that changes and returns its argument would make both sides of any law equal.
        if D.redefined(law.op):
            statement = f"computing a {law.op} b changes neither a nor b"
            yield self._law(statement, keeps_arguments, self.samples.small_cases(2)[:40])
        yield from self._axioms()

    def _monoid(self, law: Law) -> Iterator[LawCases]:
        D, op, repeat = self.D, law.op, law.repeat
        yield from self._axioms()
        if self._overrides(repeat):
            yield self._law(
                f"{repeat}[a, n] = a {op} ... {op} a (n times), or {law.neutral} for n = 0",
                lambda a, n: D["=", self._power(law, a, n), D[repeat, a, n]],
                self.samples.with_exponents(),
            )

    def _negative_powers(self, law: Law, has_none: Callable[[Any], bool]) -> Iterator[LawCases]:
        D, repeat = self.D, law.repeat

        def holds(a: Any, n: int) -> Any:
            if has_none(a):
                return True
            wanted = self._power(law, D[law.inverse, a], n)
            with line_limit():  # The usual `while n: n //= 2` never ends for a negative n.
                return D["=", wanted, D[repeat, a, -n]]

        if self._overrides(repeat):
            statement = f"{repeat}[a, -n] = {repeat}[{law.inverse}[a], n]"
            # Try the neutral element first. An endless loop that squares any other element would
            # exhaust the memory.
            first = sample(D[law.neutral]), sample(1)
            yield self._law(statement, holds, [first, *self.samples.with_exponents()])

    def _group(self, law: Law) -> Iterator[LawCases]:
        D, op, e = self.D, law.op, law.neutral
        yield from self._axioms()
        yield from self._closure(law, law.inverse, 1)
        yield from self._closure(law, law.undo, 2)
        if self._overrides("="):
            yield self._law(
                f"a {op} b = a only if b = {e}",
                lambda a, b: not D["=", D[op, a, b], a] or D["=", b, D[e]],
            )
        yield from self._negative_powers(law, lambda a: False)

    def _quotient(self, add: Law, mul: Law) -> Iterator[LawCases]:
        D, zero = self.D, zero_test(self.D, add)
        if self._overrides(mul.undo):
            yield self._law(
                f"(a {mul.op} b) {mul.undo} b = a unless b is {add.neutral}",
                lambda a, b: zero(b) or D["=", D[mul.undo, D[mul.op, a, b], b], a],
            )

    def _gcd_domain(self, add: Law, mul: Law) -> Iterator[LawCases]:
        D, zero, one = self.D, zero_test(self.D, add), mul.neutral

        def is_unit(a: Any) -> Any:
            return zero(a) or divides(D, add, mul, D["Unit", a], D[one])

        def is_normal(a: Any) -> Any:
            return zero(a) or D["=", D["Unit", D[mul.undo, a, D["Unit", a]]], D[one]]

        def is_lcm(a: Any, b: Any) -> Any:
            if zero(a) or zero(b):
                return zero(D["LCM", a, b])
            least, given = D[mul.op, D[mul.undo, a, D["GCD", a, b]], b], D["LCM", a, b]
            return divides(D, add, mul, least, given) and divides(D, add, mul, given, least)

        # Test "Cat" and "Mod" first, because the defaults of "/" and "GCD" inherit their faults.
        for block in blocks(D):
            if block.category is DomEuclid and block.arguments == (add, mul):
                yield from BlockTrials(block, self.samples)._division(add)
        if not IsA(D, Corp):
            yield from self._quotient(add, mul)
        if self._overrides("Unit"):
            unless = f"unless a is {add.neutral}"
            yield self._law(f"Unit[a] divides {one} {unless}", is_unit)
            yield self._law(f"Unit[a {mul.undo} Unit[a]] = {one} {unless}", is_normal)
        yield from self._unless_theorems(self.block.axioms)
        yield from self._closure(add, "GCD", 2)
        if self._overrides("LCM"):
            statement = f"LCM[a, b] is a {mul.op} b {mul.undo} GCD[a, b], up to a unit"
            yield self._law(statement, is_lcm)
            yield from self._closure(add, "LCM", 2)

    def _division(self, add: Law) -> Iterator[LawCases]:
        yield from self._unless_theorems(self.block.axioms[:_DIVISION_AXIOMS])
        yield from self._closure(add, "Cat", 2, divisor=True)
        yield from self._closure(add, "Mod", 2, divisor=True)

    def _euclidean_domain(self, add: Law, mul: Law) -> Iterator[LawCases]:
        return self._unless_theorems(self.block.axioms[_DIVISION_AXIOMS:])

    def _unless_theorems(self, axioms: list[Axiom]) -> Iterator[LawCases]:
        """Yield the axioms, except in a field that uses the defaults, where they always hold."""
        if not IsA(self.D, CorpCom) or self._overrides("GCD", "Cat", "Mod", "ExtendedGCD", "Unit"):
            yield from map(self.samples.trial, axioms)

    def _division_ring(self, add: Law, mul: Law) -> Iterator[LawCases]:
        yield from self._axioms()
        yield from self._closure(add, mul.inverse, 1, divisor=True)
        yield from self._quotient(add, mul)
        yield from self._negative_powers(mul, zero_test(self.D, add))

    def _field(self, add: Law, mul: Law) -> Iterator[LawCases]:
        D, zero = self.D, zero_test(self.D, add)
        if self._overrides("Cat"):
            yield self._law(
                f"Cat[a, b] {mul.op} b = a unless b is {add.neutral}",
                lambda a, b: zero(b) or D["=", D[mul.op, D["Cat", a, b], b], a],
            )
