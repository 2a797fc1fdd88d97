"""The package Polin, which stores a polynomial as a mutable table (section 2.2 of the paper)."""

import math
from functools import partial
from typing import Any

from mathdom import ArgumentError, Domain, Function
from mathdom.values import List, freeze, same
from mathdom.writing.inputform import brief, input_form

from .polinom import PolynomialCategory
from .polynomials.search import Search
from .polynomials.terms import NoArithmetic, as_coefficient, collect, offset, position, term


class Table(NoArithmetic):
    """A polynomial in table form, as the operations of a `Polin` domain return it.

    For a table `P`, `P[0]` is the list of the monomials, ascending and followed by the sentinel.
    `P[v]` is the coefficient of the monomial with the exponent vector `v`. You can assign to `P[v]`
    or delete it, and `P[0]` is updated to match.

    Like the symbol that represents a table in Mathematica, a table is passed by reference, so a
    change is visible to every holder. `Pol["Copy", P]` returns an independent table.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polin
    >>> Z, V, Pol = domains("Z V Pol")
    >>> P = Polin(Pol, DomZ(Z), V, "x y")["Inp", "3 x + y"]
    >>> P[(0, 2)] = 7
    >>> del P[(1, 0)]
    >>> Pol["Out", P]
    7*y**2 + y
    """

    __slots__ = ("checked", "coefficients", "domain", "monomials")
    __iter__ = None
    description = "a table"

    def __init__(
        self, domain: Domain, checked: List, monomials: list[List], coefficients: dict[List, Any]
    ) -> None:
        self.domain, self.checked = domain, checked
        self.monomials, self.coefficients = monomials, coefficients

    def __getitem__(self, key: Any) -> Any:
        if same(key, 0):
            return tuple(self.monomials)
        if key not in self:
            raise ArgumentError(f"the table has no entry {brief(key)}")
        return self.coefficients[freeze(key)]

    def __setitem__(self, v: Any, c: Any) -> None:
        """Set the coefficient of a monomial, and update `P[0]` to match."""
        if not isinstance(v, tuple | list):
            raise ArgumentError(
                f"P[{brief(v)}] cannot be set: a table's entries are P[monomial], and P[0] lists "
                "those monomials by itself. Set a coefficient, or 0 to remove its monomial"
            )
        Pol, DCoef = self.domain, self.domain["DomCoef"]
        change = DCoef["-", as_coefficient(DCoef, c), Pol["Coefficient", v, self]]
        Pol["AdaugMonom", self, v, change]

    def __delitem__(self, v: Any) -> None:
        """Remove a monomial, as `P[v] =.` does."""
        self[v]  # Raise an error if the monomial is absent.
        self[v] = self.domain["DomCoef"]["0"]

    def __reduce__(self) -> tuple[Any, ...]:
        # Mark the table as unchecked, because another process numbers its revisions differently.
        return Table, (self.domain, (), self.monomials.copy(), self.coefficients.copy())

    def __contains__(self, v: Any) -> bool:
        return type(v := freeze(v)) is tuple and v in self.coefficients

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self._as_plain_data_() == other._as_plain_data_()

    def __repr__(self) -> str:
        return input_form(self)

    def _as_plain_data_(self) -> dict[Any, Any]:
        return {0: self.monomials} | {v: self.coefficients[v] for v in self.monomials[:-1]}


