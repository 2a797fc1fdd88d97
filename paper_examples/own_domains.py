"""Examples of coefficient domains that a user defines outside `ports`, and of towers of domains.

Run them with `python -m paper_examples.own_domains`.
"""

from fractions import Fraction
from typing import Any

import sympy

from mathdom import Domain, InputForm, domains
from ports import (
    BazaGroebnerRedusa,
    CheckAxioms,
    CorpCom,
    DomEuclid,
    DomZ,
    GaloisField,
    Matrice,
    Polinom,
    QuotientField,
    Zmod,
)

__all__ = ["GF4", "GaussianIntegers", "GaussianRationals"]

Pair = tuple[Any, Any]


def GF4(F: Domain) -> Domain:
    """Make a domain the field with four elements.

    The pair `(a, b)` represents a + b w, where a and b are integers modulo 2 and w^2 = w + 1.

    Args:
        F: The domain to fill with rules.

    Returns:
        That domain, declared to be of the category `CorpCom`.

    >>> from mathdom import domains
    >>> from paper_examples.own_domains import GF4
    >>> F = GF4(domains("F"))
    >>> w = F["Inp", "w"]
    >>> F["Out", F["*", w, w]]
    w + 1
    """
    w = sympy.Symbol("w")
    F["0"], F["1"], F["Inp", w] = (0, 0), (1, 0), (0, 1)
    F["Size"] = 4  # With this, `AlgebraicExtension` can prove a polynomial irreducible.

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


def GaussianIntegers(G: Domain) -> Domain:
    """Make a domain the Gaussian integers Z[i], which are a Euclidean domain.

    The pair `(a, b)` of integers represents a + b i. The quotient "Cat" is the Gaussian integer
    nearest to the exact quotient, and the category derives remainders and gcds from it.

    Args:
        G: The domain to fill with rules.

    Returns:
        That domain, declared to be of the category `DomEuclid`.

    >>> from mathdom import domains
    >>> from paper_examples.own_domains import GaussianIntegers
    >>> G = GaussianIntegers(domains("G"))
    >>> G["Out", G["GCD", (5, 0), (3, 1)]]
    -1 - 2*I
    """
    _gaussian_ring(G)

    @G.rule("Cat")
    def nearest_quotient(p: Pair, q: Pair) -> Pair:
        a, b = G["*", p, (q[0], -q[1])]
        return round(Fraction(a, G["Norm", q])), round(Fraction(b, G["Norm", q]))

    return DomEuclid(G)


def GaussianRationals(G: Domain) -> Domain:
    """Make a domain the field Q(i) of the Gaussian rationals.

    The pair `(a, b)` of rational numbers represents a + b i.

    Args:
        G: The domain to fill with rules.

    Returns:
        That domain, declared to be of the category `CorpCom`.

    >>> from mathdom import domains
    >>> from paper_examples.own_domains import GaussianRationals
    >>> G = GaussianRationals(domains("G"))
    >>> G["Out", G["Inv", (1, 1)]]
    1/2 - I/2
    """
    _gaussian_ring(G)

    @G.rule("Inv", when=any)
    def inverse(p: Pair) -> Pair:
        norm = Fraction(G["Norm", p])
        return p[0] / norm, -p[1] / norm

    return CorpCom(G)


def _gaussian_ring(G: Domain) -> None:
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

    @G.rule("Norm")
    def norm(p: Pair) -> Any:
        return p[0] ** 2 + p[1] ** 2

    @G.rule("Out")
    def write(p: Pair) -> Any:
        return p[0] + p[1] * sympy.I


def main() -> None:
    """Check the axioms of each domain, compute a Gröbner basis over it, and build three towers."""
    for build, system in (
        (GF4, ["x^2 + w y", "x y + 1"]),
        (GaussianIntegers, ["2 x^2 + 2", "(1 + I) y - x"]),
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

    GF9, V, R, K = domains("GF9 V R K")
    QuotientField(K, Polinom(R, GaloisField(GF9, 3, 2), V, "t"))
    print("GF(9)(t):", InputForm(K["Out", K["Inp", "(t^3 + a^3)/(t^2 - a^2)"]]))


if __name__ == "__main__":
    main()
