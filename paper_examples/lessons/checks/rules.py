"""The checks of lesson 1, on rules, patterns and late binding."""

import itertools
import math
import re
from fractions import Fraction
from numbers import Integral
from typing import Any

from mathdom import Domain
from mathdom.values import same

from .judging import Judge, Submitted, Wrong, attempt, entry, expect, plain, require, shown


def _called(D: Domain, *call: Any) -> tuple[str, Any]:
    """Make a call, and return its text as the student would type it, with its result."""
    text = f"{D}[{', '.join(map(shown, call))}]".replace("'", '"')
    require(D.find(*call), f"{text} matches no rule. Why[{D}, {text.partition('[')[2]} shows why.")
    return text, attempt(text, D, *call)


def _expect_call(D: Domain, call: tuple[Any, ...], wanted: Any, why: str = "") -> None:
    text, got = _called(D, *call)
    require(same(got, wanted), f"{text} gives {shown(got)}, and should give {shown(wanted)}. {why}")


def _fraction(said: str, value: Any) -> Fraction:
    value = plain(value)
    is_pair = isinstance(value, tuple) and len(value) == 2
    whole = is_pair and all(isinstance(part, Integral) for part in value)
    require(whole, f"{said} is {shown(value)}, and should be a pair of integers (top, bottom).")
    require(value[1], f"{said} is {shown(value)}, whose denominator is zero.")
    return Fraction(int(value[0]), int(value[1]))


@Judge
def fractions(table: dict[str, Any]) -> None:
    """Check the entries "1" and "*" for fractions, which need not be in lowest terms."""
    one, product = entry(table, "1"), entry(table, "*")
    require(not callable(one), 'The entry "1" should be a fraction itself, and not a function.')
    require(_fraction('The entry "1"', one) == 1, f'The entry "1" is {one}, which is not 1.')
    require(callable(product), 'The entry "*" should be a function of two fractions.')
    for p, q in ((2, 3), (5, 7)), ((-1, 2), (4, 3)), ((0, 1), (3, 5)):
        call, wanted = f"The product of {p} and {q}", Fraction(*p) * Fraction(*q)
        got = attempt(call, product, p, q, advice="The function takes two pairs.")
        hint = f"{call} is {got}, and should be {wanted}. Multiply the tops, and then the bottoms."
        require(_fraction(call, got) == wanted, hint)


@Judge
def factorial(F: Domain) -> None:
    """Check the factorials, and that no rule matches an argument that has no factorial."""
    require("fact" in F, 'F has no rule for "fact" yet.')
    for n in range(12):
        why = "n! is n times the factorial of n - 1." if n else "An empty product is 1."
        _expect_call(F, ("fact", n), math.factorial(n), why)
    for wrong in -1, 2.5, "three":
        if rule := F.find("fact", wrong):
            raise Wrong(
                f"{shown(wrong)} has no factorial, but it matches {rule.show(F.name)}. "
                "The pattern must ask for an integer, and for a positive one."
            )


@Judge
def squeeze(F: Domain) -> None:
    """Check "squeeze" on every list of up to five items from a set of three."""
    for size in range(6):
        for items in itertools.product((1, 2, "a"), repeat=size):
            wanted = tuple(item for item, _ in itertools.groupby(items))
            text, got = _called(F, "squeeze", items)
            if same(got, items):
                why = "A rule should match two equal neighbours, wherever they are in the list."
            elif isinstance(got, tuple | list) and len(wanted) < len(got) < size:
                why = "Make one change, and then call the operation again on the new list."
            else:
                why = (
                    "Keep one of two equal neighbours, and spread a sequence with *, as in (*p, a)."
                )
            hint = f"{text} gives {shown(got)}, and should give {wanted}. {why}"
            require(same(got, wanted), hint)


@Judge
def by_length(W: Domain) -> None:
    """Check that all four operations follow the new order of words."""
    for a, b in itertools.product(("pear", "fig", "apple", "kiwi", "banana", "peak"), repeat=2):
        u, v = (len(a), a), (len(b), b)
        why = (
            'Each operation asks "Rel" in the end. It must give -1 if the first word comes first, '
            "1 if the second does, and 0 only for equal words."
        )
        _expect_call(W, ("Rel", a, b), (u > v) - (u < v), why)
        for operation, wanted in ("<", u < v), (">", u > v), ("Max", max(u, v)[1]):
            _expect_call(W, (operation, a, b), wanted, 'Redefine "Rel" alone.')


def _says(name: str) -> Submitted:
    return lambda *arguments: (name, *arguments)


def _expect_refusal(call: str, kind: type[Exception], function: Submitted, *arguments: Any) -> None:
    try:
        did = f"gives {shown(function(*arguments))}"
    except kind:
        return
    except Exception as error:
        did = f"raises {type(error).__name__}"
    raise Wrong(f"{call} {did}. No case fits it, so it should raise {kind.__name__}.")


@Judge
def table(Table: Submitted) -> None:
    """Check that a dispatcher runs the most specific rule, whatever the order of definition."""
    kinds = (object, object), (int, object), (int, int), (int,), (bool, int)
    calls = {("a", "b"): 0, (1, "b"): 1, (1, 2): 2, (True, 3): 4, ("a", 2): 0, (1,): 3}
    names = [re.sub(r"<class '|'>", "", repr(own)) for own in kinds]
    for order in itertools.permutations(range(len(kinds))):
        own = Table()
        for n in order:
            own.define("f", kinds[n], _says(names[n]))
        own.define("g", (int, int), _says('another operation, "g"'))
        for arguments, n in calls.items():
            call = f"With rules for {', '.join(names[n] for n in order)}, call{('f', *arguments)}"
            advice = "A rule matches if each argument is an instance of its class."
            got = attempt(call, own.call, "f", *arguments, advice=advice)
            require(isinstance(got, tuple), f"{call} gives {shown(got)}, and not what a body gave.")
            require(
                got[0] == names[n],
                f"{call} runs the rule for {got[0]}, not for {names[n]}. Among the rules with the "
                "right operation and number of arguments, choose the most specific that matches.",
            )
            require(got[1:] == arguments, f"{call} gives the body {got[1:]}. Use body(*arguments).")
    own.define("f", (int, int), _says("new"))
    require(own.call("f", 1, 2)[0] == "new", "A rule that is defined again keeps its old body.")
    for unmatched in ("f", "a"), ("f", 1, 2, 3), ("h", 1):
        _expect_refusal(f"call{unmatched}", LookupError, own.call, *unmatched)


@Judge
def times(answer: Any) -> None:
    """Check the four products of numbers and vectors, and that other arguments are refused."""
    require(hasattr(answer, "register"), "times should be a singledispatch function.")
    why = "The type of the second argument matters too."
    for n, v in (2, (3, 4)), (-1, (5, 0, 7)):
        scaled = tuple(n * e for e in v)
        products = {(n, 7): 7 * n, (n, v): scaled, (v, n): scaled}
        for pair, wanted in (products | {(v, scaled): n * sum(e * e for e in v)}).items():
            expect(
                answer, pair, wanted, why, advice="Each of the four pairs of types needs a case."
            )
    for case in answer.registry.values():
        by_hand = hasattr(case, "__code__") and "isinstance" in case.__code__.co_names
        require(not by_hand, "The products are right. Now let a singledispatch replace isinstance.")
    for other in (2, "a"), ("a", 2), ((1, 2), 0.5), ((1, 2), {3, 4}):
        _expect_refusal(f"times{other}", TypeError, answer, *other)
