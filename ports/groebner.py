"""The package Groebner, with Buchberger's algorithm as the paper lists it (section 3).

The order of the pairs and every constant factor are those of the listing. Over Z the reduction
multiplies through by leading coefficients, so the result is a basis over Q.
"""

import itertools
from collections.abc import Callable
from typing import Any

from mathdom import ArgumentError, Domain, Function, InputForm, canonical_key
from mathdom.reading.names import variables
from mathdom.rules import Rank
from mathdom.values import List, ListLike
from mathdom.writing.inputform import brief

from .hiermath import DomGcd, InelCom
from .hiermath.category import IsA, require, require_built
from .polinom import Polinom
from .polynomials.parameters import parameters
from .polynomials.steps import Step, Watcher, ignore
from .polynomials.typeset import Basis
from .vectoriexp import ensure_vectors

_PURPOSE = "A Gröbner computation"


@Function
def PolNormal(Pol: Domain, divisors: ListLike, p: Any) -> bool:
    """Test whether a polynomial is in normal form modulo a list of divisors.

    The name means "normal polynomial" (section 3 of the paper). A polynomial is in normal form if
    none of its monomials is divisible by the leading monomial of a divisor.

    Args:
        Pol: A polynomial domain whose coefficients form a gcd domain.
        divisors: The divisors, in internal form. Any that are zero are ignored.
        p: The polynomial to test, in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, PolNormal
    >>> Z, V, Pol = domains("Z V Pol")
    >>> g = Polinom(Pol, DomZ(Z), V, "x y")["Inp", "x y - 1"]
    >>> PolNormal(Pol, [g], Pol["Inp", "x^2 + y"]), PolNormal(Pol, [g], Pol["Inp", "x^2 y"])
    (True, False)
    """
    require_built(Pol, _PURPOSE)
    require_gcd(Pol["DomCoef"])
    return _is_normal(Pol, _nonzero(Pol, divisors), Pol.element(p))


def _is_normal(Pol: Domain, divisors: List, p: Any) -> bool:
    # Like the listing, test every divisor, even after one has decided the result.
    tests = [Pol["|", Pol["MonomGrMax", divisor], p] for divisor in divisors]
    return not any(tests)


@Function
def FormaNormala(Pol: Domain, DCoef: Domain, DVect: Domain, divisors: ListLike, p: Any) -> Any:
    """Compute a normal form of a polynomial modulo a list of divisors, up to a constant factor.

    The name is Romanian for "normal form" (section 3 of the paper). The result is a remainder of
    the division by the divisors. To avoid fractions, a step may multiply the polynomial by a
    constant. Unless the divisors are a Gröbner basis, the result can depend on their order.

    Args:
        Pol: A polynomial domain.
        DCoef: The coefficient domain of `Pol`, which must be a gcd domain.
        DVect: The domain of the exponent vectors of `Pol`.
        divisors: The divisors, in internal form. Any that are zero are ignored.
        p: The polynomial to reduce, in internal form.

    Returns:
        The normal form, in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, FormaNormala, Polinom
    >>> Z, V, Pol = domains("Z V Pol")
    >>> g = Polinom(Pol, DomZ(Z), V, "x y")["Inp", "x y - 1"]
    >>> Pol["Out", FormaNormala(Pol, Z, V, [g], Pol["Inp", "x^2 y + y"])]
    x + y
    """
    _check(Pol, DCoef, DVect)
    return _normal_form(Pol, DCoef, DVect, _nonzero(Pol, divisors), p)


def _normal_form(Pol: Domain, DCoef: Domain, DVect: Domain, divisors: List, p: Any) -> Any:
    result = Pol["Copy", p]
    while not _is_normal(Pol, divisors, result):
        for given in divisors:
            divisor = Pol["Copy", given]
            leading, pivot = Pol["MonomGrMax", divisor], Pol["CoefGrMax", divisor]
            j = Pol["Nr", result]
            while (
                not Pol["Nul", result]
                and j > 0
                and DVect[">=", monomial := Pol["Monom", j, result], leading]
            ):
                if not DVect["|", leading, monomial]:
                    j -= 1
                    continue
                rest, coefficient = Pol["Copy", result], Pol["Coef", j, result]
                rest = Pol["Delete", j, rest]
                shift = DVect["-", monomial, leading]
                tail = Pol["Copy", divisor]
                tail = Pol["Delete", Pol["Nr", tail], tail]
                common = DCoef["GCD", pivot, coefficient]
                alpha, beta = DCoef["/", pivot, common], DCoef["/", coefficient, common]
                rest = Pol["&", alpha, rest]
                result = Pol["-", rest, Pol["*", Pol["MonomInPol", shift, beta], tail]]
                j = Pol["Nr", result]
    return result


