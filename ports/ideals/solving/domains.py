"""The internal domains that a computation runs on, which are never returned to a user."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import sympy

from mathdom import Domain, domains
from mathdom.values import List
from mathdom.writing.inputform import brief

from ...constructors.rationals import DomQ
from ...domcoef import DomZ, Zmod
from ...fast.polinomflint import PolinomFlint
from ...polinom import Polinom
from ...vectoriexp import VectExp
from ...vectoriexp.orders import Order


@lru_cache(maxsize=32)
def integers(modulus: int) -> Domain:
    """Return the domain Z, or Z mod p if the modulus is not 0."""
    return Zmod(Domain(f"Z{brief(modulus)}"), modulus) if modulus else DomZ(Domain("Z"))


@lru_cache(maxsize=64)
def unnamed_polynomials(DCoef: Domain, variables: int, order: Order) -> Domain:
    """Return a cached polynomial domain with dummy variables, for work on terms alone.

    Systems of one shape share the domain, because building it costs as much as a small basis.
    """
    return polynomials_over(DCoef, sympy.symbols(f"x:{variables}", cls=sympy.Dummy), order)


def polynomials_over(
    DCoef: Domain, base: List, order: Order, representation: Callable[..., Domain] | None = None
) -> Domain:
    """Build a polynomial domain, on FLINT if possible. An empty base gets a dummy variable."""
    assert DCoef.construction is not None
    if representation is None:
        numbers = DCoef.construction.constructor in (DomZ, DomQ, Zmod)
        representation = PolinomFlint if numbers else Polinom
    DVect, Pol = domains("DVect Pol")
    base = base or (sympy.Dummy("x"),)
    return representation(Pol, DCoef, VectExp(DVect, base, order=order), base)


def from_terms(Pol: Domain, terms: Iterable[tuple[List, Any]]) -> Any:
    """Build the polynomial with these terms. An empty exponent vector becomes `(0,)`."""
    return Pol["FromTerms", [(v or (0,), c) for v, c in terms]]
