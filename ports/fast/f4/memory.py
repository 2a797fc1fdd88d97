"""Refusing a step that cannot fit in memory, before the operating system kills the process."""

import math
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from mathdom import DomainError

_ALWAYS_FITS = 50_000_000
_CONTAINER = Path("/sys/fs/cgroup")
# For cgroup versions 2 and 1: the folder, the files of the limit and of the use, and the statistic
# of the cache that could be freed. Like the use, that statistic must include the groups below.
_GROUPS = (
    (".", "memory.max", "memory.current", "inactive_file"),
    ("memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


class OutOfMemoryError(DomainError, MemoryError):
    """A computation needs more memory than is free."""


def require(size: int, what: str) -> None:
    """Raise `OutOfMemoryError` unless `size` more bytes are free."""
    if size > _ALWAYS_FITS and size > (free := free_bytes()):
        raise OutOfMemoryError(
            f"{what} needs about {size / 1e6:,.0f} MB more memory, and {free / 1e6:,.0f} MB is free"
        )


def free_bytes() -> float:
    """Return the free memory of the machine or container, whichever is less, or else infinity."""
    return min(_allowances(), default=math.inf)


def _allowances() -> Iterator[int]:
    with suppress(AttributeError, OSError, ValueError):
        yield os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(OSError, ValueError):
        yield 1024 * _entry(Path("/proc/meminfo"), "MemAvailable:")
    for folder, limit, use, cache in _GROUPS:
        group = _CONTAINER / folder
        with suppress(OSError, ValueError):
            used = int((group / use).read_text()) - _entry(group / "memory.stat", cache)
            yield int((group / limit).read_text()) - used


def _entry(path: Path, name: str) -> int:
    found = re.search(rf"^{name}\s+(\d+)", path.read_text(), re.MULTILINE)
    return int(found[1] if found else "")
