"""Recognising a system that is nearly a lex basis already, in some order of its variables.

The few polynomials of such a system have degrees as high as the number of solutions, so a graded
order would destroy its structure. It is faster to start from the lex order, and then change order.
"""

from collections.abc import Sequence

from ...polynomials.terms import Terms
from ...vectoriexp.orders import Order, as_matrix


def triangular_order(system: Sequence[Terms], most: int) -> Order | None:
    """Find a lex order in which a pure power of each variable leads some polynomial.

    The result is None if there is no such order. It is also None if those powers allow more than
    `most` solutions, or if they have the total degrees of their polynomials, as in a graded order.
    """
    size = len(system[0][0][0])
    supports = [[v for v, _ in terms] for terms in system]
    used = [{i for i, e in enumerate(map(any, zip(*s, strict=True))) if e} for s in supports]
    least_first: list[int] = []
    solutions, graded = 1, True
    while len(least_first) < size:
        known = set(least_first)
        powers = [
            (-variable, power, max(map(sum, support)))
            for support, own in zip(supports, used, strict=True)
            if len(new := own - known) == 1
            and (power := _leading_power(support, variable := min(new)))
        ]
        if not powers:
            return None
        variable, power, degree = min(powers)
        least_first.append(-variable)
        solutions, graded = solutions * power, graded and power == degree
    if graded or solutions > most:
        return None
    if least_first == sorted(least_first, reverse=True):
        return "lex"
    return tuple(map(as_matrix("lex", size).__getitem__, reversed(least_first)))


def _leading_power(support: list[tuple[int, ...]], variable: int) -> int:
    """Return the degree in a variable if its highest power occurs only alone, and otherwise 0."""
    power = max(v[variable] for v in support)
    return power * all(sum(v) == power for v in support if v[variable] == power)
