"""Algebraic extensions of a field by a root of an irreducible polynomial, and the finite fields."""

import itertools
from collections.abc import Iterable
from functools import lru_cache, partial
from random import Random
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, DomainError, Function, LimitError
from mathdom.reading.names import is_variable, symbol_name, variables, variables_in
from mathdom.values import List, exact
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, to_sympy

from ..domcoef import Zmod
from ..domcoef.doubts import warn_of_doubt
from ..domcoef.numbers import constant, constant_in
from ..hiermath import CorpCom
from ..hiermath.category import ancestry, require, require_distinct
from ..hiermath.external import GENERATORS, by_parts, is_compound
from ..polinom import Polinom
from .checked import checked_type
from .factoring import proper_factor, reducible
from .native import field_polynomial, flint_rules, modular_image, simple_root
from .roots import ROOT, Root, Undecided

HIGHEST_DEGREE = 1_000
"""An element of degree n has n coefficients, and a product needs n^2 multiplications of them."""


@Function
def AlgebraicExtension(
    K: Domain, F: Domain, polynomial: Any, *, name: Any = None, flint: bool = True
) -> Domain:
    """Build the field that extends `F` by a root of an irreducible polynomial.

    An element is a polynomial in the root, stored as the tuple of its coefficients in `F` with the
    constant first. Extensions can be stacked, one root at a time.

    Args:
        K: The domain to fill with rules. Of its earlier rules, only your own are kept.
        F: The field to extend.
        polynomial: The minimal polynomial of the root, as text or as a SymPy expression. Its
            degree is at most 1,000.
        name: Which symbol of `polynomial` is the root. By default it is the one symbol that is not
            an element of `F`.
        flint: Whether the FLINT library does the arithmetic when `F` is built by `DomQ` or `Zmod`.
            Pass False to see the operations of `F` in a trace.

    Returns:
        The domain `K`.

    Raises:
        ArgumentError: The polynomial is reducible. Where that cannot be decided, as over an
            infinite field with your own rules, the domain is built with a `RuntimeWarning`.
        LimitError: The degree is over 1,000.

    >>> from mathdom import Domain
    >>> from ports import AlgebraicExtension, DomQ
    >>> K = AlgebraicExtension(Domain("K"), DomQ(Domain("Q")), "a^3 - 2")
    >>> K["Inp", "a^4 + 1"]  # This is 1 + 2 a, because a^3 = 2.
    (1, 2, 0)
    >>> K["Out", K["Inp", "1/(a - 1)"]]
    a**2 + a + 1
    """
    require(F, CorpCom, "AlgebraicExtension")
    require_distinct(K, *ancestry(F))
    P = polynomials_in(_new_symbol(F, polynomial) if name is None else name, F)
    m = P["Inp", polynomial]
    if (degree := P["Norm", m]) < 1:
        raise ArgumentError(f"{brief(polynomial)} is constant over {F}, so it has no root to add")
    _check_degree(degree)
    m, decided = P["/", m, P["Unit", m]], True
    try:
        factor = proper_factor(P, m)
    except Undecided as reason:
        factor, decided = None, False
        warn_of_doubt(
            f"{K} is a field only if {brief(polynomial)} is irreducible over {F}, and that is "
            f"undecided: {reason}. A product or an inverse that meets a zero divisor is an error."
        )
    if factor is not None:
        raise reducible(P, m, factor)
    K.rebuild(AlgebraicExtension, F, polynomial, name=name, flint=flint)
    return _fill(K, P, m, decided, flint)


