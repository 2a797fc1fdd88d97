"""Pack the playground's Python into one archive: Pyodide, the libraries, and mathdom itself."""

import gzip
import io
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from . import CACHE, DOCS, ROOT, digest, output_of
from .npm import program

SOURCE = DOCS / "playground"
WHEEL_TAGS = "--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"
"""These must match the version of Pyodide in package.json."""

_RUNTIME = "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"
_UNUSED_FOLDERS = {"tests", "test", "benchmarks", "__pycache__"}


def wheels() -> list[Path]:
    """Download the wheels that requirements.txt pins, and return their paths."""
    pins = SOURCE / "requirements.txt"
    folder = CACHE / f"wheels-{digest([pins.read_bytes(), repr(WHEEL_TAGS).encode()])}"
    if not folder.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            pip = sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:"
            output_of(*pip, *WHEEL_TAGS, "-r", pins, "-d", Path(scratch, "wheels"))
            Path(scratch, "wheels").rename(folder)
    return sorted(folder.glob("*.whl"))


def archive(pyodide: Path) -> bytes:
    """Return the gzipped tar file that worker.js unpacks. The latest one is cached."""
    files = {name: (pyodide / name).read_bytes() for name in _RUNTIME}
    files |= {f"packages/{name}": content for name, content in _packages().items()}
    steps = Path(__file__), SOURCE / "precompile.mjs", SOURCE / "precompile.py"
    key = digest([repr(list(files)).encode(), *files.values(), *map(Path.read_bytes, steps)])
    cached = CACHE / f"python-{key}.tar.gz"
    if not cached.exists():
        packed = _packed(_with_bytecode(files, pyodide))
        for old in CACHE.glob("python-*.tar.gz"):
            old.unlink()
        partial = cached.with_suffix(".part")
        partial.write_bytes(packed)
        partial.rename(cached)
    return cached.read_bytes()


def _packages() -> dict[str, bytes]:
    """Return the files of site-packages, without the libraries' tests."""
    files = {"runner.py": (SOURCE / "runner.py").read_bytes()}
    for wheel in wheels():
        with zipfile.ZipFile(wheel) as opened:
            names = (name for name in opened.namelist() if not name.endswith("/"))
            files |= {name: opened.read(name) for name in names if _is_used(name)}
    for package in "mathdom", "ports":
        own = _files_in(ROOT / package)
        files |= {f"{package}/{name}": content for name, content in own.items() if _is_used(name)}
    return files


def _is_used(name: str) -> bool:
    return _UNUSED_FOLDERS.isdisjoint(name.split("/"))


def _files_in(folder: Path) -> dict[str, bytes]:
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _with_bytecode(files: Mapping[str, bytes], pyodide: Path) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in files.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(content)
        output_of(program("node"), SOURCE / "precompile.mjs", pyodide, scratch)
        return _files_in(Path(scratch))


def _packed(files: Mapping[str, bytes]) -> bytes:
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w", format=tarfile.USTAR_FORMAT) as tar:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            tar.addfile(entry, io.BytesIO(content))
    return gzip.compress(out.getvalue(), compresslevel=6, mtime=0)
