"""How Mathematica's `GroebnerBasis` treats a symbol that is not among the listed variables.

Such a symbol is a further variable, below the listed ones. `ParameterVariables` names such
variables and fixes their order. Only under `CoefficientDomain -> RationalFunctions` are they
coefficients. The reader of notebooks and the Wolfram prompt share this rule, whose sources are
given in docs/reference/wolfram.md.
"""

from collections.abc import Sequence
from dataclasses import replace

from mathdom import ArgumentError
from mathdom.reading.names import names_of, symbol_name, symbols_of
from mathdom.writing.symbolic import Expr

from ..options import Options
from .parsed import Routine, Tell

_TRANSCENDENTAL = "Pi", "π", "E"
"""Constants that are always parameters, since as variables they could be solved for."""


def with_unlisted(
    options: Options,
    unlisted: Sequence[Expr],
    last: Sequence[Expr],
    rational_functions: bool,
    tell: Tell,
) -> Options:
    """Make variables or parameters of the `unlisted` symbols and of `ParameterVariables`."""
    if twice := set(names_of(last)) & {*names_of(options.vars), *names_of(options.eliminate)}:
        raise ArgumentError(f"{min(twice)} is both a variable and one of the ParameterVariables")
    constants = [symbol for symbol in unlisted if symbol_name(symbol) in _TRANSCENDENTAL]
    others = [symbol for symbol in unlisted if symbol not in constants]
    listed = symbols_of(options.vars)
    if options.vars is None:
        # Without a list, all other symbols are variables. They are named only to precede `last`.
        listed, others = tuple(others) if last else (), []
    if rational_functions:
        constants, others, last = [*last, *others, *constants], [], ()
    if further := (*others, *last):
        if not isinstance(options.order, str | None) and options.eliminate:
            raise ArgumentError(
                f"the weight matrix needs a column for {symbol_name(further[0])}: "
                "list it among the variables"
            )
        note = f"the variables that are not listed come last: {' > '.join(names_of(further))}"
        if len(others) + bool(last) > 1 or options.order not in (None, "lex"):
            tell(f"{note}. Mathematica may order them otherwise, unless you list them")
        else:
            tell(Routine(note))
    parameters = *symbols_of(options.parameters), *constants
    return replace(options, vars=(*listed, *further) or None, parameters=parameters or None)
