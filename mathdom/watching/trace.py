"""`Trace` and `tracing`, which record the tree of dispatches behind a call in bounded memory."""

import sys
import textwrap
import traceback
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from .. import limits
from ..domain import Dispatcher, Domain
from ..errors import ArgumentError
from ..functions import Function
from ..values import List
from ..writing.inputform import brief, compact
from ..writing.tables import WIDTH, Grid
from .observers import observing, unobserved
from .record import Dispatch, Stage, frame_key
from .tree import full_lines, html_tree, short_lines

if TYPE_CHECKING:
    from .player import Player

_KEPT = 200
_SCREEN, _TALLY = 44, 6
"""The most lines in a folded trace: for the tree and the counts together, and for the counts alone.

With the hint and the result that follow, the output has at most 50 lines.
"""


class Recording:
    """A trace, as `Trace` and `tracing` return it: a tree of the first calls, and counts of all.

    A recording prints as an indented tree of calls and results, followed by the counts. Each rule
    is named at its first use. In a notebook the recording appears as the player, which steps
    through the calls one by one.

    Attributes:
        result: The value of the call that `Trace` ran. It is None after `tracing`.
        counts: A `collections.Counter` of all dispatches, including those that are not in the tree.
            Its keys are pairs of a domain's name and an operation string.
        root: The root of the tree. Its `children` are the outermost calls.
        title: The name of this run in the player. You may assign another.
        folds: Whether the printed text folds repeated calls to fit a screen. It is true unless
            `size` was given.

    >>> from mathdom import Domain, Trace
    >>> from ports import DomZ
    >>> trace = Trace[DomZ[Domain("Z")], "+", 1, 2]
    >>> trace.result, trace.counts
    (3, Counter({('Z', '+'): 1}))
    """

    def __init__(
        self,
        depth: int | None = None,
        size: int | None = None,
        width: int = 60,
        domains: Collection[Domain | str] | Domain = (),
        operations: Collection[str] = (),
        *,
        playable: bool = True,
    ) -> None:
        """Take the options of `tracing`. Unless `playable`, omit what only the player shows."""
        self.folds = size is None
        depth, size = limits.NESTING if depth is None else depth, _KEPT if size is None else size
        for name, value, least in ("depth", depth, 1), ("size", size, 0), ("width", width, 4):
            if type(value) is not int or value < least:
                raise ArgumentError(
                    f"{name} must be an integer from {least} up, not {brief(value)}"
                )
        self.counts: Counter[tuple[str, str]] = Counter()
        self.result: Any = None
        self.root, self.title = Dispatch("", None, None), ""
        self._depth, self._room, self._width = depth, size, width
        self._domains, self._operations = _names(domains), _names(operations)
        self._open, self._playable = [self.root], playable
        self._stages: list[Stage] = []
        # The search up the stack for the code that made a call stops at these frames. At first
        # they are the frames of the program that started the trace, whose source is not shown.
        self._outside = {frame_key(frame) for frame, _ in traceback.walk_stack(sys._getframe())}

    def observe(self, domain: Domain, call: List, proceed: Dispatcher) -> Any:
        """Run one call and record it. `tracing` passes this method to `observing`.

        Args:
            domain: The domain that is called.
            call: The operation string and the arguments.
            proceed: The function that runs the call.
        """
        operation = str(call[0]) if call else ""
        self.counts[domain.name, operation] += 1
        for outer in self._stages:
            outer.see(domain, call)
        if (self._domains and domain.name not in self._domains) or (
            self._operations and operation not in self._operations
        ):
            return proceed(domain, call)
        if not self._room or len(self._open) > self._depth:
            self._open[-1].hidden += 1
            return proceed(domain, call)
        around, outside = self._stages, self._outside
        with unobserved():
            step, stage = self._step(domain, call, sys._getframe())
        self.title = self.title or _title(domain)
        self._room -= 1
        self._open[-1].children.append(step)
        self._open.append(step)
        self._stages = [*around, stage] if stage else around
        self._outside = {frame_key(sys._getframe())}
        try:
            result = proceed(domain, call)
        except BaseException as error:  # An interrupted call has not returned either.
            step.result, step.failed = f"raised {type(error).__name__}", True
            self._end(step, stage, domain, call, error)
            raise
        else:
            self._end(step, stage, domain, call, result)
        finally:
            self._open.pop()
            self._stages, self._outside = around, outside
        return result

    def _step(self, domain: Domain, call: List, frame: FrameType) -> tuple[Dispatch, Stage | None]:
        texts, stage = [compact(part, self._width) for part in call], None
        step = Dispatch(f"{domain}[{', '.join(texts)}]", None, None)
        step.name = f"{domain}[{texts[0] if call else ''}]"
        if self._playable and call and isinstance(call[0], str):
            from .explaining import explain_call
            from .origins import origin

            rule, stage = explain_call(step, domain, call, texts[1:], self._stages)
            step.origin = origin(frame, self._outside, self._open[-1].body)
        else:
            rule = domain.find(*call) if call else None
        if rule:
            step.rule, step.source = rule.show(domain.name), rule.source
        return step, stage

    def _end(
        self, step: Dispatch, stage: Stage | None, domain: Domain, call: List, result: Any
    ) -> None:
        """Record the result of a step. If the step has failed, `result` is its exception."""
        with unobserved():
            step.result = step.result if step.failed else compact(result, self._width)
            if step.origin is not None:  # The call was explained for the player.
                from .explaining import explain_return

                explain_return(step, domain, call, result, self._width, self._stages, stage)

    def summary(self) -> Grid:
        """Return a `Grid` with the number of dispatches of each operation, the largest first.

        The calls that were left out of the tree are counted too.

        >>> from mathdom import Domain, Trace
        >>> from ports import DomZ
        >>> Trace[DomZ[Domain("Z")], "+", 1, 2].summary().rows
        [('Z', '"+"', '1'), ('total', '', '1')]
        """
        rows = [(name, f'"{op}"', f"{n:,}") for (name, op), n in self.counts.most_common()]
        total = ("total", "", f"{self.counts.total():,}")
        return Grid(("domain", "operation", "dispatches"), [*rows, total], labels=2)

    def full(self) -> str:
        """Return the trace as text, with every recorded call and its rule, and a table of counts.

        Nothing is folded. Calls beyond the `size` or the `depth` of the trace were not recorded, so
        only their number is shown.

        >>> from mathdom import Domain, Trace
        >>> from ports import DomZ
        >>> print(Trace[DomZ[Domain("Z")], "+", 1, 2].full())
        Z["+", 1, 2] -> 3
        :   by Z["+", a_Integer, b_Integer] (DomCoef)
        ...
        """
        return "\n".join([*full_lines(self.root), "", repr(self.summary())])

    def short(self, hint: str) -> str:
        """Return the text that the recording prints as, in which each rule is named only once.

        If `folds` is true, repeated calls are folded so that the text fits a screen.

        Args:
            hint: A last line that tells the reader how to see more. It is added only if something
                was folded or left out.
        """
        # The no-break space keeps a count on the line of its operation.
        counts = ", ".join(f'{n:,}\xa0{d}["{op}"]' for (d, op), n in self.counts.most_common())
        total = f"{self.counts.total():,} dispatch{'es' * (self.counts.total() != 1)}"
        text, most = f"{total}: {counts}" if counts else total, _TALLY if self.folds else None
        wrapped = textwrap.wrap(text, WIDTH, max_lines=most, placeholder=" ...")
        tally = [line.replace("\xa0", " ") for line in wrapped]
        lines, folded = short_lines(self.root, _SCREEN - len(tally) if self.folds else None)
        partial = folded or tally[-1].endswith("...") or any(s.hidden for s in self.root.walk())
        return "\n".join([*lines, "", *tally, *[hint] * partial])

    def beside(self, *others: "Recording") -> "Player":
        """Return a `Player` that shows this trace and others side by side.

        Use it to compare two runs of one computation, such as on the list form and the table form
        of a polynomial.

        Args:
            *others: The other recordings. With none, the player shows this trace alone.

        >>> from mathdom import Trace, domains
        >>> from ports import DomQ, DomZ
        >>> Z, Q = domains("Z Q")
        >>> Trace[DomZ[Z], "+", 1, 2].beside(Trace[DomQ[Q], "+", 1, 2])
        Z (DomZ): 1 dispatches
        Q (DomQ): 1 dispatches
        """
        from .player import Player, Track

        for other in others:
            if not isinstance(other, Recording):
                raise ArgumentError(f"{brief(other)} is not a trace")
        return Player([Track(r.title, r.root, r.counts.total()) for r in (self, *others)])

    def page(self) -> str:
        """Return the player for this trace as the text of an HTML page.

        Save the text as a UTF-8 file and open it in a browser. It needs no other file, and no
        network.

        >>> from mathdom import Domain, Trace
        >>> from ports import DomZ
        >>> page = Trace[DomZ[Domain("Z")], "+", 1, 2].page()
        >>> page.lower().startswith("<!doctype html>")
        True
        """
        return self.beside().page()

    def __repr__(self) -> str:
        return self.short("To see more, give the trace a size=, or print its .full().")

    def _repr_html_(self) -> str:
        # An untrusted notebook removes the player, so the tree and the counts follow as plain HTML.
        tree = (
            f"<details><summary>The tree of calls</summary>{html_tree(self.root, True)}</details>"
        )
        counts = f"<summary>{self.counts.total():,} dispatches</summary>"
        counts = f"<details>{counts}{self.summary()._repr_html_()}</details>"
        return f"<div>{self.beside()._repr_html_()}{tree}{counts}</div>"


