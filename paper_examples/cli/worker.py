"""Run a job in a child process, which can be stopped at once even during a call to FLINT."""

import ctypes
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection

import click

from mathdom import DomainError

Send = Callable[[str, str], None]
"""A function that sends the parent a message: a kind, such as "note" or "result", and a text."""
Work = Callable[[Send], None]

_OUT_OF_MEMORY = 12  # the child's exit status after a MemoryError
_PR_SET_PDEATHSIG = 1
_CAUSES = {
    "SIGKILL": "it was killed, as the system does when memory runs out",
    "SIGABRT": "it aborted, as GMP and FLINT do when memory runs out or a number is too large",
}


@contextmanager
def running(job: Work) -> Iterator[Iterator[tuple[str, str]]]:
    """Start a job and yield its messages. While it is silent, ("idle", "") comes every 0.1 s."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_work, args=(job, sender), daemon=True)
    process.start()
    sender.close()
    # By default SIGTERM would skip the clean-up below.
    previous = signal.signal(signal.SIGTERM, _leave)
    try:
        yield _messages(receiver, process)
    finally:
        process.kill()
        process.join()
        receiver.close()
        signal.signal(signal.SIGTERM, previous)


def _leave(number: int, _frame: object) -> None:
    raise SystemExit(128 + number)


def _messages(receiver: Connection, process: multiprocessing.Process) -> Iterator[tuple[str, str]]:
    while True:
        try:
            kind, content = receiver.recv() if receiver.poll(0.1) else ("idle", "")
        except (EOFError, OSError):
            process.join()
            cause = _cause(process.exitcode or 0)
            raise click.ClickException(f"the computation died: {cause}") from None
        if kind == "done":
            return
        if isinstance(content, DomainError):
            raise content
        yield kind, content


def _cause(status: int) -> str:
    if status == _OUT_OF_MEMORY:
        return "it ran out of memory"
    if status >= 0:
        return f"it ended with the status {status}"
    name = next((s.name for s in signal.Signals if s == -status), f"signal {-status}")
    return f"{_CAUSES.get(name, 'it was stopped')} ({name})"


def _work(job: Work, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _end_with_parent()
    with suppress(OSError):
        os.dup2(2, 1)  # FLINT prints fatal errors on standard output, which is for results.
    try:
        job(lambda kind, content: sender.send((kind, content)))
        sender.send(("done", ""))
    except DomainError as error:
        sender.send(("error", error))
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    except BrokenPipeError:
        pass


def _end_with_parent() -> None:
    """End this process when its parent ends: at once on Linux, elsewhere between FLINT calls."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
