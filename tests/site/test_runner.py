"""The playground's runner, in CPython."""

import sys
from collections import defaultdict

import pytest

from docs.playground.runner import MOST_CHARACTERS, MOST_PLAYERS, run

RULE = """\
from mathdom import Trace, domains, tracing
D = domains("D")
@D.define('D["twice", n_Integer]')
def twice(n):
    return n + n  # REMARK
"""


def pieces(code):
    emitted = []
    run(code, lambda kind, text: emitted.append((kind, text)))
    return emitted


def shown(code):
    """All the text of each kind."""
    texts = defaultdict(str)
    for kind, text in pieces(code):
        texts[kind] += text
    return dict(texts)


@pytest.mark.parametrize(
    ("code", "out"),
    [
        ("1 + 1\nNone\nx = 3\nprint('a', end='')\n'b'", "2\na'b'\n"),
        ("for n in 1, 2:\n    n", "1\n2\n"),
        ("def f():\n    1\nf()\n2\n_ + 1", "2\n3\n"),
        ('"""A title."""\n1', "1\n"),
        ("'a value'\n1", "'a value'\n1\n"),
        ("from __future__ import annotations\ndef f(a: Later): ...\n__name__", "'__main__'\n"),
        ("import pickle\nclass A: ...\ntype(pickle.loads(pickle.dumps(A()))) is A", "True\n"),
        ("1\nexit()\n2", "1\n"),
        (
            "# Pasted.\n  >>> for n in 1, 2:\n  ...     n\n  1\n  ...\n  >>> 'a'\n  'a'",
            "1\n2\n'a'\n",
        ),
        ('def f():\n    """\n    >>> 1\n    """\n2', "2\n"),
    ],
)
def test_values_are_shown_as_at_the_prompt(code, out):
    assert shown(code) == {"out": out}


@pytest.mark.parametrize("code", ["", "# Nothing.", '"""A title."""', ">>>"])
def test_an_empty_program_shows_nothing(code):
    assert shown(code) == {}


def test_an_error_ends_a_program_but_not_a_pasted_example():
    assert "out" not in shown("1 / 0\n2")
    example = shown(">>> 1\n1\n>>> 1 / 0\nTraceback (most recent call last):\n...\n>>> 2")
    assert example["out"] == "1\n2\n" and "line 3" in example["error"]


@pytest.mark.parametrize(
    ("code", "parts"),
    [
        ("def f():\n    return 1 / 0\nf()", ["line 2, in f", "return 1 / 0", "ZeroDivisionError"]),
        ("print(1)\nx = (", ["line 2", "x = (", "SyntaxError"]),
        ("return", ["'return' outside function"]),
        ("\0", ["null bytes"]),
        ("input()", ["no keyboard input"]),
        ("exit('the reason')", ["the reason"]),
        ("raise KeyboardInterrupt", ["KeyboardInterrupt"]),
        ("def f(): f()\nf()", ["RecursionError", "repeated"]),
        ("class A:\n    def __repr__(self): 1 / 0\nA()", ["in __repr__"]),
    ],
)
def test_an_error_shows_the_readers_source_and_not_the_runner(code, parts):
    ((kind, text),) = pieces(code)
    assert kind == "error" and all(part in text for part in parts)
    assert "runner.py" not in text and "ast.py" not in text


def test_the_endless_recursion_of_a_rule_has_a_short_traceback():
    texts = shown(RULE.replace("n + n", 'D["twice", n]') + 'D["twice", 1]')
    assert "RecursionError" in texts["error"] and "Only the last" in texts["note"]


def test_a_run_is_not_disturbed_by_an_earlier_one():
    probe = """\
import sys, warnings
from mathdom.cache import is_watched
from ports import Hierarchy
Hierarchy(), sys.getrecursionlimit(), len(warnings.filters), is_watched(), "x" in dir()
_ = sys.get_int_max_str_digits()
_
"""
    shown(probe)  # Its imports may add filters for warnings.
    before, stdout = shown(probe), sys.stdout
    disturbing = """\
import sys, warnings
from mathdom import tracing
from ports import Category
@Category
def Peculiar(c, D): ...
x = tracing()
_ = x.__enter__()
sys.setrecursionlimit(5000)
sys.set_int_max_str_digits(0)
warnings.filterwarnings("error", "peculiar")
sys.stdout = None
"""
    assert shown(disturbing) == {}
    assert shown(probe) == before and sys.stdout is stdout
    assert shown("1") and "NameError" in shown("_")["error"]


@pytest.mark.parametrize(
    "trace",
    [
        'Trace[D, "twice", 2]',
        'with tracing() as t:\n    x = D["twice", 2]\nt',
        'Trace[D, "twice", 2].beside(Trace[D, "twice", 3])',
    ],
)
def test_a_trace_shows_its_text_and_a_player_with_the_present_source(trace):
    for remark in "first remark", "second remark":
        texts = shown(RULE.replace("REMARK", remark) + trace)
        assert "1 dispatch" in texts["out"] and remark in texts["player"]


def test_no_other_html_is_emitted():
    code = """\
from mathdom.watching.trace import Recording
class Page(Recording):
    __repr__ = page = _repr_html_ = _repr_svg_ = lambda self: "<b>"
Page()
"""
    assert shown(code) == {"out": "<b>\n"}


def test_standard_error_is_a_note():
    assert shown("import sys\nprint('careful', file=sys.stderr)") == {"note": "careful\n"}


def test_output_is_bounded_and_a_later_error_still_shows():
    texts = shown(f"for n in range({MOST_CHARACTERS}): print('abc')\n1 / 0")
    assert len(texts["out"]) == MOST_CHARACTERS and texts["note"].count("not shown") == 1
    assert "ZeroDivisionError" in texts["error"]
    kinds = [kind for kind, _ in pieces(RULE + 'for n in range(30): Trace[D, "twice", n]')]
    assert kinds.count("player") == MOST_PLAYERS and kinds.count("note") == 1


@pytest.mark.parametrize(
    ("module", "code", "name"),
    [
        ("numpy", "import numpy", "NumPy"),
        ("scipy", "from scipy import sparse", "SciPy"),
        ("matplotlib", "from ports import CategoryGraph\nCategoryGraph()", "Matplotlib"),
        ("paper_examples.comparison", "import paper_examples.comparison", "experiments"),
    ],
)
def test_what_the_playground_lacks_is_named(monkeypatch, module, code, name):
    monkeypatch.setitem(sys.modules, module, None)
    assert name in shown(code)["note"]
