"""The cost model and the first screen, on times made up from known costs."""

import math
from dataclasses import replace
from itertools import product

import pytest
from matplotlib.figure import Figure

from paper_examples.comparison import Comparison, Series, Skip, compare
from paper_examples.comparison.model import CostModel, assess, modelled, onset
from paper_examples.comparison.results import Curve, StoragePoint
from paper_examples.harness.estimates import Estimate
from paper_examples.reporting.comparison import report
from ports.polynomials.search import SEARCHES

TRUE = CostModel(1e-6, 2.5e-9)
SIZES = [2**k for k in range(1, 12)]


def curve(search="back", operation="sum", shape="sparse", sizes=SIZES, costs=TRUE):
    """The list copies n^2 elements. Only a scan from the front makes as many dispatches."""
    points = []
    for n in sizes:
        dispatches = n * n if search in ("front", "lookup") else 4 * n
        lists, table = costs.seconds(dispatches, n * n), costs.seconds(dispatches, n)
        ratio = Estimate(table / lists, 0.98 * table / lists, 1.02 * table / lists)
        where = Curve(Series(operation, "Z", shape), search)
        points.append(StoragePoint(where, n, dispatches, n * n, n, ratio, lists, table))
    return points


def everything():
    cases = product(SEARCHES, ("sum", "product"), ("dense", "sparse"))
    return [point for case in cases for point in curve(*case)]


def screen(points, **more):
    return report(Comparison(0, 55, storage=points, **more)).render("text", full=False)


def test_the_fit_finds_the_costs_and_beats_dispatches_alone():
    found = assess([curve("back"), curve("front")])
    assert found.model.per_dispatch == pytest.approx(1e-6, rel=0.01)
    assert found.model.per_element == pytest.approx(2.5e-9, rel=0.03)
    assert (found.fitted, found.judged, found.explains) == (20, 2, True)
    assert max(found.errors) < 1.01 < 1.2 < min(found.dispatches_alone)


def test_the_largest_size_is_judged_and_never_fitted():
    *small, last = curve()
    slow = replace(last, seconds_list=3 * last.seconds_list, seconds_table=3 * last.seconds_table)
    fair, spoilt = assess([[*small, last]]), assess([[*small, slow]])
    assert spoilt.model == fair.model
    assert spoilt.errors.time == pytest.approx(3, rel=0.02)


def test_a_change_in_the_machines_speed_is_allowed_for():
    drifting = [
        replace(p, seconds_list=k * p.seconds_list, seconds_table=k * p.seconds_table, yardstick=k)
        for p, k in zip(curve(), [1, 2, 1, 1, 2, 1, 1, 2, 1, 1, 2], strict=True)
    ]
    assert assess([drifting]).errors.time < 1.02


@pytest.mark.parametrize("points", [curve(sizes=[2, 4, 8]), curve(costs=CostModel(1e-6, 0))])
def test_no_size_is_given_where_copying_does_not_show(points):
    assert not assess([points]).explains
    assert "copying matters\n" not in screen(points)
    assert "no size is given" in " ".join(screen(points).split())


def test_two_sizes_fit_no_model():
    assert assess([curve(sizes=[512, 1024])]) is None


@pytest.mark.parametrize(
    ("points", "expected"),
    [  # Copying takes a fifth of the time at 100 elements a dispatch, which is at 400 terms.
        (curve(), (400, "interpolated")),
        (curve(sizes=[32, 64, 128]), (400, "extrapolated")),
        (curve(sizes=[4, 8, 16]), (16, "beyond")),
        (curve("front", sizes=[2, 4]), (4, "beyond")),
        (curve("front", sizes=[100, 101]), (101, "beyond")),
        (curve(sizes=[64]), (64, "beyond")),
        (curve(sizes=[512, 1024]), (512, "below")),
        (curve("front"), (2048, "never")),
    ],
)
def test_the_size_at_which_copying_matters(points, expected):
    assert onset(TRUE, points) == expected


def test_the_model_keeps_to_sums_and_products_over_one_domain():
    (point,) = curve(sizes=[2])
    series = [Series(op, ring, "dense") for op in ("copy", "sum") for ring in ("Z", "M2")]
    points = [replace(point, curve=Curve(one, "back")) for one in series]
    assert [c.series for c in modelled(points)] == [Series("sum", "Z", "dense")]


