"""The steps that build a polynomial domain, before and after the listing in `ports/polinom.py`."""

import pkgutil
from collections.abc import Callable
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.reading.names import symbol_name, variables
from mathdom.values import List

from ..hiermath import CorpCom, DomEuclid, DomGcd, DomIntegritate, Inel, InelCom, require_ring
from ..hiermath.category import IsA, ancestry, require_distinct
from ..hiermath.external import GENERATORS, SYMBOLS_COMMUTE
from ..vectoriexp import VectExp, ensure_vectors
from .drawing import show_in_traces
from .gcd import euclid_rules, exact_division_rules, gcd_rule
from .parameters import SOURCE
from .reduction import reduction_rules
from .ring import ring_rules
from .search import Search
from .storage import STORAGE, derived_storage_rules


def declare_ring(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    constructor: Callable[..., Domain],
    search: str | None,
) -> None:
    """Check the parameters, build DVect, and declare the category that DCoef allows."""
    Pol.require_unprotected()
    symbols = variables(base)
    options = {} if search is None else {"search": Search(search).__name__}
    _check_parameters(Pol, DCoef, DVect, symbols)
    ensure_vectors(DVect, symbols)
    Pol.rebuild(constructor, DCoef, DVect, symbols, **options)
    show_in_traces(Pol)
    euclidean = len(symbols) == 1 and IsA(DCoef, CorpCom)
    inherited = next(c for c in (DomGcd, DomIntegritate, InelCom, Inel) if IsA(DCoef, c))
    (DomEuclid if euclidean else inherited)(Pol, "+", "*")
    SYMBOLS_COMMUTE.set(Pol, SYMBOLS_COMMUTE.of(DCoef))
    for operation, meaning in STORAGE.items():
        Pol.declare(operation, meaning, SOURCE)
    derived_storage_rules(Pol, DCoef, DVect)


def unprinted_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> Domain:
    """Add the operations of a ring, of reduction and of division that the paper does not print."""
    ring_rules(Pol, DCoef, DVect)
    reduction_rules(Pol, DCoef, DVect, SOURCE)
    if IsA(DCoef, DomGcd):
        exact_division_rules(Pol, DCoef, DVect)
        if IsA(Pol, DomEuclid):
            euclid_rules(Pol, DCoef, DVect)
        else:
            gcd_rule(Pol, DCoef, DVect)
    return Pol


def _check_parameters(Pol: Domain, DCoef: Domain, DVect: Domain, symbols: List) -> None:
    require_distinct(Pol, DVect, *ancestry(DCoef))
    require_ring(DCoef, "A polynomial domain")
    for inner in ancestry(DCoef):
        vectors = inner.construction and inner.construction.constructor is VectExp
        taken = inner["Base"] if vectors else GENERATORS.of(inner)
        if shared := set(map(symbol_name, symbols)) & set(map(symbol_name, taken)):
            raise ArgumentError(f"the variable {min(shared)} is repeated: {DCoef} has it too")


def __getattr__(name: str) -> Any:
    """Older pickles of a domain look for `PolynomialCategory` in this module."""
    if name == "PolynomialCategory":
        return pkgutil.resolve_name(f"ports:{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
