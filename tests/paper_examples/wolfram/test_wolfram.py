"""The ports from Wolfram Language, and the command that runs a file or standard input."""

import json
import subprocess
from importlib.util import find_spec

import pytest

from tests.running import spawn
from tests.support import recorded

pytestmark = pytest.mark.skipif(not find_spec("mathics"), reason="Mathics3 is not installed")

SESSION = [
    ('Needs["Polinom`"]; Needs["VectoriExp`", "DomCoef`"]; Get["Groebner`"]; 1', "1"),
    (
        'DomZ[Z]; Polinom[Pol, Z, V, {x, y, z}]; Pol["MonomGrMax", Pol["Inp", 2 x^2 z - 5 y]]',
        "{2, 0, 1}",
    ),
    ('Z["+", 1, x]', 'Z["+", 1, x]'),
    ('Pol["Inp", Sin[x]]', 'Pol["Inp", Sin[x]]'),
    ('Pol["Inp", 0.5 x][[1]]', "Inp"),
    (
        "GroebnerBasis[Subscript[x, 1] == y^2 && y^3 == 0, {Subscript[x, 1], y}, "
        "MonomialOrder -> DegreeReverseLexicographic]",
        "{y^2 - Subscript[x, 1], y*Subscript[x, 1], Subscript[x, 1]^2}",
    ),
    ("Zmod[Bad, 1]", "Zmod[Bad, 1]"),
    (
        '{Intreg[Max], Primi[[12]], string["<", "a", "b"], IsA[Z, Inel]}',
        "{Infinity, 37, True, True}",
    ),
    ("GroebnerBasis[{x^2 == y, x y - 1}, {x, y}, Modulus -> 7]", "{6 + y^3, x + 6*y^2}"),
    (
        'Polin[T, Z, V, {x, y, z}]; t = T["Inp", 2 y]; '
        'T["AdaugMonom", t, {0, 1, 0}, 1]; t[{0, 1, 0}]',
        "3",
    ),
    (
        """F["+", f[a_], f[b_]] := f[Mod[a + b, 5]]
        F["*", f[a_], f[b_]] := Module[{c = a b}, Return[f[Mod[c, 5]]]]
        F["Neg", f[a_]] := f[Mod[-a, 5]]
        F["Inv", f[a_]] /; a != 0 := f[PowerMod[a, -1, 5]]
        F["0"] = f[0]; F["1"] := f[1]; F["Out", f[a_]] := a; CorpCom[F];
        BazaGroebnerRedusa[P, F, W, {x, y}, {x^2 - y, 2 x y - 1}]""",
        "{1 + y^3, x + 3*y^2}",
    ),
    ("CheckAxioms[F, {f[0], f[1], f[2]}, Samples -> 3]", "F: no counterexample in 3 samples"),
    (
        'V["Rel", u_List, v_List] := -Order[Reverse[u], Reverse[v]]; '
        'Pol["MonomGrMax", Pol["Inp", x + z]]',
        "{0, 0, 1}",
    ),
    ('Clear[Z]; Zmod[Z, 7]; Z["+", 5, 6]', "4"),
]


