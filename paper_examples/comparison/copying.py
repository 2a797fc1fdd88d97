"""Count the elements that the list form and the table form copy or move.

An element is one monomial or one coefficient. When a storage rule builds a new sequence from a
stored one, we count its length. When it inserts or deletes in place, we count the elements that it
shifts. "Terms" and "FromTerms" are left out, since both forms visit each term once in those rules.

An observer computes the count from the arguments and the result of each call. So the forms need no
counter of their own, and the counting does not slow a timed run.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

from mathdom import Domain, observing
from mathdom.domain import Dispatcher
from mathdom.values import List
from ports import Polin, Polinom

_EDITING = ("AdaugMonom", "Delete", "Copy")


class Edit(NamedTuple):
    """One call of a storage rule that changed or copied a polynomial.

    `terms` is the number of terms before the call, and `growth` is 1 for an insertion, -1 for a
    deletion and otherwise 0. `place` is the index, from 0, of the term concerned.
    """

    operation: str
    terms: int
    growth: int
    place: int


def _list_in_python(edit: Edit) -> int:
    """Count what `ports.polynomials.tuples` copies of the monomials and of the coefficients."""
    if not edit.growth:
        return 2 * edit.terms
    copied = 0
    for length in edit.terms + 1, edit.terms:
        if edit.growth < 0:
            copied += (length - 1) * (2 if 0 < edit.place < length - 1 else 1)
        elif edit.place == length:
            copied += length + 1
        else:
            copied += length + (length - edit.place) + (length + 1)
    return copied


def _table_in_python(edit: Edit) -> int:
    """Count the shifted monomials. A copy adds the sentinel and three elements for each term."""
    copied = 0 if edit.operation == "AdaugMonom" else 3 * edit.terms + 1
    return copied + (edit.terms - edit.place + (edit.growth > 0) if edit.growth else 0)


def _list_in_wolfram(edit: Edit) -> int:
    """`Insert` and `Delete` return both lists anew, and `ReplacePart` the coefficients."""
    return 2 * (edit.terms + edit.growth) + 1 if edit.growth else edit.terms


def _table_in_wolfram(edit: Edit) -> int:
    """`T[0] = Insert[T[0], v, k]` builds a new list of monomials."""
    return edit.terms + edit.growth + 1 if edit.growth else 0


@dataclass
class Copied:
    """The elements copied so far. The count is None for a representation that is not ours."""

    elements: int | None


@contextmanager
def counting_copies(Pol: Domain, in_wolfram: bool = False) -> Iterator[Copied]:
    """Count the elements that the storage of `Pol` copies or moves within the block.

    With `in_wolfram`, count those of the same calls in the exported Wolfram Language file.
    """
    constructor = Pol.construction and Pol.construction.constructor
    if constructor not in (Polinom, Polin) or Pol.redefined(*_EDITING):
        yield Copied(None)
        return
    is_list, key, copied = constructor is Polinom, Pol["DomVectExp"]["Key"], Copied(0)
    cost: Callable[[Edit], int]
    if in_wolfram:
        cost = _list_in_wolfram if is_list else _table_in_wolfram
    else:
        cost = _list_in_python if is_list else _table_in_python

    def monomials(p: Any) -> Sequence[List]:
        return p[0] if is_list else p.monomials  # type: ignore[no-any-return]

    def observe(domain: Domain, call: List, proceed: Dispatcher) -> Any:
        if domain is not Pol or call[0] not in _EDITING:
            return proceed(domain, call)
        operation, p = call[0], call[2 if call[0] == "Delete" else 1]
        terms = len(monomials(p)) - 1
        result = proceed(domain, call)
        if is_list and result[1] is p[1]:
            return result
        after = monomials(result)
        growth, place = len(after) - 1 - terms, 0
        if operation == "Delete":
            place = call[1] - 1
        elif growth:
            place = bisect_left(after, key(call[2]), hi=len(after) - 1, key=key)
        copied.elements = (copied.elements or 0) + cost(Edit(operation, terms, growth, place))
        return result

    with observing(observe):
        yield copied
