"""Build the manual as a static site: `python docs/build.py OUT`."""

import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import click
from building import DOCS, ROOT, BuildError, licences, npm, playground
from building.publishing import publish, require_ours

EXTRA = "sphinx", "myst_parser", "furo", "sphinx_copybutton"


@click.command()
@click.argument("out", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--reuse",
    is_flag=True,
    help="Show the reports and players of the last build again, although the code may have "
    "changed since. This saves over a minute while you edit pages.",
)
def main(out: Path, reuse: bool) -> None:
    """Write the manual and its playground into the folder OUT.

    OUT must be new, empty, or hold an earlier build. A warning, such as a broken link, fails the
    build and leaves OUT as it was.
    """
    try:
        if missing := [name for name in EXTRA if not find_spec(name)]:
            raise BuildError(f'{missing[0]} is not installed. Run: pip install ".[docs]"')
        npm.program("npm")
        require_ours(out)
        with tempfile.TemporaryDirectory() as scratch:
            site = Path(scratch, "site")
            _build_pages(site, Path(scratch, "doctrees"), reuse)
            # The byte order mark tells a browser the encoding, which a server may not send.
            (site / "licences.txt").write_text(licences.of_manual(), "utf-8-sig")
            click.echo("Building the playground.", err=True)
            playground.build(site / "playground")
            publish(site, out)
    except (BuildError, OSError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    folder = f'"{out}"' if " " in str(out) else out
    click.echo(f"The site is built. To read it, run: python -m http.server --directory {folder}")


def _build_pages(site: Path, doctrees: Path, reuse: bool) -> None:
    click.echo("Building the pages, and running the experiments that they show.", err=True)
    flags = "--quiet", "--fail-on-warning", f"--define=reuse_live_results={int(reuse)}"
    command = sys.executable, "-m", "sphinx", *flags, "--doctree-dir", doctrees, DOCS, site
    # The site describes this clone, even if another version of the package is installed.
    paths = filter(None, (str(ROOT), str(DOCS), os.environ.get("PYTHONPATH")))
    if subprocess.run(command, env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)}).returncode:
        raise BuildError("Sphinx reported the problems above.")


if __name__ == "__main__":
    main()
