"""Each example of the playground's gallery runs, and shows what its comments promise."""

import pytest

from tests.site.test_runner import shown
from tests.support import ROOT

GALLERY = ROOT / "docs" / "playground" / "examples"
SHOWS = {
    "01_rules": ['by N["gcd", a_Integer, 0]', "4 dispatches"],
    "02_exponent_vectors": ["their product: (3, 3, 1)", "1080 decoded: (3, 3, 1)"],
    "03_both_forms": ["{∞, ∞, ∞}", "Lists gives x**2 - y**2", "Table gives x**2 - y**2"],
    "04_own_coefficients": ["G: no counterexample", "x**2 + 1"],
    "05_failing_axiom": ["M: no counterexample", "M breaks an axiom of InelCom: a * b = b * a"],
    "06_buchberger": ["pair (f1, f2)", "y**3 - 1)"],
}


@pytest.mark.parametrize("path", sorted(GALLERY.glob("*.py")), ids=lambda path: path.stem)
def test_an_example_of_the_gallery(path):
    code = path.read_text("utf-8")
    output = shown(code)
    assert set(output) == ({"out", "player"} if "Trace(" in code else {"out"})
    assert [text for text in SHOWS[path.stem] if text not in output["out"]] == []