@Function
def SPol(Pol: Domain, DCoef: Domain, DVect: Domain, p: Any, q: Any) -> Any:
    """Compute the S-polynomial of two polynomials, in which their leading terms cancel.

    Let `m` be the least common multiple of the two leading terms. The S-polynomial is
    `m p / LT(p) - m q / LT(q)`, where `LT` is the leading term. The listing in section 3 of the
    paper divides before it multiplies, so a trace shows negative exponents in between.

    Args:
        Pol: A polynomial domain.
        DCoef: The coefficient domain of `Pol`, which must be a gcd domain.
        DVect: The domain of the exponent vectors of `Pol`.
        p: A nonzero polynomial, in internal form.
        q: A second nonzero polynomial, in internal form.

    Returns:
        The S-polynomial, in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, SPol
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = Polinom(Pol, DomZ(Z), V, "x y")
    >>> Pol["Out", SPol(Pol, Z, V, Pol["Inp", "x^2 - y"], Pol["Inp", "x y - 1"])]
    x - y**2
    """
    _check(Pol, DCoef, DVect)
    return _s_polynomial(Pol, DCoef, DVect, p, q)


def _s_polynomial(Pol: Domain, DCoef: Domain, DVect: Domain, p: Any, q: Any) -> Any:
    u, a = Pol["MonomGrMax", p], Pol["CoefGrMax", p]
    v, b = Pol["MonomGrMax", q], Pol["CoefGrMax", q]
    monomial, coefficient = DVect["LCM", u, v], DCoef["LCM", a, b]
    factor = Pol["MonomInPol", monomial, DCoef["1"]]
    p, q = Pol["&", coefficient, p], Pol["&", coefficient, q]
    return Pol["*", factor, Pol["-", Pol["/", p, u, a], Pol["/", q, v, b]]]


@Function
def MultPolIntInExt(Pol: Domain, polynomials: ListLike) -> List:
    """Convert a list of polynomials from internal form to SymPy expressions.

    The name is short for "set of polynomials, internal to external" (section 3 of the paper).

    Args:
        Pol: The polynomial domain, whose `"Out"` converts each polynomial.
        polynomials: The polynomials, in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, MultPolIntInExt, Polinom
    >>> Z, V, Pol = domains("Z V Pol")
    >>> p = Polinom(Pol, DomZ(Z), V, "x y")["Inp", "x + y"]
    >>> MultPolIntInExt(Pol, [p, Pol["*", p, p]])
    (x + y, x**2 + 2*x*y + y**2)
    """
    return tuple(Pol["Out", p] for p in polynomials)


@Function
def MultPolExtInInt(Pol: Domain, externals: ListLike) -> List:
    """Convert a list of polynomials from text or SymPy expressions to internal form.

    The name is short for "set of polynomials, external to internal" (section 3 of the paper).

    Args:
        Pol: The polynomial domain, whose `"Inp"` converts each polynomial.
        externals: The polynomials, each as text or as a SymPy expression.

    >>> from mathdom import domains
    >>> from ports import DomZ, MultPolExtInInt, Polinom
    >>> Z, V, Pol = domains("Z V Pol")
    >>> p, q = MultPolExtInInt(Polinom(Pol, DomZ(Z), V, "x y"), ["3 x", "x y - 1"])
    >>> q
    (((0, 0), (1, 1), (inf, inf)), (-1, 1))
    """
    return tuple(Pol["Inp", external] for external in externals)


@Function
def Tiparire(Pol: Domain, polynomials: ListLike) -> None:
    """Print a list of polynomials in Mathematica's notation, one on each line.

    *Tiparire* is Romanian for "printing" (section 3 of the paper).

    Args:
        Pol: The polynomial domain.
        polynomials: The polynomials, in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, Tiparire
    >>> Z, V, Pol = domains("Z V Pol")
    >>> p = Polinom(Pol, DomZ(Z), V, "x y")["Inp", "x + y"]
    >>> Tiparire(Pol, [p, Pol["*", p, p]])
    x + y
    x^2 + 2*x*y + y^2
    """
    for external in MultPolIntInExt(Pol, polynomials):
        print(InputForm(external))


@Function
def TipPerechi(Pol: Domain, pairs: ListLike) -> None:
    """Print a list of pairs of polynomials in Mathematica's notation, one pair on each line.

    The name is short for "print pairs" (section 3 of the paper).

    Args:
        Pol: The polynomial domain.
        pairs: The pairs, each with two polynomials in internal form.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, TipPerechi
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = Polinom(Pol, DomZ(Z), V, "x y")
    >>> TipPerechi(Pol, [(Pol["Inp", "x^2 - y"], Pol["Inp", "x y - 1"])])
    {x^2 - y, x*y - 1}
    """
    for pair in pairs:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ArgumentError(f"{brief(pair)} is not a pair of polynomials")
    for externals in [MultPolIntInExt(Pol, pair) for pair in pairs]:
        print(InputForm(externals))


