"""The polynomial category (section 2.2), written once for every representation.

A representation supplies the storage operations that `PolynomialCategory` requires. "+" and
"*" follow the listing call for call, since their cost is what the paper measures.
"""

from collections.abc import Callable, Iterable
from functools import partial
from random import Random
from typing import Any

from mathdom import ArgumentError, CategoryError, Domain, Function
from mathdom.inputform import brief
from mathdom.reading.names import symbol_name, variables
from mathdom.reading.polynomials import coefficient_rules
from mathdom.symbolic import Expr, linear_combination
from mathdom.values import List

from .category import IsA, require_distinct
from .domcoef import ancestry
from .hiermath import DomIntegritate, Inel, InelCom, exact_quotient, require_ring
from .reduction import reduction_rules
from .vectoriexp import VectExp, ensure_vectors, finite

SOURCE = "polynomial category"

STORAGE = {
    "Init": "The zero polynomial: the sentinel alone.",
    "Nr": "The number of terms.",
    "Monom": "The monomial at an index from 1; the sentinel follows the last.",
    "Coef": "The coefficient at an index from 1; zero past the last.",
    "AdaugMonom": "The polynomial with one more term added in.",
}


@Function
def PolynomialCategory(
    Pol: Domain,
    DCoef: Domain,
    DVect: Domain,
    base: Any,
    *,
    constructor: Callable[..., Domain] | None = None,
) -> Domain:
    """Give Pol every polynomial operation but the five of storage.

    `constructor` is the representation's own, by which algorithms build more domains like it.
    """
    symbols = variables(base)
    _check_parameters(Pol, DCoef, DVect, symbols)
    ensure_vectors(DVect, symbols)
    Pol.rebuild(constructor or PolynomialCategory, DCoef, DVect, symbols)
    next(c for c in (DomIntegritate, InelCom, Inel) if IsA(DCoef, c))(Pol, "+", "*")
    for operation, meaning in STORAGE.items():
        Pol.declare(operation, meaning, SOURCE)
    _listed_rules(Pol, DCoef, DVect)
    _derived_storage_rules(Pol, DCoef, DVect)
    _ring_rules(Pol, DCoef, DVect)
    reduction_rules(Pol, DCoef, DVect, SOURCE)
    return Pol