class TraceOptions(TypedDict, total=False):
    """The keywords that `tracing` and `Trace` take."""

    depth: int | None
    size: int | None
    width: int
    domains: Collection[Domain | str] | Domain
    operations: Collection[str]


@contextmanager
def tracing(**options: Unpack[TraceOptions]) -> Iterator[Recording]:
    """Open a `with` block in which the calls on all domains are recorded as a tree.

    A call that a rule makes appears under the call that ran the rule. Only the current thread is
    traced. The options limit what is kept in the tree, but every dispatch is counted. If the block
    raises an exception, the recording still holds the calls up to that point.

    Args:
        **options: Any of the keyword arguments below.

    Keyword Args:
        depth: The number of levels of the tree to keep. The default is 200.
        size: The number of calls to keep and print. By default 200 calls are kept, and repeated
            ones are folded in the printed text.
        width: The number of characters to keep of each argument and result. The default is 60.
        domains: Keep only the calls on these domains, which may also be given by name.
        operations: Keep only the calls with these operation strings.

    Yields:
        A `Recording`, which is filled as the block runs.

    >>> from mathdom import Domain, tracing
    >>> from ports import DomZ
    >>> Z = DomZ[Domain("Z")]
    >>> with tracing(operations=["*"]) as trace:
    ...     total = Z["+", Z["*", 3, 3], Z["*", 4, 4]]
    ...
    >>> trace
    Z["*", 3, 3] -> 9
    :   by Z["*", a_Integer, b_Integer] (DomCoef)
    Z["*", 4, 4] -> 16
    <BLANKLINE>
    3 dispatches: 2 Z["*"], 1 Z["+"]
    """
    if unknown := options.keys() - TraceOptions.__optional_keys__:
        raise ArgumentError(f"a trace has no option {brief(min(unknown))}")
    recording = Recording(**options)
    with observing(recording.observe):
        yield recording


