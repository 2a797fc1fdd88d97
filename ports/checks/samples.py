"""The elements and the integers on which the laws of a domain are tried."""

import inspect
import itertools
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.values import ListLike, freeze
from mathdom.writing.inputform import input_form

from ..hiermath import Corp, Grup, Inel, Semigrup
from ..hiermath.category import Axiom, Category, Law, blocks
from .sizes import TooSlowError, grows_steeply, has_users_code, line_limit, room, weight

_LARGEST_SIZE = 12
"""The largest size passed to "Random", whose rule may use it as a length.

Larger elements are computed from smaller ones.
"""

_LARGE_BITS = 80
_EXPONENT_BITS = (2, 3, 3, 4, 4, 4, 6, 8, 12)


class Sample(NamedTuple):
    """A value with its text at the time of drawing. A slow rule may skip the `large` samples."""

    value: Any
    text: str
    large: bool = False


Case = tuple[Sample, ...]
"""The arguments of one test of a law."""

LawCases = tuple[Axiom, list[Case]]
"""A law, and the cases on which to try it."""


def sample(value: Any, large: bool = False) -> Sample:
    """Record a value with its text."""
    return Sample(value, input_form(value), large)


def smallest_first(cases: Iterable[Case]) -> list[Case]:
    """Sort cases so that the first counterexample is easy to read."""

    def size(case: Case) -> tuple[bool, int, str, int, str]:
        text = " ".join(a.text for a in case)
        greatest = max(filter(str.isdigit, set(text)), default="")
        return any(a.large for a in case), len(text) - text.count("-"), greatest, len(text), text

    return sorted(cases, key=size)


def laws_of(domain: Domain, category: Category) -> tuple[Law, ...]:
    """Return the laws with which a domain was first declared a member of a category, or `()`."""
    return next((block.arguments for block in blocks(domain) if block.category is category), ())


