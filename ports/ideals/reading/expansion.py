"""Multiplying out the generators of a system, whose coefficients must lie in its field."""

from collections.abc import Iterable, Sequence

import sympy

from mathdom.reading.budget import Meter
from mathdom.reading.expansion import Coefficient
from mathdom.reading.names import is_variable, symbol_name
from mathdom.reading.parameters import SymbolicExpander
from mathdom.reading.tree import Name, Node, Opaque, Scalar
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from .ambiguity import as_product


class FieldExpander(SymbolicExpander):
    """An expander that allows only algebraic numbers and the `constants` in a coefficient.

    It records in `denominators` every divisor that is not a rational number.
    """

    def __init__(
        self, base: Sequence[Expr], meter: Meter, constants: Sequence[Expr], modulus: int
    ) -> None:
        super().__init__(base, meter, {symbol_name(symbol): symbol for symbol in constants})
        self._modulus = modulus
        self.denominators: dict[Expr, None] = {}

    def _is_coefficient(self, leaf: Name | Opaque) -> bool:
        if type(leaf) is Name:
            return leaf.value in self._symbols
        number = leaf.value
        return bool(number.is_number and (isinstance(number, sympy.CRootOf) or number.is_algebraic))

    def _hint(self, name: str) -> str:
        product = as_product(name, self._base)
        return (
            f"write {product} for the product" if product else "add it to them or to the parameters"
        )

    def _raised(self, node: Node, value: Scalar, power: int) -> Scalar:
        value = value if power == 1 else super()._raised(node, value, power)
        if self._modulus and value.denominator % self._modulus == 0:
            raise self._meter.error(
                node, f"this denominator vanishes modulo {brief(self._modulus)}"
            )
        return value

    def _divide_by(self, power: Node, value: Expr) -> None:
        super()._divide_by(power, value)
        if self._modulus and value.as_content_primitive()[0].p % self._modulus == 0:
            raise self._meter.error(power, f"this denominator vanishes modulo {self._modulus}")
        if not value.is_Rational:
            self.denominators[value] = None


def algebraic_numbers(coefficients: Iterable[Coefficient]) -> set[Expr]:
    """Return the irrational numbers that the coefficients are built from by +, * and powers."""
    found = set()
    for c in coefficients:
        if not isinstance(c, sympy.Basic) or c.is_Rational or is_variable(c):
            continue
        compound = c.is_Add or c.is_Mul or (c.is_Pow and c.exp.is_Integer)
        found |= algebraic_numbers(c.args) if compound else {c}
    return found
