"""Drawing random primes for the modular computations."""

from collections.abc import Iterable
from random import Random

import flint

_PATIENCE = 100
_MOST_BITS = 31


class Primes:
    """A source of distinct random primes that divide none of some given numbers."""

    def __init__(self, random: Random, numbers: Iterable[int]) -> None:
        self._random, self._numbers = random, {abs(number) for number in numbers}
        self._drawn: set[int] = set()
        self.count = 0

    def draw(self, bits: int) -> int:
        """Draw a prime with this many bits, or with more bits once such primes run short."""
        while True:
            for _ in range(_PATIENCE * bits):
                p = self._random.randrange(2 ** (bits - 1) + 1, 2**bits, 2)
                if p not in self._drawn and flint.fmpz(p).is_prime():
                    self._drawn.add(p)
                    if all(number % p for number in self._numbers):
                        self.count += 1
                        return p
            bits = min(bits + 1, _MOST_BITS)
