"""Recording the details of a dispatch that only the player shows: rules, values and storage.

The caller hides the dispatches that these functions make from every observer.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ..domain import Domain
from ..patterns.forms import may_skip
from ..rules import Rule
from ..values import List
from ..writing.inputform import compact, with_infinity_sign
from .origins import raised_at
from .record import STAGE, TYPESETTERS, Dispatch, Mathematics, Operand, Stage, Strip, Tried
from .sources import aliases_in, body_of
from .why import Why

_PART_WIDTH, _MESSAGE_WIDTH = 60, 400


def explain_call(
    step: Dispatch, domain: Domain, call: List, texts: Sequence[str], around: Sequence[Stage]
) -> tuple[Rule | None, Stage | None]:
    """Fill in a step before its body runs, and return the rule that matches and the new stage.

    `texts` are the internal forms of the arguments, and `around` the stages of the outer calls.
    """
    why = Why(domain, *call)
    step.tried = tuple(
        Tried(
            with_infinity_sign(attempt.pattern),
            attempt.rule.source,
            attempt.outcome,
            with_infinity_sign(attempt.reason) if attempt.outcome == "failed" else "",
        )
        for attempt in why.attempts
    )
    rule, bindings = (why.chosen.rule, why.chosen.bindings) if why.chosen else (None, {})
    names = [name if name in bindings else "" for name in _argument_names(rule, len(texts))]
    if rule:
        step.meaning = rule.meaning or domain.declaration(rule.operation)[0]
        step.body = body_of(rule)
        step.aliases = aliases_in(rule, step.body)
    step.operands = tuple(
        Operand(name, text, _typeset(domain, call, place, call[place]))
        for place, (name, text) in enumerate(zip(names, texts, strict=True), 1)
    )
    others = (name for name in bindings if name not in names)
    step.parts = tuple(Operand(name, compact(bindings[name], _PART_WIDTH)) for name in others)
    make = STAGE.of(domain)
    stage = make(domain, call, names, around) if make else None
    stages = [*around, stage] if stage else around
    step.scene = _strips(stages, len(stages))
    return rule, stage


def explain_return(
    step: Dispatch,
    domain: Domain,
    call: List,
    result: Any,
    width: int,
    stages: Sequence[Stage],
    stage: Stage | None,
) -> None:
    """Fill in the result or the error of a step, and any arguments that the call has changed.

    `stages` are those of all open calls, so they end with the call's own `stage` if it has one.
    """
    if step.failed:
        step.raised_at = raised_at(result.__traceback__, step.body)
        with suppress(Exception):  # The `__str__` of a user's exception may itself raise.
            text = with_infinity_sign(str(result))
            step.message = text if len(text) <= _MESSAGE_WIDTH else text[:_MESSAGE_WIDTH] + "…"
    else:
        step.mathematics = _typeset(domain, call, 0, result)
    for place, before in enumerate(step.operands, 1):
        if not isinstance(value := call[place], int | str | tuple):
            written = _typeset(domain, call, place, value)
            if (after := Operand(before.name, compact(value, width), written)) != before:
                step.changed += ((place, after),)
    outcome = stage.outcome(result) if stage and not step.failed else []
    step.drawn = bool(outcome)
    step.ending = (*_strips(stages, len(stages) - bool(outcome)), *outcome)


def _argument_names(rule: Rule | None, count: int) -> list[str]:
    """Return the pattern name of each argument, or "" where no name is bound to it alone."""
    patterns = rule.left.spread(count) if rule else None
    if rule is None or patterns is None or may_skip(rule.left.patterns, count):
        return [""] * count
    return [p.name if p.name and rule.left.names[p.name].single else "" for p in patterns]


def _typeset(domain: Domain, call: List, place: int, value: Any) -> Mathematics:
    return next(filter(None, (write(domain, call, place, value) for write in TYPESETTERS)), ())


def _strips(stages: Sequence[Stage], count: int) -> tuple[Strip, ...]:
    """Return the pictures that the first `count` stages draw."""
    return tuple(strip for n in range(count) for strip in stages[n].strips(stages[n + 1 :]))
