"""The tower of fields that holds some algebraic numbers, such as `sqrt(2)` and `I`."""

import itertools
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from flint import acb, acb_mat, acb_poly, fmpz_mat

from mathdom import Domain, LimitError
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, linear_combination, power_product

from ...constructors.rationals import DomQ
from .algebraic import (
    Algebraic,
    Imprecise,
    TooLarge,
    algebraic,
    certified,
    check_degree,
    integer,
    irreducible_factors,
    may_vanish,
    only,
    polynomial_with_roots,
)

RATIONALS = DomQ(Domain("Q"))
"""The domain Q, which all computations share, since building it takes longer than a small basis."""

HIGHEST_FIELD_DEGREE = 256

_Relation = dict[tuple[int, ...], Fraction]
"""A polynomial in the generators and then a new number, as the coefficient of each exponent."""


class Radicals:
    """A tower of generators for some algebraic numbers, each a root over the earlier ones.

    Attributes:
        minimal: The polynomial of each generator.
        numbers: The number that each generator stands for.
        forms: Each number, as a polynomial in the generators.
    """

    def __init__(self, numbers: Sequence[Expr]) -> None:
        """Adjoin the numbers to Q one by one. `sqrt(6)` adds nothing to `sqrt(2)` and `sqrt(3)`."""
        self.minimal: dict[Expr, Expr] = {}
        self.numbers: dict[Expr, Expr] = {}
        self.forms: dict[Expr, Expr] = {}
        numbers = sorted(numbers, key=lambda e: (sympy.count_ops(e), sympy.default_sort_key(e)))
        for e, relation in zip(numbers, _relations(numbers), strict=True):
            root = sympy.Dummy(f"root{len(self.minimal)}")
            base = (*self.minimal, root)
            m = linear_combination((c, power_product(base, v)) for v, c in relation.items() if c)
            if max(v[-1] for v in relation) == 1:
                self.forms[e] = root - m
            else:
                self.minimal[root], self.numbers[root], self.forms[e] = m, e, root


def _relations(numbers: Sequence[Expr]) -> list[_Relation]:
    """Return the minimal polynomial of each number over the field of the numbers before it."""

    def attempt() -> list[_Relation]:
        field = _NumberField()
        return [field.as_monomial(e) or field.adjoin(e) for e in numbers]

    try:
        return certified(attempt) if numbers else []
    except TooLarge:
        raise LimitError(
            f"the algebraic numbers {brief(tuple(numbers))} need a field of degree above "
            f"{HIGHEST_FIELD_DEGREE}, or their relations are too large to find: replace some of "
            "them by variables, and add their minimal polynomials to the system"
        ) from None


class _NumberField:
    """A tower of number fields, represented by its embeddings in the complex numbers.

    An embedding lists the image of each generator. Every generator is first multiplied by its
    `scale`, so that traces and norms are integers, which a narrow ball determines exactly.
    """

    def __init__(self) -> None:
        self._numbers: list[Expr] = []
        self._generators: list[Algebraic] = []
        self._weights: list[int] = []  # This sum of the generators generates the whole field.
        self._embeddings: list[tuple[acb, ...]] = [()]
        self._basis: list[tuple[int, ...]] = [()]

    def as_monomial(self, e: Expr) -> _Relation | None:
        """Recognise a product such as 2^(12/35) of 2^(1/5) and 2^(1/7), without any factoring."""
        for v in self._basis:
            if all(_are_alike(e, g) for g, k in zip(self._numbers, v, strict=True) if k):
                ratio = e / _monomial(self._numbers, v)
                if ratio.is_Rational:
                    return {(*self._basis[0], 1): Fraction(1), (*v, 0): -Fraction(ratio.p, ratio.q)}
        return None

    def adjoin(self, e: Expr) -> _Relation:
        """Extend the field by a number, and return its minimal polynomial over the old field."""
        weight, images = self._images(a := algebraic(e))
        degree = len(images[0])
        if len(self._basis) * degree > HIGHEST_FIELD_DEGREE:
            raise TooLarge
        if degree == a.minimal.degree():
            origin, coefficients = self._basis[0], enumerate(a.minimal.coeffs())
            leading = int(a.minimal.leading_coefficient())
            relation = {(*origin, k): Fraction(int(c), leading) for k, c in coefficients}
        else:
            relation = self._relation(a, images)
        if degree > 1:
            self._numbers.append(e)
            self._generators.append(a)
            self._weights.append(weight)
            pairs = zip(self._embeddings, images, strict=True)
            self._embeddings = [(*old, z) for old, some in pairs for z in some]
            self._basis = [(*v, k) for v in self._basis for k in range(degree)]
        return relation

    def _images(self, a: Algebraic) -> tuple[int, list[list[acb]]]:
        """Return a weight for a new number, and its images under the extensions of each embedding.

        As in Trager's algorithm, the weighted sums of all embeddings and all conjugates are the
        roots of one polynomial. The irreducible factor that vanishes at the true sum selects the
        images.
        """
        check_degree(len(self._basis) * a.minimal.degree())
        conjugates = [a.scale * z for z in a.conjugates]
        if not self._generators:
            return 1, [conjugates]
        sums = [self._primitive(embedding) for embedding in self._embeddings]
        for weight in itertools.count(1):
            norm = polynomial_with_roots([s + weight * z for s in sums for z in conjugates])
            if norm.gcd(norm.derivative()).is_one():
                break
        if len(factors := irreducible_factors(norm)) == 1:
            return weight, [conjugates] * len(sums)
        true = self._primitive([g.scale * g.value for g in self._generators])
        factor = only(f for f in factors if may_vanish(f, true + weight * a.scale * a.value))
        images = [[z for z in conjugates if may_vanish(factor, s + weight * z)] for s in sums]
        if sum(map(len, images)) != factor.degree():
            raise Imprecise
        return weight, images

    def _primitive(self, embedding: Sequence[acb]) -> acb:
        return sum((w * z for w, z in zip(self._weights, embedding, strict=True)), acb(0))

    def _relation(self, a: Algebraic, images: Sequence[Sequence[acb]]) -> _Relation:
        """Express the polynomial with these roots in the field's basis, by a system of traces."""
        basis = acb_mat([[_monomial(zs, v) for zs in self._embeddings] for v in self._basis])
        coefficients = acb_mat([acb_poly.from_roots(some).coeffs() for some in images])
        solution = _integers(basis * basis.transpose()).solve(_integers(basis * coefficients))
        scales, degree = [int(g.scale) for g in self._generators], len(images[0])
        return {
            (*v, k): Fraction(int(c.p) * _monomial(scales, v), int(c.q * a.scale ** (degree - k)))
            for v, row in zip(self._basis, solution.tolist(), strict=True)
            for k, c in enumerate(row)
        }


def _are_alike(a: Expr, b: Expr) -> bool:
    """Tell whether two powers have the same base, or both have positive integer bases.

    SymPy multiplies such powers exactly.
    """
    bases = a.as_base_exp()[0], b.as_base_exp()[0]
    return bases[0] == bases[1] or all(base.is_Integer and base > 0 for base in bases)


def _monomial(values: Sequence[Any], exponents: Sequence[int]) -> Any:
    return math.prod(value**k for value, k in zip(values, exponents, strict=True))


def _integers(matrix: acb_mat) -> fmpz_mat:
    return fmpz_mat([[integer(entry) for entry in row] for row in matrix.tolist()])
