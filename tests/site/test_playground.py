"""The built playground, in a browser. The tests share one page, because Python is slow to start."""

import re
from urllib.parse import quote, unquote

import pytest

from tests.browser import chromium, emulate
from tests.support import ROOT

Keys = pytest.importorskip("selenium.webdriver").Keys
WebDriverWait = pytest.importorskip("selenium.webdriver.support.wait").WebDriverWait

EXAMPLES = sorted((ROOT / "docs/playground/examples").glob("[0-9]*.py"))
KATSURA = """\
from sympy import symbols
from ports import GroebnerBasis
x = symbols("x0:8")
u = {i: x[abs(i)] for i in range(-7, 8)}
system = [sum(u[i] * u.get(m - i, 0) for i in u) - u[m] for m in range(7)]
GroebnerBasis([*system, sum(u.values()) - 1], x, order="grevlex", modulus=32003).solution_count
"""


class Page:
    """The playground, as a reader uses it."""

    def __init__(self, browser, address):
        self.browser, self.address = browser, address

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.browser.execute_script(script, selector)

    def wait(self, condition):
        WebDriverWait(self.browser, 120, poll_frequency=0.05).until(lambda _: condition())

    def press(self, label):
        self.browser.find_element("xpath", f"//button[.='{label}']").click()

    def follow(self, fragment):
        """Follow a link from the open page, and wait until the page has seen it."""
        script = """const [fragment, done] = arguments;
            history.replaceState(null, "", location.pathname);
            addEventListener("hashchange", () => done(), { once: true });
            location.hash = fragment;"""
        self.browser.execute_async_script(script, fragment)

    def start(self, code):
        self.follow("code=" + quote(code))
        self.press("Run")

    def result(self):
        self.wait(lambda: self["#run"].get_attribute("aria-disabled") == "false")
        assert not self["#message"].text
        return self.texts("#output")[0]

    def run(self, code):
        self.start(code)
        return self.result()

    def run_example(self, index):
        self[f"#gallery option[value='{index}']"].click()
        self.press("Run")
        return self.result()


@pytest.fixture(scope="module")
def page(url):
    with chromium() as browser:
        page = Page(browser, url + "playground/index.html")
        browser.get(page.address)
        yield page


def test_a_link_fills_the_editor_and_runs_nothing(page):
    page.browser.get("about:blank")
    page.browser.get(page.address + "#code=" + quote("print('linked')"))
    page.wait(lambda: page["#status"].text == "Ready.")
    assert page[".cm-content"].text == "print('linked')"
    page.follow("code=1%20%2B%201")
    assert page[".cm-content"].text == "1 + 1"
    assert page["#status"].text == "Ready." and page.texts("#output") == [""]
    page.follow("code=%E2%8")
    assert "damaged" in page["#message"].text and page[".cm-content"].text == "1 + 1"


def test_a_copied_link_holds_the_program(page):
    code = "print('Gröbner ∞ 100% #1 + &')  # End."
    page.follow("code=" + quote(code, safe="()' ."))
    page.press("Copy link")
    address, _, encoded = page.browser.current_url.partition("#code=")
    assert address == page.address and unquote(encoded) == code
    assert re.fullmatch(r"[\w%]+", encoded)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_of_the_gallery_runs(page, path):
    assert page.run_example(EXAMPLES.index(path))
    assert page[".cm-line"].text == path.read_text("utf-8").splitlines()[0]
    assert not page.texts("#output .error")


def test_a_trace_plays_in_a_sandbox(page):
    page.run_example(0)
    assert page["iframe"].get_dom_attribute("sandbox") == "allow-scripts"
    page.press("Go to the player of trace 1")
    page.browser.switch_to.frame(page["iframe"])
    try:
        page.wait(lambda: any(text.startswith("step 1 of") for text in page.texts("#place")))
        page["#play"].send_keys(Keys.SPACE)
        page.wait(lambda: not page["#place"].text.startswith("step 1 of"))
    finally:
        page.browser.switch_to.default_content()


def test_what_a_program_prints_stays_text(page):
    markup = "<img src=x onerror=alert(1)><b>bold</b>"
    assert page.run(f"print({markup!r})\nraise ValueError({markup!r})").count(markup) == 3
    assert not page.texts("#output img, #output b, iframe")


def test_a_large_system_needs_no_numpy_and_a_picture_says_what_it_needs(page):
    assert page.run(KATSURA) == "128\n"
    output = page.run("from ports import CategoryGraph\nCategoryGraph()")
    assert "Monoid" in output and "needs Matplotlib" in output
    assert "does not have NumPy" in page.run("import numpy")


def test_a_modulus_may_exceed_the_browsers_machine_word(page):
    code = 'import ports\nports.GroebnerBasis(["x^2-y", "x y-1"], ["x", "y"], modulus=2**61 - 1)'
    assert "y**3" in page.run(code) and not page.texts("#output .error")


def test_the_endless_recursion_of_a_rule_is_an_ordinary_error(page):
    code = """from mathdom import Trace, domains
D = domains("D")
D.define('D["f", n_]')(lambda n: D["f", n])
Trace[D, "f", 1]"""
    assert "RecursionError" in page.run(code)


def test_the_keyboard_alone_runs_a_program_and_leaves_the_editor(page):
    page.follow("code=")
    page["#copy"].send_keys(Keys.TAB)
    page.browser.switch_to.active_element.send_keys("6 * 7", Keys.CONTROL, Keys.ENTER)
    assert page.result() == "42\n"
    page.browser.switch_to.active_element.send_keys(Keys.TAB)
    assert page.browser.switch_to.active_element == page["#output"]


def test_the_page_fits_a_phone(page):
    emulate(page.browser, 360, 700)
    try:
        page.run_example(0)
        assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_stop_ends_a_loop_and_the_next_run_works(page):
    page.start("while True: print('again')")
    page.wait(lambda: page.texts("#output .note"))
    page.press("Stop")
    assert page.result().endswith("The program was stopped.\n")
    assert page.run("1 + 1") == "2\n"


def test_python_starts_again_after_a_crash(page):
    assert "Python has crashed" in page.run("import os\nos._exit(1)")
    assert page.run("1 + 1") == "2\n"


def test_nothing_comes_from_another_host(page, url):
    page.run_example(0)
    loaded = page.browser.execute_script("return performance.getEntriesByType('resource')")
    assert loaded and all(entry["name"].startswith((url, f"blob:{url}")) for entry in loaded)
    # The policy covers the worker and the frames too. It names no host, and has blocked nothing.
    policy = page["meta[http-equiv]"].get_attribute("content")
    assert "default-src 'none'" in policy and not re.search(r"[*.]|http", policy)
    assert not [entry for entry in page.browser.get_log("browser") if entry["source"] == "security"]


def test_the_licences_are_there(site):
    titles = re.findall("<summary>(.*?)<", (site / "playground/licences.html").read_text("utf-8"))
    names = "Pyodide CPython codemirror/view sympy mpmath lark prettytable wcwidth flint-3 gmp mpfr"
    names += " HACL MiniLZ4 stackframe"
    assert all(name in " ".join(titles) for name in names.split())


def test_a_page_that_is_opened_as_a_file_says_what_to_do(page, site):
    page.browser.get((site / "playground/index.html").as_uri())
    try:
        assert "python -m http.server" in page["#message"].text
    finally:
        page.browser.get(page.address)
