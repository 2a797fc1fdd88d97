"""The package Groebred, for the reduced Gröbner basis. The paper names it but prints none of it.

The algorithm works on any polynomial domain. It does its arithmetic through the operations "SPol"
and "Reduce", which the polynomial category supplies and a faster domain overrides. Such a domain
may also have a rule "Basis", which then does the whole computation.
"""

from collections.abc import Iterable
from typing import Any

from mathdom import Domain, Function
from mathdom.cache import is_watched
from mathdom.values import List, ListLike

from ..groebner import solve
from ..polynomials.parameters import parameters
from ..polynomials.steps import Watcher, ignore
from ..polynomials.typeset import Basis
from .buchberger import Buchberger
from .outcome import Outcome, Request
from .routes import by_best_route


@Function
def BazaGroebnerRedusa(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    externals: ListLike,
    *,
    watch: Watcher = ignore,
    direct: bool = False,
    certify: bool = False,
) -> Basis:
    """Compute the reduced Gröbner basis of a list of polynomials, over domains that you supply.

    The name is Romanian for "reduced Gröbner basis". Section 3 of the paper mentions such a
    function but does not print it. This one is Buchberger's algorithm with the criteria of Gebauer
    and Möller. Where that is likely to be faster, it first computes a basis under another monomial
    order, or of the homogenized system. To compute a basis without domains, use `GroebnerBasis`.

    Args:
        Pol: The polynomial domain to compute in. It is built with `Polinom`, unless you have
            already built it from the same `DCoef`, `DVect` and `base`.
        DCoef: The domain of the coefficients, which must be a gcd domain, such as Z or a field.
        DVect: The domain of the exponent vectors, which determines the monomial order.
        base: The variables, greatest first.
        externals: The generators of the ideal, each as text or as a SymPy expression.
        watch: A function that is called with a `Step` for each polynomial and each pair.
        direct: Whether to compute in `Pol` alone, with no other order and no homogenizing. Only
            then are the polynomials of each `Step` sure to belong to `Pol`.
        certify: Whether the result must be proved. Otherwise a `PolinomFlint` domain may make
            random choices on a large system, with a small chance of a wrong result.

    Returns:
        A `Basis`, which is a tuple of SymPy expressions in ascending order of their leading
        monomials. Over a field each polynomial is monic. Over the integers the result is the basis
        over the rationals, with each polynomial scaled to have coprime integer coefficients.

    >>> from mathdom import domains
    >>> from ports import BazaGroebnerRedusa, DomZ
    >>> Z, V, Pol = domains("Z V Pol")
    >>> BazaGroebnerRedusa(Pol, DomZ(Z), V, "x y", ["x^2 - y", "x y - 1"])
    (y**3 - 1, x - y**2)
    """

    def algorithm(Pol: Domain, generators: List, watch: Watcher) -> List:
        return compute_basis(Pol, generators, Request(certify, None, watch, direct)).basis

    return solve(algorithm, Pol, DCoef, DVect, base, externals, watch)


def compute_basis(Pol: Domain, generators: Iterable[Any], request: Request) -> Outcome:
    """Compute the reduced basis of internal forms, and record which method found it."""
    generators = tuple(p for p in generators if not Pol["Nul", p])
    # The rule "Basis" reports no steps, makes no dispatches and ignores a user's rules.
    watched = request.watcher is not ignore or is_watched()
    if "Basis" in Pol and not (request.direct or watched or _has_users_rules(Pol)):
        outcome: Outcome = Pol["Basis", generators, request]
        return outcome
    run = Buchberger(request)
    if request.direct:
        return Outcome(run.basis(Pol, generators))
    return Outcome(by_best_route(Pol, generators, run))


def _has_users_rules(Pol: Domain) -> bool:
    return any(D.redefined(*D.rules) for D in (Pol, *parameters(Pol)))
