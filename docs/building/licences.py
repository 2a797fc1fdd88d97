"""Collect the licence notices of everything that the playground bundles, as one HTML page."""

import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from string import Template

from . import DOCS, BuildError

SOURCE = DOCS / "playground" / "licences"
Notice = tuple[str, str]
"""A title, and the text of a licence."""


def page(packages: Iterable[Path], wheels: Iterable[Path]) -> str:
    """Return the page for these folders of npm packages and these wheels."""
    # Pyodide's package carries no licence, for itself or for what is compiled into it.
    notices = [(path.stem, path.read_text("utf-8")) for path in sorted(SOURCE.glob("*.txt"))]
    notices += [notice for wheel in wheels for notice in _of_wheel(wheel)]
    notices += [_of_package(folder) for folder in packages if folder.name != "pyodide"]
    sections = (
        f"<details><summary>{escape(title)}</summary><pre>{escape(text)}</pre></details>"
        for title, text in notices
    )
    template = Template((SOURCE / "page.html").read_text("utf-8"))
    return template.substitute(notices="\n".join(sections))


def _of_wheel(wheel: Path) -> Iterator[Notice]:
    title = " ".join(wheel.name.split("-")[:2])
    with zipfile.ZipFile(wheel) as opened:
        names = [name for name in opened.namelist() if re.search("/(LICEN[CS]E|COPYING)", name)]
        if not names:
            raise BuildError(f"{wheel.name} has no licence file")
        for name in names:
            place = re.sub(r".*\.dist-info/(licenses/)?(.*\.libs/)?", "", name)
            yield f"{title}: {place}", opened.read(name).decode()


def _of_package(folder: Path) -> Notice:
    about = json.loads((folder / "package.json").read_text("utf-8"))
    if not (path := next(folder.glob("LICEN[CS]E*"), None)):
        raise BuildError(f"the npm package {about['name']} has no licence file")
    return f"{about['name']} {about['version']}", path.read_text("utf-8")
