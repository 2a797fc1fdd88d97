"""The packages of Alina Andreica's "Parameterized Type Definitions in Mathematica"."""

from .category import Categories, IsA
from .domcoef import DomZ, Matrice, Zmod
from .errata import AsPrinted
from .extras.axioms import CheckAxioms
from .extras.conformance import CheckRepresentation
from .extras.domq import DomQ
from .extras.polinomflint import PolinomFlint
from .extras.shortcuts import GroebnerBasis, PolynomialReduce
from .extras.views import Hierarchy, SideBySide
from .groebner import (
    BazaGroebner,
    FormaNormala,
    MultPolExtInInt,
    MultPolIntInExt,
    PolNormal,
    SPol,
    Tiparire,
    TipPerechi,
)
from .groebred import BazaGroebnerRedusa
from .hiermath import (
    Corp,
    CorpCom,
    DomGcd,
    DomIntegritate,
    Grup,
    GrupCom,
    Inel,
    InelCom,
    Monoid,
    MonoidCom,
    Semigrup,
)
from .polin import Polin
from .polinom import Polinom
from .polynomial_category import PolynomialCategory
from .steps import Step
from .vectoriexp import Intreg, Primi, VectExp, string

__all__ = [
    "AsPrinted",
    "BazaGroebner",
    "BazaGroebnerRedusa",
    "Categories",
    "CheckAxioms",
    "CheckRepresentation",
    "Corp",
    "CorpCom",
    "DomGcd",
    "DomIntegritate",
    "DomQ",
    "DomZ",
    "FormaNormala",
    "GroebnerBasis",
    "Grup",
    "GrupCom",
    "Hierarchy",
    "Inel",
    "InelCom",
    "Intreg",
    "IsA",
    "Matrice",
    "Monoid",
    "MonoidCom",
    "MultPolExtInInt",
    "MultPolIntInExt",
    "PolNormal",
    "Polin",
    "Polinom",
    "PolinomFlint",
    "PolynomialCategory",
    "PolynomialReduce",
    "Primi",
    "SPol",
    "Semigrup",
    "SideBySide",
    "Step",
    "TipPerechi",
    "Tiparire",
    "VectExp",
    "Zmod",
    "string",
]
