"""What `compare` measures: the operations, and the inputs for each size."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any

from mathdom import Domain
from mathdom.values import List
from ports import FormaNormala
from ports.groebner import listed_basis
from ports.polynomials.parameters import parameters

from ..harness.measuring import Task
from ..harness.rings import from_cube, with_coefficients

SHAPES = ("dense", "sparse")
OWN = "own"
"""The shape of a user's two polynomials."""


@dataclass(frozen=True)
class Inputs:
    """The terms of two input polynomials. `own` is true if the caller supplied them."""

    p: List
    q: List
    own: bool = False


def draw(DCoef: Domain, shape: str, size: int, random: Random) -> Inputs:
    """Draw two polynomials. Dense ones use 80% of the lowest monomials, sparse 1% of a cube."""

    def polynomial() -> List:
        if shape == "dense":
            monomials = random.sample(list(itertools.islice(_by_degree(), size * 5 // 4 + 1)), size)
        else:
            monomials = from_cube(math.ceil((100 * size) ** (1 / 3)), size, random)
        return with_coefficients(DCoef, sorted(monomials), random)

    return Inputs(polynomial(), polynomial())


def _by_degree() -> Iterator[List]:
    for degree in itertools.count():
        for i in range(degree + 1):
            yield from ((i, j, degree - i - j) for j in range(degree - i + 1))


def _binary(op: str, Pol: Domain, inputs: Inputs) -> Task:
    return Task(partial(Pol, op, Pol["FromTerms", inputs.p], Pol["FromTerms", inputs.q]))


def _add_monomial(is_new: bool, Pol: Domain, inputs: Inputs) -> Task:
    middle = len(inputs.p) // 2
    p = Pol["FromTerms", inputs.p[:middle] + inputs.p[middle + is_new :]]
    # The table form changes its argument, so each call gets a copy made outside the clock.
    return Task(Pol, lambda: ("AdaugMonom", Pol["Copy", p], *inputs.p[middle]))


def _look_up(Pol: Domain, inputs: Inputs) -> Task:
    monomial = inputs.p[len(inputs.p) // 2][0]
    return Task(partial(Pol, "Coefficient", monomial, Pol["FromTerms", inputs.p]))


def _copy(Pol: Domain, inputs: Inputs) -> Task:
    return Task(partial(Pol, "Copy", Pol["FromTerms", inputs.p]))


def _divisors(Pol: Domain) -> List:
    # Binomials never lengthen what they reduce, so the work grows steadily with the size.
    return Pol["Inp", "x y - z"], Pol["Inp", "y z - 1"]


def _normal_form(Pol: Domain, inputs: Inputs) -> Task:
    p, divisors = Pol["FromTerms", inputs.p], (Pol["FromTerms", inputs.q],)
    if not inputs.own:
        # A small input may have no term to reduce. Times x y, every term has a divisor.
        p, divisors = Pol["/", p, (-1, -1, 0), Pol["DomCoef"]["1"]], _divisors(Pol)
    return Task(partial(FormaNormala, Pol, *parameters(Pol), divisors, p))


def _basis(Pol: Domain, inputs: Inputs) -> Task:
    p = Pol["FromTerms", inputs.p]
    # Random generators would defeat the paper's algorithm at any size. A common factor
    # makes the polynomials long and leaves the number of pairs about the same.
    generators = (
        (p, Pol["FromTerms", inputs.q]) if inputs.own else [Pol["*", p, g] for g in _divisors(Pol)]
    )
    return Task(partial(listed_basis, Pol, tuple(generators)))


@dataclass(frozen=True)
class Workload:
    """A workload sets up one operation, and converts its result so that forms can be compared.

    `searches` is true if the operation adds terms, so that its cost depends on the search.
    """

    task: Callable[[Domain, Inputs], Task]
    plain: Callable[[Domain, Any], Any] = lambda Pol, result: Pol["Terms", result]
    needs_gcd: bool = False
    searches: bool = True


WORKLOADS = {
    "sum": Workload(partial(_binary, "+")),
    "product": Workload(partial(_binary, "*")),
    "add-new": Workload(partial(_add_monomial, True)),
    "add-existing": Workload(partial(_add_monomial, False)),
    "lookup": Workload(_look_up, lambda Pol, coefficient: coefficient, searches=False),
    "copy": Workload(_copy, searches=False),
    "normal-form": Workload(_normal_form, needs_gcd=True),
    "groebner": Workload(_basis, lambda Pol, basis: [Pol["Terms", p] for p in basis], True),
}