@Function
def GaloisField(K: Domain, p: int, k: int = 1, *, name: Any = "a", flint: bool = True) -> Domain:
    """Build the finite field with `p^k` elements.

    The field extends the integers modulo `p` by a root of an irreducible polynomial of degree `k`.
    That is the Conway polynomial if the FLINT library has it in its tables. The elements are tuples
    of coefficients, as for `AlgebraicExtension`.

    Args:
        K: The domain to fill with rules. Of its earlier rules, only your own are kept.
        p: The characteristic, which is a prime.
        k: The degree, from 1 to 1,000.
        name: The symbol of the root.
        flint: Whether FLINT does the arithmetic. Pass False to see the operations modulo `p` in
            a trace.

    Returns:
        The domain `K`.

    >>> from mathdom import Domain
    >>> from ports import GaloisField
    >>> GF9 = GaloisField(Domain("GF9"), 3, 2)
    >>> GF9["MinimalPolynomial"]
    a**2 + 2*a + 2
    >>> GF9["Out", GF9["Pow", GF9["Inp", "a"], 8]]
    1
    """
    if not sympy.isprime(p):
        raise ArgumentError(f"{brief(p)} is not a prime: the field of 9 is GaloisField[{K}, 3, 2]")
    if k < 1:
        raise ArgumentError(f"the degree of a finite field must be at least 1, not {brief(k)}")
    _check_degree(k)
    P = polynomials_in(name, Zmod(Domain("Zp"), p))
    m = P["FromTerms", [((i,), c) for i, c in enumerate(field_polynomial(p, k))]]
    K.rebuild(GaloisField, p, k, name=name, flint=flint)
    return _fill(K, P, m, True, flint)


def polynomials_in(name: Any, F: Domain) -> Domain:
    """Build the Euclidean domain of the polynomials in one variable over the field F."""
    return Polinom(Domain(f"{F}Pol"), F, Domain(f"{F}Vect"), variables([name]))


def _fill(K: Domain, P: Domain, m: Any, decided: bool, flint: bool) -> Domain:
    """Build K as the ring P modulo the monic m. `decided` says that m is proved irreducible."""
    F, (root,), n = P["DomCoef"], P["DomVectExp"]["Base"], P["Norm", m]
    rule = partial(K.rule, source="AlgebraicExtension")
    minimal = tuple(P["Coefficient", (i,), m] for i in range(n + 1))
    ROOT.set(K, Root(F, root, minimal, decided))
    GENERATORS.set(K, (root,))
    vector = K.element = partial(_vector, K, F, n)
    CorpCom(K)

    def made(coefficients: Iterable[Any]) -> List:
        return checked_type(F.revision, n)(coefficients)

    def nonzero_terms(x: List) -> list[tuple[int, Any]]:
        return [(i, c) for i, c in enumerate(vector(x)) if not F["=", c, F["0"]]]

    def to_polynomial(x: List) -> Any:
        return P["FromTerms", [((i,), c) for i, c in enumerate(vector(x))]]

    def of_polynomial(p: Any) -> List:
        return made(P["Coefficient", (i,), p] for i in range(n))

    def of_constant(c: Any) -> List:
        return made([c, *[F["0"]] * (n - 1)])

    def zero_divisor(x: List) -> ArgumentError:
        found = reducible(P, m, P["GCD", m, to_polynomial(x)])
        return ArgumentError(f"{brief(K['Out', x])} is a zero divisor in {K}: {found}")

    tail = [(i, c) for (i,), c in P["Terms", m][:-1]]
    generator = of_polynomial(P["Mod", P["Inp", root], m])

    @rule("0")
    def zero() -> List:
        """The element 0."""
        return of_constant(F["0"])

    @rule("1")
    def one() -> List:
        """The element 1."""
        return of_constant(F["1"])

    @rule("+")
    def add(x: List, y: List) -> List:
        """The sum x + y."""
        return made(F["+", a, b] for a, b in zip(vector(x), vector(y), strict=True))

    @rule("Neg")
    def negate(x: List) -> List:
        """The negative of x."""
        return made(F["Neg", a] for a in vector(x))

    @rule("*")
    def multiply(x: List, y: List) -> List:
        """The product of x and y, reduced modulo the minimal polynomial."""
        product, left, right = [F["0"]] * (2 * n - 1), nonzero_terms(x), nonzero_terms(y)
        for (i, a), (j, b) in itertools.product(left, right):
            product[i + j] = F["+", product[i + j], F["*", a, b]]
        for shift in reversed(range(n - 1)):
            if not F["=", top := product.pop(), F["0"]]:
                for i, c in tail:
                    product[shift + i] = F["-", product[shift + i], F["*", top, c]]
        if not decided and left and right and not nonzero_terms(tuple(product)):
            raise zero_divisor(x)
        return made(product)

    @rule("Inv")
    def inverse(x: List) -> List:
        """The inverse of x, found by the extended gcd with the minimal polynomial."""
        if not (terms := nonzero_terms(x)):
            raise ArgumentError(f"division by zero in {K}")
        if terms[-1][0] == 0:
            return of_constant(F["Inv", terms[0][1]])
        common, (s, _) = P["ExtendedGCD", to_polynomial(x), m]
        if P["Norm", common]:
            raise zero_divisor(x)
        return of_polynomial(s)

    @rule("=")
    def equal(x: List, y: List) -> bool:
        """Whether x and y are equal, coefficient by coefficient."""
        return all(F["=", a, b] for a, b in zip(vector(x), vector(y), strict=True))

    @rule("MinimalPolynomial")
    def minimal_polynomial() -> Any:
        """The monic minimal polynomial of the root, in external form."""
        return P["Out", m]

    @rule("Inp")
    def read(e: Any) -> Any:
        """The element given by e, an expression in the root or a list of coefficients."""
        if isinstance(e, str):
            e = constant_in(K, e)
        if isinstance(e := exact(e), tuple):
            return vector(e)
        if not isinstance(e, sympy.Expr) or symbol_name(root) not in _names(e):
            return of_constant(F["Inp", e])
        if not is_compound(e) and not is_variable(e):
            raise ArgumentError(f"{brief(e)} is not a rational function of {root}, as {K} needs")
        return by_parts(K, e, partial(K, "Inp")) if is_compound(e) else generator

    @rule("Out")
    def write(x: List) -> Any:
        """The element x as a polynomial in the root, reduced by the minimal polynomial."""
        return exact(P["Out", to_polynomial(x)])

    if "Residue" in F and decided:
        root_modulo = lru_cache(maxsize=256)(partial(simple_root, F, minimal))

        @rule("Residue")
        def residue(x: List, prime: int) -> int | None:
            """The value of x at a simple root of the minimal polynomial mod a prime, or None."""
            if (z := root_modulo(prime)) is None or (
                f := modular_image(F, vector(x), prime)
            ) is None:
                return None
            return int(f(z))

    if "Random" in F:

        @rule("Random")
        def sample(random: Random, size: int) -> List:
            """An element with random coefficients, each within the given size."""
            return made(F["Random", random, size] for _ in range(n))

    if flint:
        flint_rules(K, F, minimal)
    return K


