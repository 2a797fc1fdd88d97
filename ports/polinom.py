"""The package Polinom, which stores a polynomial as two lists (section 2.2 of the paper).

`_listing` defines every operation that the paper prints, in the printed order. Its "+" and "*"
follow the paper call for call, since their cost is what the experiments measure. Unlike the
paper's, they do not print their results. `docs/reference/errata.md` lists the paper's misprints.

A polynomial is a pair of lists. Over the base x, y, z, the polynomial 2 x^2 z - 5 y is

    {{{0, 1, 0}, {2, 0, 1}, {Infinity, Infinity, Infinity}}, {-5, 2}}

The first list holds the exponent vectors in ascending order, and ends with the sentinel
`DVect["Max"]`. The second list holds their coefficients. The paper counts indices from 1.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from mathdom import ArgumentError, Domain, Function
from mathdom.rules import Body
from mathdom.values import List
from mathdom.writing.symbolic import Expr, linear_combination

from .hiermath import exact_quotient
from .hiermath.external import ordered_rules, read_in_order
from .polynomials.category import declare_ring, unprinted_rules
from .polynomials.external import listed_terms
from .polynomials.listform import ListForm, index_of, list_access, list_form_rules
from .polynomials.parameters import SOURCE, require_own_base
from .polynomials.search import Finder, Search, front
from .polynomials.terms import as_coefficient, offset, position, term
from .polynomials.tuples import deleted, inserted, replaced


@Function
def Polinom(
    Pol: Domain, DCoef: Domain, DVect: Domain, base: Any, *, search: str = "front"
) -> Domain:
    """Build the ring of polynomials over `DCoef`, with each polynomial stored as two lists.

    *Polinom* is Romanian for "polynomial". This is the list form, the first representation in
    section 2.2 of the paper. One list holds the exponent vectors in ascending order, and ends with
    a sentinel that is greater than every monomial. The other list holds the coefficients.

    The operations work on this internal form, and never change their arguments. `"Inp"` converts
    text or a SymPy expression to the internal form, and `"Out"` converts it back.

    Args:
        Pol: The domain to fill with rules. Of its earlier rules, only your own are kept.
        DCoef: The domain of the coefficients, which must be a ring. It need not be commutative.
        DVect: The domain of the exponent vectors. It is built with `VectExp` in lexicographic
            order, unless you have already built it over the same base.
        base: The variables, greatest first, as text such as `"x y z"` or as a list of symbols.
        search: How `"AdaugMonom"` (add a term) finds the position of a monomial, which the paper
            does not say. It is `"front"`, `"back"`, `"binary"` or `"lookup"`; see `Search`.

    Returns:
        The domain `Pol`.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = Polinom(Pol, DomZ(Z), V, "x y z")
    >>> p = Pol["Inp", "2 x^2 z - 5 y"]
    >>> p
    (((0, 1, 0), (2, 0, 1), (inf, inf, inf)), (-5, 2))
    >>> Pol["Out", Pol["*", p, p]]
    4*x**4*z**2 - 20*x**2*y*z + 25*y**2
    """
    find = Search(search)
    declare_ring(Pol, DCoef, DVect, base, Polinom, search)
    _listing(Pol, DCoef, DVect, find, as_lists=True)
    list_form_rules(Pol, DCoef, DVect)
    return unprinted_rules(Pol, DCoef, DVect)


def _listing(Pol: Domain, DCoef: Domain, DVect: Domain, find: Finder, *, as_lists: bool) -> None:
    """Add the operations that section 2.2 prints to the domain Pol.

    The rules marked `stored` access the two lists, and Pol gets them only if `as_lists` is true.
    The rules marked `shared` serve every representation, because they access a polynomial only
    through other operations. Two of these are not in the paper: "Terms" returns all the pairs of
    monomial and coefficient, and "FromTerms" makes a polynomial of such pairs.
    """
    shared = partial(Pol.rule, source=SOURCE)
    stored = partial(Pol.rule, source="Polinom") if as_lists else _left_out
    # `make` joins two lists into a polynomial, and `lists` checks a polynomial and splits it.
    make, lists = list_access(Pol, DCoef, DVect)

    @shared("DomCoef")
    def coefficient_domain() -> Domain:
        """The domain of the coefficients."""
        return DCoef

    @shared("DomVectExp")
    def vector_domain() -> Domain:
        """The domain of the exponent vectors."""
        return DVect

    @stored("Init")
    def zero() -> ListForm:
        return make((DVect["Max"],), ())

    @shared("Nul")
    def is_zero(p: Any) -> bool:
        """Whether p is the zero polynomial."""
        return bool(Pol["Nr", p] == 0)

    @stored("Nr")
    def count(p: Any) -> int:
        return len(lists(p)[1])

    @stored("Monom")
    def monomial(i: int, p: Any) -> List:
        monomials: tuple[List, ...] = lists(p)[0]
        return monomials[offset(i, len(monomials))]

    @stored("Coef")
    def coefficient_at(i: int, p: Any) -> Any:
        p = lists(p)
        return p[1][offset(i, math.inf)] if i <= Pol["Nr", p] else DCoef["0"]

    @stored("Indice")
    def index(v: List, p: Any) -> int:
        return position(DVect.element(v), lists(p)[0])

    @shared("MonomGrMax")
    def leading_monomial(p: Any) -> Any:
        """The leading monomial: the last before the sentinel."""
        return Pol["Monom", _last_index(Pol, p), p]

    @shared("CoefGrMax")
    def leading_coefficient(p: Any) -> Any:
        """The leading coefficient of p."""
        return Pol["Coef", _last_index(Pol, p), p]

    @stored("AdaugMonom")
    def add_term(p: Any, v: List, c: Any) -> ListForm:
        monomials, coefficients = lists(p)
        v, c = term(DCoef, DVect, v, c)
        i, found = find(DVect, monomials, v, partial(index_of, monomials))
        if found is None:
            if DCoef["=", c, DCoef["0"]]:
                return make(monomials, coefficients)
            return make(inserted(monomials, i, v), inserted(coefficients, i, c))
        c = DCoef["+", coefficients[i], c]
        if DCoef["=", c, DCoef["0"]]:
            return make(deleted(monomials, i), deleted(coefficients, i))
        return make(monomials, replaced(coefficients, i, c))

    @shared("MonomInPol")
    def from_term(v: List, c: Any) -> Any:
        """The polynomial whose only term has the monomial v and the coefficient c."""
        return Pol["AdaugMonom", Pol["Init"], v, c]

    @stored("Copy")
    def copy(p: Any) -> ListForm:
        return lists(p)

    @shared("+")
    def add(p: Any, q: Any) -> Any:
        """The sum p + q."""
        p, q = Pol.element(p), Pol.element(q)
        steps, total = Pol["Nr", p] + Pol["Nr", q], Pol["Init"]
        i = j = 1
        for _ in range(steps):
            u, a = Pol["Monom", i, p], Pol["Coef", i, p]
            v, b = Pol["Monom", j, q], Pol["Coef", j, q]
            if DVect["=", u, DVect["Max"]] and DVect["=", v, DVect["Max"]]:
                continue  # The listing makes one idle pass for each monomial that p and q share.
            if DVect["=", u, v]:
                total = Pol["AdaugMonom", total, u, DCoef["+", a, b]]
                i, j = i + 1, j + 1
            elif DVect["<", u, v]:
                total = Pol["AdaugMonom", total, u, a]
                i += 1
            else:
                total = Pol["AdaugMonom", total, v, b]
                j += 1
        return total

    @shared("*")
    def multiply(p: Any, q: Any) -> Any:
        """The product of p and q, with the coefficients of p as the left factors."""
        p, q = Pol.element(p), Pol.element(q)
        rows, columns, product = Pol["Nr", p], Pol["Nr", q], Pol["Init"]
        for i in range(1, rows + 1):
            u, a = Pol["Monom", i, p], Pol["Coef", i, p]
            for j in range(1, columns + 1):
                v, b = Pol["Monom", j, q], Pol["Coef", j, q]
                product = Pol["AdaugMonom", product, DVect["+", u, v], DCoef["*", a, b]]
        return product

    @shared("&")
    def scale(c: Any, p: Any) -> Any:
        """The polynomial p multiplied on the left by c, a number or a coefficient."""
        c = as_coefficient(DCoef, c)
        return Pol["FromTerms", [(v, DCoef["*", c, a]) for v, a in Pol["Terms", p]]]

    @shared("-")
    def subtract(p: Any, q: Any) -> Any:
        """The difference p - q."""
        return Pol["+", p, Pol["&", DCoef["Neg", DCoef["1"]], q]]

    @shared("/")
    def divide(p: Any, v: List, c: Any) -> Any:
        """The polynomial p divided by the term c v. Exponents may become negative."""
        v, c = term(DCoef, DVect, v, c)
        if DCoef["=", c, DCoef["0"]]:
            raise ArgumentError(f"division by zero in {Pol}")
        terms = Pol["Terms", p]
        return Pol["FromTerms", [(DVect["-", u, v], exact_quotient(DCoef, a, c)) for u, a in terms]]

    @shared("|")
    def divides_a_term(v: List, p: Any) -> bool:
        """Whether the monomial v divides at least one monomial of p."""
        v = DVect.element(v)
        return any(DVect["|", v, u] for u, _ in Pol["Terms", p])

    @shared("Out")
    def write(p: Any) -> Expr:
        """The polynomial p as a SymPy expression or, over matrices, as one SymPy matrix."""
        require_own_base(Pol)
        terms = Pol["Terms", p] or [(DVect["0"], DCoef["Inp", 0])]
        return linear_combination((DCoef["Out", c], DVect["Out", v]) for v, c in terms)

    @shared("Inp")
    def read(e: Any) -> Any:
        """The polynomial given by e: text, a SymPy expression or matrix, or a list form."""
        require_own_base(Pol)
        if (terms := listed_terms(DCoef, e)) is not None:
            return Pol["FromTerms", [(v, as_coefficient(DCoef, c)) for v, c in terms]]
        rules = ordered_rules(DCoef, e, DVect["Base"])
        return Pol["FromTerms", [(v, read_in_order(DCoef, c)) for v, c in rules.items()]]


@Function
def PolynomialCategory(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    *,
    constructor: Callable[..., Domain] | None = None,
    search: str | None = None,
) -> Domain:
    """Define the polynomial operations that do not depend on how a polynomial is stored.

    Call this function to write a representation of your own, and then add the five storage rules:
    `"Init"` (the zero polynomial), `"Nr"` (the number of terms), `"Monom"` and `"Coef"` (the
    monomial and the coefficient at an index), and `"AdaugMonom"` (add a term). All other operations
    are derived from these five. `CheckRepresentation` tests the result.

    Args:
        Pol: The domain to fill with rules. Of its earlier rules, only your own are kept.
        DCoef: The domain of the coefficients, which must be a ring.
        DVect: The domain of the exponent vectors, as for `Polinom`.
        base: The variables, greatest first.
        constructor: Your function that builds the representation. Some algorithms call it to
            build a further domain, for example under another monomial order.
        search: The name of a search, if `constructor` has the keyword `search`. The algorithms
            pass it on when they call `constructor`.

    Returns:
        The domain `Pol`.

    This representation stores a polynomial as a dictionary:

    >>> from mathdom import domains
    >>> from ports import DomZ, PolynomialCategory
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = PolynomialCategory(Pol, DomZ(Z), V, "x y")
    >>> _ = Pol.rule("Init")(lambda: {})
    >>> _ = Pol.rule("Nr")(lambda p: len(p))
    >>> _ = Pol.rule("Monom")(lambda i, p: [*sorted(p), V["Max"]][i - 1])
    >>> _ = Pol.rule("Coef")(lambda i, p: p.get(Pol["Monom", i, p], 0))
    >>> @Pol.rule("AdaugMonom")
    ... def add_term(p, v, c):
    ...     return {u: a for u, a in (p | {v: p.get(v, 0) + c}).items() if a != 0}
    ...
    >>> Pol["*", Pol["Inp", "x + y"], Pol["Inp", "x - y"]]
    {(0, 2): -1, (2, 0): 1}
    """
    declare_ring(Pol, DCoef, DVect, base, constructor or PolynomialCategory, search)
    _listing(Pol, DCoef, DVect, front, as_lists=False)
    return unprinted_rules(Pol, DCoef, DVect)


def _last_index(Pol: Domain, p: Any) -> int:
    count: int = Pol["Nr", p]
    if not count:
        raise ArgumentError("the zero polynomial has no leading term")
    return count


def _left_out(operation: str) -> Callable[[Body], Body]:
    """Return a decorator that defines no rule, for a representation with storage of its own."""
    return lambda body: body
