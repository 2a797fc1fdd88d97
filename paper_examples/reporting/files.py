"""Write a file atomically, so that it is never left half written."""

import os
import secrets
import shutil
from pathlib import Path

from mathdom import ArgumentError


def check_writable(path: Path) -> None:
    """Raise `ArgumentError` if a path cannot be written, before any time is spent on measuring."""
    try:
        if path.exists() and not path.is_file():
            raise ArgumentError(f"cannot write {path}: it is not a regular file")
        if path.exists() and not os.access(path, os.W_OK):
            raise ArgumentError(f"cannot write {path}: it is read-only")
        probe = _beside(path)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise ArgumentError(f"cannot write {path}: {error.strerror}") from None


def write_whole(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that an interruption leaves the old one as it was."""
    draft = _beside(path)
    try:
        draft.write_bytes(content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path.resolve())
    except OSError as error:
        raise ArgumentError(f"cannot write {path}: {error.strerror}") from None
    finally:
        draft.unlink(missing_ok=True)


def _beside(path: Path) -> Path:
    return path.resolve().with_name(f".mathdom-{secrets.token_hex(6)}")
