"""Section 3: an S-polynomial, a normal form, a Gröbner basis and the reduced basis."""

from mathdom import InputForm, domains
from ports import (
    BazaGroebner,
    BazaGroebnerRedusa,
    DomZ,
    FormaNormala,
    MultPolExtInInt,
    Polinom,
    SPol,
)


def main() -> None:
    """Run each of these computations on the polynomials x^2 - y and x y - 1."""
    Z, V, Pol = domains("Z V Pol")
    base, system = ["x", "y"], ["x^2 - y", "x y - 1"]
    Polinom[Pol, DomZ[Z], V, base]
    f, g = MultPolExtInInt[Pol, system]
    print("S-polynomial:", InputForm[Pol["Out", SPol[Pol, Z, V, f, g]]])
    normal = FormaNormala[Pol, Z, V, [f, g], Pol["Inp", "x^3 y^2"]]
    print("normal form of x^3 y^2:", InputForm[Pol["Out", normal]])
    print("basis:", InputForm[BazaGroebner[Pol, Z, V, base, system]])
    print("reduced basis:", InputForm[BazaGroebnerRedusa[Pol, Z, V, base, system]])


if __name__ == "__main__":
    main()
