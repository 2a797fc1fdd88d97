"""Add bytecode to the bundle, for the modules that a typical program imports. Runs in Pyodide.

Compiling them in the browser would take most of the time to the first result. Any other module
is compiled there when it is first imported, which keeps the download small.
"""

import marshal
import pkgutil
import sys
import zipfile
from contextlib import suppress
from importlib import import_module
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from types import CodeType

PACKAGES, STANDARD = "/bundle/packages", "/bundle/python_stdlib.zip"
UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
"""The header of bytecode that is used without a look at its source's date (PEP 552)."""

TYPICAL = """\
from mathdom import Trace, domains
from ports import DomZ, GroebnerBasis
Z = domains("Z")
Trace[DomZ[Z], "+", 1, 2]
GroebnerBasis(["x^2 - y/2", "x y - 1"], ["x", "y"])
"""


def imported_code() -> dict[str, CodeType]:
    """Use the package, and return the code of each module that is then loaded, by its file."""
    codes = {}

    def keep(event: str, arguments: tuple[object, ...]) -> None:
        if event == "exec" and isinstance(code := arguments[0], CodeType):
            codes[code.co_filename] = code

    sys.addaudithook(keep)  # Taking the code as it is run saves compiling it a second time.
    sys.path.insert(0, PACKAGES)
    sys.dont_write_bytecode = True
    for package in "mathdom", "ports":
        for module in pkgutil.walk_packages([f"{PACKAGES}/{package}"], f"{package}."):
            with suppress(ModuleNotFoundError):  # The matrix engine needs NumPy.
                import_module(module.name)
    import_module("runner").run(TYPICAL, check)
    return codes


def check(kind: str, text: str) -> None:
    """Fail the build if the package does not run in Pyodide."""
    if kind == "error":
        raise RuntimeError(text)


def main() -> None:
    """Write the bytecode where Python looks for it, in a folder and in a zip file."""
    codes = imported_code()
    files = {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}
    with zipfile.ZipFile(STANDARD, "a") as standard:
        for file in sorted(file for file in files if file.endswith(".py")):
            if file.startswith(PACKAGES):
                target = Path(cache_from_source(file))
                target.parent.mkdir(exist_ok=True)
                target.write_bytes(UNCHECKED + marshal.dumps(codes[file]))
            elif name := file.partition(".zip/")[2]:
                code = codes.get(file) or compile(standard.read(name), file, "exec")
                standard.writestr(zipfile.ZipInfo(name + "c"), UNCHECKED + marshal.dumps(code))


if __name__ == "__main__":
    main()
