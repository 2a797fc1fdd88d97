"""The inputs of one system: parsing them, finding their symbols, and multiplying them out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import sympy

from mathdom import ReadError
from mathdom.reading.budget import Meter
from mathdom.reading.names import check_count, names_of, symbol_name, symbol_of
from mathdom.reading.tree import Equation, Node, Sum, from_value, negated
from mathdom.writing.symbolic import Expr

from ..options import Options
from ..problem import Expanded
from . import ambiguity
from .carried import generators
from .expansion import FieldExpander, algebraic_numbers
from .formats import plain
from .parsed import (
    ParsedInput,
    Tell,
    members,
    name_counts,
    naming,
    natural_key,
    silent,
    with_imaginary_unit,
)

_HAVE_IMAGINARY_UNIT = "plain", "mathematica", "maple"


class System:
    """The inputs of one system, as syntax trees. `known` holds the declared names.

    Attributes:
        sizes: The number of polynomials in each input.
        symbols: The user's own SymPy symbols, by name.
    """

    def __init__(
        self,
        inputs: Sequence[str | Expr | ParsedInput],
        known: Options,
        tell: Tell = silent,
        headers: bool = True,
    ) -> None:
        self._given, self._inputs = inputs, list[ParsedInput]()
        self.symbols: dict[str, Expr] = {}
        for index, item in enumerate(inputs):
            with naming(index, len(inputs)):
                if isinstance(item, str):
                    item = plain.read(item, known, headers)
                    for line in item.notes:
                        tell(line)
                elif not isinstance(item, ParsedInput):
                    item = ParsedInput(None, [from_value(item, self.symbols)])
                elif (own := item.options.modulus) not in (None, known.modulus):
                    raise ReadError(f"it declares the modulus {own}, not {known.modulus}")
            self._inputs.append(item)
        ambiguity.refuse_variant_letters([item.source for item in self._inputs if item.source])
        self.sizes = [len(list(members(item.trees))) for item in self._inputs]
        if known.declared is not None and "I" not in known.declared:
            self.take_imaginary_unit()

    def take_imaginary_unit(self) -> None:
        """Replace the name I by the imaginary unit, in the formats that write it so."""
        for index, item in enumerate(self._inputs):
            if item.source and item.format in _HAVE_IMAGINARY_UNIT and "I" in item.source.clean:
                with naming(index, len(self._inputs)):
                    self._inputs[index] = replace(item, trees=with_imaginary_unit(item.trees, "I"))

    @property
    def names(self) -> set[str]:
        """The names of all the symbols in the inputs."""
        return {name for item in self._inputs for name in name_counts(*item.trees)}

    def variables(self, constants: Collection[str]) -> tuple[Expr, ...]:
        """Return the generators of SymPy's objects, then all other symbols, without `constants`."""
        first = [s for s in generators(self._given) if symbol_name(s) not in constants]
        return *first, *self.undeclared({*names_of(first), *constants})

    def undeclared(self, known: set[str]) -> tuple[Expr, ...]:
        """Return the symbols that are not `known`, in natural order, and refuse ambiguous ones."""
        found = self.names
        check_count(len(found | known))
        for index, item in enumerate(self._inputs):
            if item.source is not None and item.format != "phcpack":
                with naming(index, len(self._inputs)):
                    ambiguity.refuse_run_together(item.source, item.trees, found | known, known)
                    if not known and item.format == "plain":
                        ambiguity.refuse_short_notation(item.source, item.trees, found)
        names = sorted(found - known, key=natural_key)
        return tuple(
            self.symbols[name] if name in self.symbols else symbol_of(name) for name in names
        )

    def own(self, symbols: Iterable[Expr]) -> tuple[Expr, ...]:
        """Replace each symbol by the user's own SymPy symbol of that name, if there is one."""
        return tuple(self.symbols.get(symbol_name(symbol), symbol) for symbol in symbols)

    def expanded(
        self, base: Sequence[Expr], constants: Sequence[Expr], modulus: int
    ) -> tuple[tuple[Expanded, ...], tuple[Expr, ...], tuple[Expr, ...]]:
        """Multiply out all inputs. An equation becomes the difference of its sides.

        Return the `polynomials`, the `algebraics` and the `denominators` of a `Problem`.
        """
        check_count(len(base) + len(constants))
        meter, polynomials = Meter(), list[Expanded]()
        expander = FieldExpander(base, meter, self.own(constants), modulus)
        for index, item in enumerate(self._inputs):
            meter.source = item.source
            with naming(index, len(self._inputs)):
                polynomials += map(
                    expander.coefficient_rules, map(_difference, members(item.trees))
                )
        coefficients = (c for polynomial in polynomials for c in polynomial.values())
        numbers = algebraic_numbers([*coefficients, *expander.denominators])
        algebraics = tuple(sorted(numbers, key=sympy.default_sort_key))
        return tuple(polynomials), algebraics, tuple(expander.denominators)


def _difference(tree: Node) -> Node:
    return Sum(tree.at, (tree.parts[0], negated(tree.parts[1]))) if type(tree) is Equation else tree


def constants_taken(names: Iterable[str]) -> list[str]:
    """Return a warning if any undeclared variables have the names of constants, such as E."""
    taken = [name for name in names if name in ("I", "E", "Pi", "pi", "π")]
    hint = " (declare the variables without I for the imaginary unit)" * ("I" in taken)
    verb = "is taken as a variable" if len(taken) == 1 else "are taken as variables"
    return [f"{', '.join(taken)} {verb}, not as a constant{hint}"] if taken else []
