"""Measure dispatch, patterns, conversion, reading and the FLINT product, as ratios of times."""

import functools
import operator
import timeit
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from random import Random
from typing import Any

from mathdom import Domain, counting
from mathdom.writing.tables import Grid
from paper_examples.harness.estimates import Estimate
from paper_examples.harness.figures import with_interval
from paper_examples.harness.measuring import Task, interleave, steadiest_timer
from paper_examples.harness.rings import (
    REPRESENTATIONS,
    coefficient_domain,
    from_cube,
    polynomial_domain,
    with_coefficients,
)
from paper_examples.timing_table.inputs import draw_pairs
from paper_examples.timing_table.printed import Column
from ports import Polinom, PolinomFlint
from ports.ideals import Options, pose
from ports.ideals.writing.notation import Writer

Row = tuple[str, str]
Work = Callable[[], Any]

CALLS = 20_000


def ratio(ours: Work, theirs: Work, rounds: int = 15) -> str:
    """Time two tasks in alternating rounds, and format their ratio with its 95% interval."""
    timer = steadiest_timer()
    samples = interleave(
        {"ours": Task(ours, timer=timer), "theirs": Task(theirs, timer=timer)}, rounds
    )
    return with_interval(Estimate.ratio(samples["ours"], samples["theirs"]))


def polynomial(Pol: Any, size: int, seed: int = 0) -> Any:
    """Return a random polynomial with `size` terms and exponents below 100."""
    random = Random(seed)
    return Pol["FromTerms", with_coefficients(Pol["DomCoef"], from_cube(100, size, random), random)]


def repeated(code: str, count: int, **names: Any) -> Work:
    """Return a task that runs `code` `count` times, without a function call for each run."""
    return functools.partial(timeit.Timer(code, globals={"a": 3, "b": 4, **names}).timeit, count)


def single_dispatch(count: int) -> Work:
    """Return a task that makes `count` additions through `functools.singledispatch`."""

    @functools.singledispatch
    def add(a: object, b: object) -> object:
        raise TypeError

    @add.register
    def _(a: int, b: int) -> int:
        return a + b

    return repeated("add(a, b)", count, add=add)


def dispatch() -> list[Row]:
    """Compare a dispatch with `singledispatch`, alone and within the paper's largest product."""
    Z = coefficient_domain("Z")
    ours = repeated('Z["+", a, b]', CALLS, Z=Z)
    rows = [('Z["+", a, b] / singledispatch', ratio(ours, single_dispatch(CALLS)))]
    for form in "list", "table":
        Pol = polynomial_domain(functools.partial(REPRESENTATIONS[form], search="front"), Z)
        pairs = draw_pairs(Z, Column("Z", "product", 10), 0)
        factors = [[Pol["FromTerms", terms] for terms in pair] for pair in pairs]
        work = repeated('for p, q in factors: Pol["*", p, q]', 1, Pol=Pol, factors=factors)
        with counting() as counts:
            work()
        label = f"{form} product, 10 by 10 terms, for each dispatch / singledispatch"
        rows.append((label, ratio(work, single_dispatch(counts.total()))))
    return rows


