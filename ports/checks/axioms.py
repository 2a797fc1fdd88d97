"""`CheckAxioms`, which tests the axioms of a domain's categories on sample elements."""

import inspect
from collections.abc import Iterable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from typing import Any

from mathdom import CategoryError, Domain, Function
from mathdom.domain import Dispatcher
from mathdom.values import List, ListLike, same
from mathdom.watching.observers import observing
from mathdom.writing.inputform import brief, call_form, input_form

from ..hiermath import CATEGORIES, Corp, DomIntegritate, Inel
from ..hiermath.category import Axiom, Block, IsA, blocks, open_choices, require_built
from .conversions import conversion_trials
from .defaults import default_trials
from .definitions import BlockTrials
from .divisors import ZeroDivisors
from .equality import equality_trials
from .samples import Case, LawCases, Sampler
from .sizes import TooLargeError, TooSlowError, has_users_code, line_limit, parts

_EXHAUSTED = RecursionError, MemoryError, OverflowError
_SHOWN_CALLS = 8
_SEARCH_LINES = 3_000_000


@dataclass(frozen=True, repr=False)
class Finding:
    """The result of `CheckAxioms` or `CheckRepresentation`, which is true if no axiom failed.

    Printing a finding shows the failed axiom, its counterexample and the calls that it made.

    Attributes:
        domain: The name of the domain that was checked.
        samples: The number of samples that was requested for each axiom.
        axiom: The `Axiom` that failed, or None.
        counterexample: The elements on which the axiom failed, by their names in its statement.
        error: The exception that a rule raised on those elements, as text, or None.
        calls: The last calls that the axiom made on the counterexample, with their results.
        unfinished: The checks that were abandoned because a rule ran too long.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, InelCom, Matrice
    >>> finding = CheckAxioms(InelCom(Matrice(Domain("Mat"), 2)), samples=10)
    >>> bool(finding), finding.axiom.statement, list(finding.counterexample)
    (False, 'a * b = b * a', ['a', 'b'])
    """

    domain: str
    samples: int
    axiom: Axiom | None = None
    counterexample: dict[str, Any] | None = None
    error: str | None = None
    calls: tuple[str, ...] = field(default=(), compare=False)
    unfinished: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.axiom is None

    def __repr__(self) -> str:
        if self.axiom is None:
            lines = [f"{self.domain}: no counterexample in {self.samples} samples"]
            lines += [f"a rule ran too long to finish checking: {law}" for law in self.unfinished]
            return "\n  ".join(lines)
        values = [f"{name} = {input_form(v)}" for name, v in (self.counterexample or {}).items()]
        lines = [f"{self.domain} breaks an axiom of {self.axiom.category}: {self.axiom.statement}"]
        lines += [f"counterexample: {', '.join(values)}"] * bool(values)
        lines += [f"which raised {self.error}"] * bool(self.error)
        return "\n  ".join([*lines, *self.calls])


@Function
def CheckAxioms(
    domain: Domain, elements: ListLike | None = None, *, samples: int = 200, seed: int = 0
) -> Finding:
    """Test the axioms of a domain's categories on samples, and report the first that fails.

    The check also tests `"="` and each rule that overrides a default of a built-in category. In an
    integral domain or a division ring, it searches for zero divisors. Finding no counterexample
    does not prove that the axioms hold.

    Args:
        domain: A domain that is declared to belong to at least one category.
        elements: The elements to draw the samples from. By default they come from the rule
            `"Random"` of the domain. The check adds further elements that it computes, such as
            0, 1 and large multiples.
        samples: The number of cases to try for each axiom.
        seed: The seed of the random choices. The same seed gives the same cases.

    Returns:
        A `Finding`, which is true if no counterexample was found.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, DomZ
    >>> Z = DomZ(Domain("Z"))
    >>> CheckAxioms(Z, samples=20)
    Z: no counterexample in 20 samples
    >>> _ = Z.rule("Pow")(lambda a, n: a * n)  # This rule is wrong.
    >>> CheckAxioms(Z, [2])
    Z breaks an axiom of Monoid: Pow[a, n] = a * ... * a (n times), or 1 for n = 0
      counterexample: a = 2, n = 0
      Z["Pow", 2, 0] gave 0
      Z["=", 1, 0] gave False
    """
    require_built(domain, "CheckAxioms")
    if not blocks(domain):
        raise CategoryError(f"{domain} is declared to be of no category, so it has no axioms")
    drawn = Sampler(domain, elements, samples, seed)
    finding = first_failure(domain, _trials(domain, drawn), samples)
    if finding and drawn.is_steep:
        return replace(finding, unfinished=(*finding.unfinished, "the laws on large elements"))
    if not finding or not (IsA(domain, DomIntegritate) or IsA(domain, Corp)):
        return finding
    divisors = ZeroDivisors(domain, drawn)
    try:
        # The search goes beyond the given elements, so an error in it is not a counterexample.
        with suppress(Exception), line_limit(_SEARCH_LINES):
            divisors.search()
    except TooSlowError:
        return replace(finding, unfinished=(*finding.unfinished, "the search for zero divisors"))
    return first_failure(domain, divisors.trials(), samples) and finding


