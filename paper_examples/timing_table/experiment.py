"""Count and time the cells of the paper's table, and our stand-ins for its Groebred example."""

import math
import operator
import statistics
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from mathdom import Domain
from mathdom.values import List
from ports import BazaGroebnerRedusa, MultPolExtInInt, Search
from ports.polynomials.search import SEARCHES

from ..harness.estimates import Estimate
from ..harness.measuring import Disagreement, Task, interleave
from ..harness.rings import BASE, REPRESENTATIONS, coefficient_domain, polynomial_domain
from .inputs import STAND_INS, draw_pairs
from .printed import COLUMNS, FORMS, MISPRINT, PRINTED, Column

ROUNDS = 3
SEEDS = 3
"""The number of consecutive seeds, starting at the given one, for which the models are fitted."""
_CONTROL_ROUNDS = 51


@dataclass(frozen=True)
class Cell:
    """A cell holds our measurements of one entry in the paper's timing table.

    `reproduce` makes the cells, and `Reproduction.cell` looks one up.

    Attributes:
        column: The column of the table, as a named tuple of `domain` ("Z", "Z7" or "M2"),
            `operation` ("sum" or "product") and the number of `terms` of each operand.
        implementation: The row of the table: "list", "table", or "builtin", for which SymPy
            stands in.
        samples: The time in seconds for each pair of inputs. It is empty if nothing was timed.
        counts: For each pair of inputs, the number of dispatches of each operation. It is empty
            for "builtin".

    Example:
        >>> from paper_examples.timing_table import reproduce
        >>> cell = reproduce(timed=()).cell(("Z", "product", 7), "list")
        >>> cell.paper_seconds, cell.dispatches
        (2.2, 2458)
    """

    column: Column
    implementation: str
    samples: tuple[float, ...]
    counts: tuple[Counter[str], ...] = ()

    @property
    def printed(self) -> str:
        """The text that the paper prints in this cell, such as ".11", "<.01" or "-"."""
        return PRINTED[self.column, self.implementation]

    @property
    def paper_seconds(self) -> float | None:
        """The paper's time in seconds. It is 0.01 for "<.01", and None for a dash."""
        return None if self.printed == "-" else float(self.printed.lstrip("<"))

    @property
    def misprinted(self) -> bool:
        """Whether the printed time is the one that we take for a misprint."""
        return (self.column, self.implementation) == MISPRINT

    @property
    def seconds(self) -> float:
        """Our median time in seconds, or NaN if the cell was not timed."""
        return statistics.median(self.samples) if self.samples else math.nan

    @property
    def dispatches(self) -> int | None:
        """The median number of dispatches over the pairs of inputs, or None for "builtin"."""
        return statistics.median_low(c.total() for c in self.counts) if self.counts else None


@dataclass(frozen=True)
class StandIn:
    """A stand-in holds the result of one reduced Gröbner basis, computed in one form.

    The paper gives a time for its package Groebred, but does not print the polynomials. So
    `reproduce` runs two systems of our own, each of three polynomials with 6 to 7 terms.

    Attributes:
        system: The name of our system, "A" or "B".
        implementation: The form of the polynomials, "list" or "table".
        seconds: The time as an `Estimate`, or None if nothing was timed.
        dispatches: The number of dispatches that the computation makes.
        basis_size: The number of polynomials in the reduced basis.

    Example:
        >>> from paper_examples.timing_table import reproduce
        >>> first = reproduce(timed=()).stand_ins[0]
        >>> first.system, first.implementation, first.dispatches, first.basis_size
        ('A', 'list', 2868, 2)
    """

    system: str
    implementation: str
    seconds: Estimate | None
    dispatches: int
    basis_size: int


