"""One computation modulo one prime, and the trace that repeats it modulo others.

The trace is that of Traverso, "Gröbner trace algorithms" (1988). It records the arithmetic that
produced each stored polynomial, and leaves out the search for reducers and the rows that reduced to
zero.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

import numpy as np

from ...groebred.outcome import Progress
from ...polynomials.terms import Terms
from .arrays import IntArray, Residues, with_room
from .field import Field
from .store import TermStore, first_coefficients
from .substitution import Substitution

Compute = Callable[[Field, Residues], Residues]
"""A function that computes dense rows from the coefficients stored so far."""


class Recipe(NamedTuple):
    """One step of a trace: how to compute some rows, and which of their entries were not zero."""

    compute: Compute
    present: IntArray


class Unlucky(Exception):
    """A run and its witness disagree, so one of their two primes is unlucky."""


class Replay:
    """A replay of a trace modulo other primes. Its field marks those that prove unlucky.

    Attributes:
        latest: The dense rows of the last recipe.
    """

    latest: Residues

    def __init__(self, system: Sequence[Terms], field: Field, room: int = 0) -> None:
        first = field.residues(first_coefficients(system))
        self.field, self._size = field, first.shape[1]
        self.coefficients = np.zeros((len(first), max(room, self._size)))
        self.coefficients[:, : self._size] = first

    def follow(self, recipe: Recipe) -> None:
        """Compute and store the next polynomials. A prime that gives an extra term is unlucky."""
        self.latest = recipe.compute(self.field, self.coefficients)
        rows = self.latest.reshape(len(self.latest), -1)
        present = rows.take(recipe.present, axis=1)
        start, self._size = self._size, self._size + present.shape[1]
        self.coefficients = with_room(self.coefficients, self._size)
        self.coefficients[:, start : self._size] = present
        self.field.unlucky |= (rows != 0).sum(axis=1) > (present != 0).sum(axis=1)


@dataclass(eq=False)
class PrimeRun:
    """The state of one run of F4 modulo one prime, which all steps of the algorithm share.

    Attributes:
        certify: Whether to do without random combinations.
        witness: If there is one, the run keeps a trace in `recipes`, and the witness follows it
            at once modulo a second prime. It checks on each matrix that the trace misses nothing.
        proved: Whether nothing has been left to chance so far.
        terms: The most products in a sum of the trace.
        cells: About how many numbers a replay holds at once for each prime, beside the store.
    """

    system: Sequence[Terms]
    prime: int
    random: Random
    report: Progress
    certify: bool = False
    witness: Replay | None = None

    def __post_init__(self) -> None:
        self.store = TermStore(self.system, self.prime)
        self.field, self.proved = self.store.field, True
        self.generator = np.random.default_rng(self.random.getrandbits(128))
        self.recipes: list[Recipe] = []
        self.terms = self.cells = 0

    def keep(
        self, rows: Residues, monomials: IntArray, compute: Compute, *solves: Substitution
    ) -> IntArray:
        """Store new polynomials and return their numbers. With a witness, record the recipe."""
        if self.witness:
            self.recipes.append(Recipe(compute, np.flatnonzero(rows != 0)))
            self.witness.follow(self.recipes[-1])
            if self.witness.field.unlucky.any():
                raise Unlucky
            self.terms = max([self.terms, *(solve.terms for solve in solves)])
            self.cells = max(self.cells, 4 * rows.size + sum(solve.cells for solve in solves))
        return self.store.add(rows, monomials)

    def keep_tails(
        self, leads: IntArray, tails: Residues, free: IntArray, how: Compute, *solves: Substitution
    ) -> IntArray:
        """Store monic polynomials, given their leading monomials and the rest as dense rows."""
        monomials = np.column_stack([leads, np.broadcast_to(free, tails.shape[1:])])
        return self.keep(_monic(tails), monomials, lambda *given: _monic(how(*given)), *solves)

    def replay(self, field: Field) -> Residues:
        """Replay the trace modulo the primes of `field`, and return all the stored coefficients."""
        replay = Replay(self.system, field, self.store.size)
        for recipe in self.recipes:
            replay.follow(recipe)
        return replay.coefficients


def _monic(tails: Residues) -> Residues:
    return np.concatenate([np.ones((*tails.shape[:2], 1)), tails], axis=2)
