"""Make loops and branches return their values as they do in Mathematica.

`Return` passes through `For` and `While` to leave the function, but in `Scan` it leaves only
the loop. The chosen branch of `If`, `Which` or `Switch` replaces the whole expression, so a call
there is an iteration and does not deepen the recursion.
"""

from collections.abc import Collection
from contextlib import suppress

from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.interrupt import BreakInterrupt, ContinueInterrupt, ReturnInterrupt
from mathics.core.symbols import SymbolFalse, SymbolNull, SymbolTrue
from mathics.eval.patterns import match

from .overriding import Element, built, override


def mend(definitions: Definitions) -> None:
    """Put our loops and branches before Mathics3's, which still report malformed ones."""
    scan_rules = list(definitions.builtin["System`Scan"].downvalues)

    def scan(call: Element, evaluation: Evaluation) -> Element | None:
        try:
            results = (rule.apply(call, evaluation) for rule in scan_rules)
            return next((result for result in results if result is not None), call)
        except ReturnInterrupt as returned:
            return returned.expr

    ours = {"For": _for, "While": _while, "Scan": scan}
    for name, answer in (ours | {"If": _if, "Which": _which, "Switch": _switch}).items():
        override(definitions, name, answer)


def _for(call: Element, evaluation: Evaluation) -> Element | None:
    if not call.has_form("For", 3, 4):
        return None
    start, test, step, *body = call.elements
    start.evaluate(evaluation)
    return _loop(test, (*body, step), evaluation)


def _while(call: Element, evaluation: Evaluation) -> Element | None:
    if not call.has_form("While", 1, 2):
        return None
    return _loop(call.elements[0], call.elements[1:], evaluation)


def _loop(test: Element, parts: Collection[Element], evaluation: Evaluation) -> Element:
    with suppress(BreakInterrupt):
        while test.evaluate(evaluation) is SymbolTrue:
            evaluation.check_stopped()
            for part in parts:
                with suppress(ContinueInterrupt):
                    part.evaluate(evaluation)
    return SymbolNull


def _if(call: Element, evaluation: Evaluation) -> Element | None:
    if not 2 <= len(call.elements) <= 4:
        return None
    test, then, *others = call.elements
    if test is SymbolTrue:
        return then
    if test is SymbolFalse:
        return others[0] if others else SymbolNull
    return others[1] if len(others) == 2 else None


def _which(call: Element, evaluation: Evaluation) -> Element | None:
    parts = call.elements
    if len(parts) % 2:
        return None
    for place in range(0, len(parts), 2):
        if (verdict := parts[place].evaluate(evaluation)) is SymbolTrue:
            return parts[place + 1]
        if verdict is not SymbolFalse:
            return built("Which", *parts[place:])
    return SymbolNull


def _switch(call: Element, evaluation: Evaluation) -> Element | None:
    if not len(call.elements) % 2:
        return None
    value, *cases = call.elements
    for pattern, branch in zip(cases[::2], cases[1::2], strict=True):
        if match(value, pattern.evaluate(evaluation), evaluation):
            return branch
    return call
