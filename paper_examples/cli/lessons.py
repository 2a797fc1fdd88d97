"""The command `mathdom lessons`, which writes the notebooks of the course."""

import os
from pathlib import Path

import click

from mathdom import ArgumentError

from ..lessons.guide import guide
from ..lessons.notebooks import notebook
from ..lessons.passages import sources
from ..reporting.files import write_whole


@click.command()
@click.argument("directory", metavar="DIR", type=Path)
@click.option(
    "--solutions",
    is_flag=True,
    help="Write the notebooks with their answers, and the lecturer's guide, guide.md.",
)
def lessons(directory: Path, solutions: bool) -> None:
    """Write the notebooks of the course into a folder.

    The notebooks are written into DIR, and you can open them in JupyterLab. An existing file is
    never overwritten. Write the solutions into a separate folder, so that you do not hand them to
    the students by mistake:

    \b
      pip install jupyterlab
      mathdom lessons course
      mathdom lessons lecturer --solutions
      jupyter lab course
    """
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ArgumentError(f"cannot make the folder {directory}: {error.strerror}") from None
    course = sources()
    texts = {
        f"{name}{'_solutions' * solutions}.ipynb": notebook(passages, solutions)
        for name, passages in course.items()
    }
    if solutions:
        texts["guide.md"] = guide(course)
    for name, text in texts.items():
        if os.path.lexists(path := directory / name):
            click.echo(f"{path} is there already, and was left as it is", err=True)
        else:
            write_whole(path, text.encode())
            click.echo(path)
    endings = ".ipynb", "_solutions.ipynb"
    if all(any((directory / f"{name}{end}").exists() for name in course) for end in endings):
        click.echo(
            f"{directory} holds both the students' notebooks and the solutions: "
            "do not hand it out as it is",
            err=True,
        )