def _listed_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    rule = partial(Pol.rule, source=SOURCE)

    @rule("DomCoef")
    def coefficient_domain() -> Domain:
        """The domain of the coefficients."""
        return DCoef

    @rule("DomVectExp")
    def vector_domain() -> Domain:
        """The domain of the exponent vectors."""
        return DVect

    @rule("Nul")
    def is_zero(p: Any) -> bool:
        """Whether the polynomial is zero."""
        return bool(Pol["Nr", p] == 0)

    def last_index(p: Any) -> Any:
        if not (count := Pol["Nr", p]):
            raise ArgumentError("the zero polynomial has no leading term")
        return count

    @rule("MonomGrMax")
    def leading_monomial(p: Any) -> Any:
        """The leading monomial: the last before the sentinel."""
        return Pol["Monom", last_index(p), p]

    @rule("CoefGrMax")
    def leading_coefficient(p: Any) -> Any:
        """The leading coefficient."""
        return Pol["Coef", last_index(p), p]

    @rule("MonomInPol")
    def from_term(v: List, c: Any) -> Any:
        """The polynomial of one term."""
        return Pol["AdaugMonom", Pol["Init"], v, c]

    @rule("+")
    def add(p: Any, q: Any) -> Any:
        """The sum."""
        p, q = Pol.element(p), Pol.element(q)
        steps, total = Pol["Nr", p] + Pol["Nr", q], Pol["Init"]
        i = j = 1
        for _ in range(steps):
            u, a = Pol["Monom", i, p], Pol["Coef", i, p]
            v, b = Pol["Monom", j, q], Pol["Coef", j, q]
            if DVect["=", u, DVect["Max"]] and DVect["=", v, DVect["Max"]]:
                continue  # The listing idles here once for each monomial that the two share.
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

    @rule("*")
    def multiply(p: Any, q: Any) -> Any:
        """The product, with the coefficients of the first factor on the left."""
        p, q = Pol.element(p), Pol.element(q)
        rows, columns, product = Pol["Nr", p], Pol["Nr", q], Pol["Init"]
        for i in range(1, rows + 1):
            u, a = Pol["Monom", i, p], Pol["Coef", i, p]
            for j in range(1, columns + 1):
                v, b = Pol["Monom", j, q], Pol["Coef", j, q]
                product = Pol["AdaugMonom", product, DVect["+", u, v], DCoef["*", a, b]]
        return product

    @rule("&")
    def scale(c: Any, p: Any) -> Any:
        """The polynomial multiplied on the left by a number or a coefficient."""
        c = c if _is_element(DCoef, c) else DCoef["Inp", c]
        return Pol["FromTerms", [(v, DCoef["*", c, a]) for v, a in Pol["Terms", p]]]

    @rule("-")
    def subtract(p: Any, q: Any) -> Any:
        """The difference."""
        return Pol["+", p, Pol["&", DCoef["Neg", DCoef["1"]], q]]

    @rule("/")
    def divide(p: Any, v: List, c: Any) -> Any:
        """Each term divided by a monomial and a coefficient; exponents may turn negative."""
        v, c = term(DCoef, DVect, v, c)
        if DCoef["=", c, DCoef["0"]]:
            raise ArgumentError(f"division by zero in {Pol}")
        terms = Pol["Terms", p]
        return Pol["FromTerms", [(DVect["-", u, v], exact_quotient(DCoef, a, c)) for u, a in terms]]

    @rule("|")
    def divides_a_term(v: List, p: Any) -> bool:
        """Whether a monomial divides any monomial of the polynomial."""
        v = DVect.element(v)
        return any(DVect["|", v, u] for u, _ in Pol["Terms", p])

    @rule("Out")
    def write(p: Any) -> Expr:
        """The polynomial as a SymPy expression, or one matrix of them."""
        require_own_base(Pol)
        terms = Pol["Terms", p] or [(DVect["0"], DCoef["Inp", 0])]
        return linear_combination((DCoef["Out", c], DVect["Out", v]) for v, c in terms)

    @rule("Inp")
    def read(e: Any) -> Any:
        """The polynomial of a SymPy expression, a matrix of them, or text."""
        require_own_base(Pol)
        rules = coefficient_rules(e, DVect["Base"])
        return Pol["FromTerms", [(v, DCoef["Inp", c]) for v, c in rules.items()]]


