"""The coefficients of one computation: a tower of fields, and the ring that the engine uses."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial, reduce
from typing import Any

import sympy

from mathdom import ArgumentError, Domain, domains
from mathdom.values import List, exact
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, polynomial_writer, to_sympy

from ...constructors.extensions import AlgebraicExtension
from ...constructors.factoring import irreducible_factors
from ...constructors.quotients import QuotientField
from ...constructors.roots import ROOT
from ...fast.polinomflint import PolinomFlint
from ...fast.storage import Mpoly
from ...fast.value import FlintPolynomial
from ...polynomials.terms import Terms, without_denominators
from .domains import integers
from .radicals import RATIONALS, Radicals


class Coefficients:
    """A field of coefficients: Q or Z mod p, extended by any parameters and then by any roots.

    The engine wants neither fractions nor roots. So it is given polynomials over `ring`, with
    the `roots` as last variables and their minimal polynomials as further generators.

    Attributes:
        ring: Z or Z mod p, or the polynomials in the parameters over one of them.
        field: The top of the tower.
        roots: The symbols of all roots, the last adjoined first.
    """

    def __init__(
        self, modulus: int, parameters: List, algebraics: List, extension: Mapping[Expr, Expr]
    ) -> None:
        self.parameters, self._radicals = parameters, Radicals(algebraics)
        self.ring = integers(modulus)
        self.field = self.ring if modulus else RATIONALS
        if parameters:
            R, V = domains("Parameters V")
            self.ring = PolinomFlint(R, self.ring, V, parameters)
            self.field = QuotientField(self._named(parameters), self.ring)
        self.roots: List = ()
        for root, polynomial in (self._radicals.minimal | dict(extension)).items():
            self._adjoin(root, polynomial.xreplace(self._radicals.forms))
        self._write = polynomial_writer((*self.roots, *parameters))

    def _named(self, symbols: Iterable[Expr]) -> Domain:
        shown = (brief(self._radicals.numbers.get(symbol, symbol)) for symbol in symbols)
        return Domain(f"{self.field}({', '.join(shown)})")

    def _adjoin(self, root: Expr, polynomial: Expr) -> None:
        try:
            self.field = AlgebraicExtension(self._named([root]), self.field, polynomial, name=root)
        except ArgumentError as error:
            if (number := self._radicals.numbers.get(root)) is None:
                message = str(error)
                for symbol, number in self._radicals.numbers.items():
                    message = message.replace(brief(symbol), f"({brief(number)})")
                raise ArgumentError(message) from None
            raise ArgumentError(
                f"{brief(number)} has no one meaning over {self.field}, where its minimal "
                "polynomial is not irreducible: write the root that you mean, or give an extension"
            ) from None
        self.roots = (root, *self.roots)

    def read(self, c: Expr) -> Any:
        """Convert a coefficient of the input to an element of the field."""
        return self.field[
            "Inp", c.xreplace(self._radicals.forms) if isinstance(c, sympy.Basic) else c
        ]

    def shown(self, terms: Terms) -> Terms:
        """Put the user's own algebraic numbers back into terms that are in external form."""

        def restored(c: Expr) -> Expr:
            top, bottom = to_sympy(c).xreplace(self._radicals.numbers).as_numer_denom()
            return exact(top.expand() / bottom)

        return [(v, restored(c)) for v, c in terms] if self._radicals.numbers else terms

    def flattened(self, terms: Terms) -> tuple[Terms, Any]:
        """Clear the denominators of some terms, and move the powers of roots into the exponents.

        The result is the terms over `ring`, and the common denominator.
        """
        R = self.ring
        if not (self.parameters or self.roots):  # The usual case, which may have many terms.
            return without_denominators(terms)
        parts = [((*v, *u), self._fraction(a)) for v, c in terms for u, a in _parts(self.field, c)]
        scale = reduce(partial(R, "LCM"), dict.fromkeys(b for _, (_, b) in parts), R["1"])
        return [(v, R["*", a, R["/", scale, b]]) for v, (a, b) in parts], scale

    def denominator(self, c: Any) -> Any:
        """Return the denominator of a field element, as an element of `ring`."""
        return self.flattened([((), c)])[1]

    def relations(self, size: int) -> Iterator[Terms]:
        """Yield the roots' minimal polynomials, flattened, after `size` other variables."""
        K, above = self.field, 0
        while root := ROOT.of(K):
            degree, origin = len(K["0"]), (0,) * (size + len(self.roots))
            power = K["Pow", K["Inp", root.symbol], degree]
            tail, scale = self.flattened([(origin[:size], self.field["Inp", -K["Out", power]])])
            place = size + above
            yield [*tail, ((*origin[:place], degree, *origin[place + 1 :]), scale)]
            K, above = root.below, above + 1

    @property
    def constants(self) -> List:
        """The roots, or the numbers that they represent, and then the parameters."""
        return *(self._radicals.numbers.get(root, root) for root in self.roots), *self.parameters

    def spread(self, terms: Terms) -> Terms:
        """Move the parameters of flattened terms into the exponents, leaving only integers."""
        if not self.parameters:
            return terms
        return [((*v, *u), a) for v, c in terms for u, a in self.ring["Terms", c]]

    def gathered(self, terms: Terms) -> Terms:
        """Move the roots and parameters of spread terms back into external coefficients."""
        if not (count := len(self.roots) + len(self.parameters)):
            return terms
        groups: dict[List, list[tuple[List, Any]]] = {}
        for v, c in terms:
            groups.setdefault(v[:-count], []).append((v[-count:], c))
        return [(v, exact(self._write(group))) for v, group in groups.items()]

    def factors(self, products: Iterable[FlintPolynomial]) -> List:
        """Return the irreducible factors of ring elements in external form, the simplest first."""
        if not self.parameters:
            return ()
        found: list[Mpoly] = []
        for product in sorted(dict.fromkeys(products), key=lambda p: p.size):
            rest = product.mpoly
            for factor in found:  # Most factors recur, and dividing is cheaper than factoring.
                while not (division := divmod(rest, factor))[1]:
                    rest = division[0]
            found += [factor for factor, _ in irreducible_factors(rest) or _unsplit(rest)]
        found.sort(key=lambda f: (f.total_degree(), len(f), [[-e for e in v] for v in f.monoms()]))
        return tuple(self.ring["Out", FlintPolynomial(product.ring, f)] for f in found)

    def _fraction(self, c: Any) -> tuple[Any, Any]:
        return c if self.parameters else (c.numerator, c.denominator)


def _unsplit(f: Mpoly) -> list[tuple[Mpoly, int]]:
    """Return a polynomial as its own only factor, for when FLINT cannot return the factors."""
    return [] if f.is_constant() else [(f / f.leading_coefficient(), 1)]


def _parts(K: Domain, c: Any) -> Iterator[tuple[List, Any]]:
    """Yield the terms of an element of a tower of fields, as a polynomial in the roots."""
    if (root := ROOT.of(K)) is None:
        yield (), c
        return
    for power, a in enumerate(c):
        yield from (((power, *v), b) for v, b in _parts(root.below, a))