def against_ovld() -> list[Row]:
    """Compare each kind of rule with a call in ovld, the fastest dispatch library that we tried."""
    if not find_spec("ovld"):
        return [("rules / ovld", "not measured: pip install ovld")]
    add = import_module("ovld").ovld(_add, fresh=True)
    add.register(_join)
    count = CALLS // 20  # Many short rounds, since the speed of a machine drifts.
    theirs = repeated("add(a, b)", count, add=add)

    def ruled(left: str, body: Callable[..., Any]) -> Domain:
        F = Domain("F")
        F.define(f'F["+", {left}')(body)
        return F

    with_literal = coefficient_domain("Z")
    with_literal["+", 0, 0] = 0
    calls = [
        ('Z["+", a, b]', coefficient_domain("Z"), "a, b"),
        ("the same, beside a literal rule", with_literal, "a, b"),
        ("a_Integer?Positive, b_", ruled("a_Integer?Positive, b_]", _add), "a, b"),
        ("{x_, y_}, {z_, w_}", ruled("{x_, y_}, {z_, w_}]", lambda x, y, z, w: x + w), "u, u"),
        ("a_, rest___ on three arguments", ruled("a_, rest___]", lambda a, rest: a), "a, b, a"),
        ("a_, b_ with the condition a < b", ruled("a_, b_] /; a < b", _add), "a, b"),
        ("a_, b_ on a class that is held weakly", ruled("a_, b_]", lambda a, b: a), "p, p"),
    ]
    values = {"u": (3, 4), "p": type("Passing", (), {})()}
    return [
        (f"{label} / ovld", ratio(repeated(f'F["+", {given}]', count, F=F, **values), theirs, 301))
        for label, F, given in calls
    ]


def patterns() -> list[Row]:
    """Measure the cost of rules defined from text, of complex rules nearby, and of memoising."""

    def adding(*left_sides: str) -> Domain:
        F = Domain("F")
        F.rule("+")(_add)
        for left in left_sides:
            F.define(f'F["+", {left}]')(lambda **bindings: None)
        return F

    def calls(F: Domain) -> Work:
        return repeated('F["+", a, b]', CALLS, F=F)

    def memoise(count: int) -> Work:
        return repeated(f'F = new()\nfor i in range({count}): F["+", i] = i', 1, new=adding)

    text = Domain("F")
    text.define('F["+", a_Integer, b_Integer]')(_add)
    rich = adding("{x_, y_}, {x_, z___}", "s__String", "p___, {q_}, r___")
    return [
        ("a plain rule from text / from annotations", ratio(calls(text), calls(adding()))),
        ("a plain rule beside three rich ones / alone", ratio(calls(rich), calls(adding()))),
        ("memoising 10,000 / 1,000 values", ratio(memoise(10_000), memoise(1_000), 9)),
    ]


def _add(a: int, b: int) -> int:
    return a + b


def _join(a: str, b: str) -> str:
    return a + b


def conversion() -> list[Row]:
    """Measure how the time for input and output grows with the number of terms."""
    rows, Z = [], coefficient_domain("Z")
    for name, representation in REPRESENTATIONS.items():
        Pol = polynomial_domain(representation, Z)
        internal = [polynomial(Pol, size) for size in (10_000, 1_000)]
        external = [Pol["Out", p] for p in internal]
        for op, values in ("Inp", external), ("Out", internal):
            large, small = (functools.partial(Pol, op, value) for value in values)
            rows.append((f'{name} "{op}", 10,000 / 1,000 terms', ratio(large, small, 9)))
    Pol = polynomial_domain(Polinom, Z)
    texts = [
        Writer("xyz").polynomial(Pol["Terms", polynomial(Pol, size)]) for size in (100_000, 10_000)
    ]
    large, small = (functools.partial(pose, text, Options()) for text in texts)
    return [*rows, ("reading text, 100,000 / 10,000 terms", ratio(large, small, 3))]


def flint_product() -> list[Row]:
    """Compare a product in `PolinomFlint` with a direct call to FLINT."""
    rows = []
    for ring in "Z", "Q", "Z32003":
        Pol = polynomial_domain(PolinomFlint, coefficient_domain(ring))
        p, q = polynomial(Pol, 1000, 1), polynomial(Pol, 1000, 2)
        ours = functools.partial(Pol, "*", p, q)
        own = functools.partial(operator.mul, p.mpoly, q.mpoly)
        rows.append((f'Pol["*"] / FLINT, 1,000 terms, {ring}', ratio(ours, own, 9)))
    return rows


def main() -> None:
    """Print the table."""
    rows = [*dispatch(), *against_ovld(), *patterns(), *conversion(), *flint_product()]
    print(Grid(("ratio of times", "median (95% interval)"), rows).markdown())


if __name__ == "__main__":
    main()
