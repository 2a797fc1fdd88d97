"""Exact division, division with remainder and greatest common divisors of polynomials.

Polynomials over a gcd domain form a gcd domain. In one variable over a field, they form a Euclidean
domain.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial, reduce
from typing import Any

import flint

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..hiermath.category import ancestry
from .parameters import SOURCE
from .ring import residues_of_terms, sum_of_products
from .terms import Terms

ARITHMETIC = ("+", "-", "*", "/", "Neg", "Inv", "0", "1", "=")
"""The arithmetic operations. Shortcuts that bypass a domain apply only if none is redefined."""

_HIGHEST_DENSE_DEGREE = 100_000
_LARGE = range(2**31 - 1, 2**31 - 10_000, -2)


def exact_division_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Define "/" of two polynomials, and "Unit"."""
    rule = partial(Pol.rule, source=SOURCE)

    @rule("/")
    def divide(p: Any, q: Any) -> Any:
        """The exact quotient p / q. It is an error if q does not divide p."""
        if not (divisor := Pol["Terms", q]):
            raise ArgumentError(f"division by zero in {Pol}")
        *tail, (leading, pivot) = divisor
        if not tail and not any(leading):
            return Pol["FromTerms", [(v, DCoef["/", c, pivot]) for v, c in Pol["Terms", p]]]
        _require_polynomials(Pol, p, q)
        rest, terms, zero, key = dict(Pol["Terms", p]), [], DCoef["0"], DVect["Key"]
        while rest:
            if DCoef["=", c := rest.pop(monomial := max(rest, key=key)), zero]:
                continue
            if not DVect["|", leading, monomial]:
                raise ArgumentError(
                    f"{brief(Pol['Out', q])} does not divide {brief(Pol['Out', p])} in {Pol}"
                )
            v, c = DVect["-", monomial, leading], DCoef["/", c, pivot]
            terms.append((v, c))
            for u, a in tail:
                w = DVect["+", v, u]
                rest[w] = DCoef["-", rest.get(w, zero), DCoef["*", c, a]]
        return Pol["FromTerms", terms]

    @rule("Unit")
    def unit(p: Any) -> Any:
        """The constant polynomial by which p is divided to normalize it."""
        terms = Pol["Terms", p]
        c = DCoef["Unit", terms[-1][1]] if terms else DCoef["1"]
        return Pol["FromTerms", ((DVect["0"], c),)]


