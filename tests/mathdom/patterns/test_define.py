import math
from collections import namedtuple
from fractions import Fraction

import numpy
import pytest
import sympy

from mathdom import ArgumentError, Domain, DomainError, LimitError, NoRuleError, ReadError, limits
from mathdom.values import same
from tests.mathdom.patterns.helpers import outcome, table
from tests.support import build, decoded, recorded, x, y

f = sympy.Function("f")
Point = namedtuple("Point", "x y")


@pytest.mark.parametrize("name", ["pattern", "condition"])
def test_the_recorded_cases_and_the_same_again_from_the_printed_rules(name):
    for case in recorded(name):
        F, arguments = table(*case["rules"]), decoded(case["args"])
        index, bindings = outcome(F, *arguments)
        assert index == case["rule"], case
        if index is not None:
            assert bindings.keys() == case["bindings"].keys(), case
            assert all(same(bindings[n], decoded(v)) for n, v in case["bindings"].items()), case
        printed = [rule.show("F") for rule in F.rules["op"]]
        again = table(*printed)
        assert [rule.show("F") for rule in again.rules["op"]] == printed
        assert outcome(again, *arguments)[1] == bindings


@pytest.mark.parametrize(
    ("patterns", "arguments", "bindings"),
    [
        ("a_Rational", [2], None),
        ("a_Rational", [Fraction(4, 2)], None),
        ("a_Integer", [Fraction(4, 2)], {"a": 2}),
        ("a_Integer, b_Rational", [numpy.int8(2), sympy.S.Half], {"a": 2, "b": Fraction(1, 2)}),
        ("a_Integer", [True], None),
        ("a_Real, b_Symbol", [1.5, True], {"a": 1.5, "b": True}),
        ("a_Real", [math.inf], None),
        ("{___, Infinity}, -1/2, 1.*^-7", [[0, math.inf], Fraction(-1, 2), 1e-7], {}),
        ("a_, a_", [1, 1.0], None),
        ("a__, a__", [1, [2], 1, (2,)], {"a": (1, (2,))}),
        ("{___, a_, ___}, {___, a_, ___}", [[1, 2, 3], [5, 3]], {"a": 3}),
        ("whole:{first_, _}", [[1, [2]]], {"whole": (1, (2,)), "first": 1}),
        ("p_Point, {a_, _}", [Point(1, 2)] * 2, {"p": Point(1, 2), "a": 1}),
        ("rows:{{_, _} ..}", [[[1, 2], [3, 4]]], {"rows": ((1, 2), (3, 4))}),
        ("{(a_) ..}", [[1, 1, 2]], None),
        ("a:Except[0, _Integer]", [0], None),
        ("a:Except[0, _Integer]", [3], {"a": 3}),
        ("a_Integer | b_String", ["s"], {"a": (), "b": "s"}),
        ("(-1)?Negative, (1/2)?Positive", [-1, Fraction(1, 2)], {}),
        ("a_:1, b_:{2}", [5], {"a": 5, "b": (2,)}),
        ("a_:x, b_Integer?Positive:1", [], {"a": x, "b": 1}),
        ("a:(1 | 2):2", [], {"a": 2}),
        ("a__?PrimeQ, b___", [2, -3, 4], {"a": (2,), "b": (-3, 4)}),
        ("a_?Positive", [sympy.sqrt(2) - 1], {"a": sympy.sqrt(2) - 1}),
        ("a_?Positive", [x], None),
        ("a_?MatrixQ", [[[1], [2, 3]]], None),
        ("f[a_Integer], Sin[b_], _Plus, x^2", [f(1), sympy.sin(y), x + 1, x**2], {"a": 1, "b": y}),
        ("first_term_Integer, other_term_", [1, 2], {"first_term": 1, "other_term": 2}),
        (r'"a\"]\n"', ['a"]\n'], {}),
    ],
)
def test_what_the_recorded_cases_leave_out(patterns, arguments, bindings):
    F = table(f'F["op", {patterns}]')
    for domain in F, table(F.rules["op"][0].show("F")):
        found = outcome(domain, *arguments)[1]
        assert found == bindings
        assert [*map(type, (found or {}).values())] == [*map(type, (bindings or {}).values())]


def test_a_condition_takes_names_and_drives_the_backtracking():
    F = Domain("F")

    @F.define('F["sort", {front___, a_, b_, back___}]', when=lambda b, a: a > b)
    def swap(back, front, *, a, b):
        return F["sort", (*front, b, a, *back)]

    F.define('F["sort", done_List]')(lambda done: done)
    assert F["sort", [3, 1, 4, 1, 5, 2]] == (1, 1, 2, 3, 4, 5)


