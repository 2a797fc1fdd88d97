"""The built pages: their links lead somewhere, and they load nothing from another host."""

import doctest
import re
import subprocess
import sys
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest

from tests.site.test_runner import shown
from tests.support import ROOT
from tests.test_docs import LOOSELY, blocks
from tests.test_docstrings import DOMAIN_METHODS
from tests.test_surface import SURFACE


class Page(HTMLParser):
    """The anchors of a page, the addresses that it links to, and those that it loads."""

    def __init__(self, path):
        super().__init__()
        self.anchors, self.links, self.loads = set(), [], []
        self.text = path.read_text("utf-8")
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.anchors.add(value)
            elif name in ("href", "src", "action"):
                (self.links if tag == "a" else self.loads).append(value)


@pytest.fixture(scope="module")
def pages(site):
    return {path: Page(path) for path in site.rglob("*.html")}


def test_every_internal_address_leads_to_a_file_and_an_anchor(site, pages):
    broken = []
    for path, page in pages.items():
        for address in map(urlsplit, page.links + page.loads):
            if not (address.scheme or address.netloc):
                target = (path.parent / unquote(address.path)).resolve() if address.path else path
                anchor = "" if address.fragment.startswith("code=") else unquote(address.fragment)
                found = target.is_relative_to(site) and target.is_file()
                if not found or (anchor and anchor not in pages[target].anchors):
                    broken.append((path.name, address.geturl()))
    assert broken == []


def test_nothing_is_loaded_from_another_host(site, pages):
    styles = "".join(path.read_text("utf-8") for path in site.rglob("*.css"))
    loads = re.findall(r"""(?:url\(|@import\s)\s*["']?([^"')]+)""", styles)
    loads += [address for page in pages.values() for address in page.loads]
    assert loads
    assert [address for address in loads if urlsplit(address).netloc] == []


def test_no_page_names_the_folder_that_it_was_built_in(pages):
    assert [path.name for path, page in pages.items() if f"{ROOT}/" in page.text] == []


def test_the_api_reference_has_every_public_name(site, pages):
    anchors = set().union(*(pages[path].anchors for path in site.glob("reference/api/*.html")))
    names = {f"{module}.{name}" for module, names in SURFACE.items() for name in names.split()}
    names |= {f"mathdom.Domain.{name}" for name in DOMAIN_METHODS.split()}
    assert names - anchors == {"paper_examples.cli.main"}  # The page Commands describes that one.


def test_formulas_are_typeset_and_reports_are_shown(site, pages):
    assert 'class="katex"' in pages[site / "tutorial.html"].text
    for name in "tutorial", "guides/reproducing", "guides/comparing", "guides/teaching":
        assert any("_live/" in address for address in pages[site / f"{name}.html"].loads), name


def test_the_licences_of_the_pages_are_there(site):
    titles = re.findall(r"^(\S+).*\n=+$", (site / "licences.txt").read_text("utf-8-sig"), re.M)
    names = "sphinx furo sphinx-copybutton snowballstemmer pygments katex katex-fonts clipboard.js"
    assert set(names.split()) <= {title.lower() for title in titles}


def test_a_bad_formula_or_live_command_fails_the_build_and_names_its_line(site, tmp_path):
    (tmp_path / "index.md").write_text("# T\n\n$x^{2$\n\n```sh\nls\n```\n<!-- live -->\n")
    command = sys.executable, "-m", "sphinx", "-qW", "-c.", tmp_path, tmp_path / "out"
    done = subprocess.run(command, cwd=ROOT / "docs", capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert "index.md:3: WARNING: KaTeX parse error" in done.stderr
    assert "index.md:8: WARNING: only a mathdom command" in done.stderr


MARKED = [p for p in ROOT.glob("docs/**/*.md") if "\n<!-- playground -->" in p.read_text("utf-8")]


@pytest.mark.parametrize("source", sorted(MARKED), ids=lambda path: path.stem)
def test_each_link_to_the_playground_gives_the_output_of_its_example(site, pages, source):
    page = pages[site / source.relative_to(ROOT / "docs").with_suffix(".html")]
    programs = [unquote(link.partition("#code=")[2]) for link in page.links if "#code=" in link]
    assert programs
    for program, block in zip(programs, blocks("pycon", source.read_text("utf-8")), strict=True):
        examples, output = doctest.DocTestParser().get_examples(block), shown(program)
        errors = [example.exc_msg for example in examples if example.exc_msg]
        assert bool(errors) == ("error" in output), output
        printed = [example.want for example in examples if not example.exc_msg]
        for kind, wanted in ("out", printed), ("error", errors[-1:]):
            pattern = "..." + "".join(wanted).replace("<BLANKLINE>", "")
            assert doctest.OutputChecker().check_output(pattern, output.get(kind, ""), LOOSELY)