def _derived_storage_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Rules that follow from `STORAGE`, and that a representation can do faster."""
    rule = partial(Pol.rule, source=SOURCE)

    @rule("Terms")
    def terms(p: Any) -> List:
        """The pairs of monomial and coefficient, ascending, without the sentinel."""
        p = Pol.element(p)
        return tuple((Pol["Monom", i, p], Pol["Coef", i, p]) for i in range(1, Pol["Nr", p] + 1))

    @rule("FromTerms")
    def from_terms(terms: List) -> Any:
        """The polynomial that sums pairs of monomial and coefficient, given in any order."""
        p = Pol["Init"]
        # From the top down, a scan from the front stops at once.
        for v, c in reversed(collect(DCoef, DVect, terms).items()):
            p = Pol["AdaugMonom", p, v, c]
        return p

    @rule("Copy")
    def copy(p: Any) -> Any:
        """A polynomial that no change to the original can reach."""
        return Pol["FromTerms", Pol["Terms", p]]

    @rule("Indice")
    def index(v: List, p: Any) -> int:
        """The index of a monomial, from 1."""
        return position(DVect.element(v), [*(u for u, _ in Pol["Terms", p]), DVect["Max"]])

    @rule("Coefficient")
    def coefficient(v: List, p: Any) -> Any:
        """The coefficient of a monomial; zero if it is absent."""
        return dict(Pol["Terms", p]).get(DVect.element(v), DCoef["0"])

    @rule("Delete")
    def delete(i: int, p: Any) -> Any:
        """A new polynomial without the term at an index."""
        terms = Pol["Terms", p]
        return Pol["FromTerms", terms[: offset(i, len(terms))] + terms[i:]]


def _ring_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """What lets Pol be the coefficient domain of another."""
    rule = partial(Pol.rule, source=SOURCE)

    @rule("0")
    def zero() -> Any:
        """The zero polynomial."""
        return Pol["Init"]

    @rule("1")
    def one() -> Any:
        """The polynomial 1."""
        return Pol["MonomInPol", DVect["0"], DCoef["1"]]

    @rule("Inv")
    def inverse(p: Any) -> Any:
        """The inverse of a constant polynomial."""
        if Pol["Nul", p] or any(Pol["MonomGrMax", p]):
            raise ArgumentError(f"{brief(Pol['Out', p])} is no constant with an inverse in {Pol}")
        return Pol[
            "FromTerms", [(DVect["0"], exact_quotient(DCoef, DCoef["1"], Pol["CoefGrMax", p]))]
        ]

    @rule("=")
    def equal(p: Any, q: Any) -> bool:
        """Whether two polynomials have equal terms."""
        ours, theirs = Pol["Terms", p], Pol["Terms", q]
        return len(ours) == len(theirs) and all(
            u == v and DCoef["=", a, b] for (u, a), (v, b) in zip(ours, theirs, strict=True)
        )

    @rule("Random")
    def sample(random: Random, size: int) -> Any:
        """A random polynomial of up to four terms, with coefficients up to a size."""
        terms = [
            (DVect["Random", random, min(size, 2)], DCoef["Random", random, size])
            for _ in range(random.randint(1, min(size + 1, 4)))
        ]
        return Pol["FromTerms", terms]


def parameters(Pol: Domain) -> tuple[Domain, Domain]:
    """DCoef and DVect. Asking "DomVectExp" would not do: as printed, it gives the constructor."""
    if Pol.construction is None or "DomCoef" not in Pol:
        raise CategoryError(f"{Pol} is not built as a polynomial domain")
    DCoef, DVect, _ = Pol.construction.parameters
    return DCoef, DVect


def term(DCoef: Domain, DVect: Domain, v: Any, c: Any) -> tuple[List, Any]:
    """Check a monomial and a coefficient before they are stored."""
    return finite(DVect.element(v)), DCoef.element(c)


def collect(DCoef: Domain, DVect: Domain, terms: Iterable[Any]) -> dict[List, Any]:
    """Check terms, add up like ones, drop the zeros and sort the rest."""
    sums: dict[List, Any] = {}
    for pair in terms:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ArgumentError(f"{brief(pair)} is not a pair of monomial and coefficient")
        v, c = term(DCoef, DVect, *pair)
        sums[v] = DCoef["+", sums[v], c] if v in sums else c
    zero = DCoef["0"]
    return {v: sums[v] for v in sorted(sums, key=DVect["Key"]) if not DCoef["=", sums[v], zero]}


def offset(index: int, last: float) -> int:
    """Turn the paper's index, which starts at 1, into Python's."""
    if not 1 <= index <= last:
        end = f" and end at {last}" * isinstance(last, int)
        raise ArgumentError(f"the index {brief(index)} is out of range: indices start at 1{end}")
    return index - 1


def position(v: List, monomials: list[List] | List) -> int:
    """The paper's index of a monomial."""
    try:
        return monomials.index(v) + 1
    except ValueError:
        raise ArgumentError(f"the polynomial has no monomial {brief(v)}") from None


def require_own_base(Pol: Domain) -> None:
    """Refuse to name the variables after another polynomial domain has rebuilt DVect."""
    assert Pol.construction is not None
    _, DVect, own = Pol.construction.parameters
    now = DVect.construction.parameters[0]
    if now != own and [*map(symbol_name, now)] != [*map(symbol_name, own)]:
        raise ArgumentError(
            f"{Pol} is over {brief(own)}, but {DVect} has been rebuilt over {brief(now)}: "
            f"build {Pol} again, and give each base a vector domain of its own"
        )


def _is_element(DCoef: Domain, c: Any) -> bool:
    try:
        return DCoef.find("*", DCoef.element(c), DCoef["0"]) is not None
    except ArgumentError:
        return False


def _check_parameters(Pol: Domain, DCoef: Domain, DVect: Domain, symbols: List) -> None:
    require_distinct(Pol, DVect, *ancestry(DCoef))
    require_ring(DCoef, "A polynomial domain")
    for inner in ancestry(DCoef):
        if inner.construction and inner.construction.constructor is VectExp:
            shared = set(map(symbol_name, symbols)) & set(map(symbol_name, inner["Base"]))
            if shared:
                raise ArgumentError(f"the variable {min(shared)} is repeated: {DCoef} has it too")
