"""Fetch the JavaScript packages that the site bundles."""

import shutil
import tempfile
from pathlib import Path

from . import CACHE, BuildError, digest, output_of


def program(name: str) -> str:
    """Return the path of `node` or `npm`."""
    if path := shutil.which(name):
        return path
    raise BuildError(
        f"the program {name} was not found. Install Node.js, which the build needs to fetch the "
        "playground's Python and editor, and to typeset the mathematics."
    )


def installed(folder: Path) -> Path:
    """Install the packages that `folder/package-lock.json` pins, and return their folder."""
    manifests = folder / "package.json", folder / "package-lock.json"
    modules = CACHE / f"npm-{digest(map(Path.read_bytes, manifests))}" / "node_modules"
    if not modules.exists():
        modules.parent.mkdir(parents=True, exist_ok=True)
        # An interrupted installation must not be mistaken for a complete one by the next build.
        with tempfile.TemporaryDirectory(dir=modules.parent) as scratch:
            for path in manifests:
                shutil.copy(path, scratch)
            flags = "--ignore-scripts", "--no-audit", "--no-fund"
            output_of(program("npm"), "ci", *flags, cwd=Path(scratch))
            Path(scratch, "node_modules").rename(modules)
    return modules
