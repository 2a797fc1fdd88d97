"""Finding a factor of a polynomial in one variable over a field, or proving that there is none.

The module `finite` handles finite fields. For number fields and function fields the method is
Trager's, "Algebraic factoring and rational function integration" (1976). Resultants eliminate the
adjoined roots, and FLINT factors the resulting polynomial, which is called the norm.
"""

import itertools
import math
from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from random import Random
from typing import Any

import flint

from mathdom import ArgumentError, Domain
from mathdom.reading.polynomials import coefficient_rules
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, linear_combination, power_product

from ..domcoef import DomZ, Zmod
from ..polynomials.gcd import ARITHMETIC, has_foreign_rules, has_residues, usable_primes
from ..vectoriexp import VectExp
from .finite import finite_factor, floors
from .native import modular_image
from .quotients import QuotientField
from .rationals import DomQ
from .roots import ROOT, Undecided
from .words import modular_contexts

_SHIFTS = 30
_PRIMES = 20
_LOW_NORM_DEGREE, _HIGHEST_NORM_DEGREE = 256, 512


def proper_factor(P: Domain, m: Any) -> Any:
    """Return a monic proper factor of the monic polynomial m, or None if m is irreducible.

    Raises:
        Undecided: No method applies to the field, or the norm would be too large.
        ArgumentError: m is reducible, but no factor was computed.
    """
    if (degree := P["Norm", m]) == 1:
        return None
    built = floors(P["DomCoef"])[0].construction
    try:
        if built is None or built.constructor not in (DomQ, QuotientField):
            return finite_factor(P, m)
        tower = _Tower(P)
        size = degree * math.prod(tower.degrees) if tower.roots else 0
        if size > _LOW_NORM_DEGREE and _is_irreducible_by_residues(P, m):
            return None
        if size > _HIGHEST_NORM_DEGREE:
            raise Undecided(f"its norm has degree {size:,}, which is above {_HIGHEST_NORM_DEGREE}")
        return _factor_from_norm(tower, P, m)
    except Undecided:
        if (factor := _evident_factor(P, m)) is None:
            raise
        return factor


def reducible(P: Domain, m: Any, factor: Any = None) -> ArgumentError:
    """Return the error for a reducible polynomial, which does not define a field."""
    found = "" if factor is None else f": it has the factor {brief(P['Out', factor])}"
    return ArgumentError(
        f"{brief(P['Out', m])} is reducible over {P['DomCoef']}, so it gives no field{found}"
    )


def irreducible_factors(f: Any) -> list[tuple[Any, int]] | None:
    """Factor a multivariate polynomial of FLINT, and return the factors with their multiplicities.

    python-flint 0.9 overflows when it sorts factors with large coefficients, except over Q and in
    its univariate types. The result None means that there are two or more factors, which
    python-flint could not return.
    """
    context = f.context()
    if isinstance(f, flint.fmpz_mpoly):
        factors = flint.fmpq_mpoly(f).factor()[1]
        return [(context.from_dict({v: c.p for v, c in g.terms()}), n) for g, n in factors]
    with suppress(OverflowError):
        return list(f.factor()[1])
    used = [place for place, degree in enumerate(f.degrees()) if degree]
    if len(used) > 1:
        return None
    dense, x = [0] * (f.degrees()[used[0]] + 1), context.gen(used[0])
    for v, c in f.terms():
        dense[v[used[0]]] = int(c)
    univariate: Any = flint.fmpz_mod_poly_ctx(context.modulus())
    factors = univariate(dense).factor()[1]
    return [(sum(int(c) * x**i for i, c in enumerate(g.coeffs())), n) for g, n in factors]


def _factor_from_norm(tower: "_Tower", P: Domain, m: Any) -> Any:
    """Find a proper factor of m by factoring its norm, or return None if m is irreducible.

    The norm of an irreducible polynomial is a power of an irreducible polynomial. For most shifts
    of the variable, the exponent is 1.
    """
    f, random = tower.native(P["Out", m]), Random(0)
    for attempt in range(_SHIFTS):
        norm = tower.norm(f, shift := tower.random_shift(random, attempt))
        factors = irreducible_factors(norm)
        if factors is None or len(factors) > 1:
            if factors is None or (attempt and norm.degrees()[0] > _LOW_NORM_DEGREE):
                raise reducible(P, m)  # Computing a factor would take much longer.
        elif factors[0][1] == 1:
            return None
        elif tower.roots and attempt < _SHIFTS // 2:
            if attempt == 2 and (repeated := _evident_factor(P, m)) is not None:
                return repeated
            continue  # Probably two conjugates coincide. Another shift is cheaper than a gcd.
        least = min((g for g, _ in factors), key=lambda g: g.degrees()[0])
        common = P["GCD", m, tower.shifted_back(least, shift, m)]
        if 0 < P["Norm", common] < P["Norm", m]:
            return common
    raise Undecided("each norm that was tried is a power, as happens in an inseparable tower")


def _evident_factor(P: Domain, m: Any) -> Any:
    """Find a repeated factor of m, or one with the root 0, 1 or -1. This works over any field."""
    F = P["DomCoef"]
    slope = P["FromTerms", [((n - 1,), F["Times", c, n]) for (n,), c in P["Terms", m] if n]]
    lines = (P["FromTerms", [((1,), F["1"]), ((0,), F["Times", F["1"], c])]] for c in (0, 1, -1))
    factors = (P["GCD", m, other] for other in (slope, *lines))
    return next((f for f in factors if 0 < P["Norm", f] < P["Norm", m]), None)


