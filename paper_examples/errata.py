"""Where the paper is wrong or silent. The command, the docs page and the tests all read this."""

import contextlib
import io
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from mathdom import Domain, DomainError, InputForm, domains, unevaluated
from mathdom.values import List
from ports import (
    AsPrinted,
    BazaGroebner,
    CheckAxioms,
    FormaNormala,
    InelCom,
    IsA,
    MultPolExtInInt,
    MultPolIntInExt,
    Polinom,
    Primi,
    VectExp,
)

from .measuring import Task
from .printed import MISPRINT, PRINTED
from .rings import coefficient_domain, polynomial_domain
from .timing_table import draw_pairs

Demonstration = Callable[[bool], Any]
"""Makes the call: as printed if its argument is true, and corrected otherwise."""


@dataclass(frozen=True)
class Erratum:
    """One entry. Unless it is `switchable`, its printed side is re-enacted here in a few lines."""

    number: int
    place: str
    fault: str
    remedy: str
    call: str
    demonstration: Demonstration
    switchable: bool

    def outcome(self, as_printed: bool) -> str:
        """Run the call, and write what it printed and what it returned or raised."""
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            try:
                value = self.demonstration(as_printed)
                result = value if isinstance(value, str) else InputForm(value)
            except DomainError as error:
                result = f"error: {str(error).split('. ')[0]}"
        lines = dict.fromkeys(printed.getvalue().splitlines())
        return "".join(f'prints "{line}", then ' for line in lines) + result


ERRATA: list[Erratum] = []


def _erratum(
    place: str, fault: str, remedy: str, call: str, switchable: bool = False
) -> Callable[[Demonstration], None]:
    def register(demonstration: Demonstration) -> None:
        ERRATA.append(
            Erratum(len(ERRATA) + 1, place, fault, remedy, call, demonstration, switchable)
        )

    return register


def _domains(ring: str = "Z", as_printed: bool = False) -> tuple[Domain, Domain, Domain]:
    DCoef = coefficient_domain(ring)
    Pol = polynomial_domain(Polinom, DCoef)
    built = Pol, DCoef, Pol["DomVectExp"]
    for domain in built if as_printed else ():
        AsPrinted[domain]
    return built


@_erratum(
    '"VectorNrInLista"',
    'Zero exponents are dropped, so "Gcd" and "Lcm" give short, shifted vectors.',
    'Every exponent is kept, and they agree with "GCD" and "LCM".',
    'V["VectorNrInLista", 20]',
    switchable=True,
)
def _(printed: bool) -> Any:
    return _domains("Z", printed)[2]["VectorNrInLista", 20]


@_erratum(
    "Primi",
    "There are eleven primes, so a twelfth variable cannot be encoded.",
    "There is a prime for each variable that a base may have.",
    'V["ListaInVectorNr", x12] over x1 to x12',
)
def _(printed: bool) -> Any:
    V = VectExp(domains("V"), [f"x{i}" for i in range(1, 13)])
    if printed:
        primes = Domain("Primi")
        for index, prime in enumerate(Primi[:11], 1):
            primes["Part", index] = prime

        @V.rule("ListaInVectorNr")
        def encode(v: List) -> Any:
            with unevaluated():
                return " * ".join(f"{primes['Part', i]}^{e}" for i, e in enumerate(v, 1) if e)

    return V["ListaInVectorNr", V["Inp", "x12"]]


@_erratum(
    'Mat["0"]', "It returns one row of zeros.", "It returns the zero matrix.", 'Mat["0"]', True
)
def _(printed: bool) -> Any:
    return _domains("M2", printed)[1]["0"]


@_erratum(
    'Pol["DomVectExp"]',
    "It returns the constructor.",
    "It returns the domain.",
    'Pol["DomVectExp"]',
    switchable=True,
)
def _(printed: bool) -> Any:
    return _domains("Z", printed)[0]["DomVectExp"]


@_erratum(
    'Z["/"]',
    "It takes only a list, yet FormaNormala passes an integer; and an inexact quotient leaves Z.",
    "It takes integers and lists, and an inexact quotient is an error.",
    'Z["/", 6, 3]',
)
def _(printed: bool) -> Any:
    Z = coefficient_domain("Z")
    if printed:
        integer_rule = Z.find("/", 6, 3)
        Z.discard(lambda rule: rule is integer_rule)
    with unevaluated():
        return Z["/", 6, 3]


@_erratum(
    "BazaGroebner",
    'It calls MultPolExtInInt, MultPolIntInExt, Tiparire and "Inp" with arguments that they lack.',
    "They take the arguments of their definitions, and return their results.",
    "MultPolExtInInt[Pol, {x}, G] as printed; without G when corrected",
)
def _(printed: bool) -> Any:
    with unevaluated():
        return MultPolExtInInt(_domains()[0], ["x"], *[Domain("G")] * printed)


@_erratum(
    'Zm["GCD"]',
    "With one argument zero it returns 0.",
    "It returns the other argument.",
    'Z7["GCD", 0, 3]',
    switchable=True,
)
def _(printed: bool) -> Any:
    return _domains("Z7", printed)[1]["GCD", 0, 3]


