"""The function `compare`, which checks its arguments and lists the series to be measured."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.reading.names import variables
from mathdom.writing.inputform import brief
from ports import DomGcd, IsA, Search
from ports.polynomials.parameters import parameters
from ports.polynomials.search import SEARCHES

from ..harness.interpreters import ENGINES, RINGS, Interpreter, require
from ..harness.rings import (
    BASE,
    REPRESENTATIONS,
    Constructor,
    coefficient_domain,
)
from .forms import PAPER_FORMS, build, under_other_searches
from .results import ARITHMETIC, Comparison, Curve, Series
from .schedule import Pending, schedule
from .workloads import OWN, SHAPES, WORKLOADS, Inputs

DOMAINS = ("Z", "Z7", "M2", "M2sym")
SIZES = tuple(2**k for k in range(1, 12))
BUDGET = 55.0
WOLFRAM_BUDGET = 120.0
LARGEST_SIZE = 1_000_000


def compare(
    *,
    operations: Iterable[str] | None = None,
    domains: Iterable[str | Domain] | None = None,
    representations: Mapping[str, Constructor] | None = None,
    shapes: Iterable[str] | None = None,
    sizes: Iterable[int] = SIZES,
    polynomials: Sequence[Any] | None = None,
    base: Any = BASE,
    seed: int = 0,
    budget: float | None = None,
    progress: Callable[[Series, int], object] = lambda series, size: None,
    search: str = "front",
    counts_only: bool = False,
    engine: str = "python",
) -> Comparison:
    """Measure representations of polynomials against the list form, on inputs of growing size.

    This is the measurement behind `mathdom compare`. It measures as many sizes as fit in the
    budget, and requires all representations to agree on each result. Over the first coefficient
    domain, it measures the list and the table under all four searches, sums and products first.
    After Ctrl-C, it returns what it has measured so far.

    Args:
        operations: Any of "sum", "product", "add-new", "add-existing", "lookup", "copy",
            "normal-form" and "groebner". The default is all, or the first two in an interpreter.
        domains: The coefficient domains, each a name such as "Z7" or a domain that you built. The
            default is Z, Z7, M2 and M2sym, or Z alone with `polynomials` or in an interpreter.
        representations: Your own representations, as a mapping from a name to a constructor that
            is called like `Polinom`. They are measured beside "list", "table" and "flint".
        shapes: The kinds of random input: "dense", "sparse" or both. The default is both, or
            "sparse" in an interpreter.
        sizes: The numbers of terms of each input. The default is the powers of 2 from 2 to 2048.
        polynomials: Two polynomials of your own, which replace the random inputs.
        base: The variables of `polynomials`. The default is x, y and z.
        seed: The seed of the random inputs.
        budget: The seconds for the whole run. The default is 55, or 120 in an interpreter.
        progress: A function that is called with a `Series` and a size before each measurement.
        search: How a new term's place is found: "front", "back", "binary" or "lookup". It is
            passed to every constructor that takes the keyword `search`.
        counts_only: If true, nothing is timed, and the budget is spent at 250,000 dispatches a
            second. The result is then the same on every run.
        engine: "python" times the ports. "woxi" or "mathics" times sums and products in that
            interpreter of the Wolfram Language.

    Returns:
        A `Comparison` with the measurements, and with the sizes that did not fit in the budget.

    Example:
        >>> from paper_examples.comparison import compare
        >>> result = compare(
        ...     operations=["sum"], domains=["Z"], shapes=["sparse"], sizes=[32], counts_only=True
        ... )
        >>> {point.curve.search: point.dispatches for point in result.storage}
        {'front': 5333, 'back': 1297, 'binary': 1701, 'lookup': 5205}
    """
    in_wolfram = _chosen("engine", [engine], ("python", *ENGINES)) != ["python"]
    if operations is None:
        operations = ARITHMETIC if in_wolfram else WORKLOADS
    if domains is None:
        domains = DOMAINS if polynomials is None and not in_wolfram else ["Z"]
    if shapes is None:
        shapes = ["sparse"] if in_wolfram else SHAPES
    if budget is None:
        budget = WOLFRAM_BUDGET if in_wolfram else BUDGET
    operations, domains = _chosen("operation", operations, WORKLOADS), _listed(domains)
    shapes = [OWN] if polynomials is not None else _chosen("shape", shapes, SHAPES)
    sizes = _checked_sizes(sizes)
    if not isinstance(budget, int | float) or not 0 < budget < math.inf:
        raise ArgumentError(f"the budget must be a positive number of seconds, not {brief(budget)}")
    Search(search)
    base = BASE if polynomials is None else base
    constructors = REPRESENTATIONS | dict(representations or {})
    if in_wolfram:
        _check_for_engine(engine, operations, domains, base, counts_only, bool(representations))
        constructors = {name: constructors[name] for name in PAPER_FORMS}
    rings = {str(d): d if isinstance(d, Domain) else coefficient_domain(d) for d in domains}
    pending: list[Pending] = []
    for name, DCoef in rings.items():
        forms = {search: build(constructors, DCoef, base, search)}
        # A search compares monomials, so one coefficient domain shows what it costs.
        if first := not pending:
            forms |= under_other_searches(constructors, DCoef, base, search)
        baseline = next(iter(forms[search].values()))
        own = None if polynomials is None else _read(baseline, polynomials)
        sizes = [len(own.p)] if own else sizes
        pending += [
            Pending(
                Curve(Series(operation, name, shape), used),
                *(DCoef, forms[used], own, [*sizes]),
                asked=used == search,
                first_domain=first,
            )
            for operation in operations
            for shape in shapes
            for used in forms
            if IsA(DCoef, DomGcd) or not WORKLOADS[operation].needs_gcd
        ]
    if not pending:
        raise ArgumentError(
            "nothing to compare: normal-form and groebner need a gcd domain such as Z"
        )
    texts = tuple(map(str, polynomials or ()))
    result = Comparison(seed, budget, texts, search=search, counts_only=counts_only)
    result.settings = {
        "operations": operations,
        "domains": list(rings),
        "representations": list(constructors),
        "shapes": shapes,
        "sizes": sizes,
        "vars": list(map(str, variables(base))),
    }
    try:
        with Interpreter(engine) if in_wolfram else nullcontext() as interpreter:
            if interpreter:
                result.settings |= {
                    "engine": interpreter.name,
                    "clock": interpreter.clock,
                    "wrapper_seconds": interpreter.wrapper_seconds,
                }
            schedule(pending, result, progress, interpreter)
    except KeyboardInterrupt:
        result.interrupted = True
        for item in pending:
            if item.sizes:
                item.give_up(result, "interrupted")
    _sort(result, [item.curve.series for item in pending], operations)
    return result


def _sort(result: Comparison, series: list[Series], operations: list[str]) -> None:
    """Sort the results into the order in which the caller listed the operations and domains."""
    order = {one: (operations.index(one.operation), series.index(one)) for one in series}
    search = list(SEARCHES).index
    result.measurements.sort(key=lambda m: (order[m.series], m.terms))
    result.search_counts.sort(
        key=lambda c: (order[c.series], c.terms, c.search != result.search, search(c.search))
    )
    result.skipped.sort(key=lambda skip: order[skip.series])
    result.storage.sort(key=lambda p: (order[p.curve.series], search(p.curve.search), p.terms))
    result.storage_skipped.sort(key=lambda pair: (order[pair[1].series], search(pair[0])))


def _check_for_engine(
    engine: str, operations: list[str], domains: list[Any], base: Any, counts_only: bool, own: bool
) -> None:
    """Raise `ArgumentError` for options that the exported Wolfram Language file cannot run."""
    if counts_only:
        raise ArgumentError(f"--counts-only times nothing, so --engine {engine} does not apply")
    lacking = [f"the operation {name}" for name in operations if name not in ARITHMETIC]
    lacking += [f"the domain {brief(name)}" for name in domains if name not in RINGS]
    lacking += ["a representation written in Python"] * own
    lacking += [f"the base {brief(variables(base))}"] * (len(variables(base)) != len(BASE))
    if lacking:
        raise ArgumentError(
            f"--engine {engine} cannot run {lacking[0]}: it times sums and products of the list "
            f"and the table, in three variables, over {', '.join(RINGS)}"
        )
    require(engine)


def _read(Pol: Domain, polynomials: Sequence[Any]) -> Inputs:
    if isinstance(polynomials, str) or len(polynomials) != 2:
        raise ArgumentError("give exactly two polynomials to compare on")
    try:
        p, q = (Pol["Terms", Pol["Inp", external]] for external in polynomials)
    except ArgumentError as error:
        base = brief(parameters(Pol)[1]["Base"])
        raise ArgumentError(f"{error} (the base is {base}; --vars sets another)") from None
    if not p or not q:
        raise ArgumentError(f"a polynomial to compare on is zero over {Pol['DomCoef']}")
    return Inputs(p, q, own=True)


def _listed(given: Any) -> list[Any]:
    return list(dict.fromkeys([given] if isinstance(given, str | int | Domain) else given))


def _chosen(kind: str, given: Iterable[str], known: Iterable[str]) -> list[str]:
    chosen = _listed(given)
    if unknown := [name for name in chosen or [""] if name not in known]:
        raise ArgumentError(f"unknown {kind} {brief(unknown[0])}: choose from {', '.join(known)}")
    return chosen


def _checked_sizes(given: Iterable[int]) -> list[int]:
    sizes = _listed(given)
    for size in sizes or [None]:
        if type(size) is not int or not 1 <= size <= LARGEST_SIZE:
            raise ArgumentError(
                f"a size is a number of terms from 1 to {LARGEST_SIZE:,}, not {brief(size)}"
            )
    return sorted(sizes)
