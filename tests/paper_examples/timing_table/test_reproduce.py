import csv
import dataclasses
import io
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from paper_examples import timing_table
from paper_examples.harness.estimates import Estimate
from paper_examples.harness.measuring import Disagreement
from paper_examples.harness.rings import REPRESENTATIONS
from paper_examples.reporting.plots import picture
from paper_examples.reporting.reproduction import report
from paper_examples.timing_table.inputs import choose
from paper_examples.timing_table.printed import COLUMNS, PRINTED, Column
from ports import Polin
from tests.running import refusal
from tests.support import ROOT


@pytest.fixture(scope="module")
def run():
    return timing_table.reproduce(timed=choose(["2"]))


def timed_as(run, **samples):
    cells = [dataclasses.replace(c, samples=samples.get(c.implementation, ())) for c in run.cells]
    return dataclasses.replace(run, cells=cells)


def prose(run):
    return " ".join(report(run).render("text").split())


def test_counts_only_gives_the_same_bytes_in_another_process(run, tmp_path):
    files = ["--plot", tmp_path / "plot.png", "--report", tmp_path / "report.html"]
    done = subprocess.run(
        [
            sys.executable,
            "-m",
            "paper_examples.timing_table",
            "--counts-only",
            "--format=json",
            *files,
        ],
        env=os.environ | {"PYTHONHASHSEED": "17"},
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    )
    document = report(timing_table.reproduce(timed=()))
    assert done.stdout == document.render("json") + "\n"
    assert (tmp_path / "report.html").read_text() == document.render("html")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert len(list(tmp_path.iterdir())) == 2
    saved = json.loads(done.stdout)
    assert (saved["cpu"], list(saved["versions"])) == (None, ["mathdom"])
    assert [c["dispatches"] for c in saved["cells"]] == [c.dispatches for c in run.cells]
    assert sum(cell["paper_seconds"] is None for cell in saved["cells"]) == 10


def test_the_counts_are_those_released_and_alike_in_both_forms(run):
    assert [cell.dispatches for cell in run.fitted_cells] == [98, 437, 698, 69, 2458, 8174]
    for column in COLUMNS:
        assert run.cell(column, "table").counts == run.cell(column, "list").counts
        assert run.cell(column, "table").dispatches == run.surveys["front", 0][column]


def test_the_search_reaches_both_forms_and_is_named(run):
    other = timing_table.reproduce(search="binary", timed=())
    for form in "list", "table":
        counts = {column: other.cell(column, form).dispatches for column in COLUMNS}
        assert counts == run.surveys["binary", 0] != run.surveys["front", 0]
    assert 'both use the search "binary"' in prose(other)


def test_the_errors_agree_with_an_independent_trial(run):
    data = report(run).data
    errors = {model["name"]: round(model["held_out_rms"], 2) for model in data["models"]}
    trial = {"front": 1.59, "back": 1.59, "lookup": 1.61, "binary": 1.77, "terms alone": 1.79}
    assert errors.items() >= trial.items()
    grouped = {model["name"]: round(model["grouped_rms"], 2) for model in data["models"]}
    assert (grouped["front"], grouped["terms alone, power law"]) == (1.62, 1.96)
    assert round(data["noise"]["floor_rms"], 2) == 1.37
    assert {(fit["name"], fit["seed"]) for fit in data["refits"]} >= {("back", 0), ("lookup", 2)}
    assert "cannot tell the searches apart" in prose(run)


def test_a_search_that_fits_badly_would_be_told_apart(run):
    flat = {("binary", 0): dict.fromkeys(COLUMNS, 100)}
    assert "against the search binary" in prose(
        dataclasses.replace(run, surveys=run.surveys | flat)
    )


def test_the_printed_figures_and_the_cells_chosen(run):
    assert run.cell(Column("Z", "product", 10), "table").paper_seconds == 7.2
    assert [(c.printed, c.column.terms) for c in run.cells if c.misprinted] == [("16", 2)]
    assert {cell.column.terms for cell in run.cells if cell.samples} == {2}
    assert choose(["Z7:sum:10", "M2 product"]) == (COLUMNS[8], *COLUMNS[-2:])


