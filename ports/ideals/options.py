"""The options of a Gröbner basis, and which of them can be combined."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import sympy

from mathdom import ArgumentError
from mathdom.reading.names import NAME, Symbols, names_of
from mathdom.values import exact
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from ..vectoriexp.orders import check_order

DECLARABLE = "vars", "modulus", "order", "eliminate", "parameters", "extension", "over"
"""The options that an input may declare, as well as the user."""

GivenOrder: TypeAlias = str | Sequence[Sequence[int | Expr]] | sympy.polys.orderings.MonomialOrder
"""A monomial order as a user gives it: a name, a weight matrix, or one of SymPy's orders."""

Polynomials = str | Expr | Sequence[str | Expr]
"""Polynomials as a user gives them: text, a SymPy object, or several of either."""


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `GroebnerBasis`, as they were given. None means not specified.

    The same record holds the options that a user passes, that a file declares, or that an earlier
    basis carries.
    """

    vars: Symbols | None = None
    modulus: int | None = None
    order: GivenOrder | None = None
    eliminate: Symbols | None = None
    parameters: Symbols | None = None
    extension: Polynomials | None = None
    over: str | None = None
    cofactors: bool = False
    certify: bool = False

    @property
    def stated(self) -> dict[str, Any]:
        """The declarable options that have a value, by name."""
        return {name: value for name in DECLARABLE if (value := getattr(self, name)) is not None}

    @property
    def parameter_names(self) -> tuple[str, ...]:
        """The names of the declared parameters."""
        return names_of(self.parameters)

    @cached_property
    def coefficients(self) -> set[str]:
        """The names of the parameters, and the names that occur in the extension."""
        tower = self.extension if isinstance(self.extension, tuple | list) else [self.extension]
        generators = (NAME.findall(str(polynomial)) for polynomial in tower if polynomial)
        return set(self.parameter_names).union(*generators) - {"sqrt"}

    @cached_property
    def declared(self) -> set[str] | None:
        """The names of all the symbols, if the variables are known."""
        if self.vars is None:
            return None
        return {*names_of(self.vars), *names_of(self.eliminate), *self.coefficients}

    def completed(self, other: "Options") -> Self:
        """Return these options, with the values of `other` for those that are not specified."""
        return replace(self, **(other.stated | self.stated))

    def normalized(self) -> Self:
        """Return these options with the modulus as an `int`, and the order in its checked form."""
        modulus, order = exact(self.modulus), self.order
        if modulus is not None and type(modulus) is not int:
            raise ArgumentError(f"the modulus must be an integer, not {brief(self.modulus)}")
        if isinstance(order, sympy.polys.orderings.MonomialOrder) and order.alias:
            order = order.alias
        return replace(self, modulus=modulus, order=None if order is None else check_order(order))

    def require_field(self) -> None:
        """Raise `ArgumentError` for a basis over Z, which has no dimension or solution count."""
        if self.over == "Z":
            raise ArgumentError(
                "a basis over Z has no dimension or number of solutions, since they depend on the "
                "field: compute the basis over Q, or modulo a prime"
            )

    def check(self) -> None:
        """Refuse a modulus that gives no field, and options that cannot be combined."""
        if self.modulus and not sympy.isprime(self.modulus):
            kind = "composite" if self.modulus > 1 else "below 2"
            raise ArgumentError(
                f"the modulus {brief(self.modulus)} is {kind}: give a prime, or 0 for Q"
            )
        for name in "cofactors", "certify":
            if type(value := getattr(self, name)) is not bool:
                raise ArgumentError(f"{name} is True or False, not {brief(value)}")
        if not isinstance(self.over, str | None) or self.over not in (None, "Z", "Q"):
            raise ArgumentError(f'over is "Z" or "Q", not {brief(self.over)}')
        if self.over and self.modulus:
            hint = f": add {brief(self.modulus)} to the polynomials" * (self.over == "Z")
            raise ArgumentError(f"a basis over {self.over} cannot have a modulus{hint}")
        if shared := set(self.parameter_names) & set(names_of(self.eliminate)):
            raise ArgumentError(f"{min(shared)} cannot be both eliminated and a parameter")
