"""Gröbner bases over Q, lifted from their images modulo many primes.

A full run of F4 modulo one prime records a trace. The trace is replayed modulo further primes,
until the coefficients can be reconstructed. The result is then confirmed modulo the witness.

The witness is a second prime, modulo which every matrix of the first run is checked in full. So its
basis is that of a whole run, without a second search for pairs and reducers. It has no part in the
lifting, and so the lifted basis does not depend on it.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, compress, pairwise
from random import Random

import numpy as np

from ...groebred.outcome import Progress
from ...polynomials.terms import Terms
from ...vectoriexp.orders import Order
from . import memory
from .arrays import IntArray
from .field import Field, widest_prime
from .monomials import Unsuited
from .primes import Primes
from .reconstruction import Remainders
from .routes import reduced_basis
from .run import PrimeRun, Replay, Unlucky

FULL_RUN_BITS = 28
"""The bits of the first prime and the witness: rarely unlucky, but short enough for two limbs."""

_ATTEMPTS = 5
_FEWEST_BITS, _MOST_BITS = 20, 24
_CELLS_AT_ONCE = 2**23


def rational_basis(
    system: Sequence[Terms], order: Order, random: Random, report: Progress
) -> list[Terms]:
    """Compute the reduced basis over Q of integer polynomials, as primitive polynomials over Z."""
    primes = Primes(random, (c for terms in system for _, c in terms))

    def tell(stage: str) -> None:
        report(f"{stage}, primes: {primes.count}")

    for _ in range(_ATTEMPTS):
        with suppress(Unlucky):
            return _attempt(system, order, random, tell, primes)
    raise Unsuited


def _attempt(
    system: Sequence[Terms], order: Order, random: Random, report: Progress, primes: Primes
) -> list[Terms]:
    prime, witness = primes.draw(FULL_RUN_BITS), Replay(system, Field([primes.draw(FULL_RUN_BITS)]))
    run = PrimeRun(system, prime, random, report, witness=witness)
    basis = reduced_basis(run, order)
    lifted = _lifted(run, basis, primes)
    run.recipes.clear()
    if not _confirms(witness, run.store.places(basis), lifted):
        raise Unlucky
    return run.store.with_coefficients(basis, chain.from_iterable(lifted))


def _lifted(run: PrimeRun, basis: IntArray, primes: Primes) -> list[list[int]]:
    """Add primes until every polynomial's coefficients can be reconstructed, and return these."""
    images, lifted = _Images(run, basis, primes), list[list[int]]()
    bounds = list(pairwise([0, *run.store.lengths[basis].cumsum().tolist()]))
    while len(lifted) < len(bounds):
        images.grow(f"lifted {len(lifted)} of {len(bounds)} polynomials")
        remainders = Remainders(images.moduli, run.random)
        for start, stop in bounds[len(lifted) :]:
            if (coefficients := remainders.polynomial(images.rows[:, start:stop])) is None:
                break
            lifted.append(coefficients)
    return lifted


class _Images:
    """The coefficients of a run's basis, as a row for each of the `moduli`."""

    def __init__(self, run: PrimeRun, basis: IntArray, primes: Primes) -> None:
        self._run, self._places, self._primes = run, run.store.places(basis), primes
        self.moduli, self._failures = [run.prime], 0
        self.rows = run.field.natural(run.store.coefficients[:, self._places])
        self._bits = min(max(widest_prime(run.terms), _FEWEST_BITS), _MOST_BITS)
        self._cells = run.cells + run.store.size
        self._batch = max(1, _CELLS_AT_ONCE // self._cells)

    def grow(self, stage: str) -> None:
        """Replay modulo about a sixth more primes. Raise `Unlucky` if most primes have failed."""
        count, parts = len(self.moduli), [self.rows]
        wanted = count + max(2, min(self._batch, count, 8), count // 6)
        size = wanted * len(self._places) + 2 * self._batch * self._cells
        memory.require(8 * size, f"lifting from {wanted:,} primes")
        while (missing := wanted - len(self.moduli)) > 0:
            self._run.report(stage)
            field = Field([self._primes.draw(self._bits) for _ in range(min(self._batch, missing))])
            parts.append(field.natural(self._run.replay(field)[:, self._places])[~field.unlucky])
            self.moduli += compress(field.primes, ~field.unlucky)
            self._failures += int(field.unlucky.sum())
            if self._failures > 2 * len(self.moduli):
                raise Unlucky
        self.rows = np.concatenate(parts)


def _confirms(witness: Replay, places: IntArray, lifted: list[list[int]]) -> bool:
    """Tell whether the lifted polynomials, made monic, agree with those of the witness."""
    (p,) = witness.field.primes
    images = witness.field.natural(witness.coefficients[:, places])[0].astype(np.int64)
    leads = np.array([own[0] % p for own in lifted], np.int64).repeat(list(map(len, lifted)))
    residues = [c % p for own in lifted for c in own]
    return bool(leads.all()) and (images * leads % p).tolist() == residues
