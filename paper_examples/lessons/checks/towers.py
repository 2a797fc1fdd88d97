"""The checks of lesson 4, on parameterized domains."""

import itertools
from random import Random
from typing import Any

import sympy

from mathdom import Domain, InputForm
from mathdom.values import same
from ports import CheckAxioms, DomQ, DomZ, Matrice, Polinom, Zmod

from .judging import Judge, Submitted, attempt, items, polynomial, require, shown


def _polynomials(R: Domain, variable: str) -> Domain:
    return Polinom(Domain("Pol"), R, Domain("V"), variable, search="front")


def _rings() -> dict[str, tuple[Domain, list[Any]]]:
    """Return four rings by name, each with the external forms of four elements."""
    matrices = [((1, 2), (0, 1)), ((0, 1), (1, 0)), ((2, 0), (1, 1)), ((1, 1), (0, 3))]
    return {
        "the integers": (DomZ(Domain("Z")), [2, -3, 5, 4]),
        "the integers mod 7": (Zmod(Domain("Z7"), 7), [2, 6, 5, 4]),
        "Z[t]": (_polynomials(DomZ(Domain("Z")), "t"), ["t", "t - 1", "2", "t^2"]),
        "2 by 2 matrices": (Matrice(Domain("Mat"), 2), matrices),
    }


def _is_element(R: Domain, value: Any) -> bool:
    try:
        return bool(R["=", R.element(value), value])
    except Exception:  # A wrong answer may be anything at all.
        return False


def _written(R: Domain, value: Any) -> str:
    return InputForm(R["Out", value]) if _is_element(R, value) else shown(value)


def _expect_element(R: Domain, call: str, got: Any, wanted: Any, why: str) -> None:
    hint = f"{call} gives {_written(R, got)}, and should give {_written(R, wanted)}. {why}"
    require(same(got, wanted), hint)


@Judge
def tower(P: Any) -> None:
    """Check each domain of the tower, whichever constructors built it."""
    require(isinstance(P, Domain) and "DomCoef" in P, f"{shown(P)} is not a polynomial domain.")
    for floor, variable in ("P", "x"), ("The coefficient domain of P", "t"):
        require("DomCoef" in P, f"{floor} is {P}, which is not a polynomial domain.")
        names = [str(symbol) for symbol in P["DomVectExp"]["Base"]]
        require(
            names == [variable], f"{floor} has the variables {names}, and not {variable} alone."
        )
        P = P["DomCoef"]
    # Any construction will do: a ring is Z5 if 5 = 0 in it, and it holds only 0, 1, 2, 3 and 4.
    *residues, five = (P["Times", P["1"], n] for n in range(6))
    is_mod_5 = P["=", five, P["0"]] and not P["=", P["1"], P["0"]]
    require(
        is_mod_5, f"The ground floor, {P}, does not compute mod 5, where 1 + 1 + 1 + 1 + 1 = 0."
    )
    for seed in range(40 if "Random" in P else 0):
        e = P["Random", Random(seed), 5]
        known = any(P["=", e, residue] for residue in residues)
        require(known, f"The ground floor, {P}, has more than 5 elements: {_written(P, e)} is one.")


@Judge
def horner(answer: Submitted) -> None:
    """Check a function that evaluates a polynomial, over four rings."""
    for name, (R, externals) in _rings().items():
        a, *all_coefficients = (R["Inp", e] for e in externals)
        for size in 3, 1, 0:
            coefficients, wanted = all_coefficients[:size], R["0"]
            for k, c in enumerate(coefficients):
                wanted = R["+", wanted, R["*", c, R["Pow", a, k]]]
            call = f"Over {name}, horner(R, {externals[1 : size + 1]}, {externals[0]})"
            why = "Ask R for its sum, product and zero. c_0 comes first, and may be missing."
            if "matrices" in name:
                why = (
                    "In this ring the order of factors matters: keep each coefficient on the left."
                )
            got = attempt(call, answer, R, list(coefficients), a, advice=why)
            _expect_element(R, call, got, wanted, why)


