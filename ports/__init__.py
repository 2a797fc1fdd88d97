"""The packages of Alina Andreica's "Parameterized Type Definitions in Mathematica".

Importing this package loads the paper's packages. What goes beyond the paper, such as the
general Gröbner tool, is loaded when one of its names is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .domcoef import DomZ, Matrice, Zmod
from .errata import AsPrinted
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
    DomEuclid,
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
from .hiermath.category import Categories, Category, IsA, Law
from .polin import Polin
from .polinom import Polinom, PolynomialCategory
from .polynomials.search import Search
from .polynomials.steps import Step
from .vectoriexp import Intreg, Primi, VectExp, string

if TYPE_CHECKING:
    from .checks.axioms import CheckAxioms
    from .checks.conformance import CheckRepresentation
    from .constructors.extensions import AlgebraicExtension, GaloisField
    from .constructors.quotients import QuotientField
    from .constructors.rationals import DomQ
    from .fast.polinomflint import PolinomFlint
    from .ideals import GroebnerBasis, PolynomialReduce
    from .views.derivation import GroebnerSteps
    from .views.forms import SideBySide
    from .views.graph import CategoryGraph
    from .views.hierarchy import Hierarchy
    from .views.staircase import Staircase
else:  # Hidden from type checkers, which would otherwise accept any misspelt name.

    def __getattr__(name: str) -> object:
        """Import a lazily loaded name, or all such names of a subpackage such as `views`."""
        for late, module in _LOADED_ON_USE.items():
            if name in (late, module.split(".")[1]):
                globals()[late] = getattr(import_module(module, __name__), late)
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


_LOADED_ON_USE = {
    "CheckAxioms": ".checks.axioms",
    "CheckRepresentation": ".checks.conformance",
    "AlgebraicExtension": ".constructors.extensions",
    "GaloisField": ".constructors.extensions",
    "QuotientField": ".constructors.quotients",
    "DomQ": ".constructors.rationals",
    "PolinomFlint": ".fast.polinomflint",
    "GroebnerBasis": ".ideals",
    "PolynomialReduce": ".ideals",
    "GroebnerSteps": ".views.derivation",
    "SideBySide": ".views.forms",
    "CategoryGraph": ".views.graph",
    "Hierarchy": ".views.hierarchy",
    "Staircase": ".views.staircase",
}

__all__ = [
    "AlgebraicExtension",
    "AsPrinted",
    "BazaGroebner",
    "BazaGroebnerRedusa",
    "Categories",
    "Category",
    "CategoryGraph",
    "CheckAxioms",
    "CheckRepresentation",
    "Corp",
    "CorpCom",
    "DomEuclid",
    "DomGcd",
    "DomIntegritate",
    "DomQ",
    "DomZ",
    "FormaNormala",
    "GaloisField",
    "GroebnerBasis",
    "GroebnerSteps",
    "Grup",
    "GrupCom",
    "Hierarchy",
    "Inel",
    "InelCom",
    "Intreg",
    "IsA",
    "Law",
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
    "QuotientField",
    "SPol",
    "Search",
    "Semigrup",
    "SideBySide",
    "Staircase",
    "Step",
    "TipPerechi",
    "Tiparire",
    "VectExp",
    "Zmod",
    "string",
]
