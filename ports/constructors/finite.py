"""Factoring over a finite field, which is mapped onto FLINT's field of the same size.

The field may be a tower of extensions. At its bottom is either Z mod p or a small field that the
user defined, whose elements are enumerated by calling its operations.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from random import Random
from typing import Any

import flint

from mathdom import CategoryError, Domain
from mathdom.rules import Constant
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..domcoef import Zmod
from ..polynomials.gcd import ARITHMETIC, has_foreign_rules
from .roots import ROOT, Root, Undecided

_MOST_ELEMENTS = 1024


def finite_factor(P: Domain, m: Any) -> Any:
    """Return a monic proper factor of m over a finite field, or None if m is irreducible."""
    coefficients = [P["Coefficient", (i,), m] for i in range(P["Norm", m] + 1)]
    field = _Isomorphism(P["DomCoef"], coefficients)
    f = field.polynomial(coefficients)
    if not f.is_irreducible():
        factor = min((g for g, _ in f.factor()[1]), key=lambda g: (g.degree(), str(g)))
        return P["FromTerms", [((i,), c) for i, c in enumerate(field.preimages(factor.coeffs()))]]
    if field.doubt:
        raise Undecided(field.doubt)
    return None


def floors(F: Domain) -> tuple[Domain, list[Root]]:
    """Return the field at the bottom of a tower of extensions, and the adjoined roots in order."""
    if (root := ROOT.of(F)) is None or has_foreign_rules(F, *ARITHMETIC):
        return F, []
    bottom, roots = floors(root.below)
    return bottom, [*roots, root]


class _Isomorphism:
    """An isomorphism onto FLINT's field, from F or from a subfield with the `known` elements.

    Attributes:
        doubt: Why the isomorphism may cover only a subfield; empty if it covers the whole.
    """

    def __init__(self, F: Domain, known: Sequence[Any]) -> None:
        self._F, self.doubt = F, ""
        bottom, roots = floors(F)
        for root in reversed(roots):
            known = [*itertools.chain(*known), *root.minimal]
        built, degree = bottom.construction, math.prod(len(root.minimal) - 1 for root in roots)
        self._basis: list[Any]
        self._image: Callable[[Any], Any]
        if built and built.constructor is Zmod and not has_foreign_rules(bottom, *ARITHMETIC):
            self._p, self._basis = built.parameters[0], [1]
            if not flint.fmpz(self._p).is_probable_prime():
                raise CategoryError(
                    f"{bottom} is declared a field, but {brief(self._p)} is no prime"
                )
            self._use_field(degree, roots[0].minimal if len(roots) == 1 else None)
            self._image = self._context
        else:
            self._start_from_table(bottom, known, degree)
        for root in roots:
            self._adjoin(root)

    def polynomial(self, coefficients: Sequence[Any]) -> Any:
        """Return FLINT's polynomial with these coefficients, the constant first."""
        return self._polynomials(list(map(self._image, coefficients)))

    def preimages(self, values: Sequence[Any]) -> Iterator[Any]:
        """Yield the elements of the field that are mapped to these elements of FLINT's field."""
        F, residues = self._F, flint.fmpz_mod_ctx(self._p)
        columns, wanted = (
            flint.fmpz_mod_mat([z.to_list() for z in items], residues).transpose()
            for items in (map(self._image, self._basis), values)
        )
        for row in columns.solve(wanted).transpose().tolist():
            terms = (F["Times", b, int(c)] for b, c in zip(self._basis, row, strict=True) if c != 0)
            yield reduce(partial(F, "+"), terms, F["0"])

    def _use_field(self, degree: int, modulus: List | None) -> None:
        """Choose FLINT's field. Using the tower's own modulus saves the search for a root."""
        if modulus and degree > 1:
            own = flint.fmpz_mod_poly_ctx(self._p)(list(modulus))
            if not own.is_irreducible():
                raise Undecided(f"{self._F} is no field")
            self._context: Any = flint.fq_default_ctx(modulus=own)
        else:
            self._context = flint.fq_default_ctx(self._p, degree)
        self._polynomials: Any = flint.fq_default_poly_ctx(self._context)

    def _some_root(self, f: Any) -> Any:
        if f(generator := self._context.gen()) == 0:
            return generator
        return min((z for z, _ in f.roots()), key=str)

    def _adjoin(self, root: Root) -> None:
        if not (root.proved or self.doubt):
            raise Undecided(f"{self._F} is not known to be a field")
        polynomial, below = self._polynomials, self._image
        z, n = self._some_root(self.polynomial(root.minimal)), len(root.minimal) - 1
        self._image = lambda x: polynomial(list(map(below, x)))(z)
        zeros = (root.below["0"],) * n
        self._basis = [(*zeros[:i], b, *zeros[i + 1 :]) for i in range(n) for b in self._basis]

    def _start_from_table(self, D: Domain, known: Sequence[Any], degree: int) -> None:
        """Map the powers of a generator of D to those of a root of its minimal polynomial."""
        self._p, powers = _characteristic(D), _powers_of_generator(D, known)
        size, k = len(powers) + 1, round(math.log(len(powers) + 1, self._p))
        if not D.find("Size") or D["Size"] != size:
            self.doubt = (
                f"it has no factor over the {size} elements that were found in {D}, but there may "
                f'be more. If there are none, say so by {D}["Size"] = {size}'
            )
        self._basis = powers[:k]
        # The next power is a combination of the basis, which gives the minimal polynomial.
        for digits in itertools.product(range(self._p), repeat=k):
            terms = (D["Times", b, c] for b, c in zip(self._basis, digits, strict=True))
            if D["=", reduce(partial(D, "+"), terms, powers[k % len(powers)]), D["0"]]:
                break
        else:
            raise Undecided(f"{D} is no field")
        self._use_field(k * degree, None)
        z = self._some_root(self._polynomials([*digits, 1]))
        self._image = lambda x: self._context(0) if (i := _index(D, x, powers)) is None else z**i


