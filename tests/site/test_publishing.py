"""A build replaces the files of an earlier build, and harms no other file."""

import pytest

from docs.building import BuildError
from docs.building.publishing import publish, require_ours


def folder(path, **files):
    path.mkdir()
    for name, text in files.items():
        (path / name).write_text(text)
    return path


def visible(path):
    return {file.name: file.read_text() for file in path.glob("[!.]*")}


def test_a_later_build_removes_only_what_an_earlier_one_wrote(tmp_path):
    out = tmp_path / "new" / "out"
    publish(folder(tmp_path / "first", kept="old", dropped="old"), out)
    (out / "mine").write_text("mine")
    require_ours(out)
    publish(folder(tmp_path / "second", kept="new"), out)
    assert visible(out) == {"kept": "new", "mine": "mine"}


def test_a_folder_of_other_files_is_refused(tmp_path):
    with pytest.raises(BuildError, match="no earlier build wrote"):
        require_ours(folder(tmp_path / "thesis", chapter="text"))
