import shutil

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from benchmarks.groebner import check, with_singular
from benchmarks.systems import cyclic, katsura
from mathdom import Domain, DomainError, counting, domains
from paper_examples.own_domains import GF4, GaussianRationals
from ports import (
    AsPrinted,
    BazaGroebner,
    BazaGroebnerRedusa,
    DomZ,
    FormaNormala,
    GroebnerBasis,
    MultPolExtInInt,
    Polin,
    Polinom,
    PolinomFlint,
    PolynomialReduce,
    SPol,
    Tiparire,
    TipPerechi,
)
from tests.support import REPRESENTATIONS, build, recorded, sympy_basis, x, y, z

BASE = x, y, z
monomials = st.tuples(*[st.integers(0, 2)] * 3).filter(lambda v: sum(v) <= 3)
polynomials = st.dictionaries(
    monomials, st.integers(-5, 5).filter(bool), min_size=2, max_size=4
).map(lambda terms: sympy.Poly.from_dict(terms, BASE).as_expr())
systems = st.lists(polynomials, min_size=2, max_size=3)
moduli = st.sampled_from([0, 2, 7, 32003, 2**31 - 1, 2**89 - 1])
orders = st.sampled_from(["lex", "grlex", "grevlex"])


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@given(polys=systems, modulus=moduli)
def test_random_systems_agree_with_sympy(order, polys, modulus):
    assert GroebnerBasis(polys, BASE, modulus, order) == sympy_basis(polys, BASE, modulus, order)


@given(systems, moduli, orders, st.sampled_from(REPRESENTATIONS), st.booleans())
def test_every_representation_and_route_gives_the_same_basis(polys, modulus, order, form, direct):
    assume(modulus or order != "lex" or not direct)  # There the coefficients may explode.
    Pol, DCoef, DVect = build(form, f"Z{modulus or ''}", order=order)
    basis = BazaGroebnerRedusa(Pol, DCoef, DVect, BASE, polys, direct=direct)
    assert basis == GroebnerBasis(polys, BASE, modulus, order)


@given(systems, orders, st.sampled_from(REPRESENTATIONS))
def test_over_q_the_basis_is_monic(polys, order, representation):
    basis = BazaGroebnerRedusa[*build(representation, "Q", order=order), BASE, polys]
    assert list(basis[::-1]) == sympy.groebner(polys, *BASE, order=order, domain="QQ").exprs


@given(st.lists(polynomials, min_size=2, max_size=2), st.sampled_from(["Z", "Q", "Z7"]))
def test_the_papers_basis_is_a_groebner_basis_and_the_same_in_every_form(polys, name):
    first, *others = (
        BazaGroebner[*build(form, name, order="grlex"), BASE, polys] for form in REPRESENTATIONS
    )
    assert others == [first, first]
    modulus = 7 if name == "Z7" else 0
    for p in sympy_basis(polys, BASE, modulus, "grlex"):
        assert PolynomialReduce(p, first, BASE, modulus, "grlex")[1] == 0
    assert GroebnerBasis(first, BASE, modulus) == GroebnerBasis(polys, BASE, modulus)


@given(polynomials, systems, orders)
def test_division_agrees_with_sympy(p, divisors, order):
    quotients, remainder = sympy.reduced(p * p, divisors, *BASE, order=order, domain="QQ")
    ours = PolynomialReduce(p * p, divisors, BASE, order=order)
    assert ours[1] == remainder
    assert list(ours[0]) == (quotients or [0] * len(divisors))


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize("modulus", [0, 32003])
@pytest.mark.parametrize(("system", "order"), [(cyclic(6), "grevlex"), (katsura(4), "lex")])
def test_larger_systems_agree_with_singular(system, order, modulus):
    basis = GroebnerBasis(*system, modulus, order)
    theirs = [with_singular(system, modulus, order)[1]]
    check(basis, theirs, system[1], modulus)
    with pytest.raises(Exception, match="differ"):
        check(basis[1:], theirs, system[1], modulus)