@Judge
def add_fractions(answer: Submitted) -> None:
    """Check that a function adds fractions correctly, and returns them in lowest terms."""
    rings: dict[Domain, list[Any]] = {
        DomZ(Domain("Z")): [(1, 2), (1, 3), (1, 6), (-1, 2)],
        _polynomials(DomQ(Domain("Q")), "t"): [("1", "t"), ("-1", "t^2 + t"), ("t", "t + 1")],
    }
    for R, fractions in rings.items():
        for first, second in itertools.product(fractions, repeat=2):
            a, b, c, d = (R["Inp", e] for e in (*first, *second))
            call = f"add_fractions(R, {first}, {second})"
            advice = "Ask R for every operation, since its elements need not be numbers."
            got = items(call, attempt(call, answer, R, (a, b), (c, d), advice=advice), "a pair")
            require(len(got) == 2, f"{call} gives {shown(got)}, and should give a pair.")
            for part in got:
                require(_is_element(R, part), f"{call} holds {shown(part)}. {advice}")
            top, bottom = got
            said = f"{call} gives ({_written(R, top)}, {_written(R, bottom)})"
            require(not R["=", bottom, R["0"]], f"{said}, whose denominator is zero.")
            cross = R["*", bottom, R["+", R["*", a, d], R["*", c, b]]]
            require(R["=", R["*", top, R["*", b, d]], cross], f"{said}, which is not their sum.")
            common = R["Out", R["GCD", top, bottom]]
            require(common in (1, -1), f"{said}, whose two parts still share the factor {common}.")


@Judge
def irreducible(answer: Any) -> None:
    """Check that a polynomial defines the field with 16 elements."""
    a = sympy.Symbol("a")
    got = sympy.Poly(polynomial(answer, a), a)
    require(got.domain.is_ZZ, "The coefficients should be integers, which are then taken mod 2.")
    got = got.set_modulus(2)
    said, degree = got.as_expr(), max(got.degree(), 0)
    require(degree == 4, f"Mod 2, {said} has degree {degree}, and leaves {2**degree} remainders.")
    factors = [f"({f.as_expr()})" for f, times in got.factor_list()[1] for _ in range(times)]
    require(
        len(factors) == 1, f"Mod 2, {said} = {' '.join(factors)}: these would be zero divisors."
    )


@Judge
def rationalised(answer: Any) -> None:
    """Check an inverse in an extension, which must be a polynomial of degree below 3."""
    a = sympy.Symbol("a")
    require(
        not isinstance(answer, tuple), f'{answer} is an internal form. Apply the field\'s "Out".'
    )
    got = polynomial(answer, a)
    product = sympy.rem(got * (a**2 + a + 3), a**3 - 2, a)
    require(product == 1, f"With a^3 = 2, your {got} times a^2 + a + 3 is {product}, and not 1.")
    require(sympy.degree(got, a) < 3, f"{got} is the inverse, but a^3 = 2 makes it shorter.")


@Judge
def dual(Dual: Submitted) -> None:
    """Check the product of dual numbers over four rings, and then the axioms of a ring."""
    for name, (R, externals) in _rings().items():
        D, (a, b, c, d) = Dual(Domain("D"), R), (R["Inp", e] for e in externals)
        call = f"Over {name}, the product of {tuple(externals[:2])} and {tuple(externals[2:])}"
        why = "Ask R for each sum and product, and multiply out (a + b e)(c + d e) with e^2 = 0."
        got = attempt(call, D, "*", (a, b), (c, d), advice=why)
        is_pair = isinstance(got, tuple | list) and len(got) == 2
        require(is_pair, f"{call} is {shown(got)}, and should be a pair.")
        wanted = R["*", a, c], R["+", R["*", a, d], R["*", b, c]]
        why = "In this ring the order of factors matters." if "matrices" in name else why
        for part, own, right in zip(("first", "second"), got, wanted, strict=True):
            _expect_element(R, f"{call}, in its {part} part,", own, right, why)
        finding = CheckAxioms(D, ((a, b), (c, d), (d, a)), samples=9)
        require(finding, f"Over {name}, {finding!r}")
