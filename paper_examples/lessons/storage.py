"""The functions `work` and `time_ratio`, with which lesson 3 compares the list and table forms."""

from collections.abc import Callable
from functools import partial
from statistics import median
from time import process_time
from typing import Any, NamedTuple

from mathdom import ArgumentError, Domain, counting, domains
from mathdom.collector import collector_paused
from mathdom.values import exact
from ports import DomZ, Polin, Polinom

from ..comparison.copying import counting_copies

LONGEST = {"front": 256, "back": 4096, "binary": 4096, "lookup": 256}
"""The greatest number of terms allowed with each search, so that a sum takes at most about 1 s."""


class Effort(NamedTuple):
    """The cost of one sum. Both forms make the same dispatches, so these are counted once."""

    dispatches: int
    list_copies: int
    table_copies: int


def work(search: str, n: int) -> Effort:
    """Count the dispatches and the copied elements in a sum of two polynomials of n terms."""
    copies = []
    for form in Polinom, Polin:
        Pol, add = _sum(form, search, n)
        with counting_copies(Pol) as copied, counting() as counts:
            add()
        copies.append(copied.elements or 0)
    return Effort(counts.total(), *copies)


def time_ratio(search: str, n: int) -> float:
    """Time a sum of two polynomials of n terms, and return the table's time divided by the list's.

    The forms take turns and CPU time is used, so that other programs disturb the result little.
    """
    as_list, as_table = (_sum(form, search, n)[1] for form in (Polinom, Polin))
    with collector_paused():
        return round(median(_seconds(as_table) / _seconds(as_list) for _ in range(5)), 2)


def _sum(form: Callable[..., Domain], search: str, n: int) -> tuple[Domain, Callable[[], Any]]:
    """Return a domain, and a call that adds 1 + x + ... + x^(n-1) to y times that polynomial."""
    Z, V, Pol = domains("Z V Pol")
    form(Pol, DomZ(Z), V, "x y z", search=search)
    if type(exact(n)) is not int or not 1 <= n <= LONGEST[search]:
        raise ArgumentError(
            f'n must be an integer from 1 to {LONGEST[search]} with the search "{search}", '
            "since a longer sum would keep you waiting"
        )
    p, q = (Pol["FromTerms", [((k, y, 0), 1) for k in range(n)]] for y in (0, 1))
    return Pol, partial(Pol, "+", p, q)


def _seconds(call: Callable[[], Any]) -> float:
    """Time one call. A short call is repeated, since Windows' clock ticks only every 16 ms."""
    start, calls = process_time(), 0
    while (seconds := process_time() - start) < 0.05:
        call()
        calls += 1
    return seconds / calls
