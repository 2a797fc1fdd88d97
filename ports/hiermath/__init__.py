"""The package HierMath, which defines the hierarchy of algebraic categories.

Each category names its parents, the operations that a domain must supply, its own axioms, and its
default rules. The paper prints only calls of `MonoidCom` and `InelCom`, so the definitions and the
other names are this package's own.
"""

from .division import Corp, CorpCom, DomEuclid, DomGcd
from .groups import Grup, GrupCom, Monoid, MonoidCom, Semigrup
from .rings import DomIntegritate, Inel, InelCom, exact_quotient, require_ring

__all__ = [
    "CATEGORIES",
    "Corp",
    "CorpCom",
    "DomEuclid",
    "DomGcd",
    "DomIntegritate",
    "Grup",
    "GrupCom",
    "Inel",
    "InelCom",
    "Monoid",
    "MonoidCom",
    "Semigrup",
    "exact_quotient",
    "require_ring",
]

CATEGORIES = (
    *(Semigrup, Monoid, MonoidCom, Grup, GrupCom),
    *(Inel, InelCom, DomIntegritate, DomGcd, DomEuclid, Corp, CorpCom),
)
"""The built-in categories. `category.known_categories` also returns those that users declare."""
