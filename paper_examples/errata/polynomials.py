"""The errata of section 2.2: the polynomial category."""

from typing import Any

from mathdom import unevaluated
from ports import InelCom, IsA

from .erratum import Erratum, built


@Erratum(
    number=4,
    title="DomVectExp returns the constructor",
    section="2.2",
    place='Pol["DomVectExp"]',
    fault=(
        '`Pol["DomVectExp"]` should return the domain of the exponent vectors. It returns '
        "`VectExp`, the function that builds such domains."
    ),
    remedy='`Pol["DomVectExp"]` returns the domain.',
    call='Pol["DomVectExp"]',
    note="In the example, that domain is named `V`.",
    switchable=True,
)
def constructor_for_domain(printed: bool) -> Any:
    return built("Z", printed)[0]["DomVectExp"]


@Erratum(
    number=10,
    title="The wrong domain is declared a ring",
    section="2.2, 3",
    place="Polinom",
    fault=(
        "`Polinom` declares the coefficient domain `DCoef` a commutative ring, where the "
        'polynomial domain `Pol` is meant. Also, `"Coef"` returns the integer 0 for an index past '
        "the last term, and `SPol` uses the integer 1, whatever the coefficients are."
    ),
    remedy=(
        "`Pol` is declared a ring, and a commutative ring if `DCoef` is one. Zero and one are "
        "those of `DCoef`."
    ),
    call='{Pol["Coef", 1, Pol["Init"]], IsA[Mat, InelCom]} over matrices',
    note=(
        "The example has matrix coefficients. It reads a coefficient of the zero polynomial, and "
        "tests whether the matrices now count as a commutative ring."
    ),
)
def wrong_ring(printed: bool) -> Any:
    Pol, Mat, _ = built("M2")
    if printed:
        InelCom(Mat)

        @Pol.rule("Coef", when=lambda i, p: i > Pol["Nr", p])
        def past_the_end(i: int, p: Any) -> int:
            return 0

    return Pol["Coef", 1, Pol["Init"]], IsA(Mat, InelCom)


@Erratum(
    number=12,
    title="Sums and products print their results",
    section="2.2",
    place='Pol["+"], Pol["*"]',
    fault=(
        '`Pol["+"]` and `Pol["*"]` print every result. If the times in the paper were measured '
        "with this listing, they include the printing."
    ),
    remedy="The two operations print nothing.",
    call='Pol["Nr", Pol["+", x, y]]',
    note="The example counts the terms of the sum x + y.",
    switchable=True,
)
def printing(printed: bool) -> Any:
    Pol = built("Z", printed)[0]
    return Pol["Nr", Pol["+", Pol["Inp", "x"], Pol["Inp", "y"]]]


@Erratum(
    number=13,
    title="Slips in patterns, variables and a name",
    section="2.1, 2.2, 3",
    place="several",
    fault=(
        "The listings have three kinds of small slip. Patterns such as `l_:List` are meant to "
        "test a type, but the colon makes `List` a default value, so any argument matches. The "
        "variables `c1`, `c2`, `d`, `g`, `i` and `j` are assigned in places where they are not "
        "local. The usage message names a test `Normal`, which is defined as `PolNormal`. The "
        "text uses the same name for the function that is defined as `FormaNormala`."
    ),
    remedy="The types are tested, all variables are local, and the defined names are used.",
    call='Pol["MonomInPol", "x", 1]',
    note=(
        "The example passes a string in place of an exponent vector. The printed rule accepts the "
        'string and passes it on to `"AdaugMonom"`. The corrected rule does not match.'
    ),
)
def untested_types(printed: bool) -> Any:
    Pol = built()[0]
    if printed:

        @Pol.rule("MonomInPol")
        def untested(v: Any, c: Any) -> Any:
            return Pol["AdaugMonom", Pol["Init"], v, c]

    with unevaluated():
        return Pol["MonomInPol", "x", 1]


ERRATA = constructor_for_domain, wrong_ring, printing, untested_types
