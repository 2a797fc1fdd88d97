"""Build the playground: a static folder that runs mathdom in the browser."""

import ast
import json
import re
import shutil
from pathlib import Path
from string import Template

from . import BuildError, digest, licences, npm, output_of
from .browser_python import SOURCE, archive, wheels


def build(out: Path) -> None:
    """Write the playground into the folder `out`."""
    modules = npm.installed(SOURCE)
    out = out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    packages = _bundle("page.js", "iife", modules, out) | _bundle("worker.js", "esm", modules, out)
    python = archive(modules / "pyodide")
    # Under the name .gz, some servers would have the browser decompress the file.
    (out / "python.bin").write_bytes(python)
    shutil.copy(SOURCE / "style.css", out)
    (out / "licences.html").write_text(licences.page(sorted(packages), wheels()), "utf-8")

    # The version is in each file's address, so that a browser never mixes two builds.
    loaded = "page.js", "worker.js", "python.bin", "style.css"
    version = digest((out / name).read_bytes() for name in loaded)
    built = json.dumps({"version": version, "bytes": len(python), "examples": _examples()})
    page = Template((SOURCE / "index.html").read_text("utf-8"))
    text = page.substitute(version=version, built=built.replace("<", r"\u003c"))
    (out / "index.html").write_text(text, "utf-8")


def _examples() -> list[dict[str, str]]:
    """Return the gallery. The title of an example is the first line of its docstring."""
    examples = []
    for path in sorted((SOURCE / "examples").glob("[0-9]*.py")):
        code = path.read_text("utf-8")
        if not (docstring := ast.get_docstring(ast.parse(code, path))):
            raise BuildError(f"{path} needs a docstring, whose first line is its title")
        examples.append({"title": docstring.splitlines()[0].removesuffix("."), "code": code})
    return examples


def _bundle(script: str, form: str, modules: Path, out: Path) -> set[Path]:
    """Join a script and its imports into one file, and return the npm packages that it uses."""
    # An import takes the nearest node_modules, which has to be the one with the pinned packages.
    for path in SOURCE.glob("*.js"):
        shutil.copy(path, modules.parent)
    options = {
        "entryPoints": [script],
        "outdir": str(out),
        "format": form,
        "external": ["node:*", "ws"],  # Pyodide imports these only outside a browser.
        "bundle": True,
        "minify": True,
        "metafile": True,
    }
    call = f"JSON.stringify(require('esbuild').buildSync({json.dumps(options)}).metafile.inputs)"
    inputs = json.loads(output_of(npm.program("node"), "--print", call, cwd=modules.parent))
    found = (re.match(r"node_modules/((@[^/]+/)?[^/]+)", name) for name in inputs)
    return {modules / match[1] for match in found if match}