def test_the_short_way_takes_what_people_have_and_returns_their_symbols():
    s, t = sympy.Symbol("s", positive=True), sympy.Dummy("t")
    assert GroebnerBasis([sympy.Eq(s**2, t), sympy.Poly(s * t - 1)], [s, t]) == (t**3 - 1, s - t**2)
    assert GroebnerBasis([s - y, "s^2 = 2"], ["s", "y"]) == (y**2 - 2, s - y)
    assert GroebnerBasis["x/2 - y; y^2", "x, y"] == GroebnerBasis(iter([x - 2 * y, y**2]))
    assert GroebnerBasis([sympy.Eq(x, x), 0], [x]) == GroebnerBasis([], [x]) == ()
    assert GroebnerBasis([3]) == GroebnerBasis([sympy.Eq(x + 1, x)], [x]) == (1,)
    assert PolynomialReduce(x**2, [0, x + 1], [x], 5) == ((0, x + 4), 1)


def test_high_degrees_avoid_the_routes_that_do_not_suit_them():
    assert GroebnerBasis([x**1000 - 1, y**1000 - x], [x, y]) == (y**1_000_000 - 1, x - y**1000)
    assert GroebnerBasis([x**100_001 - x, x**2 - 1], [x], 7, "grevlex") == (x**2 + 6,)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (([x], [x], 6), "composite"),
        (([x], [x], 1), "below 2"),
        (([x], [x], 0, "deglex"), "lex, grlex, grevlex"),
        (([x + y], [x]), "y is not one of the variables"),
        (([x, x / 7], [x], 7), "input 2: this denominator vanishes"),
        (([sympy.Poly(x, modulus=5)], [x]), "modulo 5"),
    ],
)
def test_bad_input(arguments, said):
    with pytest.raises(DomainError, match=said):
        GroebnerBasis(*arguments)


@pytest.mark.parametrize("algorithm", [BazaGroebner, BazaGroebnerRedusa], ids=str)
def test_pol_survives_with_the_same_parameters_and_is_rebuilt_with_others(algorithm):
    Pol, Z, V = build(Polin)
    Pol["Mine"] = 1
    assert algorithm[Pol, Z, V, ["x", "y", "z"], [0, x, x]][0] == x
    assert (Pol.construction.constructor, Pol["Mine"]) == (Polin, 1)
    assert algorithm[Pol, Z, V, [x], [0]] == ()
    assert Pol.construction.constructor is Polinom
    Fresh, W = domains("Fresh W")
    assert algorithm[Fresh, Z, W, [x], ["x"]] == (x,)


def test_reduction_is_an_operation_that_flint_and_users_override():
    assert build(PolinomFlint)[0].find("Reduce", 0, ()).overrides == "polynomial category"
    Pol, Z, V = build()
    inherited, calls = Pol.find("Reduce", 0, ()).body, []

    @Pol.rule("Reduce")
    def noting(p, divisors: tuple):
        calls.append(p)
        return inherited(p, divisors)

    assert BazaGroebnerRedusa[Pol, Z, V, BASE, [x**2 - y, x * y - 1]] == (y**3 - 1, x - y**2)
    assert len(calls) > 2


def test_lex_goes_through_grevlex_and_the_criteria_spare_pairs():
    polys, base = katsura(3)
    steps = []
    with counting() as counts:
        BazaGroebnerRedusa(*build(PolinomFlint, base=base), base, polys, watch=steps.append)
    assert counts["Pol", "SPol"] == 0 < counts["Pol_grevlex", "SPol"]
    assert {step.criterion for step in steps} == {None, "product", "chain"}


SWELLING = [
    "6 a b c + 8 a - 7 b - 4",
    "-3 a^2 + 5 a c - 3 a d - 6 b c^2 - 2 b c d + 3 b d - 8",
    "-9 a^2 - 7 b^2 c + 7 b^2",
    "-9 a^2 c - 6 a b d + 3 a c d - 9 b c + b + 9 d",
]


