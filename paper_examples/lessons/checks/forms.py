"""The checks of lesson 3, on exponent vectors, the two forms, the sentinel and aliasing."""

import itertools
from functools import partial
from numbers import Integral
from random import Random
from typing import Any

from mathdom import Domain, counting, domains
from ports import DomZ, Polin, Polinom, VectExp

from ..storage import LONGEST, work
from .judging import Judge, Submitted, attempt, entry, expect, items, require, shown

_VECTORS = sorted(itertools.product(range(3), repeat=3), key=sum)


def _vectors(order: str = "lex") -> Domain:
    return VectExp(Domain("V"), "x y z", order=order)


def _polynomials(form: Submitted, search: str = "front") -> Any:
    Z, V, Pol = domains("Z V Pol")
    return form(Pol, DomZ(Z), V, "x y z", search=search)


@Judge
def divides(answer: Submitted) -> None:
    """Check a function that tests whether one monomial divides another."""
    V = _vectors()
    # In the last vector, no exponent is a multiple of 2.
    for u, v in itertools.product([*_VECTORS, (3, 5, 3)], repeat=2):
        wanted = V["|", u, v]
        why = f"{V['Out', u]} {'divides' if wanted else 'does not divide'} {V['Out', v]}."
        expect(answer, (u, v), wanted, f"{why} No exponent of u may exceed that of v.")


@Judge
def decode(answer: Submitted) -> None:
    """Check a function that turns a product of primes back into an exponent vector."""
    V = _vectors()

    def why(got: Any) -> str:
        short = isinstance(got, tuple) and len(got) < 3
        if short:
            return "A prime that does not occur has the exponent 0, and keeps its place."
        return (
            "Count how often 2, 3 and 5 divide it. Divide with //, since / rounds a long integer."
        )

    for v in *_VECTORS[::-1], (7, 0, 11), (70, 40, 30):
        expect(answer, (V["ListaInVectorNr", v],), v, why)


@Judge
def graded(answer: Submitted) -> None:
    """Check a comparison in the graded order, in which the sentinel must come last."""
    V = _vectors("grlex")
    # Leave out the sentinel against itself, since the difference of their degrees is NaN.
    for u, v in list(itertools.product([*_VECTORS, V["Max"]], repeat=2))[:-1]:
        call, wanted = f"graded({u}, {v})", V["Rel", u, v]
        got = attempt(call, answer, u, v)
        if isinstance(got, bool) or got not in (-1, 0, 1):
            why = "The result must be one of -1, 0 and 1."
        elif sum(u) == sum(v):
            why = "Their degrees are equal, so lex decides."
        else:
            why = "The lower degree comes first, and -1 says that u comes first."
        require(got == wanted, f"{call} gives {shown(got)}, and should give {wanted}. {why}")


@Judge
def place(answer: Submitted) -> None:
    """Check a scan for the place of a monomial, under two monomial orders."""
    for order in "lex", "grlex":
        V = _vectors(order)
        stored = sorted([(0, 0, 1), (0, 2, 0), (1, 0, 0), (1, 1, 0)], key=V["Key"])
        for monomials, v in itertools.product([(V["Max"],), (*stored, V["Max"])], _VECTORS):
            wanted = sum(V["<", u, v] for u in monomials) + 1
            why = f'This V has the order {order}: pass a monomial only if V["<", it, v] holds. '
            why += "Count from 1."
            expect(answer, (V, monomials, v), wanted, why)


@Judge
def comparisons(answer: Submitted) -> None:
    """Check a formula for the comparisons that build a polynomial from its least term up."""
    Pol = _polynomials(Polinom)
    p = Pol["Init"]
    with counting() as counts:
        for n in range(1, 41):
            p = Pol["AdaugMonom", p, (n, 0, 0), 1]
            counted = counts["V", "<"]
            got = attempt(f"comparisons({n})", answer, n)
            why = " Add up the n scans: how many comparisons does scan number k make?"
            if got == counted - n:
                why = " Each scan also compares with the sentinel."
            require(got == counted, f"For n = {n} you say {got}, and we count {counted}.{why}")


@Judge
def history(answer: Submitted) -> None:
    """Check that a function returns partial sums that do not share a table."""
    terms = [((0, 1, 0), 2), ((0, 0, 0), 3), ((1, 0, 0), -1)]
    for name, form in ("list", Polinom), ("table", Polin):
        Pol = _polynomials(form)
        p, wanted = Pol["Inp", "x"], ("x + 2 y", "x + 2 y + 3", "2 y + 3")
        call = f"In {name} form, history(Pol, x, {terms})"
        sums = items(call, attempt(call, answer, Pol, p, list(terms)), "a list")
        count = f"{call} gives {len(sums)} items, and should give one polynomial for each term."
        require(len(sums) == len(terms), count)
        internal = all(isinstance(q, type(p) if form is Polin else tuple) for q in sums)
        require(internal, f'{call} gives {shown(sums)}. Return internal forms, with no "Out".')
        now, got = Pol["Out", p], [Pol["Out", q] for q in sums]
        require(str(now) == "x", f"In {name} form your function changed its argument x to {now}.")
        shared = len(set(map(id, sums))) < len(sums)
        require(not shared, f"In {name} form you return {got}: these are one and the same table.")
        right = [Pol["Out", Pol["Inp", text]] for text in wanted]
        require(got == right, f"From x and {terms} you make {shown(got)}, and not {right}.")


@Judge
def fastest(answer: dict[str, str]) -> None:
    """Check the choice of the search with the fewest comparisons, for three orders of insertion."""
    searches = "front", "back", "binary"
    arrivals = {
        "ascending": (range(60), "Each new term belongs after all the others."),
        "descending": (range(60)[::-1], "Each new term belongs before all the others."),
        "shuffled": (Random(0).sample(range(60), 60), "A new term may belong anywhere."),
    }
    for name, (exponents, why) in arrivals.items():
        got, counted = entry(answer, name), {}
        require(got in searches, f'For "{name}", choose "front", "back" or "binary".')
        for search in searches:
            Pol = _polynomials(Polinom, search)
            p = Pol["Init"]
            with counting() as counts:
                for k in exponents:
                    p = Pol["AdaugMonom", p, (k, 0, 0), 1]
            counted[search] = counts["V", "Rel"]
        least = min(counted.values())
        require(
            counted[got] == least,
            f'For "{name}", "{got}" makes {counted[got]} comparisons, and another search only '
            f"{least}. {why}",
        )


@partial(Judge, is_watched=False)  # No student's code runs here, and counting may take seconds.
def storage(answer: dict[str, Any]) -> None:
    """Check that the chosen search and size make the list form copy 200 elements per dispatch."""
    search, n = entry(answer, "search"), entry(answer, "n")
    require(search in tuple(LONGEST), f"The search should be one of {list(LONGEST)}.")
    require(isinstance(n, Integral) and int(n) > 0, "n is the number of terms: a positive integer.")
    is_quick = search in ("back", "binary")
    require(n <= LONGEST[search], f'With "{search}", choose at most {LONGEST[search]} terms.')
    dispatches, copies, _ = work(search, int(n))
    why = (
        "That search is a good choice. What happens to this share when you double n?"
        if is_quick
        else "Doubling n multiplies both counts by about 4. Under which search do they grow apart?"
    )
    require(
        copies >= 200 * dispatches,
        f'With "{search}" and {n} terms, the list form copies {copies / dispatches:.1f} '
        f"elements for each dispatch. {why}",
    )