def is_small(n):
    return n < 10


def test_tests_come_from_the_module_or_a_keyword_and_defaults_from_the_body():
    F = Domain("F")
    F.define('F["f", a_?is_small, b_?big, c_.]', tests={"big": lambda n: n > 99})(
        lambda a, b, c=7: a + b + c
    )
    assert F["f", 1, 100] == 108
    assert F.find("f", 10, 100) is F.find("f", 1, 99) is None


def test_text_and_annotations_stand_in_one_order():
    _, Z, _ = build()
    Z.define('Z["+", a_, b_]'.replace("Z", Z.name))(lambda a, b: "general")
    Z.define(f'{Z}["+", a_Integer, a_]')(lambda a: "twice")
    assert [Z["+", 1, 2], Z["+", 2, 2], Z["+", x, 2]] == [3, "twice", "general"]
    Z.define(f'{Z}["+", m_Integer, n_Integer]')(lambda m, n: "replaced")
    assert (Z["+", 1, 2], len(Z.rules["+"])) == ("replaced", 3)


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("a_, a_", "a_, b_"),
        ("1, 1, _", "a_, a_, _"),
        ("{a_, a_}", "{_, __}"),
        ("a_Integer, b___Integer", "c__"),
        ("a_", "a_, b_:0"),
        ("1 | 2", "_Integer"),
        ("0, _", "_?EvenQ, _"),
        ("_Integer?OddQ", "_?OddQ"),
        ("{{_, _} ..}", "{__List}"),
        ("f[0]", "f[_]"),
        ("f[_]", "_f"),
        ("Except[0, _Integer]", "_Integer"),
        ("a_ /; a > 0", "_"),
        ("a_Integer /; a > 0", "b_ /; b > 0"),
        ("_Integer?(# > 0 &)", "_?(# > 0 &)"),
        ("Repeated[_, {2}]", "Repeated[_, {2, 3}]"),
        ("Repeated[_Integer, {50, 60}]", "__"),
        ("Repeated[_Integer, {50, 60}]", "Repeated[_, 70]"),
        ("_, _Integer", "Repeated[_, 3]"),
        ("PatternSequence[_, _Integer]", "_, _"),
        ("PatternSequence[_, _] ..", "_, __"),
        ("_, 0, _, 0", "PatternSequence[_, _] .."),
        ("Longest[__Integer]", "__"),
    ],
)
def test_the_more_specific_rule_comes_first_in_either_order(narrow, wide):
    texts = f'F["op", {narrow}]', f'F["op", {wide}]'
    for order in texts, texts[::-1]:
        first, _ = table(*order).rules["op"]
        assert first.show("F") == table(texts[0]).rules["op"][0].show("F")


def test_every_rule_of_the_packages_is_read_back():
    for domain in *build(coefficients="M2"), *build(coefficients="Q")[:2], build()[1]:
        for operation, rules in domain.rules.items():
            for rule in rules:
                fresh = Domain(domain.name)
                fresh.define(rule.show(domain.name))(lambda **bindings: None)
                (read,) = fresh.rules[operation]
                assert read.show(domain.name) == rule.show(domain.name)
                assert read.left.within(rule.left) and rule.left.within(read.left)


