"""Section 2.2: the list form and the table form of 2 x^2 z - 5 y."""

from mathdom import InputForm, domains
from ports import DomZ, Polin, Polinom, SideBySide


def main() -> None:
    """Print one polynomial in list form and in table form, and then both side by side."""
    Z, V, List, Table = domains("Z V List Table")
    DomZ[Z]
    Polinom[List, Z, V, "x y z"]
    Polin[Table, Z, V, "x y z"]
    p, P = List["Inp", "2 x^2 z - 5 y"], Table["Inp", "2 x^2 z - 5 y"]
    print("p =", InputForm[p])
    print("P[0] =", InputForm[P[0]])
    print("P[{2, 0, 1}] =", P[2, 0, 1], end="\n\n")
    print(SideBySide[List, p])


if __name__ == "__main__":
    main()
