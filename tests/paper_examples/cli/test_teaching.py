import subprocess
import sys

import pytest

from paper_examples.cli import main, powers
from tests.running import data, invoke, output, refusal
from tests.support import ROOT


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from paper_examples.cli import main\n"
        "for name in ['', *main.commands]: main([*name.split(), '--help'], standalone_mode=False)\n"
        "print({'sympy', 'flint', 'matplotlib', 'lark', 'mathics'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.count("Usage:") == len(main.commands) + 1
    assert done.stdout.endswith("set()\n")


def test_info_says_when_an_option_has_no_bearing():
    assert "--ring has no bearing on Inel" in invoke("info", "Inel", "--ring=Z7").stderr
    assert "--search has no bearing" in invoke("info", "categories", "--search=z").stderr
    assert invoke("info", "Inel", "--search=zero").stderr == ""


def test_info():
    assert 'Pol["MonomGrMax", p_]' in output("info", "leading")
    assert "+-- CorpCom (field), also a DomEuclid" in output("info")
    assert "a * b = b * a" in output("info", "categories")
    assert "overrides polynomial category" in output("info", "Pol", "--representation=flint")
    assert [d["title"] for d in data("info", "Z", "--ring=Z7")["domains"]] == ["Zmod[Zm, 7]"]
    assert output("info", "Zmod").startswith("Zmod[Zm_Domain, n_Integer]\n\nBuild the ring")
    assert "no operation mentions it" in refusal("info", "xyzzy")


def test_info_on_a_category_shows_that_one():
    card = output("info", "Inel")
    assert "Parents: GrupCom, Monoid" in card
    assert "  (a * b) * c = a * (b * c) (Semigrup)" in card
    assert "a * b = b * a" not in card
    assert "Axioms" not in output("info", "Inel", "--search=inverse")
    assert [row["category"] for row in data("info", "Inel")["categories"]] == ["Inel (ring)"]


def test_info_draws_the_place_of_a_domain(tmp_path):
    output("info", "Z", "--ring=Z7", "--plot", tmp_path / "graph.svg")
    assert "Zm ∈ CorpCom" in (tmp_path / "graph.svg").read_text("utf-8")
    assert "neither" in refusal("info", "leading", "--plot", tmp_path / "other.svg")


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        (
            ['Pol["+", x + y, x - 1]'],
            "{{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {Infinity, Infinity, Infinity}}, {-1, 1, 2}}",
        ),
        (['Pol["Out", Pol["*", 3 t, 5]]', "--ring=Z7", "--base=t", "--representation=table"], "t"),
        (['Pol["CoefGrMax", {{x, 1}, {0, a x}}]', "--ring=M2"], "{{1, 0}, {0, a}}"),
        (['V["<", x, {0, 2, 0}]', "--order=grlex"], "True"),
        (['Pol["Out", Pol["Pow", x + y, 2]]'], "x^2 + 2*x*y + y^2"),
        (['V["Times", x, 2]'], "{2, 0, 0}"),
        (['V["+", x[1], f(t)^2]', "--vars=x[1],f(t)"], "{1, 2}"),
        (['Z["GCD", 12, 18]'], "6"),
        (["BazaGroebnerRedusa[Pol, Z, V, {x, y}, {x^2 - y, x y - 1}]"], "{y^3 - 1, x - y^2}"),
        (["PolNormal[Pol, {x^2}, x y]"], "True"),
    ],
)
def test_trace_converts_arguments_and_gives_the_result(arguments, result):
    assert data("trace", *arguments)["result"] == result


