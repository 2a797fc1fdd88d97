"""The source that a trace keeps of each rule, and the place in it that made each call."""

import functools
import importlib.util
import linecache
import operator
import pickle
import re
from dataclasses import dataclass

import pytest

from mathdom import Domain, Function, Trace, counting, observing, tracing
from mathdom.patterns import LeftSide
from mathdom.rules import Rule
from ports import BazaGroebner, DomZ, Polin, Polinom
from tests.support import ROOT, build


@pytest.fixture
def D():
    D = Domain("D")
    D.rule("id")(lambda a: a)
    return D


def steps(recording):
    return list(recording.root.walk())[1:]


def marks(recording):
    """For each inner call: the text marked in the calling rule, the helpers, and their mark."""

    def text(excerpt, mark):
        return mark and excerpt.text[slice(*mark)]

    return [
        (text(parent.body, o.mark), *o.through, *filter(None, [text(o.helper, o.helper_mark)]))
        for parent in steps(recording)
        for o in (step.origin for step in parent.children)
    ]


def run(source, file, **names):
    exec(compile(source, file, "exec"), names)  # noqa: S102 - as a notebook or a prompt does


def test_the_expression_is_marked_in_a_statement_of_several_lines(D):
    @D.rule("f")
    def f(a):
        """Add up ș and 😀.

        More words.
        """
        return len("șș😀") + D["id", a] + D("id",
                                           2)  # fmt: skip

    top = steps(recording := Trace(D, "f", 1))[0]
    assert (top.meaning, top.body.text.splitlines()[0]) == ("Add up ș and 😀.", "def f(a):")
    assert "More words" not in top.body.text
    assert [" ".join(mark.split()) for (mark,) in marks(recording)] == ['D["id", a]', 'D("id", 2)']


def test_lambdas_on_one_line_are_told_apart(D):
    D.rule("a")(lambda: D["id", 1]), D.rule("b")(lambda: (lambda: D["id", 2])())
    assert steps(Trace(D, "a"))[0].body.text == 'lambda: D["id", 1]'
    assert marks(Trace(D, "b")) == [('(lambda: D["id", 2])()', "<lambda>", 'D["id", 2]')]


def test_helpers_are_named_and_comprehensions_are_not(D):
    def inner(a):
        return [D["id", b] for b in [a]]

    def outer(items):
        return sum(items) + inner(0)[0]

    D.rule("f")(lambda a: outer(D["id", -b] for b in [a]))
    assert marks(Trace(D, "f", 1)) == [
        ('D["id", -b]',),
        ('outer(D["id", -b] for b in [a])', "outer", "inner", 'D["id", b]'),
    ]


def test_the_body_is_found_inside_what_wraps_it(D):
    def logged(function):
        return functools.wraps(function)(lambda a: function(a))

    def work(a, b=0):
        return D["id", a]

    class Worker:
        def __call__(self, a):
            return D["id", a]

    bodies = logged(work), functools.cache(work), functools.partial(work), Function(work)
    for number, body in enumerate([*bodies, Worker(), Worker().__call__]):
        D.rule(f"f{number}")(body)
        assert marks(Trace(D, f"f{number}", 1)) == [('D["id", a]',)]
    D.define('D["g", b_, a_]')(work)
    assert marks(recording := Trace(D, "g", 1, 2)) == [('D["id", a]',)]
    assert [operand.name for operand in steps(recording)[0].operands] == ["b", "a"]


def test_other_observers_are_not_taken_for_helpers(D):
    def observer(domain, call, proceed):
        return proceed(domain, call)

    D.rule("f")(lambda: D["id", 1])
    with observing(observer), tracing() as recording, observing(observer), tracing():
        D["f"]
    assert marks(recording) == [('D["id", 1]',)]


def test_a_call_from_a_condition_marks_no_line_of_the_body(D):
    D.rule("f", when=lambda a: D["id", a])(lambda a: 0)
    assert marks(Trace(D, "f", 1)) == [(None, "<lambda>", 'D["id", a]')]

    def both(a):
        return D["id", a]

    D.rule("g", when=both)(both)
    recording = Trace(D, "g", 1)
    assert marks(recording) == [(None, "both", 'D["id", a]'), ('D["id", a]',)]
    assert [step.origin.choosing for step in steps(recording)] == [False, True, False]


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_error_is_marked_in_each_rule_that_it_leaves(D, kind):
    @D.rule("f")
    def f(n):
        try:
            if not n:
                raise kind("the end")
            return D["f", n - 1]
        finally:
            D["id", n]

    with pytest.raises(kind), tracing() as recording:
        D["f", 1]
    failed = [step for step in steps(recording) if step.result == f"raised {kind.__name__}"]
    assert [(step.message, step.body.text[slice(*step.raised_at)]) for step in failed] == [
        ("the end", 'D["f", n - 1]'),
        ("the end", 'raise kind("the end")'),
    ]


def test_a_value_that_cannot_be_written_does_not_fail_the_call(D):
    class Lent:
        def __repr__(self):
            return self.name

    D.rule("take")(lambda a: vars(a).pop("name"))
    (value := Lent()).name = "a"
    recording = Trace(D, "take", value)
    assert (recording.result, steps(recording)[0].changed[0][1].text) == ("a", "<Lent>")


