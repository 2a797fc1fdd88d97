"""Build coefficient domains and representations from their names, and draw random terms."""

import itertools
import re
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief
from ports import (
    AlgebraicExtension,
    DomQ,
    DomZ,
    GaloisField,
    Matrice,
    Polin,
    Polinom,
    PolinomFlint,
    QuotientField,
    Zmod,
)

Constructor = Callable[..., Any]

BASE = sympy.symbols("x y z")
REPRESENTATIONS: dict[str, Constructor] = {"list": Polinom, "table": Polin, "flint": PolinomFlint}
RING_HELP = (
    "Z, Q, Zn such as Z7, GFq such as GF9, or M1 to M9 such as M2 (M2sym has symbolic entries); "
    "or a tower, such as Z[t], Q(t), GF9(s t), Q[a]/(a^3-2) or M2(GF4)"
)
_LONGEST_NAME = 400
_STOREY = re.compile(r"(.+)(?:\[([^][()]+)\]|\(([^][()]+)\))")
_EXTENSION = re.compile(r"(.+)\[(\w+)\]/\(([^][]+)\)")


def coefficient_domain(name: str) -> Domain:
    """Build the coefficient domain with the given name. `RING_HELP` lists the possible names."""
    if len(name) > _LONGEST_NAME:
        raise ArgumentError(f"the name of a domain may have {_LONGEST_NAME} characters")
    if name in ("Z", "Q"):
        return DomZ(Domain(name)) if name == "Z" else DomQ(Domain(name))
    if found := re.fullmatch(r"Z([0-9]{1,200})", name):
        return Zmod(Domain("Zm"), int(found[1]))
    if found := re.fullmatch(r"GF([0-9]{1,200})", name):
        return _galois_field(name, int(found[1]))
    if found := re.fullmatch(r"M([0-9])(sym)?", name):
        return _matrices(int(found[1]), bool(found[2]))
    if (found := re.fullmatch(r"M([0-9])\((.+)\)", name)) and _balanced(found[2]):
        return Matrice(Domain("Mat"), int(found[1]), coefficient_domain(found[2]))
    if (found := _EXTENSION.fullmatch(name)) and _balanced(found[3]):
        return AlgebraicExtension(
            Domain(name), coefficient_domain(found[1]), found[3], name=found[2]
        )
    if not (found := _STOREY.fullmatch(name)):
        raise ArgumentError(f"unknown coefficient domain {brief(name)}: give {RING_HELP}")
    below, base = coefficient_domain(found[1]), found[2] or found[3]
    R, V = Domain(f"{found[1]}[{base}]"), Domain(f"V({base})")
    try:
        PolinomFlint(R, below, V, base)
    except CategoryError:
        Polinom(R, below, V, base)
    return R if found[2] else QuotientField(Domain(name), R)


def _balanced(text: str) -> bool:
    return min(itertools.accumulate((c == "(") - (c == ")") for c in text)) >= 0


def _galois_field(name: str, size: int) -> Domain:
    p, k = sympy.perfect_power(size) or (size, 1)
    if not sympy.isprime(p):
        raise ArgumentError(f"no field has {brief(size)} elements: that is no power of a prime")
    return GaloisField(Domain(name), p, k)


def _matrices(n: int, symbolic: bool) -> Domain:
    Mat, size = Matrice(Domain("Mat"), n), range(n)
    if symbolic:
        letters = sympy.symbols("a b c d")

        @Mat.rule("Random")
        def sample(random: Random, bound: int) -> Any:
            """A random matrix whose entries are multiples of symbols."""
            rows = [[random.randint(1, bound) * random.choice(letters) for _ in size] for _ in size]
            return Mat.element(rows)

    return Mat


def polynomial_domain(representation: Constructor, DCoef: Domain, base: Any = BASE) -> Domain:
    """Build a new polynomial domain named Pol, with a new domain of exponent vectors named V."""
    Pol, V = Domain("Pol"), Domain("V")
    representation(Pol, DCoef, V, base)
    return Pol


def with_coefficients(DCoef: Domain, monomials: Iterable[List], random: Random) -> List:
    """Give each monomial a random coefficient that is not zero."""

    def draw() -> Any:
        for _ in range(100):
            has_own = "Random" in DCoef
            c = DCoef["Random", random, 9] if has_own else DCoef["Inp", random.randint(1, 9)]
            if not DCoef["=", c, DCoef["0"]]:
                return c
        raise ArgumentError(f"{DCoef} gives nothing but zero as a random element")

    return tuple((v, draw()) for v in monomials)


def from_cube(side: int, count: int, random: Random) -> list[List]:
    """Draw `count` distinct monomials in three variables, with exponents below `side`."""
    return [
        (n // side**2, n // side % side, n % side) for n in random.sample(range(side**3), count)
    ]
