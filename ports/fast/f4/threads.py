"""Limiting BLAS to one thread.

Idle BLAS threads spin between the small matrix products, which on a busy machine doubles the time.
"""

from contextlib import AbstractContextManager
from functools import cache
from threading import Lock

from threadpoolctl import ThreadpoolController

_libraries = cache(ThreadpoolController)
_lock = Lock()


def one_blas_thread() -> AbstractContextManager[object]:
    """Limit BLAS to one thread until the end of a `with` block.

    A library that already uses one thread is left alone. Another call may have set that limit, and
    if that call ended first, this one would then restore the limit permanently.
    """
    with _lock:
        blas = _libraries().select(user_api="blas")
        parallel = [info["filepath"] for info in blas.info() if info["num_threads"] != 1]
        limit: AbstractContextManager[object] = blas.select(filepath=parallel).limit(limits=1)
        return limit