def test_names_from_outside_a_body_are_explained_and_its_own_are_not(D):
    Z, other, op = DomZ(Domain("Z")), D, "id"
    assert dict(steps(Trace(Z, "Neg", 2))[0].aliases) == {
        "D": "Z",
        "law.op": '"+"',
        "law.undo": '"-"',
        "law.neutral": '"0"',
    }
    D.rule("f")(lambda DomZ, ROOT: other[op, D[ROOT, DomZ["0"]]])
    assert steps(Trace(D, "f", Z, "id"))[0].aliases == (("other", "D"), ("op", '"id"'))


def test_a_rule_that_the_trace_leaves_out_is_shown_as_a_helper(D):
    def both(other):
        return other["f", None] if other else D["id", 0]

    D.rule("f")(both), (E := Domain("E")).rule("f")(both)
    assert marks(Trace(D, "f", E, domains=[D])) == [('other["f", None]', "both", 'D["id", 0]')]


@pytest.mark.parametrize("representation", [Polinom, Polin])
def test_every_call_of_the_papers_algorithm_is_marked_where_it_is_written(representation):
    Pol, Q, V = build(representation, "Q", "x y")
    given = "x^2 - y", "x y - 1"
    with counting() as plain:
        BazaGroebner(Pol, Q, V, "x y", given)
    recording = Trace(BazaGroebner, Pol, Q, V, "x y", given, size=300)
    assert recording.counts == plain
    for parent in recording.root.walk():
        for step in parent.children:
            o = step.origin
            excerpt, mark = (o.helper, o.helper_mark) if o.helper else (parent.body, o.mark)
            operation = step.name.partition("[")[2][:-1]
            written = excerpt.text[slice(*mark)]
            assert operation in written or re.match(r"D\[[a-z]", written)  # A category names it.
            assert step.meaning
    page = recording.page()
    assert not any(text in page for text in (str(ROOT), "site-packages", "polinom.py", "given = "))


def test_a_default_rule_shows_its_categorys_meaning_and_body():
    top = steps(Trace(DomZ(Domain("Z")), "Pow", 2, 3))[0]
    assert top.meaning == 'The result of combining n copies of a with "*".'
    assert top.body.text.startswith("def repeat(")


def test_a_notebook_cell_has_its_source_and_a_plain_prompt_has_none(D, monkeypatch):
    source = '@D.rule("f")\ndef f(a, b):\n\treturn D["id", a]\n'
    monkeypatch.setitem(linecache.cache, "<cell>", (1, None, source.splitlines(True), "<cell>"))
    run(source, "<cell>", D=D)
    assert marks(Trace(D, "f", 1, 2)) == [('D["id", a]',)]
    run(source, "<stdin>", D=D)
    body = steps(recording := Trace(D, "f", 1, 2))[0].body
    assert (body.text, marks(recording)) == ("def f(a, b): ...", [(None,)])
    assert "no source" in body.note


def test_an_edited_file_is_not_shown_as_the_rule_that_runs(D, tmp_path):
    def load():
        spec = importlib.util.spec_from_file_location("edited", file)
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        return module.f

    (file := tmp_path / "edited.py").write_text("def f(a):\n    return a + 1\n")
    D.rule("f")(load())
    file.write_text("def f(a):\n    return a - 1\n")
    assert "no source" in steps(Trace(D, "f", 1))[0].body.note
    file.write_text("def f(a):\n    return a * 100\n")
    D.rule("f")(load())
    assert steps(Trace(D, "f", 1))[0].body.text.endswith("a * 100")
    file.write_text("def f(a):\n    return abs(a), int(a), abs(a)\n")
    D.rule("f")(load())
    file.write_text("def f(a):\n    return abs(a), int(a), int(a)\n")
    assert "no source" in steps(Trace(D, "f", 1))[0].body.note


def test_bodies_that_are_no_python_functions(D):
    @dataclass(frozen=True, eq=False)
    class Foreign(LeftSide):
        def written_rule(self):
            return 'D["w"] := D["id", Infinity]'

    D["0"] = (0, "Infinity")
    D.rule("+")(operator.add)
    D.add(Rule("w", Foreign(), lambda: D["id", 1]))
    assert steps(Trace(D, "0"))[0].body.text == '{0, "Infinity"}'
    assert "not a Python function" in steps(Trace(D, "+", 1, 2))[0].body.note
    assert marks(Trace(D, "w")) == [('D["w"] := D["id", ∞]',)]


def test_operands_have_the_names_of_the_pattern(D):
    D.define('D["f", {a_, b___}, c_, d__]')(lambda a, b, c, d: 0)
    top = steps(Trace(D, "f", (1, 2, 3), 4, 5))[0]
    assert [(o.name, o.text) for o in top.operands] == [("", "{1, 2, 3}"), ("c", "4"), ("", "5")]
    assert [(o.name, o.text) for o in top.parts] == [("a", "1"), ("b", "{2, 3}"), ("d", "{5}")]


def test_a_trace_keeps_no_frame_and_can_be_pickled(D):
    D.rule("f")(lambda: D["id", 1])
    recording = Trace(D, "f")
    assert pickle.loads(pickle.dumps(recording)).page() == recording.page()