def _missing_rule(block: Block, operations: Iterable[str]) -> LawCases:
    """Return a law that always fails, to report that none of these operations is defined."""
    statement = f"there is a rule for {' or '.join(map(input_form, operations))}"
    return Axiom(str(block.category), statement, lambda: False), [()]


def _trials(D: Domain, samples: Sampler) -> Iterator[LawCases]:
    """Yield every law with its cases, each after the laws that it relies on."""
    for block in blocks(D):
        for operation in block.required:
            if operation not in D:
                yield _missing_rule(block, [operation])
    # Only a user's category is tested for a missing alternative. The built-in axioms fail by
    # themselves if they need one, and a ring of plain numbers needs none.
    for block, group in open_choices(blocks(D)):
        if block.category not in CATEGORIES and not any(map(D.defines, group)):
            yield _missing_rule(block, group)
    yield from equality_trials(D, samples)
    for block in blocks(D):
        yield from BlockTrials(block, samples)
    if IsA(D, Inel):
        yield from conversion_trials(D, samples)
    yield from default_trials(D, samples)


def first_failure(domain: Domain, trials: Iterable[LawCases], samples: int) -> Finding:
    """Try each law on its cases, in order, until one fails."""
    limited, unfinished = has_users_code(domain), []
    for axiom, cases in trials:
        for case in cases:
            large = any(a.large for a in case)
            try:
                with line_limit() if large and limited else nullcontext():
                    if axiom.holds(*(a.value for a in case)):
                        continue
                error = None
            except TooLargeError:
                continue
            except (TooSlowError, Exception) as raised:  # A faulty rule may raise anything.
                if isinstance(raised, TooSlowError) or (large and isinstance(raised, _EXHAUSTED)):
                    unfinished.append(axiom.statement)
                    break
                error = f"{type(raised).__name__}: {raised}"
            names = inspect.signature(axiom.holds).parameters
            values = {name: a.value for name, a in zip(names, case, strict=True)}
            return Finding(domain.name, samples, axiom, values, error, _calls(axiom, case))
    return Finding(domain.name, samples, unfinished=tuple(unfinished))


def _calls(axiom: Axiom, case: Case) -> tuple[str, ...]:
    """Run a failed case again, and describe the calls that the law itself makes."""
    if changed := [a for a in case if input_form(a.value) != a.text]:
        was, now = changed[0].text, input_form(changed[0].value)
        return (f"a rule has changed its argument {was} to {now}, and must return a new value",)
    lines: list[str] = []
    inside = False

    def record(called: Domain, call: List, proceed: Dispatcher) -> Any:
        nonlocal inside
        if inside:
            return proceed(called, call)
        inside, outcome = True, "raised the error"
        try:
            result = proceed(called, call)
            outcome = f"gave {brief(result)}{_why_unequal(called, call)}"
        finally:
            inside = False
            if len(call) > 1:
                lines.append(f"{call_form(called.name, call, 70)} {outcome}")
        return result

    with suppress(Exception, TooSlowError), observing(record):
        axiom.holds(*(a.value for a in case))
    return tuple(dict.fromkeys(lines))[-_SHOWN_CALLS:]


def _why_unequal(D: Domain, call: List) -> str:
    """Return a hint if the default "=" disagrees with Python's, as on the float of `a / b`."""
    if call[0] == "=" and not D.defines("=") and not same(*call[1:]):
        with suppress(ValueError):  # Comparing arrays gives no single truth value.
            if any(isinstance(part, float) for part in parts(call)) and call[1] == call[2]:
                return ", since a float equals no exact number"
    return ""
