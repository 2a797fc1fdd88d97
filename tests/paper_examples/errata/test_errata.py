import pytest

from paper_examples.errata import ERRATA
from tests.running import data, output, refusal

OUTCOMES = {
    1: ("{2, 1}", "{2, 0, 1}"),
    2: ('Primi["Part", 12] (left unevaluated)', "37"),
    3: ("{0, 0}", "{{0, 0}, {0, 0}}"),
    4: ("VectExp", "V"),
    5: ('Z["/", 6, 3] (left unevaluated)', "2"),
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
    16: ("231.9 ms", "2.3 ms"),
}


@pytest.mark.parametrize("entry", ERRATA, ids=lambda entry: str(entry.number))
def test_each_erratum_runs_both_ways(entry):
    printed, corrected = OUTCOMES[entry.number]
    assert entry.outcome(True).startswith(printed)
    assert entry.outcome(False).startswith(corrected)


def test_the_errata_command():
    entries = data("errata")["errata"]
    assert [e["number"] for e in entries if e["switchable"]] == [1, 3, 4, 7, 8, 12]
    assert [e["section"] for e in entries[:6]] == ["2.1", "2.1", "2.3", "2.2", "2.3", "3"]
    assert len(entries) == len(OUTCOMES)
    assert max(map(len, output("errata").splitlines())) <= 80
    assert "from 1 to 16" in refusal("errata", 17)


def test_a_record_has_its_released_keys_and_no_markup():
    (entry,) = data("errata", 13)["errata"]
    keys = "number section place fault remedy call switchable as_printed corrected"
    assert list(entry) == keys.split()
    assert entry["place"] == "several"
    for format in "text", "json", "csv", "latex":
        assert "`" not in output("errata", 13, "--format", format)
    assert "`l_:List`" in output("errata", 13, "--format", "markdown")
