"""The checks of lesson 2, on categories, inheritance and axioms."""

import itertools
import operator
from numbers import Integral, Number
from typing import Any

import sympy

from mathdom import Domain
from ports import Category, CheckAxioms, Grup, GrupCom, Monoid, MonoidCom, Semigrup

from .judging import Judge, Submitted, Wrong, attempt, entry, expect, given, plain, require, shown

_TRAITS = {
    Semigrup: set[str](),
    Monoid: {"neutral"},
    MonoidCom: {"neutral", "commutes"},
    Grup: {"neutral", "inverses"},
    GrupCom: {"neutral", "inverses", "commutes"},
}
_SPELLINGS = {str(category).lower(): category for category in _TRAITS} | {
    "semigroup": Semigrup,
    "commutative monoid": MonoidCom,
    "group": Grup,
    "abelian group": GrupCom,
}
_STRUCTURES = {
    "words": (
        Monoid,
        {
            "neutral": "the empty word is neutral",
            "commutes": '"a" + "b" is not "b" + "a"',
            "inverses": 'nothing joined to "a" gives the empty word',
        },
    ),
    "naturals": (
        MonoidCom,
        {
            "neutral": "0 is neutral",
            "commutes": "a + b = b + a",
            "inverses": "no natural number added to 1 gives 0",
        },
    ),
    "maximum": (Semigrup, {"neutral": "no e is neutral, since max(e, e - 1) is not e - 1"}),
    "shuffles": (
        Grup,
        {
            "neutral": "leaving the cards as they are is neutral",
            "inverses": "every shuffle can be undone",
            "commutes": "swapping cards 1, 2 and then 2, 3 differs from the other way round",
        },
    ),
}


@Judge
def classify(answer: dict[str, Any]) -> None:
    """Check that the answer gives each of four structures its most specific category."""
    for name, (wanted, facts) in _STRUCTURES.items():
        got = _SPELLINGS.get(str(entry(answer, name)).lower())
        if got is None:
            raise Wrong(f"For {name}, choose one of {', '.join(map(str, _TRAITS))}.")
        for trait, fact in facts.items():
            claimed, true = trait in _TRAITS[got], trait in _TRAITS[wanted]
            require(true or not claimed, f"{name}: {got} claims too much, for {fact}.")
            require(claimed or not true, f"{name}: {got} says too little, for {fact}.")


def _matrix(name: str, answer: Any) -> Any:
    rows = plain(answer)
    square = isinstance(rows, tuple) and [isinstance(r, tuple) and len(r) for r in rows] == [2, 2]
    require(
        square and all(isinstance(given(e), Number | sympy.Expr) for row in rows for e in row),
        f"{name} is {shown(answer)}, and should be two rows of numbers, as in ((1, 2), (3, 4)).",
    )
    return sympy.Matrix(rows).applyfunc(lambda e: sympy.nsimplify(e, rational=True))


@Judge
def counterexample(a: Any, b: Any) -> None:
    """Check that two matrices do not commute, and that the product a b is zero."""
    a, b = _matrix("a", a), _matrix("b", b)
    ab, ba, zero = plain((a * b).expand()), plain((b * a).expand()), ((0, 0), (0, 0))
    require(ab != ba, f"Your two matrices commute: both products are {ab}.")
    require(ba != zero, f"Here b a is zero and a b is {ab}. Exchange the two matrices.")
    require(ab == zero, f"They do not commute, but a b is {ab}, and should be zero.")


@Judge
def inverse(F: Domain) -> None:
    """Check every inverse mod 7, and then the axioms of a field."""
    for a in range(1, 7):
        call = f'"Inv" of {a}'
        try:
            got = attempt(call, F, "Inv", a)
        except Wrong as wrong:
            circle = 'The rules for "/" and for a negative power call "Inv", so it cannot use them.'
            raise Wrong(f"{wrong}{circle * ('calls itself' in str(wrong))}") from None
        require(
            got in range(7),
            f"{call} is {shown(got)}, which is none of 0, ..., 6. Compute with the domain's own "
            "operations, which reduce mod 7.",
        )
        require(a * got % 7 == 1, f"{call} is {got}, but {a} * {got} is {a * got % 7} mod 7.")
    finding = CheckAxioms(F, tuple(range(7)), samples=343)
    require(finding, repr(finding))


@Judge
def quotient(G: Domain) -> None:
    """Check that each quotient of Gaussian integers leaves a remainder smaller than the divisor."""
    numbers = sorted(itertools.product(range(-4, 5), repeat=2), key=_norm)
    for a, b in itertools.product(numbers, numbers[1:]):
        call = f'G["Cat", {a}, {b}]'
        q = plain(attempt(call, G, "Cat", a, b))
        whole = isinstance(q, tuple) and [isinstance(part, Integral) for part in q] == [True, True]
        require(whole, f"{call} is {shown(q)}, and should be a pair of integers.")
        rest = a[0] - q[0] * b[0] + q[1] * b[1], a[1] - q[0] * b[1] - q[1] * b[0]
        require(
            _norm(rest) < _norm(b),
            f"{call} is {q}, which leaves {rest}. Its norm, {_norm(rest)}, is not below the "
            f"divisor's, {_norm(b)}. Is {q} the nearest point to the exact quotient, "
            f"{_exact_quotient(a, b)}?",
        )


def _norm(a: tuple[int, ...]) -> int:
    return a[0] ** 2 + a[1] ** 2


def _exact_quotient(a: tuple[int, ...], b: tuple[int, ...]) -> str:
    q = complex(*a) / complex(*b)
    return f"({q.real + 0:.3g}, {q.imag + 0:.3g})"


def _related(category: Category, relation: Submitted) -> Domain:
    D = category(Domain("D"))
    D.rule("<=")(relation)
    return D


@Judge
def ordered(category: Category) -> None:
    """Check that a category accepts two orders, refuses four other relations, and has "Max"."""
    orders = {max: _related(category, operator.le), min: _related(category, operator.ge)}
    for pick, D in orders.items():
        finding = CheckAxioms(D, (1, 2, 3, 4))
        which = "usual" if pick is max else "backward"
        require(finding, f"You refuse a true order, the {which} one of the integers. {finding!r}")
    impostors: dict[str, Submitted] = {
        "divisibility, though neither 2 nor 3 divides the other": lambda a, b: b % a == 0,
        "a relation that always holds, though 1 <= 2 <= 1 with 1 != 2": lambda a, b: True,
        "a circle, though 1 <= 2 <= 3 and not 1 <= 3": lambda a, b: (b - a) % 3 < 2,
        "the strict order, though 1 <= 1 must hold": lambda a, b: a < b,
    }
    accepted = [n for n, r in impostors.items() if CheckAxioms(_related(category, r), (1, 2, 3))]
    require(
        len(accepted) < len(impostors),
        'No axiom refutes an impostor yet. An axiom must ask D["<=", a, b], not Python\'s a <= b.',
    )
    if accepted:
        raise Wrong(f"You accept {accepted[0]}. Which law rules that out?")
    for pick, D in orders.items():
        require("Max" in D, 'The axioms are right. Now supply the default for "Max".')

        def Max(a: int, b: int, D: Domain = D) -> Any:
            return D["Max", a, b]

        for pair in itertools.product((1, 2, 3), repeat=2):
            why = 'This domain orders the integers backwards: ask its "<=".' * (pick is min)
            expect(Max, pair, pick(pair), why or "It should be the greater of the two.")
