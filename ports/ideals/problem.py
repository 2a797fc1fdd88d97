"""The class `Problem`, which reading produces, and which solving and writing consume."""

from collections.abc import Mapping
from dataclasses import dataclass

from mathdom.reading.expansion import Coefficient, Exponents
from mathdom.writing.symbolic import Expr

from ..vectoriexp.orders import Order
from .options import Options

Expanded = Mapping[Exponents, Coefficient]
"""A polynomial that was read: the coefficient of each exponent vector."""


@dataclass(frozen=True)
class Problem:
    """A system of polynomials with its variables, its field and its monomial order.

    Attributes:
        polynomials: The generators. An exponent vector has an entry for each symbol of `base`.
        eliminated: The variables to eliminate.
        variables: The variables of the result, greatest first.
        order: The monomial order on `variables`.
        modulus: A prime, or 0.
        parameters: The symbols of which the coefficients are rational functions.
        extension: The minimal polynomial of each root that the user has named.
        adjoined: The irrational numbers in the option `extension`.
        algebraics: The irrational numbers in the polynomials.
        denominators: All that the input divides by but rational numbers, even if it cancels.
        options: The options as the user and the inputs gave them, from which the fields above
            were read. Only here are `over`, `cofactors` and `certify`.
    """

    polynomials: tuple[Expanded, ...]
    eliminated: tuple[Expr, ...]
    variables: tuple[Expr, ...]
    order: Order
    modulus: int
    parameters: tuple[Expr, ...]
    extension: Mapping[Expr, Expr]
    adjoined: tuple[Expr, ...]
    algebraics: tuple[Expr, ...]
    denominators: tuple[Expr, ...]
    options: Options

    @property
    def base(self) -> tuple[Expr, ...]:
        """All the variables, with those to be eliminated first."""
        return *self.eliminated, *self.variables

    @property
    def coefficient_symbols(self) -> tuple[Expr, ...]:
        """The parameters, and then the named roots."""
        return *self.parameters, *self.extension

    @property
    def numbers(self) -> tuple[Expr, ...]:
        """All the irrational numbers in the field, whether or not a polynomial contains them."""
        return tuple(dict.fromkeys((*self.algebraics, *self.adjoined)))

    @property
    def strong(self) -> bool:
        """Whether the coefficients are the integers, so that a strong Gröbner basis is needed."""
        return self.options.over == "Z"
