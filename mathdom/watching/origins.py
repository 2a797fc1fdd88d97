"""Finding the code that made a call, on Python's own stack. Only a trace pays for this."""

import sys
from collections.abc import Collection
from types import FrameType, TracebackType

from ..cache import Cached, unobserved_dispatch
from ..patterns import LeftSide
from .record import Excerpt, Mark, Origin, frame_key
from .sources import WRITTEN, running

_COMPREHENSIONS = ("<listcomp>", "<setcomp>", "<dictcomp>", "<genexpr>")
_MOST_NAMES = 5
_MATCHING = LeftSide.bind.__code__


def origin(frame: FrameType, outside: Collection[tuple[int, int]], body: Excerpt | None) -> Origin:
    """Find the source position of the call that is being dispatched in an observer's `frame`.

    `body` is the source of the calling rule. The search up the stack ends at any frame in
    `outside`.
    """
    # A Wolfram Language rule has no positions, so mark its whole line.
    if body and body.note == WRITTEN:
        return Origin((0, len(body.text)))
    # A trace that keeps only some calls has other rules between the calling rule and this call.
    own, *unrecorded = _frames_by_rule(frame, outside) or [[]]
    mark, choosing = None, any(each.f_code is _MATCHING for each in own)
    for place in reversed(range(len(own) if body and not choosing else 0)):
        if (found := running(own[place]))[0] == body:
            mark, own = found[1], own[place + 1 :]
            break
    if not (
        helpers := [each for frames in (own, *unrecorded) for each in frames if _is_program(each)]
    ):
        return Origin(mark, choosing=choosing)
    names = [name for each in helpers if (name := each.f_code.co_name) not in _COMPREHENSIONS]
    if helpers[-1].f_code.co_name in _COMPREHENSIONS:
        owners = [n for n in helpers[-1].f_code.co_qualname.split(".") if n.isidentifier()]
        names += [owner for owner in owners[-1:] if [owner] != names[-1:]]
    if len(names) > _MOST_NAMES:
        names[2:-2] = ["…"]
    return Origin(mark, tuple(names), *running(helpers[-1]), choosing)


def raised_at(entry: TracebackType | None, body: Excerpt | None) -> Mark | None:
    """Find the expression in a rule's body that an error's traceback passes through."""
    while entry and entry.tb_frame.f_code is not _MATCHING:
        if _is_program(entry.tb_frame):
            excerpt, mark = running(entry.tb_frame, entry.tb_lasti)
            if excerpt == body:
                return mark
        entry = entry.tb_next
    return None


def _frames_by_rule(
    frame: FrameType | None, outside: Collection[tuple[int, int]]
) -> list[list[FrameType]]:
    """Group the program's stack frames by the rule that is running, the outermost first.

    The list of a rule that is still being matched also contains the frame of `LeftSide.bind`.
    """
    rules: list[list[FrameType]] = []
    dispatching = True  # Between a call and its body there are only the kernel and observers.
    while frame is not None and frame_key(frame) not in outside:
        if frame.f_code is Cached.__getitem__.__code__:
            dispatching = False
            rules.append([])
        elif frame.f_code is unobserved_dispatch.__code__:
            dispatching = True
        elif not dispatching and (frame.f_code is _MATCHING or _is_program(frame)):
            rules[-1].append(frame)
        frame = frame.f_back
    return [frames[::-1] for frames in reversed(rules)]


def _is_program(frame: FrameType) -> bool:
    """Tell whether a frame runs a function outside both `mathdom` and the standard library."""
    package = str(frame.f_globals.get("__name__")).partition(".")[0]
    library = package == "mathdom" or package in sys.stdlib_module_names
    return not library and frame.f_code.co_name != "<module>"
