"""Computing the basis of a flattened system, through the orders that make it cheap.

A system is flattened when it has no fractions, and its algebraic roots have become variables (see
`Coefficients`).
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

import sympy

from mathdom import ArgumentError, limits
from mathdom.values import List

from ...fast.parametric import PolinomParametric
from ...fast.value import FlintPolynomial
from ...groebred import compute_basis
from ...groebred.buchberger import Swelling
from ...groebred.outcome import Outcome, Request
from ...groebred.routes import HUGE_DEGREE, dehomogenized, homogenized
from ...groebred.strong import strong_basis
from ...polynomials.terms import Terms
from ...vectoriexp.orders import Order, as_matrix, block_order, is_graded
from ..problem import Problem
from .coefficients import Coefficients
from .domains import from_terms, polynomials_over, unnamed_polynomials
from .roots import basis_with_roots


class BasisComputation:
    """The computation of one basis. Polynomials pass between orders as their ascending terms.

    Attributes:
        assumed: With parameters, the elements of the ring that were taken not to vanish.
        proved: False once a basis on the way has rested on random choices.
        method: The engine to name in the result.
    """

    def __init__(self, problem: Problem, C: Coefficients, request: Request) -> None:
        self._problem, self._C, self._request = problem, C, request
        self.assumed: list[FlintPolynomial] = []
        self.proved, self.method = True, "buchberger"

    def run(self, system: Sequence[Terms]) -> list[Terms]:
        """Compute the basis in the kept variables, leaving out the roots' minimal polynomials."""
        problem, C = self._problem, self._C
        gone, kept, roots = len(problem.eliminated), len(problem.variables), len(C.roots)
        relations = list(C.relations(gone + kept))
        basis, base = [*system, *relations], (*problem.base, *C.roots)
        last = block_order((problem.order, kept), ("lex", roots)) if kept or roots else "lex"
        if roots and kept and is_graded(problem.order) and not (gone or C.parameters):
            with suppress(Swelling):
                Pol = polynomials_over(C.ring, base, last)
                return basis_with_roots(Pol, C, system, relations, self._request)
        if C.parameters or problem.strong:
            # This basis remains a basis wherever its removed contents and its leading coefficients
            # do not vanish. A later basis lies in its ideal whatever is divided out, so it adds
            # only its leading coefficients to the assumptions.
            basis = self._basis(basis, base, "grevlex", self.assumed.append)
            if last == "grevlex" and not gone:
                return basis
        if gone:
            blocks = ("grevlex", gone), ("grevlex", kept + roots)
            basis = without(gone, self._basis(basis, base, block_order(*blocks)))
            if last == "grevlex" or not base[gone:]:
                return basis
        basis = self._basis(basis, base[gone:], last)
        return _without_relations(basis, kept, [g[-1][0][gone:] for g in relations])

    def _basis(
        self,
        system: Sequence[Terms],
        base: List,
        order: Order,
        divided_out: Callable[[FlintPolynomial], object] | None = None,
    ) -> list[Terms]:
        problem, ring = self._problem, self._C.ring
        if problem.strong and not is_graded(order):
            system = self._by_degrees(system, base, order)
        if problem.parameters:
            representation = partial(PolinomParametric, divided_out=divided_out)
            Pol = polynomials_over(ring, base, order, representation)
        else:
            Pol = unnamed_polynomials(ring, len(base), order)
        generators = [from_terms(Pol, terms) for terms in system]
        if problem.parameters:
            # Among equal leading monomials the first is the pivot, so put simple leading
            # coefficients first: they lead to fewer assumptions.
            nonzero = (p for p in generators if not Pol["Nul", p])
            generators = sorted(nonzero, key=lambda p: Pol["CoefGrMax", p].mpoly.total_degree())
        if problem.strong:
            outcome = Outcome(strong_basis(Pol, generators, self._request))
        else:
            outcome = compute_basis(Pol, generators, self._request)
        self.proved &= outcome.proved
        if self.method == "buchberger" or not outcome.proved:
            self.method = outcome.method
        self.assumed += [Pol["CoefGrMax", p] for p in outcome.basis]
        basis = [Pol["Terms", p] for p in outcome.basis]
        return basis if base else [[((), c) for _, c in terms] for terms in basis]

    def _by_degrees(self, system: Sequence[Terms], base: List, order: Order) -> Sequence[Terms]:
        """Compute a strong basis that is not reduced, by way of the homogenized system.

        In an order that is not graded, a direct computation reaches degrees far above those of the
        result. But the homogenized system may take a step for each degree, so a system of huge
        degree is returned unchanged.
        """
        degree = max((sum(v) for terms in system for v, _ in terms), default=0)
        if degree > HUGE_DEGREE or not 1 < len(base) < limits.VARIABLES:
            return system
        rows = ((1,) * (len(base) + 1), *((*row, 0) for row in as_matrix(order, len(base))))
        basis = self._basis(list(map(homogenized, system)), (*base, sympy.Dummy("h")), rows)
        return list(map(dehomogenized, basis))


def without(count: int, basis: Sequence[Terms]) -> list[Terms]:
    """Keep the polynomials free of the first `count` variables, under an elimination order."""
    free = (terms for terms in basis if not any(terms[-1][0][:count]))
    return [[(v[count:], c) for v, c in terms] for terms in free]


def _without_relations(basis: list[Terms], size: int, relations: list[List]) -> list[Terms]:
    """Remove the roots' minimal polynomials from a basis.

    In a field every leading coefficient has an inverse, so no other polynomial can have a root in
    its leading monomial. If one does, the extension is not a field.
    """
    if any(any(terms[-1][0][size:]) and terms[-1][0] not in relations for terms in basis):
        raise ArgumentError("the extension is no field: the basis met a zero divisor in it")
    return [terms for terms in basis if not any(terms[-1][0][size:])]
