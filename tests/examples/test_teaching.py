import importlib
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from paper_examples.cli import main
from paper_examples.errata import ERRATA
from tests.examples.running import data, output, refusal
from tests.support import ROOT

OUTCOMES = {
    1: ("{2, 1}", "{2, 0, 1}"),
    2: ('Primi["Part", 12]^1', "37"),
    3: ("{0, 0}", "{{0, 0}, {0, 0}}"),
    4: ("VectExp", "V"),
    5: ('Z["/", 6, 3]', "2"),
    6: ("MultPolExtInInt[", "{{{{1, 0, 0}"),
    7: ("0", "3"),
    8: ('prints "Impartire cu 0", then -1', "error: division by zero"),
    9: ("Mat breaks an axiom of InelCom", "Mat: no counterexample"),
    10: ("{0, True}", "{{{0, 0}, {0, 0}}, False}"),
    11: ('V[">=", List', "not made; the result is x"),
    12: ('prints "x + y", then 2', "2"),
    13: ('Pol["AdaugMonom"', 'Pol["MonomInPol"'),
    14: ("error: the zero polynomial", "{x}"),
    15: ("0", "0"),
    16: ("225.4 ms", "2.3 ms"),
}


@pytest.mark.parametrize("entry", ERRATA, ids=lambda entry: str(entry.number))
def test_each_erratum_runs_both_ways(entry):
    printed, corrected = OUTCOMES[entry.number]
    assert entry.outcome(True).startswith(printed)
    assert entry.outcome(False).startswith(corrected)


def test_the_errata_command():
    entries = data("errata")["errata"]
    assert [e["number"] for e in entries if e["switchable"]] == [1, 3, 4, 7, 8, 12]
    assert len(entries) == len(OUTCOMES)
    assert max(map(len, output("errata").splitlines())) <= 80
    assert "from 1 to 16" in refusal("errata", 17)


@pytest.mark.parametrize(
    ("script", "line"),
    [
        ("exponent_vectors", "u + v = {3, 3, 2}, and 5400 is {3, 3, 2}"),
        ("two_forms", "p = {{{0, 1, 0}, {2, 0, 1}, {Infinity, Infinity, Infinity}}, {-5, 2}}"),
        ("coefficient_domains", "over Z7: (4 x + 5 y)^2 = 2*x^2 + 5*x*y + 4*y^2"),
        ("groebner_bases", "reduced basis: {y^3 - 1, x - y^2}"),
        ("own_domains", "M2(Z7)[x]: {{x^2 + 1, 3*x + 3}, {5*x + 5, 2}}"),
    ],
)
def test_worked_examples(script, line, capsys):
    importlib.import_module(f"paper_examples.{script}").main()
    assert line in capsys.readouterr().out.splitlines()


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from paper_examples.cli import main\n"
        "for name in ['', *main.commands]: main([*name.split(), '--help'], standalone_mode=False)\n"
        "print({'sympy', 'flint', 'matplotlib', 'lark', 'mathics'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.count("Usage:") == len(main.commands) + 1
    assert done.stdout.endswith("set()\n")


def test_info():
    assert 'Pol["MonomGrMax", p_]' in output("info", "leading")
    assert "+-- CorpCom (abelian field), also a DomGcd" in output("info")
    assert "a * b = b * a" in output("info", "categories")
    assert "overrides polynomial category" in output("info", "Pol", "--representation=flint")
    assert [d["title"] for d in data("info", "Z", "--ring=Z7")["domains"]] == ["Zmod[Zm, 7]"]
    assert output("info", "Inel") == output("info", "categories")
    assert output("info", "Zmod").startswith("Zmod[Zm_Domain, n_Integer]\n\nMake Zm")
    assert "no operation mentions it" in refusal("info", "xyzzy")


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
        (['Z["GCD", 12, 18]'], "6"),
        (["BazaGroebnerRedusa[Pol, Z, V, {x, y}, {x^2 - y, x y - 1}]"], "{y^3 - 1, x - y^2}"),
        (["PolNormal[Pol, {x^2}, x y]"], "True"),
    ],
)
def test_trace_converts_arguments_and_gives_the_result(arguments, result):
    assert data("trace", *arguments)["result"] == result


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


def test_wolfram_without_the_extra_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "mathics", None)
    assert 'pip install ".[wolfram]"' in refusal("wolfram")


LESSONS = sorted((ROOT / "paper_examples" / "lessons").glob("*.ipynb"))


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_and_its_checks_accept_only_the_solutions(path, monkeypatch):
    """Run the lesson as a student first sees it, then each solution and each check again."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbformat.read(path, 4)
    cells = notebook.cells
    exercises = [i for i, cell in enumerate(cells) if "check" in cell.metadata.get("tags", [])]
    for index in reversed(exercises):
        solution = cells[index + 1].source.split("```python\n")[1].split("```")[0]
        cells.insert(index + 1, nbformat.v4.new_code_cell(f"{solution}\n{cells[index].source}"))
    NotebookClient(notebook, timeout=120).execute()
    said = [o.text for cell in cells for o in cell.get("outputs", []) if o.output_type == "stream"]
    verdicts = [text.split()[0] for text in said if text.startswith(("Right", "Not yet"))]
    assert len(LESSONS) == 3
    assert len(exercises) >= 2
    assert verdicts == ["Not", "Right."] * len(exercises)
