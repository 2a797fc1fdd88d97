"""The checks of lesson 5, on Buchberger's algorithm. SymPy is their independent reference."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import sympy
from sympy.abc import t, x, y

from .judging import Judge, Submitted, attempt, entry, expect, items, plain, polynomial, require

_SYSTEMS = [
    [x - y**2, y**3 - 1],
    [x**2 - y, x * y - 1],
    [x**2 - y, y**2 - 1, x**3 - x * y],
    [x**2 - y, y**3 - 1, x**2 + y],
    [x * y - 1, y**2 - 1],
    [x**3 - 2 * x * y, x**2 * y - 2 * y**2 + x],
    [x**2 + y],
]
_BASES = [
    [x**2 - y, x * y - 1, x - y**2, y**3 - 1],
    [x**2, x * y + y**2, y**3],
    [2 * x + 2 * y**2, 3 * y**2 - 3, x * y + y],
]
"""Gröbner bases in which some pair needs a third polynomial to reach the remainder zero."""


def _remainder(p: Any, divisors: Sequence[Any]) -> Any:
    return sympy.reduced(p, divisors, x, y, domain="QQ")[1] if divisors else p


def _s_polynomial(p: Any, q: Any) -> Any:
    lcm = sympy.lcm(sympy.LM(p, x, y), sympy.LM(q, x, y))
    return sympy.expand(lcm / sympy.LT(p, x, y) * p - lcm / sympy.LT(q, x, y) * q)


def _unsettled(polynomials: Sequence[Any]) -> str:
    """Describe a pair that fails Buchberger's criterion, or return "" if none does."""
    for p, q in itertools.combinations(polynomials, 2):
        if rest := _remainder(_s_polynomial(p, q), polynomials):
            return f"The pair of {p} and {q} leaves the remainder {rest}."
    return ""


@Judge
def leading(answer: dict[str, Any]) -> None:
    """Check the leading monomial of one polynomial under three monomial orders."""
    z = sympy.Symbol("z")
    p = x**3 + x**2 * y * z**2 + x * y**3 * z + z**4
    reasons = {
        "lex": "it has more of x",
        "grlex": "the degree decides first, and then the exponent of x",
        "grevlex": "the degree decides first, and then the lower exponent of z wins",
    }
    for order, reason in reasons.items():
        got = plain(entry(answer, order))
        if isinstance(got, tuple) and len(got) == 3:  # An exponent vector, as in lesson 3.
            got = x ** got[0] * y ** got[1] * z ** got[2]
        got, wanted = polynomial(got, x, y, z), sympy.LM(p, x, y, z, order=order)
        require(got in p.args, f"{got} is not a monomial of the polynomial.")
        require(got == wanted, f"Under {order}, {got} is not the greatest: {reason}.")


@Judge
def remainder(answer: Any) -> None:
    """Check the remainder of a division in which every choice of steps gives the same result."""
    got, divisors = polynomial(answer, x, y), [x**2 - y, x * y - 1]
    for divisor, term in itertools.product(divisors, sympy.Add.make_args(got)):
        lead = sympy.LM(divisor, x, y)
        is_stuck = not term or sympy.rem(term, lead, x, y) != 0
        require(is_stuck, f"The division is not finished: {lead} still divides the term {term}.")
    require(
        got == _remainder(x**3 * y + x * y**2 + 1, divisors),
        f"No term of {got} can be divided, but a step went wrong. Subtract the whole multiple of "
        "the divisor, mind its signs, and keep every term that cannot be divided.",
    )


@Judge
def s_polynomial(answer: Any) -> None:
    """Check an S-polynomial, up to a constant factor."""
    got, pair = polynomial(answer, x, y), [x * y - 1, x - y**2]
    require(got != 0, "The leading terms cancel, but the other terms do not.")
    rest = sympy.groebner(pair, x, y, domain="QQ").reduce(got)[1]
    require(
        rest == 0,
        f"{got} is no combination of f2 and f3: it differs from one by {rest}. "
        "Multiply every term of each, and not the leading one alone.",
    )
    factor = sympy.cancel(got / _s_polynomial(*pair))
    require(
        factor.is_number,
        f"{got} is a combination of f2 and f3, but not theirs that cancels the least common "
        "multiple of their leading monomials, x*y.",
    )
    if factor != 1:
        print(f"The formula gives {_s_polynomial(*pair)}, and you have {factor} times that.")
        print("A constant factor does no harm in a basis, so it is accepted.")


@Judge
def is_groebner(answer: Submitted) -> None:
    """Check a function that tests Buchberger's criterion."""
    # Each of these lists has just one pair that fails, and its position varies.
    one_fault = *itertools.permutations([x, y, x + 1]), [y, x, y**2, x + 1]
    for system in *_SYSTEMS, *one_fault, *_BASES:
        why = _unsettled(system)
        sound = "Every S-polynomial has the remainder zero when it is divided by the whole list."
        expect(answer, (list(system),), not why, why or sound)