# Line by line, what goes in and then what comes out.
PROMPT = r"""
Zmod[K, 7]; K["+", a_, b_] := a + b; {K["+", 5, 5], K["+", x, 1], K["Times", 5, 2]}
{3, 1 + x, 3}
K["+", a_Integer, a_] := 0; K["+", a_Integer, b_Integer] /; a > 9 := 1; K["Times", 5, 2]
0
K["+", n_Integer, n_] =.; {K["+", 5, 5], K["+", 10, 5], Length[DownValues[K]]}
{3, 1, 2}
K["=", a_, b_] /; a == -b := True; {K["=", 1, -1], K["=", 1, 2]}
{True, False}
StringSplit[DomainWhy[K, "+", x, 1], "\n"][[{1, 3}]]
{"K[\"+\", x, 1]: rule 3 is the first that matches", "     failed: argument 1: x does not match _Integer"}
K["+", a_Integer, b_Integer] := 100; i = K["+", 1, 2]; Zmod[K, 7]; {i, K["+", 1, 2], K["+", x, x]}
{100, 3, 2*x}
K["f", 0] = 0; K["f", 1] = 1; K["f", n_] := K["f", n] = K["f", n - 1] + K["f", n - 2]; K["f", 30]
832040
Protect[K]; K["0"] = 1; DomZ[K]; Clear[K]; K["0"] =.; Unprotect[K]; {K["0"], K["-", 1, 2]}
{0, 6}
K[___] := other; {Block[{K}, Zmod[K, 5]; K["-", 1, 2]], K["-", 1, 2], K["unknown"]}
{4, 6, other}
DomZ[Z]; Polin[T, Z, V, {x, y}]; t = T["Inp", x + y]; t[{0, 1}] = 4; {T["Out", t], t[{0, 1}]}
{x + 4*y, 4}
t[0] = {}; t[{0, 1}] += 1; t[{1, 0}] =.; {T["Out", t], t[0]}
{5*y, {{0, 1}, {Infinity, Infinity}}}
Polinom[P, Z, U, {x}]; Clear[Z]; {P["DomCoef"], P["Inp", 4 x], Zmod[Z, 3]; P["Out", P["Inp", 4 x]]}
{Z, P["Inp", 4*x], x}
g[1] := (For[i = 0, True, i++, If[i == 2, Return[i]]]; -1); g[2] := (While[True, Return[2]]; -1); 0
0
g[3] := (Do[Return[-1], {2}]; 2); g[4] := (Scan[Return, {-1}]; 2); Array[g, 4]
{2, 2, 2, 2}
r = {}; For[i = 0, i < 9, i++, If[i == 1, Continue[]]; If[i == 3, Break[]]; AppendTo[r, i]]; r
{0, 2}
Get["polinom.m"]; Polinom`Polinom[P, DomCoef`DomZ[Z], U, {x}, Search -> "binary"]; P["Nr", P["1"]]
1
StringTake[{Polinom::usage, Information[Polinom], Information[Z], Information[Plus]}, 7]
{"Polinom", "Polinom", "DomZ[Z]", "Plus[a,"}
GroebnerBasis[{x - s^3, y - s^5}, {x, y}, {s}, MonomialOrder -> EliminationOrder]
{x^5 - y^3}
GroebnerBasis[{x[1]^2 - x[2], x[1] x[2] - 1}, {x[1], x[2]}, MonomialOrder -> {{1, 3}, {1, 0}}]
{x[2] - x[1]^2, -1 + x[1]^3}
GroebnerBasis[{a x - 1, Pi y - x}, {x, y}]
{-1 + a*y*Pi, x - y*Pi}
GroebnerBasis[{x^2 - 3, y (x - Sqrt[3]) - 1, z == I}, {x, y, z}]
{-I + z, Sqrt[3] + 6*y, Sqrt[3] + x}
GroebnerBasis[{2 x, 3 x}, {x}, {CoefficientDomain -> Integers, Method -> Automatic}]
{x}
GroebnerBasis[{x == y == 1, {z, f'[u]} == {2, 3}, x == x}, {x, y, z, f'[u]}] /. f'[u] -> d
{-3 + d, -2 + z, -1 + y, -1 + x}
GroebnerBasis[{x^2 - y, x y - 1}, {x, y}, Cofactors -> True] // Expand[#[[2]].{x^2 - y, x y - 1}] &
{-1 + y^3, x - y^2}
PolynomialReduce[{x, x^2}, {2 x}, {x}, CoefficientDomain -> Integers]
{{{0}, x}, {{0}, x^2}}
PolynomialReduce[x^2, {a x - 1}, {x}, Modulus -> 5][[2]]
1/a^2
Union[Head[GroebnerBasis[{a x}, {x}, #]] & /@ {Foo -> 1, Modulus -> p, Sort -> True, {Modulus -> 2, Modulus -> 3}, ParameterVariables -> x, CoefficientDomain -> InexactNumbers, MonomialOrder -> EliminationOrder, MonomialOrder -> {{-1}}}]
{GroebnerBasis}
GaloisField[G, 3, 2]; Polinom[PG, G, U, {x}]; QuotientField[H, PG]; H["Out", H["Inp", (x^2 - a^2)/(x + a)]]
2*a + x
AlgebraicExtension[L, DomQ[Q], w^3 - 2]; Matrice[M, 1, Over -> L]; M["Out", M["Inv", M["Inp", w]]]
{{w^2/2}}
"""  # noqa: E501

# Written in the manner of the paper's constructors: only InelCom, and a Return inside a For.
OWN_CONSTRUCTORS = """
DomZ[R_] := (InelCom[R, "+", "*", "0", "1"]; R["0"] := 0;
  R["+", i_Integer, j_Integer] := i + j; R["-", i_Integer, j_Integer] := i - j;
  R["*", i_Integer, j_Integer] := i j; R["GCD", i_Integer, j_Integer] := GCD[i, j];
  R["/", items_List, j_Integer] := items/j;);
Zmod[R_, m_] := (InelCom[R]; R["Cat", i_Integer, j_Integer] :=
  Module[{q}, For[q = 0, q < m, q++, If[Mod[j q, m] == i, Return[q]]]; Return[-1]]);
Zmod[R7, 7]; DomZ[R0];
{R7["Cat", 1, 3], BazaGroebner[P0, R0, V0, {x, y}, {2 x^2 - y, 4 x y - 1}], R0["Norm", 1]}
<<polinom.m
Clear[DomZ]; DomZ[R1]["Norm", -1]
?Polinom
"""


