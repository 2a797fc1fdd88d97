"""The operations that make a polynomial domain a ring, so that it can serve as coefficients."""

import itertools
import math
import zlib
from functools import lru_cache, partial, reduce
from random import Random
from typing import Any

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.reading.names import symbol_name
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..hiermath import DomIntegritate, InelCom, exact_quotient
from ..hiermath.category import IsA
from ..hiermath.rings import checked_quotient
from .parameters import SOURCE

_MOST_SQUARINGS = 6


def ring_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Define the operations of a ring that the paper does not list."""
    rule = partial(Pol.rule, source=SOURCE)

    @rule("0")
    def zero() -> Any:
        """The zero polynomial."""
        return Pol["Init"]

    @rule("1")
    def one() -> Any:
        """The polynomial 1."""
        return Pol["FromTerms", ((DVect["0"], DCoef["1"]),)]

    @rule("Neg")
    def negate(p: Any) -> Any:
        """The negative of p."""
        return Pol["FromTerms", [(v, DCoef["Neg", c]) for v, c in Pol["Terms", p]]]

    @lru_cache(maxsize=1)
    def has_listed_arithmetic(revision: int) -> bool:
        return all(found.source == SOURCE for name in "+*" for found in Pol.rules_of(name))

    @rule("SumOfProducts")
    def add_products(*factors: Any) -> Any:
        """The sum p q + r s + ... of the arguments, without the searches of "AdaugMonom"."""
        if not factors or len(factors) % 2:
            raise ArgumentError(f"a sum of products takes pairs of factors, not {len(factors)}")
        pairs = zip(factors[::2], factors[1::2], strict=True)
        if not has_listed_arithmetic(Pol.revision):  # A redefined "+" or "*" must take effect.
            return reduce(partial(Pol, "+"), (Pol["*", p, q] for p, q in pairs))
        sums: dict[List, Any] = {}
        for p, q in pairs:
            for (u, a), (v, b) in itertools.product(Pol["Terms", p], Pol["Terms", q]):
                w, c = DVect["+", u, v], DCoef["*", a, b]
                sums[w] = DCoef["+", sums[w], c] if w in sums else c
        return Pol["FromTerms", tuple(sums.items())]

    @rule("Inv")
    def inverse(p: Any) -> Any:
        """The inverse of p, which must be an invertible constant plus nilpotent terms."""
        others = [c for v, c in Pol["Terms", p] if any(v)]
        if others and not IsA(DCoef, InelCom):
            raise ArgumentError(
                f"{brief(Pol['Out', p])} is not constant, and {Pol} inverts only constants, "
                f"because {DCoef} is not declared commutative"
            )
        constant = Pol["Coefficient", DVect["0"], p]
        if DCoef["=", constant, DCoef["0"]] or not all(is_nilpotent(DCoef, c) for c in others):
            raise ArgumentError(f"{brief(Pol['Out', p])} has no inverse in {Pol}")
        result = Pol["FromTerms", [(DVect["0"], reciprocal(DCoef, constant))]]
        # Each step of Newton's iteration squares the nilpotent error, so the loop ends.
        error = Pol["-", Pol["1"], sum_of_products(Pol, p, result)] if others else Pol["0"]
        while not Pol["Nul", error]:
            result = sum_of_products(Pol, result, Pol["1"], result, error)
            error = sum_of_products(Pol, error, error)
        return result

    if IsA(DCoef, InelCom) and not IsA(DCoef, DomIntegritate):

        @rule("Nilpotent")
        def nilpotent(p: Any) -> bool:
            """Whether some power of p is zero, which holds if every coefficient is nilpotent."""
            return all(is_nilpotent(DCoef, c) for _, c in Pol["Terms", p])

    @rule("=")
    def equal(p: Any, q: Any) -> bool:
        """Whether p and q have the same terms."""
        ours, theirs = Pol["Terms", p], Pol["Terms", q]
        if len(ours) != len(theirs):
            return False
        for (u, a), (v, b) in zip(ours, theirs, strict=True):
            if u != v or not DCoef["=", a, b]:
                return False
        return True

    @rule("Random")
    def sample(random: Random, size: int) -> Any:
        """A random polynomial of at most four terms, with coefficients within the given size."""
        terms = [
            (DVect["Random", random, min(size, 2)], DCoef["Random", random, size])
            for _ in range(random.randint(1, min(size + 1, 4)))
        ]
        return Pol["FromTerms", terms]

    if "Residue" in DCoef:

        @rule("Residue")
        def residue(p: Any, prime: int) -> int | None:
            """The value of p at a fixed point modulo a prime, or None if it has no residue."""
            if prime < 2:
                raise ArgumentError(f"{brief(prime)} is not a prime")
            terms = residues_of_terms(Pol, DCoef, DVect, p, prime)
            return None if terms is None else sum(value for _, value in terms) % prime


def sum_of_products(R: Domain, *factors: Any) -> Any:
    """Compute a b + c d + ... from the factors a, b, c, d, ..., by R's own rule if it has one."""
    if "SumOfProducts" in R:
        return R["SumOfProducts", *factors]
    return reduce(partial(R, "+"), map(partial(R, "*"), factors[::2], factors[1::2]))


def reciprocal(R: Domain, a: Any) -> Any:
    """Invert an element. One that is its own inverse, such as -1, needs no rule for "/"."""
    if R["=", sum_of_products(R, a, a), R["1"]]:
        return a
    return checked_quotient(R, R["1"], a, exact_quotient(R, R["1"], a))


def is_nilpotent(R: Domain, a: Any) -> bool:
    """Tell whether some power of an element of a commutative ring is zero."""
    if "Nilpotent" in R:
        return bool(R["Nilpotent", a])
    if IsA(R, DomIntegritate):
        return bool(R["=", a, R["0"]])
    powers = [a]
    while not R["=", powers[-1], R["0"]]:
        if any(R["=", powers[-1], earlier] for earlier in powers[:-1]):
            return False
        if len(powers) > _MOST_SQUARINGS:
            raise CategoryError(
                f"an inverse depends on whether some power of {brief(R['Out', a])} is zero, which "
                f'is undecided: give {R} a rule "Nilpotent", or declare it an integral domain'
            )
        powers.append(R["*", powers[-1], powers[-1]])
    return True


def residues_of_terms(
    Pol: Domain, DCoef: Domain, DVect: Domain, p: Any, prime: int
) -> list[tuple[List, int]] | None:
    """Pair each monomial of p with the value of its term at a fixed point, modulo a prime."""
    base, values = DVect["Base"], []
    for v, c in Pol["Terms", p]:
        if (value := DCoef["Residue", c, prime]) is None:
            return None
        values.append((v, value * _monomial_residue(base, v, prime) % prime))
    return values


@lru_cache(maxsize=4096)
def _monomial_residue(base: List, v: List, prime: int) -> int:
    """Evaluate a monomial modulo a prime. Each variable gets a nonzero value from its name."""
    point = (zlib.crc32(symbol_name(x).encode()) ** 3 % (prime - 1) + 1 for x in base)
    return math.prod(pow(x, n, prime) for x, n in zip(point, v, strict=True))
