"""Running a job in a child process: the one way to stop it promptly inside a call to FLINT."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import Any

import click

from mathdom import DomainError

Job = Callable[[Callable[[str, Any], None]], None]


@contextmanager
def running(job: Job) -> Iterator[Iterator[tuple[str, Any]]]:
    """Start a job, and give its messages, with ("idle", None) ten times a second between them."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_work, args=(job, receiver, sender), daemon=True)
    process.start()
    sender.close()
    # By default SIGTERM would skip the clean-up below, and leave the child computing.
    previous = signal.signal(signal.SIGTERM, _leave)
    try:
        yield _messages(receiver)
    finally:
        process.kill()
        process.join()
        receiver.close()
        signal.signal(signal.SIGTERM, previous)


def _leave(number: int, _frame: object) -> None:
    raise SystemExit(128 + number)


def _messages(receiver: Connection) -> Iterator[tuple[str, Any]]:
    while True:
        content: Any
        try:
            kind, content = receiver.recv() if receiver.poll(0.1) else ("idle", None)
        except EOFError:
            raise click.ClickException("the computation died, most likely out of memory") from None
        if kind == "done":
            return
        if kind == "error":
            raise content
        yield kind, content


def _work(job: Job, receiver: Connection, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    receiver.close()  # So that sending fails, and ends the job, if the parent is killed.
    try:
        job(lambda kind, content: sender.send((kind, content)))
        sender.send(("done", None))
    except DomainError as error:
        sender.send(("error", error))
    except (BrokenPipeError, MemoryError):
        pass