@Function
def Polin(
    Pol: Domain, DCoef: Domain, DVect: Domain, base: Any, *, search: str = "lookup"
) -> Domain:
    """Build the ring of polynomials over `DCoef`, with each polynomial stored as a mutable table.

    This is the table form, the second representation in section 2.2 of the paper. For a polynomial
    `P`, the entry `P[0]` lists the exponent vectors in ascending order, followed by a sentinel that
    is greater than every monomial. The entry `P[v]` is the coefficient of the vector `v`.

    The domain has the same operations as one built by `Polinom`. The difference is that
    `"AdaugMonom"` (add a term) changes its argument in place, which is the drawback that the paper
    notes in section 2.3. Use `"Copy"` first to keep the original.

    Args:
        Pol: The domain to fill with rules. Of its earlier rules, only your own are kept.
        DCoef: The domain of the coefficients, which must be a ring. It need not be commutative.
        DVect: The domain of the exponent vectors. It is built with `VectExp` in lexicographic
            order, unless you have already built it over the same base.
        base: The variables, greatest first, as text such as `"x y z"` or as a list of symbols.
        search: How `"AdaugMonom"` finds the position of a monomial, which the paper does not say.
            It is `"front"`, `"back"`, `"binary"` or `"lookup"`; see `Search`. The default differs
            from that of `Polinom`, so pass the same search to both when you compare them.

    Returns:
        The domain `Pol`.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polin
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = Polin(Pol, DomZ(Z), V, "x y z")
    >>> P = Pol["Inp", "2 x^2 z - 5 y"]
    >>> P[0]
    ((0, 1, 0), (2, 0, 1), (inf, inf, inf))
    >>> P[(0, 1, 0)]
    -5
    >>> _ = Pol["AdaugMonom", P, (0, 0, 1), 7]  # Adding the term 7 z changes P itself.
    >>> Pol["Out", P]
    2*x**2*z - 5*y + 7*z
    """
    PolynomialCategory(Pol, DCoef, DVect, base, constructor=Polin, search=search)
    find = Search(search)
    rule = partial(Pol.rule, source="Polin")

    def make(monomials: list[List], coefficients: dict[List, Any]) -> Table:
        return Table(Pol, (DCoef.revision, DVect.revision), monomials, coefficients)

    def table(p: Any) -> Table:
        if type(p) is not Table:
            raise ArgumentError(
                f'{brief(p)} is not in the table form that {Pol} takes. {Pol}["Inp", ...] '
                "converts an external form"
            )
        if p.checked != (DCoef.revision, DVect.revision):
            collected = collect(DCoef, DVect, p.coefficients.items())
            if collected != p.coefficients or [*collected, DVect["Max"]] != p.monomials:
                raise ArgumentError(f"the table {brief(p)} belongs to another domain than {Pol}")
            p.checked = DCoef.revision, DVect.revision
        return p

    Pol.element = table

    @rule("Init")
    def zero() -> Table:
        return make([DVect["Max"]], {})

    @rule("Nr")
    def count(p: Any) -> int:
        return len(table(p).coefficients)

    @rule("Monom")
    def monomial(i: int, p: Any) -> List:
        monomials = table(p).monomials
        return monomials[offset(i, len(monomials))]

    @rule("Coef")
    def coefficient_at(i: int, p: Any) -> Any:
        p = table(p)
        return p.coefficients[p.monomials[offset(i, math.inf)]] if i <= Pol["Nr", p] else DCoef["0"]

    @rule("Indice")
    def index(v: List, p: Any) -> int:
        return position(DVect.element(v), table(p).monomials)

    @rule("AdaugMonom")
    def add_term(p: Any, v: List, c: Any) -> Table:
        """The table p itself, after the term with monomial v and coefficient c is added."""
        changed = table(p)
        monomials, coefficients = changed.monomials, changed.coefficients
        v, c = term(DCoef, DVect, v, c)
        place, found = find(DVect, monomials, v, coefficients.get)
        if found is not None:
            c = DCoef["+", coefficients[found], c]
            if DCoef["=", c, DCoef["0"]]:
                # The search "lookup" returns no index for a monomial that it finds.
                del monomials[monomials.index(found) if search == "lookup" else place]
                del coefficients[found]
            else:
                coefficients[found] = c
        elif not DCoef["=", c, DCoef["0"]]:
            monomials.insert(place, v)
            coefficients[v] = c
        return changed

    @rule("Copy")
    def copy(p: Any) -> Table:
        p = table(p)
        return make(p.monomials.copy(), p.coefficients.copy())

    @rule("Coefficient")
    def coefficient(v: List, p: Any) -> Any:
        coefficients, v = table(p).coefficients, DVect.element(v)
        return coefficients[v] if v in coefficients else DCoef["0"]

    @rule("Delete")
    def delete(i: int, p: Any) -> Table:
        rest = copy(p)
        del rest.coefficients[rest.monomials.pop(offset(i, len(rest.coefficients)))]
        return rest

    @rule("Terms")
    def terms(p: Any) -> List:
        p = table(p)
        return tuple((v, p.coefficients[v]) for v in p.monomials[:-1])

    @rule("FromTerms")
    def from_terms(terms: List) -> Table:
        collected = collect(DCoef, DVect, terms)
        return make([*collected, DVect["Max"]], collected)

    return Pol