class Sampler:
    """A seeded source of test cases, drawn from given elements or from a domain's "Random" rule."""

    def __init__(self, domain: Domain, elements: ListLike | None, count: int, seed: int) -> None:
        if type(count) is not int or count < 1:
            raise ArgumentError(f"samples must be a positive integer, not {input_form(count)}")
        if not elements and "Random" not in domain:
            raise CategoryError(f'{domain} has no "Random" rule: give a list of elements to sample')
        self.domain, self.count, self.random = domain, count, Random(seed)
        self._given = [sample(element) for element in freeze(elements or ())]
        self._ring = laws_of(domain, Inel)
        self._cases: dict[int, list[Case]] = {0: [()]}

    @cached_property
    def small(self) -> list[Sample]:
        """The given elements, or else random elements of increasing size."""
        total = self.count + 2
        return self._given or [self.draw(1 + i * _LARGEST_SIZE // total) for i in range(total)]

    @cached_property
    def special(self) -> list[Sample]:
        """The neutral elements, and -1 in a ring, as far as the domain's rules can compute them."""
        D, found = self.domain, []
        with suppress(Exception):  # The axioms report a rule that is missing or raises.
            for law in self._ring or laws_of(D, Semigrup):
                found.append(sample(D[law.neutral]))
            if self._ring:
                found.append(sample(D[self._ring[0].inverse, found[1].value]))
        return found

    @cached_property
    def is_steep(self) -> bool:
        """Whether large elements must be left out, because a rule might never return on them."""
        laws = self._ring or laws_of(self.domain, Semigrup)
        starts = self.special[1:2] if self._ring else self.small[-1:] * (not self._given)
        if not (laws and starts and has_users_code(self.domain)):
            return False
        return grows_steeply(self.domain, laws, starts[0].value)

    def draw(self, size: int = _LARGEST_SIZE) -> Sample:
        """Draw one more small element."""
        if self._given:
            return self.random.choice(self._given)
        return sample(self.domain["Random", self.random, size])

    def cases(self, arity: int) -> list[Case]:
        """Return the cases for a law with `arity` variables."""
        if arity not in self._cases:
            made = self._from_given(arity) if self._given else self._from_random(arity)
            self._cases[arity] = smallest_first(made)
        return self._cases[arity]

    def small_cases(self, arity: int) -> list[Case]:
        """Return the cases without large elements, which a user's law might use as exponents."""
        return [case for case in self.cases(arity) if not any(a.large for a in case)]

    def trial(self, axiom: Axiom, *, small: bool = False) -> LawCases:
        """Pair an axiom with its cases."""
        cases = self.small_cases if small else self.cases
        return axiom, cases(len(inspect.signature(axiom.holds).parameters))

    def with_exponents(self) -> list[Case]:
        """Return pairs of an element and an exponent. A few elements get each exponent 0 to 3."""

        def exponent() -> Sample:
            n = self.random.getrandbits(2 if self.is_steep else self.random.choice(_EXPONENT_BITS))
            return sample(n, large=n > 3)

        few = self._given[:8] or [*self.special, self.draw(), self.draw()]
        first = itertools.product(few, map(sample, range(4)))
        return smallest_first([*first, *((a, exponent()) for (a,) in self.cases(1))])

    @cached_property
    def integers(self) -> dict[int, Any]:
        """Positive integers of many lengths, each mapped to its element of the ring."""
        D, (add, mul), choice = self.domain, self._ring, self.random.choice
        found: dict[int, Any] = {}
        step = max(5, 4 * _LARGE_BITS // self.count)
        # A rule that fails here will fail again, and be reported, when the laws are tested.
        with suppress(Exception, TooSlowError), line_limit():
            found[1] = D[mul.neutral]
            found[2] = D[add.op, found[1], found[1]]
            limit = 0 if self.is_steep or self._rounds(found[2]) else room(found[1])
            while (n := max(found)).bit_length() < _LARGE_BITS and weight(found[n]) <= limit:
                factor = max(k for k in found if k.bit_length() <= step)
                term = choice(list(found))
                product = D[mul.op, found[n], found[factor]]
                found[n * factor + term] = D[add.op, product, found[term]]
        return found

    def _rounds(self, two: Any) -> bool:
        """Test whether the inverse of 2 is inexact, for example a float."""
        D, (_, mul) = self.domain, self._ring
        with suppress(Exception):  # The characteristic may be 2.
            return bool(laws_of(D, Corp)) and not room(D[mul.inverse, two])
        return False

    def _from_given(self, arity: int) -> Iterable[Case]:
        if arity == 1 or len(self._given) ** arity <= self.count:
            return itertools.product(self._given, repeat=arity)
        rows = ([self.draw() for _ in range(arity)] for _ in range(self.count))
        return (self._repeating(row) if i % 8 == 7 else tuple(row) for i, row in enumerate(rows))

    def _from_random(self, arity: int) -> Iterator[Case]:
        """Yield random cases. Half of them contain large, special or related elements."""
        choice, large = self.random.choice, itertools.cycle(self._large or self.small)
        special = list(itertools.product(self.special, repeat=arity))[: self.count // 7]
        yield from special
        for index in range(len(special), self.count):
            row = [self.small[(index + i) % len(self.small)] for i in range(arity)]
            place = self.random.randrange(arity)
            if index % 4 == 3:
                row = [
                    next(large) if i == place or choice((0, 1)) else a for i, a in enumerate(row)
                ]
            if self.special and (index % 8 == 1 or index % 32 == 3) and arity > 1:
                row[place - 1] = choice(self.special)
            if index % 8 == 5 or index % 16 == 15:
                yield self._repeating(row[place:] + row[:place])
            else:
                yield tuple(row)

    def _repeating(self, row: list[Sample]) -> Case:
        """Replace the second element of a row by the first or by its inverse, and shuffle it."""
        twin, group = row[0], laws_of(self.domain, Grup)
        if group and not self._given and self.random.random() < 1 / 3:
            with suppress(Exception):
                twin = sample(self.domain[group[0].inverse, twin.value], twin.large)
        row[1:2] = [twin][: len(row) - 1]
        self.random.shuffle(row)
        return tuple(row)

    @cached_property
    def _large(self) -> list[Sample]:
        """Elements of many magnitudes, made with the operations of the domain."""
        found: list[Sample] = []
        if self.is_steep:
            return found
        with suppress(Exception, TooSlowError), line_limit():
            for value in self._large_in_ring() if self._ring else self._large_in_semigroup():
                if (group := laws_of(self.domain, Grup)) and self.random.getrandbits(1):
                    value = self.domain[group[0].inverse, value]
                found.append(sample(value, large=True))
        self.random.shuffle(found)
        return found

    def _large_in_ring(self) -> Iterator[Any]:
        """Yield elements k a + m for large integers k, and in a division ring also a / k."""
        D, (add, mul), wanted = self.domain, self._ring, self.count // 4
        integers = list(self.integers.values())[2:]
        for index in range(wanted if integers else 0):
            k, a = integers[-1 - index * len(integers) // wanted], self.random.choice(self.small)
            if not room(a.value):
                continue
            if index % 4 == 3 and laws_of(D, Corp) and not D["=", k, D[add.neutral]]:
                yield D[mul.undo, a.value, k]
            else:
                m = self.random.choice(integers[: len(integers) // 2 + 1])
                yield D[add.op, D[mul.op, k, a.value], m]

    def _large_in_semigroup(self) -> Iterator[Any]:
        """Yield the results of doubling an element repeatedly, until they get too large."""
        D = self.domain
        for law in laws_of(D, Semigrup) * (1 + self.count // 100):
            limit = room(value := self.draw().value)
            for step in range(_LARGE_BITS if limit else 0):
                value = D[law.op, D[law.op, value, value], self.random.choice(self.small).value]
                if weight(value) > limit:
                    break
                if step % 4 == 3:
                    yield value
