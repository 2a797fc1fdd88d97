"""The player, in a real browser."""

import math

import pytest

from mathdom import Domain, NoRuleError, Trace, tracing
from ports import Polin, Polinom
from tests.browser import chromium, emulate
from tests.running import output, refusal
from tests.support import Sparse, build

webdriver = pytest.importorskip("selenium.webdriver")
Keys = webdriver.Keys
INSERTION = 'Pol["AdaugMonom", 1 + x + x^2 + x^3 + x^4 + x^5 + x^6, x^7, 9]', "--base=x"

# What is out of sight at some step: a panel outside the window, or the part of it that matters.
HIDDEN = """
const [panels, stride] = arguments;
const parts = `.call, .result dt, .excerpt .caption, .marked:not(.marked + *) mark,
  .stack-panel li:last-child, figure.active .keys .cursor`;
const shown = (part) => {
  const box = part.getClientRects()[0];
  const found = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
  return part.contains(found);
};
const hidden = new Set();
for (let moment = 0; moment <= last; moment += stride) {
  show(moment);
  if (document.documentElement.scrollWidth > innerWidth) hidden.add("the right edge");
  for (const panel of document.querySelectorAll(panels)) {
    if (panel.getBoundingClientRect().bottom > innerHeight) hidden.add(panel.className);
    for (const part of panel.querySelectorAll(parts)) {
      if (!shown(part)) hidden.add(`${moment}: ${part.textContent}`);
    }
  }
}
return [...hidden];
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


class Page:
    def __init__(self, browser, path):
        self.browser, self.path = browser, path

    def open(self, html=None):
        if html:
            self.path.write_text(html, "utf-8")
        self.browser.get(self.path.as_uri())

    def trace(self, *arguments):
        output("trace", *arguments, "--report", self.path)
        self.open()

    def press(self, keys):
        webdriver.ActionChains(self.browser, duration=0).send_keys(keys).perform()

    def click(self, selector):
        self.browser.find_element("css selector", selector).click()

    def run(self, script, *arguments):
        return self.browser.execute_script(script, *arguments)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.run(script, selector)

    @property
    def step(self):
        return int(self.texts("#place")[0].split()[1])

    @property
    def stack(self):
        return [call.split('"')[1] for call in self.texts(".stack-panel li")]


@pytest.fixture
def page(browser, tmp_path):
    emulate(browser, 1366, 768)
    yield Page(browser, tmp_path / "player.html")
    assert browser.get_log("browser") == []


def product(representation, coefficients="Z", text="(x + y)^2"):
    Pol = build(representation, coefficients, "x y")[0]
    return Trace(Pol, "*", Pol["Inp", text], Pol["Inp", "x - 2 y"], size=300)


def test_the_keyboard_moves_the_cursor_to_the_sentinel_and_back(page):
    page.trace(*INSERTION)
    assert (page.texts(".cursor"), page.texts("td.sentinel")) == ([], ["{∞}"])
    page.press(Keys.RIGHT * 5)
    assert page.texts(".call") == ['V["Rel", {1}, {7}]']
    assert page.stack == ["AdaugMonom", "<", "Rel"]
    assert (page.texts(".keys .visited"), page.texts(".cursor")) == (["{0}"], ["{1}", "1"])
    page.press(Keys.RIGHT * 17)
    assert page.texts(".sentinel.cursor") == ["{∞}"]
    assert "Infinity" not in page.path.read_text("utf-8").partition('id="data"')[2].split("<")[0]
    page.press(Keys.LEFT)
    assert page.texts(".keys .cursor") == ["{6}"]
    page.press(Keys.END + Keys.RIGHT)
    assert page.texts("figure:last-of-type .values td")[-2] == "9"
    page.press(Keys.HOME + Keys.LEFT)
    assert page.step == 1
    assert page.run("return performance.getEntriesByType('resource')") == []


def test_a_step_shows_the_meaning_the_line_and_the_mathematics(page):
    page.trace(*INSERTION)
    page.press(Keys.RIGHT * 4)
    assert page.texts(".rule .meaning") == ["Whether u is less than v."]
    assert page.texts(".rule .line")[-1].strip() == 'return D["Rel", u, v] == -1'
    assert page.texts(".rule .aliases") == ["Here D is V."]
    assert page.texts(".caller mark")[0].startswith("find(DVect")
    assert page.texts(".helper .caption") == ["through front → _scan"]
    assert page.texts(".helper mark") == ['DVect["<", monomials[place], v]']
    assert page.texts(".operand :is(dt, .math, code)") == ["u", "x", "{1}", "v", "x⁷", "{7}"]
    page.trace('Pol["+", x, y]', "--ring=M2")
    assert page.texts("th")[1::3] == ["p[[1]]", "q[[1]]"]
    assert page.texts(".operand:first-child .matrix > span") == ["1", "0", "0", "1"]


@pytest.mark.parametrize("by_key", [True, False])
def test_every_button_and_its_key(page, by_key):
    keys = {"forward": Keys.RIGHT, "back": Keys.LEFT, "over": "o", "out": "U"}
    keys |= {"first": Keys.HOME, "last": Keys.END}

    def use(*names):
        for name in names:
            page.press(keys[name]) if by_key else page.click(f"#{name}")
        return page.step, page.stack, page.texts(".result code")

    page.trace(*INSERTION)
    assert use("forward") == (2, ["AdaugMonom", "<"], [])
    assert use("over") == (4, ["AdaugMonom", "<"], ["True"])
    assert use("over") == (5, ["AdaugMonom", "<"], [])
    assert use("forward", "out") == (7, ["AdaugMonom", "<"], ["True"])
    assert use("back") == (6, ["AdaugMonom", "<", "Rel"], ["-1"])
    end = use("out", "out")
    assert end[1] == ["AdaugMonom"]
    assert use("first") == (1, ["AdaugMonom"], [])
    assert use("last") == end == use("over", "out") == use("first", "over")


def test_space_plays_after_a_click_and_the_slider_moves(page):
    page.trace(*INSERTION)
    page.click("#moment")
    assert 10 < page.step < 20
    page.click("#first")
    page.press(Keys.RIGHT + " ")
    assert page.texts("#play") == ["Pause"]
    page.press(" ")
    assert (page.texts("#play"), page.step > 1) == (["Play"], True)
    page.press(Keys.END + Keys.LEFT)
    page.click("#play")
    page.browser.implicitly_wait(20)
    assert page.browser.find_element("css selector", "#last[aria-disabled=true]")
    page.browser.implicitly_wait(0)
    assert page.texts("#play") == ["Play"]


def test_play_goes_on_until_it_is_stopped_and_begins_again_at_the_end(page):
    def after(keys):
        """The step at one tick of the clock after some keys."""
        page.press(keys)
        page.run("[...clocks].forEach((tick) => tick())")
        return page.step

    page.trace(*INSERTION)
    page.run("""window.clocks = new Set();
        setInterval = (tick) => (clocks.add(tick), tick);
        clearInterval = (tick) => clocks.delete(tick);""")
    assert [after(keys) for keys in (" ", "x", " ", " " + Keys.RIGHT)] == [2, 3, 3, 4]
    assert page.run("return moment.valueAsNumber") == 3
    assert after(Keys.END + " ") == 2
    # A key with Control is the browser's.
    page.run(
        "document.body.dispatchEvent(new KeyboardEvent('keydown', arguments[0]))",
        {"key": "End", "ctrlKey": True, "bubbles": True},
    )
    assert page.step == 2


def test_the_keyboard_alone_presses_buttons_and_scrolls_a_panel(page):
    D = Domain("D")
    D.rule("down")(lambda n: n and D["down", n - 1])
    page.open(Trace(D, "down", 40).page())
    page.press(Keys.TAB * 3 + " " + Keys.ENTER)
    assert (page.step, page.texts("#spoken")) == (3, ['D["down", 38]'])
    page.press(Keys.RIGHT * 38 + Keys.TAB * 6)
    assert page.run("return document.activeElement.ariaLabel") == "Stack, D"
    page.press(Keys.UP)
    assert page.step == 41


def test_searches_and_forms_side_by_side_meet_at_each_result(page):
    page.trace(*INSERTION, "--beside=binary", "--beside=table")
    page.press(Keys.RIGHT)
    assert page.texts(".keys .cursor") == ["{0}", "{3}", "{0}"]
    assert page.texts(".table .entries .cursor") == ["p[{0}] = 1"]
    page.press(Keys.DOWN)
    assert page.texts("section:nth-child(2) .keys .visited") == ["{3}", "{5}", "{6}"]
    assert page.texts("figcaption .note")[-1] == 'changed in place by Pol["AdaugMonom"]'
    assert page.texts("section:last-child dt")[:2] == ["p was", "p now"]
    page.trace('Pol["*", (1 + x)^3, 1 + x^2]', "--beside=back")
    page.press(Keys.DOWN * 6)
    sixth = page.step
    page.press(Keys.DOWN + Keys.UP)
    assert page.step == sixth
    front, back = page.texts(".call")
    assert front == back
    assert front.startswith('Pol["AdaugMonom"')
    assert len({text.split()[1] for text in page.texts(".progress")}) == 2
    while page.stack != ["*", "AdaugMonom"] * 2 or page.texts(".result"):
        page.press(Keys.RIGHT)
    page.press("o")
    assert (page.stack, len(page.texts(".result"))) == (["*", "AdaugMonom"] * 2, 2)


@pytest.mark.parametrize("size", [(1366, 768), (897, 626)], ids=["alone", "in JupyterLab"])
def test_all_four_panels_show_what_matters_throughout_a_trace(page, size):
    emulate(page.browser, *size)
    D = Domain("D")
    D.rule("down")(lambda n: n and D["down", n - 1])
    tower = product(Polinom, build(Polin, "Z", "t")[0], "(t + 2) x")
    players = tower, product(Polinom).beside(product(Polin)), Trace(D, "down", 70)
    for player, panels, stride in zip(players, (4, 8, 3), (5, 3, 9), strict=True):
        page.open(player.page())
        assert len(page.texts(".panel")) == panels
        assert page.run(HIDDEN, ".panel", stride) == []


def test_two_runs_stay_comparable_on_a_phone(page):
    emulate(page.browser, 390, 700)
    page.open(product(Polinom).beside(product(Polin)).page())
    assert page.run(HIDDEN, ".call-panel, .storage-panel, .stack-panel", 5) == []
    page.press(Keys.HOME)
    while not page.texts(".call")[0].startswith('Pol["Monom"'):
        page.press(Keys.RIGHT)
    assert page.texts(".active .name") == ["p", "p"]


def test_players_in_a_page_keep_their_keys_and_follow_its_theme(page):
    player = product(Polinom).beside()._repr_html_()
    host = "<meta charset=utf-8><body onkeydown='document.title = event.key'><title>quiet</title>"
    page.open(f"{host}{player}<div data-jp-theme-light=false>{player}</div>")
    seen = []
    for frame, keys in enumerate([Keys.END + Keys.HOME + "  " + Keys.HOME + Keys.RIGHT, ""]):
        page.browser.switch_to.frame(frame)
        if keys:
            page.click("h2")
            page.press(keys)
        seen.append((page.step, page.run("return getComputedStyle(document.body).color")))
        page.browser.switch_to.default_content()
    assert seen == [(2, "rgb(27, 31, 36)"), (1, "rgb(232, 234, 237)")]
    assert (page.browser.title, page.run("return scrollY")) == ("quiet", 0)


def test_the_rules_tried_are_shown_and_text_stays_text(page):
    markup = '</script><img src=x onerror="document.title=1"><!-- $data &amp;'
    D = Domain("<i>D")
    D["f", math.inf] = D["😀"] = 1

    @D.rule("f", source="<u>")
    def f(a):
        """<img src=x> means $script."""
        return "😀</script><u>", D["😀"]

    with pytest.raises(NoRuleError), tracing(width=99) as recording:
        D["f", markup], D["f", 1, 2]
    page.open(recording.page())
    assert page.texts(".call")[0].replace("\\", "") == f'<i>D["f", "{markup}"]'
    assert page.texts(".meaning") == ["<img src=x> means $script."]
    tried, chosen = page.texts(".rules li")
    assert tried.startswith('<i>D["f", ∞] (user) failed: argument 1')
    assert page.texts(".chosen") == [chosen]
    page.press(Keys.RIGHT)
    assert (page.texts("mark"), page.texts("img, i, u")) == (['D["😀"]'], [])
    page.press(Keys.END)
    error, verdict = page.texts(".result code, p.failed")
    assert (error.startswith("raised NoRuleError: "), verdict) == (True, "No rule matches.")


def test_a_call_that_fails_is_played_with_its_message_and_its_line(page):
    assert "division by zero" in refusal("trace", 'Z["/", 1, 0]', "--report", page.path)
    page.open()
    page.press(Keys.END)
    assert page.texts(".raises .result code") == ["raised ArgumentError: division by zero in Z"]
    assert len(page.texts(".rule mark")) == 1


def test_a_condition_is_not_shown_as_a_call_of_the_body(page):
    D = Domain("D")
    D.rule("f", when=lambda a: D["no"])(lambda a: 1)
    D["no"] = False
    D.rule("f")(lambda a: 2)
    page.open(Trace(D, "f", 0).page())
    page.press(Keys.RIGHT)
    assert page.texts(".caller, .helper .caption") == [
        'to choose a rule for D["f"], called by <lambda>'
    ]


def test_a_notebook_plays_it_for_a_representation_of_ones_own(page):
    Pol = build(Sparse)[0]
    p = Pol["Inp", " + ".join(f"x^{n}" for n in range(40))]
    page.open("<meta charset=utf-8>" + Trace[Pol, "Coef", 30, p]._repr_html_())
    page.browser.switch_to.frame(0)
    assert page.texts(".keys .cursor") == ["{29, 0, 0}"]
    assert len(page.texts(".keys td")) < 30
    page.click("h2")
    page.press(Keys.END)
    assert page.texts(".returns .result code") == ["1"]


def test_a_trace_that_kept_nothing(page):
    page.trace('V["<", x, y]', "--size=0")
    page.press(Keys.DOWN + "ou ")
    assert "No dispatch was kept" in page.texts("section")[0]


def test_a_long_trace_makes_a_small_page():
    Pol = build()[0]
    p = Pol["Inp", "(1 + x + y + z)^2"]
    assert len(Trace(Pol, "*", p, p, size=1000).page()) < 200_000
