"""The steps of `docs/build.py`, which turns the manual into a static site."""

import hashlib
import subprocess
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"

CACHE = ROOT / "build" / "docs"
"""Downloads and other slow results that later builds reuse. The folder is safe to delete."""


class BuildError(Exception):
    """The site cannot be built, for a reason that the message names."""


def digest(contents: Iterable[bytes]) -> str:
    """Return a short name that changes whenever one of the contents does."""
    return hashlib.sha256(b"".join(hashlib.sha256(c).digest() for c in contents)).hexdigest()[:12]


def output_of(*command: str | Path, cwd: Path = ROOT, input: str | None = None) -> str:
    """Run a program and return what it prints. If the program fails, so does the build."""
    done = subprocess.run(command, cwd=cwd, input=input, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise BuildError(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout
