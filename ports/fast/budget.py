"""Buchberger's algorithm with a limit on its work, after which F4 takes over.

Buchberger's algorithm is the faster on a small system, and needs no NumPy. The budget is about the
least that F4 would need. Work is counted and not timed, so that a system takes the same route on
every machine. A unit is roughly a microsecond on the benchmarks' systems.
"""

from typing import Any

from mathdom import Domain
from mathdom.values import List

from ..groebred.buchberger import Buchberger, Swollen
from ..groebred.fglm import MOST_SOLUTIONS, count_solutions
from ..groebred.outcome import Request
from ..polynomials.parameters import parameters
from ..vectoriexp.orders import ORDER
from .rings import Ring
from .value import FlintPolynomial

MODULAR_WORK, RATIONAL_WORK = 50_000, 300_000
_WORK_PER_BIT = 50  # Longer coefficients take more primes.


class OverBudget(Exception):
    """Buchberger's algorithm has used up its budget, or is expected to."""


class BudgetedBuchberger(Buchberger):
    """Buchberger's algorithm, which raises `OverBudget` once the system proves large.

    The work is counted inside `reduce` and `combine`, because a separate watcher would slow a small
    system by a fifth.
    """

    def __init__(self, ring: Ring, generators: List) -> None:
        super().__init__(Request())
        self._ring, self._left = ring, float(MODULAR_WORK)
        if not ring.modulus:
            bits = max(c.height_bits() for g in generators for c in g.mpoly.coeffs())
            self._left = RATIONAL_WORK + _WORK_PER_BIT * bits

    def reduce(self, Pol: Domain, p: FlintPolynomial, divisors: List) -> Any:
        cost = self._weight(p) * len(divisors)
        # Each waiting pair will cost as much, and will create further pairs, the more so with more
        # variables. Over Q their coefficients grow as well.
        growth = min(p.ring.variables, 12) / (4 if self._ring.modulus else 2)
        self._spend(cost, expected=cost * self.waiting * growth)
        return Pol["Reduce", p, divisors]

    def combine(self, Pol: Domain, *parts: tuple[Any, List, FlintPolynomial]) -> Any:
        self._spend(30 + self._weight(total := super().combine(Pol, *parts)))
        return total

    def basis(self, Pol: Domain, generators: List, swollen: Swollen | None = None) -> List:
        basis = super().basis(Pol, generators, swollen)
        if ORDER.of(parameters(Pol)[1]) == "grevlex" != self._ring.order:
            self._weigh_change_of_order(basis)
        return basis

    def _weight(self, p: FlintPolynomial) -> float:
        if self._ring.modulus or not p.size:
            return 0.2 * p.size
        return float(p.size * (0.06 + p.mpoly.coefficient(0).height_bits() / 600))

    def _spend(self, cost: float, expected: float = 0) -> None:
        self._left -= cost
        if self._left < expected:
            raise OverBudget

    def _weigh_change_of_order(self, basis: List) -> None:
        """Raise `OverBudget` if the change of order is expected to be faster on matrices.

        The matrices are always dense, while here the work stays sparse if the polynomials are
        short.
        """
        each = max(g.size for g in basis) ** 2
        most = min(MOST_SOLUTIONS, int(4 * self._left) // each)
        solutions = count_solutions([g.leading for g in basis], most) or 0
        self._left += solutions**2 * (0.4 if self._ring.modulus else 2)
        self._spend(0, expected=solutions * each)