@Function
def Trace(callee: Domain | Function[Any], *call: Any, **options: Unpack[TraceOptions]) -> Recording:
    """Run one call, and record the tree of all the calls on domains that it leads to.

    `Trace[D, "+", a, b]` traces `D["+", a, b]`. If the call raises an exception, `Trace` raises it
    too. Use `tracing` to see the calls that led to an exception, or to trace several statements.

    Args:
        callee: A domain, or a function that is decorated with `Function`.
        *call: What would be written between the brackets of the call.
        **options: `depth`, `size`, `width`, `domains` and `operations`, as for `tracing`. A call
            with options needs round brackets.

    Returns:
        A `Recording`, which prints as the tree. Its attribute `result` is the value of the call.

    >>> from mathdom import Domain, Trace
    >>> F = Domain("F")
    >>> F["!", 0] = 1
    >>> @F.rule("!")
    ... def factorial(n: int):
    ...     return n * F["!", n - 1]
    ...
    >>> Trace[F, "!", 2]
    F["!", 2] -> 2
    :   by F["!", n_Integer] (user)
    | F["!", 1] -> 1
    | | F["!", 0] -> 1
    | | :   by F["!", 0] (user)
    <BLANKLINE>
    3 dispatches: 3 F["!"]
    """
    with tracing(**options) as recording:
        if isinstance(callee, Function) and call and isinstance(call[0], Domain):
            recording.title = f"{callee} on {_title(call[0])}"
        recording.result = callee(*call)
    return recording


def _names(given: Collection[Domain | str] | Domain) -> set[str]:
    return {str(given)} if isinstance(given, str | Domain) else set(map(str, given))


def _title(domain: Domain) -> str:
    if not (built := domain.construction):
        return domain.name
    options = "".join(f", {name} {v}" for name, v in built.options.items() if v is not None)
    return f"{domain} ({built.constructor.__name__}{options})"
