"""Two coefficient domains that the ports know nothing of, and two towers."""

from fractions import Fraction
from typing import Any

import sympy

from mathdom import Domain, InputForm, domains
from ports import BazaGroebnerRedusa, CheckAxioms, CorpCom, DomZ, Matrice, Polinom, Zmod

__all__ = ["GF4", "GaussianRationals"]

Pair = tuple[Any, Any]


def GF4(F: Domain) -> Domain:
    """The field of four elements. The pair (a, b) is a + b w, where w^2 = w + 1."""
    w = sympy.Symbol("w")
    F["0"], F["1"], F["Inp", w] = (0, 0), (1, 0), (0, 1)

    @F.rule("-")
    @F.rule("+")
    def add(p: Pair, q: Pair) -> Pair:
        return p[0] ^ q[0], p[1] ^ q[1]

    @F.rule("*")
    def multiply(p: Pair, q: Pair) -> Pair:
        (a, b), (c, d) = p, q
        return (a * c + b * d) % 2, (a * d + b * c + b * d) % 2

    @F.rule("Inv", when=any)
    def inverse(p: Pair) -> Any:
        return F["*", p, p]

    @F.rule("Out")
    def write(p: Pair) -> Any:
        return p[0] + p[1] * w

    return CorpCom(F)


def GaussianRationals(G: Domain) -> Domain:
    """The field Q(i). The pair (a, b) is a + b i."""
    G["0"], G["1"] = (0, 0), (1, 0)
    G["Inp", sympy.I] = G["Inp", sympy.Symbol("I")] = (0, 1)  # In text, I is only a name.

    @G.rule("+")
    def add(p: Pair, q: Pair) -> Pair:
        return p[0] + q[0], p[1] + q[1]

    @G.rule("Neg")
    def negate(p: Pair) -> Pair:
        return -p[0], -p[1]

    @G.rule("*")
    def multiply(p: Pair, q: Pair) -> Pair:
        return p[0] * q[0] - p[1] * q[1], p[0] * q[1] + p[1] * q[0]

    @G.rule("Inv", when=any)
    def inverse(p: Pair) -> Pair:
        norm = Fraction(p[0] ** 2 + p[1] ** 2)
        return p[0] / norm, -p[1] / norm

    @G.rule("Out")
    def write(p: Pair) -> Any:
        return p[0] + p[1] * sympy.I

    return CorpCom(G)


def main() -> None:
    """Check each domain, compute a basis over it, and build two towers."""
    for build, system in (
        (GF4, ["x^2 + w y", "x y + 1"]),
        (GaussianRationals, ["x^2 + 1", "y - I x"]),
    ):
        K, V, Pol = domains(f"{build.__name__} V Pol")
        print(CheckAxioms(build(K), [(0, 0), (1, 0), (0, 1), (1, 1)]))
        print(InputForm(BazaGroebnerRedusa(Pol, K, V, "x y", system)))

    Z, Vt, Zt, Vx, Ztx = domains("Z Vt Zt Vx Ztx")
    Polinom(Ztx, Polinom(Zt, DomZ(Z), Vt, "t"), Vx, "x")
    print("Z[t][x]:", InputForm(Ztx["Out", Ztx["Pow", Ztx["Inp", "t x + 1"], 2]]))

    Z7, Mat, V, Pol = domains("Z7 Mat V Pol")
    Polinom(Pol, Matrice(Mat, 2, Zmod(Z7, 7)), V, "x")
    print("M2(Z7)[x]:", InputForm(Pol["Out", Pol["Pow", Pol["Inp", "{{x, 3}, {5, 1}}"], 2]]))


if __name__ == "__main__":
    main()
