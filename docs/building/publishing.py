"""Put a finished site into the user's folder, without harming any file of the user's."""

import shutil
from pathlib import Path

from . import BuildError

# The files that the last build wrote. The next build deletes these and no others.
MANIFEST = ".built-files"


def require_ours(out: Path) -> None:
    """Refuse a folder that has visible files but holds no earlier build."""
    visible = out.exists() and any(not path.name.startswith(".") for path in out.iterdir())
    if visible and not (out / MANIFEST).exists():
        raise BuildError(f"{out} holds files that no earlier build wrote. Name a new folder.")


def publish(site: Path, out: Path) -> None:
    """Copy the folder `site` to `out`, and delete what only an earlier build had there."""
    manifest, new = out / MANIFEST, _files(site)
    old = set(manifest.read_text("utf-8").splitlines()) if manifest.exists() else set()
    out.mkdir(parents=True, exist_ok=True)
    # The manifest comes first, so that the next build can finish an interrupted copy.
    manifest.write_text("\n".join(sorted(old | new)), "utf-8")
    shutil.copytree(site, out, dirs_exist_ok=True)
    for name in (old - new) & _files(out):
        (out / name).unlink()
    manifest.write_text("\n".join(sorted(new)), "utf-8")


def _files(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