@Function
def BazaGroebner(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    externals: ListLike,
    *,
    watch: Watcher = ignore,
) -> Basis:
    """Compute a Gröbner basis of a list of polynomials, by Buchberger's algorithm as in the paper.

    The name is Romanian for "Gröbner basis" (section 3 of the paper). The algorithm reduces the
    S-polynomial of each pair, and appends every nonzero remainder to the basis. It skips no pair by
    a criterion and removes no common factor, so it can be very slow even on a small system.
    `BazaGroebnerRedusa` is usually much faster, and returns the reduced basis.

    The reduction multiplies by leading coefficients to avoid fractions. Over the integers, the
    result is therefore a basis of the ideal over the rationals.

    Args:
        Pol: The polynomial domain to compute in. It is built with `Polinom`, unless you have
            already built it from the same `DCoef`, `DVect` and `base`.
        DCoef: The domain of the coefficients, which must be a gcd domain, such as Z or a field.
        DVect: The domain of the exponent vectors, which determines the monomial order. The order
            is lexicographic unless you have built `DVect` over this base with another one.
        base: The variables, greatest first, as text such as `"x y z"` or as a list of symbols.
        externals: The generators of the ideal, each as text or as a SymPy expression.
        watch: A function that is called with a `Step` for each generator and each pair.

    Returns:
        A `Basis`, which is a tuple of SymPy expressions. The nonzero generators come first, and
        then the remainders in the order in which they were found.

    >>> from mathdom import domains
    >>> from ports import BazaGroebner, DomZ
    >>> Z, V, Pol = domains("Z V Pol")
    >>> BazaGroebner(Pol, DomZ(Z), V, "x y", ["x^2 - y", "x y - 1"])
    (x**2 - y, x*y - 1, x - y**2, y**3 - 1)
    """
    return solve(listed_basis, Pol, DCoef, DVect, base, externals, watch)


def listed_basis(Pol: Domain, generators: List, watch: Watcher = ignore) -> List:
    """Run the loop of `BazaGroebner` on internal forms."""
    DCoef, DVect = parameters(Pol)
    basis: list[Any] = []
    keys: list[List] = []

    def append(p: Any) -> None:
        monomials, coefficients = zip(*Pol["Terms", p], strict=True)
        basis.append(p)
        keys.append(canonical_key(((*monomials, DVect["Max"]), coefficients)))

    for generator in _nonzero(Pol, generators):
        append(generator)
        watch(Step("generator", len(basis), 0, None, generator, generator, len(basis)))
    pairs = list(itertools.combinations(range(len(basis)), 2))
    while pairs:
        i, j = pairs[0]
        # As `Complement` does in the listing, sort the other pairs and drop duplicates.
        rest = {(keys[a], keys[b]): (a, b) for a, b in pairs}
        del rest[keys[i], keys[j]]
        pairs = [rest[key] for key in sorted(rest)]
        s = _s_polynomial(Pol, DCoef, DVect, basis[i], basis[j])
        remainder = _normal_form(Pol, DCoef, DVect, tuple(basis), s)
        number = None
        if not Pol["Nul", remainder]:
            pairs += [(k, len(basis)) for k in range(len(basis))]
            append(remainder)
            number = len(basis)
        watch(Step("pair", len(basis), len(pairs), (i + 1, j + 1), s, remainder, number))
    return tuple(basis)


def solve(
    algorithm: Callable[[Domain, List, Watcher], List],
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    externals: ListLike,
    watch: Watcher,
) -> Basis:
    """Run an algorithm on external forms. Build Pol first, unless it has these parameters."""
    require_gcd(DCoef)
    symbols = variables(base)
    if Pol.construction and Pol.construction.parameters == (DCoef, DVect, symbols):
        ensure_vectors(DVect, symbols)
    else:
        Polinom(Pol, DCoef, DVect, symbols)
    basis = algorithm(Pol, MultPolExtInInt(Pol, externals), watch)
    return Basis.of(Pol, MultPolIntInExt(Pol, basis))


def require_gcd(DCoef: Domain) -> None:
    """Raise a `CategoryError` unless the coefficients form a gcd domain.

    The paper's own `DomZ` and `Zmod` have the operations of a gcd domain but declare only
    `InelCom`, so such a domain is declared a gcd domain here.
    """
    undeclared = DCoef.construction is None and IsA(DCoef, InelCom) and not IsA(DCoef, DomGcd)
    if undeclared and DCoef.defines("GCD") and DCoef.defines("/"):
        _AsGcdDomain(DCoef)
    require(DCoef, DomGcd, _PURPOSE)


@Function
def _AsGcdDomain(D: Domain) -> Domain:
    def divides_lists(a: Any, b: Any) -> bool:
        return not isinstance(a, tuple) and D.find("/", (a,), b) is not None

    @D.rule("/", when=divides_lists, source="Groebner", rank=Rank.DEFAULT)
    def divide(a: Any, b: Any) -> Any:
        """The exact quotient a / b, by the rule for lists, the only "/" of the paper's Z."""
        return D["/", (a,), b][0]

    return DomGcd(D)


def _check(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    require_gcd(DCoef)
    require_built(Pol, _PURPOSE)
    if Pol.construction and Pol.construction.parameters[:2] != (DCoef, DVect):
        raise ArgumentError(f"{Pol} is not a polynomial domain over {DCoef} and {DVect}")


def _nonzero(Pol: Domain, polynomials: ListLike) -> List:
    return tuple(p for p in map(Pol.element, polynomials) if not Pol["Nul", p])