@dataclass(frozen=True)
class Reproduction:
    """A reproduction holds all the counts and times from one call of `reproduce`.

    Attributes:
        seed: The seed from which the random inputs were drawn.
        cells: The 48 cells of the paper's table, each a `Cell`.
        stand_ins: The results of the Gröbner basis experiment, each a `StandIn`.
        search: The search that both forms used for the cells and the stand-ins.
        surveys: For each search and each of three seeds, the list form's median number of
            dispatches in each column.
        pair_counts: For each search and column, the dispatches of every pair of inputs from those
            three seeds.
        control: The table's time divided by the list's for the operation `"Nr"`, as an `Estimate`.
            That operation neither searches nor copies, so the ratio shows the fixed overhead of a
            call. It is None if nothing was timed.

    Example:
        >>> from paper_examples.timing_table import reproduce
        >>> run = reproduce(timed=())
        >>> cell = run.cell(("Z", "product", 10), "table")
        >>> cell.paper_seconds, round(run.predicted(cell), 1)
        (7.2, 6.7)
    """

    seed: int
    cells: tuple[Cell, ...]
    stand_ins: tuple[StandIn, ...]
    search: str = "front"
    surveys: Mapping[tuple[str, int], Mapping[Column, int]] = field(default_factory=dict)
    pair_counts: Mapping[str, Mapping[Column, Sequence[int]]] = field(default_factory=dict)
    control: Estimate | None = None

    def cell(self, column: Column, implementation: str) -> Cell:
        """Return the `Cell` in a given column and row of the paper's table.

        Args:
            column: One of the table's 16 columns, as `(domain, operation, terms)`. The domains "Z"
                and "Z7" have 2, 7 or 10 terms, and "M2" has 2 or 5.
            implementation: The row, which is "list", "table" or "builtin".
        """
        return next(
            c for c in self.cells if (c.column, c.implementation) == (column, implementation)
        )

    @property
    def fitted_cells(self) -> list[Cell]:
        """The six cells of the list form over Z, to which `seconds_per_dispatch` is fitted."""
        return [self.cell(column, "list") for column in COLUMNS if column.domain == "Z"]

    @property
    def seconds_per_dispatch(self) -> float:
        """The cost of a dispatch on the paper's machine, fitted by least squares on logarithms."""
        ratios = ((c.paper_seconds or math.nan) / (c.dispatches or 1) for c in self.fitted_cells)
        return statistics.geometric_mean(ratios)

    def predicted(self, cell: Cell) -> float | None:
        """Predict the paper's time for a cell, as its dispatches times `seconds_per_dispatch`.

        Args:
            cell: A `Cell` of this reproduction.

        Returns:
            The time in seconds, or None for a cell of the row "builtin".
        """
        return None if cell.dispatches is None else cell.dispatches * self.seconds_per_dispatch


STEPS = len(COLUMNS) + len(STAND_INS) + len(SEARCHES) * SEEDS


def reproduce(
    seed: int = 0,
    progress: Callable[[], object] = lambda: None,
    *,
    search: str = "front",
    timed: Collection[Column] = COLUMNS,
) -> Reproduction:
    """Count the dispatches of every sum and product in the paper's timing table, and time them.

    This is the measurement behind `mathdom reproduce`. The paper prints no inputs, so each column
    of its table gets nine random pairs of polynomials. The list form and the table form get the
    same pairs and the same search, and every result is checked against SymPy.

    Args:
        seed: The seed of the random inputs.
        progress: A function without arguments, which is called after each step of the work. The
            constant `paper_examples.timing_table.experiment.STEPS` is the number of steps.
        search: How both forms find the place of a new term: "front", "back", "binary" or "lookup".
        timed: The columns to time, each as `(domain, operation, terms)`. The default is all 16.
            Every column is counted, so `timed=()` gives the same result on every machine.

    Returns:
        A `Reproduction` with the counts and the times.

    Example:
        >>> from paper_examples.timing_table import reproduce
        >>> run = reproduce(timed=())  # count, but time nothing
        >>> [run.cell(("Z", "sum", terms), "list").dispatches for terms in (2, 7, 10)]
        [98, 437, 698]
    """
    Search(search)
    cells: list[Cell] = []
    stand_ins: list[StandIn] = []
    surveys = {}
    for column in COLUMNS:
        cells += _measure_column(column, seed, search, column in timed)
        progress()
    for name in STAND_INS:
        stand_ins += _measure_stand_in(name, search, bool(timed))
        progress()
    pair_counts: dict[str, dict[Column, list[int]]] = {name: {} for name in SEARCHES}
    for name in SEARCHES:
        for other in range(seed, seed + SEEDS):
            counts = _survey(name, other)
            surveys[name, other] = {c: statistics.median_low(counts[c]) for c in COLUMNS}
            for column in COLUMNS:
                pair_counts[name].setdefault(column, []).extend(counts[column])
            progress()
    control = _measure_control(seed, search) if timed else None
    return Reproduction(seed, tuple(cells), tuple(stand_ins), search, surveys, pair_counts, control)