def wolfram(program):
    process = spawn("wolfram", stdin=subprocess.PIPE)
    out, err = process.communicate(program, timeout=240)
    return process.returncode, out.splitlines(), err


def test_a_session_and_a_syntax_error():
    status, out, err = wolfram("\n".join(line for line, _ in SESSION) + "\nf[1,\n")
    assert (status, out) == (2, [result for _, result in SESSION])
    assert 'The rules are: Z["+", a_Integer, b_Integer]' in err
    assert "a modulus must be at least 2" in err
    assert "Needs::" not in err
    assert "Traceback" not in err


def test_one_table_behind_the_prompt_and_the_options(prompt):
    lines = PROMPT.strip().splitlines()
    status, out, err = prompt("\n".join(lines[::2]) + OWN_CONSTRUCTORS)
    expected = [*lines[1::2], '{5, {2*x^2 - y, -1 + 4*x*y, x - 2*y^2, -1 + 8*y^3}, R0["Norm", 1]}']
    assert (status, out[: len(expected) + 1]) == (0, [*expected, "1"])
    assert out[len(expected) + 1].startswith("Polinom[Pol_Domain, ")
    for said in "K is protected", "P[0] cannot be set", "it assumes", "no option Foo":
        assert said in err
    assert not any(word in err for word in ("Traceback", "Get::", "Pattern[", "Python cannot"))


NO_POLYNOMIAL, NO_NUMBER = "neither a polynomial nor an equation", "no algebraic number"
REFUSED = {
    "GroebnerBasis[{x^2 - 1, x != 1}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[x^2 == 1 && x > 0, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - a, 0 < a <= 1}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - a, Element[a, Reals]}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x, !a}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - Root[#^5 - # - a &, 1]}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - Surd[a, 3]}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - ComplexInfinity}, {x}]": NO_POLYNOMIAL,
    "PolynomialReduce[x, {x != 1}, {x}]": NO_POLYNOMIAL,
    "PolynomialReduce[x > 1, {x}, {x}]": NO_POLYNOMIAL,
    "GroebnerBasis[{x - Log[2], 2 x - Log[4]}, {x}]": NO_NUMBER,
    "GroebnerBasis[{x == Catalan}, {x}]": NO_NUMBER,
    "GroebnerBasis[{x - BesselJ[0, 1]}, {x}]": NO_NUMBER,
    "GroebnerBasis[{x - Root[#^3 - # - 1 &, 2]}, {x}]": NO_NUMBER,
    "GroebnerBasis[{x/a - 1}, {x}]": "a variable, unless CoefficientDomain -> RationalFunctions",
    "GroebnerBasis[{x - Sin[x]}, {x}]": "Sin[x] holds the variable x",
    "GroebnerBasis[{x - f[y]}, {x}, {y}]": "holds the variable y",
    "GroebnerBasis[{x - f[x][1]}, {x}]": "holds the variable x",
    "PolynomialReduce[Cos[x[1]], {x[1]}, {x[1]}]": "holds the variable x[1]",
    "SetOptions[GroebnerBasis, Modulus -> 7]": "GroebnerBasis keeps no default options",
    'SetOptions[{Plot, Polinom}, Search -> "binary"]': "Polinom keeps no default options",
    "Options[DomZ] = {Foo -> 1}; DomZ[Z]": "after Options[DomZ] = {}",
}
ANSWERED = {
    "GroebnerBasis[{x - GoldenRatio, x^2 - x - 1}, {x}] === {2 x - 1 - Sqrt[5]}": True,
    "r = Root[#^3 - # - 1 &, 1]; GroebnerBasis[{x - r, x^3 - x - 1}, {x}] === {x - r}": True,
    "GroebnerBasis[{x - Cos[Pi/7], 8 x^3 - 4 x^2 - 4 x + 1}, {x}] === {x - Cos[Pi/7]}": True,
    "GroebnerBasis[{x - Cos[Pi/7], 8 x^3 - 4 x^2 - 4 x + 2}, {x}]": "{1}",
    "w = Exp[2 Pi I/5]; GroebnerBasis[{x == w, x^5 == 1}, {x}] === {x - w}": True,
    "GroebnerBasis[{x - Surd[-2, 3], x^3 + 2}, {x}] === {x + 2^(1/3)}": True,
    "GroebnerBasis[{x - 180 Degree, x - Pi}, {x}] === {x - Pi}": True,
    "PolynomialReduce[GoldenRatio^2 - x - 1, {x - GoldenRatio}, {x}][[2]]": 0,
    "p = x - Sin[a] - C[1] - b[2] - f'[t] - E^2 - N; GroebnerBasis[{p}, {x}] === {p}": True,
    "p = x - Subscript[a, 1, 2] - OverBar[a] - Zeta[a]; GroebnerBasis[{p}, {x}] === {p}": True,
    "GroebnerBasis[{Sin[x] - x, x - 1}, {Sin[x], x}]": "{-1 + x, -1 + Sin[x]}",
    'GroebnerBasis[{x^2 - y, x y - 1}, {x, y}, Method -> "Buchberger"]': "{-1 + y^3, x - y^2}",
    "GroebnerBasis[{x - a, x - b}, {x}] === {a - b, x - b}": True,
    "GroebnerBasis[{x - a, x - b}, x, ParameterVariables -> {b, a}] === {b - a, x - a}": True,
    "GroebnerBasis[{x - a, x - b}, ParameterVariables -> a] === {x - a, b - a}": True,
    "GroebnerBasis[{x - a, x - b}, {x}, CoefficientDomain -> RationalFunctions]": "{1}",
    "GroebnerBasis[{a x - b}, {x}, Parameters -> a, Extension -> b^2 - 2] === {a x - b}": True,
    "GroebnerBasis[{x - t, a - t^2}, {x}, {t}, Modulus -> 2] === {x^2 + a}": True,
    "GroebnerBasis[{2 a x}, {x}, CoefficientDomain -> Integers]": "{2*a*x}",
    "GroebnerBasis[{x - Pi, x - 3}]": "{1}",
    "GroebnerBasis[{x - Root[#^3 - # - 1 &, 1, 0], x^3 - x - 1}, {x}] === {x - r}": True,
    "PolynomialReduce[x, {a x - 1}, {x}][[2]]": "1/a",
    "PolynomialReduce[x, {a x - 1}, {x}, CoefficientDomain -> Rationals][[2]]": "x",
    "Options[h] = {k -> 1}; k /. SetOptions[h, k -> 2]": 2,
}