@pytest.mark.parametrize("table", [None, (0.9,) * 9, (0.9,), (1, 1, 1, 1, 1, 1, 90, 130, 200)])
def test_the_first_screen_is_short_and_begins_with_the_papers_table(run, table):
    shown = timed_as(run, list=(1,) * len(table), table=table) if table else run
    document = report(shown)
    lines = (text := document.render("text", full=False)).splitlines()
    assert len(lines) <= 75
    assert max(map(len, lines)) <= 80
    rows = [line.replace("*", "").split() for line in lines[:20]]
    for label, name in ("built-in", "builtin"), ("list", "list"), ("table", "table"):
        assert [label, *(PRINTED[column, name] for column in COLUMNS)] in rows
    inside = [cell["paper_is_inside"] for cell in document.data["cells"]]
    marks = [
        word for line in lines if line.startswith(("Z ", "Z7 ", "M2 ")) for word in line.split()
    ]
    assert (marks.count("in"), marks.count("OUT")) == (inside.count(True), inside.count(False))
    assert f"We reproduce {inside.count(True)} of the 31" in text
    verdicts = next(part for part in text.split("\n\n") if part.startswith("1. "))
    assert all(len(item.splitlines()) <= 2 for item in re.split(r"\n(?=\d)", verdicts))
    assert "Method" not in text
    assert all("Method" in document.render(f, full=False) for f in ("markdown", "latex"))


def test_a_single_timing_is_marked_as_rough(run):
    text = prose(timed_as(run, list=(40,), table=(35,)))
    assert "~40 s ~35 s" in text
    assert "just a single timing. The table takes roughly 0.88x" in text
    assert "~" not in prose(timed_as(run, list=(40,) * 9, table=(35,) * 9))


def test_what_was_noticed_after_seeing_the_data_is_labelled_so(run):
    seen = report(run).data["hindsight"]
    assert sorted(round(r, 2) for r in seen["ten_over_seven_printed"]) == [2.96, 3.2, 3.6, 3.64]
    ranges = {own["search"]: (own["low"], own["high"]) for own in seen["ten_over_seven"]}
    assert ranges["binary"][1] < ranges["front"][0] < 2.96 < 3.64 < ranges["front"][1]
    section = prose(run).partition("Noticed after seeing the data")[2]
    assert "the faster in 4 of them, and takes 0.90x" in section


@pytest.mark.parametrize(("control", "overhead"), [(0.85, True), (1.0, False), (1.2, False)])
def test_a_gap_is_called_overhead_only_if_the_control_shows_it_too(run, control, overhead):
    changed = timed_as(run, list=(1,) * 9, table=(0.9,) * 9)
    changed = dataclasses.replace(changed, control=Estimate(control, control, control))
    assert ("looks like a fixed overhead" in prose(changed)) == overhead


def test_every_format(run):
    document = report(run)
    text = document.render("text")
    assert max(map(len, text.splitlines())) <= 80
    assert text.index("polinom.m") < text.index("HOLDS") < text.index("\nMethod\n")
    assert "16*" in text
    assert len(list(csv.DictReader(io.StringIO(document.render("csv"))))) == 48
    assert "| Z7 product 10 |" in document.render("markdown")
    page = document.render("html")
    assert page.count('src="data:image/svg+xml') == page.count("src=") == page.count("<figcaption>")
    assert document.data["cpu"] in page
    assert picture(document.panels[:1], "pdf") == picture(document.panels[:1], "pdf")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
@pytest.mark.parametrize("preamble", [r"\usepackage{booktabs}", ""])
def test_the_latex_compiles_and_fits_the_page(run, preamble, tmp_path):
    cells = [dataclasses.replace(c, samples=(3e-6 * (c.dispatches or 20),) * 9) for c in run.cells]
    body = report(dataclasses.replace(run, cells=cells)).render("latex")
    source = (
        rf"\documentclass{{article}}{preamble}\begin{{document}}" + f"\n{body}\n\\end{{document}}"
    )
    (tmp_path / "run.tex").write_text(source)
    command = ["pdflatex", "-halt-on-error", "run.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "Overfull" not in log


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ((0.5,) * 9, "In Python the table takes 0.50x"),
        ((1.01,) * 9, "on average, which is no clear difference."),
        ((1, 1, 1, 1, 1, 1, 90, 130, 200), "16 of the 16 cases are too noisy to compare. Rely"),
    ],
)
def test_the_conclusion_follows_the_times_and_the_verdicts_do_not(run, table, said):
    changed = timed_as(run, builtin=(0.1,) * 9, list=(1,) * 9, table=table)
    assert said in prose(changed)
    assert report(changed).data["claims"] == report(run).data["claims"]


def test_a_wrong_result_stops_the_experiment(monkeypatch):
    def Faulty(Pol, *parameters, search):
        Polin(Pol, *parameters).rule("+")(lambda p, q: p)

    monkeypatch.setitem(REPRESENTATIONS, "table", Faulty)
    with pytest.raises(Disagreement, match="table"):
        timing_table.reproduce()


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--cells", "Z:5"], "no cell matches"),
        (["--search", "hash"], "front"),
        (["--counts-only", "--cells", "2"], "times nothing"),
        (["--counts-only", "--engine", "mathics"], "times nothing"),
        (["--export-wolfram", "t.wl", "--format", "json"], "--format needs --engine mathics"),
    ],
)
def test_bad_input(flags, said, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert said in refusal("reproduce", *flags)
    assert not list(tmp_path.iterdir())
