"""Correct assignment to a part of a list, and the splicing of `Sequence` into a list.

Mathics3 assigns to a part in place, and so changes every variable and rule that shares the list.
It also misreads `All` and negative indices there.
"""

from collections.abc import Sequence

from mathics.core.assignment import is_protected
from mathics.core.atoms import Integer, String
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.list import ListExpression
from mathics.core.symbols import Symbol, SymbolList
from mathics.eval.assignments import assignment
from mathics.eval.list.eol import eval_Part

from .overriding import Element
from .printing import written

_SEQUENCE = Symbol("System`Sequence")

_mathics_step = ListExpression.rewrite_apply_eval_step


def mend() -> None:
    """Copy a list before a part is assigned, and splice `Sequence` in every list."""
    assignment.ASSIGNMENT_FUNCTION_MAP["System`Part"] = _assign_part
    ListExpression.rewrite_apply_eval_step = _step


def _assign_part(
    operator: object,
    left: Element,
    target: Element,
    right: Element,
    evaluation: Evaluation,
    *rest: object,
) -> Element:
    definitions = evaluation.definitions
    name = left.elements[0].get_name() if left.elements else ""
    if not name or is_protected(name, definitions) or not definitions.get_ownvalues(name):
        return assignment.eval_assign_part(operator, left, target, right, evaluation, *rest)
    indices = [index.evaluate(evaluation) for index in left.elements[1:]]
    try:
        changed = _replaced(definitions.get_ownvalue(name), indices, right, evaluation)
    except IndexError:
        text = f"The part {written(left, evaluation)} does not exist, so nothing is assigned."
        evaluation.message("Set", "mathdom", String(text))
        return False
    definitions.set_ownvalue(name, changed)
    return True


def _replaced(
    whole: Element, indices: Sequence[Element], new: Element, evaluation: Evaluation
) -> Element:
    """Copy `whole` with parts replaced. If n parts are assigned a list of n, each gets one item."""
    if not indices:
        return new
    if not isinstance(whole, Expression):
        raise IndexError
    index, *deeper = indices
    parts = [whole.head, *whole.elements]
    if isinstance(index, Integer):
        if index.value <= -len(parts):
            raise IndexError
        parts[index.value] = _replaced(parts[index.value], deeper, new, evaluation)
    else:
        places = _places(index, len(whole.elements), evaluation)
        items = new.elements if new.has_form("List", len(places)) else [new] * len(places)
        for place, item in zip(places, items, strict=True):
            parts[place] = _replaced(parts[place], deeper, item, evaluation)
    if parts[0] is not SymbolList:
        return Expression(*parts)
    if (items := ListExpression(*parts[1:])).is_literal:
        return items
    changed = Expression(*parts)
    if _is_final(new, evaluation) and _has_final_items(whole, evaluation):
        changed._timestamp_cache(evaluation)  # so that a look-up does not evaluate every item
    return changed


def _has_final_items(whole: Element, evaluation: Evaluation) -> bool:
    """Tell whether all items are evaluated, even if the list itself is not marked as evaluated."""
    return _is_final(whole, evaluation) or all(
        _has_final_items(item, evaluation)
        if item.has_form("List", None)
        else _is_final(item, evaluation)
        for item in whole.elements
    )


def _is_final(value: Element, evaluation: Evaluation) -> bool:
    """Tell whether evaluation would leave a value unchanged as an item of a list."""
    definitions = evaluation.definitions
    if isinstance(value, Expression) and not value.is_literal:
        return value.head is not _SEQUENCE and not value.is_uncertain_final_definitions(definitions)
    return not (isinstance(value, Symbol) and definitions.get_ownvalues(value.name))


def _places(index: Element, length: int, evaluation: Evaluation) -> list[int]:
    """The places that `All`, a span or a list of indices selects, as `Part` reads it."""
    chosen = eval_Part([ListExpression(*map(Integer, range(1, length + 1)))], [index], evaluation)
    if not (
        isinstance(chosen, Expression) and all(isinstance(p, Integer) for p in chosen.elements)
    ):
        raise IndexError
    return [place.value for place in chosen.elements]


def _step(items: ListExpression, evaluation: Evaluation) -> tuple[Element, bool]:
    """Evaluate a list. Mathics3 would not splice `Sequence` or re-evaluate `Table`'s items."""
    trusted = items.elements_properties and items.elements_properties.elements_fully_evaluated
    result, again = _mathics_step(items, evaluation)
    if result.is_literal:
        return result, again
    general = Expression(SymbolList, *result.elements)
    if any(item.get_head() is _SEQUENCE for item in result.elements):
        return general, True
    if not trusted:
        return result, again
    general._timestamp_cache(evaluation)  # It is evaluated again when one of its symbols changes.
    return general, False
