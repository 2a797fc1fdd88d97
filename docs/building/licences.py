"""Collect the licence notices of the software that the manual and the playground bundle."""

import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from string import Template

from . import DOCS, BuildError, npm

SOURCE = DOCS / "playground" / "licences"
_LICENCE = re.compile("/(LICEN[CS]E|COPYING)")
_IN_PAGES = "sphinx", "furo", "sphinx-copybutton", "snowballstemmer", "pygments"
"""The Python packages whose scripts or styles are copied into the manual's pages."""
Notice = tuple[str, str]
"""A title, and the text of a licence."""


def page(packages: Iterable[Path], wheels: Iterable[Path]) -> str:
    """Return the playground's page for these folders of npm packages and these wheels."""
    # Pyodide's package carries no licence, for itself or for what is compiled into it.
    notices = _in_folder(SOURCE)
    notices += [notice for wheel in wheels for notice in _of_wheel(wheel)]
    notices += [_of_package(folder) for folder in packages if folder.name != "pyodide"]
    sections = (
        f"<details><summary>{escape(title)}</summary><pre>{escape(text)}</pre></details>"
        for title, text in notices
    )
    template = Template((SOURCE / "page.html").read_text("utf-8"))
    return template.substitute(notices="\n".join(sections))


def of_manual() -> str:
    """Return the notices of the scripts, styles, icons and fonts that the manual's pages use."""
    notices = [
        (f"{package.name} {package.version}", file.read_text("utf-8"))
        for package in map(distribution, _IN_PAGES)
        for file in package.files or ()
        if re.search(rf"\.dist-info.*{_LICENCE.pattern}", str(file))
    ]
    here = Path(__file__).parent
    # Those packages and KaTeX contain further works, but not the licences of those works.
    notices += [_of_package(npm.installed(here) / "katex"), *_in_folder(here / "notices")]
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in notices)


def _in_folder(folder: Path) -> list[Notice]:
    return [(path.stem, path.read_text("utf-8")) for path in sorted(folder.glob("*.txt"))]


def _of_wheel(wheel: Path) -> Iterator[Notice]:
    title = " ".join(wheel.name.split("-")[:2])
    with zipfile.ZipFile(wheel) as opened:
        names = [name for name in opened.namelist() if _LICENCE.search(name)]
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
