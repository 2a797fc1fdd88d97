"""Reading the option `extension`: minimal polynomials, and algebraic numbers."""

from collections.abc import Sequence

from mathdom import ArgumentError, DomainError
from mathdom.reading.names import names_of, symbol_name
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr, linear_combination, power_product

from ..options import Options, Polynomials
from .carried import check_field, inputs_of
from .files import read_files
from .systems import System


def read_extension(
    extension: Polynomials | None, parameters: Sequence[Expr], modulus: int
) -> tuple[dict[Expr, Expr], tuple[Expr, ...]]:
    """Return the minimal polynomial of each root, and the irrational numbers in the option."""
    # In SymPy, extension=True means that the field is built as needed, which we always do.
    if extension is None or extension is True or extension in ([], ()):
        return {}, ()
    known = Options(modulus=modulus, parameters=parameters)
    try:
        check_field(given := inputs_of(extension), modulus)
        system = System(read_files(given, known)[0], known)
        base = system.own(system.variables(names_of(parameters)))
        # I is the name of a root, as in I^2 + 1, unless there are enough other symbols.
        others = tuple(symbol for symbol in base if symbol_name(symbol) != "I")
        if len(base) > len(others) >= sum(system.sizes):
            base = others
            system.take_imaginary_unit()
        polynomials, numbers, _ = system.expanded(base, parameters, modulus)
    except DomainError as error:
        raise type(error)(f"in the extension: {error}") from None
    if not polynomials:
        raise ArgumentError(f"the extension {brief(extension)} names no polynomial")
    given_as = dict(zip(system.own(parameters), parameters, strict=True))
    roots: dict[Expr, Expr] = {}
    for polynomial in polynomials:
        m = linear_combination((c, power_product(base, v)) for v, c in polynomial.items())
        new = [s for i, s in enumerate(base) if s not in roots and any(v[i] for v in polynomial)]
        if len(new) == 1 and m != new[0]:
            roots[new[0]] = m.xreplace(given_as)
        elif not (m.is_number and not m.is_Rational):
            raise ArgumentError(
                f"the extension {brief(m)} must be an algebraic number, or a polynomial such as "
                "a^2 - 2 in one new symbol, with any others among the parameters"
            )
    return roots, numbers
