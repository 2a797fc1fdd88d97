"""The package DomCoef, with the coefficient domains Z, Z mod n and matrices (section 2.3)."""

from .integers import DomZ
from .matrices import Matrice
from .residues import Zmod

__all__ = ["DomZ", "Matrice", "Zmod"]