@pytest.mark.parametrize("order", ["grevlex", "grlex"])
def test_swelling_coefficients_move_the_work_to_the_homogenized_system(order):
    base = sympy.symbols("a b c d")
    domains = build(PolinomFlint, "Z", base, order)
    with counting() as counts:
        basis = BazaGroebnerRedusa[*domains, base, SWELLING]
    assert counts["Pol_grevlex", "SPol"] > 0
    assert basis == BazaGroebnerRedusa(*domains, base, SWELLING, direct=True)


@pytest.mark.parametrize("case", recorded("groebner"), ids=lambda case: case["name"])
def test_a_basis_in_one_order_generates_the_basis_in_another(case):
    options = case["vars"], case["modulus"], "grlex"
    assert GroebnerBasis(case["basis"], *options) == GroebnerBasis(case["polys"], *options)


def test_a_lex_basis_is_recognised_without_a_detour():
    polys, base = cyclic(4)
    basis = GroebnerBasis(polys, base)
    with counting() as counts:
        assert BazaGroebnerRedusa[*build(PolinomFlint, base=base), base, basis[::-1]] == basis
    assert counts["Pol_grevlex", "Reduce"] == 0 < counts["Pol", "SPol"]


def test_a_redefined_order_is_followed():
    Pol, Z, V = build(base=[x, y])

    @V.rule("Rel")
    def last_variable_first(u: tuple, v: tuple):
        return (u[::-1] > v[::-1]) - (u[::-1] < v[::-1])

    polys = [x**2 - y, x * y - 1]
    assert BazaGroebnerRedusa[Pol, Z, V, [x, y], polys] == GroebnerBasis(polys, [y, x])


@pytest.mark.parametrize("representation", [Polinom, Polin], ids=str)
def test_users_fields_work_under_both_algorithms(representation):
    w = sympy.Symbol("w")
    polys = [x**2 + sympy.I * y, x * y - 1 + sympy.I / 2]
    domains = *build(representation, GaussianRationals(Domain("Qi")), [x, y]), [x, y]
    expected = tuple(sympy.groebner(polys, x, y, domain="QQ_I").exprs[::-1])
    assert BazaGroebnerRedusa[*domains, polys] == tuple(map(sympy.expand, expected))
    assert (
        BazaGroebnerRedusa[*domains, BazaGroebner[*domains, polys]]
        == BazaGroebnerRedusa[*domains, polys]
    )

    polys = [x**2 + w * y, x * y + 1]
    domains = *build(representation, GF4(Domain("F")), [x, y]), [x, y]
    expected = sympy_basis([*polys, w**2 + w + 1], [x, y, w], 2, "lex")[1:]
    assert BazaGroebnerRedusa[*domains, polys] == expected
    assert BazaGroebnerRedusa[*domains, BazaGroebner[*domains, polys]] == expected


def test_the_algorithms_survive_as_printed(capsys):
    domains, polys = build(Polinom, "Z7"), [x**2 - y, 3 * x * y - 1]
    expected = BazaGroebner[*domains, BASE, polys]
    assert capsys.readouterr().out == ""
    assert BazaGroebner[*map(AsPrinted, domains), BASE, polys] == expected
    assert BazaGroebnerRedusa[*domains, BASE, polys] == GroebnerBasis(polys, BASE, 7)


def test_normal_form_skips_zero_divisors_and_checks_its_domains():
    Pol, Z, V = build()
    zero, p = MultPolExtInInt[Pol, [0, x]]
    assert FormaNormala[Pol, Z, V, [zero], p] == p
    with pytest.raises(DomainError, match="not a polynomial domain over"):
        SPol[Pol, DomZ[Domain("Other")], V, p, p]


def test_printing(capsys):
    Pol = build()[0]
    p, q = MultPolExtInInt[Pol, [x**2, y - 1]]
    Tiparire[Pol, [p, q]]
    TipPerechi[Pol, [[p, q]]]
    assert capsys.readouterr().out == "x^2\ny - 1\n{x^2, y - 1}\n"
