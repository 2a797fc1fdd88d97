"""Tuples that are known to be in normal form, so that no operation need check them again."""

from functools import lru_cache
from typing import Any


class Checked(tuple[Any, ...]):
    """A tuple whose type marks it as already checked. It is pickled as a plain tuple."""

    __slots__ = ()
    # `checked_type` keeps the subclasses alive, so the dispatch cache may hold them too.
    _is_lasting_ = True

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


@lru_cache(maxsize=1024)
def checked_type(revision: int, size: int = 0) -> type[Checked]:
    """Return the type that marks values of this size as checked against a domain's revision."""
    return type("Checked", (Checked,), {"__slots__": ()})
