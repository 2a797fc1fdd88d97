"""How "AdaugMonom" finds the position of a monomial, written once for every representation.

The paper omits the body of "AdaugMonom", although it accounts for nearly all of the cost. The
search is therefore a parameter.
"""

from collections.abc import Callable, Sequence
from typing import Any

from mathdom import ArgumentError, Domain, Function
from mathdom.values import List
from mathdom.writing.inputform import brief

Ask = Callable[[List], Any]
"""A function that returns where a monomial is stored, or None, without making a dispatch."""

Located = tuple[Any, List | None]
"""An index from 0, and the stored monomial that equals the one sought, or None if that is new."""

Finder = Callable[[Domain, Sequence[List], List, Ask], Located]


def front(DVect: Domain, monomials: Sequence[List], v: List, ask: Ask) -> Located:
    """Scan from the first monomial. The sentinel stops the scan."""
    return _checked(DVect, monomials, _scan(DVect, monomials, v), v)


def back(DVect: Domain, monomials: Sequence[List], v: List, ask: Ask) -> Located:
    """Scan from the leading monomial down."""
    place = len(monomials) - 1
    while place and DVect["<", v, monomials[place - 1]]:
        place -= 1
    if place and DVect["=", monomials[place - 1], v]:
        return place - 1, monomials[place - 1]
    return place, None


def binary(DVect: Domain, monomials: Sequence[List], v: List, ask: Ask) -> Located:
    """Bisect the sorted monomials until one position is left."""
    low, high = 0, len(monomials) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if DVect["<", monomials[middle], v] else (low, middle)
    return _checked(DVect, monomials, low, v)


def lookup(DVect: Domain, monomials: Sequence[List], v: List, ask: Ask) -> Located:
    """Look the monomial up in the storage, as `Position` or `ValueQ` would. Scan if it is new."""
    where = ask(v)
    return (_scan(DVect, monomials, v), None) if where is None else (where, v)


SEARCHES: dict[str, Finder] = {"front": front, "back": back, "binary": binary, "lookup": lookup}


@Function
def Search(name: Any) -> Finder:
    """Return the function that finds the position of a monomial by the named method.

    Use it to write the rule `"AdaugMonom"` (add a term) of a representation of your own.

    Args:
        name: The method. `"front"` scans up from the least monomial, `"back"` scans down from the
            leading one, and `"binary"` bisects. `"lookup"` first looks the monomial up in your
            storage, and scans from the front only if it is not there.

    Returns:
        A function `find(DVect, monomials, v, ask)`. Here `monomials` is the ascending list with
        its sentinel, and `v` is the monomial to find. `ask(v)` returns where your storage keeps
        `v`, or None, and only `"lookup"` calls it. If `v` is new, `find` returns the index (from
        0) at which to insert it, and None. Otherwise it returns the index of `v` and the equal
        monomial; `"lookup"` returns the result of `ask` in place of that index.

    >>> from mathdom import Domain
    >>> from ports import Search, VectExp
    >>> V = VectExp(Domain("V"), "x y")
    >>> monomials = [(0, 1), (2, 0), V["Max"]]
    >>> find = Search("binary")
    >>> find(V, monomials, (2, 0), lambda v: None)
    (1, (2, 0))
    >>> find(V, monomials, (1, 1), lambda v: None)
    (1, None)
    """
    if not isinstance(name, str) or name not in SEARCHES:
        raise ArgumentError(f"the search must be one of {', '.join(SEARCHES)}, not {brief(name)}")
    return SEARCHES[name]


def _scan(DVect: Domain, monomials: Sequence[List], v: List) -> int:
    place = 0
    while DVect["<", monomials[place], v]:
        place += 1
    return place


def _checked(DVect: Domain, monomials: Sequence[List], place: int, v: List) -> Located:
    return place, monomials[place] if DVect["=", monomials[place], v] else None
