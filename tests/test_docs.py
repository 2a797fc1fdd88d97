"""The examples of the manual run, its links lead somewhere, and its generated pages are fresh."""

import codeop
import doctest
import gc
import re
import shlex
from importlib.util import find_spec

import pytest

from docs.generate import pages
from paper_examples.cli import main
from tests.paper_examples.wolfram.test_wolfram import wolfram
from tests.running import invoke
from tests.support import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(language, text):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


def with_blocks(language):
    """Run a test on each page that has blocks of a language, with their text joined."""
    texts = {name(page): "\n".join(blocks(language, page.read_text("utf-8"))) for page in PAGES}
    return pytest.mark.parametrize("text", [pytest.param(t, id=n) for n, t in texts.items() if t])


@with_blocks("pycon")
def test_python_examples(text):
    test = doctest.DocTestParser().get_doctest(text, {}, "page", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=LOOSELY).run(test)
    gc.collect()  # A category of this page would otherwise stay known, without its globals.
    assert failed == 0 < attempted


def unfinished(text):
    """The statements that fail at Python's prompt, where an empty line must end a block."""
    typed = re.findall(r"^ *>>> .*(?:\n *\.\.\.(?: .*)?$)*", text, re.M)
    statements = (re.sub(r"^ *(>>>|\.\.\.) ?", "", lines, flags=re.M) for lines in typed)
    return [s for s in statements if "\n\n " in s or codeop.compile_command(s) is None]


@with_blocks("pycon")
def test_python_examples_can_be_typed_at_the_prompt(text):
    assert unfinished(text) == []


@with_blocks("console")
def test_commands(text):
    before, *examples = re.split(r"^\$ mathdom ", text, flags=re.M)
    assert not before
    for example in examples:
        command, expected = example.split("\n", 1)
        result = invoke(*shlex.split(command))
        shown = result.stderr if result.exit_code else result.stdout
        assert doctest.OutputChecker().check_output(expected, shown, LOOSELY), shown


def test_slow_commands_have_the_flags_that_the_manual_gives_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "".join(page.read_text("utf-8") for page in PAGES)
    lines = re.findall(r"^mathdom (.*)", "".join(blocks("sh", text)), re.M)
    assert lines
    for command, *arguments in (shlex.split(line, comments=True) for line in lines):
        if arguments != ["--help"]:
            main.commands[command].make_context(command, arguments)


def test_the_page_of_commands_shows_the_help_of_each():
    text = (ROOT / "docs" / "reference" / "commands.md").read_text("utf-8")
    assert sorted(blocks("sh", text)) == sorted(
        f"mathdom {name} --help\n" for name in main.commands
    )


@pytest.mark.skipif(not find_spec("mathics"), reason="Mathics3 is not installed")
@with_blocks("mathematica")
def test_wolfram_examples(text):
    assert wolfram(text)[:2] == (0, re.findall(r"^\(\* (.*) \*\)", text, re.M))


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_generated_pages_are_fresh_and_give_every_meaning():
    for path, text in pages().items():
        assert path.read_text("utf-8") == text, "run python docs/generate.py"
        assert "` |  |" not in text
