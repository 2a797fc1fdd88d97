"""Section 2.3: one polynomial category over three coefficient domains."""

from mathdom import InputForm, domains
from ports import DomZ, Matrice, Polinom, Zmod


def main() -> None:
    """Square a polynomial over Z, over Z mod 7, and over symbolic matrices."""
    Z, Z7, M2, V, Pol = domains("Z Z7 M2 V Pol")
    examples = {DomZ[Z]: "4 x + 5 y", Zmod[Z7, 7]: "4 x + 5 y", Matrice[M2, 2]: "{{x, a}, {0, y}}"}
    for DCoef, text in examples.items():
        Polinom[Pol, DCoef, V, "x y z"]
        p = Pol["Inp", text]
        print(f"over {DCoef}: ({text})^2 =", InputForm[Pol["Out", Pol["*", p, p]]])


if __name__ == "__main__":
    main()