@Judge
def buchberger(answer: Submitted) -> None:
    """Check that a function returns a Gröbner basis of the ideal that it is given."""
    advice = "Add the remainder on division by the whole basis so far, and only if it is not zero."
    needs_two_new_ones = [x**2 - 1, x**2 - x * y]
    endless_without_division = [x**3 + y, x - y**2 - 1]
    needs_a_waiting_pair = [x**2 + y, x * y, x**2 + 1]
    for system in *_SYSTEMS, needs_two_new_ones, endless_without_division, needs_a_waiting_pair:
        call = f"buchberger({system})"
        found = attempt(call, answer, list(system), advice=advice)
        got = [polynomial(p, x, y) for p in items(call, found, "a list of polynomials")]
        require(all(got), f"{call} gives {got}. A remainder of zero does not join the basis.")
        ideal = sympy.groebner(system, x, y, domain="QQ")
        for p in got:
            require(ideal.contains(p), f"{call} holds {p}, which is not in the ideal.")
        require(
            not (why := _unsettled(got)),
            f"{call} gives {got}, which is not finished. {why} A new polynomial makes a new pair "
            "with every other one, and the older pairs must still be tried.",
        )
        for p in system:
            require(_remainder(p, got) == 0, f"{call} gives {got}, whose ideal has lost {p}.")


@Judge
def in_ideal(answer: Submitted) -> None:
    """Check a function that decides whether a polynomial is in an ideal."""
    candidates = x**2 - y, x, y**3 - 1, y**3, x - y**2, x**3 + 1, x - y
    for system in _SYSTEMS:
        ideal = sympy.groebner(system, x, y, domain="QQ")
        for p in candidates:
            member, rest = ideal.contains(p), _remainder(p, system)
            why = f"Division by a Gröbner basis leaves the remainder {ideal.reduce(p)[1]}."
            if member and rest:
                why += f" The generators leave {rest}, but they are no Gröbner basis."
            expect(answer, (p, list(system)), bool(member), why)


@Judge
def curve(answer: Any) -> None:
    """Check that a polynomial is the equation of least degree for the lesson's curve."""
    require(not isinstance(answer, tuple | list), "Give one polynomial, and not the whole basis.")
    got, point = polynomial(answer, x, y), {x: t**2 + t, y: t**3 - 2 * t}
    require(got != 0, "0 = 0 holds in the whole plane.")
    if along := sympy.expand(got.subs(point)):
        n = next(n for n in itertools.count() if along.subs(t, n))
        where = point[x].subs(t, n), point[y].subs(t, n)
        require(False, f"t = {n} gives the point {where}, where {got} is {along.subs(t, n)}.")
    extra = sympy.cancel(got / sympy.resultant(x - point[x], y - point[y], t))
    require(extra.is_number, f"It vanishes on the curve, but has the needless factor {extra}.")


@Judge
def colouring(answer: Submitted) -> None:
    """Check that the solutions of the equations mod 7 are exactly a graph's proper colourings."""
    a, b, c, d, e, f = six = sympy.symbols("a b c d e f")
    graphs = [(six[:3], edges) for edges in ([(a, b)], [(a, b), (b, c)], [(a, b), (b, c), (c, a)])]
    # The last graph catches an answer that adds up the edges' equations: three faults can cancel.
    for vertices, edges in *graphs, (six, [(a, b), (c, d), (e, f)]):
        call = f"equations({list(vertices)}, {edges})"
        given = attempt(call, answer, list(vertices), list(edges))
        found = items(call, given, "a list of polynomials")
        system = [sympy.Poly(polynomial(p, *vertices), *vertices, modulus=7) for p in found]
        tried = (1, 2, 4) if vertices == six else (1, 2, 4, 0, 3, 5, 6)
        terms = [[(int(k), powers) for powers, k in p.terms()] for p in system]
        for values in itertools.product(tried, repeat=len(vertices)):
            colour = dict(zip(vertices, values, strict=True))
            faults = [f"{u} and {v} have one colour" for u, v in edges if colour[u] == colour[v]]
            faults += [f"{n} is no colour" for n in values if n not in (1, 2, 4)]
            broken = [p for p, own in zip(system, terms, strict=True) if _value(own, values) % 7]
            if bool(broken) != bool(faults):
                start, shown = f"With the edges {edges}, {colour}", [p.as_expr() for p in broken]
                require(broken, f"{start} solves your equations, but {', '.join(faults)}.")
                require(faults, f"{start} is a proper colouring, but breaks {shown}.")


def _value(terms: list[tuple[int, tuple[int, ...]]], point: tuple[int, ...]) -> int:
    """Evaluate a polynomial, which SymPy is slow to do at hundreds of points."""
    return sum(c * math.prod(map(pow, point, powers)) for c, powers in terms)
