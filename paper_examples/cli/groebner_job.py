"""The work behind `mathdom groebner`: read a system, compute its basis, and write it."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from mathdom import Domain, DomainError, ReadError
from mathdom.reading.names import names_of
from mathdom.values import List
from ports.groebner import listed_basis
from ports.groebred.outcome import Request
from ports.ideals import Options, pose
from ports.ideals.posing import pose_dividend, with_divisors
from ports.ideals.problem import Problem
from ports.ideals.reading.systems import constants_taken
from ports.ideals.solving.solver import ComputedBasis, Solver
from ports.ideals.solving.staircase import Staircase
from ports.ideals.writing import spelling
from ports.ideals.writing.basis import Answers, written
from ports.ideals.writing.export import msolve_input, singular_input
from ports.ideals.writing.steps import narrated_basis
from ports.polynomials.terms import Terms
from ports.vectoriexp.orders import order_key

from .worker import Send


@dataclass(frozen=True)
class Job:
    """One run of the command: the texts to read, their options, and the remaining flags."""

    texts: Sequence[str]
    options: Options
    origin: str | None = None
    target: str | None = None
    algorithm: str = "reduced"
    format: str = "text"
    steps: bool = False
    reduce: Sequence[str] = ()
    dimension: bool = False

    def __call__(self, send: Send) -> None:
        """Read the system, and then either export it or compute its basis."""
        note = partial(send, "note")
        problem = pose(self.texts, self.options, format=self.origin, tell=note)
        solver = Solver(problem)  # An export, too, must refuse an extension that is no field.
        if not problem.polynomials:
            raise ReadError("the input holds no polynomial")
        if problem.options.vars is None and (names := names_of(problem.variables)):
            note(f"variables, in natural order: {' > '.join(names)} (--vars sets others)")
            for line in constants_taken(names):
                note(line)
        export = msolve_input if self.target == "msolve" else singular_input
        if text := export(problem, note) if self.target else self._basis(solver, send):
            send("result", text)

    def _basis(self, solver: Solver, send: Send) -> str:
        problem, told = solver.problem, list[str]()
        # Check --reduce and --dimension first, because the basis may take long to compute.
        dividends = [_dividend(text, problem) for text in self.reduce]
        if self.dimension:
            problem.options.require_field()
        names, progress = names_of(problem.base), partial(send, "progress")
        symbols = *names, *names_of(problem.coefficient_symbols)
        for warning in spelling.warnings(symbols, self.format):
            send("note", warning)

        def in_list_form(Pol: Domain, generators: List) -> List:
            """Compute the basis in the list form, which divides as the textbook does."""
            watch = Request(progress=progress).watch
            if not self.steps:
                return listed_basis(Pol, generators, watch)
            say = told.append if self.format == "json" else partial(send, "step")
            return narrated_basis(Pol, generators, names, self.format, self.algorithm, say, watch)

        by_hand = self.steps or self.algorithm == "paper"
        answer = solver.solve(progress, in_list_form if by_hand else None)
        for remark in answer.notes:
            send("note", remark)
        if not answer.basis:
            send("note", "this is the zero ideal, whose basis is empty")
        if not answer.proved and self.format != "json":
            send("note", "this basis is probabilistic; --certify gives a proved one")
        leading = (terms[-1][0] for terms in answer.basis if terms)
        asked = Answers(
            [_divided(dividend, answer, send) for dividend in dividends],
            Staircase(leading, len(problem.variables)) if self.dimension else None,
        )
        sys.set_int_max_str_digits(0)  # JSON holds the number of solutions, which may be that long.
        steps = told if self.steps else None
        return written(problem, answer, self.format, self.algorithm, steps, asked)


def _dividend(text: str, system: Problem) -> Problem:
    try:
        return Solver(pose_dividend(text, system)).problem  # The solver checks the coefficients.
    except DomainError as error:
        raise type(error)(f"in --reduce: {error}") from None


def _divided(dividend: Problem, answer: ComputedBasis, send: Send) -> list[Terms]:
    """Divide by the basis, and return the dividend, the quotients and the remainder."""
    solver = Solver(with_divisors(dividend, list(map(dict, answer.basis))))
    results, nonzero = solver.divide()
    if set(nonzero) - set(answer.nonzero):
        send("note", *solver.notes("division", nonzero))
    (p,), key = dividend.polynomials, order_key(dividend.order)
    return [[(v, p[v]) for v in sorted(p, key=key)], *results]
