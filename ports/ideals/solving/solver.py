"""The class `Solver`, which computes a problem's basis, divides, or tests ideal membership."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief, input_form

from ...fast.parametric import PolinomParametric
from ...fast.value import FlintPolynomial
from ...groebred.outcome import Progress, Request
from ...groebred.strong import cofactors_of, strong_division
from ...polinom import Polinom
from ...polynomials.terms import Terms
from ...vectoriexp.orders import Order, block_order
from ..problem import Problem
from .bases import BasisComputation, without
from .coefficients import Coefficients
from .domains import from_terms, polynomials_over

Algorithm = Callable[[Domain, List], List]
"""A function from a polynomial domain and generators in it to a basis."""


@dataclass(frozen=True)
class ComputedBasis:
    """A computed basis. Each polynomial is a list of ascending terms, in external form.

    Attributes:
        spread: The polynomials, as terms in the variables and `coefficients.constants`.
        cofactors: If asked for, a row for each polynomial, with an entry for each input.
        nonzero: The polynomials in the parameters that were assumed not to vanish.
        notes: What a user should be told, as sentences.
        proved: False if the basis rests on random choices.
        method: The engine that found it.
    """

    coefficients: Coefficients
    spread: Sequence[Terms]
    cofactors: Sequence[Sequence[Terms]] | None = None
    nonzero: List = ()
    notes: tuple[str, ...] = ()
    proved: bool = True
    method: str = "buchberger"

    @cached_property
    def basis(self) -> list[Terms]:
        """The polynomials, as terms in the variables."""
        C = self.coefficients
        return [C.shown(C.gathered(terms)) for terms in self.spread]


class Solver:
    """The solver of one problem. Creating it builds the field, and refuses a zero denominator."""

    def __init__(self, problem: Problem) -> None:
        C = Coefficients(problem.modulus, problem.parameters, problem.numbers, problem.extension)
        for e in problem.denominators:
            if C.field["=", C.read(e), C.field["0"]]:
                raise ArgumentError(f"the input divides by {brief(e)}, which is 0 in {C.field}")
        self.problem, self.coefficients = problem, C

    def solve(
        self, progress: Progress | None = None, algorithm: Algorithm | None = None
    ) -> ComputedBasis:
        """Compute the reduced basis, or run the given `algorithm` on the list form instead."""
        if algorithm is not None:
            return ComputedBasis(self.coefficients, self._solve_by(algorithm))
        C, request = self.coefficients, Request(self.problem.options.certify, progress)
        computation = BasisComputation(self.problem, C, request)
        found = computation.run(self._flattened())
        spread, nonzero = list(map(C.spread, found)), self._nonzero(computation.assumed)
        cofactors = self._cofactors(spread, request) if self.problem.options.cofactors else None
        notes = self.notes("basis", nonzero) + tuple(
            f"{input_form(symbol)} is to be eliminated, but does not occur in the input"
            for index, symbol in enumerate(self.problem.eliminated)
            if not any(v[index] for p in self.problem.polynomials for v in p)
        )
        return ComputedBasis(
            C, spread, cofactors, nonzero, notes, computation.proved, computation.method
        )

    def divide(self) -> tuple[list[Terms], List]:
        """Divide the first polynomial by the others.

        The result is the quotients followed by the remainder, and the factors in the parameters
        that were assumed not to vanish.
        """
        C, Pol = self.coefficients, self._exact_domain(self.problem.order)
        p, *divisors = (from_terms(Pol, terms) for terms in self._generators)
        if self.problem.strong:
            quotients, remainder = strong_division(Pol, p, divisors)
        else:
            quotients, remainder, _ = Pol["Divide", p, divisors]
        pivots = (Pol["CoefGrMax", g] for g in divisors if not Pol["Nul", g])
        nonzero = self._nonzero(C.denominator(C.field["Inv", c]) for c in pivots)
        return [self._external(Pol, q) for q in (*quotients, remainder)], nonzero

    def reduces_to_zero(self) -> bool:
        """Tell whether the first polynomial is in the ideal of the others, which are a basis.

        No quotient is needed, so this runs on the engine's ring, and not on the slower field.
        """
        C, problem = self.coefficients, self.problem
        if problem.strong:
            return not self.divide()[0][-1]
        size, base = len(problem.variables), (*problem.variables, *C.roots)
        order = block_order((problem.order, size), ("lex", len(C.roots))) if base else "lex"
        Pol = polynomials_over(C.ring, base, order, PolinomParametric if C.parameters else None)
        p, *basis = (from_terms(Pol, terms) for terms in (*self._flattened(), *C.relations(size)))
        return bool(Pol["Nul", Pol["Reduce", p, basis]])

    def notes(self, what: str, nonzero: List) -> tuple[str, ...]:
        """Return the note on what a generic "basis" or "division" assumes of the parameters."""
        if not self.problem.parameters:
            return ()
        if not nonzero:
            return (f"this is the generic {what}; it holds for all values of the parameters",)
        listed = ", ".join(f"{input_form(factor)} != 0" for factor in nonzero)
        return (f"this is the generic {what}; it assumes {listed}",)

    @cached_property
    def _generators(self) -> list[Terms]:
        read = self.coefficients.read
        return [[(v, read(c)) for v, c in p.items()] for p in self.problem.polynomials]

    def _flattened(self) -> list[Terms]:
        return [self.coefficients.flattened(terms)[0] for terms in self._generators]

    def _solve_by(self, algorithm: Algorithm) -> list[Terms]:
        C, gone = self.coefficients, len(self.problem.eliminated)
        asked = {
            "parameters": C.parameters,
            "an extension": C.roots,
            "a basis over Z": self.problem.strong,
            "cofactors": self.problem.options.cofactors,
        }
        if conflict := next(filter(asked.get, asked), None):
            raise ArgumentError(f"steps and the paper's algorithm cannot be had with {conflict}")
        order = self.problem.order
        if gone:
            order = block_order(("lex", gone), (order, len(self.problem.variables)))
        Pol = polynomials_over(C.ring, self.problem.base, order, Polinom)
        basis = algorithm(Pol, tuple(from_terms(Pol, terms) for terms in self._flattened()))
        return without(gone, [self._external(Pol, p) for p in basis])

    def _cofactors(self, basis: Sequence[Terms], request: Request) -> list[list[Terms]]:
        """Express each basis polynomial in the inputs. Any order will do, so use grevlex."""
        Pol, gone = self._exact_domain("grevlex"), (0,) * len(self.problem.eliminated)
        read, basis = self.coefficients.read, list(map(self.coefficients.gathered, basis))
        members = [from_terms(Pol, (((*gone, *v), read(c)) for v, c in terms)) for terms in basis]
        generators = [from_terms(Pol, terms) for terms in self._generators]
        rows = cofactors_of(Pol, members, generators, request)
        return [[self._external(Pol, p) for p in row] for row in rows]

    def _exact_domain(self, order: Order) -> Domain:
        """Build the polynomial domain over the true coefficients, where constant factors matter."""
        C, problem = self.coefficients, self.problem
        return polynomials_over(C.ring if problem.strong else C.field, problem.base, order)

    def _external(self, Pol: Domain, p: Any) -> Terms:
        DCoef, size = Pol["DomCoef"], len(self.problem.base)
        return self.coefficients.shown([(v[:size], DCoef["Out", c]) for v, c in Pol["Terms", p]])

    def _nonzero(self, assumed: Iterable[FlintPolynomial]) -> List:
        C = self.coefficients
        if not C.parameters:
            return ()
        divisors = (C.field["Inv", C.read(e)] for e in self.problem.denominators)
        given = (c for terms in self._generators for _, c in terms)
        return C.factors([*assumed, *map(C.denominator, (*divisors, *given))])