def test_the_first_screen_opens_with_the_result():
    others = [p for op in ("add-new", "add-existing", "lookup", "copy") for p in curve("back", op)]
    others += [*curve("back", "normal-form"), *curve("back", "groebner")]
    skipped = [("back", Skip(Series("copy", "Z7", "dense"), (2,), "interrupted"))]
    lines = screen(everything() + others, interrupted=True, storage_skipped=skipped).splitlines()
    assert len(lines) <= 75 - 3  # A line on FLINT would come on top of these.
    assert max(map(len, lines)) <= 80
    rows = [line.split() for line in lines[:20] if line.startswith(("sum ", "product "))]
    assert [row[:2] for row in rows] == [[op, s] for op in ("sum", "product") for s in SEARCHES]
    assert rows[0][-3:] == ["never?", "/", "never?"]
    assert rows[1][2:5] == ["0.44x", "at", "2,048"]
    assert "2.3 times as fast, and its gain is still growing" in " ".join(lines[:9])


def test_a_verdict_counts_the_cases_that_were_not_measured():
    steady, noisy = (
        curve("back"),
        [replace(p, ratio=None, noisy=True, rounds=9) for p in curve("binary")],
    )
    skipped = [("front", Skip(steady[0].curve.series, (2,), "over the budget"))]
    text = " ".join(screen(steady + noisy, storage_skipped=skipped).split())
    assert "clearly over 20% faster in 1 of 3 cases" in text
    assert "2 were not measured" in text
    assert "1 did not fit into --budget and the machine was too busy for 1" in text
    assert "sum front not measured" in text
    assert "sum binary noisy at 2,048" in text


@pytest.mark.parametrize("ratio", [0.85, 1.1])
def test_an_overhead_is_no_win(ratio):
    narrow = Estimate(ratio, ratio - 0.01, ratio + 0.01)
    text = " ".join(screen([replace(p, ratio=narrow) for p in curve(sizes=[10])]).split())
    assert "faster in 0 of 1 case, and the list form (polinom.m) in none." in text
    assert "higher overhead on every call" in text
    assert "the list copies" not in text


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("largest", [16, 32])
def test_no_seed_makes_a_growing_curve_seem_level(seed, largest):
    sizes = [largest // 4, largest // 2, largest]
    run = compare(operations=["sum"], domains=["Z"], sizes=sizes, seed=seed, counts_only=True)
    level = {c.search for c, own in modelled(run.storage).items() if onset(TRUE, own)[1] == "never"}
    assert level == ({"front", "lookup"} if largest == 32 else set())


def drawn(panel):
    panel.draw(axes := Figure().add_subplot())
    return {line.get_label(): line for line in axes.lines}


def test_the_main_picture_has_each_search_and_the_model_but_no_noisy_time():
    points = [
        replace(p, ratio=None, noisy=True) if (p.terms, p.curve.search) == (64, "back") else p
        for p in everything()
    ]
    panel = report(Comparison(0, 55, storage=points)).panels[0]
    lines = drawn(panel)
    assert list(lines["front"].get_xdata()) == SIZES
    assert list(lines["back"].get_xdata()) == [n for n in SIZES if n != 64]
    assert "too noisy: 1 point." in panel.caption
    dashed = [line for line in lines.values() if line.get_ls() == "--" and len(line.get_xdata())]
    assert len(dashed) == 4
    assert math.isclose(dashed[1].get_ydata()[-1], lines["back"].get_ydata()[-1], rel_tol=0.02)


def test_a_form_keeps_its_colour_when_another_is_missing():
    result = compare(operations=["sum", "copy"], domains=["Z"], sizes=[2], counts_only=True)
    result.measurements = [
        m for m in result.measurements if (m.series.operation, m.representation) != ("copy", "list")
    ]
    colours = {}
    for panel in report(result).panels:
        for label, line in drawn(panel).items():
            if not label.startswith("_"):
                assert colours.setdefault(label, line.get_color()) == line.get_color()
    assert len(set(colours.values())) == len(colours) == 7