def _vector(K: Domain, F: Domain, n: int, x: Any) -> List:
    if type(x) is (kind := checked_type(F.revision, n)):
        return x
    if not isinstance(x, tuple | list) or len(x) != n:
        raise ArgumentError(f"{brief(x)} is not a list of {n} coefficients, as {K} needs")
    return kind(map(F.element, x))


def _names(e: Expr) -> set[str]:
    return set(map(symbol_name, variables_in(e)))


def _new_symbol(F: Domain, polynomial: Any) -> Expr:
    """Return the one symbol of a polynomial that is not an element of F."""
    given = polynomial.as_expr() if isinstance(polynomial, sympy.Poly) else constant(polynomial)
    if isinstance(given, tuple | list):
        raise ArgumentError(f"{brief(polynomial)} is a list: a tower adds one root at a time")
    symbols = variables_in(to_sympy(given))
    new = [s for s in symbols if not _reads(F, s)]
    # A user's rule such as `a + b` accepts every symbol, so compare the names instead.
    if not new and _reads(F, sympy.Symbol("anything")):
        taken = {
            symbol_name(s)
            for D in ancestry(F)
            for s in (D["Base"] if "Base" in D else GENERATORS.of(D))
        }
        new = [s for s in symbols if symbol_name(s) not in taken]
    if len(new) != 1:
        found = ", ".join(sorted(map(symbol_name, new))) or "none"
        raise ArgumentError(
            f"{brief(polynomial)} must have one symbol that {F} lacks, for the root: it has {found}"
        )
    return new[0]


def _reads(F: Domain, symbol: Expr) -> bool:
    try:
        F["Inp", symbol]
    # A user's rule may raise any of these.
    except (DomainError, TypeError, ValueError, LookupError):
        return False
    return True


def _check_degree(degree: int) -> None:
    if degree > HIGHEST_DEGREE:
        raise LimitError(f"an extension may have degree {HIGHEST_DEGREE:,}, not {brief(degree)}")