@_erratum(
    'Zm["Cat"], Zm["Mod"]',
    "They try every residue, and with no quotient they print a line and return -1.",
    "The same smallest quotient is computed directly, and none is an error.",
    'Z7["Cat", 3, 0]',
    switchable=True,
)
def _(printed: bool) -> Any:
    return _domains("Z7", printed)[1]["Cat", 3, 0]


@_erratum(
    "Matrice",
    'It is declared abelian, which its product is not, and it lacks the scalar product for "&".',
    "It is a ring with a scalar product. Factors keep their order; Gröbner functions refuse it.",
    "CheckAxioms[Mat]",
)
def _(printed: bool) -> Any:
    Mat = coefficient_domain("M2")
    return " ".join(repr(CheckAxioms(InelCom(Mat) if printed else Mat, samples=30)).split())


@_erratum(
    "Polinom",
    'It declares DCoef the abelian ring, not Pol; and "Coef" and SPol use the integers 0 and 1.',
    "Pol is a ring, abelian if DCoef is. Zero and one come from DCoef.",
    '{Pol["Coef", 1, Pol["Init"]], IsA[Mat, InelCom]} over matrices',
)
def _(printed: bool) -> Any:
    Pol, Mat, _ = _domains("M2")
    if printed:
        InelCom(Mat)

        @Pol.rule("Coef", when=lambda i, p: i > Pol["Nr", p])
        def past_the_end(i: int, p: Any) -> int:
            return 0

    return Pol["Coef", 1, Pol["Init"]], IsA(Mat, InelCom)


@_erratum(
    "FormaNormala",
    "It reads monomial 0, and stops only since that comparison stays unevaluated. It also "
    "reaches into the list form.",
    'It stops at index 0, and removes a term with "Delete", so it runs on any representation.',
    "the last loop test of FormaNormala[Pol, Z, V, {y}, x + y]",
)
def _(printed: bool) -> Any:
    Pol, Z, V = _domains()
    divisor = Pol["Inp", "y"]
    result = FormaNormala(Pol, Z, V, [divisor], Pol["Inp", "x + y"])
    if not printed:
        return f"not made; the result is {InputForm(Pol['Out', result])}"
    with unevaluated():  # Part 0 of a Mathematica list is its head.
        return V[">=", Domain("List"), Pol["MonomGrMax", divisor]]


@_erratum(
    'Pol["+"], Pol["*"]',
    "They print every result, inside the timed code.",
    "They are silent.",
    'Pol["Nr", Pol["+", x, y]]',
    switchable=True,
)
def _(printed: bool) -> Any:
    Pol = _domains("Z", printed)[0]
    return Pol["Nr", Pol["+", Pol["Inp", "x"], Pol["Inp", "y"]]]


@_erratum(
    "several",
    "l_:List gives a default value and tests no type; c1, c2, d and g leak as globals; Normal is "
    "announced and PolNormal defined.",
    "Types are tested, variables are local, and the name is PolNormal.",
    'Pol["MonomInPol", "x", 1]',
)
def _(printed: bool) -> Any:
    Pol = _domains()[0]
    if printed:

        @Pol.rule("MonomInPol")
        def untested(v: Any, c: Any) -> Any:
            return Pol["AdaugMonom", Pol["Init"], v, c]

    with unevaluated():
        return Pol["MonomInPol", "x", 1]


@_erratum(
    "BazaGroebner",
    "It asks a zero generator for its leading monomial.",
    "Zero generators are dropped.",
    "BazaGroebner[Pol, Z, V, {x, y, z}, {x, 0}]",
)
def _(printed: bool) -> Any:
    Pol, Z, V = _domains()
    if printed:
        return [Pol["MonomGrMax", p] for p in MultPolExtInInt(Pol, ["x", "0"])]
    return BazaGroebner(Pol, Z, V, "x y z", ["x", "0"])


@_erratum(
    "Gröbner bases over Z",
    "Reduction multiplies through by leading coefficients, so the basis is one over Q.",
    "This is kept, and the docs say so.",
    "FormaNormala[Pol, Z, V, {2 x}, x]",
)
def _(printed: bool) -> Any:
    Pol, Z, V = _domains()
    divisor, p = MultPolExtInInt(Pol, ["2 x", "x"])
    return MultPolIntInExt(Pol, [FormaNormala(Pol, Z, V, [divisor], p)])[0]


@_erratum(
    "the timing table",
    "A two-term matrix product takes 16 s, beside 1.5 s for five terms: very likely .16 s.",
    "It is shown as printed, flagged, and left out of fits.",
    "time per dispatch in the list products of 2 and 5 matrix terms",
)
def _(printed: bool) -> Any:
    Pol, Mat, _ = _domains("M2")
    costs = []
    for column in MISPRINT[0], MISPRINT[0]._replace(terms=5):
        p, q = (Pol["FromTerms", terms] for terms in draw_pairs(Mat, column, 0)[0])
        slip = 100 if column == MISPRINT[0] and not printed else 1
        seconds = float(PRINTED[column, "list"]) / slip
        costs.append(
            f"{1000 * seconds / Task(partial(Pol, '*', p, q)).counted()[1].total():.1f} ms"
        )
    return " and ".join(costs)
