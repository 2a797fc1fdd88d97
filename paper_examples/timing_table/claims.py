"""Judge the paper's five claims, and record the evidence for each verdict.

The claims on speed concern the way Mathematica stores data, which Python cannot show. So the
paper's own times decide them, and our times are only reported beside the verdicts.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

import sympy

from mathdom import Domain, DomainError, InputForm
from ports import Polin, Polinom

from ..harness.estimates import Estimate
from ..harness.figures import with_interval
from ..harness.rings import Constructor, coefficient_domain, polynomial_domain
from ..own_domains import GaussianRationals
from .printed import LONG, PRINTED, SECONDS, TABLE_OVER_LIST, Column, z7_over_z

PAPER = "the paper's own figures"
CHECK = "a check of our ports that holds on any machine"
PYTHON = "Python's timings"
CHOICE = "a choice of ours"

Ratios = Collection[tuple[Column, float]]

SHORT_GAP, LONG_GAP = (max(max(r, 1 / r) for r in z7_over_z(cells)) for cells in (SECONDS, LONG))
"""The largest factors between Z and Z7 times, overall and beyond two terms. Less may be noise."""


@dataclass(frozen=True)
class Verdict:
    """Our verdict on a claim: "holds", "holds in part", "fails" or "illustrated".

    `rests_on` names the kind of evidence, and `summary` gives the `evidence` in one short sentence.
    """

    claim: str
    verdict: str
    evidence: str
    rests_on: str
    summary: str


def verdicts(search: str) -> list[Verdict]:
    """Judge all five claims."""
    # A bound such as "<.01" counts as that time, which can only understate the built-in's lead.
    over_builtin = [
        (column, seconds / float(PRINTED[column, "builtin"].lstrip("<")))
        for (column, _), seconds in SECONDS.items()
        if column.domain == "Z"
    ]
    return [
        builtin_is_faster(over_builtin),
        forms_are_similar(TABLE_OVER_LIST.items()),
        table_can_win(TABLE_OVER_LIST.items()),
        aliasing(partial(Polin, search=search)),
        extends(search=search),
    ]


def builtin_is_faster(ratios: Ratios) -> Verdict:
    """Judge whether the built-in is faster, from each form's time divided by the built-in's."""
    clear = [ratio > 1 for column, ratio in ratios if _beyond_noise(column, ratio)]
    evidence = (
        f"Over Z it is faster beyond the noise in {sum(clear)} of {len(ratios)} comparisons, and "
        f"slower beyond the noise in {len(clear) - sum(clear)}."
    )
    summary = (
        f"In the paper it is clearly faster in {sum(clear)} of {len(ratios)} comparisons, and "
        f"clearly slower in {len(clear) - sum(clear) or 'none'}."
    )
    return Verdict("The built-in is faster", _grade(clear or [False]), evidence, PAPER, summary)


def forms_are_similar(ratios: Ratios) -> Verdict:
    """Judge whether the two forms are similar, from the table's times divided by the list's."""
    close = [not _beyond_noise(*pair) for pair in ratios]
    mean = Estimate.geometric([ratio for _, ratio in ratios])
    evidence = (
        f"They are within the noise in {sum(close)} of {len(close)} columns. In the mean the "
        f"table takes {with_interval(mean)} the list's time."
    )
    summary = (
        f"In the paper, list and table show no clear difference in {sum(close)} of {len(close)} "
        "cases."
    )
    return Verdict("The two representations are similar", _grade(close), evidence, PAPER, summary)


def table_can_win(ratios: Ratios) -> Verdict:
    """Judge whether the table is sometimes faster. One win beyond the noise is enough."""
    wins = [(column, ratio) for column, ratio in ratios if ratio < 1]
    clear = [str(column) for column, ratio in wins if _beyond_noise(column, ratio)]
    evidence = (
        f"It has the shorter time in {len(wins)} of {len(ratios)} columns, but beyond the noise "
        f"in {len(clear)} ({', '.join(clear) or 'none'}), each from one pair of times."
    )
    summary = (
        f"In the paper it is clearly faster in {len(clear)} of {len(ratios)} cases "
        f"({', '.join(clear) or 'none'}), on one pair of times each."
    )
    return Verdict("The table is sometimes faster", _grade([bool(clear)]), evidence, PAPER, summary)


def aliasing(table_form: Constructor = Polin) -> Verdict:
    """Judge the claim on corrupted data: add a term, and see whether the argument has changed."""
    seen = []
    for representation in table_form, Polinom:
        Pol = polynomial_domain(representation, coefficient_domain("Z"))
        p = Pol["Inp", "2 x^2 z - 5 y"]
        before = InputForm(Pol["Out", p])
        Pol["AdaugMonom", p, (0, 0, 0), 7]
        seen.append(InputForm(Pol["Out", p]))
    evidence = (
        'The paper does not print "AdaugMonom", and ours changes a table in place: adding 7 to '
        f"p = {before} leaves the table p as {seen[0]}, and the list p as {seen[1]}. That shows "
        "how it can happen, and tests nothing of the paper's code."
    )
    verdict = "illustrated" if seen[0] != before else "fails"
    summary = "This rests on our choice to change a table in place. The paper omits that code."
    return Verdict("Passing a table by name can corrupt data", verdict, evidence, CHOICE, summary)


def extends(
    new_domain: Callable[[Domain], Domain] = GaussianRationals, search: str = "front"
) -> Verdict:
    """Judge the claim on new domains: multiply over one defined outside `ports`, in both forms."""
    x, y = sympy.symbols("x y")
    p, q = x + sympy.I * y / 2, x**2 - sympy.I * y + 3
    agreed = []
    for form in Polinom, Polin:
        try:
            Pol = polynomial_domain(partial(form, search=search), new_domain(Domain("Qi")))
            product = Pol["Out", Pol["*", Pol["Inp", p], Pol["Inp", q]]]
            agreed.append(product == sympy.expand(p * q))
        except DomainError:
            agreed.append(False)
    evidence = (
        f"Over the Gaussian rationals, defined outside the ports, ({InputForm(p)}) "
        f"({InputForm(q)}) agrees with SymPy in {sum(agreed)} of 2 representations."
    )
    claim = "A new coefficient domain needs no change to the polynomial code"
    outcome = "agree" if all(agreed) else "do not all agree"
    summary = f"With complex coefficients, our results {outcome} with SymPy's."
    return Verdict(claim, _grade(agreed), evidence, CHECK, summary)


def _beyond_noise(column: Column, ratio: float) -> bool:
    return max(ratio, 1 / ratio) > (LONG_GAP if (column, "table") in LONG else SHORT_GAP)


def _grade(outcomes: list[bool]) -> str:
    return "holds" if all(outcomes) else "holds in part" if any(outcomes) else "fails"