def _form(name: str, DCoef: Domain, search: str) -> Domain:
    return polynomial_domain(partial(REPRESENTATIONS[name], search=search), DCoef)


def _task(Pol: Domain, column: Column, pair: tuple[List, List]) -> Task:
    op = "+" if column.operation == "sum" else "*"
    return Task(partial(Pol, op, *(Pol["FromTerms", terms] for terms in pair)))


def _measure_column(column: Column, seed: int, search: str, timed: bool) -> list[Cell]:
    DCoef = coefficient_domain(column.domain)
    forms = {name: _form(name, DCoef, search) for name in FORMS}
    builtin = operator.add if column.operation == "sum" else operator.mul
    to_sympy = partial(_sympy_polynomial, column.domain)
    samples: dict[str, list[float]] = {name: [] for name in ("builtin", *FORMS)}
    counts: dict[str, list[Counter[str]]] = {name: [] for name in samples}
    for pair in draw_pairs(DCoef, column, seed):
        tasks = {"builtin": Task(partial(builtin, *map(to_sympy, pair)))}
        expected = tasks["builtin"].run()
        for name, Pol in forms.items():
            tasks[name] = _task(Pol, column, pair)
            result, count = tasks[name].counted()
            if to_sympy(Pol["Terms", result]) != expected:
                raise Disagreement(f"the {name} form and SymPy disagree in {column}")
            counts[name].append(count)
        for name, times in interleave(tasks, ROUNDS).items() if timed else ():
            samples[name].append(statistics.median(times))
    return [Cell(column, name, tuple(samples[name]), tuple(counts[name])) for name in samples]


def _measure_control(seed: int, search: str) -> Estimate:
    Z, tasks = coefficient_domain("Z"), {}
    terms = draw_pairs(Z, Column("Z", "sum", 10), seed)[0][0]
    for name in FORMS:
        Pol = _form(name, Z, search)
        tasks[name] = Task(partial(Pol, "Nr", Pol["FromTerms", terms]))
    samples = interleave(tasks, _CONTROL_ROUNDS)
    return Estimate.ratio(samples["table"], samples["list"])


@cache
def _survey(search: str, seed: int) -> Mapping[Column, Sequence[int]]:
    """Count the dispatches of every pair of inputs. Both forms make the same, so use the list."""
    counts = {}
    for column in COLUMNS:
        Pol = _form("list", DCoef := coefficient_domain(column.domain), search)
        tasks = (_task(Pol, column, pair) for pair in draw_pairs(DCoef, column, seed))
        counts[column] = tuple(task.counted()[1].total() for task in tasks)
    return counts


def _sympy_polynomial(domain: str, terms: Sequence[Any]) -> Any:
    """Build SymPy's sparse polynomial, or a matrix of them. Neither type uses SymPy's cache."""
    polynomials = (sympy.GF(7) if domain == "Z7" else sympy.ZZ)[BASE]
    make = polynomials.ring.from_dict
    if domain != "M2":
        return make(dict(terms))
    rows = [[make({v: c[i][j] for v, c in terms}) for j in (0, 1)] for i in (0, 1)]
    return DomainMatrix(rows, (2, 2), polynomials)


def _measure_stand_in(name: str, search: str, timed: bool) -> list[StandIn]:
    Z, texts = coefficient_domain("Z"), STAND_INS[name]
    tasks, facts = {}, {}
    for form in FORMS:
        Pol = _form(form, Z, search)
        polys = [Pol["Out", p] for p in MultPolExtInInt(Pol, texts)]
        arguments = Pol, Z, Pol["DomVectExp"], BASE, polys
        tasks[form] = Task(partial(BazaGroebnerRedusa, *arguments, direct=True))
        basis, count = tasks[form].counted()
        if list(basis) != sympy.groebner(polys, *BASE, order="lex").exprs[::-1]:
            raise Disagreement(f"the {form} form and SymPy disagree on system {name}")
        facts[form] = count.total(), len(basis)
    samples = interleave(tasks, 2 * ROUNDS) if timed else {}
    times = {form: Estimate.of(own) for form, own in samples.items()}
    return [StandIn(name, form, times.get(form), *facts[form]) for form in FORMS]
