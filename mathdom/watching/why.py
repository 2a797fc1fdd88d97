"""`Why`, which explains the choice of a rule for a call, and why the earlier rules fail."""

import html
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ..domain import Domain
from ..functions import Function
from ..rules import Rule
from ..unmatched import diagnose
from ..writing.inputform import brief, call_form
from ..writing.tables import Grid
from .observers import unobserved

_LITERALS_SHOWN = 20


@dataclass(frozen=True)
class Attempt:
    """The outcome of matching one rule against a call, as part of an `Explanation`.

    Attributes:
        rule: The `Rule` itself.
        pattern: Its left side, in Mathematica's notation.
        outcome: `"chosen"`, `"failed"`, or `"not tried"` if an earlier rule was chosen.
        reason: For a failed rule, where and why the match failed. For the chosen rule, its bindings
            as text.
        bindings: For the chosen rule, the value of each name in its patterns. Otherwise empty.
    """

    rule: Rule
    pattern: str
    outcome: Literal["chosen", "failed", "not tried"]
    reason: str
    bindings: Mapping[str, Any]


@dataclass(frozen=True, repr=False)
class Explanation:
    """The result of `Why`: the rules of an operation in order, each with its outcome for one call.

    It prints as text, and appears as a table in a notebook.

    Attributes:
        call: The call, in Mathematica's notation.
        attempts: An `Attempt` for each rule, in the order in which the rules are tried.
        left_out: The number of rules that are missing from `attempts`. Of the rules for other fixed
            arguments, such as `F["f", 1] = 1`, only the first 20 are listed. A call skips these
            rules anyway, because they are looked up by hashing.
        verdict: A phrase that says which rule matches, or that none does.

    >>> from mathdom import Domain, Why
    >>> F = Domain("F")
    >>> _ = F.define('F["first", {a_, rest___}]')(lambda a, rest: a)
    >>> Why[F, "first", [1, 2, 3]].chosen.bindings
    {'a': 1, 'rest': (2, 3)}
    """

    call: str
    attempts: tuple[Attempt, ...]
    left_out: int
    verdict: str

    @property
    def chosen(self) -> Attempt | None:
        """The `Attempt` of the rule that the call would run, or None if no rule matches."""
        return next((attempt for attempt in self.attempts if attempt.outcome == "chosen"), None)

    def __repr__(self) -> str:
        lines = [f"{self.call}: {self.verdict}"]
        for number, attempt in enumerate(self.attempts, 1):
            lines.append(f"{number:>3}. {attempt.pattern} ({attempt.rule.source})")
            lines.append(f"     {': '.join(filter(None, [attempt.outcome, attempt.reason]))}")
        return "\n".join([*lines, *self._footnote()])

    def _repr_html_(self) -> str:
        rows = [(a.pattern, a.rule.source, a.outcome, a.reason) for a in self.attempts]
        table = Grid(("rule", "from", "outcome", "why"), rows, labels=4)._repr_html_()
        heading = f"<p><code>{html.escape(self.call)}</code>: {html.escape(self.verdict)}</p>"
        return heading + table * bool(rows) + "".join(f"<p>{n}</p>" for n in self._footnote())

    def _footnote(self) -> list[str]:
        return [f"{self.left_out:,} more literal rules are for other arguments."][: self.left_out]


@Function
def Why(domain: Domain, *call: Any) -> Explanation:
    """Explain which rule a call would run, and why each earlier rule does not match.

    The tests and conditions of the rules are evaluated, but the chosen rule's body is not run.

    Args:
        domain: The domain that would be called.
        *call: The operation string, and then the arguments.

    Returns:
        An `Explanation`, which prints as text and appears as a table in a notebook.

    >>> from mathdom import Domain, Why
    >>> F = Domain("F")
    >>> _ = F.define('F["Abs", n_Integer] /; n < 0')(lambda n: -n)
    >>> _ = F.define('F["Abs", n_Integer]')(lambda n: n)
    >>> Why[F, "Abs", 3]
    F["Abs", 3]: rule 2 is the first that matches
      1. F["Abs", n_Integer] /; n < 0 (user)
         failed: the condition n < 0 is false for n = 3
      2. F["Abs", n_Integer] (user)
         chosen: n = 3
    """
    rules, arguments = domain.rules_of(call[0]), call[1:]
    possible = set(map(id, rules.candidates(arguments)))
    attempts: list[Attempt] = []
    chosen = passed = 0
    for rule in rules:
        if id(rule) not in possible and (passed := passed + 1) > _LITERALS_SHOWN:
            continue
        attempts.append(_attempt(domain, rule, arguments, tried=not chosen))
        chosen = len(attempts) if attempts[-1].outcome == "chosen" else chosen
    verdict = f"rule {chosen} is the first that matches" if chosen else "no rule matches"
    verdict = verdict if attempts else diagnose(domain.name, domain.rules, call)
    left_out = max(0, passed - _LITERALS_SHOWN)
    return Explanation(call_form(domain.name, call, 60), tuple(attempts), left_out, verdict)


def _attempt(domain: Domain, rule: Rule, arguments: tuple[Any, ...], tried: bool) -> Attempt:
    pattern = rule.show(domain.name)
    if not tried:
        return Attempt(rule, pattern, "not tried", "", {})
    with unobserved():
        found, reason = rule.left.explain(arguments)
    if found is None:
        return Attempt(rule, pattern, "failed", reason, {})
    reason = ", ".join(f"{name} = {brief(value)}" for name, value in found.items())
    return Attempt(rule, pattern, "chosen", reason, found)
