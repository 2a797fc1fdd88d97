"""The storage rules that a representation must define, and the rules derived from them."""

from functools import partial
from typing import Any

from mathdom import Domain
from mathdom.values import List

from .parameters import SOURCE
from .terms import collect, offset, position

STORAGE = {
    "Init": "The zero polynomial, whose list of monomials holds only the sentinel.",
    "Nr": "The number of terms of p.",
    "Monom": "The monomial of p at index i, counted from 1. The sentinel follows the last term.",
    "Coef": "The coefficient of p at index i, counted from 1, or zero past the last term.",
    "AdaugMonom": "The sum of p and the term with the monomial v and the coefficient c.",
}


def derived_storage_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Define the rules that derive from `STORAGE`. A representation may replace them for speed."""
    rule = partial(Pol.rule, source=SOURCE)

    @rule("Terms")
    def terms(p: Any) -> List:
        """The terms of p as pairs {monomial, coefficient}, ascending, without the sentinel."""
        p = Pol.element(p)
        return tuple((Pol["Monom", i, p], Pol["Coef", i, p]) for i in range(1, Pol["Nr", p] + 1))

    @rule("FromTerms")
    def from_terms(terms: List) -> Any:
        """The sum of a list of terms {monomial, coefficient}, which may be in any order."""
        p = Pol["Init"]
        # Add the greatest term first, so that each search from the front stops at once.
        for v, c in reversed(collect(DCoef, DVect, terms).items()):
            p = Pol["AdaugMonom", p, v, c]
        return p

    @rule("Copy")
    def copy(p: Any) -> Any:
        """A copy of p that is not affected by later changes to p."""
        return Pol["FromTerms", Pol["Terms", p]]

    @rule("Indice")
    def index(v: List, p: Any) -> int:
        """The index of the monomial v in p, counted from 1. It is an error if p lacks v."""
        return position(DVect.element(v), [*(u for u, _ in Pol["Terms", p]), DVect["Max"]])

    @rule("Coefficient")
    def coefficient(v: List, p: Any) -> Any:
        """The coefficient of the monomial v in p, or zero if p has no such term."""
        return dict(Pol["Terms", p]).get(DVect.element(v), DCoef["0"])

    @rule("Delete")
    def delete(i: int, p: Any) -> Any:
        """A new polynomial with all the terms of p except the one at index i."""
        terms = Pol["Terms", p]
        return Pol["FromTerms", terms[: offset(i, len(terms))] + terms[i:]]
