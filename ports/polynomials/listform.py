"""The value of a polynomial in list form, and the rules for it that the paper does not print."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.values import List, freeze
from mathdom.writing.inputform import brief

from .terms import NoArithmetic, collect, offset
from .tuples import deleted


class ListForm(NoArithmetic, tuple[List, List]):
    """`(monomials + (sentinel,), coefficients)`: a tuple known to be well formed.

    Checking a plain tuple takes time in proportion to its length. Doing so on every
    dispatch would hide the costs that the experiments measure.
    """

    __slots__ = ()
    # `_form` keeps the subclasses alive, so the dispatch cache may hold them too.
    _is_lasting_ = True

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle as a plain `ListForm`, so that the value is checked again in the other process.
        return ListForm, (tuple(self),)

    __array_ufunc__ = None  # This makes NumPy's numbers defer to this class's operators.


@lru_cache(maxsize=256)
def _form(*revisions: int) -> type[ListForm]:
    """Return the type that marks a polynomial as checked against these revisions of its domains."""
    return type("ListForm", (ListForm,), {"__slots__": ()})


def list_access(
    Pol: Domain, DCoef: Domain, DVect: Domain
) -> tuple[Callable[[List, List], ListForm], Callable[[Any], ListForm]]:
    """Return a function that joins two lists into a polynomial, and one that checks a value."""

    def make(monomials: List, coefficients: List) -> ListForm:
        return _form(DCoef.revision, DVect.revision)((monomials, coefficients))

    def lists(p: Any) -> ListForm:
        if type(p) is _form(DCoef.revision, DVect.revision):
            return p
        return make(*_checked(Pol, DCoef, DVect, p))

    return make, lists


def list_form_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Replace the derived storage rules of Pol by faster ones that use the two lists directly."""
    rule = partial(Pol.rule, source="Polinom")
    make, lists = list_access(Pol, DCoef, DVect)
    Pol.element = lists

    @rule("Coefficient")
    def coefficient(v: List, p: Any) -> Any:
        monomials, coefficients = lists(p)
        place = index_of(monomials, DVect.element(v))
        return DCoef["0"] if place is None or place == len(coefficients) else coefficients[place]

    @rule("Delete")
    def delete(i: int, p: Any) -> ListForm:
        monomials, coefficients = lists(p)
        place = offset(i, len(coefficients))
        return make(deleted(monomials, place), deleted(coefficients, place))

    @rule("Terms")
    def terms(p: Any) -> List:
        monomials, coefficients = lists(p)
        return tuple(zip(monomials, coefficients))  # noqa: B905  A keyword would double the time.

    @rule("FromTerms")
    def from_terms(terms: List) -> ListForm:
        collected = collect(DCoef, DVect, terms)
        return make((*collected, DVect["Max"]), tuple(collected.values()))


def index_of(monomials: List, v: List) -> int | None:
    """Return the index of a monomial from 0, or None. This corresponds to `Position`."""
    try:
        return monomials.index(v)
    except ValueError:
        return None


def _checked(Pol: Domain, DCoef: Domain, DVect: Domain, p: Any) -> tuple[List, List]:
    def refuse(cause: str) -> ArgumentError:
        return ArgumentError(f"{brief(p)} is not in the list form that {Pol} takes: {cause}")

    match freeze(p):
        case (tuple() as monomials, tuple() as coefficients):
            monomials = tuple(map(DVect.element, monomials))
        case _:
            what = getattr(type(p), "description", f"of type {type(p).__name__}")
            raise refuse(f'it is {what}. {Pol}["Inp", ...] converts an external form')
    if not monomials or monomials[-1] != DVect["Max"]:
        raise refuse(f'its monomials must end with the sentinel, which {Pol}["Inp", ...] adds')
    if len(monomials) != len(coefficients) + 1:
        raise refuse("each monomial but the sentinel needs one coefficient")
    collected = collect(DCoef, DVect, zip(monomials, coefficients, strict=False))
    if tuple(collected) != monomials[:-1]:
        raise refuse("its monomials must ascend, and no coefficient may be zero")
    return monomials, tuple(collected.values())