def test_lambdas_are_numbered_so_that_their_rules_are_read_back():
    F = Domain("F")
    F.rule("f", when=lambda n: n > 0)(lambda n: "up")
    F.rule("f", when=lambda n: n < 0)(lambda n: "down")
    printed = [rule.show("F") for rule in F.rules["f"]]
    assert printed == ['F["f", n_] /; condition', 'F["f", n_] /; condition2']
    F.define(printed[1])(lambda n: "below")
    assert (F["f", 1], F["f", -1], len(F.rules["f"])) == ("up", "below", 2)
    F.unset(printed[0])
    assert F.find("f", 1) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('G["f", a_]', "begins with F"),
        ("F[op_, a_]", "operation string comes first"),
        ('F["f", a_?# > 0 &]', "pure function"),
        ('F["f", a_ > 0]', "write a condition"),
        ('F /: G["f", F[a_]]', "up-values"),
        ('Plus[F["f", a_], b_]', "up-values"),
        ('F["f", a_] + b_', "up-values"),
        ("a_Point + b_", "up-values"),
        ('F["f", a_] ^:= a', "up-values"),
        ("SetAttributes[F, Orderless]", "Flat and Orderless"),
        ('F["f", Times[a_, b__]]', "Flat and Orderless"),
        ('F["f", OrderlessPatternSequence[1, a_]]', "Flat and Orderless"),
        ('F["f", a_ b_]', "comma is missing"),
        ('F["f", h_[a_]]', "pattern as a head"),
        ('F["f", _[a_]]', "pattern as a head"),
        ('F["f", a_] := a', "only the left side"),
        ('F["f", a_?Postive]', "no test Postive"),
        ('F["f", a_?print]', "no test print"),
        ('F["f", a_Intger]', "no value has the head Intger"),
        ('F["f", a_ + b_]', "Orderless"),
        ('F["f", Longest[a__, b_]]', "priority is a number"),
        ('F["f", Repeated[_, {3, 2}]]', "a count is"),
        ('F["f", Repeated[_, -1]]', "a count is"),
        ('F["f", Repeated[_, n_]]', "a count is"),
        ('F["f", OptionsPattern[]]', "not supported"),
        ('F["f", Except[a__]]', "one argument"),
        ('F["f", a____]', "no blank"),
        ('F["f", a_:b_]', "default is a value"),
        ('F["f", {a_]', "unexpected ] at column 11"),
        ('F["f", a_', "ends before"),
        ('F["f", 1/0]', "no value"),
        ('F["f", 9^9^9]', "limit"),
        ('F["f", "__import__(1)" + x]', "takes numbers"),
        ('F["f", ' + "{" * 999 + "a_" + "}" * 999 + "]", "nests deeper"),
        ('F["f", a_' + "?EvenQ" * 999 + "]", "nests deeper"),
    ],
)
def test_what_is_not_supported_is_refused_at_definition(text, cause):
    F = Domain("F")
    with pytest.raises(ReadError, match=cause):
        F.define(text)(lambda **bindings: None)
    assert not F.rules


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('D["f", a_]', "this domain is named F, not D"),
        ('FF["f", a_] /; a > 0', "this domain is named F, not FF"),
        ('HoldPattern[D["Flat", a_]]', "this domain is named F, not D"),
        ("D[op_, a_]", "a rule of F begins with F"),
        ('"f", a_', "a rule of F begins with F"),
        ("", "a rule of F begins with F"),
    ],
)
def test_a_wrong_or_missing_name_is_not_blamed_on_up_values(text, cause):
    D = Domain("F")
    for attempt in lambda: D.define(text)(lambda **bindings: None), lambda: D.unset(text):
        with pytest.raises(ReadError, match=cause) as raised:
            attempt()
        assert "up-values" not in str(raised.value)


def contradicting(a: str, b): ...


@pytest.mark.parametrize(
    ("body", "when", "cause"),
    [
        (lambda a: 0, None, "has no parameter b"),
        (lambda a, b, c: 0, None, "takes c, but the pattern binds a, b"),
        (lambda a, *b: 0, None, "arrives as one tuple"),
        (lambda b, a, /: 0, None, "by name"),
        (contradicting, None, "contradicts"),
        (lambda a, b: 0, lambda n: n, "the condition takes n"),
        (lambda a, b: 0, "a > 0", "takes a function"),
    ],
)
def test_a_function_that_does_not_fit_is_refused(body, when, cause):
    with pytest.raises(ArgumentError, match=cause):
        Domain("F").define('F["f", a_Integer, b__]', when=when)(body)


def test_backtracking_has_a_limit_and_a_long_list_alone_is_within_it(monkeypatch):
    monkeypatch.setattr(limits, "BACKTRACKING", 2_000)
    assert outcome(table('F["op", {a___Integer}]'), range(0))[0] is None
    assert outcome(table('F["op", {a___Integer}]'), [0] * 10_000)[0] == 0
    with pytest.raises(LimitError, match="limit of 2,000 steps"):
        table('F["op", a___, b___, c___, d___, e___, "end", ___]')["op", *range(40)]


def test_rules_are_removed_one_by_one():
    F = table('F["op", 0]', 'F["op", a_Integer]', 'F["op", {a__}]')
    assert F["op", 0][0] == 0
    del F["op", 0]
    assert F["op", 0][0] == 1
    with pytest.raises(NoRuleError, match=r'no rule F\["op", 0\] to remove.*a_Integer'):
        del F["op", 0]
    F.unset('F["op", renamed_Integer]')
    F.unset('F["op", {__}]')
    F["0"] = 0
    del F["0"]
    assert not F.rules
    with pytest.raises(DomainError, match="operation is a string"):
        del F[1]