def test_only_what_is_free_is_a_parameter_and_no_option_is_ignored():
    refused = [f"Head[{line}]" for line in REFUSED]
    status, out, err = wolfram("\n".join([*refused, *ANSWERED]))
    assert (status, out[len(REFUSED) :]) == (0, list(map(str, ANSWERED.values())))
    assert "List" not in out
    errors = [line for line in err.splitlines() if "::mathdom" in line]
    for error, said in zip(errors, REFUSED.values(), strict=True):
        assert said in error
    assert "Method is left out" in err
    assert "come last: a > b. Mathematica may order them otherwise" in err


def written(value):
    if isinstance(value, list):
        return "{" + ", ".join(map(written, value)) + "}"
    return value["expr"] if isinstance(value, dict) else str(value)


def test_the_recorded_cases_from_a_file(tmp_path):
    lines, built = [], None
    cases = recorded("listing")
    for case in cases:
        ring, base = case["ring"], written(case["base"])
        if built != (built := (ring, base, case.get("as_printed"))):
            constructor = {"Z": "DomZ[DCoef]", "M2": "Matrice[DCoef, 2]"}.get(
                ring, f"Zmod[DCoef, {ring[1:]}]"
            )
            lines.append(
                f"{constructor}; VectExp[DVect, {base}]; Polinom[Pol, DCoef, DVect, {base}];"
            )
            lines += ["Scan[AsPrinted, {DCoef, DVect, Pol}];"] * bool(case.get("as_printed"))
        op, arguments = case["op"], list(map(written, case["args"]))
        if case["on"] == "Groebner":
            leading = {"PolNormal": [], "BazaGroebner": ["DCoef", "DVect", base]}
            call = f"{op}[{', '.join(['Pol', *leading.get(op, ['DCoef', 'DVect']), *arguments])}]"
        else:
            call = f"{case['on']}[{', '.join([json.dumps(op), *arguments])}]"
        lines.append(f"({call}) === {written(case['result'])}")
    (file := tmp_path / "cases.m").write_text("\n".join(lines), encoding="utf-16")
    out, err = spawn("wolfram", file).communicate(timeout=240)
    verdicts = [line for line in out.splitlines() if line != "Impartire cu 0"]
    assert (verdicts, err) == (["True"] * len(cases), "")


def test_a_usage_message_explains_the_arguments_and_leaves_out_the_python_example():
    status, lines = wolfram("?Polinom")[:2]
    text = "\n".join(lines)
    assert status == 0
    assert "DCoef: " in text
    assert text.endswith("Options: Search")
    assert ">>>" not in text
    assert "Returns:" not in text