@pytest.mark.parametrize(
    ("ring", "call", "result"),
    [
        ("Q[a]/(a^2-2)", 'Z["Out", Z["*", a, a + 1]]', "a + 2"),
        ("Q[a]/(a^2-2)", 'Z["Inv", {0, 1}]', "{0, 1/2}"),
        ("GF9", 'Z["Out", Z["Pow", a + 1, 8]]', "1"),
        ("Q(t)", 'Z["Out", Z["/", t^2 - 1, t - 1]]', "t + 1"),
        ("Z[t]", 'Z["Out", Z["GCD", t^2 - 1, 2 t + 2]]', "t + 1"),
        ("Z7(t)", 'Pol["Out", Pol["AdaugMonom", x, y, 8 t]]', "t*y + x"),
        ("M2(GF4)", 'Z["Out", Z["+", {{a, 1}, {0, 1}}, {{a, 0}, {a, 0}}]]', "{{0, 1}, {a, 1}}"),
        ("M2", 'Z["*", 2, {{1, 0}, {0, 3}}]', "{{2, 0}, {0, 6}}"),
    ],
)
def test_trace_and_info_on_every_constructor(ring, call, result):
    assert data("trace", call, "--ring", ring)["result"] == result
    assert "Inel" in data("info", "Z", "--ring", ring)["domains"][0]["categories"]


def test_trace_filters_and_limits():
    call = 'Pol["+", x + y, x - 1]'
    assert [c["call"] for c in data("trace", call, "--domain=Z", "--operation=+")["calls"]] == [
        'Z["+", 1, 1]'
    ]
    assert "... 83 more" in output("trace", call, "--depth=1")
    for bad, said in (
        ("x + y", "expected a call"),
        ('Foo["+"]', "unknown domain"),
        ('Pol["Nrr", x]', '"Nr"'),
    ):
        assert said in refusal("trace", bad)


def test_the_default_trace_fits_a_screen_and_says_how_to_see_everything():
    call = 'Pol["+", x + y, x - 1]'
    lines = output("trace", call).splitlines()
    rules = [line.partition(":   by ")[2] for line in lines if ":   by " in line]
    assert len(lines) <= 50
    assert len(rules) == len(set(rules)) == 13
    assert sum('| Pol["AdaugMonom"' in line for line in lines) == 3
    assert lines[-3].startswith("--all shows")
    long = "BazaGroebner[Pol, Z, V, {x, y, z}, {x^2 - y, x y - 1}]"
    assert len(output("trace", long).splitlines()) <= 50
    tower = long.replace("Groebner", "GroebnerRedusa"), "--ring=Q(t)"
    assert len(output("trace", *tower).splitlines()) <= 50
    assert output("trace", long, "--all").count(":   by ") == total(data("trace", long)) > 200


def total(run):
    return sum(row["dispatches"] for row in run["counts"])


def test_a_run_beside_another_differs_in_one_thing():
    call = 'Pol["*", (x + y + 1)^2, x + y]'
    first = data("trace", call, "--beside=table", "--beside=binary")
    table, binary = first["beside"]
    assert (table["title"], total(table)) == ("table form, search front", total(first))
    assert total(binary) == total(data("trace", call, "--search=binary")) < total(first)
    assert "repeats the first" in refusal("trace", call, "--beside=list")
    assert "no search" in refusal("trace", call, "--search=back", "--representation=flint")


@pytest.mark.parametrize(
    "arguments",
    [
        ['Z["Pow", 9, 9^9]'],
        ['Z["+", 1, Z["Pow", 2/3, 9^9]]', "--ring=Q"],
        ['Pol["Pow", x + y, 9^9]', "--representation=flint"],
        ['Pol["Pow", x + y, 9^9]'],
        ['Z["Pow", {{a, 1}, {1, b}}, 9^9]', "--ring=M2"],
    ],
)
def test_an_endless_power_ends(arguments, monkeypatch):
    monkeypatch.setattr(powers, "MOST_DISPATCHES", 10_000)
    monkeypatch.setattr(powers, "MOST_SYMBOLIC", 500)
    assert "this power" in refusal("trace", *arguments)


def test_a_high_power_that_stays_small_is_computed():
    assert data("trace", 'Z["Pow", 3, 9^9]', "--ring=Z7")["result"] == str(pow(3, 9**9, 7))


def test_wolfram_without_the_extra_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "mathics", None)
    assert 'pip install ".[wolfram]"' in refusal("wolfram")