def euclid_rules(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Define the division with remainder and the gcd. `DomEuclid` derives the rest."""
    rule = partial(Pol.rule, source=SOURCE)
    coprime = _coprimality_test(Pol, DCoef, DVect)

    def divide(dividend: Terms, divisor: Terms) -> tuple[Terms, Terms]:
        *tail, ((degree,), pivot) = divisor
        rest, whole, zero = {n: c for (n,), c in dividend}, [], DCoef["0"]
        is_monic = DCoef["=", pivot, DCoef["1"]]
        while (top := max(rest, default=-1)) >= degree:
            if DCoef["=", c := rest.pop(top), zero]:
                continue
            shift, c = top - degree, c if is_monic else DCoef["/", c, pivot]
            whole.append(((shift,), c))
            for (n,), a in tail:
                rest[shift + n] = DCoef["-", rest.get(shift + n, zero), DCoef["*", c, a]]
        return whole, [((n,), c) for n, c in sorted(rest.items()) if not DCoef["=", c, zero]]

    def long_division(p: Any, q: Any) -> tuple[Terms, Terms]:
        if Pol["Nul", q]:
            raise ArgumentError(f"division by zero in {Pol}")
        _require_polynomials(Pol, p, q)
        return divide(Pol["Terms", p], Pol["Terms", q])

    def monic(terms: Terms) -> Terms:
        if not terms or DCoef["=", terms[-1][1], DCoef["1"]]:
            return terms
        *tail, (leading, pivot) = terms
        return [*((v, DCoef["/", c, pivot]) for v, c in tail), (leading, DCoef["1"])]

    derived_gcd = Pol.rules["GCD"][-1].body

    @rule("GCD")
    def gcd(p: Any, q: Any) -> Any:
        """The monic greatest common divisor of p and q, by Euclid's algorithm.

        The remainders are made monic too, which keeps their coefficients small.
        """
        if has_foreign_rules(Pol, "Mod", "Unit"):
            return derived_gcd(p, q)
        _require_polynomials(Pol, p, q)
        f, g = Pol["Terms", p], Pol["Terms", q]
        if f and g and (not f[-1][0][0] or not g[-1][0][0] or coprime(p, q)):
            return Pol["1"]
        if f and g and f[-1][0] < g[-1][0]:
            f, g = g, f
        while g:
            f, g = (g := monic(g)), divide(f, g)[1]
        return Pol["FromTerms", monic(f)]

    @rule("Cat")
    def quotient(p: Any, q: Any) -> Any:
        """The quotient of the long division of p by q."""
        return Pol["FromTerms", long_division(p, q)[0]]

    @rule("Mod")
    def remainder(p: Any, q: Any) -> Any:
        """The remainder of the long division of p by q."""
        return Pol["FromTerms", long_division(p, q)[1]]

    @rule("Norm")
    def degree(p: Any) -> Any:
        """The degree of p, which is its Euclidean norm, or -1 if p is zero."""
        return -1 if Pol["Nul", p] else Pol["MonomGrMax", p][0]


def gcd_rule(Pol: Domain, DCoef: Domain, DVect: Domain) -> None:
    """Define "GCD" by Gauss's lemma, treating one variable at a time as the main variable."""
    coprime = _coprimality_test(Pol, DCoef, DVect)

    def normal(p: Any) -> Any:
        return Pol["/", p, Pol["Unit", p]]

    def common_term(p: Any, q: Any) -> Any:
        monomials = (v for r in (p, q) for v, _ in Pol["Terms", r])
        content = DCoef["GCD", Pol["Content", p], Pol["Content", q]]
        return Pol["FromTerms", [(tuple(map(min, zip(*monomials, strict=True))), content)]]

    def by_powers(p: Any, place: int) -> list[list[List]]:
        groups: list[list[List]] = [[] for _ in range(_degrees(Pol, p)[place] + 1)]
        for v, c in Pol["Terms", p]:
            groups[v[place]].append((_with_exponent(v, place, 0), c))
        return groups[::-1]

    def over_coefficients(p: Any, q: Any, place: int) -> Terms:
        f, g = ([t[0][1] if t else DCoef["0"] for t in by_powers(r, place)] for r in (p, q))
        common = reversed(_Subresultants(DCoef, lambda c: 0).gcd(f, g))
        return [(_with_exponent(DVect["0"], place, n), c) for n, c in enumerate(common)]

    def over_other_variables(p: Any, q: Any, place: int) -> Terms:
        f, g = ([Pol["FromTerms", terms] for terms in by_powers(r, place)] for r in (p, q))
        common = enumerate(reversed(_Subresultants(Pol, partial(Pol, "Nr")).gcd(f, g)))
        return [(_with_exponent(v, place, n), c) for n, r in common for v, c in Pol["Terms", r]]

    @Pol.rule("GCD", source=SOURCE)
    def gcd(p: Any, q: Any) -> Any:
        """The greatest common divisor of p and q, with its leading coefficient normalized."""
        _require_polynomials(Pol, p, q)
        if Pol["Nul", p] or Pol["Nul", q]:
            return normal(q if Pol["Nul", p] else p)
        if Pol["Nr", p] == 1 or Pol["Nr", q] == 1 or coprime(p, q):
            return normal(common_term(p, q))
        # The variable of least degree makes the shortest sequence of remainders.
        degrees = zip(_degrees(Pol, p), _degrees(Pol, q), strict=True)
        present = [(sorted(pair), i) for i, pair in enumerate(degrees) if any(pair)]
        in_one_variable = over_coefficients if len(present) == 1 else over_other_variables
        return normal(Pol["FromTerms", in_one_variable(p, q, min(present)[1])])


def _coprimality_test(Pol: Domain, DCoef: Domain, DVect: Domain) -> Callable[[Any, Any], bool]:
    """Return a test that is true only if the gcd of two nonzero polynomials is constant.

    Most pairs are coprime, and those have the longest sequences of remainders. So the test maps
    both to polynomials in one variable modulo a prime, for each variable in turn. If that keeps
    their degrees, it cannot lower the degree of their gcd (Brown, 1971).
    """
    floors = ancestry(Pol)

    @lru_cache(maxsize=1)
    def prime_at(*revisions: int) -> int | None:
        return next(usable_primes(DCoef), None) if has_residues(Pol) else None

    def coprime(p: Any, q: Any) -> bool:
        if (prime := prime_at(*[D.revision for D in floors])) is None:
            return False
        f, g = (residues_of_terms(Pol, DCoef, DVect, r, prime) for r in (p, q))
        if f is None or g is None:
            return False
        for place in range(len(f[0][0])):
            a, b = (modular_polynomial(terms, place, prime) for terms in (f, g))
            if a is None or b is None or a.gcd(b).degree() > 0:
                return False
        return True

    return coprime


def has_foreign_rules(D: Domain, *operations: str) -> bool:
    """Test whether one of these operations has a user's rule, whatever `source` it was given."""
    bodies = (rule.body for operation in operations for rule in D.rules_of(operation))
    modules = (str(getattr(body, "__module__", "")) for body in bodies)
    return D.redefined(*operations) or not all(name.startswith("ports.") for name in modules)


def has_residues(D: Domain) -> bool:
    """Test that "Residue" is a homomorphism, as it is unless a user redefined some arithmetic."""
    return all(
        "Base" in floor
        or ("Residue" in floor and not has_foreign_rules(floor, "Residue", *ARITHMETIC))
        for floor in ancestry(D)
    )


def usable_primes(D: Domain, candidates: range = _LARGE) -> Iterator[int]:
    """Yield the primes among the candidates modulo which D has residues."""
    for candidate in candidates:
        if flint.fmpz(candidate).is_prime() and D["Residue", D["1"], candidate] == 1:
            yield candidate


def modular_polynomial(terms: Sequence[tuple[List, int]], place: int, prime: int) -> Any:
    """Return FLINT's polynomial in variable `place`, or None if its leading term vanishes."""
    if (degree := max(v[place] for v, _ in terms)) > _HIGHEST_DENSE_DEGREE:
        return None
    coefficients = [0] * (degree + 1)
    for v, value in terms:
        coefficients[v[place]] += value
    return flint.nmod_poly(coefficients, prime) if coefficients[-1] % prime else None


class _Subresultants:
    """The gcd of polynomials in one variable over a gcd domain R.

    A polynomial is the list of its coefficients, the leading one first.
    """

    def __init__(self, R: Domain, size: Callable[[Any], int]) -> None:
        self.R, self.size = R, size

    def gcd(self, f: list[Any], g: list[Any]) -> list[Any]:
        """The gcd of the contents times that of the primitive parts."""
        f, g = sorted((f, g), key=len, reverse=True)
        if len(g) == 1:
            return [self.content([*g, *f])]
        (a, f), (b, g) = self.primitive(f), self.primitive(g)
        last = self.primitive(self.last_subresultant(f, g))[1]
        return list(map(partial(sum_of_products, self.R, self.R["GCD", a, b]), last))

    def last_subresultant(self, f: list[Any], g: list[Any]) -> list[Any]:
        """Run Collins's algorithm (Knuth, volume 2, 4.6.1 C), which needs no gcd at each step."""
        R = self.R
        lead = h = R["1"]
        while len(g) > 1 and (rest := self.pseudo_remainder(f, g)):
            gap = len(f) - len(g)
            divisor = sum_of_products(R, lead, self.power(h, gap))
            f, g, lead = g, [R["/", c, divisor] for c in rest], g[0]
            h = R["/", self.power(lead, gap), self.power(h, gap - 1)] if gap else h
        return g

    def pseudo_remainder(self, f: list[Any], g: list[Any]) -> list[Any]:
        R = self.R
        tail = g[1:] + [zero := R["0"]] * (len(f) - len(g))
        while len(f) >= len(g):
            head = R["Neg", f[0]]
            f = [sum_of_products(R, g[0], a, head, b) for a, b in zip(f[1:], tail, strict=False)]
        while f and R["=", f[0], zero]:
            f = f[1:]
        return f

    def primitive(self, f: list[Any]) -> tuple[Any, list[Any]]:
        content = self.content(f)
        return content, [self.R["/", c, content] for c in f]

    def content(self, f: list[Any]) -> Any:
        nonzero = (c for c in f if not self.R["=", c, self.R["0"]])
        return reduce(partial(self.R, "GCD"), sorted(nonzero, key=self.size))

    def power(self, c: Any, n: int) -> Any:
        return reduce(partial(sum_of_products, self.R), [c] * n, self.R["1"])


def _with_exponent(v: List, place: int, n: int) -> List:
    return *v[:place], n, *v[place + 1 :]


def _degrees(Pol: Domain, p: Any) -> List:
    return tuple(map(max, zip(*(v for v, _ in Pol["Terms", p]), strict=True)))


def _require_polynomials(Pol: Domain, *operands: Any) -> None:
    for p in operands:
        if any(min(v) < 0 for v, _ in Pol["Terms", p]):
            raise ArgumentError(f"{brief(Pol['Out', p])} has negative exponents")