def _is_irreducible_by_residues(P: Domain, m: Any) -> bool:
    """Tell whether the degrees of the factors of m modulo primes rule out a factor of m itself.

    This is the test of Musser, "On the efficiency of a polynomial irreducibility test" (1978).
    """
    F, n = P["DomCoef"], P["Norm", m]
    possible, coefficients = set(range(1, n)), [P["Coefficient", (i,), m] for i in range(n + 1)]
    small = range(3, 10_000 if has_residues(F) else 0, 2)  # Factoring modulo a large prime is slow.
    for prime in itertools.islice(usable_primes(F, small), _PRIMES):
        if (image := modular_image(F, coefficients, prime)) is not None:
            sums = {0}
            for factor, times in image.factor()[1]:
                sums = {s + k * factor.degree() for s in sums for k in range(times + 1)}
            if not (possible := possible & sums):
                return True
    return False


class _Tower:
    """The ring P, represented by FLINT's polynomials in its variable and all the other symbols."""

    def __init__(self, P: Domain) -> None:
        self.P, self.modulus = P, 0
        self.symbols: list[Expr] = []
        self.roots: list[tuple[int, Expr]] = []
        self._take_in(P)
        self.context = _polynomial_context(len(self.symbols), self.modulus)
        self.relations = [(place, self.native(e)) for place, e in self.roots]
        self.degrees = [int(g.degrees()[place]) for place, g in self.relations]

    def _take_in(self, D: Domain) -> None:
        if (built := D.construction) is None or has_foreign_rules(D, *ARITHMETIC):
            raise Undecided(f"{D} has arithmetic of its own")
        below = [part for part in built.parameters if isinstance(part, Domain)]
        if root := ROOT.of(D):
            if not root.proved:
                raise Undecided(f"{D} is not known to be a field")
            self.roots.append((len(self.symbols), D["MinimalPolynomial"]))
            self.symbols.append(root.symbol)
            below = [root.below]
        elif built.constructor is VectExp:
            self.symbols += built.parameters[0]
        elif built.constructor is Zmod:
            self.modulus = built.parameters[0]
        elif built.constructor not in (DomZ, DomQ, QuotientField) and "DomCoef" not in D:
            raise Undecided(f"{D} has arithmetic of its own")
        for part in reversed(below):
            self._take_in(part)

    def native(self, e: Expr) -> Any:
        """Convert the numerator of an external form to a polynomial of FLINT."""
        return self.context.from_dict(coefficient_rules(e.as_numer_denom()[0], self.symbols))

    def random_shift(self, random: Random, attempt: int) -> Any:
        """Return a random sum of multiples of the roots.

        Modulo p there are few such sums, so later attempts also use powers and products.
        """
        shift, (_, *others) = self.context.constant(0), self.context.gens()
        if not attempt:
            return shift  # Without a shift the norm stays sparse.
        for (place, _), degree in zip(self.roots, self.degrees, strict=True):
            for power in range(1, degree if self.modulus and attempt > 3 else 2):
                term = random.randint(1, 2 * attempt + 3) * self.context.gen(place) ** power
                for symbol in others if self.modulus and attempt > 1 else ():
                    term *= symbol ** random.randint(0, 1 + attempt // 6)
                shift += term
        return shift

    def norm(self, f: Any, shift: Any) -> Any:
        """Multiply the conjugates of f(x - shift), and remove the factors that are free of x."""
        x, *others = self.context.gens()
        f = f.compose(x - shift, *others)
        for place, relation in self.relations:
            f = f.resultant(relation, place)
        coefficients: dict[int, dict[Any, Any]] = {}
        for (power, *rest), c in f.terms():
            coefficients.setdefault(power, {})[0, *rest] = c
        return f / reduce(type(f).gcd, map(self.context.from_dict, coefficients.values()))

    def shifted_back(self, g: Any, shift: Any, m: Any) -> Any:
        """Compute g(x + shift) modulo m as a polynomial of P, by Horner's rule."""
        P, value = self.P, self.P["0"]
        x, terms = self._internal(list((self.context.gen(0) + shift).terms())), list(g.terms())
        if shift.is_zero():
            return P["Mod", self._internal(terms), m]
        for power in reversed(range(g.degrees()[0] + 1)):
            c = self._internal([((0, *v[1:]), c) for v, c in terms if v[0] == power])
            value = P["Mod", P["+", P["*", value, x], c], m]
        return value

    def _internal(self, terms: Sequence[Any]) -> Any:
        pairs = ((int(c), power_product(self.symbols, list(map(int, v)))) for v, c in terms)
        return self.P["Inp", linear_combination(pairs)]


def _polynomial_context(size: int, modulus: int) -> Any:
    """Return FLINT's context for polynomials in `size` variables over Z, or over Z mod p."""
    if not modulus:
        return flint.fmpz_mpoly_ctx.get(("v", size), "lex")
    return modular_contexts(modulus).get(("v", size), modulus=modulus, ordering="lex")
