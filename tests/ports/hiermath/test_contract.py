"""The table that `Hierarchy` prints is the true contract of each category."""

import re
from dataclasses import dataclass
from fractions import Fraction

import pytest

from ports import Category, CheckAxioms, Corp, CorpCom, DomEuclid, Hierarchy, Inel
from ports.hiermath import CATEGORIES
from ports.views.hierarchy import Contract, category_card
from tests.support import ROOT

from .models import domain, least_choices, model, printed_contract, quoted

CHOICES = [(category, choice) for category in CATEGORIES for choice in least_choices(category)]
CALLS = {"0": (), "1": (), "Neg": (6,), "Inv": (6,), "Unit": (6,), "Out": (6,), "Inp": (6,)}


@dataclass(frozen=True)
class Box:
    """An element that is no number, so that no default can get by on Python's arithmetic."""

    value: Fraction


def boxed(category, operations):
    rules = model(category)

    def rule(operation):
        if operation == "Inp":
            return lambda e: Box(e)
        if operation in ("0", "1"):
            return lambda: Box(rules[operation]())
        return lambda *boxes: Box(rules[operation](*(box.value for box in boxes)))

    return domain(category, {operation: rule(operation) for operation in operations})


ELEMENTS = [Box(n) for n in (0, 1, -2, 6)]


@pytest.mark.parametrize(("category", "choice"), CHOICES, ids=str)
def test_what_is_required_is_enough_for_every_supplied_operation(category, choice):
    D = boxed(category, choice)
    finding = CheckAxioms(D, ELEMENTS, samples=20)
    assert finding, finding
    listed = set(printed_contract(category)[1]) - {"Norm"}
    assert listed == set(D.rules)
    for operation in listed:
        numbers = CALLS.get(operation, (6, 2))
        plain = {"Inp": 0, "Times": 1, "Pow": 1}.get(operation, 2)
        got = D(operation, *map(Box, numbers[:plain]), *numbers[plain:])
        wanted = model(category)[operation](*numbers)
        if operation == "ExtendedGCD":
            g, (s, t) = got
            assert g.value == 6 * s.value + 2 * t.value != 0
        elif category is CorpCom and operation in ("GCD", "LCM"):
            assert got.value != 0
        else:
            assert got == (wanted if operation in ("=", "<>") else Box(wanted))


@pytest.mark.parametrize(("category", "choice"), CHOICES, ids=str)
def test_leaving_out_a_required_operation_is_named(category, choice):
    for group, left_out in zip(printed_contract(category)[0], choice, strict=True):
        finding = CheckAxioms(boxed(category, set(choice) - {left_out}), ELEMENTS, samples=20)
        assert not finding
        assert f'rule for "{group[0]}"' in repr(finding)


def test_a_ring_shows_its_product():
    _, _, requires, supplies, axioms = Hierarchy[Inel].rows[-1]
    assert requires == '"+", "0", "*", one of "-" and "Neg", one of "1" and "Inp"'
    assert supplies.startswith('"=", "<>", "Times", "Pow", "Out", the other of "-" and "Neg"')
    assert axioms.startswith("those of GrupCom; (a * b) * c = a * (b * c); 1 * a = a = a * 1; ")


def test_the_text_gives_each_axiom_a_line():
    lines = repr(Hierarchy[Inel]).rpartition("\n\n")[2].splitlines()
    assert lines[:2] == ["Inel (ring)", "  parents   GrupCom, Monoid"]
    assert lines[-1].strip() == "(a + b) * c = a * c + b * c"


@pytest.mark.parametrize("category", CATEGORIES, ids=str)
def test_the_table_has_every_axiom_and_no_other(category):
    shown = {text for row in Hierarchy[category].rows for text in row[4].split("; ")}
    stated = {axiom.statement for block in category.blocks for axiom in block.axioms}
    assert {text for text in shown if not text.startswith("those of")} == stated


def test_a_field_is_not_asked_for_what_it_derives():
    assert (Corp.english, CorpCom.english) == ("division ring", "field")
    required = category_card(CorpCom).partition("Requires:")[2].partition("Supplies:")[0]
    assert 'one of "/" and "Inv"' in required
    assert '"GCD"' not in required


def test_a_users_category_may_settle_a_choice_and_require_what_was_optional():
    @Category
    def Binary(c, D):
        c.inherits(DomEuclid)
        c.requires("Norm")
        c.default("Neg")(lambda a: a)

    contract = Contract.of(Binary)
    assert contract.requires() == '"+", "0", "*", "Cat", "Norm", one of "1" and "Inp"'
    assert {"-", "Neg"} <= set(contract.supplied)
    required = category_card(Binary).partition("Requires:")[2].partition("Supplies:")[0]
    assert '"Neg"' not in required
    assert "optionally" not in required


def test_a_choice_of_a_users_category_must_be_made():
    @Category
    def Compared(c, D):
        c.requires_one_of("<", ">")
        c.default("<")(lambda a, b: D[">", b, a])
        c.default(">")(lambda a, b: D["<", b, a])

    assert CheckAxioms(domain(Compared, {">": lambda a, b: a > b}), [1, 2])
    assert 'a rule for "<" or ">"' in repr(CheckAxioms(domain(Compared, {}), [1, 2]))


def test_the_manual_has_the_same_contracts():
    lines = (ROOT / "docs" / "reference" / "axioms.md").read_text("utf-8").splitlines()
    manual = {}
    for names, defines, gets in (line.split("|")[1:4] for line in lines if line.startswith("| `")):
        base = re.match(r" as `(\w+)`", defines)
        groups, supplied = manual[base[1]] if base else (set(), set())
        groups = groups | {tuple(quoted(part)) for part in defines.split(", and") if '"' in part}
        for name in re.findall(r"`(\w+)`", names):
            manual[name] = groups, supplied | set(quoted(gets))
    contracts = {str(category): Contract.of(category) for category in CATEGORIES}
    assert manual == {name: (set(c.required), set(c.supplied)) for name, c in contracts.items()}