def _characteristic(D: Domain) -> int:
    multiples = itertools.accumulate([D["1"]] * _MOST_ELEMENTS, partial(D, "+"))
    for count, multiple in enumerate(multiples, 1):
        if D["=", multiple, D["0"]] and flint.fmpz(count).is_prime():
            return count
    raise Undecided(_too_large(D))


def _powers_of_generator(D: Domain, known: Sequence[Any]) -> list[Any]:
    """List the powers of a generator of the least subfield that contains all known elements."""
    random, p = Random(0), _characteristic(D)
    named = [rule.body() for rule in D.rules_of("Inp") if isinstance(rule.body, Constant)]
    drawn = [D["Random", random, 9] for _ in range(20 if "Random" in D else 0)]
    pending = [*(D["Times", D["1"], n] for n in range(p)), *known, *named, *drawn]
    powers = [D["1"]]
    while pending:
        if D["=", x := pending.pop(), D["0"]] or _index(D, x, powers) is not None:
            continue
        # x and the old generator generate a cyclic group. One of these products generates it too.
        own = _powers(D, x)
        order = math.lcm(len(own), len(powers))
        products = (_powers(D, D["*", a, b]) for a in own[1:] for b in (*powers[1:], powers[0]))
        if not (powers := next((found for found in products if len(found) == order), [])):
            raise Undecided(f"{D} is no field")
        # Adding 1 to each makes the result closed under sums.
        pending += [D["+", y, D["1"]] for y in powers]
    return powers


def _powers(D: Domain, x: Any) -> list[Any]:
    powers = [D["1"]]
    while not D["=", following := D["*", powers[-1], x], D["1"]]:
        if len(powers) == _MOST_ELEMENTS:
            raise Undecided(_too_large(D))
        powers.append(following)
    return powers


def _index(D: Domain, x: Any, elements: Sequence[Any]) -> int | None:
    return next((i for i, y in enumerate(elements) if D["=", x, y]), None)


def _too_large(D: Domain) -> str:
    return f"{D} has arithmetic of its own, and more than {brief(_MOST_ELEMENTS)} elements"
