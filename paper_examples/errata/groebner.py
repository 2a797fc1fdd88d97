"""The errata of section 3: Gröbner bases."""

from typing import Any

from mathdom import Domain, InputForm, unevaluated
from ports import BazaGroebner, FormaNormala, MultPolExtInInt, MultPolIntInExt

from .erratum import Erratum, built


@Erratum(
    number=6,
    title="Calls do not match the definitions",
    section="3",
    place="BazaGroebner",
    fault=(
        "`BazaGroebner` passes `MultPolExtInInt` and `MultPolIntInExt` a third argument to "
        "receive the result, but both are defined with two. `MultPolExtInInt` passes such an "
        'argument to `"Inp"`. `Tiparire` is called without its first argument, the domain.'
    ),
    remedy="Each function is called as it is defined, and returns its result.",
    call="MultPolExtInInt[Pol, {x}, G] as printed; without G when corrected",
    note="The corrected call returns a list that holds the polynomial x in the list form.",
)
def missing_arguments(printed: bool) -> Any:
    with unevaluated():
        return MultPolExtInInt(built()[0], ["x"], *[Domain("G")] * printed)


@Erratum(
    number=11,
    title="The normal form reads monomial 0",
    section="3",
    place="FormaNormala",
    fault=(
        "`FormaNormala` counts down through the monomials of a polynomial, and can reach the "
        "index 0. In Mathematica, part 0 of a list is the symbol `List`. The loop ends only "
        "because the comparison of that symbol with a monomial is left unevaluated. "
        "`FormaNormala` also deletes terms directly from the two lists of a polynomial, so it "
        "works only with the list form."
    ),
    remedy=(
        "The loop ends at the index 0, before the comparison. Terms are removed by an operation, "
        '`"Delete"`, so `FormaNormala` works with every representation of polynomials.'
    ),
    call="the last loop test of FormaNormala[Pol, Z, V, {y}, x + y]",
    note="The example reduces x + y modulo y, and shows the comparison at the index 0.",
)
def monomial_zero(printed: bool) -> Any:
    Pol, Z, V = built()
    divisor = Pol["Inp", "y"]
    result = FormaNormala(Pol, Z, V, [divisor], Pol["Inp", "x + y"])
    if not printed:
        return f"not made; the result is {InputForm(Pol['Out', result])}"
    with unevaluated():  # Part 0 of a Mathematica list is its head.
        return V[">=", Domain("List"), Pol["MonomGrMax", divisor]]


@Erratum(
    number=14,
    title="Zero generators are not handled",
    section="3",
    place="BazaGroebner",
    fault=(
        "`BazaGroebner` reads the leading monomial of every generator, but the zero polynomial "
        "has none."
    ),
    remedy="Generators that are zero are dropped first.",
    call="BazaGroebner[Pol, Z, V, {x, y, z}, {x, 0}]",
    note='The row "as printed" runs only the step that reads the leading monomials.',
)
def zero_generator(printed: bool) -> Any:
    Pol, Z, V = built()
    if printed:
        return [Pol["MonomGrMax", p] for p in MultPolExtInInt(Pol, ["x", "0"])]
    return BazaGroebner(Pol, Z, V, "x y z", ["x", "0"])


@Erratum(
    number=15,
    title="A basis over Z is really over Q",
    section="3",
    place="Gröbner bases over Z",
    fault=(
        "To avoid fractions, `FormaNormala` multiplies the polynomial that it reduces by a factor "
        "of the divisor's leading coefficient. With integer coefficients, the result of "
        "`BazaGroebner` is therefore a Gröbner basis over the rationals Q, and not always one "
        "over Z. The paper does not mention this."
    ),
    remedy="The algorithm is kept as it is printed, so both rows below are the same.",
    call="FormaNormala[Pol, Z, V, {2 x}, x]",
    note="In the example, x reduces to 0 modulo 2 x, although x is not a multiple of 2 x over Z.",
)
def basis_over_q(printed: bool) -> Any:
    Pol, Z, V = built()
    divisor, p = MultPolExtInInt(Pol, ["2 x", "x"])
    return MultPolIntInExt(Pol, [FormaNormala(Pol, Z, V, [divisor], p)])[0]


ERRATA = missing_arguments, monomial_zero, zero_generator, basis_over_q
