"""A search for zero divisors, which may be too rare for random samples to find.

Only the operations of the ring are used, so the way that it stores its elements does not matter,
except as a source of guesses at its characteristic.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial, reduce
from itertools import pairwise
from typing import Any

import flint
import sympy

from mathdom import Domain

from ..hiermath import Corp, DomIntegritate
from ..hiermath.category import Axiom
from ..hiermath.rings import zero_test
from .equality import substitution_trials
from .samples import LawCases, Sampler, laws_of, sample
from .sizes import TooLargeError, has_users_code, parts, repeated, room, weight

_FACTORS_PER_SAMPLE = 5
_FACTOR_BITS = 40
_MOST_DOUBLINGS = 256
_LARGEST_DEGREE = 32
_ATTEMPTS = 20
_LARGEST_ROOT = 30


class ZeroDivisors:
    """A search for zero divisors in a domain that is declared to have none."""

    def __init__(self, D: Domain, samples: Sampler) -> None:
        self.category = Corp if laws_of(D, Corp) else DomIntegritate
        self.D, self.samples = D, samples
        self.add, self.mul = laws_of(D, self.category)
        self.zero, self.times = zero_test(D, self.add), partial(D, self.mul.op)
        self.pair: tuple[Any, Any] | None = None
        self.characteristic = 0

    def search(self) -> None:
        """Search among the multiples of 1, and then among polynomials in other elements."""
        if not room(self.D[self.mul.neutral]):
            return
        for n in self._guesses():
            if n > 1 and self.zero(self._integer(n)):
                self._multiply_up(_factors(n))
                break
        else:
            if has_users_code(self.D):
                self._multiply_up(range(2, _FACTORS_PER_SAMPLE * self.samples.count))
                if self.pair is None and not self.characteristic:
                    self.pair = next(filter(None, map(self._by_roots, self._simplest())), None)
        if self.pair is None and sympy.isprime(self.characteristic):
            with suppress(TooLargeError):  # The powers of an element grow, so the ring is infinite.
                for _ in range(min(self.samples.count, _ATTEMPTS)):
                    shift = self._integer(self.samples.random.randint(1, self.characteristic))
                    self.pair = self._split(self.D[self.add.op, self.samples.draw().value, shift])
                    if self.pair:
                        return

    def trials(self) -> Iterator[LawCases]:
        """Yield what the search found, as cases of the laws that it would break."""
        name, zero, e = str(self.category), self.zero, self.add.neutral
        if self.pair:
            statement = f"a {self.mul.op} b = {e} only if a or b is {e}"
            law = Axiom(
                name, statement, lambda a, b: zero(a) or zero(b) or not zero(self.times(a, b))
            )
            yield law, [tuple(map(sample, self.pair))]
        if p := self.characteristic:
            statement = (
                f"the least n > 0 with {self.add.repeat}[{self.mul.neutral}, n] = {e} is prime"
            )
            yield Axiom(name, statement, lambda n: sympy.isprime(n)), [(sample(p),)]
            forms = sample(self._integer(p)), sample(self.D[e])
            if forms[0].text != forms[1].text:
                yield from substitution_trials(self.D, self.samples, [forms])

    def _integer(self, n: int) -> Any:
        return repeated(self.D, self.add.op, self.D[self.mul.neutral], n)

    def _guesses(self) -> Iterator[int]:
        """Yield possible multiples of the characteristic. Modulo n, -1 is often stored as n - 1."""
        D, one = self.D, self.D[self.mul.neutral]
        yield from (k + 1 for k in _integers_in(D[self.add.inverse, one]))
        if not has_users_code(D):
            return
        if self.category is Corp:
            with suppress(Exception):  # In an even characteristic, 2 has no inverse.
                half = D[self.mul.inverse, self._integer(2)]
                yield from [abs(2 * k - 1) for k in _integers_in(half)]
        value = one
        for bits in range(1, _MOST_DOUBLINGS):
            stored = _integers_in(value := D[self.add.op, value, value])
            if 1 << bits not in stored:
                yield from ((1 << bits) - k for k in stored)
                return

    def _multiply_up(self, factors: Iterable[int]) -> None:
        """Multiply integers together in the ring, until one of them or their product is zero."""
        one = product = factor = self.D[self.mul.neutral]
        for last, n in pairwise([1, *factors]):
            factor = self.D[self.add.op, factor, one] if n == last + 1 else self._integer(n)
            if self.zero(factor):
                self.characteristic = n
                return
            if self.zero(following := self.times(product, factor)):
                self.pair = product, factor
                return
            product = following

    def _simplest(self) -> list[Any]:
        distinct = {a.text: a.value for (a,) in self.samples.small_cases(1)}
        return list(distinct.values())[: min(self.samples.count // 10 + 1, _ATTEMPTS)]

    def _by_roots(self, a: Any) -> tuple[Any, Any] | None:
        """Multiply a, a - 1, a + 1, a - 2, ... together, which finds (x - 7) (x + 7) = 0."""
        product, limit = a, room(a)
        for k in range(1, _LARGEST_ROOT + 1):
            for op in self.add.undo, self.add.op:
                factor = self.D[op, a, self._integer(k)]
                if self.zero(product) or self.zero(factor) or weight(product) > limit:
                    return None
                if self.zero(following := self.times(product, factor)):
                    return product, factor
                product = following
        return None

    def _split(self, a: Any) -> tuple[Any, Any] | None:
        """Search for zero divisors among the polynomials in a, by Cantor and Zassenhaus's method.

        The powers a^(p^i) of an element of a finite ring repeat. If a itself does not come back,
        then the ring has a nilpotent. Otherwise the sum t of these powers has t^p = t, so the
        product of t, t^((p-1)/2) - 1 and t^((p-1)/2) + 1 is zero, and in a field one of them is.
        """
        D, p, one = self.D, self.characteristic, self.D[self.mul.neutral]
        plus, minus = partial(D, self.add.op), partial(D, self.add.undo)
        powers = [a]
        while len(powers) <= _LARGEST_DEGREE:
            following = repeated(D, self.mul.op, powers[-1], p, room(a))
            if earlier := [i for i, power in enumerate(powers) if D["=", power, following]]:
                break
            if weight(following) > room(a):
                raise TooLargeError
            powers.append(following)
        else:
            raise TooLargeError
        if earlier[0]:
            return self._first_to_vanish(minus(powers[earlier[0] - 1], powers[-1]), p)
        t = reduce(plus, powers)
        root = repeated(D, self.mul.op, t, max((p - 1) // 2, 1))
        below, above = minus(root, one), plus(root, one)
        pairs = (t, below), (t, above), (below, above)
        return next((pair for pair in pairs if self._are_zero_divisors(*pair)), None)

    def _first_to_vanish(self, a: Any, p: int) -> tuple[Any, Any] | None:
        """Given that a^p is zero, return (b, b) for the last nonzero b among a, a^2, a^4, ..."""
        for _ in range(p.bit_length()):
            if self._are_zero_divisors(a, a):
                return a, a
            a = self.times(a, a)
        return None

    def _are_zero_divisors(self, a: Any, b: Any) -> bool:
        return not self.zero(a) and not self.zero(b) and self.zero(self.times(a, b))


def _integers_in(value: Any) -> list[int]:
    return sorted({int(part) for part in parts(value) if isinstance(part, int | sympy.Integer)})


def _factors(n: int) -> list[int]:
    """Return the prime factors of n. The last may be composite, if it is too hard to factor."""
    found = [(n, 1)] if sympy.isprime(n) else flint.fmpz(n).factor_smooth(_FACTOR_BITS)
    return sorted(int(factor) for factor, power in found for _ in range(power))
